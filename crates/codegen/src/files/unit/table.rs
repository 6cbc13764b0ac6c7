//! What a DTF says of its file, written for the compiler and read back for whoever mounts the volumes.

use s360_cobol::{Device, Organization, RecordingMode};
use s360_codes::CodePage;
use s360_object::{Location, Module};
use s360_roms::Routine;

use super::dtf;
use crate::ebcdic;
use crate::files::chosen;

/// X'FE',C'DTF'.
const MARK: [u8; 4] = [0xFE, 0xC4, 0xE3, 0xC6];
const PROGRAMMER_CLASS: u8 = 1;
const NO_RERUN: u8 = 0xFF;

const FORMS: [(&str, RecordingMode); 3] =
    [("F", RecordingMode::Fixed), ("V", RecordingMode::Variable), ("U", RecordingMode::Undefined)];

/// A kind of file that IOCS has a driver for.
pub(super) struct Kind {
    letter: &'static str,
    device: Device,
    organization: Organization,
    pub(super) driver: Routine,
    /// The length of its DTF.
    pub(super) length: u32,
}

const fn kind(letter: &'static str, of: (Device, Organization), driver: Routine, length: u32) -> Kind {
    Kind { letter, device: of.0, organization: of.1, driver, length }
}

const KINDS: [Kind; 7] = [
    kind("R", (Device::Reader, Organization::Sequential), Routine::ReaderDriver, dtf::UNIT_RECORD_LENGTH),
    kind("P", (Device::Punch, Organization::Sequential), Routine::PunchDriver, dtf::UNIT_RECORD_LENGTH),
    kind("L", (Device::Printer, Organization::Sequential), Routine::PrinterDriver, dtf::UNIT_RECORD_LENGTH),
    kind("T", (Device::Tape, Organization::Sequential), Routine::TapeDriver, dtf::TAPE_LENGTH),
    kind("S", (Device::Disk, Organization::Sequential), Routine::SequentialDiskDriver, dtf::DISK_LENGTH),
    kind("D", (Device::Disk, Organization::Direct), Routine::DirectDriver, dtf::DISK_LENGTH),
    kind("I", (Device::Disk, Organization::Indexed), Routine::IndexedDriver, dtf::INDEXED_LENGTH),
];

/// A file of a compiled or assembled program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileTable {
    /// The name of its FD or DTF.
    pub name: String,
    /// The nnn of SYSnnn; `None` for a system unit.
    pub unit: Option<u8>,
    /// What the unit must be.
    pub device: Device,
    /// How its records are arranged.
    pub organization: Organization,
    /// The format of its records.
    pub mode: RecordingMode,
    /// The longest record, without a length word.
    pub record: u32,
    /// The longest block, with all length words.
    pub block: u32,
    /// It has standard labels.
    pub labelled: bool,
    /// It is opened for input or for update.
    pub reads: bool,
    /// It is opened for output or for update.
    pub writes: bool,
    /// Its records are known to have packed, binary or floating-point items.
    pub is_computational: bool,
    /// The nnn of the SYSnnn whose tape takes its checkpoints.
    pub rerun: Option<u8>,
}

/// The files of a module, found by the mark that each DTF carries.
pub fn file_tables(module: &Module) -> Vec<FileTable> {
    let marks = module.text.iter().flat_map(|text| {
        let offsets = (0..).zip(text.bytes.windows(MARK.len())).filter(|&(_, bytes)| bytes == MARK);
        offsets.map(|(offset, _)| Location { address: text.location.address + offset, ..text.location })
    });
    let starts =
        marks.filter_map(|mark| Some(Location { address: mark.address.checked_sub(dtf::MARK)?, ..mark }));
    starts.filter_map(|start| FileTable::decode(&Fields::at(module, start))).collect()
}

/// The part of a DTF that has first contents.
pub(super) struct Fields(pub(super) [u8; dtf::FIXED_LENGTH as usize]);

