//! Defining symbols. An `EQU` that names a later symbol waits until that is defined.

use std::mem;
use std::ops::Range;

use rustc_hash::FxHashSet;
use s360_object::ADDRESS_LIMIT;

use super::{Content, Pass};
use crate::expression::{Scope, Value};
use crate::operands::is_symbol;
use crate::report::{Fault, Result};
use crate::sections::SectionOffset;
use crate::statement::Statement;

impl<'a> Pass<'a> {
    /// Defines the statement's name, if it has one.
    pub(super) fn label(&mut self, statement: &'a Statement, value: Value) {
        if statement.line.label().is_some() {
            self.define(statement, statement.line.name.clone(), value);
        }
    }

    /// Defines the symbol at `range`, and then those that waited for it.
    pub(super) fn define(&mut self, statement: &'a Statement, range: Range<usize>, value: Value) {
        let mut ready = self.enter(statement, range, value);
        while let Some((equate, here)) = ready.pop() {
            if let Some(value) = self.try_equate(equate, here) {
                ready.extend(self.enter(equate, equate.line.name.clone(), value));
            }
        }
    }

    /// Puts one symbol in the table, and gives the statements that waited for it.
    fn enter(
        &mut self,
        statement: &Statement,
        range: Range<usize>,
        value: Value,
    ) -> Vec<(&'a Statement, SectionOffset)> {
        let name = statement.line.text[range.clone()].to_ascii_uppercase();
        if !is_symbol(&name) {
            let help = "a symbol is a letter, `$`, `#` or `@`, followed by any of those and digits";
            self.report.fault(statement, Fault::new(range, format!("`{name}` is not a symbol")).help(help));
        } else if let Some(earlier) = self.layout.symbols.get(&name) {
            let diagnostic =
                Fault::new(range, format!("`{name}` is already defined")).in_statement(statement);
            let first = self.statements[earlier.statement].outermost_span();
            self.report.add(statement.index, diagnostic.with_note(first, "it was first defined here"));
        } else {
            for &(section, _) in &value.terms {
                self.layout.sections.number(section);
            }
            self.layout.symbols.define(&name, value, statement.index);
        }
        self.waiting.remove(&name).unwrap_or_default()
    }

    /// `name EQU expression[,length]`
    pub(super) fn equ(&mut self, statement: &'a Statement) -> Result<Content> {
        if statement.line.label().is_none() {
            return Err(Fault::new(statement.line.operation.clone(), "EQU needs a name"));
        }
        if let Some(value) = self.try_equate(statement, self.layout.sections.here()) {
            self.label(statement, value);
        }
        Ok(Content::Nothing)
    }

    /// The value for an `EQU`, or `None` if it has to wait. A faulty one gets zero.
    fn try_equate(&mut self, statement: &'a Statement, here: SectionOffset) -> Option<Value> {
        match self.equate(statement, here) {
            Err(Fault { undefined: Some(name), .. }) => {
                self.waiting.entry(name).or_default().push((statement, here));
                None
            }
            Ok(value) if value.is_absolute() && value.number < 0 => {
                let number = value.number.rem_euclid(ADDRESS_LIMIT.into());
                let message =
                    format!("a symbol has 24 bits and no sign, so {} becomes X'{number:06X}'", value.number);
                self.report.fault(statement, Fault::warning(statement.line.operands.clone(), message));
                Some(Value { number, ..value })
            }
            outcome => Some(self.report.check(statement, outcome).unwrap_or(Value::absolute(0))),
        }
    }

    pub(super) fn equate(&self, statement: &Statement, here: SectionOffset) -> Result<Value> {
        let scope = Scope::new(&self.layout.symbols, statement.index, here);
        statement.line.read(&statement.line.operands, |cursor| {
            let mut value = scope.expression(cursor)?;
            if cursor.eat(b',') {
                value.length = scope.absolute(cursor, "the length", 0..=u16::MAX.into())? as u32;
            }
            Ok(value)
        })
    }

    /// Reports each `EQU` that still waits, and gives it zero so that its uses do not fail too.
    pub(super) fn report_waiting_equates(&mut self) {
        let mut stuck: Vec<_> = mem::take(&mut self.waiting).into_values().flatten().collect();
        stuck.sort_by_key(|(statement, _)| statement.index);
        let names: FxHashSet<&str> = stuck.iter().map(|(statement, _)| statement.line.name()).collect();
        for &(statement, here) in &stuck {
            let Err(fault) = self.equate(statement, here) else { continue };
            let fault = match fault.undefined.as_deref() {
                Some(name) if names.contains(name) => {
                    let message = format!(
                        "`{name}` has no value, since its EQU depends on itself or on an undefined symbol"
                    );
                    Fault::new(fault.range.clone(), message)
                }
                _ => self.layout.symbols.with_suggestion(fault, self.report),
            };
            self.report.fault(statement, fault);
        }
        for (statement, _) in stuck {
            self.label(statement, Value::absolute(0));
        }
    }
}
