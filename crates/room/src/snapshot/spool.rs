//! A copy of all that a printer or a punch has put out, kept for a snapshot.

use std::io;
use std::slice;

use s360_cpu::Nanoseconds;
use s360_machine::{Feed, Output, SavedCards};
use s360_media::Backing;
use serde::{Deserialize, Serialize};

use super::SnapshotFault;
use super::envelope::encoding;

/// The bytes that are gathered for one write to the scratch space.
const BUFFER: usize = 1 << 16;

/// A spool is a run of these, each after its simulated time.
#[derive(Serialize, Deserialize)]
enum Entry {
    Printed(Vec<u8>),
    Spaced(u8),
    NewPage,
    Punched(SavedCards),
    Typed(Vec<u8>),
}

pub(crate) struct Spool {
    scratch: Box<dyn Backing>,
    /// The bytes in the scratch space.
    written: usize,
    /// Those that come after them.
    pending: Vec<u8>,
}

impl Spool {
    pub(crate) fn new(scratch: Box<dyn Backing>) -> Self {
        Self { scratch, written: 0, pending: Vec::new() }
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
        bincode::serde::encode_into_std_write((now.0, entry), &mut self.pending, encoding())
            .map_err(io::Error::other)?;
        if self.pending.len() >= BUFFER {
            self.scratch.write_at(self.written as u64, &self.pending)?;
            self.written += self.pending.len();
            self.pending.clear();
        }
        Ok(())
    }

    pub(crate) fn bytes(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = vec![0; self.written];
        self.scratch.read_at(0, &mut bytes)?;
        bytes.extend_from_slice(&self.pending);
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
