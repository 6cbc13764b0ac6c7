//! Edits the digits of a sterling amount for printing.

use s360_codes::ebcdic::BLANK;

use super::Lowerer;
use super::expression::{minus, number, repeated, test, text, truth, value};
use super::sterling::Digits;
use crate::{Action, Condition, EditSymbol, Kind, Reference, Relation, SterlingReport, Suppression};

/// A sterling report item, as far as it has been filled.
struct Line<'r> {
    receiver: &'r Reference,
    offset: u32,
    /// A separator goes when all the digits before it have gone.
    vanishing: bool,
    /// All of these hold if every digit so far has been suppressed.
    blank: Vec<Condition>,
}

impl Lowerer<'_> {
    pub(super) fn print_sterling(
        &mut self,
        digits: &Digits,
        is_negative: Condition,
        picture: &SterlingReport,
        receiver: &Reference,
    ) {
        let mut line = Line {
            receiver,
            offset: picture.pounds.symbols.len() as u32,
            vanishing: picture.vanishing,
            blank: Vec::new(),
        };
        if line.offset > 0 {
            let pounds = self.view(receiver, 0, Kind::Edited(picture.pounds.clone()), line.offset);
            let negated = minus(number(0), value(&digits.pounds));
            self.either(
                is_negative.clone(),
                |lowerer| lowerer.set(&pounds, negated),
                |lowerer| lowerer.copy(&digits.pounds, &pounds),
            );
            let is_suppressed = !picture.pounds.symbols.contains(&EditSymbol::Digit);
            line.blank.push(if is_suppressed {
                test(&digits.pounds, Relation::Equal, number(0))
            } else {
                truth(false)
            });
        }
        self.print_separator(&picture.pound_separator, &mut line);
        self.print_pair(&digits.shillings, picture.shillings, &mut line);
        self.print_separator(&picture.shilling_separator, &mut line);
        self.print_pair(&digits.pence, picture.pence, &mut line);
        if let Some(fraction) = &digits.fraction {
            line.blank.push(test(fraction, Relation::Equal, number(0)));
            self.print_separator(&self.body.conventions.bytes("."), &mut line);
            let columns = self.next_columns(picture.fraction.into(), &mut line);
            self.copy(fraction, &columns);
            self.vanish(&columns, &line);
        }
        self.print_separator(&picture.terminator, &mut line);
        if !picture.negative.is_empty() {
            let columns = self.next_columns(picture.negative.len() as u32, &mut line);
            self.emit(Action::Move(repeated(BLANK), columns.clone()));
            self.when(is_negative, |lowerer| {
                lowerer.emit(Action::Move(text(picture.negative.clone()), columns))
            });
        }
    }

    fn next_columns(&mut self, length: u32, line: &mut Line<'_>) -> Reference {
        line.offset += length;
        self.columns(line.receiver, line.offset - length, length)
    }

    fn blank_if(&mut self, condition: Condition, columns: &Reference) {
        self.when(condition, |lowerer| lowerer.emit(Action::Move(repeated(BLANK), columns.clone())));
    }

    fn vanish(&mut self, columns: &Reference, line: &Line<'_>) {
        if line.vanishing {
            self.blank_if(Condition::All(line.blank.clone()), columns);
        }
    }

    fn print_separator(&mut self, separator: &[u8], line: &mut Line<'_>) {
        if !separator.is_empty() {
            let columns = self.next_columns(separator.len() as u32, line);
            self.emit(Action::Move(text(separator.to_vec()), columns.clone()));
            self.vanish(&columns, line);
        }
    }

    fn print_pair(&mut self, field: &Reference, suppression: Suppression, line: &mut Line<'_>) {
        let columns = self.next_columns(2, line);
        self.copy(field, &columns);
        if suppression != Suppression::Neither {
            let tens = self.columns(&columns, 0, 1);
            self.recode(&tens, "0", " ");
        }
        let is_zero = test(field, Relation::Equal, number(0));
        let can_go = matches!(suppression, Suppression::Both | Suppression::Leading);
        line.blank.push(if can_go { is_zero.clone() } else { truth(false) });
        match suppression {
            Suppression::Both => self.blank_if(is_zero, &columns),
            Suppression::Leading => self.blank_if(Condition::All(line.blank.clone()), &columns),
            Suppression::Neither | Suppression::First => {}
        }
    }
}
