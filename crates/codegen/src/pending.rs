//! The statements that are refused, since no code is generated for them yet.

use s360_cobol::{Arithmetic, Display, Examine, Expression, Input, Operand, Reference, Remainder};

use crate::emit::{Mask, Register};
use crate::generator::Generator;

impl Generator<'_> {
    pub(crate) fn move_operand(&mut self, _: &Operand, _: &Reference) {
        self.unsupported("MOVE");
    }

    pub(crate) fn arithmetic(&mut self, _: &Arithmetic) {
        self.unsupported("arithmetic");
    }

    pub(crate) fn divide_with_remainder(&mut self, _: &Remainder) {
        self.unsupported("arithmetic");
    }

    pub(crate) fn compare_numbers(&mut self, _: &Expression, _: &Expression) -> bool {
        self.unsupported("arithmetic");
        false
    }

    pub(crate) fn load_integer(&mut self, _: Register, _: &Expression) {
        self.unsupported("arithmetic");
    }

    pub(crate) fn load_item(&mut self, _: Register, _: &Reference) {
        self.unsupported("arithmetic");
    }

    pub(crate) fn store_integer(&mut self, _: Register, _: &Reference) {
        self.unsupported("arithmetic");
    }

    pub(crate) fn examine(&mut self, _: &Examine) {
        self.unsupported("EXAMINE");
    }

    pub(crate) fn transform(&mut self, _: &Reference, _: &Operand, _: &Operand) {
        self.unsupported("TRANSFORM");
    }

    pub(crate) fn display(&mut self, _: &Display) {
        self.unsupported("DISPLAY");
    }

    pub(crate) fn end_display(&mut self) {}

    pub(crate) fn accept(&mut self, _: &Reference, _: Input) {
        self.unsupported("ACCEPT");
    }

    pub(crate) fn pause(&mut self, _: &[u8]) {
        self.unsupported("STOP");
    }

    pub(crate) fn set_switch(&mut self, _: u8, _: bool) {
        self.unsupported("a switch");
    }

    pub(crate) fn test_switch(&mut self, _: u8) -> Mask {
        self.unsupported("a switch");
        Mask::ALWAYS
    }
}
