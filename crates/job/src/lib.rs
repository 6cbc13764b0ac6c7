//! Jobs for a System/360: building their decks, running them, and explaining how they ended.

mod deck;
mod inspect;
mod language;
mod library;
mod phase;
pub mod sysgen;
mod translate;

pub use deck::Deck;
pub use inspect::Inspector;
pub use language::Language;
pub use library::Folders;
pub use phase::{Phase, Section};
pub use translate::{Cobol, Options, Origin, Translation, Translator, runtime_for};
