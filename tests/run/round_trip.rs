//! What a 1966 program has written through `--assign` is what a later one reads, whatever the bytes.

use fastrand::Rng;

use super::program;
use crate::support::Scratch;

const WIDTH: usize = 8;
/// Pieces of records that look like text, in ASCII, UTF-16 or EBCDIC, like an archive, or like a block of records.
const ALPHABETS: [&[&[u8]]; 6] = [
    &[b"A", b"el", b"1", b" ", b"L", b"\n", b"\r\n", b"\x1a"],
    &[b"A\0", b"b\0", b"\n\0"],
    &[b"\xC1", b"\x81", b"@", b"\x15", b"\x25"],
    &[b"\x7C", b"@", b"\x51", b"\x66\xB4"],
    &[b"PK\x03\x04"],
    &[b"\0\x08\0\0\xC1\xC2\xC3\xC4"],
];

/// Copies `SYS004` to `SYS005`, whose records are of these modes.
fn copier([old, new]: [&str; 2]) -> String {
    let files = "INPUT-OUTPUT SECTION.\nFILE-CONTROL.\n SELECT OLD ASSIGN TO 'SYS004' UTILITY 2400.\n \
                 SELECT NEW ASSIGN TO 'SYS005' UTILITY 2400.";
    let describe = |name, mode| {
        format!(
            "FD  {name} RECORDING MODE IS {mode} LABEL RECORDS ARE OMITTED\n DATA RECORD IS {name}-RECORD.\n\
             01  {name}-RECORD PICTURE X({WIDTH}).\n"
        )
    };
    let procedure = "BEGIN.\n OPEN INPUT OLD OUTPUT NEW.\nAGAIN.\n READ OLD AT END GO TO DONE.\n \
                     WRITE NEW-RECORD FROM OLD-RECORD.\n GO TO AGAIN.\nDONE.\n CLOSE OLD NEW.\n STOP RUN.";
    program(
        "COPIER",
        files,
        &format!("FILE SECTION.\n{}{}", describe("OLD", old), describe("NEW", new)),
        procedure,
    )
}

#[test]
fn records_come_back_whatever_they_look_like() {
    let mut random = Rng::with_seed(1966);
    for pieces in ALPHABETS {
        let scratch = Scratch::new();
        let bytes = std::iter::repeat_with(|| pieces[random.usize(..pieces.len())]).flatten();
        let records: Vec<u8> = bytes.copied().take(3 * WIDTH).collect();
        let put = format!("media put in.aws in.bin --bytes --mode fixed --record {WIDTH}");
        scratch.write("in.bin", &records).shell(&format!("s360 media new in.aws && s360 {put}")).exits(0);
        for mode in ["F", "V"] {
            scratch.write("write.cob", copier(["F", mode])).write("read.cob", copier([mode, "F"]));
            scratch.s360("run write.cob --assign SYS004=in.aws --assign SYS005=data".split(' ')).exits(0);
            scratch.s360("run read.cob --assign SYS004=data --assign SYS005=out.bin".split(' ')).exits(0);
            assert_eq!(scratch.read("out.bin"), records, "{mode}");
        }
    }
}

#[test]
fn a_text_that_cannot_hold_a_new_record_becomes_bytes() {
    let files = "INPUT-OUTPUT SECTION.\nFILE-CONTROL.\n SELECT F ASSIGN TO 'SYS004' UTILITY 2400.";
    let data =
        "FILE SECTION.\nFD  F RECORDING MODE F LABEL RECORDS OMITTED DATA RECORD R.\n01  R PICTURE XXX.";
    let procedure = " OPEN INPUT F. READ F AT END STOP RUN.\n CLOSE F. DISPLAY R. OPEN OUTPUT F.\n \
                     MOVE LOW-VALUE TO R. WRITE R. CLOSE F. STOP RUN.";
    let scratch = Scratch::new();
    scratch.write("p.cob", program("P", files, data, procedure)).write("data", "OLD\n");
    let run =
        scratch.s360("run p.cob --assign SYS004=data".split(' ')).exits(0).says("data: it is now EBCDIC");
    assert_eq!((run.stdout.trim(), scratch.read("data")), ("OLD", vec![0; 3]));
}
