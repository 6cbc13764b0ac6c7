//! Runs each case under `tests/cases` as a test of its own, and fails for any file that no test uses.
//! `tests/README.md` says what the files of a case are.
#![cfg(test)]
#![allow(clippy::disallowed_methods, clippy::disallowed_types, reason = "the cases are host files")]

mod case;
mod check;
mod folder;
mod strays;
#[path = "../support.rs"]
#[allow(dead_code, reason = "the other end-to-end tests share this module, and use more of it")]
mod support;
#[path = "../transcript.rs"]
mod transcript;

use std::process::ExitCode;

use libtest_mimic::{Arguments, Trial};

use crate::case::{Case, Kind};
use crate::folder::Folder;
use crate::support::repository;

fn main() -> ExitCode {
    let folders = Folder::walk(&repository("tests/cases"));
    let cases: Vec<Case> = folders.iter().flat_map(Case::all_in).collect();
    let strays = strays::find(&folders, &cases);
    let mut trials = vec![Trial::test("every_file_is_used", move || {
        if strays.is_empty() { Ok(()) } else { Err(strays.join("\n").into()) }
    })];
    for case in cases {
        let lacks_shell = case.kind == Kind::Transcript && !cfg!(unix);
        let trial = Trial::test(case.name.clone(), move || Ok(check::run(&case)?));
        trials.push(trial.with_ignored_flag(lacks_shell));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
