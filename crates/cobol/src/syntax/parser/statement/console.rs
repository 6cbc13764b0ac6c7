//! DISPLAY, ACCEPT and SET ENVIRONMENT.

use super::Parsed;
use crate::Input;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::parser::{Parser, SCREENS};
use crate::syntax::{AcceptFrom, Clock, Phrase, Phrases, StatementKind};
use crate::text::{Mnemonic, Token};

const fn clock(input: Input, digits: u8, has_century: bool) -> Clock {
    Clock { input, digits, has_century }
}

const CLOCKS: [(&str, Clock); 8] = [
    ("CENTURY-DATE", clock(Input::Date, 6, true)),
    ("CENTURY-DAY", clock(Input::Day, 5, true)),
    ("DATE YYYYMMDD", clock(Input::Date, 6, true)),
    ("DATE", clock(Input::Date, 6, false)),
    ("DAY YYYYDDD", clock(Input::Day, 5, true)),
    ("DAY", clock(Input::Day, 5, false)),
    ("DAY-OF-WEEK", clock(Input::DayOfWeek, 1, false)),
    ("TIME", clock(Input::Time, 8, false)),
];
const SCREEN_WORDS: &str = "AT|LINE|COLUMN|COL|POSITION|ERASE|BLANK|FOREGROUND-COLOR|BACKGROUND-COLOR";
/// The variables that tell the terminal's size, and the size without them.
const EXTENTS: [(&str, (&str, u8)); 2] = [("LINES", ("LINES", 24)), ("COLUMNS|COLS", ("COLUMNS", 80))];
/// The devices that every dialect knows by these words.
const DEVICES: [&str; 2] = ["CONSOLE", "SYSPUNCH"];

impl<'a> Parser<'a> {
    /// `DISPLAY operand... [UPON device] [WITH NO ADVANCING] [ON EXCEPTION ...] [END-DISPLAY]`
    pub(super) fn display(&mut self) -> Parsed<'a> {
        let operands =
            self.several(|parser| parser.at_operand() && !parser.at_screen_phrase(), Self::operand)?;
        let mut ends_line = !self.no_advancing();
        let device = self.after("UPON", Self::device)?;
        ends_line &= !self.no_advancing();
        self.refuse_screen()?;
        let exception = self.own_exception();
        self.take("[END-DISPLAY]");
        Ok(StatementKind::Display { operands, device, ends_line, exception }.into())
    }

    /// The EXCEPTION phrases, unless they begin with the half that an enclosing statement awaits.
    fn own_exception(&mut self) -> Phrases<'a> {
        let has_not = self.at("NOT [ON] EXCEPTION");
        let is_written = has_not || self.at("[ON] EXCEPTION");
        if is_written && self.has(Form::ImplementorNames) && self.body.awaits_not != Some(has_not) {
            self.phrases(Phrase::Exception)
        } else {
            Phrases::default()
        }
    }

    fn no_advancing(&mut self) -> bool {
        let start = self.peek().span;
        let is_written = self.take("[WITH] NO ADVANCING");
        if is_written {
            self.report.require(Form::NoAdvancing, start);
        }
        is_written
    }

    fn at_screen_phrase(&self) -> bool {
        self.has(Form::ScreenPhrases)
            && (self.at(SCREEN_WORDS) && !self.at("AT END|END-OF-PAGE|EOP")
                || self.at("WITH") && !self.at("WITH NO|DATA"))
    }

    fn refuse_screen(&self) -> Fallible<()> {
        if self.at_screen_phrase() {
            return Err(self.report.unsupported_family(self.peek().span, SCREENS, SCREENS));
        }
        Ok(())
    }

    /// A mnemonic-name, or the name of a device itself.
    fn device(&mut self) -> Fallible<&'a Token> {
        let word = self.peek();
        let is_device = word.spells_any(&DEVICES)
            || self.has(Form::ImplementorNames) && Mnemonic::named(&word.text).is_some();
        if self.at("CRT|CRT-UNDER|ESCAPE") {
            Err(self.report.unsupported_family(word.span, SCREENS, SCREENS))
        } else if self.at("EXCEPTION STATUS") {
            Err(self.report.unsupported(word.span, "ACCEPT FROM EXCEPTION STATUS"))
        } else if is_device || self.at_declared() {
            Ok(self.advance())
        } else {
            Err(self.expected_among("a device such as CONSOLE", DEVICES))
        }
    }

    /// `ACCEPT {identifier | OMITTED} [FROM source] [ON EXCEPTION ...] [END-ACCEPT]`
    pub(super) fn accept(&mut self) -> Parsed<'a> {
        let is_omitted = self.has(Form::ImplementorNames) && self.take("OMITTED");
        let receiver = if is_omitted { None } else { Some(self.identifier()?) };
        let from = self.after("FROM", Self::accept_source)?.unwrap_or(AcceptFrom::Default);
        self.refuse_screen()?;
        let exception = self.own_exception();
        self.take("[END-ACCEPT]");
        Ok(StatementKind::Accept(receiver, from, exception).into())
    }

    /// `device | DATE | DAY | DAY-OF-WEEK | TIME | ENVIRONMENT name | USER NAME | LINES | COLUMNS`
    fn accept_source(&mut self) -> Fallible<AcceptFrom<'a>> {
        if let Some(clock) = self.choose(&CLOCKS) {
            return Ok(AcceptFrom::Clock(clock));
        }
        if self.has(Form::ImplementorNames) {
            if self.take("ENVIRONMENT") {
                return Ok(AcceptFrom::Environment(self.operand()?.into()));
            } else if self.take("USER NAME") {
                return Ok(AcceptFrom::UserName);
            } else if let Some((variable, otherwise)) = self.choose(&EXTENTS) {
                return Ok(AcceptFrom::Extent(variable, otherwise));
            }
        }
        self.device().map(AcceptFrom::Device)
    }

    /// `SET {ENVIRONMENT name TO value}... [ON EXCEPTION ...]`
    pub(super) fn set_environment(&mut self) -> Parsed<'a> {
        let mut settings = Vec::new();
        while self.take("ENVIRONMENT") {
            let name = self.operand()?;
            self.expect("TO")?;
            settings.push((name, self.operand()?));
        }
        let exception = self.own_exception();
        Ok(StatementKind::SetEnvironment(settings, exception).into())
    }
}
