//! Numbers as COBOL-85's DISPLAY shows them. No decimal instruction checks an item on the way, so one that
//! holds no number is shown too.

use s360_cobol::{Encoding, Fixed, Kind, Reference, SignPlace};
use s360_isa::Opcode::{BCT, BCTR, CLI, LA, MVI};
use s360_roms::Routine;

use crate::characters::Text;
use crate::ebcdic::{COMMA, POINT, ZERO};
use crate::emit::{Address, Mask, R0, R1, R2};
use crate::generator::Generator;

/// The digits that `$CSHOWP` and its like write, before the sign.
const SPELT_DIGITS: u32 = 39;

/// The most digits that are shown. Eight bytes have 20, with or without a sign.
fn most_digits(form: Fixed) -> u8 {
    if form.encoding == Encoding::Native(8) { 20 } else { form.capacity() }
}

/// The fewest: those of the picture, or for a native binary item without 9s all that its bytes need.
fn fewest_digits(form: Fixed, picture: Option<&str>) -> u8 {
    let has_nines = picture.is_some_and(|it| !it.contains(['X', 'x']));
    if matches!(form.encoding, Encoding::Native(_)) && !has_nines { most_digits(form) } else { form.digits }
}

/// The most positions before the point, and those after it.
fn positions(form: Fixed) -> (u32, u32) {
    let scale = i32::from(form.scale);
    ((i32::from(most_digits(form)) - scale).max(0) as u32, scale.max(0) as u32)
}

/// The most characters that an item is shown in.
pub(crate) fn longest_number(form: Fixed) -> u32 {
    let (whole, places) = positions(form);
    u32::from(form.signed) + whole + u32::from(places > 0) + places
}

impl Generator<'_> {
    fn point(&self) -> u8 {
        if self.program.conventions.decimal_comma { COMMA } else { POINT }
    }

    /// All the digits of an item, its point, and its sign if it has one.
    pub(crate) fn shown_number(&mut self, reference: &Reference, form: Fixed) -> Text {
        let (digits, sign) = self.digits_and_sign(reference, form);
        let (count, (whole, places), length) =
            (u32::from(most_digits(form)), positions(form), longest_number(form));
        if length == count && form.scale == 0 && !form.is_native() {
            return Text::fixed(digits, count);
        }
        let (text, before) = (self.code.temporary(length), count.min(whole));
        let is_trailing = form.encoding == Encoding::Zoned(SignPlace::TrailingSeparate);
        let first = text + u32::from(form.signed && !is_trailing);
        self.copy(if is_trailing { text + (length - 1) } else { text }, sign, form.signed.into());
        self.copy(first, digits, before);
        self.fill(first + before, whole - before, ZERO);
        if places > 0 {
            let (fraction, after) = (first + whole + 1, count - before);
            self.code.si(MVI, first + whole, self.point());
            self.fill(fraction, places - after, ZERO);
            self.copy(fraction + (places - after), digits + before, after);
        }
        let fewest = fewest_digits(form, self.program[reference.item].picture.as_deref());
        let spare = (count - u32::from(fewest)).min(whole);
        self.without_zeros(text, length, form.signed.into(), spare)
    }

    /// Where the digits of an item lie as characters, and where a `+` or `-` does if it is signed.
    fn digits_and_sign(&mut self, reference: &Reference, form: Fixed) -> (Address, Address) {
        let count = u32::from(most_digits(form));
        let routine = match form.encoding {
            Encoding::Binary | Encoding::Native(_) | Encoding::Compact(_) => {
                let place = if form.signed { SignPlace::TrailingSeparate } else { SignPlace::Trailing };
                let zoned = Fixed { digits: count as u8, encoding: Encoding::Zoned(place), ..form };
                let digits = self.converted(reference, &Kind::Fixed(zoned), zoned.length()).address;
                return (digits, digits + count);
            }
            Encoding::Zoned(SignPlace::Trailing) if form.signed => Routine::SpellZoned,
            Encoding::Zoned(SignPlace::Leading) => Routine::SpellLeading,
            Encoding::Zoned(SignPlace::Trailing | SignPlace::TrailingSeparate) => {
                let item = self.address_of(reference);
                return (item, item + count);
            }
            Encoding::Zoned(SignPlace::LeadingSeparate) => {
                let item = self.address_of(reference);
                return (item + 1, item);
            }
            Encoding::Packed | Encoding::Signless => Routine::SpellPacked,
        };
        let mut item = Text::fixed(self.address_of(reference), form.length());
        if form.encoding == Encoding::Signless {
            let field = self.with_sign(item.address, form);
            item = Text::fixed(field.address, field.length);
        }
        let spelt = self.code.temporary(SPELT_DIGITS + 1);
        self.code.rx(LA, R2, spelt);
        self.call_with_text(routine, item);
        (spelt + (SPELT_DIGITS - count), spelt + SPELT_DIGITS)
    }

    /// The text of a temporary, less up to `spare` of the zeros that begin at `start`.
    pub(crate) fn without_zeros(&mut self, text: Address, length: u32, start: u32, spare: u32) -> Text {
        if spare == 0 {
            return Text::fixed(text, length);
        }
        self.code.load_value(R0, length as i32);
        self.code.load_value(R1, spare as i32);
        let (again, done) = (self.code.here(), self.code.label());
        self.code.si(CLI, text + start, ZERO);
        self.code.branch(!Mask::EQUAL, done);
        self.copy(text + start, text + start + 1, length - start - 1);
        self.code.rr(BCTR, R0, R0);
        self.code.rx(BCT, R1, again.into());
        self.code.bind(done);
        Text { address: text, length: self.length_in(R0) }
    }
}
