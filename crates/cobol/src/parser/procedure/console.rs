//! DISPLAY and ACCEPT.

use super::branch::CONSOLE_LINE;
use super::build::{number, plus, test, text, value, zoned};
use super::term::{Category, Value};
use crate::parser::Parser;
use crate::parser::environment::Mnemonic;
use crate::parser::literal::Constant;
use crate::parser::names::Meaning;
use crate::report::{Parsed, Reported};
use crate::{Action, Display, Input, Kind, Literal, Operand, Output, Reference, Relation};

/// Each with its digits, and whether its year is written in full.
const CLOCKS: [(&str, (Input, u8, bool)); 6] = [
    ("DATE YYYYMMDD", (Input::Date, 6, true)),
    ("DATE", (Input::Date, 6, false)),
    ("DAY YYYYDDD", (Input::Day, 5, true)),
    ("DAY", (Input::Day, 5, false)),
    ("DAY-OF-WEEK", (Input::DayOfWeek, 1, false)),
    ("TIME", (Input::Time, 8, false)),
];
/// The machine keeps two digits of the year. From this one on they are of the 1900s.
const FIRST_YEAR: i128 = 60;
const SCREEN_WORDS: &str = "AT|LINE|COLUMN|COL|POSITION|ERASE|BLANK|FOREGROUND-COLOR|BACKGROUND-COLOR";
/// What later systems let a program ask of its surroundings.
const SURROUNDINGS: &str = "\
    COMMAND-LINE|ENVIRONMENT|ENVIRONMENT-NAME|ENVIRONMENT-VALUE|ARGUMENT-NUMBER|ARGUMENT-VALUE|\
    CRT|ESCAPE|EXCEPTION|USER|LINES|COLS|COLUMNS";

