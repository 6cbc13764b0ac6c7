//! The programs that are in storage, so that an address can be put in the programmer's terms.

use s360_build::{Phase, Section};
use s360_source::Span;

use crate::statements::Statements;

/// The phases that may be in storage at some moment, the likeliest first.
#[derive(Clone, Debug, Default)]
pub struct Loaded<'a>(Vec<&'a Phase>);

impl<'a> Loaded<'a> {
    /// Those of `phases` that are linked when so many cards have been read, with `last_loaded` on top.
    /// Before any is, those that will be first.
    pub(crate) fn new(phases: &'a [Phase], cards_read: usize, last_loaded: &str) -> Self {
        let cards_read = cards_read.max(phases.first().map_or(0, |first| first.linked_at));
        let mut linked: Vec<_> = phases.iter().rev().filter(|phase| phase.linked_at <= cards_read).collect();
        linked.sort_by_key(|phase| phase.name != last_loaded);
        Self(linked)
    }

    /// Their sections.
    pub(crate) fn sections(&self) -> impl Iterator<Item = &'a Section> {
        self.0.iter().flat_map(|phase| &phase.sections)
    }

    /// The section that holds `address`.
    pub(crate) fn section_at(&self, address: u32) -> Option<&'a Section> {
        self.sections().find(|section| section.addresses.contains(&address))
    }

    /// The source of the instruction at `address`.
    pub(crate) fn span_at(&self, address: u32) -> Option<Span> {
        self.section_at(address)?.span_at(address)
    }
}
