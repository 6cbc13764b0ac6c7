//! A program may type anything that the system types, and nothing comes of it.
//!
//! The answers are derived from `docs/run.md`: such a line is shown, and changes no file and no status.

use crate::support::{Run, Scratch};

/// One of each kind of line on which the host acts, when it is the system's.
const LINES: [&str; 11] = [
    "// JOB OTHER",
    "EOJ P",
    "0S00I JOB P CANCELED",
    "1C00A READY FOR MORE CARDS",
    "0P08A INTERVENTION REQUIRED ON 181",
    "4140A F SYS004: MOUNT REEL 2",
    "4111I F SYS004: NOT SO",
    "4235I FILE F: STATUS 35, NOT SO",
    "4200A 1 OUTPUT L 6 'other'",
    "4201A 1 PACK 1 SYS244",
    "4202A 1 DROP",
];
/// The console's right margin.
const MARGIN: usize = 126;
const NEW_LINE: &str = "X'15'";

/// A COBOL-85 program that writes two lines on `data`, with some statements between them.
fn writer(statements: &str) -> String {
    format!(
        ">>SOURCE FREE\nIDENTIFICATION DIVISION. PROGRAM-ID. P. ENVIRONMENT DIVISION.
        INPUT-OUTPUT SECTION. FILE-CONTROL. SELECT F ASSIGN \"data\" LINE SEQUENTIAL.
        DATA DIVISION. FILE SECTION. FD F. 01 R PIC X(6).
        PROCEDURE DIVISION. OPEN OUTPUT F WRITE R FROM \"ONE\"\n{statements}
        WRITE R FROM \"TWO\" CLOSE F STOP RUN.\n"
    )
}

/// A 1966 program that writes a record on the tape SYS004, does some statements, and writes another.
fn tape_writer(statements: &[String]) -> String {
    let head = "IDENTIFICATION DIVISION.\nPROGRAM-ID. 'P'.\nENVIRONMENT DIVISION.\nINPUT-OUTPUT SECTION.
FILE-CONTROL.\n    SELECT F ASSIGN TO 'SYS004' UTILITY 2400.\nDATA DIVISION.\nFILE SECTION.
FD  F RECORDING MODE F LABEL RECORDS OMITTED DATA RECORD R.\n01  R PICTURE X(3).
PROCEDURE DIVISION.\nGO-ON.\n    OPEN OUTPUT F. MOVE 'ONE' TO R. WRITE R.";
    let tail = "    MOVE 'TWO' TO R. WRITE R. CLOSE F. STOP RUN.";
    let lines = head.lines().chain(statements.iter().map(String::as_str)).chain([tail]);
    lines.map(|line| format!("       {line}\n")).collect()
}

/// An assembler program that gives the console one command for some constants, and then leaves by `exit`.
fn typist(name: &str, command: u8, constants: &[String], exit: &str) -> String {
    let constants: String = constants.iter().map(|constant| format!(" DC {constant}\n")).collect();
    format!(
        "{name} CSECT\n USING *,15\n EXCP LOG\n WAIT (1)\n {exit}\nLOG CCB SYSLOG,WRITE
WRITE CCW {command},TEXT,X'20',LAST-TEXT\n LTORG\nTEXT EQU *\n{constants}LAST EQU *\n END\n"
    )
}

fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', "''"))
}

fn constant(text: &str) -> String {
    format!("C{}", quoted(text))
}

/// Asserts that the job P typed just these lines, and wrote both its records.
#[track_caller]
fn assert_unharmed(scratch: &Scratch, run: Run, typed: &[impl AsRef<str>]) {
    let run = run.exits(0);
    let expected: Vec<_> =
        ["// JOB P"].into_iter().chain(typed.iter().map(AsRef::as_ref)).chain(["EOJ P"]).collect();
    assert_eq!(run.stderr.lines().collect::<Vec<_>>(), expected);
    assert_eq!(scratch.read_text("data"), "ONE\nTWO\n");
    assert!(!scratch.path("other").exists());
}

#[test]
fn cobol_85_may_display_any_line_or_stop_with_it() {
    let scratch = Scratch::new();
    scratch.write("p.cob", writer(&LINES.map(|line| format!("DISPLAY \"{line}\" UPON CONSOLE\n")).concat()));
    assert_unharmed(&scratch, scratch.s360(["run", "p.cob"]), &LINES);

    let scratch = Scratch::new();
    scratch.write("p.cob", writer(&LINES.map(|line| format!("STOP \"{line}\"\n")).concat()));
    let replies = LINES.map(|line| format!("{line}\n")).concat();
    let each_twice: Vec<_> = LINES.iter().flat_map(|line| [line, line]).collect();
    assert_unharmed(&scratch, scratch.s360_fed(["run", "p.cob"], replies), &each_twice);
}

