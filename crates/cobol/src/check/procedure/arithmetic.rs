//! ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE.

use super::CheckedStatement;
use crate::Operator;
use crate::check::tree::{Arithmetic, Expression, Identifier, Phrases, StatementKind};
use crate::check::{Category, Checker};
use crate::dialect::Form;
use crate::syntax::{self, Calculation};

/// What a statement asks of its receivers.
#[derive(Clone, Copy)]
struct Receiving {
    /// They only receive, and so may be edited.
    is_result: bool,
    takes_sterling: bool,
}

fn takes_sterling(operator: Operator) -> bool {
    matches!(operator, Operator::Add | Operator::Subtract)
}

impl<'a> Checker<'a> {
    pub(super) fn arithmetic(&mut self, written: &'a syntax::Arithmetic<'a>) -> CheckedStatement {
        let (mut second, mut update) = (None, None);
        let (first, takes_sterling) = match &written.calculation {
            Calculation::Compute(value) => (self.arithmetic_operand(value), false),
            Calculation::Sum(operands) => (self.sum(operands, true), true),
            Calculation::Update(operator, operands) => {
                update = Some(*operator);
                (self.sum(operands, takes_sterling(*operator)), takes_sterling(*operator))
            }
            Calculation::Giving { sum, operator, second: operand, is_reversed } => {
                let first = self.sum(sum, takes_sterling(*operator));
                second = Some((self.amount(operand, takes_sterling(*operator)), *operator, *is_reversed));
                (first, takes_sterling(*operator))
            }
        };
        let receiving = Receiving { is_result: update.is_none(), takes_sterling };
        let receivers: Vec<_> = written
            .receivers
            .iter()
            .map(|(receiver, rounding)| (self.receiver(receiver, receiving), *rounding))
            .collect();
        if let Some((extra, _)) = receivers.get(1) {
            self.report.require_for(Form::SeveralReceivers, extra.span, self.quoted(extra.item));
        }
        let remainder = written.remainder.as_ref().map(|(word, remainder)| {
            let remainder = self.receiver(remainder, receiving);
            let is_floating = |item: &Identifier| self.category(item) == Category::Floating;
            if is_floating(&remainder) || receivers.iter().any(|(quotient, _)| is_floating(quotient)) {
                self.report.error(
                    *word,
                    "REMAINDER cannot be used with a floating-point result",
                    "use fixed-point items",
                );
            }
            remainder
        });
        let size_error = self.size_error(&written.size_error);
        Ok(StatementKind::Arithmetic(Box::new(Arithmetic {
            first,
            second,
            update,
            receivers,
            remainder,
            size_error,
        }))
        .into())
    }

    fn sum(&mut self, operands: &[syntax::Expression<'a>], takes_sterling: bool) -> Expression {
        let amounts = operands.iter().map(|operand| self.amount(operand, takes_sterling));
        amounts
            .reduce(|sum, next| Expression::binary(sum, Operator::Add, next))
            .unwrap_or(Expression::integer(0))
    }

    fn amount(&mut self, written: &syntax::Expression<'a>, takes_sterling: bool) -> Expression {
        let term = self.term(written);
        if takes_sterling && term.category == Category::Sterling {
            term.value
        } else {
            self.arithmetic_value(term)
        }
    }

    fn receiver(
        &mut self,
        written: &syntax::Expression<'a>,
        Receiving { is_result, takes_sterling }: Receiving,
    ) -> Identifier {
        let term = self.term(written);
        let is_fit = match term.category {
            Category::Report => is_result,
            Category::Sterling => takes_sterling,
            Category::SterlingReport => takes_sterling && is_result,
            category => category.is_numeric(),
        };
        match term.value {
            Expression::Item(item) if is_fit => {
                self.check_not_line_counter(&item);
                item
            }
            _ => {
                let help = if is_result {
                    "name a numeric or report item"
                } else {
                    "name a numeric item, or add GIVING"
                };
                let message =
                    format!("{} cannot receive the result of this arithmetic", self.described(&term));
                self.report.error(term.span, message, help);
                Identifier::plain(self.unknown_item(), term.span)
            }
        }
    }

    /// With only the NOT phrase, a size error still leaves the receivers alone.
    pub(super) fn size_error(&mut self, written: &'a syntax::Phrases<'a>) -> Phrases {
        let mut phrases = self.phrases(written);
        if written.written.is_some() {
            phrases.exception.get_or_insert_default();
        }
        phrases
    }
}
