//! Connectors that share a file, in one run and in several. The answers are derived from the rules of
//! sharing in `docs/file-sharing.md`, which are Micro Focus' and ISO 2002's.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStderr, Command, Stdio};

use super::{FIXED, INDEXED, LIST, RECORDS, TEXT, assert_prints, program, source};
use crate::support::{BINARY, Scratch};

const KEYED: &str = "INDEXED ACCESS DYNAMIC RECORD KEY K# STATUS FS";
const MAKE: &str = r#"OPEN OUTPUT F WRITE R FROM "ONE1" WRITE R FROM "TWO2" CLOSE F"#;
/// Holds a run until it is given a line.
const PAUSE: &str = r#"DISPLAY "> " FS UPON CONSOLE ACCEPT N FROM CONSOLE"#;

/// A program with two connectors, F and G, for the host's `data`. The record of G is RG.
fn pair(clauses: &str, statements: &str) -> String {
    let select =
        |file: &str, own: &str| format!("SELECT {file} ASSIGN \"data\" {}.\n", clauses.replace('#', own));
    let records = format!("FD F {FIXED}. FD G. 01 RG. 05 KG PIC X(3). 05 FILLER PIC X(3).");
    source(&(select("F", "") + &select("G", "G")), &records, statements)
}

/// A run that goes on beside the test. It is killed when it is dropped.
struct Rival {
    child: Child,
    console: Lines<BufReader<ChildStderr>>,
}

impl Rival {
    fn start(scratch: &Scratch, name: &str, source: &str) -> Self {
        let mut command = Command::new(BINARY);
        command.args(["run", name]).current_dir(scratch.write(name, source).path(""));
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let console = BufReader::new(child.stderr.take().unwrap()).lines();
        Self { child, console }
    }

    /// The next line that the program types behind `> `.
    fn said(&mut self) -> Option<String> {
        let mut lines = self.console.by_ref().map(Result::unwrap);
        lines.find_map(|line| {
            assert!(!line.starts_with("error"), "{line}");
            line.strip_prefix("> ").map(str::to_owned)
        })
    }

    #[track_caller]
    fn says(&mut self, text: &str) -> &mut Self {
        assert_eq!(self.said().as_deref(), Some(text));
        self
    }

    fn go_on(&mut self) -> &mut Self {
        writeln!(self.child.stdin.as_mut().unwrap(), "1").unwrap();
        self
    }
}

