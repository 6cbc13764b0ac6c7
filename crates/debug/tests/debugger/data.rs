//! Naming, showing and altering items, registers and storage.

use s360_debug::Motion;

use crate::bench::Bench;

const ITEMS: &str = "       IDENTIFICATION DIVISION.
       PROGRAM-ID. ITEMS.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT MASTER ASSIGN TO 'master'.
       DATA DIVISION.
       FILE SECTION.
       FD  MASTER.
       01  MASTER-RECORD.
           02 CITY PIC X(4).
       WORKING-STORAGE SECTION.
       01  HOME.
           02 CITY PIC X(4) VALUE 'YORK'.
       01  OFFICE.
           02 SITE.
              03 CITY PIC X(4) VALUE 'BATH'.
       01  GRID VALUE '123456'.
           02 CELL PIC 99 OCCURS 3.
       77  WHICH PIC 9 VALUE 2.
       77  ZONED PIC S99V9.
       77  LEADS PIC S99V9 SIGN LEADING.
       77  BEFORE-IT PIC S99V9 SIGN LEADING SEPARATE.
       77  AFTER-IT PIC S99V9 SIGN TRAILING SEPARATE.
       77  PACKED PIC S99V9 COMP-3.
       77  HALFWORD PIC S99V9 COMP.
       77  SHORT COMP-1.
       77  LONG COMP-2.
       LINKAGE SECTION.
       77  ABSENT PIC X.
       PROCEDURE DIVISION.
       BEGIN.
           MOVE CELL (WHICH) TO ZONED.
           STOP RUN.
";

fn started() -> Bench {
    let mut bench = Bench::of(&[("items.cob", ITEMS)]);
    bench.obey("break begin");
    bench.go(Motion::Running).unwrap();
    bench
}

#[test]
fn the_items_of_the_present_statement_are_shown_unasked() {
    let rows = started().view().items();
    let cell = rows.iter().find(|row| row.name == "CELL (2)").unwrap();
    assert_eq!([&cell.value, &cell.bytes], ["34", "F3F4"]);
}

#[test]
fn an_item_is_named_with_qualifiers_and_subscripts() {
    let mut bench = started();
    bench.obey("set city of master 'ELY'");
    for (name, value) in [
        ("city of home", "'YORK'"),
        ("city in office", "'BATH'"),
        ("city of site of office", "'BATH'"),
        ("city of master-record in master", "'ELY '"),
        ("cell (3)", "56"),
        ("cell(which)", "34"),
        ("absent", "no storage"),
    ] {
        assert_eq!(bench.item(name)[0], value, "{name}");
    }
    for (command, error) in [
        ("show city", "3 items are called CITY; add OF and the name of a group"),
        ("show city of office of site", "there is no item CITY OF OFFICE OF SITE"),
        ("show pacced", "there is no item PACCED; did you mean PACKED?"),
        ("show cell", "CELL takes 1 subscripts, in parentheses"),
        ("show (1)", "name a data item"),
        ("watch absent", "ABSENT has no storage now"),
        ("watch @FFFFF0", "@FFFFF0 is past the end of storage"),
        ("watch @2000 many", "the length is not a number"),
    ] {
        assert_eq!(bench.attempt(command), Err(error.into()));
    }
}

#[test]
fn a_number_is_stored_in_the_form_of_its_item() {
    let mut bench = started();
    for (name, bytes) in [
        ("zoned", "F1F2D5"),
        ("leads", "D1F2F5"),
        ("before-it", "60F1F2F5"),
        ("after-it", "F1F2F560"),
        ("packed", "125D"),
        ("halfword", "FF83"),
        ("short", "C1C80000"),
        ("long", "C1C8000000000000"),
    ] {
        bench.obey(&format!("set {name} -12.5"));
        assert_eq!(bench.item(name), ["-12.5", bytes], "{name}");
    }
}

#[test]
fn a_long_mantissa_is_cut_and_its_exponent_is_not() {
    let mut bench = started();
    // 16 to the 25th power is 1267650600228229401496703205376.
    bench.obey("set long X'5A10000000000000'");
    assert_eq!(bench.item("long")[0], "1.267650600228E+30");
}

