//! The DTFs and buffers of the files on logical units.
//!
//! A record area has a place of its own, which IOCS moves each record into or out of. So its items are
//! aligned however the file is blocked, and are reached without loading a register.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use s360_cobol::{
    Blocking, Device, File, FileId, ItemId, Labels, OpenMode, Organization, Program, RecordingMode, UnitFile,
};
use s360_roms::Routine;
use s360_source::Diagnostic;

use super::named_unit::describe_named;
use super::{Dtf, FileTable, dtf};
use crate::emit::Address;
use crate::generator::Generator;
use crate::storage::AreaBase;

/// The length of the word before a variable record, and before its block.
const LENGTH_WORD: u32 = 4;
/// The most that one channel command moves.
const LONGEST_BLOCK: u32 = 0xFFFF;
/// The registers for a record's address, its length and the room left, each times four: only the
/// length is wanted, and register 15 takes what is not.
const REGISTERS: [u8; 3] = [4 * 15, 4 * 2, 4 * 15];
/// The tracks on each cylinder of an indexed file that are kept for added records.
const OVERFLOW_TRACKS: u8 = 2;

/// The I/O areas, by the first of the files that share each.
type Buffers = FxHashMap<FileId, Address>;

impl<'a> Generator<'a> {
    pub(in crate::files) fn reserve_buffers(&mut self) -> Buffers {
        let mut needs = BTreeMap::new();
        for (id, common) in (0..).map(FileId).zip(&self.program.files) {
            let Some(file) = common.on_unit() else { continue };
            needs.entry(id).or_insert(0);
            let need = needs.entry(file.same_area.unwrap_or(id)).or_insert(0);
            *need = (area_length(&describe(self.program, common, file)) * area_count(file)).max(*need);
        }
        needs.into_iter().map(|(id, length)| (id, self.code.reserve(length, 8))).collect()
    }

    pub(in crate::files) fn declare_dtf(
        &mut self,
        id: FileId,
        unit: &'a UnitFile,
        buffers: &Buffers,
    ) -> Dtf<'a> {
        let table = self.build_dtf(id, unit, buffers[&unit.same_area.unwrap_or(id)]);
        Dtf { id, common: &self.program[id], unit, table }
    }

    fn build_dtf(&mut self, id: FileId, file: &UnitFile, buffer: Address) -> Address {
        let common = &self.program[id];
        let table = &describe(self.program, common, file);
        let Some(kind) = table.kind().filter(|_| table.block <= LONGEST_BLOCK) else {
            let message = format!("no device takes the blocks of {}, of {} bytes", common.name, table.block);
            self.report(Diagnostic::error(common.span, message).with_help("put fewer records in a block"));
            return self.code.save_area();
        };
        let mut fields = table.encode(kind);
        let has_declarative = self.error_section(id).is_some();
        fields.set(dtf::OPTIONS, &[dtf::COBOL | dtf::WORK_AREA]);
        fields.flag(
            dtf::OPTIONS,
            &[(has_declarative, dtf::RETURNS_ERRORS), (file.advancing, dtf::CONTROL_CHARACTER)],
        );
        let fills_blocks = file.write_only && file.blocking.is_some();
        fields.flag(
            dtf::MORE_OPTIONS,
            &[
                (fills_blocks, dtf::FILLS_BLOCKS),
                (!file.restricted_search, dtf::SEARCHES_CYLINDER),
                (file.random, dtf::RANDOM),
            ],
        );
        fields.set(dtf::ENDING, &[dtf::REWIND]);
        fields.set(dtf::REGISTERS, &REGISTERS);
        let key = file.record_key.or(file.symbolic_key).map(|key| &self.program[key]);
        if let Some(key) = key {
            fields.set(dtf::KEY_LENGTH, &(key.length as u16).to_be_bytes());
        }
        if let Some(key) = file.record_key {
            fields.set(dtf::KEY_OFFSET, &(self.program[key].offset as u16).to_be_bytes());
            fields.set(dtf::EXTRA, &[OVERFLOW_TRACKS]);
        }

        let address = self.code.reserve(kind.length, 8);
        self.code.preset(address, &fields.0);
        for (field, routine) in
            [(dtf::DRIVER, kind.driver), (dtf::GET, Routine::UnitNotOpen), (dtf::PUT, Routine::UnitNotOpen)]
        {
            self.code.point_outside(address + field, 4, routine);
        }
        if table.device == Device::Tape {
            let routines = if table.labelled { Routine::StandardTapeLabels } else { Routine::NoTapeLabels };
            self.code.point_outside(address + dtf::LABEL_ROUTINES, 4, routines);
        }
        for (field, target) in self.targets(common, file, table, buffer) {
            self.code.point(address + field, 4, target);
        }
        address
    }

    /// The fields of a DTF that address the program's storage, and what they address.
    fn targets(
        &mut self,
        common: &File,
        file: &UnitFile,
        table: &FileTable,
        buffer: Address,
    ) -> Vec<(u32, Address)> {
        let record = self.address_in(common.area, 0);
        let last_area = buffer + area_length(table) * (area_count(file) - 1);
        let mut targets = match file.organization {
            Organization::Direct => vec![(dtf::FIRST_AREA, record)],
            Organization::Sequential | Organization::Indexed => {
                vec![(dtf::FIRST_AREA, buffer), (dtf::SECOND_AREA, last_area)]
            }
        };
        if let Some(key) = file.record_key {
            let spare = self.code.reserve(2 * self.program[key].length + dtf::LINK_LENGTH + table.record, 1);
            targets.extend([(dtf::SPARE, spare), (dtf::ADDED_RECORD, record), (dtf::FOUND_RECORD, record)]);
        }
        for (field, key) in keys(file) {
            let key = &self.program[key];
            if let AreaBase::Fixed(area) = self.area_bases[key.area.0] {
                targets.push((field, area + key.offset));
            }
        }
        if let Labels::User(label) = file.labels
            && let AreaBase::Based(cell) = self.area_bases[self.program[label].area.0]
        {
            targets.push((dtf::LABEL_CELL, cell));
        }
        targets
    }
}

