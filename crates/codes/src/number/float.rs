//! Exact conversion between decimal numbers and hexadecimal floating point.

use std::fmt;
use std::io::Write;
use std::str::FromStr;

use num_bigint::BigUint;

use super::{Decimal, Remark, Sign};

/// What is added to the power of sixteen to make the characteristic.
const BIAS: i32 = 64;
const FRACTION_BITS: u32 = 56;
/// The most digits that a number may be written with. No exact value has a quarter as many.
const MAX_DIGITS: usize = 1000;

/// Why a number has no floating-point form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FloatError {
    /// The text is not a number.
    #[error("not a decimal number")]
    Syntax,
    /// The magnitude is above about 7.2E75.
    #[error("too large for floating point, which ends at about 7.2E75")]
    Overflow,
    /// The magnitude is below about 5.4E-79, and not zero.
    #[error("too small for floating point, which ends at about 5.4E-79")]
    Underflow,
}

/// A decimal number of any precision: digits times a power of ten. It is read from text like `-1.5E+3`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scientific {
    negative: bool,
    /// Without zeros at either end, so empty for zero.
    digits: String,
    exponent: i32,
}

impl Scientific {
    /// The number `mantissa` times ten to the power `exponent`.
    pub fn new(mantissa: i128, exponent: i32) -> Self {
        Self::from_digits(mantissa < 0, &mantissa.unsigned_abs().to_string(), exponent)
    }

    fn from_digits(negative: bool, digits: &str, exponent: i32) -> Self {
        let significant = digits.trim_end_matches('0');
        let zeros = (digits.len() - significant.len()) as i32;
        let exponent = if significant.is_empty() { 0 } else { exponent.saturating_add(zeros) };
        Self { negative, digits: significant.trim_start_matches('0').to_owned(), exponent }
    }

    /// The number times ten to a power.
    pub fn scaled(self, power: i32) -> Self {
        Self::from_digits(self.negative, &self.digits, self.exponent.saturating_add(power))
    }

    /// Whether it has no fraction.
    pub fn is_whole(&self) -> bool {
        self.exponent >= 0
    }

    /// The number, if it is whole and has at most 38 digits. Minus zero keeps its sign.
    pub fn to_integer(&self) -> Option<Decimal> {
        let digits: u128 = if self.digits.is_empty() { 0 } else { self.digits.parse().ok()? };
        let zeros = u32::try_from(self.exponent).ok().filter(|_| self.point() <= 38)?;
        let sign = if self.negative { Sign::Minus } else { Sign::Plus };
        Some(Decimal { magnitude: digits * 10u128.pow(zeros), sign })
    }

    /// How many digits stand before the decimal point; negative where zeros follow it.
    fn point(&self) -> i32 {
        self.exponent.saturating_add(self.digits.len() as i32)
    }

    /// The magnitude as a numerator and a denominator.
    fn ratio(&self) -> (BigUint, BigUint) {
        let digits = BigUint::parse_bytes(self.digits.as_bytes(), 10).unwrap_or_default();
        let power = BigUint::from(10u8).pow(self.exponent.unsigned_abs());
        if self.exponent < 0 { (digits, power) } else { (digits * power, BigUint::from(1u8)) }
    }
}

impl FromStr for Scientific {
    type Err = FloatError;

    fn from_str(text: &str) -> Result<Self, FloatError> {
        let (mantissa, exponent) = text.split_once(['E', 'e']).unwrap_or((text, "0"));
        let exponent: i32 = exponent.parse().map_err(|_| FloatError::Syntax)?;
        let unsigned = mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = [whole, fraction].concat();
        if !(1..=MAX_DIGITS).contains(&digits.len()) || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(FloatError::Syntax);
        }
        let exponent = exponent.saturating_sub(fraction.len() as i32);
        Ok(Self::from_digits(mantissa.starts_with('-'), &digits, exponent))
    }
}

impl fmt::Display for Scientific {
    /// Shows every digit, with an exponent only where plain digits would need a long run of zeros.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (digits, point) = (self.digits.as_str(), self.point());
        let zeros = |count: i32| "0".repeat(count.unsigned_abs() as usize);
        f.write_str(if self.negative { "-" } else { "" })?;
        match point {
            _ if digits.is_empty() => f.write_str("0"),
            -6..=0 => write!(f, "0.{}{digits}", zeros(point)),
            1..=21 if self.exponent >= 0 => write!(f, "{digits}{}", zeros(self.exponent)),
            1..=21 => write!(f, "{}.{}", &digits[..point as usize], &digits[point as usize..]),
            _ if digits.len() == 1 => write!(f, "{digits}E{:+}", self.exponent),
            _ => write!(f, "{}.{}E{:+}", &digits[..1], &digits[1..], point.saturating_sub(1)),
        }
    }
}

/// The size of an internal floating-point item.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Precision {
    /// COMPUTATIONAL-1, four bytes.
    Short,
    /// COMPUTATIONAL-2, eight bytes.
    Long,
}

impl Precision {
    /// The bytes that it takes.
    pub fn length(self) -> u32 {
        1 + self.digits() / 2
    }

    /// The hexadecimal digits in its fraction.
    pub fn digits(self) -> u32 {
        match self {
            Self::Short => HexFloat::SHORT,
            Self::Long => HexFloat::LONG,
        }
    }
}

/// A floating-point number in the long format. A short number is its first four bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HexFloat(pub u64);

impl HexFloat {
    /// The hexadecimal digits in the fraction of a short number.
    pub const SHORT: u32 = 6;
    /// The hexadecimal digits in the fraction of a long number.
    pub const LONG: u32 = 14;

