//! A job under our own system. The rest of this crate knows a bare machine only.

mod cancel;
mod error;
mod host_files;
mod librarian;
mod running_job;

pub use cancel::{Cancel, Complaint};
pub use error::Error;
pub use running_job::RunningJob;
