//! The multiplexer channel and the selector channels: their units, the events that are due, and the
//! interruptions that are pending.
//!
//! The multiplexer has a subchannel for each device. A selector channel has one for all, so it is
//! busy while any of its units works or holds the status that ended a program.

pub(crate) mod ccw;
pub(crate) mod instructions;
pub(crate) mod program;
pub(crate) mod transfer;
pub(crate) mod unit;

use s360_cpu::Nanoseconds;

use self::unit::{Subchannel, Unit};
use crate::address::DeviceAddress;
use crate::status::Csw;

#[derive(Clone, Debug, Default)]
pub(crate) struct Channels {
    /// In order of address.
    pub(crate) units: Vec<Unit>,
}

impl Channels {
    /// Adds a unit, unless its address is taken.
    pub(crate) fn install(&mut self, unit: Unit) -> bool {
        let place = self.units.binary_search_by_key(&unit.address, |unit| unit.address);
        place.map_err(|index| self.units.insert(index, unit)).is_err()
    }

    pub(crate) fn unit(&self, address: DeviceAddress) -> Option<&Unit> {
        self.units.iter().find(|unit| unit.address == address)
    }

    pub(crate) fn unit_mut(&mut self, address: DeviceAddress) -> Option<&mut Unit> {
        self.units.iter_mut().find(|unit| unit.address == address)
    }

    /// The head of the event queue, and its unit's index. A unit has one event at most, and keeps it.
    pub(crate) fn next_event(&self) -> Option<(Nanoseconds, usize)> {
        self.units.iter().enumerate().filter_map(|(index, unit)| Some((unit.due()?, index))).min()
    }

    /// The channels with an interruption to present, each as its bit of the system mask.
    pub(crate) fn pending_mask(&self) -> u8 {
        self.units.iter().filter(|unit| self.can_interrupt(unit)).fold(0, |mask, unit| mask | mask_bit(unit))
    }

    /// Clears the first interruption that the system mask allows. The selector channels come before the
    /// multiplexer, and the status of one channel comes in the order in which it arose.
    pub(crate) fn take_interruption(&mut self, system_mask: u8) -> Option<(DeviceAddress, Csw)> {
        let address = self
            .units
            .iter()
            .filter(|unit| system_mask & mask_bit(unit) != 0 && self.can_interrupt(unit))
            .min_by_key(|unit| (unit.address.channel().wrapping_sub(1), unit.status_time))?
            .address;
        let unit = self.unit_mut(address)?;
        let csw = match &mut unit.subchannel {
            Subchannel::Working(program) => program.take_interruption(),
            &mut Subchannel::InterruptionPending(csw) => {
                unit.subchannel = Subchannel::Available;
                csw
            }
            Subchannel::Available => Csw::of_unit(std::mem::take(&mut unit.stacked)),
        };
        Some((address, csw))
    }

    fn can_interrupt(&self, unit: &Unit) -> bool {
        match &unit.subchannel {
            Subchannel::Working(program) => program.wants_interruption(),
            Subchannel::InterruptionPending(_) => true,
            Subchannel::Available => !unit.stacked.is_empty() && self.occupant(unit.address).is_none(),
        }
    }

    /// The unit, if any, that has the subchannel which an address would use.
    fn occupant(&self, address: DeviceAddress) -> Option<&Unit> {
        self.on_channel(address)
            .filter(|unit| address.is_on_selector() || unit.address == address)
            .find(|unit| !matches!(unit.subchannel, Subchannel::Available))
    }

    fn on_channel(&self, address: DeviceAddress) -> impl Iterator<Item = &Unit> {
        self.units.iter().filter(move |unit| unit.address.channel() == address.channel())
    }
}

fn mask_bit(unit: &Unit) -> u8 {
    0x80 >> unit.address.channel()
}
