//! Where a linked program lies in storage, so that an address can be put in the programmer's terms.

use std::ops::Range;

use s360_codegen::{StatementInfo, Stretch};
use s360_object::MapKind;
use s360_source::Span;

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
    assembled_at: u32,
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

    /// The COBOL statement that the instruction at `address` belongs to.
    pub fn statement_at(&self, address: u32) -> Option<&StatementInfo> {
        self.cobol()?.map.statement_at(address.checked_sub(self.addresses.start)?)
    }

    /// The address of the first instruction of each statement, in either language.
    pub fn statement_starts(&self) -> Vec<u32> {
        let mut starts: Vec<(Span, u32)> = match &self.origin {
            Origin::Cobol(cobol) => {
                let first = cobol.map.stretches.iter().filter(|stretch| stretch.begins);
                first.map(|it| (cobol.map.statements[it.statement].span, it.code.start)).collect()
            }
            Origin::Assembler(assembly) => {
                let offset = |address: u32| address.checked_sub(self.assembled_at);
                let lines = assembly.lines.iter().filter(|line| line.length > 0);
                lines.filter_map(|line| Some((line.span, offset(line.location.address)?))).collect()
            }
            Origin::Deck => Vec::new(),
        };
        starts.dedup_by_key(|(span, _)| *span);
        let addresses = starts.into_iter().map(|(_, offset)| self.addresses.start + offset);
        addresses.filter(|address| self.addresses.contains(address)).collect()
    }

    /// The consecutive instructions around `address` that one COBOL statement has become.
    pub fn statement_code(&self, address: u32) -> Option<Range<u32>> {
        let (map, start) = (&self.cobol()?.map, self.addresses.start);
        let span = self.statement_at(address)?.span;
        let is_own = |stretch: &&Stretch| map.statements[stretch.statement].span == span;
        let (before, rest) =
            map.stretches.split_at(map.stretches.partition_point(|it| start + it.code.end <= address));
        let first = before.iter().rev().take_while(is_own).last().or(rest.first())?;
        Some(start + first.code.start..start + rest.iter().take_while(is_own).last()?.code.end)
    }

    /// The source of the instruction at `address`, in either language.
    pub fn span_at(&self, address: u32) -> Option<Span> {
        match &self.origin {
            Origin::Cobol(_) => self.statement_at(address).map(|statement| statement.span),
            Origin::Assembler(assembly) => {
                assembly.span_at(address.checked_sub(self.addresses.start)? + self.assembled_at)
            }
            Origin::Deck => None,
        }
    }
}
