//! How programs are entered and left.
//!
//! All the programs of one source share a save area and the base registers, so they call each other
//! with a bare `BAL`. Other modules come in through a gate, which follows the standard linkage.

use rustc_hash::FxHashMap;
use s360_cobol::{Action, AreaId, Program, Storage, UnitId};
use s360_isa::Opcode::{A, AH, BAL, BCR, CLI, L, LA, LM, LR, LTR, MVI, SR, ST, STM};
use s360_isa::{BaseDisplacement, Instruction};

use crate::emit::{Address, Emitter, Label, Mask, R0, R1, R2, R12, R13, R14, R15, SAVE_AREA_LENGTH};
use crate::generator::Generator;
use crate::storage::Home;
use crate::{ebcdic, external_name};

/// The most characters in the name of a program.
pub(crate) const NAME_LENGTH: u32 = 30;

const BACK_CHAIN: u32 = 4;
const FORWARD_CHAIN: u32 = 8;
const SAVED_R14: u32 = 12;
const SAVED_R0: u32 = 20;
const END_OF_JOB: u8 = 14;

pub(crate) struct Linkage<'a> {
    /// Indexed by unit.
    units: Vec<UnitCode>,
    /// The ENTRY statements.
    entries: Vec<(&'a str, Way<'a>)>,
    stop: Label,
}

struct UnitCode {
    /// Where a `BAL 14` goes, with register 1 at the list of arguments.
    enter: Label,
    leave: Label,
    /// A byte that is not zero until the unit has run, and again after it is cancelled.
    fresh: Address,
    /// The fullwords that belong to one activation, the return address first.
    activation: Vec<Address>,
}

/// A place where a unit can be entered.
#[derive(Clone, Copy)]
struct Way<'a> {
    unit: UnitId,
    parameters: &'a [AreaId],
    start: Label,
}

/// The areas of a unit that have first contents to be stored, each with the strides of its tables.
type Areas = Vec<(AreaId, Vec<usize>)>;

impl Linkage<'_> {
    pub(crate) fn new(program: &Program, code: &mut Emitter) -> Self {
        let unit = |_| UnitCode {
            enter: code.label(),
            leave: code.label(),
            fresh: code.cell(&[1], 1),
            activation: vec![code.word_cell()],
        };
        Self { units: program.units.iter().map(unit).collect(), entries: Vec::new(), stop: code.label() }
    }
}

impl<'a> Generator<'a> {
    /// A fullword of zero, of which each activation of a recursive unit has its own.
    pub(crate) fn activation_cell(&mut self, unit: UnitId) -> Address {
        let cell = self.code.word_cell();
        self.linkage.units[unit.0].activation.push(cell);
        cell
    }

    /// Calls a program of this source, with register 1 at the list of arguments.
    pub(crate) fn call_contained(&mut self, unit: UnitId) {
        self.code.rx(BAL, R14, self.linkage.units[unit.0].enter.into());
    }

    /// The byte that is not zero while a unit is to start afresh.
    pub(crate) fn fresh_flag(&self, unit: UnitId) -> Address {
        self.linkage.units[unit.0].fresh
    }

    pub(crate) fn cancel_contained(&mut self, unit: UnitId) {
        self.code.si(MVI, self.linkage.units[unit.0].fresh, 1);
    }

    /// ENTRY. Control that arrives from the statement before passes through.
    pub(crate) fn entry(&mut self, name: &'a str, parameters: &'a [AreaId]) {
        let way = Way { unit: self.unit, parameters, start: self.code.here() };
        self.linkage.entries.push((name, way));
    }

    pub(crate) fn go_back(&mut self) {
        self.code.jump(self.linkage.units[self.unit.0].leave);
    }

    pub(crate) fn exit_program(&mut self) {
        if self.program[self.unit].parent.is_some() {
            return self.go_back();
        }
        self.code.rx(L, R0, Address::at(R13, BACK_CHAIN));
        self.code.rr(LTR, R0, R0);
        self.code.branch(!Mask::ZERO, self.linkage.units[self.unit.0].leave);
    }

