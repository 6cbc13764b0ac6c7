//! A diagnosis, in words.

use std::fmt;

use s360_codes::Hex;
use s360_media::Framing;
use s360_source::CTRL_Z;

use super::Sample;
use super::reading::{Boundaries, Reading, Repair, Score};

/// Why data does not fit, what to do, and the evidence.
#[derive(Clone, Debug)]
pub struct Cause {
    findings: Vec<String>,
    evidence: Option<String>,
}

impl Cause {
    pub(super) fn new(given: &Reading, before: Score, better: &Reading, after: Score) -> Self {
        let findings =
            [repair(better), boundaries(given, better), slack(better)].into_iter().flatten().collect();
        let fit = |score: Score| format!("{} of {}", score.records - score.flawed, score.records);
        Self {
            findings,
            evidence: Some(format!(
                "Read so, {} records tried fit; as given, {} do.",
                fit(after),
                fit(before)
            )),
        }
    }

    /// The cause when all is well but for a last record that is short.
    pub(super) fn of_length(sample: Sample, before: Score) -> Option<Self> {
        let (Framing::Fixed(length), Some(total)) = (sample.framing, sample.total) else { return None };
        let over = (total % length as u64) as usize;
        let finding = match sample.bytes.last_chunk().filter(|_| total == sample.bytes.len() as u64) {
            _ if over == 0 || !before.only_ends_short() => return None,
            Some([_, b'\n' | CTRL_Z | 0x15 | 0x25]) if over <= 2 => {
                "a line end or a Ctrl-Z was added to the end of the file".into()
            }
            _ => {
                let mut lengths: Vec<_> =
                    (length.div_ceil(2)..=2 * length).filter(|&it| total.is_multiple_of(it as u64)).collect();
                lengths.sort_by_key(|it| it.abs_diff(length));
                let other = lengths.first().map(|it| {
                    format!(", or the record length is wrong: {it} would divide it (--record {it})")
                });
                format!(
                    "the file's {total} bytes are not whole records of {length}; it was cut short{}",
                    other.unwrap_or_default()
                )
            }
        };
        Some(Self { findings: vec![finding], evidence: None })
    }

    /// Whether another reading of the data bears it out.
    pub fn is_tested(&self) -> bool {
        self.evidence.is_some()
    }
}

fn repair(reading: &Reading) -> Option<String> {
    let code = match reading.repair {
        Repair::None => return None,
        Repair::Returns => return Some("a text-mode transfer changed line ends, and put 0D before each byte 0A; copy the file again in binary mode".into()),
        Repair::Ascii => "ASCII",
        Repair::Utf8 => "ASCII (UTF-8)",
    };
    let has_lines = matches!(reading.boundaries, Boundaries::Ended(..) | Boundaries::Lines(_));
    let advice = match reading.plan.is_display() {
        true if has_lines => "read it with --text",
        true => "copy it again in binary mode",
        false => "that spoils packed and binary fields, so copy it again in binary mode",
    };
    Some(format!("the file was translated to {code} on its way; {advice}"))
}

fn boundaries(given: &Reading, better: &Reading) -> Option<String> {
    let had_words = !matches!(given.boundaries, Boundaries::Framed(Framing::Fixed(_)));
    let own = better.plan.longest();
    Some(match better.boundaries {
        boundaries if boundaries == given.boundaries => return None,
        Boundaries::Framed(Framing::RecordWords) => "record words are present before the records; give --mode variable".into(),
        Boundaries::Framed(Framing::BlockWords) => "block words and record words are present; give --mode variable".into(),
        Boundaries::Framed(Framing::Fixed(length)) | Boundaries::Length(length) if had_words => {
            format!("record words are absent, and the records are fixed; give --mode fixed --record {length}")
        }
        Boundaries::Framed(Framing::Fixed(_)) if better.slack.is_some() => return None,
        Boundaries::Length(length) if length > own && length - own < 8 && length.is_multiple_of(2) => {
            let extra = length - own;
            format!("the record length is {length}, not {own}, as with {extra} extra slack bytes after each; give --record {length}")
        }
        Boundaries::Framed(Framing::Fixed(length)) | Boundaries::Length(length) if length < own => {
            format!("the record length is {length}, but the description takes {own}; it has fields that the data lacks")
        }
        Boundaries::Framed(Framing::Fixed(length)) | Boundaries::Length(length) => format!("the record length is {length}; give --record {length}"),
        Boundaries::Ended(..) | Boundaries::Lines(_) if better.repair.is_translation() => "it was given line ends".into(),
        Boundaries::Ended(length, end) => {
            format!("the file was given line ends ({} after each record); give --record {}", Hex(end), length + end.len())
        }
        Boundaries::Lines(_) => "the file was given line ends, and lost its trailing blanks; read it with --text".into(),
        Boundaries::ForeignWords { little_endian, .. } => {
            let way = if little_endian { "are little-endian" } else { "count in another way" };
            format!("record words are present, but they {way}, unlike IBM's; copy the file again with its own")
        }
        Boundaries::EndToEnd => "record words are absent, and the records lie end to end; copy the file again with its record words".into(),
    })
}

fn slack(reading: &Reading) -> Option<String> {
    let length = reading.plan.longest();
    reading.slack.map(|more| match more {
        true => format!("the data has extra slack bytes, which align every binary item and make a record {length} bytes; give --align every"),
        false => format!("slack bytes are missing from the data, which makes a record {length} bytes; give --align nothing"),
    })
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.", self.findings.join(".\nAlso, "))?;
        self.evidence.iter().try_for_each(|evidence| write!(f, "\n{evidence}"))
    }
}
