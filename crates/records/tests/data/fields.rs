use crate::{Codec, ebcdic, hex};

fn field(clauses: &str) -> Codec {
    Codec::new(&format!("01 R.\n05 F {clauses}."), &[])
}

#[test]
fn every_usage_has_its_exact_value() {
    let cases = [
        ("PIC S9(3)V99", "F0F1F2F3D4", "-12.34"),
        ("PIC S99 SIGN LEADING", "D1F2", "-12"),
        ("PIC S99 SIGN LEADING SEPARATE", "4EF1F2", "12"),
        ("PIC S99 SIGN TRAILING SEPARATE", "F1F260", "-12"),
        ("PIC SVPP9(5) COMP-3", "12345D", "-0.0012345"),
        ("PIC 99PPP COMP-3", "012F", "12000"),
        ("PIC S9(16)V99 COMP-3", "0999999999999999999C", "9999999999999999.99"),
        ("PIC S9V9 COMP-3", "000D", "-0.0"),
        ("PIC S9(3)V9 COMP", "FF85", "-12.3"),
        ("PIC 9(4) COMP", "FFFF", "65535"),
        ("PIC S9(18) COMP", "8000000000000000", "-9223372036854775808"),
        ("COMP-1", "4019999A", "0.10000002384185791015625"),
        ("COMP-2", "C276A00000000000", "-118.625"),
        ("PICTURE +9.99E-99", "60F14BF5F0C540F0F2", "-1.50E+02"),
        ("PIC X(4) JUSTIFIED", "4040C140", "A "),
        ("PIC ZZ9.99", "4040F14BF5F0", "  1.50"),
    ];
    for (clauses, bytes, value) in cases {
        let codec = field(clauses);
        assert_eq!(codec.csv(&[hex(bytes)]), format!("F,_bytes\n{value},\n"), "{clauses}");
        codec.assert_round_trip(&[hex(bytes)]);
    }
}

#[test]
fn any_sign_is_kept_until_the_value_changes() {
    let codec = field("PIC S9 COMP-3");
    let records = ["1A", "1B", "1C", "1D", "1E", "1F"].map(hex);
    assert_eq!(codec.csv(&records), "F,_bytes\n1,F=1A\n-1,F=1B\n1,\n-1,\n1,F=1E\n1,F=1F\n");
    codec.assert_round_trip(&records);
    assert_eq!(codec.encode("F,_bytes\n1.0,F=1F\n2,F=1F\n").unwrap(), ["1F", "2C"].map(hex));
}

#[test]
fn flaws_are_named() {
    let cases = [
        ("PIC S999 COMP-3", "1A3C", "byte 1 has no valid digit"),
        ("PIC S999 COMP-3", "1234", "the sign is not valid"),
        ("PIC S99 COMP-3", "123C", "there are too many digits"),
        ("PIC 99", "F1D2", "it has a minus sign"),
        ("PIC 99", "40F2", "byte 1 has no valid zone"),
        ("PIC 99", "4040", "it holds no number at all"),
        ("PIC S99 COMP", "0064", "its value has more digits"),
        ("PIC XX", "C125", "its text holds a control character"),
    ];
    for (clauses, bytes, flaw) in cases {
        let codec = field(clauses);
        assert!(codec.flaws(&hex(bytes))[0].starts_with(&format!("F at 0: {flaw}")), "{clauses} {bytes}");
        codec.assert_round_trip(&[hex(bytes)]);
    }
}

#[test]
fn nothing_is_cut_rounded_or_replaced() {
    let cases = [
        ("PIC 99", "100", "100 is too large for the field's 2 digits"),
        ("PIC 99", "-1", "-1 is negative, and the picture has no S"),
        ("PIC 9V9", "1.25", "1.25 has more decimal places than the field's 1"),
        ("PIC 9PP", "150", "150 is not a multiple of 100"),
        ("PIC S9(4) COMP", "32768", "32768 is too large for the field's 4 digits"),
        ("PIC 99", "1E999999", "1E999999 is too large for the field"),
        ("PIC 99", "ten", "\"ten\" is not a decimal number"),
        ("PIC XX", "ABC", "it has 3 characters, but the field holds 2"),
        ("PIC XX", "5€", "character 2: code page 037 has no '€' (U+20AC)"),
    ];
    for (clauses, value, refusal) in cases {
        assert_eq!(field(clauses).encode(format!("F\n{value}\n")), Err(format!("F: {refusal}")));
    }
}

#[test]
fn text_cannot_run_as_a_formula_or_reach_a_terminal() {
    let codec = field("PIC X(5)");
    let records = ["=1+1 ", " -2  ", "'@A  ", "'TIS ", "A;=\"B", "\x1b[2J\u{9b}", "     "].map(ebcdic);
    let lines =
        ["F,_bytes", "'=1+1,", "' -2,", "''@A,", "'TIS,", "\"A;=\"\"B\",", "�[2J�,F=27BAF2D13B", ",blank"];
    assert_eq!(codec.csv(&records).lines().collect::<Vec<_>>(), lines);
    assert_eq!(codec.json(&records[5..6]), "{\"F\":\"\\u001b[2J\\u009b\"}\n");
    codec.assert_round_trip(&records);
}
