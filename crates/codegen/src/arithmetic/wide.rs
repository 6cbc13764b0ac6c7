//! Evaluates terms with the runtime's numbers, which have 45 digits on each side of the point.
//!
//! Where long operands may give an intermediate result beyond that, numbers of 81 digits on each side are used
//! until the end.

use s360_cobol::{Operator, Wide};
use s360_isa::Opcode::{L, LA, LTR, MVI, OC};
use s360_roms::Routine;

use super::packed::Packed;
use super::term::{LONGEST_PACKED, Node, Term, WIDE_PLACES};
use crate::emit::{Address, Mask, R0, R1};
use crate::generator::Generator;

/// A wide number is a sign and ten words of nine digits.
pub(super) const SIGN_LENGTH: u32 = 4;
/// The bytes that a double number has more on each side.
const MARGIN: u32 = 16;
const DOUBLE_LENGTH: u32 = Wide::LENGTH + 2 * MARGIN;
/// Two operands of up to so many digits have a product that a wide number holds.
const SHORT_DIGITS: i32 = 22;
/// Bounds of so many digits may be only the most that can be counted.
const COUNTLESS_DIGITS: u32 = i128::MAX.ilog10() + 1;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Width {
    Single,
    Double,
}

impl Width {
    fn routine(self, operator: Operator) -> Routine {
        let (single, double) = match operator {
            Operator::Add => (Routine::WideAdd, Routine::DoubleAdd),
            Operator::Subtract => (Routine::WideSubtract, Routine::DoubleSubtract),
            Operator::Multiply => (Routine::WideMultiply, Routine::DoubleMultiply),
            Operator::Divide => (Routine::WideDivide, Routine::DoubleDivide),
            Operator::Power => (Routine::WidePower, Routine::DoublePower),
        };
        if self == Self::Single { single } else { double }
    }
}

impl Term<'_> {
    /// Whether it or any term within it passes a test.
    fn holds(&self, test: fn(&Term) -> bool) -> bool {
        test(self)
            || match &self.node {
                Node::Negated(operand) | Node::Scaled(operand) | Node::Rounded(operand) => {
                    operand.holds(test)
                }
                Node::Operation(left, _, right) => left.holds(test) || right.holds(test),
                _ => false,
            }
    }

    /// Whether it is an item or a literal of many digits, with the zeros between them and its point counted.
    fn is_long_operand(&self) -> bool {
        let positions = (self.digits() as i32 - self.scale).max(0) + self.scale.max(0);
        self.is_long || matches!(self.node, Node::Constant(_) | Node::Fixed(..)) && positions > SHORT_DIGITS
    }

    /// Whether its own operation may give more digits than a wide number has.
    fn may_outgrow(&self) -> bool {
        let Node::Operation(left, operator, right) = &self.node else { return false };
        let [first, second] = [left, right].map(|it| match it.digits() {
            COUNTLESS_DIGITS => WIDE_PLACES,
            digits => digits as i32,
        });
        match operator {
            Operator::Add | Operator::Subtract => false,
            Operator::Multiply => first + second + 0.max(-self.scale) > WIDE_PLACES,
            Operator::Divide => first - left.scale.min(0) + right.scale.max(0) > WIDE_PLACES,
            Operator::Power => true,
        }
    }
}

/// The width that terms need, if they are evaluated together.
fn width_for(terms: &[&Term]) -> Width {
    let any = |test| terms.iter().any(|term| term.holds(test));
    if any(|it| it.is_long_operand()) && any(|it| it.may_outgrow()) { Width::Double } else { Width::Single }
}

