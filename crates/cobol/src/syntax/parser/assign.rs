//! The ASSIGN clause of a file that is found by name, and the clauses of older compilers that go with it.

use super::Parser;
use crate::report::Fallible;
use crate::syntax::{Assignment, Name};
use crate::text::{Token, TokenKind};

/// The words that say what kind of device a host file stands for.
const MEDIA: &str = "DISK|DISC|RANDOM|TAPE|MAGNETIC-TAPE|CASSETTE|INPUT|OUTPUT|INPUT-OUTPUT|PRINTER|PRINT";
/// The words that begin a clause, and are not reserved.
const CLAUSE_WORDS: &str = "ORGANISATION|SHARING|PASSWORD|PROCESSING|FILE-LIMIT|FILE-LIMITS|NOMINAL";
/// What shows that one of those is a name after all.
const AFTER_NAME: &str = ".|FILE|ORGANIZATION|ACCESS|STATUS";

const PRINTERS: [&str; 6] = ["1403", "1404", "1443", "1445", "3203", "3211"];
const READERS: [&str; 7] = ["2540R", "1442R", "2501", "2520R", "3504", "3505", "3525R"];
const HIGHEST_UNIT: u8 = 244;

/// IBM's name for a device under DOS: `SYSnnn-class-model-S[-name]`.
struct SystemName<'a> {
    unit: u8,
    model: &'a str,
}

impl<'a> SystemName<'a> {
    fn of(word: &'a Token) -> Option<Self> {
        let [unit, "UR" | "UT" | "DA", model, _, ..] = word.text.split('-').collect::<Vec<_>>()[..] else {
            return None;
        };
        let unit = unit.strip_prefix("SYS").filter(|digits| digits.len() == 3)?.parse().ok()?;
        (word.is_word() && unit <= HIGHEST_UNIT).then_some(Self { unit, model })
    }

    /// The printer or the reader that it names.
    fn device(&self) -> Option<Assignment<'a>> {
        if PRINTERS.contains(&self.model) {
            Some(Assignment::Printer(Some(self.unit)))
        } else {
            READERS.contains(&self.model).then_some(Assignment::Reader(Some(self.unit)))
        }
    }
}

impl<'a> Parser<'a> {
    /// `[EXTERNAL | DYNAMIC] {KEYBOARD | DISPLAY | medium [[FROM] name] | name...} [FOR MULTIPLE {REEL | UNIT}]`
    pub(super) fn host_file(&mut self) -> Fallible<Assignment<'a>> {
        self.take("[EXTERNAL|DYNAMIC|VARYING]");
        if self.take("LINE ADVANCING [FILE]") || self.take("MULTIPLE REEL|UNIT [FILE]") {
            return self.named_place();
        }
        let assignment = if self.take("KEYBOARD") {
            Assignment::Reader(None)
        } else if self.take("DISPLAY") {
            Assignment::Printer(None)
        } else if self.at(MEDIA) && (self.peek().is_fixed() || self.at_file_name(1) || self.at("DISK|DISC")) {
            let medium = self.advance();
            self.take("[FROM|USING]");
            if self.at_file_name(0) { self.named_place()? } else { Assignment::Medium(medium) }
        } else {
            let first = self.peek();
            let assignment = self.named_place()?;
            self.further_names(first);
            assignment
        };
        self.take("[FOR] MULTIPLE REEL|UNIT");
        Ok(assignment)
    }

    /// More names of the same kind as the first. IBM's compilers took them for the drives of a file of many reels.
    fn further_names(&mut self, first: &Token) {
        while self.peek().kind == first.kind && self.at_file_name(0) {
            let name = self.advance();
            self.report.warn(
                name.span,
                format!("{name} has no effect"),
                "remove it: the first name is the file's",
            );
        }
    }

    /// The name just read after ASSIGN, if qualifiers follow it.
    pub(super) fn qualified_assignment(&mut self) -> Fallible<Option<Name<'a>>> {
        if self.previous().kind != TokenKind::Word || !self.at("OF|IN") {
            return Ok(None);
        }
        self.at -= 1;
        self.data_name().map(Some)
    }

    /// The second item of FILE STATUS, in which IBM's compilers give the codes of VSAM.
    pub(super) fn second_status(&mut self) -> Fallible<()> {
        if self.at_name() && self.at_file_name(0) && self.ahead(1).is_fixed() {
            let name = self.data_name()?;
            self.report.warn(
                name.span,
                format!("nothing is stored in {name}"),
                "remove it: there is no VSAM",
            );
        }
        Ok(())
    }

    fn at_file_name(&self, distance: usize) -> bool {
        let token = self.ahead(distance);
        matches!(token.kind, TokenKind::Text | TokenKind::Word)
            && !token.text.trim().is_empty()
            && (self.phrase_at(distance, CLAUSE_WORDS).is_none()
                || self.phrase_at(distance + 1, AFTER_NAME).is_some())
    }

    fn named_place(&mut self) -> Fallible<Assignment<'a>> {
        let is_only_name =
            self.peek().kind == TokenKind::Word && self.previous().spells_any(&["ASSIGN", "TO", "USING"]);
        if !self.at_file_name(0) && !is_only_name {
            return Err(self.expected("the name of a file"));
        }
        let name = self.advance();
        if name.text.eq_ignore_ascii_case("PRINTER") {
            return Ok(Assignment::Printer(None));
        }
        let system_name = SystemName::of(name);
        let device = system_name.as_ref().and_then(SystemName::device);
        if device.is_none() && system_name.is_some() {
            let help = "only printers and card readers are found by their units";
            self.report.warn(name.span, format!("{name} is taken for the name of a host file"), help);
        }
        Ok(device.unwrap_or(Assignment::Name(name)))
    }

    /// `PROCESSING MODE IS SEQUENTIAL`, `FILE-LIMITS ARE {operand THRU operand}...` or `PASSWORD IS data-name`,
    /// which have no effect. Says whether one stands here.
    pub(super) fn idle_select_clause(&mut self) -> Fallible<bool> {
        let word = self.peek();
        if self.take("PROCESSING [MODE] [IS]") {
            self.expect("SEQUENTIAL")?;
            return Ok(true);
        } else if self.take("FILE-LIMIT|FILE-LIMITS [IS|ARE]") {
            self.several(Self::at_literal, |parser| {
                parser.separated("THRU|THROUGH", Self::commentary_operand)
            })?;
        } else if self.take("PASSWORD [IS]") {
            self.data_name()?;
        } else if self.at("NOMINAL [KEY]") {
            return Err(self.report.unsupported(word.span, "NOMINAL KEY"));
        } else {
            return Ok(false);
        }
        self.report.warn(word.span, format!("{word} has no effect"), "remove the clause");
        Ok(true)
    }
}
