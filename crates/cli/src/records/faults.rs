//! Reporting and counting the faults of records.

use std::fmt::Display;
use std::io::{self, Write};

use indicatif::ProgressBar;
use s360_codes::Hex;
use s360_media::Placed;
use s360_records::Finding;

use crate::table::count;

/// The most bytes of a field that are shown.
const SHOWN: usize = 24;

#[derive(clap::Args)]
pub(super) struct FaultOptions {
    /// Show only the first N faults, and count the rest; 0 shows all
    #[arg(long, value_name = "N", default_value_t = 100)]
    max_faults: u64,
}

pub(super) struct Faults {
    out: Box<dyn Write>,
    pub(super) bar: ProgressBar,
    most: u64,
    pub(super) faults: u64,
    warnings: u64,
    faulty_records: u64,
}

impl FaultOptions {
    pub(super) fn report_to(&self, out: impl Write + 'static, bar: ProgressBar) -> Faults {
        let most = if self.max_faults == 0 { u64::MAX } else { self.max_faults };
        Faults { out: Box::new(out), bar, most, faults: 0, warnings: 0, faulty_records: 0 }
    }
}

impl Faults {
    /// Writes a line. A report that nobody reads any more must not stop the work, nor change its status.
    pub(super) fn say(&mut self, line: impl Display) {
        let _: io::Result<()> =
            self.bar.suspend(|| writeln!(self.out, "{}", s360_source::printable(&line.to_string())));
    }

    /// Reports a fault that costs a whole record or more.
    pub(super) fn lost(&mut self, fault: impl Display) {
        self.faulty_records += 1;
        self.fault(fault);
    }

    fn fault(&mut self, fault: impl Display) {
        self.faults += 1;
        if self.faults <= self.most {
            self.say(fault);
        }
    }

    /// Reports a record's findings. Mere doubts are warnings, unless something bears them out.
    pub(super) fn found(&mut self, file: &str, record: &Placed, findings: &[Finding], doubts_count: bool) {
        let before = self.faults;
        for finding in findings {
            let line = std::fmt::from_fn(|f| {
                let Finding { field, bytes, flaw, .. } = finding;
                let held = record.bytes.get(bytes.clone()).unwrap_or_default();
                let (offset, more) =
                    (record.offset + bytes.start as u64, if held.len() > SHOWN { "..." } else { "" });
                write!(f, "{file}: record {}, offset {} ({offset} in the file)", record.number, bytes.start)?;
                if let Some(field) = field {
                    write!(f, ", {field}")?;
                }
                write!(f, ", X'{}'{more}: {flaw}", Hex(&held[..held.len().min(SHOWN)]))
            });
            if doubts_count || !finding.flaw.is_only_doubt() {
                self.fault(line);
            } else {
                self.warnings += 1;
                if self.warnings <= self.most.min(10) {
                    self.say(format_args!("warning: {line}"));
                }
            }
        }
        self.faulty_records += u64::from(self.faults > before);
    }

    pub(super) fn any(&self) -> bool {
        self.faults + self.warnings > 0
    }

    /// The counts, as in "3 faults in 2 records".
    pub(super) fn summary(&self, noun: &str) -> String {
        let faults = match self.faults {
            0 => "no faults".into(),
            faults => format!("{} in {}", count(faults, "fault"), count(self.faulty_records, noun)),
        };
        let warnings =
            if self.warnings > 0 { format!(", {}", count(self.warnings, "warning")) } else { String::new() };
        let hidden = if self.faults > self.most {
            format!(" (the first {} are shown; --max-faults 0 shows all)", self.most)
        } else {
            String::new()
        };
        format!("{faults}{hidden}{warnings}")
    }
}
