//! Where a linked program lies in storage, so that an address can be put in the programmer's terms.

use std::ops::Range;

use s360_object::MapKind;

use crate::{Cobol, Origin, Translation};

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

impl Phase {
    /// The phase that `program` is, when it was linked from the modules of `translations`.
    pub(crate) fn of(program: &s360_object::Program, translations: &[Translation], linked_at: usize) -> Self {
        let placed = program.map.iter().filter(|entry| entry.kind == MapKind::Section);
        let sections = placed.filter_map(|it| Section::new(&translations[it.module], &it.name, it.address));
        Self { name: String::new(), linked_at, sections: sections.collect() }
    }
}

impl Section {
    /// The section `name` of a module, placed at `address`.
    pub fn new(translation: &Translation, name: &str, address: u32) -> Option<Self> {
        let symbol = translation.module.sections().find(|section| section.name == name)?;
        Some(Self {
            name: name.into(),
            addresses: address..address + symbol.length,
            origin: translation.origin.clone(),
            assembled_at: symbol.address,
        })
    }

    /// The COBOL program that it was compiled from.
    pub fn cobol(&self) -> Option<&Cobol> {
        match &self.origin {
            Origin::Cobol(cobol) => Some(cobol),
            _ => None,
        }
    }
}
