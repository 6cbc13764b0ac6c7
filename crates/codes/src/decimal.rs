//! Zoned and packed decimal fields.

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

/// Why bytes are not a decimal field, or a value does not make one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecimalError {
    /// The byte at this index has a code above 9 for a digit.
    #[error("byte {} has no valid digit", .0 + 1)]
    Digit(usize),
    /// The byte at this index has a zone other than F.
    #[error("byte {} has no valid zone", .0 + 1)]
    Zone(usize),
    /// The sign's place holds a digit.
    #[error("the sign is not valid")]
    Sign,
    /// The value has more digits than its place has room for.
    #[error("there are too many digits")]
    Overflow,
}

/// The value of a zoned or packed field: a whole number of up to 38 digits, which may be minus zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal {
    /// The digits.
    pub magnitude: u128,
    /// The sign.
    pub sign: Sign,
}

impl Decimal {
    /// Reads a packed field: two digits to a byte, and the sign in the last half-byte.
    pub fn from_packed(field: &[u8]) -> Result<Self, DecimalError> {
        let (&last, leading) = field.split_last().ok_or(DecimalError::Sign)?;
        let mut magnitude = 0;
        for (index, &byte) in leading.iter().enumerate() {
            magnitude = append(append(magnitude, byte >> 4, index)?, byte & 15, index)?;
        }
        magnitude = append(magnitude, last >> 4, leading.len())?;
        Ok(Self { magnitude, sign: Sign::from_code(last & 15).ok_or(DecimalError::Sign)? })
    }

    /// Reads a zoned field: a digit to a byte, and the sign in the last zone.
    pub fn from_zoned(field: &[u8]) -> Result<Self, DecimalError> {
        let (&last, leading) = field.split_last().ok_or(DecimalError::Sign)?;
        let mut magnitude = 0;
        for (index, &byte) in leading.iter().enumerate() {
            if byte >> 4 != 0xF {
                return Err(DecimalError::Zone(index));
            }
            magnitude = append(magnitude, byte & 15, index)?;
        }
        magnitude = append(magnitude, last & 15, leading.len())?;
        Ok(Self { magnitude, sign: Sign::from_code(last >> 4).ok_or(DecimalError::Sign)? })
    }

    /// Fills a packed field. On overflow the field holds the low-order digits.
    pub fn write_packed(self, field: &mut [u8]) -> Result<(), DecimalError> {
        let mut rest = self.magnitude;
        for (place, byte) in field.iter_mut().rev().enumerate() {
            let low = if place == 0 { self.sign.code() } else { take_digit(&mut rest) };
            *byte = take_digit(&mut rest) << 4 | low;
        }
        if rest == 0 { Ok(()) } else { Err(DecimalError::Overflow) }
    }

    /// Fills a zoned field. On overflow the field holds the low-order digits.
    pub fn write_zoned(self, field: &mut [u8]) -> Result<(), DecimalError> {
        let mut rest = self.magnitude;
        for (place, byte) in field.iter_mut().rev().enumerate() {
            let zone = if place == 0 { self.sign.code() } else { 0xF };
            *byte = zone << 4 | take_digit(&mut rest);
        }
        if rest == 0 { Ok(()) } else { Err(DecimalError::Overflow) }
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

fn append(magnitude: u128, digit: u8, index: usize) -> Result<u128, DecimalError> {
    const FULL: u128 = 10u128.pow(37);
    match (digit, magnitude) {
        (10.., _) => Err(DecimalError::Digit(index)),
        (_, FULL..) => Err(DecimalError::Overflow),
        _ => Ok(magnitude * 10 + u128::from(digit)),
    }
}

fn take_digit(rest: &mut u128) -> u8 {
    let digit = *rest % 10;
    *rest /= 10;
    digit as u8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_are_written_and_read() {
        let (mut packed, mut zoned) = ([0; 3], [0; 5]);
        Decimal::from(-1234).write_packed(&mut packed).unwrap();
        Decimal::from(-1234).write_zoned(&mut zoned).unwrap();
        assert_eq!(packed, [0x01, 0x23, 0x4D]);
        assert_eq!(zoned, [0xF0, 0xF1, 0xF2, 0xF3, 0xD4]);
        assert_eq!(Decimal::from_packed(&packed).unwrap().value(), -1234);
        assert_eq!(Decimal::from_zoned(&zoned).unwrap().value(), -1234);
    }

    #[test]
    fn six_signs_are_valid() {
        let values =
            [0x1A, 0x1B, 0x1C, 0x1D, 0x1E, 0x1F].map(|byte| Decimal::from_packed(&[byte]).unwrap().value());
        assert_eq!(values, [1, -1, 1, -1, 1, 1]);
    }

    #[test]
    fn faults_are_placed() {
        assert_eq!(Decimal::from_packed(&[0x40, 0x40]), Err(DecimalError::Sign));
        assert_eq!(Decimal::from_packed(&[0x00, 0xAC]), Err(DecimalError::Digit(1)));
        assert_eq!(Decimal::from_zoned(&[0x40, 0xF1]), Err(DecimalError::Zone(0)));
        assert_eq!(Decimal::from(10).write_packed(&mut [0]), Err(DecimalError::Overflow));
        assert_eq!(Decimal::from_zoned(&[0xF9; 39]), Err(DecimalError::Overflow));
    }
}
