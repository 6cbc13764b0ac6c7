//! Binary items that a register's load and store do not suit, and those that hold all that their bytes can.

use s360_cobol::{Encoding, Fixed, Operator};
use s360_isa::Opcode::{AP, CP, L, LA, LTR, SRA, SRL, STM, TM};
use s360_roms::Routine;

use super::NumericItem;
use super::packed::Packed;
use super::term::{Bounds, Domain, LONGEST_PACKED, Node, Slot, Term, WORD_DIGITS, packed_length};
use crate::emit::{Address, Mask, R0, R1, R2, Register};
use crate::generator::Generator;

const WORD: u32 = 4;
const DOUBLEWORD: u32 = 8;
const QUADWORD: u32 = 16;
/// The digits that `$CBINARY` takes.
const DOUBLEWORD_DIGITS: u32 = 18;
/// The packed field that `$CUNQUAD` fills.
const QUADWORD_FIELD: u32 = 20;
const SIGN_BIT: u8 = 0x80;

/// Whether the bytes of an item fit one register.
pub(super) fn fits_register(form: Fixed) -> bool {
    form.encoding.is_binary() && form.length() <= WORD
}

/// Whether an item can be the halfword or fullword operand of an instruction.
pub(super) fn is_register_operand(form: Fixed) -> bool {
    let takes_sign = form.signed || form.encoding == Encoding::Binary;
    fits_register(form) && (form.length() == WORD || form.length() == 2 && takes_sign)
}

impl Term<'_> {
    /// Whether it is a full word and a small constant. Where their sum wraps, it is no subscript or count.
    pub(super) fn is_offset_word(&self) -> bool {
        let Node::Operation(left, Operator::Add | Operator::Subtract, right) = &self.node else {
            return false;
        };
        matches!(left.node, Node::Fixed(_, form) if form.signed && fits_register(form))
            && matches!(right.node, Node::Constant(value) if i16::try_from(value).is_ok())
            && left.scale == right.scale
    }

    /// Whether registers give the last 32 bits of its value, even if that has more.
    pub(super) fn wraps_in_registers(&self) -> bool {
        match &self.node {
            _ if self.domain == Domain::Binary => true,
            Node::Constant(_) => true,
            Node::Fixed(_, form) => fits_register(*form),
            Node::Negated(operand) => operand.wraps_in_registers(),
            Node::Operation(left, Operator::Add | Operator::Subtract, right) if left.scale != right.scale => {
                false
            }
            Node::Operation(left, Operator::Add | Operator::Subtract | Operator::Multiply, right) => {
                left.wraps_in_registers() && right.wraps_in_registers()
            }
            _ => false,
        }
    }
}

impl Bounds {
    /// Whether an item that holds all that its bytes can has room for every value within them.
    pub(super) fn fit(self, form: Fixed) -> bool {
        let range = form.range();
        let least = if form.signed { self.low } else { -self.low };
        range.contains(&self.high) && (range.contains(&least) || self.low >= 0)
    }
}

