//! What the tape exerciser cannot reach: kinds of reel, and the operator's part.

use s360_machine::DeviceAddress;
use s360_media::{MemoryFiles, Tape};
use s360_room::{Event, Medium};

use crate::bench::{Bench, CHAIN, Ccw, DATA, SLI};

const DRIVE: u16 = 0x180;
const READ: Ccw = (0x02, DATA + 0x100, SLI, 80);
const REWIND: Ccw = (0x07, 0, CHAIN | SLI, 1);

fn reel(blocks: &[&[u8]]) -> Tape {
    let mut tape = Tape::scratch(&MemoryFiles::default());
    for block in blocks {
        tape.write(block).unwrap();
    }
    tape
}

fn first_block(bench: &mut Bench) -> Vec<u8> {
    let Some(Medium::Tape { mut tape, .. }) = bench.room.unmount(DeviceAddress::new(DRIVE)).unwrap() else {
        panic!("no reel");
    };
    let mut block = Vec::new();
    tape.rewind();
    tape.read(&mut block).unwrap();
    block
}

#[test]
fn writing_past_the_marker_is_a_unit_exception() {
    let mut bench = Bench::with([(
        DRIVE,
        Medium::Tape { tape: Tape::scratch(&MemoryFiles::default()), seven_track: false, feet: Some(2) },
    )]);
    let statuses = [0; 4].map(|_| bench.perform(DRIVE, &[(0x01, DATA, 0, 6000)]));
    assert_eq!(statuses, [0x0C, 0x0C, 0x0D, 0x0D]);
}

#[test]
fn a_bad_block_is_a_data_check_with_its_data() {
    let length = 0x8000_0002_u32.to_le_bytes();
    let image = [&length[..], &[0xC1, 0xC2], &length].concat();
    let mut bench = Bench::with([(
        DRIVE,
        Medium::tape(Tape::from_image(&MemoryFiles::default(), "bad.tap", &image).unwrap()),
    )]);
    assert_eq!((bench.perform(DRIVE, &[READ]), bench.bytes(READ.1, 2)), (0x0E, &[0xC1, 0xC2][..]));
    assert_eq!(bench.sense(DRIVE)[0], 0x08);
}

#[test]
fn seven_tracks_translate_convert_and_check_parity() {
    let modes: [(u8, &[u8], &[u8]); 3] = [
        (0x6B, &[0xC1, 0x40, 0xF0], &[0x71, 0x50, 0x0A]),
        (0x53, &[0xFF, 0x00, 0x81], &[0x7F, 0x70, 0x02, 0x01]),
        (0x73, &[0x3F, 0x00], &[0x7F, 0x40]),
    ];
    for (mode, bytes, frames) in modes {
        let mut bench = Bench::with([(
            DRIVE,
            Medium::Tape { tape: Tape::scratch(&MemoryFiles::default()), seven_track: true, feet: None },
        )]);
        bench.store(DATA, bytes);
        let write = (0x01, DATA, CHAIN, bytes.len() as u16);
        assert_eq!(bench.perform(DRIVE, &[(mode, 0, CHAIN | SLI, 1), write, REWIND, READ]), 0x0C);
        assert_eq!(bench.bytes(READ.1, bytes.len()), bytes);
        let other_parity = if mode & 0x10 == 0 { 0x73 } else { 0x63 };
        assert_eq!(bench.perform(DRIVE, &[(other_parity, 0, CHAIN | SLI, 1), REWIND, READ]), 0x0E);
        assert_eq!(first_block(&mut bench), frames, "{mode:X}");
    }
}

#[test]
fn an_unloaded_drive_is_not_ready_until_the_next_reel_is_on() {
    let mut bench = Bench::with([(DRIVE, Medium::tape(reel(&[b"one"])))]);
    bench.perform(DRIVE, &[(0x0F, 0, SLI, 1)]);
    assert_eq!(bench.events, [Event::Unloaded(DeviceAddress::new(DRIVE))]);
    assert_eq!((bench.perform(DRIVE, &[READ]), bench.sense(DRIVE)), (0x02, [0x40, 0x20]));
    bench.room.mount(DeviceAddress::new(DRIVE), Medium::tape(reel(&[b"two"]))).unwrap();
    assert_eq!((bench.interruptions(), bench.sense(DRIVE)[1]), (vec![(DRIVE, 0x04)], 0x48));
    assert_eq!((bench.perform(DRIVE, &[READ]), bench.bytes(READ.1, 3)), (0x0C, &b"two"[..]));
}

#[test]
fn a_tape_goes_back_with_a_machine_that_is_altered_in_its_past() {
    let mut bench = Bench::with([(DRIVE, Medium::tape(reel(&[b"one", b"two", b"six", b"ten"])))]);
    for _ in 0..3 {
        assert_eq!(bench.perform(DRIVE, &[READ]), 0x0C);
    }
    assert!(bench.room.step_back(1));
    bench.interruptions();
    assert_eq!(bench.bytes(READ.1, 3), b"two");
    bench.perform(DRIVE, &[READ]);
    assert_eq!(bench.bytes(READ.1, 3), b"six");
}
