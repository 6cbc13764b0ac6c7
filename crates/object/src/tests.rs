//! Decks punched, read back, damaged and linked.

use s360_codes::{BLANK, CardImage, CodePage};

use crate::card::{MARK, put_text};
use crate::*;

fn at(symbol: SymbolId, address: u32) -> Location {
    Location { symbol, address }
}

/// `MAIN` at X'100', with constants for its own entry `HERE`, for `callee` and for common.
fn caller(callee: &str) -> Module {
    let mut module = Module { name: "DECK".into(), ..Module::default() };
    let main = module.add_section("MAIN", 0x100, 13);
    let callee = module.add_external(callee);
    let common = module.add_common("", 4);
    module.entries.push(Entry { name: "HERE".into(), location: at(main, 0x104) });
    module.add_text(at(main, 0x100), &[0, 0, 1, 4, 0, 0, 0, 0, 0, 0, 0, 2]);
    module.relocations = vec![
        Relocation::address(at(main, 0x100), main),
        Relocation::branch(at(main, 0x104), callee),
        Relocation::address(at(main, 0x108), common),
    ];
    module.entry_point = Some(at(main, 0x104));
    module
}

fn routine(name: &str, calls: &[&str]) -> Module {
    let mut module = Module::default();
    let section = module.add_section(name, 0, 2);
    module.add_text(at(section, 0), &[0x07, 0xFE]);
    module.add_common("", 16);
    for name in calls {
        module.add_external(name);
    }
    module
}

fn punched(text: &str) -> CardImage {
    let mut card = [BLANK; 80];
    put_text(&mut card, text);
    card
}

#[test]
fn cards_have_the_standard_columns() {
    let cards = caller("SUB").to_cards();
    assert_eq!(cards.len(), 6);
    assert_eq!(cards[0][..16], *b"\x02\xC5\xE2\xC4@@@@@@\0\x30@@\0\x01");
    assert_eq!(cards[0][16..48], *b"\xD4\xC1\xC9\xD5@@@@\0\0\x01\0@\0\0\x0D\xE2\xE4\xC2@@@@@\x02\0\0\0@@@@");
    assert_eq!(cards[1][10..32], *b"\0\x10@@@@\xC8\xC5\xD9\xC5@@@@\x01\0\x01\x04@\0\0\x01");
    assert_eq!(cards[2][..16], *b"\x02\xE3\xE7\xE3@\0\x01\0@@\0\x0C@@\0\x01");
    assert_eq!(cards[3][16..32], [0, 1, 0, 1, 0x0C, 0, 1, 0, 0, 2, 0, 1, 0x1C, 0, 1, 4]);
    assert_eq!(cards[4][..16], *b"\x02\xC5\xD5\xC4@\0\x01\x04@@@@@@\0\x01");
    assert_eq!(cards[4][72..], punched("DECK0005")[..8]);
    assert_eq!(cards[5], [BLANK; 80]);
}

#[test]
fn several_modules_survive_a_round_trip() {
    let mut table = Module { cards_before: vec![punched(" PHASE A,S")], ..Module::default() };
    let section = table.add_section("", 0, 400);
    table.add_text(at(section, 0), &[7; 400]);
    table.relocations = (0..100).map(|index| Relocation::address(at(section, 4 * index), section)).collect();
    let last = Module { cards_after: vec![punched(" ENTRY HERE")], ..caller("SUB") };
    let deck = [table.to_cards(), last.to_cards()].concat();
    assert!(is_object_deck(deck.as_flattened()));
    assert_eq!(read_deck(deck.as_flattened()), Ok(vec![table, last]));
}

#[test]
fn a_rep_card_overlays_text() {
    let mut cards = routine("SUB", &[]).to_cards();
    let mut patch = punched(" REP  000000 0010A0E  END THE JOB");
    patch[0] = MARK;
    cards.insert(2, patch);
    let modules = read_deck(cards.as_flattened()).unwrap();
    assert_eq!(link(&modules, 0).unwrap().image[..2], [0x0A, 0x0E]);
}

