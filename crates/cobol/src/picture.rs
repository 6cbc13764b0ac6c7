//! Analyses PICTURE character-strings.

mod edit;
mod edited;
mod sterling;

use s360_codes::{BLANK, CodePage};

use crate::dialect::Form;
use crate::{Dialect, Encoding, ExternalFloat, Fixed, Kind, SignPlace, limits};

pub(crate) use self::edit::edit;
pub(crate) use self::sterling::analyse as analyse_sterling;

/// The longest text item with insertions.
const LONGEST_EDITED_TEXT: u64 = 32_767;

/// What is wrong with a picture.
pub(crate) type Fault = String;

/// A symbol, and how many times it is repeated. `CR` is `c` and `DB` is `d`.
type Run = (char, u32);

/// The choices of a program that bear on its pictures.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Conventions {
    pub(crate) dialect: Dialect,
    pub(crate) code_page: CodePage,
    pub(crate) currency: char,
    pub(crate) decimal_comma: bool,
}

impl Conventions {
    /// The byte for a character that every code page has.
    pub(crate) fn byte(&self, character: char) -> u8 {
        self.code_page.encode(character).unwrap_or(BLANK)
    }

    pub(crate) fn point(&self) -> char {
        if self.decimal_comma { ',' } else { '.' }
    }

    /// What stands between the thousands of a number.
    pub(crate) fn separator(&self) -> char {
        if self.decimal_comma { '.' } else { ',' }
    }

    pub(crate) fn bytes(&self, text: &str) -> Vec<u8> {
        text.chars().map(|character| self.byte(character)).collect()
    }
}

/// The kind and length of an item of USAGE DISPLAY with this picture.
pub(crate) fn analyse(
    text: &str,
    blank_when_zero: bool,
    conventions: &Conventions,
) -> Result<(Kind, u32), Fault> {
    let runs = runs(text, conventions)?;
    let has = |symbols: &str| runs.iter().any(|(symbol, _)| symbols.contains(*symbol));
    let only = |symbols: &str| runs.iter().all(|(symbol, _)| symbols.contains(*symbol));
    if let Some((symbol, _)) = runs.iter().find(|(symbol, _)| !"AX9SVPZ*$+-.,B0/cdE".contains(*symbol)) {
        return Err(match symbol {
            'N' | 'G' | '1' => format!("national and Boolean items (`{symbol}`) are not supported yet"),
            _ => format!("`{symbol}` is not a picture character"),
        });
    }
    if has("AX") {
        return characters(&runs, conventions);
    }
    let rules = conventions.dialect.rules();
    let (most, longest) = (rules.most_digits, rules.longest_report_item);
    if size(&runs) > longest as u64 {
        return Err(format!("a number has at most {most} digits, and a report item {longest} characters"));
    }
    let mut symbols: String = expanded(&runs).collect();
    if symbols == "P" && conventions.dialect.has(Form::LoneP) {
        // The validation suite has such an item, so compilers of that time must have taken it.
        symbols = "9".into();
    }
    if has("E") {
        external_float(&symbols)
    } else if only("9SVP") && !blank_when_zero {
        let fixed = fixed(&symbols, most)?;
        Ok((Kind::Fixed(fixed), fixed.length()))
    } else {
        let mut edited = edited::analyse(&symbols, conventions)?;
        edited.blank_when_zero |= blank_when_zero;
        let length = edited.symbols.len() as u32;
        Ok((Kind::Edited(edited), length))
    }
}

/// The symbols of `text`, with the currency sign as `$` and the decimal point as `.`.
fn runs(text: &str, conventions: &Conventions) -> Result<Vec<Run>, Fault> {
    let mut runs = counted(&text.replace("CR", "c").replace("DB", "d"))?;
    for (symbol, _) in &mut runs {
        *symbol = match *symbol {
            symbol if symbol == conventions.currency.to_ascii_uppercase() => '$',
            '$' => return Err(format!("the currency sign is `{}`, not `$`", conventions.currency)),
            ',' if conventions.decimal_comma => '.',
            '.' if conventions.decimal_comma => ',',
            symbol => symbol,
        };
    }
    Ok(runs)
}

/// Reads `symbol [(count)]`...
fn counted(text: &str) -> Result<Vec<Run>, Fault> {
    let mut runs = Vec::new();
    let mut rest = text.chars();
    while let Some(symbol) = rest.next() {
        if matches!(symbol, '(' | ')') {
            return Err(format!("`{symbol}` is out of place: a count follows one symbol, as in X(5)"));
        }
        let mut count = 1;
        if let Some(inner) = rest.as_str().strip_prefix('(') {
            let (digits, after) = inner.split_once(')').ok_or("its `(` is never closed")?;
            let parsed = digits.parse().ok().filter(|count| (1..=limits::STORAGE).contains(count));
            count =
                parsed.ok_or_else(|| format!("`({digits})` is not a count from 1 to {}", limits::STORAGE))?;
            rest = after.chars();
        }
        runs.push((symbol, count));
    }
    Ok(runs)
}

fn size(runs: &[Run]) -> u64 {
    runs.iter().map(|&(_, count)| u64::from(count)).sum()
}

fn expanded(runs: &[Run]) -> impl Iterator<Item = char> {
    runs.iter().flat_map(|&(symbol, count)| std::iter::repeat_n(symbol, count as usize))
}

