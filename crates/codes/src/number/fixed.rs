//! Fixed-point fields: a picture's digits, scale and sign over zoned, packed or binary bytes.

mod quick;

use std::ops::RangeInclusive;

use super::{Decimal, NumberError, Remark, Sign, SignPlace, ValueError};

/// A fixed-point number, whose value is its stored digits times ten to the power of `-scale`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Fixed {
    /// The 9s of the picture; Ps are not counted.
    pub digits: u8,
    /// Decimal places: 3 for `9V999` and `VPP9`, -2 for `9PP`.
    pub scale: i8,
    /// The picture has an S.
    pub signed: bool,
    /// The USAGE.
    pub encoding: Encoding,
}

/// How a fixed-point number is stored.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    /// DISPLAY. An unsigned item always has [`SignPlace::Trailing`].
    Zoned(SignPlace),
    /// COMPUTATIONAL-3.
    Packed,
    /// COMPUTATIONAL-6: two digits to a byte, and no sign.
    Signless,
    /// COMPUTATIONAL.
    Binary,
    /// COMPUTATIONAL-5 and the BINARY- usages, in so many bytes.
    Native(u8),
    /// COMPUTATIONAL-X, and COMPUTATIONAL under NOTRUNC, in so many bytes. Only DISPLAY tells it from
    /// [`Self::Native`].
    Compact(u8),
}

impl Encoding {
    /// Whether it is in two's complement, so that any bytes are a number.
    #[inline]
    pub fn is_binary(self) -> bool {
        match self {
            Self::Binary | Self::Native(_) | Self::Compact(_) => true,
            Self::Zoned(_) | Self::Packed | Self::Signless => false,
        }
    }
}

impl Fixed {
    /// The bytes that it takes.
    pub fn length(self) -> u32 {
        let digits = u32::from(self.digits);
        match self.encoding {
            Encoding::Zoned(sign) => digits + u32::from(sign.is_separate()),
            Encoding::Packed => digits / 2 + 1,
            Encoding::Binary if digits <= 4 => 2,
            Encoding::Binary if digits <= 9 => 4,
            Encoding::Binary if digits <= 18 => 8,
            Encoding::Binary => 16,
            Encoding::Signless => digits.div_ceil(2),
            Encoding::Native(length) | Encoding::Compact(length) => length.into(),
        }
    }

    /// The same picture as COMPUTATIONAL-X: in the fewest bytes that hold it.
    pub fn compacted(self) -> Self {
        let bits = self.largest_in_picture().ilog2() + 1 + u32::from(self.signed);
        Self { encoding: Encoding::Compact(bits.div_ceil(8) as u8), ..self }
    }

    /// Whether it holds all that its bytes can, whatever its picture. None of more than eight bytes does.
    #[inline]
    pub fn is_native(self) -> bool {
        matches!(self.encoding, Encoding::Native(..=8) | Encoding::Compact(..=8))
    }

    fn largest_in_picture(self) -> i128 {
        10_i128.saturating_pow(self.digits.into()) - 1
    }

    /// The stored digits that a program can give it.
    pub fn range(self) -> RangeInclusive<i128> {
        let bits = 8 * self.length();
        match (self.is_native(), self.signed) {
            (true, true) => -(1 << (bits - 1))..=(1 << (bits - 1)) - 1,
            (true, false) => 0..=(1 << bits) - 1,
            (false, true) => -self.largest_in_picture()..=self.largest_in_picture(),
            (false, false) => 0..=self.largest_in_picture(),
        }
    }

    /// The digits of the largest value in its [range](Self::range).
    pub fn capacity(self) -> u8 {
        if self.is_native() { self.range().end().ilog10() as u8 + 1 } else { self.digits }
    }

    /// The stored digits of a valid field, without regard to the scale.
    #[inline]
    pub fn read(self, field: &[u8]) -> Result<Decimal, NumberError> {
        let value = match self.encoding {
            Encoding::Binary | Encoding::Native(_) | Encoding::Compact(_) => {
                Decimal::from_binary(field, self.signed)
            }
            Encoding::Signless => {
                let value = Decimal::from_signless(field)?;
                if !self.is_within_picture(value) {
                    return Err(NumberError::Overflow);
                }
                value
            }
            Encoding::Zoned(place) => Decimal::from_zoned(field, place)?,
            Encoding::Packed => {
                let value = Decimal::from_packed(field)?;
                // An even number of digits leaves the first half-byte spare.
                if self.digits.is_multiple_of(2) && matches!(field, [0x10..=0xFF, ..]) {
                    return Err(NumberError::Overflow);
                }
                value
            }
        };
        if value.sign == Sign::Minus && !self.signed { Err(NumberError::Minus) } else { Ok(value) }
    }

