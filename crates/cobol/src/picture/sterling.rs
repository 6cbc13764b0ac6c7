//! The pictures of sterling items. Each has three fields, with a `D` after the pounds and another
//! after the shillings.

use super::{Conventions, Fault, counted, edited, expanded, size};
use crate::{Edited, Kind, Pence, Sterling, SterlingReport, Suppression};

/// Pounds and decimals of a penny together; pence need three digits more than pounds do.
const MOST_DIGITS: usize = 15;

/// The kind and length of an item of USAGE DISPLAY-ST.
pub(crate) fn analyse(text: &str, conventions: &Conventions) -> Result<(Kind, u32), Fault> {
    let runs = counted(text)?;
    if size(&runs) > conventions.dialect.rules().longest_report_item as u64 {
        return Err("it is too long".into());
    }
    let symbols: String = expanded(&runs).collect();
    let fields: Vec<&str> = symbols.splitn(3, 'D').collect();
    let (pounds, shillings, pence) = match fields[..] {
        [pounds, shillings, pence] => (pounds, shillings, pence),
        [shillings, pence] => ("", shillings, pence),
        _ => {
            return Err("a sterling picture has a D after its pounds, and another after its shillings".into());
        }
    };
    let (kind, length, digits) = if pence.trim_start_matches('S').starts_with(['6', '7']) {
        let punched = punched(pounds, shillings, pence)?;
        let length = symbols.chars().filter(char::is_ascii_digit).count();
        (Kind::Sterling(punched), length, punched.pounds + punched.fraction)
    } else {
        let report = report([pounds, shillings, pence], text.contains("£("), conventions)?;
        let length = symbols.chars().count() - (fields.len() - 1);
        let digits = report.pounds.digits + report.fraction;
        (Kind::SterlingReport(Box::new(report)), length, digits)
    };
    if usize::from(digits) > MOST_DIGITS {
        return Err(format!("its pounds and decimals of a penny have more than {MOST_DIGITS} digits"));
    }
    Ok((kind, length as u32))
}

/// `9... D [8]8 D {6[6] | 7[7]} [[V]9...]`, with an S before the digit that carries the sign.
fn punched(pounds: &str, shillings: &str, pence: &str) -> Result<Sterling, Fault> {
    let joined = [pounds, shillings, pence].concat().replace('V', "");
    let [pounds, shillings, pence] = [pounds, shillings, pence].map(|field| field.replace('S', ""));
    let fraction = pence.len() - pence.trim_end_matches('9').len();
    let (whole_pence, pence_width) = match pence.trim_end_matches('9').trim_end_matches('V') {
        "6" => (Pence::Ibm, 1),
        "7" => (Pence::Bsi, 1),
        "66" | "77" => (Pence::TwoDigits, 2),
        _ => return Err("the pence must be 6, 7, 66 or 77, with any decimals as V and 9s".into()),
    };
    if pounds.is_empty() || pounds.contains(|symbol| symbol != '9') || !matches!(&*shillings, "8" | "88") {
        return Err("the pounds must be 9s, and the shillings 8 or 88".into());
    }
    let pence_end = pounds.len() + shillings.len() + pence_width;
    let is_allowed = |at: usize| {
        [0, pounds.len() - 1].contains(&at)
            || at == pounds.len() && shillings.len() == 2
            || at == pence_end - 1 && pence_width == 2
            || at == pence_end + fraction - 1 && fraction > 0
    };
    let sign = joined.find('S');
    if joined.matches('S').count() > 1 || sign.is_some_and(|at| !is_allowed(at)) {
        return Err("its one S can stand before the first or last digit of the pounds, the first of two \
                    shilling digits, the last of two pence digits, or the last decimal"
            .into());
    }
    Ok(Sterling {
        pounds: pounds.len() as u8,
        single_shillings: shillings.len() == 1,
        pence: whole_pence,
        fraction: fraction as u8,
        sign: sign.map(|at| at as u8),
    })
}

fn report(fields: [&str; 3], vanishing: bool, conventions: &Conventions) -> Result<SterlingReport, Fault> {
    let [pounds, shillings, pence] = fields;
    let amount = pounds.trim_end_matches(['B', '.', ':', '/']);
    let (shilling_digits, shilling_separator) = two_digits(shillings)?;
    let (pence_digits, after_pence) = two_digits(pence)?;
    let decimals = after_pence.strip_prefix('.').filter(|rest| rest.starts_with('9')).unwrap_or(after_pence);
    let ending = decimals.trim_start_matches('9');
    let terminator = ending.strip_suffix("CR").or(ending.strip_suffix('-')).unwrap_or(ending);
    let literal =
        |symbols: &str, allowed: &str| match symbols.chars().find(|&symbol| !allowed.contains(symbol)) {
            Some(symbol) => Err(format!("`{symbol}` is out of place")),
            None => Ok(conventions.bytes(&symbols.replace('B', " ").to_ascii_lowercase())),
        };
    if after_pence.starts_with('9') {
        return Err("the pence have two digits, and any decimals follow a point".into());
    }
    Ok(SterlingReport {
        pounds: pounds_picture(amount, vanishing, conventions)?,
        vanishing,
        pound_separator: literal(&pounds[amount.len()..], "B.:/")?,
        shillings: shilling_digits,
        shilling_separator: literal(shilling_separator, "B.:/S")?,
        pence: pence_digits,
        fraction: (decimals.len() - ending.len()) as u8,
        terminator: literal(terminator, "B.D")?,
        negative: conventions.bytes(&ending[terminator.len()..]),
    })
}

fn pounds_picture(symbols: &str, vanishing: bool, conventions: &Conventions) -> Result<Edited, Fault> {
    if symbols.is_empty() {
        return Ok(Edited { symbols: Vec::new(), digits: 0, scale: 0, blank_when_zero: true });
    }
    if let Some(symbol) = symbols.chars().find(|&symbol| !"9Z*,B£$-".contains(symbol)) {
        return Err(format!("`{symbol}` cannot edit pounds"));
    }
    let currency = if symbols.contains('£') { '£' } else { '$' };
    let mut pounds = edited::analyse(&symbols.replace('£', "$"), &Conventions { currency, ..*conventions })?;
    pounds.blank_when_zero &= vanishing || !symbols.contains(currency);
    Ok(pounds)
}

fn two_digits(field: &str) -> Result<(Suppression, &str), Fault> {
    use Suppression::{Both, First, Leading, Neither};
    [("99", Neither), ("Z9", First), ("ZZ", Both), ("Z8", Leading)]
        .into_iter()
        .find_map(|(symbols, suppression)| Some((suppression, field.strip_prefix(symbols)?)))
        .ok_or_else(|| "shillings and pence are each 99, Z9, ZZ or Z8".into())
}