#[test]
fn a_value_that_does_not_fit_changes_nothing() {
    let mut bench = started();
    for (command, error) in [
        ("set which 10", "10 does not fit the picture"),
        ("set which -1", "-1 is negative, and the picture has no S"),
        ("set which 'AB'", "WHICH has 1 bytes, and the value 2"),
        ("set which X'F'", "give whole bytes in hexadecimal"),
        ("set which", "give a value to set it to"),
        ("set halfword 100", "100 does not fit the picture"),
        ("set grid 5", "give GRID a value as 'TEXT' or X'BYTES'"),
        ("set grid X'F0'", "GRID has 6 bytes, and the value 1"),
        ("set r5 123456789", "a register has 32 bits"),
    ] {
        assert_eq!(bench.attempt(command), Err(error.into()));
    }
    assert_eq!([bench.item("which"), bench.item("grid")], [["2", "F2"], ["'123456'", "F1F2F3F4F5F6"]]);
}

#[test]
fn registers_and_storage_are_set_in_hexadecimal() {
    let mut bench = Bench::bare();
    for command in ["set r5 CAFE", "set F2 X'4110000000000000'", "set @2000 47F0", "set psw 2000"] {
        bench.obey(command);
    }
    let cpu = bench.room.machine().cpu();
    assert_eq!((cpu.registers()[5], cpu.float_registers()[1]), (0xCAFE, 0x4110 << 48));
    let row = bench.view().code(1).rows.remove(0);
    assert_eq!((row.address, row.bytes, row.is_next), (0x2000, &[0x47, 0xF0, 0, 0][..], true));
}

#[test]
fn long_and_native_numbers_are_set_where_a_table_has_moved_them() {
    let source = "       PROGRAM-ID. MOVED.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  ROW.
           02 N PIC 9 VALUE 1.
           02 CELL PIC X OCCURS 1 TO 5 DEPENDING ON N.
           02 WHOLE PIC S9(4) COMP-5.
           02 LARGE PIC 9(38) COMP-6.
       01  HEAD REDEFINES ROW PIC X(4).
       PROCEDURE DIVISION.
       BEGIN.
           STOP RUN.
";
    let mut bench = Bench::of(&[("moved.cob", source)]);
    bench.obey("break begin");
    bench.go(Motion::Running).unwrap();
    bench.obey("set whole 32767");
    assert_eq!(bench.item("head")[1], "F1407FFF");
    assert_eq!(bench.attempt("set whole 32768"), Err("32768 is too large for the field's 2 bytes".into()));
    let nines = "9".repeat(38);
    bench.obey(&format!("set large {nines}"));
    assert_eq!(bench.item("large")[0], nines);
}

const POINTERS: &str = "       PROGRAM-ID. POINTERS.
       WORKING-STORAGE SECTION.
       01  UNSET POINTER.
       01  STEPPED POINTER.
       01  NODE PIC X BASED.
       01  WORD PIC X(3) VALUE 'CAT'.
       PROCEDURE DIVISION.
           SET STEPPED UP BY 43981
           CALL 'INNER' USING WORD.
       PROGRAM-ID. INNER.
       LINKAGE SECTION.
       01  GIVEN PIC X ANY LENGTH.
       PROCEDURE DIVISION USING GIVEN.
       BEGIN.
           GOBACK.
       END PROGRAM INNER.
       END PROGRAM POINTERS.
";

#[test]
fn a_pointer_is_shown_as_an_address_and_a_parameter_with_the_length_of_its_argument() {
    let mut bench = Bench::of(&[("pointers.cob", POINTERS)]);
    bench.obey("break begin");
    bench.go(Motion::Running).unwrap();
    for (name, value) in
        [("unset", "NULL"), ("stepped", "@00ABCD"), ("node", "no storage"), ("given", "'CAT'")]
    {
        assert_eq!(bench.item(name)[0], value, "{name}");
    }
}
