//! Sources and job decks made into jobs for a System/360.
//!
//! A [`Translator`] turns sources into modules, a [`Job`] is those with their job control, and [`sysgen`]
//! makes the system that runs it.

mod date;
mod deck;
mod drive;
mod error;
mod host_files;
mod jcl;
mod job;
mod language;
mod library;
mod linked;
mod phase;
pub mod sysgen;
mod translate;
mod unit;

pub use date::{BadDate, Date};
pub use deck::Deck;
pub use drive::{Drive, PRINTER, PUNCH, READER};
pub use error::Error;
pub use job::{Inputs, Job};
pub use language::Language;
pub use library::Folders;
pub use phase::{Phase, Section};
pub use translate::{Cobol, Options, Origin, Translation, Translator, runtime_for};
pub use unit::{Assignment, Unit};
