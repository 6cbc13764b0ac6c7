//! Sequential files as the host has them, and as the runtime wants them.

use std::borrow::Cow;
use std::collections::VecDeque;

use s360_codes::CodePage;
use s360_media::{DeckError, Mode, Reading, RecordFormat, WORD, line_record, word_for};
use s360_source::{Hint, SAMPLE, TextForm, Verdict, Wrapper, judge};

use super::host_file::HostFile;
use super::keyed;
use super::refusal::Refusal;
use super::request::RecordKind;
use crate::job::librarian::NOW_RECORDS;

/// The end of a line for the runtime, whatever the code page.
const LINE_FEED: u8 = 0x25;
const RETURN: u8 = 0x0D;
pub(super) const WORDLESS: &str = "the program's records vary in length, but this has no word that gives it";
const FORM_FEED: char = '\x0C';
const ESCAPE: char = '\x1B';
/// How many of the judge's verdicts are remembered.
const VERDICTS: usize = 8;

/// How a host file holds a sequential file. It is written back in the form in which it was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Representation {
    /// The runtime's bytes.
    Bytes,
    /// A character for each of them.
    Characters(TextForm),
    /// A line for each record.
    Lines(TextForm),
}

/// That, and all else that a translation depends on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Form {
    pub(super) representation: Representation,
    pub(super) kind: RecordKind,
    /// The length of the longest record.
    pub(super) record: usize,
    pub(super) page: CodePage,
}

/// The judge of text, for programs that open the same files again and again.
#[derive(Debug, Default)]
pub(super) struct Judge(VecDeque<(Vec<u8>, Hint, Verdict)>);

impl Judge {
    pub(super) fn verdict(&mut self, sample: &[u8], hint: Hint) -> Verdict {
        if let Some((.., verdict)) = self.0.iter().find(|known| known.1 == hint && known.0 == sample) {
            return *verdict;
        }
        let verdict = judge(sample, hint);
        self.0.truncate(VERDICTS - 1);
        self.0.push_front((sample.to_vec(), hint, verdict));
        verdict
    }
}

/// The start of a file, by which it is judged.
pub(super) fn sample(file: &mut HostFile) -> Result<Vec<u8>, Refusal> {
    let length = file.length()?;
    file.read(0..length.min(SAMPLE as u64))
}

impl Form {
    /// The form of a file that is empty.
    pub(super) fn new(kind: RecordKind, record: usize, page: CodePage) -> Self {
        let representation = match kind {
            RecordKind::Lines => Representation::Characters(TextForm::PLAIN),
            _ => Representation::Bytes,
        };
        Self { representation, kind, record: record.max(1), page }
    }

    /// Takes the form that a file has, and gives what to say if it could have another.
    pub(super) fn judge(
        &mut self,
        file: &mut HostFile,
        judge: &mut Judge,
    ) -> Result<Option<String>, Refusal> {
        let (sample, length) = (sample(file)?, file.length()?);
        *self = Self::new(self.kind, self.record, self.page);
        let marked = Reading::marked(&*file.files, &file.path, &sample);
        let hint = match self.kind {
            RecordKind::Lines | RecordKind::Fixed | RecordKind::Varying
                if let Some(Reading::Text(text)) = marked =>
            {
                self.representation = self.as_text(&sample, text);
                return Ok(None);
            }
            RecordKind::Fixed | RecordKind::Binary if marked.is_some() => return Ok(None),
            _ if keyed::is_keyed(&sample) => {
                return Err(Refusal::conflict("it is a relative or indexed file, not a sequential one"));
            }
            RecordKind::Lines => {
                let text = TextForm::of_lines(&sample).map_err(Refusal::conflict)?;
                self.representation = Representation::Characters(text);
                return Ok(None);
            }
            RecordKind::Fixed if length.is_multiple_of(self.record as u64) => Hint::ProgramRecords,
            // No text starts with a record's word, which ends in two zeros.
            RecordKind::Varying if matches!(sample[..], [_, _, 0, 0, ..]) => {
                return check_words(&sample, length).map(|()| None);
            }
            RecordKind::Fixed | RecordKind::Varying => Hint::None,
            RecordKind::Binary | RecordKind::Keyed | RecordKind::Work => return Ok(None),
        };
        let verdict = judge.verdict(&sample, hint);
        if sample.is_empty() {
            return Ok(None);
        }
        if verdict.is_text {
            Wrapper::of(&sample).map_or(Ok(()), |wrapper| Err(Refusal::conflict(wrapper)))?;
            let (encoding, line_end) = (verdict.encoding, verdict.encoding.line_end(&sample).unwrap_or("\n"));
            self.representation = self.as_text(&sample, TextForm { encoding, line_end, ..TextForm::PLAIN });
        } else if self.kind == RecordKind::Varying {
            check_words(&sample, length)?;
        }
        Ok(verdict.doubt("give the file's record a COMP or COMP-3 item"))
    }

    fn as_text(self, sample: &[u8], text: TextForm) -> Representation {
        match self.kind {
            RecordKind::Lines => Representation::Characters(text),
            RecordKind::Fixed if text.encoding.line_end(sample).is_none() => Representation::Characters(text),
            _ => Representation::Lines(text),
        }
    }

