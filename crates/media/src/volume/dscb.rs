//! The labels in a VTOC. Each is a record with a key of 44 bytes and 96 of data, whose first gives its format.

use byteorder::{BE, ByteOrder};

use super::label::{self, SYSTEM_CODE};
use super::{Date, Extent, FileEntry, Location, NewFile, Organization};
use crate::{Geometry, Mode, Record, RecordId, Track};

pub(super) const KEY: usize = 44;
const DATA: usize = 96;
pub(super) const ON_A_TRACK: u8 = 16;

/// Describes a file.
pub(super) const FORMAT_1: u8 = 0xF1;
/// Holds more of its extents.
const FORMAT_3: u8 = 0xF3;
/// Describes the VTOC.
pub(super) const FORMAT_4: u8 = 0xF4;
/// Would list the free space, which DOS does not keep.
const FORMAT_5: u8 = 0xF5;

// Offsets in the data of format 1.
const SERIAL: usize = 1;
const VOLUME_SEQUENCE: usize = 7;
const CREATED: usize = 9;
const EXTENT_COUNT: usize = 15;
const SYSTEM: usize = 18;
const ORGANIZATION: usize = 38;
const RECORD_FORMAT: usize = 40;
const BLOCK_LENGTH: usize = 42;
const RECORD_LENGTH: usize = 44;
const INDICATORS: usize = 49;
const LAST_RECORD: usize = 54;
const EXTENTS: usize = 61;
const NEXT_LABEL: usize = 91;
// And of format 4.
const LAST_FILE_LABEL: usize = 1;
const FREE_LABELS: usize = 6;
const NEXT_SPARE_TRACK: usize = 8;
const VTOC_INDICATORS: usize = 14;
const DEVICE_CONSTANTS: usize = 18;

const LAST_VOLUME: u8 = 0x80;
const FREE_SPACE_NOT_KEPT: u8 = 0x80;
const BLOCKED: u8 = 0x10;
const MODE_BITS: u8 = 0xC0;
const MODES: [(Mode, u8); 3] = [(Mode::Fixed, 0x80), (Mode::Variable, 0x40), (Mode::Undefined, 0xC0)];
const SEQUENTIAL: u8 = 0x40;
const ORGANIZATIONS: [(Organization, u8); 3] =
    [(Organization::Indexed, 0x80), (Organization::Direct, 0x20), (Organization::Partitioned, 0x02)];

/// The cylinders of a 2311 before its spares.
pub(super) const PRIME_CYLINDERS: u16 = 200;

/// A label of the VTOC.
#[derive(Clone)]
pub(super) struct Dscb(pub(super) Record);

impl Dscb {
    pub(super) fn of(record: Record) -> Option<Self> {
        (record.key.len() == KEY && record.data.len() == DATA).then_some(Self(record))
    }

    pub(super) fn unused(id: RecordId) -> Self {
        Self(Record::new(id, &[0; KEY], &[0; DATA]))
    }

    pub(super) fn format(&self) -> u8 {
        self.0.data[0]
    }

    pub(super) fn is_unused(&self) -> bool {
        self.format() == 0
    }

    fn set(&mut self, offset: usize, bytes: &[u8]) {
        self.0.data[offset..][..bytes.len()].copy_from_slice(bytes);
    }

    fn set_halfword(&mut self, offset: usize, value: usize) {
        self.set(offset, &(value as u16).to_be_bytes());
    }

    fn halfword(&self, offset: usize) -> u16 {
        BE::read_u16(&self.0.data[offset..])
    }

    fn pointer(&self, offset: usize) -> RecordId {
        RecordId::from_bytes(std::array::from_fn(|index| self.0.data[offset + index]))
    }

    /// The next label of the same file.
    pub(super) fn next(&self) -> Option<RecordId> {
        Some(self.pointer(NEXT_LABEL)).filter(|id| id.number != 0)
    }

    pub(super) fn extents(&self) -> Vec<Extent> {
        let Record { key, data, .. } = &self.0;
        match self.format() {
            FORMAT_1 | FORMAT_4 => Extent::all_in(&data[EXTENTS..NEXT_LABEL]).collect(),
            FORMAT_3 => Extent::all_in(&key[4..]).chain(Extent::all_in(&data[1..NEXT_LABEL])).collect(),
            _ => Vec::new(),
        }
    }

