//! From the bytes of a file to clean text, whatever machine or editor wrote it.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use s360_codes::CodePage;

/// The largest text, in bytes: some three million cards.
const LONGEST: usize = 256 << 20;
/// How much of a file is looked at to tell its encoding.
const SAMPLE: usize = 4096;
const CARD: usize = 80;
const CTRL_Z: char = '\x1a';
const NEXT_LINE: char = '\u{85}';

/// Why some bytes are not a text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TextError {
    /// Too many bytes.
    #[error("it is larger than {} MB, the limit for a text file", LONGEST >> 20)]
    TooLarge,
    /// An archive, and its kind.
    #[error("it is a {0} archive; unpack it first")]
    Archive(&'static str),
    /// Bytes that the file's own encoding does not allow.
    #[error("line {line} is not valid {encoding}, as the rest of the file is; save it again in one encoding")]
    Malformed {
        /// The line, from 1.
        line: usize,
        /// The encoding's name.
        encoding: &'static str,
    },
    /// A zero byte, which no text holds.
    #[error("it is not text: line {line} holds a zero byte")]
    Binary {
        /// The line, from 1.
        line: usize,
    },
}

/// Decodes UTF-8, UTF-16, Latin-1 or EBCDIC (in lines or as 80-byte cards), told apart by content.
///
/// Every line end becomes a line feed. A byte-order mark and a closing Ctrl-Z are dropped.
pub fn decode_text(bytes: &[u8]) -> Result<String, TextError> {
    if bytes.len() > LONGEST {
        return Err(TextError::TooLarge);
    }
    if let Some(kind) = archive_kind(bytes) {
        return Err(TextError::Archive(kind));
    }
    let text = with_line_feeds(characters(bytes)?);
    match text.find('\0') {
        Some(at) => Err(TextError::Binary { line: line_at(&text, at) }),
        None => Ok(text),
    }
}

fn archive_kind(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [b'P', b'K', 3, 4, ..] => Some("zip"),
        [0x1F, 0x8B, 8, ..] => Some("gzip"),
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => Some("bzip2"),
        [0xFD, b'7', b'z', b'X', b'Z', ..] => Some("xz"),
        _ => None,
    }
}

fn characters(bytes: &[u8]) -> Result<Cow<'_, str>, TextError> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    if let Some((encoding, mark)) = Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf16(sample)?, 0))) {
        return strictly(encoding, &bytes[mark..]);
    }
    if is_ebcdic(sample) {
        return Ok(from_ebcdic(bytes).into());
    }
    // Windows-1252 is Latin-1 with the typographic quotes, which the readers then name.
    Ok(str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::from))
}

fn strictly<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Result<Cow<'a, str>, TextError> {
    // DOS tools append a Ctrl-Z as a single byte, even to UTF-16.
    let bytes = if bytes.len() % 2 == 1 { bytes.strip_suffix(b"\x1a").unwrap_or(bytes) } else { bytes };
    let (text, malformed) = encoding.decode_without_bom_handling(bytes);
    match text.find(char::REPLACEMENT_CHARACTER) {
        Some(at) if malformed => {
            Err(TextError::Malformed { line: line_at(&text, at), encoding: encoding.name() })
        }
        _ => Ok(text),
    }
}

/// UTF-16 of mostly Latin text has a zero in every other byte.
fn unmarked_utf16(sample: &[u8]) -> Option<&'static Encoding> {
    let mostly_zero = |high: usize| {
        let units = sample.chunks_exact(2).filter(|unit| unit[high] == 0 && unit[1 - high] != 0).count();
        units * 5 > sample.len() * 2
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(high, _)| mostly_zero(high))
        .map(|(_, encoding)| encoding)
}

/// Whether more bytes are letters, digits and blanks in EBCDIC than in ASCII.
fn is_ebcdic(sample: &[u8]) -> bool {
    let plain = |c: char| c == ' ' || c.is_ascii_alphanumeric();
    let as_ascii = sample.iter().filter(|&&byte| plain(byte.into()) || byte == b'\n').count();
    let as_ebcdic = sample.iter().filter(|&&byte| plain(CodePage::CP037.decode(byte))).count();
    // The sample may end in the middle of a character.
    let utf8 = str::from_utf8(sample).map_or_else(|error| error.error_len().is_none(), |_| true);
    !utf8 && as_ebcdic > as_ascii && as_ebcdic * 2 >= sample.len()
}

fn from_ebcdic(bytes: &[u8]) -> String {
    let decode = |bytes: &[u8]| bytes.iter().map(|&byte| CodePage::CP037.decode(byte)).collect::<String>();
    let text = decode(bytes);
    if text.contains(['\n', '\r', NEXT_LINE]) {
        return text.replace("\r\u{85}", "\n").replace(NEXT_LINE, "\n");
    }
    bytes.chunks(CARD).map(|card| decode(card).trim_end_matches(' ').to_owned() + "\n").collect()
}

fn with_line_feeds(text: Cow<'_, str>) -> String {
    let mut text = if text.contains('\r') {
        text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.into_owned()
    };
    let body = text.trim_end_matches('\n');
    if body.ends_with(CTRL_Z) {
        text.truncate(body.trim_end_matches(CTRL_Z).len());
    }
    text
}

fn line_at(text: &str, offset: usize) -> usize {
    text[..offset].matches('\n').count() + 1
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "IF A ¬= 1\nSTOP RUN.\n";

    fn ebcdic(text: &str) -> Vec<u8> {
        text.chars().map(|c| CodePage::CP037.encode(c).unwrap()).collect()
    }

    #[test]
    fn every_form_gives_the_clean_text() {
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let marked = format!("\u{FEFF}{CLEAN}");
        let forms: [Vec<u8>; 11] = [
            CLEAN.into(),
            marked.clone().into(),
            CLEAN.replace('\n', "\r\n").into(),
            CLEAN.replace('\n', "\r").into(),
            format!("{CLEAN}\x1a").into(),
            CLEAN.chars().map(|c| c as u8).collect(),
            utf16(&marked, u16::to_be_bytes),
            utf16(CLEAN, u16::to_le_bytes),
            ebcdic(CLEAN),
            ebcdic(&CLEAN.replace('\n', "\u{85}")),
            ebcdic(&format!("{:80}{:80}", "IF A ¬= 1", "STOP RUN.")),
        ];
        for form in forms {
            assert_eq!(decode_text(&form).as_deref(), Ok(CLEAN), "{form:02X?}");
        }
    }

    #[test]
    fn at_signs_are_not_ebcdic_blanks() {
        assert_eq!(decode_text(b"@@@@@@@@A").as_deref(), Ok("@@@@@@@@A"));
    }

    #[test]
    fn what_is_not_text_is_refused() {
        assert_eq!(decode_text(b"PK\x03\x04rest"), Err(TextError::Archive("zip")));
        assert_eq!(decode_text(b"ONE\nTWO\0\0\0"), Err(TextError::Binary { line: 2 }));
        assert_eq!(
            decode_text(b"\xEF\xBB\xBFA\n\xFF"),
            Err(TextError::Malformed { line: 2, encoding: "UTF-8" })
        );
    }
}
