//! DISPLAY.

use super::Lowerer;
use crate::check::Category;
use crate::check::tree;
use crate::{Action, Display, Operand, Output};

impl Lowerer<'_> {
    pub(super) fn display(&mut self, operands: &[tree::Expression], output: Output, ends_line: bool) {
        let operands = operands.iter().map(|operand| self.displayed(operand)).collect();
        self.emit(Action::Display(Display { operands, output, ends_line }));
    }

    pub(super) fn displayed(&mut self, operand: &tree::Expression) -> Operand {
        match self.characters(operand) {
            Operand::Item(item) if self.category_at(&item) == Category::Address => {
                Operand::Item(self.shown_address(item))
            }
            Operand::Item(item) if self.category_at(&item).is_sterling() => {
                Operand::Item(self.as_text(&item))
            }
            operand => operand,
        }
    }
}
