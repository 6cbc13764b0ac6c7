//! Constants, which take their form from their use.

use s360_codes::ebcdic::{BLANK, ZERO};

use crate::picture::Conventions;
use crate::{FloatNumber, Literal, Number};

/// What is kept of a digit's zone to overpunch it with each sign.
const PLUS_ZONE: u8 = 0xCF;
const MINUS_ZONE: u8 = 0xDF;

/// A literal whose use is not yet known.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Constant {
    /// A number or characters, as its use requires.
    Zero,
    Literal(Literal),
}

impl Constant {
    pub(crate) fn integer(value: impl Into<i128>) -> Self {
        Self::Literal(Literal::Number(Number::integer(value)))
    }

    pub(crate) fn spaces() -> Self {
        Self::Literal(Literal::Repeated(vec![BLANK]))
    }

    /// Whether it is a fixed-point number with no decimal places.
    pub(crate) fn is_whole(&self) -> bool {
        matches!(self, Self::Zero | Self::Literal(Literal::Number(Number { scale: 0, .. })))
    }

    /// The bytes that a copy of it takes.
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Literal(Literal::Text(bytes) | Literal::Repeated(bytes)) => bytes.len(),
            Self::Zero | Self::Literal(Literal::Number(_) | Literal::Float(_)) => 0,
        }
    }

    /// As characters: `Text` or `Repeated`.
    pub(crate) fn into_text(self, conventions: &Conventions) -> Literal {
        match self {
            Self::Zero => Literal::Repeated(vec![ZERO]),
            Self::Literal(Literal::Number(number)) => Literal::Text(digits_of(number, conventions)),
            Self::Literal(Literal::Float(FloatNumber { mantissa, exponent })) => {
                Literal::Text(conventions.bytes(&format!("{mantissa}E{exponent}")))
            }
            Self::Literal(characters) => characters,
        }
    }

    /// Its characters, with a figurative constant taken once.
    pub(crate) fn bytes(self, conventions: &Conventions) -> Vec<u8> {
        self.into_text(conventions).characters().to_vec()
    }
}

/// The characters that a numeric literal stands for where characters are wanted.
pub(super) fn digits_of(number: Number, conventions: &Conventions) -> Vec<u8> {
    let mut digits =
        conventions.bytes(&format!("{:01$}", number.value.unsigned_abs(), usize::from(number.digits)));
    let is_overpunched = number.signed && conventions.dialect.rules().conventions.overpunches_text;
    if let Some(last) = digits.last_mut().filter(|_| is_overpunched) {
        *last &= if number.value < 0 { MINUS_ZONE } else { PLUS_ZONE };
    }
    digits
}