/// The fields of a DTF that address keys outside the record, and those keys.
pub(super) fn keys(file: &UnitFile) -> Vec<(u32, ItemId)> {
    let mut fields = vec![(dtf::KEY, file.symbolic_key), (dtf::TRACK, file.actual_key)];
    if file.organization == Organization::Direct {
        fields.push((dtf::SECOND_AREA, file.symbolic_key));
    }
    fields.into_iter().filter_map(|(field, key)| Some((field, key?))).collect()
}

/// What the DTFs of a program say.
pub(crate) fn described_files(program: &Program) -> Vec<FileTable> {
    let table = |file: &File| {
        file.on_unit().map(|unit| describe(program, file, unit)).or_else(|| describe_named(file))
    };
    program.files.iter().filter_map(table).collect()
}

fn describe(program: &Program, common: &File, file: &UnitFile) -> FileTable {
    let is_opened_but = |other| file.modes.iter().any(|&mode| mode != other);
    FileTable {
        name: common.name.clone(),
        unit: Some(file.number),
        device: file.device,
        organization: file.organization,
        mode: common.mode,
        record: common.longest,
        block: block_length(common, file),
        labelled: file.labels != Labels::Omitted,
        reads: is_opened_but(OpenMode::Output),
        writes: is_opened_but(OpenMode::Input),
        is_computational: program.is_computational(common),
        rerun: file.rerun,
    }
}

fn block_length(common: &File, file: &UnitFile) -> u32 {
    let word = if common.mode == RecordingMode::Variable { LENGTH_WORD } else { 0 };
    let record = (common.longest + word).max(1);
    let length = match file.blocking {
        None => 0,
        Some(Blocking::Records(count)) => count.saturating_mul(record).saturating_add(word),
        Some(Blocking::Characters(length)) if word > 0 => length,
        Some(Blocking::Characters(length)) => length - length % record,
    };
    length.max(record + word)
}

/// The length of one I/O area. A direct file is read straight into its record area.
fn area_length(table: &FileTable) -> u32 {
    let length = match table.organization {
        Organization::Direct => 0,
        Organization::Indexed => table.block.max(dtf::LINK_LENGTH + table.record),
        Organization::Sequential => table.block,
    };
    length.min(LONGEST_BLOCK).next_multiple_of(8)
}

fn area_count(file: &UnitFile) -> u32 {
    if file.alternate_area && file.organization == Organization::Sequential { 2 } else { 1 }
}
