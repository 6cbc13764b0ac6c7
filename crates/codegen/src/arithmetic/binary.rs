//! Evaluates terms in the general registers.

use s360_cobol::Operator;
use s360_isa::Opcode::{self, A, AH, BCTR, C, CH, CLC, D, L, LCR, LH, LTR, M, MH, S, SH, SRDA};

use super::native::{fits_register, is_register_operand};
use super::term::{Domain, Node, Slot, Term, WORD_DIGITS, power_of_ten};
use crate::emit::{Address, Mask, R0, R1, Register};
use crate::generator::Generator;

/// The storage operand of an instruction.
#[derive(Clone, Copy)]
enum Operand {
    Half(Address),
    Word(Address),
}

impl Generator<'_> {
    /// Loads a register with the whole part of any term. A value of more than nine digits becomes one
    /// that is still too large for any subscript or count.
    pub(super) fn integer(&mut self, register: Register, term: Term) {
        let whole = term.clone().scaled(0);
        let whole = if whole.is_in_line() { whole } else { self.narrow(&term, 0, false) };
        if whole.domain == Domain::Binary || whole.is_offset_word() {
            return self.binary(register, &whole);
        }
        let value = self.packed_into(&whole, whole.length());
        if whole.digits() > WORD_DIGITS {
            let fits = self.code.label();
            self.test_digits(value, WORD_DIGITS);
            self.code.branch(Mask::ZERO, fits);
            self.fill(value.tail(5).address, 4, 0x99);
            self.code.bind(fits);
        }
        self.convert_to_binary(register, value.tail(5));
    }

    /// Loads a register with the digits of a term of the binary domain, or the last bits of one that
    /// [wraps](Term::wraps_in_registers). The scratch registers may change.
    pub(super) fn binary(&mut self, register: Register, term: &Term) {
        self.scoped(|g| match &term.node {
            Node::Constant(value) => g.code.load_value(register, *value as i32),
            Node::Fixed(_, form) if is_register_operand(*form) => {
                let operand = g.operand(term, true);
                g.operate(LH, L, register, operand);
            }
            Node::Fixed(slot, form) if fits_register(*form) => g.load_bytes(register, *slot, *form),
            Node::Negated(operand) => {
                g.binary(register, operand);
                g.code.rr(LCR, register, register);
            }
            Node::Scaled(operand) => {
                let factor = power_of_ten(term.scale.abs_diff(operand.scale)) as i32;
                g.binary(register, operand);
                if term.scale > operand.scale {
                    g.multiply_register(register, factor as u32);
                } else {
                    let divisor = g.code.word(factor);
                    g.divide_register(register, divisor);
                    g.copy_register(register, R1);
                }
            }
            Node::Operation(left, operator, right) => g.binary_operation(register, left, *operator, right),
            _ => {
                let value = g.packed_into(term, 8);
                g.convert_to_binary(register, value);
            }
        });
    }

    fn binary_operation(&mut self, register: Register, left: &Term, operator: Operator, right: &Term) {
        let commutes = matches!(operator, Operator::Add | Operator::Multiply);
        let (left, right) = if commutes && !self.is_at_hand(right) { (right, left) } else { (left, right) };
        match (operator, &right.node) {
            (Operator::Subtract, Node::Constant(1)) => {
                self.binary(register, left);
                return self.code.rr(BCTR, register, R0);
            }
            (Operator::Multiply, &Node::Constant(factor @ 1..)) => {
                self.binary(register, left);
                return self.multiply_register(register, factor as u32);
            }
            _ => {}
        }
        let operand = self.load_beside(register, left, right, operator != Operator::Divide);
        match (operator, operand) {
            (Operator::Add, _) => self.operate(AH, A, register, operand),
            (Operator::Subtract, _) => self.operate(SH, S, register, operand),
            (Operator::Multiply, Operand::Half(factor)) => self.code.rx(MH, register, factor),
            (Operator::Multiply, Operand::Word(factor)) => {
                self.copy_register(R1, register);
                self.code.rx(M, R0, factor);
                self.copy_register(register, R1);
            }
            (Operator::Power, _) | (Operator::Divide, Operand::Half(_)) => {
                self.internal_error("an operation that registers cannot do")
            }
            (Operator::Divide, Operand::Word(divisor)) => {
                if !matches!(right.node, Node::Constant(value) if value != 0) {
                    let zero = self.code.word(0);
                    self.code.ss(CLC, divisor, 4, zero);
                    self.fail_on(Mask::EQUAL);
                }
                self.divide_register(register, divisor);
                self.copy_register(register, R1);
            }
        }
    }

    /// Leaves the remainder in register 0 and the quotient in register 1.
    pub(super) fn divide_register(&mut self, register: Register, divisor: Address) {
        self.copy_register(R0, register);
        self.code.shift(SRDA, R0, 32);
        self.code.rx(D, R0, divisor);
    }

    pub(super) fn compare_binary(&mut self, left: &Term, right: &Term) {
        if let Node::Constant(0) = right.node {
            self.binary(R1, left);
            return self.code.rr(LTR, R1, R1);
        }
        let operand = self.load_beside(R1, left, right, true);
        self.operate(CH, C, R1, operand);
    }

    /// Loads a register with `left`, and gives `right` in storage.
    fn load_beside(&mut self, register: Register, left: &Term, right: &Term, may_be_half: bool) -> Operand {
        let operand =
            if self.is_at_hand(right) { self.operand(right, may_be_half) } else { self.spill(right) };
        self.binary(register, left);
        operand
    }

    /// Whether a term lies in storage as a binary number that no address register is needed for.
    fn is_at_hand(&self, term: &Term) -> bool {
        match term.node {
            Node::Constant(_) => true,
            Node::Fixed(slot, form) if is_register_operand(form) => match slot {
                Slot::Named(reference) => self.is_direct(reference),
                Slot::At { .. } => true,
            },
            _ => false,
        }
    }

    fn operand(&mut self, term: &Term, may_be_half: bool) -> Operand {
        match term.node {
            Node::Constant(value) => match i16::try_from(value) {
                Ok(small) if may_be_half => Operand::Half(self.code.halfword(small)),
                _ => Operand::Word(self.code.word(value as i32)),
            },
            Node::Fixed(slot, form) if form.length() == 4 => Operand::Word(self.find(slot, 4)),
            Node::Fixed(slot, _) if may_be_half => Operand::Half(self.find(slot, 2)),
            _ => self.spill(term),
        }
    }

    fn spill(&mut self, term: &Term) -> Operand {
        self.binary(R1, term);
        Operand::Word(self.keep_register(R1))
    }

    fn operate(&mut self, half: Opcode, word: Opcode, register: Register, operand: Operand) {
        match operand {
            Operand::Half(address) => self.code.rx(half, register, address),
            Operand::Word(address) => self.code.rx(word, register, address),
        }
    }
}