impl Fields {
    fn at(module: &Module, start: Location) -> Self {
        let mut fields = Self([0; dtf::FIXED_LENGTH as usize]);
        for text in module.text.iter().filter(|text| text.location.symbol == start.symbol) {
            for (address, byte) in (start.address..).zip(&mut fields.0) {
                let offset = address.checked_sub(text.location.address);
                *byte = offset.and_then(|offset| text.bytes.get(offset as usize)).copied().unwrap_or(*byte);
            }
        }
        fields
    }

    pub(super) fn set(&mut self, field: u32, bytes: &[u8]) {
        self.0[field as usize..][..bytes.len()].copy_from_slice(bytes);
    }

    /// Turns on the bits of a byte whose conditions hold.
    pub(super) fn flag(&mut self, field: u32, bits: &[(bool, u8)]) {
        self.0[field as usize] |= chosen(bits);
    }

    fn byte(&self, field: u32) -> u8 {
        self.0[field as usize]
    }

    fn word(&self, field: u32) -> u32 {
        u32::from_be_bytes([0, 1, 2, 3].map(|at| self.byte(field + at)))
    }

    fn text(&self, field: u32, length: u32) -> String {
        CodePage::CP037.printable(&self.0[field as usize..][..length as usize], '?').trim_end().into()
    }
}

impl FileTable {
    const TITLE_LENGTH: u32 = dtf::FIXED_LENGTH - dtf::TITLE;

    /// The driver that serves it, if IOCS has one.
    pub(super) fn kind(&self) -> Option<&'static Kind> {
        KINDS.iter().find(|kind| (kind.device, kind.organization) == (self.device, self.organization))
    }

    pub(super) fn encode(&self, kind: &Kind) -> Fields {
        let mut fields = Fields([0; dtf::FIXED_LENGTH as usize]);
        let unit = self.unit.unwrap_or_default();
        let form = FORMS.iter().find(|(_, mode)| *mode == self.mode).map_or("", |(letter, _)| letter);
        fields.set(dtf::UNIT, &[PROGRAMMER_CLASS, unit]);
        fields.set(dtf::MARK, &MARK);
        fields.set(dtf::KIND, &ebcdic::word(kind.letter, 1));
        fields.set(dtf::FORM, &ebcdic::word(form, 1));
        fields.flag(
            dtf::MORE_OPTIONS,
            &[
                (self.labelled, dtf::STANDARD_LABELS),
                (self.reads, dtf::READS),
                (self.writes, dtf::WRITES),
                (self.is_computational, dtf::COMPUTATIONAL),
            ],
        );
        fields.set(dtf::RERUN, &[self.rerun.unwrap_or(NO_RERUN)]);
        fields.set(dtf::RECORD_LENGTH, &self.record.to_be_bytes());
        fields.set(dtf::BLOCK_LENGTH, &self.block.to_be_bytes());
        fields.set(dtf::NAME, &ebcdic::word(&format!("SYS{unit:03}"), (dtf::TITLE - dtf::NAME) as usize));
        fields.set(dtf::TITLE, &ebcdic::word(&self.name, Self::TITLE_LENGTH as usize));
        fields
    }

    fn decode(fields: &Fields) -> Option<Self> {
        let kind = KINDS.iter().find(|kind| kind.letter == fields.text(dtf::KIND, 1))?;
        let &(_, mode) = FORMS.iter().find(|(letter, _)| *letter == fields.text(dtf::FORM, 1))?;
        let has = |bit| fields.byte(dtf::MORE_OPTIONS) & bit != 0;
        Some(Self {
            name: fields.text(dtf::TITLE, Self::TITLE_LENGTH),
            unit: (fields.byte(dtf::UNIT) == PROGRAMMER_CLASS).then(|| fields.byte(dtf::UNIT + 1)),
            device: kind.device,
            organization: kind.organization,
            mode,
            record: fields.word(dtf::RECORD_LENGTH),
            block: fields.word(dtf::BLOCK_LENGTH),
            labelled: has(dtf::STANDARD_LABELS),
            reads: has(dtf::READS),
            writes: has(dtf::WRITES),
            is_computational: has(dtf::COMPUTATIONAL),
            rerun: Some(fields.byte(dtf::RERUN)).filter(|&unit| unit != NO_RERUN),
        })
    }
}
