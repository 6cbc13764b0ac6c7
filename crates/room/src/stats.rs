//! Where the simulated time went.

use std::fmt;

use s360_cpu::{Model, Nanoseconds};
use s360_machine::{DeviceAddress, DeviceType, Machine, Usage};

/// The work of a machine since power-on. It displays as a table, and then the two totals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stats {
    model: Model,
    instructions: u64,
    elapsed: Nanoseconds,
    waited: Nanoseconds,
    /// The devices that were used. They work at the same time as the processor and as each other.
    devices: Vec<(DeviceAddress, DeviceType, Usage)>,
}

impl Stats {
    pub(crate) fn of(machine: &Machine) -> Self {
        let cpu = machine.cpu();
        let devices =
            machine.devices().map(|(address, device)| (address, device.kind(), machine.usage(address)));
        Self {
            model: cpu.model(),
            instructions: cpu.instructions(),
            elapsed: cpu.now(),
            waited: cpu.waited(),
            devices: devices.filter(|(.., usage)| usage.commands > 0).collect(),
        }
    }

    fn row(&self, name: &str, time: Nanoseconds) -> String {
        let share = 100.0 * time.0 as f64 / self.elapsed.0.max(1) as f64;
        format!("{name:<24}{:>12.3}{share:>7.1}%", time.as_secs_f64())
    }
}

impl fmt::Display for Stats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{:<24}{:>12}{:>8}{:>10}",
            format!("Model {}", self.model),
            "seconds",
            "share",
            "commands"
        )?;
        writeln!(f, "{}", self.row("processor", self.elapsed - self.waited))?;
        writeln!(f, "{}", self.row("wait", self.waited))?;
        for (address, kind, usage) in &self.devices {
            let row = self.row(&format!("{address} {kind:<5} {}", kind.noun()), usage.busy.min(self.elapsed));
            writeln!(f, "{row}{:>10}", usage.commands)?;
        }
        writeln!(f, "instructions {}", self.instructions)?;
        write!(f, "simulated-seconds {:.6}", self.elapsed.as_secs_f64())
    }
}
