//! Channels and control units: who is busy when, and in what order status comes.

use s360_codes::Card;
use s360_cpu::Nanoseconds;
use s360_machine::{Action, DeviceAddress};
use s360_media::{MemoryFiles, Pack, Tape};
use s360_room::{Event, Medium, Stop};

use crate::bench::{Bench, CHAIN, Ccw, DATA, HIO, PROGRAM, SLI, TCH, TIO};

const WRITE: Ccw = (0x01, DATA, SLI, 6000);
const REWIND: Ccw = (0x07, 0, SLI, 1);
const SEEK: Ccw = (0x07, DATA, SLI, 6);

fn two_tapes_and_a_disk() -> Bench {
    let tape = || Medium::tape(Tape::scratch(&MemoryFiles::default()));
    Bench::with([(0x180, tape()), (0x181, tape()), (0x190, Medium::Pack(Pack::scratch()))])
}

#[test]
fn a_selector_channel_is_busy_for_a_whole_chain() {
    let mut bench = two_tapes_and_a_disk();
    assert_eq!(bench.start(0x180, &[(0x01, DATA, CHAIN, 6000), WRITE]), 0);
    bench.pause(150);
    assert_eq!([bench.execute(TCH, 0x100), bench.execute(TIO, 0x190), bench.execute(TCH, 0x000)], [2, 2, 0]);
    assert_eq!(bench.interruptions(), [(0x180, 0x0C)]);
    assert_eq!(bench.millis(), 2 * (8 + 100));
}

#[test]
fn a_rewinding_drive_is_busy_while_its_channel_is_free() {
    let mut bench = two_tapes_and_a_disk();
    for _ in 0..20 {
        assert_eq!(bench.perform(0x180, &[WRITE]), 0x0C);
    }
    assert_eq!((bench.start(0x180, &[REWIND]), bench.status()), (1, 0x08));
    assert_eq!((bench.execute(TIO, 0x180), bench.status()), (1, 0x10));
    assert_eq!(bench.start(0x181, &[WRITE]), 0);
    assert_eq!(bench.interruptions(), [(0x181, 0x0C), (0x180, 0x04)]);
}

#[test]
fn a_control_unit_that_was_found_busy_says_when_it_is_free() {
    let mut bench = two_tapes_and_a_disk();
    assert_eq!((bench.start(0x180, &[(0x1F, 0, SLI, 1)]), bench.status()), (1, 0x08));
    assert_eq!((bench.start(0x181, &[WRITE]), bench.status()), (1, 0x50));
    assert_eq!(bench.execute(TIO, 0x190), 0);
    assert_eq!(bench.interruptions(), [(0x180, 0x24)]);
}

#[test]
fn pending_status_is_kept_and_comes_in_order() {
    let reader = Medium::Cards { cards: vec![Card::from_ebcdic(&[])], end_of_file: true };
    let mut bench = two_tapes_and_a_disk();
    bench.room.attach(DeviceAddress::new(0x00C), reader).unwrap();
    assert_eq!(bench.interruptions(), [(0x00C, 0x04)]);
    bench.store(DATA, &[0, 0, 0, 200, 0, 0]);
    assert_eq!(bench.start(0x190, &[SEEK]), 0);
    bench.pause(1);
    assert_eq!((bench.execute(TIO, 0x190), bench.status()), (1, 0x08));
    bench.start(0x180, &[REWIND]);
    bench.start(0x00C, &[(0x02, DATA, 0, 80)]);
    bench.pause(1000);
    assert_eq!(bench.interruptions(), [(0x180, 0x04), (0x190, 0x04), (0x00C, 0x08), (0x00C, 0x04)]);
    assert_eq!(bench.millis(), 134);
}

#[test]
fn halt_io_ends_a_chain_that_loops() {
    let mut bench = two_tapes_and_a_disk();
    bench.start(0x180, &[(0x03, 0, CHAIN | SLI, 1), (0x08, PROGRAM, 0, 1)]);
    bench.pause(10);
    assert_eq!(bench.execute(HIO, 0x180), 2);
    assert_eq!(bench.interruptions(), [(0x180, 0x0C)]);
}

#[test]
fn a_program_that_spins_on_an_idle_device_wants_its_operator() {
    let mut bench = two_tapes_and_a_disk();
    // TIO X'01F'; BC 8,*-4
    bench.store(0x400, &[0x9D, 0x00, 0x00, 0x1F, 0x47, 0x80, 0x04, 0x00]);
    bench.room.act(Action::SetPsw(0x400.into())).unwrap();
    assert_eq!(bench.room.next(Nanoseconds::MAX).unwrap(), Event::Stopped(Stop::Idle));
    assert_eq!(bench.millis(), 1000);
}
