//! Options that several commands on files of records share.

use std::path::Path;

use anyhow::{Result, ensure};
use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use s360_media::{Existing, Form, Mode, RecordFormat, Tape};

#[derive(clap::Args)]
pub(crate) struct Overwrite {
    /// Replace a file that exists
    #[arg(long)]
    force: bool,
}

impl Overwrite {
    /// What to do about a file at `path`; fails at once if one is in the way.
    pub(crate) fn at(&self, path: &Path) -> Result<Existing> {
        ensure!(self.force || !path.is_file(), "{} exists already; --force replaces it", path.display());
        Ok(if self.force { Existing::Replace } else { Existing::Keep })
    }
}

#[derive(clap::Args)]
#[group(multiple = false)]
pub(super) struct FormChoice {
    /// The host file has a line of text for each record [default: told from the data]
    #[arg(long)]
    text: bool,

    /// The host file has the records' own bytes, behind record words unless they are fixed
    #[arg(long)]
    bytes: bool,
}

impl FormChoice {
    pub(super) fn form(&self) -> Option<Form> {
        self.text.then_some(Form::Text).or(self.bytes.then_some(Form::Bytes))
    }
}

#[derive(clap::Args)]
pub(crate) struct Shape {
    /// How records are told apart
    #[arg(long, ignore_case = true, value_parser = mode_parser())]
    pub(crate) mode: Option<Mode>,

    /// The length of a record, or of the longest, without its record word
    #[arg(long, value_name = "BYTES", visible_alias = "record-length", value_parser = length_parser())]
    pub(crate) record: Option<usize>,
}

impl Shape {
    /// A length by itself means fixed records.
    pub(crate) fn chosen_mode(&self) -> Option<Mode> {
        self.mode.or(self.record.map(|_| Mode::Fixed))
    }

    /// The format to read a file in: what the user says, and for the rest what its label does.
    pub(crate) fn over(&self, known: Option<RecordFormat>) -> Option<RecordFormat> {
        let mode = self.chosen_mode().or(known.map(|known| known.mode))?;
        let record = self.record.or(known.filter(|known| known.mode == mode).map(|known| known.record));
        Some(RecordFormat::complete(mode, record, None, Tape::LONGEST_BLOCK))
    }
}

pub(super) fn length_parser() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=Tape::LONGEST_BLOCK as u64)
}

fn mode_parser() -> impl TypedValueParser<Value = Mode> {
    let names = [("fixed", "f"), ("variable", "v"), ("undefined", "u")];
    PossibleValuesParser::new(
        names.map(|(name, letter)| clap::builder::PossibleValue::new(name).alias(letter)),
    )
    .map(|name| match name.to_ascii_lowercase().chars().next() {
        Some('v') => Mode::Variable,
        Some('u') => Mode::Undefined,
        _ => Mode::Fixed,
    })
}
