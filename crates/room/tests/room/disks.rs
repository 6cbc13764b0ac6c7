//! What the disk exerciser cannot reach: rotation, record overflow, file scan and erase.

use s360_media::Pack;
use s360_room::Medium;

use crate::bench::{Bench, CHAIN, Ccw, DATA, PROGRAM, SLI};

const DRIVE: u16 = 0x190;
const SEEK_ADDRESS: u32 = 0x900;
const BUFFER: u32 = 0x3000;
const WRITE_RECORD: u8 = 0x1D;
const WRITE_SEGMENT: u8 = 0x01;

fn empty_pack() -> Bench {
    Bench::with([(DRIVE, Medium::Pack(Pack::scratch()))])
}

impl Bench {
    /// Finds a record in cylinder 0, and then does more.
    fn at_record(&mut self, head: u8, record: u8, more: &[Ccw]) -> u8 {
        self.store(SEEK_ADDRESS, &[0, 0, 0, 0, 0, head, record]);
        let find =
            [(0x07, SEEK_ADDRESS, CHAIN, 6), (0x31, SEEK_ADDRESS + 2, CHAIN, 5), (0x08, PROGRAM + 8, 0, 1)];
        self.perform(DRIVE, &[&find, more].concat())
    }

    fn write_record(&mut self, command: u8, head: u8, record: u8, data: &[u8]) {
        self.store(DATA, &[&[0, 0, 0, head, record, 0, 0, data.len() as u8], data].concat());
        assert_eq!(self.at_record(head, record - 1, &[(command, DATA, 0, 8 + data.len() as u16)]), 0x0C);
    }
}

#[test]
fn the_pack_turns_once_in_25_milliseconds() {
    let mut bench = empty_pack();
    let ends = [0; 3].map(|_| (bench.perform(DRIVE, &[(0x16, DATA, SLI, 16)]), bench.millis()));
    assert_eq!(ends, [(0x0C, 25), (0x0C, 50), (0x0C, 75)]);
}

#[test]
fn an_overflow_record_is_read_and_updated_across_tracks() {
    let mut bench = empty_pack();
    bench.write_record(WRITE_SEGMENT, 1, 1, b"over");
    bench.write_record(WRITE_RECORD, 2, 1, b"flow");
    assert_eq!(
        (bench.at_record(1, 1, &[(0x06, BUFFER, 0, 8)]), bench.bytes(BUFFER, 8)),
        (0x0C, &b"overflow"[..])
    );
    bench.store(DATA, b"carriage");
    assert_eq!(bench.at_record(1, 1, &[(0x05, DATA, 0, 8)]), 0x0C);
    assert_eq!(
        (bench.at_record(2, 1, &[(0x06, BUFFER, 0, 4)]), bench.bytes(BUFFER, 4)),
        (0x0C, &b"iage"[..])
    );

    bench.write_record(WRITE_SEGMENT, 9, 1, b"last");
    assert_eq!((bench.at_record(9, 1, &[(0x06, BUFFER, SLI, 8)]), bench.sense(DRIVE)), (0x0E, [0, 0x21]));
}

#[test]
fn a_file_scan_ignores_masked_bytes_and_an_erase_ends_the_track() {
    let mut bench = empty_pack();
    for (record, data) in (1..).zip([b"one", b"two", b"six"]) {
        bench.write_record(WRITE_RECORD, 1, record, data);
    }
    bench.store(DATA, b"\xFFw\xFF");
    let scan =
        [(0x06, BUFFER, CHAIN, 8), (0x2D, DATA, CHAIN, 3), (0x08, PROGRAM + 32, 0, 1), (0x06, BUFFER, 0, 3)];
    assert_eq!((bench.at_record(1, 0, &scan), bench.bytes(BUFFER, 3)), (0x0C, &b"six"[..]));
    assert_eq!(bench.at_record(1, 1, &[(0x11, BUFFER + 0x100, 0, 8)]), 0x0C);
    assert_eq!((bench.at_record(1, 2, &[(0x06, BUFFER, 0, 3)]), bench.sense(DRIVE)), (0x0E, [0, 0x08]));
}
