//! Programs that go into a deck already linked.
//!
//! The linkage editor on the machine makes a phase in storage, beside job control. A program that would run in
//! the smallest machine, but might not be linked there, is linked by the host and read straight into its place.

use std::ops::RangeInclusive;

use s360_object::{Location, Module, Program};

use crate::sysgen::{LEAST_STORAGE, LOAD_ADDRESS};
use crate::{Deck, host_files};

/// The sizes of those programs. The last 2K of storage are the system's.
const SIZES: RangeInclusive<usize> = 8 << 10..=(LEAST_STORAGE - LOAD_ADDRESS - (2 << 10)) as usize;

/// The bytes of text on a card.
const CARD_TEXT: usize = 56;

/// A program as one section without relocations, which `// RUN` takes.
pub(crate) struct RunDeck(Module);

impl RunDeck {
    /// The program in this form, if its size calls for that and the deck need not keep its sections' names.
    pub(crate) fn of(program: &Program) -> Option<Self> {
        if !SIZES.contains(&program.image.len()) || host_files::is_served(program) {
            return None;
        }
        let mut module = Module { name: "RUN".into(), ..Module::default() };
        let symbol = module.add_section("$DECK", program.origin, program.image.len() as u32);
        let cards = (program.origin..).step_by(CARD_TEXT).zip(program.image.chunks(CARD_TEXT));
        // The supervisor clears the program's storage first.
        for (address, bytes) in cards.filter(|(_, bytes)| bytes.iter().any(|&byte| byte != 0)) {
            module.add_text(Location { symbol, address }, bytes);
        }
        module.entry_point = Some(Location { symbol, address: program.entry_point });
        Some(Self(module))
    }

    /// Adds the cards that run it, in the place of `// EXEC`.
    pub(crate) fn add_to(&self, deck: &mut Deck) {
        deck.statement("// RUN").object(&self.0);
    }
}
