//! The paragraphs of the Environment Division.

use super::{OBJECTS, Parser};
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::Environment;

const PARAGRAPHS: &str = "\
    CONFIGURATION|SOURCE-COMPUTER|OBJECT-COMPUTER|SPECIAL-NAMES|REPOSITORY|CLASS-CONTROL|\
    INPUT-OUTPUT|FILE-CONTROL|I-O-CONTROL|SELECT";
/// The clauses of SPECIAL-NAMES that are known even without its heading.
const SPECIAL_CLAUSES: &str = "DECIMAL-POINT|CURRENCY";

impl<'a> Parser<'a> {
    pub(super) fn at_environment_paragraph(&self) -> bool {
        self.at(PARAGRAPHS)
    }

    /// Whether the paragraph in hand has no more text.
    pub(super) fn ends_paragraph(&self) -> bool {
        self.at_environment_paragraph()
            || self.at_division()
            || self.at_section()
            || self.previous().is(".") && self.at_headless_text()
    }

    /// Whether text of a later division starts here, without its heading.
    fn at_headless_text(&self) -> bool {
        self.at_level() || self.at("FD|SD") || self.at_bare_statement()
    }

    /// `ENVIRONMENT DIVISION. [CONFIGURATION SECTION. paragraph...] [INPUT-OUTPUT SECTION. paragraph...]`
    pub(super) fn environment_division(&mut self) -> Environment<'a> {
        if !self.heading("ENVIRONMENT DIVISION") && self.at_environment_paragraph() {
            self.report.require(Form::NoEnvironmentHeading, self.peek().span);
        }
        let mut environment = Environment::default();
        while !self.at_division() && !self.at_section() && !self.at_headless_text() {
            if self.environment_paragraph(&mut environment).is_err() {
                self.skip_entry();
            }
        }
        environment
    }

    fn environment_paragraph(&mut self, environment: &mut Environment<'a>) -> Fallible<()> {
        if self.heading("CONFIGURATION|INPUT-OUTPUT SECTION") || self.heading("FILE-CONTROL") {
            return Ok(());
        } else if self.heading("SOURCE-COMPUTER|OBJECT-COMPUTER") {
            self.computer(environment)?;
        } else if self.heading("SPECIAL-NAMES") {
            self.clauses(|parser| parser.special_name(&mut environment.special_names));
        } else if self.at_stray_clause() {
            let word = self.peek();
            self.report.warn(
                word.span,
                format!("{word} is outside SPECIAL-NAMES"),
                "put `SPECIAL-NAMES.` before it",
            );
            self.clauses(|parser| parser.special_name(&mut environment.special_names));
        } else if self.heading("I-O-CONTROL") {
            self.clauses(|parser| parser.control_clause(&mut environment.controls));
        } else if self.take("SELECT") {
            self.select(&mut environment.selects)?;
        } else if self.heading("REPOSITORY") {
            self.clauses(|parser| parser.repository_entry(&mut environment.repository));
        } else if self.at("CLASS-CONTROL") {
            self.report.unsupported(self.peek().span, OBJECTS);
            return Err(self.abandon());
        } else {
            let words = PARAGRAPHS.split('|').chain(["DATA", "PROCEDURE"]);
            return Err(
                self.expected_among("a paragraph of the Environment Division, or the next division", words)
            );
        }
        Ok(())
    }

    fn at_stray_clause(&self) -> bool {
        self.at(SPECIAL_CLAUSES) && self.has(Form::OmittedHeadings)
    }

    /// The clauses of a paragraph, with a period after any of them.
    fn clauses(&mut self, mut clause: impl FnMut(&mut Self) -> Fallible<()>) {
        while !self.ends_paragraph() {
            if !self.take(".") && clause(self).is_err() {
                self.skip_entry();
            }
        }
    }

    /// `[computer-name] [model] [WITH DEBUGGING MODE] [MEMORY SIZE ...] [PROGRAM COLLATING SEQUENCE IS
    /// alphabet] [SEGMENT-LIMIT IS integer].`
    fn computer(&mut self, environment: &mut Environment<'a>) -> Fallible<()> {
        while !self.ends_paragraph() && !self.at_stray_clause() {
            if self.take("[PROGRAM] [COLLATING] SEQUENCE [IS]") {
                environment.collating = Some(self.alphabet_name()?);
            } else if self.advance().is(".") {
                self.spare_periods();
                break;
            }
        }
        Ok(())
    }
}
