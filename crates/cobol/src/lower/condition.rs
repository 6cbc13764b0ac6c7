//! Conditions, and the statements that choose by them: IF and EVALUATE.

use std::mem::replace;

use super::Lowerer;
use super::expression::{joined, not, number, test, truth};
use super::operand::Term;
use crate::check::Constant;
use crate::check::tree::{self, Block, Evaluate, Identifier};
use crate::{Action, Condition, Literal, Reference, Relation, ValueRange};

/// What the limit of steps is charged for each copy of a subject's condition.
const COPIED_CONDITION: usize = 8;

/// A subject of EVALUATE, with any calls in it already made.
pub(super) enum Subject {
    Value(Term),
    Condition(Condition),
}

impl Lowerer<'_> {
    pub(super) fn condition(&mut self, condition: &tree::Condition) -> Condition {
        match condition {
            tree::Condition::Compare(left, relation, right) => self.compare(left, *relation, right),
            tree::Condition::IsNumeric(subject) => self.test_item(subject, Self::is_numeric),
            tree::Condition::Class(subject, members) => {
                self.test_item(subject, |_, item| Condition::Class(item, members.clone()))
            }
            tree::Condition::HasValue(variable, index) => self.has_value(variable, *index),
            tree::Condition::FormOverflow(file) => Condition::FormOverflow(*file),
            tree::Condition::Switch(switch) => Condition::Switch(*switch),
            tree::Condition::Subject(index) => self.subject_condition(*index),
            tree::Condition::AgreesWithSubject(index, object) => {
                let (subject, object) = (self.subject_condition(*index), self.condition(object));
                let both = Condition::All(vec![subject.clone(), object.clone()]);
                Condition::Any(vec![both, Condition::All(vec![not(subject), not(object)])])
            }
            tree::Condition::Not(inner) => not(self.condition(inner)),
            tree::Condition::All(parts) => {
                joined(parts.iter().map(|part| self.condition(part)).collect(), Condition::All)
            }
            tree::Condition::Any(parts) => {
                joined(parts.iter().map(|part| self.condition(part)).collect(), Condition::Any)
            }
        }
    }

    /// The condition that `build` gives, with the steps that it puts out taken each time it is tested.
    fn prepared(&mut self, build: impl FnOnce(&mut Self) -> Condition) -> Condition {
        let (steps, condition) = self.with_steps(build);
        if steps.is_empty() { condition } else { Condition::Prepared(steps, Box::new(condition)) }
    }

    pub(super) fn compare(
        &mut self,
        left: &tree::Expression,
        relation: Relation,
        right: &tree::Expression,
    ) -> Condition {
        if self.report.is_abandoned() {
            return truth(true);
        }
        self.prepared(|lowerer| {
            let (left, right) = lowerer.compared_terms(left, relation, right);
            lowerer.comparison(left, relation, right)
        })
    }

    fn test_item(
        &mut self,
        subject: &tree::Expression,
        test: impl FnOnce(&mut Self, Reference) -> Condition,
    ) -> Condition {
        self.prepared(|lowerer| match lowerer.term(subject) {
            Term::Item(item) => test(lowerer, item),
            Term::Constant(_) | Term::Calculated(_) => lowerer.mistyped("a literal", truth(true)),
        })
    }

    fn has_value(&mut self, variable: &Identifier, index: usize) -> Condition {
        if self.report.is_abandoned() {
            return truth(true);
        }
        self.prepared(|lowerer| {
            let variable = lowerer.reference(variable);
            let ranges = lowerer.program[variable.item].conditions[index].values.clone();
            joined(
                ranges.into_iter().map(|range| lowerer.is_in_range(&variable, range)).collect(),
                Condition::Any,
            )
        })
    }

    fn is_in_range(&mut self, variable: &Reference, ValueRange { first, last }: ValueRange) -> Condition {
        let mut compare = |relation, literal: Literal| {
            self.prepared(|lowerer| {
                lowerer.comparison(
                    Term::Item(variable.clone()),
                    relation,
                    Term::Constant(Constant::Literal(literal)),
                )
            })
        };
        match last {
            None => compare(Relation::Equal, first),
            Some(last) => {
                Condition::All(vec![compare(Relation::NotLess, first), compare(Relation::NotGreater, last)])
            }
        }
    }

    fn subject_condition(&mut self, index: usize) -> Condition {
        self.spend(COPIED_CONDITION);
        match &self.subjects[index] {
            Subject::Condition(condition) => condition.clone(),
            Subject::Value(_) => self.mistyped("a value", truth(true)),
        }
    }

    pub(super) fn if_statement(&mut self, condition: &tree::Condition, then: &Block, otherwise: &Block) {
        let action = Action::If(self.condition(condition), self.branch(then), self.branch(otherwise));
        self.emit(action);
    }

    pub(super) fn evaluate(&mut self, statement: &Evaluate) {
        let subjects = statement.subjects.iter().map(|subject| self.subject(subject)).collect();
        let (outer, end) = (replace(&mut self.subjects, subjects), self.label());
        for (condition, branch) in &statement.choices {
            let (condition, steps) = (self.condition(condition), self.branch(branch));
            self.alternative(condition, steps, end);
        }
        self.subjects = outer;
        self.statements(&statement.other);
        self.emit(Action::Label(end));
    }

    /// A subject is evaluated once. One without a call can be read again for each WHEN, to the same effect.
    fn subject(&mut self, subject: &tree::Subject) -> Subject {
        let (calls, written) = match subject {
            tree::Subject::Value(value) => return Subject::Value(self.term(value)),
            tree::Subject::Condition(condition) => (self.calls, condition),
        };
        let condition = self.condition(written);
        if self.calls == calls {
            return Subject::Condition(condition);
        }
        let holds = self.counter(number(0));
        self.when(condition, |lowerer| lowerer.set(&holds, number(1)));
        Subject::Condition(test(&holds, Relation::Equal, number(1)))
    }
}
