//! A room whose files are all in memory, as in a browser. The ban on host I/O holds for these tests too.
#![cfg(test)]

use std::path::Path;
use std::sync::Arc;

use s360_cpu::Nanoseconds;
use s360_machine::{Action, DeviceAddress, DeviceType};
use s360_media::{Access, Fault, Files, MemoryFiles, Pack, PackFormat, Tape};
use s360_room::{Event, MountOptions, Room, Settings, Stop};

const READER: DeviceAddress = DeviceAddress::new(0x00C);
const PRINTER: DeviceAddress = DeviceAddress::new(0x00E);
const TAPE: DeviceAddress = DeviceAddress::new(0x180);
const DISK: DeviceAddress = DeviceAddress::new(0x190);

/// The tape exerciser and the disk exerciser, and what Hercules and SIMH print for them.
const DECKS: [&[u8]; 2] = [
    include_bytes!("../../../tests/cases/machine/io-tape.deck"),
    include_bytes!("../../../tests/cases/machine/io-disk.deck"),
];
const PRINTOUTS: [&str; 2] = [
    include_str!("../../../tests/cases/machine/io-tape.out"),
    include_str!("../../../tests/cases/machine/io-disk.out"),
];

fn settings() -> Settings {
    Settings { carriage: "66:1=1".parse().unwrap(), resumable: true, ..Settings::default() }
}

fn run(room: &mut Room, until: Nanoseconds) -> Stop {
    loop {
        if let Event::Stopped(stop) = room.next(until).unwrap() {
            return stop;
        }
    }
}

fn text(files: &MemoryFiles, path: &str) -> String {
    String::from_utf8(files.read_whole(Path::new(path), 1 << 20).unwrap().unwrap()).unwrap()
}

fn lines(text: &str) -> Vec<&str> {
    text.split(['\n', '\x0C']).map(str::trim_end).filter(|line| !line.is_empty()).collect()
}

#[test]
fn tapes_packs_a_printer_and_a_snapshot_need_no_host() {
    let files = MemoryFiles::default();
    files.insert(Path::new("work/in.deck"), DECKS.concat());
    let mut room = Room::new(Arc::new(files.clone()), settings()).unwrap();
    for (address, kind, path) in [
        (READER, DeviceType::Reader, "work/in.deck"),
        (PRINTER, DeviceType::Printer, "work/print.txt"),
        (TAPE, DeviceType::Tape, "work/reel.aws"),
        (DISK, DeviceType::Disk, "work/pack.cckd"),
    ] {
        room.install(address, kind).unwrap();
        room.mount_file(address, Path::new(path), MountOptions::default()).unwrap();
    }
    let (tape, pack) = (Path::new("work/reel.aws"), Path::new("work/pack.cckd"));
    assert!(matches!(Tape::open(&files, tape, Access::ReadOnly).unwrap_err().fault, Fault::InUse));
    room.act(Action::Load(READER)).unwrap();
    assert!(matches!(run(&mut room, Nanoseconds::MAX), Stop::DisabledWait(_)));

    room.act(Action::Load(READER)).unwrap();
    let midway = room.machine().cpu().now() + Nanoseconds::from_millis(10_000);
    assert_eq!(run(&mut room, midway), Stop::TimeReached);
    room.save(Path::new("work/job.snap")).unwrap();
    drop(room);
    assert!(!files.exists(Path::new("work/print.txt")));

    let mut room = Room::resume(Arc::new(files.clone()), Path::new("work/job.snap"), settings()).unwrap();
    assert!(matches!(run(&mut room, Nanoseconds::MAX), Stop::DisabledWait(_)));
    room.finish().unwrap();

    assert_eq!(lines(&text(&files, "work/print.txt")), lines(&PRINTOUTS.concat()));
    assert!(Tape::open(&files, tape, Access::ReadOnly).unwrap().image_length() > 0);
    let mut written = Pack::open(&files, pack, Access::ReadOnly).unwrap();
    assert_eq!(written.format(), PackFormat::Cckd);
    assert_ne!(written.fingerprint().unwrap(), Pack::scratch().fingerprint().unwrap());
    let mut names = files.list(Path::new("work")).unwrap();
    names.sort();
    assert_eq!(names, ["in.deck", "job.snap", "pack.cckd", "print.txt", "reel.aws"]);
}
