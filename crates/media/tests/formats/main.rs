//! Each format through the crate's public face: round trips, stored images, and damage.
#![cfg(test)]
#![allow(
    clippy::disallowed_methods,
    clippy::disallowed_types,
    reason = "the formats are tested on host files"
)]

mod decks;
mod packs;
mod printouts;
mod tapes;
mod volumes;

use proptest::test_runner::{Config, RngSeed};

/// A few cases, and the same ones each time.
fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(360), failure_persistence: None, ..Config::default() }
}

fn ebcdic(text: &str) -> Vec<u8> {
    s360_codes::CodePage::CP037.encode_str(text).unwrap()
}
