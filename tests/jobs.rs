//! The supervisor, job control and the linkage editor, through job decks.

use std::fs;

use crate::support::{Run, Scratch, paper, repository};

/// The systems that `sysgen` makes: each image, and how it is attached.
const RESIDENCES: [(&str, &str, &str); 2] = [("sysres.aws", "180", "2400"), ("sysres.ckd", "190", "2311")];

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

/// Punches `deck`, and runs it on a system tape or pack in 32K.
fn boot(
    scratch: &Scratch,
    (image, address, kind): (&str, &str, &str),
    deck: impl AsRef<[u8]>,
) -> (String, String) {
    scratch.write("job.jcl", deck).s360(["punch", "job.jcl", "-o", "job.deck"]).exits(0);
    let system = format!("--attach={address}={kind}:{image}");
    let devices = ["--attach=00C=2540R:job.deck", "--attach=00E=1403:print.txt", &system];
    let run = scratch.s360(["boot", "--storage=32K", "--ipl", address].iter().chain(&devices)).exits(0);
    let printout = paper(&scratch.read_text("print.txt"));
    fs::remove_file(scratch.path("print.txt")).unwrap();
    (run.stdout, printout)
}

#[test]
fn the_tape_and_the_pack_run_overlays_in_32k() {
    for residence in RESIDENCES {
        let scratch = folder();
        scratch.s360(["sysgen", "-o", residence.0]).exits(0);
        let (console, printout) = boot(&scratch, residence, case("jobs/job-overlay.jcl"));
        assert_eq!(console, "// JOB OVERLAY\nEOJ OVERLAY\n1C00A READY FOR MORE CARDS\n");
        assert_eq!(printout, case("jobs/job-overlay.out"));
    }
}

#[test]
fn the_tape_and_the_pack_run_the_payroll_in_32k() {
    let example = |name| fs::read_to_string(repository("examples").join(name)).unwrap();
    let (source, cards) = (example("payroll.cob"), example("payroll.cards"));
    let scratch = folder();
    scratch.write("pay.cob", source).write("pay.cards", cards);
    let report = paper(&scratch.s360(["run", "pay.cob", "--cards=pay.cards"]).exits(0).stdout);
    scratch.s360(["punch", "pay.cob", "--cards=pay.cards", "-o", "pay.deck"]).exits(0);
    for residence in RESIDENCES {
        scratch.s360(["sysgen", "-o", residence.0]).exits(0);
        assert_eq!(boot(&scratch, residence, scratch.read("pay.deck")).1, report);
    }
}

/// A job whose program has `size` bytes, none of them spare, and prints the sum of its table.
fn large_job(size: u32, rest: &str) -> (String, String) {
    let words = (size - 1000) / 4;
    let sum = format!(" L 3,=A(TABLE)\n L 4,=F'{words}'\n SR 2,2\nL A 2,0(3)\n LA 3,4(3)\n BCT 4,L");
    let body = format!("{sum}\n NUM 'SUM',2\n EOJ\nBIG CSECT\nTABLE DC {words}F'3'\nP CSECT");
    (job(&body, rest), format!("SUM{:33}\n", 3 * words))
}

#[test]
fn programs_of_up_to_22k_run_twice_in_32k_from_a_system_that_cannot_be_written_on() {
    let scratch = folder();
    for (image, ..) in RESIDENCES {
        scratch.s360(["sysgen", "-o", image]).exits(0);
    }
    for size in [8 << 10, 9 << 10, 22 << 10] {
        let (deck, line) = large_job(size, "// EXEC\n// ASSGN SYS004,X'00E'\n// EXEC");
        let twice = format!("{line}\x0c{line}");
        for (image, address, kind) in RESIDENCES {
            assert_eq!(boot(&scratch, (&format!("{image},ro"), address, kind), &deck).1, twice);
        }
        assert_eq!(paper(&scratch.s360(["run", "job.jcl", "--storage=32K"]).exits(0).stdout), twice);
    }
}

#[test]
fn cobol_programs_with_tapes_and_disks_run_in_32k() {
    for name in ["tape-labelled-stack", "disk-indexed-blocked", "disk-sequential-variable"] {
        let source = repository(&format!("tests/cases/iocs/{name}.cob"));
        let run = Scratch::new().s360(["run", "--storage=32K", &source.to_string_lossy()]).exits(0);
        assert_eq!(paper(&run.stdout), paper(&case(&format!("iocs/{name}.out"))));
    }
}

