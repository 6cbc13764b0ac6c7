//! How the front end adds areas and items to a program.

use s360_source::Span;

use super::{
    Area, AreaId, Constant, Encoding, Fixed, Item, ItemId, Kind, POINTER_LENGTH, ProcedureId, Program,
    Storage, Unit, UnitId, UnitKind,
};

/// What counts, positions and index-names are held in.
pub(crate) const FULLWORD: Fixed = Fixed { digits: 9, scale: 0, signed: true, encoding: Encoding::Binary };

/// Records start on a doubleword.
pub(crate) const RECORD_BOUNDARY: u32 = 8;

impl Unit {
    /// One that has no attributes and no procedures.
    pub(crate) fn new(name: String, span: Span) -> Self {
        Self {
            name,
            span,
            parent: None,
            common: false,
            initial: false,
            recursive: false,
            parameters: Vec::new(),
            chaining: Vec::new(),
            result: None,
            kind: UnitKind::Program,
            procedures: 0..0,
            start: ProcedureId(0),
            declaratives: Vec::new(),
            return_code: None,
            argument_count: None,
        }
    }
}

impl Item {
    /// One without a name or a level, at the start of `area`.
    pub(crate) fn plain(kind: Kind, length: u32, area: AreaId, span: Span) -> Self {
        Self {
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
            varying: Vec::new(),
            follows: Vec::new(),
            redefines: None,
            alignment: 1,
            slack_before: None,
            slack_after: None,
            conditions: Vec::new(),
        }
    }

    /// Whether it holds an address.
    pub fn is_pointer(&self) -> bool {
        matches!(self.kind, Kind::Pointer(_))
    }

    /// Whether it holds an address or an integer just as a register does.
    pub fn is_whole_word(&self) -> bool {
        self.is_pointer() || self.is_integer() && self.kind.is_binary() && self.length == POINTER_LENGTH
    }

    /// Whether it is a fixed-point number with no decimal places.
    pub(crate) fn is_integer(&self) -> bool {
        matches!(self.kind, Kind::Fixed(fixed) if fixed.scale <= 0)
    }
}

impl Kind {
    /// The boundary on which the machine wants an item of this kind.
    pub(crate) fn boundary(&self, length: u32) -> u32 {
        match self {
            _ if self.is_binary() && length.is_power_of_two() => length.min(4),
            Kind::Float(_) | Kind::Pointer(_) => length,
            _ => 1,
        }
    }
}

impl Program {
    pub(crate) fn add_area(&mut self, unit: UnitId, storage: Storage, alignment: u32) -> AreaId {
        self.areas.push(Area { storage, unit, length: 0, alignment, initial: Vec::new() });
        AreaId(self.areas.len() - 1)
    }

    pub(crate) fn add_item(&mut self, item: Item) -> ItemId {
        self.items.push(item);
        ItemId(self.items.len() - 1)
    }

    /// An item with an area of its own.
    pub(crate) fn add_lone_item(
        &mut self,
        unit: UnitId,
        kind: Kind,
        length: u32,
        storage: Storage,
        span: Span,
    ) -> ItemId {
        let alignment = kind.boundary(length);
        let area = self.add_area(unit, storage, alignment);
        self[area].length = length;
        self.add_item(Item { alignment, ..Item::plain(kind, length, area, span) })
    }

    /// A lone number that starts with `value`.
    pub(crate) fn add_register(
        &mut self,
        unit: UnitId,
        fixed: Fixed,
        value: i32,
        storage: Storage,
        span: Span,
    ) -> ItemId {
        let item = self.add_lone_item(unit, Kind::Fixed(fixed), fixed.length(), storage, span);
        let area = self[item].area;
        self[area].initial.push(Constant { offset: 0, bytes: fixed.encode(value.into()) });
        item
    }
}
