//! Converts between packed decimal and the ways in which fixed-point items are stored.

use s360_cobol::{Encoding, Fixed, SignPlace};
use s360_codes::{Decimal, Sign};
use s360_isa::Opcode::{CLI, LA, MVI, MVN, MVZ, NI, OI, PACK, STM, TM, UNPK, ZAP};

use super::packed::Packed;
use super::term::{LONGEST_PACKED, Slot, power_of_ten};
use crate::ebcdic::{MINUS, PLUS};
use crate::emit::{Address, Mask, R0, R1, R2};
use crate::generator::Generator;

/// The digits in the last eight bytes of a packed field.
const LOW_DIGITS: u32 = 15;
/// The zone of a digit, and the sign of an unsigned item.
const ZONE: u8 = 0xF0;
const NO_SIGN: u8 = 0x0F;
/// The bit that a sign of D has and a sign of C lacks, as it lies in a zone.
const NEGATIVE_ZONE: u8 = 0x10;

/// The bytes of an item that holds the last digits of `value`.
pub(super) fn encode(value: i128, form: Fixed) -> Vec<u8> {
    let value = if form.signed { value } else { value.abs() } % power_of_ten(form.digits.into());
    let sign = match (form.signed, value < 0) {
        (false, _) => Sign::Unsigned,
        (true, false) => Sign::Plus,
        (true, true) => Sign::Minus,
    };
    let decimal = |sign| Decimal { magnitude: value.unsigned_abs(), sign };
    let mut bytes = vec![0; form.length() as usize];
    let separate = if value < 0 { MINUS } else { PLUS };
    let digits = usize::from(form.digits);
    // The value has been cut to the digits that there is room for, so it can be written.
    let _ = match form.encoding {
        Encoding::Binary => return value.to_be_bytes()[size_of::<i128>() - bytes.len()..].into(),
        Encoding::Packed => decimal(sign).write_packed(&mut bytes),
        Encoding::Zoned(SignPlace::Trailing) => decimal(sign).write_zoned(&mut bytes),
        Encoding::Zoned(_) => decimal(Sign::Unsigned).write_zoned(&mut bytes[..digits]),
    };
    match form.encoding {
        Encoding::Zoned(SignPlace::Leading) => bytes[0] = bytes[0] & 0x0F | sign.code() << 4,
        Encoding::Zoned(SignPlace::TrailingSeparate) => bytes[digits] = separate,
        Encoding::Zoned(SignPlace::LeadingSeparate) => {
            bytes[digits] = separate;
            bytes.rotate_right(1);
        }
        _ => {}
    }
    bytes
}

/// Where the digits of a zoned item begin, and the byte that has its sign.
fn parts(item: Address, digits: u32, place: SignPlace) -> (Address, Address) {
    match place {
        SignPlace::Trailing => (item, item + (digits - 1)),
        SignPlace::Leading => (item, item),
        SignPlace::TrailingSeparate => (item, item + digits),
        SignPlace::LeadingSeparate => (item + 1, item),
    }
}

