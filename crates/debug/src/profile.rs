//! Where a program's simulated time went, by paragraph and by line.

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;

use s360_build::{Origin, Phase};
use s360_cpu::{Nanoseconds, Sample};
use s360_source::Sources;

use crate::Loaded;
use crate::statements::Statements;

/// The processor time of each paragraph and line that ran, with that of the routines that it called.
#[derive(Clone, Debug, Default)]
pub struct Profile {
    paragraphs: Table,
    lines: Table,
}

#[derive(Clone, Debug, Default)]
struct Table(HashMap<String, Cost>);

#[derive(Clone, Copy, Debug, Default)]
struct Cost {
    time: Nanoseconds,
    /// How often the instruction that lies first was executed.
    entries: u64,
}

impl Profile {
    /// The addresses that the processor should sample: those that have source.
    pub fn ranges(phases: &[Phase]) -> Vec<Range<u32>> {
        let sections = phases.iter().flat_map(|phase| &phase.sections);
        sections.filter(|it| !matches!(it.origin, Origin::Deck)).map(|it| it.addresses.clone()).collect()
    }

    /// Sums `samples`, which are in order of address.
    pub fn new(samples: &[Sample], loaded: &Loaded, sources: &Sources) -> Self {
        let mut profile = Self::default();
        for sample in samples {
            let address = sample.address.get();
            let Some(section) = loaded.section_at(address) else { continue };
            let paragraph = match (section.cobol(), section.statement_at(address)) {
                (Some(cobol), Some(statement)) => &cobol.program[statement.procedure].name,
                (Some(_), None) => "(linkage)",
                (None, _) => "",
            };
            profile.paragraphs.add(format!("{:8}  {paragraph}", section.name), sample);
            if let Some(span) = section.span_at(address) {
                let at = sources.locate(span);
                profile
                    .lines
                    .add(format!("{}:{}  {}", at.file, at.line, statement(sources.line(span))), sample);
            }
        }
        profile
    }
}

/// The text of a card, without its sequence numbers.
fn statement(line: &str) -> String {
    let text: String = line.chars().take(72).skip_while(char::is_ascii_digit).collect();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Table {
    fn add(&mut self, name: String, sample: &Sample) {
        let cost = self.0.entry(name).or_insert(Cost { time: Nanoseconds::ZERO, entries: sample.executions });
        cost.time += sample.time + sample.time_outside;
    }

    fn write(&self, f: &mut fmt::Formatter, heading: &str, total: f64) -> fmt::Result {
        let mut rows: Vec<_> = self.0.iter().collect();
        rows.sort_by(|one, other| other.1.time.cmp(&one.1.time).then(one.0.cmp(other.0)));
        write!(f, "     seconds   share       count  {heading}")?;
        for (name, Cost { time, entries }) in rows {
            let seconds = time.as_secs_f64();
            write!(
                f,
                "\n{seconds:12.6}  {:5.1}%  {entries:10}  {}",
                100.0 * seconds / total,
                name.trim_end()
            )?;
        }
        Ok(())
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let total = self.paragraphs.0.values().map(|cost| cost.time.as_secs_f64()).sum();
        self.paragraphs.write(f, "program   paragraph", total)?;
        f.write_str("\n\n")?;
        self.lines.write(f, "line", total)
    }
}
