//! Numeric fields as decimal text and back, exactly.

mod external;
pub(crate) mod fixed;
pub(crate) mod quick;

use std::io::Write;

use s360_cobol::{Encoding, ExternalFloat, Fixed, Kind, Precision};
use s360_codes::{FloatError, HexFloat, Scientific};

use crate::Flaw;

/// The form of a numeric field.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Number {
    Fixed(Fixed),
    /// With so many hexadecimal digits.
    Float(u32),
    External(ExternalFloat),
}

/// What there is to say of a field that has a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Remark {
    Nothing,
    /// Its value would be written as other bytes.
    Unusual,
    /// It is binary, and has more digits than its picture.
    Oversize,
}

impl Number {
    pub(crate) fn of(kind: &Kind) -> Option<Self> {
        match *kind {
            Kind::Fixed(form) => Some(Self::Fixed(form)),
            Kind::Float(Precision::Short) => Some(Self::Float(HexFloat::SHORT)),
            Kind::Float(Precision::Long) => Some(Self::Float(HexFloat::LONG)),
            Kind::ExternalFloat(form) => Some(Self::External(form)),
            _ => None,
        }
    }

    pub(crate) fn is_display(self) -> bool {
        matches!(self, Self::External(_) | Self::Fixed(Fixed { encoding: Encoding::Zoned(_), .. }))
    }

    /// The characters that its values usually take at most.
    pub(crate) fn width(self) -> usize {
        match self {
            Self::Fixed(Fixed { digits, scale, signed, .. }) => {
                let (digits, scale) = (i32::from(digits), i32::from(scale));
                ((digits - scale).max(1) + if scale > 0 { scale + 1 } else { 0 }) as usize
                    + usize::from(signed)
            }
            Self::Float(digits) => 4 * digits as usize + 3,
            Self::External(form) => usize::from(form.digits) + 7,
        }
    }

    /// Adds the field's value to `text`, in a form that JSON takes as a number.
    #[inline]
    pub(crate) fn show(self, field: &[u8], text: &mut Vec<u8>) -> Result<Remark, Flaw> {
        match self {
            Self::Fixed(form) => fixed::show(form, field, text),
            Self::Float(_) => Ok(show_float(HexFloat::from_field(field), text)),
            Self::External(form) => external::show(form, field, text),
        }
    }

    /// Fills the field with a value. Only hexadecimal floating point is ever rounded.
    pub(crate) fn write(self, text: &str, field: &mut [u8]) -> Result<(), String> {
        match self {
            Self::Fixed(form) => fixed::write(form, fixed::parse(form, text)?, field),
            Self::Float(digits) => {
                let float =
                    HexFloat::nearest(&parse(text)?, digits).map_err(|error| format!("{text} is {error}"))?;
                field.copy_from_slice(&float.to_bytes()[..field.len()]);
                Ok(())
            }
            Self::External(form) => external::write(form, text, field),
        }
    }
}

fn show_float(float: HexFloat, text: &mut Vec<u8>) -> Remark {
    // A vector takes whatever is written.
    let _ = write!(text, "{}", float.to_decimal());
    if float.is_normalised() { Remark::Nothing } else { Remark::Unusual }
}

fn parse(text: &str) -> Result<Scientific, String> {
    text.parse().map_err(|error: FloatError| format!("{text:?} is {error}"))
}