impl Parser<'_> {
    /// `DISPLAY {identifier | literal}... [UPON device] [WITH NO ADVANCING] [END-DISPLAY]`
    pub(super) fn display(&mut self) -> Parsed<()> {
        let operands =
            self.several(|parser| parser.at_term() && !parser.at_screen_phrase(), Self::displayed)?;
        let mut ends_line = !self.no_advancing();
        let output = match self.after("UPON", Self::device)? {
            None => Output::Printer,
            Some(Mnemonic::Output(output)) => output,
            Some(Mnemonic::Console) => Output::Console,
            Some(_) => return Err(self.wrong_device("DISPLAY")),
        };
        ends_line &= !self.no_advancing();
        self.refuse_screen()?;
        self.emit(Action::Display(Display { operands, output, ends_line }));
        self.take("[END-DISPLAY]");
        Ok(())
    }

    fn no_advancing(&mut self) -> bool {
        let start = self.peek().span;
        self.take("[WITH] NO ADVANCING").then(|| self.later_form(start, "WITH NO ADVANCING")).is_some()
    }

    fn at_screen_phrase(&self) -> bool {
        !self.is_1966()
            && (self.at(SCREEN_WORDS) && !self.at("AT END|END-OF-PAGE|EOP")
                || self.at("WITH") && !self.at("WITH NO"))
    }

    fn refuse_screen(&mut self) -> Parsed<()> {
        if self.at_screen_phrase() {
            Err(self.unsupported(self.peek().span, "screen handling"))
        } else {
            Ok(())
        }
    }

    pub(super) fn displayed(&mut self) -> Parsed<Operand> {
        if self.at_constant() {
            return self.displayed_constant().map(text);
        }
        let term = self.term()?;
        Ok(match &term.value {
            Value::Item(item)
                if matches!(self.category(&term), Category::Sterling | Category::SterlingReport) =>
            {
                Operand::Item(self.as_text(item))
            }
            _ => self.characters_of(term),
        })
    }

    /// In 1966 a number is shown as a zoned item would be; later, as it is written.
    pub(super) fn displayed_constant(&mut self) -> Parsed<Vec<u8>> {
        let token = self.peek();
        Ok(match self.constant()? {
            Constant::Literal(Literal::Number(number)) if !self.rules.conventions.overpunches_text => {
                let mut shown = self.digits_of(number);
                let point = if self.configuration.pictures.decimal_comma { ',' } else { '.' };
                let place = shown.len() - usize::from(number.scale);
                shown.splice(place..place, (number.scale > 0).then(|| self.byte(point)));
                shown.splice(..0, number.signed.then(|| self.byte(if number.value < 0 { '-' } else { '+' })));
                shown
            }
            Constant::Literal(Literal::Float(_)) => self.bytes(&token.text),
            constant => self.bytes_of(constant),
        })
    }

    /// A mnemonic-name, or the name of a device itself.
    pub(super) fn device(&mut self) -> Parsed<Mnemonic> {
        let word = self.peek();
        let device = match self.meaning_ahead() {
            Some(&Meaning::Mnemonic(device)) => Some(device),
            _ if self.is_1966() && !word.spells_any(&["CONSOLE", "SYSPUNCH"]) => None,
            _ => Mnemonic::named(&word.text),
        };
        if self.at(SURROUNDINGS) {
            return Err(self.unsupported(word.span, &format!("ACCEPT or DISPLAY with {word}")));
        }
        let device =
            device.ok_or_else(|| self.expected_among("a device such as CONSOLE", ["CONSOLE", "SYSPUNCH"]))?;
        self.advance();
        Ok(device)
    }

    pub(super) fn wrong_device(&mut self, verb: &str) -> Reported {
        let word = self.previous();
        self.error(word.span, format!("{verb} cannot use {word}"), "name another device")
    }

    /// `ACCEPT identifier [FROM {device | DATE | DAY | DAY-OF-WEEK | TIME}] [END-ACCEPT]`
    pub(super) fn accept(&mut self) -> Parsed<()> {
        let receiver = self.identifier()?;
        if !self.take("FROM") {
            self.accept_text(&receiver, Input::Reader);
        } else if let Some((clock, digits, in_full)) = self.choose(&CLOCKS) {
            self.accept_time(&receiver, clock, digits, in_full);
        } else {
            match self.device()? {
                Mnemonic::Input(input) => self.accept_text(&receiver, input),
                Mnemonic::Console => self.accept_text(&receiver, Input::Console),
                _ => return Err(self.wrong_device("ACCEPT")),
            }
        }
        self.refuse_screen()?;
        self.take("[END-ACCEPT]");
        Ok(())
    }

    fn accept_text(&mut self, receiver: &Reference, input: Input) {
        let (item, name) = (&self.program[receiver.item], self.quoted(receiver.item));
        if self.is_1966()
            && (item.variable.is_some() || matches!(item.kind, Kind::Edited(_) | Kind::SterlingReport(_)))
        {
            self.later_form(
                receiver.span,
                &format!("ACCEPT into a report item or a group of variable length, such as {name}"),
            );
        } else if input == Input::Console && item.length > CONSOLE_LINE {
            self.later_form(
                receiver.span,
                &format!("a reply of more than 72 characters, as {name} would take"),
            );
        } else if let (Kind::Fixed(fixed), Category::Internal, false) =
            (&item.kind, self.category_at(receiver), self.is_1966())
        {
            let digits = self.number_temporary(zoned(fixed.digits, fixed.scale));
            self.emit(Action::Accept(digits.clone(), input));
            return self.copy(&digits, receiver);
        }
        self.require_display(receiver);
        let receiver = self.receiving(receiver);
        self.emit(Action::Accept(receiver, input));
    }

    fn accept_time(&mut self, receiver: &Reference, clock: Input, digits: u8, in_full: bool) {
        let mut time = self.number_temporary(zoned(digits, 0));
        self.emit(Action::Accept(time.clone(), clock));
        if in_full {
            let (full, year) =
                (self.number_temporary(zoned(digits + 2, 0)), 10_i128.pow(u32::from(digits) - 2));
            self.set(&full, plus(value(&time), number(1900 * year)));
            self.when(test(&time, Relation::Less, number(FIRST_YEAR * year)), |parser| {
                parser.add(number(100 * year), &full)
            });
            time = full;
        }
        self.move_item(&time, receiver);
    }
}
