//! A record's bytes as a picture: rows of 24, with each field's name across its own.

use std::io::{self, Write};

use s360_records::{Layout, LayoutEntry, Usage};

const ROW: usize = 24;
/// The columns of the screen for a byte.
const WIDE: usize = 3;
const MOST_ROWS: usize = 40;

/// Each colour's name in the key, and its background among the terminal's 256.
const COLOURS: [(&str, u8); 6] =
    [("text", 153), ("zoned", 151), ("packed", 222), ("binary", 183), ("float", 116), ("slack", 210)];

fn colour(usage: Usage) -> usize {
    match usage {
        Usage::Group | Usage::Text | Usage::Edited | Usage::Sterling | Usage::FloatDisplay => 0,
        Usage::Zoned => 1,
        Usage::Packed | Usage::PackedUnsigned => 2,
        Usage::Binary => 3,
        Usage::FloatShort | Usage::FloatLong => 4,
        Usage::Slack => 5,
    }
}

/// For each byte, the entry that it belongs to, and where that occurrence of it starts.
type Owners<'a> = Vec<Option<(&'a LayoutEntry, usize)>>;

pub(super) fn draw(layout: &Layout, coloured: bool, out: &mut impl Write) -> io::Result<()> {
    let paint = |text: &str, colour: usize| match coloured {
        true => format!("\x1b[38;5;16;48;5;{}m{text}\x1b[0m", COLOURS[colour].1),
        false => text.to_owned(),
    };
    let mut owners = vec![None; (layout.length as usize).min(ROW * MOST_ROWS)];
    claim(&layout.entries, 0, &mut owners);
    let scale: String =
        (0..ROW.min(owners.len())).step_by(4).map(|byte| format!("+{byte:<0$}", 4 * WIDE - 1)).collect();
    writeln!(out, "\n      {}", scale.trim_end())?;
    for (row, bytes) in owners.chunks(ROW).enumerate() {
        let mut at = row * ROW;
        write!(out, "{at:5} ")?;
        for run in bytes.chunk_by(|one, next| one.map(|it| it.1) == next.map(|it| it.1)) {
            let Some((entry, start)) = run[0] else { continue };
            write!(out, "{}", paint(&label(entry, start == at, run.len() * WIDE), colour(entry.usage)))?;
            at += run.len();
        }
        writeln!(out)?;
    }
    if owners.len() < layout.length as usize {
        writeln!(out, "      and {} bytes more", layout.length as usize - owners.len())?;
    }
    let used = |&index: &usize| owners.iter().flatten().any(|(entry, _)| colour(entry.usage) == index);
    let key: Vec<_> = (0..COLOURS.len())
        .filter(used)
        .map(|index| paint(&format!(" {} ", COLOURS[index].0), index))
        .collect();
    if coloured { writeln!(out, "\n      {}", key.join(" ")) } else { Ok(()) }
}

/// Gives out the bytes of some entries of one depth, and of those within them. Redefinitions get what is left.
fn claim<'a>(mut entries: &'a [LayoutEntry], shift: usize, owners: &mut Owners<'a>) {
    while let Some((entry, rest)) = entries.split_first() {
        let (within, later) =
            rest.split_at(rest.iter().take_while(|inner| inner.depth > entry.depth).count());
        let (offset, length, end) = (entry.offset as usize, entry.length as usize, owners.len());
        let shifts = (0..entry.occurs.unwrap_or(1) as usize).map(|index| shift + index * length);
        for shift in shifts.take_while(|shift| offset + shift < end) {
            claim(within, shift, owners);
            for owner in owners.iter_mut().skip(offset + shift).take(length) {
                owner.get_or_insert((entry, offset + shift));
            }
        }
        entries = later;
    }
}

fn label(entry: &LayoutEntry, begins: bool, width: usize) -> String {
    let (edge, room) = (if begins { '▏' } else { ' ' }, width - 1);
    match entry.usage {
        Usage::Slack => format!("{edge}{}", "░".repeat(room)),
        _ if entry.name.chars().count() > room => format!("{edge}{:.1$}…", entry.name, room - 1),
        _ => format!("{edge}{:room$}", entry.name),
    }
}
