//! The one judge of whether a file is text, and of its encoding. `docs/text.md` gives the rule to users.

use s360_codes::{BLANK, CodePage, Sign};

use super::encoding::TextEncoding;
use super::{CTRL_Z, NEXT_LINE, Wrapper};

/// How much of a file the judge looks at.
pub const SAMPLE: usize = 1 << 16;
const ESCAPE: char = '\x1b';
/// EBCDIC text has no ASCII blank or line feed at all, so one of them outweighs this many letters.
const SEPARATOR_WEIGHT: usize = 4;

/// What a file's content shows it to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict {
    /// It is text, and not the bytes of cards or records.
    pub is_text: bool,
    /// Its encoding, which is also the best reading of a file that is not text but has to be.
    pub encoding: TextEncoding,
}

/// Judges a file by its start: all of it, or at least [`SAMPLE`] bytes.
///
/// `whole_records` tells that the file's length would also suit the cards or records that it may hold. It
/// then takes more to show that it is text.
pub fn judge(start: &[u8], whole_records: bool) -> Verdict {
    let sample = &start[..start.len().min(SAMPLE)];
    let verdict = as_unicode(sample, whole_records)
        .or_else(|| as_ebcdic(sample, whole_records))
        .unwrap_or_else(|| as_ascii(sample, whole_records));
    Verdict {
        is_text: verdict.is_text && !matches!(Wrapper::of(sample), Some(Wrapper::Archive(_))),
        ..verdict
    }
}

/// Whether the start of a file, which may end in the middle of a character, is UTF-8.
pub fn starts_as_utf8(start: &[u8]) -> bool {
    str::from_utf8(start).map_or_else(|error| error.error_len().is_none(), |_| true)
}

/// UTF-8 with a byte-order mark, and UTF-16 with or without one.
fn as_unicode(sample: &[u8], whole_records: bool) -> Option<Verdict> {
    let has_zero_unit = sample.as_chunks().0.contains(&[0, 0]);
    let units = sample.len() / 2;
    let count = |encoding: TextEncoding, test: fn(char) -> bool| {
        encoding.units(sample).filter(|&unit| test(unit)).count()
    };
    let is_half_ascii = |encoding| 2 * count(encoding, |unit| unit.is_ascii() && is_usual(unit)) >= units;
    if let Some(encoding) = TextEncoding::marked(sample) {
        // The marks of UTF-16 are also the halfwords -2 and -257.
        let is_credible = !whole_records || encoding == TextEncoding::MarkedUtf8 || is_half_ascii(encoding);
        return Some(Verdict { is_text: is_credible && !has_zero_unit, encoding });
    }
    let is_mostly_latin = |encoding| 5 * count(encoding, |unit| unit <= '\u{FF}' && unit != '\0') > 4 * units;
    let encoding =
        [TextEncoding::Utf16Le, TextEncoding::Utf16Be].into_iter().find(|&it| is_mostly_latin(it))?;
    // Halfwords that hold small numbers look much the same.
    let is_text = !has_zero_unit
        && is_half_ascii(encoding)
        && 10 * count(encoding, |unit| !is_usual(unit) && unit != char::from(CTRL_Z)) <= units
        && (!whole_records || encoding.line_end(sample).is_some() && count(encoding, is_plain) > 0);
    Some(Verdict { is_text, encoding })
}

/// EBCDIC is text when it is characters alone, in lines. Cards and records have no line ends.
fn as_ebcdic(sample: &[u8], whole_records: bool) -> Option<Verdict> {
    let body = without_end_mark(sample);
    let characters = || TextEncoding::EbcdicLines.units(body);
    let ascii_weight = |&byte: &u8| match byte {
        b' ' | b'\n' => SEPARATOR_WEIGHT,
        _ => usize::from(byte.is_ascii_alphanumeric()),
    };
    let plain = characters().filter(|&character| is_plain(character)).count();
    if starts_as_utf8(body) || plain <= body.iter().map(ascii_weight).sum() {
        return None;
    }
    let has_lines = TextEncoding::EbcdicLines.line_end(body).is_some();
    let ends = characters().rev().find(|&character| character != char::from(CTRL_Z));
    let is_lines =
        has_lines && characters().all(|it| is_usual(it) || it == NEXT_LINE || it == char::from(CTRL_Z));
    // A packed number can hold any of the line ends, and a negative one can end in the carriage return.
    let is_ended = matches!(ends, Some('\n' | NEXT_LINE)) || sample.len() == SAMPLE;
    let encoding = if has_lines { TextEncoding::EbcdicLines } else { TextEncoding::EbcdicCards };
    (is_lines || 2 * plain >= body.len())
        .then_some(Verdict { is_text: is_lines && (is_ended || !whole_records), encoding })
}

