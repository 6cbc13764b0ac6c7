//! Adding areas and items to the program, within its limits.

use s360_source::Span;

use super::Checker;
use crate::{AreaId, FileId, Fixed, Item, ItemId, Storage, limits};

/// What the checker knows of an item beyond what the program keeps.
#[derive(Default)]
pub(super) struct ItemNotes {
    /// Its entry has an error, so that nothing is said of its uses.
    pub(super) faulty: bool,
    /// USAGE INDEX.
    pub(super) is_index: bool,
    /// The file whose record it is, or is part of.
    pub(super) file: Option<FileId>,
    /// Its VALUE, until it is known to move.
    pub(super) value: Option<Span>,
    /// The index-names of a table.
    pub(super) indexes: Vec<ItemId>,
    /// The keys of a table, each with whether it descends.
    pub(super) keys: Vec<(ItemId, bool)>,
}

impl Checker<'_> {
    /// Makes `area` at least `length` bytes long, and tells whether the data still fits a machine.
    pub(super) fn widen(&mut self, area: AreaId, length: u32, span: Span) -> bool {
        let area = &mut self.program[area];
        if !matches!(area.storage, Storage::Linkage | Storage::Based { .. }) {
            self.storage += u64::from(length.saturating_sub(area.length));
        }
        area.length = area.length.max(length);
        limits::check_data(self.report, self.storage, self.program.items.len(), span)
    }

    pub(super) fn add_item(&mut self, item: Item, notes: ItemNotes) -> ItemId {
        limits::check_data(self.report, self.storage, self.items.len() + 1, item.span);
        self.items.push(notes);
        self.program.add_item(item)
    }

    /// A binary item that starts with `value`: an index-name or a special register.
    pub(super) fn register(
        &mut self,
        name: &str,
        fixed: Fixed,
        value: i32,
        storage: Storage,
        span: Span,
    ) -> ItemId {
        let item = self.program.add_register(self.unit, fixed, value, storage, span);
        self.program[item].name = Some(name.to_owned());
        self.items.push(ItemNotes::default());
        self.storage += u64::from(fixed.length());
        limits::check_data(self.report, self.storage, self.items.len(), span);
        item
    }

    /// The name of an item, as a message quotes it.
    pub(super) fn quoted(&self, item: ItemId) -> String {
        format!("`{}`", self.program[item].name.as_deref().unwrap_or("FILLER"))
    }

    pub(super) fn is_linkage_record(&self, item: ItemId) -> bool {
        let item = &self.program[item];
        matches!(item.level, 1 | 77) && self.program[item.area].storage == Storage::Linkage
    }
}
