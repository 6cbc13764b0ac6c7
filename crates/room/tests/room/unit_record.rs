//! The reader, the punch, the printer and the console.

use s360_codes::{Card, Holes};
use s360_machine::{Device, DeviceAddress, DeviceType, Feed};
use s360_room::{Event, Medium};

use crate::bench::{Bench, CHAIN, Ccw, DATA, PROGRAM, SLI};

const READER: u16 = 0x00C;
const PUNCH: u16 = 0x00D;
const PRINTER: u16 = 0x00E;
const READ: Ccw = (0x02, DATA, 0, 80);

fn blank_cards(count: usize, end_of_file: bool) -> Medium {
    Medium::Cards { cards: vec![Card::from_ebcdic(&[]); count], end_of_file }
}

fn bench_with(address: u16, kind: DeviceType) -> Bench {
    let mut bench = Bench::with([]);
    bench.room.install(DeviceAddress::new(address), kind).unwrap();
    bench
}

#[test]
fn a_thousand_cards_take_a_minute_and_end_with_the_key() {
    let mut bench = Bench::with([(READER, blank_cards(1000, true))]);
    assert!((0..1000).all(|_| bench.perform(READER, &[READ]) == 0x0C));
    assert_eq!(bench.millis() / 1000, 60);
    assert_eq!([0; 2].map(|_| bench.perform(READER, &[READ])), [0x0D, 0x02]);
}

#[test]
fn an_empty_hopper_needs_the_operator() {
    let mut bench = Bench::with([(READER, blank_cards(0, false))]);
    assert_eq!((bench.perform(READER, &[READ]), bench.sense(READER)[0]), (0x02, 0x40));
    bench.room.mount(DeviceAddress::new(READER), blank_cards(1, false)).unwrap();
    assert_eq!(bench.interruptions(), [(READER, 0x04)]);
    assert_eq!(bench.perform(READER, &[READ]), 0x0C);
}

#[test]
fn a_card_goes_to_the_stacker_that_is_selected() {
    let mut bench = Bench::with([(READER, blank_cards(3, true))]);
    for command in [0x42, 0xC2, 0xC2, 0xA3, 0x42] {
        assert_eq!(bench.perform(READER, &[(command, DATA, SLI, 80)]), 0x0C);
    }
    let Some(Device::Reader(reader)) = bench.room.machine().device(DeviceAddress::new(READER)) else {
        panic!()
    };
    assert_eq!(reader.stackers(), [0, 2, 1]);
}

#[test]
fn column_binary_is_punched_and_read_back() {
    let mut bench = bench_with(PUNCH, DeviceType::Punch);
    bench.store(DATA, &[0x3F, 0x3F, 0x20, 0x01]);
    assert_eq!((bench.perform(PUNCH, &[(0x21, DATA, 0, 160)]), bench.millis()), (0x0C, 200));
    let [Event::Punched(_, card)] = &bench.events[..] else { panic!("{:?}", bench.events) };
    assert_eq!(card.holes()[..3], [0xFFF, 0x801, 0].map(Holes::from_bits));

    let mut bench =
        Bench::with([(READER, Medium::Cards { cards: vec![card.clone(); 2], end_of_file: true })]);
    assert_eq!(
        (bench.perform(READER, &[(0x22, DATA, 0, 160)]), bench.bytes(DATA, 4)),
        (0x0C, &[0x3F, 0x3F, 0x20, 0x01][..])
    );
    assert_eq!((bench.perform(READER, &[READ]), bench.sense(READER)[0]), (0x0E, 0x08));
}

#[test]
fn spacing_senses_channels_12_and_9_but_a_skip_does_not() {
    let mut bench = bench_with(PRINTER, DeviceType::Printer);
    let statuses: Vec<_> = (0..66).map(|_| bench.perform(PRINTER, &[(0x09, DATA, SLI, 1)])).collect();
    let unusual: Vec<_> = (2..).zip(statuses).filter(|&(_, status)| status != 0x0C).collect();
    assert_eq!((unusual, bench.millis() / 100), (vec![(61, 0x0D), (63, 0x0E)], 66));
    bench.events.clear();
    for command in [0xE3, 0x01, 0x89, 0x8B, 0x9B, 0x93] {
        assert_eq!(bench.perform(PRINTER, &[(command, DATA, SLI, 1)]), 0x0C);
    }
    let feed = |event| if let Event::Fed(_, feed) = event { Some(feed) } else { None };
    let feeds: Vec<_> = bench.events.into_iter().filter_map(feed).collect();
    assert_eq!(feeds[..4], [Feed::Lines(60), Feed::Lines(0), Feed::NewPage, Feed::NewPage]);
    assert_eq!(feeds[4..], [Feed::Lines(12), Feed::NewPage, Feed::Lines(6)]);
}

#[test]
fn the_operator_presses_request_for_a_reply_and_types_it_when_asked() {
    let mut bench = Bench::with([]);
    bench.room.reply("GO").unwrap();
    assert_eq!(bench.interruptions(), [(0x01F, 0x80)]);
    assert_eq!(
        (bench.perform(0x01F, &[(0x0A, DATA, SLI, 80)]), bench.bytes(DATA, 3)),
        (0x0C, &[0xC7, 0xD6, 0][..])
    );
    bench.store(DATA + 2, &[0x27, 0x15, 0xC1]);
    bench.perform(0x01F, &[(0x01, DATA, 0, 5)]);
    assert_eq!(
        bench.events,
        [Event::Keyed("GO".into()), Event::Typed("GO".into()), Event::Typed("A".into())]
    );
}

#[test]
fn each_write_to_the_console_is_told_with_its_place_in_storage_and_on_the_line() {
    let mut bench = Bench::with([]);
    bench.store(DATA, &[0xC1, 0xC2, 0xC3]);
    bench.perform(0x01F, &[(0x01, DATA, CHAIN, 2), (0x09, DATA + 2, 0, 1)]);
    let seen = bench.writes.iter().map(|it| (it.ccw_address, it.data_address, it.column, &it.text[..]));
    assert_eq!(
        seen.collect::<Vec<_>>(),
        [(PROGRAM, DATA, 0, &[0xC1, 0xC2][..]), (PROGRAM + 8, DATA + 2, 2, &[0xC3][..])]
    );
    assert_eq!(bench.events, [Event::Typed("ABC".into())]);
}
