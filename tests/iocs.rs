//! IOCS, through its macros and through the files of 1966 COBOL.

use crate::support::{Run, Scratch, paper, repository};

const TAPE: &str = "UTILITY 2400";
const DISK: &str = "DIRECT-ACCESS 2311";
const INDEXED: &str = "DIRECT-ACCESS 2311 ORGANIZATION INDEXED RECORD KEY ?-KEY";
const BARE: &str = "RECORDING MODE F LABEL RECORDS OMITTED";
const LABELLED: &str = "RECORDING MODE F LABEL RECORDS STANDARD";

/// A file of a trial program: its name, the end of its SELECT, its FD's clauses and its record's length.
/// `?` stands for the name.
type File<'a> = (&'a str, &'a str, &'a str, u32);

/// A program whose files are all on SYS004. Each record is `?-REC`, with a key `?-KEY`.
fn program(files: &[File], control: &str, statements: &str) -> String {
    let each = |write: &dyn Fn(&File) -> String| -> String {
        files.iter().map(|file| write(file).replace('?', file.0)).collect()
    };
    let selects = each(&|(_, device, ..)| format!("SELECT ? ASSIGN 'SYS004' {device}. "));
    let descriptions = each(&|(.., clauses, length)| {
        let fields = format!("02 FILLER PICTURE X. 02 ?-KEY PICTURE 9. 02 FILLER PICTURE X({}).", length - 2);
        format!("\nFD ? {clauses} DATA RECORD ?-REC.\n01 ?-REC. {fields}")
    });
    let text = format!(
        "IDENTIFICATION DIVISION.\nPROGRAM-ID. 'TRIAL'.\nENVIRONMENT DIVISION.\nINPUT-OUTPUT SECTION.\n\
         FILE-CONTROL. {selects}{control}\nDATA DIVISION.\nFILE SECTION.{descriptions}\n\
         PROCEDURE DIVISION.\nMAIN-LINE. {statements} STOP RUN."
    );
    let cards = |line: &str| {
        let words: Vec<_> = line.split(' ').collect();
        let pieces: Vec<_> = words.chunks(4).map(|words| words.join(" ")).collect();
        format!("       {}\n", pieces.join("\n           "))
    };
    text.lines().map(cards).collect()
}

fn run_in(scratch: &Scratch, files: &[File], statements: &str, options: &[&str]) -> Run {
    scratch
        .write("trial.cob", program(files, "", statements))
        .s360(["run", "trial.cob"].iter().chain(options))
}

/// Asserts that a program is cancelled with a message.
#[track_caller]
fn fails(files: &[File], statements: &str, message: &str) {
    run_in(&Scratch::new(), files, statements, &[]).exits(3).says(message).says("trial.cob:");
}

/// A job that compiles and links `program`, and goes on with `rest`.
fn job(program: &str, rest: &str) -> String {
    format!("// JOB TRIAL\n// OPTION LINK\n// EXEC COBOL\n{program}/*\n// EXEC LNKEDT\n{rest}\n/&\n")
}

fn run_job(deck: String) -> Run {
    Scratch::new().write("job.jcl", deck).s360(["run", "job.jcl"])
}

#[test]
fn statements_out_of_order_are_named() {
    let file = [("A", TAPE, BARE, 20)];
    let read = "READ A AT END DISPLAY 'END'.";
    let made = "OPEN OUTPUT A. WRITE A-REC. CLOSE A";
    fails(&file, "WRITE A-REC. OPEN OUTPUT A.", "4101I A SYS004: THE FILE IS NOT OPEN");
    fails(&file, "OPEN OUTPUT A. OPEN OUTPUT A.", "4102I A SYS004 RECORD 1");
    fails(&file, &format!("{made} WITH LOCK. OPEN INPUT A."), "4103I A SYS004");
    fails(&file, &format!("{made}. OPEN INPUT A. WRITE A-REC."), "4104I A SYS004");
    fails(&file, &format!("{made}. OPEN INPUT A. {read} {read} {read}"), "4105I A SYS004 RECORD 2");
}

#[test]
fn a_volume_without_the_file_is_named() {
    fails(&[("A", TAPE, BARE, 20)], "OPEN INPUT A.", "4121I A SYS004");
    fails(&[("A", TAPE, LABELLED, 20)], "OPEN INPUT A.", "4122I A SYS004");
    fails(&[("A", DISK, LABELLED, 20)], "OPEN INPUT A.", "4152I A SYS004");
}

