//! Literals and figurative constants.

use super::Parser;
use super::glossary::Role;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{Figurative, Integer, Literal, LiteralKind};
use crate::text::TokenKind;

pub(super) const ZERO: &str = "ZERO|ZEROS|ZEROES";
const FIGURATIVES: [(&str, Figurative); 6] = [
    (ZERO, Figurative::Zero),
    ("SPACE|SPACES", Figurative::Space),
    ("HIGH-VALUE|HIGH-VALUES", Figurative::HighValue),
    ("LOW-VALUE|LOW-VALUES", Figurative::LowValue),
    ("QUOTE|QUOTES", Figurative::Quote),
    ("NULL|NULLS", Figurative::Null),
];

impl<'a> Parser<'a> {
    pub(super) fn at_literal(&self) -> bool {
        match self.peek().kind {
            TokenKind::Number | TokenKind::Text | TokenKind::Hexadecimal => true,
            TokenKind::Word | TokenKind::Verb | TokenKind::Reserved if self.at_offset() => true,
            TokenKind::Word => self.ahead(1).is("&") && self.at_constant_name(),
            TokenKind::Reserved => {
                self.peek().is("ALL") || FIGURATIVES.iter().any(|(words, _)| self.at(words))
            }
            _ => false,
        }
    }

    /// Whether a literal stands here, or the name of one.
    pub(super) fn at_constant(&self) -> bool {
        self.at_literal() || self.at_constant_name()
    }

    fn at_constant_name(&self) -> bool {
        self.glossary.role(self.peek()) == Some(Role::Constant)
    }

    /// `[ALL] simple-literal [& simple-literal]...`
    pub(super) fn literal(&mut self) -> Fallible<Literal<'a>> {
        if self.at_offset() {
            return self.offset();
        }
        let all = self.take("ALL").then(|| self.previous());
        let first = self.simple_literal()?;
        if !self.peek().is("&") {
            return Ok(Literal { all, ..first });
        }
        self.report.require(Form::JoinedLiterals, self.peek().span);
        let (token, mut parts) = (first.token, vec![first]);
        while self.take("&") {
            parts.push(self.simple_literal()?);
        }
        Ok(Literal { all, kind: LiteralKind::Joined(parts), token })
    }

    /// `literal | figurative-constant | constant-name`
    fn simple_literal(&mut self) -> Fallible<Literal<'a>> {
        let token = self.peek();
        let kind = match token.kind {
            TokenKind::Number => LiteralKind::Number,
            TokenKind::Text | TokenKind::Hexadecimal => LiteralKind::Text,
            _ if self.at_constant_name() => LiteralKind::Name,
            _ => match FIGURATIVES.iter().find(|(words, _)| self.at(words)) {
                Some(&(_, figurative)) => LiteralKind::Figurative(figurative),
                None => {
                    let words = FIGURATIVES.iter().flat_map(|(words, _)| words.split('|'));
                    return Err(self.expected_among("a literal", words.chain(["ALL"])));
                }
            },
        };
        self.advance();
        Ok(Literal { all: None, kind, token })
    }

    pub(super) fn at_integer(&self) -> bool {
        self.peek().kind == TokenKind::Number || self.at_constant_name()
    }

    pub(super) fn integer(&mut self) -> Fallible<Integer<'a>> {
        if !self.at_integer() && !self.at(ZERO) {
            return Err(self.expected("an integer"));
        }
        self.integer_or_text()
    }

    pub(super) fn integer_or_text(&mut self) -> Fallible<Integer<'a>> {
        Ok(Integer { follows: self.previous(), literal: self.literal()? })
    }
}