#[test]
fn a_linked_deck_still_takes_plain_files() {
    let example = |name| repository("examples").join(name).to_string_lossy().into_owned();
    let scratch = Scratch::new();
    let program = [example("update.cob"), "--cards".into(), example("update.cards")];
    scratch.s360(["punch".into(), "-o".into(), "job.deck".into()].iter().chain(&program)).exits(0);
    let old = format!("--assign=SYS004={}", example("accounts.txt"));
    scratch
        .s360(["run".into(), old.clone(), "--assign=SYS005=one.txt".into()].iter().chain(&program))
        .exits(0);
    scratch.s360(["run", "job.deck", "--storage=32K", &old, "--assign=SYS005=two.txt"]).exits(0);
    assert_eq!(scratch.read_text("two.txt"), scratch.read_text("one.txt"));
}

#[test]
fn a_damaged_linked_deck_cancels_only_its_job() {
    let scratch = folder();
    scratch.write("job.jcl", large_job(12 << 10, "// EXEC").0 + &job(PRINT_SEVEN, "// EXEC"));
    scratch.s360(["punch", "job.jcl", "-o", "good.deck"]).exits(0);
    let good = scratch.read("good.deck");
    let esd = 80 * good.chunks(80).position(|card| card[0] == 2).unwrap();
    // The kind of the ESD card, its section's address and length; the first TXT card's kind, address and count.
    let faults = [
        (1, 1, "2100I"),
        (26, 0, "2122I"),
        (29, 0x7F, "0S07I"),
        (81, 1, "0S09I"),
        (85, 1, "0S09I"),
        (86, 1, "0S09I"),
        (90, 1, "0S09I"),
    ];
    for (column, byte, message) in faults {
        let mut deck = good.clone();
        deck[esd + column] = byte;
        assert_eq!(
            scratch
                .write("bad.jcl", deck)
                .s360(["run", "bad.jcl", "--storage=256K"])
                .exits(3)
                .says(message)
                .stdout,
            SEVEN
        );
    }
}

#[test]
fn a_catalogued_phase_outlasts_the_ipl_and_a_later_one_replaces_it() {
    let catalogue = |number: u32| {
        let body = format!(
            " L 2,=A(FAR)\n L 2,0(2)\n NUM 'VERSION',2\n EOJ\nBIG CSECT\n DS 9000X\nFAR DC F'{number}'\nP CSECT"
        );
        format!("// JOB KEEP\n// OPTION CATAL\n PHASE KEPT,S\n{}// EXEC LNKEDT\n/&\n", assembly(&body))
    };
    for residence in RESIDENCES {
        let scratch = folder();
        scratch.s360(["sysgen", "-o", residence.0]).exits(0);
        for number in [1, 2] {
            boot(&scratch, residence, catalogue(number));
            let (_, printout) = boot(&scratch, residence, "// JOB USE\n// EXEC KEPT\n/&\n");
            assert_eq!(printout, format!("VERSION                            {number}\n"));
        }
        scratch.s360(["sysgen", "-o", residence.0]).exits(2);
    }
}

#[test]
fn only_a_catalogued_phase_outlasts_its_job() {
    let deck = |option| {
        let step = assembly(PRINT_SEVEN);
        format!(
            "// JOB A\n// OPTION {option}\n PHASE MINE,*\n{step}// EXEC LNKEDT\n/&\n// JOB B\n// EXEC MINE\n"
        )
    };
    assert_eq!(run(&deck("CATAL")).exits(0).stdout, SEVEN);
    run(&deck("LINK")).exits(3).says("PHASE NOT FOUND MINE");
}

#[test]
fn a_program_too_large_to_keep_a_copy_of_runs_once() {
    let deck = job(&format!("{PRINT_SEVEN}\nBIG CSECT\n DS 30000X\nP CSECT"), "// EXEC\n// EXEC");
    let scratch = folder();
    let small = scratch.write("job.jcl", &deck).s360(["run", "job.jcl", "--storage=64K"]);
    assert_eq!(small.exits(3).says("PHASE NOT FOUND").stdout.trim_end(), SEVEN.trim_end());
    scratch.s360(["run", "job.jcl", "--storage=32K"]).exits(3).says("NOT ENOUGH STORAGE");
    scratch.s360(["run", "job.jcl", "--storage=16K"]).exits(2).says("at least 32K");
}

