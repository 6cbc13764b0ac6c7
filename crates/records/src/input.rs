//! Rows of values from CSV or JSON lines, told apart by content.

mod csv;
mod json;

use std::io::{self, BufRead, Cursor, Read};

use s360_source::TextReader;

use crate::{Plan, Row};

/// How much is searched for the header.
const START: usize = 4 << 20;

/// Why rows cannot be read.
#[derive(Debug, thiserror::Error)]
pub enum InputError {
    /// The host failed, or the input is not text.
    #[error(transparent)]
    Read(#[from] io::Error),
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
    pub fn new(plan: &'a Plan, input: impl Read + 'a) -> Result<Self, InputError> {
        let (mut text, mut head) = (TextReader::new(input), String::new());
        while head.len() < START && text.read_line(&mut head)? > 0 {}
        let input: Box<dyn BufRead> = Box::new(Cursor::new(head.clone()).chain(text));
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