#[test]
fn a_file_read_as_another_kind_is_refused() {
    let statements = "OPEN OUTPUT A. WRITE A-REC. CLOSE A. OPEN INPUT B. READ B AT END STOP RUN.";
    fails(&[("A", TAPE, BARE, 20), ("B", TAPE, BARE, 15)], statements, "4111I B SYS004 RECORD 1");
    fails(&[("A", TAPE, BARE, 20), ("B", TAPE, "LABEL RECORDS OMITTED", 20)], statements, "4111I B");
    fails(&[("A", DISK, LABELLED, 20), ("B", DISK, LABELLED, 30)], statements, "4111I B");
    fails(&[("A", DISK, LABELLED, 20), ("B", INDEXED, LABELLED, 20)], statements, "4153I B");
    fails(&[("A", INDEXED, LABELLED, 20), ("B", INDEXED, LABELLED, 30)], statements, "4153I B");
}

#[test]
fn an_invalid_key_without_its_phrase_cancels() {
    let statements = "OPEN OUTPUT A. MOVE 5 TO A-KEY. WRITE A-REC. MOVE 4 TO A-KEY. WRITE A-REC.";
    fails(&[("A", INDEXED, LABELLED, 20)], statements, "4173I A SYS004 RECORD 2: THE KEY IS OUT OF SEQUENCE");
}

#[test]
fn a_control_character_must_be_valid() {
    let statements = "OPEN OUTPUT A. MOVE 'Z' TO B-REC. WRITE A-REC AFTER ADVANCING 1.";
    let source = program(&[("A", "UNIT-RECORD 1403", BARE, 20)], "", statements)
        .replace(
            "       PROCEDURE",
            "       WORKING-STORAGE SECTION.\n       77  B-REC PICTURE X.\n       PROCEDURE",
        )
        .replace(" 1.", " B-REC.");
    Scratch::new().write("a.cob", source).s360(["run", "a.cob"]).exits(3).says("4113I A SYS004 RECORD 1");
}

#[test]
fn files_left_open_are_closed_and_outlive_the_run() {
    for (device, image) in [(TAPE, "--assign=SYS004=a.aws"), (DISK, "--assign=SYS004=a.ckd")] {
        let (scratch, file) =
            (Scratch::new(), [("A", device, "BLOCK CONTAINS 9 RECORDS LABEL RECORDS STANDARD", 20)]);
        run_in(&scratch, &file, "OPEN OUTPUT A. MOVE 'KEPT' TO A-REC. WRITE A-REC.", &[image]).exits(0);
        let run = run_in(&scratch, &file, "OPEN INPUT A. READ A AT END STOP RUN. DISPLAY A-REC.", &[image]);
        assert_eq!(run.exits(0).stdout, "KEPT\n");
    }
}

#[test]
fn a_disk_file_that_was_never_closed_is_refused() {
    let (scratch, file, pack) = (Scratch::new(), [("A", DISK, LABELLED, 20)], ["--assign=SYS004=a.ckd"]);
    run_in(&scratch, &file, "OPEN OUTPUT A. WRITE A-REC. OPEN OUTPUT A.", &pack).exits(3);
    run_in(&scratch, &file, "OPEN INPUT A.", &pack).exits(3).says("4154I A SYS004");
}

#[test]
fn label_statements_protect_a_tape() {
    let writer = program(&[("A", TAPE, LABELLED, 20)], "", "OPEN OUTPUT A. WRITE A-REC. CLOSE A.");
    let reader = program(&[("A", TAPE, LABELLED, 20)], "", "OPEN INPUT A.");
    let step = |label| format!("// ASSGN SYS004,X'185'\n// TLBL SYS004,{label}\n// EXEC");
    let made = job(&writer, &step("'WAGES',70/001"));
    run_job(made.clone() + &job(&reader, &step("'WAGES'"))).exits(0);
    run_job(made.clone() + &job(&reader, &step("'STOCK'"))).exits(3).says("ANOTHER FILE OR REEL: WAGES");
    run_job(made + &job(&writer, &step("'STOCK'"))).exits(3).says("4125I A SYS004");
    run_job(job(&writer, &step("'WAGES',,OTHER1"))).exits(3).says("4124I A SYS004");
}

#[test]
fn extents_are_kept_to() {
    let writer =
        program(&[("A", DISK, LABELLED, 3000)], "", "OPEN OUTPUT A. WRITE A-REC. WRITE A-REC. CLOSE A.");
    let step = |label, tracks| {
        format!("// ASSGN SYS004,X'191'\n// DLBL SYS004,{label}\n// EXTENT SYS004,,1,0,{tracks}\n// EXEC\n")
    };
    let steps = |steps: &[String]| run_job(job(&writer, &steps.concat()));
    steps(&[step("'ONE'", "20,2"), step("'TWO'", "22,2"), step("'ONE'", "19,3")]).exits(0);
    steps(&[step("'ONE',0", "20,2"), step("'TWO'", "21,2")]).exits(0);
    steps(&[step("'ONE'", "20,2"), step("'TWO'", "21,2")]).exits(3).says("4125I A SYS004");
    steps(&[step("'ONE'", "9,2")]).exits(3).says("4155I A SYS004");
    steps(&[step("'ONE'", "20,1")]).exits(3).says("4158I A SYS004 RECORD 2");
}

