//! Numbers with more digits than a decimal instruction takes.
//!
//! They are evaluated as wide numbers. On the way there and back they lie in long packed fields, which are
//! only ever moved, tested and edited.

use s360_cobol::{Fixed, Operator, Wide};
use s360_isa::Opcode::{CLC, LA, MVN, MVO, NI, TM, ZAP};
use s360_roms::Routine;

use super::packed::Packed;
use super::store::{NARROW_DIGITS, Storing};
use super::term::{Domain, LONGEST_PACKED, Slot, Term, WIDE_PLACES, packed_length, power_of_ten};
use crate::emit::{Mask, R1};
use crate::generator::Generator;

/// The digits in the longest operand of a decimal instruction.
const PACKED_DIGITS: u32 = 2 * LONGEST_PACKED - 1;
/// The digits in what [`Generator::narrow_long`] gives.
pub(super) const LONG_DIGITS: u32 = 2 * NARROW_DIGITS as u32;
/// The bit that a sign of F has, and those of C and D have not.
const UNSIGNED_BIT: u8 = 0x02;

impl Packed {
    /// Its value, as a term with so many decimal places.
    fn term(self, scale: i32) -> Term<'static> {
        let form = Fixed { scale: scale as i8, ..self.form() };
        Term::fixed(Slot::At { address: self.address, aligned: true }, form)
    }
}

impl Generator<'_> {
    /// A constant that is too long for a packed field, as the sum of two that are not.
    pub(super) fn split_constant(value: i128, scale: i32) -> Term<'static> {
        let radix = power_of_ten(PACKED_DIGITS);
        let high = Term::constant(value / radix, scale - PACKED_DIGITS as i32);
        high.sum(Operator::Add, Term::constant(value % radix, scale))
    }

    /// The same for an item. The term is good until the address registers are freed.
    pub(super) fn split_item(&mut self, slot: Slot, form: Fixed) -> Term<'static> {
        let length = packed_length(form.digits.into());
        let field = self.decode(slot, form, length).tail(length);
        let (high, scale) = (self.work_field(length - LONGEST_PACKED + 1), i32::from(form.scale));
        self.decimal(MVO, high, field.head(length - LONGEST_PACKED));
        self.code.ss(MVN, high.sign(), 1, field.sign());
        high.term(scale - PACKED_DIGITS as i32).sum(Operator::Add, field.tail(LONGEST_PACKED).term(scale))
    }

    /// The value in a temporary of `length` bytes, which is more than `ZAP` takes. If the value is long
    /// too, its sign must be C or D.
    pub(super) fn long_copy(&mut self, value: Packed, length: u32) -> Packed {
        let (field, value) = (self.work_field(length), value.tail(length));
        let low = field.tail(LONGEST_PACKED);
        self.fill(field.address, length - value.length.max(LONGEST_PACKED), 0);
        if value.length <= LONGEST_PACKED {
            self.decimal(ZAP, low, value);
        } else {
            self.copy(field.tail(value.length).address, value.address, value.length);
            let zeros = self.zeros(length - LONGEST_PACKED);
            self.code.ss(CLC, field.address, length - LONGEST_PACKED, zeros);
            self.code.skip_if(!Mask::EQUAL, |code| {
                code.decimal(ZAP, low.address, LONGEST_PACKED, low.address, LONGEST_PACKED)
            });
        }
        field
    }

    /// Has the runtime evaluate a term to so many decimal places, and gives its last [`LONG_DIGITS`].
    pub(super) fn narrow_long(&mut self, term: Term, scale: i32, storing: Storing) -> Packed {
        let term = self.as_fixed(term, storing.checked);
        let mut number = self.wide_digits(&term, storing.checked);
        if storing.rounded && term.scale > scale {
            // Adding what is dropped once more carries just when it is half a unit or more.
            let dropped = Term::wide(number).sum(Operator::Subtract, Term::wide(number).scaled(scale));
            number = self.wide(&dropped.sum(Operator::Add, Term::wide(number)));
        }
        let (field, low) = (self.work_field(2 * LONGEST_PACKED - 1), self.work_field(LONGEST_PACKED));
        self.fix_wide(number, (scale - i32::from(NARROW_DIGITS)).max(-WIDE_PLACES), field);
        if storing.checked {
            self.fail_on(!Mask::ZERO);
        }
        // The first digit of the low part takes the place of the high part's sign.
        self.fix_wide(number, scale, low);
        let joint = field.tail(LONGEST_PACKED).address;
        self.code.ss(MVN, joint, 1, low.address);
        self.copy(joint + 1, low.address + 1, LONGEST_PACKED - 1);
        self.code.si(TM, field.sign(), UNSIGNED_BIT);
        self.code.skip_if(Mask::ZERO, |code| code.si(NI, field.sign(), 0xFC));
        field
    }

    /// A term that is not floating-point. One that was is rounded to 15 digits, and is zero if it is
    /// beyond the wide numbers and not `checked`.
    pub(super) fn as_fixed<'e>(&mut self, term: Term<'e>, checked: bool) -> Term<'e> {
        if term.domain != Domain::Float {
            return term;
        }
        let number = self.code.temporary(Wide::LENGTH);
        self.fill(number, Wide::LENGTH, 0);
        self.float(&term);
        self.code.rx(LA, R1, number);
        self.code.call(Routine::FloatToWide);
        if checked {
            self.fail_on(!Mask::ZERO);
        }
        Term::wide(number)
    }
}
