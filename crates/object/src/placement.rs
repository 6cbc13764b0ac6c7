//! Where the sections and common areas of a link lie. The linkage editor on the machine keeps the same rules.

use std::collections::BTreeMap;

use crate::{Module, Symbol, SymbolId, SymbolKind};

/// Gives out storage in order, each piece on a doubleword boundary.
///
/// Its addresses are wider than the machine's, so that the caller can see a program pass the end of storage.
#[derive(Clone, Copy, Debug, Default)]
pub struct Placement {
    end: u64,
}

/// A control section that has its place.
#[derive(Clone, Copy, Debug)]
pub struct PlacedSection<'a> {
    /// Its number in its module.
    pub id: SymbolId,
    /// The section, as it was assembled.
    pub symbol: &'a Symbol,
    /// Where it now begins.
    pub address: u64,
}

/// A common area that has its place.
#[derive(Clone, Debug)]
pub struct PlacedCommon<'a> {
    pub(crate) name: &'a str,
    pub(crate) address: u64,
    pub(crate) length: u32,
    /// The index of each module that names it, with the symbol that it has there.
    pub(crate) uses: Vec<(usize, SymbolId, &'a Symbol)>,
}

impl Placement {
    const BOUNDARY: u64 = 8;

    /// Storage from `origin` on.
    pub fn new(origin: u64) -> Self {
        Self { end: origin }
    }

    /// The first address that is not taken.
    pub fn end(self) -> u64 {
        self.end
    }

    /// Where the next piece would begin.
    pub fn next_address(self) -> u64 {
        self.end.next_multiple_of(Self::BOUNDARY)
    }

    /// Places those sections of a module that are wanted, in their order.
    pub fn sections<'a>(
        &mut self,
        module: &'a Module,
        mut is_wanted: impl FnMut(&Symbol) -> bool,
    ) -> Vec<PlacedSection<'a>> {
        let wanted = module.numbered().filter(|(_, it)| it.kind == SymbolKind::Section && is_wanted(it));
        wanted.map(|(id, symbol)| PlacedSection { id, symbol, address: self.take(symbol.length) }).collect()
    }

    /// Places the common areas of some modules in order of name, each as long as the longest of its name.
    pub fn common_areas<'a>(
        &mut self,
        modules: impl IntoIterator<Item = &'a Module>,
    ) -> Vec<PlacedCommon<'a>> {
        let mut areas: BTreeMap<&str, Vec<_>> = BTreeMap::new();
        for (index, module) in modules.into_iter().enumerate() {
            for (id, area) in module.numbered().filter(|(_, it)| it.kind == SymbolKind::Common) {
                areas.entry(&area.name).or_default().push((index, id, area));
            }
        }
        let mut placed = Vec::new();
        for (name, uses) in areas {
            let length = uses.iter().fold(0, |longest, (_, _, area)| area.length.max(longest));
            placed.push(PlacedCommon { name, address: self.take(length), length, uses });
        }
        placed
    }

    fn take(&mut self, length: u32) -> u64 {
        let address = self.next_address();
        self.end = address + u64::from(length);
        address
    }
}
