//! A unit as it is saved: its subchannel, the command under way and its pending status.

use s360_cpu::{Address, Nanoseconds};
use serde::{Deserialize, Serialize};

use super::device::SavedDevice;
use super::{RestoreError, count};
use crate::address::DeviceAddress;
use crate::channel::ccw::Ccw;
use crate::channel::program::Program;
use crate::channel::unit::{Activity, Subchannel, Unit, Usage};
use crate::device::{Motion, Outcome};
use crate::status::{ChannelStatus, Csw, Sense, UnitStatus};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct SavedUnit {
    address: u16,
    device: SavedDevice,
    subchannel: SavedSubchannel,
    activity: SavedActivity,
    sense: u16,
    stacked: u8,
    status_time: u64,
    owes_control_unit_end: bool,
    commands: u64,
    busy: u64,
}

/// A CCW and a CSW are kept as they stand in storage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum SavedSubchannel {
    Available,
    Working { key: u8, next: u32, ccw: [u8; 8], status: u8, halted: bool },
    InterruptionPending([u8; 8]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum SavedActivity {
    Idle,
    Approaching { until: u64 },
    AwaitingOperator,
    Transferring { until: u64, outcome: SavedOutcome, motion: Option<SavedMotion> },
    Moving { until: u64, outcome: SavedOutcome, holds_control_unit: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct SavedMotion {
    time: u64,
    outcome: SavedOutcome,
    holds_control_unit: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct SavedOutcome {
    status: u8,
    sense: u16,
}

impl SavedUnit {
    pub(super) fn of(unit: &Unit) -> Self {
        Self {
            address: unit.address.bits(),
            device: SavedDevice::of(&unit.device),
            subchannel: SavedSubchannel::of(&unit.subchannel),
            activity: SavedActivity::of(unit.activity),
            sense: unit.sense.bits(),
            stacked: unit.stacked.bits(),
            status_time: unit.status_time.0,
            owes_control_unit_end: unit.owes_control_unit_end,
            commands: unit.usage.commands,
            busy: unit.usage.busy.0,
        }
    }

    pub(super) fn restore(&self) -> Result<Unit, RestoreError> {
        Ok(Unit {
            address: DeviceAddress::new(self.address),
            device: self.device.restore()?,
            subchannel: self.subchannel.restore(),
            activity: self.activity.restore(),
            sense: Sense::from_bits_retain(self.sense),
            stacked: UnitStatus::from_bits_retain(self.stacked),
            status_time: Nanoseconds(self.status_time),
            owes_control_unit_end: self.owes_control_unit_end,
            usage: Usage { commands: count(self.commands)?, busy: Nanoseconds(self.busy) },
        })
    }
}

impl SavedSubchannel {
    fn of(subchannel: &Subchannel) -> Self {
        match *subchannel {
            Subchannel::Available => Self::Available,
            Subchannel::Working(Program { key, next, ccw, status, halted }) => {
                Self::Working { key, next, ccw: ccw.to_bytes(), status: status.bits(), halted }
            }
            Subchannel::InterruptionPending(csw) => Self::InterruptionPending(csw.to_bytes()),
        }
    }

    fn restore(self) -> Subchannel {
        match self {
            Self::Available => Subchannel::Available,
            Self::Working { key, next, ccw, status, halted } => Subchannel::Working(Program {
                key: key % 16,
                next: next.min(Address::SPACE),
                ccw: Ccw::from_bytes(ccw),
                status: ChannelStatus::from_bits_retain(status),
                halted,
            }),
            Self::InterruptionPending(csw) => Subchannel::InterruptionPending(Csw::from_bytes(csw)),
        }
    }
}

impl SavedActivity {
    fn of(activity: Activity) -> Self {
        match activity {
            Activity::Idle => Self::Idle,
            Activity::Approaching { until } => Self::Approaching { until: until.0 },
            Activity::AwaitingOperator => Self::AwaitingOperator,
            Activity::Transferring { until, outcome, motion } => {
                Self::Transferring { until: until.0, outcome: outcome.into(), motion: motion.map(Into::into) }
            }
            Activity::Moving { until, outcome, holds_control_unit } => {
                Self::Moving { until: until.0, outcome: outcome.into(), holds_control_unit }
            }
        }
    }

    fn restore(self) -> Activity {
        match self {
            Self::Idle => Activity::Idle,
            Self::Approaching { until } => Activity::Approaching { until: Nanoseconds(until) },
            Self::AwaitingOperator => Activity::AwaitingOperator,
            Self::Transferring { until, outcome, motion } => Activity::Transferring {
                until: Nanoseconds(until),
                outcome: outcome.into(),
                motion: motion.map(Into::into),
            },
            Self::Moving { until, outcome, holds_control_unit } => {
                Activity::Moving { until: Nanoseconds(until), outcome: outcome.into(), holds_control_unit }
            }
        }
    }
}

impl From<Motion> for SavedMotion {
    fn from(Motion { time, outcome, holds_control_unit }: Motion) -> Self {
        Self { time: time.0, outcome: outcome.into(), holds_control_unit }
    }
}

impl From<SavedMotion> for Motion {
    fn from(SavedMotion { time, outcome, holds_control_unit }: SavedMotion) -> Self {
        Self { time: Nanoseconds(time), outcome: outcome.into(), holds_control_unit }
    }
}

impl From<Outcome> for SavedOutcome {
    fn from(Outcome { status, sense }: Outcome) -> Self {
        Self { status: status.bits(), sense: sense.bits() }
    }
}

impl From<SavedOutcome> for Outcome {
    fn from(SavedOutcome { status, sense }: SavedOutcome) -> Self {
        Self { status: UnitStatus::from_bits_retain(status), sense: Sense::from_bits_retain(sense) }
    }
}
