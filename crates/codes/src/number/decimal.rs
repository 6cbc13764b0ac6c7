//! A whole number in zoned, packed and binary bytes, and in ASCII.

use super::NumberError;
use crate::ebcdic::{MINUS, PLUS, ZERO};

/// The sign of a decimal field, as its preferred code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Sign {
    /// Code C; A and E mean the same.
    Plus = 0xC,
    /// Code D; B means the same.
    Minus = 0xD,
    /// Code F, which counts as plus.
    Unsigned = 0xF,
}

impl Sign {
    /// The sign for a half-byte. Codes 0 to 9 are digits, and no sign.
    #[inline]
    pub const fn from_code(code: u8) -> Option<Self> {
        match code {
            0xA | 0xC | 0xE => Some(Self::Plus),
            0xB | 0xD => Some(Self::Minus),
            0xF => Some(Self::Unsigned),
            _ => None,
        }
    }

    /// The half-byte for the sign.
    pub const fn code(self) -> u8 {
        self as u8
    }
}

/// Where a zoned field keeps its sign.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SignPlace {
    /// In the zone of the last digit.
    Trailing,
    /// In the zone of the first digit.
    Leading,
    /// As a `+` or `-` after the digits.
    TrailingSeparate,
    /// As a `+` or `-` before the digits.
    LeadingSeparate,
}

impl SignPlace {
    /// Whether the sign takes a byte of its own.
    pub fn is_separate(self) -> bool {
        matches!(self, Self::TrailingSeparate | Self::LeadingSeparate)
    }

    /// Which byte of a field of this length has the sign.
    #[inline]
    fn index(self, length: usize) -> Option<usize> {
        let last = length.checked_sub(1)?;
        Some(match self {
            Self::Trailing | Self::TrailingSeparate => last,
            Self::Leading | Self::LeadingSeparate => 0,
        })
    }
}

/// The digits of a fixed-point field: a whole number of up to 38 digits, which may be minus zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal {
    /// The digits.
    pub magnitude: u128,
    /// The sign.
    pub sign: Sign,
}

impl Decimal {
    /// Reads a packed field: two digits to a byte, and the sign in the last half-byte.
    #[inline]
    pub fn from_packed(field: &[u8]) -> Result<Self, NumberError> {
        let (&last, leading) = field.split_last().ok_or(NumberError::Sign)?;
        let mut magnitude = 0;
        for (index, &byte) in leading.iter().enumerate() {
            magnitude = append(append(magnitude, byte >> 4, index)?, byte & 15, index)?;
        }
        magnitude = append(magnitude, last >> 4, leading.len())?;
        Ok(Self { magnitude, sign: Sign::from_code(last & 15).ok_or(NumberError::Sign)? })
    }

    /// Reads two digits from each byte of a field that has no sign.
    pub(super) fn from_signless(field: &[u8]) -> Result<Self, NumberError> {
        let mut magnitude = 0;
        for (index, &byte) in field.iter().enumerate() {
            magnitude = append(append(magnitude, byte >> 4, index)?, byte & 15, index)?;
        }
        Ok(Self { magnitude, sign: Sign::Unsigned })
    }

    /// Reads a zoned field: a digit to a byte, with the zone F wherever the sign is not.
    #[inline]
    pub(super) fn from_zoned(field: &[u8], place: SignPlace) -> Result<Self, NumberError> {
        Self::from_zoned_with(field, place, |zone| zone == ZERO >> 4)
    }

    /// Reads a zoned field as `PACK` does, which ignores the zones of digits.
    pub(super) fn from_any_zones(field: &[u8], place: SignPlace) -> Result<Self, NumberError> {
        Self::from_zoned_with(field, place, |_| true)
    }

    #[inline]
    fn from_zoned_with(
        field: &[u8],
        place: SignPlace,
        is_valid_zone: impl Fn(u8) -> bool,
    ) -> Result<Self, NumberError> {
        let sign_index = place.index(field.len()).ok_or(NumberError::Sign)?;
        let mut magnitude = 0;
        for (index, &byte) in field.iter().enumerate() {
            if index != sign_index && !is_valid_zone(byte >> 4) {
                return Err(NumberError::Zone(index));
            }
            if index != sign_index || !place.is_separate() {
                magnitude = append(magnitude, byte & 15, index)?;
            }
        }
        let sign = match (place.is_separate(), field[sign_index]) {
            (false, byte) => Sign::from_code(byte >> 4),
            (true, PLUS) => Some(Sign::Plus),
            (true, MINUS) => Some(Sign::Minus),
            (true, _) => None,
        };
        Ok(Self { magnitude, sign: sign.ok_or(NumberError::Sign)? })
    }

    /// Reads a binary field of up to 16 bytes. A signed one is in two's complement.
    #[inline]
    pub(super) fn from_binary(field: &[u8], signed: bool) -> Self {
        let negative = signed && matches!(field, [0x80..=0xFF, ..]);
        let extension = if negative { u128::MAX } else { 0 };
        let bits = field.iter().fold(extension, |bits, &byte| bits << 8 | u128::from(byte));
        let (magnitude, sign) =
            if negative { (bits.wrapping_neg(), Sign::Minus) } else { (bits, Sign::Plus) };
        Self { magnitude, sign }
    }

