//! The wall clock.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

/// The time since the first call. It never goes back, whatever is done to the host's time of day.
pub fn wall_clock() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}
