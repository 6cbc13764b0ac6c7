//! The clauses of a data description entry.

use s360_source::Span;

use super::Parser;
use super::glossary::Role;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{Clauses, Occurs, Usage};
use crate::text::{Token, TokenKind};
use crate::{Pointee, Precision, Purpose, SignPlace};

const USAGES: &[(&str, Usage)] = &[
    ("DISPLAY", Usage::Display),
    ("COMPUTATIONAL|COMP|BINARY|COMPUTATIONAL-4|COMP-4", Usage::Binary),
    ("COMPUTATIONAL-5|COMP-5", Usage::Native),
    ("COMPUTATIONAL-X|COMP-X|COMPUTATIONAL-N|COMP-N", Usage::Compact),
    ("COMPUTATIONAL-6|COMP-6", Usage::Signless),
    ("COMPUTATIONAL-3|COMP-3|PACKED-DECIMAL", Usage::Packed),
    ("COMPUTATIONAL-1|COMP-1|FLOAT-SHORT", Usage::Float(Precision::Short)),
    ("COMPUTATIONAL-2|COMP-2|FLOAT-LONG", Usage::Float(Precision::Long)),
    ("DISPLAY-ST", Usage::Sterling),
    ("INDEX", Usage::Index),
    ("POINTER|DATA-POINTER", Usage::Pointer(Pointee::Data)),
    ("PROCEDURE-POINTER|PROGRAM-POINTER|FUNCTION-POINTER", Usage::Pointer(Pointee::Program)),
    ("BINARY-CHAR UNSIGNED", Usage::SizedBinary { length: 1, signed: false }),
    ("BINARY-CHAR [SIGNED]", Usage::SizedBinary { length: 1, signed: true }),
    ("BINARY-SHORT UNSIGNED", Usage::SizedBinary { length: 2, signed: false }),
    ("UNSIGNED-SHORT", Usage::SizedBinary { length: 2, signed: false }),
    ("BINARY-SHORT|SIGNED-SHORT [SIGNED]", Usage::SizedBinary { length: 2, signed: true }),
    ("BINARY-LONG|BINARY-INT UNSIGNED", Usage::SizedBinary { length: 4, signed: false }),
    ("UNSIGNED-INT", Usage::SizedBinary { length: 4, signed: false }),
    ("BINARY-LONG|BINARY-INT|SIGNED-INT [SIGNED]", Usage::SizedBinary { length: 4, signed: true }),
    (
        "BINARY-DOUBLE|BINARY-LONG-LONG|BINARY-C-LONG UNSIGNED",
        Usage::SizedBinary { length: 8, signed: false },
    ),
    ("UNSIGNED-LONG", Usage::SizedBinary { length: 8, signed: false }),
    (
        "BINARY-DOUBLE|BINARY-LONG-LONG|BINARY-C-LONG|SIGNED-LONG [SIGNED]",
        Usage::SizedBinary { length: 8, signed: true },
    ),
];
const LATER_USAGES: &str = "\
    FLOAT-DECIMAL-16|FLOAT-DECIMAL-34|FLOAT-EXTENDED|NATIONAL|\
    DISPLAY-1|OBJECT";
const OPENINGS: &str = "\
    PICTURE|PIC|VALUE|VALUES|USAGE|OCCURS|REDEFINES|JUSTIFIED|JUST|BLANK|SIGN|LEADING|\
    TRAILING|SYNCHRONIZED|SYNC";

impl<'a> Parser<'a> {
    pub(super) fn at_clause(&self) -> bool {
        self.peek().is_fixed() && (self.at(OPENINGS) || USAGES.iter().any(|(phrase, _)| self.at(phrase)))
    }

    pub(super) fn clause(&mut self, clauses: &mut Clauses<'a>) -> Fallible<()> {
        let first = self.peek();
        let is_repeated = if self.take("PICTURE|PIC [IS]") {
            clauses.picture.replace(self.picture_string()?).is_some()
        } else if self.take("VALUE|VALUES [IS|ARE]") {
            clauses.value.replace(self.initial_value()?).is_some()
        } else if self.take("REDEFINES") {
            if !self.tokens[self.at.saturating_sub(3)].is_digits() {
                self.report.require(Form::LateRedefines, first.span);
            }
            clauses.redefines.replace(self.data_name()?.word).is_some()
        } else if self.take("OCCURS") {
            clauses.occurs.replace(self.occurs_clause(first.span)?.into()).is_some()
        } else if self.take("JUSTIFIED|JUST [RIGHT]") {
            clauses.justified.replace(first.span).is_some()
        } else if self.take("BLANK") {
            self.expect("[WHEN] ZERO|ZEROS|ZEROES")?;
            clauses.blank_when_zero.replace(first.span).is_some()
        } else if self.take("SIGN [IS]") || self.at("LEADING|TRAILING") {
            clauses.sign.replace((self.sign_place()?, first.span)).is_some()
        } else if self.take("SYNCHRONIZED|SYNC [LEFT|RIGHT]") {
            std::mem::replace(&mut clauses.synchronized, true)
        } else if !self.rules.strict && self.take("VOLATILE") {
            // No item is kept in a register from one statement to the next.
            false
        } else if !self.rules.strict && self.take("SAME AS") {
            clauses.same_as.replace(self.data_name()?.into()).is_some()
        } else if self.take("[IS] GLOBAL") {
            std::mem::replace(&mut clauses.global, true)
        } else if self.take("[IS] BASED") {
            self.report.require(Form::Pointers, first.span);
            clauses.based.replace(first.span).is_some()
        } else if self.take("ANY LENGTH") {
            clauses.any_length.replace(first.span).is_some()
        } else if self.at("ANY NUMERIC") {
            return Err(self.report.unsupported(first.span, "ANY NUMERIC"));
        } else if self.take("[IS] EXTERNAL") {
            clauses.external.replace(first.span).is_some()
        } else if self.take("[IS] TYPEDEF [STRONG]") {
            std::mem::replace(&mut clauses.typedef, true)
        } else {
            self.usage_clause(clauses)?
        };
        self.check_once(first, is_repeated);
        Ok(())
    }

