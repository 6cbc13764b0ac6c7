//! Putting out steps.

use super::Lowerer;
use crate::{
    Action, Arithmetic, Condition, Expression, Label, Literal, Operand, Operator, Outcome, Receiver,
    Reference, Rounding, Statement, limits,
};

impl Lowerer<'_> {
    pub(super) fn emit(&mut self, action: Action) {
        self.spend(1);
        self.steps.push(Statement { action, span: self.verb });
    }

    pub(super) fn emit_each<T>(&mut self, all: &[T], action: impl Fn(&T) -> Action) {
        for each in all {
            self.emit(action(each));
        }
    }

    /// Counts steps and tests against the limit, since a short text can ask for very many.
    pub(super) fn spend(&mut self, steps: usize) {
        limits::spend_steps(self.report, &mut self.totals.steps, steps, self.verb);
    }

    /// The steps that `build` puts out, and what it gives.
    pub(super) fn with_steps<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> (Vec<Statement>, T) {
        let outer = std::mem::take(&mut self.steps);
        let built = build(self);
        (std::mem::replace(&mut self.steps, outer), built)
    }

    /// The steps that `build` puts out.
    pub(super) fn block(&mut self, build: impl FnOnce(&mut Self)) -> Vec<Statement> {
        self.with_steps(build).0
    }

    pub(super) fn append(&mut self, steps: Vec<Statement>) {
        self.steps.extend(steps);
    }

    pub(super) fn when(&mut self, condition: Condition, build: impl FnOnce(&mut Self)) {
        self.either(condition, build, |_| ());
    }

    pub(super) fn either(
        &mut self,
        condition: Condition,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        let (then, otherwise) = (self.block(then), self.block(otherwise));
        self.emit(Action::If(condition, then, otherwise));
    }

    pub(super) fn repeat_until(&mut self, condition: Condition, build: impl FnOnce(&mut Self)) {
        let steps = self.block(build);
        self.emit(Action::Until(condition, steps));
    }

    pub(super) fn jump_if(&mut self, condition: Condition, label: Label) {
        self.when(condition, |lowerer| lowerer.emit(Action::Jump(label)));
    }

    /// If the condition holds, carries out `steps` and goes to `end`.
    pub(super) fn alternative(&mut self, condition: Condition, steps: Vec<Statement>, end: Label) {
        self.when(condition, |lowerer| {
            lowerer.append(steps);
            lowerer.emit(Action::Jump(end));
        });
    }

    /// Takes the exception of `outcome` if the condition holds, and otherwise its normal course.
    pub(super) fn conclude(&mut self, condition: Condition, outcome: Outcome) {
        if outcome.exception.is_some() || !outcome.normal.is_empty() {
            self.emit(Action::If(condition, outcome.exception.unwrap_or_default(), outcome.normal));
        }
    }

    pub(super) fn label(&mut self) -> Label {
        self.totals.labels += 1;
        Label(self.totals.labels)
    }

    pub(super) fn label_here(&mut self) -> Label {
        let label = self.label();
        self.emit(Action::Label(label));
        label
    }

    /// Puts here a label that has been asked for, if one has.
    pub(super) fn place(&mut self, label: Option<Label>) {
        if let Some(label) = label {
            self.emit(Action::Label(label));
        }
    }

    /// A MOVE that the back end can make as it stands.
    pub(super) fn copy(&mut self, from: &Reference, to: &Reference) {
        self.emit(Action::Move(Operand::Item(from.clone()), to.clone()));
    }

    pub(super) fn set(&mut self, receiver: &Reference, value: Expression) {
        match value {
            Expression::Item(item) => self.copy(&item, receiver),
            Expression::Number(number) => {
                self.emit(Action::Move(Operand::Literal(Literal::Number(number)), receiver.clone()))
            }
            _ => self.calculate(receiver, None, value),
        }
    }

    pub(super) fn add(&mut self, value: Expression, receiver: &Reference) {
        self.calculate(receiver, Some(Operator::Add), value);
    }

    pub(super) fn calculate(&mut self, receiver: &Reference, update: Option<Operator>, value: Expression) {
        let receivers = vec![Receiver { item: receiver.clone(), rounding: Rounding::Truncation }];
        self.emit(Action::Arithmetic(Box::new(Arithmetic {
            value,
            update,
            receivers,
            outcome: Outcome::default(),
        })));
    }
}
