//! The Environment Division.

mod alphabet;
mod control;
mod select;
mod special_names;

pub(super) use self::alphabet::Alphabet;
pub(super) use self::special_names::Mnemonic;
use super::Parser;
use super::names::Name;
use crate::picture::Conventions;
use crate::report::Parsed;
use crate::{Align, Dialect, Options, SignPlace};

const PARAGRAPHS: &str = "\
    CONFIGURATION|SOURCE-COMPUTER|OBJECT-COMPUTER|SPECIAL-NAMES|REPOSITORY|CLASS-CONTROL|\
    INPUT-OUTPUT|FILE-CONTROL|I-O-CONTROL|SELECT";

/// What the Configuration Section settles, for a program and for all those within it.
pub(super) struct Configuration {
    pub(super) pictures: Conventions,
    /// PROGRAM COLLATING SEQUENCE, unless it is the machine's own.
    pub(super) collating: Option<Alphabet>,
    /// Where a sign goes when no SIGN clause says.
    pub(super) sign: SignPlace,
    pub(super) align: Align,
}

impl Configuration {
    pub(super) fn new(dialect: Dialect, &Options { code_page, align, .. }: &Options) -> Self {
        let pictures = Conventions { dialect, code_page, currency: '$', decimal_comma: false };
        Self {
            pictures,
            collating: None,
            sign: SignPlace::Trailing,
            align: align.unwrap_or(dialect.rules().align),
        }
    }

    pub(super) fn high_value(&self) -> u8 {
        self.collating.as_ref().map_or(u8::MAX, |alphabet| alphabet.highest)
    }

    pub(super) fn low_value(&self) -> u8 {
        self.collating.as_ref().map_or(0, |alphabet| alphabet.lowest)
    }
}

impl<'a> Parser<'a> {
    pub(super) fn at_environment_paragraph(&self) -> bool {
        self.at(PARAGRAPHS)
    }

    /// Whether the paragraph in hand has no more text.
    fn ends_paragraph(&self) -> bool {
        self.at_environment_paragraph()
            || self.at_division()
            || self.at_section()
            || self.previous().is(".") && (self.at_level() || self.at("FD|SD") || self.at_bare_statement())
    }

    /// `ENVIRONMENT DIVISION. [CONFIGURATION SECTION. paragraph...] [INPUT-OUTPUT SECTION. paragraph...]`
    pub(super) fn environment_division(&mut self) {
        if !self.heading("ENVIRONMENT DIVISION") && self.at_environment_paragraph() {
            self.later_form(self.peek().span, "this without the heading `ENVIRONMENT DIVISION`");
        }
        let mut collating = None;
        while !self.at_division()
            && !self.at_section()
            && !self.at_level()
            && !self.at("FD|SD")
            && !self.at_bare_statement()
        {
            if self.environment_paragraph(&mut collating).is_err() {
                self.skip_entry();
            }
        }
        if let Some(Ok(alphabet)) = collating.map(|name| self.resolve_alphabet(&name)) {
            self.configuration.collating = alphabet;
        }
    }

    fn environment_paragraph(&mut self, collating: &mut Option<Name<'a>>) -> Parsed<()> {
        if self.heading("CONFIGURATION|INPUT-OUTPUT SECTION") || self.heading("FILE-CONTROL") {
            Ok(())
        } else if self.heading("SOURCE-COMPUTER|OBJECT-COMPUTER") {
            self.computer(collating)
        } else if self.heading("SPECIAL-NAMES") {
            self.clauses(Self::special_name)
        } else if self.heading("I-O-CONTROL") {
            self.clauses(Self::control_clause)
        } else if self.take("SELECT") {
            self.select()
        } else if self.take("REPOSITORY . FUNCTION") {
            Err(self.unsupported_throughout(self.previous().span, "the use of intrinsic functions"))
        } else if self.at("REPOSITORY|CLASS-CONTROL") {
            Err(self.unsupported_throughout(self.peek().span, "object orientation"))
        } else {
            let words = PARAGRAPHS.split('|').chain(["DATA", "PROCEDURE"]);
            Err(self.expected_among("a paragraph of the Environment Division, or the next division", words))
        }
    }

    /// The clauses of a paragraph, with a period after any of them.
    fn clauses(&mut self, clause: fn(&mut Self) -> Parsed<()>) -> Parsed<()> {
        while !self.ends_paragraph() {
            if !self.take(".") && clause(self).is_err() {
                self.skip_entry();
            }
        }
        Ok(())
    }

    /// `[computer-name] [model] [WITH DEBUGGING MODE] [MEMORY SIZE ...] [PROGRAM COLLATING SEQUENCE IS
    /// alphabet] [SEGMENT-LIMIT IS integer].`
    fn computer(&mut self, collating: &mut Option<Name<'a>>) -> Parsed<()> {
        while !self.ends_paragraph() {
            if self.take("[PROGRAM] [COLLATING] SEQUENCE [IS]") {
                *collating = Some(self.name("an alphabet-name")?);
            } else if self.advance().is(".") {
                break;
            }
        }
        Ok(())
    }
}
