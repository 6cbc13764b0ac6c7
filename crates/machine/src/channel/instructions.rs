//! START I/O, TEST I/O, HALT I/O and TEST CHANNEL: each answers from the states of the channel, the
//! subchannel, the control unit and the device, in that order.

use s360_cpu::{Nanoseconds, Storage};

use super::Channels;
use super::program::Program;
use super::unit::{Subchannel, Unit};
use crate::address::DeviceAddress;
use crate::host::Host;
use crate::status::{Csw, Sense, UnitStatus};

const CAW: usize = 72;
const CONTROL_UNIT_BUSY: UnitStatus = UnitStatus::BUSY.union(UnitStatus::STATUS_MODIFIER);

/// What an I/O instruction found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// Condition code 0: available, or started.
    Available,
    /// Condition code 1, with the whole CSW stored.
    Csw(Csw),
    /// Condition code 1, with only the CSW's two status bytes stored.
    Status(Csw),
    /// Condition code 1 from TEST CHANNEL.
    InterruptionPending,
    /// Condition code 2.
    Busy,
    /// Condition code 3.
    NotOperational,
}

impl Answer {
    /// Whether a test that got this answer has changed nothing, so that the next will get it too.
    pub(crate) fn would_repeat(self) -> bool {
        match self {
            Self::Csw(csw) => {
                csw.unit.contains(UnitStatus::BUSY) || csw == Csw::of_unit(UnitStatus::UNIT_CHECK)
            }
            _ => true,
        }
    }

    pub(crate) fn condition_code(self) -> u8 {
        match self {
            Self::Available => 0,
            Self::Csw(_) | Self::Status(_) | Self::InterruptionPending => 1,
            Self::Busy => 2,
            Self::NotOperational => 3,
        }
    }
}

impl Channels {
    pub(crate) fn start_io(&mut self, storage: &Storage, host: &mut Host<'_>) -> Answer {
        let address = host.device;
        if self.occupant(address).is_some() {
            return Answer::Busy;
        }
        if self.interrogate_control_unit(address) {
            return Answer::Status(Csw::of_unit(CONTROL_UNIT_BUSY));
        }
        let Some(unit) = self.unit_mut(address) else { return Answer::NotOperational };
        let caw = storage.bytes()[CAW..].first_chunk().copied().map_or(0, u32::from_be_bytes);
        let program = Program::from_caw(caw, storage);
        if program.has_failed() {
            return Answer::Status(program.csw(UnitStatus::empty()));
        }
        if !unit.is_idle() || !unit.stacked.is_empty() {
            return Answer::Status(Csw::of_unit(UnitStatus::BUSY | std::mem::take(&mut unit.stacked)));
        }
        unit.start(program, host).map_or(Answer::Available, Answer::Status)
    }

    pub(crate) fn test_io(&mut self, address: DeviceAddress) -> Answer {
        if self.occupant(address).is_some() {
            let Some(unit) = self.unit_mut(address) else { return Answer::Busy };
            let Subchannel::InterruptionPending(csw) = unit.subchannel else { return Answer::Busy };
            unit.subchannel = Subchannel::Available;
            return Answer::Csw(csw);
        }
        if self.interrogate_control_unit(address) {
            return Answer::Csw(Csw::of_unit(CONTROL_UNIT_BUSY));
        }
        let Some(unit) = self.unit_mut(address) else { return Answer::NotOperational };
        let status = if !unit.stacked.is_empty() {
            std::mem::take(&mut unit.stacked)
        } else if !unit.is_idle() {
            UnitStatus::BUSY
        } else if !unit.device.mechanism().is_ready() {
            unit.sense |= Sense::INTERVENTION_REQUIRED;
            UnitStatus::UNIT_CHECK
        } else {
            return Answer::Available;
        };
        Answer::Csw(Csw::of_unit(status))
    }

    /// On a selector channel this halts whichever device is working.
    pub(crate) fn halt_io(&mut self, address: DeviceAddress, now: Nanoseconds) -> Answer {
        let halted = Answer::Status(Csw::default());
        let occupant = self.occupant(address).map(|unit| unit.address);
        if let Some(unit) = occupant.and_then(|occupant| self.unit_mut(occupant)) {
            if matches!(unit.subchannel, Subchannel::InterruptionPending(_)) {
                return Answer::Available;
            }
            unit.halt(now);
            return if address.is_on_selector() { Answer::Busy } else { halted };
        }
        if self.interrogate_control_unit(address) {
            return Answer::Status(Csw::of_unit(CONTROL_UNIT_BUSY));
        }
        self.unit(address).map_or(Answer::NotOperational, |_| halted)
    }

    /// The multiplexer is always installed, and a selector channel when it has a device.
    pub(crate) fn test_channel(&self, address: DeviceAddress) -> Answer {
        let is_working = |unit: &Unit| matches!(unit.subchannel, Subchannel::Working(_));
        let has_ended = |unit: &Unit| matches!(unit.subchannel, Subchannel::InterruptionPending(_));
        if !address.is_on_selector() {
            Answer::Available
        } else if self.on_channel(address).next().is_none() {
            Answer::NotOperational
        } else if self.on_channel(address).any(is_working) {
            Answer::Busy
        } else if self.on_channel(address).any(|unit| has_ended(unit) || self.can_interrupt(unit)) {
            Answer::InterruptionPending
        } else {
            Answer::Available
        }
    }

    /// Whether a device's control unit is busy. If so, it will say when it is free.
    fn interrogate_control_unit(&mut self, address: DeviceAddress) -> bool {
        let Some(kind) = self.unit(address).map(|unit| unit.device.kind()) else { return false };
        let holder = self.units.iter_mut().find(|unit| {
            kind.shares_control_unit()
                && unit.device.kind() == kind
                && unit.address.control_unit() == address.control_unit()
                && unit.holds_control_unit()
        });
        holder.map(|unit| unit.owes_control_unit_end = true).is_some()
    }
}