    pub(super) fn text(self) -> Option<TextForm> {
        match self.representation {
            Representation::Bytes => None,
            Representation::Characters(text) | Representation::Lines(text) => Some(text),
        }
    }

    /// The runtime's bytes for a piece of the host's file that follows so many lines, and its own count of lines.
    pub(super) fn read(self, piece: &[u8], lines: usize, is_last: bool) -> Result<(Vec<u8>, usize), Refusal> {
        match self.representation {
            Representation::Bytes => Ok((piece.to_vec(), 0)),
            Representation::Characters(form) => {
                let mut text = form.verbatim(piece, lines, is_last).map_err(Refusal::conflict)?;
                // A connector that extends the file will supply the same line end.
                if is_last && self.kind == RecordKind::Lines && !text.is_empty() && !text.ends_with('\n') {
                    text.push('\n');
                }
                Ok((encode(&text, lines, self.page)?, count_lines(&text)))
            }
            Representation::Lines(form) => {
                let text = form.clean(piece, lines, is_last).map_err(Refusal::conflict)?;
                Ok((self.records(&text, lines)?, count_lines(&text)))
            }
        }
    }

    fn records(self, text: &str, lines: usize) -> Result<Vec<u8>, Refusal> {
        let mode = if self.kind == RecordKind::Varying { Mode::Variable } else { Mode::Fixed };
        let mut data = Vec::new();
        for (line, number) in text.lines().zip(lines + 1..) {
            let record = line_record(line, RecordFormat::unblocked(mode, self.record), self.page).map_err(
                |(column, cause)| Refusal::conflict(DeckError::Line { line: number, column, cause }),
            )?;
            if mode == Mode::Variable {
                data.extend(word_for(record.len()).unwrap_or_default());
            }
            data.extend(record);
        }
        Ok(data)
    }

    /// The host's bytes for those of the runtime, and how many of those are used: all but the start of a record.
    pub(super) fn write(self, data: &[u8]) -> Result<(Cow<'_, [u8]>, usize), Refusal> {
        let (form, text, used) = match self.representation {
            Representation::Bytes => return Ok((data.into(), data.len())),
            Representation::Characters(form) => (form, decode(data, self.page), data.len()),
            Representation::Lines(form) => {
                let (mut text, mut rest) = (String::new(), data);
                while let Some((record, after)) = self.split_record(rest) {
                    let line = decode(record, self.page);
                    // The blanks of a record that varies are part of its length.
                    let line =
                        if self.kind == RecordKind::Varying { &line } else { line.trim_end_matches(' ') };
                    text.extend([line, "\n"]);
                    rest = after;
                }
                (form, text, data.len() - rest.len())
            }
        };
        let cause = "its encoding lacks one of its characters";
        Ok((form.encode(&text).ok_or_else(|| Refusal::unusable(cause))?.into(), used))
    }

    /// Whether bytes of records are such characters as belong in a text.
    pub(super) fn allows(self, bytes: &[u8]) -> bool {
        let is_kept = |it: char| !it.is_control() || matches!(it, FORM_FEED | ESCAPE);
        self.kind == RecordKind::Lines || decode(bytes, self.page).chars().all(is_kept)
    }

    /// Whether the runtime's bytes would be read back as they are written.
    pub(super) fn keeps(self, data: &[u8]) -> bool {
        if self.kind == RecordKind::Lines && self.text() == Some(TextForm::PLAIN) {
            return !data.contains(&RETURN) || !data.windows(2).any(|pair| pair == [RETURN, LINE_FEED]);
        }
        let Ok((bytes, used)) = self.write(data) else { return false };
        self.read(&bytes, 0, false).is_ok_and(|(read, _)| read == data[..used])
    }

    /// How many of the runtime's bytes are whole records, if it allows and keeps all of those.
    pub(super) fn holds_records(self, data: &[u8]) -> Option<usize> {
        let used = match self.kind {
            RecordKind::Lines => {
                let unended = data.strip_suffix(&[RETURN]).unwrap_or(data).len();
                data.iter().rposition(|&byte| byte == LINE_FEED).map_or(unended, |last| last + 1)
            }
            _ => {
                let mut rest = data;
                while let Some((record, after)) = self.split_record(rest) {
                    rest = self.allows(record).then_some(after)?;
                }
                data.len() - rest.len()
            }
        };
        self.keeps(&data[..used]).then_some(used)
    }

    /// The form that holds any record, and what to say of a file that has had to take it.
    pub(super) fn widest(self) -> (Self, &'static str) {
        let widest = Self::new(self.kind, self.record, self.page);
        let Some(old) = self.text().filter(|_| self.kind == RecordKind::Lines) else {
            return (widest, NOW_RECORDS);
        };
        let text = match old.line_end {
            "\r\n" => TextForm { line_end: old.line_end, ..TextForm::PLAIN },
            _ => TextForm { keeps_returns: true, ..TextForm::PLAIN },
        };
        let notice = if old.encoding == text.encoding {
            "its lines now end in a line feed alone, since a record with a carriage return has been written"
        } else {
            "it is now UTF-8, since it could not hold a record that has been written"
        };
        (Self { representation: Representation::Characters(text), ..widest }, notice)
    }