    /// STOP RUN.
    pub(crate) fn stop_run(&mut self) {
        self.code.jump(self.linkage.stop);
    }

    /// Adds the ways in and out, and gives the start of the run unless this is only a subprogram.
    pub(crate) fn complete_linkage(&mut self) -> Option<Label> {
        let start = self.main_entry();
        let gate = self.code.here();
        self.header(gate);
        self.gate(self.linkage.units[0].enter, UnitId(0));

        let areas = self.areas_by_unit();
        let mut refreshers = Vec::new();
        for (unit, areas) in (0..).map(UnitId).zip(&areas) {
            self.unit = unit;
            refreshers.push(self.refresher(areas));
            self.epilogue(areas);
            self.code.bind(self.linkage.units[unit.0].enter);
            let (parameters, start) =
                (&self.program[unit].parameters, self.flow.start(self.program[unit].start));
            self.prologue(Way { unit, parameters, start }, areas, refreshers[unit.0]);
        }
        for (name, way) in std::mem::take(&mut self.linkage.entries) {
            self.unit = way.unit;
            let enter = self.code.label();
            self.code.export(&external_name(name));
            self.gate(enter, way.unit);
            self.code.bind(enter);
            self.prologue(way, &areas[way.unit.0], refreshers[way.unit.0]);
        }
        (!self.is_subprogram()).then_some(start)
    }

    fn is_subprogram(&self) -> bool {
        let outermost = &self.program.units[0];
        let procedures = &self.program.procedures[outermost.start.0..outermost.procedures.end];
        let first = procedures.iter().flat_map(|procedure| &procedure.statements).next();
        !outermost.parameters.is_empty() || first.is_some_and(|it| matches!(it.action, Action::Entry(..)))
    }

    fn main_entry(&mut self) -> Label {
        let start = self.code.here();
        self.take_save_area();
        self.call_contained(UnitId(0));
        self.code.bind(self.linkage.stop);
        self.end_display();
        self.close_files();
        self.code.svc(END_OF_JOB);
        start
    }

    fn take_save_area(&mut self) {
        self.code.bootstrap(self.code.save_area());
        self.code.rr(LR, R13, R15);
        self.code.establish_bases();
    }

    /// The start of the section, as `CBHEADER` maps it for the runtime.
    fn header(&mut self, gate: Label) {
        const GATE: u16 = 8;
        const FRESH: u32 = 12;
        let mut bytes = Instruction::rx(L, 15, 0, BaseDisplacement::new(15, GATE)).encode().to_vec();
        bytes.extend(&*Instruction::rr(BCR, Mask::ALWAYS.0, 15).encode());
        bytes.extend(ebcdic::word("CB", 2));
        bytes.extend([0; 8]);
        bytes.extend(ebcdic::word(self.program.name(), NAME_LENGTH as usize));
        let header = self.code.header(&bytes);
        self.code.point(header + GATE.into(), 4, gate.into());
        self.code.point(header + FRESH, 4, self.linkage.units[0].fresh);
    }

