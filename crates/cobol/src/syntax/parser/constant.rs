//! Constant entries, and the literals that measure the layout.

use std::mem::take;

use rustc_hash::FxHashSet;

use super::Parser;
use super::glossary::Role;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{Declaration, Entry, LastEntry, Literal, LiteralKind, Measure};
use crate::text::Token;

/// What the constants of a Data Division depend on.
#[derive(Default)]
pub(super) struct ConstantState<'a> {
    last_entry: Option<LastEntry>,
    is_within_record: bool,
    /// The value of a constant is being read.
    is_measuring: bool,
    /// The constants that measure the record in hand, and so wait for its end.
    waiting: Vec<Declaration<'a>>,
    waiting_names: FxHashSet<&'a str>,
}

impl<'a> ConstantState<'a> {
    pub(super) fn follow(&mut self, entry: &Entry<'a>) {
        self.last_entry = Some(LastEntry { span: entry.span, has_type: entry.clauses.has_model() });
        self.is_within_record = true;
    }

    /// Gives the constants that have waited.
    pub(super) fn end_record(&mut self) -> Vec<Declaration<'a>> {
        self.is_within_record = false;
        self.waiting_names.clear();
        take(&mut self.waiting)
    }
}

impl<'a> Parser<'a> {
    pub(super) fn at_constant_entry(&self) -> bool {
        self.at_level() && (*self.peek().text == *"78" || self.ahead(2).spells("CONSTANT"))
    }

    /// `78 name VALUE IS {literal | expression}`, or `01 name CONSTANT AS ...`. `None` if it must wait.
    pub(super) fn constant_entry(&mut self) -> Fallible<Option<Declaration<'a>>> {
        let level = self.advance();
        self.report.require(Form::Constants, level.span);
        let name = self.new_name()?;
        if !self.take("CONSTANT [IS] [GLOBAL] [AS]") {
            self.expect("[IS] [GLOBAL] VALUE [IS]")?;
        }
        let start = self.at;
        self.constants.is_measuring = true;
        let value = self.expression();
        self.constants.is_measuring = false;
        let constant = Declaration::Constant(name, value?);
        self.glossary.add_as(name, true, Some(Role::Constant));
        if !self.constants.is_within_record || !self.measures_record(&self.tokens[start - 1..self.at]) {
            return Ok(Some(constant));
        }
        self.constants.waiting.push(constant);
        self.constants.waiting_names.insert(&name.text);
        Ok(None)
    }

    /// Whether `words`, after the first, need the layout of the record in hand.
    fn measures_record(&self, words: &[Token]) -> bool {
        words.iter().zip(&words[1..]).any(|(last, word)| {
            let is_measured = last.spells_any(&["OF", "LENGTH"]) || last.is("(");
            word.is("NEXT")
                || is_measured && word.is_word() && !word.is("OF") && !self.glossary.has_data(&word.text)
                || word.is_word() && self.constants.waiting_names.contains(&*word.text)
        })
    }

    pub(super) fn at_offset(&self) -> bool {
        self.constants.is_measuring && (self.at("NEXT") || self.at("START OF"))
    }

    /// `NEXT | START OF data-name`
    pub(super) fn offset(&mut self) -> Fallible<Literal<'a>> {
        let token = self.advance();
        let name = self.after("OF", Self::data_name)?;
        let measure = name.map_or(Measure::Next(self.constants.last_entry), Measure::StartOf);
        Ok(Literal { all: None, kind: LiteralKind::Measure(measure.into()), token })
    }

    /// What follows VALUE in an item's entry: `literal | LENGTH OF data-name`
    pub(super) fn initial_value(&mut self) -> Fallible<Literal<'a>> {
        let token = self.peek();
        if !(self.has(Form::LaterRegisters) && self.take("LENGTH|BYTE-LENGTH OF")) {
            return self.literal();
        }
        Ok(Literal {
            all: None,
            kind: LiteralKind::Measure(Measure::LengthOf(self.data_name()?).into()),
            token,
        })
    }
}
