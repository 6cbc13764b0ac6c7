//! The debugging language: TRACE, EXHIBIT and ON.

use std::ops::Range;

use super::build::{all, not, number, test, text, value};
use crate::parser::Parser;
use crate::report::Parsed;
use crate::{Action, Condition, Display, Kind, Operand, Output, ProcedureId, Reference, Relation, Storage};

/// A line of EXHIBIT holds four names; a literal counts as half of one.
const HALVES_IN_LINE: usize = 8;
/// The highest count that an ON statement can name.
const MOST_PASSES: u32 = 999_999_999;

/// One operand of EXHIBIT, with the text that comes before it.
struct Exhibit {
    caption: Vec<u8>,
    operand: Operand,
}

impl Parser<'_> {
    fn print(&mut self, operands: Vec<Operand>) {
        self.emit(Action::Display(Display { operands, output: Output::Printer, ends_line: true }));
    }

    /// `{READY | RESET} TRACE`
    pub(super) fn trace(&mut self, is_on: bool) -> Parsed<()> {
        self.expect("TRACE")?;
        let tracing = self.body.tracing.take().unwrap_or_else(|| self.lasting_counter(0));
        self.set(&tracing, number(is_on));
        self.body.tracing = Some(tracing);
        Ok(())
    }

    /// In a program that has TRACE, begins each procedure by printing its name if that is on.
    pub(super) fn trace_procedures(&mut self, procedures: Range<usize>) {
        let Some(tracing) = self.body.tracing.take() else { return };
        for procedure in procedures.map(ProcedureId) {
            let name = self.bytes(&self.program[procedure].name);
            self.body.verb = self.program[procedure].span;
            if !name.is_empty() {
                let is_on = test(&tracing, Relation::NotEqual, number(0));
                let steps = self.block(|parser| parser.when(is_on, |parser| parser.print(vec![text(name)])));
                self.program[procedure].statements.splice(..0, steps);
            }
        }
    }

    /// `EXHIBIT {NAMED | CHANGED NAMED | CHANGED} {identifier | literal}...`
    pub(super) fn exhibit(&mut self) -> Parsed<()> {
        let (if_changed, is_named) = (self.take("CHANGED"), self.take("NAMED"));
        if !if_changed && !is_named && self.is_1966() {
            return Err(self.expected_among("NAMED or CHANGED", ["NAMED", "CHANGED"]));
        }
        let exhibits = self.several(Self::at_term, |parser| parser.exhibited(is_named || !if_changed))?;
        if self.at_statement() && self.is_1966() {
            self.error(
                self.body.verb,
                "EXHIBIT must be the last statement of its sentence",
                "put a period after it",
            );
        }
        let items: Vec<Reference> = exhibits
            .iter()
            .filter_map(|exhibit| match &exhibit.operand {
                Operand::Item(item) if if_changed => Some(item.clone()),
                _ => None,
            })
            .collect();
        match &items[..] {
            [] => self.print_exhibits(exhibits),
            [item] => self.if_changed(item, |parser| parser.print_exhibits(exhibits)),
            [_, second, ..] => {
                let message = format!(
                    "EXHIBIT CHANGED takes one data-name, so {} is one too many",
                    self.quoted(second.item)
                );
                self.error(second.span, message, "write a statement for each");
            }
        }
        Ok(())
    }

    fn exhibited(&mut self, is_named: bool) -> Parsed<Exhibit> {
        let start = self.at;
        let operand = self.displayed()?;
        let words = self.tokens[start..self.at].iter().take_while(|token| !token.is("("));
        let caption = match operand {
            Operand::Item(_) if is_named => {
                words.fold(String::new(), |name, word| name + " " + &word.text) + " = "
            }
            Operand::Item(_) => String::new(),
            Operand::Literal(_) => " ".into(),
        };
        Ok(Exhibit { caption: self.bytes(&caption), operand })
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
        let (bytes, is_seen) = (self.as_text(item), self.lasting_counter(0));
        let last =
            self.lone_item(Kind::Alphanumeric, self.most_bytes(item), Storage::Working, self.body.verb);
        let last = self.plain(last);
        let is_same = Condition::Text(last.clone(), Relation::Equal, Operand::Item(bytes.clone()));
        self.when(not(all(vec![test(&is_seen, Relation::Equal, number(1)), is_same])), |parser| {
            parser.set(&is_seen, number(1));
            parser.copy(&bytes, &last);
            show(parser);
        });
    }

    /// `ON integer [AND EVERY integer] [UNTIL integer] statement... [{ELSE | OTHERWISE} statement...]`
    pub(super) fn on(&mut self) -> Parsed<()> {
        let first = self.integer_in(1, MOST_PASSES)?;
        let every = self.after("AND EVERY", |parser| parser.integer_in(1, MOST_PASSES))?;
        let until = self.after("UNTIL", |parser| parser.integer_in(1, MOST_PASSES))?;
        let (passes, due) = (self.lasting_counter(0), self.lasting_counter(first as i32));
        self.add(number(1), &passes);
        let mut conditions = vec![test(&passes, Relation::Equal, value(&due))];
        conditions.extend(until.map(|until| test(&passes, Relation::Less, number(until))));
        let mut then = self.block(|parser| {
            every.or(until.and(Some(1))).into_iter().for_each(|step| parser.add(number(step), &due))
        });
        let (written, otherwise) = self.branches();
        then.extend(written);
        self.emit(Action::If(all(conditions), then, otherwise));
        Ok(())
    }
}