    /// Takes a call from another module to `enter`, and goes back with register 15 as the unit left it.
    fn gate(&mut self, enter: Label, unit: UnitId) {
        let (caller, kept) = (self.code.address_register(), self.code.address_register());
        let (save_area, recursive) = (self.code.save_area(), self.program[unit].recursive);
        self.code.rs(STM, R14, R12, Address::at(R13, SAVED_R14));
        self.code.rr(LR, caller, R13);
        self.take_save_area();
        if recursive {
            self.code.rr(LR, kept, R1);
            self.push_frame(SAVE_AREA_LENGTH);
            self.copy(Address::at(R1, 0), save_area, SAVE_AREA_LENGTH);
            self.code.rr(LR, R1, kept);
        }
        self.code.rx(ST, caller, Address::at(R13, BACK_CHAIN));
        self.code.rx(ST, R13, Address::at(caller, FORWARD_CHAIN));
        self.code.rx(BAL, R14, enter.into());
        self.code.rx(L, caller, Address::at(R13, BACK_CHAIN));
        if recursive {
            self.code.rr(LR, kept, R15);
            self.pop_frame(SAVE_AREA_LENGTH);
            self.copy(save_area, Address::at(R1, 0), SAVE_AREA_LENGTH);
            self.code.rr(LR, R15, kept);
        }
        self.code.rr(LR, R13, caller);
        self.code.rx(L, R14, Address::at(R13, SAVED_R14));
        self.code.rs(LM, R0, R12, Address::at(R13, SAVED_R0));
        self.code.jump_to(R14);
        self.code.release_all();
    }

    fn areas_by_unit(&self) -> Vec<Areas> {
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

    /// A routine that puts the current unit in its first state. A 1966 program is loaded in it.
    fn refresher(&mut self, areas: &Areas) -> Option<Label> {
        if self.is_1966() {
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
        self.reset_exits();
        self.undo_alters(self.unit, |_| true);
        self.reset_files();
        for (area, strides) in areas {
            if matches!(self.program[*area].storage, Storage::Working | Storage::File(_)) {
                self.initialise(*area, strides);
            }
        }
        self.code.jump_through(back);
        Some(start)
    }

    /// Begins an activation of the current unit.
    fn prologue(&mut self, way: Way, areas: &Areas, refresher: Option<Label>) {
        let (cells, locals, length) = self.frame(areas);
        let (back, arguments) = (self.code.address_register(), self.code.address_register());
        self.code.rr(LR, back, R14);
        self.code.rr(LR, arguments, R1);
        if length > 0 {
            self.push_frame(length);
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
        for (&area, at) in way.parameters.iter().zip((0..).step_by(4)) {
            self.set_base(area, |g, cell| g.copy(cell + 1, Address::at(arguments, at + 1), 3));
        }
        self.code.release_all();
        if let Some(refresher) = refresher {
            self.code.si(CLI, self.linkage.units[self.unit.0].fresh, 0);
            self.code.skip_if(Mask::EQUAL, |code| code.rx(BAL, R14, refresher.into()));
        }
        if self.program[self.unit].recursive {
            self.reset_exits();
        }
        for (area, strides) in locals {
            self.initialise(area, &strides);
        }
        self.code.jump(way.start);
    }

    fn set_base(&mut self, area: AreaId, set: impl FnOnce(&mut Self, Address)) {
        if let Home::Based(cell) = self.homes[area.0] {
            set(self, cell);
        }
    }

    /// Ends an activation of the current unit, with its return code in register 15.
    fn epilogue(&mut self, areas: &Areas) {
        let (cells, _, length) = self.frame(areas);
        self.code.bind(self.linkage.units[self.unit.0].leave);
        if self.program[self.unit].initial {
            self.reset_files();
        }
        let back = self.code.address_register();
        self.code.rx(L, back, self.linkage.units[self.unit.0].activation[0]);
        if length > 0 {
            self.pop_frame(length);
            for cell in cells {
                self.copy(cell, Address::at(R1, 0), 4);
                self.code.rx(LA, R1, Address::at(R1, 4));
            }
        }
        match self.program[self.unit].return_code {
            Some(item) => self.load_item(R15, &self.plain_reference(item)),
            None => self.code.rr(SR, R15, R15),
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
    fn push_frame(&mut self, length: u32) {
        self.code.load_value(R2, length as i32);
        self.code.call("CBPUSH");
        let message = "there is no storage left for another call: the recursion may be endless";
        self.trap_unless(!Mask::HIGH, message.into());
    }

    /// Gives them back; register 1 addresses them.
    fn pop_frame(&mut self, length: u32) {
        self.code.load_value(R2, length as i32);
        self.code.call("CBPOP");
    }
}
