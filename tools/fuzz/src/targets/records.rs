//! A copybook, a zero byte, and data: decoded, encoded again, diagnosed, and read as CSV or JSON.

use s360_cobol::Options;
use s360_codes::CodePage;
use s360_media::Framing;
use s360_records::{
    Csv, Decoder, Encoder, JsonLines, Layout, Plan, Printer, Row, RowReader, Sample, Settings, Table,
    diagnose,
};
use s360_source::{NoLibrary, Sources};

const PAGE: CodePage = CodePage::CP037;

pub(super) fn seeds() -> Vec<Vec<u8>> {
    let data = [
        super::files("examples", "csv").concat(),
        b"{\"ORDER-NO\":1,\"SHIPMENT\":[{\"GRAMS\":2e3}]}".into(),
        vec![0xF1; 90],
    ];
    let descriptions = [super::files("examples", "cpy"), super::files("tests/cases/layout", "cob")].concat();
    descriptions
        .iter()
        .flat_map(|description| data.iter().map(|data| [&description[..], &[0], data].concat()))
        .collect()
}

pub(super) fn run(input: &[u8]) {
    let (description, data) = input.split_at(input.iter().position(|&byte| byte == 0).unwrap_or(0));
    let (mut sources, data) = (Sources::new(), data.get(1..).unwrap_or_default());
    let file = sources.add("fuzz.cpy", String::from_utf8_lossy(description));
    for program in s360_cobol::lay_out(&mut sources, file, &NoLibrary, &Options::default()).programs {
        let rules = Layout::all_of(&program).into_iter().filter_map(|layout| layout.name.parse().ok());
        rules
            .filter_map(|rule| Plan::new(&program, &[rule], PAGE).ok())
            .for_each(|plan| exercise(&plan, data));
    }
}

fn exercise(plan: &Plan, data: &[u8]) {
    let (settings, length) = (Settings::default(), plan.longest().max(1));
    let record = &data[..data.len().min(length)];
    for text in
        [print(plan, Csv::new(plan, PAGE, true), record), print(plan, JsonLines::new(PAGE, true), record)]
    {
        assert_eq!(encode(plan, &text), [record]);
    }
    print(plan, Table::new(plan, PAGE), record);
    encode(plan, data);
    diagnose(
        Sample { bytes: data, total: Some(data.len() as u64), framing: Framing::Fixed(length) },
        settings,
        plan,
        || [None, None],
    );
}

fn print(plan: &Plan, mut printer: impl Printer, record: &[u8]) -> Vec<u8> {
    Decoder::new(plan, Settings::default()).decode(record, &mut printer);
    printer.text_so_far().clone()
}

fn encode(plan: &Plan, text: &[u8]) -> Vec<Vec<u8>> {
    let Ok(mut rows) = RowReader::new(plan, text) else { return Vec::new() };
    let (mut row, mut encoder, mut records) =
        (Row::new(plan, PAGE), Encoder::new(plan, Settings::default()), Vec::new());
    while rows.read(&mut row).unwrap_or(false) {
        records.extend(encoder.encode(&row).ok().map(<[u8]>::to_vec));
    }
    records
}
