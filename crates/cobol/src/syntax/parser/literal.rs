//! Literals and figurative constants.

use super::Parser;
use super::glossary::Role;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{Figurative, Integer, Literal, LiteralKind};
use crate::text::TokenKind;

pub(super) const ZERO: &str = "ZERO|ZEROS|ZEROES";
const FIGURATIVES: [(&str, Figurative); 5] = [
    (ZERO, Figurative::Zero),
    ("SPACE|SPACES", Figurative::Space),
    ("HIGH-VALUE|HIGH-VALUES", Figurative::HighValue),
    ("LOW-VALUE|LOW-VALUES", Figurative::LowValue),
    ("QUOTE|QUOTES", Figurative::Quote),
];

impl<'a> Parser<'a> {
    pub(super) fn at_literal(&self) -> bool {
        match self.peek().kind {
            TokenKind::Number | TokenKind::Text | TokenKind::Hexadecimal => true,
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

    /// `[ALL] {literal [& literal]... | figurative-constant | constant-name}`
    pub(super) fn literal(&mut self) -> Fallible<Literal<'a>> {
        let all = self.take("ALL").then(|| self.previous());
        let token = self.peek();
        let kind = match token.kind {
            TokenKind::Number => LiteralKind::Number,
            TokenKind::Text | TokenKind::Hexadecimal => LiteralKind::Text(Vec::new()),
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
        let mut literal = Literal { all, kind, token };
        while let LiteralKind::Text(joined) = &mut literal.kind
            && self.peek().is("&")
            && matches!(self.ahead(1).kind, TokenKind::Text | TokenKind::Hexadecimal)
        {
            let sign = self.advance();
            self.report.require(Form::JoinedLiterals, sign.span);
            joined.push(self.advance());
        }
        Ok(literal)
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
