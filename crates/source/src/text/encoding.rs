//! The encodings of text, and their characters.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use s360_codes::{Card, CodePage};

use super::{CTRL_Z, NEXT_LINE};

const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// How a file holds characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextEncoding {
    /// UTF-8, or plain ASCII. A later line that is neither is Latin-1.
    Utf8,
    /// UTF-8 behind a byte-order mark.
    MarkedUtf8,
    /// Windows-1252, which is Latin-1 with the typographic quotes.
    Latin1,
    /// UTF-16 with the low byte first.
    Utf16Le,
    /// UTF-16 with the high byte first.
    Utf16Be,
    /// Code page 037 with line ends.
    EbcdicLines,
    /// Code page 037 with 80 bytes to a line.
    EbcdicCards,
}

/// Bytes that an encoding does not allow.
pub(super) struct Malformed {
    /// The text before them.
    pub(super) before: String,
    pub(super) encoding: &'static str,
}

impl TextEncoding {
    /// The encoding whose byte-order mark a file starts with.
    pub(super) fn marked(start: &[u8]) -> Option<Self> {
        match start {
            [0xEF, 0xBB, 0xBF, ..] => Some(Self::MarkedUtf8),
            [0xFF, 0xFE, ..] => Some(Self::Utf16Le),
            [0xFE, 0xFF, ..] => Some(Self::Utf16Be),
            _ => None,
        }
    }

    /// The line end of a file with this start, if it has any. EBCDIC's own counts as a line feed.
    pub fn line_end(self, start: &[u8]) -> Option<&'static str> {
        let units = || self.units(start);
        if units().zip(units().skip(1)).any(|pair| pair == ('\r', '\n')) {
            Some("\r\n")
        } else if units().any(|unit| unit != '\r' && self.ends_line(unit)) {
            Some("\n")
        } else {
            units().any(|unit| unit == '\r').then_some("\r")
        }
    }

    pub(super) fn ends_line(self, unit: char) -> bool {
        matches!(unit, '\n' | '\r') || unit == NEXT_LINE && self == Self::EbcdicLines
    }

    pub(super) fn unit_length(self) -> usize {
        if matches!(self, Self::Utf16Le | Self::Utf16Be) { 2 } else { 1 }
    }

    /// A character for each byte, or pair of bytes. That is right for ASCII and the line ends.
    pub(super) fn units(self, bytes: &[u8]) -> impl DoubleEndedIterator<Item = char> + ExactSizeIterator {
        let wide = |unit: u16| char::from_u32(unit.into()).unwrap_or(char::REPLACEMENT_CHARACTER);
        bytes.chunks_exact(self.unit_length()).map(move |unit| match self {
            Self::Utf8 | Self::MarkedUtf8 | Self::Latin1 => unit[0].into(),
            Self::Utf16Le => wide(u16::from_le_bytes([unit[0], unit[1]])),
            Self::Utf16Be => wide(u16::from_be_bytes([unit[0], unit[1]])),
            Self::EbcdicLines | Self::EbcdicCards => CodePage::CP037.decode(unit[0]),
        })
    }

    /// How many of these bytes are whole lines, whose reading nothing that follows can change.
    pub(super) fn whole_lines(self, bytes: &[u8]) -> usize {
        if self == Self::EbcdicCards {
            return bytes.len().saturating_sub(1) / Card::COLUMNS * Card::COLUMNS;
        }
        let starts_line = |unit: char| !self.ends_line(unit) && unit != char::from(CTRL_Z);
        let next_units = self.units(bytes.get(self.unit_length()..).unwrap_or_default());
        let last = self
            .units(bytes)
            .zip(next_units)
            .rposition(|(unit, next)| self.ends_line(unit) && starts_line(next));
        last.map_or(0, |index| (index + 1) * self.unit_length())
    }

    /// The characters of whole lines, with their line ends as they are, and without a byte-order mark.
    pub(super) fn decode(self, bytes: &[u8]) -> Result<Cow<'_, str>, Malformed> {
        let ebcdic = |bytes| CodePage::CP037.decode_bytes(bytes);
        // DOS tools append a Ctrl-Z as a single byte, even to UTF-16 and EBCDIC.
        let unmarked = bytes.strip_suffix(&[CTRL_Z]).unwrap_or(bytes);
        let pairs = if bytes.len().is_multiple_of(2) { bytes } else { unmarked };
        let text = match self {
            Self::Utf8 => match str::from_utf8(bytes) {
                Ok(text) => text.into(),
                Err(_) => lines(bytes).map(utf8_or_latin1).collect::<String>().into(),
            },
            Self::Latin1 => lines(bytes).map(latin1_or_utf8).collect::<String>().into(),
            Self::MarkedUtf8 => strictly(UTF_8, bytes)?,
            Self::Utf16Le => strictly(UTF_16LE, pairs)?,
            Self::Utf16Be => strictly(UTF_16BE, pairs)?,
            Self::EbcdicLines => ebcdic(unmarked).replace(NEXT_LINE, "\n").into(),
            Self::EbcdicCards => unmarked
                .chunks(Card::COLUMNS)
                .map(|card| ebcdic(card).trim_end_matches(' ').to_owned() + "\n")
                .collect(),
        };
        Ok(without_marks(text))
    }
}

/// One line as it was typed or pasted, in UTF-8 or else Latin-1, without its end.
pub fn decode_line(line: &[u8]) -> String {
    without_marks(utf8_or_latin1(line)).trim_end_matches(['\n', '\r']).to_owned()
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r'))
}

fn utf8_or_latin1(line: &[u8]) -> Cow<'_, str> {
    str::from_utf8(line).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Cow::from)
}

/// Files that were joined may differ from line to line. Latin-1 that is UTF-8 by chance spells strange letters.
fn latin1_or_utf8(line: &[u8]) -> Cow<'_, str> {
    match str::from_utf8(line) {
        Ok(text) if !WINDOWS_1252.encode(text.trim_start_matches(BYTE_ORDER_MARK)).2 => text.into(),
        _ => WINDOWS_1252.decode_without_bom_handling(line).0,
    }
}

fn strictly<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Result<Cow<'a, str>, Malformed> {
    let (text, is_malformed) = encoding.decode_without_bom_handling(bytes);
    match text.split_once(char::REPLACEMENT_CHARACTER) {
        Some((before, _)) if is_malformed => {
            Err(Malformed { before: before.into(), encoding: encoding.name() })
        }
        _ => Ok(text),
    }
}

/// Drops the byte-order mark at the start of any line, since files that were joined have one each.
fn without_marks(text: Cow<'_, str>) -> Cow<'_, str> {
    if !text.contains(BYTE_ORDER_MARK) {
        return text;
    }
    text.split_inclusive(['\n', '\r']).map(|line| line.trim_start_matches(BYTE_ORDER_MARK)).collect()
}
