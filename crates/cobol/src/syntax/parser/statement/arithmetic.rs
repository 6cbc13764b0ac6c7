//! ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE.

use super::Parsed;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::parser::Parser;
use crate::syntax::{Arithmetic, Calculation, Expression, Phrase, StatementKind, UpdateCorresponding};
use crate::{Operator, Rounding};

/// Operands, each with what a ROUNDED after it says.
type Receivers<'a> = Vec<(Expression<'a>, Rounding)>;

const MODES: [(&str, Rounding); 8] = [
    ("AWAY-FROM-ZERO", Rounding::AwayFromZero),
    ("NEAREST-AWAY-FROM-ZERO", Rounding::Nearest),
    ("NEAREST-EVEN", Rounding::NearestEven),
    ("NEAREST-TOWARD-ZERO", Rounding::NearestTowardZero),
    ("PROHIBITED", Rounding::Prohibited),
    ("TOWARD-GREATER", Rounding::TowardGreater),
    ("TOWARD-LESSER", Rounding::TowardLesser),
    ("TRUNCATION", Rounding::Truncation),
];

impl<'a> Parser<'a> {
    /// `ADD operand... {TO receiver... | [TO operand] GIVING receiver...} [ON SIZE ERROR ...]`
    pub(super) fn add(&mut self) -> Parsed<'a> {
        if self.take("CORRESPONDING|CORR") {
            return self.update_corresponding("TO", Operator::Add, "[END-ADD]");
        }
        let sum = self.sum()?;
        let calculation = if self.take("GIVING") {
            if sum.len() == 1 {
                self.report.error_if_strict(
                    self.body.verb,
                    "ADD with GIVING needs two operands or more",
                    "use MOVE",
                );
            }
            (Calculation::Sum(sum), self.receivers()?)
        } else {
            self.expect("TO")?;
            self.operate(sum, Operator::Add)?
        };
        self.finish(calculation, "[END-ADD]")
    }

    /// `SUBTRACT operand... FROM {receiver... | operand GIVING receiver...} [ON SIZE ERROR ...]`
    pub(super) fn subtract(&mut self) -> Parsed<'a> {
        if self.take("CORRESPONDING|CORR") {
            return self.update_corresponding("FROM", Operator::Subtract, "[END-SUBTRACT]");
        }
        let sum = self.sum()?;
        self.expect("FROM")?;
        let calculation = self.operate(sum, Operator::Subtract)?;
        self.finish(calculation, "[END-SUBTRACT]")
    }

    /// `MULTIPLY operand BY {receiver... | operand GIVING receiver...} [ON SIZE ERROR ...]`
    pub(super) fn multiply(&mut self) -> Parsed<'a> {
        let multiplier = vec![self.operand()?];
        self.expect("BY")?;
        let calculation = self.operate(multiplier, Operator::Multiply)?;
        self.finish(calculation, "[END-MULTIPLY]")
    }

    /// `DIVIDE operand {INTO receiver... | {INTO | BY} operand GIVING receiver... [REMAINDER identifier]}
    /// [ON SIZE ERROR ...]`
    pub(super) fn divide(&mut self) -> Parsed<'a> {
        let (sum, operator) = (vec![self.operand()?], Operator::Divide);
        let calculation = if self.take("BY") {
            self.report.require(Form::DivideBy, self.previous().span);
            let second = self.operand()?;
            self.expect("GIVING")?;
            (
                Calculation::Giving { sum, operator, second: second.into(), is_reversed: false },
                self.receivers()?,
            )
        } else {
            self.expect("INTO")?;
            self.operate(sum, operator)?
        };
        self.finish(calculation, "[END-DIVIDE]")
    }

    /// `COMPUTE receiver... = expression [ON SIZE ERROR ...]`
    pub(super) fn compute(&mut self) -> Parsed<'a> {
        let receivers = self.receivers()?;
        self.expect("=|EQUAL|EQUALS")?;
        let value = self.expression()?;
        if self.at_literal() || self.at("(") || self.at_declared() {
            return Err(self.expected("an operator with a space on each side"));
        }
        self.finish((Calculation::Compute(value), receivers), "[END-COMPUTE]")
    }

    /// `group connective group [ROUNDED] [ON SIZE ERROR ...]`
    fn update_corresponding(&mut self, connective: &str, operator: Operator, terminator: &str) -> Parsed<'a> {
        self.report.require(Form::Corresponding, self.body.verb);
        let from = self.identifier()?;
        self.expect(connective)?;
        let (to, rounding) = (self.identifier()?, self.rounding()?);
        let size_error = self.phrases(Phrase::SizeError);
        self.take(terminator);
        Ok(StatementKind::UpdateCorresponding(Box::new(UpdateCorresponding {
            from,
            to,
            operator,
            rounding,
            size_error,
        }))
        .into())
    }

    fn sum(&mut self) -> Fallible<Vec<Expression<'a>>> {
        let operands = self.several(Self::at_operand, Self::operand)?;
        self.limit_operators(operands.len() - 1)?;
        Ok(operands)
    }

    /// What follows TO, FROM, BY or INTO: receivers to update with `sum`, or an operand and GIVING.
    fn operate(
        &mut self,
        sum: Vec<Expression<'a>>,
        operator: Operator,
    ) -> Fallible<(Calculation<'a>, Receivers<'a>)> {
        let receivers = self.receivers()?;
        if !self.take("GIVING") {
            return Ok((Calculation::Update(operator, sum), receivers));
        }
        let giving = self.previous().span;
        let Ok([(second, Rounding::Truncation)]) = <[_; 1]>::try_from(receivers) else {
            let help = "put the receivers, and ROUNDED, after it";
            return Err(self.report.error(giving, "one operand must come before GIVING", help));
        };
        if operator == Operator::Add {
            self.report.require(Form::AddToGiving, giving);
        }
        let is_reversed = matches!(operator, Operator::Subtract | Operator::Divide);
        Ok((Calculation::Giving { sum, operator, second: second.into(), is_reversed }, self.receivers()?))
    }

    fn receivers(&mut self) -> Fallible<Receivers<'a>> {
        self.several(|parser| parser.at_name() && !parser.at("EQUALS"), Self::receiver)
    }

    /// `operand [ROUNDED]`
    fn receiver(&mut self) -> Fallible<(Expression<'a>, Rounding)> {
        Ok((self.operand()?, self.rounding()?))
    }

    /// `[ROUNDED [MODE IS mode]]`
    fn rounding(&mut self) -> Fallible<Rounding> {
        if !self.take("ROUNDED") {
            return Ok(Rounding::Truncation);
        }
        let word = self.peek();
        if !self.take("MODE [IS]") {
            return Ok(self.default_rounding);
        }
        self.report.require(Form::RoundedMode, word.span);
        self.rounding_mode()
    }

    pub(in crate::syntax::parser) fn rounding_mode(&mut self) -> Fallible<Rounding> {
        self.choose(&MODES)
            .ok_or_else(|| self.expected_among("a mode of rounding", MODES.map(|(word, _)| word)))
    }

    /// `[REMAINDER identifier] [ON SIZE ERROR ...] [terminator]`
    fn finish(
        &mut self,
        (calculation, receivers): (Calculation<'a>, Receivers<'a>),
        terminator: &str,
    ) -> Parsed<'a> {
        let divides = matches!(
            calculation,
            Calculation::Update(Operator::Divide, _) | Calculation::Giving { operator: Operator::Divide, .. }
        );
        let mut remainder = None;
        if divides && self.take("REMAINDER") {
            let word = self.previous().span;
            remainder = Some((word, self.receiver()?.0.into()));
            if receivers.len() > 1 || matches!(calculation, Calculation::Update(..)) {
                let help = "write `GIVING quotient REMAINDER rest`";
                return Err(self.report.error(word, "REMAINDER needs GIVING and one quotient", help));
            }
        }
        let size_error = self.phrases(Phrase::SizeError);
        self.take(terminator);
        Ok(StatementKind::Arithmetic(Box::new(Arithmetic { calculation, receivers, remainder, size_error }))
            .into())
    }
}
