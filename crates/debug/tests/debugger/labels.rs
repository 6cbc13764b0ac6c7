//! The labels of an assembler program.

use s360_debug::{Halt, Motion};

use crate::bench::{Bench, wanted};

const SUMS: &str = "SUMS     CSECT
         USING SUMS,12
         LR    12,15
         LA    5,TABLE
         USING PAIR,5
FIRST    L     3,RIGHT
         ST    3,COUNT
         DROP  5
         XDECO 3,LINE
         MVC   PRICE,=C'AB'
LAST     AP    TOTAL,PRICE
         BR    14
COUNT    DC    F'-7'
TABLE    DC    F'10,20,30'
TOTAL    DC    PL3'125'
PRICE    DC    PL2'3'
LINE     DC    CL12'NONE'
SIZE     EQU   12
PAIR     DSECT
LEFT     DS    F
RIGHT    DS    F
         END
";

fn stopped_at(label: &str) -> Bench {
    let mut bench = Bench::of(&[("sums.asm", SUMS)]);
    bench.obey(&format!("break {label}"));
    assert_eq!(bench.go(Motion::Running), wanted(&format!("Breakpoint at {}.", label.to_uppercase())));
    bench
}

#[test]
fn a_label_is_shown_as_its_type_has_it() {
    let mut bench = stopped_at("first");
    assert_eq!(bench.line(), 6);
    assert_eq!(bench.view().items()[0].name, "RIGHT");
    assert_eq!(bench.item("count"), ["-7", "FFFFFFF9"]);
    assert_eq!(bench.item("table")[0], "10,20,30");
    assert_eq!(bench.item("table+8"), ["30", "0000001E"]);
    assert_eq!(bench.item("total"), ["125", "00125C"]);
    assert_eq!(bench.item("line+1(3)"), ["'ONE'", "D6D5C5"]);
}

#[test]
fn a_field_of_a_dummy_section_lies_where_its_using_says() {
    assert_eq!(stopped_at("first").item("right")[0], "20");
    assert_eq!(stopped_at("last").item("right")[0], "no storage");
}

#[test]
fn a_label_is_watched_and_run_back_to() {
    let mut bench = stopped_at("first");
    bench.obey("watch line");
    assert_eq!(bench.go(Motion::Running), wanted("LINE has just been stored into."));
    assert_eq!(bench.line(), 9);
    assert_eq!(bench.obey("back count"), "Here is the last store into COUNT.");
    assert_eq!(bench.line(), 7);
}

#[test]
fn a_data_exception_leads_back_to_the_store_and_can_be_mended() {
    let mut bench = Bench::of(&[("sums.asm", SUMS)]);
    let Some(Halt::ProgramCheck(words)) = bench.go(Motion::Running) else { panic!("no check") };
    assert!(words.starts_with("data exception: PRICE does not hold a packed number"), "{words}");
    assert_eq!(bench.control().go_back(Motion::Running), "Here is the last store into PRICE.");
    assert_eq!(bench.line(), 10);
    assert_eq!(bench.go(Motion::Running), wanted("PRICE has just been stored into."));
    bench.obey("clear");
    bench.obey("set price -25");
    bench.obey("break 12");
    assert_eq!(bench.go(Motion::Running), wanted("Breakpoint at line 12."));
    assert_eq!(bench.item("total")[0], "100");
}

#[test]
fn a_word_takes_any_number_that_its_bits_hold() {
    let mut bench = stopped_at("first");
    bench.obey("set table+4 2147483647");
    assert_eq!(bench.item("table")[0], "10,2147483647,30");
    assert!(bench.attempt("set count 2147483648").is_err());
}

#[test]
fn what_names_no_storage_is_refused() {
    let mut bench = stopped_at("last");
    for (command, error) in [
        ("show totl", "there is no label TOTL; did you mean TOTAL?"),
        ("break frist", "there is no label FRIST; did you mean FIRST?"),
        ("watch size", "SIZE is the number 12, and names no storage"),
        ("watch left", "LEFT has no storage now"),
        ("watch line+4000000", "LINE+4000000 has no storage now"),
        ("show line+x", "write a part of a field as LABEL+OFFSET(LENGTH), in decimal"),
    ] {
        assert_eq!(bench.attempt(command), Err(error.into()));
    }
}
