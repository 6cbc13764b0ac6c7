//! What differs between two descriptions of the same data.

use std::collections::{HashMap, HashSet};

use super::{FILLER, Layout, LayoutEntry, Usage};

/// An item that two descriptions do not agree on.
#[derive(Clone, Copy, Debug)]
pub struct Change<'a> {
    /// The item as the first has it.
    pub before: Option<&'a LayoutEntry>,
    /// The item as the second has it.
    pub after: Option<&'a LayoutEntry>,
}

/// A record's name, an item's, and how many of that name come before it in the record.
type Key<'a> = (&'a str, &'a str, usize);

impl<'a> Change<'a> {
    /// Items are matched by name, and so are records unless each side has only one.
    pub fn between(first: &'a [Layout], second: &'a [Layout]) -> Vec<Self> {
        let lone = first.len() == 1 && second.len() == 1;
        let (first, second) = (keyed(first, lone), keyed(second, lone));
        let (known, others): (HashSet<_>, HashMap<_, _>) =
            (first.iter().map(|(key, _)| key).collect(), second.iter().copied().collect());
        let old =
            first.iter().map(|(key, entry)| Self { before: Some(entry), after: others.get(key).copied() });
        let new = second
            .iter()
            .filter(|(key, _)| !known.contains(key))
            .map(|(_, entry)| Self { before: None, after: Some(entry) });
        let form = |entry: Option<&LayoutEntry>| {
            entry.map(|entry| (entry.offset, entry.length, entry.usage, entry.sign, entry.occurs))
        };
        old.chain(new).filter(|change| form(change.before) != form(change.after)).collect()
    }

    /// Whether any of the item's data lies elsewhere. A group that only gains or loses at its end has not moved.
    pub fn has_moved(&self) -> bool {
        self.before.zip(self.after).is_some_and(|(before, after)| {
            let holds_data = before.usage != Usage::Group || before.occurs.is_some();
            before.offset != after.offset || before.length != after.length && holds_data
        })
    }
}

fn keyed(layouts: &[Layout], lone: bool) -> Vec<(Key<'_>, &LayoutEntry)> {
    let (mut seen, mut entries) = (HashMap::new(), Vec::new());
    for layout in layouts {
        let record = if lone { "" } else { layout.name.as_str() };
        for (index, entry) in layout.entries.iter().enumerate() {
            let name = if index == 0 { record } else { entry.name.as_str() };
            if name != FILLER && entry.usage != Usage::Slack {
                let count = seen.entry((record, name)).and_modify(|count| *count += 1).or_insert(0);
                entries.push(((record, name, *count), entry));
            }
        }
    }
    entries
}
