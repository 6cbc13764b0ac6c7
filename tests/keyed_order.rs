//! START, READ NEXT and READ PREVIOUS in seeded random sequences, against a sorted list.
//!
//! The list follows ISO 2002. As in GnuCOBOL, a file that has been read off one end can be read back from
//! there. GnuCOBOL 3.1.2 agrees on indexed files, but for three faults of its own: it reads on after a START
//! that fails, takes the first of several equal part keys for `<=`, and gives no 02 for a READ.

use std::fmt::Write;

use crate::support::Scratch;

const RELATIONS: [&str; 6] = ["=", ">", ">=", "<", "<=", "NOT >"];
/// The keys are long, so that a few hundred records make a tree of three levels.
const INDEXED: &str = "INDEXED RECORD KEY K ALTERNATE RECORD KEY A WITH DUPLICATES";
const RELATIVE: &str = "RELATIVE RELATIVE KEY N";

#[derive(Clone, Copy, PartialEq)]
enum Key {
    Prime,
    /// All but the last digit of the prime key.
    Part,
    Alternate,
}

#[derive(Clone, Copy)]
struct Record {
    number: u32,
    group: u32,
}

impl Record {
    fn value(self, key: Key) -> u32 {
        match key {
            Key::Prime => self.number,
            Key::Part => self.number / 10,
            Key::Alternate => self.group,
        }
    }
}

fn program(organization: &str, keys: &[(Key, &str)]) -> String {
    let starts = keys.iter().flat_map(|(_, name)| RELATIONS.map(|relation| format!("KEY {relation} {name}")));
    let starts = ["FIRST".into(), "LAST".into()].into_iter().chain(starts).enumerate();
    let starts: String = starts.map(|(code, start)| format!("WHEN {code} START F {start}\n")).collect();
    format!(
        ">>SOURCE FREE\nIDENTIFICATION DIVISION. PROGRAM-ID. P. ENVIRONMENT DIVISION.
        INPUT-OUTPUT SECTION. FILE-CONTROL.
        SELECT F ASSIGN \"data\" ORGANIZATION {organization} ACCESS DYNAMIC STATUS S.
        SELECT ORDERS ASSIGN \"orders\" LINE SEQUENTIAL.
        DATA DIVISION. FILE SECTION.
        FD F. 01 R. 02 K. 03 P PIC 999. 03 FILLER PIC X(200). 02 A. 03 G PIC 99. 03 FILLER PIC X(200).
        FD ORDERS. 01 ONE. 02 C PIC 99. 02 X PIC 9(4). 02 Y PIC 99.
        WORKING-STORAGE SECTION. 01 S PIC XX. 01 N PIC 9(4).
        PROCEDURE DIVISION.
        OPEN OUTPUT F CLOSE F OPEN I-O F INPUT ORDERS
        PERFORM FOREVER
            READ ORDERS AT END EXIT PERFORM END-READ
            MOVE SPACES TO R MOVE X TO K(1:4) N MOVE Y TO G
            EVALUATE C {starts}
                WHEN 90 WRITE R WHEN 91 DELETE F WHEN 92 READ F NEXT WHEN 93 READ F PREVIOUS
            END-EVALUATE
            IF C > 91 DISPLAY S \" \" K(1:4) END-IF
        END-PERFORM STOP RUN.\n"
    )
}

/// Orders for the program, and what it must print.
struct Trial {
    random: fastrand::Rng,
    keys: Vec<Key>,
    /// In the order written.
    records: Vec<Record>,
    orders: String,
    answer: String,
}

impl Trial {
    fn order(&mut self, code: usize) -> Record {
        let record = Record { number: self.random.u32(1..900), group: self.random.u32(..12) };
        writeln!(self.orders, "{code:02}{:04}{:02}", record.number, record.group).unwrap();
        record
    }

    fn change(&mut self, count: usize) {
        for _ in 0..count {
            let new = self.order(90);
            if self.records.iter().all(|record| record.number != new.number) {
                self.records.push(new);
            }
        }
        for _ in 0..count {
            let old = self.order(91);
            self.records.retain(|record| record.number != old.number);
        }
    }

    /// Gives the records in the order of the key, the index of the one found, and whether they can be equal.
    fn start(&mut self) -> (Vec<Record>, Option<usize>, bool) {
        let code = self.random.usize(..2 + self.keys.len() * RELATIONS.len());
        let key = code.checked_sub(2).map_or(Key::Prime, |code| self.keys[code / RELATIONS.len()]);
        let wanted = self.order(code).value(key);
        let mut sorted = self.records.clone();
        sorted.sort_by_key(|record| if key == Key::Alternate { record.group } else { record.number });
        let mut values = sorted.iter().map(|record| record.value(key));
        let found = match code.checked_sub(2).map(|code| RELATIONS[code % RELATIONS.len()]) {
            None if code == 0 => values.position(|_| true),
            None => values.rposition(|_| true),
            Some("=") => values.position(|value| value == wanted),
            Some(">") => values.position(|value| value > wanted),
            Some(">=") => values.position(|value| value >= wanted),
            Some("<") => values.rposition(|value| value < wanted),
            Some(_) => values.rposition(|value| value <= wanted),
        };
        (sorted, found, key == Key::Alternate)
    }

    fn wander(&mut self) {
        let (sorted, found, has_duplicates) = self.start();
        let record = |at: isize| usize::try_from(at).ok().and_then(|at| sorted.get(at));
        let (mut at, mut has_read, mut step) = (found.map(|at| at as isize), false, 1);
        for turn in 0..self.random.usize(1..30) {
            if turn == 0 || self.random.u8(..6) == 0 {
                step = if self.random.bool() { 1 } else { -1 };
            }
            let asked = self.order(if step > 0 { 92 } else { 93 });
            let next = at.map(|at| if has_read { at + step } else { at });
            let next = next.filter(|next| (-1..=sorted.len() as isize).contains(next));
            let (status, shown) = match next.map(|next| (record(next), record(next + step))) {
                None => (46, asked),
                Some((None, _)) => (10, asked),
                Some((Some(this), Some(beyond))) if has_duplicates && this.group == beyond.group => {
                    (2, *this)
                }
                Some((Some(this), _)) => (0, *this),
            };
            (at, has_read) = (next.or(at), true);
            writeln!(self.answer, "{status:02} {:04}", shown.number).unwrap();
        }
    }
}

fn assert_agrees(organization: &str, keys: &[(Key, &str)]) {
    let mut trial = Trial {
        random: fastrand::Rng::with_seed(360),
        keys: keys.iter().map(|&(key, _)| key).collect(),
        records: Vec::new(),
        orders: String::new(),
        answer: String::new(),
    };
    for count in [0, 3, 20, 400, 400] {
        trial.change(count);
        for _ in 0..60 {
            trial.wander();
        }
    }
    let scratch = Scratch::new();
    scratch.write("p.cob", program(organization, keys)).write("orders", &trial.orders);
    let run = scratch.s360(["run", "p.cob"]).exits(0);
    for (index, (printed, expected)) in run.stdout.lines().zip(trial.answer.lines()).enumerate() {
        assert_eq!(printed, expected, "READ number {index}");
    }
    assert_eq!(run.stdout.lines().count(), trial.answer.lines().count());
}

#[test]
fn an_indexed_file_is_read_both_ways_from_any_key() {
    assert_agrees(INDEXED, &[(Key::Prime, "K"), (Key::Part, "P"), (Key::Alternate, "A")]);
}

#[test]
fn a_relative_file_is_read_both_ways_from_any_number() {
    assert_agrees(RELATIVE, &[(Key::Prime, "N")]);
}
