//! Faulty programs. A `.err` holds the line of the error, and a word that the message must name.

use std::fs;

use crate::support::{Scratch, cases};

#[test]
fn each_is_refused_at_its_line() {
    for answer in cases("rejects", "", "err") {
        let (program, expected) = (answer.with_extension("cob"), fs::read_to_string(&answer).unwrap());
        let (line, word) = expected.trim().split_once('\t').unwrap();
        let scratch = Scratch::new();
        let run = scratch.s360(["compile", program.to_str().unwrap(), "-o", "case.obj"]);
        run.exits(1).says(&format!("{}:{line}:", program.display())).says(word);
        assert!(!scratch.path("case.obj").exists());
    }
}
