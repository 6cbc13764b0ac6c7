//! ANY LENGTH: a parameter that is as long as its argument.

use s360_source::Span;

use crate::check::Checker;
use crate::check::storage::ItemNotes;
use crate::syntax::Entry;
use crate::{FULLWORD, Item, ItemId, Kind, Occurs, Parameter, Purpose, Storage};

/// The longest argument. A function of the parameter takes a temporary as long, for each call that is active.
const LONGEST_ARGUMENT: u32 = 32_767;

impl<'a> Checker<'a> {
    /// Obeys the clause, if the entry of a record that has been laid out has it.
    pub(super) fn give_any_length(&mut self, record: ItemId, entry: &Entry<'a>) {
        let Some(span) = entry.clauses.any_length.filter(|_| !self.items[record.0].faulty) else { return };
        let item = &self.program[record];
        let is_text = matches!(item.kind, Kind::Alphanumeric | Kind::Alphabetic) && item.occurs.is_none();
        if !is_text || !self.is_linkage_record(record) || item.redefines.is_some() {
            let help = "it is for a record of the Linkage Section with PICTURE X";
            self.report.error(span, format!("{entry} cannot have ANY LENGTH"), help);
        } else if self.purpose == Purpose::Compile {
            self.count_characters(record);
            self.units[self.unit.0].any_lengths.push(record);
        }
    }

    /// A record of ANY LENGTH that has no name, and the item that holds its length.
    pub(in crate::check) fn any_length_record(&mut self, span: Span) -> (ItemId, ItemId) {
        let area = self.program.add_area(self.unit, Storage::Linkage, 1);
        let record = self.add_item(Item::plain(Kind::Alphanumeric, 1, area, span), ItemNotes::default());
        (record, self.count_characters(record))
    }

    /// A fullword that the entry point sets, before the program's storage is given its first values.
    pub(in crate::check) fn entry_register(&mut self, name: Option<&str>, span: Span) -> ItemId {
        let storage = if self.program[self.unit].recursive { Storage::Local } else { Storage::Working };
        let register = self.register("", FULLWORD, 0, storage, span);
        let area = self.program[register].area;
        (self.program[register].name, self.program[area].initial) = (name.map(Into::into), Vec::new());
        register
    }

    /// Makes a record a table of characters, and gives the item that it depends on.
    fn count_characters(&mut self, record: ItemId) -> ItemId {
        let Item { area, span, .. } = self.program[record];
        let count = self.entry_register(None, span);
        let occurs = Some(Occurs { minimum: 0, maximum: LONGEST_ARGUMENT, depending: Some(count) });
        let table = Item { occurs, ..Item::plain(Kind::Alphanumeric, 1, area, span) };
        self.program[record].variable = Some(self.add_item(table, ItemNotes::default()));
        (self.program[record].length, self.program[area].length) = (LONGEST_ARGUMENT, LONGEST_ARGUMENT);
        count
    }

    /// The item that holds the length of a record of ANY LENGTH.
    pub(in crate::check) fn any_length_count(&self, record: ItemId) -> Option<ItemId> {
        let variable = self.program.variable_length(record)?;
        (self.program[record].kind != Kind::Group).then_some(variable.count)
    }

    pub(in crate::check) fn check_any_lengths(&self, parameters: &[Parameter]) {
        let is_known = |record| parameters.iter().any(|it| it.record == record) || self.report.has_errors();
        for &record in self.units[self.unit.0].any_lengths.iter().filter(|&&record| !is_known(record)) {
            let message = format!("{} has ANY LENGTH, but is no parameter", self.quoted(record));
            self.report.error(self.program[record].span, message, "name it after USING, or give it a length");
        }
    }
}
