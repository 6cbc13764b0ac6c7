//! Job control: its statements, and the forms in which a deck comes.

use super::{PRINT_SEVEN, SEVEN, folder, job, run};

#[test]
fn data_that_a_step_leaves_is_passed_over() {
    let run =
        run(&job(PRINT_SEVEN, "// EXEC\nONE\nASSGN TWO\n/*\n// ASSGN SYSLST,IGN\n// EXEC\nTHREE")).exits(0);
    assert_eq!(run.stdout, SEVEN);
}

#[test]
fn a_faulty_operand_cancels_the_job_at_its_line() {
    for (statement, message) in [
        ("// ASSGN SYS245,X'181'", "NO SUCH UNIT"),
        ("// ASSGN SYS004,X'1G1'", "INVALID OPERAND"),
        ("// ASSGN SYS004,X'170'", "NO KIND OF DEVICE"),
        ("// ASSGN SYSLOG,UA", "THE SYSTEM NEEDS THAT UNIT"),
        ("// MTC REW,SYSLST", "NOT ASSIGNED TO A TAPE"),
        ("// UPSI 102", "INVALID OPERAND"),
        ("// DATE 1/1/66", "INVALID OPERAND"),
        ("// OPTION FAST", "INVALID OPERAND"),
        ("// TLBL FILE,'NO END", "INVALID OPERAND"),
        ("// EXTENT SYS004", "OUT OF SEQUENCE"),
        ("// EXEC", "NO PROGRAM HAS BEEN LINKED"),
        ("// EXEC LNKEDT", "NOTHING TO LINK"),
    ] {
        run(&format!("// JOB BAD\n{statement}\n/&\n")).exits(3).says(message).says("job.jcl:2");
    }
}

#[test]
fn a_faulty_deck_is_refused_at_its_line_before_anything_runs() {
    let long = format!("// EXEC X\n{}", "9".repeat(81));
    for (cards, place, message) in [
        ("// EXCE COBOL\n A\n/*", "job.jcl:2:1", "did you mean EXEC?"),
        ("//STEP1 EXEC PGM=IEFBR14", "job.jcl:2:1", "OS/360"),
        ("PHASE A,*", "job.jcl:2:1", "begin the card with a blank"),
        ("       IDENTIFICATION DIVISION.", "job.jcl:2:1", "no step reads it"),
        ("// EXEC FORTRAN\n      END\n/*", "job.jcl:2:1", "no FORTRAN"),
        (" INCLUDE MINE", "job.jcl:2:1", "no module MINE"),
        ("// EXEC ASSEMBLY\n END\n// EXEC LNKEDT", "job.jcl:4:1", "`/*`"),
        ("// EXEC ASSEMBLY\n LR 1\n END\n/*", "job.jcl:3:", "LR"),
        (&long, "job.jcl:3:81", "80 columns"),
    ] {
        let run = run(&format!("// JOB BAD\n{cards}\n/&\n")).exits(1).says(place).says(message);
        assert!(!run.stderr.contains("EOJ"));
    }
    run("\n").exits(1).says("the job deck is empty");
}

#[test]
fn a_deck_runs_alike_however_it_is_kept() {
    let deck = job(PRINT_SEVEN, "// EXEC");
    let each =
        |edit: fn(usize, &str) -> String| deck.lines().enumerate().map(|(n, line)| edit(n, line)).collect();
    let scratch = folder();
    scratch.write("job.jcl", &deck).s360(["punch", "job.jcl", "-o", "punched.deck"]).exits(0);
    let forms: [String; 3] = [
        each(|_, line| line.to_lowercase().replace("'seven'", "'SEVEN'") + "\r\n"),
        each(|number, line| format!("{line:72}{number:08}\n")),
        each(|number, line| format!("{number:06} {line}\n")),
    ];
    for form in forms.map(String::into_bytes).into_iter().chain([scratch.read("punched.deck")]) {
        assert_eq!(scratch.write("MY JOB.JCL", form).s360(["run", "MY JOB.JCL"]).exits(0).stdout, SEVEN);
    }
}