/// UTF-8 and Latin-1 are text when more of their bytes speak for ASCII than for EBCDIC or for numbers.
fn as_ascii(sample: &[u8], whole_records: bool) -> Verdict {
    let body = without_end_mark(sample);
    let count = |test: fn(u8) -> bool| body.iter().filter(|&&byte| test(byte)).count();
    let (is_utf8, has_lines) = (starts_as_utf8(body), body.contains(&b'\n'));
    let encoding = if is_utf8 { TextEncoding::Utf8 } else { TextEncoding::Latin1 };
    let controls = count(|byte| byte.is_ascii_control() && !is_usual(byte.into()));
    let could_be_records = whole_records && !has_lines;
    if !has_lines && body.contains(&0)
        || could_be_records && (controls > 0 || is_packed(body) || !is_utf8 && is_ebcdic_words(body))
    {
        return Verdict { is_text: false, encoding };
    }
    // The letters and digits of EBCDIC are all above ASCII, but so are accents.
    let high_weight = usize::from(!is_utf8) + usize::from(could_be_records);
    let ebcdic_blanks = if body.ends_with(b"\n") && controls == 0 { 0 } else { count(|byte| byte == BLANK) };
    let for_data = high_weight * count(|byte| !byte.is_ascii()) + 2 * ebcdic_blanks + 4 * controls;
    let for_text = 2 * count(is_only_ascii);
    let is_text = for_text > for_data || for_data == 0 && !could_be_records || sample.is_empty();
    Verdict { is_text, encoding }
}

/// A file without the Ctrl-Z that DOS puts after it, or the zeros that fill a block after its last line.
fn without_end_mark(sample: &[u8]) -> &[u8] {
    let before =
        |fill: u8| &sample[..sample.iter().rposition(|&byte| byte != fill).map_or(0, |last| last + 1)];
    if before(0).ends_with(b"\n") { before(0) } else { before(CTRL_Z) }
}

/// Whether text is expected to hold it: a graphic, or a control character that lays out a page.
fn is_usual(character: char) -> bool {
    !character.is_control() || character.is_ascii_whitespace() || character == ESCAPE
}

fn is_plain(character: char) -> bool {
    character == ' ' || character.is_ascii_alphanumeric()
}

/// A byte that is common in ASCII text, and is no common character in EBCDIC.
fn is_only_ascii(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r' | b' '..=b'?')
        || byte.is_ascii_alphabetic() && !CodePage::CP037.decode(byte).is_ascii()
}

/// Whether bytes are packed numbers end to end, and not words that happen to be, as `PAUL` is.
fn is_packed(bytes: &[u8]) -> bool {
    let is_sign = |code: u8| [Sign::Plus, Sign::Minus, Sign::Unsigned].map(Sign::code).contains(&code);
    let in_words = bytes.iter().filter(|&&byte| is_plain(byte.into()) || byte == b'\r').count();
    bytes.iter().all(|byte| byte >> 4 <= 9 && (byte & 0xF <= 9 || is_sign(byte & 0xF)))
        && bytes.last().is_some_and(|byte| is_sign(byte & 0xF))
        && 5 * in_words < 4 * bytes.len()
}

/// The accented letters of EBCDIC are plain ones in ASCII.
fn is_ebcdic_words(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte == BLANK || CodePage::CP037.decode(byte).is_alphanumeric())
}
