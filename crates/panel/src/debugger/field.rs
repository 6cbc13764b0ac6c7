//! The storage that a user can name: a data item, or so many bytes at an address.

use std::ops::Range;

use anyhow::{Context, Result, anyhow, bail, ensure};
use s360_build::Section;
use s360_cobol::{Expression, ItemId, Number, Program, Reference};
use s360_debug::Inspector;
use s360_source::suggest;

use super::address;
use crate::panel::Panel;

/// The bytes that an address stands for, unless a length follows it.
const WORD: u32 = 4;

#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub(crate) name: String,
    pub(crate) storage: Storage,
}

#[derive(Clone, Debug)]
pub(crate) enum Storage {
    Item(Section, Reference),
    Bytes(Range<u32>),
}

impl Field {
    pub(super) fn is_item(&self) -> bool {
        matches!(self.storage, Storage::Item(..))
    }

    /// The item, with the means to read it.
    pub(crate) fn item<'a>(&'a self, storage: &'a [u8]) -> Option<(Inspector<'a>, &'a Reference)> {
        let Storage::Item(section, reference) = &self.storage else { return None };
        Some((Inspector::new(section, storage)?, reference))
    }
}

impl Panel<'_, '_> {
    /// Reads `@ADDRESS [LENGTH]`, or `NAME [OF NAME]... [(SUBSCRIPT, ...)]`. The running program's names
    /// come before those of the others.
    pub(super) fn field(&self, text: &str) -> Result<Field> {
        let name = text.trim().to_uppercase();
        let (first, length) = name.split_once(' ').unwrap_or((&name, ""));
        if let Some(start) = address(first) {
            let length = if length.is_empty() { Some(WORD) } else { length.trim().parse().ok() };
            let end =
                length.and_then(|length| start.checked_add(length)).context("the length is not a number")?;
            ensure!(end <= self.cpu().storage().size(), "{first} is past the end of storage");
            return Ok(Field { storage: Storage::Bytes(start..end), name });
        }
        let (running, programs) = (self.position().map(|(section, _)| section), self.programs());
        let mut fault = None;
        for section in running.into_iter().chain(programs.sections()) {
            match section.cobol().map(|cobol| reference(&cobol.program, &name)) {
                Some(Ok(item)) => return Ok(Field { storage: Storage::Item(section.clone(), item), name }),
                Some(Err(error)) => drop(fault.get_or_insert(error)),
                None => {}
            }
        }
        Err(fault.unwrap_or_else(|| anyhow!("there is no COBOL program; write an address as @2000")))
    }

    /// Where a field lies now.
    pub(super) fn addresses_of(&self, field: &Field) -> Option<Range<u32>> {
        if let Storage::Bytes(addresses) = &field.storage {
            return Some(addresses.clone());
        }
        let (inspector, reference) = field.item(self.cpu().storage().bytes())?;
        inspector.locate(reference)
    }
}

fn reference(program: &Program, text: &str) -> Result<Reference> {
    let (names, subscripts) = text.trim_end_matches(')').split_once('(').unwrap_or((text, ""));
    let names: Vec<_> = names.split_whitespace().filter(|word| !matches!(*word, "OF" | "IN")).collect();
    let item = item(program, &names)?;
    let subscript = |word: &str| match word.parse::<u32>() {
        Ok(number) => Ok(Expression::Number(Number::integer(number))),
        Err(_) => reference(program, word).map(Expression::Item),
    };
    let words = subscripts.split([',', ' ']).filter(|word| !word.is_empty());
    let subscripts = words.map(subscript).collect::<Result<Vec<_>>>()?;
    let needed = program[item].dimensions.len();
    ensure!(subscripts.len() == needed, "{} takes {needed} subscripts, in parentheses", names.join(" OF "));
    Ok(Reference { item, subscripts, part: None, span: program[item].span })
}

/// The one item that has the first name, within groups that have the others.
fn item(program: &Program, names: &[&str]) -> Result<ItemId> {
    let (name, qualifiers) = names.split_first().context("name a data item")?;
    let is_meant = |&id: &ItemId| {
        let mut groups = std::iter::successors(program[id].parent, |&group| program[group].parent);
        let is_called = |id: ItemId, name| program[id].name.as_deref() == Some(name);
        is_called(id, *name)
            && qualifiers.iter().all(|qualifier| groups.any(|group| is_called(group, qualifier)))
    };
    let mut found: Vec<_> = (0..program.items.len()).map(ItemId).filter(is_meant).collect();
    // The front end makes other views of an item, which have its name and no level.
    if found.iter().any(|&id| program[id].level != 0) {
        found.retain(|&id| program[id].level != 0);
    }
    match found[..] {
        [only] => Ok(only),
        [] => match suggest(name, program.items.iter().filter_map(|item| item.name.as_deref())) {
            Some(like) if like != *name => bail!("there is no item {name}; did you mean {like}?"),
            _ => bail!("there is no item {}", names.join(" OF ")),
        },
        _ => bail!("{} items are called {name}; add OF and the name of a group", found.len()),
    }
}
