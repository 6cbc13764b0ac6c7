//! Named constants: level 78, and the expressions that give them their values.

use crate::parser::Parser;
use crate::parser::literal::Constant;
use crate::parser::names::Meaning;
use crate::report::Parsed;
use crate::{Expression, Literal, Number, limits};

/// The value of an expression of whole numbers, in which division drops the remainder.
fn evaluate(expression: &Expression) -> Option<i128> {
    match expression {
        Expression::Number(Number { value, scale: 0, .. }) => Some(*value),
        Expression::Negate(operand) => evaluate(operand)?.checked_neg(),
        Expression::Binary(left, operator, right) => operator.on_integers(evaluate(left)?, evaluate(right)?),
        _ => None,
    }
}

impl Parser<'_> {
    pub(super) fn at_constant_entry(&self) -> bool {
        self.at_level() && (*self.peek().text == *"78" || self.ahead(2).spells("CONSTANT"))
    }

    /// `78 name VALUE IS {literal | expression}`, or `01 name CONSTANT AS ...`
    pub(super) fn constant_entry(&mut self) -> Parsed<()> {
        let level = self.advance();
        self.later_form(level.span, "level 78");
        let name = self.new_name()?;
        if !self.take("CONSTANT [IS] [GLOBAL] [AS]") {
            self.expect("VALUE [IS]")?;
        }
        if self.at("NEXT|START") {
            return Err(
                self.unsupported(self.peek().span, "a constant that is an offset, with NEXT or START OF,")
            );
        }
        let is_alone = self.ahead(1).is(".") || !self.at_integer();
        let constant =
            if self.at_constant() && is_alone { self.constant()? } else { self.constant_expression()? };
        self.declare_unique(name, Meaning::Constant(constant), true);
        Ok(())
    }

    fn constant_expression(&mut self) -> Parsed<Constant> {
        let start = self.peek().span;
        let expression = self.expression();
        self.confused = false;
        let number = evaluate(&expression?).map(Number::integer);
        let number =
            number.filter(|number| usize::from(number.digits) <= limits::DIGITS).ok_or_else(|| {
                let help = "use whole numbers and constants, with a result of at most 18 digits";
                self.error(self.since(start), "this expression has no constant value", help)
            })?;
        Ok(Constant::Literal(Literal::Number(number)))
    }

    /// A picture with each constant between parentheses replaced by its value.
    pub(super) fn with_constants(&self, picture: &str) -> String {
        let replaced = picture.split_inclusive(['(', ')']).map(|piece| {
            match piece.strip_suffix(')').and_then(|name| self.meaning_of(name)) {
                Some(Meaning::Constant(Constant::Literal(Literal::Number(number)))) if number.scale == 0 => {
                    format!("{})", number.value)
                }
                _ => piece.to_owned(),
            }
        });
        replaced.collect()
    }
}
