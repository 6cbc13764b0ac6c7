//! Evaluates terms with the runtime's numbers, which have 45 digits on each side of the point.

use s360_cobol::Operator;
use s360_isa::Opcode::{L, LA, LTR};
use s360_roms::Routine;

use super::packed::Packed;
use super::term::{LONGEST_PACKED, Node, Term, WIDE_PLACES};
use crate::emit::{Address, Mask, R0, R1};
use crate::generator::Generator;

/// A sign and ten words of nine digits.
const WIDE_LENGTH: u32 = 44;

impl Generator<'_> {
    /// A temporary with the value of a term.
    pub(super) fn wide(&mut self, term: &Term) -> Address {
        match &term.node {
            Node::Wide(held) => {
                let number = self.code.temporary(WIDE_LENGTH);
                self.scoped(|g| {
                    let held = g.find(*held, 1);
                    g.copy(number, held, WIDE_LENGTH);
                });
                number
            }
            _ if term.is_in_line() => self.widen(term),
            &Node::Constant(value) if term.length() > LONGEST_PACKED => {
                self.wide(&Self::split_constant(value, term.scale))
            }
            &Node::Fixed(slot, form) if term.length() > LONGEST_PACKED => self.scoped(|g| {
                let parts = g.split_item(slot, form);
                g.wide(&parts)
            }),
            Node::Negated(operand) => self.wide_operation(&Term::constant(0, 0), Operator::Subtract, operand),
            Node::Scaled(operand) | Node::Rounded(operand) => {
                let number = self.wide(operand);
                if term.scale < operand.scale {
                    self.cut_wide(number, term.scale);
                }
                number
            }
            Node::Operation(left, operator, right) => {
                let number = self.wide_operation(left, *operator, right);
                if *operator == Operator::Divide {
                    self.cut_wide(number, term.scale);
                }
                number
            }
            _ => self.widen(term),
        }
    }

    fn widen(&mut self, term: &Term) -> Address {
        let digits = self.packed_into(term, LONGEST_PACKED);
        self.code.load_value(R0, term.scale);
        self.widen_field(digits)
    }

    /// A temporary with the value of a packed field, whose decimal places are in register 0.
    pub(super) fn widen_field(&mut self, digits: Packed) -> Address {
        let number = self.code.temporary(WIDE_LENGTH);
        self.call_with(Routine::Widen, number, digits.address);
        number
    }

    fn wide_operation(&mut self, left: &Term, operator: Operator, right: &Term) -> Address {
        let number = self.wide(left);
        let routine = match operator {
            Operator::Add => Routine::WideAdd,
            Operator::Subtract => Routine::WideSubtract,
            Operator::Multiply => Routine::WideMultiply,
            Operator::Divide => Routine::WideDivide,
            Operator::Power => Routine::WidePower,
        };
        let operand = if operator == Operator::Power {
            self.integer(R1, right.clone());
            self.keep_register(R1)
        } else {
            self.wide(right)
        };
        self.call_with(routine, number, operand);
        self.fail_on(!Mask::ZERO);
        number
    }

    pub(super) fn cut_wide(&mut self, number: Address, places: i32) {
        if places < WIDE_PLACES {
            self.code.load_value(R0, places.max(-WIDE_PLACES));
            self.code.rx(LA, R1, number);
            self.code.call(Routine::WideCut);
        }
    }

    /// Puts the last digits of a term, to so many decimal places, in `field`. The condition code is 0
    /// if they are all that it has.
    pub(super) fn fix_wide(&mut self, term: &Term, places: i32, field: Packed) {
        let number = self.wide(term);
        self.fix_number(number, places, field);
    }

    /// The same for a wide number.
    pub(super) fn fix_number(&mut self, number: Address, places: i32, field: Packed) {
        self.code.load_value(R0, places);
        self.call_with(Routine::Narrow, number, field.address);
    }

    pub(super) fn compare_wide(&mut self, left: &Term, right: &Term) {
        let sign = self.wide_operation(left, Operator::Subtract, right);
        self.code.rx(L, R0, sign);
        self.code.rr(LTR, R0, R0);
    }
}
