//! PERFORM.

use super::CheckedStatement;
use super::cycles::PerformSite;
use super::term::Term;
use crate::check::tree::{
    Condition, Counter, Expression, Performed, ProcedureRange, Repetition, StatementKind,
};
use crate::check::{Category, Checker};
use crate::dialect::Form;
use crate::syntax;

impl<'a> Checker<'a> {
    pub(super) fn perform(
        &mut self,
        performed: &'a syntax::Performed<'a>,
        repetition: &syntax::Repetition<'a>,
    ) -> CheckedStatement {
        match performed {
            syntax::Performed::Procedures(range) => {
                let (span, (first, last)) = (range.first.span, self.procedure_range(range));
                if !self.report.is_muted() {
                    // Of a range that ends before it begins, only the start is sure to be reached.
                    let range = first.0..last.0.max(self.program[first].last.0) + 1;
                    self.body.performs.push(PerformSite { within: self.current_procedure(), range, span });
                }
                let range = Performed::Procedures((first, last));
                Ok(StatementKind::Perform(range, self.repetition(repetition)).into())
            }
            syntax::Performed::InLine(statements) => {
                let repetition = self.repetition(repetition);
                self.body.loops += 1;
                let statements = self.branch(statements);
                self.body.loops -= 1;
                Ok(StatementKind::Perform(Performed::InLine(statements), repetition).into())
            }
        }
    }

    pub(super) fn procedure_range(&mut self, range: &syntax::ProcedureRange<'a>) -> ProcedureRange {
        let first = self.target_procedure(&range.first, false);
        let last = range.last.as_ref().map_or(first, |last| self.target_procedure(last, false));
        (first, self.program[last].last)
    }

    fn repetition(&mut self, written: &syntax::Repetition<'a>) -> Repetition {
        match written {
            syntax::Repetition::Once => Repetition::Once,
            syntax::Repetition::Times(count) => Repetition::Times(self.times(count)),
            syntax::Repetition::Forever(tests_after) => {
                Repetition::Until(Condition::truth(false), *tests_after)
            }
            syntax::Repetition::Until(condition, tests_after) => {
                Repetition::Until(self.condition(condition), *tests_after)
            }
            syntax::Repetition::Varying(counters, tests_after) => {
                Repetition::Varying(self.counters(counters), *tests_after)
            }
        }
    }

    fn times(&mut self, written: &syntax::Expression<'a>) -> Expression {
        let count = self.integer_operand(written);
        if let Some((times, most)) = count.whole_number().zip(self.rules.most_times)
            && !(1..=most.into()).contains(&times)
        {
            self.report
                .foreign(self.body.verb, &format!("PERFORM {times} TIMES; its counts are from 1 to {most}"));
        }
        count
    }

    fn counters(&mut self, written: &[syntax::Counter<'a>]) -> Vec<Counter> {
        let mut counters: Vec<Counter> = Vec::new();
        for each in written {
            let item = self.identifier(&each.item);
            self.varying_value(self.item_term(item.clone()));
            let mut operand = |written| {
                let term = self.term(written);
                self.varying_value(term)
            };
            let (from, by) = (operand(&each.from), each.by.as_ref().map_or(Expression::integer(1), operand));
            if item.subscripts.is_empty() && counters.iter().any(|outer| outer.item.item == item.item) {
                self.report.error_if_strict(
                    item.span,
                    format!("{} is varied twice", self.quoted(item.item)),
                    "use another item",
                );
            }
            counters.push(Counter { item, from, by, until: self.condition(&each.until) });
        }
        counters
    }

    fn varying_value(&self, term: Term<'a>) -> Expression {
        if term.category == Category::Floating {
            self.require_of(Form::VaryingFloat, term.span, &term);
        }
        self.numeric(term)
    }
}