impl Generator<'_> {
    /// A zoned item or a binary one of eight bytes, in a temporary of at least `length` bytes.
    pub(super) fn decode(&mut self, slot: Slot, form: Fixed, length: u32) -> Packed {
        let item = self.find(slot, 1);
        let Encoding::Zoned(place) = form.encoding else {
            let field = self.work_field(LONGEST_PACKED);
            self.call_with("CBDECIML", item, field.address);
            return field;
        };
        let (field, (digits, sign)) = (self.work_field(length), parts(item, form.digits.into(), place));
        self.pack(field, digits, form.digits.into());
        match place {
            SignPlace::Trailing => {}
            SignPlace::Leading => {
                let swapped = self.code.temporary(1);
                self.code.decimal(PACK, swapped, 1, sign, 1);
                self.code.ss(MVN, field.sign(), 1, swapped);
            }
            SignPlace::TrailingSeparate | SignPlace::LeadingSeparate => self.take_sign(field, sign),
        }
        field
    }

    /// Makes a field whose sign is F negative, if the character at `sign` is a minus.
    pub(super) fn take_sign(&mut self, field: Packed, sign: Address) {
        self.code.si(CLI, sign, MINUS);
        self.code.skip_if(!Mask::EQUAL, |code| code.si(NI, field.sign(), ZONE | Sign::Minus.code()));
    }

    pub(super) fn pack(&mut self, field: Packed, zoned: Address, digits: u32) {
        if digits <= LONGEST_PACKED {
            return self.code.decimal(PACK, field.address, field.length, zoned, digits);
        }
        // The second instruction covers the false sign that the first one leaves.
        self.code.decimal(PACK, field.address, field.length - 7, zoned, digits - LOW_DIGITS + 1);
        self.code.decimal(PACK, field.tail(8).address, 8, zoned + (digits - LOW_DIGITS), LOW_DIGITS);
    }

    fn unpack(&mut self, zoned: Address, digits: u32, value: Packed) {
        if digits <= LONGEST_PACKED {
            return self.code.decimal(UNPK, zoned, digits, value.address, value.length);
        }
        let value = if value.length < 8 { self.owned(value, 8) } else { value };
        self.code.decimal(UNPK, zoned, digits - LOW_DIGITS + 1, value.address, value.length - 7);
        self.code.decimal(UNPK, zoned + (digits - LOW_DIGITS), LOW_DIGITS, value.tail(8).address, 8);
    }

    /// Stores a value that has no more digits than the zoned item.
    pub(super) fn store_zoned(&mut self, value: Packed, item: Address, form: Fixed, place: SignPlace) {
        let value = if form.signed { self.cleaned(value) } else { value };
        let (digits, sign) = parts(item, form.digits.into(), place);
        let last = digits + u32::from(form.digits - 1);
        self.unpack(digits, form.digits.into(), value);
        match place {
            _ if !form.signed => {}
            _ if sign == last => return,
            SignPlace::Trailing | SignPlace::Leading => self.code.ss(MVZ, sign, 1, last),
            SignPlace::TrailingSeparate | SignPlace::LeadingSeparate => {
                self.code.si(MVI, sign, PLUS);
                self.code.si(TM, last, NEGATIVE_ZONE);
                self.code.skip_if(Mask::ZERO, |code| code.si(MVI, sign, MINUS));
            }
        }
        self.code.si(OI, last, ZONE);
    }

    /// Stores a value that has no more digits than the packed item.
    pub(super) fn store_packed(&mut self, value: Packed, item: Address, form: Fixed) {
        let field = Packed::at(item, form.length());
        if value.clean && value.length == field.length {
            self.copy(item, value.address, value.length);
        } else {
            self.decimal(ZAP, field, value);
        }
        self.settle_sign(field, form);
    }

    /// Gives an unsigned item its sign of F.
    pub(super) fn settle_sign(&mut self, field: Packed, form: Fixed) {
        if !form.signed {
            self.code.si(OI, field.sign(), NO_SIGN);
        }
    }

    /// Stores a value that has no more digits than the binary item, which is of eight bytes.
    pub(super) fn store_long_binary(&mut self, value: Packed, item: Address, form: Fixed) {
        let (value, doubleword) = (self.owned(value, LONGEST_PACKED), self.code.temporary(8));
        self.settle_sign(value, form);
        self.code.rx(LA, R1, value.address);
        self.code.call("CBBINARY");
        self.code.rs(STM, R0, R1, doubleword);
        self.copy(item, doubleword, 8);
    }

    /// Calls a routine with two addresses in registers 1 and 2.
    pub(super) fn call_with(&mut self, routine: &str, first: Address, second: Address) {
        self.code.rx(LA, R1, first);
        self.code.rx(LA, R2, second);
        self.code.call(routine);
    }
}
