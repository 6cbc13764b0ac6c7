//! Linking and keeping programs, in the smallest machine and on the system tape and pack.

use std::fs;

use super::{PRINT_SEVEN, SEVEN, assembly, case, folder, job, run};
use crate::support::{Scratch, paper, repository};

/// The systems that `sysgen` makes: each image, and how it is attached.
const RESIDENCES: [(&str, &str, &str); 2] = [("sysres.aws", "180", "2400"), ("sysres.ckd", "190", "2311")];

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
fn a_failure_in_an_overlay_is_shown_at_its_source_line() {
    let overlay = |name, body| format!(" PHASE {name}\n// EXEC ASSEMBLY\n{body}\n END\n/*\n");
    let phases = overlay("A,*", " DC 4H'1'") + &overlay("B,A", " SR 2,2\n DR 2,2");
    let deck = format!(
        "// JOB X\n// OPTION LINK\n PHASE R,ROOT\n{}{phases}// EXEC LNKEDT\n// EXEC",
        assembly(" FETCH B")
    );
    run(&deck).exits(3).says("job.jcl:20").says("DR 2,2");
}
