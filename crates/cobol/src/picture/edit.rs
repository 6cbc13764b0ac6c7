//! Edits a literal for a report item, as its first value.

use s360_codes::ebcdic::{ASTERISK, BLANK, ZERO};

use crate::{BySign, EditSymbol, Edited, Number};

/// What `picture` shows for `number`, unless it would lose some of its digits.
pub(crate) fn edit(number: Number, picture: &Edited) -> Option<Vec<u8>> {
    let shift = u32::try_from(i32::from(picture.scale) - i32::from(number.scale)).ok();
    let scaled =
        if number.value == 0 { 0 } else { number.value.checked_mul(10_i128.checked_pow(shift?)?)? };
    let digits = format!("{:01$}", scaled.unsigned_abs(), usize::from(picture.digits));
    if digits.len() > usize::from(picture.digits) {
        return None;
    } else if scaled == 0 && picture.blank_when_zero {
        return Some(vec![BLANK; picture.symbols.len()]);
    }
    let fill = if picture.symbols.contains(&EditSymbol::Protected) { ASTERISK } else { BLANK };
    let all_protected = scaled == 0 && !picture.symbols.contains(&EditSymbol::Digit);
    let mut places_left = i32::from(picture.digits);
    let (mut digits, mut shown) = (digits.bytes().map(|digit| digit - b'0').peekable(), Vec::new());
    let (mut floating, mut suppressing, mut significant) = (None, false, false);
    for &symbol in &picture.symbols {
        let in_fraction = places_left <= i32::from(picture.scale) && !all_protected;
        let starts = match symbol {
            EditSymbol::Digit => true,
            EditSymbol::Point(_) => !all_protected,
            _ => symbol.is_digit() && (in_fraction || digits.peek() != Some(&0)),
        };
        if starts
            && !std::mem::replace(&mut significant, true)
            && let (Some(sign), Some(last)) = (floating, shown.last_mut())
        {
            *last = sign;
        }
        let by_sign = |sign: BySign| if scaled < 0 { sign.negative } else { sign.positive };
        shown.push(match symbol {
            EditSymbol::Point(byte) => byte,
            EditSymbol::Fixed(_) if all_protected => fill,
            EditSymbol::Fixed(sign) => by_sign(sign),
            EditSymbol::Insertion(byte) => {
                if suppressing && !significant {
                    fill
                } else {
                    byte
                }
            }
            EditSymbol::FloatStart(sign) => {
                (floating, suppressing) = (Some(by_sign(sign)), true);
                fill
            }
            _ => {
                (suppressing, places_left) = (true, places_left - 1);
                digits.next().filter(|_| significant).map_or(fill, |digit| ZERO + digit)
            }
        });
    }
    Some(shown)
}