    /// The stored digits as the machine's arithmetic takes them: it ignores the zones of digits, and knows
    /// neither how many digits the picture has nor whether it has an S.
    pub fn read_as_operand(self, field: &[u8]) -> Result<Decimal, NumberError> {
        match self.encoding {
            Encoding::Binary => Ok(Decimal::from_binary(field, true)),
            Encoding::Zoned(place) => Decimal::from_any_zones(field, place),
            Encoding::Native(_) | Encoding::Compact(_) => Ok(Decimal::from_binary(field, self.signed)),
            Encoding::Packed => Decimal::from_packed(field),
            Encoding::Signless => Decimal::from_signless(field),
        }
    }

    /// The bytes of an item whose stored digits are `value`, which must fit those bytes.
    pub fn encode(self, value: i128) -> Vec<u8> {
        let mut field = vec![0; self.length() as usize];
        let whole = self.store(value.into(), &mut field);
        debug_assert!(whole || self.encoding.is_binary(), "{value} does not fit {self:?}");
        field
    }

    /// The digits to store for a value such as `-12.5`, unless it has places that the field has not.
    pub fn parse(self, text: &str) -> Result<Decimal, ValueError> {
        let number = super::parse(text)?.scaled(self.scale.into());
        number.to_integer().ok_or_else(|| {
            ValueError(match self.scale {
                _ if number.is_whole() => format!("{text} is too large for the field"),
                0 => format!("{text} is not a whole number"),
                1.. => format!("{text} has more decimal places than the field's {}", self.scale),
                ..0 => {
                    format!("{text} is not a multiple of 1{}", "0".repeat(self.scale.unsigned_abs().into()))
                }
            })
        })
    }

    /// Whether the picture has room for these digits. The bytes of a binary field hold more than that.
    pub fn is_within_picture(self, value: Decimal) -> bool {
        value.magnitude.checked_ilog10().is_none_or(|log| log < self.digits.into())
    }

    /// The value of stored digits, with all its decimal places.
    pub fn format(self, value: Decimal) -> String {
        let mut text = Vec::new();
        value.show(self.scale, &mut text);
        text.into_iter().map(char::from).collect()
    }

    /// Fills the field with digits that it can hold. A binary field holds whatever its bits do.
    pub(super) fn write(self, value: Decimal, field: &mut [u8]) -> Result<(), ValueError> {
        if value.value() < 0 && !self.signed {
            return Err(ValueError(format!("{} is negative, and the picture has no S", self.format(value))));
        }
        if (self.encoding.is_binary() || self.is_within_picture(value)) && self.store(value, field) {
            return Ok(());
        }
        let (room, unit) =
            if self.is_native() { (self.length(), "bytes") } else { (self.digits.into(), "digits") };
        Err(ValueError(format!("{} is too large for the field's {room} {unit}", self.format(value))))
    }

    /// Stores the low-order digits with the preferred sign, and tells whether they are all the digits.
    fn store(self, value: Decimal, field: &mut [u8]) -> bool {
        let preferred = Decimal { sign: self.preferred(value.sign), ..value };
        match self.encoding {
            Encoding::Binary | Encoding::Native(_) | Encoding::Compact(_) => {
                value.write_binary(field, self.signed)
            }
            Encoding::Signless => value.write_signless(field),
            Encoding::Zoned(place) => preferred.write_zoned(field, place),
            Encoding::Packed => preferred.write_packed(field),
        }
    }

    #[inline]
    fn preferred(self, sign: Sign) -> Sign {
        match (self.signed, sign) {
            (false, _) => Sign::Unsigned,
            (true, Sign::Minus) => Sign::Minus,
            (true, Sign::Plus | Sign::Unsigned) => Sign::Plus,
        }
    }