impl Drop for Rival {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

fn names(scratch: &Scratch) -> Vec<String> {
    let entries = std::fs::read_dir(scratch.path("")).unwrap();
    entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect()
}

#[test]
fn a_single_lock_passes_with_the_next_statement_but_not_with_start() {
    let try_both =
        r#"MOVE "ONE" TO KG READ G DISPLAY FS NO ADVANCING MOVE "TWO" TO KG READ G DISPLAY " " FS"#;
    let steps = [
        r#"MOVE "ONE" TO K READ F WITH LOCK"#,
        "START F KEY > K",
        "READ F NEXT WITH LOCK",
        "REWRITE R",
        r#"MOVE "ONE" TO K READ F WITH LOCK DELETE F"#,
        r#"WRITE R FROM "ONE" WITH LOCK"#,
    ];
    let statements =
        format!("{MAKE} OPEN I-O F G {}", steps.map(|step| format!("{step}\n{try_both}\n")).concat());
    let source = pair(&format!("{KEYED} LOCK MODE MANUAL"), &statements);
    assert_prints(&Scratch::new(), &source, &["51 00", "51 00", "00 51", "00 00", "23 00", "51 00"]);
}

#[test]
fn a_locked_record_stays_the_next_one_and_is_then_read_as_it_was_rewritten() {
    let statements = r#"OPEN I-O F G READ F READ G DISPLAY FS REWRITE R FROM "ONE9"
        READ G DISPLAY FS RG READ G DISPLAY FS RG READ F DISPLAY FS"#;
    let answer = ["51", "00ONE9", "00TWO2", "51"];
    for organization in ["", "RELATIVE", "INDEXED RECORD KEY K#"] {
        let clauses = format!("{organization} STATUS FS LOCK MODE AUTOMATIC");
        assert_prints(&Scratch::new(), &pair(&clauses, &format!("{MAKE} {statements}")), &answer);
    }
    let scratch = Scratch::new();
    let source = pair("STATUS FS LOCK MODE AUTOMATIC", statements);
    assert_prints(scratch.write("data", "ONE1\r\nTWO2\r\n"), &source, &answer);
    assert_eq!(scratch.read_text("data"), "ONE9\r\nTWO2\r\n");
}

#[test]
fn a_record_that_another_has_deleted_is_not_rewritten() {
    let statements =
        format!("{MAKE} OPEN I-O F G READ F READ G DELETE G REWRITE R DISPLAY FS READ F DISPLAY R");
    assert_prints(
        &Scratch::new(),
        &pair("INDEXED RECORD KEY K# STATUS FS SHARING ALL", &statements),
        &["23", "TWO2"],
    );
}

#[test]
fn a_reader_sees_what_is_added_after_its_open() {
    let statements = r#"OPEN INPUT F EXTEND G WRITE RG FROM "A" READ F DISPLAY R
        READ F DISPLAY FS"#;
    for clauses in [TEXT, RECORDS] {
        let (scratch, clauses) = (Scratch::new(), format!("{clauses} SHARING ALL"));
        assert_prints(scratch.write("data", ""), &pair(&clauses, statements), &["A", "10"]);
        let statements = r#"OPEN INPUT F EXTEND G READ F WRITE RG FROM "B" READ F DISPLAY R"#;
        assert_prints(
            scratch.write("data", "A1234\nA"),
            &pair(&clauses, &format!("{statements} READ F DISPLAY R")),
            &["A", "B"],
        );
    }
}

#[test]
fn in_one_run_a_reader_that_says_nothing_has_the_file_as_it_was_at_its_open() {
    let statements = format!(
        r#"{MAKE} OPEN INPUT F I-O G READ G READ G REWRITE RG FROM "TWO9" CLOSE G READ F READ F DISPLAY R
        CLOSE F OPEN INPUT F READ F READ F DISPLAY R CLOSE F OPEN OUTPUT G OPEN INPUT F READ F DISPLAY R"#
    );
    for clauses in [RECORDS, "INDEXED RECORD KEY K# STATUS FS"] {
        assert_prints(&Scratch::new(), &pair(clauses, &statements), &["TWO2", "TWO9", "ONE1"]);
    }
}

#[test]
fn commit_keeps_what_a_cancel_would_lose() {
    let statements = r#"OPEN OUTPUT F WRITE R FROM "ONE" COMMIT WRITE R FROM "SIX" COMMIT WRITE R FROM "TWO" OPEN OUTPUT F"#;
    for clauses in [TEXT, RECORDS, INDEXED] {
        let scratch = Scratch::new();
        super::run(&scratch, &program(&clauses.replace("FILE STATUS FS", ""), FIXED, statements)).exits(3);
        assert_prints(&scratch, &program(clauses, FIXED, LIST), &["00", "00 ONE", "00 SIX"]);
        assert_eq!(names(&scratch), ["data", "p.cob"]);
    }
}

#[test]
fn a_file_is_deleted_only_when_nobody_has_it_open() {
    let statements = format!(
        "{MAKE} OPEN INPUT G DELETE FILE F DISPLAY FS DELETE FILE G DISPLAY FS CLOSE G
        DELETE FILE F DISPLAY FS DELETE FILE F DISPLAY FS OPEN INPUT G DISPLAY FS"
    );
    let scratch = Scratch::new();
    assert_prints(&scratch, &pair(KEYED, &statements), &["61", "41", "00", "35", "35"]);
    assert_eq!(names(&scratch), ["p.cob"]);
}

#[test]
fn cancel_frees_the_locks_of_its_program() {
    let (scratch, clauses) = (Scratch::new(), format!("{KEYED} LOCK MODE AUTOMATIC"));
    let called = pair(&clauses, "OPEN I-O F READ F NEXT GOBACK").replace("PROGRAM-ID. P", "PROGRAM-ID. Q");
    let statements =
        format!(r#"{MAKE} OPEN I-O F CALL "Q" READ F NEXT DISPLAY FS CANCEL "Q" READ F NEXT DISPLAY FS"#);
    scratch.write("p.cob", pair(&clauses, &statements)).write("q.cob", called);
    assert_eq!(scratch.s360(["run", "p.cob", "q.cob"]).exits(0).stdout.trim_end(), "51\n00");
}

#[test]
fn a_change_is_seen_on_every_pack_of_a_large_file() {
    let statements = r#"OPEN I-O F G PERFORM 2 TIMES MOVE 2 TO N READ F DISPLAY R(3000:3)
        READ G MOVE "NEW" TO RG(3000:) REWRITE RG END-PERFORM"#;
    let select =
        |file| format!("SELECT {file} ASSIGN \"data\" RELATIVE ACCESS RANDOM RELATIVE KEY N SHARING ALL.\n");
    let records = "FD F. 01 R PIC X(3002). FD G. 01 RG PIC X(3002).";
    let fill = r#"OPEN OUTPUT F MOVE ALL "O" TO R PERFORM VARYING N FROM 2500 BY -1 UNTIL N = 0 WRITE R END-PERFORM CLOSE F"#;
    let source = source(&["F", "G"].map(select).concat(), records, &format!("{fill} {statements}"));
    assert_prints(&Scratch::new(), &source, &["OOO", "NEW"]);
}

#[test]
fn another_runs_modes_and_locks_hold_until_it_dies() {
    let (scratch, clauses) = (Scratch::new(), format!("{KEYED} LOCK MODE MANUAL"));
    let holder = format!(r#"{MAKE} OPEN I-O F WRITE R FROM "NEW" MOVE "ONE" TO K READ F WITH LOCK {PAUSE}"#);
    let mut rival = Rival::start(&scratch, "holder.cob", &pair(&clauses, &holder));
    rival.says("00");
    let statements = r#"OPEN INPUT SHARING READ ONLY F DISPLAY FS CLOSE F OPEN I-O F
        MOVE "NEW" TO K READ F DISPLAY FS MOVE "ONE" TO K READ F DISPLAY FS READ F IGNORING LOCK DISPLAY FS"#;
    assert_prints(&scratch, &pair(&clauses, statements), &["61", "00", "51", "00"]).says("in another run");
    drop(rival);
    assert_prints(&scratch, &pair(&clauses, statements), &["00"; 4]);
    assert_eq!(names(&scratch), ["data", "holder.cob", "p.cob"]);
}

#[test]
fn a_read_that_waits_gets_the_record_as_its_holder_has_left_it() {
    let (scratch, clauses) = (Scratch::new(), format!("{KEYED} LOCK MODE MANUAL"));
    let holder = format!(r#"{MAKE} OPEN I-O F READ F NEXT WITH LOCK {PAUSE} REWRITE R FROM "ONE9" {PAUSE}"#);
    let waiter =
        r#"OPEN I-O F DISPLAY "> " FS UPON CONSOLE READ F NEXT WITH WAIT DISPLAY "> " FS R UPON CONSOLE"#;
    let mut holder = Rival::start(&scratch, "holder.cob", &pair(&clauses, &holder));
    holder.says("00");
    let mut waiter = Rival::start(&scratch, "waiter.cob", &pair(&clauses, waiter));
    waiter.says("00");
    holder.go_on().says("00");
    waiter.says("00ONE9");
}

#[test]
fn a_file_that_one_run_is_making_is_not_made_by_another() {
    let scratch = Scratch::new();
    let maker = format!(r#"OPEN OUTPUT F WRITE R FROM "ONE" {PAUSE} CLOSE F {PAUSE}"#);
    let mut maker = Rival::start(&scratch, "maker.cob", &program(TEXT, FIXED, &maker));
    maker.says("00");
    let second = program(TEXT, FIXED, "OPEN OUTPUT F DISPLAY FS OPEN INPUT F DISPLAY FS");
    assert_prints(&scratch, &second, &["61", "35"]);
    maker.go_on().says("00");
    assert_eq!(scratch.read_text("data"), "ONE\n");
}

/// As in release 1, where neither has 61. The sequential file is too large to be copied for nothing.
#[test]
fn a_reader_and_a_writer_that_say_nothing_work_side_by_side_in_two_runs() {
    for clauses in ["", "RELATIVE", "INDEXED RECORD KEY K#"] {
        let (scratch, text) =
            (Scratch::new(), |statements: &str| pair(&format!("{clauses} STATUS FS"), statements));
        assert_prints(&scratch, &text(MAKE), &[]);
        if clauses.is_empty() {
            scratch.write("data", [scratch.read("data"), vec![0x40; 3 << 20]].concat());
        }
        let reader = format!(r#"OPEN INPUT F {PAUSE} READ F READ F DISPLAY "> " R UPON CONSOLE"#);
        let mut reader = Rival::start(&scratch, "reader.cob", &text(&reader));
        reader.says("00");
        let writer = format!(r#"OPEN I-O F READ F READ F REWRITE R FROM "TWO8" COMMIT {PAUSE}"#);
        let mut writer = Rival::start(&scratch, "writer.cob", &text(&writer));
        writer.says("00");
        assert_prints(&scratch, &text("OPEN INPUT F READ F READ F DISPLAY R"), &["TWO8"]);
        assert_eq!(reader.go_on().said().unwrap().trim_end(), "TWO2");
    }
}

#[test]
fn a_read_that_waits_first_frees_a_single_lock_and_a_deadlock_ends_in_52() {
    for (multiple, is_deadlock) in [("", false), ("WITH LOCK ON MULTIPLE RECORDS", true)] {
        let (scratch, clauses) = (Scratch::new(), format!("{KEYED} LOCK MODE MANUAL {multiple}"));
        assert_prints(&scratch, &pair(&clauses, MAKE), &[]);
        let mut rivals = [("ONE", "TWO"), ("TWO", "ONE")].map(|(own, other)| {
            let statements = format!(
                r#"OPEN I-O F MOVE "{own}" TO K READ F WITH KEPT LOCK {PAUSE}
                MOVE "{other}" TO K READ F WITH WAIT DISPLAY "> " FS UPON CONSOLE"#
            );
            let mut rival = Rival::start(&scratch, &format!("{own}.cob"), &pair(&clauses, &statements));
            rival.says("00");
            rival
        });
        for rival in &mut rivals {
            rival.go_on();
        }
        let statuses = rivals.each_mut().map(|rival| rival.said().unwrap());
        assert!(statuses.iter().all(|status| status == "00" || status == "52"), "{statuses:?}");
        assert_eq!(statuses.contains(&"52".into()), is_deadlock);
    }
}

const CLERKS: &str = r#"SELECT OPTIONAL F ASSIGN "data" INDEXED ACCESS DYNAMIC RECORD KEY K
    ALTERNATE KEY TOTAL WITH DUPLICATES LOCK MODE MANUAL STATUS FS.
    SELECT OPTIONAL G ASSIGN "log" LINE SEQUENTIAL SHARING ALL."#;
const LEDGER: &str = "FD F. 01 R. 05 K PIC 9(6). 05 TOTAL PIC 9(6). 05 FILLER PIC X(500).
    FD G. 01 L. 05 LK PIC 9(6). 05 LT PIC X(700).";

/// For ever adds 1 to the counter in record 0, writes a record and a line of its own, and says so.
fn clerk(number: usize) -> String {
    let statements = format!(
        r#"OPEN I-O F EXTEND G MOVE ZEROS TO R WRITE R PERFORM VARYING N FROM 1 BY 1 UNTIL N = 9999
            MOVE 0 TO K PERFORM TEST AFTER UNTIL FS NOT = "51" READ F WITH LOCK END-PERFORM
            ADD 1 TO TOTAL REWRITE R COMPUTE K = {number} * 10000 + N WRITE R
            MOVE K TO LK MOVE ALL "." TO LT WRITE L DISPLAY "> " K UPON CONSOLE END-PERFORM"#
    );
    source(CLERKS, LEDGER, &statements)
}

/// Three clerks run at a time. The seed chooses which is killed and after how much of its work is heard of;
/// where in a statement the kill falls is up to the host.
#[test]
fn rivals_that_are_killed_at_random_lose_no_acknowledged_update() {
    const RUNS: usize = 12;
    let (scratch, mut rng) = (Scratch::new(), fastrand::Rng::with_seed(13));
    let (mut running, mut acknowledged) = (Vec::new(), BTreeSet::new());
    for number in 1..=RUNS {
        running.push(Rival::start(&scratch, &format!("clerk{number}.cob"), &clerk(number)));
        while running.len() > if number < RUNS { 2 } else { 0 } {
            let mut rival = running.swap_remove(rng.usize(..running.len()));
            acknowledged.extend((0..rng.usize(1..40)).map(|_| rival.said().unwrap()));
            rival.child.kill().unwrap();
            acknowledged.extend(std::iter::from_fn(|| rival.said()).filter(|key| key.len() == 6));
        }
    }
    let audit = r#"OPEN INPUT F PERFORM UNTIL FS > "09" READ F NEXT NOT AT END DISPLAY K " " TOTAL END-READ
        END-PERFORM DISPLAY FS " END""#;
    let audit = super::run(&scratch, &source(CLERKS, LEDGER, audit)).exits(0).stdout.replace('\x0c', "");
    let rows: Vec<_> = audit.lines().filter_map(|line| line.split_once(' ')).collect();
    let [("000000", counter), records @ .., ("10", "END")] = &rows[..] else { panic!("{audit}") };

    let keys: BTreeSet<_> = records.iter().map(|(key, _)| key.to_string()).collect();
    let totals: BTreeSet<usize> = records.iter().map(|(_, total)| total.parse().unwrap()).collect();
    let counter: usize = counter.parse().unwrap();
    assert!(keys.is_superset(&acknowledged));
    assert_eq!(totals.len(), records.len(), "two clerks have had the same count");
    assert!(totals.last() <= Some(&counter) && counter <= records.len() + RUNS);

    let log = scratch.read_text("log");
    let logged: BTreeSet<_> =
        log.lines().map(|line| line.strip_suffix(&".".repeat(700)).unwrap().to_owned()).collect();
    assert!(logged.is_superset(&acknowledged) && keys.is_superset(&logged));
    assert_eq!(logged.len(), log.lines().count());
}
