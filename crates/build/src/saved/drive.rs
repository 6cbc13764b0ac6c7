//! A job's drives, and the files on them, in a snapshot.

use s360_machine::{DeviceAddress, DeviceType};
use s360_media::{Mode, RecordFormat};
use serde::{Deserialize, Serialize};

use crate::{Drive, ProgramFile, Unit};

#[derive(Serialize, Deserialize)]
pub(super) struct SavedDrive {
    address: u16,
    kind: String,
    units: Vec<u8>,
    labelled: bool,
    files: Vec<SavedFile>,
}

#[derive(Serialize, Deserialize)]
struct SavedFile {
    name: String,
    unit: Option<u8>,
    device: String,
    has_standard_labels: bool,
    checkpoint_unit: Option<u8>,
    /// The recording mode, the longest record and the longest block.
    format: (String, u32, u32),
    is_sequential: bool,
    reads: bool,
    writes: bool,
    is_computational: bool,
}

fn device_type(name: &str) -> Result<DeviceType, String> {
    name.parse().map_err(|_| format!("there is no device type {name:?}"))
}

impl SavedDrive {
    pub(super) fn of(Drive { address, kind, units, labelled, files }: &Drive) -> Self {
        Self {
            address: address.bits(),
            kind: kind.to_string(),
            units: units.iter().map(|unit| unit.0).collect(),
            labelled: *labelled,
            files: files.iter().map(SavedFile::of).collect(),
        }
    }

    pub(super) fn restore(self) -> Result<Drive, String> {
        Ok(Drive {
            address: DeviceAddress::new(self.address),
            kind: device_type(&self.kind)?,
            units: self.units.into_iter().map(Unit).collect(),
            labelled: self.labelled,
            files: self.files.into_iter().map(SavedFile::restore).collect::<Result<_, _>>()?,
        })
    }
}

impl SavedFile {
    fn of(file: &ProgramFile) -> Self {
        Self {
            name: file.name.clone(),
            unit: file.unit.map(|unit| unit.0),
            device: file.device.to_string(),
            has_standard_labels: file.has_standard_labels,
            checkpoint_unit: file.checkpoint_unit.map(|unit| unit.0),
            format: (file.format.mode.to_string(), file.format.record as u32, file.format.block as u32),
            is_sequential: file.is_sequential,
            reads: file.reads,
            writes: file.writes,
            is_computational: file.is_computational,
        }
    }

    fn restore(self) -> Result<ProgramFile, String> {
        let (name, record, block) = self.format;
        let mode =
            [Mode::Fixed, Mode::Variable, Mode::Undefined].into_iter().find(|mode| mode.to_string() == name);
        let mode = mode.ok_or_else(|| format!("there is no recording mode {name:?}"))?;
        Ok(ProgramFile {
            name: self.name,
            unit: self.unit.map(Unit),
            device: device_type(&self.device)?,
            has_standard_labels: self.has_standard_labels,
            checkpoint_unit: self.checkpoint_unit.map(Unit),
            format: RecordFormat { mode, record: record as usize, block: block as usize },
            is_sequential: self.is_sequential,
            reads: self.reads,
            writes: self.writes,
            is_computational: self.is_computational,
        })
    }
}
