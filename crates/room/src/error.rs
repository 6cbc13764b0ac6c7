//! What can go wrong in the machine room.

use std::io;
use std::path::{Path, PathBuf};

use s360_codes::Unmapped;
use s360_cpu::StorageSizeError;
use s360_machine::{AddressTaken, BadAddress, Csw, DeviceAddress, Refusal};
use s360_media::DeckError;

use crate::SnapshotFault;

/// A fault of the host's files, or an order that cannot be carried out. What a guest does is never one.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// No processor has that much storage.
    #[error(transparent)]
    Storage(#[from] StorageSizeError),
    /// Two devices have one address.
    #[error(transparent)]
    AddressTaken(#[from] AddressTaken),
    /// The machine would not do as the operator asked.
    #[error(transparent)]
    Refused(#[from] Refusal),
    /// A tape, a pack or an output file cannot be used.
    #[error(transparent)]
    Volume(#[from] s360_media::Error),
    /// A host file cannot be read or written.
    #[error("{}: {cause}", path.display())]
    File {
        /// The file.
        path: PathBuf,
        /// What the host said.
        cause: io::Error,
    },
    /// A file is not a deck.
    #[error("{}: {cause}", path.display())]
    Deck {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: DeckError,
    },
    /// A file does not suit the device that it was given to.
    #[error("{}: {cause}", path.display())]
    Unsuitable {
        /// The file.
        path: PathBuf,
        /// Why not.
        cause: String,
    },
    /// A snapshot cannot be taken, or cannot be resumed.
    #[error("{}: {fault}", path.display())]
    Snapshot {
        /// Its file.
        path: PathBuf,
        /// Why not.
        fault: SnapshotFault,
    },
    /// The machine is in its past, and the host's files cannot be put back as they were then.
    #[error("what is on {0} has been written or changed since this moment; run forward past that first")]
    Irrevocable(DeviceAddress),
    /// A reply has a character that the console has not.
    #[error("cannot type {0:?}: {1}")]
    Untypable(String, Unmapped),
    /// So has the line of a program's input with this number.
    #[error("line {0} of the input cannot be typed: {1}")]
    UntypableInput(usize, Unmapped),
    /// So has the value of this variable.
    #[error("the program cannot be told the variable {0}: {1}")]
    UntypableVariable(String, Unmapped),
    /// The line of a program's input with this number is more than a channel can read.
    #[error("line {0} of the input is longer than {most} characters", most = crate::terminals::LONGEST_LINE)]
    LongInput(usize),
    /// A line is none of the operator's orders.
    #[error("!{0} is not an order. These are:\n{help}", help = crate::orders::HELP)]
    NotAnOrder(String),
    /// An order has no device's address where one belongs.
    #[error(transparent)]
    BadAddress(#[from] BadAddress),
    /// An order has a wrong option after its file.
    #[error("{0}")]
    BadOption(String),
    /// A drive that has no volume cannot be made ready.
    #[error("there is nothing on {0}: mount a file")]
    NothingMounted(DeviceAddress),
    /// An initial program load did not complete.
    #[error("the IPL from {device} failed: {cause} (CSW {csw})")]
    LoadFailed {
        /// The load unit.
        device: DeviceAddress,
        /// The likeliest reason.
        cause: &'static str,
        /// The status that ended it.
        csw: Csw,
    },
}

impl Error {
    pub(crate) fn file(path: &Path) -> impl FnOnce(io::Error) -> Self {
        |cause| Self::File { path: path.to_owned(), cause }
    }

    pub(crate) fn unsuitable(path: &Path, cause: impl Into<String>) -> Self {
        Self::Unsuitable { path: path.to_owned(), cause: cause.into() }
    }
}
