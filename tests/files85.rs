//! COBOL-85 files: what programs see of them, and what the host does.
//!
//! Answers are derived unless a test says that GnuCOBOL (3.1.2) agrees: statuses from the rules of
//! COBOL-85, and the host's formats and messages from `docs/files-85.md`.

mod paging;
mod round_trip;
mod sharing;

use crate::support::{Run, Scratch, repository};

const TEXT: &str = "LINE SEQUENTIAL FILE STATUS FS";
const RECORDS: &str = "FILE STATUS FS";
const INDEXED: &str = "ORGANIZATION INDEXED RECORD KEY K FILE STATUS FS";
const FIXED: &str = ". 01 R. 05 K PIC X(3). 05 FILLER PIC X(3)";
const VARYING: &str = "RECORD VARYING 1 TO 6 DEPENDING ON N. 01 R PIC X(6)";
const LIST: &str = r#"OPEN INPUT F DISPLAY FS PERFORM UNTIL FS(1:1) NOT = "0"
    MOVE SPACES TO R READ F NOT AT END DISPLAY FS " " R END-READ END-PERFORM"#;

/// A program in free format, with the SELECT entries and the File Section given.
fn source(selects: &str, descriptions: &str, statements: &str) -> String {
    format!(
        ">>SOURCE FREE\nIDENTIFICATION DIVISION. PROGRAM-ID. P. ENVIRONMENT DIVISION.
        INPUT-OUTPUT SECTION. FILE-CONTROL.\n{selects}
        DATA DIVISION. FILE SECTION.\n{descriptions}
        WORKING-STORAGE SECTION. 01 FS PIC XX. 01 N PIC 9(4).
        PROCEDURE DIVISION.\n{statements}\nSTOP RUN.\n"
    )
}

/// A program whose file F is the host's `data`.
fn program(clauses: &str, record: &str, statements: &str) -> String {
    source(&format!("SELECT F ASSIGN \"data\" {clauses}."), &format!("FD F {record}."), statements)
}

fn run(scratch: &Scratch, source: &str) -> Run {
    scratch.write("p.cob", source).s360(["run", "p.cob"])
}

#[track_caller]
fn assert_prints(scratch: &Scratch, source: &str, lines: &[&str]) -> Run {
    let run = run(scratch, source).exits(0);
    assert_eq!(run.stdout.lines().collect::<Vec<_>>(), lines, "{}", run.stderr);
    run
}

#[test]
fn a_small_machine_gives_the_same_answers() {
    for (case, storage) in [("keyed-indexed-churn", "96K"), ("sort-many", "96K")] {
        let source = repository(&format!("tests/cases/files85/{case}.cob"));
        let run = Scratch::new().s360(["run", source.to_str().unwrap(), "--storage", storage]).exits(0);
        let answer = std::fs::read_to_string(source.with_extension("out")).unwrap();
        assert_eq!(run.stdout.trim_end(), answer.trim_end());
    }
}