impl Generator<'_> {
    /// A temporary with the value of a term.
    pub(super) fn wide(&mut self, term: &Term) -> Address {
        self.wide_digits(term, true)
    }

    /// The same. Unless it is `checked`, a result of long operands may lose its first digits.
    pub(super) fn wide_digits(&mut self, term: &Term, checked: bool) -> Address {
        let width = width_for(&[term]);
        let number = self.evaluate(term, width);
        if width == Width::Single {
            return number;
        }
        self.cut(number, WIDE_PLACES, width);
        if checked {
            self.code.ss(OC, number + SIGN_LENGTH, MARGIN, number + SIGN_LENGTH);
            self.fail_on(!Mask::ZERO);
        }
        self.copy(number + MARGIN, number, SIGN_LENGTH);
        number + MARGIN
    }

    fn evaluate(&mut self, term: &Term, width: Width) -> Address {
        match &term.node {
            _ if term.is_in_line() => {}
            Node::Negated(operand) => {
                return self.wide_operation(&Term::constant(0, 0), Operator::Subtract, operand, width);
            }
            Node::Scaled(operand) | Node::Rounded(operand) => {
                let number = self.evaluate(operand, width);
                if term.scale < operand.scale.min(WIDE_PLACES) {
                    self.cut(number, term.scale, width);
                }
                return number;
            }
            Node::Operation(left, operator, right) => {
                let number = self.wide_operation(left, *operator, right, width);
                if *operator == Operator::Divide && term.scale < WIDE_PLACES {
                    self.cut(number, term.scale, width);
                }
                return number;
            }
            _ => {}
        }
        let number = self.wide_operand(term);
        if width == Width::Single {
            return number;
        }
        let double = self.code.temporary(DOUBLE_LENGTH);
        self.fill(double, DOUBLE_LENGTH, 0);
        self.copy(double, number, SIGN_LENGTH);
        self.copy(double + SIGN_LENGTH + MARGIN, number + SIGN_LENGTH, Wide::LENGTH - SIGN_LENGTH);
        double
    }

    /// A wide number for a term that needs no operation on such numbers.
    fn wide_operand(&mut self, term: &Term) -> Address {
        match &term.node {
            Node::Wide(held) => {
                let number = self.code.temporary(Wide::LENGTH);
                self.scoped(|g| {
                    let held = g.find(*held, 1);
                    g.copy(number, held, Wide::LENGTH);
                });
                number
            }
            &Node::Constant(value) if term.length() > LONGEST_PACKED => {
                self.wide(&Self::split_constant(value, term.scale))
            }
            &Node::Fixed(slot, form) if term.length() > LONGEST_PACKED => self.scoped(|g| {
                let parts = g.split_item(slot, form);
                g.wide(&parts)
            }),
            _ => self.widen(term),
        }
    }

    fn widen(&mut self, term: &Term) -> Address {
        let digits = self.packed_into(term, LONGEST_PACKED);
        self.code.load_value(R0, term.scale);
        let number = self.code.temporary(Wide::LENGTH);
        self.call_with(Routine::Widen, number, digits.address);
        number
    }

    fn wide_operation(&mut self, left: &Term, operator: Operator, right: &Term, width: Width) -> Address {
        let number = self.evaluate(left, width);
        let operand = if operator == Operator::Power {
            self.integer(R1, right.clone());
            if self.spares_zero_power() {
                self.code.rr(LTR, R1, R1);
                self.code.skip_if(!Mask::ZERO, |code| code.si(MVI, number + (SIGN_LENGTH - 1), 1));
            }
            self.keep_register(R1)
        } else {
            self.evaluate(right, width)
        };
        self.call_with(width.routine(operator), number, operand);
        self.fail_on(!Mask::ZERO);
        number
    }

    pub(super) fn cut_wide(&mut self, number: Address, places: i32) {
        if places < WIDE_PLACES {
            self.cut(number, places, Width::Single);
        }
    }

    fn cut(&mut self, number: Address, places: i32, width: Width) {
        self.code.load_value(R0, places.max(-WIDE_PLACES));
        self.code.rx(LA, R1, number);
        self.code.call(if width == Width::Single { Routine::WideCut } else { Routine::DoubleCut });
    }

    /// Puts the last digits of a wide number, to so many decimal places, in `field`. The condition code is 0
    /// if they are all that it has.
    pub(super) fn fix_wide(&mut self, number: Address, places: i32, field: Packed) {
        self.code.load_value(R0, places);
        self.call_with(Routine::Narrow, number, field.address);
    }

    pub(super) fn compare_wide(&mut self, left: &Term, right: &Term) {
        let sign = self.wide_operation(left, Operator::Subtract, right, width_for(&[left, right]));
        self.code.rx(L, R0, sign);
        self.code.rr(LTR, R0, R0);
    }
}
