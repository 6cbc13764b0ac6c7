//! PERFORM.

use std::mem::replace;

use super::Lowerer;
use super::expression::{not, number, test};
use crate::check::tree::{self, Performed, Repetition};
use crate::{Action, Condition, Expression, Relation, Statement};

/// `VARYING` or `AFTER`. Its item, FROM and BY are evaluated afresh wherever they are used.
struct Counter {
    reset: Vec<Statement>,
    step: Vec<Statement>,
    until: Condition,
}

impl Lowerer<'_> {
    pub(super) fn perform(&mut self, performed: &Performed, repetition: &Repetition) {
        let mut end = None;
        let mut body = |lowerer: &mut Self| {
            lowerer.block(|lowerer| match performed {
                Performed::Procedures((first, last)) => lowerer.emit(Action::Perform(*first, *last)),
                Performed::InLine(statements) => {
                    let outer = (lowerer.exits.cycle.take(), lowerer.exits.perform.take());
                    lowerer.statements(statements);
                    let cycle = replace(&mut lowerer.exits.cycle, outer.0);
                    lowerer.place(cycle);
                    end = replace(&mut lowerer.exits.perform, outer.1);
                }
            })
        };
        match repetition {
            Repetition::Once => {
                let steps = body(self);
                self.append(steps);
            }
            Repetition::Times(count) => {
                let (count, steps) = (self.number(count), body(self));
                self.times(count, steps);
            }
            Repetition::Until(condition, tests_after) => {
                let (condition, steps) = (self.condition(condition), body(self));
                self.until(condition, *tests_after, steps);
            }
            Repetition::Varying(counters, tests_after) => {
                let counters: Vec<_> = counters.iter().map(|counter| self.loop_counter(counter)).collect();
                let steps = body(self);
                if *tests_after {
                    self.vary_testing_after(&counters, steps);
                } else {
                    self.reset(&counters);
                    self.vary(&counters, steps);
                }
            }
        }
        self.place(end);
    }

    /// An item is tested against the dialect's limit here, at its full size. `check` has tested a literal.
    fn times(&mut self, count: Expression, steps: Vec<Statement>) {
        if let (Expression::Item(item), Some(most)) = (&count, self.program.dialect.rules().most_times) {
            let is_small = test(item, Relation::NotGreater, number(most));
            return self.when(is_small, |lowerer| lowerer.emit(Action::Times(count, steps)));
        }
        self.emit(Action::Times(count, steps));
    }

    fn until(&mut self, condition: Condition, tests_after: bool, steps: Vec<Statement>) {
        if !tests_after {
            return self.emit(Action::Until(condition, steps));
        }
        let again = self.label_here();
        self.append(steps);
        self.jump_if(not(condition), again);
    }

    fn loop_counter(&mut self, counter: &tree::Counter) -> Counter {
        let reset = self.block(|lowerer| {
            let (item, from) = (lowerer.reference(&counter.item), lowerer.number(&counter.from));
            lowerer.set(&item, from);
        });
        let step = self.block(|lowerer| {
            let (item, by) = (lowerer.reference(&counter.item), lowerer.number(&counter.by));
            lowerer.add(by, &item);
        });
        Counter { reset, step, until: self.condition(&counter.until) }
    }

    fn reset(&mut self, counters: &[Counter]) {
        for counter in counters {
            self.spend(counter.reset.len());
            self.append(counter.reset.clone());
        }
    }

    fn vary(&mut self, counters: &[Counter], steps: Vec<Statement>) {
        let [outer, inner @ ..] = counters else { return self.append(steps) };
        let round = self.block(|lowerer| {
            lowerer.vary(inner, steps);
            if lowerer.program.dialect.rules().resets_before_stepping {
                lowerer.reset(&inner[..inner.len().min(1)]);
                lowerer.append(outer.step.clone());
            } else {
                lowerer.append(outer.step.clone());
                lowerer.reset(inner);
            }
        });
        self.emit(Action::Until(outer.until.clone(), round));
    }

    fn vary_testing_after(&mut self, counters: &[Counter], steps: Vec<Statement>) {
        let [outer, inner @ ..] = counters else { return self.append(steps) };
        self.append(outer.reset.clone());
        let again = self.label_here();
        self.vary_testing_after(inner, steps);
        self.when(not(outer.until.clone()), |lowerer| {
            lowerer.append(outer.step.clone());
            lowerer.emit(Action::Jump(again));
        });
    }
}
