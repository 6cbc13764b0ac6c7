//! Compiled COBOL programs, run on the machine.

use std::fmt::Write;

use crate::support::{Run, Scratch, repository};

/// Runs a COBOL-85 program in free format, given its Working-Storage and its statements.
pub(crate) fn run(data: &str, statements: &str, options: &[&str]) -> Run {
    let heading = "       >>SOURCE FORMAT FREE\nIDENTIFICATION DIVISION. PROGRAM-ID. TRIAL.\n";
    let source = format!(
        "{heading}DATA DIVISION. WORKING-STORAGE SECTION. {data}\nPROCEDURE DIVISION.\n{statements}\n"
    );
    Scratch::new().write("trial.cob", source).s360(["run", "trial.cob"].iter().chain(options))
}

#[test]
fn code_and_data_outgrow_the_base_registers() {
    let (mut data, mut calls, mut paragraphs) = (String::new(), String::new(), String::new());
    for n in 1..=600 {
        writeln!(data, "01 R{n}. 02 A{n} PIC 9(5) VALUE {n}. 02 X{n} PIC X(40) OCCURS 3.").unwrap();
        writeln!(calls, "PERFORM P{n}.").unwrap();
        writeln!(paragraphs, "P{n}. MOVE A{n} TO X{n} (I). IF X{n} (3) = A{n} ADD A{n} A{} TO T.", 601 - n)
            .unwrap();
    }
    data += "01 T PIC 9(9) COMP-3 VALUE 0. 01 I PIC 9 VALUE 3.";
    let run = run(&data, &format!("{calls}DISPLAY T. STOP RUN.\n{paragraphs}"), &[]);
    assert_eq!(run.exits(0).stdout.trim(), "000360600");
}

#[test]
fn a_table_may_take_megabytes() {
    let data = "01 T. 02 ROW OCCURS 100. 03 CELL PIC X(5) OCCURS 10000. 01 I PIC 999 VALUE 100. 01 LAST-ONE PIC X(900000).";
    let statements = "MOVE 'END' TO CELL (I, 10000). MOVE ROW (I) TO LAST-ONE. DISPLAY LAST-ONE (49996:3) CELL (100, 10000).";
    assert_eq!(run(data, statements, &[]).exits(0).stdout.trim(), "ENDEND");
}

#[test]
fn a_program_larger_than_any_machine_is_refused() {
    run("01 A PIC X(16777100). 01 B PIC X.", "MOVE A TO B.", &[]).exits(1).says("16 megabytes");
}

#[test]
fn ranges_are_checked_when_asked() {
    let data = "01 N PIC S9 VALUE 4. 01 X PIC XXX. 01 T. 02 CELL PIC X OCCURS 1 TO 3 DEPENDING ON N.";
    for (statement, message) in [
        ("MOVE 'A' TO CELL (N).", "a subscript of CELL is not from 1 to 3"),
        ("MOVE 'A' TO CELL (N - 4).", "a subscript of CELL is not from 1 to 3"),
        ("DISPLAY X (N:).", "the start of a part of X is not from 1 to 3"),
        ("DISPLAY X (2:N - 1).", "a part of X is empty, or goes past its end"),
        ("DISPLAY T.", "the DEPENDING ON item of CELL is not from 0 to 3"),
    ] {
        run(data, statement, &["--check-ranges"]).exits(3).says(message).says("trial.cob:5:");
    }
    run(data, "DISPLAY X (N - 2:N - 2) CELL (N - 1).", &["--check-ranges"]).exits(0);
    let empty = "MOVE 0 TO N. DISPLAY '<' FUNCTION UPPER-CASE (T) '>'.";
    assert_eq!(run(data, empty, &["--check-ranges"]).exits(0).stdout.trim(), "<>");
}

#[test]
fn a_program_that_cannot_go_on_says_why() {
    let data = "01 N PIC 9 VALUE 0. 01 WHO PIC X(9) VALUE 'NOBODY'.";
    run(data, "IF 1 / N > 2 STOP RUN.", &[]).exits(3).says("divides by zero");
    run(data, "DIVIDE N INTO N.", &[]).exits(3).says("divides by zero");
    run(data, "CALL WHO.", &[]).exits(3).says("no program of this name");
    run(data, "P. GO TO. Q. ALTER P TO Q.", &[]).exits(3).says("before any ALTER");
}

#[test]
fn a_1966_program_goes_on_after_dividing_by_zero() {
    let source = "IDENTIFICATION DIVISION.\nPROGRAM-ID. 'TRIAL'.\nENVIRONMENT DIVISION.\nDATA DIVISION.\n\
                  WORKING-STORAGE SECTION.\n77  M PICTURE 9 VALUE 5.\n77  N PICTURE 9 VALUE 0.\n\
                  PROCEDURE DIVISION.\nP.  DIVIDE N INTO M. DISPLAY M. STOP RUN.";
    let cards = source.lines().map(|line| format!("       {line}\n")).collect::<Vec<_>>().concat();
    assert_eq!(
        Scratch::new().write("trial.cob", cards).s360(["run", "trial.cob"]).exits(0).stdout.trim(),
        "5"
    );
}

#[test]
fn the_date_is_the_systems() {
    let data = "01 A PIC 9(6). 01 B PIC 9(5). 01 C PIC 9.";
    let statements =
        "ACCEPT A FROM DATE. ACCEPT B FROM DAY. ACCEPT C FROM DAY-OF-WEEK. DISPLAY A ' ' B ' ' C.";
    for (date, shown) in [("1964-04-07", "640407 64098 2"), ("2024-12-29", "241229 24364 7")] {
        assert_eq!(run(data, statements, &["--date", date]).exits(0).stdout.trim(), shown);
    }
}

#[test]
fn the_listing_has_instructions_a_data_map_and_a_cross_reference() {
    let (scratch, source) = (Scratch::new(), repository("tests/cases/cobol/program-sieve.cob"));
    scratch.s360(["compile", &source.to_string_lossy(), "-o", "x.obj", "--listing", "x.lst"]).exits(0);
    let listing = scratch.read_text("x.lst");
    let lines: Vec<String> =
        listing.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    let statement = lines.iter().position(|line| line.starts_with("45 ADD 1 TO FOUND.")).unwrap();
    assert!(lines[statement + 1].contains(" AP "), "{listing}");
    assert!(lines.iter().any(|line| line.starts_with("10 77 FOUND") && line.ends_with("0 3 PACKED S9(4)")));
    assert!(lines.contains(&"FOUND 10 32 45".into()) && lines.contains(&"GATHER-EXIT 52 28 44".into()));
}
