//! External floating point: a sign, the mantissa, `E`, a sign and two digits, all as characters.

use super::{Decimal, NumberError, Remark, Sign, SignPlace, ValueError, parse};
use crate::ebcdic::{BLANK, LETTER_E, MINUS, PLUS, POINT};

const EXPONENT_DIGITS: u8 = 2;
const LARGEST_EXPONENT: i32 = 99;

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

impl ExternalFloat {
    /// The bytes that it takes.
    pub fn length(self) -> u32 {
        u32::from(self.digits) + u32::from(self.point) + "+E+00".len() as u32
    }

    pub(super) fn show(self, field: &[u8], text: &mut Vec<u8>) -> Result<Remark, NumberError> {
        let (mantissa, exponent) = self.read(field).ok_or(NumberError::NotFloat)?;
        mantissa.show(self.scale as i8, text);
        text.extend_from_slice(format!("E{exponent:+03}").as_bytes());
        let usual = self.characters(mantissa, exponent).is_some_and(|usual| usual == field);
        Ok(if usual { Remark::Nothing } else { Remark::Unusual })
    }

    /// The digits of the mantissa, and the exponent.
    fn read(self, field: &[u8]) -> Option<(Decimal, i32)> {
        let &[sign, ref body @ .., LETTER_E, exponent_sign, tens, units] = field else { return None };
        let digits = match body.split_at_checked(self.whole_digits())? {
            _ if !self.point => body.to_vec(),
            (whole, [POINT, fraction @ ..]) => [whole, fraction].concat(),
            _ => return None,
        };
        Some((read_signed(sign, &digits)?, read_signed(exponent_sign, &[tens, units])?.value() as i32))
    }

    /// The exponent that the text has is kept if it can be. Otherwise the mantissa has no leading zeros.
    pub(super) fn write(self, text: &str, field: &mut [u8]) -> Result<(), ValueError> {
        let number = parse(text)?;
        let written = text.split_once(['E', 'e']).and_then(|(_, exponent)| exponent.parse().ok());
        let preferred = written.or((number.to_integer().is_some_and(|it| it.magnitude == 0)).then_some(0));
        let range = -LARGEST_EXPONENT..=LARGEST_EXPONENT;
        let with = |exponent: i32| {
            self.characters(number.clone().scaled(i32::from(self.scale) - exponent).to_integer()?, exponent)
        };
        let found =
            preferred.filter(|exponent| range.contains(exponent)).into_iter().chain(range).find_map(with);
        field.copy_from_slice(&found.ok_or_else(|| {
            ValueError(format!("{text} cannot be written in {} digits and an exponent of two", self.digits))
        })?);
        Ok(())
    }

    fn characters(self, mantissa: Decimal, exponent: i32) -> Option<Vec<u8>> {
        let mut bytes = write_signed(mantissa, self.mantissa_plus, self.digits)?;
        if self.point {
            bytes.insert(1 + self.whole_digits(), POINT);
        }
        bytes.push(LETTER_E);
        bytes.extend(write_signed(i128::from(exponent).into(), self.exponent_plus, EXPONENT_DIGITS)?);
        Some(bytes)
    }

    fn whole_digits(self) -> usize {
        usize::from(self.digits - self.scale)
    }
}

/// Reads digits after a separate sign, for which a blank is plus.
fn read_signed(sign: u8, digits: &[u8]) -> Option<Decimal> {
    let sign = match sign {
        PLUS | BLANK => Sign::Plus,
        MINUS => Sign::Minus,
        _ => return None,
    };
    let unsigned = Decimal::from_zoned(digits, SignPlace::Trailing).ok()?;
    (unsigned.sign == Sign::Unsigned).then_some(Decimal { sign, ..unsigned })
}

fn write_signed(value: Decimal, shows_plus: bool, digits: u8) -> Option<Vec<u8>> {
    let mut bytes = vec![0; 1 + usize::from(digits)];
    let fits = value.write_zoned(&mut bytes, SignPlace::LeadingSeparate);
    if bytes[0] == PLUS && !shows_plus {
        bytes[0] = BLANK;
    }
    fits.then_some(bytes)
}
