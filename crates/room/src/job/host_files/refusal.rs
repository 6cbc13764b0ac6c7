//! Why the host does not do what a program asks.

use std::fmt::Display;
use std::io::{self, ErrorKind};
use std::path::Path;

use s360_media::Fault;

pub(super) const SUCCESS: u8 = 0;
pub(super) const RECORD_LOCKED: u8 = 51;
pub(super) const DEADLOCK: u8 = 52;

/// The I-O status for the program, and the cause for its user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Refusal {
    pub(super) status: u8,
    pub(super) cause: String,
}

impl Refusal {
    pub(super) fn unusable(cause: impl Display) -> Self {
        Self { status: 30, cause: cause.to_string() }
    }

    pub(super) fn damaged(how: impl Display) -> Self {
        Self::unusable(format!("it is damaged: {how}"))
    }

    pub(super) fn forbidden(cause: impl Display) -> Self {
        Self { status: 37, cause: cause.to_string() }
    }

    pub(super) fn conflict(cause: impl Display) -> Self {
        Self { status: 39, cause: cause.to_string() }
    }

    pub(super) fn in_use(cause: impl Display) -> Self {
        Self { status: 61, cause: cause.to_string() }
    }

    /// What ends the run, where no status could make up for the loss.
    pub(super) fn fatal(self, path: &Path) -> s360_media::Error {
        s360_media::Error { volume: path.display().to_string(), fault: Fault::Refused(self.cause) }
    }
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem | ErrorKind::IsADirectory => {
                Self::forbidden(error)
            }
            _ => Self::unusable(error),
        }
    }
}

impl From<Fault> for Refusal {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Host(error) => error.into(),
            Fault::InUse => Self::in_use(fault),
            fault => Self::unusable(fault),
        }
    }
}
