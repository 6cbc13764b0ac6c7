//! PERFORM.

use super::Parsed;
use crate::dialect::Form;
use crate::limits;
use crate::report::Fallible;
use crate::syntax::parser::Parser;
use crate::syntax::{Counter, Performed, ProcedureRange, Repetition, StatementKind};

impl<'a> Parser<'a> {
    /// `PERFORM {procedures [repetition] | [repetition] statement... END-PERFORM}`
    pub(super) fn perform(&mut self) -> Parsed<'a> {
        let is_named = self.at_procedure_name() && !self.at_count() && !self.at("FOREVER")
            || self.peek().is_fixed() && self.glossary.has_procedure(&self.peek().text);
        if is_named {
            let procedures = Performed::Procedures(self.procedure_range()?);
            let repetition = self.opening(Self::repetition).unwrap_or(Repetition::Once);
            return Ok(StatementKind::Perform(procedures, repetition).into());
        }
        self.report.require(Form::InLinePerform, self.body.verb);
        let repetition = self.opening(Self::repetition).unwrap_or(Repetition::Once);
        let statements = if self.at("END-PERFORM") { Vec::new() } else { self.branch() };
        if !self.take("END-PERFORM") && !self.body.is_recovering && self.has(Form::InLinePerform) {
            let help = "end its statements with END-PERFORM, before any period";
            if self.at(".") && !statements.is_empty() {
                self.report.warn(
                    self.body.verb,
                    "this PERFORM has no END-PERFORM, and ends at the period",
                    help,
                );
            } else {
                self.report.error(self.body.verb, "this PERFORM has no END-PERFORM", help);
                self.skip_statement();
            }
        }
        Ok(StatementKind::Perform(Performed::InLine(statements), repetition).into())
    }

    /// `procedure-name [THRU procedure-name]`
    pub(super) fn procedure_range(&mut self) -> Fallible<ProcedureRange<'a>> {
        Ok(ProcedureRange {
            first: self.procedure_name()?,
            last: self.after("THRU|THROUGH", Self::procedure_name)?,
        })
    }

    /// Whether the word here begins a count, rather than a procedure-name.
    fn at_count(&self) -> bool {
        self.ahead(self.identifier_length()).is("TIMES")
    }

    /// `count TIMES | [WITH TEST {BEFORE | AFTER}] {UNTIL condition | VARYING counters | FOREVER}`
    fn repetition(&mut self) -> Fallible<Repetition<'a>> {
        let tests_after =
            self.choose(&[("[WITH] TEST AFTER", true), ("[WITH] TEST BEFORE", false)]).unwrap_or(false);
        Ok(if self.has(Form::InLinePerform) && (self.take("FOREVER") || self.take("UNTIL EXIT")) {
            Repetition::Forever(tests_after)
        } else if self.take("UNTIL") {
            Repetition::Until(self.condition()?.into(), tests_after)
        } else if self.take("VARYING") {
            Repetition::Varying(self.counters()?, tests_after)
        } else if self.at_literal()
            || self.at_declared()
            || self.peek().is_fixed() && self.at_function()
            || self.at_name() && self.at_count()
        {
            let count = self.operand()?;
            self.expect("TIMES")?;
            Repetition::Times(count.into())
        } else {
            Repetition::Once
        })
    }

    /// `counter [AFTER counter]...`
    fn counters(&mut self) -> Fallible<Vec<Counter<'a>>> {
        let mut counters = vec![self.counter()?];
        while self.take("AFTER") {
            let after = self.previous().span;
            counters.push(self.counter()?);
            let most = self.rules.most_varied;
            if counters.len() > most {
                let message = format!("a PERFORM can vary only {most} items, so this AFTER is one too many");
                return Err(self.report.error(after, message, "move some of them to another PERFORM"));
            }
        }
        if self.depth + counters.len() > limits::NESTING {
            return Err(self.exceeded(self.body.verb, "levels of nesting", limits::NESTING));
        }
        Ok(counters)
    }

    /// `identifier FROM operand BY operand UNTIL condition`
    fn counter(&mut self) -> Fallible<Counter<'a>> {
        let item = self.identifier()?;
        self.expect("FROM")?;
        let (from, mut by) = (self.operand()?, None);
        if self.at("BY") || !self.has(Form::OmittedKeyWords) {
            self.expect("BY")?;
            by = Some(self.operand()?);
        }
        self.expect("UNTIL")?;
        Ok(Counter { item, from, by, until: self.condition()? })
    }
}