    #[inline]
    pub(super) fn show(self, field: &[u8], text: &mut Vec<u8>) -> Result<Remark, NumberError> {
        let value = self.read(field)?;
        let digits = value.show(self.scale, text);
        let sign_code = match self.encoding {
            Encoding::Binary | Encoding::Native(_) | Encoding::Compact(_) => {
                let is_oversize = digits > usize::from(self.digits) && !self.is_native();
                return Ok(if is_oversize { Remark::Oversize } else { Remark::Nothing });
            }
            Encoding::Signless
            | Encoding::Zoned(SignPlace::LeadingSeparate | SignPlace::TrailingSeparate) => None,
            Encoding::Packed => field.last().map(|byte| byte & 0xF),
            Encoding::Zoned(SignPlace::Trailing) => field.last().map(|byte| byte >> 4),
            Encoding::Zoned(SignPlace::Leading) => field.first().map(|byte| byte >> 4),
        };
        let usual = sign_code.is_none_or(|code| code == self.preferred(value.sign).code());
        Ok(if usual { Remark::Nothing } else { Remark::Unusual })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Hex;

    const ENCODINGS: [Encoding; 6] = [
        Encoding::Zoned(SignPlace::Trailing),
        Encoding::Zoned(SignPlace::Leading),
        Encoding::Zoned(SignPlace::TrailingSeparate),
        Encoding::Zoned(SignPlace::LeadingSeparate),
        Encoding::Packed,
        Encoding::Binary,
    ];

    fn signed(digits: u8, encoding: Encoding) -> Fixed {
        Fixed { digits, scale: 0, signed: true, encoding }
    }

    /// The bytes are derived from the data formats of the Principles of Operation, and COBOL's SIGN clause.
    #[test]
    fn each_encoding_has_its_bytes() {
        let bytes = |value| ENCODINGS.map(|encoding| Hex(&signed(3, encoding).encode(value)).to_string());
        assert_eq!(bytes(-123), ["F1F2D3", "D1F2F3", "F1F2F360", "60F1F2F3", "123D", "FF85"]);
        assert_eq!(bytes(45), ["F0F4C5", "C0F4F5", "F0F4F54E", "4EF0F4F5", "045C", "002D"]);
        assert_eq!(Fixed { signed: false, ..signed(2, Encoding::Packed) }.encode(45), [0x04, 0x5F]);
    }

    #[test]
    fn what_is_written_is_read_back() {
        let mut rng = fastrand::Rng::with_seed(360);
        for encoding in ENCODINGS {
            for digits in 1..=38 {
                let (form, largest) = (signed(digits, encoding), 10i128.pow(digits.into()) - 1);
                for value in [0, largest, -largest, rng.i128(-largest..=largest)] {
                    let field = form.encode(value);
                    assert_eq!(form.read(&field).map(Decimal::value), Ok(value), "{form:?}");
                    assert_eq!(form.read_as_operand(&field).map(Decimal::value), Ok(value), "{form:?}");
                }
            }
        }
    }

    /// The lengths of COMP-X and the bytes of COMP-6 are GnuCOBOL's.
    #[test]
    fn the_later_usages_have_their_bytes_and_ranges() {
        let unsigned = |digits, encoding| Fixed { signed: false, ..signed(digits, encoding) };
        let lengths =
            [2, 3, 4, 5, 7, 8, 12, 18].map(|it| unsigned(it, Encoding::Binary).compacted().length());
        assert_eq!(lengths, [1, 2, 2, 3, 3, 4, 5, 8]);
        assert_eq!(signed(4, Encoding::Native(2)).range(), -32_768..=32_767);
        assert_eq!(unsigned(18, Encoding::Native(8)).range(), 0..=u64::MAX.into());
        assert_eq!(unsigned(2, Encoding::Compact(1)).capacity(), 3);

        let signless = unsigned(3, Encoding::Signless);
        assert_eq!(signless.encode(123), [0x01, 0x23]);
        assert_eq!(signless.read(&[0x09, 0x87]).map(Decimal::value), Ok(987));
        assert_eq!(signless.read(&[0x19, 0x87]), Err(NumberError::Overflow));
        assert_eq!(signless.read(&[0x00, 0x1C]), Err(NumberError::Digit(1)));
    }

    #[test]
    fn an_operand_is_held_only_to_the_machines_rules() {
        let cases = [
            (Encoding::Zoned(SignPlace::Trailing), [0x40, 0xF2], Err(NumberError::Zone(0)), 2),
            (Encoding::Zoned(SignPlace::Trailing), [0xF1, 0xD2], Err(NumberError::Minus), -12),
            (Encoding::Packed, [0x12, 0x3F], Err(NumberError::Overflow), 123),
            (Encoding::Binary, [0xFF, 0xFF], Ok(65535), -1),
        ];
        for (encoding, field, strict, operand) in cases {
            let form = Fixed { signed: false, ..signed(2, encoding) };
            assert_eq!(form.read(&field).map(Decimal::value), strict);
            assert_eq!(form.read_as_operand(&field).map(Decimal::value), Ok(operand));
        }
        let blanks = signed(2, Encoding::Zoned(SignPlace::Trailing)).read_as_operand(&[0x40, 0x40]);
        assert_eq!(blanks, Err(NumberError::Sign));
    }
}
