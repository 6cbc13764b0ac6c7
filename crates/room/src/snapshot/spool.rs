//! A copy of all that a printer or a punch has put out, kept for a snapshot.

use std::io;
use std::slice;

use s360_codes::CodePage;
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
    /// A job begins. The format keeps its name as the word after `JOB` in a line of EBCDIC.
    Job(Vec<u8>),
}

/// What an entry stands for.
pub(crate) enum Spooled {
    Output(Output),
    /// The name of a job that begins.
    Job(String),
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
            _ => return Ok(()),
        };
        self.push(now, entry)
    }

    pub(crate) fn add_job(&mut self, now: Nanoseconds, name: &str, page: CodePage) -> io::Result<()> {
        self.push(
            now,
            Entry::Job(format!("// JOB {name}").chars().filter_map(|it| page.encode(it)).collect()),
        )
    }

    fn push(&mut self, now: Nanoseconds, entry: Entry) -> io::Result<()> {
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

    /// Takes the first entry, with its time, off the bytes of a spool.
    pub(crate) fn take_first(
        bytes: &mut &[u8],
        page: CodePage,
    ) -> Result<(Nanoseconds, Spooled), SnapshotFault> {
        let ((time, entry), length) =
            bincode::serde::decode_from_slice(bytes, encoding()).map_err(SnapshotFault::damaged)?;
        *bytes = &bytes[length..];
        let output = match entry {
            Entry::Printed(line) => Output::Printed(line),
            Entry::Job(line) => {
                let line = page.printable(&line, ' ');
                let name = line.split_whitespace().skip_while(|&word| word != "JOB").nth(1);
                let name = name.ok_or_else(|| SnapshotFault::damaged("a job has no name"))?;
                return Ok((Nanoseconds(time), Spooled::Job(name.into())));
            }
            Entry::Spaced(lines) => Output::Fed(Feed::Lines(lines.into())),
            Entry::NewPage => Output::Fed(Feed::NewPage),
            Entry::Punched(holes) => Output::Punched(
                holes.cards().next().ok_or_else(|| SnapshotFault::damaged("a card is cut short"))?,
            ),
        };
        Ok((Nanoseconds(time), Spooled::Output(output)))
    }
}
