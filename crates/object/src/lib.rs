//! System/360 object decks, and linking them.