/// GnuCOBOL agrees on plain ASCII lines, but gives 00 for the line that is cut. The standard has 04 for a
/// record whose length does not suit the file.
#[test]
fn a_line_sequential_file_is_text_both_ways() {
    let scratch = Scratch::new();
    scratch.write("data", "\u{FEFF}één\r\n\r\ntoo long\r\nend");
    let run =
        assert_prints(&scratch, &program(TEXT, FIXED, LIST), &["00", "00 één", "00", "04 too lo", "00 end"]);
    assert_eq!(run.stderr, "// JOB P\nEOJ P\n");
    assert_prints(&scratch, &program(TEXT, FIXED, r#"OPEN EXTEND F WRITE R FROM "ß""#), &[]);
    assert!(scratch.read_text("data").ends_with("\r\nend\r\nß\r\n"));
    assert_prints(
        &scratch,
        &program(TEXT, FIXED, r#"OPEN OUTPUT F WRITE R FROM " a" WRITE R FROM " ""#),
        &[],
    );
    assert_eq!(scratch.read_text("data"), " a\n\n");
}

/// GnuCOBOL spaces `A` to `C` alike, but keeps trailing blanks and joins `D` to `C`. By the standard, a WRITE
/// without ADVANCING on such a file advances one line first.
#[test]
fn a_file_that_is_laid_out_for_a_printer_is_text() {
    let scratch = Scratch::new();
    let writes = r#"OPEN OUTPUT F WRITE R FROM "A" BEFORE 2 WRITE R FROM "B" AFTER 0 WRITE R FROM "_" AFTER 0
        WRITE R FROM "C" AFTER PAGE WRITE R FROM "D""#;
    assert_prints(&scratch, &program("", FIXED, writes), &[]);
    assert_eq!(scratch.read_text("data"), "A\n\nB\r_\n\x0cC\nD\n");
}

/// GnuCOBOL agrees on the second form, and has none of the others.
#[test]
fn a_plain_file_is_read_and_kept_in_the_form_that_it_has() {
    let forms: [(&str, &[u8], &[u8]); 5] = [
        (FIXED, b"AB\nCDE\n", b"AB\nXYZ\nQ\n"),
        (FIXED, b"AB    CDE   ", b"AB    XYZ   Q     "),
        (FIXED, b"\xC1\xC2@@@@\xC3\xC4\xC5@@@", b"\xC1\xC2@@@@\xE7\xE8\xE9@@@\xD8@@@@@"),
        (VARYING, b"AB\nCDE", b"AB\nXYZ\nQ\n"),
        (
            VARYING,
            b"\0\x06\0\0\xC1\xC2\0\x07\0\0\xC3\xC4\xC5",
            b"\0\x06\0\0\xC1\xC2\0\x07\0\0\xE7\xE8\xE9\0\x05\0\0\xD8",
        ),
    ];
    let changes = r#"CLOSE F OPEN I-O F READ F READ F REWRITE R FROM "XYZ" CLOSE F
        OPEN EXTEND F MOVE 1 TO N WRITE R FROM "Q""#;
    for (record, before, after) in forms {
        let scratch = Scratch::new();
        let source = program(RECORDS, record, &format!("{LIST} {changes}"));
        assert_prints(scratch.write("data", before), &source, &["00", "00 AB", "00 CDE"]);
        assert_eq!(scratch.read("data"), after);
    }
}

/// The answers are derived: each file is the same two lines.
#[test]
fn text_is_read_as_text_however_it_was_saved() {
    let files: [&[u8]; 7] = [
        b"AB\r\nCDE\r\n\x1a",
        b"AB\rCDE\r",
        b"\xEF\xBB\xBFAB\nCDE\n",
        b"\xFF\xFEA\0B\0\n\0C\0D\0E\0\n\0",
        b"A\0B\0\n\0C\0D\0E\0",
        b"\0A\0B\0\r\0\n\0C\0D\0E\0\r\0\n",
        b"\xC1\xC2\x15\xC3\xC4\xC5\x15",
    ];
    for (clauses, record) in [(TEXT, FIXED), (RECORDS, FIXED), (RECORDS, VARYING)] {
        let (scratch, source) = (Scratch::new(), program(clauses, record, LIST));
        for file in files {
            assert_prints(scratch.write("data", file), &source, &["00", "00 AB", "00 CDE"]);
        }
    }
}

#[test]
fn a_line_is_added_in_place_of_a_ctrl_z_and_after_a_missing_line_end() {
    let changes: [(&str, &str); 3] = [("AB\r\n\x1a", "AB\r\nQ\r\n"), ("AB", "AB\nQ\n"), ("AB\r", "AB\rQ\r")];
    for clauses in [TEXT, RECORDS] {
        let (scratch, source) =
            (Scratch::new(), program(clauses, FIXED, r#"OPEN EXTEND F WRITE R FROM "Q""#));
        for (before, after) in changes {
            assert_prints(scratch.write("data", before), &source, &[]);
            assert_eq!(scratch.read_text("data"), after);
        }
    }
}

/// GnuCOBOL also gives 04 for the short record.
#[test]
fn a_few_bytes_with_no_line_end_are_one_record() {
    let (scratch, source) = (Scratch::new(), program(RECORDS, FIXED, LIST));
    let files: [(&[u8], &str); 3] = [(b"AB", "04 AB"), (b"\xC5sa 12", "00 Åsa 12"), (b"12345-", "00 12345-")];
    for (file, line) in files {
        assert_prints(scratch.write("data", file), &source, &["00", line]);
    }
}

#[test]
fn a_file_with_two_readings_is_named_with_the_way_to_the_other() {
    let (scratch, source) = (Scratch::new(), program(RECORDS, FIXED, LIST));
    assert_prints(scratch.write("data", "SAMUEL"), &source, &["00", "00 SAMUEL"])
        .says("data: it is read as text, but could be EBCDIC or binary records; for those, give the file's record a COMP");
    assert_prints(scratch.write("data", "KNOLLO"), &source, &["00", "00 .+|<<|"])
        .says("data: it is read as EBCDIC or binary records, but could be text; for that, save it");
    let run = assert_prints(scratch.write("data", "KNOLLO\n"), &source, &["00", "00 KNOLLO"]);
    assert_eq!(run.stderr, "// JOB P\nEOJ P\n");
    scratch.write("data", "SAMUEL").s360(["media", "new", "t.aws"]).exits(0);
    scratch.s360("media put t.aws data --record 6".split(' ')).exits(0).says("for those, give --bytes");
    assert_eq!(
        scratch.s360("media put t.aws data --record 6 --bytes --name B".split(' ')).exits(0).stderr,
        ""
    );
}

/// GnuCOBOL gives the same records and statuses, but ignores REVERSED, which reads the last record first.
#[test]
fn fixed_records_can_be_read_backward_and_a_short_one_is_noticed() {
    let scratch = Scratch::new();
    let source = program(RECORDS, FIXED, &LIST.replace("INPUT F", "INPUT F REVERSED"));
    assert_prints(
        scratch.write("data", "first second3rd"),
        &source,
        &["00", "04 3rd", "00 second", "00 first"],
    );
}

/// Derived: 39 is a conflict between the file's attributes and the program's, and 30 any other permanent
/// error. GnuCOBOL gives 30 for text that is opened as an indexed file, and does not compare keys.
#[test]
fn a_file_that_does_not_suit_is_refused_with_its_cause() {
    let keyed = std::fs::read(repository("tests/cases/release-1/version-1.keyed")).unwrap();
    let changed = |at: usize| [&keyed[..at], &[3], &keyed[at + 1..]].concat();
    let other_key = ". 01 R. 05 K PIC X(4). 05 FILLER PIC XX";
    for (clauses, record, contents, status, cause) in [
        (TEXT, FIXED, "ok\n10 ₽".into(), "30", "data: line 2: code page 037 has no '₽'"),
        (RECORDS, FIXED, "ok\ntoo long\n".into(), "39", "line 2"),
        (RECORDS, VARYING, b"\0\x05\0\0\xC1\0\x09\0\0\xC2".into(), "39", "data: record 2, at offset 5"),
        (RECORDS, FIXED, keyed.clone(), "39", "not a sequential one"),
        (INDEXED, FIXED, "text\n".into(), "39", "not a relative or indexed file"),
        (INDEXED, FIXED, keyed[..5000].into(), "30", "cut short"),
        (INDEXED, FIXED, changed(5000), "30", "checksum"),
        (INDEXED, FIXED, changed(19), "39", "version 3"),
        (INDEXED, other_key, keyed.clone(), "39", ""),
    ] {
        let scratch = Scratch::new();
        assert_prints(scratch.write("data", &contents), &program(clauses, record, LIST), &[status])
            .says(cause);
        assert_eq!(scratch.read("data"), contents);
    }
}

#[test]
fn a_stored_indexed_file_is_still_read() {
    let scratch = Scratch::new();
    scratch.write("data", std::fs::read(repository("tests/cases/release-1/version-1.keyed")).unwrap());
    assert_prints(&scratch, &program(INDEXED, FIXED, LIST), &["00", "00 ANN042", "00 BOB007"]);
}

/// GnuCOBOL agrees, in words of its own.
#[test]
fn a_missing_file_is_not_made_and_cancels_a_program_that_takes_no_status() {
    let scratch = Scratch::new();
    let opens = "OPEN INPUT F DISPLAY FS OPEN I-O F DISPLAY FS OPEN EXTEND F DISPLAY FS";
    assert_prints(&scratch, &program(RECORDS, FIXED, opens), &["35"; 3]);
    let cancelled = run(&scratch, &program("", FIXED, opens)).exits(3);
    cancelled.says("FILE F: STATUS 35, THE FILE DOES NOT EXIST").says("p.cob:9:");
    assert!(!scratch.path("data").exists());
}

/// Derived. The standard does not say what a failed run leaves; GnuCOBOL leaves `TWO`.
#[test]
fn a_cancel_keeps_what_was_closed_and_no_more() {
    let scratch = Scratch::new();
    let statements =
        r#"OPEN OUTPUT F WRITE R FROM "ONE" CLOSE F OPEN OUTPUT F WRITE R FROM "TWO" OPEN OUTPUT F"#;
    run(&scratch, &program("LINE SEQUENTIAL", FIXED, statements)).exits(3).says("data is left as it was");
    assert_eq!(scratch.read_text("data"), "ONE\n");
}

#[test]
#[cfg(unix)]
fn a_second_writer_is_refused_and_a_kill_leaves_the_file_as_it_was_closed() {
    let scratch = Scratch::new();
    let statements = r#"OPEN OUTPUT F WRITE R FROM "ONE" CLOSE F OPEN I-O F READ F DELETE F
        DISPLAY "WAITING" UPON CONSOLE ACCEPT N FROM CONSOLE"#;
    scratch.write("first.cob", program(INDEXED, FIXED, statements));
    scratch.write("second.cob", program(INDEXED, FIXED, "OPEN I-O F DISPLAY FS"));
    let second = scratch.shell(
        "mkfifo keys; s360 run first.cob 0<>keys 2>log & first=$!
        until grep -q 'WAITING\\|error' log; do sleep 0.1; done
        s360 run second.cob; kill -9 $first; wait",
    );
    assert_eq!(second.stdout.trim_end(), "61");
    assert_prints(&scratch, &program(INDEXED, FIXED, LIST), &["00", "00 ONE"]);
}

/// Derived: SORT opens a USING file as OPEN INPUT does. GnuCOBOL sets no status, and empties the output.
#[test]
fn a_sort_that_cannot_open_its_input_leaves_its_output_alone() {
    let scratch = Scratch::new();
    let selects = r#"SELECT F ASSIGN "none" FILE STATUS FS. SELECT G ASSIGN "data". SELECT W ASSIGN "work"."#;
    let records = "FD F. 01 A PIC X. FD G. 01 B PIC X. SD W. 01 C PIC X.";
    let sort = source(selects, records, "SORT W ASCENDING C USING F GIVING G DISPLAY FS");
    assert_prints(scratch.write("data", "old"), &sort, &["35"]);
    assert_eq!(scratch.read_text("data"), "old");
}

/// GnuCOBOL agrees.
#[test]
fn more_files_than_drives_can_be_open_under_long_names() {
    let each = |text: &str| (0..40).map(|n| text.replace('#', &n.to_string()) + "\n").collect::<String>();
    let name = "ä b".repeat(30);
    let selects = each(&format!("SELECT F# ASSIGN \"{name}#\" LINE SEQUENTIAL."));
    let (opens, writes) = (each("OPEN OUTPUT F#"), each("WRITE R# FROM ALL \"#.\""));
    let statements = format!("{opens} PERFORM 3 TIMES {writes} END-PERFORM");
    let scratch = Scratch::new();
    assert_prints(&scratch, &source(&selects, &each("FD F#. 01 R# PIC X(3000)."), &statements), &[]);
    assert_eq!(scratch.read_text(&format!("{name}7")), ("7.".repeat(1500) + "\n").repeat(3));
    assert_eq!(scratch.read_text(&format!("{name}39")), ("39.".repeat(1000) + "\n").repeat(3));
}

/// GnuCOBOL agrees.
#[test]
fn a_file_may_be_larger_than_a_pack_and_a_record_than_a_page() {
    let statements = r#"OPEN OUTPUT F PERFORM VARYING N FROM 1 BY 1 UNTIL N > 400
        MOVE N TO K Z WRITE R END-PERFORM CLOSE F
        OPEN INPUT F MOVE 399 TO K READ F DISPLAY Z MOVE 2 TO K READ F DISPLAY Z"#;
    let record = ". 01 R. 05 K PIC 999. 05 FILLER PIC X(20000). 05 Z PIC 999";
    let source = program("ORGANIZATION INDEXED ACCESS RANDOM RECORD KEY K", record, statements);
    assert_prints(&Scratch::new(), &source, &["399", "002"]);
}

/// GnuCOBOL prints the same from the source.
#[test]
fn object_decks_and_job_decks_find_their_files() {
    let (scratch, source) = (Scratch::new(), program(TEXT, FIXED, LIST));
    let job = format!("// JOB J\n// OPTION LINK\n// EXEC COBOL\n{source}/*\n// EXEC LNKEDT\n// EXEC\n/&\n");
    scratch.write("data", "here\n").write("p.cob", source).write("p.jcl", job);
    scratch.s360(["compile", "p.cob", "-o", "p.obj"]).exits(0);
    scratch.s360(["punch", "p.cob", "-o", "p.deck"]).exits(0);
    for file in ["p.obj", "p.deck", "p.jcl"] {
        assert_eq!(scratch.s360(["run", file]).exits(0).stdout.trim_end(), "00\n00 here", "{file}");
    }
}

/// Release 1 makes the same files.
#[test]
fn a_name_without_a_unit_is_a_host_file() {
    for name in ["UT-S-SYSOUT", "UT-S-SYSIN", "UR-1403-S-LIST", "DISC", "DISK PASSWORD"] {
        let (scratch, select) = (Scratch::new(), format!("SELECT F ASSIGN TO {name} FILE STATUS FS."));
        let source = source(&select, &format!("FD F {FIXED}."), r#"OPEN OUTPUT F WRITE R FROM "A""#);
        assert_prints(&scratch, &source, &[]);
        assert_eq!(scratch.read(name.trim_start_matches("DISK ")), b"\xC1@@@@@");
    }
}

#[test]
fn further_names_and_spanned_records_change_nothing() {
    let source = program(r#""spare" STATUS FS"#, &format!("RECORDING MODE S {VARYING}"), LIST);
    assert_prints(Scratch::new().write("data", "AB\n"), &source, &["00", "00 AB"]).says("has no effect");
}
