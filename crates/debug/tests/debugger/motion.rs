//! Breakpoints, watches and steps, forward and backward.

use s360_debug::{Command, Halt, Motion};

use crate::bench::{Bench, wanted};

const COUNTER: &str = "       IDENTIFICATION DIVISION.
       PROGRAM-ID. COUNTER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  TOTAL PICTURE S999 COMPUTATIONAL-3 VALUE 100.
       01  ANSWER.
           02 AMOUNT PICTURE 99.
       PROCEDURE DIVISION.
       BEGIN.
           MOVE '21' TO ANSWER.
           DISPLAY 'THANK YOU'.
       TOT-UP.
           ADD AMOUNT TO TOTAL.
           ADD AMOUNT TO TOTAL.
           CALL 'SUB'.
           STOP RUN.
";

const SUB: &str = "SUB START 0\n SR 15,15\n BR 14\n END\n";

fn bench(main: &str) -> Bench {
    Bench::of(&[("counter.cob", main), ("sub.asm", SUB)])
}

#[test]
fn statements_are_stepped_forward_and_backward_and_into_assembler() {
    let mut bench = bench(COUNTER);
    assert_eq!(bench.obey("break 12"), "The machine will stop at line 13.");
    assert_eq!(bench.go(Motion::Running), wanted("Breakpoint at line 13."));
    for (line, total) in [(14, "121"), (15, "142")] {
        assert_eq!(bench.go(Motion::Statement), wanted(""));
        assert_eq!((bench.line(), bench.item("total")[0].as_str()), (line, total));
    }
    bench.go(Motion::Statement);
    assert_eq!(bench.position(), ("sub.asm", 2));
    for (line, total) in [(15, "142"), (14, "121"), (13, "100")] {
        bench.control().go_back(Motion::Statement);
        assert_eq!((bench.line(), bench.item("total")[0].as_str()), (line, total));
    }
}

#[test]
fn an_instruction_is_stepped_and_undone() {
    let mut bench = bench(COUNTER);
    bench.obey("break sub.asm:1");
    bench.go(Motion::Running);
    let next = |bench: &Bench| bench.view().code(1).rows[0].bytes.to_vec();
    assert_eq!((bench.view().code(1).section, next(&bench)), (Some("SUB"), vec![0x1B, 0xFF]));
    assert_eq!(bench.go(Motion::Instruction), wanted(""));
    assert_eq!(next(&bench), [0x07, 0xFE]);
    assert_eq!(bench.control().go_back(Motion::Instruction), "");
    assert_eq!(next(&bench), [0x1B, 0xFF]);
}

#[test]
fn a_breakpoint_can_be_set_after_the_event() {
    let mut bench = bench(COUNTER);
    assert_eq!(bench.go(Motion::Running), None);
    bench.obey("break tot-up");
    assert_eq!(bench.control().go_back(Motion::Running), "Breakpoint at TOT-UP.");
    assert_eq!(bench.line(), 13);
    assert!(bench.control().go_back(Motion::Running).starts_with("There is no earlier stop"));
}

#[test]
fn the_cursor_sets_and_clears_a_breakpoint() {
    let mut bench = bench(COUNTER);
    bench.control().move_cursor(isize::MAX);
    bench.control().move_cursor(-2);
    assert_eq!(bench.control().toggle_breakpoint().unwrap(), "The machine will stop at line 14.");
    let rows = bench.view().source(100).unwrap().rows;
    let marked: Vec<_> = rows.iter().filter(|row| row.has_breakpoint && row.is_selected).collect();
    assert_eq!((marked.len(), marked[0].text.as_str()), (1, "     ADD AMOUNT TO TOTAL."));
    assert_eq!(bench.control().toggle_breakpoint().unwrap(), "The breakpoint at line 14 is cleared.");
    assert!(!bench.debugger.is_armed());
    assert_eq!(bench.go(Motion::Running), None);
}

#[test]
fn a_watch_stops_after_each_store_and_outlasts_going_back_to_another() {
    let mut bench = bench(COUNTER);
    bench.obey("break begin");
    bench.go(Motion::Running);
    assert_eq!(bench.obey("watch total"), "Watching TOTAL.");
    for total in ["121", "142"] {
        assert_eq!(bench.go(Motion::Running), wanted("TOTAL has just been stored into."));
        assert_eq!(bench.item("total")[0], total);
    }
    assert_eq!(bench.obey("back amount"), "Here is the last store into AMOUNT.");
    assert_eq!(bench.line(), 10);
    assert_eq!(bench.go(Motion::Running), wanted("TOTAL has just been stored into."));
    bench.obey("clear");
    bench.obey("break svc");
    assert_eq!(bench.go(Motion::Running), wanted("SVC interruption."));
}

#[test]
fn a_data_exception_leads_back_to_the_store_and_can_be_mended() {
    let mut bench = bench(&COUNTER.replace("'21'", "SPACES"));
    let Some(Halt::ProgramCheck(summary)) = bench.go(Motion::Running) else { panic!("no program check") };
    assert!(summary.contains("AMOUNT does not hold a number"), "{summary}");
    assert_eq!((bench.line(), bench.item("amount")), (13, ["no number".into(), "4040".into()]));
    assert_eq!(bench.control().go_back(Motion::Running), "Here is the last store into AMOUNT OF ANSWER.");
    assert_eq!(bench.line(), 10);
    for command in ["clear", "break 11"] {
        bench.obey(command);
    }
    bench.go(Motion::Running);
    for command in ["set amount 7", "break 15"] {
        bench.obey(command);
    }
    assert_eq!(bench.go(Motion::Running), wanted("Breakpoint at line 15."));
    assert_eq!(bench.item("total")[0], "114");
}

#[test]
fn a_place_that_is_not_there_is_refused() {
    let mut bench = bench(COUNTER);
    for (command, error) in [
        ("break", "break what? ? shows how"),
        ("break 17", "no statement is on or after line 17"),
        ("break other.cob:1", "no such file has statements"),
        ("break tot-ub", "there is no paragraph TOT-UB; did you mean TOT-UP?"),
    ] {
        assert_eq!(bench.attempt(command), Err(error.into()));
    }
    assert!(!bench.debugger.is_armed());
    assert_eq!(Command::parse("mount 181 master.aws").unwrap(), None);
}

#[test]
fn a_bare_machine_has_addresses_and_no_source() {
    let mut bench = Bench::bare();
    assert_eq!(bench.attempt("break 12"), Err("there is no source; write an address as @2000".into()));
    assert_eq!(bench.obey("break @2f00"), "The machine will stop at 002F00.");
    bench.obey("show @2000");
    bench.control().move_cursor(2);
    assert_eq!((bench.view().has_source(), bench.view().dump_start()), (false, Some(0x2020)));
    bench.control().start(Motion::Statement);
    assert_eq!(bench.debugger.motion(), Motion::Instruction);
    assert_eq!(bench.control().go_back(Motion::Statement), "That is as far back as the history goes.");
}
