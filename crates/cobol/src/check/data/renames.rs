//! Level 66: another name for an item, or for a run of items.

use crate::check::Checker;
use crate::check::names::{Context, Meaning};
use crate::check::storage::ItemNotes;
use crate::report::Fallible;
use crate::syntax::{Name, Renames};
use crate::{Item, ItemId, Kind};

impl<'a> Checker<'a> {
    pub(super) fn rename(&mut self, renames: &Renames<'a>, record: ItemId, context: Context) {
        let name = renames.name;
        let renamed = self.renamed(renames, record);
        let notes = ItemNotes { faulty: renamed.is_err(), file: context.file, ..ItemNotes::default() };
        let item = renamed
            .unwrap_or_else(|_| Item::plain(Kind::Alphanumeric, 1, self.program[record].area, name.span));
        let item = Item {
            name: Some(name.text.to_string()),
            span: name.span,
            level: 66,
            parent: Some(record),
            ..item
        };
        let item = self.add_item(item, notes);
        self.declare(&name.text, name.span, Meaning::Item(item), Context { within: Some(record), ..context });
    }

    fn renamed(&mut self, renames: &Renames<'a>, record: ItemId) -> Fallible<Item> {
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
            return Err(self.report.error(
                name.span,
                format!("{name} does not come after {}", renames.first),
                "exchange them",
            ));
        }
        Ok(Item {
            offset: first.offset,
            ..Item::plain(Kind::Group, end - first.offset, first.area, first.span)
        })
    }

    fn item_of_record(&mut self, name: &Name<'a>, record: ItemId) -> Fallible<ItemId> {
        let item = match self.latest_items(&name.word.text, record)[..] {
            [only] if name.qualifiers.is_empty() => only,
            _ => self.resolve_item(name)?,
        };
        if item < record || !self.program[item].dimensions.is_empty() {
            let help = "name an item of the record just before, outside any table";
            return Err(self.report.error(name.span, format!("RENAMES cannot name {name}"), help));
        }
        Ok(item)
    }
}
