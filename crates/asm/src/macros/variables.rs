//! The values of variable symbols: parameters, and local and global SET symbols.

use std::fmt;

use rustc_hash::FxHashMap;

use super::prototype::elements;
use super::syntax::Variable;
use crate::limits;
use crate::report::{Fault, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Arithmetic,
    Binary,
    Character,
}

/// A binary value is the number 0 or 1.
#[derive(Clone)]
pub(super) enum Value {
    Number(i32),
    Text(String),
}

impl Value {
    /// The characters that replace a variable symbol. A number loses its sign.
    pub(super) fn into_text(self) -> String {
        match self {
            Self::Number(number) => number.unsigned_abs().to_string(),
            Self::Text(text) => text,
        }
    }
}

pub(super) struct SetSymbol {
    kind: Kind,
    dimension: Option<i32>,
    /// The elements that have been set. One without a dimension has the element 0.
    values: FxHashMap<i32, Value>,
}

pub(super) type Globals = FxHashMap<String, SetSymbol>;

enum Binding {
    Parameter(String),
    Local(SetSymbol),
    Global,
}

/// The variable symbols of one macro call, or of open code.
#[derive(Default)]
pub(super) struct Locals {
    bindings: FxHashMap<String, Binding>,
    /// The call's name field and then its positional operands. Empty in open code.
    pub(super) syslist: Vec<String>,
}

impl Locals {
    pub(super) fn define(&mut self, parameter: &str, value: String) {
        self.bindings.insert(parameter.into(), Binding::Parameter(value));
    }

    /// Declares a SET symbol. To repeat a declaration, as a loop may, changes nothing.
    pub(super) fn declare(
        &mut self,
        globals: Option<&mut Globals>,
        variable: &Variable,
        kind: Kind,
        subscripts: &[i32],
    ) -> Result<()> {
        let dimension = match *subscripts {
            [] => None,
            [size @ 1..=limits::DIMENSION] => Some(size),
            _ => return Err(variable.fault(format_args!("may have 1 to {} elements", limits::DIMENSION))),
        };
        let new = || SetSymbol { kind, dimension, values: FxHashMap::default() };
        let binding = self.bindings.entry(variable.name.clone());
        let binding = binding
            .or_insert_with(|| if globals.is_some() { Binding::Global } else { Binding::Local(new()) });
        let symbol = match (binding, globals) {
            (Binding::Global, Some(globals)) => globals.entry(variable.name.clone()).or_insert_with(new),
            (Binding::Local(symbol), None) => symbol,
            _ => return Err(variable.fault("is already defined")),
        };
        if (symbol.kind, symbol.dimension) != (kind, dimension) {
            return Err(variable.fault("was declared with another type or dimension"));
        }
        Ok(())
    }

    /// A value, and those of the subscripts that are left to pick from its sublists.
    pub(super) fn get<'s>(
        &self,
        globals: &Globals,
        variable: &Variable,
        subscripts: &'s [i32],
    ) -> Result<(Value, &'s [i32])> {
        let symbol = match self.bindings.get(&variable.name) {
            Some(Binding::Parameter(value)) => return Ok((Value::Text(value.clone()), subscripts)),
            Some(Binding::Local(symbol)) => Some(symbol),
            Some(Binding::Global) => globals.get(&variable.name),
            None if self.is_syslist(variable) => {
                let [position @ 0..=i32::MAX, rest @ ..] = subscripts else {
                    return Err(variable.fault("needs the number of an operand as its subscript"));
                };
                return Ok((
                    Value::Text(self.syslist.get(*position as usize).cloned().unwrap_or_default()),
                    rest,
                ));
            }
            None => None,
        };
        let symbol = symbol.ok_or_else(|| self.undefined(variable))?;
        let value = match symbol.values.get(&symbol.index(variable, subscripts)?) {
            Some(value) => value.clone(),
            None if symbol.kind == Kind::Character => Value::Text(String::new()),
            None => Value::Number(0),
        };
        Ok((value, &[]))
    }

    /// Sets a symbol. One that is new, and has no subscript, becomes a local.
    pub(super) fn set(
        &mut self,
        globals: &mut Globals,
        variable: &Variable,
        subscripts: &[i32],
        (kind, value): (Kind, Value),
    ) -> Result<()> {
        if subscripts.is_empty() && !self.bindings.contains_key(&variable.name) {
            self.declare(None, variable, kind, &[])?;
        }
        let symbol = match self.bindings.get_mut(&variable.name) {
            Some(Binding::Parameter(_)) => return Err(variable.fault("is a parameter, which cannot be set")),
            Some(Binding::Local(symbol)) => Some(symbol),
            Some(Binding::Global) => globals.get_mut(&variable.name),
            None => None,
        };
        match symbol {
            Some(symbol) if symbol.kind == kind => {
                symbol.values.insert(symbol.index(variable, subscripts)?, value)
            }
            Some(_) => return Err(variable.fault("was declared with another type")),
            None => return Err(self.undefined(variable)),
        };
        Ok(())
    }

    pub(super) fn is_syslist(&self, variable: &Variable) -> bool {
        variable.name == "SYSLIST" && !self.syslist.is_empty()
    }

    fn undefined(&self, variable: &Variable) -> Fault {
        let names: Vec<_> =
            self.bindings.keys().take(limits::CANDIDATES).map(|name| format!("&{name}")).collect();
        variable
            .fault("is not a parameter or a declared SET symbol")
            .help("an ampersand in a string is written `&&`, and a period ends a variable symbol: `&A.B`")
            .suggesting(&format!("&{}", variable.name), names.iter().map(String::as_str))
    }
}

impl SetSymbol {
    fn index(&self, variable: &Variable, subscripts: &[i32]) -> Result<i32> {
        match (self.dimension, subscripts) {
            (None, []) => Ok(0),
            (None, _) => Err(variable
                .fault("has no dimension")
                .help("to follow it with a parenthesis, put a period between")),
            (Some(size), &[index]) if (1..=size).contains(&index) => Ok(index),
            (Some(size), _) => Err(variable.fault(format_args!("needs one subscript, from 1 to {size}"))),
        }
    }
}

impl Variable {
    fn fault(&self, predicate: impl fmt::Display) -> Fault {
        Fault::new(self.range.clone(), format!("`&{}` {predicate}", self.name))
    }
}

/// The part of an operand that subscripts pick from its sublists. One past the end is empty.
pub(super) fn element(mut operand: &str, variable: &Variable, subscripts: &[i32]) -> Result<Value> {
    for &subscript in subscripts {
        if subscript < 1 {
            return Err(
                variable.fault(format_args!("has the subscript {subscript}, but elements count from 1"))
            );
        }
        operand = elements(operand).get(subscript as usize - 1).copied().unwrap_or_default();
    }
    Ok(Value::Text(operand.into()))
}
