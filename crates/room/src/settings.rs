//! What kind of machine a room holds, and how far it may run.

use std::fmt;
use std::str::FromStr;

use s360_codes::CodePage;
use s360_cpu::{Address, Cpu, Model, Nanoseconds};
use s360_machine::CarriageTape;

use crate::Runaway;

const K: u32 = 1024;

/// How a room is fitted out. The default is the standard machine, with no limits.
#[derive(Clone, Debug)]
pub struct Settings {
    /// The processor whose times are counted.
    pub model: Model,
    /// The bytes of main storage.
    pub storage: u32,
    /// The tape in each printer's carriage.
    pub carriage: CarriageTape,
    /// The code page of text decks, printouts and the console.
    pub code_page: CodePage,
    /// How far the machine may run.
    pub limits: Limits,
    /// Whether a printer's file is split into one for each job.
    pub split_jobs: bool,
    /// Whether history is kept, for [`Room::step_back`](crate::Room::step_back).
    pub reversible: bool,
    /// Whether a copy of what goes to output files is kept, for [`Room::save`](crate::Room::save).
    pub resumable: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            model: Model::default(),
            storage: 256 * K,
            carriage: CarriageTape::default(),
            code_page: CodePage::CP037,
            limits: Limits::default(),
            split_jobs: false,
            reversible: false,
            resumable: false,
        }
    }
}

/// The bytes of main storage, written as `64K` or `1M`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StorageSize(pub u32);

impl FromStr for StorageSize {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let capitals = text.trim().to_ascii_uppercase();
        let digits = capitals.trim_end_matches(|letter: char| !letter.is_ascii_digit());
        let unit = match capitals[digits.len()..].trim_start() {
            "" => Some(1),
            "K" | "KB" => Some(K),
            "M" | "MB" => Some(K * K),
            _ => None,
        };
        let bytes = unit.and_then(|unit| unit.checked_mul(digits.parse().ok()?));
        let possible = |bytes: &u32| (8 * K..=Address::SPACE).contains(bytes) && bytes.is_multiple_of(2 * K);
        bytes.filter(possible).map(Self).ok_or_else(|| {
            format!("{text:?} is not a size of storage: give a multiple of 2K from 8K to 16M, such as 64K")
        })
    }
}

/// Where a runaway program is stopped. Each is counted from power-on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    /// Instructions executed.
    pub instructions: Option<u64>,
    /// Simulated time.
    pub time: Option<Nanoseconds>,
    /// Lines printed, lines typed and cards punched, together.
    pub lines: Option<u64>,
    /// What a [`RunLoop`](crate::RunLoop) takes for a runaway.
    pub runaway: Runaway,
}

impl Limits {
    /// Those of a job whose user has set none.
    pub const JOB: Self =
        Self { instructions: None, time: None, lines: Some(500_000), runaway: Runaway::JOB };

    pub(crate) fn reached(self, cpu: &Cpu, lines: u64) -> Option<Limit> {
        let instructions =
            self.instructions.filter(|&most| cpu.instructions() >= most).map(Limit::Instructions);
        let time = self.time.filter(|&most| cpu.now() >= most).map(Limit::Time);
        instructions.or(time).or(self.lines.filter(|&most| lines > most).map(Limit::Lines))
    }
}

/// A limit that has been reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// [`Limits::instructions`]
    Instructions(u64),
    /// [`Limits::time`]
    Time(Nanoseconds),
    /// [`Limits::lines`]
    Lines(u64),
    /// [`Limits::runaway`]
    Runaway,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Instructions(count) => write!(f, "the limit of {count} instructions"),
            Self::Time(time) => write!(f, "the limit of {} simulated seconds", time.as_secs_f64()),
            Self::Lines(count) => write!(f, "the limit of {count} lines of output"),
            Self::Runaway => f.write_str("the limit of about a minute of the host's time"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn storage_sizes_have_units_and_bounds() {
        for (text, bytes) in [("64K", 65_536), ("1m", 1 << 20), ("32 KB", 32_768), ("8192", 8192)] {
            assert_eq!(text.parse(), Ok(StorageSize(bytes)));
        }
        for text in ["", "K", "64", "63K", "17M", "4194368K", "64Q", "-8K"] {
            assert!(text.parse::<StorageSize>().is_err(), "{text}");
        }
    }
}
