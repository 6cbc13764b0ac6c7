//! DISPLAY and ACCEPT.

use super::Parsed;
use crate::Input;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::parser::{Parser, SCREENS};
use crate::syntax::{AcceptFrom, Clock, StatementKind};
use crate::text::{Mnemonic, Token};

const fn clock(input: Input, digits: u8, has_century: bool) -> Clock {
    Clock { input, digits, has_century }
}

const CLOCKS: [(&str, Clock); 6] = [
    ("DATE YYYYMMDD", clock(Input::Date, 6, true)),
    ("DATE", clock(Input::Date, 6, false)),
    ("DAY YYYYDDD", clock(Input::Day, 5, true)),
    ("DAY", clock(Input::Day, 5, false)),
    ("DAY-OF-WEEK", clock(Input::DayOfWeek, 1, false)),
    ("TIME", clock(Input::Time, 8, false)),
];
const SCREEN_WORDS: &str = "AT|LINE|COLUMN|COL|POSITION|ERASE|BLANK|FOREGROUND-COLOR|BACKGROUND-COLOR";
/// What later systems let a program ask of its surroundings.
const SURROUNDINGS: &str = "\
    COMMAND-LINE|ENVIRONMENT|ENVIRONMENT-NAME|ENVIRONMENT-VALUE|ARGUMENT-NUMBER|ARGUMENT-VALUE|\
    CRT|ESCAPE|EXCEPTION|USER|LINES|COLS|COLUMNS";
/// The devices that every dialect knows by these words.
const DEVICES: [&str; 2] = ["CONSOLE", "SYSPUNCH"];

impl<'a> Parser<'a> {
    /// `DISPLAY operand... [UPON device] [WITH NO ADVANCING] [END-DISPLAY]`
    pub(super) fn display(&mut self) -> Parsed<'a> {
        let operands =
            self.several(|parser| parser.at_operand() && !parser.at_screen_phrase(), Self::operand)?;
        let mut ends_line = !self.no_advancing();
        let device = self.after("UPON", Self::device)?;
        ends_line &= !self.no_advancing();
        self.refuse_screen()?;
        self.take("[END-DISPLAY]");
        Ok(StatementKind::Display { operands, device, ends_line }.into())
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
        if self.at(SURROUNDINGS) {
            Err(self.report.unsupported(word.span, &format!("ACCEPT or DISPLAY with {word}")))
        } else if is_device || self.at_declared() {
            Ok(self.advance())
        } else {
            Err(self.expected_among("a device such as CONSOLE", DEVICES))
        }
    }

    /// `ACCEPT identifier [FROM {device | DATE | DAY | DAY-OF-WEEK | TIME}] [END-ACCEPT]`
    pub(super) fn accept(&mut self) -> Parsed<'a> {
        let receiver = self.identifier()?;
        let from = if !self.take("FROM") {
            AcceptFrom::Default
        } else if let Some(clock) = self.choose(&CLOCKS) {
            AcceptFrom::Clock(clock)
        } else {
            AcceptFrom::Device(self.device()?)
        };
        self.refuse_screen()?;
        self.take("[END-ACCEPT]");
        Ok(StatementKind::Accept(receiver, from).into())
    }
}
