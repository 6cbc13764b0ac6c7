//! Where a linked program lies in storage, so that an address can be put in the programmer's terms.

use std::ops::Range;

use s360_object::Symbol;

use crate::{Cobol, Origin};

/// What one run of the linkage editor makes, or one overlay of that.
#[derive(Clone, Debug)]
pub struct Phase {
    /// The name on its `PHASE` card; empty without one.
    pub name: String,
    /// How many of the deck's cards have been read when it is linked.
    pub linked_at: usize,
    /// Its control sections.
    pub sections: Vec<Section>,
}

/// A control section in storage.
#[derive(Clone, Debug)]
pub struct Section {
    /// Its name.
    pub name: String,
    /// Its addresses.
    pub addresses: Range<u32>,
    /// Its source.
    pub origin: Origin,
    /// The address that its first byte has in its module.
    pub assembled_at: u32,
}

impl Section {
    /// A section of a module, placed at `address`.
    pub(crate) fn new(symbol: &Symbol, origin: &Origin, address: u32) -> Self {
        Self {
            name: symbol.name.clone(),
            addresses: address..address + symbol.length,
            origin: origin.clone(),
            assembled_at: symbol.address,
        }
    }

    /// The COBOL program that it was compiled from.
    pub fn cobol(&self) -> Option<&Cobol> {
        match &self.origin {
            Origin::Cobol(cobol) => Some(cobol),
            _ => None,
        }
    }
}
