//! A job under our own system, and what it needs of an operator: reels, host files and a note of each cancel.

mod cancel;
mod console;
mod error;
mod host_files;
mod librarian;
mod message;
mod running_job;

pub use cancel::{Cancel, ErrorMessage};
pub(crate) use console::{ConsoleLine, ConsoleWatch};
pub use error::Error;
pub use running_job::RunningJob;
pub(crate) use running_job::SavedRunningJob;
