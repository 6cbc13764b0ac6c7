use s360_cobol::Align;
use s360_codes::CodePage;
use s360_media::Framing;
use s360_records::{Sample, Settings, diagnose};

use crate::{ebcdic, plan_aligned};

const ENTRIES: &str =
    "01 R.\n05 NAME PIC X(5).\n05 N PIC S9(4) COMP.\n05 PAY PIC S999 COMP-3.\n05 DEPT PIC 999.";

/// Forty records, with so many slack bytes before the binary item.
fn records(slack: usize) -> Vec<Vec<u8>> {
    let record = |n: u8| {
        [ebcdic("SMITH"), vec![0; slack], vec![0, n, n % 10, 0x5C], ebcdic(&format!("{n:03}"))].concat()
    };
    (0..40).map(record).collect()
}

fn each(change: impl Fn(&[u8]) -> Vec<u8>) -> Vec<u8> {
    records(0).iter().flat_map(|record| change(record)).collect()
}

fn cause(bytes: &[u8], align: Align, framing: Option<Framing>) -> String {
    let plan = |align| plan_aligned(ENTRIES, &[], Some(align)).ok();
    let own = plan(align).unwrap();
    let sample = Sample {
        bytes,
        total: Some(bytes.len() as u64),
        framing: framing.unwrap_or(Framing::Fixed(own.longest())),
    };
    let cause = diagnose(sample, Settings::default(), &own, || [Align::Nothing, Align::Every].map(plan));
    cause.map(|cause| cause.to_string()).unwrap_or_default()
}

#[test]
fn each_cause_is_told_from_the_others() {
    let ascii =
        |record: &[u8]| record.iter().map(|&byte| CodePage::CP037.decode(byte) as u8).collect::<Vec<_>>();
    let plain = records(0).concat();
    let cases = [
        (each(|record| [&[0, 0, 12, 0], record].concat()), "they are little-endian"),
        (each(|record| [&[0, 11, 0, 0], &record[..7]].concat()), "record words are present before"),
        (records(1).concat(), "the data has extra slack bytes"),
        (each(|record| [record, &[0x40; 8]].concat()), "the record length is 20; give --record 20"),
        (each(|record| record[..10].to_vec()), "the record length is 10, but the description takes 12"),
        (each(|record| [&[0, 16, 0, 0], record].concat()), "record words are present before"),
        (
            each(|record| [&[0, 20, 0, 0, 0, 16, 0, 0], record].concat()),
            "block words and record words are present",
        ),
        (
            each(|record| [&[12, 0, 0, 0], record].concat()),
            "record words are present, but they are little-endian",
        ),
        (each(|record| [record, b"\r\n"].concat()), "the file was given line ends (0D0A after each record)"),
        (
            each(|record| {
                record.iter().flat_map(|&byte| if byte == 10 { vec![13, 10] } else { vec![byte] }).collect()
            }),
            "a text-mode transfer",
        ),
        (each(ascii), "the file was translated to ASCII on its way"),
        (each(|record| [ascii(record), b"\n".to_vec()].concat()), "Also, it was given line ends"),
        (CodePage::CP037.decode_bytes(&plain).into(), "translated to ASCII (UTF-8)"),
        (plain[..plain.len() - 5].to_vec(), "it was cut short"),
        ([&plain[..], b"\n"].concat(), "a line end or a Ctrl-Z was added"),
    ];
    for (bytes, words) in cases {
        let cause = cause(&bytes, Align::Synchronized, None);
        assert!(cause.contains(words), "{words:?} is not in {cause:?}");
    }
    assert!(cause(&plain, Align::Every, None).starts_with("slack bytes are missing"));
    assert!(
        cause(&plain, Align::Synchronized, Some(Framing::RecordWords)).starts_with("record words are absent")
    );
}

#[test]
fn sound_data_a_stray_fault_and_noise_have_no_cause() {
    let mut bytes = records(0).concat();
    assert_eq!(cause(&bytes, Align::Synchronized, None), "");
    bytes[20] = 0xFF;
    bytes[19] = 0xFF;
    assert_eq!(cause(&bytes, Align::Synchronized, None), "");
    let noise: Vec<u8> = (0..4800u64).map(|n| (n * n * n % 251) as u8).collect();
    assert_eq!(cause(&noise, Align::Synchronized, None), "");
}
