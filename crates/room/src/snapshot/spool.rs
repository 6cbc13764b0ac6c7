//! A copy of all that a printer or a punch has put out, kept for a snapshot.

use std::io::{self, BufWriter, Read, Seek, Write};
use std::slice;

use s360_cpu::Nanoseconds;
use s360_machine::{Feed, Output, SavedCards};
use serde::{Deserialize, Serialize};
use tempfile::SpooledTempFile;

use super::SnapshotFault;
use super::envelope::encoding;

/// A longer spool moves to a nameless host file.
const IN_MEMORY: usize = 4 << 20;

/// A spool is a run of these, each after its simulated time.
#[derive(Serialize, Deserialize)]
enum Entry {
    Printed(Vec<u8>),
    Spaced(u8),
    NewPage,
    Punched(SavedCards),
    Typed(Vec<u8>),
}

pub(crate) struct Spool(BufWriter<SpooledTempFile>);

impl Spool {
    pub(crate) fn new() -> Self {
        Self(BufWriter::new(SpooledTempFile::new(IN_MEMORY)))
    }

    pub(crate) fn add(&mut self, now: Nanoseconds, output: &Output) -> io::Result<()> {
        let entry = match output {
            Output::Printed(line) => Entry::Printed(line.clone()),
            Output::Fed(Feed::Lines(lines)) => Entry::Spaced(*lines as u8),
            Output::Fed(Feed::NewPage) => Entry::NewPage,
            Output::Punched(card) => Entry::Punched(SavedCards::of(slice::from_ref(card))),
            Output::Typed(line) => Entry::Typed(line.clone()),
            _ => return Ok(()),
        };
        self.0
            .write_all(&bincode::serde::encode_to_vec((now.0, entry), encoding()).map_err(io::Error::other)?)
    }

    pub(crate) fn bytes(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.0.rewind()?;
        self.0.get_mut().read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// Takes the first output, with its time, off the bytes of a spool.
    pub(crate) fn take_first(bytes: &mut &[u8]) -> Result<(Nanoseconds, Output), SnapshotFault> {
        let ((time, entry), length) =
            bincode::serde::decode_from_slice(bytes, encoding()).map_err(SnapshotFault::damaged)?;
        *bytes = &bytes[length..];
        let output = match entry {
            Entry::Printed(line) => Output::Printed(line),
            Entry::Typed(line) => Output::Typed(line),
            Entry::Spaced(lines) => Output::Fed(Feed::Lines(lines.into())),
            Entry::NewPage => Output::Fed(Feed::NewPage),
            Entry::Punched(holes) => Output::Punched(
                holes.cards().next().ok_or_else(|| SnapshotFault::damaged("a card is cut short"))?,
            ),
        };
        Ok((Nanoseconds(time), output))
    }
}
