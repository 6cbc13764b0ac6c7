//! Every form of number, encoded and decoded once: bytes to decimal text and back, exactly.
//!
//! A new way to store a whole number is a variant of [`Encoding`], and a new kind of number a variant of
//! [`NumberForm`]. The matches on both are exhaustive, so the compiler lists what each must be taught.

mod decimal;
mod external;
mod fixed;
mod float;

pub use decimal::{Decimal, Sign, SignPlace};
pub use external::ExternalFloat;
pub use fixed::{Encoding, Fixed};
pub use float::{FloatError, HexFloat, Precision, Scientific};

/// Why bytes are not a number of their form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NumberError {
    /// The byte at this index has a code above 9 for a digit.
    #[error("byte {} has no valid digit", .0 + 1)]
    Digit(usize),
    /// The byte at this index has a zone other than F.
    #[error("byte {} has no valid zone", .0 + 1)]
    Zone(usize),
    /// The sign's place holds no sign.
    #[error("the sign is not valid")]
    Sign,
    /// There are more digits than the form has.
    #[error("there are too many digits")]
    Overflow,
    /// An unsigned field is negative.
    #[error("it has a minus sign, but its picture has no S")]
    Minus,
    /// An external floating-point field is not in its form.
    #[error("it is not a sign, a mantissa, an E and an exponent")]
    NotFloat,
}

/// Why a field cannot take a value. The message names the value.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ValueError(String);

/// What there is to say of a field that has a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remark {
    /// It is as we would write it.
    Nothing,
    /// Its value would be written as other bytes.
    Unusual,
    /// It is binary, and has more digits than its picture.
    Oversize,
}

/// The form of a numeric field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberForm {
    /// Zoned, packed or binary.
    Fixed(Fixed),
    /// Hexadecimal floating point.
    Float(Precision),
    /// Floating point in characters.
    External(ExternalFloat),
}

impl NumberForm {
    /// The bytes that it takes.
    pub fn length(self) -> u32 {
        match self {
            Self::Fixed(form) => form.length(),
            Self::Float(precision) => precision.length(),
            Self::External(form) => form.length(),
        }
    }

    /// Whether its bytes are all characters.
    pub fn is_display(self) -> bool {
        matches!(self, Self::External(_) | Self::Fixed(Fixed { encoding: Encoding::Zoned(_), .. }))
    }

    /// The characters that its values usually take at most.
    pub fn width(self) -> usize {
        match self {
            Self::Fixed(form @ Fixed { scale, signed, .. }) => {
                let (digits, scale) = (i32::from(form.capacity()), i32::from(scale));
                let fraction = if scale > 0 { ".".len() as i32 + scale } else { 0 };
                ((digits - scale).max(1) + fraction) as usize + usize::from(signed)
            }
            // Each bit of the fraction can add a decimal place.
            Self::Float(precision) => "-0.".len() + 4 * precision.digits() as usize,
            Self::External(form) => usize::from(form.digits) + "-0.E+00".len(),
        }
    }

    /// Adds the field's value to `text` in ASCII, in a form that JSON takes as a number.
    #[inline]
    pub fn show(self, field: &[u8], text: &mut Vec<u8>) -> Result<Remark, NumberError> {
        match self {
            Self::Fixed(form) => form.show(field, text),
            Self::Float(_) => Ok(HexFloat::from_field(field).show(text)),
            Self::External(form) => form.show(field, text),
        }
    }

    /// Fills a field of this form's length with a value such as `-12.5` or `1E3`. Only hexadecimal floating
    /// point is ever rounded, and nothing is cut.
    pub fn write(self, text: &str, field: &mut [u8]) -> Result<(), ValueError> {
        match self {
            Self::Fixed(form) => form.write(form.parse(text)?, field),
            Self::Float(precision) => {
                let float = HexFloat::nearest(&parse(text)?, precision.digits())
                    .map_err(|error| ValueError(format!("{text} is {error}")))?;
                field.copy_from_slice(&float.to_bytes()[..field.len()]);
                Ok(())
            }
            Self::External(form) => form.write(text, field),
        }
    }
}

fn parse(text: &str) -> Result<Scientific, ValueError> {
    text.parse().map_err(|error: FloatError| ValueError(format!("{text:?} is {error}")))
}