    pub(super) fn check_once(&self, first: &Token, is_repeated: bool) {
        if is_repeated {
            let message = format!("this entry has a second {first} clause");
            self.report.error(first.span, message, "remove one of them");
        }
    }

    fn picture_string(&mut self) -> Fallible<&'a Token> {
        if self.peek().kind == TokenKind::Picture {
            Ok(self.advance())
        } else {
            Err(self.expected("a picture"))
        }
    }

    /// `{LEADING | TRAILING} [SEPARATE CHARACTER]`
    pub(super) fn sign_place(&mut self) -> Fallible<SignPlace> {
        self.expect_choice(&[
            ("LEADING SEPARATE [CHARACTER]", SignPlace::LeadingSeparate),
            ("LEADING", SignPlace::Leading),
            ("TRAILING SEPARATE [CHARACTER]", SignPlace::TrailingSeparate),
            ("TRAILING", SignPlace::Trailing),
        ])
    }

    /// `[USAGE IS] {usage | type-name}`; tells whether the entry has had one already.
    fn usage_clause(&mut self, clauses: &mut Clauses<'a>) -> Fallible<bool> {
        let is_announced = self.take("USAGE [IS]") || self.take("TYPE [TO]");
        let word = self.peek();
        if let Some(usage) = self.choose(USAGES) {
            let usage = match usage {
                Usage::Binary if self.settings.keeps_binary_whole => Usage::Untruncated,
                Usage::Pointer(_) if self.purpose == Purpose::Compile => {
                    self.report.require(Form::Pointers, word.span);
                    usage
                }
                Usage::Native | Usage::Compact | Usage::Signless | Usage::SizedBinary { .. } => {
                    self.report.require_for(Form::LaterUsages, word.span, word);
                    usage
                }
                _ => usage,
            };
            return Ok(clauses.usage.replace((usage, word.span)).is_some());
        } else if self.glossary.role(word) == Some(Role::Type) {
            return Ok(clauses.type_name.replace(self.advance()).is_some());
        } else if self.at(LATER_USAGES) {
            return Err(self.report.unsupported(word.span, &format!("the usage {word}")));
        }
        let usages = USAGES.iter().flat_map(|(phrase, _)| phrase.split(['|', ' ']));
        let what = if is_announced { "a usage" } else { "a clause or a period" };
        Err(self.expected_among(what, usages.chain(OPENINGS.split('|'))))
    }

    /// `OCCURS [integer TO] integer TIMES [DEPENDING ON data-name]
    /// [{ASCENDING | DESCENDING} KEY IS data-name...]... [INDEXED BY index-name...]`
    fn occurs_clause(&mut self, span: Span) -> Fallible<Occurs<'a>> {
        let (mut first, mut last) = (self.integer()?, self.after("TO", Self::integer)?);
        self.take("[TIMES]");
        let depending = self.after("DEPENDING [ON]", Self::data_name)?;
        if let Some(most) = last.take_if(|_| depending.is_none()) {
            first = most;
            self.report.error_if_strict(
                span,
                "OCCURS with TO needs DEPENDING ON",
                "name the item that holds the count, or the table always has its most",
            );
        }
        let (mut keys, mut indexes) = (Vec::new(), Vec::new());
        loop {
            if let Some(descends) =
                self.choose(&[("ASCENDING [KEY] [IS]", false), ("DESCENDING [KEY] [IS]", true)])
            {
                keys.extend(self.several(Self::at_name, |parser| Ok((parser.name("a key")?, descends)))?);
            } else if self.take("INDEXED [BY]") {
                indexes.extend(self.several(Self::at_name, Self::new_name)?);
            } else {
                break;
            }
        }
        if last.is_some() || !keys.is_empty() || !indexes.is_empty() {
            self.report.require(Form::TableHandling, span);
        }
        Ok(Occurs { span, first, last, depending, keys, indexes })
    }
}
