//! Relative and indexed files, among them such as a kill has left in the middle of a change. A program lists
//! one and adds to it, on the machine. Damage must be noticed, and what can be read must survive the change.

use std::path::Path;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use s360_build::{Inputs, Job, Options, PRINTER, Translator};
use s360_machine::DeviceType;
use s360_media::{Files, MemoryFiles};
use s360_room::{InputMode, Limits, LineKind, Report, Room, RunLoop, Settings};
use s360_source::NoLibrary;

const NAME: &str = "data";
const INSTRUCTIONS: u64 = 3_000_000;
const LARGEST: usize = 1 << 24;
// Version 2 of the format.
const COUNTS: usize = 20;
const HEADER: usize = 32;
const BLOCK: usize = 3592;
const CHECKSUM: usize = 4;

/// Types the status that ends a listing, the count of records and their sum. Then it adds 40 records of the
/// value 1, types the last status, and lists the file again.
const PROGRAM: &str = r#">>SOURCE FREE
IDENTIFICATION DIVISION. PROGRAM-ID. P. ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
SELECT OPTIONAL F ASSIGN "data" INDEXED ACCESS DYNAMIC RECORD KEY K ALTERNATE KEY V DUPLICATES STATUS S.
DATA DIVISION. FILE SECTION. FD F. 01 R. 05 K PIC 9(4) COMP. 05 V PIC 9(4) COMP. 05 FILLER PIC X(100).
WORKING-STORAGE SECTION. 01 S PIC XX. 01 N PIC 9(4). 01 T PIC 9(9).
PROCEDURE DIVISION.
M. PERFORM LIST OPEN I-O F PERFORM 40 TIMES ADD 1 TO N MOVE N TO K MOVE 1 TO V WRITE R END-PERFORM
    DISPLAY S UPON CONSOLE CLOSE F PERFORM LIST STOP RUN.
LIST. MOVE 0 TO N T OPEN INPUT F
    PERFORM UNTIL S(1:1) NOT = "0" READ F NEXT NOT AT END ADD 1 TO N ADD V TO T END-READ END-PERFORM
    DISPLAY S " " N " " T UPON CONSOLE CLOSE F.
"#;

static JOB: LazyLock<Option<Job>> = LazyLock::new(|| {
    let mut translator = Translator::new(NoLibrary, Options::default());
    let file = translator.sources.add("p.cob", PROGRAM);
    Job::of_program(&MemoryFiles::default(), translator.cobol(file), &Inputs::default()).ok()
});

/// A file of 40 records and one of 80, the second in version 1, and the states between the two.
pub(super) fn seeds() -> Vec<Vec<u8>> {
    let files = MemoryFiles::default();
    let [old, new] = [(); 2].map(|()| {
        operate(&files);
        files.read_whole(Path::new(NAME), LARGEST).ok().flatten().unwrap_or_default()
    });
    assert!(HEADER < old.len() && old.len() < new.len());
    let (rewritten, added) = new[HEADER..].split_at(old.len() - HEADER);
    let uncommitted = [&old, added, rewritten].concat();
    let mut committed = uncommitted.clone();
    let counts = [new.len(), old.len()].map(|length| (((length - HEADER) / BLOCK) as u32).to_be_bytes());
    committed[COUNTS..HEADER - CHECKSUM].copy_from_slice(&counts.concat());
    seal(&mut committed[..HEADER]);
    let mut half_copied = committed.clone();
    half_copied[HEADER..][..3 * BLOCK / 2].copy_from_slice(&rewritten[..3 * BLOCK / 2]);
    let pages: Vec<u8> =
        new[HEADER..].chunks(BLOCK).flat_map(|block| &block[4..BLOCK - CHECKSUM]).copied().collect();
    let version_1 = [&new[..COUNTS - 4], &1_u32.to_be_bytes(), &checksum(&pages), &pages].concat();
    let seeds = vec![old, uncommitted, new, committed, half_copied, version_1];
    for (seed, count) in seeds.iter().zip([40, 40, 80, 80, 80, 80]) {
        assert_eq!(try_file(seed), Some(expected(count).into()));
    }
    seeds
}

pub(super) fn run(input: &[u8]) {
    let lines = try_file(input).unwrap_or_default();
    assert_eq!(lines.len(), 3, "the program has not come to its end: {lines:?}");
    if lines[0].starts_with("10") {
        let sound = [40, 80].map(expected).into_iter().find(|sound| sound[0] == lines[0]);
        // The damage may lie in the tree of the alternate key, which only a WRITE reads.
        let is_kept = |sound: [String; 3]| lines == sound || lines[1] == "30" && lines[2] == sound[0];
        assert!(sound.is_some_and(is_kept), "{lines:?}");
    }
    // With checksums that fit, any bytes reach the runtime. That may fail, but the host must not panic.
    let mut sealed = input.to_vec();
    if let Some((header, blocks)) = sealed.split_at_mut_checked(HEADER) {
        seal(header);
        for block in blocks.chunks_exact_mut(BLOCK) {
            seal(block);
        }
        try_file(&sealed);
    }
}

/// What the program types for a sound file.
fn expected(count: usize) -> [String; 3] {
    let listing = |count: usize| format!("10 {count:04} {count:09}");
    [listing(count), "02".into(), listing(count + 40)]
}

fn checksum(bytes: &[u8]) -> [u8; CHECKSUM] {
    let mut sum = flate2::Crc::new();
    sum.update(bytes);
    sum.sum().to_be_bytes()
}

/// Makes the last bytes the checksum of the others.
fn seal(bytes: &mut [u8]) {
    let (body, sum) = bytes.split_at_mut(bytes.len() - CHECKSUM);
    sum.copy_from_slice(&checksum(body));
}

fn try_file(file: &[u8]) -> Option<Vec<String>> {
    let files = MemoryFiles::default();
    files.insert(Path::new(NAME), file.into());
    operate(&files)
}

/// The lines that the program types, if the run comes to an end by itself.
fn operate(files: &MemoryFiles) -> Option<Vec<String>> {
    let limits = Limits { instructions: Some(INSTRUCTIONS), ..Limits::JOB };
    let mut room = Room::new(Arc::new(files.clone()), Settings { limits, ..Settings::default() }).ok()?;
    room.install(PRINTER, DeviceType::Printer).ok()?;
    let (mut run, mut lines) = (RunLoop::new(InputMode::Replies), Vec::new());
    run.start_job(JOB.clone()?, &[], &mut room).ok()?;
    loop {
        match run.next(&mut room, Duration::ZERO).ok()? {
            Report::Typed { text, kind: LineKind::Plain } => lines.push(text),
            Report::DeckDone => return Some(lines),
            Report::Ended(_) | Report::AwaitsInput(_) => return None,
            _ => {}
        }
    }
}
