//! An object module: sections of text, the names that it shares, and the constants to relocate.

use s360_codes::CardImage;

/// The output of one assembly or compilation. All of its addresses are as assembled.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Module {
    /// The deck's name, punched in columns 73-76.
    pub name: String,
    /// Sections, common areas and external references. A [`SymbolId`] counts through these.
    pub symbols: Vec<Symbol>,
    /// Names within the sections that other modules may use.
    pub entries: Vec<Entry>,
    /// The sections' contents. Where two pieces overlap, the later one holds.
    pub text: Vec<Text>,
    /// The address constants that change when a section moves.
    pub relocations: Vec<Relocation>,
    /// Where execution starts, if the module says.
    pub entry_point: Option<Location>,
    /// Linkage editor statements that come before the ESD cards.
    pub cards_before: Vec<CardImage>,
    /// Linkage editor statements that come after the END card.
    pub cards_after: Vec<CardImage>,
}

/// The number of a [`Symbol`] in its module, from 1: the ESD identifier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolId(pub u16);

/// An item of the external symbol dictionary that text and relocations can refer to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// Up to eight characters. Empty for an unnamed section and for blank common.
    pub name: String,
    /// What the name stands for.
    pub kind: SymbolKind,
    /// The assembled address. Zero for common areas and external references.
    pub address: u32,
    /// The length in bytes. Zero for external references.
    pub length: u32,
}

/// What a [`Symbol`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    /// A control section.
    Section,
    /// An area without text, shared by all modules that name it.
    Common,
    /// A section or entry of some other module.
    External,
}

/// An assembled address, and the symbol that it moves with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    /// A section, or for an entry point also an external reference.
    pub symbol: SymbolId,
    /// The assembled address, which includes the section's own.
    pub address: u32,
}

/// A name for a place within a section.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// Up to eight characters.
    pub name: String,
    /// The place.
    pub location: Location,
}

/// Consecutive bytes of a section, any number of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    /// Where the first byte goes.
    pub location: Location,
    /// The bytes.
    pub bytes: Vec<u8>,
}

impl Text {
    fn end(&self) -> Location {
        Location { address: self.location.address + self.bytes.len() as u32, ..self.location }
    }
}

/// An address constant, to which the linker adds the distance that `target` has moved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Relocation {
    /// Where the constant is.
    pub location: Location,
    /// The section, common area or external reference that it points into.
    pub target: SymbolId,
    /// The constant's length, 1 to 4 bytes.
    pub length: u8,
    /// The distance is subtracted instead.
    pub subtract: bool,
    /// The constant is of type V, an address to branch to.
    pub branch: bool,
}

impl Relocation {
    /// A four-byte constant of type A.
    pub fn address(location: Location, target: SymbolId) -> Self {
        Self { location, target, length: 4, subtract: false, branch: false }
    }

    /// A four-byte constant of type V.
    pub fn branch(location: Location, target: SymbolId) -> Self {
        Self { branch: true, ..Self::address(location, target) }
    }
}

impl Module {
    /// Adds a control section.
    pub fn add_section(&mut self, name: &str, address: u32, length: u32) -> SymbolId {
        self.add(Symbol { name: name.into(), kind: SymbolKind::Section, address, length })
    }

    /// Adds a common area.
    pub fn add_common(&mut self, name: &str, length: u32) -> SymbolId {
        self.add(Symbol { name: name.into(), kind: SymbolKind::Common, address: 0, length })
    }

    /// Gives the external reference of this name, adding it if it is new.
    pub fn add_external(&mut self, name: &str) -> SymbolId {
        let known = self.numbered().find(|(_, it)| it.kind == SymbolKind::External && it.name == name);
        known.map(|(id, _)| id).unwrap_or_else(|| {
            self.add(Symbol { name: name.into(), kind: SymbolKind::External, address: 0, length: 0 })
        })
    }

    fn add(&mut self, symbol: Symbol) -> SymbolId {
        self.symbols.push(symbol);
        SymbolId(self.symbols.len() as u16)
    }

    /// Adds text, joining it to the last piece if it follows on from that.
    pub fn add_text(&mut self, location: Location, bytes: &[u8]) {
        match self.text.last_mut() {
            Some(last) if last.end() == location => last.bytes.extend_from_slice(bytes),
            _ => self.text.push(Text { location, bytes: bytes.into() }),
        }
    }

    /// The symbol with this identifier.
    pub fn symbol(&self, id: SymbolId) -> Option<&Symbol> {
        self.symbols.get(usize::from(id.0).checked_sub(1)?)
    }

    /// Each symbol with its identifier.
    pub fn numbered(&self) -> impl Iterator<Item = (SymbolId, &Symbol)> {
        (1..=u16::MAX).map(SymbolId).zip(&self.symbols)
    }

    /// The control sections.
    pub fn sections(&self) -> impl Iterator<Item = &Symbol> {
        self.symbols.iter().filter(|symbol| symbol.kind == SymbolKind::Section)
    }

    /// The names that this module offers to others: its named sections and its entries.
    pub fn defined_names(&self) -> impl Iterator<Item = &str> {
        let sections = self.sections().map(|section| section.name.as_str()).filter(|name| !name.is_empty());
        sections.chain(self.entries.iter().map(|entry| entry.name.as_str()))
    }

    /// The names that this module wants from others.
    pub fn external_names(&self) -> impl Iterator<Item = &str> {
        self.symbols.iter().filter(|it| it.kind == SymbolKind::External).map(|it| it.name.as_str())
    }

    /// What to call the module in a message: the first name that it defines, or else the deck's.
    pub fn title(&self) -> &str {
        self.defined_names().next().unwrap_or(if self.name.is_empty() { "(unnamed)" } else { &self.name })
    }

    /// Whether `length` bytes at `location` lie within a control section.
    pub(crate) fn holds(&self, location: Location, length: usize) -> bool {
        self.symbol(location.symbol).is_some_and(|section| {
            section.kind == SymbolKind::Section
                && location.address >= section.address
                && (location.address - section.address) as usize + length <= section.length as usize
        })
    }
}
