//! The one judge of whether a file is text, and of its encoding. `docs/text.md` gives the rule to users.

mod evidence;

use s360_codes::{BLANK, CodePage};

use super::encoding::TextEncoding;
use super::{CTRL_Z, NEXT_LINE, Wrapper};
use evidence::{is_ebcdic_words, is_only_ascii, is_packed, is_plain, is_prose, is_unlike_words, is_usual};

/// How much of a file the judge looks at.
pub const SAMPLE: usize = 1 << 16;
/// EBCDIC text has no ASCII blank or line feed at all, so one of them outweighs this many letters.
const SEPARATOR_WEIGHT: usize = 4;
/// A byte that only ASCII has counts this much for text, and an EBCDIC blank as much against it.
const CHARACTER_WEIGHT: usize = 2;
/// A stray control character counts this much against text.
const CONTROL_WEIGHT: usize = 4;
/// Fewer letters than this beside a line feed may well be halfwords.
const SHORTEST_WORD: usize = 3;
/// A file of up to this many bytes may well be a few binary numbers that look like a line.
const FEW_BYTES: usize = 8;

/// What the caller knows of a file, beyond its content.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    /// Nothing speaks against text.
    None,
    /// Its length also suits the cards or records that it may hold, so it takes more to show that it is text.
    WholeRecords,
    /// The same, and a program may have written those records, with any bytes in them.
    ProgramRecords,
    /// It is lines. A program may have written them, in UTF-8 but with any characters.
    ProgramLines,
}

impl Hint {
    /// The hint for a file whose length is, or is not, a whole number of records.
    pub fn of_length(is_whole_records: bool) -> Self {
        if is_whole_records { Self::WholeRecords } else { Self::None }
    }

    fn suits_records(self) -> bool {
        matches!(self, Self::WholeRecords | Self::ProgramRecords)
    }
}

/// What a file's content shows it to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict {
    /// It is text, and not the bytes of cards or records.
    pub is_text: bool,
    /// The other reading makes sense too.
    pub is_doubtful: bool,
    /// Its encoding, which is also the best reading of a file that is not text but has to be.
    pub encoding: TextEncoding,
}

impl Verdict {
    /// What to tell the user of a doubtful reading. `for_bytes` says how to have the file taken as records.
    pub fn doubt(self, for_bytes: &str) -> Option<String> {
        self.is_doubtful.then(|| match self.is_text {
            true => {
                format!("it is read as text, but could be EBCDIC or binary records; for those, {for_bytes}")
            }
            false => "it is read as EBCDIC or binary records, but could be text; \
                for that, save it as UTF-8 with a line for each record"
                .into(),
        })
    }
}

/// Judges a file by its start: all of it, or at least [`SAMPLE`] bytes.
pub fn judge(start: &[u8], hint: Hint) -> Verdict {
    let sample = &start[..start.len().min(SAMPLE)];
    let verdict = as_marked(sample, hint)
        .or_else(|| as_utf16(sample, hint))
        .or_else(|| as_ebcdic(sample, hint))
        .unwrap_or_else(|| as_ascii(sample, hint));
    Verdict {
        is_text: verdict.is_text && !matches!(Wrapper::of(sample), Some(Wrapper::Archive(_))),
        ..verdict
    }
}

/// Whether the start of a file, which may end in the middle of a character, is UTF-8.
pub fn starts_as_utf8(start: &[u8]) -> bool {
    str::from_utf8(start).map_or_else(|error| error.error_len().is_none(), |_| true)
}

/// UTF-8 or UTF-16 behind a byte-order mark.
fn as_marked(sample: &[u8], hint: Hint) -> Option<Verdict> {
    let encoding = TextEncoding::marked(sample)?;
    let text: String = encoding.units(sample).skip(1).collect();
    // The marks of UTF-16 are also the halfwords -2 and -257.
    let could_be_numbers = hint.suits_records() && encoding != TextEncoding::MarkedUtf8;
    let is_credible = match hint {
        _ if !could_be_numbers => true,
        Hint::ProgramRecords => is_utf16_lines(&text) || is_prose(&text),
        _ => is_utf16_lines(&text) || is_mostly(&text, |unit| is_latin(unit) && is_usual(unit)),
    };
    Some(Verdict { is_text: is_credible && !has_zero_unit(sample), is_doubtful: false, encoding })
}

