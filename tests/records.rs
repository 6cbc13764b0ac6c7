//! `s360 records`.

use std::fmt::Write;
use std::fs;

use fastrand::Rng;

use crate::support::{Run, Scratch, repository};

fn with_orders() -> Scratch {
    let scratch = Scratch::new();
    for name in ["orders.cpy", "orders.csv"] {
        scratch.write(name, fs::read(repository("examples").join(name)).unwrap());
    }
    scratch
}

fn records(scratch: &Scratch, args: &str) -> Run {
    scratch.s360(format!("records {args} --layout orders.cpy").split(' '))
}

#[test]
fn every_source_gives_the_same_values() {
    let scratch = with_orders();
    let expected = scratch.read_text("orders.csv");
    records(&scratch, "encode orders.csv -o fixed").exits(0);
    records(&scratch, "encode orders.csv -o words --mode variable").exits(0);
    records(&scratch, "encode orders.csv -o blocks --block-words").exits(0);
    records(&scratch, "encode orders.csv -o o.deck --record 80").exits(0);
    for args in [
        "new t.het",
        "put t.het blocks --mode u",
        "new p.ckd",
        "put p.ckd words --mode v --block 120",
        "put p.ckd fixed --record 43",
    ] {
        scratch.s360(format!("media {args}").split(' ')).exits(0);
    }
    for source in [
        "fixed",
        "words --mode v",
        "blocks --mode v",
        "o.deck",
        "t.het --mode u",
        "p.ckd --file words",
        "p.ckd --file 2",
    ] {
        assert_eq!(
            records(&scratch, &format!("decode --format csv --values-only {source}")).exits(0).stdout,
            expected,
            "{source}"
        );
    }
    let piped = scratch.s360_fed(["records", "check", "-l", "orders.cpy"], scratch.read("fixed"));
    assert_eq!(piped.exits(0).stdout, "standard input: 3 records, no faults\n");
}

#[test]
fn blocks_come_back_as_they_were() {
    let scratch = with_orders();
    records(&scratch, "encode orders.csv -o one --block-words").exits(0);
    scratch.write("two", scratch.read("one").repeat(2));
    records(&scratch, "decode two --mode variable -o two.json").exits(0);
    records(&scratch, "encode two.json -o again").exits(0);
    assert_eq!(scratch.read("again"), scratch.read("two"));
}

#[test]
fn a_bad_record_is_reported_and_stops_no_other() {
    let scratch = with_orders();
    scratch.write("bad.csv", scratch.read_text("orders.csv").replace("1250.00", "1250.001"));
    records(&scratch, "encode bad.csv -o data")
        .exits(1)
        .says("bad.csv:3: PRICE: 1250.001 has more")
        .says("data has 2 records");
    let mut data = scratch.read("data");
    data[43 + 25] = 0x77;
    let run = records(scratch.write("data", data), "decode data --format csv").exits(1);
    let run =
        run.says("data: record 2, offset 22 (65 in the file), PRICE, X'00007577': the sign is not valid");
    assert!(run.stdout.ends_with("1003,CORNISH MINES,-2,,R,900,R,900,O,PRICE=00007577\n"));
}

/// A random field: its clauses, a literal to move to it, and the value that decoding must give.
fn random_field(rng: &mut Rng) -> (String, impl Fn(&mut Rng) -> (String, String) + use<>) {
    let (whole, places, signed) = (rng.usize(1..=9), rng.usize(0..=8), rng.bool());
    let usage = rng.choice(["", " COMPUTATIONAL", " COMPUTATIONAL-3", "text"]).unwrap();
    let signed = signed || usage == " COMPUTATIONAL";
    let fraction = if places > 0 { format!("V9({places})") } else { String::new() };
    let clauses = match usage {
        "text" => format!("X({whole})"),
        _ => format!("{}9({whole}){fraction}{usage}", if signed { "S" } else { "" }),
    };
    (clauses, move |rng: &mut Rng| {
        if usage == "text" {
            let text: String = (0..rng.usize(1..=whole)).map(|_| rng.uppercase()).collect();
            return (format!("'{text}'"), text);
        }
        let mut value =
            format!("{}{}", if signed && rng.bool() { "-" } else { "" }, rng.u64(1..10u64.pow(whole as u32)));
        value.extend((places > 0).then_some('.').into_iter().chain((0..places).map(|_| rng.digit(10))));
        (value.clone(), value)
    })
}

/// A program that writes random records to a tape, and the CSV of their values.
fn random_writer(rng: &mut Rng) -> (String, String) {
    let fields: Vec<_> = (0..12).map(|_| random_field(rng)).collect();
    let mode = rng.choice(["F", "V", "U"]).unwrap();
    let mut source = format!(
        "IDENTIFICATION DIVISION.\nPROGRAM-ID. 'WRITER'.\nENVIRONMENT DIVISION.\nINPUT-OUTPUT SECTION.\nFILE-CONTROL.\n\
         \tSELECT T ASSIGN TO 'SYS004' UTILITY 2400.\nDATA DIVISION.\nFILE SECTION.\nFD  T RECORDING MODE IS {mode}\n\
         \tLABEL RECORDS ARE OMITTED DATA RECORD IS R.\n01  R.\n"
    );
    for (index, (clauses, _)) in fields.iter().enumerate() {
        writeln!(source, "\t02  F{index} PICTURE {clauses}.").unwrap();
    }
    source += "PROCEDURE DIVISION.\nMAIN.\n\tOPEN OUTPUT T.\n";
    let mut csv = (0..fields.len()).map(|index| format!("F{index}")).collect::<Vec<_>>().join(",") + "\n";
    for _ in 0..8 {
        let (literals, values): (Vec<_>, Vec<_>) = fields.iter().map(|(_, value)| value(rng)).unzip();
        source.extend(
            literals.iter().enumerate().map(|(index, literal)| format!("\tMOVE {literal} TO F{index}.\n")),
        );
        source += "\tWRITE R.\n";
        csv += &(values.join(",") + "\n");
    }
    source += "\tCLOSE T.\n\tSTOP RUN.\n";
    (source.lines().map(|line| format!("       {}\n", line.replace('\t', "    "))).collect(), csv)
}

#[test]
fn what_a_compiled_program_writes_decodes_to_its_values() {
    for seed in 0..12 {
        let (scratch, (source, csv)) = (Scratch::new(), random_writer(&mut Rng::with_seed(seed)));
        scratch.write("w.cob", &source).s360(["run", "w.cob", "--assign", "SYS004=t.aws"]).exits(0);
        let run =
            scratch.s360(["records", "decode", "-l", "w.cob", "t.aws", "--format", "csv", "--values-only"]);
        assert_eq!(run.exits(0).stdout, csv, "seed {seed}:\n{source}");
    }
}
