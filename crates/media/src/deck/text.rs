//! Lines of text as cards and records.

use s360_codes::{BLANK, CodePage};

use super::{CTRL_Z, Card, DeckError};
use crate::transfer::is_utf8;

const TAB_STOP: usize = 8;
const SAMPLE: usize = 1 << 16;
/// Next line, line feed and carriage return.
const EBCDIC_LINE_ENDS: [u8; 3] = [0x15, 0x25, 0x0D];
const EBCDIC_TAB: u8 = 0x05;

/// Punches a card for each line. Tabs stop at every eighth column.
pub fn text_cards(text: &str, page: CodePage) -> Result<Vec<Card>, DeckError> {
    let card = |(index, line)| {
        let bytes = text_record(line, Card::COLUMNS, "card", page);
        let bytes = bytes.map_err(|(column, cause)| DeckError::Line { line: index + 1, column, cause })?;
        Ok(Card::from_ebcdic(&bytes))
    };
    text.lines().enumerate().map(card).collect()
}

/// Encodes a line without its trailing blanks, or gives the column and cause of the trouble.
pub(crate) fn text_record(
    line: &str,
    longest: usize,
    holder: &str,
    page: CodePage,
) -> Result<Vec<u8>, (usize, String)> {
    let mut bytes = Vec::with_capacity(line.len());
    for character in line.trim_end_matches([' ', '\t']).chars() {
        match page.encode(character) {
            _ if character == '\t' => bytes.resize((bytes.len() + 1).next_multiple_of(TAB_STOP), BLANK),
            Some(byte) => bytes.push(byte),
            None => return Err((bytes.len() + 1, unmapped(character, holder, page))),
        }
    }
    if bytes.len() > longest {
        let tabs = if line.contains('\t') { ", with a tab stop at every eighth" } else { "" };
        return Err((
            longest + 1,
            format!("a {holder} has {longest} columns, but this line has {}{tabs}", bytes.len()),
        ));
    }
    Ok(bytes)
}

fn unmapped(character: char, holder: &str, page: CodePage) -> String {
    let other = CodePage::ALL.into_iter().find(|other| other.encode(character).is_some());
    let advice = match (character, other) {
        ('‘' | '’', _) => "; it is a typographic quote, so type ' instead".into(),
        ('“' | '”' | '„', _) => "; it is a typographic quote, so type \" instead".into(),
        ('–' | '—' | '−', _) => "; it is a typographic dash, so type - instead".into(),
        (_, Some(other)) => format!("; code page {other} has it"),
        _ => String::new(),
    };
    let code = u32::from(character);
    format!("no {holder} can hold {character:?} (U+{code:04X}), which is not in code page {page}{advice}")
}

/// Whether a file is lines of text in some encoding, and not the bytes of EBCDIC cards or records.
/// `whole` tells that its length is a whole number of those.
pub fn is_text(file: &[u8], whole: bool) -> bool {
    let sample = &file[..file.len().min(SAMPLE)];
    let count = |test: fn(u8) -> bool| sample.iter().filter(|&&byte| test(byte)).count();
    let utf8_lines = is_utf8(sample)
        && !sample.contains(&0)
        && count(is_control) <= 1 + sample.len() / 20
        && (sample.contains(&b'\n') || !whole);
    file.is_empty()
        || utf8_lines
        || is_unicode(sample)
        || count(only_ascii) > count(only_ebcdic)
        || is_ebcdic_lines(file, whole)
}

/// A byte that is common in ASCII text, and is no common character in EBCDIC.
fn only_ascii(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r' | b' '..=b'?')
        || byte.is_ascii_alphabetic() && !CodePage::CP037.decode(byte).is_ascii()
}

/// A byte that is common in EBCDIC text or data, and not in ASCII text.
fn only_ebcdic(byte: u8) -> bool {
    byte == BLANK || !byte.is_ascii() || is_control(byte)
}

fn is_control(byte: u8) -> bool {
    byte.is_ascii_control() && !byte.is_ascii_whitespace()
}

/// UTF-16 has no zero unit, and unless it has a byte-order mark it must be mostly ASCII.
fn is_unicode(sample: &[u8]) -> bool {
    let (units, _) = sample.as_chunks::<2>();
    let mostly = |low: usize| {
        let is_plain =
            |unit: &&[u8; 2]| unit[1 - low] == 0 && matches!(unit[low], b'\t' | b'\n' | b'\r' | b' '..=b'~');
        units.iter().filter(is_plain).count() * 10 > units.len() * 9
    };
    let marked = matches!(sample, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0xEF, 0xBB, 0xBF, ..]);
    !units.contains(&[0, 0]) && (marked || mostly(0) || mostly(1))
}

/// Whether a file is EBCDIC characters with line ends, which packed numbers on whole cards can only mimic.
fn is_ebcdic_lines(file: &[u8], whole: bool) -> bool {
    let file = file.strip_suffix(&[CTRL_Z]).unwrap_or(file);
    let ends_line = |byte: &u8| EBCDIC_LINE_ENDS.contains(byte);
    file.iter().all(|byte| *byte >= BLANK || *byte == EBCDIC_TAB || ends_line(byte))
        && file.iter().any(ends_line)
        && (!whole || file.last().is_some_and(ends_line))
}
