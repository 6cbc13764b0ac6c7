//! Analysed pictures.

use s360_codes::NumberForm;
pub use s360_codes::{Encoding, ExternalFloat, Fixed, Precision, SignPlace};

use super::Kind;

impl Kind {
    /// Whether it is a fixed-point number in binary.
    pub fn is_binary(&self) -> bool {
        matches!(self, Self::Fixed(form) if form.encoding.is_binary())
    }

    /// The form in which an item of this kind holds a number, if the codec of numbers reads and writes it.
    pub fn number_form(&self) -> Option<NumberForm> {
        match *self {
            Self::Fixed(form) => Some(NumberForm::Fixed(form)),
            Self::Pointer(_) => Some(NumberForm::Fixed(super::FULLWORD)),
            Self::Float(precision) => Some(NumberForm::Float(precision)),
            Self::ExternalFloat(form) => Some(NumberForm::External(form)),
            Self::Group
            | Self::Alphabetic
            | Self::Alphanumeric
            | Self::AlphanumericEdited(_)
            | Self::Edited(_)
            | Self::Sterling(_)
            | Self::SterlingReport(_) => None,
        }
    }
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
