//! What a machine takes of the host's address space.

use crate::support::{Run, Scratch};

const PROGRAM: &str =
    ">>SOURCE FREE\nIDENTIFICATION DIVISION. PROGRAM-ID. P. PROCEDURE DIVISION. DISPLAY \"DONE\".\n";

fn within(scratch: &Scratch, megabytes: u32, arguments: &str) -> Run {
    scratch.shell(&format!("ulimit -c 0; ulimit -v {}; exec s360 {arguments}", megabytes * 1024))
}

/// Some 24 MB more than the command needs to start, which is less than twice the largest storage.
pub(crate) fn small_limit(scratch: &Scratch) -> u32 {
    let starts = |&megabytes: &u32| within(scratch, megabytes, "--version").status == Some(0);
    (8..1024).step_by(4).find(starts).unwrap() + 24
}

#[test]
fn a_small_machine_runs_in_little_memory() {
    let scratch = Scratch::new();
    let limit = small_limit(scratch.write("p.cob", PROGRAM));
    assert_eq!(within(&scratch, limit, "run p.cob --storage 64K").exits(0).stdout.trim(), "DONE");
}

#[test]
fn a_storage_that_the_host_has_no_room_for_is_an_error() {
    let scratch = Scratch::new();
    let limit = small_limit(scratch.write("p.cob", PROGRAM));
    let cause = "the host cannot spare 32768K of memory for a machine with 16384K of storage";
    within(&scratch, limit, "run p.cob --storage 16M").exits(2).says(cause);
    scratch.s360("run p.cob --storage 16M --max-instructions 1000 --save p.snap".split(' ')).exits(4);
    within(&scratch, limit, "boot --resume p.snap").exits(2).says(&format!("p.snap: {cause}"));
}

/// With such stacks there is room for no thread, and then only for the one that catches Ctrl-C.
#[test]
fn a_host_without_room_for_a_thread_is_told_so() {
    let scratch = Scratch::new();
    scratch.write(
        "p.cob",
        ">>SOURCE FREE\nIDENTIFICATION DIVISION. PROGRAM-ID. P. PROCEDURE DIVISION. STOP \"WAIT\".\n",
    );
    for (kilobytes, purpose) in [(500_000, "catch Ctrl-C"), (1_500_000, "read standard input")] {
        let limits = format!("ulimit -c 0; ulimit -v {kilobytes}; RUST_MIN_STACK=1000000000");
        let run = scratch.shell(&format!("{limits} exec s360 run p.cob"));
        run.exits(2).says(&format!("cannot start a thread to {purpose}: "));
    }
}

/// Fills 7 MB of storage, and then counts for some million instructions.
pub(crate) const FILLER: &str = ">>SOURCE FREE\nIDENTIFICATION DIVISION. PROGRAM-ID. P. DATA DIVISION.
    WORKING-STORAGE SECTION. 01 T. 05 E PIC X(250) OCCURS 28000. 01 N PIC 9(9) COMP.
    PROCEDURE DIVISION. PERFORM VARYING N FROM 1 BY 1 UNTIL N > 28000 MOVE ALL \"X\" TO E(N) END-PERFORM.
    PERFORM 500000 TIMES ADD 1 TO N END-PERFORM.\n";

#[test]
fn a_snapshot_that_the_host_has_no_room_for_is_an_error() {
    let scratch = Scratch::new();
    let limit = small_limit(scratch.write("p.cob", FILLER));
    let save = "run p.cob --storage 8M --max-instructions 1000000 --save p.snap";
    within(&scratch, limit + 32, save).exits(2).says("p.snap: the host cannot spare the memory");
    scratch.s360(save.split(' ')).exits(4);
    for megabytes in (limit - 20..limit + 20).step_by(4) {
        let run = within(&scratch, megabytes, "boot --resume p.snap --max-instructions 1000");
        let is_told =
            ["cannot spare", "cannot start a thread"].iter().any(|cause| run.stderr.contains(cause));
        assert!(run.status == Some(4) || run.status == Some(2) && is_told, "{}", run.stderr);
    }
}
