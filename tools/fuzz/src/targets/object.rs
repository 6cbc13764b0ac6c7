//! Object decks: read, linked and punched again.

use s360_object::{link, read_deck};

use super::assembler;

pub(super) fn seeds() -> Vec<Vec<u8>> {
    let deck = |source: &Vec<u8>| assembler::assembled(source).1.module.to_cards().concat();
    let decks: Vec<_> = assembler::seeds().iter().map(deck).collect();
    decks.windows(2).map(<[_]>::concat).chain(decks.iter().cloned()).collect()
}

pub(super) fn run(input: &[u8]) {
    let Ok(modules) = read_deck(input) else { return };
    for origin in [0, 0x2000, 0xFF_FF00] {
        match link(&modules, origin) {
            Ok(program) => assert!(program.map.iter().all(|entry| !entry.to_string().is_empty())),
            Err(errors) => assert!(!errors.is_empty()),
        }
    }
    for module in &modules {
        assert_eq!(read_deck(module.to_cards().as_flattened()).map(|again| again.len()), Ok(1));
    }
}
