//! Where the simulated time goes. While a profile is taken, instructions are executed singly.

use std::ops::Range;

use super::Cpu;
use crate::{Address, Nanoseconds};

/// The time of the instruction at one address.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sample {
    /// Where the instruction is.
    pub address: Address,
    /// How often it was executed.
    pub executions: u64,
    /// Its own time.
    pub time: Nanoseconds,
    /// The time of instructions outside the profiled ranges that ran after it and before any other inside
    /// them: mostly, of the routines that it called.
    pub time_outside: Nanoseconds,
}

pub(super) struct Profile {
    ranges: Vec<Range<u32>>,
    key: u8,
    samples: Vec<Sample>,
    /// For each halfword up to the end of the ranges, one more than the index of its sample, or zero.
    positions: Vec<u32>,
    latest: Option<usize>,
}

impl Profile {
    pub(super) fn record(&mut self, address: Address, key: u8, time: Nanoseconds) {
        let is_inside = || self.ranges.iter().any(|range| range.contains(&address.get()));
        if key != self.key && is_inside() {
            self.latest = None;
            return;
        }
        let mut beyond_the_ranges = 0;
        let position = self.positions.get_mut(address.index() / 2).unwrap_or(&mut beyond_the_ranges);
        if *position == 0 && is_inside() {
            self.samples.push(Sample { address, ..Sample::default() });
            *position = self.samples.len() as u32;
        }
        if let Some(index) = (*position as usize).checked_sub(1) {
            self.samples[index].executions += 1;
            self.samples[index].time += time;
            self.latest = Some(index);
        } else if let Some(index) = self.latest {
            self.samples[index].time_outside += time;
        }
    }
}

impl Cpu {
    /// Starts a new profile of the instructions in these ranges of addresses. What runs there under another
    /// protection key is taking turns with the program for that storage, and is not counted.
    pub fn start_profile(&mut self, ranges: Vec<Range<u32>>, key: u8) {
        let end = ranges.iter().map(|range| range.end.min(Address::SPACE)).max().unwrap_or(0);
        let positions = vec![0; end.div_ceil(2) as usize];
        self.profile = Some(Profile { ranges, key, samples: Vec::new(), positions, latest: None });
    }

    /// Ends the profile, and gives its samples in the order of their addresses.
    pub fn take_profile(&mut self) -> Vec<Sample> {
        let mut samples = self.profile.take().map(|profile| profile.samples).unwrap_or_default();
        samples.sort_by_key(|sample| sample.address);
        samples
    }
}
