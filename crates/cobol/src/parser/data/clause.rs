//! The clauses of a data description entry, as written.

use std::rc::Rc;

use s360_source::Span;

use super::Entry;
use super::table::OccursClause;
use crate::parser::literal::Constant;
use crate::parser::names::Meaning;
use crate::parser::{Parser, Purpose};
use crate::report::Parsed;
use crate::text::{Token, TokenKind};
use crate::{Precision, SignPlace};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Usage {
    Display,
    Binary,
    /// Binary without a picture, with this many digits.
    SizedBinary(u8),
    Packed,
    Float(Precision),
    Sterling,
    Index,
}

const USAGES: [(&str, Usage); 10] = [
    ("DISPLAY", Usage::Display),
    ("COMPUTATIONAL|COMP|BINARY|COMPUTATIONAL-4|COMP-4|COMPUTATIONAL-5|COMP-5", Usage::Binary),
    ("COMPUTATIONAL-3|COMP-3|PACKED-DECIMAL", Usage::Packed),
    ("COMPUTATIONAL-1|COMP-1|FLOAT-SHORT", Usage::Float(Precision::Short)),
    ("COMPUTATIONAL-2|COMP-2|FLOAT-LONG", Usage::Float(Precision::Long)),
    ("DISPLAY-ST", Usage::Sterling),
    ("INDEX", Usage::Index),
    ("BINARY-SHORT [SIGNED|UNSIGNED]", Usage::SizedBinary(4)),
    ("BINARY-LONG [SIGNED|UNSIGNED]", Usage::SizedBinary(9)),
    ("BINARY-DOUBLE [SIGNED|UNSIGNED]", Usage::SizedBinary(18)),
];
const LATER_USAGES: &str = "\
    POINTER|PROCEDURE-POINTER|PROGRAM-POINTER|COMP-X|BINARY-CHAR|BINARY-C-LONG|COMP-6|NATIONAL|\
    DISPLAY-1|OBJECT|BASED";
const OPENINGS: &str = "\
    PICTURE|PIC|VALUE|VALUES|USAGE|OCCURS|REDEFINES|JUSTIFIED|JUST|BLANK|SIGN|LEADING|\
    TRAILING|SYNCHRONIZED|SYNC";

/// A literal of a VALUE clause.
#[derive(Clone)]
pub(super) struct Valued<'a> {
    pub(super) constant: Constant,
    pub(super) token: &'a Token,
}

#[derive(Default)]
pub(super) struct Clauses<'a> {
    pub(super) redefines: Option<&'a Token>,
    pub(super) picture: Option<&'a Token>,
    pub(super) usage: Option<(Usage, Span)>,
    /// The type named by USAGE.
    pub(super) like: Option<Rc<Entry<'a>>>,
    pub(super) occurs: Option<OccursClause<'a>>,
    pub(super) value: Option<Valued<'a>>,
    pub(super) sign: Option<(SignPlace, Span)>,
    pub(super) justified: Option<Span>,
    pub(super) blank_when_zero: Option<Span>,
    pub(super) synchronized: bool,
    pub(super) global: bool,
    pub(super) external: Option<Span>,
    pub(super) typedef: bool,
}

impl<'a> Parser<'a> {
    pub(super) fn at_clause(&self) -> bool {
        self.peek().is_fixed() && (self.at(OPENINGS) || USAGES.iter().any(|(phrase, _)| self.at(phrase)))
    }

