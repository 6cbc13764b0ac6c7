//! What the host does of a link, for a program and for a job deck alike.
//!
//! Most links are made on the machine. The host works out where their sections will lie, and links a program
//! itself to find its errors, and for a [`RunDeck`].

mod layout;
mod run_deck;

use s360_object::{LinkError, Module, Program};

use self::layout::Layout;
pub(crate) use self::run_deck::RunDeck;
use crate::runtime::{grows, with_whole_names};
use crate::sysgen::LOAD_ADDRESS;
use crate::{Job, Phase, Translation};

/// What goes into one phase.
#[derive(Debug, Default)]
pub(crate) struct PhaseInput {
    /// The operands of its `PHASE` statement, which are empty if it has none.
    pub(crate) name: String,
    pub(crate) origin: String,
    pub(crate) translations: Vec<Translation>,
}

impl PhaseInput {
    pub(crate) fn modules(&self) -> impl Iterator<Item = &Module> {
        self.translations.iter().map(|translation| &translation.module)
    }

    /// Links it alone, at the address where programs begin.
    pub(crate) fn link_on_host(&self) -> Result<Program, Vec<LinkError>> {
        let modules: Vec<Module> = self.modules().cloned().collect();
        s360_object::link(&modules, LOAD_ADDRESS).map_err(|errors| with_whole_names(errors, &modules))
    }
}

impl Job {
    /// Notes the phases of a link that is made when the cards so far have been read.
    pub(crate) fn note_link<'a>(&mut self, phases: impl Iterator<Item = &'a PhaseInput> + Clone) {
        let (mut layout, linked_at) = (Layout::default(), self.deck.cards().len());
        for phase in phases.clone() {
            self.grows |= phase.modules().any(grows);
            self.phases.push(Phase { name: phase.name.clone(), linked_at, sections: layout.place(phase) });
        }
        // Catalogued phases stay in storage, so the links of a deck may add up.
        self.program_size =
            self.program_size.saturating_add(layout.size(phases.flat_map(PhaseInput::modules)));
    }
}
