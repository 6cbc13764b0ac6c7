//! What a machine takes of the host's address space.

use crate::support::{Run, Scratch};

const PROGRAM: &str =
    ">>SOURCE FREE\nIDENTIFICATION DIVISION. PROGRAM-ID. P. PROCEDURE DIVISION. DISPLAY \"DONE\".\n";

fn within(scratch: &Scratch, megabytes: u32, arguments: &str) -> Run {
    scratch.shell(&format!("ulimit -c 0; ulimit -v {}; exec s360 {arguments}", megabytes * 1024))
}

/// Some 24 MB more than the command needs to start, which is less than twice the largest storage.
fn small_limit(scratch: &Scratch) -> u32 {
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

/// With such stacks there is room for the thread that catches Ctrl-C, and for no other.
#[test]
fn a_host_without_room_for_a_thread_is_told_so() {
    let scratch = Scratch::new();
    scratch.write(
        "p.cob",
        ">>SOURCE FREE\nIDENTIFICATION DIVISION. PROGRAM-ID. P. PROCEDURE DIVISION. STOP \"WAIT\".\n",
    );
    let run = scratch.shell("ulimit -c 0; ulimit -v 1500000; RUST_MIN_STACK=1000000000 exec s360 run p.cob");
    run.exits(2).says("cannot start a thread to read standard input");
}
