//! External floating point: a sign, the mantissa, `E`, a sign and two digits, all as characters.

use s360_cobol::ExternalFloat;
use s360_codes::{BLANK, Decimal, Sign};

use super::fixed::{MINUS, PLUS, show_scaled};
use super::{Remark, parse};
use crate::Flaw;

const POINT: u8 = 0x4B;
const LETTER_E: u8 = 0xC5;
const LARGEST_EXPONENT: i32 = 99;

pub(super) fn show(form: ExternalFloat, field: &[u8], text: &mut Vec<u8>) -> Result<Remark, Flaw> {
    let &[sign, ref body @ .., LETTER_E, exponent_sign, tens, units] = field else {
        return Err(Flaw::NotFloat);
    };
    let mut digits = body.to_vec();
    if form.point && digits.remove(usize::from(form.digits - form.scale)) != POINT {
        return Err(Flaw::NotFloat);
    }
    let (mantissa, exponent) =
        signed(sign, &digits).zip(signed(exponent_sign, &[tens, units])).ok_or(Flaw::NotFloat)?;
    show_scaled(mantissa, form.scale as i8, text);
    text.extend_from_slice(format!("E{:+03}", exponent.value()).as_bytes());
    let usual = characters(form, mantissa, exponent.value() as i32).is_some_and(|usual| usual == field);
    Ok(if usual { Remark::Nothing } else { Remark::Unusual })
}

fn signed(sign: u8, digits: &[u8]) -> Option<Decimal> {
    let sign = match sign {
        PLUS | BLANK => Sign::Plus,
        MINUS => Sign::Minus,
        _ => return None,
    };
    Decimal::from_zoned(digits)
        .ok()
        .filter(|value| value.sign == Sign::Unsigned)
        .map(|value| Decimal { sign, ..value })
}

/// The exponent that the text has is kept if it can be. Otherwise the mantissa has no leading zeros.
pub(super) fn write(form: ExternalFloat, text: &str, field: &mut [u8]) -> Result<(), String> {
    let number = parse(text)?;
    let written = text.split_once(['E', 'e']).and_then(|(_, exponent)| exponent.parse().ok());
    let preferred = written.or((number.to_integer().is_some_and(|it| it.magnitude == 0)).then_some(0));
    let range = -LARGEST_EXPONENT..=LARGEST_EXPONENT;
    let with = |exponent: i32| {
        characters(form, number.clone().scaled(i32::from(form.scale) - exponent).to_integer()?, exponent)
    };
    let found = preferred.filter(|exponent| range.contains(exponent)).into_iter().chain(range).find_map(with);
    field.copy_from_slice(&found.ok_or_else(|| {
        format!("{text} cannot be written in {} digits and an exponent of two", form.digits)
    })?);
    Ok(())
}

fn characters(form: ExternalFloat, mantissa: Decimal, exponent: i32) -> Option<Vec<u8>> {
    let part = |value: Decimal, shows_plus: bool, digits: u8| {
        let sign = if value.sign == Sign::Minus {
            MINUS
        } else if shows_plus {
            PLUS
        } else {
            BLANK
        };
        let mut bytes = vec![sign; 1 + usize::from(digits)];
        Decimal { sign: Sign::Unsigned, ..value }.write_zoned(&mut bytes[1..]).ok().map(|()| bytes)
    };
    let mut bytes = part(mantissa, form.mantissa_plus, form.digits)?;
    if form.point {
        bytes.insert(1 + usize::from(form.digits - form.scale), POINT);
    }
    bytes.push(LETTER_E);
    bytes.extend(part(i128::from(exponent).into(), form.exponent_plus, 2)?);
    Some(bytes)
}
