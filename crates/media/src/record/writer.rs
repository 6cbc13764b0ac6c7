//! Writing records to a plain file.

use std::io::Write;

use s360_codes::CodePage;

use super::{Framing, Mode, WORD, word_for};
use crate::{Error, Fault};

/// The longest block that a block word counts.
const LONGEST_BLOCK: usize = i16::MAX as usize;

enum Style {
    Lines { mode: Mode, page: CodePage },
    Bytes(Framing),
}

/// A plain file of records, being written. [`Self::finish`] writes the last of them.
pub struct RecordWriter<'a> {
    name: &'a str,
    output: &'a mut dyn Write,
    style: Style,
    /// What has not been written yet: a record, or with block words the records of a block.
    pending: Vec<u8>,
}

impl<'a> RecordWriter<'a> {
    /// A writer of the records' own bytes. `name` stands for `output` in messages.
    pub fn of_bytes(name: &'a str, output: &'a mut dyn Write, framing: Framing) -> Self {
        Self { name, output, style: Style::Bytes(framing), pending: Vec::new() }
    }

    /// A writer of a line for each record. Fixed records lose their trailing blanks.
    pub fn of_text(name: &'a str, output: &'a mut dyn Write, mode: Mode, page: CodePage) -> Self {
        Self { name, output, style: Style::Lines { mode, page }, pending: Vec::new() }
    }

    /// Writes a record, in a new block if that is asked for or needed. The inner error is the
    /// reason why the file cannot hold this record.
    pub fn write(&mut self, record: &[u8], new_block: bool) -> Result<Result<(), String>, Error> {
        let blocked = matches!(self.style, Style::Bytes(Framing::BlockWords));
        if new_block || !blocked || 2 * WORD + self.pending.len() + record.len() > LONGEST_BLOCK {
            self.flush()?;
        }
        match self.style {
            Style::Lines { mode, page } => {
                return Ok(line(record, mode, page).map(|line| self.pending = line.into()));
            }
            Style::Bytes(Framing::Fixed(_)) => {}
            Style::Bytes(_) => match word_for(record.len())
                .filter(|_| !blocked || 2 * WORD + record.len() <= LONGEST_BLOCK)
            {
                Some(word) => self.pending.extend(word),
                None => {
                    return Ok(Err(format!("its {} bytes are too many for its word to count", record.len())));
                }
            },
        }
        self.pending.extend_from_slice(record);
        Ok(Ok(()))
    }

    fn flush(&mut self) -> Result<(), Error> {
        if matches!(self.style, Style::Bytes(Framing::BlockWords)) && !self.pending.is_empty() {
            self.pending.splice(..0, word_for(self.pending.len()).unwrap_or_default());
        }
        self.output.write_all(&self.pending).map_err(|error| Fault::Host(error).on(self.name))?;
        self.pending.clear();
        Ok(())
    }

    /// Ends the file.
    pub fn finish(mut self) -> Result<(), Error> {
        self.flush()
    }
}

fn line(record: &[u8], mode: Mode, page: CodePage) -> Result<String, String> {
    if let Some(index) = record.iter().position(|&byte| page.graphic(byte).is_none()) {
        return Err(format!(
            "column {} holds {:02X}, which text would lose; write bytes instead",
            index + 1,
            record[index]
        ));
    }
    let line = page.decode_bytes(record);
    Ok(if mode == Mode::Fixed { line.trim_end_matches(' ').to_owned() } else { line } + "\n")
}
