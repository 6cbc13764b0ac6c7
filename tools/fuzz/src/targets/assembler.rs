//! Assembler source. Every diagnostic must render, and a program without errors must give a readable deck.

use s360_asm::{Assembly, Options, assemble};
use s360_object::read_deck;
use s360_source::{Sources, has_errors};

use super::files;

/// The assembler's cases, without the comments that hold their results.
pub(super) fn seeds() -> Vec<Vec<u8>> {
    let statements = |case: Vec<u8>| {
        let cards = case.split_inclusive(|&byte| byte == b'\n');
        cards.filter(|card| !card.starts_with(b"*")).flatten().copied().collect()
    };
    let cases = [files("crates/asm/tests/cases", "asm"), files("examples", "asm")].concat();
    cases.into_iter().map(statements).collect()
}

pub(super) fn run(input: &[u8]) {
    let (sources, assembly) = assembled(input);
    for diagnostic in &assembly.diagnostics {
        assert!(!sources.render(diagnostic, false).is_empty());
    }
    if !has_errors(&assembly.diagnostics) {
        let mut module = assembly.module;
        // PUNCH may make any card at all.
        (module.cards_before, module.cards_after) = Default::default();
        let read = read_deck(module.to_cards().as_flattened());
        assert_eq!(read.map(|modules| modules[0].relocations.clone()), Ok(module.relocations));
    }
}

pub(super) fn assembled(input: &[u8]) -> (Sources, Assembly) {
    let mut sources = Sources::new();
    let file = sources.add("input", String::from_utf8_lossy(input));
    let assembly = assemble(&mut sources, file, &s360_roms::Macros, &Options { listing: true });
    (sources, assembly)
}
