//! A number in storage, as it is shown to a programmer.

use s360_codes::{HexFloat, NumberForm, Scientific};

/// A longer number is shown with all its places, where the shortest form would have an exponent.
const SHORT_DIGITS: u8 = 18;

/// The value of a field, unless its form is one that is read as characters.
pub(crate) fn number_in(form: NumberForm, bytes: &[u8]) -> Option<String> {
    match form {
        NumberForm::Fixed(fixed) => Some(match fixed.read_as_operand(bytes) {
            Ok(digits) if fixed.digits > SHORT_DIGITS => fixed.format(digits),
            Ok(digits) => Scientific::new(digits.value(), -i32::from(fixed.scale)).to_string(),
            Err(_) => "no number".into(),
        }),
        NumberForm::Float(_) => Some(float(bytes)),
        NumberForm::External(_) => None,
    }
}

/// The exact value has up to 56 places, of which the first are enough.
fn float(bytes: &[u8]) -> String {
    const WIDTH: usize = 18;
    let exact = HexFloat::from_field(bytes).to_decimal().to_string();
    let (mantissa, exponent) = exact.split_at(exact.find('E').unwrap_or(exact.len()));
    let whole = mantissa.find('.').unwrap_or(mantissa.len());
    format!("{mantissa:.*}{exponent}", whole.max(WIDTH - exponent.len()))
}