#[test]
fn a_unit_must_have_the_right_device() {
    let writer = program(&[("A", TAPE, BARE, 20)], "", "OPEN OUTPUT A.");
    run_job(job(&writer, "// EXEC")).exits(3).says("4106I A SYS004: THE UNIT IS NOT ASSIGNED");
    run_job(job(&writer, "// ASSGN SYS004,X'00E'\n// EXEC")).exits(3).says("WRONG KIND OF DEVICE");
}

#[test]
fn a_checkpoint_restarts_in_another_run_on_the_right_reels() {
    let (scratch, case) = (Scratch::new(), repository("tests/cases/iocs/tape-rerun.cob"));
    let volumes = ["4=a1", "4=a2", "5=b1", "5=b2", "6=points"].map(|it| format!("--assign=SYS00{it}.aws"));
    let run =
        |file: &str| paper(&scratch.s360(["run".into(), file.into()].iter().chain(&volumes)).exits(0).stdout);
    let whole = run(&case.to_string_lossy());

    let units = (4..=6).map(|unit| format!("// ASSGN SYS00{unit},X'18{}'\n", unit - 3)).collect::<String>();
    scratch.write("again.jcl", format!("// JOB AGAIN\n{units}// RSTRT SYS006,0001\n/&\n"));
    assert_eq!(Some(run("again.jcl").as_str()), whole.split_once("CHECKPOINT\n").map(|(_, rest)| rest));
}

#[test]
fn a_checkpoint_at_a_change_of_packs_restarts_in_another_run() {
    let files = [("A", DISK, LABELLED, 3000)];
    let write: String =
        (1..=3).map(|key| format!("MOVE {key} TO A-KEY. WRITE A-REC. DISPLAY 'PUT-{key}'. ")).collect();
    let read = "READ A AT END STOP RUN. DISPLAY A-KEY. ".repeat(4);
    let rerun = "\nI-O-CONTROL. RERUN ON 'SYS006' EVERY END OF UNIT OF A.";
    let source = program(&files, rerun, &format!("OPEN OUTPUT A. {write}CLOSE A. OPEN INPUT A. {read}"));
    let units = "// ASSGN SYS004,X'191'\n// ASSGN SYS005,X'192'\n// ASSGN SYS006,X'181'\n\
                 // DLBL SYS004,'SPLIT'\n// EXTENT SYS004,,1,0,20,1\n// EXTENT SYS005,,1,1,20,5";
    let scratch = Scratch::new();
    let run = |deck: String| {
        let volumes = ["--assign=SYS004=a.ckd", "--assign=SYS005=b.ckd", "--assign=SYS006=points.aws"];
        scratch.write("job.jcl", deck).s360(["run", "job.jcl"].iter().chain(&volumes)).exits(0)
    };
    let whole = run(job(&source, &format!("{units}\n// EXEC"))).says("CHECKPOINT 0002 TAKEN ON SYS006");
    assert_eq!(paper(&whole.stdout), "PUT-1\nPUT-2\nPUT-3\n1\n2\n3\n");
    for (number, rest) in [(2, "2\n3\n"), (1, "PUT-2\nPUT-3\n1\n2\n3\n")] {
        let again = run(format!("// JOB AGAIN\n{units}\n// RSTRT SYS006,{number}\n/&\n"));
        assert_eq!(paper(&again.stdout), rest);
    }
}

#[test]
fn a_file_goes_on_to_another_reel_at_the_end_of_each() {
    let (scratch, file) = (Scratch::new(), [("A", TAPE, LABELLED, 2000)]);
    let keys = || (0..30).map(|number| number % 10);
    let write: String = keys().map(|key| format!("MOVE {key} TO A-KEY. WRITE A-REC. ")).collect();
    scratch.write("write.cob", program(&file, "", &format!("OPEN OUTPUT A. {write}CLOSE A.")));
    scratch.s360(["punch", "write.cob", "--standalone", "-o", "job.deck"]).exits(0);
    let devices =
        ["--attach=00C=2540R:job.deck", "--attach=00E=1403:print.txt", "--attach=181=2400:1.aws,feet=4"];
    let orders = "!mount 181 2.aws,feet=4\n!mount 181 3.aws,feet=4\n";
    let console = scratch.s360_fed(["boot", "--ipl=00C"].iter().chain(&devices), orders).exits(0).stdout;
    assert!(console.contains("MOUNT REEL 3") && console.contains("EOJ TRIAL"), "{console}");

    let reels = ["--assign=SYS004=1.aws", "--assign=SYS004=2.aws", "--assign=SYS004=3.aws"];
    let list = "OPEN INPUT A.\nMORE. READ A AT END STOP RUN. DISPLAY A-KEY. GO TO MORE.";
    let expected: String = keys().map(|key| format!("{key}\n")).collect();
    assert_eq!(run_in(&scratch, &file, list, &reels).exits(0).says("MOUNT REEL 3").stdout, expected);
}

