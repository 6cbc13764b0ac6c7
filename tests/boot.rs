//! `s360 boot`: the exerciser decks, the operator, the machine file, and every way to end.

use std::fs;
use std::path::Path;

use crate::support::{Scratch, cases};

/// The machine that the exercisers expect. They never sense channels 9 and 12.
const EXERCISED: [&str; 6] = [
    "boot",
    "--ipl=00C",
    "--carriage=66:1=1",
    "--attach=00E=1403:print.txt",
    "--attach=180=2400:180.aws",
    "--attach=190=2311:190.ckd",
];

fn lines(printout: &str) -> Vec<&str> {
    printout.split(['\n', '\r', '\x0c']).map(str::trim_end).filter(|line| !line.is_empty()).collect()
}

fn exercise(deck: &Path) {
    let scratch = Scratch::new();
    let reader = format!("--attach=00C=2540R:{}", deck.display());
    let run = scratch.s360(EXERCISED.into_iter().chain([reader.as_str()])).exits(0).says("disabled wait");
    assert!(run.stderr.ends_with("000000\n"), "{}", run.stderr);
    let (expected, printed) =
        (fs::read_to_string(deck.with_extension("out")).unwrap(), scratch.read_text("print.txt"));
    let (expected, printed) = (lines(&expected), lines(&printed));
    expected
        .iter()
        .zip(&printed)
        .for_each(|(expected, printed)| assert_eq!(expected, printed, "{}", deck.display()));
    assert_eq!(expected.len(), printed.len(), "{}", deck.display());
}

#[test]
fn processor_exercisers() {
    cases("machine", "cpu-", "deck").iter().for_each(|deck| exercise(deck));
}

#[test]
fn channel_tape_and_disk_exercisers() {
    cases("machine", "io-", "deck").iter().for_each(|deck| exercise(deck));
}
