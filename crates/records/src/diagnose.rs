//! Finding why data does not fit its description, by reading a sample of it in other ways.

mod cause;
mod reading;

pub use cause::Cause;
use reading::{Boundaries, Reading, Repair, Score};
use s360_media::Framing;

use crate::{Plan, Settings};

/// How much longer than its description a record is looked for.
const LONGEST_EXCESS: usize = 4096;
/// The share of flawed records that a wrong length leads to, at least.
const MOST: f64 = 0.4;
/// Bounds the lengths tried, times that of the description.
const SEARCHED_BYTES: usize = 16 << 20;

/// The start of some data, as it lies in a plain file.
#[derive(Clone, Copy, Debug)]
pub struct Sample<'a> {
    /// The bytes.
    pub bytes: &'a [u8],
    /// The length of all the data, if that is known.
    pub total: Option<u64>,
    /// How its records are said to lie.
    pub framing: Framing,
}

impl Sample<'_> {
    /// How many bytes are worth passing, for records of some length.
    pub fn size_for(longest: usize) -> usize {
        longest.saturating_mul(8).clamp(1 << 16, 1 << 24)
    }
}

/// The likely cause of a sample's flaws, if some other reading is nearly free of them.
/// `realigned` gives plans of the same description with no item aligned, and with every one.
pub fn diagnose(
    sample: Sample,
    settings: Settings,
    plan: &Plan,
    realigned: impl FnOnce() -> [Option<Plan>; 2],
) -> Option<Cause> {
    let given =
        Reading { repair: Repair::None, boundaries: Boundaries::Framed(sample.framing), plan, slack: None };
    let score = |reading: &Reading, limit: f64| {
        reading.score(&reading.repair.apply(sample.bytes, settings.page), sample, settings, limit)
    };
    let before = score(&given, 1.0).filter(|score| score.flawed > 0)?;
    let realigned = realigned();
    let plans: Vec<_> = std::iter::once((plan, None))
        .chain(
            realigned
                .iter()
                .zip([false, true])
                .filter_map(|(other, more)| Some((other.as_ref()?, Some(more)))),
        )
        .collect();
    let mut best: Option<(Reading, Score)> = None;
    for repair in Repair::suggested_by(sample.bytes) {
        let bytes = repair.apply(sample.bytes, settings.page);
        for reading in candidates(repair, sample, &plans, before) {
            let limit = best.as_ref().map_or(before.rate() / 4.0, |(_, score)| score.rate());
            let better = |score: &Score| score.rate() < limit || best.is_none() && score.rate() <= limit;
            best = reading
                .score(&bytes, sample, settings, limit)
                .filter(better)
                .map(|score| (reading, score))
                .or(best);
            if best.as_ref().is_some_and(|(_, score)| score.flawed == 0) {
                return best.map(|(reading, after)| Cause::new(&given, before, &reading, after));
            }
        }
    }
    best.map(|(reading, after)| Cause::new(&given, before, &reading, after))
        .or_else(|| Cause::of_length(sample, before))
}

/// Readings to try, the most telling first.
fn candidates<'a>(
    repair: Repair,
    sample: Sample,
    plans: &[(&'a Plan, Option<bool>)],
    before: Score,
) -> Vec<Reading<'a>> {
    let mut readings = Vec::new();
    let given = if let Framing::Fixed(length) = sample.framing { Some(length) } else { None };
    for &(plan, slack) in plans {
        let own = given.filter(|_| slack.is_none()).unwrap_or(plan.longest());
        let mut cuttings = vec![Boundaries::Framed(sample.framing), Boundaries::Framed(Framing::Fixed(own))];
        cuttings.extend([Framing::BlockWords, Framing::RecordWords].map(Boundaries::Framed));
        cuttings.extend(Boundaries::FOREIGN_WORDS);
        cuttings.extend(Boundaries::line_ends(own));
        cuttings.push(Boundaries::EndToEnd);
        readings.extend(cuttings.into_iter().map(|boundaries| Reading { repair, boundaries, plan, slack }));
    }
    // A wrong length spoils most records. A few flaws would seem cured by any length that steps over them.
    if repair == Repair::None && !before.only_ends_short() && before.rate() > MOST {
        let lengths = |&(plan, slack): &(&'a Plan, Option<bool>)| {
            let own = plan.longest();
            let excess = if slack.is_some() { 8 } else { LONGEST_EXCESS };
            let mut lengths: Vec<_> =
                (if slack.is_some() { own } else { own.div_ceil(2) }..=own + excess).collect();
            lengths.sort_by_key(|length| length.abs_diff(own));
            lengths.truncate(SEARCHED_BYTES / own.max(1));
            lengths.into_iter().map(move |length| Reading {
                repair,
                boundaries: Boundaries::Length(length),
                plan,
                slack,
            })
        };
        readings.extend(plans.iter().flat_map(lengths));
    }
    readings
}
