//! The supervisor: cancels, dumps, the channel queue, the operator and checkpoints.

use std::fs;

use super::{PRINT_SEVEN, SEVEN, case, folder, job, run};
use crate::support::{paper, repository};

#[test]
fn a_cancel_names_its_cause_and_the_next_job_runs() {
    let excp = |unit, ccw| format!(" EXCP C\n WAIT C\n EOJ\nC CCB {unit},W\nW CCW {ccw}");
    let read_on = "L EXCP C\n WAIT C\n B L\nC CCB SYSIPT,W\nW CCW 2,A,0,80\nA DS CL80";
    let faults = [
        (" DC H'0'".into(), "0S03I PROGRAM CHECK 01"),
        (" MVI 80,0".into(), "0S03I PROGRAM CHECK 04"),
        (" CANCEL".into(), "0S06I"),
        (" SVC 99".into(), "0S04I ILLEGAL SVC 63"),
        (" EXIT PC".into(), "0S04I ILLEGAL SVC 11"),
        (" LOAD NONE".into(), "0S05I PHASE NOT FOUND NONE"),
        (" SR 1,1\n SVC 0".into(), "0P77I"),
        (" L 1,=A(X'FFFF00')\n SVC 7".into(), "0P77I"),
        (" MVCOM 20,8,P".into(), "0P77I"),
        (" WAIT C\nC CCB SYSLST,P".into(), "0S08I"),
        (excp("SYS010", "2,P,0,1"), "0P71I NO DEVICE IS ASSIGNED TO SYS010"),
        (excp("SYS009", "2,P,0,1"), "0P31I NOT OPERATIONAL SYS009 01C"),
        (excp("SYSLST", "2,P,0,1"), "0P73I I/O ERROR ON SYSLST 00E"),
        (excp("SYS001", "2,P,0,1"), "0P73I I/O ERROR ON SYS001 181"),
        (excp("SYSIPT", "2,512,0,80"), "0P73I I/O ERROR ON SYSIPT 00C"),
        (read_on.into(), "0P70I READING PAST /&"),
    ];
    for (body, message) in faults {
        let deck = job(&body, "// ASSGN SYS009,X'01C'\n// EXEC\nDATA\n/*\n// EXEC NEVER")
            + &job(PRINT_SEVEN, "// EXEC");
        let deck = if body == read_on { deck.replace("// EXEC NEVER\n", "") } else { deck };
        let run = run(&deck).exits(3).says(message).says("0S00I JOB TEST CANCELED");
        assert_eq!(paper(&run.stdout), SEVEN, "{body}");
    }
}

#[test]
fn option_dump_prints_the_registers_and_the_program() {
    let deck = job(" LA 7,X'ABC'\n CANCEL\n DC C'EYE CATCHER'\n DS 200X", "// OPTION DUMP\n// EXEC");
    let dump = run(&deck).exits(3).stdout;
    for part in
        ["TEST PSW FF150006", " 00000ABC\n", " 002000 05C04170 0ABC1B00 0A06C5E8", "EYE CATCHER", "--SAME--"]
    {
        assert!(dump.contains(part), "no {part:?} in\n{dump}");
    }
}

#[test]
fn pdump_goes_on_and_dump_ends_only_the_step() {
    let run = run(&job(" PDUMP P,P+3\n DUMP", "// EXEC\n// EXEC")).exits(0);
    assert_eq!(run.stdout.matches(" 002000 05C0").count(), 4, "{}", run.stdout);
}

#[test]
fn more_requests_than_the_queue_holds_wait_their_turn() {
    let body =
        " LA 2,C\n LA 3,40\nL EXCP (2)\n LA 2,16(2)\n BCT 3,L\n EOJ\nW CCW 9,T,32,1\nT DC C'A'\nC EQU *";
    let run = run(&job(&(body.to_owned() + &"\n CCB SYSLST,W".repeat(40)), "// EXEC")).exits(0);
    assert_eq!(run.stdout, "A\n".repeat(40));
}

