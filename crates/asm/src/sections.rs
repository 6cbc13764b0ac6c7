//! The sections of a program, each with its location counter, and the external symbols beside them.

use rustc_hash::FxHashMap;
use s360_object::{ADDRESS_LIMIT, Location, SymbolId};

use crate::expression::Value;
use crate::limits;
use crate::mapping::DummyId;

/// Anything that a relocatable value can be relative to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct SectionId(usize);

/// An offset in a section. The default is the start of the unnamed control section.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct SectionOffset {
    pub(crate) section: SectionId,
    pub(crate) offset: u32,
}

impl SectionOffset {
    pub(crate) fn plus(self, bytes: u32) -> Self {
        Self { offset: self.offset + bytes, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SectionKind {
    Control,
    Dummy,
    Common,
    External,
}

pub(crate) struct Section {
    pub(crate) name: String,
    pub(crate) kind: SectionKind,
    /// The assembled address of its first byte.
    pub(crate) origin: u32,
    /// The highest value that its counter has had.
    pub(crate) length: u32,
    counter: u32,
    /// Its ESD identifier. A dummy section has none, nor has the unnamed section until it is used.
    pub(crate) symbol: Option<SymbolId>,
}

pub(crate) struct Sections {
    all: Vec<Section>,
    by_name: FxHashMap<(SectionKind, String), SectionId>,
    /// Those with an ESD identifier, in its order.
    numbered: Vec<SectionId>,
    current: SectionId,
}

impl Sections {
    pub(crate) fn new() -> Self {
        let mut sections = Self {
            all: Vec::new(),
            by_name: FxHashMap::default(),
            numbered: Vec::new(),
            current: SectionId(0),
        };
        sections.add(SectionKind::Control, "");
        sections
    }

    fn add(&mut self, kind: SectionKind, name: &str) -> SectionId {
        let id = SectionId(self.all.len());
        self.all.push(Section { name: name.into(), kind, origin: 0, length: 0, counter: 0, symbol: None });
        self.by_name.insert((kind, name.into()), id);
        id
    }

    pub(crate) fn get(&self, id: SectionId) -> &Section {
        &self.all[id.0]
    }

    /// How a section is known outside the assembler, if it is a dummy one.
    pub(crate) fn dummy(&self, id: SectionId) -> Option<DummyId> {
        (self.get(id).kind == SectionKind::Dummy).then_some(DummyId(id.0))
    }

    pub(crate) fn find(&self, kind: SectionKind, name: &str) -> Option<SectionId> {
        self.by_name.get(&(kind, name.into())).copied()
    }

    /// Finds or adds a section, unless there are too many.
    pub(crate) fn declare(&mut self, kind: SectionKind, name: &str) -> Option<SectionId> {
        let id = self
            .find(kind, name)
            .or_else(|| (self.all.len() < limits::SECTIONS).then(|| self.add(kind, name)))?;
        self.number(id);
        Some(id)
    }

    /// Gives a section its ESD identifier, if it should have one and has not.
    pub(crate) fn number(&mut self, id: SectionId) {
        let section = &mut self.all[id.0];
        if section.kind != SectionKind::Dummy && section.symbol.is_none() {
            self.numbered.push(id);
            section.symbol = Some(SymbolId(self.numbered.len() as u16));
        }
    }

    pub(crate) fn numbered(&self) -> impl Iterator<Item = &Section> {
        self.numbered.iter().map(|&id| self.get(id))
    }

    pub(crate) fn first_control_section(&self) -> Option<SectionId> {
        self.numbered.iter().copied().find(|&id| self.get(id).kind == SectionKind::Control)
    }

    pub(crate) fn resume(&mut self, id: SectionId) {
        self.current = id;
    }

    /// The location counter.
    pub(crate) fn here(&self) -> SectionOffset {
        SectionOffset { section: self.current, offset: self.get(self.current).counter }
    }

    /// Sets the location counter, unless that would put it past the highest address.
    pub(crate) fn move_to(&mut self, offset: u64) -> Option<()> {
        let offset = u32::try_from(offset).ok().filter(|&offset| offset <= ADDRESS_LIMIT)?;
        self.number(self.current);
        let section = &mut self.all[self.current.0];
        section.counter = offset;
        section.length = section.length.max(offset);
        Some(())
    }

    /// Lays the control sections end to end from `origin`, and says whether they fit in storage.
    pub(crate) fn assign_origins(&mut self, mut origin: u32) -> bool {
        for id in &self.numbered {
            let section = &mut self.all[id.0];
            if section.kind == SectionKind::Control {
                section.origin = origin.next_multiple_of(8);
                origin = section.origin + section.length;
            }
            if origin > ADDRESS_LIMIT {
                return false;
            }
        }
        true
    }

    /// The assembled value of an expression, once the sections have their origins.
    pub(crate) fn assembled(&self, value: &Value) -> i64 {
        let origins =
            value.terms.iter().map(|&(id, count)| i64::from(self.get(id).origin) * i64::from(count));
        value.number + origins.sum::<i64>()
    }

    pub(crate) fn address(&self, place: SectionOffset) -> u32 {
        self.get(place.section).origin + place.offset
    }

    /// Where in the module a place is, if its section has text.
    pub(crate) fn location(&self, place: SectionOffset) -> Option<Location> {
        let section = self.get(place.section);
        let symbol = section.symbol.filter(|_| section.kind == SectionKind::Control)?;
        Some(Location { symbol, address: self.address(place) })
    }
}
