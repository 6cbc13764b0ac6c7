//! Zoned, packed and binary fields.

use s360_cobol::{Encoding, Fixed, SignPlace};
use s360_codes::{Decimal, DecimalError, Sign};

use super::Remark;
use crate::Flaw;

pub(super) const PLUS: u8 = 0x4E;
pub(super) const MINUS: u8 = 0x60;
const ZONE: u8 = 0xF0;

/// The stored digits, without regard to the scale.
#[inline]
pub(crate) fn read(form: Fixed, field: &[u8]) -> Result<Decimal, Flaw> {
    let value = match form.encoding {
        Encoding::Binary => return Ok(read_binary(form, field)),
        Encoding::Packed if form.digits.is_multiple_of(2) && matches!(field, [0x10..=0x9F, ..]) => {
            Decimal::from_packed(field).and(Err(DecimalError::Overflow))?
        }
        Encoding::Packed => Decimal::from_packed(field)?,
        Encoding::Zoned(SignPlace::Trailing) => Decimal::from_zoned(field)?,
        Encoding::Zoned(place) => read_other_zoned(place, field)?,
    };
    if value.sign == Sign::Minus && !form.signed { Err(Flaw::Minus) } else { Ok(value) }
}

#[inline]
fn read_binary(form: Fixed, field: &[u8]) -> Decimal {
    let negative = form.signed && matches!(field, [0x80..=0xFF, ..]);
    let bits =
        field.iter().fold(if negative { u64::MAX } else { 0 }, |bits, &byte| bits << 8 | u64::from(byte));
    let (magnitude, sign) = if negative { (bits.wrapping_neg(), Sign::Minus) } else { (bits, Sign::Plus) };
    Decimal { magnitude: magnitude.into(), sign }
}

fn read_other_zoned(place: SignPlace, field: &[u8]) -> Result<Decimal, DecimalError> {
    let separate =
        |byte| [(PLUS, Sign::Plus), (MINUS, Sign::Minus)].into_iter().find(|it| it.0 == byte).map(|it| it.1);
    let (sign, first, digits) = match (place, field) {
        (SignPlace::TrailingSeparate, [digits @ .., sign]) => (separate(*sign), 0, digits),
        (SignPlace::LeadingSeparate, [sign, digits @ ..]) => (separate(*sign), 0, digits),
        (_, [first, digits @ ..]) => (Sign::from_code(first >> 4), first & !ZONE, digits),
        (_, []) => (None, 0, field),
    };
    let start = usize::from(place != SignPlace::TrailingSeparate);
    let magnitude =
        (start..).zip(digits).try_fold(first.into(), |magnitude: u128, (index, &byte)| match byte {
            0xF0..=0xF9 => Ok(magnitude.saturating_mul(10).saturating_add((byte & !ZONE).into())),
            0xFA.. => Err(DecimalError::Digit(index)),
            _ => Err(DecimalError::Zone(index)),
        });
    if first > 9 {
        return Err(DecimalError::Digit(0));
    }
    Ok(Decimal { magnitude: magnitude?, sign: sign.ok_or(DecimalError::Sign)? })
}

#[inline]
pub(super) fn show(form: Fixed, field: &[u8], text: &mut Vec<u8>) -> Result<Remark, Flaw> {
    let value = read(form, field)?;
    let digits = show_scaled(value, form.scale, text);
    let code = match (form.encoding, field) {
        (Encoding::Binary, _) if digits > usize::from(form.digits) => return Ok(Remark::Oversize),
        (Encoding::Packed, [.., last]) => last & !ZONE,
        (Encoding::Zoned(SignPlace::Trailing), [.., signed])
        | (Encoding::Zoned(SignPlace::Leading), [signed, ..]) => signed >> 4,
        _ => return Ok(Remark::Nothing),
    };
    Ok(if code == preferred(form, value.sign).code() { Remark::Nothing } else { Remark::Unusual })
}

/// Writes a value with all its decimal places, and gives the number of its significant digits.
#[inline]
pub(super) fn show_scaled(value: Decimal, scale: i8, text: &mut Vec<u8>) -> usize {
    let mut buffer = itoa::Buffer::new();
    let digits = match u64::try_from(value.magnitude) {
        Ok(small) => buffer.format(small),
        Err(_) => buffer.format(value.magnitude),
    };
    let (digits, places) = (digits.as_bytes(), usize::from(scale.unsigned_abs()));
    if value.sign == Sign::Minus {
        text.push(b'-');
    }
    if scale <= 0 {
        text.extend_from_slice(digits);
        text.resize(text.len() + if value.magnitude == 0 { 0 } else { places }, b'0');
    } else {
        let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));
        text.extend_from_slice(if whole.is_empty() { b"0" } else { whole });
        text.push(b'.');
        text.resize(text.len() + places - fraction.len(), b'0');
        text.extend_from_slice(fraction);
    }
    digits.len()
}

fn preferred(form: Fixed, sign: Sign) -> Sign {
    match sign {
        Sign::Minus => Sign::Minus,
        _ if form.signed => Sign::Plus,
        _ => Sign::Unsigned,
    }
}

/// The digits to store for some text, unless it has places that the field has not.
pub(crate) fn parse(form: Fixed, text: &str) -> Result<Decimal, String> {
    let number = super::parse(text)?.scaled(form.scale.into());
    number.to_integer().ok_or_else(|| match form.scale {
        _ if number.is_whole() => format!("{text} is too large for the field"),
        0 => format!("{text} is not a whole number"),
        1.. => format!("{text} has more decimal places than the field's {}", form.scale),
        _ => format!("{text} is not a multiple of 1{}", "0".repeat(form.scale.unsigned_abs().into())),
    })
}

pub(super) fn write(form: Fixed, value: Decimal, field: &mut [u8]) -> Result<(), String> {
    let shown = || {
        let mut text = Vec::new();
        show_scaled(value, form.scale, &mut text);
        String::from_utf8_lossy(&text).into_owned()
    };
    if value.value() < 0 && !form.signed {
        return Err(format!("{} is negative, and the picture has no S", shown()));
    }
    let sign = if form.signed { preferred(form, value.sign) } else { Sign::Unsigned };
    let within_picture = value.magnitude.checked_ilog10().is_none_or(|log| log < form.digits.into());
    let fits = match form.encoding {
        Encoding::Binary => {
            field.copy_from_slice(&value.value().to_be_bytes()[size_of::<i128>() - field.len()..]);
            read_binary(form, field).value() == value.value()
        }
        Encoding::Packed => within_picture && Decimal { sign, ..value }.write_packed(field).is_ok(),
        Encoding::Zoned(place) => {
            within_picture && write_zoned(place, Decimal { sign, ..value }, field).is_ok()
        }
    };
    if fits {
        Ok(())
    } else {
        Err(format!("{} is too large for the field's {} digits", shown(), form.digits))
    }
}

fn write_zoned(place: SignPlace, value: Decimal, field: &mut [u8]) -> Result<(), DecimalError> {
    let (unsigned, character) =
        (Decimal { sign: Sign::Unsigned, ..value }, if value.sign == Sign::Minus { MINUS } else { PLUS });
    match (place, field) {
        (SignPlace::LeadingSeparate, [sign, digits @ ..])
        | (SignPlace::TrailingSeparate, [digits @ .., sign]) => {
            *sign = character;
            unsigned.write_zoned(digits)
        }
        (SignPlace::Leading, field @ [_, ..]) => {
            unsigned.write_zoned(field).map(|()| field[0] = value.sign.code() << 4 | field[0] & !ZONE)
        }
        (_, field) => value.write_zoned(field),
    }
}