#[test]
fn a_chain_of_lines_is_printed_across_channels_9_and_12() {
    let body = " EXCP C\n WAIT C\n EOJ\nC CCB SYSLST,W\nT DC C'A'\nW DS 0D".to_owned();
    let run = run(&job(&(body + &"\n CCW 9,T,96,1".repeat(69) + "\n CCW 9,T,32,1"), "// EXEC")).exits(0);
    assert_eq!(run.stdout, "A\n".repeat(70));
}

#[test]
fn a_bad_block_is_retried_and_then_posted_or_fatal() {
    // In SIMH's format, the top bit of a length marks a block that has an error.
    let block = |length: u32| [&length.to_le_bytes()[..], &[0xC1; 80], &length.to_le_bytes()].concat();
    let scratch = folder();
    scratch.write("bad.tap", [block(80 | 1 << 31), block(80)].concat());
    let read = |flags| {
        let show = " EXCP C\n WAIT C\n SR 2,2\n IC 2,C+3\n NUM 'BYTE 3',2\n";
        let body = format!("{show}{show} EOJ\nC CCB SYS001,W,{flags}\nW CCW 2,A,0,80\nA DS CL80");
        scratch.write("job.jcl", job(&body, "// EXEC")).s360(["run", "job.jcl", "--assign=SYS001=bad.tap"])
    };
    let bytes = read("X'0200'").exits(0).stdout;
    assert_eq!(bytes.split_whitespace().collect::<Vec<_>>(), ["BYTE", "3", "16", "BYTE", "3", "0"]);
    read("X'0000'").exits(3).says("0P73I I/O ERROR ON SYS001 181, STATUS AND SENSE 0E0008");
}

#[test]
fn the_operator_answers_a_pause_and_signals_a_program() {
    let scratch = folder();
    scratch.write("pause.jcl", job(PRINT_SEVEN, "// EXEC\n// PAUSE WELL?\n// EXEC"));
    let replies = ["--reply=nonsense", "--reply=assgn syslst,ign", "--reply="];
    let run = scratch.s360(["run", "pause.jcl"].iter().chain(&replies)).exits(0);
    assert_eq!(run.says("// PAUSE WELL?").says("1S00I UNKNOWN STATEMENT: nonsense").stdout, SEVEN);

    let body = format!(" STXIT OC,R,A\n WAIT T\n{PRINT_SEVEN}\nR OI T+2,128\n EXIT OC\nT TECB\nA DS 9D");
    scratch.write("wait.jcl", job(&body, "// EXEC"));
    assert_eq!(scratch.s360(["run", "wait.jcl", "--reply=msg"]).exits(0).stdout, SEVEN);
    scratch.s360(["run", "wait.jcl", "--reply=cancel"]).exits(3).says("0S01I");
}

#[test]
fn a_restart_goes_on_from_its_checkpoint() {
    let deck = |start: &str, third| {
        let units = "// ASSGN SYS004,X'184'\n// ASSGN SYS005,X'185'";
        format!("// JOB COPY\n{units}\n{start}\nONE\nTWO\n{third}\nFOUR\n/*\n/&\n")
    };
    let link = format!(
        "// OPTION LINK\n// EXEC ASSEMBLY\n{}/*\n// EXEC LNKEDT\n// EXEC",
        case("system/restart.asm")
    );
    let scratch = folder();
    let run = |deck: String| {
        let tapes = ["--assign=SYS004=copy.aws", "--assign=SYS005=checkpoints.aws"];
        scratch.write("job.jcl", deck).s360(["run", "job.jcl"].iter().chain(&tapes))
    };
    run(deck(&link, "X")).exits(3).says("0C00I CHECKPOINT 0002 TAKEN ON SYS005");
    run(deck("// RSTRT SYS005,9", "THREE")).exits(3).says("NO SUCH CHECKPOINT");
    let fresh = scratch.read("checkpoints.aws");
    let stored = fs::read(repository("tests/cases/release-1/checkpoints-v1.aws")).unwrap();
    for checkpoints in [fresh, stored] {
        scratch.write("checkpoints.aws", checkpoints);
        let restarted = run(deck("// RSTRT SYS005,0002", "THREE")).exits(0).says("CHECKPOINT 0004");
        let counts = "CARDS                              4\nIN FLOATING POINT                  4\n";
        assert_eq!(restarted.stdout, format!("{counts}ONE\nTWO\nTHREE\nFOUR\n"));
    }
}
