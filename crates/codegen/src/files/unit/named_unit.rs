//! The printers and readers that COBOL-85 names by their units. IOCS does not serve them, but each has
//! the start of a DTF: that is a CCB for its driver, and tells whoever runs the deck to assign the unit.

use s360_cobol::{Assignment, Device, File, Organization, RecordingMode};

use super::FileTable;
use crate::emit::Address;
use crate::generator::Generator;

pub(super) fn describe_named(file: &File) -> Option<FileTable> {
    let (device, unit) = match file.named()?.assignment {
        Assignment::Printer(unit) => (Device::Printer, unit?),
        Assignment::Reader(unit) => (Device::Reader, unit?),
        Assignment::Host(_) | Assignment::Item(_) | Assignment::Sort => return None,
    };
    Some(FileTable {
        name: file.name.clone(),
        unit: Some(unit),
        device,
        organization: Organization::Sequential,
        mode: RecordingMode::Fixed,
        record: file.longest,
        block: file.longest,
        labelled: false,
        reads: device == Device::Reader,
        writes: device == Device::Printer,
        is_computational: false,
        rerun: None,
    })
}

impl Generator<'_> {
    /// A CCB with the unit of a named file, if that has one.
    pub(in crate::files) fn name_unit(&mut self, file: &File) -> Option<Address> {
        let table = describe_named(file)?;
        Some(self.code.aligned_constant(&table.encode(table.kind()?).0, 4))
    }
}
