//! The devices that a job needs, and which of its units each serves.

use std::collections::BTreeMap;

use s360_cobol::Device;
use s360_codegen::FileTable;
use s360_machine::{DeviceAddress, DeviceType};
use s360_media::{Access, Files, ImageFormat, Volume};

use crate::{Assignment, Error, Unit};

/// The reader that holds the job.
pub const READER: DeviceAddress = DeviceAddress::new(0x00C);
/// The system's punch.
pub const PUNCH: DeviceAddress = DeviceAddress::new(0x00D);
/// The system's printer.
pub const PRINTER: DeviceAddress = DeviceAddress::new(0x00E);

/// A device besides the system's reader, punch, printer and console.
#[derive(Clone, Debug)]
pub struct Drive {
    /// Where it is.
    pub address: DeviceAddress,
    /// What it is.
    pub kind: DeviceType,
    /// The units that are assigned to it.
    pub units: Vec<Unit>,
    /// Whether a scratch tape for it has a volume label. A scratch pack always has.
    pub labelled: bool,
    /// The files that programs keep on it, as far as they are known.
    pub files: Vec<FileTable>,
}

impl Drive {
    /// An empty volume for it.
    pub fn scratch(&self, files: &dyn Files) -> Result<Volume, Error> {
        let serial = format!("{}{}", if self.kind == DeviceType::Disk { "WRK" } else { "T00" }, self.address);
        Ok(match self.kind {
            DeviceType::Disk => Volume::scratch_pack(&serial)?,
            _ => Volume::scratch_tape(files, self.labelled.then_some(&serial))?,
        })
    }
}

/// Where each unit of a program is.
#[derive(Debug, Default)]
pub(crate) struct Allocation {
    pub(crate) units: BTreeMap<Unit, DeviceAddress>,
    pub(crate) drives: Vec<Drive>,
}

impl Allocation {
    /// Gives each unit that `files`, `disks` or `assignments` name a device. Card and printer files share the
    /// system's devices, unless they are assigned.
    pub(crate) fn new(
        host: &dyn Files,
        files: Vec<FileTable>,
        disks: &[Unit],
        assignments: &[Assignment],
    ) -> Result<Self, Error> {
        let mut wanted: BTreeMap<Unit, (DeviceType, Vec<FileTable>)> = BTreeMap::new();
        let checkpoints: Vec<Unit> = files.iter().filter_map(|file| file.rerun.map(Unit)).collect();
        for file in files {
            let Some(unit) = file.unit.map(Unit) else { continue };
            let kind = device_type(file.device);
            let (first_kind, sharers) = wanted.entry(unit).or_insert((kind, Vec::new()));
            if let Some(first) = sharers.first().filter(|_| *first_kind != kind) {
                let files = [(first.name.clone(), first_kind.noun()), (file.name, kind.noun())];
                return Err(Error::TwoDevices { unit, files });
            }
            sharers.push(file);
        }
        for unit in checkpoints {
            wanted.entry(unit).or_insert((DeviceType::Tape, Vec::new()));
        }
        for &unit in disks {
            wanted.entry(unit).or_insert((DeviceType::Disk, Vec::new()));
        }
        for assignment in assignments {
            if !wanted.contains_key(&assignment.unit) {
                let used = wanted.keys().copied().collect();
                let kind =
                    drive_for(host, assignment).ok_or(Error::NoSuchUnit { unit: assignment.unit, used })?;
                wanted.insert(assignment.unit, (kind, Vec::new()));
            }
        }
        let mut allocation = Self::default();
        for (unit, (kind, files)) in wanted {
            let assigned = assignments.iter().any(|assignment| assignment.unit == unit);
            let address = match system_device(kind).filter(|_| !assigned) {
                Some(address) => address,
                None => allocation.add_drive(unit, kind, files)?,
            };
            allocation.units.insert(unit, address);
        }
        Ok(allocation)
    }

    fn add_drive(
        &mut self,
        unit: Unit,
        kind: DeviceType,
        files: Vec<FileTable>,
    ) -> Result<DeviceAddress, Error> {
        let taken = self.drives.iter().filter(|drive| drive.kind == kind).count();
        let address = addresses(kind).nth(taken).filter(|_| self.drives.len() < MOST_DRIVES);
        let address = address.ok_or(Error::TooManyUnits(unit))?;
        let labelled = files.iter().any(|file| file.labelled);
        self.drives.push(Drive { address, kind, units: vec![unit], labelled, files });
        Ok(address)
    }
}

/// What the supervisor's table of devices has room for, besides the system's own.
const MOST_DRIVES: usize = 24;

fn device_type(device: Device) -> DeviceType {
    match device {
        Device::Reader => DeviceType::Reader,
        Device::Punch => DeviceType::Punch,
        Device::Printer => DeviceType::Printer,
        Device::Tape => DeviceType::Tape,
        Device::Disk => DeviceType::Disk,
    }
}

fn system_device(kind: DeviceType) -> Option<DeviceAddress> {
    match kind {
        DeviceType::Reader => Some(READER),
        DeviceType::Punch => Some(PUNCH),
        DeviceType::Printer => Some(PRINTER),
        _ => None,
    }
}

/// The addresses at which the supervisor expects a kind of device. 180 and 190 are kept for the system.
fn addresses(kind: DeviceType) -> impl Iterator<Item = DeviceAddress> {
    let all: Vec<u16> = match system_device(kind) {
        Some(first) => (1..8).map(|row| first.bits() + 0x10 * row).collect(),
        None if kind == DeviceType::Disk => (0x191..=0x19F).chain(0x290..=0x29F).collect(),
        None => (0x181..=0x18F).chain(0x280..=0x28F).collect(),
    };
    all.into_iter().map(DeviceAddress::new)
}

/// The drive for an image on a unit that only a program's own channel programs use.
fn drive_for(files: &dyn Files, assignment: &Assignment) -> Option<DeviceType> {
    let found = Volume::open(files, &assignment.path, Access::ReadOnly).map(|volume| volume.format());
    Some(match found.ok().or(ImageFormat::for_path(&assignment.path))? {
        ImageFormat::Tape(_) => DeviceType::Tape,
        ImageFormat::Pack(_) => DeviceType::Disk,
    })
}