    /// Fills a packed field with the low-order digits, and tells whether they are all the digits.
    pub fn write_packed(self, field: &mut [u8]) -> bool {
        let mut rest = self.magnitude;
        for (index, byte) in field.iter_mut().rev().enumerate() {
            let low = if index == 0 { self.sign.code() } else { take_digit(&mut rest) };
            *byte = take_digit(&mut rest) << 4 | low;
        }
        rest == 0
    }

    /// The same for a field that has no sign.
    pub(super) fn write_signless(self, field: &mut [u8]) -> bool {
        let mut rest = self.magnitude;
        for byte in field.iter_mut().rev() {
            *byte = take_digit(&mut rest) | take_digit(&mut rest) << 4;
        }
        rest == 0
    }

    /// Fills a zoned field with the low-order digits, and tells whether they are all the digits.
    pub fn write_zoned(self, field: &mut [u8], place: SignPlace) -> bool {
        let (mut rest, sign_index) = (self.magnitude, place.index(field.len()));
        for (index, byte) in field.iter_mut().enumerate().rev() {
            *byte = match (Some(index) == sign_index, place.is_separate()) {
                (false, _) => ZERO | take_digit(&mut rest),
                (true, false) => self.sign.code() << 4 | take_digit(&mut rest),
                (true, true) if self.sign == Sign::Minus => MINUS,
                (true, true) => PLUS,
            };
        }
        rest == 0
    }

    /// Fills a binary field of up to 16 bytes with the low-order bits, and tells whether they give the
    /// value back.
    pub fn write_binary(self, field: &mut [u8], signed: bool) -> bool {
        field.copy_from_slice(&self.value().to_be_bytes()[size_of::<i128>() - field.len()..]);
        Self::from_binary(field, signed).value() == self.value()
    }

    /// Adds the value to `text` with `scale` decimal places, and gives the number of its significant digits.
    #[inline]
    pub(super) fn show(self, scale: i8, text: &mut Vec<u8>) -> usize {
        let mut buffer = itoa::Buffer::new();
        let digits = match u64::try_from(self.magnitude) {
            Ok(small) => buffer.format(small),
            Err(_) => buffer.format(self.magnitude),
        };
        let (digits, places) = (digits.as_bytes(), usize::from(scale.unsigned_abs()));
        if self.sign == Sign::Minus {
            text.push(b'-');
        }
        if scale <= 0 {
            text.extend_from_slice(digits);
            text.resize(text.len() + if self.magnitude == 0 { 0 } else { places }, b'0');
        } else {
            let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));
            text.extend_from_slice(if whole.is_empty() { b"0" } else { whole });
            text.push(b'.');
            text.resize(text.len() + places - fraction.len(), b'0');
            text.extend_from_slice(fraction);
        }
        digits.len()
    }

    /// The value as a signed number.
    pub fn value(self) -> i128 {
        let magnitude = i128::try_from(self.magnitude).unwrap_or(i128::MAX);
        if self.sign == Sign::Minus { -magnitude } else { magnitude }
    }
}

impl From<i128> for Decimal {
    fn from(value: i128) -> Self {
        Self { magnitude: value.unsigned_abs(), sign: if value < 0 { Sign::Minus } else { Sign::Plus } }
    }
}

#[inline]
fn append(magnitude: u128, digit: u8, index: usize) -> Result<u128, NumberError> {
    const FULL: u128 = 10u128.pow(37);
    match (digit, magnitude) {
        (10.., _) => Err(NumberError::Digit(index)),
        (_, FULL..) => Err(NumberError::Overflow),
        _ => Ok(magnitude * 10 + u128::from(digit)),
    }
}

fn take_digit(rest: &mut u128) -> u8 {
    // The host divides 64 bits many times faster than 128.
    let (quotient, digit) = match u64::try_from(*rest) {
        Ok(small) => ((small / 10).into(), (small % 10) as u8),
        Err(_) => (*rest / 10, (*rest % 10) as u8),
    };
    *rest = quotient;
    digit
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn six_signs_are_valid() {
        let values =
            [0x1A, 0x1B, 0x1C, 0x1D, 0x1E, 0x1F].map(|byte| Decimal::from_packed(&[byte]).unwrap().value());
        assert_eq!(values, [1, -1, 1, -1, 1, 1]);
    }

    #[test]
    fn faults_are_placed() {
        assert_eq!(Decimal::from_packed(&[0x40, 0x40]), Err(NumberError::Sign));
        assert_eq!(Decimal::from_packed(&[0x00, 0xAC]), Err(NumberError::Digit(1)));
        assert_eq!(Decimal::from_zoned(&[0x40, 0xF1], SignPlace::Trailing), Err(NumberError::Zone(0)));
        assert_eq!(Decimal::from_zoned(&[0xCA, 0xF1], SignPlace::Leading), Err(NumberError::Digit(0)));
        assert_eq!(Decimal::from_zoned(&[0x4E, 0xC1], SignPlace::LeadingSeparate), Err(NumberError::Zone(1)));
        assert_eq!(Decimal::from_zoned(&[0xF1, 0x40], SignPlace::TrailingSeparate), Err(NumberError::Sign));
        assert!(!Decimal::from(10).write_packed(&mut [0]));
        assert_eq!(Decimal::from_zoned(&[0xF9; 39], SignPlace::Trailing), Err(NumberError::Overflow));
    }
}
