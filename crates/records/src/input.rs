//! Rows of values from CSV or JSON lines, told apart by content.

mod csv;
mod json;

use std::io::{self, BufRead, BufReader, Cursor, Read};

use s360_source::{TextError, decode_text};

use crate::{Plan, Row};

/// Input up to this size is read whole, and may be in any encoding. More is streamed, as UTF-8 or Latin-1.
const WHOLE: usize = 16 << 20;
/// The longest line of a stream.
const LONGEST_LINE: u64 = 256 << 20;
/// How much is searched for the header.
const START: usize = 4 << 20;

/// Why rows cannot be read.
#[derive(Debug, thiserror::Error)]
pub enum InputError {
    /// The host failed.
    #[error(transparent)]
    Host(#[from] io::Error),
    /// The input is not text.
    #[error(transparent)]
    Text(#[from] TextError),
    /// No row can be read.
    #[error("{0}")]
    Unusable(String),
    /// This row cannot be read, but later ones may be.
    #[error("{0}")]
    Row(String),
}

enum Format<'a> {
    Csv(Box<csv::Rows<'a>>),
    Json(json::Rows<'a>),
}

/// Reads rows one at a time.
pub struct RowReader<'a> {
    format: Format<'a>,
    line: u64,
}

impl<'a> RowReader<'a> {
    /// Reads as far as the first row.
    pub fn new(plan: &'a Plan, mut input: impl Read + 'a) -> Result<Self, InputError> {
        let mut start = Vec::new();
        (&mut input).take(WHOLE as u64).read_to_end(&mut start)?;
        if start.len() < WHOLE {
            start = decode_text(&start)?.into();
        } else if start.contains(&0) {
            return Err(InputError::Unusable(format!(
                "text of more than {} MB must be UTF-8 or Latin-1",
                WHOLE >> 20
            )));
        } else if start.starts_with("\u{FEFF}".as_bytes()) {
            start.drain(.."\u{FEFF}".len());
        }
        let head = text_of(&start[..start.len().min(START)]).into_owned();
        let input: Box<dyn BufRead> =
            Box::new(BufReader::new(Lines { input: Cursor::new(start).chain(input), run: 0 }));
        let format = match head.trim_start().chars().next() {
            Some('{') | None => Format::Json(json::Rows::new(plan, input)),
            Some('[') if head.trim_start()[1..].trim_start().starts_with('{') => {
                return Err(InputError::Unusable(
                    "it is a JSON array; give one object to a line, as `jq -c '.[]'` does".into(),
                ));
            }
            Some(_) => Format::Csv(Box::new(csv::Rows::new(plan, &head, input)?)),
        };
        Ok(Self { format, line: 0 })
    }

    /// Fills `row` with the next row, and tells whether there was one.
    pub fn read(&mut self, row: &mut Row) -> Result<bool, InputError> {
        row.clear();
        match &mut self.format {
            Format::Csv(rows) => rows.read(row, &mut self.line),
            Format::Json(rows) => rows.read(row, &mut self.line),
        }
    }

    /// The line on which the last row began.
    pub fn line(&self) -> u64 {
        self.line
    }
}

fn text_of(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0, Into::into)
}

/// A stream that fails at a line without end, before that fills the memory.
struct Lines<R> {
    input: R,
    run: u64,
}

impl<R: Read> Read for Lines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        let has_end = buffer[..count].iter().any(|byte| matches!(byte, b'\n' | b'\r'));
        self.run = if has_end { 0 } else { self.run + count as u64 };
        if self.run > LONGEST_LINE {
            return Err(io::Error::other(format!("a line is longer than {} MB", LONGEST_LINE >> 20)));
        }
        Ok(count)
    }
}
