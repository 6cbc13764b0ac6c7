//! Why a job cannot be given what it needs.

use std::path::PathBuf;

use s360_build::Unit;

/// A fault in a job's files. What a program does once it runs is never one.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A file does not suit its unit.
    #[error("{}: {cause}", path.display())]
    Unsuitable {
        /// The file.
        path: PathBuf,
        /// Why not, and what to do.
        cause: String,
    },
    /// A program has come to the end of the reels that it was given.
    #[error("the program wants reel {reel} on {unit}: give --assign {unit}=PATH once for each reel")]
    NoReel {
        /// The unit.
        unit: Unit,
        /// The reel's number, from 1.
        reel: usize,
    },
    /// The job cannot be made ready for the machine.
    #[error(transparent)]
    Build(#[from] s360_build::Error),
    /// A volume or a plain file cannot be used.
    #[error(transparent)]
    Volume(#[from] s360_media::Error),
    /// The machine cannot be fitted out.
    #[error(transparent)]
    Room(#[from] crate::Error),
}
