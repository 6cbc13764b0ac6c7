//! The options that `run` and `boot` share.

use std::path::PathBuf;

use s360_codes::CodePage;
use s360_cpu::{Model, Nanoseconds};
use s360_machine::CarriageTape;
use s360_room::{Limit, Limits, Runaway, Settings, StorageSize};

#[derive(Clone, Default, clap::Args)]
#[command(next_help_heading = "The machine")]
pub(crate) struct MachineOptions {
    /// The model whose times are counted: 30, 40, 50 or 65 [default: 40]
    #[arg(long)]
    pub(crate) model: Option<Model>,
    /// Main storage, from 8K to 16M [default: 256K]
    #[arg(long, value_name = "SIZE")]
    pub(crate) storage: Option<StorageSize>,
    /// The printer's carriage tape: the lines of a page, then each channel's line, as in 66:1=1,12=61
    #[arg(long, value_name = "TAPE")]
    pub(crate) carriage: Option<CarriageTape>,
    /// The code page of text decks, printouts and the console: 037, 273, 500, 1047 or 1140 [default: 037]
    #[arg(long, value_name = "PAGE")]
    pub(crate) code_page: Option<CodePage>,
    /// A line to type when the console reads; '' is a bare end of block. Standard input follows the last
    #[arg(long = "reply", value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) replies: Vec<String>,
    /// Show the machine room in the terminal, with a debugger. ? lists its keys
    #[arg(long)]
    pub(crate) panel: bool,
    /// End standard error with where the simulated time went
    #[arg(long)]
    pub(crate) stats: bool,
    /// Run at the real machine's speed, or at N times that
    #[arg(long, value_name = "N", num_args = 0..=1, default_missing_value = "1")]
    #[arg(value_parser = positive)]
    pub(crate) pace: Option<f64>,
    /// Write every instruction, interruption and channel command to a file
    #[arg(long, value_name = "FILE")]
    pub(crate) trace: Option<PathBuf>,
    /// Write a snapshot of the machine wherever it stops, for `s360 boot --resume`
    #[arg(long, value_name = "FILE")]
    pub(crate) save: Option<PathBuf>,
    /// Give each job a printout file of its own: list.pdf becomes list-001-NAME.pdf
    #[arg(long)]
    split_jobs: bool,
    /// Stop after this many instructions; 0 for no limit [default: run stops a runaway in about a minute]
    #[arg(long, value_name = "N")]
    max_instructions: Option<u64>,
    /// Stop after this much simulated time; 0 for no limit [default: run stops a runaway in about a minute]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    max_seconds: Option<Nanoseconds>,
    /// Stop after this many lines and cards of output; 0 for no limit [default: 500000 for run, none for boot]
    #[arg(long, value_name = "N")]
    max_lines: Option<u64>,
}

impl MachineOptions {
    /// A command's own settings, with whatever the options change.
    pub(crate) fn settings(&self, mut settings: Settings) -> Settings {
        settings.model = self.model.unwrap_or(settings.model);
        settings.storage = self.storage.map_or(settings.storage, |StorageSize(bytes)| bytes);
        settings.carriage = self.carriage.clone().unwrap_or(settings.carriage);
        settings.code_page = self.code_page.unwrap_or(settings.code_page);
        settings.split_jobs |= self.split_jobs;
        settings.resumable |= self.save.is_some() || self.panel;
        settings.reversible |= self.panel;
        let Runaway { instructions, time } = settings.limits.runaway;
        settings.limits = Limits {
            instructions: limit(self.max_instructions, settings.limits.instructions),
            time: limit(self.max_seconds, settings.limits.time),
            lines: limit(self.max_lines, settings.limits.lines),
            runaway: Runaway {
                instructions: instructions.filter(|_| self.max_instructions.is_none()),
                time: time.filter(|_| self.max_seconds.is_none()),
            },
        };
        settings
    }
}

/// How to get past a limit.
pub(crate) fn limit_advice(limit: Limit) -> String {
    let option = match limit {
        Limit::Instructions(_) => "--max-instructions",
        Limit::Time(_) => "--max-seconds",
        Limit::Lines(_) => "--max-lines",
        Limit::Runaway => return "lift it with --max-instructions 0 --max-seconds 0".into(),
    };
    format!("raise it with {option} N, or lift it with {option} 0")
}

fn limit<T: Default + PartialEq>(given: Option<T>, otherwise: Option<T>) -> Option<T> {
    given.or(otherwise).filter(|limit| *limit != T::default())
}

fn positive(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|number: &f64| number.is_finite() && *number > 0.0)
        .ok_or("give a number above 0, or put a bare --pace after the files")
}

fn seconds(text: &str) -> Result<Nanoseconds, &'static str> {
    let seconds: f64 =
        text.parse().ok().filter(|seconds| *seconds >= 0.0).ok_or("give a number of seconds")?;
    Ok(Nanoseconds((seconds * 1e9).round() as u64))
}
