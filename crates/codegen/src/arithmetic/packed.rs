//! Evaluates terms in packed decimal fields.
//!
//! The System/360 has no decimal shift, so a value is scaled by moving its digits and then its sign.

use s360_cobol::{Encoding, Fixed, Operator};
use s360_isa::Opcode::{self, AP, CLC, CP, CVB, CVD, DP, MP, MVN, MVO, NI, SP, TM, ZAP};

use super::term::{LONGEST_PACKED, Node, Term, packed_length};
use crate::emit::{Address, Mask, R1, Register};
use crate::generator::Generator;

#[derive(Clone, Copy)]
pub(crate) struct Packed {
    pub(crate) address: Address,
    pub(crate) length: u32,
    /// It is a temporary that nothing else needs.
    owned: bool,
    /// Its sign is C or D, and C if it is zero.
    pub(super) clean: bool,
}

impl Packed {
    /// A field that is only to be read.
    pub(super) fn at(address: Address, length: u32) -> Self {
        Self { address, length, owned: false, clean: false }
    }

    pub(super) fn sign(self) -> Address {
        self.address + (self.length - 1)
    }

    /// No more than its last `length` bytes.
    pub(super) fn tail(self, length: u32) -> Self {
        let length = length.min(self.length);
        Self { address: self.address + (self.length - length), length, ..self }
    }

    /// Its first `length` bytes, in which a sign is yet to be put.
    pub(super) fn head(self, length: u32) -> Self {
        Self { length, clean: false, ..self }
    }

    pub(super) fn form(self) -> Fixed {
        Fixed { digits: 2 * self.length as u8 - 1, scale: 0, signed: true, encoding: Encoding::Packed }
    }

    fn cleaned(self, clean: bool) -> Self {
        Self { clean, ..self }
    }
}

