//! Where each item of a record lies, as a list for people and programs to read.

mod compare;

use std::fmt;

pub use compare::Change;
use s360_cobol::{Encoding, Item, ItemId, Kind, Precision, Program, SignPlace, Slack};
use serde::Serialize;

/// The name of an item that has none.
pub(crate) const FILLER: &str = "FILLER";

/// How an entry's bytes are used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Usage {
    /// It has entries within it.
    #[default]
    Group,
    /// Characters.
    Text,
    /// Characters with editing.
    Edited,
    /// A digit to a byte.
    Zoned,
    /// Two digits to a byte.
    Packed,
    /// The same, with no sign.
    PackedUnsigned,
    /// Two's complement.
    Binary,
    /// Hexadecimal floating point of four bytes.
    FloatShort,
    /// The same of eight.
    FloatLong,
    /// Floating point in characters.
    FloatDisplay,
    /// Pounds, shillings and pence in characters.
    Sterling,
    /// Nothing: the bytes bring a later item to its boundary.
    Slack,
}

impl Usage {
    fn of(kind: &Kind) -> Self {
        match kind {
            Kind::Group => Self::Group,
            Kind::Alphabetic | Kind::Alphanumeric => Self::Text,
            Kind::AlphanumericEdited(_) | Kind::Edited(_) => Self::Edited,
            Kind::Fixed(fixed) => match fixed.encoding {
                Encoding::Zoned(_) => Self::Zoned,
                Encoding::Packed => Self::Packed,
                Encoding::Signless => Self::PackedUnsigned,
                Encoding::Binary | Encoding::Native(_) | Encoding::Compact(_) => Self::Binary,
            },
            Kind::Float(Precision::Short) => Self::FloatShort,
            Kind::Float(Precision::Long) => Self::FloatLong,
            Kind::ExternalFloat(_) => Self::FloatDisplay,
            Kind::Sterling(_) | Kind::SterlingReport(_) => Self::Sterling,
            Kind::Pointer(_) => Self::Binary,
        }
    }
}

impl fmt::Display for Usage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// An item, or a run of slack bytes.
#[derive(Clone, Debug, Default, Serialize)]
pub struct LayoutEntry {
    /// The level number; slack bytes have none.
    pub level: Option<u8>,
    /// How many groups it lies within.
    pub depth: usize,
    /// Its name, `FILLER`, or `(slack)`.
    pub name: String,
    /// Of its first occurrence, from the start of the record, with every table at its largest.
    pub offset: u32,
    /// Of one occurrence, at its largest.
    pub length: u32,
    /// How its bytes are used.
    pub usage: Usage,
    /// Its PICTURE.
    pub picture: Option<String>,
    /// Where a zoned item keeps its sign, if not in its last zone.
    pub sign: Option<&'static str>,
    /// The usage of a binary item that holds an address.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pointer: Option<&'static str>,
    /// The most times that it occurs.
    pub occurs: Option<u32>,
    /// The fewest, if that varies.
    pub fewest: Option<u32>,
    /// The item that says how many.
    pub depending: Option<String>,
    /// The length of one occurrence at its smallest, if that varies.
    pub shortest: Option<u32>,
    /// It follows a table of varying length, and moves with the end of that.
    pub moves: bool,
    /// The item that it redefines.
    pub redefines: Option<String>,
    /// For slack bytes, the item that needs them.
    pub cause: Option<String>,
    /// The boundary that it, or for slack bytes their cause, must lie on.
    pub boundary: u32,
}

/// The layout of one record.
#[derive(Clone, Debug, Serialize)]
pub struct Layout {
    /// The name of its level 01 or 77 item.
    pub name: String,
    /// Its length, at its largest.
    pub length: u32,
    /// The strictest boundary within it.
    pub boundary: u32,
    /// The bytes that the programmer must add, for the next record of a block to be aligned as this one is.
    pub block_slack: u32,
    /// The record itself, and then all that is in it.
    pub entries: Vec<LayoutEntry>,
}

