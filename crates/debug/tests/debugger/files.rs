//! Going backward over statements on a host file, which must not be done to the file again.

use std::path::Path;

use s360_debug::Motion;

use crate::bench::{Bench, wanted};

const LOG: &str = r#">>SOURCE FREE
PROGRAM-ID. P. ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
SELECT OPTIONAL F ASSIGN "log" LINE SEQUENTIAL SHARING ALL.
DATA DIVISION. FILE SECTION. FD F. 01 R PIC XXX. WORKING-STORAGE SECTION. 01 N PIC 9.
PROCEDURE DIVISION.
OPEN EXTEND F
WRITE R FROM "ONE"
CLOSE F
OPEN EXTEND F
WRITE R FROM "TWO"
WRITE R FROM "SIX".
"#;

#[test]
fn statements_on_a_host_file_are_stepped_backward_and_are_done_once() {
    let mut bench = Bench::of(&[("log.cob", LOG)]);
    let log = |bench: &Bench| bench.room.files().read_whole(Path::new("log"), 99).unwrap().unwrap();
    bench.obey("break 11");
    assert_eq!(bench.go(Motion::Running), wanted("Breakpoint at line 11."));
    for line in (6..=10).rev() {
        bench.control().go_back(Motion::Statement);
        assert_eq!(bench.line(), line);
    }
    assert!(bench.attempt("set n 1").is_err());
    assert_eq!(bench.go(Motion::Running), wanted("Breakpoint at line 11."));
    assert_eq!(log(&bench), b"ONE\nTWO\n");
    bench.go(Motion::Running);
    assert_eq!(log(&bench), b"ONE\nTWO\nSIX\n");
}