/// A folder with `bad.tap`: blocks of twenty As, Bs and Cs, of which the second cannot be read.
fn folder_with_a_bad_block() -> Scratch {
    // In SIMH's format, the top bit of a length marks a block that has an error.
    let block =
        |letter, length: u32| [&length.to_le_bytes()[..], &[letter; 20], &length.to_le_bytes()].concat();
    let scratch = Scratch::new();
    scratch
        .write("bad.tap", [block(0xC1, 20), block(0xC2, 20 | 1 << 31), block(0xC3, 20), vec![0; 8]].concat());
    scratch
}

#[test]
fn erropt_serves_a_block_that_cannot_be_read() {
    let scratch = folder_with_a_bad_block();
    let run = |operands: &str| {
        let source = format!(
            "P START 0\n BALR 12,0\n USING *,12\n OPEN T\nL GET T,W\n PUT O\n B L\nE EOJ\n\
             R MVC W(1),0(1)\n OI W,X'30'\n LR 5,14\n PUT O\n BR 5\nW DS CL20\nA DS CL20\nB DS CL20\n LTORG\n\
             O DTFPR DEVADDR=SYSLST,IOAREA1=W,BLKSIZE=1\n{:71}X\n{:15}WORKA=YES{operands}\n END\n",
            "T DTFMT DEVADDR=SYS004,IOAREA1=A,BLKSIZE=20,EOFADDR=E,", ""
        );
        scratch.write("a.asm", source).s360(["run", "a.asm", "--assign=SYS004=bad.tap"])
    };
    for areas in ["", ",IOAREA2=B"] {
        for (option, printed) in [("SKIP", "A\nC\n"), ("IGNORE", "A\nB\nC\n"), ("R", "A\n2\nC\n")] {
            assert_eq!(run(&format!("{areas},ERROPT={option}")).exits(0).stdout, printed);
        }
        run(areas).exits(3).says("4110I T SYS004 RECORD 2: THE BLOCK CANNOT BE READ");
    }
}

#[test]
fn the_error_declarative_serves_a_block_that_cannot_be_read() {
    let scratch = folder_with_a_bad_block();
    let run = |source: &str| scratch.write("a.cob", source).s360(["run", "a.cob", "--assign=SYS004=bad.tap"]);
    let list = "OPEN INPUT A.\nMORE. READ A AT END STOP RUN. DISPLAY A-REC. GO TO MORE.";
    let source = program(&[("A", TAPE, BARE, 20)], "", list);
    run(&source).exits(3).says("4110I A SYS004 RECORD 2").says("a.cob:");

    let declarative = "DECLARATIVES.\nBAD SECTION. USE AFTER STANDARD ERROR PROCEDURE ON A.\n\
                       TELL. DISPLAY 'BAD'.\nEND DECLARATIVES.\nMAIN SECTION.\nMAIN-LINE.";
    let served = run(&source.replace("MAIN-LINE.", &declarative.replace('\n', "\n       ")));
    assert_eq!(served.exits(0).stdout, format!("{}\nBAD\n{}\n", "A".repeat(20), "C".repeat(20)));
}

#[test]
fn a_faulty_dtf_says_what_it_lacks() {
    let refuses = |statement: &str, message| {
        let source = format!("P START 0\nF {statement}\nA DS CL80\n END\n");
        Scratch::new()
            .write("a.asm", source)
            .s360(["compile", "a.asm", "-o", "a.obj"])
            .exits(1)
            .says(message);
    };
    refuses("DTFCD DEVADDR=SYSIPT,IOAREA1=A", "needs EOFADDR");
    refuses("DTFPR DEVADDR=SYSLST", "needs an I/O area");
    refuses("DTFPR DEVADDR=SYSLST,IOAREA1=A,CTLCHR=NO", "must be one of (YES,ASA)");
    refuses("DTFMT DEVADDR=SYS004,IOAREA1=A,EOFADDR=A", "needs BLKSIZE");
    refuses("DTFSD IOAREA1=A,BLKSIZE=80,EOFADDR=A,RECFORM=FIXBLK", "needs RECSIZE");
    refuses("DTFIS IOROUT=LOAD,RECSIZE=8,KEYLEN=2,RECFORM=FIXBLK", "needs KEYLOC");
}
