//! `s360 records encode`: CSV or JSON lines to a plain file of records.

use std::io;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use s360_media::{Framing, ImageFormat, Mode, RecordWriter};
use s360_records::{Encoder, InputError, Row, RowReader};

use super::View;
use super::faults::FaultOptions;
use super::input::{open_stream, progress};
use super::output::OutputOptions;
use crate::status::Status;
use crate::table::count;

#[derive(clap::Args)]
pub(super) struct Encode {
    /// CSV or JSON lines, told apart by content; `-` or nothing is standard input
    #[arg(default_value = "-", hide_default_value = true)]
    input: PathBuf,

    /// Put variable records in blocks behind block words [default: if they were decoded from such]
    #[arg(long)]
    block_words: bool,

    #[command(flatten)]
    output: OutputOptions,

    #[command(flatten)]
    faults: FaultOptions,

    #[command(flatten)]
    view: View,
}

impl Encode {
    pub(super) fn execute(&self) -> Result<Status> {
        let Some((description, plan)) = self.view.open()? else { return Ok(Status::Faults) };
        let (target, shape) = (self.output.name(), &self.view.shape);
        ensure!(
            ImageFormat::for_path(target.as_ref()).is_none(),
            "{target} names an image; encode to a plain file, and add that with `s360 media put`"
        );
        let (stream, name, total) = open_stream(&self.input)?;
        let mut output = self.output.open(description.paths().chain([self.input.as_path()]))?;
        ensure!(!output.is_terminal(), "records are not text; give -o FILE");
        let mut faults = self.faults.report_to(io::stderr(), progress(total));
        let unusable = || format!("cannot use {name}");
        let mut rows = RowReader::new(&plan, faults.bar.wrap_read(stream)).with_context(unusable)?;
        let mut row = Row::new(&plan, self.view.description.code_page);
        let mut next = rows.read(&mut row);

        let blocked = self.block_words || row.begins_block();
        let mode = shape.chosen_mode().unwrap_or(if blocked { Mode::Variable } else { plan.mode() });
        let settings = self.view.settings(mode, shape.record.unwrap_or(plan.longest()));
        let framing = settings
            .fixed
            .map_or(if blocked { Framing::BlockWords } else { Framing::RecordWords }, Framing::Fixed);
        let (mut encoder, mut writer) =
            (Encoder::new(&plan, settings), RecordWriter::of_bytes(&target, output.writer(), framing));
        let mut written = 0u64;
        loop {
            let record = match next {
                Ok(false) => break,
                Ok(true) => encoder.encode(&row).map_err(|error| error.to_string()),
                Err(InputError::Row(cause)) => Err(cause),
                Err(error) => return Err(error).with_context(unusable),
            };
            match record
                .map_or_else(|cause| Ok(Err(cause)), |record| writer.write(record, row.begins_block()))?
            {
                Ok(()) => written += 1,
                Err(cause) => faults.lost(format_args!("{name}:{}: {cause}", rows.line())),
            }
            next = rows.read(&mut row);
        }
        writer.finish()?;
        output.finish()?;
        faults.bar.finish_and_clear();
        if faults.any() {
            faults.say(format!(
                "{name}: {}; without the faulty rows, {target} has {}",
                faults.summary("row"),
                count(written, "record")
            ));
        }
        Ok(if faults.any() { Status::Faults } else { Status::Done })
    }
}
