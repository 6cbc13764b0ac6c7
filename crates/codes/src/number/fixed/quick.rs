//! The usual field as text: its digits, one to a half-byte, are spread to characters eight at a time.
//!
//! Anything else is left to the general routines, which this must agree with.

use crate::ebcdic::ZERO;
use crate::{Decimal, Encoding, Fixed, Sign, SignPlace};

const DIGITS: usize = 16;
/// Where the text ends in its buffer. The room after it takes what a fixed-size copy spills.
const END: usize = 2 * DIGITS;

impl Fixed {
    /// The text of a valid field of up to 15 digits that has its preferred sign. For any other,
    /// ask [`NumberForm::show`](crate::NumberForm::show).
    #[inline(always)]
    pub fn show_quickly<'a>(self, field: &[u8], buffer: &'a mut [u8; END + DIGITS]) -> Option<&'a [u8]> {
        let places = usize::try_from(self.scale)
            .ok()
            .filter(|&places| places < DIGITS && usize::from(self.digits) < DIGITS)?;
        let (digits, code) = half_bytes(self, field)?;
        let negative = code == Sign::Minus.code();
        let preferred =
            if self.signed { negative | (code == Sign::Plus.code()) } else { code == Sign::Unsigned.code() };
        // A half-byte is above 9 if it has its 8, and its 4 or its 2.
        let invalid = digits & (digits << 1 | digits << 2) & 0x8888_8888_8888_8888;
        if !preferred || invalid != 0 || digits >> (4 * self.digits) != 0 {
            return None;
        }
        let characters = u128::from(spread((digits >> 32) as u32)) << 64 | u128::from(spread(digits as u32));
        let whole_end = END - usize::from(places > 0);
        buffer[whole_end - DIGITS..whole_end].copy_from_slice(&characters.to_be_bytes());
        if places > 0 {
            buffer[whole_end - places] = b'.';
            buffer[END - places..][..DIGITS]
                .copy_from_slice(&(characters << (8 * (DIGITS - places))).to_be_bytes());
        }
        let start = whole_end - (DIGITS - digits.leading_zeros() as usize / 4).max(places + 1);
        buffer[start - 1] = b'-';
        Some(&buffer[start - usize::from(negative)..END])
    }
}

/// The digits, one to a half-byte, and the sign's code.
#[inline(always)]
fn half_bytes(form: Fixed, field: &[u8]) -> Option<(u64, u8)> {
    let (&last, leading) = field.split_last()?;
    match form.encoding {
        Encoding::Packed => {
            let digits = leading.iter().fold(0, |digits, &byte| digits << 8 | u64::from(byte));
            Some((digits << 4 | u64::from(last >> 4), last & 0xF))
        }
        Encoding::Zoned(SignPlace::Trailing) => {
            let gather =
                |(digits, zones): (u64, u8), &byte: &u8| (digits << 4 | u64::from(byte & 0xF), zones & byte);
            let (digits, zones) = leading.iter().fold((0, ZERO), gather);
            (zones == ZERO).then_some((digits << 4 | u64::from(last & 0xF), last >> 4))
        }
        Encoding::Binary | Encoding::Native(_) | Encoding::Compact(_) => {
            let value = Decimal::from_binary(field, form.signed);
            let (mut rest, mut digits) = (value.magnitude as u64, 0);
            for place in 0..form.digits {
                digits |= (rest % 10) << (4 * place);
                rest /= 10;
                if rest == 0 {
                    return Some((digits, form.preferred(value.sign).code()));
                }
            }
            None
        }
        Encoding::Zoned(_) | Encoding::Signless => None,
    }
}

/// Eight half-bytes as eight ASCII digits.
#[inline]
fn spread(digits: u32) -> u64 {
    let digits = u64::from(digits);
    let digits = (digits | digits << 16) & 0x0000_FFFF_0000_FFFF;
    let digits = (digits | digits << 8) & 0x00FF_00FF_00FF_00FF;
    (digits | digits << 4) & 0x0F0F_0F0F_0F0F_0F0F | u64::from_be_bytes([b'0'; 8])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Remark;

    #[test]
    fn it_agrees_with_the_general_routine() {
        let (mut rng, mut buffer) = (fastrand::Rng::with_seed(360), [0; _]);
        for _ in 0..20_000 {
            let encoding =
                [Encoding::Packed, Encoding::Binary, Encoding::Zoned(SignPlace::Trailing)][rng.usize(..3)];
            let form = Fixed { digits: rng.u8(1..16), scale: rng.i8(0..16), signed: rng.bool(), encoding };
            let (mut field, mut text) = (vec![0; form.length() as usize], Vec::new());
            let magnitude = rng.i128(0..10i128.pow(form.digits.into())) >> rng.u8(0..20);
            form.write((if form.signed && rng.bool() { -magnitude } else { magnitude }).into(), &mut field)
                .unwrap();
            if rng.bool() {
                field[rng.usize(..form.length() as usize)] ^= 1 << rng.u8(..8);
            }
            let usual = form.show(&field, &mut text) == Ok(Remark::Nothing);
            assert_eq!(
                form.show_quickly(&field, &mut buffer),
                usual.then_some(&text[..]),
                "{form:?} {field:02X?}"
            );
        }
    }
}
