//! What a program has written is what it reads back, whatever the bytes. Seeded scripts of statements are run by
//! a COBOL program, and each answer is that of a list or a map of the records.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Included, Unbounded};

use fastrand::Rng;

use super::{FIXED, RECORDS, TEXT, assert_prints, program, run, source};
use crate::support::Scratch;

const BLANK: u8 = 0x40;
const LINE_FEED: u8 = 0x25;
const RETURN: u8 = 0x0D;
/// Records are made of one of these, or of any bytes. They look like text, in ASCII, UTF-16 or EBCDIC, or like
/// the start of an archive.
const ALPHABETS: [&[&[u8]]; 8] = [
    &[b"A", b"el", b"1", b" ", b"L", b"\n", b"\r\n", b"\x1a"],
    &[b"A\0", b"b\0", b"\n\0", b"\xFF\xFE"],
    &[b"\xC1", b"\x81", b"\xF1", b"@", b"\x15", b"\x25", b"\x0D"],
    &[b"\xC1", b"\0", b"\x0D", b"\x3F", b"\x15", b"\x05"],
    &[b"\xC1", b"\x81", b"@", b"\x7C", b"\x27", b"\x0C"],
    &[b"\x66\xB4", b"\x51", b"\x7C", b"\x27", b"\x8E\xDF"],
    &[b"PK\x03\x04", b"\xD7\xD2\x03\x37"],
    &[b"\0\x05\0\0A", b"\0\x04\0\0"],
];
/// Texts that a program finds, each of the one record `AB`.
const TEXTS: [&[u8]; 12] = [
    b"AB\n",
    b"AB",
    b"AB\r\n\x1a",
    b"AB\x1a",
    b"AB\r",
    b"\xEF\xBB\xBFAB",
    b"\xFF\xFEA\0B\0",
    b"\xFF\xFEA\0B\0\r\0\n\0\x1a",
    b"\xFE\xFF\0A\0B\0\n",
    b"A\0B\0\n\0",
    b"\xC1\xC2\x15",
    b"\xC1\xC2\x0D\x25",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Lines,
    Fixed,
    Varying,
    Indexed,
    Relative,
}

/// Statements on files of one kind, and the answers that they must have.
struct Script {
    kind: Kind,
    width: usize,
    random: Rng,
    /// The number in the name of the host's file.
    file: usize,
    steps: Vec<u8>,
    answers: Vec<(String, Vec<u8>)>,
}

impl Script {
    fn new(kind: Kind, width: usize) -> Self {
        let random = Rng::with_seed(width as u64 * 10 + kind as u64);
        Self { kind, width, random, file: 0, steps: Vec::new(), answers: Vec::new() }
    }

