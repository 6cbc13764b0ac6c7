//! Runs seeded random instructions on our processor and on Hercules, and compares all that they leave.
//!
//!     cargo run --release -p s360-differential -- --cases 1000000
//!
//! `hercules` must be on the path. A difference that no rule in `verdict` settles is shown, and fails the run.
#![allow(
    clippy::disallowed_macros,
    clippy::disallowed_methods,
    clippy::disallowed_types,
    reason = "a tool runs on the host"
)]

mod batch;
mod case;
mod generate;
mod hercules;
mod values;
mod verdict;

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use clap::Parser;
use fastrand::Rng;

use crate::batch::Batch;
use crate::hercules::Hercules;
use crate::verdict::Verdict;

/// How many unsettled differences are shown for one operation.
const SHOWN: usize = 2;

#[derive(Parser)]
#[command(about)]
struct Args {
    /// How many instructions to try
    #[arg(long, default_value_t = 1_000_000)]
    cases: usize,

    /// The same seed gives the same instructions
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

fn main() -> Result<()> {
    let args = Args::parse();
    let (mut random, mut hercules) = (Rng::with_seed(args.seed), Hercules::start()?);
    let (mut verdicts, mut unsettled) = (BTreeMap::<Verdict, usize>::new(), BTreeMap::<_, usize>::new());
    let mut exceptions = 0;
    for done in (0..args.cases).step_by(Batch::CAPACITY) {
        let batch = Batch::generate(&mut random, Batch::CAPACITY.min(args.cases - done))?;
        let (ours, theirs) = (batch.run()?, hercules.run(batch.image())?);
        for case in batch.cases() {
            let (ours, theirs) = (case.result_in(&ours), case.result_in(&theirs));
            let verdict = Verdict::of(case, &ours, &theirs);
            *verdicts.entry(verdict).or_default() += 1;
            exceptions += usize::from(ours.exception().is_some());
            if verdict == Verdict::Unsettled {
                let count = unsettled.entry(case.instruction.opcode).or_default();
                *count += 1;
                if *count <= SHOWN {
                    println!("{}", case.describe(&ours, &theirs));
                }
            }
        }
    }
    println!("{:9} instructions, of which {exceptions} ended in a program interruption", args.cases);
    for (verdict, count) in &verdicts {
        println!("{count:9} {verdict}");
    }
    ensure!(unsettled.is_empty(), "unsettled differences: {unsettled:?}");
    Ok(())
}