impl Generator<'_> {
    /// Loads a register with an item that fits it, but is no [operand](is_register_operand).
    pub(super) fn load_bytes(&mut self, register: Register, slot: Slot, form: Fixed) {
        let (item, word) = (self.find(slot, 1), self.code.temporary(WORD));
        self.copy(word, item, form.length());
        self.code.rx(L, register, word);
        self.code.shift(if form.signed { SRA } else { SRL }, register, 8 * (WORD - form.length()));
    }

    /// A binary item in a packed temporary.
    pub(super) fn decode_binary(&mut self, slot: Slot, form: Fixed) -> Packed {
        if fits_register(form) {
            self.binary(R1, &Term::fixed(slot, form));
            let field = self.convert_to_decimal(R1, DOUBLEWORD);
            if form.range().contains(&u32::MAX.into()) {
                self.code.rr(LTR, R1, R1);
                self.add_modulus_unless(!Mask::MINUS, field, WORD);
            }
            return field;
        }
        let item = self.find(slot, 1);
        if form.length() > DOUBLEWORD {
            let (quadword, field) = (self.extended(item, form, QUADWORD), self.work_field(QUADWORD_FIELD));
            self.call_with(Routine::QuadwordToPacked, quadword, field.address);
            return field;
        }
        let doubleword =
            if form.length() == DOUBLEWORD { item } else { self.extended(item, form, DOUBLEWORD) };
        let field = self.work_field(LONGEST_PACKED);
        self.call_with(Routine::LongBinaryToPacked, doubleword, field.address);
        if form.is_native() && form.length() == DOUBLEWORD {
            // The routine gives the largest values as negative, and leaves their sign in the condition code.
            let settled = self.code.label();
            if form.signed {
                self.code.branch(!Mask::MINUS, settled);
                self.code.si(TM, item, SIGN_BIT);
            }
            self.add_modulus_unless(if form.signed { Mask::ONES } else { !Mask::MINUS }, field, DOUBLEWORD);
            self.code.bind(settled);
        }
        field
    }

    /// Adds the number of values that so many bytes have, unless the condition code is in `mask`.
    fn add_modulus_unless(&mut self, mask: Mask, field: Packed, bytes: u32) {
        let modulus = self.packed(&Term::constant(1 << (8 * bytes), 0));
        self.code.skip_if(mask, |code| {
            code.decimal(AP, field.address, field.length, modulus.address, modulus.length)
        });
    }

    /// A copy of an item in `length` bytes.
    fn extended(&mut self, item: Address, form: Fixed, length: u32) -> Address {
        let (copy, added) = (self.code.temporary(length), length - form.length());
        self.fill(copy, added, 0);
        if form.signed && added > 0 {
            let positive = self.code.label();
            self.code.si(TM, item, SIGN_BIT);
            self.code.branch(Mask::ZERO, positive);
            self.fill(copy, added, u8::MAX);
            self.code.bind(positive);
        }
        self.copy(copy + added, item, form.length());
        copy
    }

    /// A size error unless a value of up to so many digits is in the range of an item's bytes.
    pub(super) fn confine_to_range(&mut self, value: Packed, digits: u32, form: Fixed) -> Packed {
        let most = u32::from(form.capacity());
        if digits > most {
            self.test_digits(value, most);
            self.fail_on(!Mask::ZERO);
        }
        let value = self.owned(value, packed_length(most));
        self.settle_sign(value, form);
        let (low, high) = form.range().into_inner();
        for (bound, beyond) in [(high, Mask::HIGH), (low, Mask::LOW)].into_iter().filter(|it| it.0 != 0) {
            let bound = self.packed(&Term::constant(bound, 0));
            self.decimal(CP, value, bound);
            self.fail_on(beyond);
        }
        value
    }

    /// Stores the last bits of a value of up to so many digits.
    pub(super) fn store_binary(
        &mut self,
        (value, digits): (Packed, u32),
        to: NumericItem,
        form: Fixed,
        may_be_negative: bool,
    ) {
        if fits_register(form) && digits <= WORD_DIGITS {
            self.convert_to_binary(R1, value);
            return self.store_register(to, form, may_be_negative);
        }
        let is_short = form.length() <= DOUBLEWORD && digits <= DOUBLEWORD_DIGITS;
        let (length, room) = if is_short { (LONGEST_PACKED, DOUBLEWORD) } else { (value.length, QUADWORD) };
        let (value, bits) = (self.owned(value, length), self.code.temporary(room));
        self.settle_sign(value, form);
        self.code.rx(LA, R1, value.address);
        if is_short {
            self.code.call(Routine::PackedToLongBinary);
            self.code.rs(STM, R0, R1, bits);
        } else {
            self.code.load_value(R0, length as i32);
            self.code.rx(LA, R2, bits);
            self.code.call(Routine::PackedToQuadword);
        }
        self.copy(to.address, bits + (room - form.length()), form.length());
    }
}
