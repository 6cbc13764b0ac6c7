//! The drives that a job deck names, and those of the standard machine that it may count on.

use std::ops::RangeInclusive;

use s360_machine::DeviceAddress;

use crate::Unit;
use crate::allocator::Allocator;

/// The work tapes that SYS001 to SYS003 stand for, unless they are assigned.
const WORK_TAPES: [(Unit, u16); 3] = [(Unit(1), 0x181), (Unit(2), 0x182), (Unit(3), 0x183)];
/// The drives whose scratch tapes have a volume label, if the deck has tape label statements.
const LABELLED: RangeInclusive<u16> = 0x185..=0x187;
/// Sixteen addresses on a channel that no deck for the standard machine uses.
const SPARE_DISKS: u16 = 0x390;

impl Allocator {
    /// Notes the operands of an `ASSGN`. Job control will refuse any that make no sense here.
    pub(super) fn assign_as_written(&mut self, unit: &str, device: &str) {
        let digits = device.strip_prefix("X'").and_then(|rest| rest.strip_suffix('\''));
        if let Some(address) = digits.and_then(|digits| digits.parse().ok()) {
            self.assign(address, unit.parse().ok());
        }
    }

    /// The drive of a unit that serves host files: the one that it has, or else one that no later card will name.
    pub(super) fn disk_for_host_files(&mut self, unit: Unit) -> DeviceAddress {
        let address =
            self.address_of(unit).unwrap_or(DeviceAddress::new(SPARE_DISKS + u16::from(unit.0 % 16)));
        self.assign(address, Some(unit));
        address
    }

    pub(super) fn label_standard_tapes(&mut self) {
        for address in LABELLED {
            self.label(DeviceAddress::new(address));
        }
    }

    pub(super) fn add_work_tapes(&mut self) {
        for (unit, address) in WORK_TAPES {
            self.assign(DeviceAddress::new(address), self.address_of(unit).is_none().then_some(unit));
        }
    }
}