#[test]
fn damage_is_reported_at_its_card() {
    let sound = caller("SUB").to_cards().concat();
    let changed = |offset: usize, byte| {
        let mut deck = sound.clone();
        deck[offset] = byte;
        read_deck(&deck).unwrap_err()
    };
    let error = |card, damage| DeckError { card, damage };
    assert_eq!(changed(80, b'x'), error(2, Damage::NotObject(b'x')));
    assert_eq!(changed(2 * 80 + 11, 57), error(3, Damage::Count(57)));
    assert_eq!(changed(2 * 80 + 15, 9), error(3, Damage::Undefined(9)));
    assert_eq!(changed(3 * 80 + 22, 2), error(4, Damage::Outside(0x200)));
    assert_eq!(read_deck(&sound[..4 * 80]), Err(error(4, Damage::NoEnd)));
    assert_eq!(read_deck(&sound[..90]), Err(error(2, Damage::ShortCard(10))));
}

#[test]
fn a_transfer_as_text_is_named() {
    let sound = caller("SUB").to_cards();
    let with_line_ends = sound.iter().flat_map(|card| [&card[..], b"\r\n"].concat()).collect::<Vec<_>>();
    assert_eq!(read_deck(&with_line_ends).unwrap_err().damage, Damage::ShortCard(12));
    let ascii: Vec<_> = sound.concat().iter().map(|&byte| CodePage::CP037.decode(byte) as u8).collect();
    assert!(is_object_deck(&ascii));
    assert_eq!(read_deck(&ascii), Err(DeckError { card: 1, damage: Damage::Translated }));
}

#[test]
fn no_damaged_byte_upsets_the_reader_or_the_linker() {
    let sound = [caller("SUB").to_cards(), routine("SUB", &[]).to_cards()].concat().concat();
    let mut refused = 0;
    for offset in 0..sound.len() {
        for byte in [0, 1, 2, 5, 0x0F, BLANK, 0xFF] {
            let mut deck = sound.clone();
            deck[offset] = byte;
            refused += usize::from(!read_deck(&deck).is_ok_and(|modules| link(&modules, 0xFF_0000).is_ok()));
        }
    }
    assert!(refused > 500);
}

#[test]
fn linking_places_and_relocates() {
    let program = link(&[caller("SUB"), routine("SUB", &[])], 0x2000).unwrap();
    assert_eq!(program.image[..18], [0, 0, 0x20, 4, 0, 0, 0x20, 0x10, 0, 0, 0x20, 0x1A, 0, 0, 0, 0, 7, 0xFE]);
    assert_eq!((program.image.len(), program.entry_point), (0x28, 0x2004));
    assert_eq!(program.address_of("HERE"), Some(0x2004));
    assert_eq!(program.section_at(0x2011).unwrap().to_string(), "002010  CSECT   SUB       000002");
}

#[test]
fn linking_reports_every_bad_name() {
    let errors = link(&[caller("LOST"), routine("HERE", &[])], 0).unwrap_err();
    assert_eq!(
        errors.iter().map(LinkError::to_string).collect::<Vec<_>>(),
        ["`HERE` is defined twice, by MAIN and by HERE", "`LOST` is used by MAIN, but no module defines it"]
    );
}

#[test]
fn a_short_constant_must_hold_its_address() {
    let mut module = routine("SUB", &[]);
    let section = SymbolId(1);
    module.relocations.push(Relocation { length: 2, ..Relocation::address(at(section, 0), section) });
    assert!(link(std::slice::from_ref(&module), 0x8000).is_ok());
    assert!(matches!(link(&[module], 0x10000).unwrap_err()[..], [LinkError::ShortConstant { .. }]));
}

#[test]
fn library_modules_are_pulled_through_one_another() {
    let library = [routine("A", &["B", "HERE"]), routine("B", &["A", "LOST"]), routine("UNUSED", &[])];
    let mut modules = vec![caller("A")];
    modules.extend(library_modules(&modules, |name| library.iter().find(|it| it.title() == name).cloned()));
    assert_eq!(modules.iter().map(Module::title).collect::<Vec<_>>(), ["MAIN", "A", "B"]);
    assert_eq!(unresolved_names(&modules), ["LOST"]);
}
