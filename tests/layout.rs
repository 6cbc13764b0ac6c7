//! `s360 layout`: its formats, its comparisons, and the forms in which a copybook comes.

use std::fs;

use crate::support::{Scratch, repository};

const EITHER: &str =
    "       01  R.\n           02  A PICTURE X.\n           02  B PICTURE S9(5) COMPUTATIONAL.\n";

#[test]
fn slack_bytes_have_a_row_and_a_cause() {
    let scratch = Scratch::new();
    scratch.write("r.cpy", EITHER);
    let run = scratch.s360(["layout", "r.cpy", "--picture"]).exits(0).says("could be in either dialect");
    assert!(run.stdout.starts_with("r.cpy as dos: every binary and floating-point item is aligned\n"));
    assert!(
        run.stdout.contains("(slack)       1       3  slack            aligns B on 4 bytes"),
        "{}",
        run.stdout
    );
    assert!(run.stdout.contains("    0 ▏A ▏░░░░░░░░▏B"));
    let json = scratch.s360(["layout", "r.cpy", "--format", "json", "--dialect", "dos"]).exits(0).stdout;
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!((&json["version"], &json["records"][0]["entries"][2]["cause"]), (&1.into(), &"B".into()));
}

#[test]
fn against_fails_only_if_a_field_moved() {
    let scratch = Scratch::new();
    scratch.write("r.cpy", EITHER).write("more.cpy", format!("{EITHER}           02  C PICTURE X.\n"));
    let moved = scratch.s360(["layout", "r.cpy", "--against", "cobol85", "--format", "tsv"]).exits(1).stdout;
    assert!(moved.contains("B\t4\t4\t1\t4\tmoved -3\n"));
    assert!(
        scratch
            .s360(["layout", "r.cpy", "--against", "more.cpy"])
            .exits(0)
            .stdout
            .contains("only in the other")
    );
}

#[test]
fn a_copybook_is_the_same_however_it_was_saved() {
    let clean = fs::read_to_string(repository("examples/orders.cpy")).unwrap();
    let numbered =
        (1..).zip(clean.lines()).map(|(n, line)| format!("{n:06}{:66}ORDR{n:04}\n", &line[6..])).collect();
    let scratch = Scratch::new();
    let layout = |text: String| {
        scratch.write("An Order.CPY", text).s360(["layout", "An Order.CPY"]).exits(0).stdout.to_uppercase()
    };
    let expected = layout(clean.clone());
    for text in [format!("\u{FEFF}{}\x1a", clean.replace('\n', "\r\n")), clean.to_lowercase(), numbered] {
        assert_eq!(layout(text), expected);
    }
}

#[test]
fn descriptions_with_no_field_in_common_are_not_called_alike() {
    let scratch = Scratch::new();
    scratch.write("a.cpy", "       01 R. 05 A PIC X(4).\n").write("b.cpy", "       01 R. 05 B PIC X(9).\n");
    scratch.s360(["layout", "a.cpy", "--against", "b.cpy"]).exits(2).says("no field name in common");
    scratch.s360(["run", "a.cpy"]).exits(2).says("is a copybook");
}
