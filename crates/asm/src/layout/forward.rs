//! Lengths and duplication factors that name a symbol which is not yet defined.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Pass;
use crate::constant::{Constant, Purpose};
use crate::expression::Value;
use crate::input::Line;
use crate::limits;
use crate::operands::{self, Unquoted};
use crate::operation::{Directive, Operation};
use crate::report::{Fault, Result};
use crate::statement::Statement;

/// The `EQU` statements whose values do not depend on where they stand, by name.
pub(super) fn movable_equates(statements: &[Statement]) -> FxHashMap<&str, &Statement> {
    let equates =
        statements.iter().rev().filter(|it| it.operation == Some(Operation::Directive(Directive::Equ)));
    let movable = equates.filter(|it| !uses_location_counter(&it.line));
    movable.filter_map(|it| Some((it.line.label()?, it))).collect()
}

/// An asterisk that follows a term is a multiplication.
fn uses_location_counter(line: &Line) -> bool {
    Unquoted::new(&line.text, line.operands.clone())
        .any(|(at, byte, _)| byte == b'*' && b" (,+-*/".contains(&line.text.as_bytes()[at - 1]))
}

impl<'a> Pass<'a> {
    /// Reads an operand of `DC` or `DS`, and first any later `EQU` that it needs.
    pub(super) fn constant(
        &mut self,
        statement: &Statement,
        operand: &Range<usize>,
        purpose: Purpose,
    ) -> Result<Constant> {
        loop {
            match statement.line.read(operand, |it| Constant::parse(it, &self.scope(statement), purpose)) {
                Err(Fault { undefined: Some(name), .. }) if self.anticipate(&name, 0) => {}
                outcome => return outcome,
            }
        }
    }

    /// Defines the name of a constant whose duplication factor waits for it, as in `B DS (N)F` after
    /// `N EQU (B-A)/4`. Tells whether it did.
    pub(super) fn label_early(&mut self, statement: &'a Statement, operand: &Range<usize>) -> bool {
        let line = &statement.line;
        if !self.waiting.contains_key(line.name()) || !line.text[operand.clone()].starts_with('(') {
            return false;
        }
        let Some(end) = operands::closing(&line.text, operand.clone()) else { return false };
        let Ok(one) = self.constant(statement, &(end + 1..operand.end), Purpose::Storage) else {
            return false;
        };
        let mut place = self.layout.sections.here();
        place.offset = place.offset.next_multiple_of(one.alignment);
        self.label(statement, Value::at(place, one.length_attribute()));
        true
    }

    /// Defines a symbol by an `EQU` that has not been reached, if its value is known already.
    fn anticipate(&mut self, name: &str, depth: usize) -> bool {
        let Some(equate) = self.equates.remove(name).filter(|_| depth < limits::NESTING) else {
            return false;
        };
        while self.layout.symbols.get(name).is_none() {
            match self.equate(equate, self.layout.sections.here()) {
                Err(Fault { undefined: Some(other), .. }) if self.anticipate(&other, depth + 1) => {}
                Err(_) => return false,
                Ok(_) => {
                    self.equ(equate).ok();
                    self.anticipated.insert(equate.index);
                    break;
                }
            }
        }
        self.layout.symbols.get(name).is_some()
    }
}
