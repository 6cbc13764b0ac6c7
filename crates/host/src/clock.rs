//! The wall clock.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use chrono::{Datelike, Local, Timelike};

/// The time since the first call. It never goes back, whatever is done to the host's time of day.
pub fn wall_clock() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

/// The year, month and day in the host's time zone, and the hours, minutes and seconds.
pub fn local_time() -> ([u16; 3], [u8; 3]) {
    let now = Local::now();
    let day = [now.year() as u16, now.month() as u16, now.day() as u16];
    (day, [now.hour(), now.minute(), now.second()].map(|part| part as u8))
}
