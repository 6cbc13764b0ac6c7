//! PERFORM.

use super::build::{not, number, test, truth};
use super::term::{Category, Term};
use crate::parser::Parser;
use crate::report::Parsed;
use crate::{Action, Condition, Expression, Reference, Relation, Statement, limits};

/// How often the statements are carried out.
enum Repetition {
    Once,
    Times(Expression),
    Until(Condition),
    Varying(Vec<Counter>),
}

/// `VARYING` or `AFTER`, and what follows it.
struct Counter {
    item: Reference,
    from: Expression,
    by: Expression,
    until: Condition,
}

impl Parser<'_> {
    /// `PERFORM [procedures] [repetition] [statement... END-PERFORM]`
    pub(super) fn perform(&mut self) -> Parsed<()> {
        if self.at_procedure_name() && !self.at_count() && !self.at("FOREVER")
            || self.peek().is_fixed() && self.body.has_procedure(&self.peek().text)
        {
            let steps = self.procedure_range()?;
            let (repetition, tests_after) = self.repetition()?;
            self.repeat(repetition, tests_after, steps);
            return Ok(());
        }
        self.later_form(self.body.verb, "PERFORM without the name of a paragraph");
        let (repetition, tests_after) = self.opening(Self::repetition).unwrap_or((Repetition::Once, false));
        self.body.loops.push([None; 2]);
        let mut steps = if self.at("END-PERFORM") { Vec::new() } else { self.branch() };
        let [cycle, end] = self.body.loops.pop().unwrap_or_default();
        steps.extend(cycle.map(|cycle| Statement { action: Action::Label(cycle), span: self.body.verb }));
        self.repeat(repetition, tests_after, steps);
        end.into_iter().for_each(|end| self.emit(Action::Label(end)));
        if !self.take("END-PERFORM") && !self.body.derailed && !self.is_1966() {
            return Err(self.error(
                self.body.verb,
                "this PERFORM has no END-PERFORM",
                "end its statements with END-PERFORM, before any period",
            ));
        }
        Ok(())
    }

    /// `procedure-name [THRU procedure-name]`, as the step that performs them.
    pub(super) fn procedure_range(&mut self) -> Parsed<Vec<Statement>> {
        let first = self.target_procedure(false)?;
        let last = self.after("THRU|THROUGH", |parser| parser.target_procedure(false))?.unwrap_or(first);
        Ok(self.block(|parser| parser.emit(Action::Perform(first, parser.program[last].last))))
    }

    /// Whether the word here is the count of an in-line PERFORM, rather than a procedure-name.
    fn at_count(&self) -> bool {
        let is_data = self.meaning_ahead().is_some() && !self.body.has_procedure(&self.peek().text);
        self.ahead(1).is("TIMES") || is_data && self.phrase_at(1, "(|OF|IN").is_some()
    }

    fn repetition(&mut self) -> Parsed<(Repetition, bool)> {
        let tests_after =
            self.choose(&[("[WITH] TEST AFTER", true), ("[WITH] TEST BEFORE", false)]).unwrap_or(false);
        let repetition = if !self.is_1966() && (self.take("FOREVER") || self.take("UNTIL EXIT")) {
            Repetition::Until(truth(false))
        } else if self.take("UNTIL") {
            Repetition::Until(self.condition()?)
        } else if self.take("VARYING") {
            Repetition::Varying(self.counters()?)
        } else if self.at_constant() || self.meaning_ahead().is_some() || self.at_name() && self.at_count() {
            let count = self.integer_term()?;
            self.expect("TIMES")?;
            Repetition::Times(count)
        } else {
            Repetition::Once
        };
        Ok((repetition, tests_after))
    }

    /// `counter [AFTER counter]...`
    fn counters(&mut self) -> Parsed<Vec<Counter>> {
        let mut counters = vec![self.varied()?];
        while self.take("AFTER") {
            let after = self.previous().span;
            let next = self.varied()?;
            if counters.len() == self.rules.most_varied {
                let help = "move some of them to another PERFORM";
                return Err(self.error(
                    after,
                    format!(
                        "a PERFORM can vary only {} items, so this AFTER is one too many",
                        counters.len()
                    ),
                    help,
                ));
            } else if counters
                .iter()
                .any(|outer| outer.item.item == next.item.item && next.item.subscripts.is_empty())
            {
                self.frown(
                    next.item.span,
                    format!("{} is varied twice", self.quoted(next.item.item)),
                    "use another item",
                );
            }
            counters.push(next);
        }
        Ok(counters)
    }

    /// `identifier FROM number BY number UNTIL condition`
    fn varied(&mut self) -> Parsed<Counter> {
        let item = self.identifier()?;
        self.fixed_point(self.item_term(&item));
        self.expect("FROM")?;
        let from = self.term().map(|term| self.fixed_point(term))?;
        let by = if self.is_1966() || self.at("BY") {
            self.expect("BY")?;
            self.term().map(|term| self.fixed_point(term))?
        } else {
            number(1)
        };
        self.expect("UNTIL")?;
        Ok(Counter { item, from, by, until: self.condition()? })
    }

    fn fixed_point(&mut self, term: Term) -> Expression {
        if self.category(&term) == Category::Floating {
            self.later_form(
                term.span,
                &format!("VARYING with floating point, such as {}", self.quoted_term(&term)),
            );
        }
        self.numeric(term)
    }

    fn repeat(&mut self, repetition: Repetition, tests_after: bool, steps: Vec<Statement>) {
        match repetition {
            Repetition::Once => self.append(steps),
            Repetition::Times(count) => self.times(count, steps),
            Repetition::Until(condition) if tests_after => {
                let again = self.label_here();
                self.append(steps);
                self.jump_if(not(condition), again);
            }
            Repetition::Until(condition) => self.emit(Action::Until(condition, steps)),
            Repetition::Varying(counters) if self.depth + counters.len() > limits::NESTING => {
                self.exceeded(self.body.verb, "levels of nesting", limits::NESTING);
            }
            Repetition::Varying(counters) if tests_after => self.vary_testing_after(&counters, steps),
            Repetition::Varying(counters) => {
                self.reset(&counters);
                self.vary(&counters, steps);
            }
        }
    }

    fn times(&mut self, count: Expression, steps: Vec<Statement>) {
        let Some(most) = self.program.conventions.most_times else {
            return self.emit(Action::Times(count, steps));
        };
        match &count {
            Expression::Number(written) if !(1..=most.into()).contains(&written.value) => {
                self.later_form(
                    self.body.verb,
                    &format!("PERFORM {} TIMES; its counts are from 1 to {most}", written.value),
                );
            }
            Expression::Item(item) => {
                let is_small = test(item, Relation::NotGreater, number(most));
                return self.when(is_small, |parser| parser.emit(Action::Times(count.clone(), steps)));
            }
            _ => {}
        }
        self.emit(Action::Times(count, steps));
    }

    fn reset(&mut self, counters: &[Counter]) {
        counters.iter().for_each(|counter| self.set(&counter.item, counter.from.clone()));
    }

    fn vary(&mut self, counters: &[Counter], steps: Vec<Statement>) {
        let [outer, inner @ ..] = counters else { return self.append(steps) };
        let round = self.block(|parser| {
            parser.vary(inner, steps);
            let (before, after) =
                inner.split_at(if parser.rules.resets_before_stepping { inner.len().min(1) } else { 0 });
            parser.reset(before);
            parser.add(outer.by.clone(), &outer.item);
            parser.reset(if before.is_empty() { after } else { &[] });
        });
        self.emit(Action::Until(outer.until.clone(), round));
    }

    fn vary_testing_after(&mut self, counters: &[Counter], steps: Vec<Statement>) {
        let [outer, inner @ ..] = counters else { return self.append(steps) };
        self.set(&outer.item, outer.from.clone());
        let again = self.label_here();
        self.vary_testing_after(inner, steps);
        self.when(not(outer.until.clone()), |parser| {
            parser.add(outer.by.clone(), &outer.item);
            parser.emit(Action::Jump(again));
        });
    }
}
