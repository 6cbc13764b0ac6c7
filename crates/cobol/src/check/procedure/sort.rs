//! SORT and MERGE.

use super::CheckedStatement;
use super::open::FileUse;
use crate::check::Checker;
use crate::check::names::Meaning;
use crate::check::tree::{SortEnd, StatementKind};
use crate::report::Fallible;
use crate::syntax::{self, Name};
use crate::{FileId, Item, ItemId, SortKey, SortOrder};

impl<'a> Checker<'a> {
    pub(super) fn sort(&mut self, written: &syntax::Sort<'a>) -> CheckedStatement {
        let name = &written.subject.name;
        let alphabet = match &written.collating {
            Some(name) => self.resolve_alphabet(name)?,
            None => self.configuration.collating.clone(),
        };
        if matches!(self.meaning_of(&name.word.text), Some(Meaning::Item(_))) {
            return self.table_sort(written, alphabet);
        }
        let file = self.used_file(name, FileUse::Sort)?;
        let named: Option<Vec<_>> =
            written.keys.iter().map(|(key, down)| Some((key.as_ref()?, *down))).collect();
        let is_plain = written.subject.subscripts.is_empty() && written.subject.part.is_none();
        let Some(named) = named.filter(|keys| is_plain && !keys.is_empty()) else {
            let help = "write `ON ASCENDING KEY` or `ON DESCENDING KEY` after its name, and then an item of its record";
            return Err(self.file_error(file, name.span, "is given no key to sort on", help));
        };
        let keys = named.into_iter().map(|(key, descending)| self.sort_key(file, key, descending));
        let keys = keys.collect::<Fallible<_>>()?;
        let order = SortOrder { keys, collating: alphabet.map(|alphabet| alphabet.ranks.to_vec()) };
        let Some((input, output)) = &written.ends else {
            let help = "write `USING` or `INPUT PROCEDURE`, and then `GIVING` or `OUTPUT PROCEDURE`";
            return Err(self.file_error(file, name.span, "is given no records to sort", help));
        };
        Ok(StatementKind::Sort { file, order, input: self.sort_end(input)?, output: self.sort_end(output)? }
            .into())
    }

    fn sort_key(&mut self, file: FileId, name: &Name<'a>, descending: bool) -> Fallible<SortKey> {
        let mut item = self.resolve_item(name)?;
        if let Some(twin) = self.twin_in(file, item) {
            let message =
                format!("{name} is not in the record that is sorted, so {} is the key", self.quoted(twin));
            self.report.error_if_strict(name.span, message, "name that item, which has the same place");
            item = twin;
        }
        if self.items[item.0].file != Some(file) || !self.program[item].dimensions.is_empty() {
            let help = "name an item of its record, outside any table";
            self.file_error(file, name.span, &format!("cannot be sorted on {name}"), help);
        }
        Ok(SortKey { item, descending })
    }

    /// The item of `file` that has the place and the description which `item` has in another file.
    fn twin_in(&self, file: FileId, item: ItemId) -> Option<ItemId> {
        let model = &self.program[item];
        self.items[item.0].file.filter(|&other| other != file && model.dimensions.is_empty())?;
        (0..self.items.len()).map(ItemId).find(|&twin| {
            let Item { offset, length, kind, dimensions, .. } = &self.program[twin];
            self.items[twin.0].file == Some(file)
                && dimensions.is_empty()
                && (*offset, *length, kind) == (model.offset, model.length, &model.kind)
        })
    }

    fn sort_end(&mut self, written: &syntax::SortEnd<'a>) -> Fallible<SortEnd> {
        match written {
            syntax::SortEnd::Procedures(range) => Ok(SortEnd::Procedures(self.procedure_range(range))),
            syntax::SortEnd::Files(names) => names
                .iter()
                .map(|name| self.used_file(name, FileUse::Other))
                .collect::<Fallible<_>>()
                .map(SortEnd::Files),
        }
    }
}
