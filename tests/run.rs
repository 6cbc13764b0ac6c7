//! `run`, `compile` and `punch`: their files, their limits, and how they explain a failure.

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

/// Copies `SYS004` to `SYS005`, 16 bytes to a record, and then does `ending`.
fn copier(device: &str, ending: &str) -> String {
    let select = |name, unit| format!(" SELECT {name} ASSIGN TO '{unit}' {device}.\n");
    let files = format!(
        "INPUT-OUTPUT SECTION.\nFILE-CONTROL.\n{}{}",
        select("OLD", "SYS004"),
        select("NEW", "SYS005")
    );
    let describe = |name| {
        format!(
            "FD  {name} RECORDING MODE IS F BLOCK CONTAINS 2 RECORDS\n LABEL RECORDS ARE STANDARD\n \
             DATA RECORD IS {name}-RECORD.\n01  {name}-RECORD PICTURE X(16).\n"
        )
    };
    let procedure = format!(
        "BEGIN.\n OPEN INPUT OLD OUTPUT NEW.\nAGAIN.\n READ OLD AT END GO TO DONE.\n \
         WRITE NEW-RECORD FROM OLD-RECORD.\n GO TO AGAIN.\nDONE.\n{ending}\n STOP RUN."
    );
    program("COPIER", &files, &format!("FILE SECTION.\n{}{}", describe("OLD"), describe("NEW")), &procedure)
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
fn plain_files_and_images_stand_for_each_other() {
    for (device, image) in [("UTILITY 2400", "copy.aws"), ("UTILITY 2311", "copy.ckd")] {
        let scratch = Scratch::new();
        scratch.write("copy.cob", copier(device, " CLOSE OLD NEW.")).write("in.txt", "ONE\nTWO\nTHREE\n");
        let copy = |from, to| {
            scratch.s360([
                "run",
                "copy.cob",
                &format!("--assign=SYS004={from}"),
                &format!("--assign=SYS005={to}"),
            ])
        };
        copy("in.txt", image).exits(0).says("did not exist");
        copy(image, "out.txt").exits(0);
        assert_eq!(scratch.read_text("out.txt"), "ONE\nTWO\nTHREE\n");
        copy("absent.txt", "out.txt").exits(2).says("absent.txt");
        scratch.write("long.txt", "ONE\nSEVENTEEN LETTERS\n");
        copy("long.txt", "out.txt").exits(2).says("long.txt").says("2");
    }
}

#[test]
fn a_cancelled_job_leaves_a_plain_file_as_it_was() {
    let scratch = Scratch::new();
    scratch.write("copy.cob", copier("UTILITY 2400", " CLOSE OLD NEW.\n READ OLD AT END STOP RUN."));
    scratch.write("in.txt", "NEW\n").write("out.txt", "OLD\n");
    let run = scratch.s360(["run", "copy.cob", "--assign=SYS004=in.txt", "--assign=SYS005=out.txt"]).exits(3);
    run.says("error: OLD SYS004").says("copy.cob:29:12").says("out.txt is left as it was");
    assert_eq!(scratch.read_text("out.txt"), "OLD\n");
}

#[test]
fn each_reel_of_a_file_is_assigned_in_turn() {
    let scratch = Scratch::new();
    let ending = " CLOSE NEW REEL.\n MOVE 'LAST' TO NEW-RECORD.\n WRITE NEW-RECORD.\n CLOSE OLD NEW.";
    scratch.write("split.cob", copier("UTILITY 2400", ending)).write("in.txt", "FIRST\n");
    scratch.write("join.cob", copier("UTILITY 2400", " CLOSE OLD NEW."));
    let split =
        ["run", "split.cob", "--assign=SYS004=in.txt", "--assign=SYS005=1.aws", "--assign=SYS005=2.aws"];
    scratch.s360(&split[..4]).exits(2).says("reel 2 on SYS005");
    scratch.s360(split).exits(0);
    let join =
        ["run", "join.cob", "--assign=SYS004=1.aws", "--assign=SYS004=2.aws", "--assign=SYS005=out.txt"];
    scratch.s360(join).exits(0);
    assert_eq!(scratch.read_text("out.txt"), "FIRST\nLAST\n");
}

#[test]
fn card_and_printer_files_can_be_assigned() {
    let scratch = payroll();
    let printout = scratch.s360(PAYROLL).exits(0).stdout;
    let run =
        scratch.s360(["run", "payroll.cob", "--assign=SYS004=payroll.cards", "--assign=SYS005=paper.txt"]);
    assert_eq!((run.exits(0).stdout, scratch.read_text("paper.txt")), (String::new(), printout));
    scratch.s360(["run", "payroll.cob", "--assign=SYS009=x.txt"]).exits(2).says("it has SYS004, SYS005");
}

#[test]
fn delimiters_among_the_data_are_never_taken_silently() {
    let scratch = payroll();
    let (cards, printout) = (scratch.read_text("payroll.cards"), scratch.s360(PAYROLL).stdout);
    assert_eq!(
        scratch.write("payroll.cards", format!("{cards}/*\n/&\n")).s360(PAYROLL).exits(0).stdout,
        printout
    );
    scratch
        .write("payroll.cards", format!("{cards}/*\n{cards}"))
        .s360(PAYROLL)
        .exits(3)
        .says("payroll.cards:5");
    scratch.write("payroll.cards", format!("/&\n{cards}")).s360(PAYROLL).exits(2).says("payroll.cards:1");
}

#[test]
fn an_input_is_never_overwritten() {
    let scratch = payroll();
    scratch.s360(["compile", "payroll.cob", "-o", "./payroll.cob"]).exits(2).says("is an input");
    for option in ["--print=payroll.cards", "--listing=payroll.cards", "--assign=SYS005=payroll.cob"] {
        scratch.s360(PAYROLL.iter().chain(&[option])).exits(2).says("is an input");
    }
    for option in ["--listing=out.txt", "--assign=SYS005=out.txt"] {
        scratch.s360(PAYROLL.iter().chain(&[option, "--print=out.txt"])).exits(2).says("two outputs");
    }
    let devices = ["boot", "--ipl=00C", "--attach=00C=2540R:payroll.cards", "--attach=00E=1403:payroll.cob"];
    scratch.s360(devices).exits(2).says("IPL");
    scratch.s360(["punch", "payroll.cob", "--standalone", "-o", "job.deck"]).exits(0);
    let boot = ["boot", "--ipl=00C", "--attach=00C=2540R:job.deck", "--attach=00E=1403:paper.txt"];
    scratch.s360_fed(boot, "!save payroll.cob\n").exits(2).says("not a snapshot");
    assert!(scratch.s360(PAYROLL).exits(0).stdout.contains("$507.33"));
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
#[cfg(unix)]
fn a_closed_pipe_does_not_lose_a_file() {
    let scratch = Scratch::new();
    let ending = " PERFORM SAY 9000 TIMES.\n CLOSE OLD NEW.\n STOP RUN.\nSAY.\n DISPLAY 'A LINE FOR THE PIPE'.\nLAST-P.";
    scratch.write("copy.cob", copier("UTILITY 2400", ending)).write("in.txt", "KEPT\n");
    let run = scratch.shell("s360 run copy.cob --assign SYS004=in.txt --assign SYS005=out.txt | head -1");
    assert_eq!(
        (run.stdout.as_str(), scratch.read_text("out.txt").as_str()),
        ("A LINE FOR THE PIPE\n", "KEPT\n")
    );
}

#[test]
fn the_manual_pages_and_completions_know_the_flags() {
    let scratch = Scratch::new();
    scratch.s360(["extras", "share"]).exits(0);
    assert!(scratch.read_text("share/man/man1/s360-run.1").contains(r"\-\-assign"));
    assert!(scratch.read_text("share/bash-completion/completions/s360.bash").contains("--assign"));
}
