//! A machine as plain data, for snapshots.
//!
//! These types are the format: their fields and variants, in their order. The working types are free to
//! change, and whatever is read back is checked before a machine is made of it.

mod device;
mod unit;

use s360_cpu::{Cpu, CpuState, Nanoseconds, StateError};
use serde::{Deserialize, Serialize};

pub use self::device::SavedCards;
use self::unit::SavedUnit;
use crate::address::DeviceAddress;
use crate::machine::{Machine, State};

/// Everything that a machine's future depends on, apart from its volumes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SavedMachine {
    cpu: CpuState,
    state: SavedState,
    polling_since: u64,
    units: Vec<SavedUnit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum SavedState {
    Reset,
    Loading(u16),
    Operating,
}

/// Why saved data makes no machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RestoreError {
    /// The processor's part cannot be taken up.
    #[error(transparent)]
    Processor(#[from] StateError),
    /// No machine could have had this part.
    #[error("{0} is impossible")]
    Part(&'static str),
}

impl Machine {
    /// The machine as it is at this instant, I/O under way included.
    pub fn save(&self) -> SavedMachine {
        SavedMachine {
            cpu: self.cpu.state(),
            state: match self.state {
                State::Reset => SavedState::Reset,
                State::Loading(device) => SavedState::Loading(device.bits()),
                State::Operating => SavedState::Operating,
            },
            polling_since: self.polling_since.0,
            units: self.channels.units.iter().map(SavedUnit::of).collect(),
        }
    }

    /// A machine that goes on from where one was saved.
    pub fn from_saved(saved: &SavedMachine) -> Result<Self, RestoreError> {
        let mut machine = Self::new(Cpu::from_state(&saved.cpu)?);
        let now = machine.cpu.now();
        count(machine.cpu.instructions())?;
        ensure(now < Nanoseconds::MAX / 2 && saved.polling_since <= now.0, "the clock")?;
        machine.polling_since = Nanoseconds(saved.polling_since);
        machine.state = match saved.state {
            SavedState::Reset => State::Reset,
            SavedState::Loading(device) => State::Loading(DeviceAddress::new(device)),
            SavedState::Operating => State::Operating,
        };
        for unit in &saved.units {
            let unit = unit.restore()?;
            ensure(unit.due().is_none_or(|due| due >= now), "the time of a device's event")?;
            ensure(machine.channels.install(unit), "a second device at one address")?;
        }
        Ok(machine)
    }
}

fn ensure(possible: bool, part: &'static str) -> Result<(), RestoreError> {
    possible.then_some(()).ok_or(RestoreError::Part(part))
}

/// A count that no run could reach is refused, so that counting on cannot overflow.
fn count(number: u64) -> Result<u64, RestoreError> {
    ensure(number < 1 << 52, "a count").map(|()| number)
}
