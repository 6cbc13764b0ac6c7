//! Holding the simulated clock to the wall clock.

use std::time::Duration;

use s360_cpu::Nanoseconds;

/// A speed, as a multiple of the real machine's, kept from some moment on.
///
/// The wall clock is handed in, as the time since any one moment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pace {
    multiple: f64,
    wall: Duration,
    simulated: Nanoseconds,
}

impl Pace {
    /// The most wall time that is made up for after the machine has been held back, in seconds.
    const LONGEST_SPURT: f64 = 0.25;

    /// A pace that starts when the simulated clock shows `now`, and the wall clock `wall`.
    pub(crate) fn new(multiple: f64, now: Nanoseconds, wall: Duration) -> Self {
        Self { multiple, wall, simulated: now }
    }

    /// How far a machine whose clock shows `now` may run. One that has fallen behind, because it was
    /// stopped or the host is slow, does not race to catch up.
    pub(crate) fn allowed(&mut self, now: Nanoseconds, wall: Duration) -> Nanoseconds {
        let due = self.simulated + self.simulated_in(wall.saturating_sub(self.wall).as_secs_f64());
        if due > now + self.simulated_in(Self::LONGEST_SPURT) {
            *self = Self::new(self.multiple, now, wall);
            return now + self.simulated_in(Self::LONGEST_SPURT / 10.0);
        }
        due
    }

    fn simulated_in(&self, seconds: f64) -> Nanoseconds {
        Nanoseconds((seconds * self.multiple * 1e9) as u64)
    }
}
