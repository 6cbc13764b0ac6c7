//! The debugging language: TRACE, EXHIBIT and ON.

use std::ops::Range;

use super::Lowerer;
use super::expression::{joined, not, number, plus, test, text, value};
use crate::check::tree::{self, On};
use crate::{Action, Condition, Display, Operand, Output, ProcedureId, Reference, Relation};

/// A line of EXHIBIT holds four names; a literal counts as half of one.
const HALVES_IN_LINE: usize = 8;

/// One operand of EXHIBIT, with the text that comes before it.
struct Exhibit {
    caption: Vec<u8>,
    operand: Operand,
}

impl Lowerer<'_> {
    fn print(&mut self, operands: Vec<Operand>) {
        self.emit(Action::Display(Display { operands, output: Output::Printer, ends_line: true }));
    }

    pub(super) fn trace(&mut self, is_on: bool) {
        let tracing = self.tracing.take().unwrap_or_else(|| self.lasting_counter());
        self.set(&tracing, number(is_on));
        self.tracing = Some(tracing);
    }

    /// In a program that has TRACE, begins each procedure by printing its name if that is on.
    pub(super) fn trace_procedures(&mut self, procedures: Range<usize>) {
        let Some(tracing) = self.tracing.take() else { return };
        for procedure in procedures.map(ProcedureId) {
            let name = self.body.conventions.bytes(&self.program[procedure].name);
            self.verb = self.program[procedure].span;
            if !name.is_empty() {
                let is_on = test(&tracing, Relation::NotEqual, number(0));
                let steps =
                    self.block(|lowerer| lowerer.when(is_on, |lowerer| lowerer.print(vec![text(name)])));
                self.program[procedure].statements.splice(..0, steps);
            }
        }
    }

    pub(super) fn exhibit(&mut self, if_changed: bool, operands: &[(Vec<u8>, tree::Expression)]) {
        let exhibits: Vec<_> = operands
            .iter()
            .map(|(caption, operand)| Exhibit { caption: caption.clone(), operand: self.displayed(operand) })
            .collect();
        let watched = exhibits.iter().find_map(|exhibit| match &exhibit.operand {
            Operand::Item(item) if if_changed => Some(item.clone()),
            _ => None,
        });
        match watched {
            Some(item) => self.if_changed(&item, |lowerer| lowerer.print_exhibits(exhibits)),
            None => self.print_exhibits(exhibits),
        }
    }

    fn print_exhibits(&mut self, exhibits: Vec<Exhibit>) {
        let (mut line, mut halves) = (Vec::new(), 0);
        for Exhibit { caption, operand } in exhibits {
            if halves >= HALVES_IN_LINE {
                self.print(std::mem::take(&mut line));
                halves = 0;
            }
            halves += if matches!(operand, Operand::Item(_)) { 2 } else { 1 };
            line.extend((!caption.is_empty()).then(|| text(caption)));
            line.push(operand);
        }
        self.print(line);
    }

    /// Carries out `show` the first time, and then whenever `item` is not as it was.
    fn if_changed(&mut self, item: &Reference, show: impl FnOnce(&mut Self)) {
        let (bytes, is_seen) = (self.as_text(item), self.lasting_counter());
        let last = self.lasting_text(self.most_bytes(item));
        let is_same = Condition::Text(last.clone(), Relation::Equal, Operand::Item(bytes.clone()));
        self.when(
            not(Condition::All(vec![test(&is_seen, Relation::Equal, number(1)), is_same])),
            |lowerer| {
                lowerer.set(&is_seen, number(1));
                lowerer.copy(&bytes, &last);
                show(lowerer);
            },
        );
    }

    pub(super) fn on(&mut self, statement: &On) {
        // The next pass that is due comes `delay` after the first.
        let (passes, delay) = (self.lasting_counter(), self.lasting_counter());
        self.add(number(1), &passes);
        let mut conditions =
            vec![test(&passes, Relation::Equal, plus(self.number(&statement.first), value(&delay)))];
        conditions
            .extend(statement.until.as_ref().map(|until| test(&passes, Relation::Less, self.number(until))));
        let then = self.block(|lowerer| {
            let every = statement.every.as_ref().map(|every| lowerer.number(every));
            if let Some(step) = every.or(statement.until.as_ref().map(|_| number(1))) {
                lowerer.add(step, &delay);
            }
            lowerer.statements(&statement.then);
        });
        let otherwise = self.branch(&statement.otherwise);
        self.emit(Action::If(joined(conditions, Condition::All), then, otherwise));
    }
}
