//! The system software, through job decks. Here is what the tests share.

mod control;
mod linking;
mod supervisor;

use std::fs;

use crate::support::{Run, Scratch, repository};

fn case(name: &str) -> String {
    fs::read_to_string(repository("tests/cases").join(name)).unwrap()
}

/// A folder with the members that the decks of `cases/system` print with.
fn folder() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("show.cpy", case("system/show.cpy")).write("num.mac", case("system/num.mac"));
    scratch
}

fn run(deck: &str) -> Run {
    folder().write("job.jcl", deck).s360(["run", "job.jcl"])
}

/// The step that assembles `body` with a base register, and with `SHOW` behind it.
fn assembly(body: &str) -> String {
    format!("// EXEC ASSEMBLY\nP START 0\n BALR 12,0\n USING *,12\n{body}\n COPY SHOW\n END\n/*\n")
}

/// A job that links `body` and then goes on with `rest`.
fn job(body: &str, rest: &str) -> String {
    format!("// JOB TEST\n// OPTION LINK\n{}// EXEC LNKEDT\n{rest}\n/&\n", assembly(body))
}

const PRINT_SEVEN: &str = " LA 2,7\n NUM 'SEVEN',2\n EOJ";
const SEVEN: &str = "SEVEN                              7\n";
