//! Gathering records into blocks.

use super::{Mode, Placed, RecordFormat, RecordReader, WORD, word_for};
use crate::{Error, Fault};

pub(crate) struct Blocker {
    format: RecordFormat,
    block: Vec<u8>,
}

impl Blocker {
    /// Passes all the records to `write` in blocks of a checked format.
    pub(crate) fn run(
        format: RecordFormat,
        records: &mut RecordReader,
        mut write: impl FnMut(&[u8]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (mut blocker, name) = (Self { format, block: Vec::new() }, records.name().to_owned());
        while let Some(record) = records.next_record()? {
            blocker.admit(&record).map_err(|fault| fault.on(&name))?;
            if !blocker.has_room_for(record.bytes) {
                blocker.flush(&mut write)?;
            }
            blocker.push(record.bytes);
        }
        blocker.flush(&mut write)
    }

    fn admit(&self, record: &Placed) -> Result<(), Fault> {
        let (RecordFormat { mode, record: longest, .. }, length) = (self.format, record.bytes.len());
        let rule = match mode {
            Mode::Fixed if length != longest => format!("each record must have {longest}"),
            Mode::Variable | Mode::Undefined if length > longest => format!("the longest may have {longest}"),
            Mode::Undefined if length == 0 => "a block cannot be empty".into(),
            _ => return Ok(()),
        };
        Err(record.fault(format!("it has {length} bytes, but {rule}")))
    }

    fn has_room_for(&self, record: &[u8]) -> bool {
        let word = if self.format.mode == Mode::Variable { WORD } else { 0 };
        self.format.is_blocked() && self.block.len() + word + record.len() <= self.format.block
    }

    fn push(&mut self, record: &[u8]) {
        if self.format.mode == Mode::Variable {
            self.block.resize(self.block.len().max(WORD), 0);
            self.block.extend(word_for(record.len()).unwrap_or_default());
        }
        self.block.extend_from_slice(record);
    }

    fn flush(&mut self, write: &mut impl FnMut(&[u8]) -> Result<(), Error>) -> Result<(), Error> {
        if self.block.is_empty() {
            return Ok(());
        }
        if self.format.mode == Mode::Variable {
            let word = word_for(self.block.len() - WORD).unwrap_or_default();
            self.block[..WORD].copy_from_slice(&word);
        }
        write(&self.block)?;
        self.block.clear();
        Ok(())
    }
}
