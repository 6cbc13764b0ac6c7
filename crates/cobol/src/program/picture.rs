//! Analysed pictures.

use s360_codes::{Decimal, Sign};

/// The separate signs, which are the same in every code page.
const PLUS: u8 = 0x4E;
const MINUS: u8 = 0x60;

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

impl Fixed {
    /// The bytes that it takes.
    pub fn length(self) -> u32 {
        let digits = u32::from(self.digits);
        match self.encoding {
            Encoding::Zoned(sign) => digits + u32::from(sign.is_separate()),
            Encoding::Packed => digits / 2 + 1,
            Encoding::Binary if digits <= 4 => 2,
            Encoding::Binary if digits <= 9 => 4,
            Encoding::Binary => 8,
        }
    }

    /// The bytes of an item whose digits are `value`, which must fit it.
    pub fn encode(self, value: i128) -> Vec<u8> {
        let (sign, separate) = match (self.signed, value < 0) {
            (false, _) => (Sign::Unsigned, PLUS),
            (true, false) => (Sign::Plus, PLUS),
            (true, true) => (Sign::Minus, MINUS),
        };
        let decimal = |sign| Decimal { magnitude: value.unsigned_abs(), sign };
        let (mut bytes, digits) = (vec![separate; self.length() as usize], usize::from(self.digits));
        let written = match self.encoding {
            Encoding::Binary => return value.to_be_bytes()[size_of::<i128>() - bytes.len()..].into(),
            Encoding::Packed => decimal(sign).write_packed(&mut bytes),
            Encoding::Zoned(SignPlace::Trailing) => decimal(sign).write_zoned(&mut bytes),
            Encoding::Zoned(SignPlace::LeadingSeparate) => {
                decimal(Sign::Unsigned).write_zoned(&mut bytes[1..])
            }
            Encoding::Zoned(_) => decimal(Sign::Unsigned).write_zoned(&mut bytes[..digits]),
        };
        debug_assert!(written.is_ok(), "{value} does not fit {self:?}");
        if self.encoding == Encoding::Zoned(SignPlace::Leading) {
            bytes[0] &= sign.code() << 4 | 0x0F;
        }
        bytes
    }
}

/// How a fixed-point number is stored.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    /// DISPLAY. An unsigned item always has [`SignPlace::Trailing`].
    Zoned(SignPlace),
    /// COMPUTATIONAL-3.
    Packed,
    /// COMPUTATIONAL.
    Binary,
}

/// Where an external decimal item keeps its sign.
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
        matches!(self, SignPlace::TrailingSeparate | SignPlace::LeadingSeparate)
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

/// The picture of a report item.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Edited {
    /// One for each byte of the item.
    pub symbols: Vec<EditSymbol>,
    /// The digit positions among them.
    pub digits: u8,
    /// Decimal places, as in [`Fixed::scale`].
    pub scale: i8,
    /// BLANK WHEN ZERO is written, or implied because every digit position is Z or floating.
    pub blank_when_zero: bool,
}

/// One byte of a report item.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum EditSymbol {
    /// `9`.
    Digit,
    /// `Z`.
    Suppressed,
    /// `*`.
    Protected,
    /// The first symbol of a floating string, which holds no digit.
    FloatStart(BySign),
    /// Any later symbol of a floating string.
    Floating,
    /// `,` `B` `0` or `/`, as the character that it inserts.
    Insertion(u8),
    /// The actual decimal point.
    Point(u8),
    /// A fixed currency sign, `+` or `-`, or one letter of `CR` or `DB`.
    Fixed(BySign),
}

impl EditSymbol {
    /// Whether it is a digit position.
    pub fn is_digit(self) -> bool {
        use EditSymbol::{Digit, Floating, Protected, Suppressed};
        matches!(self, Digit | Suppressed | Protected | Floating)
    }
}

/// The character shown for each sign of a value; a currency sign is the same for both.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct BySign {
    /// For zero and above.
    pub positive: u8,
    /// For below zero.
    pub negative: u8,
}

/// The picture of an external floating-point item: sign, mantissa, `E`, sign and two digits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ExternalFloat {
    /// A positive mantissa shows `+`, not a space.
    pub mantissa_plus: bool,
    /// The digits of the mantissa.
    pub digits: u8,
    /// Those of them after the point.
    pub scale: u8,
    /// The point takes a byte.
    pub point: bool,
    /// A positive exponent shows `+`, not a space.
    pub exponent_plus: bool,
}

/// A sterling non-report picture: pounds, shillings, pence and decimals of a penny.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Sterling {
    /// The digits of the pounds.
    pub pounds: u8,
    /// The B.S.I. single column for shillings, in place of two digits.
    pub single_shillings: bool,
    /// How the pence are punched.
    pub pence: Pence,
    /// The decimal places of the pence.
    pub fraction: u8,
    /// The byte that carries the sign as an overpunch.
    pub sign: Option<u8>,
}

/// How whole pence are punched.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pence {
    /// `6`: one column, with `-` for ten and `&` for eleven.
    Ibm,
    /// `7`: one column, with `&` for ten and `-` for eleven.
    Bsi,
    /// `66` or `77`.
    TwoDigits,
}

/// A sterling report picture, as its fields from left to right.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SterlingReport {
    /// The pounds, which may be absent.
    pub pounds: Edited,
    /// The pound sign is written `£(n)`: a separator goes when all digits before it have gone.
    pub vanishing: bool,
    /// What follows the pounds.
    pub pound_separator: Vec<u8>,
    /// The two digits of the shillings.
    pub shillings: Suppression,
    /// What follows the shillings.
    pub shilling_separator: Vec<u8>,
    /// The two digits of the pence.
    pub pence: Suppression,
    /// The decimal places of the pence, which follow a point.
    pub fraction: u8,
    /// What follows the pence.
    pub terminator: Vec<u8>,
    /// `CR` or `-`, shown for a negative amount; or nothing.
    pub negative: Vec<u8>,
}

/// Which zeros of a two-digit sterling field are suppressed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Suppression {
    /// `99`.
    Neither,
    /// `Z9`.
    First,
    /// `ZZ`.
    Both,
    /// `Z8`: the second only when all digits before it have been.
    Leading,
}