#[test]
fn a_cancel_names_its_cause_and_the_next_job_runs() {
    let excp = |unit, ccw| format!(" EXCP C\n WAIT C\n EOJ\nC CCB {unit},W\nW CCW {ccw}");
    let read_on = "L EXCP C\n WAIT C\n B L\nC CCB SYSIPT,W\nW CCW 2,A,0,80\nA DS CL80";
    let faults = [
        (" DC H'0'".into(), "0S03I PROGRAM CHECK 01"),
        (" MVI 80,0".into(), "0S03I PROGRAM CHECK 04"),
        (" CANCEL".into(), "0S06I"),
        (" SVC 99".into(), "0S04I ILLEGAL SVC 63"),
        (" EXIT PC".into(), "0S04I ILLEGAL SVC 11"),
        (" LOAD NONE".into(), "0S05I PHASE NOT FOUND NONE"),
        (" SR 1,1\n SVC 0".into(), "0P77I"),
        (" L 1,=A(X'FFFF00')\n SVC 7".into(), "0P77I"),
        (" MVCOM 20,8,P".into(), "0P77I"),
        (" WAIT C\nC CCB SYSLST,P".into(), "0S08I"),
        (excp("SYS010", "2,P,0,1"), "0P71I NO DEVICE IS ASSIGNED TO SYS010"),
        (excp("SYS009", "2,P,0,1"), "0P31I NOT OPERATIONAL SYS009 01C"),
        (excp("SYSLST", "2,P,0,1"), "0P73I I/O ERROR ON SYSLST 00E"),
        (excp("SYS001", "2,P,0,1"), "0P73I I/O ERROR ON SYS001 181"),
        (excp("SYSIPT", "2,512,0,80"), "0P73I I/O ERROR ON SYSIPT 00C"),
        (read_on.into(), "0P70I READING PAST /&"),
    ];
    for (body, message) in faults {
        let deck = job(&body, "// ASSGN SYS009,X'01C'\n// EXEC\nDATA\n/*\n// EXEC NEVER")
            + &job(PRINT_SEVEN, "// EXEC");
        let deck = if body == read_on { deck.replace("// EXEC NEVER\n", "") } else { deck };
        let run = run(&deck).exits(3).says(message).says("0S00I JOB TEST CANCELED");
        assert_eq!(paper(&run.stdout), SEVEN, "{body}");
    }
}

#[test]
fn option_dump_prints_the_registers_and_the_program() {
    let deck = job(" LA 7,X'ABC'\n CANCEL\n DC C'EYE CATCHER'\n DS 200X", "// OPTION DUMP\n// EXEC");
    let dump = run(&deck).exits(3).stdout;
    for part in
        ["TEST PSW FF150006", " 00000ABC\n", " 002000 05C04170 0ABC1B00 0A06C5E8", "EYE CATCHER", "--SAME--"]
    {
        assert!(dump.contains(part), "no {part:?} in\n{dump}");
    }
}

#[test]
fn pdump_goes_on_and_dump_ends_only_the_step() {
    let run = run(&job(" PDUMP P,P+3\n DUMP", "// EXEC\n// EXEC")).exits(0);
    assert_eq!(run.stdout.matches(" 002000 05C0").count(), 4, "{}", run.stdout);
}

#[test]
fn more_requests_than_the_queue_holds_wait_their_turn() {
    let body =
        " LA 2,C\n LA 3,40\nL EXCP (2)\n LA 2,16(2)\n BCT 3,L\n EOJ\nW CCW 9,T,32,1\nT DC C'A'\nC EQU *";
    let run = run(&job(&(body.to_owned() + &"\n CCB SYSLST,W".repeat(40)), "// EXEC")).exits(0);
    assert_eq!(run.stdout, "A\n".repeat(40));
}

#[test]
fn a_chain_of_lines_is_printed_across_channels_9_and_12() {
    let body = " EXCP C\n WAIT C\n EOJ\nC CCB SYSLST,W\nT DC C'A'\nW DS 0D".to_owned();
    let run = run(&job(&(body + &"\n CCW 9,T,96,1".repeat(69) + "\n CCW 9,T,32,1"), "// EXEC")).exits(0);
    assert_eq!(run.stdout, "A\n".repeat(70));
}

