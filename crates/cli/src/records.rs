//! `s360 records`: data seen through a record description.

mod decode;
mod encode;
mod faults;
mod input;
mod output;

use std::path::PathBuf;

use anyhow::{Context, Result};
use s360_cobol::Program;
use s360_media::Mode;
use s360_records::{Plan, PlanError, Rule, Settings};

use crate::description::{Description, DescriptionOptions};
use crate::media::Shape;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  s360 records decode --layout orders.cpy orders.dat --format csv -o orders.csv
  s360 records encode --layout orders.cpy orders.csv -o orders.dat
  s360 records check --layout orders.cpy master.aws --file ORDERS
  s360 records decode --layout trans.cpy trans.dat --choose HEADER:KIND=H --choose DETAIL";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Show records as a table, CSV or JSON lines
    Decode(decode::Decode),
    /// Make records from CSV or JSON lines
    Encode(encode::Encode),
    /// Report each field that does not fit its description, and the likely cause
    Check(decode::Check),
}

pub(crate) fn execute(args: Args) -> Result<Status> {
    crate::interrupt::discard_drafts_when_interrupted()?;
    match args.action {
        Action::Decode(decode) => decode.execute(),
        Action::Encode(encode) => encode.execute(),
        Action::Check(check) => check.execute(),
    }
}

/// The description, and what the user says of the records.
#[derive(clap::Args)]
struct View {
    /// The program or copybook that describes the records
    #[arg(short, long, value_name = "FILE")]
    layout: PathBuf,

    /// Use a record type or a redefinition: ITEM, ITEM:CONDITION-NAME or ITEM:FIELD=VALUE[,VALUE]
    #[arg(long, value_name = "RULE")]
    choose: Vec<Rule>,

    /// Take a decimal field of blanks or binary zeros as an empty value, and no fault
    #[arg(long)]
    allow_blank: bool,

    #[command(flatten)]
    shape: Shape,

    #[command(flatten)]
    description: DescriptionOptions,
}

impl View {
    /// With errors in the source there is no plan.
    fn open(&self) -> Result<Option<(Description, Plan)>> {
        let Some(description) = self.description.read(&self.layout)? else { return Ok(None) };
        let plan = self.plan(&description.programs).context("it holds no program")?;
        let plan = plan.with_context(|| format!("cannot use {}", description.name()))?;
        Ok(Some((description, plan)))
    }

    /// The plan of the first program that suits the rules, or else the first one's fault.
    fn plan(&self, programs: &[Program]) -> Option<Result<Plan, PlanError>> {
        programs
            .iter()
            .map(|program| Plan::new(program, &self.choose, self.description.code_page))
            .min_by_key(Result::is_err)
    }

    fn settings(&self, mode: Mode, length: usize) -> Settings {
        let fixed = (mode == Mode::Fixed).then_some(length);
        Settings { page: self.description.code_page, fixed, allow_blank: self.allow_blank }
    }
}