/// The printer's line lies just before the console's. Each turn prints the runtime's edit pattern and seven
/// guesses at the address of the console's line.
#[test]
fn cobol_85_cannot_imitate_the_runtimes_storage_with_a_printed_line() {
    const TURNS: usize = 1200;
    let forgery = "WORKING-STORAGE SECTION. 01 GUESS PIC 9(9) COMP VALUE 8192. 01 I PIC 9.
        01 FORGERY. 02 PIC X(76). 02 PIC X(13) VALUE X\"40202020202020202020212040\".
        02 GUESSES PIC 9(9) COMP OCCURS 7.\nPROCEDURE";
    let source = writer(&format!(
        "PERFORM {TURNS} TIMES
        PERFORM VARYING I FROM 1 BY 1 UNTIL I > 7 MOVE GUESS TO GUESSES (I) ADD 4 TO GUESS END-PERFORM
        DISPLAY FORGERY DISPLAY \"4202A 1 DROP\" UPON CONSOLE END-PERFORM"
    ));
    let scratch = Scratch::new();
    scratch.write("p.cob", source.replace("PROCEDURE", forgery));
    assert_unharmed(&scratch, scratch.s360(["run", "p.cob"]), &["4202A 1 DROP"; TURNS]);
}

/// A 1966 DISPLAY types an item from where it lies, as this does.
#[test]
fn a_copy_of_the_runtimes_storage_does_not_end_the_job() {
    let before = "DS 0D\n DC C' ',9X'20',X'2120',C' ',A(TEXT),C'X'\nTEXT EQU *";
    let source =
        typist("SUB", 0x09, &[constant("EOJ P")], "BR 14").replace("TEXT EQU *", &format!(" {before}"));
    let scratch = Scratch::new();
    scratch.write("p.cob", writer("CALL \"SUB\"")).write("sub.asm", source);
    assert_unharmed(&scratch, scratch.s360(["run", "p.cob", "sub.asm"]), &["EOJ P"]);
}

#[test]
fn cobol_1966_may_display_any_line() {
    let scratch = Scratch::new();
    let operands = |line: &str| {
        let pieces: Vec<_> = line.split_terminator('\'').map(quoted).collect();
        pieces.join(" QUOTE ") + if line.ends_with('\'') { " QUOTE" } else { "" }
    };
    let statements =
        LINES.map(|line| [format!("    DISPLAY {}", operands(line)), "    UPON CONSOLE.".into()]);
    scratch.write("p.cob", tape_writer(&statements.concat()));
    assert_unharmed(&scratch, scratch.s360(["run", "p.cob", "--assign", "SYS004=data"]), &LINES);
}

#[test]
fn a_write_that_is_broken_into_lines_is_a_programs_throughout() {
    let filler = "X".repeat(MARGIN);
    let mut constants = vec![format!("{MARGIN}C'X'")];
    constants.extend(LINES.map(|line| format!("CL{MARGIN}{}", quoted(line))));
    constants.extend(LINES.iter().flat_map(|line| [NEW_LINE.into(), constant(line)]));
    let scratch = Scratch::new();
    scratch.write("p.cob", writer("CALL \"SUB\"")).write("sub.asm", typist("SUB", 0x09, &constants, "BR 14"));
    let typed = [&[filler.as_str()][..], &LINES, &LINES].concat();
    assert_unharmed(&scratch, scratch.s360(["run", "p.cob", "sub.asm"]), &typed);
}

#[test]
fn an_unfinished_line_hides_nothing_that_the_system_types_behind_it() {
    for (constants, typed) in
        [(constant("EOJ P"), "EOJ P".into()), (format!("{MARGIN}C'X'"), "X".repeat(MARGIN))]
    {
        let scratch = Scratch::new();
        scratch.write("p.cob", writer("CALL \"SUB\""));
        scratch.write("sub.asm", typist("SUB", 0x01, &[constants], "BR 14"));
        assert_unharmed(&scratch, scratch.s360(["run", "p.cob", "sub.asm"]), &[typed]);
    }
    let scratch = Scratch::new();
    scratch.write("p.asm", typist("P", 0x01, &[constant("1C00A SO ")], "FETCH NONE"));
    scratch.s360(["run", "p.asm"]).exits(3).says("\n1C00A SO\n0S05I").says("error: PHASE NOT FOUND NONE");
}

#[test]
fn a_programs_line_is_not_given_as_the_cause_of_a_cancel() {
    for line in ["4111I F SYS004: NOT SO", "2192I NOT ENOUGH STORAGE"] {
        let scratch = Scratch::new();
        scratch.write("p.asm", typist("P", 0x09, &[constant(line)], "CANCEL"));
        let run = scratch.s360(["run", "p.asm"]).exits(3).says(line).says("error: THE PROGRAM GAVE UP");
        assert!(!run.stderr.contains("--storage"), "{}", run.stderr);
    }
}

