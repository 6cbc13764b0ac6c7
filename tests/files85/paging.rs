//! Files that are longer than what is read at OPEN, and records that must come back as they went. The answers
//! are derived: each program lists what it, or the test, has written.

use super::{FIXED, INDEXED, LIST, RECORDS, TEXT, VARYING, assert_prints, program};
use crate::support::{Scratch, repository};

/// Counts the records, and shows the last and the status after it.
const COUNT: &str = r#"OPEN INPUT F PERFORM UNTIL FS(1:1) NOT = "0"
    READ F NOT AT END ADD 1 TO TALLY END-READ END-PERFORM DISPLAY FS " " TALLY " " R"#;

fn numbered(count: usize, line_end: &str) -> String {
    (1..=count).map(|number| format!("é{number:05}{line_end}")).collect()
}

fn utf16(text: &str) -> Vec<u8> {
    ["\u{FEFF}", text].concat().encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn a_long_text_is_read_to_its_end_however_it_was_saved() {
    let lines = numbered(20_000, "\r\n");
    let latin1 = lines.chars().map(|it| it as u8).chain([0x1A]).collect();
    for file in [lines.clone().into(), utf16(&lines), latin1] {
        for (clauses, record) in [(TEXT, FIXED), (RECORDS, FIXED), (RECORDS, VARYING)] {
            assert_prints(
                Scratch::new().write("data", &file),
                &program(clauses, record, COUNT),
                &["10 +20000 é20000"],
            );
        }
    }
    let unbroken = numbered(20_000, "");
    assert_prints(
        Scratch::new().write("data", &unbroken),
        &program(RECORDS, FIXED, COUNT),
        &["10 +20000 é20000"],
    );
    let source = program(TEXT, FIXED, LIST);
    assert_prints(Scratch::new().write("data", unbroken + "\nEND"), &source, &["00", "04 é00001", "00 END"]);
}

#[test]
fn a_long_text_is_read_backward_and_rewritten_in_its_own_encoding() {
    let (scratch, lines) = (Scratch::new(), numbered(20_000, "\r\n"));
    let statements = r#"OPEN INPUT F REVERSED READ F DISPLAY R CLOSE F OPEN I-O F READ F REWRITE R FROM "A"
        PERFORM 15000 TIMES READ F END-PERFORM REWRITE R FROM "B" CLOSE F OPEN EXTEND F WRITE R FROM "ß""#;
    assert_prints(scratch.write("data", utf16(&lines)), &program(RECORDS, FIXED, statements), &["é20000"]);
    assert!(scratch.read("data") == utf16(&(lines.replace("é00001", "A").replace("é15001", "B") + "ß\r\n")));
}

#[test]
fn a_fault_far_into_a_file_fails_a_read_and_is_placed() {
    let statements = format!("{} DISPLAY FS READ F DISPLAY FS", COUNT.split(" DISPLAY").next().unwrap());
    let lines = numbered(20_000, "\n");
    let words = [b"\0\x05\0\0\xC1".repeat(20_000), b"\0\x09\0\0\xC2".into()].concat();
    for (clauses, record, file, cause) in [
        (TEXT, FIXED, (lines.clone() + "₽\n").into(), "data: line 20001: code page 037 has no '₽'"),
        (RECORDS, FIXED, (lines + "too long\n").into(), "line 20001"),
        (RECORDS, VARYING, words, "data: at offset 100000: "),
    ] {
        assert_prints(Scratch::new().write("data", file), &program(clauses, record, &statements), &["30"; 2])
            .says(cause);
    }
}

#[test]
fn records_that_look_like_text_are_read_back_as_they_were_written() {
    let write = r#"OPEN OUTPUT F WRITE R FROM X"4F4E450A540A""#;
    let read = r#"OPEN INPUT F READ F IF R = X"4F4E450A540A" DISPLAY "SAME" ELSE DISPLAY R END-IF"#;
    let scratch = Scratch::new();
    assert_prints(&scratch, &program(RECORDS, FIXED, write), &[]);
    assert_eq!(scratch.read_text("data"), "ONE\nT\n");
    assert_prints(&scratch, &program(RECORDS, FIXED, read), &["SAME"]);
    assert_prints(scratch.write("data", "TWO\nT\n"), &program(RECORDS, FIXED, read), &["TWO"]);
}

#[test]
fn a_text_that_cannot_hold_a_record_takes_a_form_that_can() {
    let check = r#"CLOSE F OPEN INPUT F READ F DISPLAY R READ F IF R = X"C10025C2FF" DISPLAY "SAME" END-IF"#;
    for (before, change) in
        [("AB\n", "OPEN EXTEND F WRITE"), ("AB\nCDEFG\n", "OPEN I-O F READ F READ F REWRITE")]
    {
        for record in [FIXED, VARYING] {
            let statements = format!(r#"MOVE 5 TO N {change} R FROM X"C10025C2FF" MOVE SPACES TO R {check}"#);
            let source = program(RECORDS, record, &statements);
            assert_prints(Scratch::new().write("data", before), &source, &["AB", "SAME"])
                .says("it is now EBCDIC");
        }
    }
    let scratch = Scratch::new();
    let source = program(TEXT, FIXED, "OPEN EXTEND F WRITE R FROM \"é\" CLOSE F");
    assert_prints(scratch.write("data", b"JOS\xC9\n"), &source, &[]);
    assert_eq!(scratch.read("data"), b"JOS\xC9\n\xE9\n");
    assert_prints(&scratch, &source.replace("\"é\"", "X\"FF\""), &[]).says("it is now UTF-8");
    assert_eq!(scratch.read_text("data"), "JOSÉ\né\n\u{9F}\n");
}

/// The stored file is `version-1.keyed` with `CAT001` added, as a kill leaves it before its log is copied.
#[test]
fn a_stored_file_of_version_2_is_read_from_its_log_and_damage_is_placed() {
    let stored = std::fs::read(repository("tests/cases/files85/version-2.keyed")).unwrap();
    let (scratch, list) = (Scratch::new(), program(INDEXED, FIXED, LIST));
    assert_prints(scratch.write("data", &stored), &list, &["00", "00 ANN042", "00 BOB007", "00 CAT001"]);
    assert!(scratch.read("data") == stored);
    assert_prints(&scratch, &program(INDEXED, FIXED, "OPEN I-O F READ F DELETE F"), &[]);
    assert_prints(&scratch, &list, &["00", "00 BOB007", "00 CAT001"]);
    let mut damaged = scratch.read("data");
    damaged[5000] ^= 1;
    let source = program(INDEXED, FIXED, "OPEN INPUT F DISPLAY FS READ F DISPLAY FS");
    assert_prints(scratch.write("data", damaged), &source, &["00", "30"])
        .says("data: it is damaged: the checksum of page 1, at offset 3624, is wrong");
}

/// A second name for the file sees each change, which it would not if the file were replaced.
#[test]
#[cfg(unix)]
fn a_large_text_is_extended_and_rewritten_without_being_copied() {
    let (scratch, lines) = (Scratch::new(), "A\n".repeat(4 << 20));
    std::fs::hard_link(scratch.write("data", &lines).path("data"), scratch.path("link")).unwrap();
    let statements = r#"OPEN I-O F READ F REWRITE R FROM "B" COMMIT READ F REWRITE R FROM "C" CLOSE F
        OPEN EXTEND F MOVE ALL "D" TO R PERFORM 1500 TIMES WRITE R END-PERFORM"#;
    assert_prints(&scratch, &program(RECORDS, "RECORD 1000. 01 R PIC X(1000)", statements), &[]);
    let added = ("D".repeat(1000) + "\n").repeat(1500);
    assert!(scratch.read_text("link") == ["B\nC\n", &lines[4..], &added].concat());
}

/// The file is sparse, and the run has less address space than a tenth of it.
#[test]
#[cfg(target_os = "linux")]
fn a_file_of_a_gigabyte_is_opened_and_changed_in_little_memory() {
    let statements = r#"OPEN EXTEND F WRITE R FROM "END" CLOSE F OPEN I-O F READ F REWRITE R FROM "TOP" CLOSE F
        OPEN INPUT F REVERSED READ F DISPLAY R CLOSE F OPEN INPUT F READ F DISPLAY R"#;
    let scratch = Scratch::new();
    let limit = 1024 * (crate::memory::small_limit(&scratch) + 32);
    scratch.write("p.cob", program(RECORDS, FIXED, statements));
    let run = scratch.shell(&format!("truncate -s 1200000000 data; ulimit -v {limit}; exec s360 run p.cob"));
    assert_eq!(run.exits(0).stdout.trim_end(), "END\nTOP");
}
