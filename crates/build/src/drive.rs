//! A device that a job needs.

use s360_machine::{DeviceAddress, DeviceType};
use s360_media::{Files, Volume};

use crate::{Error, ProgramFile, Unit};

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
    pub(crate) labelled: bool,
    /// The files that programs keep on it, as far as they are known.
    pub files: Vec<ProgramFile>,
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
