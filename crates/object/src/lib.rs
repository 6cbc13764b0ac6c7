//! System/360 object decks, and linking them.
//!
//! A [`Module`] is what one assembly or compilation produces. [`Module::to_cards`] punches it as ESD, TXT,
//! RLD and END cards, [`read_deck`] reads such cards back, and [`link`] joins modules into a storage image.

mod card;
mod library;
mod link;
mod module;
mod placement;
mod punch;
mod read;
#[cfg(test)]
mod tests;

pub use library::{library_modules, unresolved_names};
pub use link::{LinkError, MapEntry, MapKind, Program, link};
pub use module::{Entry, Location, Module, Relocation, Symbol, SymbolId, SymbolKind, Text};
pub use placement::{PlacedCommon, PlacedSection, Placement};
pub use read::{Damage, DeckError, is_object_deck, read_deck};

/// One more than the highest address: the System/360 addresses 16 megabytes.
pub const ADDRESS_LIMIT: u32 = 1 << 24;
