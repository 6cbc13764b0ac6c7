//! An image of storage that holds the driver and as many cases as fit.

use anyhow::{Result, ensure};
use fastrand::Rng;
use s360_asm::{Options, assemble};
use s360_cpu::{Address, Cpu, Exit, Model, Nanoseconds};
use s360_source::{NoLibrary, Sources};

use crate::case::{Case, RECORD_LENGTH};
use crate::generate::generate;

/// The size of both machines' storage.
pub(crate) const STORAGE: usize = 8 << 20;
/// Where the driver finds the first record, their length, and their end.
const PARAMETERS: usize = 0x200;
const FIRST_RECORD: usize = 0x1000;

pub(crate) struct Batch {
    cases: Vec<Case>,
    image: Vec<u8>,
}

impl Batch {
    pub(crate) const CAPACITY: usize = (STORAGE - FIRST_RECORD) / RECORD_LENGTH;

    pub(crate) fn generate(random: &mut Rng, count: usize) -> Result<Self> {
        let address = |index| (FIRST_RECORD + index * RECORD_LENGTH) as u32;
        let cases: Vec<_> = (0..count).map(|index| generate(random, address(index))).collect();
        let mut image = driver()?;
        let parameters = [address(0), RECORD_LENGTH as u32, address(count)].map(u32::to_be_bytes).concat();
        image[PARAMETERS..][..parameters.len()].copy_from_slice(&parameters);
        for case in &cases {
            image.extend(&case.record.0);
        }
        Ok(Self { cases, image })
    }

    pub(crate) fn cases(&self) -> &[Case] {
        &self.cases
    }

    pub(crate) fn image(&self) -> &[u8] {
        &self.image
    }

    /// The storage that our processor leaves.
    pub(crate) fn run(&self) -> Result<Vec<u8>> {
        let mut cpu = Cpu::new(Model::M65, STORAGE as u32)?;
        cpu.store(0, Address::new(0), &self.image)?;
        cpu.load_initial_psw();
        let exit = cpu.run(Nanoseconds::from_millis(60_000));
        ensure!(exit == Exit::Wait, "the driver stopped with {exit:?} at PSW {}", cpu.psw());
        Ok(cpu.storage().bytes().to_vec())
    }
}

/// The storage below the first record.
fn driver() -> Result<Vec<u8>> {
    let mut sources = Sources::new();
    let file = sources.add("driver.asm", include_str!("driver.asm"));
    let assembly = assemble(&mut sources, file, &NoLibrary, &Options::default());
    ensure!(assembly.diagnostics.is_empty(), "the driver does not assemble: {:?}", assembly.diagnostics);
    let mut image = vec![0; FIRST_RECORD];
    for text in assembly.module.text {
        image[text.location.address as usize..][..text.bytes.len()].copy_from_slice(&text.bytes);
    }
    Ok(image)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_driver_runs_every_case_and_most_complete() {
        let batch = Batch::generate(&mut Rng::with_seed(0), 1000).unwrap();
        let storage = batch.run().unwrap();
        let results: Vec<_> = batch.cases().iter().map(|case| case.result_in(&storage)).collect();
        assert!(results.iter().all(|result| result.old_psw().interruption_code != 0));
        assert!(results.iter().filter(|result| result.exception().is_none()).count() > 700);
    }
}
