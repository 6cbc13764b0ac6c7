//! `s360 records decode` and `check`, which is decoding for the faults alone.

use std::io;
use std::path::Path;

use anyhow::Result;
use indicatif::ProgressBar;
use s360_cobol::Align;
use s360_media::Fault;
use s360_records::{Cause, Csv, Decoder, Discard, JsonLines, Plan, Printer, Settings, Table, diagnose};

use super::View;
use super::faults::{FaultOptions, Faults};
use super::input::{Data, DataOptions, progress};
use super::output::{Output, OutputOptions};
use crate::description::Description;
use crate::status::Status;
use crate::table::count;

/// How much text is gathered before it is written, and how many records pass between moves of the bar.
const BATCH: usize = 1 << 17;
const STEP: u64 = 1 << 12;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Table,
    Csv,
    #[value(alias = "jsonl")]
    Json,
}

#[derive(clap::Args)]
pub(super) struct Check {
    #[command(flatten)]
    data: DataOptions,

    #[command(flatten)]
    faults: FaultOptions,

    #[command(flatten)]
    view: View,
}

#[derive(clap::Args)]
pub(super) struct Decode {
    /// What to make [default: by the output's extension, or else a table]
    #[arg(long, value_enum)]
    format: Option<Format>,

    /// Leave out the `_bytes` column, which makes encoding give the very same bytes
    #[arg(long)]
    values_only: bool,

    #[command(flatten)]
    output: OutputOptions,

    #[command(flatten)]
    source: Check,
}

impl Check {
    pub(super) fn execute(&self) -> Result<Status> {
        let Some((description, plan)) = self.view.open()? else { return Ok(Status::Faults) };
        let mut pass = self.start(description, &plan)?;
        let mut faults = self.faults.report_to(io::stdout(), progress(pass.data.total));
        let records = pass.run(Discard::default(), &mut Output::standard(), &mut faults)?;
        Ok(pass.conclude(records, &mut faults))
    }

    fn start<'a>(&self, mut description: Description, plan: &'a Plan) -> Result<Pass<'a>> {
        let data = self.data.open(&self.view.shape, plan, self.view.description.code_page)?;
        let settings = self.view.settings(data.format.mode, data.format.record);
        let mut realigned = |align| self.view.plan(&description.aligned(align))?.ok();
        let cause =
            diagnose(data.sample(), settings, plan, || [Align::Nothing, Align::Every].map(&mut realigned));
        Ok(Pass { plan, settings, data, cause })
    }
}

impl Decode {
    pub(super) fn execute(&self) -> Result<Status> {
        let Check { data, faults, view } = &self.source;
        let Some((description, plan)) = view.open()? else { return Ok(Status::Faults) };
        let inputs: Vec<_> = description.paths().map(Path::to_owned).chain([data.data.clone()]).collect();
        let mut pass = self.source.start(description, &plan)?;
        let mut output = self.output.open(inputs)?;
        let bar = if output.is_terminal() { ProgressBar::hidden() } else { progress(pass.data.total) };
        let (mut faults, page, keeps_bytes) =
            (faults.report_to(io::stderr(), bar), pass.settings.page, !self.values_only);
        let records = match self.format() {
            Format::Table => pass.run(Table::new(&plan, page), &mut output, &mut faults)?,
            Format::Csv => pass.run(Csv::new(&plan, page, keeps_bytes), &mut output, &mut faults)?,
            Format::Json => pass.run(JsonLines::new(page, keeps_bytes), &mut output, &mut faults)?,
        };
        output.finish()?;
        Ok(if faults.any() { pass.conclude(records, &mut faults) } else { Status::Done })
    }

    fn format(&self) -> Format {
        let extension = self.output.output.as_ref().and_then(|path| path.extension()?.to_str());
        self.format.or_else(|| clap::ValueEnum::from_str(extension?, true).ok()).unwrap_or(Format::Table)
    }
}

/// One reading of all the data.
struct Pass<'a> {
    plan: &'a Plan,
    settings: Settings,
    data: Data,
    /// What the start of the data suggests, if it does not fit.
    cause: Option<Cause>,
}

impl Pass<'_> {
    /// Gives the number of records.
    fn run(&mut self, mut printer: impl Printer, output: &mut Output, faults: &mut Faults) -> Result<u64> {
        let (name, keeps_blocks) = (self.data.name.clone(), self.data.has_block_words());
        let doubts_count = self.cause.as_ref().is_some_and(Cause::is_tested);
        let (mut decoder, mut records) =
            (Decoder::new(self.plan, self.settings), self.data.records(self.settings.page)?);
        let mut decoded = 0;
        loop {
            let record = match records.next_record() {
                Ok(Some(record)) => record,
                Ok(None) => break,
                Err(error) if matches!(error.fault, Fault::Host(_) | Fault::Refused(_)) => {
                    return Err(error.into());
                }
                Err(error) => {
                    faults.lost(error);
                    continue;
                }
            };
            decoded += 1;
            if record.begins_block && keeps_blocks {
                decoder.begin_block();
            }
            match decoder.decode(record.bytes, &mut printer) {
                [] => {}
                findings => faults.found(&name, &record, findings, doubts_count),
            }
            if printer.text_so_far().len() >= BATCH {
                output.append(printer.text_so_far().drain(..).as_slice())?;
            }
            if decoded % STEP == 0 {
                faults.bar.set_position(record.offset);
            }
        }
        faults.bar.finish_and_clear();
        output.append(printer.text_so_far()).map(|()| decoded)
    }

    fn conclude(&self, records: u64, faults: &mut Faults) -> Status {
        faults.say(format!("{}: {}, {}", self.data.name, count(records, "record"), faults.summary("record")));
        if faults.faults == 0 {
            return Status::Done;
        }
        match &self.cause {
            Some(cause) => faults.say(format_args!("Likely cause: {cause}")),
            None => faults.say("No other reading of the data's start fits better, so the trouble seems to lie in these records themselves."),
        }
        Status::Faults
    }
}
