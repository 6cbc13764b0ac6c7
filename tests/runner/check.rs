//! Running a case of each kind, and comparing the result with its answer.

use std::ffi::OsString;
use std::fs;
use std::path::Path;

use crate::case::{Case, Kind};
use crate::folder::file_name;
use crate::support::{Run, Scratch, paper};
use crate::transcript;

/// The machine that the decks expect. They never sense channels 9 and 12.
const BARE_MACHINE: [&str; 5] = [
    "--ipl=00C",
    "--carriage=66:1=1",
    "--attach=00E=1403:print.txt",
    "--attach=180=2400:180.aws",
    "--attach=190=2311:190.ckd",
];

/// The error says how the result differs from the answer.
pub(crate) fn run(case: &Case) -> Result<(), String> {
    let (answer, scratch) = (text(&case.answer)?, Scratch::new());
    if answer.trim().is_empty() {
        return Err(format!("{} is empty, so the case checks nothing", file_name(&case.answer)));
    }
    match case.kind {
        Kind::Run => printout(case, &answer, &scratch),
        Kind::Boot => boot(case, &answer, &scratch),
        Kind::Reject => reject(case, &answer, &scratch),
        Kind::Layout => layout(case, &answer, &scratch),
        Kind::Transcript => {
            for file in &case.named {
                scratch.write(file_name(file), fs::read(file).unwrap());
            }
            transcript::check(&answer, &scratch)
        }
    }
}

fn printout(case: &Case, answer: &str, scratch: &Scratch) -> Result<(), String> {
    let mut args: Vec<OsString> = vec!["run".into(), (&case.source).into()];
    args.extend(case.subprograms.iter().map(OsString::from));
    if let Some(cards) = &case.cards {
        args.extend(["--cards".into(), cards.into()]);
    }
    if let Some(replies) = &case.replies {
        args.extend(text(replies)?.lines().map(|reply| format!("--reply={reply}").into()));
    }
    let run = exiting(0, scratch.s360(args))?;
    same_lines(paper(answer).split('\n'), paper(&run.stdout).split('\n'))
}

/// Page breaks and blank lines are not compared. A deck shows success by waiting at address 0.
fn boot(case: &Case, answer: &str, scratch: &Scratch) -> Result<(), String> {
    fn lines(printout: &str) -> impl Iterator<Item = &str> {
        printout.split(['\n', '\r', '\x0c']).map(str::trim_end).filter(|line| !line.is_empty())
    }
    let reader = format!("--attach=00C=2540R:{}", case.source.display());
    let run = exiting(0, scratch.s360(["boot", &reader].iter().chain(&BARE_MACHINE)))?;
    same_lines(lines(answer), lines(&scratch.read_text("print.txt")))?;
    if !run.stderr.contains("disabled wait") || !run.stderr.ends_with("000000\n") {
        return Err(format!("no disabled wait at address 0:\n{}", run.stderr));
    }
    Ok(())
}

fn reject(case: &Case, answer: &str, scratch: &Scratch) -> Result<(), String> {
    let (line, word) = answer.trim().split_once('\t').ok_or("the answer must be a line, a tab and a word")?;
    let source = case.source.to_str().unwrap();
    let run = exiting(1, scratch.s360(["compile", source, "-o", "case.obj"]))?;
    if !run.stderr.contains(&format!("{source}:{line}:")) || !run.stderr.contains(word) {
        return Err(format!("no error at line {line} that names {word}:\n{}", run.stderr));
    }
    if scratch.path("case.obj").exists() {
        return Err("an object deck was written in spite of the error".into());
    }
    Ok(())
}

fn layout(case: &Case, answer: &str, scratch: &Scratch) -> Result<(), String> {
    let table = exiting(0, scratch.s360(["layout", "--format=tsv", case.source.to_str().unwrap()]))?.stdout;
    match answer.lines().find(|row| !table.contains(&format!("\t{row}\t"))) {
        Some(row) => Err(format!("no row {row:?} in:\n{table}")),
        None => Ok(()),
    }
}

fn text(file: &Path) -> Result<String, String> {
    fs::read_to_string(file).map_err(|error| format!("{}: {error}", file_name(file)))
}

fn exiting(status: i32, run: Run) -> Result<Run, String> {
    match run.status {
        Some(actual) if actual == status => Ok(run),
        Some(actual) => Err(format!("the exit status is {actual}, not {status}:\n{}", run.stderr)),
        None => Err(format!("s360 was killed, or did not end in time:\n{}", run.stderr)),
    }
}

fn same_lines<'a>(
    expected: impl Iterator<Item = &'a str>,
    printed: impl Iterator<Item = &'a str>,
) -> Result<(), String> {
    let pairs = expected.chain(["(end)"]).zip(printed.chain(["(end)"]));
    match (1..).zip(pairs).find(|(_, (expected, printed))| expected != printed) {
        Some((line, (expected, printed))) => {
            Err(format!("line {line}:\nexpected {expected:?}\n printed {printed:?}"))
        }
        None => Ok(()),
    }
}