impl Layout {
    /// The layouts of all a program's records, in the order of the source.
    pub fn all_of(program: &Program) -> Vec<Self> {
        let mut renaming: Vec<_> =
            (0..program.items.len()).map(ItemId).filter(|&id| program[id].level == 66).collect();
        renaming.sort_by_key(|&id| program[id].parent);
        let layout = |record: ItemId| {
            let mut list = List { program, entries: Vec::new(), moves: false };
            list.add(record, 0);
            let first = renaming.partition_point(|&id| program[id].parent < Some(record));
            for &id in renaming[first..].iter().take_while(|&&id| program[id].parent == Some(record)) {
                list.entries.push(LayoutEntry { moves: false, ..list.entry(&program[id], 0) });
            }
            let Item { length, alignment, .. } = program[record];
            let block_slack = length.next_multiple_of(alignment) - length;
            Self {
                name: name(&program[record]),
                length,
                boundary: alignment,
                block_slack,
                entries: list.entries,
            }
        };
        program.records().map(layout).collect()
    }
}

pub(crate) fn name(item: &Item) -> String {
    item.name.as_deref().unwrap_or(FILLER).to_owned()
}

/// Whether the number of an item's occurrences varies.
pub(crate) fn varies(item: &Item) -> bool {
    item.occurs.as_ref().is_some_and(|occurs| occurs.depending.is_some() || occurs.minimum < occurs.maximum)
}

struct List<'a> {
    program: &'a Program,
    entries: Vec<LayoutEntry>,
    moves: bool,
}

impl List<'_> {
    /// Adds an item and all within it. Gives how much shorter than their largest its occurrences can be.
    fn add(&mut self, id: ItemId, depth: usize) -> u32 {
        let item = &self.program[id];
        self.add_slack(item.slack_before, item.offset, depth);
        let index = self.entries.len();
        self.entries.push(self.entry(item, depth));
        let mut variation = 0;
        for &child in &item.children {
            let own = self.add(child, depth + 1);
            variation += if self.program[child].redefines.is_none() { own } else { 0 };
        }
        self.add_slack(item.slack_after, item.offset + item.length, depth + 1);
        self.entries[index].shortest = (variation > 0).then_some(item.length - variation);
        self.moves |= varies(item);
        let (fewest, most) = item.occurs.as_ref().map_or((1, 1), |occurs| (occurs.minimum, occurs.maximum));
        most * item.length - fewest.min(most) * (item.length - variation)
    }

    fn entry(&self, item: &Item, depth: usize) -> LayoutEntry {
        let named = |id: ItemId| name(&self.program[id]);
        let occurs = item.occurs.as_ref();
        LayoutEntry {
            level: Some(item.level),
            depth,
            name: name(item),
            offset: item.offset,
            length: item.length,
            usage: Usage::of(&item.kind),
            picture: item.picture.clone(),
            sign: sign(&item.kind),
            pointer: if let Kind::Pointer(pointee) = item.kind { Some(pointee.usage()) } else { None },
            occurs: occurs.map(|occurs| occurs.maximum),
            fewest: occurs.filter(|_| varies(item)).map(|occurs| occurs.minimum),
            depending: occurs.and_then(|occurs| occurs.depending).map(named),
            moves: self.moves,
            redefines: item.redefines.map(named),
            boundary: item.alignment,
            ..LayoutEntry::default()
        }
    }

    fn add_slack(&mut self, slack: Option<Slack>, end: u32, depth: usize) {
        self.entries.extend(slack.map(|Slack { length, cause }| LayoutEntry {
            depth,
            name: "(slack)".into(),
            offset: end - length,
            length,
            usage: Usage::Slack,
            moves: self.moves,
            cause: Some(name(&self.program[cause])),
            boundary: self.program[cause].alignment,
            ..LayoutEntry::default()
        }));
    }
}

fn sign(kind: &Kind) -> Option<&'static str> {
    let Kind::Fixed(fixed) = kind else { return None };
    match fixed.encoding {
        Encoding::Zoned(SignPlace::Leading) => Some("leading"),
        Encoding::Zoned(SignPlace::LeadingSeparate) => Some("leading separate"),
        Encoding::Zoned(SignPlace::TrailingSeparate) => Some("trailing separate"),
        _ => None,
    }
}
