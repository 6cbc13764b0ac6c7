//! `s360 layout`: where each field of a record lies.

mod changes;
mod picture;
mod report;

use std::collections::HashSet;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;

use anyhow::{Result, ensure};
use s360_cobol::Dialect;
use s360_records::{Change, Layout, Usage};

use crate::description::{Description, DescriptionOptions};
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  s360 layout customer.cpy
  s360 layout customer.cpy --against customer-old.cpy
  s360 layout customer.cpy --against cobol85";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Table,
    Tsv,
    Json,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A COBOL program or a bare copybook
    file: PathBuf,

    /// How to show it
    #[arg(long, value_enum, default_value = "table")]
    format: Format,

    /// Show what differs in another file, or in the dialect `dos` or `cobol85`; exit with 1 if a field moved
    #[arg(long, value_name = "OTHER")]
    against: Option<PathBuf>,

    /// Draw each record's bytes even if the output is not a terminal
    #[arg(long, conflicts_with_all = ["format", "against"])]
    picture: bool,

    #[command(flatten)]
    description: DescriptionOptions,
}

pub(crate) fn execute(args: Args) -> Result<Status> {
    let Some(mut description) = args.description.read(&args.file)? else { return Ok(Status::Faults) };
    let layouts = description.layouts();
    ensure!(!layouts.is_empty(), "{} describes no record", description.name());
    let mut out = BufWriter::new(io::stdout().lock());
    let Some(other) = &args.against else {
        match args.format {
            Format::Table => report::table(
                &rule(&description),
                &layouts,
                args.picture || io::stdout().is_terminal(),
                &mut out,
            )?,
            Format::Tsv => report::tsv(&description, &layouts, &mut out)?,
            Format::Json => report::json(&description, &layouts, &mut out)?,
        }
        return Ok(out.flush().map(|()| Status::Done)?);
    };
    let dialect =
        [Dialect::Dos, Dialect::Cobol85].into_iter().find(|dialect| other.as_os_str() == dialect.name());
    let (title, others) = match dialect {
        Some(dialect) => {
            (format!("the same as {}: {}", dialect.name(), dialect.align()), description.layouts_in(dialect))
        }
        None => match args.description.read(other)? {
            Some(other) => (rule(&other), other.layouts()),
            None => return Ok(Status::Faults),
        },
    };
    let changes = Change::between(&layouts, &others);
    let (fields, other_fields) = (field_names(&layouts), field_names(&others));
    ensure!(
        fields.is_empty() || !fields.is_disjoint(&other_fields),
        "the two descriptions have no field name in common, so nothing can be compared"
    );
    changes::write(args.format, [&rule(&description), &title], &changes, &mut out)?;
    out.flush()?;
    Ok(if changes.iter().any(Change::has_moved) { Status::Faults } else { Status::Done })
}

fn field_names(layouts: &[Layout]) -> HashSet<&str> {
    let entries = layouts.iter().flat_map(|layout| &layout.entries);
    let fields = entries.filter(|entry| !matches!(entry.usage, Usage::Group | Usage::Slack));
    fields.map(|field| field.name.as_str()).filter(|&name| name != "FILLER").collect()
}

fn rule(description: &Description) -> String {
    let rule = format!("{} as {}: {}", description.name(), description.dialect().name(), description.align());
    s360_source::printable(&rule).into_owned()
}
