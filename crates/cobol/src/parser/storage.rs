//! Adding areas and items to the program, and the items that no entry declares.

use s360_source::Span;

use super::Parser;
use crate::{Area, AreaId, Constant, Encoding, FileId, Fixed, Item, ItemId, Kind, Storage, limits};

/// What counts, positions and index-names are held in.
pub(super) const FULLWORD: Fixed = Fixed { digits: 9, scale: 0, signed: true, encoding: Encoding::Binary };

/// What the parser knows of an item beyond what the program keeps.
#[derive(Default)]
pub(super) struct ItemNotes {
    /// Its entry has an error, so that nothing is said of its uses.
    pub(super) faulty: bool,
    /// USAGE INDEX.
    pub(super) is_index: bool,
    /// The file whose record it is, or is part of.
    pub(super) file: Option<FileId>,
    /// The index-names of a table.
    pub(super) indexes: Vec<ItemId>,
    /// The keys of a table, each with whether it descends.
    pub(super) keys: Vec<(ItemId, bool)>,
}

/// An item without a name or a level, at the start of `area`.
pub(super) fn plain_item(kind: Kind, length: u32, area: AreaId, span: Span) -> Item {
    Item {
        name: None,
        span,
        level: 0,
        parent: None,
        children: Vec::new(),
        area,
        offset: 0,
        length,
        kind,
        picture: None,
        justified: false,
        occurs: None,
        dimensions: Vec::new(),
        variable: None,
        redefines: None,
        alignment: 1,
        slack_before: None,
        slack_after: None,
        conditions: Vec::new(),
    }
}

/// The boundary on which the machine wants an item of this kind.
pub(super) fn boundary(kind: &Kind, length: u32) -> u32 {
    match kind {
        Kind::Fixed(Fixed { encoding: Encoding::Binary, .. }) => length.min(4),
        Kind::Float(_) => length,
        _ => 1,
    }
}

impl Parser<'_> {
    pub(super) fn add_area(&mut self, storage: Storage, alignment: u32) -> AreaId {
        self.program.areas.push(Area { storage, unit: self.unit, length: 0, alignment, initial: Vec::new() });
        AreaId(self.program.areas.len() - 1)
    }

    /// Makes `area` at least `length` bytes long, and tells whether the data still fits a machine.
    pub(super) fn widen(&mut self, area: AreaId, length: u32, span: Span) -> bool {
        let area = &mut self.program[area];
        if area.storage != Storage::Linkage {
            self.storage += u64::from(length.saturating_sub(area.length));
        }
        area.length = area.length.max(length);
        let fits = self.storage <= u64::from(limits::STORAGE);
        if !fits {
            self.exceeded(span, "bytes of data", limits::STORAGE as usize);
        }
        fits
    }

    pub(super) fn add_item(&mut self, item: Item, notes: ItemNotes) -> ItemId {
        if self.items.len() == limits::ITEMS {
            self.exceeded(item.span, "data items", limits::ITEMS);
        }
        self.program.items.push(item);
        self.items.push(notes);
        ItemId(self.items.len() - 1)
    }

    /// An item with an area of its own.
    pub(super) fn lone_item(&mut self, kind: Kind, length: u32, storage: Storage, span: Span) -> ItemId {
        let alignment = boundary(&kind, length);
        let area = self.add_area(storage, alignment);
        self.widen(area, length, span);
        self.add_item(Item { alignment, ..plain_item(kind, length, area, span) }, ItemNotes::default())
    }

    /// A binary item that starts with `value`, such as an index-name or a special register.
    pub(super) fn register(
        &mut self,
        name: Option<&str>,
        fixed: Fixed,
        value: i32,
        storage: Storage,
        span: Span,
    ) -> ItemId {
        let item = self.lone_item(Kind::Fixed(fixed), fixed.length(), storage, span);
        self.program[item].name = name.map(str::to_owned);
        let bytes = i64::from(value).to_be_bytes()[8 - fixed.length() as usize..].to_vec();
        let area = self.program[item].area;
        self.program[area].initial.push(Constant { offset: 0, bytes });
        item
    }

    /// Some bytes of `item`, seen as another kind of item. It takes the same subscripts.
    pub(super) fn view(&mut self, item: ItemId, offset: u32, kind: Kind, length: u32) -> ItemId {
        let whole = &self.program[item];
        let view = Item {
            name: whole.name.clone(),
            offset: whole.offset + offset,
            dimensions: whole.dimensions.clone(),
            justified: whole.justified,
            ..plain_item(kind, length, whole.area, whole.span)
        };
        self.add_item(view, ItemNotes::default())
    }

    /// The name of an item, as a message quotes it.
    pub(super) fn quoted(&self, item: ItemId) -> String {
        format!("`{}`", self.program[item].name.as_deref().unwrap_or("FILLER"))
    }

    /// Whether `item` is a fixed-point number with no decimal places.
    pub(super) fn is_integer(&self, item: ItemId) -> bool {
        matches!(self.program[item].kind, Kind::Fixed(fixed) if fixed.scale <= 0)
    }

    /// `item`, then each group that holds it.
    pub(super) fn lineage(&self, item: ItemId) -> impl Iterator<Item = ItemId> {
        std::iter::successors(Some(item), |&item| self.program[item].parent)
    }
}
