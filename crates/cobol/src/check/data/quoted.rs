//! A VALUE in quotation marks for a numeric item.

use s360_codes::ebcdic::ZERO;

use crate::check::Checker;
use crate::report::Fallible;
use crate::{Encoding, Fixed, ItemId, Kind, Literal, Number, syntax};

/// The number that a text such as ` -12.5` spells.
fn spelt(text: &str, point: char) -> Option<Number> {
    let text = text.trim();
    let (whole, fraction) = text.split_once(point).unwrap_or((text, ""));
    let unsigned = whole.strip_prefix(['+', '-']).unwrap_or(whole);
    if !unsigned.chars().chain(fraction.chars()).all(|digit| digit.is_ascii_digit()) {
        return None;
    }
    Some(Number {
        value: format!("{whole}{fraction}").parse().ok()?,
        digits: (unsigned.len() + fraction.len()).try_into().ok()?,
        scale: fraction.len().try_into().ok()?,
        signed: unsigned.len() < whole.len(),
    })
}

impl<'a> Checker<'a> {
    /// Digits that just fill a zoned item are its digits. Other text is the number that it spells, or else
    /// the characters of a zoned item.
    pub(super) fn quoted_number(
        &self,
        id: ItemId,
        value: &syntax::Literal<'a>,
        text: Vec<u8>,
    ) -> Fallible<Literal> {
        let (pictures, span, name) = (&self.configuration.pictures, value.first().span, self.quoted(id));
        let zoned = match self.program[id].kind {
            Kind::Fixed(form @ Fixed { encoding: Encoding::Zoned(_), .. }) => Some(form),
            _ => None,
        };
        let are_digits = text.iter().all(|byte| (ZERO..=ZERO + 9).contains(byte));
        let filled = zoned.filter(|form| are_digits && text.len() == usize::from(form.digits));
        let number = spelt(&pictures.code_page.decode_bytes(&text), pictures.point())
            .filter(|number| usize::from(number.digits) <= self.rules.most_digits);
        match (number, zoned) {
            (Some(number), _) => {
                let scale = filled.and_then(|form| u8::try_from(form.scale).ok()).unwrap_or(number.scale);
                self.report.warn(
                    span,
                    format!("{name} is numeric, so its VALUE is taken as a number"),
                    "remove the quotation marks",
                );
                Ok(Literal::Number(Number { scale, ..number }))
            }
            (None, Some(_)) => {
                self.report.warn(
                    span,
                    format!("{name} is numeric, but its VALUE is no number"),
                    "write a number, or ZERO",
                );
                Ok(Literal::Text(text))
            }
            (None, None) => {
                let message = format!("the VALUE {} does not suit {name}, which is numeric", value.first());
                Err(self.report.error(span, message, "write a number without quotation marks, or ZERO"))
            }
        }
    }
}