    pub(super) fn clause(&mut self, clauses: &mut Clauses<'a>) -> Parsed<()> {
        let first = self.peek();
        let is_repeated = if self.take("PICTURE|PIC [IS]") {
            clauses.picture.replace(self.picture_string()?).is_some()
        } else if self.take("VALUE|VALUES [IS|ARE]") {
            clauses.value.replace(self.valued()?).is_some()
        } else if self.take("REDEFINES") {
            if !self.tokens[self.at.saturating_sub(3)].is_digits() {
                self.later_form(first.span, "REDEFINES anywhere but straight after the data-name");
            }
            clauses.redefines.replace(self.name("a data-name")?.word).is_some()
        } else if self.take("OCCURS") {
            clauses.occurs.replace(self.occurs_clause(first.span)?).is_some()
        } else if self.take("JUSTIFIED|JUST [RIGHT]") {
            clauses.justified.replace(first.span).is_some()
        } else if self.take("BLANK") {
            self.expect("[WHEN] ZERO|ZEROS|ZEROES")?;
            clauses.blank_when_zero.replace(first.span).is_some()
        } else if self.take("SIGN [IS]") || self.at("LEADING|TRAILING") {
            clauses.sign.replace((self.sign_place()?, first.span)).is_some()
        } else if self.take("SYNCHRONIZED|SYNC [LEFT|RIGHT]") {
            std::mem::replace(&mut clauses.synchronized, true)
        } else if self.take("[IS] GLOBAL") {
            std::mem::replace(&mut clauses.global, true)
        } else if self.take("[IS] EXTERNAL") {
            clauses.external.replace(first.span).is_some()
        } else if self.take("[IS] TYPEDEF [STRONG]") {
            std::mem::replace(&mut clauses.typedef, true)
        } else {
            self.usage_clause(clauses)?
        };
        if is_repeated {
            self.error(first.span, format!("this entry has a second {first} clause"), "remove one of them");
        }
        Ok(())
    }

    fn picture_string(&mut self) -> Parsed<&'a Token> {
        if self.peek().kind == TokenKind::Picture {
            Ok(self.advance())
        } else {
            Err(self.expected("a picture"))
        }
    }

    pub(super) fn valued(&mut self) -> Parsed<Valued<'a>> {
        let token = self.peek();
        Ok(Valued { constant: self.constant()?, token })
    }

    /// `{LEADING | TRAILING} [SEPARATE CHARACTER]`
    pub(in crate::parser) fn sign_place(&mut self) -> Parsed<SignPlace> {
        self.expect_choice(&[
            ("LEADING SEPARATE [CHARACTER]", SignPlace::LeadingSeparate),
            ("LEADING", SignPlace::Leading),
            ("TRAILING SEPARATE [CHARACTER]", SignPlace::TrailingSeparate),
            ("TRAILING", SignPlace::Trailing),
        ])
    }

    /// `[USAGE IS] {usage | type-name}`; tells whether the entry has had one already.
    fn usage_clause(&mut self, clauses: &mut Clauses<'a>) -> Parsed<bool> {
        let is_announced = self.take("USAGE [IS]") || self.take("TYPE [TO]");
        let word = self.peek();
        if self.purpose == Purpose::LayOut && self.take("POINTER|PROCEDURE-POINTER|PROGRAM-POINTER") {
            return Ok(clauses.usage.replace((Usage::SizedBinary(9), word.span)).is_some());
        } else if let Some(usage) = self.choose(&USAGES) {
            if self.purpose == Purpose::Compile
                && (word.text.ends_with("-5") || matches!(usage, Usage::SizedBinary(_)))
            {
                let help =
                    "it holds the digits of its PICTURE, or else 4, 9 or 18: not all that its bytes could";
                self.warn(word.span, format!("{word} is taken as COMPUTATIONAL"), help);
            }
            return Ok(clauses.usage.replace((usage, word.span)).is_some());
        } else if let Some(Meaning::Type(entry)) = self.meaning_ahead().cloned() {
            self.advance();
            return Ok(clauses.like.replace(entry).is_some());
        } else if self.at(LATER_USAGES) {
            return Err(self.unsupported(word.span, &format!("the usage {word}")));
        }
        let usages = USAGES.iter().flat_map(|(phrase, _)| phrase.split(['|', ' ']));
        let what = if is_announced { "a usage" } else { "a clause or a period" };
        Err(self.expected_among(what, usages.chain(OPENINGS.split('|'))))
    }
}