impl Generator<'_> {
    /// A temporary field, which ends a doubleword.
    pub(super) fn work_field(&mut self, length: u32) -> Packed {
        let room = length.next_multiple_of(8);
        Packed { address: self.code.temporary(room) + (room - length), length, owned: true, clean: false }
    }

    pub(super) fn decimal(&mut self, opcode: Opcode, first: Packed, second: Packed) {
        self.code.decimal(opcode, first.address, first.length, second.address, second.length);
    }

    /// The digits of a term, perhaps where they lie.
    pub(super) fn packed(&mut self, term: &Term) -> Packed {
        match term.node {
            Node::Constant(value) => self.packed_constant(value, term.length()),
            Node::Fixed(slot, form) if form.encoding == Encoding::Packed => {
                Packed::at(self.find(slot, 1), form.length())
            }
            _ => self.packed_into(term, term.length()),
        }
    }

    fn packed_constant(&mut self, value: i128, length: u32) -> Packed {
        let shape = Packed::at(self.code.save_area(), length).cleaned(true);
        Packed { address: self.code.constant(&shape.form().encode(value)), ..shape }
    }

    /// The digits of a term in a temporary of `length` bytes, which is enough for them.
    pub(super) fn packed_into(&mut self, term: &Term, length: u32) -> Packed {
        self.scoped(|g| {
            let value = match &term.node {
                _ if term.suits_registers(-1) => {
                    g.binary(R1, term);
                    g.convert_to_decimal(R1, length)
                }
                Node::Fixed(slot, form) if form.encoding != Encoding::Packed => {
                    g.decode(*slot, *form, length)
                }
                Node::Negated(operand) => {
                    let (field, operand) = (g.work_field(length), g.packed(operand));
                    g.put_bytes(field.address, &field.form().encode(0));
                    g.decimal(SP, field, operand);
                    field.cleaned(true)
                }
                Node::Scaled(operand) => {
                    let (value, shift) = (g.packed(operand), term.scale.abs_diff(operand.scale));
                    if term.scale > operand.scale {
                        g.add_zeros(value, shift, length)
                    } else {
                        g.drop_digits(value, shift, length)
                    }
                }
                Node::Rounded(operand) => {
                    // Doubling the last digit carries just when it is five or more.
                    let value = g.packed_into(operand, packed_length(operand.digits() + 1));
                    g.decimal(AP, value, value.tail(1));
                    g.drop_digits(value, 1, length)
                }
                Node::Operation(left, operator, right) => g.packed_operation(left, *operator, right, length),
                Node::Constant(_) | Node::Fixed(..) => g.packed(term),
                Node::FloatConstant(_)
                | Node::Float(..)
                | Node::ExternalFloat(..)
                | Node::Wide(_)
                | Node::NotNumeric => {
                    g.internal_error("a value that no packed field holds");
                    g.work_field(length)
                }
            };
            g.owned(value, length)
        })
    }

    fn packed_operation(&mut self, left: &Term, operator: Operator, right: &Term, length: u32) -> Packed {
        let together = left.length() + right.length();
        let room = match operator {
            Operator::Add | Operator::Subtract => length.max(left.length()),
            Operator::Multiply => length.max(together),
            Operator::Divide | Operator::Power => together,
        };
        let (field, operand) = (self.packed_into(left, room), self.packed(right));
        match operator {
            Operator::Add | Operator::Subtract => {
                self.decimal(if operator == Operator::Add { AP } else { SP }, field, operand);
                return field.cleaned(true);
            }
            Operator::Multiply => self.decimal(MP, field.tail(together), operand.tail(right.length())),
            Operator::Power => self.internal_error("a power in packed decimal"),
            Operator::Divide => {
                if !matches!(right.node, Node::Constant(value) if value != 0) {
                    let zero = self.packed_constant(0, 1);
                    self.decimal(CP, operand.tail(right.length()), zero);
                    self.fail_on(Mask::EQUAL);
                }
                self.decimal(DP, field, operand.tail(right.length()));
            }
        }
        let digits = if operator == Operator::Divide { field.head(left.length()) } else { field };
        digits.cleaned(!left.may_be_negative() && !right.may_be_negative())
    }

    /// The value in a temporary of just `length` bytes.
    pub(super) fn owned(&mut self, value: Packed, length: u32) -> Packed {
        if value.owned && value.length >= length {
            return value.tail(length);
        } else if length > LONGEST_PACKED {
            return self.long_copy(value, length).cleaned(true);
        }
        let field = self.work_field(length);
        self.decimal(ZAP, field, value.tail(length));
        field.cleaned(true)
    }

    /// The value with a sign of C or D, which is C for zero.
    pub(super) fn cleaned(&mut self, value: Packed) -> Packed {
        if value.clean { value } else { self.owned(Packed { owned: false, ..value }, value.length) }
    }

    fn add_zeros(&mut self, value: Packed, zeros: u32, length: u32) -> Packed {
        let field = self.work_field(length);
        let moved = field.head(length - zeros / 2);
        let cleared = if zeros % 2 == 1 {
            self.decimal(MVO, moved, value);
            zeros / 2 + 1
        } else {
            self.decimal(ZAP, moved, value);
            self.code.si(NI, moved.sign(), 0xF0);
            zeros / 2
        };
        self.fill(field.tail(cleared).address, cleared, 0);
        self.code.ss(MVN, field.sign(), 1, value.sign());
        field.cleaned(value.clean)
    }

    fn drop_digits(&mut self, value: Packed, digits: u32, length: u32) -> Packed {
        let Some(kept @ 1..) = value.length.checked_sub(digits.div_ceil(2)) else {
            return self.packed_constant(0, 1);
        };
        let (value, field) = if digits % 2 == 1 {
            let field = self.work_field(length);
            self.decimal(MVO, field, value.head(kept));
            (value, field)
        } else {
            let value = self.owned(value, value.length);
            (value, value.head(kept))
        };
        self.code.ss(MVN, field.sign(), 1, value.sign());
        field
    }

    /// The last `digits` of a value that has up to `most`.
    pub(super) fn last_digits(&mut self, value: Packed, most: u32, digits: u32) -> Packed {
        let kept = value.tail(packed_length(digits));
        if most <= digits {
            return kept;
        }
        if digits % 2 == 1 {
            return kept.cleaned(false);
        }
        let kept = self.owned(kept, kept.length);
        self.code.si(NI, kept.address, 0x0F);
        kept.cleaned(false)
    }

    /// Sets condition code 0 if the value, which has room for more, has no more than so many digits.
    pub(super) fn test_digits(&mut self, value: Packed, digits: u32) {
        let kept = value.tail(packed_length(digits));
        let (excess, settled) = (value.length - kept.length, self.code.label());
        if excess > 0 {
            let zeros = self.zeros(excess);
            self.code.ss(CLC, value.address, excess, zeros);
        }
        if digits.is_multiple_of(2) {
            if excess > 0 {
                self.code.branch(!Mask::ZERO, settled);
            }
            self.code.si(TM, kept.address, 0xF0);
            self.code.bind(settled);
        }
    }

    /// A constant of at least so many bytes of zero.
    pub(super) fn zeros(&mut self, length: u32) -> Address {
        self.code.constant(&vec![0; length.next_multiple_of(LONGEST_PACKED) as usize])
    }

    pub(super) fn convert_to_decimal(&mut self, register: Register, length: u32) -> Packed {
        let field = self.work_field(length.max(8));
        self.fill(field.address, field.length - 8, 0);
        self.code.rx(CVD, register, field.tail(8).address);
        field.cleaned(true)
    }

    /// Loads a register with a value of no more than nine digits.
    pub(super) fn convert_to_binary(&mut self, register: Register, value: Packed) {
        let is_doubleword = value.owned && value.length == 8 && value.address.is_aligned(8);
        let doubleword = self.owned(Packed { owned: is_doubleword, ..value }, 8);
        self.code.rx(CVB, register, doubleword.address);
    }
}
