//! The allocator of drives: which devices a job needs, and which of its units each serves.

use std::collections::{BTreeMap, BTreeSet};

use s360_machine::{DeviceAddress, DeviceType};

use crate::device::{SYSTEM_DEVICES, spare_addresses, type_at};
use crate::{Assignment, Drive, Error, ProgramFile, Unit};

/// What the supervisor's table of devices has room for, besides the system's own.
const MOST_DRIVES: usize = 24;

/// The devices that have been named so far.
#[derive(Debug, Default)]
pub(crate) struct Allocator {
    units: BTreeMap<DeviceAddress, BTreeSet<Unit>>,
    /// The drives whose scratch tapes have a volume label.
    labelled: BTreeSet<DeviceAddress>,
    files: Vec<ProgramFile>,
}

impl Allocator {
    /// Notes a device that the job names, and the unit that it assigns to it, if any.
    pub(crate) fn assign(&mut self, address: DeviceAddress, unit: Option<Unit>) {
        self.units.entry(address).or_default().extend(unit);
    }

    /// Assigns a unit to a device of its own.
    pub(crate) fn allocate(&mut self, unit: Unit, kind: DeviceType) -> Result<DeviceAddress, Error> {
        let free = spare_addresses(kind).find(|address| !self.units.contains_key(address));
        let address = free.filter(|_| self.units.len() < MOST_DRIVES).ok_or(Error::TooManyUnits(unit))?;
        self.assign(address, Some(unit));
        Ok(address)
    }

    /// The lowest address that a unit has been assigned to.
    pub(crate) fn address_of(&self, unit: Unit) -> Option<DeviceAddress> {
        self.units.iter().find(|(_, units)| units.contains(&unit)).map(|(&address, _)| address)
    }

    /// Gives the scratch tape on a drive a volume label, should the drive be used.
    pub(crate) fn label(&mut self, address: DeviceAddress) {
        self.labelled.insert(address);
    }

    /// Notes files of the job's programs. Each belongs to every drive that its unit is assigned to.
    pub(crate) fn add_files(&mut self, files: impl IntoIterator<Item = ProgramFile>) {
        self.files.extend(files);
    }

    /// Every tape and disk, and each further reader, punch or printer that the user has a file for, in order of unit.
    pub(crate) fn drives(&self, assignments: &[Assignment]) -> Vec<Drive> {
        let mut drives = Vec::new();
        for (&address, units) in self.units.iter().filter(|(address, _)| !SYSTEM_DEVICES.contains(address)) {
            let Some(kind) = type_at(address) else { continue };
            let is_given = assignments.iter().any(|assignment| units.contains(&assignment.unit));
            if !is_given && !matches!(kind, DeviceType::Tape | DeviceType::Disk) {
                continue;
            }
            let is_own = |file: &&ProgramFile| file.unit.is_some_and(|unit| units.contains(&unit));
            let files: Vec<_> = self.files.iter().filter(is_own).cloned().collect();
            let labelled = self.labelled.contains(&address)
                || is_given && files.iter().any(|file| file.has_standard_labels);
            drives.push(Drive { address, kind, units: units.iter().copied().collect(), labelled, files });
        }
        drives.sort_by_key(|drive| drive.units.first().copied());
        drives
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_gets_the_first_drive_that_is_not_named_until_the_supervisors_table_is_full() {
        let mut allocator = Allocator::default();
        allocator.assign(DeviceAddress::new(0x181), None);
        let mut allocate =
            |unit| allocator.allocate(Unit(unit), DeviceType::Tape).map(DeviceAddress::bits).ok();
        let expected = (0x182..=0x18F).chain(0x280..=0x288).map(Some).chain([None]);
        assert_eq!(Vec::from_iter((0..24).map(&mut allocate)), Vec::from_iter(expected));
    }

    #[test]
    fn a_further_printer_is_installed_only_for_a_file() {
        let mut allocator = Allocator::default();
        for (address, unit) in [(0x00E, 4), (0x01E, 5), (0x02E, 6), (0x191, 7), (0x1A0, 8)] {
            allocator.assign(DeviceAddress::new(address), Some(Unit(unit)));
        }
        let drives = allocator.drives(&[Assignment { unit: Unit(6), path: "paper.txt".into() }]);
        let found: Vec<_> = drives.iter().map(|drive| (drive.address.bits(), drive.kind)).collect();
        assert_eq!(found, [(0x02E, DeviceType::Printer), (0x191, DeviceType::Disk)]);
    }
}
