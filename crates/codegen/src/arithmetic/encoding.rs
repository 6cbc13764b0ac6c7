//! Converts between packed decimal and the ways in which fixed-point items are stored.

use s360_cobol::{Encoding, Fixed, SignPlace};
use s360_codes::Sign;
use s360_isa::Opcode::{CLI, LA, MVI, MVN, MVO, MVZ, NI, OI, PACK, TM, UNPK, ZAP};
use s360_roms::Routine;

use super::packed::Packed;
use super::term::{LONGEST_PACKED, Slot, packed_length};
use crate::ebcdic::{MINUS, NEGATIVE_ZONE, PLUS, ZERO};
use crate::emit::{Address, Mask, R1, R2};
use crate::generator::Generator;

/// The digits in the last eight bytes of a packed field.
const LOW_DIGITS: u32 = 15;
/// The zone of a digit, and the sign of an unsigned item.
const NO_SIGN: u8 = 0x0F;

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
    /// An item as a packed field. That of a zoned item is a temporary of `length` bytes.
    pub(super) fn decode(&mut self, slot: Slot, form: Fixed, length: u32) -> Packed {
        match form.encoding {
            Encoding::Binary | Encoding::Native(_) | Encoding::Compact(_) => self.decode_binary(slot, form),
            Encoding::Packed => Packed::at(self.find(slot, 1), form.length()),
            Encoding::Signless => {
                let item = self.find(slot, 1);
                self.with_sign(item, form)
            }
            Encoding::Zoned(place) => self.decode_zoned(slot, form, place, length),
        }
    }

    /// The digits of an item that has no place for a sign, in a packed temporary.
    pub(crate) fn with_sign(&mut self, item: Address, form: Fixed) -> Packed {
        self.shifted(item, form.length()).tail(packed_length(form.digits.into()))
    }

    /// A temporary with a half-byte of zero, then so many bytes, and then the sign F.
    fn shifted(&mut self, bytes: Address, length: u32) -> Packed {
        let (field, first) = (self.work_field(length + 1), length.saturating_sub(LONGEST_PACKED - 1));
        self.code.si(MVI, field.sign(), NO_SIGN);
        self.code.decimal(MVO, field.address + first, length - first + 1, bytes + first, length - first);
        if first > 0 {
            self.code.decimal(MVO, field.address, first + 1, bytes, first);
        }
        field
    }

    fn decode_zoned(&mut self, slot: Slot, form: Fixed, place: SignPlace, length: u32) -> Packed {
        let item = self.find(slot, 1);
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
        self.code.skip_if(!Mask::EQUAL, |code| code.si(NI, field.sign(), ZERO | Sign::Minus.code()));
    }

    pub(super) fn pack(&mut self, field: Packed, zoned: Address, digits: u32) {
        if digits <= LONGEST_PACKED {
            return self.code.decimal(PACK, field.address, field.length, zoned, digits);
        }
        // The second instruction covers the false sign that the first one leaves.
        self.pack(field.head(field.length - 7), zoned, digits - LOW_DIGITS + 1);
        self.code.decimal(PACK, field.tail(8).address, 8, zoned + (digits - LOW_DIGITS), LOW_DIGITS);
    }

    fn unpack(&mut self, zoned: Address, digits: u32, value: Packed) {
        if digits <= LONGEST_PACKED {
            return self.code.decimal(UNPK, zoned, digits, value.address, value.length);
        }
        let least = if digits <= 2 * LOW_DIGITS { 8 } else { LONGEST_PACKED };
        let value = if value.length < least { self.owned(value, least) } else { value };
        self.unpack(zoned, digits - LOW_DIGITS + 1, value.head(value.length - 7));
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
        self.code.si(OI, last, ZERO);
    }

    /// Stores a value that has no more digits than the packed item.
    pub(super) fn store_packed(&mut self, value: Packed, item: Address, form: Fixed) {
        let field = Packed::at(item, form.length());
        if value.clean && value.length == field.length {
            self.copy(item, value.address, value.length);
        } else if field.length > LONGEST_PACKED {
            let value = self.long_copy(value, field.length);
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

    /// Stores a value that has no more digits than the item, which has no place for a sign.
    pub(super) fn store_signless(&mut self, value: Packed, item: Address, form: Fixed) {
        let value = self.owned(value, form.length() + 1);
        let digits = self.shifted(value.address, value.length);
        self.copy(item, digits.address + 1, form.length());
    }

    /// Calls a routine with two addresses in registers 1 and 2.
    pub(super) fn call_with(&mut self, routine: Routine, first: Address, second: Address) {
        self.code.rx(LA, R1, first);
        self.code.rx(LA, R2, second);
        self.code.call(routine);
    }
}
