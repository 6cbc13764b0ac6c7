//! Sequential files as the host has them, and as the runtime wants them.

use std::borrow::Cow;

use s360_codes::CodePage;
use s360_media::{Mode, RecordFormat, RecordReader, WORD, word_for};
use s360_source::{Hint, decode_verbatim, judge};

use super::Refusal;
use super::request::{OpenRequest, RecordKind};

/// The end of a line for the runtime, whatever the code page.
const LINE_FEED: u8 = 0x25;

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
    /// The form of a file of `length` bytes that starts with `sample`, and what to say if it could have another.
    pub(super) fn of(kind: RecordKind, record: usize, sample: &[u8], length: u64) -> (Self, Option<String>) {
        let hint = match kind {
            RecordKind::Lines => Hint::ProgramLines,
            RecordKind::Fixed if length.is_multiple_of(record as u64) => Hint::ProgramRecords,
            // No text starts with a record's word, which ends in two zeros.
            RecordKind::Varying if split_varying(sample).is_some() => return (Self::Bytes, None),
            RecordKind::Fixed | RecordKind::Varying => Hint::None,
            RecordKind::Binary | RecordKind::Keyed | RecordKind::Work => return (Self::Bytes, None),
        };
        let verdict = judge(sample, hint);
        let representation = match (kind, verdict.encoding.line_end(sample)) {
            (RecordKind::Lines, end) => Self::Characters(end.unwrap_or("\n")),
            _ if !verdict.is_text || sample.is_empty() => Self::Bytes,
            (RecordKind::Fixed, None) => Self::Characters("\n"),
            (_, end) => Self::Lines(end.unwrap_or("\n")),
        };
        (representation, verdict.doubt("give the file's record a COMP or COMP-3 item"))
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
            Self::Characters(_) => encode(&decode_verbatim(&file).map_err(Refusal::conflict)?, page),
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
    fn the_representation_follows_the_judge() {
        let form = |kind, record, file: &[u8]| Representation::of(kind, record, file, file.len() as u64).0;
        assert_eq!(form(RecordKind::Fixed, 7, b"ANN 042BOB 007"), Representation::Characters("\n"));
        assert_eq!(form(RecordKind::Fixed, 7, b"ANN"), Representation::Characters("\n"));
        assert_eq!(form(RecordKind::Varying, 6, b"\0\x0A\0\0 $#$#,"), Representation::Bytes);
        assert_eq!(form(RecordKind::Fixed, 11, b"M\xDCLLER 42\r\n"), Representation::Lines("\r\n"));
        assert_eq!(form(RecordKind::Binary, 2, b"El"), Representation::Bytes);
        let ebcdic_line = CodePage::CP037.encode_str("ANN 042\n").unwrap();
        assert_eq!(form(RecordKind::Fixed, 7, &ebcdic_line), Representation::Lines("\n"));
        assert_eq!(form(RecordKind::Fixed, 8, &ebcdic_line), Representation::Bytes);
    }

    #[test]
    fn every_byte_of_a_line_comes_back_in_every_code_page() {
        let data: Vec<u8> = (0..=255).collect();
        for page in CodePage::ALL {
            assert_eq!(
                encode(&decode_verbatim(decode(&data, page).as_bytes()).unwrap(), page).unwrap(),
                data,
                "{page}"
            );
            assert_eq!(decode(&[LINE_FEED], page), "\n");
        }
    }
}