    /// The file that a format 1 label describes.
    pub(super) fn entry(&self, number: usize, extents: Vec<Extent>) -> FileEntry {
        let Record { key, data, .. } = &self.0;
        let mode = MODES.into_iter().find(|&(_, bits)| bits == data[RECORD_FORMAT] & MODE_BITS);
        let (record, block) = (self.halfword(RECORD_LENGTH).into(), self.halfword(BLOCK_LENGTH).into());
        let organization = ORGANIZATIONS.into_iter().find(|(_, bit)| data[ORGANIZATION] & bit != 0);
        FileEntry {
            number,
            name: label::printable(key).trim_end().to_owned(),
            format: mode.and_then(|(mode, _)| label::described(mode, record, block)),
            organization: organization.map_or(Organization::Sequential, |(organization, _)| organization),
            created: Date { year: data[CREATED], day: self.halfword(CREATED + 1) },
            location: Location::Extents(extents),
            ..FileEntry::default()
        }
    }

    /// Makes an unused label describe a sequential file, whose written tracks are given.
    pub(super) fn describe_file(&mut self, file: &NewFile, serial: &str, extent: Extent, tracks: &[Track]) {
        let format = file.format;
        let mode = MODES.into_iter().find(|&(mode, _)| mode == format.mode).map_or(0, |(_, bits)| bits);
        self.0.key = label::padded(&file.name, KEY);
        self.set(0, &[FORMAT_1]);
        self.set(SERIAL, &label::padded(serial, VOLUME_SEQUENCE - SERIAL));
        self.set_halfword(VOLUME_SEQUENCE, 1);
        self.set(CREATED, &[file.created.year]);
        self.set_halfword(CREATED + 1, file.created.day.into());
        self.set(EXTENT_COUNT, &[1]);
        self.set(SYSTEM, &label::padded(SYSTEM_CODE, 13));
        self.set(ORGANIZATION, &[SEQUENTIAL]);
        self.set(RECORD_FORMAT, &[mode | if format.is_blocked() { BLOCKED } else { 0 }]);
        self.set_halfword(BLOCK_LENGTH, format.block);
        self.set_halfword(RECORD_LENGTH, label::record_length(format));
        self.set(INDICATORS, &[LAST_VOLUME]);
        if let Some(last) = tracks.last() {
            self.set_halfword(LAST_RECORD, tracks.len() - 1);
            self.set(LAST_RECORD + 2, &[(last.records.len() - 1) as u8]);
            self.set_halfword(LAST_RECORD + 3, Track::CAPACITY.saturating_sub(Track::spans(&last.records)));
        }
        self.set(EXTENTS, &extent.to_bytes());
    }

    /// Makes an unused label describe the empty VTOC of a 2311.
    pub(super) fn describe_vtoc(&mut self, extent: Extent) {
        let geometry = Geometry::IBM_2311;
        self.0.key.fill(0x04);
        self.set(0, &[FORMAT_4]);
        self.set(LAST_FILE_LABEL, &self.0.id.track.record(2).to_bytes());
        self.set_halfword(FREE_LABELS, extent.tracks(geometry).count() * usize::from(ON_A_TRACK) - 2);
        self.set_halfword(NEXT_SPARE_TRACK, PRIME_CYLINDERS.into());
        self.set_halfword(
            NEXT_SPARE_TRACK + 4,
            ((geometry.cylinders - PRIME_CYLINDERS) * geometry.heads).into(),
        );
        self.set(VTOC_INDICATORS, &[FREE_SPACE_NOT_KEPT, 1]);
        let size = [geometry.cylinders, geometry.heads, Track::LONGEST_RECORD as u16];
        self.set(DEVICE_CONSTANTS, size.map(u16::to_be_bytes).as_flattened());
        // The overheads of a keyed record, of a last one, and of a key; a tolerance of 537/512; and
        // how many labels and directory blocks go on a track.
        self.set(DEVICE_CONSTANTS + 6, &[81, 20, 20, 1, 0x02, 0x19, ON_A_TRACK, 10]);
        self.set(EXTENTS, &extent.to_bytes());
    }

    pub(super) fn describe_free_space(&mut self) {
        self.0.key[..4].fill(0x05);
        self.set(0, &[FORMAT_5]);
    }

    /// Notes in a format 4 label that another label is now in use.
    pub(super) fn count_in(&mut self, label: RecordId) {
        self.set(LAST_FILE_LABEL, &self.pointer(LAST_FILE_LABEL).to_bytes().max(label.to_bytes()));
        self.set_halfword(FREE_LABELS, self.halfword(FREE_LABELS).saturating_sub(1).into());
        self.0.data[VTOC_INDICATORS] |= FREE_SPACE_NOT_KEPT;
    }
}
