//! What can go wrong with a volume.

use std::io;

use crate::{DeckError, TransferDamage};

/// A fault, and the volume that has it.
#[derive(Debug, thiserror::Error)]
#[error("{volume}: {fault}")]
pub struct Error {
    /// The image's path, or a description of a volume that has none.
    pub volume: String,
    /// What is wrong.
    pub fault: Fault,
}

impl Error {
    pub(crate) fn is_damage(&self) -> bool {
        matches!(self.fault, Fault::Damaged { .. })
    }
}

/// Why a volume cannot be opened, read or written.
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    /// The host failed: no such file, no permission, a full disk.
    #[error(transparent)]
    Host(#[from] io::Error),
    /// The image is locked.
    #[error("it is in use by another run, or on another drive")]
    InUse,
    /// The file would be replaced unasked.
    #[error("it exists already")]
    Exists,
    /// A write to a volume that was opened for reading.
    #[error("it is mounted read-only")]
    ReadOnly,
    /// The file is no image of the kind wanted.
    #[error("it is not {wanted}{}", because(.damage))]
    Unrecognised {
        /// The kind, as in "a tape image".
        wanted: &'static str,
        /// What seems to have happened to it.
        damage: Option<TransferDamage>,
    },
    /// The image breaks its format's rules.
    #[error("damaged at offset {offset} (hex {offset:X}): {cause}{}", because(.damage))]
    Damaged {
        /// Where, in bytes from the start of the image.
        offset: u64,
        /// The rule that is broken.
        cause: String,
        /// What seems to have happened to it.
        damage: Option<TransferDamage>,
    },
    /// A record cannot be read, or cannot go where it should.
    #[error("record {number}, at offset {offset}: {cause}")]
    Record {
        /// Its number, from 1.
        number: u64,
        /// Where, in bytes from the start of its file.
        offset: u64,
        /// What is wrong.
        cause: String,
    },
    /// Text cannot be made into cards or records.
    #[error(transparent)]
    Deck(#[from] DeckError),
    /// The image is sound, but cannot do or hold what was asked.
    #[error("{0}")]
    Refused(String),
}

fn because(damage: &Option<TransferDamage>) -> String {
    damage.map(|damage| format!("; {damage}")).unwrap_or_default()
}

impl Fault {
    pub(crate) fn damaged(offset: u64, cause: impl Into<String>) -> Self {
        Self::Damaged { offset, cause: cause.into(), damage: None }
    }

    pub(crate) fn on(self, volume: impl ToString) -> Error {
        Error { volume: volume.to_string(), fault: self }
    }
}
