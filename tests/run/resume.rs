//! A run that is saved and resumed ends as an unbroken one does.

use super::files::copier;
use super::{program, with_example};
use crate::support::{Run, Scratch, repository};

/// Stops a run every so many instructions, and resumes it each time. Gives the last part, with the whole printout.
fn in_parts(scratch: &Scratch, command: &str, stride: usize) -> Run {
    let (mut printout, mut command) = (String::new(), command);
    for part in 1.. {
        let limit = format!("{command} --save part.snap --max-instructions {}", part * stride);
        let run = scratch.s360(limit.split(' '));
        printout += &run.stdout;
        if !run.stderr.contains("stopped at the limit") {
            assert!(part > 3, "the run had only {part} parts: {}", run.stderr);
            return Run { stdout: printout, ..run };
        }
        command = "boot --resume part.snap";
    }
    unreachable!()
}

#[test]
fn the_parts_of_a_printout_make_the_whole() {
    let scratch = with_example(&["payroll.cob", "payroll.cards"]);
    let command = "run payroll.cob --cards payroll.cards";
    let whole = scratch.s360(command.split(' ')).exits(0);
    assert_eq!(in_parts(&scratch, command, 4_999).exits(0).stdout, whole.stdout);
}

#[test]
fn a_plain_file_is_made_by_the_last_part_and_only_once() {
    let lines: String = (0..200).map(|number| format!("RECORD {number}\n")).collect();
    for (device, stride) in [("UTILITY 2400", 19_997), ("UTILITY 2311", 29_989)] {
        let scratch = Scratch::new();
        scratch.write("copy.cob", copier(device, " CLOSE OLD NEW.")).write("in.txt", &lines);
        in_parts(&scratch, "run copy.cob --assign SYS004=in.txt --assign SYS005=out.txt", stride).exits(0);
        assert_eq!(scratch.read_text("out.txt"), lines);
        scratch.write("out.txt", "LATER\n").s360(["boot", "--resume", "part.snap"]).exits(0);
        assert_eq!(scratch.read_text("out.txt"), "LATER\n");
    }
}

#[test]
fn a_failure_is_explained_from_sources_that_are_gone() {
    let data = "WORKING-STORAGE SECTION.\n01  TEXT-ITEM PICTURE X VALUE SPACE.\n\
                01  AMOUNT REDEFINES TEXT-ITEM PICTURE S9 COMPUTATIONAL-3.\n01  TOTALS COPY 'TOTALS'.";
    let scratch = Scratch::new();
    scratch.write("p.cob", program("FAULTY", "", data, " ADD AMOUNT TO TOTAL.\n STOP RUN."));
    scratch.write("TOTALS.cpy", "       01  TOTALS.\n           02  TOTAL PICTURE S999 VALUE 1.\n");
    let whole = scratch.s360(["run", "p.cob"]).exits(3).says("ADD AMOUNT TO TOTAL");
    scratch.s360("run p.cob --max-instructions 100 --save p.snap".split(' ')).exits(4);
    scratch.write("p.cob", "").write("TOTALS.cpy", "");
    let resumed = scratch.s360("boot --resume p.snap --save ended.snap".split(' ')).exits(3);
    assert!(resumed.stderr.starts_with(&whole.stderr), "{}", resumed.stderr);
    scratch.s360("boot --resume ended.snap".split(' ')).exits(3).says("was cancelled before");
}

#[test]
fn the_command_line_and_the_return_code_are_kept() {
    let scratch = Scratch::new();
    let source = ">>SOURCE FREE\nIDENTIFICATION DIVISION. PROGRAM-ID. P. DATA DIVISION. WORKING-STORAGE SECTION.
        01 W PIC X(5). PROCEDURE DIVISION. ACCEPT W FROM COMMAND-LINE DISPLAY W MOVE 7 TO RETURN-CODE STOP RUN.";
    let command = "run p.cob --return-code --max-instructions 100 --save p.snap -- words";
    scratch.write("p.cob", source).s360(command.split(' ')).exits(4);
    assert_eq!(scratch.s360(["boot", "--resume", "p.snap"]).exits(7).stdout, "words\n");
}

#[test]
fn host_files_and_a_sort_go_on_where_they_were() {
    let case = repository("tests/cases/files85/sort-using-giving.cob");
    let scratch = Scratch::new();
    scratch.write("p.cob", std::fs::read(&case).unwrap());
    let answer = std::fs::read_to_string(case.with_extension("out")).unwrap();
    let printout = in_parts(&scratch, "run p.cob", 30_011).exits(0).stdout;
    assert!(printout.lines().eq(answer.lines().map(str::trim_end)), "{printout}");
}

/// The snapshot was taken with the host file open, and half of it written.
#[test]
fn a_snapshot_of_version_2_still_resumes() {
    let scratch = Scratch::new();
    scratch.write("half.snap", std::fs::read(repository("tests/cases/files85/version-2.snap")).unwrap());
    assert_eq!(scratch.s360(["boot", "--resume", "half.snap"]).exits(0).stdout, "DONE\n");
    assert_eq!(
        scratch.read_text("numbers"),
        (1..=500).map(|number| format!("{number:03}\n")).collect::<String>()
    );
}

#[test]
fn a_snapshot_of_version_1_says_that_it_lacks_a_host_file() {
    let scratch = Scratch::new();
    scratch.write("half.snap", std::fs::read(repository("tests/cases/release-1/host-file.snap")).unwrap());
    scratch.s360(["boot", "--resume", "half.snap"]).exits(2).says("without its host files");
}
