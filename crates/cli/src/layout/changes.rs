//! The differences between two layouts, in each format.

use std::io::{self, Write};

use s360_records::{Change, LayoutEntry};
use serde_json::json;

use super::Format;
use super::report::{JSON_VERSION, shown};
use crate::table::{Table, count};

pub(super) fn write(
    format: Format,
    titles: [&str; 2],
    changes: &[Change],
    out: &mut impl Write,
) -> io::Result<()> {
    match format {
        Format::Table => {
            let mut table =
                Table::new(&["name", ">offset", ">length", ">other offset", ">other length", "change"]);
            for change in changes {
                table.push(cells(change));
            }
            writeln!(out, "{}\nagainst {}\n", titles[0], titles[1])?;
            table.write(out)?;
            match changes.iter().filter(|change| change.has_moved()).count() {
                0 => writeln!(out, "No field moved."),
                moved => writeln!(out, "{} moved.", count(moved, "item")),
            }
        }
        Format::Tsv => {
            writeln!(out, "name\toffset\tlength\tother_offset\tother_length\tchange")?;
            changes.iter().try_for_each(|change| writeln!(out, "{}", cells(change).join("\t")))
        }
        Format::Json => {
            let change = |change: &Change| json!({ "item": change.before, "other": change.after, "moved": change.has_moved() });
            writeln!(
                out,
                "{:#}",
                json!({ "version": JSON_VERSION, "changes": changes.iter().map(change).collect::<Vec<_>>() })
            )
        }
    }
}

fn cells(change: &Change) -> [String; 6] {
    let [(offset, length), (other_offset, other_length)] = [change.before, change.after]
        .map(|side| (shown(side.map(|it| it.offset)), shown(side.map(|it| it.length))));
    let words = match (change.before, change.after) {
        (Some(before), Some(after)) => differences(before, after),
        (Some(_), None) => "not in the other".into(),
        (None, _) => "only in the other".into(),
    };
    [
        shown(change.before.or(change.after).map(|entry| &entry.name)),
        offset,
        length,
        other_offset,
        other_length,
        words,
    ]
}

fn differences(before: &LayoutEntry, after: &LayoutEntry) -> String {
    let step = |what: &str, before: u32, after: u32| {
        (before != after).then(|| format!("{what} {:+}", i64::from(after) - i64::from(before)))
    };
    let steps = [
        step("moved", before.offset, after.offset),
        step("length", before.length, after.length),
        step("occurrences", before.occurs.unwrap_or(1), after.occurs.unwrap_or(1)),
        (before.usage != after.usage).then(|| format!("{} becomes {}", before.usage, after.usage)),
        (before.sign != after.sign).then(|| format!("sign becomes {}", after.sign.unwrap_or("trailing"))),
    ];
    steps.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