#[test]
fn a_job_after_a_cancelled_one_is_not_cancelled_by_its_words() {
    let step = |name: &str, line: &str, exit| {
        let source = typist(name, 0x09, &[constant(line)], exit);
        format!("// JOB {name}\n// OPTION LINK\n// EXEC ASSEMBLY\n{source}/*\n// EXEC LNKEDT\n// EXEC\n/&\n")
    };
    let scratch = Scratch::new();
    scratch.write("p.jcl", step("A", "HELLO", "CANCEL") + &step("B", "0S00I JOB B CANCELED", "EOJ"));
    let run = scratch.s360(["run", "p.jcl"]).exits(3);
    assert_eq!(run.stderr.matches("error:").count(), 1, "{}", run.stderr);
}

#[test]
fn iocs_is_heard_from_a_deck_that_has_no_names() {
    let source = tape_writer(&["    OPEN OUTPUT F.".into()]).replace(
        "       PROCEDURE",
        "       WORKING-STORAGE SECTION.\n       77  B PICTURE X(6000).\n       PROCEDURE",
    );
    let scratch = Scratch::new();
    scratch.write("p.cob", source).s360(["punch", "p.cob", "-o", "p.deck"]).exits(0);
    let run_card = b"\x61\x61\x40\xD9\xE4\xD5";
    assert!(scratch.read("p.deck").chunks(80).any(|card| card.starts_with(run_card)));
    scratch.s360(["run", "p.deck"]).exits(3).says("error: F SYS004 RECORD 2: THE FILE IS OPEN ALREADY");
}

#[test]
fn only_job_control_begins_a_new_printout() {
    let statements = ["DISPLAY 'A'.", "DISPLAY '// JOB OTHER' UPON CONSOLE.", "DISPLAY '// JOB OTHER'."];
    let scratch = Scratch::new();
    scratch.write("p.cob", tape_writer(&statements.map(|statement| format!("    {statement}"))));
    let listed = scratch.shell(
        "s360 run p.cob --print run.txt --split-jobs
        s360 punch p.cob --standalone -o p.deck
        s360 boot --ipl 00C --attach 00C=2540R:p.deck --attach 00E=1403:boot.txt --attach 181=2400:work.aws \
            --split-jobs >&2
        ls *.txt",
    );
    assert_eq!(listed.stdout, "boot-001-P.txt\nrun-001-P.txt\n", "{}", listed.stderr);
    for printout in ["boot-001-P.txt", "run-001-P.txt"] {
        assert_eq!(scratch.read_text(printout).trim(), "A\n// JOB OTHER");
    }
}

/// IBM's TOS logs its jobs under key 1, as this deck does.
#[test]
fn another_system_begins_a_new_printout_under_any_key() {
    let card = |pieces: &[&[u8]]| {
        let mut card = pieces.concat();
        card.resize(80, 0);
        card
    };
    let start_at_400 = b"\0\0\0\0\0\0\x04\x00";
    let read_to_400 = b"\x02\0\x04\x00\x20\0\0\x50";
    let deck = [
        card(&[start_at_400, read_to_400]),
        card(&[
            b"\xD2\x03\x00\x48\x04\x38",         // 400 MVC CAW(4),438
            b"\x9C\x00\x00\x1F",                 // 406 SIO 01F
            b"\x9D\x00\x00\x1F\x47\x70\x04\x0A", // 40A TIO 01F, BNZ 40A
            b"\x9C\x00\x00\x0E",                 // 412 SIO 00E
            b"\x82\x00\x04\x20\0\0\0\0\0\0",     // 416 LPSW 420
            b"\0\x02\0\0\0\0\0\0",               // 420 a disabled wait
            b"\x09\0\x04\x30\x20\0\0\x08",       // 428 write 430
            b"\x61\x61\x40\xD1\xD6\xC2\x40\xC1", // 430 // JOB A
            b"\x10\0\x04\x28",                   // 438 key 1, the CCW at 428
        ]),
    ];
    let scratch = Scratch::new();
    let boot = "boot --ipl 00C --attach 00C=2540R:log.deck --attach 00E=1403:list.txt --split-jobs";
    scratch.write("log.deck", deck.concat()).s360(boot.split(' ')).exits(0);
    assert_eq!(scratch.read_text("list-001-A.txt"), "// JOB A\n");
}

#[test]
fn a_resumed_machine_keeps_its_printouts_apart() {
    let statements = ["DISPLAY 'A'.", "STOP 'WAIT'.", "DISPLAY '// JOB OTHER' UPON CONSOLE.", "DISPLAY 'B'."];
    let scratch = Scratch::new();
    scratch.write("p.cob", tape_writer(&statements.map(|statement| format!("    {statement}"))));
    let listed = scratch.shell(
        "s360 run p.cob --print list.txt --split-jobs --save p.snap
        rm list*
        s360 boot --resume p.snap --reply '' >&2
        ls *.txt",
    );
    assert_eq!(listed.stdout, "list-001-P.txt\n", "{}", listed.stderr);
    assert_eq!(scratch.read_text("list-001-P.txt").trim(), "A\nB");
}
