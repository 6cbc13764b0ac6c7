//! The pictures of report items.

use s360_codes::BLANK;

use super::{Conventions, Fault, scaling};
use crate::dialect::Form;
use crate::{BySign, EditSymbol, Edited};

/// Analyses a picture that is spelt out symbol by symbol.
pub(super) fn analyse(symbols: &str, conventions: &Conventions) -> Result<Edited, Fault> {
    let floating = ['$', '+', '-'].into_iter().find(|&symbol| symbols.matches(symbol).count() > 1);
    check_signs(symbols, floating)?;
    if symbols.contains('/') && !conventions.dialect.has(Form::SlashInPictures) {
        return Err("`/` is not a picture character in 1966".into());
    }
    // The digit positions and the point: `9`, or `Z` for any position that can be suppressed.
    let mut shape = String::new();
    let mut edited = Vec::new();
    let mut has_floated = false;
    for symbol in symbols.chars() {
        let floats = Some(symbol) == floating;
        if floats && !has_floated {
            if shape.contains(['9', 'Z', 'V']) {
                return Err("a floating string must come before every digit and the point".into());
            }
            has_floated = true;
            edited.push(EditSymbol::FloatStart(by_sign(symbol, conventions)));
            continue;
        }
        match symbol {
            _ if floats => shape.push('Z'),
            'Z' | '*' => shape.push('Z'),
            '9' | 'P' | 'V' => shape.push(symbol),
            '.' => shape.push('V'),
            '$' if shape.contains(['9', 'Z']) => {
                return Err("the currency sign must come before the digits".into());
            }
            _ => {}
        }
        push_bytes(symbol, floats, conventions, &mut edited);
    }
    check_suppression(symbols, &shape, floating)?;
    let (digits, scale) = scaling(&shape.replace('Z', "9"), conventions.dialect.rules().most_digits)?;
    let blank_when_zero = !symbols.contains(['9', '*']);
    Ok(Edited { symbols: edited, digits, scale, blank_when_zero })
}

fn push_bytes(symbol: char, floats: bool, conventions: &Conventions, edited: &mut Vec<EditSymbol>) {
    let (point, comma) = if conventions.decimal_comma { (',', '.') } else { ('.', ',') };
    let if_negative =
        |letter| EditSymbol::Fixed(BySign { positive: BLANK, negative: conventions.byte(letter) });
    match symbol {
        _ if floats => edited.push(EditSymbol::Floating),
        '9' => edited.push(EditSymbol::Digit),
        'Z' => edited.push(EditSymbol::Suppressed),
        '*' => edited.push(EditSymbol::Protected),
        '.' => edited.push(EditSymbol::Point(conventions.byte(point))),
        ',' => edited.push(EditSymbol::Insertion(conventions.byte(comma))),
        'B' => edited.push(EditSymbol::Insertion(BLANK)),
        '0' | '/' => edited.push(EditSymbol::Insertion(conventions.byte(symbol))),
        '$' | '+' | '-' => edited.push(EditSymbol::Fixed(by_sign(symbol, conventions))),
        'c' => edited.extend("CR".chars().map(if_negative)),
        'd' => edited.extend("DB".chars().map(if_negative)),
        _ => {}
    }
}

fn by_sign(symbol: char, conventions: &Conventions) -> BySign {
    let (positive, negative) = match symbol {
        '+' => ('+', '-'),
        '-' => (' ', '-'),
        _ => (conventions.currency, conventions.currency),
    };
    BySign { positive: conventions.byte(positive), negative: conventions.byte(negative) }
}

fn check_signs(symbols: &str, floating: Option<char>) -> Result<(), Fault> {
    let mut fixed = symbols.match_indices(|symbol| "+-cd".contains(symbol) && Some(symbol) != floating);
    let last = symbols.trim_end_matches(['P', 'V']).len().saturating_sub(1);
    let fault = match (fixed.next(), fixed.next()) {
        _ if symbols.contains('S') => "a report item shows its sign with +, -, CR or DB, not S",
        (Some(_), Some(_)) => "it has more than one sign",
        (Some(_), None) if matches!(floating, Some('+' | '-')) => "it has more than one sign",
        (Some((at, "c" | "d")), _) if at != last => "CR and DB can stand only at the right end",
        (Some((at, _)), _) if at != 0 && at != last => "a fixed + or - must be the first or the last symbol",
        _ => return Ok(()),
    };
    Err(fault.into())
}

fn check_suppression(symbols: &str, shape: &str, floating: Option<char>) -> Result<(), Fault> {
    let styles = [symbols.contains('Z'), symbols.contains('*'), floating.is_some()];
    let after = |symbol| shape.split_once(symbol).map_or("", |(_, after)| after);
    let fault = if styles.into_iter().filter(|&used| used).count() > 1 {
        "only one of Z, * and a floating string can be used"
    } else if after('9').contains('Z') {
        "Z, * and floating symbols cannot follow a 9"
    } else if after('V').contains('Z') && shape.contains('9') {
        "zeros after the point can be suppressed only if all digits are"
    } else if symbols.contains('.') && symbols.contains('P') {
        "it cannot have both P and an actual decimal point"
    } else {
        return Ok(());
    };
    Err(fault.into())
}
