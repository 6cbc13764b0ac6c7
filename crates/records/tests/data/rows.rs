use crate::{Codec, ebcdic};

fn codec() -> Codec {
    Codec::new("01 R.\n05 NAME PIC X(4).\n05 PAY PIC 9V99.", &[])
}

#[test]
fn csv_is_the_same_however_it_was_saved() {
    let clean = "NAME,PAY\nZoë,1.50\nAl,2\n";
    let utf16 = format!("\u{FEFF}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files: [Vec<u8>; 12] = [
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        format!("\u{FEFF}{}", clean.trim_end()).into(),
        format!("{}\x1a", clean.replace('\n', "  \n")).into(),
        clean.chars().map(|character| character as u8).collect(),
        utf16,
        ebcdic(clean),
        clean.replace(',', "\t").into(),
        "sep=;\nname;pay\nZoë;1,5\n;\n\nAl;2,00\n".into(),
        "Pay by name, 1966\n\nPAY,NAME,\n\"1,50\",Zoë,\n,,\n2,Al,\n".into(),
        "{\"name\":\"Zoë\",\"pay\":1.5}\r\n\r\n{\"PAY\":\"2\",\"NAME\":\"Al\"}".into(),
        clean.into(),
    ];
    for file in files {
        assert_eq!(
            codec().encode(&file),
            Ok(["Zoë 150", "Al  200"].map(ebcdic).into()),
            "{}",
            file.escape_ascii()
        );
    }
}

#[test]
fn what_is_ambiguous_is_refused() {
    let cases = [
        ("A,1\n", "it has no header that names the record's fields, such as NAME"),
        ("NAME,PAYY\n", "its header names PAYY, which is no field of the record; did you mean PAY?"),
        ("NAME\nA\n", "PAY: the input does not give it"),
        ("NAME,PAY\nA,\n", "PAY: it has no value"),
        ("NAME,PAY\nA,1,5\n", "column 3 has no heading; quote a value that holds ','"),
        ("NAME,PAY\nA,\"1,500\"\n", "PAY: \"1,500\" seems to have a thousands separator; leave that out"),
        ("{\"NAME\":\"A\",\"PAY\":1,\"AGE\":2}", "the record has no AGE at that place"),
    ];
    for (input, refusal) in cases {
        assert_eq!(codec().encode(input).unwrap_err(), refusal);
    }
}
