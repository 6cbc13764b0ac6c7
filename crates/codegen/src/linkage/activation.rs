//! What a program does as it is entered and left: its parameters, first contents and stack frame.

use rustc_hash::FxHashMap;
use s360_cobol::{AreaId, Storage, UnitId};
use s360_isa::Opcode::{A, AH, BAL, CLI, L, LA, LR, MVI, SR, ST, XC};
use s360_roms::Routine;

use super::EntryPoint;
use crate::emit::{Address, Emitter, Label, Mask, R1, R2, R14, R15};
use crate::generator::Generator;
use crate::storage::AreaBase;

/// The areas of a unit, each with the strides of its tables.
type Areas = Vec<(AreaId, Vec<usize>)>;

impl Generator<'_> {
    pub(super) fn areas_by_unit(&self) -> Vec<Areas> {
        let mut strides: FxHashMap<AreaId, Vec<usize>> = FxHashMap::default();
        for table in self.program.items.iter().filter(|item| item.occurs.is_some()) {
            let strides = strides.entry(table.area).or_default();
            if !strides.contains(&(table.length as usize)) {
                strides.push(table.length as usize);
            }
        }
        let mut areas = vec![Areas::new(); self.program.units.len()];
        for (id, area) in (0..).map(AreaId).zip(&self.program.areas) {
            areas[area.unit.0].push((id, strides.remove(&id).unwrap_or_default()));
        }
        areas
    }

    /// A routine that puts the current unit in its first state. One that cannot be cancelled is loaded in it.
    pub(super) fn refresher(&mut self, areas: &Areas) -> Option<Label> {
        if !self.program.conventions.cancellable {
            return None;
        }
        let (start, back) = (self.code.here(), self.code.word_cell());
        self.code.rx(ST, R14, back);
        self.code.si(MVI, self.linkage.units[self.unit.0].fresh, self.program[self.unit].initial.into());
        for (unit, contained) in (0..).map(UnitId).zip(&self.program.units) {
            if contained.parent == Some(self.unit) {
                self.cancel_contained(unit);
            }
        }
        self.undo_alters(self.unit, |_| true);
        self.reset_files();
        self.clear_addresses(areas, false);
        for (area, strides) in areas {
            if matches!(self.area_bases[area.0], AreaBase::Fixed(_)) {
                self.initialise(*area, strides);
            }
        }
        self.code.jump_through(back);
        Some(start)
    }

    /// Begins an activation of the current unit.
    pub(super) fn prologue(&mut self, entry: EntryPoint, areas: &Areas, refresher: Option<Label>) {
        let (cells, locals, length) = self.frame(areas);
        let (back, arguments) = (self.code.address_register(), self.code.address_register());
        self.code.rr(LR, back, R14);
        self.code.rr(LR, arguments, R1);
        if length > 0 {
            self.push_frame(length, |code| code.rr(LR, R14, back));
            for cell in cells {
                self.copy(Address::at(R1, 0), cell, 4);
                self.code.rx(LA, R1, Address::at(R1, 4));
            }
            for &(area, _) in &locals {
                self.set_base(area, |g, cell| g.code.rx(ST, R1, cell));
                self.code.with_value(AH, A, R1, self.program[area].length.next_multiple_of(8) as i32);
            }
        }
        self.code.rx(ST, back, self.linkage.units[self.unit.0].activation[0]);
        self.clear_addresses(areas, true);
        self.take_arguments(entry.parameters, arguments, back);
        self.code.release_all();
        if let Some(refresher) = refresher {
            self.code.si(CLI, self.linkage.units[self.unit.0].fresh, 0);
            self.code.skip_if(Mask::EQUAL, |code| code.rx(BAL, R14, refresher.into()));
        }
        if self.program.conventions.resets_performs {
            self.reset_exits();
        }
        for (area, strides) in locals {
            self.initialise(area, &strides);
        }
        self.code.jump(entry.start);
    }

    /// Makes NULL the address of each BASED record that is, or is not, in LOCAL-STORAGE.
    fn clear_addresses(&mut self, areas: &Areas, is_local: bool) {
        for &(area, _) in areas {
            if self.program[area].storage == (Storage::Based { is_local }) {
                self.set_base(area, |g, cell| g.code.ss(XC, cell, 4, cell));
            }
        }
    }

    pub(super) fn set_base(&mut self, area: AreaId, set: impl FnOnce(&mut Self, Address)) {
        if let AreaBase::Based(cell) = self.area_bases[area.0] {
            set(self, cell);
        }
    }

    /// Ends an activation of the current unit, with its return code in register 15.
    pub(super) fn epilogue(&mut self, areas: &Areas) {
        let (cells, _, length) = self.frame(areas);
        self.code.bind(self.linkage.units[self.unit.0].leave);
        if self.program[self.unit].initial {
            self.reset_files();
        }
        self.give_result();
        let result = self.load_result();
        let back = self.code.address_register();
        self.code.rx(L, back, self.linkage.units[self.unit.0].activation[0]);
        if length > 0 {
            self.pop_frame(length);
            for cell in cells {
                self.copy(cell, Address::at(R1, 0), 4);
                self.code.rx(LA, R1, Address::at(R1, 4));
            }
        }
        match (result, self.program[self.unit].return_code) {
            (Some(register), _) => self.code.rr(LR, R15, register),
            (None, Some(item)) => self.load_item(R15, &self.plain_reference(item)),
            (None, None) => self.code.rr(SR, R15, R15),
        }
        self.code.jump_to(back);
        self.code.release_all();
    }

    /// What the current unit keeps on the stack: the cells of the activation that it interrupts, an even
    /// number of them, and its LOCAL-STORAGE. Then their length.
    fn frame(&self, areas: &Areas) -> (Vec<Address>, Areas, u32) {
        let mut cells = Vec::new();
        if self.program[self.unit].recursive {
            cells.extend(&self.linkage.units[self.unit.0].activation);
            cells.resize(cells.len().next_multiple_of(2), cells[0]);
        }
        let locals: Areas =
            areas.iter().filter(|(it, _)| self.program[*it].storage == Storage::Local).cloned().collect();
        let lengths = locals.iter().map(|(area, _)| self.program[*area].length.next_multiple_of(8));
        let length =
            lengths.fold(4 * cells.len() as u32, u32::saturating_add).min(s360_object::ADDRESS_LIMIT);
        (cells, locals, length)
    }

    /// Takes `length` bytes of the stack, which register 1 then addresses.
    /// If there are too few, `load_return` puts the caller's address in register 14 for the report.
    pub(super) fn push_frame(&mut self, length: u32, load_return: impl FnOnce(&mut Emitter)) {
        let has_room = self.code.label();
        self.code.load_value(R2, length as i32);
        self.code.call(Routine::PushFrame);
        self.code.branch(!Mask::HIGH, has_room);
        load_return(&mut self.code);
        let name = &self.program[self.unit].name;
        self.trap(format!(
            "there is no storage left for another call of {name}: the recursion may be endless"
        ));
        self.advise(
"see that the calls come to an end. If they must go this deep, move large items from LOCAL-STORAGE to \
             WORKING-STORAGE, FREE what is not needed, or raise --storage if it is below 16M, the largest size",
);
        self.code.bind(has_room);
    }

    /// Gives them back; register 1 addresses them.
    pub(super) fn pop_frame(&mut self, length: u32) {
        self.code.load_value(R2, length as i32);
        self.code.call(Routine::PopFrame);
    }
}
