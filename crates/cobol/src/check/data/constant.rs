//! Named constants: level 78, and the expressions that give them their values.

use crate::check::names::Meaning;
use crate::check::tree::Expression;
use crate::check::{Checker, Constant};
use crate::report::{Fallible, Reported};
use crate::syntax::{LastEntry, Measure};
use crate::text::Token;
use crate::{Literal, Number, syntax};

/// The value of an expression of whole numbers, in which division drops the remainder.
fn evaluate(expression: &Expression) -> Option<i128> {
    match expression {
        Expression::Negate(operand) => evaluate(operand)?.checked_neg(),
        Expression::Binary(left, operator, right) => operator.on_integers(evaluate(left)?, evaluate(right)?),
        other => other.whole_number(),
    }
}

impl<'a> Checker<'a> {
    pub(super) fn constant_entry(&mut self, name: &'a Token, value: &syntax::Expression<'a>) {
        let meaning = self.constant_value(value).map_or(Meaning::Faulty, Meaning::Constant);
        self.report.unmute();
        self.declare_unique(name, meaning, true);
    }

    fn constant_value(&mut self, written: &syntax::Expression<'a>) -> Fallible<Constant> {
        let value = match self.term(written).value {
            _ if self.report.is_muted() => return Err(Reported),
            Expression::Constant(constant) => return Ok(constant),
            expression => evaluate(&expression).map(Number::integer),
        };
        let number =
            value.filter(|number| usize::from(number.digits) <= self.rules.most_digits).ok_or_else(|| {
                let help = &format!(
                    "use whole numbers and constants, with a result of at most {} digits",
                    self.rules.most_digits
                );
                self.report.error(written.span, "this expression has no constant value", help)
            })?;
        Ok(Constant::Literal(Literal::Number(number)))
    }

    /// The value of `measure`, which begins with `word`.
    pub(in crate::check) fn measure(&mut self, measure: &Measure<'a>, word: &Token) -> Fallible<u32> {
        match measure {
            Measure::LengthOf(name) => self.resolve_item(name).map(|item| self.program[item].length),
            Measure::StartOf(name) => self.resolve_item(name).map(|item| self.program[item].offset),
            Measure::Next(entry) => entry.and_then(|entry| self.offset_after(entry)).ok_or_else(|| {
                self.report.error(
                    word.span,
                    "NEXT follows no item",
                    "put this entry after an item of a record",
                )
            }),
        }
    }

    /// For a table, that of its second element.
    fn offset_after(&self, entry: LastEntry) -> Option<u32> {
        let item = self.program.items.iter().rev().find(|item| item.span == entry.span)?;
        Some(item.offset + if item.children.is_empty() || entry.has_type { item.length } else { 0 })
    }

    /// A picture with each constant between parentheses replaced by its value.
    pub(super) fn with_constants(&self, picture: &str) -> Fallible<String> {
        let replaced = picture.split_inclusive(['(', ')']).map(|piece| {
            match piece.strip_suffix(')').and_then(|name| self.meaning_of(name)) {
                Some(Meaning::Constant(Constant::Literal(Literal::Number(number)))) if number.scale == 0 => {
                    Ok(format!("{})", number.value))
                }
                Some(Meaning::Faulty) => Err(Reported),
                _ => Ok(piece.to_owned()),
            }
        });
        replaced.collect()
    }
}
