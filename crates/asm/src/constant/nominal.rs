//! Turning the written value of a constant into bytes. A failure is the message to give.

use num_bigint::{BigInt, BigUint};
use s360_codes::{BLANK, Decimal, HexFloat, Scientific, Sign, SignPlace};

use super::{Type, modifier};
use crate::cursor::Cursor;
use crate::expression::Scope;
use crate::report;

type Result<T> = std::result::Result<T, String>;

/// Exponents of ten beyond this can give no number but zero, or one too large.
const WILDEST_EXPONENT: u32 = 1000;

/// The digits of the longest packed field.
const DECIMAL_DIGITS: usize = 31;

/// A constant's type and modifiers.
pub(super) struct Format {
    pub(super) kind: Type,
    /// `None` where the value decides.
    pub(super) length: Option<u32>,
    pub(super) scale: i32,
    pub(super) exponent: i32,
}

impl Format {
    /// `[Sn][En]`, which only fixed-point and floating-point constants have.
    pub(super) fn read_scaling(&mut self, cursor: &mut Cursor, scope: &Scope) -> report::Result<()> {
        let scales = match self.kind {
            Type::Fixed => -187..=346,
            Type::Float => 0..=13,
            _ => return Ok(()),
        };
        if cursor.eat(b'S') {
            self.scale = modifier(cursor, scope, "the scale", scales)? as i32;
        }
        if cursor.eat(b'E') {
            self.exponent = modifier(cursor, scope, "the exponent", -85..=75)? as i32;
        }
        Ok(())
    }

    /// Characters are cut, or padded with blanks, on the right.
    pub(super) fn characters(&self, mut bytes: Vec<u8>) -> Result<Vec<u8>> {
        match self.length {
            Some(length) => bytes.resize(length as usize, BLANK),
            None if bytes.is_empty() => return Err("this constant has no characters and no length".into()),
            None => {}
        }
        Ok(bytes)
    }

    /// The bytes of one value of a list. An address has none yet.
    pub(super) fn convert(&self, text: &str) -> Result<Vec<u8>> {
        match self.kind {
            Type::Hexadecimal => self.bits(text, 4, "hexadecimal"),
            Type::Binary => self.bits(text, 1, "binary"),
            Type::Fixed => self.fixed(text),
            Type::Float => self.float(text),
            Type::Packed | Type::Zoned => self.decimal(text),
            Type::Character | Type::Address | Type::BaseDisplacement | Type::External => Ok(Vec::new()),
        }
    }

    fn length_or(&self, implied: usize) -> usize {
        self.length.map_or(implied, |length| length as usize)
    }

    /// Digits of `width` bits are cut, or padded with zeros, on the left.
    fn bits(&self, text: &str, width: usize, name: &str) -> Result<Vec<u8>> {
        if text.is_empty() {
            return Err(format!("expected {name} digits"));
        }
        let mut bytes = vec![0; self.length_or((text.len() * width).div_ceil(8))];
        for (position, digit) in text.chars().rev().enumerate() {
            let value =
                digit.to_digit(1 << width).ok_or_else(|| format!("`{digit}` is not a {name} digit"))?;
            if let Some(index) = bytes.len().checked_sub(1 + position * width / 8) {
                bytes[index] |= (value as u8) << (position * width % 8);
            }
        }
        Ok(bytes)
    }

    /// Digits are cut, or padded with zeros, on the left. The point is ignored.
    fn decimal(&self, text: &str) -> Result<Vec<u8>> {
        let number = Number::parse(text)?;
        let last_digits = &number.digits[number.digits.len().saturating_sub(DECIMAL_DIGITS)..];
        let magnitude = last_digits.parse().unwrap_or_default();
        let decimal = Decimal { magnitude, sign: if number.negative { Sign::Minus } else { Sign::Plus } };
        let packed = self.kind == Type::Packed;
        let digits = number.digits.len();
        let mut bytes = vec![0; self.length_or(if packed { digits / 2 + 1 } else { digits })];
        if packed {
            decimal.write_packed(&mut bytes);
        } else {
            decimal.write_zoned(&mut bytes, SignPlace::Trailing);
        }
        Ok(bytes)
    }

    /// The number times two to the power of the scale, with a half rounded away from zero.
    fn fixed(&self, text: &str) -> Result<Vec<u8>> {
        let (mantissa, exponent) = text.split_once(['E', 'e']).unwrap_or((text, "0"));
        let number = Number::parse(mantissa)?;
        let exponent = exponent.parse::<i32>().ok().filter(|it| it.unsigned_abs() <= WILDEST_EXPONENT);
        let power = exponent.ok_or("this number has a faulty exponent")? + self.exponent - number.places;
        let factor = |tens: i32, twos: i32| BigUint::from(10u8).pow(tens.max(0) as u32) << twos.max(0);
        let digits = BigUint::parse_bytes(number.digits.as_bytes(), 10).unwrap_or_default();
        let (numerator, denominator) = (digits * factor(power, self.scale), factor(-power, -self.scale));
        let magnitude = BigInt::from((numerator * 2u8 + &denominator) / (denominator * 2u8));
        let value = if number.negative { -magnitude } else { magnitude };
        let mut bytes = vec![0; self.length_or(4)];
        if !i128::try_from(value).is_ok_and(|value| Decimal::from(value).write_binary(&mut bytes, true)) {
            return Err(format!("`{text}` does not fit in {} signed bits", 8 * bytes.len()));
        }
        Ok(bytes)
    }

    /// The scale is the number of hexadecimal zeros that lead the fraction.
    fn float(&self, text: &str) -> Result<Vec<u8>> {
        let length = self.length_or(4);
        let digits = u32::try_from(2 * (length as i32 - 1) - self.scale).ok().filter(|&digits| digits > 0);
        let digits = digits.ok_or("the length and the scale leave no room for a fraction")?;
        let nearest =
            text.parse().and_then(|it: Scientific| HexFloat::nearest(&it.scaled(self.exponent), digits));
        let HexFloat(bits) = nearest.map_err(|error| format!("`{text}` is {error}"))?;
        let (head, fraction) = ((bits >> 56) as u8, bits << 8 >> 8);
        if fraction == 0 {
            return Ok(vec![0; length]);
        } else if i32::from(head & 0x7F) + self.scale > 0x7F {
            return Err(format!("`{text}` is too large for its scale"));
        }
        let mut bytes = (fraction >> (4 * self.scale)).to_be_bytes();
        bytes[0] = head + self.scale as u8;
        Ok(bytes[..length].into())
    }
}

/// `[sign]digits[.digits]`
struct Number {
    negative: bool,
    digits: String,
    /// How many of the digits follow the point.
    places: i32,
}

impl Number {
    fn parse(text: &str) -> Result<Self> {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = [whole, fraction].concat();
        if text.is_empty() {
            return Err("a number is missing here".into());
        } else if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(format!("`{text}` is not a decimal number"));
        }
        Ok(Self { negative: text.starts_with('-'), digits, places: fraction.len() as i32 })
    }
}
