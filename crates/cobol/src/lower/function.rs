//! Functions and addresses. Each is evaluated into a temporary, which then stands for it.

use super::Lowerer;
use super::expression::number;
use crate::check::Intrinsic;
use crate::check::tree::{self, Identifier};
use crate::{Action, FULLWORD, Fixed, Kind, Operand, Reference};

const UNSIGNED_FULLWORD: Fixed = Fixed { signed: false, ..FULLWORD };
const CAPITALS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const SMALL_LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";

impl Lowerer<'_> {
    /// `arguments` are as the function's signature says.
    pub(super) fn function(&mut self, function: Intrinsic, arguments: &[tree::Expression]) -> Reference {
        self.calls += 1;
        match (function, arguments) {
            (Intrinsic::Length, [data]) => self.length(data),
            (Intrinsic::LowerCase, [text]) => self.translated(text, CAPITALS, SMALL_LETTERS),
            (Intrinsic::UpperCase, [text]) => self.translated(text, SMALL_LETTERS, CAPITALS),
            (Intrinsic::Length | Intrinsic::LowerCase | Intrinsic::UpperCase, _) => {
                let stand_in = self.number_temporary(UNSIGNED_FULLWORD);
                self.mistyped("a function with the wrong arguments", stand_in)
            }
        }
    }

    fn length(&mut self, argument: &tree::Expression) -> Reference {
        let length = match self.characters(argument) {
            Operand::Item(item) => self.length_of(&item),
            Operand::Literal(literal) => number(literal.characters().len() as u32),
        };
        let result = self.number_temporary(UNSIGNED_FULLWORD);
        self.set(&result, length);
        result
    }

    fn translated(&mut self, argument: &tree::Expression, from: &str, to: &str) -> Reference {
        let result = match self.characters(argument) {
            Operand::Item(item) if self.fixed_length(&item).is_none() => self.varying_copy(&item),
            argument => self.text_copy(argument),
        };
        self.recode(&result, from, to);
        result
    }

    /// A temporary with just the bytes that `item` now has, which may be far fewer than it can have.
    fn varying_copy(&mut self, item: &Reference) -> Reference {
        let copy = self.varying_text(self.most_bytes(item), self.length_of(item));
        self.copy(item, &copy);
        copy
    }

    /// A temporary with the bytes of `operand`, and room for as many as that can have.
    pub(super) fn text_copy(&mut self, operand: Operand) -> Reference {
        let (sender, length) = match operand {
            Operand::Item(item) => (Operand::Item(self.as_text(&item)), self.most_bytes(&item)),
            Operand::Literal(ref literal) => {
                let length = literal.characters().len() as u32;
                (operand, length)
            }
        };
        let copy = self.temporary(Kind::Alphanumeric, length);
        self.emit(Action::Move(sender, copy.clone()));
        copy
    }

    pub(super) fn address_of(&mut self, identifier: &Identifier) -> Reference {
        self.calls += 1;
        let (item, address) = (self.reference(identifier), self.number_temporary(UNSIGNED_FULLWORD));
        self.emit(Action::StoreAddress(item, address.clone()));
        address
    }
}
