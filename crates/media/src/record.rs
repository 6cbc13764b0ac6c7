//! Logical records: how they lie in blocks and in plain files.

mod blocker;
mod plain;
mod reader;
mod writer;

pub(crate) use blocker::Blocker;
pub use plain::{Form, Framing, line_record};
pub(crate) use reader::Cut;
pub use reader::{Placed, RecordReader};
use s360_codes::Card;
pub use writer::RecordWriter;

use crate::{Fault, Mode, Tape};

/// The bytes of a block word or a record word: a length that counts the word itself, and two zeros.
pub const WORD: usize = 4;

/// The shape of a file's records and blocks. The default is unblocked cards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RecordFormat {
    /// The recording mode.
    pub mode: Mode,
    /// The longest record, without its word.
    pub record: usize,
    /// The longest block, with all its words.
    pub block: usize,
}

impl RecordFormat {
    /// Blocks of any length, taken as they are.
    pub const BLOCKS: Self = Self::unblocked(Mode::Undefined, Tape::LONGEST_BLOCK);

    /// The format with room for one longest record in a block.
    pub const fn unblocked(mode: Mode, record: usize) -> Self {
        let words = if matches!(mode, Mode::Variable) { 2 * WORD } else { 0 };
        Self { mode, record, block: record.saturating_add(words) }
    }

    /// Fills in the lengths that a user left out. `room` is the longest block that the medium usually takes.
    pub fn complete(mode: Mode, record: Option<usize>, block: Option<usize>, room: usize) -> Self {
        let record = record.unwrap_or(match mode {
            Mode::Fixed => Card::COLUMNS,
            // A block length by itself asks for blocking, so it must have room for a second word.
            Mode::Variable => block.map_or(room, |block| block.saturating_sub(WORD)).saturating_sub(2 * WORD),
            Mode::Undefined => block.unwrap_or(room),
        });
        Self { mode, record, block: block.unwrap_or(Self::unblocked(mode, record).block) }
    }

    /// Whether a block can hold more than one longest record.
    pub fn is_blocked(self) -> bool {
        self.mode != Mode::Undefined && self.block > Self::unblocked(self.mode, self.record).block
    }

    /// Fails unless records can be written in this format.
    pub(crate) fn check(self) -> Result<(), Fault> {
        let Self { mode, record, block } = self;
        let least = Self::unblocked(mode, record).block;
        let most = if mode == Mode::Variable { i16::MAX as usize } else { Tape::LONGEST_BLOCK };
        Err(Fault::Refused(if record == 0 {
            "a record has at least one byte".into()
        } else if block < least {
            format!("records of {record} bytes need blocks of at least {least}, not {block}")
        } else if block > most {
            format!("a block of {mode} records has at most {most} bytes, not {block}")
        } else if mode == Mode::Fixed && !block.is_multiple_of(record) {
            format!("a block of {block} bytes is not a whole number of records of {record}")
        } else {
            return Ok(());
        }))
    }
}

impl Default for RecordFormat {
    fn default() -> Self {
        Self::unblocked(Mode::Fixed, Card::COLUMNS)
    }
}

/// The word that stands before `length` bytes, if a word can count so many.
pub fn word_for(length: usize) -> Option<[u8; WORD]> {
    let [high, low] = u16::try_from(length + WORD).ok()?.to_be_bytes();
    Some([high, low, 0, 0])
}

/// The length in a record word.
fn record_word([high, low, ..]: [u8; WORD]) -> usize {
    u16::from_be_bytes([high, low]).into()
}

/// The length in a block word, which takes all four bytes if its first bit is on.
fn block_word(word: [u8; WORD]) -> Option<usize> {
    match word {
        [0x80..=0xFF, ..] => Some((u32::from_be_bytes(word) & u32::MAX >> 1) as usize),
        [.., 0, 0] => Some(record_word(word)),
        _ => None,
    }
}

/// Whether some bytes are one or more records, each behind its word.
fn are_worded(mut bytes: &[u8]) -> bool {
    while let Some(&word @ [.., 0..=3, 0]) = bytes.first_chunk::<WORD>() {
        match bytes.get(record_word(word)..).filter(|rest| rest.len() + WORD <= bytes.len()) {
            Some([]) => return true,
            Some(rest) => bytes = rest,
            None => break,
        }
    }
    false
}

/// Whether a block has the words of variable records.
pub(crate) fn is_variable_block(block: &[u8]) -> bool {
    block
        .split_first_chunk()
        .is_some_and(|(&word, rest)| block_word(word) == Some(block.len()) && are_worded(rest))
}
