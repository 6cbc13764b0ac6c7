//! Bytes through a copybook and back.
#![cfg(test)]

mod causes;
mod fields;
mod round_trip;
mod rows;
mod structure;

use s360_cobol::{Align, Options};
use s360_codes::{CodePage, Hex};
use s360_records::{
    Csv, Decoder, Discard, Encoder, JsonLines, Plan, Printer, Row, RowReader, Rule, Settings,
};
use s360_source::{NoLibrary, Sources};

/// The plan for some entries, a line to each.
fn plan_aligned(entries: &str, rules: &[&str], align: Option<Align>) -> Result<Plan, String> {
    let mut sources = Sources::new();
    let text: String = entries.lines().map(|line| format!("       {}\n", line.trim())).collect();
    let file = sources.add("test.cpy", text);
    let analysis =
        s360_cobol::lay_out(&mut sources, file, &NoLibrary, &Options { align, ..Options::default() });
    let program = analysis.programs.first().unwrap_or_else(|| panic!("{:?}", analysis.diagnostics));
    let rules: Vec<Rule> = rules.iter().map(|rule| rule.parse().unwrap()).collect();
    Plan::new(program, &rules, CodePage::CP037).map_err(|error| error.to_string())
}

struct Codec {
    plan: Plan,
    settings: Settings,
}

impl Codec {
    /// For variable records.
    fn new(entries: &str, rules: &[&str]) -> Self {
        Self { plan: plan_aligned(entries, rules, None).unwrap(), settings: Settings::default() }
    }

    fn print(&self, mut printer: impl Printer, records: &[Vec<u8>]) -> String {
        let mut decoder = Decoder::new(&self.plan, self.settings);
        for record in records {
            decoder.decode(record, &mut printer);
        }
        String::from_utf8(printer.text_so_far().clone()).unwrap()
    }

    fn csv(&self, records: &[Vec<u8>]) -> String {
        self.print(Csv::new(&self.plan, self.settings.page, true), records)
    }

    fn json(&self, records: &[Vec<u8>]) -> String {
        self.print(JsonLines::new(self.settings.page, true), records)
    }

    fn flaws(&self, record: &[u8]) -> Vec<String> {
        let mut decoder = Decoder::new(&self.plan, self.settings);
        let findings = decoder.decode(record, &mut Discard::default());
        findings
            .iter()
            .map(|it| format!("{} at {}: {}", it.field.unwrap_or("record"), it.bytes.start, it.flaw))
            .collect()
    }

    /// The records, or the first fault.
    fn encode(&self, input: impl AsRef<[u8]>) -> Result<Vec<Vec<u8>>, String> {
        let mut rows = RowReader::new(&self.plan, input.as_ref()).map_err(|error| error.to_string())?;
        let (mut row, mut encoder) =
            (Row::new(&self.plan, self.settings.page), Encoder::new(&self.plan, self.settings));
        let mut records = Vec::new();
        while rows.read(&mut row).map_err(|error| error.to_string())? {
            records.push(encoder.encode(&row).map_err(|error| error.to_string())?.to_vec());
        }
        Ok(records)
    }

    #[track_caller]
    fn assert_round_trip(&self, records: &[Vec<u8>]) {
        for text in [self.csv(records), self.json(records)] {
            assert_eq!(self.encode(&text).as_deref(), Ok(records), "{text}");
        }
    }
}

fn hex(digits: &str) -> Vec<u8> {
    Hex::parse(&digits.replace(' ', "")).unwrap()
}

fn ebcdic(text: &str) -> Vec<u8> {
    CodePage::CP037.encode_str(text).unwrap()
}
