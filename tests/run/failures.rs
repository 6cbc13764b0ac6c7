//! How `run` explains a failure.

use super::{PAYROLL, payroll, program, run};
use crate::support::Scratch;

#[test]
fn bad_decimal_data_names_the_line_the_item_its_bytes_and_the_card() {
    let scratch = payroll();
    scratch.write("payroll.cards", scratch.read_text("payroll.cards").replace("375 240", "    240"));
    let run = scratch.s360(PAYROLL).exits(3).says("data exception: HOURS does not hold a number");
    run.says("--> payroll.cob:").says("X'404040'").says("payroll.cards:2: 1403 TAPE LIBRARIAN");
}

#[test]
fn a_failure_in_a_subprogram_shows_the_call() {
    let main = program("MAIN", "", "", "P.\n ENTER LINKAGE.\n CALL 'SUB'.\n ENTER COBOL.\n STOP RUN.");
    let data = "WORKING-STORAGE SECTION.\n77  N PICTURE 9 COMPUTATIONAL-3.";
    let sub = program("OTHER", "", data, "P.\n ENTER LINKAGE.\n ENTRY 'SUB'.\n ENTER COBOL.\n ADD 1 TO N.");
    let scratch = Scratch::new();
    scratch.write("main.cob", main).write("sub.cob", sub);
    let run = scratch.s360(["run", "main.cob", "sub.cob"]).exits(3).says("give it a VALUE");
    run.says("sub.cob:13:12").says("called from here").says("main.cob:10:12");
    scratch.s360(["run", "main.cob"]).exits(1).says("`SUB`");
}

#[test]
fn a_wild_subscript_is_named() {
    let data = "77  I PICTURE 9(5) VALUE 90000.\n01  T.\n 02 CELL PICTURE X(100) OCCURS 5 TIMES.";
    for options in [&[][..], &["--check-ranges"]] {
        run(data, "P.\n MOVE SPACES TO CELL (I).\n STOP RUN.", options)
            .exits(3)
            .says("CELL (90000) is outside");
    }
}

#[test]
fn an_assembler_program_fails_at_its_line_with_its_operand() {
    let source = "P START 0\n BALR 12,0\n USING *,12\n AP SUM,WORD\n EOJ\nSUM DC P'0'\nWORD DC C'A '\n END\n";
    let run = Scratch::new().write("p.asm", source).s360(["run", "p.asm"]).exits(3);
    run.says("p.asm:4:").says("not packed decimal: X'C140'").says("R8-15");
}

#[test]
fn a_runaway_program_is_stopped_and_shown() {
    let spin = run("", "SPIN.\n GO TO SPIN.", &["--max-instructions", "900000"]).exits(4);
    spin.says("trial.cob:10:12").says("paragraph SPIN").says("--max-instructions");
    let flood = run("", "FLOOD.\n DISPLAY 'AGAIN'.\n GO TO FLOOD.", &["--max-lines", "100"]).exits(4);
    flood.says("paragraph FLOOD").says("--max-lines");
}
