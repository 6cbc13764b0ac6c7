//! The debugging language: TRACE, EXHIBIT and ON.

use super::Parsed;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::parser::Parser;
use crate::syntax::{On, Passes, StatementKind};
use crate::text::TokenKind;

impl<'a> Parser<'a> {
    /// `{READY | RESET} TRACE`
    pub(super) fn trace(&mut self) -> Parsed<'a> {
        let is_on = self.previous().is("READY");
        self.expect("TRACE")?;
        Ok(StatementKind::Trace(is_on).into())
    }

    /// `EXHIBIT {NAMED | CHANGED NAMED | CHANGED} operand...`
    pub(super) fn exhibit(&mut self) -> Parsed<'a> {
        let (if_changed, is_named) = (self.take("CHANGED"), self.take("NAMED"));
        if !if_changed && !is_named && !self.has(Form::OmittedKeyWords) {
            return Err(self.expected_among("NAMED or CHANGED", ["NAMED", "CHANGED"]));
        }
        let operands = self.several(Self::at_operand, |parser| {
            let (start, operand) = (parser.at, parser.operand()?);
            let words = parser.tokens[start..parser.at].split(|token| token.is("(")).next();
            Ok((operand, words.unwrap_or_default()))
        })?;
        if self.at_statement() && !self.has(Form::ExhibitAnywhere) {
            let message = "EXHIBIT must be the last statement of its sentence";
            self.report.error(self.body.verb, message, "put a period after it");
        }
        Ok(StatementKind::Exhibit { if_changed, is_named: is_named || !if_changed, operands }.into())
    }

    pub(in crate::syntax::parser) fn at_count_of_passes(&self, distance: usize) -> bool {
        let word = self.ahead(distance);
        word.kind == TokenKind::Number
            || word.kind == TokenKind::Word && !self.rules.strict && self.glossary.has_data(&word.text)
    }

    /// `integer | identifier`
    fn count_of_passes(&mut self) -> Fallible<Passes<'a>> {
        if self.at_count_of_passes(0) && !self.at_integer() {
            self.identifier().map(Passes::Item)
        } else {
            self.integer().map(Passes::Integer)
        }
    }

    /// `ON count [AND EVERY count] [UNTIL count] statement... [{ELSE | OTHERWISE} statement...]`
    pub(super) fn on(&mut self) -> Parsed<'a> {
        let first = self.count_of_passes()?;
        let (every, until) =
            (self.after("AND EVERY", Self::count_of_passes)?, self.after("UNTIL", Self::count_of_passes)?);
        let (then, otherwise) = self.branches();
        Ok(StatementKind::On(Box::new(On { first, every, until, then, otherwise })).into())
    }
}