    /// The nearest normalised number with a fraction of so many hexadecimal digits, from 1 to 14.
    /// A half is rounded away from zero.
    pub fn nearest(number: &Scientific, digits: u32) -> Result<Self, FloatError> {
        let sign = u64::from(number.negative) << 63;
        match number.point() {
            _ if number.digits.is_empty() => return Ok(Self(sign)),
            80.. => return Err(FloatError::Overflow),
            ..-80 => return Err(FloatError::Underflow),
            _ => {}
        }
        let bits = 4 * digits.clamp(1, Self::LONG);
        let (numerator, denominator) = number.ratio();
        // Start at a power of sixteen that cannot be too high, and go up until the fraction fits.
        let mut power = (numerator.bits() as i32 - denominator.bits() as i32).div_euclid(4);
        let fraction = loop {
            let fraction = rounded_quotient(&numerator, &denominator, bits as i32 - 4 * power);
            match u64::try_from(fraction) {
                Ok(fraction) if fraction >> bits == 0 => break fraction,
                _ => power += 1,
            }
        };
        match power + BIAS {
            128.. => Err(FloatError::Overflow),
            ..0 => Err(FloatError::Underflow),
            biased => Ok(Self(sign | (biased as u64) << FRACTION_BITS | fraction << (FRACTION_BITS - bits))),
        }
    }

    /// The number in a field of up to eight bytes.
    pub fn from_field(field: &[u8]) -> Self {
        Self(u64::from_be_bytes(std::array::from_fn(|index| field.get(index).copied().unwrap_or(0))))
    }

    /// The eight bytes, as they lie in storage.
    pub const fn to_bytes(self) -> [u8; 8] {
        self.0.to_be_bytes()
    }

    /// Whether the fraction's first digit is not zero, or the number is a zero with no characteristic.
    const fn is_normalised(self) -> bool {
        self.0 >> (FRACTION_BITS - 4) & 0xF != 0 || self.0 << 1 == 0
    }

    /// The exact value.
    pub fn to_decimal(self) -> Scientific {
        let fraction = BigUint::from(self.0 & ((1 << FRACTION_BITS) - 1));
        let twos = 4 * ((self.0 >> FRACTION_BITS & 0x7F) as i32 - BIAS) - FRACTION_BITS as i32;
        // A negative power of two is the same power of ten, times the positive power of five.
        let digits =
            if twos < 0 { fraction * BigUint::from(5u8).pow(twos.unsigned_abs()) } else { fraction << twos };
        Scientific::from_digits(self.0 >> 63 == 1, &digits.to_string(), twos.min(0))
    }

    pub(super) fn show(self, text: &mut Vec<u8>) -> Remark {
        // A vector takes whatever is written.
        let _ = write!(text, "{}", self.to_decimal());
        if self.is_normalised() { Remark::Nothing } else { Remark::Unusual }
    }
}

/// The whole number nearest to `numerator / denominator`, times two to the power `shift`.
fn rounded_quotient(numerator: &BigUint, denominator: &BigUint, shift: i32) -> BigUint {
    let (numerator, denominator) = (numerator << shift.max(0), denominator << (-shift).max(0));
    (numerator * 2u8 + &denominator) / (denominator * 2u8)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn convert(text: &str, digits: u32) -> Result<u64, FloatError> {
        HexFloat::nearest(&text.parse()?, digits).map(|float| float.0)
    }

    #[test]
    fn constants_are_rounded() {
        assert_eq!(convert("1", HexFloat::SHORT), Ok(0x4110_0000 << 32));
        assert_eq!(convert(".1", HexFloat::SHORT), Ok(0x4019_999A << 32));
        assert_eq!(convert("-118.625", HexFloat::SHORT), Ok(0xC276_A000 << 32));
        assert_eq!(convert("0.99999999", HexFloat::SHORT), Ok(0x4110_0000 << 32));
        assert_eq!(convert("1E-1", HexFloat::LONG), Ok(0x4019_9999_9999_999A));
        assert_eq!(convert("0E99", HexFloat::LONG), Ok(0));
    }

    #[test]
    fn the_range_has_ends() {
        assert_eq!(convert("7.3E75", HexFloat::LONG), Err(FloatError::Overflow));
        assert_eq!(convert("5.3E-79", HexFloat::LONG), Err(FloatError::Underflow));
        assert_eq!(convert("1E2000000000", HexFloat::LONG), Err(FloatError::Overflow));
        assert_eq!(convert("1.2.3", HexFloat::LONG), Err(FloatError::Syntax));
    }

    #[test]
    fn values_are_shown_exactly() {
        let show = |word: u32| HexFloat::from_field(&word.to_be_bytes()).to_decimal().to_string();
        assert_eq!(show(0x4019_999A), "0.10000002384185791015625");
        assert_eq!(show(0xC276_A000), "-118.625");
        assert_eq!(show(0x433E_8000), "1000");
        assert_eq!(show(0x5510_0000), "1.208925819614629174706176E+24");
    }

    #[test]
    fn every_characteristic_survives_the_round_trip() {
        for high in 0..=255u64 {
            for fraction in [0x10_0000_0000_0000, 0x7B_3C91_D2E4_05F7, 0xFF_FFFF_FFFF_FFFF] {
                let bits = high << FRACTION_BITS | fraction;
                assert_eq!(convert(&HexFloat(bits).to_decimal().to_string(), HexFloat::LONG), Ok(bits));
            }
        }
    }
}
