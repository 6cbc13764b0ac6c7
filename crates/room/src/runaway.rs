//! Telling a runaway from a long job.

use std::time::Duration;

use s360_cpu::{Cpu, Nanoseconds};

/// A longer pause between two turns is taken for the user's, as in the debugger, and counts only this much.
const LONGEST_TURN: Duration = Duration::from_secs(1);

/// The host's time, less what went in waiting for the user, that any job may have.
const LEAST_TIME: Duration = Duration::from_secs(45);
/// What a job may have that stays within the counts, as one does that loops on the host's files or is traced.
const MOST_TIME: Duration = Duration::from_secs(70);

/// A job is a runaway when it has had its share of the host's time and is past one of these counts. With both
/// of them it is one after a somewhat longer time, whatever it has done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Runaway {
    /// Instructions executed.
    pub instructions: Option<u64>,
    /// Simulated time.
    pub time: Option<Nanoseconds>,
}

impl Runaway {
    /// More than a job of 1966 would have been given.
    pub const JOB: Self =
        Self { instructions: Some(4_000_000_000), time: Some(Nanoseconds::from_millis(24 * 60 * 60 * 1000)) };

    pub(crate) fn is_met(self, cpu: &Cpu, worked: Duration) -> bool {
        let is_past_count = self.instructions.is_some_and(|most| cpu.instructions() >= most)
            || self.time.is_some_and(|most| cpu.now() >= most);
        let has_both = self.instructions.is_some() && self.time.is_some();
        is_past_count && worked >= LEAST_TIME || has_both && worked >= MOST_TIME
    }
}

/// Sums the host's time over the turns of a run loop.
#[derive(Debug, Default)]
pub(crate) struct Stopwatch {
    last_turn: Option<Duration>,
    worked: Duration,
}

impl Stopwatch {
    /// The time worked, when a turn begins at `wall`.
    pub(crate) fn turn(&mut self, wall: Duration) -> Duration {
        if let Some(last) = self.last_turn.replace(wall) {
            self.worked += wall.saturating_sub(last).min(LONGEST_TURN);
        }
        self.worked
    }

    /// Counts nothing until the next turn.
    pub(crate) fn pause(&mut self) {
        self.last_turn = None;
    }
}
