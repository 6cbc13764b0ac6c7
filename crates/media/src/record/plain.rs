//! Records in plain host files, which have no gaps to mark their blocks.

use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;

use s360_codes::{BLANK, CodePage};
use s360_source::{Hint, SAMPLE, TextError, Wrapper, decode_text, judge};
use serde::Deserialize;

use super::{Cut, Mode, RecordFormat, RecordReader, WORD, block_word, is_variable_block, record_word};
use crate::deck::text_record;
use crate::{DeckError, Error, Fault, Files, Found, LARGEST_WHOLE_FILE, Reading, Tape, read_capped};

/// How much is read at a time.
const STRETCH: usize = 1 << 16;

/// How a plain file holds records.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Form {
    /// A line for each.
    Text,
    /// Their bytes, unchanged. Records that are not fixed stand behind their words.
    Bytes,
}

/// Where the records of a file of bytes begin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Framing {
    /// Every so many bytes.
    Fixed(usize),
    /// Each behind its record word.
    RecordWords,
    /// Each behind its record word, in blocks that are each behind a block word.
    BlockWords,
}

impl Framing {
    /// Which words a file of variable records has, to judge by its start.
    pub fn of_words(start: &[u8]) -> Self {
        let first = start.first_chunk().and_then(|&word| start.get(..block_word(word)?));
        if first.is_some_and(is_variable_block) { Self::BlockWords } else { Self::RecordWords }
    }

    fn read_block(self, input: &mut impl Read, block: &mut Vec<u8>) -> io::Result<()> {
        let length = match self {
            Self::Fixed(length) => STRETCH.next_multiple_of(length.max(1)),
            _ => WORD,
        };
        input.take(length as u64).read_to_end(block)?;
        let whole = match (self, block.first_chunk()) {
            (Self::RecordWords, Some(&word)) => record_word(word),
            (Self::BlockWords, Some(&word)) => block_word(word).unwrap_or(0).min(Tape::LONGEST_BLOCK),
            _ => 0,
        };
        input.take(whole.saturating_sub(WORD) as u64).read_to_end(block).map(drop)
    }
}

impl<'a> RecordReader<'a> {
    /// The records of a stream of bytes.
    pub fn of_bytes(name: &str, input: impl Read + 'a, framing: Framing) -> Self {
        let cut = match framing {
            Framing::Fixed(length) => Cut::Every(length.max(1)),
            Framing::RecordWords => Cut::RecordWords,
            Framing::BlockWords => Cut::BlockWord,
        };
        let (mut input, file) = (BufReader::with_capacity(STRETCH, input), name.to_owned());
        let mut reader = Self::new(name, cut, move |block| {
            framing.read_block(&mut input, block).map_err(|error| Fault::Host(error).on(&file))?;
            Ok(if block.is_empty() { Found::End } else { Found::Block })
        });
        reader.has_gaps = false;
        reader
    }

    /// The lines of a text as records. Fixed records are filled with blanks; nothing is ever cut.
    pub fn of_text(
        name: &str,
        input: impl Read,
        format: RecordFormat,
        page: CodePage,
    ) -> Result<Self, Error> {
        let bytes = read_capped(input, LARGEST_WHOLE_FILE).map_err(|error| Fault::Host(error).on(name))?;
        let text = bytes.ok_or(TextError::TooLarge).and_then(|bytes| decode_text(&bytes));
        let text = text.map_err(|error| Fault::Deck(error.into()).on(name))?;
        let (file, mut at, mut number) = (name.to_owned(), 0, 0);
        let mut reader = Self::new(name, Cut::Whole, move |record| {
            let Some(line) = text.get(at..).and_then(|rest| rest.lines().next()) else {
                return Ok(Found::End);
            };
            (at, number) = (at + line.len() + 1, number + 1);
            *record = line_record(line, format, page).map_err(|(column, cause)| {
                Fault::Deck(DeckError::Line { line: number, column, cause }).on(&file)
            })?;
            Ok(Found::Block)
        });
        reader.form = Form::Text;
        Ok(reader)
    }

    /// The records of a plain file, whose content tells its form if none is given.
    pub fn host_file(
        files: &dyn Files,
        path: &Path,
        format: RecordFormat,
        form: Option<Form>,
        page: CodePage,
    ) -> Result<Self, Error> {
        let name = path.display().to_string();
        let (start, file, length) =
            open_with_start(files, path).map_err(|error| Fault::Host(error).on(&name))?;
        let marked = Reading::marked(files, path, &start);
        let form = form.or(marked.map(Reading::form));
        if let (Some(wrapper), None) = (Wrapper::of(&start), form) {
            return Err(
                Fault::Unrecognised { wanted: "a file of records", damage: Some(wrapper.into()) }.on(name)
            );
        }
        let (framing, whole) = match format.mode {
            Mode::Fixed => (Framing::Fixed(format.record), length.is_multiple_of(format.record as u64)),
            _ if marked == Some(Reading::Bytes) => (Framing::RecordWords, false),
            _ => (Framing::of_words(&start), false),
        };
        let verdict = form.is_none().then(|| judge(&start, Hint::of_length(whole)));
        let text = form == Some(Form::Text) || verdict.is_some_and(|verdict| verdict.is_text);
        let input = Cursor::new(start).chain(file);
        let mut reader = if text {
            Self::of_text(&name, input, format, page)?
        } else {
            Self::of_bytes(&name, input, framing)
        };
        reader.verdict = verdict;
        Ok(reader)
    }
}

/// A file's first bytes, the rest of it, and its length.
fn open_with_start(files: &dyn Files, path: &Path) -> io::Result<(Vec<u8>, Box<dyn Read>, u64)> {
    let (mut start, mut file) = (Vec::new(), files.read(path)?);
    (&mut file).take(SAMPLE as u64).read_to_end(&mut start)?;
    let length = files.metadata(path)?.length.max(start.len() as u64);
    Ok((start, file, length))
}

/// A line of text as a record, or the column and cause of the trouble.
pub fn line_record(line: &str, format: RecordFormat, page: CodePage) -> Result<Vec<u8>, (usize, String)> {
    let mut record = text_record(line, format.record, "record", page)?;
    let blanks = line.len() - line.trim_end_matches(' ').len();
    let length = if format.mode == Mode::Fixed { format.record } else { (record.len() + blanks).max(1) };
    record.resize(length.min(format.record), BLANK);
    Ok(record)
}
