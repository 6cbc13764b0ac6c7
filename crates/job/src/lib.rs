//! Jobs for a System/360: building their decks, running them, and explaining how they ended.
//!
//! A [`Translator`] turns sources into modules, a [`Job`] is those with their job control, and an
//! [`Operator`] sees a job through the machine room.

mod date;
mod deck;
mod drive;
mod error;
mod explain;
mod host_files;
mod inspect;
mod jcl;
mod job;
mod language;
mod librarian;
mod library;
mod linked;
mod operator;
mod phase;
mod profile;
pub mod sysgen;
mod translate;
mod unit;

pub use date::{BadDate, Date};
pub use deck::Deck;
pub use drive::{Drive, PRINTER, PUNCH, READER};
pub use error::Error;
pub use explain::Explanation;
pub use inspect::Inspector;
pub use job::{Inputs, Job};
pub use language::Language;
pub use library::Folders;
pub use operator::Operator;
pub use phase::{Loaded, Phase, Section};
pub use profile::Profile;
pub use translate::{Cobol, Options, Origin, Translation, Translator, runtime_for};
pub use unit::{Assignment, Unit};
