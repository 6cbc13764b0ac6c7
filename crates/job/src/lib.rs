//! Jobs for a System/360: building their decks, running them, and explaining how they ended.

mod library;

pub use library::Folders;