/// UTF-16 without a mark has a zero in every other byte. So have halfwords that hold small numbers.
fn as_utf16(sample: &[u8], hint: Hint) -> Option<Verdict> {
    // Each Latin character has one zero, and more than four fifths of them must be such.
    if 5 * sample.iter().filter(|&&byte| byte == 0).count() <= 4 * (sample.len() / 2) {
        return None;
    }
    let (encoding, text) = [TextEncoding::Utf16Le, TextEncoding::Utf16Be]
        .into_iter()
        .map(|encoding| (encoding, encoding.units(sample).collect::<String>()))
        .find(|(_, text)| is_mostly(text, is_latin))?;
    let text = text.trim_end_matches(char::from(CTRL_Z));
    let count = |test: fn(char) -> bool| text.chars().filter(|&unit| test(unit)).count();
    let (units, has_lines) = (text.chars().count(), is_utf16_lines(text));
    let is_credible = !has_zero_unit(sample)
        && 2 * count(|unit| unit.is_ascii() && is_usual(unit)) >= units
        && 10 * count(|unit| !is_usual(unit)) <= units;
    let is_ascii = 10 * count(|unit| unit.is_ascii() && is_usual(unit) && unit != '\x0c') > 9 * units
        && count(|unit| unit.is_ascii_graphic()) > 0;
    let is_text = is_credible
        && match hint {
            Hint::None | Hint::ProgramLines => true,
            Hint::WholeRecords => is_ascii || has_lines || text.contains('\r') && is_prose(text),
            Hint::ProgramRecords => has_lines && count(is_plain) >= SHORTEST_WORD,
        };
    let line_feeds = sample.iter().filter(|&&byte| byte == b'\n').count();
    let is_utf16 = is_text && count(is_plain) > 0 && count(|unit| unit == '\n') == line_feeds;
    if hint == Hint::ProgramLines && !is_utf16 && starts_as_utf8(sample) {
        return None;
    }
    let is_doubtful = hint.suits_records() && if is_text { !has_lines } else { units > 1 && is_prose(text) };
    Some(Verdict { is_text, is_doubtful, encoding })
}

/// EBCDIC is text when it is characters alone, in lines. Cards and records have no line ends.
fn as_ebcdic(sample: &[u8], hint: Hint) -> Option<Verdict> {
    let body = without_end_mark(sample);
    if starts_as_utf8(body) {
        return None;
    }
    let tally = tally(body);
    let characters = || tally.iter().map(|&(byte, count)| (CodePage::CP037.decode(byte), count));
    let ascii_weight = |byte: u8| match byte {
        b' ' | b'\n' => SEPARATOR_WEIGHT,
        _ => usize::from(byte.is_ascii_alphanumeric()),
    };
    let plain: usize = characters().filter(|&(it, _)| is_plain(it)).map(|(_, count)| count).sum();
    if plain <= tally.iter().map(|&(byte, count)| count * ascii_weight(byte)).sum() {
        return None;
    }
    let has_lines = characters().any(|(it, _)| TextEncoding::EbcdicLines.ends_line(it));
    let ends = TextEncoding::EbcdicLines.units(body).rev().find(|&character| character != char::from(CTRL_Z));
    let is_lines =
        has_lines && characters().all(|(it, _)| is_usual(it) || it == NEXT_LINE || it == char::from(CTRL_Z));
    // A packed number can hold any of the line ends, and a negative one can end in the carriage return.
    let is_ended = matches!(ends, Some('\n' | NEXT_LINE)) || sample.len() == SAMPLE;
    let (is_text, is_doubtful) = match hint {
        Hint::None | Hint::ProgramLines => (is_lines, false),
        Hint::WholeRecords => (is_lines && is_ended, false),
        Hint::ProgramRecords => (false, is_lines && is_ended),
    };
    let encoding = if has_lines { TextEncoding::EbcdicLines } else { TextEncoding::EbcdicCards };
    (is_lines || 2 * plain >= body.len()).then_some(Verdict { is_text, is_doubtful, encoding })
}