    /// The program that obeys `steps`, and tells in `answers` what each has given.
    fn source(&self) -> String {
        let (width, varying) = (self.width, format!("RECORD VARYING 2 TO {} DEPENDING ON N", self.width));
        let keyed = |key| {
            let starts =
                ["<", "<=", ">", ">=", "="].map(|it| format!(r#"WHEN "{it}" START F KEY {it} {key}"#));
            let others = r#"WHEN "X" REWRITE R WHEN "D" DELETE F WHEN "P" READ F PREVIOUS"#;
            format!("{others}\n{}", starts.join("\n"))
        };
        let rewrite = r#"WHEN "X" REWRITE R"#.to_owned();
        let (clauses, size, verbs) = match self.kind {
            Kind::Lines => ("LINE SEQUENTIAL", "", String::new()),
            Kind::Fixed => ("", "", rewrite),
            Kind::Varying => ("", &*varying, rewrite),
            Kind::Indexed => ("INDEXED ACCESS DYNAMIC RECORD KEY K", &*varying, keyed("K")),
            Kind::Relative => ("RELATIVE ACCESS DYNAMIC RELATIVE KEY SLOT", &*varying, keyed("SLOT")),
        };
        let extend = if clauses.contains("KEY") { "" } else { r#"WHEN "E" OPEN EXTEND F"# };
        let update = if self.kind == Kind::Lines { "" } else { r#"WHEN "U" OPEN I-O F"# };
        let selects = format!(
            r#"SELECT F ASSIGN PLACE {clauses} FILE STATUS FS. SELECT STEPS ASSIGN "steps". SELECT TOLD ASSIGN "answers"."#
        );
        let descriptions = format!(
            "FD F {size}. 01 R. 05 K PIC XX. 05 PIC X({rest}).
            FD STEPS. 01 STEP. 05 VERB PIC XX. 05 FILE-NO PIC 9(4) COMP. 05 STEP-SIZE PIC 9(4) COMP.
            05 STEP-DATA. 10 STEP-KEY PIC XX COMP-X. 10 PIC X({rest}).
            FD TOLD. 01 ANSWER. 05 TOLD-FS PIC XX. 05 TOLD-SIZE PIC 9(4) COMP. 05 TOLD-DATA PIC X({width}).",
            rest = width - 2
        );
        let statements = format!(
            r#"OPEN INPUT STEPS OUTPUT TOLD. AGAIN. READ STEPS AT END STOP RUN END-READ
            MOVE FILE-NO TO PLACE MOVE STEP-SIZE TO N MOVE STEP-DATA TO R ADD 1 STEP-KEY GIVING SLOT
            EVALUATE VERB WHEN "O" OPEN OUTPUT F WHEN "I" OPEN INPUT F {extend} {update}
            WHEN "C" CLOSE F WHEN "W" WRITE R WHEN "N" READ F NEXT {verbs} END-EVALUATE
            MOVE FS TO TOLD-FS MOVE N TO TOLD-SIZE MOVE R TO TOLD-DATA WRITE ANSWER GO TO AGAIN."#
        );
        source(&selects, &descriptions, &statements)
            .replace("01 FS", "01 PLACE PIC 9(4). 01 SLOT PIC 9(6). 01 FS")
    }

    fn varies(&self) -> bool {
        !matches!(self.kind, Kind::Lines | Kind::Fixed)
    }

    fn filled(&self, record: &[u8]) -> Vec<u8> {
        record.iter().copied().chain(std::iter::repeat(BLANK)).take(self.width).collect()
    }

    /// Adds a statement that is `given` a record, has a status, and `gives` a record.
    fn step(&mut self, verb: &str, given: &[u8], status: &str, gives: &[u8]) {
        let code = |it| match it {
            '<' => 0x4C,
            '=' => 0x7E,
            '>' => 0x6E,
            'A'..='I' => 0xC1 + (it as u8 - b'A'),
            'J'..='R' => 0xD1 + (it as u8 - b'J'),
            'S'..='Z' => 0xE2 + (it as u8 - b'S'),
            _ => BLANK,
        };
        self.steps.extend(format!("{verb:2}").chars().map(code));
        self.steps.extend([self.file, given.len()].map(|it| (it as u16).to_be_bytes()).concat());
        self.steps.extend(self.filled(given));
        self.answers.push((format!("{status} for {verb} on file {}", self.file), gives.to_vec()));
    }

    fn plain(&mut self, verb: &str) {
        self.step(verb, &[], "00", &[]);
    }

    fn record(&mut self, alphabet: usize, length: Option<usize>) -> Vec<u8> {
        let length = length.unwrap_or_else(|| self.random.usize(2..=self.width));
        let mut record = Vec::new();
        while record.len() < length {
            match ALPHABETS.get(alphabet) {
                Some(pieces) => record.extend(pieces[self.random.usize(..pieces.len())]),
                None => record.push(self.random.u8(..)),
            }
        }
        record.truncate(length);
        if self.varies() { record } else { self.filled(&record) }
    }

    fn add(&mut self, mode: &str, records: &mut Vec<Vec<u8>>, most: usize) {
        let alphabet = self.random.usize(..=ALPHABETS.len());
        self.plain(mode);
        for _ in 0..self.random.usize(most / 2..=most) {
            let length = self.random.bool().then_some(self.width);
            let mut record = self.record(alphabet, length);
            if self.kind == Kind::Lines && self.random.u8(..8) > 0 {
                record.iter_mut().filter(|byte| **byte == LINE_FEED).for_each(|byte| *byte = RETURN);
            }
            let is_refused = self.kind == Kind::Lines && record.contains(&LINE_FEED);
            self.step("W", &record, if is_refused { "71" } else { "00" }, &[]);
            records.extend((!is_refused).then_some(record));
        }
        self.plain("C");
    }

    /// Reads the file through, and if it is opened `I-O` rewrites some of the records.
    fn read(&mut self, mode: &str, records: &mut [Vec<u8>]) {
        let alphabet = self.random.usize(..=ALPHABETS.len());
        self.plain(mode);
        for record in records {
            self.step("N", &[], "00", record);
            if mode == "U" && self.random.bool() {
                *record = self.record(alphabet, Some(record.len()));
                self.step("X", record, "00", &[]);
            }
        }
        self.step("N", &[], "10", &[]);
        self.plain("C");
    }

    fn change(&mut self, records: &mut Vec<Vec<u8>>, most: usize) {
        if self.kind != Kind::Lines && self.random.bool() {
            self.read("U", records);
        } else {
            self.add("E", records, most);
        }
        self.read("I", records);
    }

    /// Runs the statements so far.
    fn run(&mut self, scratch: &Scratch) {
        let run = run(scratch.write("steps", std::mem::take(&mut self.steps)), &self.source()).exits(0);
        let (told, answers) = (scratch.read("answers"), std::mem::take(&mut self.answers));
        assert_eq!(told.len(), answers.len() * (4 + self.width));
        for (told, (what, record)) in told.chunks(4 + self.width).zip(answers) {
            let place = format!("{:?} of {}: {what}", self.kind, self.width);
            assert_eq!(format!("{}{}", told[0] & 15, told[1] & 15), what[..2], "{place}\n{}", run.stderr);
            let length =
                if self.varies() { u16::from_be_bytes([told[2], told[3]]).into() } else { self.width };
            assert!(
                record.is_empty() || told[4..4 + length] == record,
                "{place}: {told:02X?}, {record:02X?}"
            );
        }
    }
}

/// Makes files, or finds them as texts, and changes them in that run and in later ones.
fn sequential(kind: Kind, width: usize, files: usize, most: usize) {
    let (scratch, mut script) = (Scratch::new(), Script::new(kind, width));
    let mut contents = vec![Vec::new(); files];
    for round in 0..3 {
        for (file, records) in contents.iter_mut().enumerate() {
            script.file = file;
            if round == 0 && file % 2 == 0 {
                script.add("O", records, most);
            } else if round == 0 {
                // A line feed makes plain that a few bytes are text, whatever the length of a record.
                let text = *script.random.choice(&TEXTS).unwrap();
                let is_plain =
                    kind != Kind::Fixed || !text.len().is_multiple_of(width) && text.contains(&b'\n');
                scratch.write(&format!("{file:04}"), if is_plain { text } else { TEXTS[0] });
                records.push(if script.varies() { b"\xC1\xC2".into() } else { script.filled(b"\xC1\xC2") });
            }
            script.read("I", records);
            script.change(records, most);
        }
        script.run(&scratch);
    }
}

#[test]
fn a_few_records_come_back_whatever_they_look_like() {
    for kind in [Kind::Lines, Kind::Fixed, Kind::Varying] {
        for width in [4, 9] {
            sequential(kind, width, 60, 3);
        }
    }
}

#[test]
fn records_come_back_across_the_pieces_of_a_long_file() {
    for kind in [Kind::Lines, Kind::Fixed, Kind::Varying] {
        sequential(kind, 701, 4, 160);
    }
}

#[test]
fn keyed_records_come_back_in_both_directions_from_any_start() {
    for kind in [Kind::Indexed, Kind::Relative] {
        let (scratch, mut script) = (Scratch::new(), Script::new(kind, 300));
        let mut records = BTreeMap::new();
        script.plain("O");
        script.plain("C");
        for _ in 0..2 {
            script.plain("U");
            for _ in 0..1500 {
                keyed_step(&mut script, &mut records);
            }
            script.run(&scratch);
        }
    }
}

fn keyed_step(script: &mut Script, records: &mut BTreeMap<Vec<u8>, Vec<u8>>) {
    let mut record = script.record(ALPHABETS.len(), None);
    record[0] = [0, 0x40, 0x7F, 0xFF][script.random.usize(..4)];
    let (key, verb) = (record[..2].to_vec(), *script.random.choice(&["W", "W", "W", "X", "D", "S"]).unwrap());
    let status = match (verb, records.contains_key(&key)) {
        ("S", _) => return browse(script, records, key),
        ("W", true) => "22",
        ("X" | "D", false) => "23",
        _ => "00",
    };
    script.step(verb, &record, status, &[]);
    match (verb, status) {
        ("D", _) => records.remove(&key),
        (_, "00") => records.insert(key, record),
        _ => None,
    };
}

/// A START, and then a few READs in either direction.
fn browse(script: &mut Script, records: &BTreeMap<Vec<u8>, Vec<u8>>, key: Vec<u8>) {
    let find = |relation: &str, key: &Vec<u8>| match relation {
        "<" | "P" => records.range::<Vec<u8>, _>((Unbounded, Excluded(key))).next_back(),
        "<=" => records.range::<Vec<u8>, _>((Unbounded, Included(key))).next_back(),
        ">" | "N" => records.range::<Vec<u8>, _>((Excluded(key), Unbounded)).next(),
        ">=" => records.range::<Vec<u8>, _>((Included(key), Unbounded)).next(),
        _ => records.get_key_value(key),
    };
    let relation = *script.random.choice(&["<", "<=", ">", ">=", "="]).unwrap();
    let mut found = find(relation, &key);
    script.step(relation, &key, if found.is_some() { "00" } else { "23" }, &[]);
    for count in 0..6 {
        let (Some((key, _)), verb) = (found, if script.random.bool() { "N" } else { "P" }) else { return };
        if count > 0 {
            found = find(verb, key);
        }
        script.step(verb, &[], if found.is_some() { "00" } else { "10" }, found.map_or(&[], |it| it.1));
    }
}

/// Release 1 and GnuCOBOL write the same bytes.
#[test]
fn a_record_that_ends_in_a_carriage_return_makes_a_line_for_dos() {
    let (scratch, record) = (Scratch::new(), r#"WRITE R FROM X"C1C20D""#);
    let run = assert_prints(&scratch, &program(TEXT, FIXED, &format!("OPEN OUTPUT F {record}")), &[]);
    assert_prints(&scratch, &program(TEXT, FIXED, &format!("OPEN EXTEND F {record}")), &[]);
    assert_eq!((&*scratch.read_text("data"), &*run.stderr), ("AB\r\nAB\r\n", "// JOB P\nEOJ P\n"));
}

#[test]
fn a_carriage_return_that_was_committed_outlasts_a_snapshot() {
    let statements = r#"OPEN OUTPUT F WRITE R FROM X"C10D" COMMIT PERFORM VARYING N FROM 1 BY 1 UNTIL N > 9000
        PERFORM 9 TIMES MOVE "B" TO R END-PERFORM END-PERFORM
        WRITE R CLOSE F OPEN INPUT F READ F IF R(2:1) = X"0D" DISPLAY "KEPT" END-IF"#;
    let scratch = Scratch::new();
    scratch.write("p.cob", program(TEXT, FIXED, statements));
    scratch.s360("run p.cob --max-instructions 400000 --save p.snap".split(' ')).exits(4);
    assert_eq!(scratch.read_text("data"), "A\r\n");
    assert_eq!(scratch.s360(["boot", "--resume", "p.snap"]).exits(0).stdout, "KEPT\n");
}

#[test]
fn a_line_feed_in_a_line_is_refused_with_its_place() {
    let source = program("LINE SEQUENTIAL", FIXED, r#"OPEN OUTPUT F WRITE R FROM X"C1C225C3""#);
    run(&Scratch::new(), &source)
        .exits(3)
        .says("its byte 3 is X'25'")
        .says("STATUS 71, THE RECORD HAS A LINE");
}

#[test]
fn a_text_without_line_ends_is_measured_in_characters() {
    let source = program(RECORDS, FIXED, r#"OPEN EXTEND F DISPLAY FS WRITE R FROM "Q""#);
    for (before, status, after) in
        [("Andrés", "00", "AndrésQ     "), ("André", "00", "André\nQ\n"), ("Andrés B", "39", "Andrés B")]
    {
        let scratch = Scratch::new();
        assert_prints(scratch.write("data", before), &source, &[status]);
        assert_eq!(scratch.read_text("data"), after);
    }
}
