use crate::{Codec, ebcdic, hex, plan_aligned};

#[test]
fn slack_bytes_and_filler_are_kept_only_when_they_hold_something() {
    let codec = Codec::new("01 R.\n05 A PIC X.\n05 B PIC S9(4) COMP SYNC.\n05 FILLER PIC X.", &[]);
    let records = ["C1 00 0001 40", "C1 AB 0001 C2"].map(hex);
    assert_eq!(codec.csv(&records), "A,B,_bytes\nA,1,\nA,1,slack@1=AB FILLER@4=C2\n");
    codec.assert_round_trip(&records);
}

const NESTED: &str = "01 R.
    05 N PIC 9.
    05 T OCCURS 0 TO 2 DEPENDING ON N.
    10 M PIC 9.
    10 V PIC X OCCURS 0 TO 2 DEPENDING ON M.
    05 TAIL PIC X.";

#[test]
fn fields_follow_nested_tables_of_varying_length() {
    let (codec, records) = (Codec::new(NESTED, &[]), ["21A2BCZ", "0Z"].map(ebcdic));
    assert_eq!(
        codec.json(&records),
        "{\"N\":2,\"T\":[{\"M\":1,\"V\":[\"A\"]},{\"M\":2,\"V\":[\"B\",\"C\"]}],\"TAIL\":\"Z\"}\n{\"N\":0,\"T\":[],\"TAIL\":\"Z\"}\n"
    );
    assert_eq!(
        codec.csv(&records[..1]),
        "N,M(1),\"V(1,1)\",\"V(1,2)\",M(2),\"V(2,1)\",\"V(2,2)\",TAIL,_bytes\n2,1,A,,2,B,C,Z,\n"
    );
    codec.assert_round_trip(&records);
    assert_eq!(
        codec.encode("N,M(1),TAIL\n0,1,Z\n").unwrap_err(),
        "M(1): it has a value, but its table's count is 0"
    );
}

#[test]
fn a_record_that_cannot_be_followed_is_kept_whole() {
    let (codec, records) = (Codec::new(NESTED, &[]), ["3Z", "12A", "0ZZ"].map(ebcdic));
    let flaws: Vec<_> = records.iter().flat_map(|record| codec.flaws(record)).collect();
    assert_eq!(
        flaws,
        [
            "N at 0: it counts a table's occurrences, and must be from 0 to 2",
            "V(1,2) at 3: the record ends too soon, after 3 bytes",
            "record at 2: the record goes on after the 2 bytes that are described",
        ]
    );
    codec.assert_round_trip(&records);
}

#[test]
fn a_redefinition_is_chosen_by_a_value_or_a_condition_name() {
    let entries = "01 R.
        05 KIND PIC X.
        88 IS-MONEY VALUE 'M' THRU 'P'.
        05 WORDS PIC X(3).
        05 MONEY REDEFINES WORDS PIC S9(3)V99 COMP-3.
        05 HOURS REDEFINES WORDS PIC 99.";
    let codec = Codec::new(entries, &["money:is-money", "HOURS:KIND=H,X'00'"]);
    let records = ["E6 C1C2C3", "D5 12345D", "C8 F4F0C1", "E6 404040"].map(hex);
    assert_eq!(
        codec.csv(&records),
        "KIND,WORDS,MONEY,HOURS,_bytes\nW,ABC,,,\nN,,-123.45,,\nH,,,40,FILLER@3=C1\nW,,,,\n"
    );
    codec.assert_round_trip(&records);
    assert_eq!(codec.flaws(&hex("C8 F4F0")), [""; 0]);
    assert_eq!(Codec::new(entries, &[]).csv(&records[..1]), "KIND,WORDS,_bytes\nW,ABC,\n");
}

#[test]
fn record_types_are_told_apart() {
    let entries = "01 HEAD.\n05 KIND PIC 9.\n05 TITLE PIC XX.\n01 BODY.\n05 KIND PIC 9.\n05 AMOUNT PIC 999.";
    let (codec, records) =
        (Codec::new(entries, &["HEAD:KIND=1", "BODY:KIND=2"]), ["1AB", "2007", "3"].map(ebcdic));
    assert_eq!(
        codec.csv(&records),
        "_record,HEAD.KIND,TITLE,BODY.KIND,AMOUNT,_bytes\nHEAD,1,AB,,,\nBODY,,,2,7,\n,,,,,record=F3\n"
    );
    assert_eq!(codec.flaws(&records[2]), ["KIND at 0: no --choose rule holds for it"]);
    codec.assert_round_trip(&records);
    let refusal = |rules: &[&str]| plan_aligned(entries, rules, None).unwrap_err();
    assert!(refusal(&[]).starts_with("it describes 2 records (HEAD, BODY)"));
    assert!(refusal(&["HEAD", "BODY"]).starts_with("nothing tells HEAD from BODY"));
    assert!(refusal(&["HEAD:SORT=1"]).starts_with("it has no SORT"));
}

#[test]
fn a_short_record_with_an_exponent_comes_back() {
    Codec::new("01 R.\n05 F COMP-1.\n05 G PIC X.", &[]).assert_round_trip(&[hex("F1F1F1F1")]);
}
