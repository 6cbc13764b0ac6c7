//! ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE.

use super::Lowerer;
use super::expression::{binary, number, test, value};
use super::moves::within;
use crate::check::tree::{self, Identifier, UpdateCorresponding};
use crate::{
    Action, Arithmetic, Expression, Label, Operator, Outcome, Receiver, Reference, Relation, Remainder,
    Rounding, Statement,
};

/// A receiver, after the steps of any calls in its subscripts.
type PreparedReceiver = (Vec<Statement>, Receiver);

impl Lowerer<'_> {
    pub(super) fn arithmetic(&mut self, statement: &tree::Arithmetic) {
        let (steps, value) = self.with_steps(|lowerer| lowerer.arithmetic_value(statement));
        let failure = (statement.size_error.exception.is_some() && !steps.is_empty()).then(|| self.label());
        match failure {
            Some(label) => self.emit(Action::Attempt(steps, label)),
            None => self.append(steps),
        }
        let prepare = |(item, rounding): &(Identifier, Rounding)| {
            self.with_steps(|lowerer| Receiver { item: lowerer.reference(item), rounding: *rounding })
        };
        let receivers: Vec<PreparedReceiver> = statement.receivers.iter().map(prepare).collect();
        if receivers.iter().skip(1).any(|(steps, _)| !steps.is_empty()) {
            let (value, outcome) = (self.held(value), self.size_error(statement, failure));
            let results = receivers.into_iter().map(|receiver| (value.clone(), receiver)).collect();
            return self.store_each(results, statement.update, outcome);
        }
        let (steps, receivers): (Vec<_>, Vec<_>) = receivers.into_iter().unzip();
        self.append(steps.concat());
        if let Some(remainder) = &statement.remainder {
            return self
                .remainder(value, receivers, remainder, |lowerer| lowerer.size_error(statement, failure));
        }
        let (update, outcome) = (statement.update, self.size_error(statement, failure));
        if let [receiver] = &receivers[..]
            && self.category_at(&receiver.item).is_sterling()
        {
            return self.calculate_sterling(value, update, receiver.clone(), outcome);
        }
        self.emit(Action::Arithmetic(Box::new(Arithmetic { value, update, receivers, outcome })));
    }

    fn arithmetic_value(&mut self, statement: &tree::Arithmetic) -> Expression {
        let truncates = |(receiver, rounding): &(Identifier, Rounding)| {
            *rounding == Rounding::Truncation && self.program[receiver.item].is_integer()
        };
        match &statement.second {
            Some((second, operator, is_left)) => {
                let (first, second) = (self.number(&statement.first), self.number(second));
                if *is_left { binary(second, *operator, first) } else { binary(first, *operator, second) }
            }
            None if statement.update.is_none() && statement.receivers.iter().all(truncates) => {
                self.number_for_whole_part(&statement.first)
            }
            None => self.number(&statement.first),
        }
    }

    /// The phrases of a statement. A function that cannot be computed comes to the first by `failure`.
    fn size_error(&mut self, statement: &tree::Arithmetic, failure: Option<Label>) -> Outcome {
        let mut outcome = self.outcome(&statement.size_error);
        if let Some(exception) = &mut outcome.exception {
            exception.splice(..0, self.block(|lowerer| lowerer.place(failure)));
        }
        outcome
    }

    /// The same expression over copies of its items, so that a change to those does not reach it.
    fn held(&mut self, expression: Expression) -> Expression {
        match expression {
            Expression::Item(item) => {
                let copy = self.temporary_like(&item);
                self.copy_bytes(&item, &copy);
                Expression::Item(copy)
            }
            Expression::Negate(operand) => Expression::Negate(self.held(*operand).into()),
            Expression::Binary(left, operator, right) => {
                binary(self.held(*left), operator, self.held(*right))
            }
            Expression::Number(_) | Expression::Float(_) | Expression::Wide(_) => expression,
        }
    }

    fn copy_bytes(&mut self, from: &Reference, to: &Reference) {
        let (from, to) = (self.as_text(from), self.as_text(to));
        self.copy(&from, &to);
    }

    /// Stores each result by a step of its own. A size error in any is taken after them all.
    fn store_each(
        &mut self,
        results: Vec<(Expression, PreparedReceiver)>,
        update: Option<Operator>,
        outcome: Outcome,
    ) {
        let failed = outcome.exception.is_some().then(|| self.counter(number(0)));
        for (value, (steps, receiver)) in results {
            self.append(steps);
            let exception =
                failed.as_ref().map(|failed| self.block(|lowerer| lowerer.set(failed, number(1))));
            let outcome = Outcome { exception, normal: Vec::new() };
            self.emit(Action::Arithmetic(Box::new(Arithmetic {
                value,
                update,
                receivers: vec![receiver],
                outcome,
            })));
        }
        if let Some(failed) = failed {
            self.conclude(test(&failed, Relation::Equal, number(1)), outcome);
        }
    }

    /// The remainder's subscripts are evaluated after the quotient is stored.
    fn remainder(
        &mut self,
        division: Expression,
        receivers: Vec<Receiver>,
        remainder: &Identifier,
        size_error: impl FnOnce(&mut Self) -> Outcome,
    ) {
        let (Expression::Binary(dividend, Operator::Divide, divisor), Ok([quotient])) =
            (division, <[_; 1]>::try_from(receivers))
        else {
            return self.mistyped("a remainder without one quotient", ());
        };
        let (mut delivery, mut remainder) = self.with_steps(|lowerer| lowerer.reference(remainder));
        if !delivery.is_empty() {
            let kept = self.temporary_like(&remainder);
            delivery.extend(self.block(|lowerer| lowerer.copy_bytes(&kept, &remainder)));
            remainder = kept;
        }
        let mut outcome = size_error(self);
        outcome.normal.splice(..0, delivery);
        self.emit(Action::Remainder(Box::new(Remainder {
            dividend: *dividend,
            divisor: *divisor,
            quotient,
            remainder,
            outcome,
        })));
    }

    pub(super) fn update_corresponding(&mut self, statement: &UpdateCorresponding) {
        let (from, to) = (self.frozen_reference(&statement.from), self.frozen_reference(&statement.to));
        let outcome = self.outcome(&statement.size_error);
        let results = statement.pairs.iter().map(|&(sender, receiver)| {
            (
                value(&within(&from, sender)),
                (Vec::new(), Receiver { item: within(&to, receiver), rounding: statement.rounding }),
            )
        });
        self.store_each(results.collect(), Some(statement.operator), outcome);
    }
}
