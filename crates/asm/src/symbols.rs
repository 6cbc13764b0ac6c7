//! The symbol table.

use std::cell::RefCell;
use std::ops::Range;

use rustc_hash::FxHashMap;
use s360_object::SymbolId;

use crate::expression::Value;
use crate::report::{Fault, Report, Result};
use crate::sections::Sections;

const EXTERNAL_LENGTH: usize = 8;

/// A symbol that the program defines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// In upper case.
    pub name: String,
    /// A number, an assembled address, or an offset in a dummy section.
    pub value: u32,
    /// The length attribute.
    pub length: u32,
    /// What the value is relative to.
    pub base: Base,
}

/// What a symbol's value is relative to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    /// Nothing.
    Absolute,
    /// A control section, common area or external symbol of the module.
    Module(SymbolId),
    /// A dummy section.
    Dummy,
    /// Several sections at once.
    Complex,
}

pub(crate) struct Definition {
    pub(crate) value: Value,
    /// The index of the defining statement.
    pub(crate) statement: usize,
    /// The statements that use it, for the cross-reference.
    pub(crate) uses: RefCell<Vec<usize>>,
}

#[derive(Default)]
pub(crate) struct SymbolTable(FxHashMap<String, Definition>);

impl SymbolTable {
    pub(crate) fn get(&self, name: &str) -> Option<&Definition> {
        self.0.get(name)
    }

    pub(crate) fn define(&mut self, name: &str, value: Value, statement: usize) {
        self.0.insert(name.into(), Definition { value, statement, uses: RefCell::default() });
    }

    /// A symbol's value, for a statement that the cross-reference will show.
    pub(crate) fn refer(&self, name: &str, statement: usize) -> Option<&Value> {
        let definition = self.get(name)?;
        let mut uses = definition.uses.borrow_mut();
        if uses.last() != Some(&statement) {
            uses.push(statement);
        }
        Some(&definition.value)
    }

    /// Adds a suggestion to a fault about an undefined symbol.
    pub(crate) fn with_suggestion(&self, mut fault: Fault, report: &Report) -> Fault {
        match fault.undefined.take() {
            Some(name) if !report.is_full() => fault.suggesting(&name, self.0.keys().map(String::as_str)),
            _ => fault,
        }
    }

    pub(crate) fn sorted(&self) -> Vec<(&String, &Definition)> {
        let mut symbols: Vec<_> = self.0.iter().collect();
        symbols.sort_unstable_by_key(|(name, _)| *name);
        symbols
    }

    pub(crate) fn export(&self, sections: &Sections) -> Vec<Symbol> {
        let symbols = self.sorted().into_iter().map(|(name, Definition { value, .. })| {
            let base = match value.section() {
                Some(section) => sections.get(section).symbol.map_or(Base::Dummy, Base::Module),
                None if value.is_absolute() => Base::Absolute,
                None => Base::Complex,
            };
            Symbol { name: name.clone(), value: sections.assembled(value) as u32, length: value.length, base }
        });
        symbols.collect()
    }
}

/// Checks that a name fits an ESD card.
pub(crate) fn check_external(name: &str, range: &Range<usize>) -> Result<()> {
    if name.len() > EXTERNAL_LENGTH {
        let message = format!(
            "`{name}` is known outside the assembly, so it may have only {EXTERNAL_LENGTH} characters"
        );
        return Err(Fault::new(range.clone(), message));
    }
    Ok(())
}
