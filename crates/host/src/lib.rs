//! The host's files, locks and clock. No core depends on this crate: a front end hands them in.
#![allow(clippy::disallowed_methods, clippy::disallowed_types, reason = "this is where the host is met")]

mod backing;
mod clock;
mod draft;
mod files;
mod lock;
mod lock_file;
mod standard;

pub use clock::{local_time, wall_clock};
pub use draft::discard_drafts;
pub use files::Host;
