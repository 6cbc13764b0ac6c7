//! Snapshots: a whole room in a file.
//!
//! The types here and those that they hold are the format. A change to any of their fields, or to the order
//! of them, needs a new [`envelope::VERSION`].

pub(crate) mod envelope;
pub(crate) mod path;
pub(crate) mod spool;
pub(crate) mod volume;

use std::path::Path;

use s360_cpu::StorageSizeError;
use s360_machine::SavedMachine;
use serde::{Deserialize, Serialize};

use self::path::SavedPath;
use self::volume::SavedVolume;
use crate::Error;
use crate::job::SavedRunningJob;

/// All that a file holds. Each version has added one part.
#[derive(Serialize, Deserialize)]
pub(crate) struct Contents {
    pub(crate) room: Snapshot,
    pub(crate) run_loop: Option<SavedLoop>,
    pub(crate) prompt: SavedPrompt,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Snapshot {
    pub(crate) machine: SavedMachine,
    pub(crate) code_page: String,
    pub(crate) carriage: String,
    pub(crate) split_jobs: bool,
    pub(crate) lines: u64,
    pub(crate) operator: SavedOperator,
    pub(crate) volumes: Vec<(u16, SavedVolume)>,
    pub(crate) outlets: Vec<(u16, SavedOutlet)>,
}

/// What the run loop knows.
#[derive(Serialize, Deserialize)]
pub(crate) struct SavedLoop {
    pub(crate) console: SavedConsoleWatch,
    pub(crate) job: Option<SavedRunningJob>,
}

/// The start of a line that the program has typed at its keyboard, and has not printed yet.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct SavedPrompt {
    pub(crate) told: Vec<u8>,
    pub(crate) untold: Option<Vec<u8>>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct SavedConsoleWatch {
    pub(crate) is_system: bool,
    pub(crate) program_columns: usize,
    pub(crate) message: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct SavedOperator {
    pub(crate) console: u16,
    pub(crate) replies: Vec<Vec<u8>>,
    pub(crate) requests: u8,
    /// The commands before the idle period, its start, and whether REQUEST has been pressed in it.
    pub(crate) idle: (u64, u64, bool),
}

/// A printer's or a punch's file is made again from its start, so it need not travel with the snapshot.
#[derive(Serialize, Deserialize)]
pub(crate) struct SavedOutlet {
    pub(crate) place: SavedPath,
    pub(crate) spool: Vec<u8>,
    /// What the spool holds from after this time had not happened yet, for a room saved in its past.
    pub(crate) until: u64,
}

/// Why a snapshot is refused.
#[derive(Debug, thiserror::Error)]
pub enum SnapshotFault {
    /// The file is something else.
    #[error("it is not a snapshot")]
    Foreign,
    /// The format is not this program's.
    #[error("it is a snapshot of version {0}, and this s360 reads versions 1 to {current}", current = envelope::VERSION)]
    Version(u32),
    /// The file is not as it was written.
    #[error("the snapshot is damaged: {0}")]
    Damaged(String),
    /// A tape or a pack is not as it was.
    #[error("{0} has changed since the snapshot was taken")]
    Changed(String),
    /// There is too much to save, or to read back.
    #[error("a snapshot may hold {} MB at most", envelope::LARGEST >> 20)]
    TooLarge,
    /// The host has no room for the machine.
    #[error(transparent)]
    NoMemory(StorageSizeError),
    /// The host has no room to put the snapshot together, or to take it apart.
    #[error("the host cannot spare the memory for this snapshot")]
    NoWorkingMemory,
    /// The room was not set up to keep its output.
    #[error("what has been printed or punched was not kept for a snapshot")]
    NotResumable,
    /// The program of a snapshot of version 1 has come to need a host file.
    #[error(
        "s360 0.1 saved this run without its host files, and the program needs one: run it again from its start"
    )]
    NoHostFiles,
}

impl SnapshotFault {
    pub(crate) fn of(self, path: &Path) -> Error {
        Error::Snapshot { path: path.to_owned(), fault: self }
    }

    pub(crate) fn damaged(cause: impl ToString) -> Self {
        Self::Damaged(cause.to_string())
    }
}
