//! Feeds mutated inputs to one part of s360 until it panics, hangs, or the time is up.
//!
//!     cargo run --profile fuzz -p s360-fuzz -- assembler --seconds 60
//!
//! Each input is saved before it is tried, so even an abort leaves it behind. Make a finding a test.
#![allow(
    clippy::disallowed_macros,
    clippy::disallowed_methods,
    clippy::disallowed_types,
    reason = "a tool runs on the host"
)]

mod mutate;
mod targets;

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{fs, thread};

use anyhow::{Context, Result, bail};
use clap::Parser;
use clap::builder::PossibleValuesParser;

use crate::mutate::Mutator;
use crate::targets::{TARGETS, Target};

/// The stack of a main thread on Windows, the smallest that the product meets.
const STACK: usize = 1 << 20;

#[derive(Parser)]
#[command(about)]
struct Args {
    #[arg(value_parser = PossibleValuesParser::new(TARGETS.iter().map(|target| target.name)))]
    target: String,

    /// Try this input alone
    replay: Option<PathBuf>,

    /// How long to go on
    #[arg(long, default_value_t = 60)]
    seconds: u64,

    /// The same seed gives the same inputs
    #[arg(long, default_value_t = 0)]
    seed: u64,

    /// The seconds after which one input counts as a hang
    #[arg(long, default_value_t = 10)]
    patience: u64,
}

fn main() -> Result<()> {
    let args = Args::parse();
    let target = TARGETS.iter().find(|target| target.name == args.target).context("no such target")?;
    if let Some(path) = &args.replay {
        (target.run)(&fs::read(path)?);
        return Ok(());
    }
    let saved = repository("target").join(format!("fuzz-{}.input", target.name));
    fs::create_dir_all(repository("target"))?;
    println!("the input in hand is {}", saved.display());
    println!("{} inputs, no finding", fuzz(target, &args, &saved)?);
    Ok(fs::remove_file(saved)?)
}

/// Gives the number of inputs tried.
fn fuzz(target: &'static Target, args: &Args, saved: &Path) -> Result<u64> {
    let (inputs, queue) = mpsc::channel::<Vec<u8>>();
    let (done, finished) = mpsc::channel();
    thread::Builder::new().stack_size(STACK).spawn(move || {
        queue.iter().try_for_each(|input| {
            (target.run)(&input);
            done.send(())
        })
    })?;
    let mut file = fs::File::create(saved)?;
    let mut mutator = Mutator::new((target.seeds)(), args.seed);
    let (start, mut count) = (Instant::now(), 0);
    while count == 0 || start.elapsed().as_secs() < args.seconds {
        let input = mutator.next_input();
        file.rewind()?;
        file.write_all(&input)?;
        file.set_len(input.len() as u64)?;
        inputs.send(input)?;
        count += 1;
        match finished.recv_timeout(Duration::from_secs(args.patience)) {
            Ok(()) => {}
            Err(RecvTimeoutError::Timeout) => bail!("input {count} hangs"),
            Err(RecvTimeoutError::Disconnected) => bail!("input {count} panics"),
        }
    }
    Ok(count)
}

/// A path from the root of the repository.
fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_target_has_seeds_and_survives_a_few_inputs() {
        for target in TARGETS {
            let seeds = (target.seeds)();
            assert!(!seeds.is_empty(), "{}", target.name);
            let mut mutator = Mutator::new(seeds, 0);
            for _ in 0..20 {
                (target.run)(&mutator.next_input());
            }
        }
    }
}
