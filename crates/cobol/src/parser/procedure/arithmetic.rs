//! ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE.

use super::build::binary;
use super::term::{Category, Term, Value};
use crate::parser::Parser;
use crate::report::Parsed;
use crate::{Action, Arithmetic, Expression, Operator, Outcome, Receiver, Remainder};

/// An operand after TO, FROM, BY or INTO, and whether ROUNDED follows it.
type Target = (Term, bool);

/// What a statement calculates, and where that goes.
pub(super) struct Calculation {
    pub(super) value: Expression,
    pub(super) update: Option<Operator>,
    pub(super) receivers: Vec<Receiver>,
}

impl Parser<'_> {
    /// `ADD operand... {TO receiver... | [TO operand] GIVING receiver...} [ON SIZE ERROR ...]`
    pub(super) fn add_statement(&mut self) -> Parsed<()> {
        if self.take("CORRESPONDING|CORR") {
            self.update_corresponding("TO", Operator::Add)?;
        } else {
            let sum = self.sum()?;
            let calculation = if self.take("GIVING") {
                if !matches!(sum, Expression::Binary(..)) {
                    self.frown(self.body.verb, "ADD with GIVING needs two operands or more", "use MOVE");
                }
                self.giving(sum, true)?
            } else {
                self.expect("TO")?;
                self.operate(sum, Operator::Add)?
            };
            self.finish(calculation);
        }
        self.take("[END-ADD]");
        Ok(())
    }

    /// `SUBTRACT operand... FROM {receiver... | operand GIVING receiver...} [ON SIZE ERROR ...]`
    pub(super) fn subtract(&mut self) -> Parsed<()> {
        if self.take("CORRESPONDING|CORR") {
            self.update_corresponding("FROM", Operator::Subtract)?;
        } else {
            let sum = self.sum()?;
            self.expect("FROM")?;
            let calculation = self.operate(sum, Operator::Subtract)?;
            self.finish(calculation);
        }
        self.take("[END-SUBTRACT]");
        Ok(())
    }

    /// `MULTIPLY operand BY {receiver... | operand GIVING receiver...} [ON SIZE ERROR ...]`
    pub(super) fn multiply(&mut self) -> Parsed<()> {
        let multiplier = self.operand(false)?;
        self.expect("BY")?;
        let calculation = self.operate(multiplier, Operator::Multiply)?;
        self.finish(calculation);
        self.take("[END-MULTIPLY]");
        Ok(())
    }

    /// `DIVIDE operand {INTO receiver... | {INTO | BY} operand GIVING receiver... [REMAINDER identifier]}
    /// [ON SIZE ERROR ...]`
    pub(super) fn divide(&mut self) -> Parsed<()> {
        let first = self.operand(false)?;
        let calculation = if self.take("BY") {
            self.later_form(self.previous().span, "DIVIDE with BY; it has INTO");
            let divisor = self.operand(false)?;
            self.expect("GIVING")?;
            self.giving(binary(first, Operator::Divide, divisor), false)?
        } else {
            self.expect("INTO")?;
            self.operate(first, Operator::Divide)?
        };
        if self.take("REMAINDER") {
            self.remainder(calculation)?;
        } else {
            self.finish(calculation);
        }
        self.take("[END-DIVIDE]");
        Ok(())
    }

    fn remainder(&mut self, calculation: Calculation) -> Parsed<()> {
        let word = self.previous().span;
        let target = self.target()?;
        let remainder = self.receiver(target, true, false).item;
        let (Expression::Binary(dividend, _, divisor), Ok([quotient])) =
            (calculation.value, <[_; 1]>::try_from(calculation.receivers))
        else {
            return Err(self.error(
                word,
                "REMAINDER needs GIVING and one quotient",
                "write `GIVING quotient REMAINDER rest`",
            ));
        };
        if [&quotient.item, &remainder].iter().any(|item| self.category_at(item) == Category::Floating) {
            self.error(
                word,
                "REMAINDER cannot be used with a floating-point result",
                "use fixed-point items",
            );
        }
        let outcome = self.size_error();
        self.emit(Action::Remainder(Box::new(Remainder {
            dividend: *dividend,
            divisor: *divisor,
            quotient,
            remainder,
            outcome,
        })));
        Ok(())
    }

    /// `COMPUTE receiver... = expression [ON SIZE ERROR ...]`
    pub(super) fn compute(&mut self) -> Parsed<()> {
        let targets = self.targets()?;
        let receivers = targets.into_iter().map(|target| self.receiver(target, true, false)).collect();
        self.expect("=|EQUAL|EQUALS")?;
        let formula = self.formula()?;
        let value = self.arithmetic_operand(formula);
        if self.at_constant() || self.at("(") || self.meaning_ahead().is_some() {
            return Err(self.expected("an operator, with a space on each side,"));
        }
        self.finish(Calculation { value, update: None, receivers });
        self.take("[END-COMPUTE]");
        Ok(())
    }

    fn operand(&mut self, takes_sterling: bool) -> Parsed<Expression> {
        let term = self.term()?;
        Ok(self.operand_value(term, takes_sterling))
    }

    fn operand_value(&mut self, term: Term, takes_sterling: bool) -> Expression {
        match &term.value {
            Value::Item(item) if takes_sterling && self.category(&term) == Category::Sterling => {
                Expression::Item(self.pence_of(item))
            }
            _ => self.arithmetic_operand(term),
        }
    }

    fn sum(&mut self) -> Parsed<Expression> {
        let mut sum = self.operand(true)?;
        while self.at_term() {
            let next = self.operand(true)?;
            sum = self.join(sum, Operator::Add, next)?;
        }
        Ok(sum)
    }

    /// What follows TO, FROM, BY or INTO: receivers to update with `first`, or an operand and GIVING.
    fn operate(&mut self, first: Expression, operator: Operator) -> Parsed<Calculation> {
        let takes_sterling = matches!(operator, Operator::Add | Operator::Subtract);
        let targets = self.targets()?;
        if !self.take("GIVING") {
            let receivers =
                targets.into_iter().map(|target| self.receiver(target, false, takes_sterling)).collect();
            return Ok(Calculation { value: first, update: Some(operator), receivers });
        }
        let giving = self.previous().span;
        let Ok([(second, false)]) = <[_; 1]>::try_from(targets) else {
            return Err(self.error(
                giving,
                "one operand must come before GIVING",
                "put the receivers, and ROUNDED, after it",
            ));
        };
        if operator == Operator::Add {
            self.later_form(giving, "ADD with both TO and GIVING");
        }
        let second = self.operand_value(second, takes_sterling);
        let value = match operator {
            Operator::Add | Operator::Multiply => binary(first, operator, second),
            _ => binary(second, operator, first),
        };
        self.giving(value, takes_sterling)
    }

    fn giving(&mut self, value: Expression, takes_sterling: bool) -> Parsed<Calculation> {
        let receivers =
            self.targets()?.into_iter().map(|target| self.receiver(target, true, takes_sterling)).collect();
        Ok(Calculation { value, update: None, receivers })
    }

    fn target(&mut self) -> Parsed<Target> {
        let target = (self.term()?, self.take("ROUNDED"));
        if self.at("MODE") {
            return Err(self.unsupported(self.peek().span, "ROUNDED MODE"));
        }
        Ok(target)
    }

    fn targets(&mut self) -> Parsed<Vec<Target>> {
        let targets = self.several(Self::at_name, Self::target)?;
        if let Some((second, _)) = targets.get(1) {
            self.later_form(
                second.span,
                &format!("arithmetic with a second receiver, such as {}", self.quoted_term(second)),
            );
        }
        Ok(targets)
    }

    /// `is_result` says that it only receives, and so may be edited.
    fn receiver(&mut self, (term, rounded): Target, is_result: bool, takes_sterling: bool) -> Receiver {
        let is_fit = match self.category(&term) {
            Category::Report => is_result,
            Category::Sterling => takes_sterling,
            Category::SterlingReport => takes_sterling && is_result,
            category => category.is_numeric(),
        };
        let item = match term.value {
            Value::Item(item) if is_fit => item,
            _ => {
                let help = if is_result {
                    "name a numeric or report item"
                } else {
                    "name a numeric item, or add GIVING"
                };
                self.error(
                    term.span,
                    format!("{} cannot receive the result of this arithmetic", self.described(&term)),
                    help,
                );
                let unknown = self.unknown_item();
                self.plain(unknown)
            }
        };
        Receiver { item, rounded }
    }

    /// With only the NOT phrase, a size error still leaves the receivers alone.
    pub(super) fn size_error(&mut self) -> Outcome {
        let before = self.at;
        let mut outcome = self.outcome("[ON] SIZE ERROR");
        if self.at > before {
            outcome.exception.get_or_insert_default();
        }
        outcome
    }

    fn finish(&mut self, calculation: Calculation) {
        let outcome = self.size_error();
        if matches!(
            self.category_at(&calculation.receivers[0].item),
            Category::Sterling | Category::SterlingReport
        ) {
            return self.calculate_sterling(calculation, outcome);
        }
        let Calculation { value, update, receivers } = calculation;
        self.emit(Action::Arithmetic(Box::new(Arithmetic { value, update, receivers, outcome })));
    }
}
