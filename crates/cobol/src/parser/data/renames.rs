//! Level 66: another name for an item, or for a run of items.

use crate::parser::Parser;
use crate::parser::names::{Meaning, Name, Place};
use crate::parser::storage::{ItemNotes, plain_item};
use crate::report::Parsed;
use crate::text::Token;
use crate::{Item, ItemId, Kind};

pub(super) struct Renames<'a> {
    name: &'a Token,
    first: Name<'a>,
    last: Option<Name<'a>>,
}

impl<'a> Parser<'a> {
    /// `66 data-name RENAMES data-name [THRU data-name]`
    pub(super) fn renames_entry(&mut self) -> Parsed<Renames<'a>> {
        self.advance();
        let name = self.new_name()?;
        self.expect("RENAMES")?;
        let first = self.name("a data-name")?;
        Ok(Renames { name, first, last: self.after("THRU|THROUGH", |parser| parser.name("a data-name"))? })
    }

    pub(super) fn rename(&mut self, renames: &Renames<'a>, record: ItemId, place: Place) {
        let name = renames.name;
        let renamed = self.renamed(renames, record);
        let notes = ItemNotes { faulty: renamed.is_err(), file: place.file, ..ItemNotes::default() };
        let item = renamed
            .unwrap_or_else(|_| plain_item(Kind::Alphanumeric, 1, self.program[record].area, name.span));
        let item = Item {
            name: Some(name.text.to_string()),
            span: name.span,
            level: 66,
            parent: Some(record),
            ..item
        };
        let item = self.add_item(item, notes);
        self.declare(&name.text, name.span, Meaning::Item(item), Place { within: Some(record), ..place });
    }

    fn renamed(&mut self, renames: &Renames<'a>, record: ItemId) -> Parsed<Item> {
        let first = self.item_of_record(&renames.first, record)?;
        let Some(name) = &renames.last else {
            let (children, conditions) = Default::default();
            return Ok(Item {
                children,
                conditions,
                redefines: None,
                slack_before: None,
                ..self.program[first].clone()
            });
        };
        let last = self.item_of_record(name, record)?;
        let (first, last) = (&self.program[first], &self.program[last]);
        let end = last.offset + last.length;
        if last.offset < first.offset || end < first.offset + first.length {
            return Err(self.error(
                name.span,
                format!("{name} does not come after {}", renames.first),
                "exchange them",
            ));
        }
        Ok(Item {
            offset: first.offset,
            ..plain_item(Kind::Group, end - first.offset, first.area, first.span)
        })
    }

    fn item_of_record(&mut self, name: &Name<'a>, record: ItemId) -> Parsed<ItemId> {
        let item = match self.latest_items(&name.word.text, record)[..] {
            [only] if name.qualifiers.is_empty() => only,
            _ => self.resolve_item(name)?,
        };
        if item < record || !self.program[item].dimensions.is_empty() {
            let help = "name an item of the record just before, outside any table";
            return Err(self.error(name.span, format!("RENAMES cannot name {name}"), help));
        }
        Ok(item)
    }
}