    /// Whether it is that form already.
    pub(super) fn is_widest(self) -> bool {
        self.representation == self.widest().0.representation
    }

    /// The first record, and what follows it.
    fn split_record(self, data: &[u8]) -> Option<(&[u8], &[u8])> {
        match self.kind {
            RecordKind::Varying => data.get(WORD..)?.split_at_checked(length_in_word(data)? - WORD),
            _ => data.split_at_checked(self.record),
        }
    }
}

fn count_lines(text: &str) -> usize {
    text.bytes().filter(|&byte| byte == b'\n').count()
}

/// Exchanges the code page's line feed and the runtime's, which are mostly the same.
fn line_feed_swap(page: CodePage) -> impl Fn(u8) -> u8 {
    let own = page.encode('\n').unwrap_or(LINE_FEED);
    move |byte| match byte {
        _ if byte == own => LINE_FEED,
        LINE_FEED => own,
        _ => byte,
    }
}

fn encode(text: &str, lines: usize, page: CodePage) -> Result<Vec<u8>, Refusal> {
    let (swap, mut data) = (line_feed_swap(page), Vec::with_capacity(text.len()));
    for (at, character) in text.char_indices() {
        let Some(byte) = page.encode(character) else {
            let (line, code) = (lines + count_lines(&text[..at]) + 1, u32::from(character));
            let cause = format!("line {line}: code page {page} has no {character:?} (U+{code:04X})");
            return Err(Refusal::unusable(cause));
        };
        data.push(swap(byte));
    }
    Ok(data)
}

fn decode(data: &[u8], page: CodePage) -> String {
    let swap = line_feed_swap(page);
    data.iter().map(|&byte| page.decode(swap(byte))).collect()
}

/// The length of a record with its word, if the bytes begin with such a word.
fn length_in_word(data: &[u8]) -> Option<usize> {
    let &[high, low, 0, 0] = data.first_chunk()? else { return None };
    Some(usize::from(u16::from_be_bytes([high, low]))).filter(|&length| length >= WORD)
}

/// Follows the words of the records that begin in a file's start. The runtime checks the later ones.
fn check_words(sample: &[u8], length: u64) -> Result<(), Refusal> {
    let last = if (sample.len() as u64) < length { sample.len() - WORD } else { sample.len() };
    let (mut record, mut offset) = (1, 0);
    while offset < last {
        let end = length_in_word(&sample[offset..]).map(|whole| offset + whole);
        offset = end
            .filter(|&end| end as u64 <= length)
            .ok_or_else(|| Refusal::conflict(format!("record {record}, at offset {offset}: {WORDLESS}")))?;
        record += 1;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::path::Path;
    use std::sync::Arc;

    use s360_media::MemoryFiles;

    use super::super::host_file::Hold;
    use super::*;

    fn shape(kind: RecordKind, record: usize, bytes: &[u8]) -> (&'static str, &'static str) {
        let mut file = HostFile::new(Arc::new(MemoryFiles::default()), Path::new("f"), Hold::Read);
        let mut form = Form::new(kind, record, CodePage::CP037);
        file.bytes = Box::new(bytes.to_vec());
        form.judge(&mut file, &mut Judge::default()).unwrap();
        match form.representation {
            Representation::Bytes => ("bytes", ""),
            Representation::Characters(text) => ("characters", text.line_end),
            Representation::Lines(text) => ("lines", text.line_end),
        }
    }

    #[test]
    fn the_representation_follows_the_judge() {
        assert_eq!(shape(RecordKind::Fixed, 7, b"ANN 042BOB 007"), ("characters", "\n"));
        assert_eq!(shape(RecordKind::Fixed, 7, b"ANN"), ("characters", "\n"));
        assert_eq!(shape(RecordKind::Varying, 6, b"\0\x0A\0\0 $#$#,"), ("bytes", ""));
        assert_eq!(shape(RecordKind::Fixed, 11, b"M\xDCLLER 42\r\n"), ("lines", "\r\n"));
        assert_eq!(shape(RecordKind::Binary, 2, b"El"), ("bytes", ""));
        let ebcdic_line = CodePage::CP037.encode_str("ANN 042\n").unwrap();
        assert_eq!(shape(RecordKind::Fixed, 7, &ebcdic_line), ("lines", "\n"));
        assert_eq!(shape(RecordKind::Fixed, 8, &ebcdic_line), ("bytes", ""));
    }

    #[test]
    fn every_byte_of_a_line_comes_back_in_every_code_page() {
        let data: Vec<u8> = (0..=255).chain([LINE_FEED]).collect();
        for page in CodePage::ALL {
            let form = Form::new(RecordKind::Lines, 1, page);
            assert_eq!(form.read(&form.write(&data).unwrap().0, 0, true).unwrap().0, data, "{page}");
            assert_eq!(decode(&[LINE_FEED], page), "\n");
        }
    }
}
