//! `run`, `compile` and `punch`: their outputs and their options.

mod failures;
mod files;
mod resume;
mod round_trip;

use crate::support::{Run, Scratch, repository};

/// A 1966 program. Each line of the parts is written from column 8, or from column 12 if it is indented.
fn program(name: &str, files: &str, data: &str, procedure: &str) -> String {
    let text = format!(
        "IDENTIFICATION DIVISION.\nPROGRAM-ID. '{name}'.\nENVIRONMENT DIVISION.\n{files}\n\
         DATA DIVISION.\n{data}\nPROCEDURE DIVISION.\n{procedure}"
    );
    let card =
        |line: &str| format!("{:1$}{2}\n", "", if line.starts_with(' ') { 11 } else { 7 }, line.trim());
    text.lines().map(card).collect()
}

fn run(data: &str, procedure: &str, options: &[&str]) -> Run {
    let source = program("TRIAL", "", &format!("WORKING-STORAGE SECTION.\n{data}"), procedure);
    Scratch::new().write("trial.cob", source).s360(["run", "trial.cob"].iter().chain(options))
}

fn with_example(names: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    for name in names {
        scratch.write(name, std::fs::read(repository("examples").join(name)).unwrap());
    }
    scratch
}

fn payroll() -> Scratch {
    with_example(&["payroll.cob", "payroll.cards"])
}

const PAYROLL: [&str; 4] = ["run", "payroll.cob", "--cards", "payroll.cards"];

#[test]
fn the_printer_is_standard_output_and_the_console_is_standard_error() {
    let run = run("", "MAIN.\n DISPLAY 'PAPER'.\n DISPLAY 'TYPED' UPON CONSOLE.\n STOP RUN.", &[]).exits(0);
    assert_eq!((run.stdout.as_str(), run.stderr.as_str()), ("PAPER\n", "// JOB TRIAL\nTYPED\nEOJ TRIAL\n"));
}

#[test]
fn a_source_its_object_deck_and_its_punched_deck_print_the_same() {
    let scratch = payroll();
    let printout = scratch.s360(PAYROLL).exits(0).stdout;
    assert!(printout.contains("$507.33"), "{printout}");
    for runtime in [&[][..], &["--with-runtime"]] {
        scratch.s360(["compile", "payroll.cob", "-o", "payroll.obj"].iter().chain(runtime)).exits(0);
        assert_eq!(
            scratch.s360(["run", "payroll.obj", "--cards", "payroll.cards"]).exits(0).stdout,
            printout
        );
    }
    scratch
        .s360(["punch", "payroll.cob", "--cards", "payroll.cards", "--standalone", "-o", "all.deck"])
        .exits(0);
    scratch
        .s360(["boot", "--ipl=00C", "--attach=00C=2540R:all.deck", "--attach=00E=1403:paper.txt"])
        .exits(0);
    assert_eq!(scratch.read_text("paper.txt"), printout);
    scratch.s360(["punch", "payroll.cob", "--cards", "payroll.cards", "-o", "job.deck"]).exits(0);
    assert_eq!(scratch.s360(["run", "job.deck"]).exits(0).stdout, printout);
}

#[test]
fn a_reply_comes_from_the_flag_or_from_standard_input() {
    let source = program(
        "ASK",
        "",
        "WORKING-STORAGE SECTION.\n77  A PICTURE XX.",
        "P.\n ACCEPT A FROM CONSOLE.\n DISPLAY A.",
    );
    let scratch = Scratch::new();
    scratch.write("ask.cob", source + "           STOP RUN.\n");
    assert_eq!(scratch.s360(["run", "ask.cob", "--reply", "NO"]).exits(0).stdout, "NO\n");
    assert_eq!(scratch.s360_fed(["run", "ask.cob"], "OK\n").exits(0).stdout, "OK\n");
    scratch.s360(["run", "ask.cob"]).exits(3).says("--reply").says("ask.cob:10:12");
}

#[test]
fn storage_is_added_for_a_large_program() {
    let data = (0..20)
        .map(|n| format!("01  T{n}.\n 02 C{n} PICTURE X(100) OCCURS 300 TIMES.\n"))
        .collect::<String>();
    let procedure = "P.\n MOVE 'FAR' TO C19 (300).\n DISPLAY C19 (300).\n STOP RUN.";
    assert_eq!(run(&data, procedure, &[]).exits(0).stdout, "FAR\n");
    run(&data, procedure, &["--storage", "64K"]).exits(3).says("--storage");
}

#[test]
fn the_profile_counts_paragraphs_and_lines() {
    let procedure = "MAIN.\n PERFORM WORK 250 TIMES.\n STOP RUN.\nWORK.\n COMPUTE N = N * 3 / 7 + 1.";
    let run = run("77  N PICTURE 9(9) VALUE 1.", procedure, &["--profile", "--stats"]).exits(0);
    let rows: Vec<_> = run.stderr.lines().filter(|line| line.contains('%')).collect();
    assert!(rows[0].ends_with("250  TRIAL     WORK"), "{}", run.stderr);
    assert!(rows[3].ends_with("250  trial.cob:13  COMPUTE N = N * 3 / 7 + 1."), "{}", run.stderr);
    assert!(run.stderr.lines().last().unwrap().starts_with("simulated-seconds "));
}

#[test]
fn a_thousand_cards_take_about_a_minute() {
    let scratch = Scratch::new();
    let procedure = "P.\n PERFORM ONE 1000 TIMES.\n STOP RUN.\nONE.\n ACCEPT CARD.";
    scratch.write(
        "read.cob",
        program("READER", "", "WORKING-STORAGE SECTION.\n77  CARD PICTURE X(80).", procedure),
    );
    let run =
        scratch.write("deck", "CARD\n".repeat(1000)).s360(["run", "read.cob", "--cards", "deck", "--stats"]);
    let seconds: f64 = run.exits(0).stderr.rsplit(' ').next().unwrap().trim().parse().unwrap();
    assert!((60.0..90.0).contains(&seconds), "{seconds}");
}

#[test]
fn the_manual_pages_and_completions_know_the_flags() {
    let scratch = Scratch::new();
    scratch.s360(["extras", "share"]).exits(0);
    assert!(scratch.read_text("share/man/man1/s360-run.1").contains(r"\-\-assign"));
    assert!(scratch.read_text("share/bash-completion/completions/s360.bash").contains("--assign"));
}
