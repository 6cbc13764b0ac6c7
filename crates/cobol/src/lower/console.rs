//! DISPLAY and ACCEPT.

use super::Lowerer;
use super::expression::{number, plus, test, value, zoned};
use crate::check::Category;
use crate::check::tree::{self, Identifier};
use crate::syntax::Clock;
use crate::{Action, Display, Input, Kind, Operand, Output, Relation};

/// The machine keeps two digits of the year. From this one on they are of the 1900s.
const FIRST_YEAR: i128 = 60;

impl Lowerer<'_> {
    pub(super) fn display(&mut self, operands: &[tree::Expression], output: Output, ends_line: bool) {
        let operands = operands.iter().map(|operand| self.displayed(operand)).collect();
        self.emit(Action::Display(Display { operands, output, ends_line }));
    }

    pub(super) fn displayed(&mut self, operand: &tree::Expression) -> Operand {
        match self.characters(operand) {
            Operand::Item(item) if self.category_at(&item).is_sterling() => {
                Operand::Item(self.as_text(&item))
            }
            operand => operand,
        }
    }

    pub(super) fn accept(&mut self, receiver: &Identifier, input: Input) {
        let receiver = self.reference(receiver);
        if let (&Kind::Fixed(fixed), Category::Internal) =
            (&self.program[receiver.item].kind, self.category_at(&receiver))
        {
            let digits = self.number_temporary(zoned(fixed.digits, fixed.scale));
            self.emit(Action::Accept(digits.clone(), input));
            return self.copy(&digits, &receiver);
        }
        let receiver = self.receiving(&receiver);
        self.emit(Action::Accept(receiver, input));
    }

    pub(super) fn accept_time(&mut self, receiver: &Identifier, Clock { input, digits, has_century }: Clock) {
        let (receiver, mut time) = (self.reference(receiver), self.number_temporary(zoned(digits, 0)));
        self.emit(Action::Accept(time.clone(), input));
        if has_century {
            let (full, year) =
                (self.number_temporary(zoned(digits + 2, 0)), 10_i128.pow(u32::from(digits) - 2));
            self.set(&full, plus(value(&time), number(1900 * year)));
            self.when(test(&time, Relation::Less, number(FIRST_YEAR * year)), |lowerer| {
                lowerer.add(number(100 * year), &full)
            });
            time = full;
        }
        self.move_item(&time, &receiver);
    }
}
