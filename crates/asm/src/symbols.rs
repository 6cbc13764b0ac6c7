//! The symbol table.

use std::cell::RefCell;
use std::ops::Range;

use rustc_hash::FxHashMap;
use s360_object::SymbolId;
use s360_source::Span;

use crate::constant::Type;
use crate::expression::Value;
use crate::mapping::DummyId;
use crate::report::{Fault, Report, Result};
use crate::sections::Sections;
use crate::statement::Statement;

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
    /// What it names, if that is a `DC` or `DS`.
    pub data: Option<Data>,
    /// The statements of open code that use it, or whose macros do.
    pub uses: Vec<Span>,
}

/// The first operand of a `DC` or `DS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Data {
    /// Its type.
    pub kind: Type,
    /// Its bytes, with all its values and their duplication.
    pub size: u32,
}

/// What a symbol's value is relative to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    /// Nothing.
    Absolute,
    /// A control section, common area or external symbol of the module.
    Module(SymbolId),
    /// A dummy section.
    Dummy(DummyId),
    /// Several sections at once.
    Complex,
}

pub(crate) struct Definition {
    pub(crate) value: Value,
    /// The index of the defining statement.
    pub(crate) statement: usize,
    data: Option<Data>,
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
        self.0.insert(name.into(), Definition { value, statement, data: None, uses: RefCell::default() });
    }

    /// Notes that a symbol names data.
    pub(crate) fn describe(&mut self, name: &str, data: Data) {
        if let Some(definition) = self.0.get_mut(name) {
            definition.data = Some(data);
        }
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
            Some(name) if is_register(&name) => fault
                .help("the macro YREGS defines R0 to R15: put it before END")
                .once("the registers' names"),
            Some(name) if let Some((opening, closing)) = structure_of(&name) => {
                Fault::new(fault.range, format!("this {opening} has no {closing}")).of_call().once(closing)
            }
            Some(name) if !report.is_full() => fault.suggesting(&name, self.0.keys().map(String::as_str)),
            _ => fault,
        }
    }

    pub(crate) fn sorted(&self) -> Vec<(&String, &Definition)> {
        let mut symbols: Vec<_> = self.0.iter().collect();
        symbols.sort_unstable_by_key(|(name, _)| *name);
        symbols
    }

    pub(crate) fn export(&self, sections: &Sections, statements: &[Statement]) -> Vec<Symbol> {
        let symbols = self.sorted().into_iter().map(|(name, Definition { value, data, uses, .. })| {
            let base = match value.section() {
                Some(section) => match sections.get(section).symbol {
                    Some(symbol) => Base::Module(symbol),
                    None => sections.dummy(section).map_or(Base::Complex, Base::Dummy),
                },
                None if value.is_absolute() => Base::Absolute,
                None => Base::Complex,
            };
            let uses = uses.borrow();
            let uses = uses.iter().filter_map(|&index| statements.get(index)).map(Statement::outermost_span);
            let (name, length) = (name.clone(), value.length);
            Symbol {
                name,
                value: sections.assembled(value) as u32,
                length,
                base,
                data: *data,
                uses: uses.collect(),
            }
        });
        symbols.collect()
    }
}

fn is_register(name: &str) -> bool {
    (0..16).any(|number| name == format!("R{number}"))
}

/// The macros that open and close the structure whose label this is. See `roms/macros/structured/sysnest.cpy`.
fn structure_of(label: &str) -> Option<(&'static str, &'static str)> {
    let (opening, _) = label.strip_prefix('$')?.split_once('_')?;
    [("IF", "ENDIF"), ("DO", "ENDDO"), ("SELECT", "ENDSEL")].into_iter().find(|&(it, _)| it == opening)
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
