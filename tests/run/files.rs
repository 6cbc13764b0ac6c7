//! The host's files that `run` reads and writes for a 1966 program.

use super::{PAYROLL, payroll, program};
use crate::support::Scratch;

/// Copies `SYS004` to `SYS005`, 16 bytes to a record, and then does `ending`.
pub(super) fn copier(device: &str, ending: &str) -> String {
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
