//! The devices that a job deck names.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use s360_codegen::FileTable;
use s360_machine::{DeviceAddress, DeviceType};

use crate::{Assignment, Drive, PRINTER, PUNCH, READER, Unit};

/// The work tapes that SYS001 to SYS003 stand for, unless they are assigned.
const WORK_TAPES: [(Unit, u16); 3] = [(Unit(1), 0x181), (Unit(2), 0x182), (Unit(3), 0x183)];
/// The drives whose scratch tapes have a volume label, if the deck has tape label statements.
const LABELLED: RangeInclusive<u16> = 0x185..=0x187;
/// Sixteen addresses on a channel that no deck for the standard machine uses.
const SPARE_DISKS: u16 = 0x390;

#[derive(Default)]
pub(super) struct Drives {
    units: BTreeMap<DeviceAddress, BTreeSet<Unit>>,
    files: Vec<FileTable>,
    has_labels: bool,
}

impl Drives {
    /// Notes the operands of an `ASSGN`. Job control will refuse any that make no sense here.
    pub(super) fn assign(&mut self, unit: &str, device: &str) {
        let digits = device.strip_prefix("X'").and_then(|rest| rest.strip_suffix('\''));
        if let Some(address) = digits.and_then(|digits| digits.parse().ok()) {
            self.units.entry(address).or_default().extend(unit.parse::<Unit>());
        }
    }

    /// The drive of a unit that serves host files: the one that it has, or else a spare one.
    pub(super) fn disk_for(&mut self, unit: Unit) -> DeviceAddress {
        let known = self.units.iter().find(|(_, units)| units.contains(&unit)).map(|(&address, _)| address);
        let address = known.unwrap_or(DeviceAddress::new(SPARE_DISKS + u16::from(unit.0 % 16)));
        self.units.entry(address).or_default().insert(unit);
        address
    }

    pub(super) fn want_labels(&mut self) {
        self.has_labels = true;
    }

    pub(super) fn add_files(&mut self, files: Vec<FileTable>) {
        self.files.extend(files);
    }

    /// Every tape and disk, and each further reader, punch or printer that the user has a file for.
    pub(super) fn needed(mut self, assignments: &[Assignment]) -> Vec<Drive> {
        for (unit, address) in WORK_TAPES {
            let is_standard = self.units.values().all(|units| !units.contains(&unit));
            self.units.entry(DeviceAddress::new(address)).or_default().extend(is_standard.then_some(unit));
        }
        let drive = |(address, units): (DeviceAddress, BTreeSet<Unit>)| {
            let kind = kind_at(address)?;
            let is_given = assignments.iter().any(|assignment| units.contains(&assignment.unit));
            let is_own = |file: &&FileTable| file.unit.is_some_and(|number| units.contains(&Unit(number)));
            let files: Vec<_> = self.files.iter().filter(is_own).cloned().collect();
            let labelled = self.has_labels && LABELLED.contains(&address.bits())
                || is_given && files.iter().any(|file| file.labelled);
            let drive = Drive { address, kind, units: units.into_iter().collect(), labelled, files };
            (is_given || matches!(kind, DeviceType::Tape | DeviceType::Disk)).then_some(drive)
        };
        self.units.into_iter().filter_map(drive).collect()
    }
}

/// The kind of device that job control takes an address for, unless it is one of the system's own.
fn kind_at(address: DeviceAddress) -> Option<DeviceType> {
    if [READER, PUNCH, PRINTER].contains(&address) {
        return None;
    }
    let [channel, unit] = address.bits().to_be_bytes();
    match (channel, unit >> 4, unit & 0xF) {
        (0, _, 0xC) => Some(DeviceType::Reader),
        (0, _, 0xD) => Some(DeviceType::Punch),
        (0, _, 0xE) => Some(DeviceType::Printer),
        (1.., 8, _) => Some(DeviceType::Tape),
        (1.., 9, _) => Some(DeviceType::Disk),
        _ => None,
    }
}