/// A picture with an A or an X.
fn characters(runs: &[Run], conventions: &Conventions) -> Result<(Kind, u32), Fault> {
    let only = |symbols: &str| runs.iter().all(|(symbol, _)| symbols.contains(*symbol));
    let length = size(runs).min(u64::from(limits::STORAGE) + 1) as u32;
    if only("A") {
        Ok((Kind::Alphabetic, length))
    } else if !only("X") && !conventions.dialect.has(Form::MixedPictures) {
        Err("in 1966 a picture with A or X can have no other symbol".into())
    } else if only("AX9") {
        Ok((Kind::Alphanumeric, length))
    } else if !only("AX9B0/") {
        Err("A and X can be mixed only with 9, B, 0 and /".into())
    } else if size(runs) > LONGEST_EDITED_TEXT {
        Err(format!("an edited item has at most {LONGEST_EDITED_TEXT} characters"))
    } else {
        let inserted = expanded(runs).map(|symbol| match symbol {
            'B' => Some(BLANK),
            '0' | '/' => Some(conventions.byte(symbol)),
            _ => None,
        });
        Ok((Kind::AlphanumericEdited(inserted.collect()), length))
    }
}

/// `[S] 9s, Ps and V`
fn fixed(symbols: &str, most_digits: usize) -> Result<Fixed, Fault> {
    let unsigned = symbols.strip_prefix('S').unwrap_or(symbols);
    if unsigned.contains('S') {
        return Err("S can appear only once, as the first symbol".into());
    }
    let (digits, scale) = scaling(unsigned, most_digits)?;
    Ok(Fixed {
        digits,
        scale,
        signed: symbols.starts_with('S'),
        encoding: Encoding::Zoned(SignPlace::Trailing),
    })
}

/// The digits and the scale of a number, from a string of 9, P and V alone.
fn scaling(shape: &str, most_digits: usize) -> Result<(u8, i8), Fault> {
    let count = |symbol| shape.matches(symbol).count();
    let (digits, places) = (count('9'), count('P'));
    if count('V') > 1 {
        return Err("it has more than one decimal point".into());
    } else if digits == 0 {
        return Err("it has no digit position".into());
    } else if digits + places > most_digits {
        return Err(format!("it has {} digits, and a number can have {most_digits}", digits + places));
    }
    let (nines, ps) = ("9".repeat(digits), "P".repeat(places));
    let scale = if places == 0 {
        shape.split_once('V').map_or(0, |(_, fraction)| fraction.len() as i8)
    } else if shape.trim_start_matches('V') == format!("{ps}{nines}") {
        (digits + places) as i8
    } else if shape.trim_end_matches('V') == format!("{nines}{ps}") {
        -(places as i8)
    } else {
        return Err("its Ps must stand together at one end, with any V outside them".into());
    };
    Ok((digits as u8, scale))
}

/// `{+ | -} 9s with . or V, E, {+ | -} 99`
fn external_float(symbols: &str) -> Result<(Kind, u32), Fault> {
    let parsed = || {
        let (mantissa, exponent) = symbols.strip_prefix(['+', '-'])?.split_once('E')?;
        let (whole, fraction) = mantissa.split_once(['.', 'V'])?;
        let digits = whole.len() + fraction.len();
        let all_nines = whole.chars().chain(fraction.chars()).all(|symbol| symbol == '9');
        (all_nines && (1..=16).contains(&digits) && matches!(exponent, "+99" | "-99")).then(|| {
            ExternalFloat {
                mantissa_plus: symbols.starts_with('+'),
                digits: digits as u8,
                scale: fraction.len() as u8,
                point: mantissa.contains('.'),
                exponent_plus: exponent.starts_with('+'),
            }
        })
    };
    let picture = parsed()
        .ok_or("a floating-point picture is a sign, 1 to 16 9s with a point or V, E, a sign and 99")?;
    Ok((Kind::ExternalFloat(picture), u32::from(picture.digits) + u32::from(picture.point) + 5))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dos(text: &str) -> Result<(Kind, u32), Fault> {
        let code_page = CodePage::CP037;
        analyse(
            text,
            false,
            &Conventions { dialect: Dialect::Dos, code_page, currency: '$', decimal_comma: false },
        )
    }

    #[test]
    fn digits_scale_and_length() {
        let cases = [
            ("S9(5)V99", 7, 2, 7),
            ("VPP9", 1, 3, 1),
            ("99PPP", 2, -3, 2),
            ("$$,$$9.99CR", 6, 2, 11),
            ("+(8)V++", 9, 2, 10),
            ("ZZZPP", 3, -2, 3),
            ("-$**,**9.99", 7, 2, 11),
        ];
        for (text, digits, scale, length) in cases {
            let found = match dos(text).unwrap() {
                (Kind::Fixed(fixed), length) => (fixed.digits, fixed.scale, length),
                (Kind::Edited(edited), length) => (edited.digits, edited.scale, length),
                other => panic!("{text} is {other:?}"),
            };
            assert_eq!(found, (digits, scale, length), "{text}");
        }
    }

    #[test]
    fn faulty_pictures_are_refused() {
        let cases = "X(0) X(5 (5) 9S 9V9V9 9P9 S V 9(19) XX99 9Z Z* $$ZZ9 +99- \
                     99CR9 CRDB9 ZZ.Z9 9$ $ ++$$9 9+9 SZZ9 \
                     9.9.9 99/99 +9E+99 .$$ 9.9P";
        for text in cases.split_whitespace() {
            assert!(dos(text).is_err(), "{text}");
        }
    }
}