#[test]
fn a_bad_block_is_retried_and_then_posted_or_fatal() {
    // In SIMH's format, the top bit of a length marks a block that has an error.
    let block = |length: u32| [&length.to_le_bytes()[..], &[0xC1; 80], &length.to_le_bytes()].concat();
    let scratch = folder();
    scratch.write("bad.tap", [block(80 | 1 << 31), block(80)].concat());
    let read = |flags| {
        let show = " EXCP C\n WAIT C\n SR 2,2\n IC 2,C+3\n NUM 'BYTE 3',2\n";
        let body = format!("{show}{show} EOJ\nC CCB SYS001,W,{flags}\nW CCW 2,A,0,80\nA DS CL80");
        scratch.write("job.jcl", job(&body, "// EXEC")).s360(["run", "job.jcl", "--assign=SYS001=bad.tap"])
    };
    let bytes = read("X'0200'").exits(0).stdout;
    assert_eq!(bytes.split_whitespace().collect::<Vec<_>>(), ["BYTE", "3", "16", "BYTE", "3", "0"]);
    read("X'0000'").exits(3).says("0P73I I/O ERROR ON SYS001 181, STATUS AND SENSE 0E0008");
}

#[test]
fn data_that_a_step_leaves_is_passed_over() {
    let run =
        run(&job(PRINT_SEVEN, "// EXEC\nONE\nASSGN TWO\n/*\n// ASSGN SYSLST,IGN\n// EXEC\nTHREE")).exits(0);
    assert_eq!(run.stdout, SEVEN);
}

#[test]
fn the_operator_answers_a_pause_and_signals_a_program() {
    let scratch = folder();
    scratch.write("pause.jcl", job(PRINT_SEVEN, "// EXEC\n// PAUSE WELL?\n// EXEC"));
    let replies = ["--reply=nonsense", "--reply=assgn syslst,ign", "--reply="];
    let run = scratch.s360(["run", "pause.jcl"].iter().chain(&replies)).exits(0);
    assert_eq!(run.says("// PAUSE WELL?").says("1S00I UNKNOWN STATEMENT: nonsense").stdout, SEVEN);

    let body = format!(" STXIT OC,R,A\n WAIT T\n{PRINT_SEVEN}\nR OI T+2,128\n EXIT OC\nT TECB\nA DS 9D");
    scratch.write("wait.jcl", job(&body, "// EXEC"));
    assert_eq!(scratch.s360(["run", "wait.jcl", "--reply=msg"]).exits(0).stdout, SEVEN);
    scratch.s360(["run", "wait.jcl", "--reply=cancel"]).exits(3).says("0S01I");
}

#[test]
fn a_restart_goes_on_from_its_checkpoint() {
    let deck = |start: &str, third| {
        let units = "// ASSGN SYS004,X'184'\n// ASSGN SYS005,X'185'";
        format!("// JOB COPY\n{units}\n{start}\nONE\nTWO\n{third}\nFOUR\n/*\n/&\n")
    };
    let link = format!(
        "// OPTION LINK\n// EXEC ASSEMBLY\n{}/*\n// EXEC LNKEDT\n// EXEC",
        case("system/restart.asm")
    );
    let scratch = folder();
    let run = |deck: String| {
        let tapes = ["--assign=SYS004=copy.aws", "--assign=SYS005=checkpoints.aws"];
        scratch.write("job.jcl", deck).s360(["run", "job.jcl"].iter().chain(&tapes))
    };
    run(deck(&link, "X")).exits(3).says("0C00I CHECKPOINT 0002 TAKEN ON SYS005");
    run(deck("// RSTRT SYS005,9", "THREE")).exits(3).says("NO SUCH CHECKPOINT");
    let fresh = scratch.read("checkpoints.aws");
    let stored = fs::read(repository("tests/cases/release-1/checkpoints-v1.aws")).unwrap();
    for checkpoints in [fresh, stored] {
        scratch.write("checkpoints.aws", checkpoints);
        let restarted = run(deck("// RSTRT SYS005,0002", "THREE")).exits(0).says("CHECKPOINT 0004");
        let counts = "CARDS                              4\nIN FLOATING POINT                  4\n";
        assert_eq!(restarted.stdout, format!("{counts}ONE\nTWO\nTHREE\nFOUR\n"));
    }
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
fn a_failure_in_an_overlay_is_shown_at_its_source_line() {
    let overlay = |name, body| format!(" PHASE {name}\n// EXEC ASSEMBLY\n{body}\n END\n/*\n");
    let phases = overlay("A,*", " DC 4H'1'") + &overlay("B,A", " SR 2,2\n DR 2,2");
    let deck = format!(
        "// JOB X\n// OPTION LINK\n PHASE R,ROOT\n{}{phases}// EXEC LNKEDT\n// EXEC",
        assembly(" FETCH B")
    );
    run(&deck).exits(3).says("job.jcl:20").says("DR 2,2");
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
