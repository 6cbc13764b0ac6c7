//! The host's files, locks and clock. No core depends on this crate: a front end hands them in.

mod backing;
mod clock;
mod draft;
mod files;
mod lock;

pub use clock::wall_clock;
pub use draft::discard_drafts;
pub use files::Host;
