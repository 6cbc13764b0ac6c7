//! The interval timer: the word at location 80, which counts down 300 times a second in bit 23.

use crate::{Address, Nanoseconds};

pub(crate) const LOCATION: Address = Address::new(80);
/// What a tick takes from the word.
const STEP: u32 = 1 << 8;
/// Three ticks take exactly this many nanoseconds.
const THREE_TICKS: u64 = 10_000_000;

/// How many ticks there have been from power-on up to and including `time`.
pub(crate) fn ticks_by(time: Nanoseconds) -> u64 {
    time.0 / THREE_TICKS * 3 + time.0 % THREE_TICKS * 3 / THREE_TICKS
}

/// When tick `number` falls.
pub(crate) fn time_of(number: u64) -> Nanoseconds {
    Nanoseconds(THREE_TICKS) * (number / 3) + Nanoseconds((number % 3 * THREE_TICKS).div_ceil(3))
}

/// How many ticks it takes `word` to pass from zero or more to less than zero, which interrupts.
pub(crate) fn ticks_to_expire(word: u32) -> u64 {
    u64::from(word / STEP) + 1
}

/// `word`, after some ticks.
pub(crate) fn count_down(word: u32, ticks: u64) -> u32 {
    word.wrapping_sub((ticks as u32).wrapping_mul(STEP))
}
