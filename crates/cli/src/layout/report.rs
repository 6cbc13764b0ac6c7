//! Layouts as a table, as TSV and as JSON.

use std::io::{self, Write};

use s360_records::{Layout, LayoutEntry};
use serde_json::json;

use super::picture;
use crate::description::Description;
use crate::table::{Table, count};
use crate::terminal;

/// Of the JSON that `layout` writes.
pub(super) const JSON_VERSION: u32 = 1;

pub(super) fn shown(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn level(entry: &LayoutEntry) -> String {
    shown(entry.level.map(|level| format!("{level:02}")))
}

/// A number, or a range if it has a lower end.
fn range(least: Option<u32>, most: u32) -> String {
    least.map_or_else(|| most.to_string(), |least| format!("{least}-{most}"))
}

fn notes(entry: &LayoutEntry) -> String {
    let notes = [
        entry.cause.as_ref().map(|cause| format!("aligns {cause} on {} bytes", entry.boundary)),
        entry.redefines.as_ref().map(|other| format!("redefines {other}")),
        entry.depending.as_ref().map(|counter| format!("depending on {counter}")),
        entry.sign.map(|place| format!("sign {place}")),
        entry.pointer.map(str::to_lowercase),
        entry.moves.then(|| "moves with the table before it".to_owned()),
    ];
    notes.into_iter().flatten().collect::<Vec<_>>().join("; ")
}

pub(super) fn table(rule: &str, layouts: &[Layout], pictures: bool, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{rule}")?;
    for layout in layouts {
        let mut table =
            Table::new(&["level", "name", ">offset", ">length", "usage", "picture", ">occurs", "notes"]);
        for entry in &layout.entries {
            table.push([
                level(entry),
                "  ".repeat(entry.depth) + &entry.name,
                entry.offset.to_string(),
                range(entry.shortest, entry.length),
                entry.usage.to_string(),
                shown(entry.picture.as_ref()),
                shown(entry.occurs.map(|most| range(entry.fewest, most))),
                notes(entry),
            ]);
        }
        writeln!(out)?;
        table.write(out)?;
        if layout.block_slack > 0 {
            let (slack, boundary) = (count(layout.block_slack, "slack byte"), layout.boundary);
            writeln!(
                out,
                "In a block, {slack} between records would keep each on its boundary of {boundary}; the compiler adds none."
            )?;
        }
        if pictures && layout.entries.len() > 1 {
            picture::draw(layout, terminal::wants_colour(&io::stdout()), out)?;
        }
    }
    Ok(())
}

pub(super) fn tsv(description: &Description, layouts: &[Layout], out: &mut impl Write) -> io::Result<()> {
    writeln!(
        out,
        "record\tlevel\tname\toffset\tlength\tusage\tpicture\toccurs\tdepending\tredefines\tcause\tblock_slack\tdialect\talignment"
    )?;
    for layout in layouts {
        for (index, entry) in layout.entries.iter().enumerate() {
            let own = [
                level(entry),
                entry.name.clone(),
                entry.offset.to_string(),
                entry.length.to_string(),
                entry.usage.to_string(),
                shown(entry.picture.as_ref()),
                shown(entry.occurs),
                shown(entry.depending.as_ref()),
                shown(entry.redefines.as_ref()),
                shown(entry.cause.as_ref()),
            ];
            let whole = [
                layout.block_slack.to_string(),
                description.dialect().name().into(),
                description.align().to_string(),
            ];
            writeln!(
                out,
                "{}\t{}\t{}",
                layout.name,
                own.join("\t"),
                if index == 0 { whole.join("\t") } else { "\t\t".into() }
            )?;
        }
    }
    Ok(())
}

pub(super) fn json(description: &Description, layouts: &[Layout], out: &mut impl Write) -> io::Result<()> {
    let (dialect, alignment) = (description.dialect().name(), description.align().to_string());
    writeln!(
        out,
        "{:#}",
        json!({ "version": JSON_VERSION, "dialect": dialect, "alignment": alignment, "records": layouts })
    )
}