/// Each byte that occurs, and how often. A program may have its file judged at each of many thousand OPENs.
fn tally(bytes: &[u8]) -> Vec<(u8, usize)> {
    let mut counts = [0; 256];
    for &byte in bytes {
        counts[usize::from(byte)] += 1;
    }
    (0..=u8::MAX).zip(counts).filter(|&(_, count)| count > 0).collect()
}

/// UTF-8 and Latin-1 are text when more of their bytes speak for ASCII than for EBCDIC or for numbers.
fn as_ascii(sample: &[u8], hint: Hint) -> Verdict {
    let body = without_end_mark(sample);
    let count = |test: fn(u8) -> bool| body.iter().filter(|&&byte| test(byte)).count();
    let (is_utf8, has_lines) = (starts_as_utf8(body), body.contains(&b'\n'));
    let encoding = if is_utf8 { TextEncoding::Utf8 } else { TextEncoding::Latin1 };
    let text = encoding.decode(body).unwrap_or_default();
    let is_prose = is_prose(&text);
    let controls = count(|byte| byte.is_ascii_control() && !is_usual(byte.into()));
    let could_be_records = hint.suits_records() && !has_lines;
    let is_ended = body.ends_with(b"\n");
    // The letters and digits of EBCDIC are all above ASCII, but so are accents.
    let is_unbroken_utf8 = is_utf8 && (sample.len() == SAMPLE || str::from_utf8(body).is_ok());
    let high_weight = match (is_prose, is_unbroken_utf8) {
        (true, true) => 0,
        (true, false) => 1,
        (false, _) => usize::from(!is_unbroken_utf8) + usize::from(hint.suits_records() && !is_ended),
    };
    let ebcdic_blanks = if is_prose || is_ended && controls == 0 { 0 } else { count(|byte| byte == BLANK) };
    let for_data = high_weight * count(|byte| !byte.is_ascii())
        + CHARACTER_WEIGHT * ebcdic_blanks
        + CONTROL_WEIGHT * controls;
    let for_text = CHARACTER_WEIGHT * count(is_only_ascii);
    let has_controls = body.iter().any(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace());
    let is_numbers = is_packed(body);
    let is_ebcdic = !is_utf8 && is_ebcdic_words(body);
    let is_text = if could_be_records {
        let is_word = is_prose && text.chars().all(char::is_alphabetic);
        let is_records = controls > 0
            || has_controls && body.len() <= FEW_BYTES
            || is_numbers && is_unlike_words(body)
            || is_ebcdic && !is_word;
        !is_records && for_text > for_data || sample.is_empty()
    } else if hint.suits_records() && has_controls {
        // Any binary number may hold a line feed.
        for_text > 2 * for_data && (is_prose || body.len() > FEW_BYTES)
    } else {
        (has_lines || !body.contains(&0)) && (for_text > for_data || for_data == 0 || is_prose && is_utf8)
    };
    let is_doubtful = could_be_records && is_prose && (!is_text || is_numbers || is_ebcdic);
    Verdict { is_text, is_doubtful, encoding }
}

/// A file without the Ctrl-Z that DOS puts after it, or the zeros that fill a block after its last line.
fn without_end_mark(sample: &[u8]) -> &[u8] {
    let before =
        |fill: u8| &sample[..sample.iter().rposition(|&byte| byte != fill).map_or(0, |last| last + 1)];
    if before(0).ends_with(b"\n") { before(0) } else { before(CTRL_Z) }
}

fn has_zero_unit(sample: &[u8]) -> bool {
    sample.as_chunks().0.contains(&[0, 0])
}

fn is_latin(unit: char) -> bool {
    matches!(unit, '\u{1}'..='\u{FF}')
}

/// Whether more than four fifths of a text pass a test.
fn is_mostly(text: &str, test: fn(char) -> bool) -> bool {
    5 * text.chars().filter(|&unit| test(unit)).count() > 4 * text.chars().count()
}

/// A halfword of 10 is a line feed too, but stands among other small numbers.
fn is_utf16_lines(text: &str) -> bool {
    text.contains('\n')
        && text.chars().any(is_plain)
        && is_mostly(text.trim_end_matches(char::from(CTRL_Z)), is_usual)
}
