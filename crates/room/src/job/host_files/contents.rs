//! Sequential files as the host has them, and as the runtime wants them.

use std::borrow::Cow;

use s360_codes::CodePage;
use s360_media::{Mode, RecordFormat, RecordReader, WORD, word_for};
use s360_source::decode_text;

use super::Refusal;
use super::request::{OpenRequest, RecordKind};

/// How much of a file tells its form.
pub(super) const SAMPLE: usize = 1 << 16;
/// The end of a line for the runtime, whatever the code page.
const LINE_FEED: u8 = 0x25;
/// The bytes below X'80' that are common characters in EBCDIC.
const EBCDIC_PUNCTUATION: &[u8] = b"@JKLMNOPZ[\\]^_`ajklmnoyz{|}~\x7F";

/// How a host file holds a sequential file. It is written back in the form in which it was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Representation {
    /// The runtime's bytes.
    Bytes,
    /// A character for each of them, with lines ended thus.
    Characters(&'static str),
    /// A line for each record, ended thus.
    Lines(&'static str),
}

impl Representation {
    /// The form of a file that starts with `sample`.
    pub(super) fn of(kind: RecordKind, sample: &[u8]) -> Self {
        let line_end = if sample.windows(2).any(|pair| pair == b"\r\n") { "\r\n" } else { "\n" };
        match kind {
            RecordKind::Lines => Self::Characters(line_end),
            RecordKind::Fixed if is_text(sample) && !sample.contains(&b'\n') => Self::Characters(line_end),
            RecordKind::Fixed | RecordKind::Varying if is_text(sample) => Self::Lines(line_end),
            _ => Self::Bytes,
        }
    }

    /// The runtime's bytes for a host file.
    pub(super) fn read(
        self,
        file: Vec<u8>,
        request: &OpenRequest,
        page: CodePage,
    ) -> Result<Vec<u8>, Refusal> {
        match self {
            Self::Bytes if request.kind == RecordKind::Varying => check_words(&file).map(|()| file),
            Self::Bytes => Ok(file),
            Self::Characters(_) => encode(&text(&file)?, page),
            Self::Lines(_) => records(&file, request, page).map_err(|error| Refusal::conflict(error.fault)),
        }
    }

    /// The host's bytes for those of the runtime.
    pub(super) fn write<'a>(self, data: &'a [u8], request: &OpenRequest, page: CodePage) -> Cow<'a, [u8]> {
        let mut text = String::new();
        match self {
            Self::Bytes => return data.into(),
            Self::Characters(end) => text = decode(data, page).replace('\n', end),
            Self::Lines(end) => {
                let mut rest = data;
                while let Some((record, after)) = split_record(rest, request) {
                    text.extend([decode(record, page).trim_end_matches(' '), end]);
                    rest = after;
                }
            }
        }
        text.into_bytes().into()
    }
}

/// Whether bytes are the host's characters rather than EBCDIC, whose letters and digits are all high.
fn is_text(sample: &[u8]) -> bool {
    let count = |test: fn(&u8) -> bool| sample.iter().filter(|byte| test(byte)).count();
    let controls = count(|byte| *byte < b' ' && !byte.is_ascii_whitespace());
    let telling = count(|byte| byte.is_ascii() && !EBCDIC_PUNCTUATION.contains(byte));
    controls == 0 && 2 * telling > count(|byte| !byte.is_ascii())
}

/// UTF-8 is taken as it is, since a program may write any byte in a line.
fn text(file: &[u8]) -> Result<String, Refusal> {
    match str::from_utf8(file) {
        Ok(text) => Ok(text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n")),
        Err(_) => decode_text(file).map_err(Refusal::conflict),
    }
}

/// Exchanges the code page's line feed and the runtime's, which are mostly the same.
fn swap_line_feed(byte: u8, page: CodePage) -> u8 {
    match page.encode('\n') {
        Some(own) if byte == own => LINE_FEED,
        Some(own) if byte == LINE_FEED => own,
        _ => byte,
    }
}

fn encode(text: &str, page: CodePage) -> Result<Vec<u8>, Refusal> {
    let unmapped = |at: usize, character: char| {
        let (line, code) = (text[..at].matches('\n').count() + 1, u32::from(character));
        Refusal::unusable(format!("line {line}: code page {page} has no {character:?} (U+{code:04X})"))
    };
    let byte =
        |(at, it)| page.encode(it).map(|byte| swap_line_feed(byte, page)).ok_or_else(|| unmapped(at, it));
    text.char_indices().map(byte).collect()
}

fn decode(data: &[u8], page: CodePage) -> String {
    data.iter().map(|&byte| page.decode(swap_line_feed(byte, page))).collect()
}

fn records(text: &[u8], request: &OpenRequest, page: CodePage) -> Result<Vec<u8>, s360_media::Error> {
    let mode = if request.kind == RecordKind::Varying { Mode::Variable } else { Mode::Fixed };
    let mut lines = RecordReader::of_text("", text, RecordFormat::unblocked(mode, request.record), page)?;
    let mut data = Vec::new();
    while let Some(line) = lines.next_record()? {
        if mode == Mode::Variable {
            data.extend(word_for(line.bytes.len()).unwrap_or_default());
        }
        data.extend(line.bytes);
    }
    Ok(data)
}

/// The first record, and what follows it.
fn split_record<'a>(data: &'a [u8], request: &OpenRequest) -> Option<(&'a [u8], &'a [u8])> {
    match request.kind {
        RecordKind::Varying => split_varying(data),
        _ => data.split_at_checked(request.record.max(1)),
    }
}

fn split_varying(data: &[u8]) -> Option<(&[u8], &[u8])> {
    let (&[high, low, 0, 0], rest) = data.split_first_chunk()? else { return None };
    rest.split_at_checked(usize::from(u16::from_be_bytes([high, low])).checked_sub(WORD)?)
}

fn check_words(file: &[u8]) -> Result<(), Refusal> {
    let rests = std::iter::successors(Some(file), |rest| Some(split_varying(rest)?.1));
    match rests.enumerate().last() {
        Some((index, rest)) if !rest.is_empty() => {
            let (record, offset) = (index + 1, file.len() - rest.len());
            let cause = "the program's records vary in length, but this has no word that gives it";
            Err(Refusal::conflict(format!("record {record}, at offset {offset}: {cause}")))
        }
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ebcdic_is_not_taken_for_text() {
        for record in ["    ", "*** -- ***", "Jo", "MÜLLER 42", "(+.,)"] {
            let bytes = CodePage::CP037.encode_str(record).unwrap();
            assert_eq!(Representation::of(RecordKind::Fixed, &bytes), Representation::Bytes, "{record}");
        }
        assert_eq!(
            Representation::of(RecordKind::Fixed, b"ANN 042BOB 007"),
            Representation::Characters("\n")
        );
        assert_eq!(Representation::of(RecordKind::Fixed, b"M\xDCLLER 42\r\n"), Representation::Lines("\r\n"));
        assert_eq!(Representation::of(RecordKind::Binary, b"El"), Representation::Bytes);
    }

    #[test]
    fn every_byte_of_a_line_comes_back_in_every_code_page() {
        let data: Vec<u8> = (0..=255).collect();
        for page in CodePage::ALL {
            assert_eq!(encode(&text(decode(&data, page).as_bytes()).unwrap(), page).unwrap(), data, "{page}");
            assert_eq!(decode(&[LINE_FEED], page), "\n");
        }
    }
}
