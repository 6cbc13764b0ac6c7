//! A room whose files are all in memory, as in a browser. The ban on host I/O holds for these tests too.
#![cfg(test)]

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use s360_build::{Inputs, Job, Options, Translator};
use s360_cpu::Nanoseconds;
use s360_machine::{Action, DeviceAddress, DeviceType};
use s360_media::{Access, Fault, Files, Folders, MemoryFiles, Pack, PackFormat, Tape};
use s360_room::{Event, InputMode, MountOptions, Report, Room, RunLoop, Settings, Stop};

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

/// Compiles a program, with its copybooks in `copy`, and runs it to a good end.
fn run_program(files: &MemoryFiles, source: &str, inputs: &Inputs) {
    let library = Folders { files: Arc::new(files.clone()), folders: vec!["copy".into()] };
    let mut translator = Translator::new(library, Options::default());
    let file = translator.sources.add("program.cob", source);
    let job = Job::of_program(files, translator.cobol(file), inputs).unwrap();
    let mut room = Room::new(Arc::new(files.clone()), Settings::default()).unwrap();
    room.install(PRINTER, DeviceType::Printer).unwrap();
    let mut run = RunLoop::new(InputMode::Replies);
    run.start_job(job, &inputs.assignments, &mut room).unwrap();
    loop {
        match run.next(&mut room, Duration::ZERO).unwrap() {
            Report::DeckDone => break,
            report @ (Report::Cancelled(_) | Report::Ended(_) | Report::AwaitsInput(_)) => {
                panic!("{report:?}")
            }
            _ => {}
        }
    }
    run.into_job().unwrap().finish(room.finish().unwrap(), &mut Vec::new()).unwrap();
}

/// The answer is derived: the program copies its input.
#[test]
fn plain_files_stand_for_tapes_with_no_host() {
    let source = "       IDENTIFICATION DIVISION.
       PROGRAM-ID. 'COPIER'.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT OLD-FILE ASSIGN TO 'SYS004' UTILITY 2400.
           SELECT NEW-FILE ASSIGN TO 'SYS005' UTILITY 2400.
       DATA DIVISION.
       FILE SECTION.
       FD  OLD-FILE RECORDING MODE IS F LABEL RECORDS ARE OMITTED
           DATA RECORD IS OLD-ROW.
       01  OLD-ROW PICTURE X(20).
       FD  NEW-FILE RECORDING MODE IS F LABEL RECORDS ARE OMITTED
           DATA RECORD IS NEW-ROW.
       01  NEW-ROW PICTURE X(20).
       PROCEDURE DIVISION.
           OPEN INPUT OLD-FILE OUTPUT NEW-FILE.
       AGAIN.
           READ OLD-FILE AT END CLOSE OLD-FILE NEW-FILE STOP RUN.
           WRITE NEW-ROW FROM OLD-ROW.
           GO TO AGAIN.
";
    let files = MemoryFiles::default();
    files.insert(Path::new("old.txt"), "ONE\nTWO\n".into());
    let assignments = ["SYS004=old.txt", "SYS005=new.txt"].map(|text| text.parse().unwrap()).into();
    run_program(&files, source, &Inputs { assignments, ..Inputs::default() });
    assert_eq!(text(&files, "new.txt"), "ONE\nTWO\n");
}

/// The answer is derived: EXTEND adds a record after the others, and REWRITE replaces the one just read.
#[test]
fn copybooks_and_named_files_need_no_host() {
    let source = "       IDENTIFICATION DIVISION.
       PROGRAM-ID. LOGGER.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT LOG-FILE ASSIGN TO 'log.txt'.
       DATA DIVISION.
       FILE SECTION.
       FD  LOG-FILE.
       COPY ROW.
       PROCEDURE DIVISION.
           OPEN EXTEND LOG-FILE  WRITE ROW FROM 'TWO'  CLOSE LOG-FILE
           OPEN I-O LOG-FILE  READ LOG-FILE END-READ
           REWRITE ROW FROM 'UNO'  CLOSE LOG-FILE
           STOP RUN.
";
    let files = MemoryFiles::default();
    files.insert(Path::new("copy/row.cpy"), "       01  ROW PIC XXX.\n".into());
    files.insert(Path::new("log.txt"), "ONE\n".into());
    run_program(&files, source, &Inputs::default());
    assert_eq!(text(&files, "log.txt"), "UNO\nTWO\n");
}
