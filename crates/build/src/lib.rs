//! Sources and job decks made into jobs for a System/360.
//!
//! A [`Translator`] turns sources into modules, a [`Job`] is those with their job control, and [`sysgen`]
//! makes the system that runs it.

mod allocator;
mod date;
mod deck;
mod device;
mod drive;
mod error;
mod host_files;
mod inputs;
mod jcl;
mod job;
mod language;
mod link;
mod macro_library;
mod phase;
mod program_file;
mod program_job;
mod recipe;
mod runtime;
mod saved;
pub mod sysgen;
mod terminals;
mod translate;
mod unit;

pub use date::{BadDate, Date};
pub use deck::Deck;
pub use device::{PRINTER, PUNCH, READER};
pub use drive::Drive;
pub use error::Error;
pub use inputs::Inputs;
pub use job::Job;
pub use language::Language;
pub use phase::{Phase, Section};
pub use program_file::ProgramFile;
pub use recipe::Recipe;
pub use runtime::{bind_names, runtime_for};
pub use saved::SavedJob;
pub use terminals::{CommandLine, INQUIRY, KEYBOARD};
pub use translate::{Cobol, Options, Origin, Translation, Translator};
pub use unit::{Assignment, Unit};
