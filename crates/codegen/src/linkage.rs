//! How programs are entered and left.
//!
//! All the programs of one source share a save area and the base registers, so they call each other
//! with a bare `BAL`. Other modules come in through a gate, which follows the standard linkage.

mod activation;
mod parameters;

use s360_cobol::{Action, Parameter, Program, Unit, UnitId, UnitKind};
use s360_isa::Opcode::{BAL, CLI, L, LM, LR, LTR, MVI, SR, ST, STM};

use crate::emit::{Address, Emitter, Label, Mask, R0, R1, R12, R13, R14, R15, SAVE_AREA_LENGTH};
use crate::generator::Generator;
use crate::names::{Header, row};

const BACK_CHAIN: u32 = 4;
const FORWARD_CHAIN: u32 = 8;
const SAVED_R14: u32 = 12;
const SAVED_R0: u32 = 20;
const END_OF_JOB: u8 = 14;
/// The first byte of the back chain of a program that CHAIN has made the main one, as `chain.asm` has it.
const CHAINED: u8 = 1;

/// Who is to call a program that is found by its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    /// The current unit, at once.
    Within,
    /// Any program, so that a contained one needs a gate.
    Anywhere,
    /// No contained program will do.
    Separate,
}
/// What register 0 holds at the end of a job whose register 15 is a return code: `CODE` in EBCDIC.
pub const RETURN_CODE_MARK: i32 = i32::from_be_bytes([0xC3, 0xD6, 0xC4, 0xC5]);

pub(crate) struct Linkage<'a> {
    /// Indexed by unit.
    units: Vec<UnitCode>,
    /// The ENTRY statements.
    entries: Vec<(&'a str, EntryPoint<'a>)>,
    stop: Label,
    /// The fullword that the run's return code passes through, in a dialect that has one.
    return_code: Option<Address>,
}

struct UnitCode {
    /// Where a `BAL 14` goes, with register 1 at the list of arguments.
    enter: Label,
    leave: Label,
    /// A byte that is not zero until the unit has run, and again after it is cancelled.
    fresh: Address,
    /// The fullwords that belong to one activation, the return address first.
    activation: Vec<Address>,
    /// The tables of the contained programs that it can call, as far as they are made.
    callable: Vec<(Reach, Address)>,
    /// Where other modules come in to a contained program, if a pointer may lead them there.
    gate: Option<Label>,
    /// If it has a result, the cell with the address of its caller's block for that.
    result: Option<Address>,
}

/// A place where a unit can be entered.
#[derive(Clone, Copy)]
struct EntryPoint<'a> {
    unit: UnitId,
    parameters: &'a [Parameter],
    start: Label,
}

impl Linkage<'_> {
    pub(crate) fn new(program: &Program, code: &mut Emitter) -> Self {
        let unit = |unit: &Unit| {
            let (enter, leave, fresh) = (code.label(), code.label(), code.cell(&[1], 1));
            let (back, result) = (code.word_cell(), unit.result.map(|_| code.word_cell()));
            let activation = std::iter::once(back).chain(result).collect();
            UnitCode { enter, leave, fresh, activation, callable: Vec::new(), gate: None, result }
        };
        let units = program.units.iter().map(unit).collect();
        let return_code = program.conventions.has_return_code.then(|| code.word_cell());
        Self { units, entries: Vec::new(), stop: code.label(), return_code }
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

    /// The runtime's table of the contained programs that the current unit can call, if there are any.
    pub(crate) fn callable_programs(&mut self, reach: Reach) -> Option<Address> {
        let known = self.linkage.units[self.unit.0].callable.iter().find(|(each, _)| *each == reach);
        if known.is_some() || reach == Reach::Separate {
            return known.map(|&(_, table)| table);
        }
        let (mut bytes, mut rows) = (Vec::new(), Vec::new());
        for unit in self.program.callable(self.unit) {
            rows.push((bytes.len() as u32, unit));
            bytes.extend(row::with_name(self.program[unit].name.trim_end(), 0));
        }
        if rows.is_empty() {
            return None;
        }
        bytes.extend(row::END);
        let table = self.code.cell(&bytes, 4);
        for (start, unit) in rows {
            let UnitCode { enter, fresh, .. } = self.linkage.units[unit.0];
            let enter = if reach == Reach::Anywhere { self.contained_gate(unit) } else { enter };
            self.code.point(table + start + row::ENTRY, 4, enter.into());
            self.code.point(table + start + row::FRESH, 4, fresh);
        }
        self.linkage.units[self.unit.0].callable.push((reach, table));
        Some(table)
    }

    /// An entry point of a contained program with the standard linkage.
    pub(crate) fn contained_gate(&mut self, unit: UnitId) -> Label {
        *self.linkage.units[unit.0].gate.get_or_insert_with(|| self.code.label())
    }

    /// The byte that is not zero while a unit is to start afresh.
    pub(crate) fn fresh_flag(&self, unit: UnitId) -> Address {
        self.linkage.units[unit.0].fresh
    }

    pub(crate) fn cancel_contained(&mut self, unit: UnitId) {
        self.code.si(MVI, self.linkage.units[unit.0].fresh, 1);
    }

    /// ENTRY. Control that arrives from the statement before passes through.
    pub(crate) fn entry(&mut self, name: &'a str, parameters: &'a [Parameter]) {
        let entry = EntryPoint { unit: self.unit, parameters, start: self.code.here() };
        self.linkage.entries.push((name, entry));
    }

    pub(crate) fn go_back(&mut self) {
        self.code.jump(self.linkage.units[self.unit.0].leave);
    }

    pub(crate) fn exit_program(&mut self) {
        if self.program[self.unit].parent.is_some() {
            return self.go_back();
        }
        let is_main = self.code.label();
        self.code.si(CLI, Address::at(R13, BACK_CHAIN), CHAINED);
        self.code.branch(Mask::EQUAL, is_main);
        self.code.rx(L, R0, Address::at(R13, BACK_CHAIN));
        self.code.rr(LTR, R0, R0);
        self.code.branch(!Mask::ZERO, self.linkage.units[self.unit.0].leave);
        self.code.bind(is_main);
    }

    /// STOP RUN.
    pub(crate) fn stop_run(&mut self) {
        if let Some(item) = self.program[self.unit].return_code {
            self.load_item(R15, &self.plain_reference(item));
            self.keep_return_code();
        }
        self.code.jump(self.linkage.stop);
    }

    /// Ends the run with the code in register 15, once the program that CHAIN called has gone back.
    pub(crate) fn stop_after_chain(&mut self) {
        self.code.rr(LR, R1, R15);
        self.take_save_area();
        self.code.rr(LR, R15, R1);
        self.keep_return_code();
        self.code.jump(self.linkage.stop);
    }

    /// Makes register 15 the return code of the run.
    pub(crate) fn keep_return_code(&mut self) {
        if let Some(cell) = self.linkage.return_code {
            self.code.rx(ST, R15, cell);
        }
    }

    /// Adds the entry points and exits, and gives the start of the run unless this is only a subprogram.
    pub(crate) fn complete_linkage(&mut self) -> Option<Label> {
        let start = self.main_entry();
        let gate = self.code.here();
        self.gate(self.linkage.units[0].enter, self.program.units[0].recursive);

        let areas = self.areas_by_unit();
        let mut refreshers = Vec::new();
        for (unit, areas) in (0..).map(UnitId).zip(&areas) {
            self.unit = unit;
            if let Some(gate) = self.linkage.units[unit.0].gate {
                self.code.bind(gate);
                self.gate(self.linkage.units[unit.0].enter, true);
            }
            refreshers.push(self.refresher(areas));
            self.epilogue(areas);
            self.code.bind(self.linkage.units[unit.0].enter);
            let (parameters, start) =
                (&self.program[unit].parameters, self.flow.start(self.program[unit].start));
            self.prologue(EntryPoint { unit, parameters, start }, areas, refreshers[unit.0]);
        }
        for (name, entry) in std::mem::take(&mut self.linkage.entries) {
            self.unit = entry.unit;
            let enter = self.code.label();
            self.code.export(&self.symbols.symbol(name));
            self.gate(enter, self.program[entry.unit].recursive);
            self.code.bind(enter);
            self.prologue(entry, &areas[entry.unit.0], refreshers[entry.unit.0]);
        }
        self.header(gate);
        (!self.is_subprogram()).then_some(start)
    }

    fn is_subprogram(&self) -> bool {
        let outermost = &self.program.units[0];
        let procedures = &self.program.procedures[outermost.start.0..outermost.procedures.end];
        let first = procedures.iter().flat_map(|procedure| &procedure.statements).next();
        outermost.parameters.len() > outermost.chaining.len()
            || outermost.kind == UnitKind::Function
            || first.is_some_and(|it| matches!(it.action, Action::Entry(..)))
    }

    fn main_entry(&mut self) -> Label {
        let start = self.code.here();
        self.take_save_area();
        if self.program.conventions.checks_linkage {
            self.code.rr(SR, R1, R1);
        }
        self.call_contained(UnitId(0));
        if self.program.units[0].return_code.or(self.program.units[0].result).is_some() {
            self.keep_return_code();
        }
        self.code.bind(self.linkage.stop);
        self.end_display();
        self.close_files();
        if let Some(cell) = self.linkage.return_code {
            self.code.load_value(R0, RETURN_CODE_MARK);
            self.code.rx(L, R15, cell);
        }
        self.code.svc(END_OF_JOB);
        start
    }

    fn take_save_area(&mut self) {
        self.code.bootstrap(self.code.save_area());
        self.code.rr(LR, R13, R15);
        self.code.establish_bases();
    }

    /// The start of the section. Every name has its symbol by now.
    fn header(&mut self, gate: Label) {
        let header = self.code.header(&Header::encode(&self.symbols));
        self.code.point(header + Header::GATE, 4, gate.into());
        self.code.point(header + Header::FRESH, 4, self.linkage.units[0].fresh);
    }

    /// Takes a call from another module to `enter`, and goes back with register 15 as the unit left it.
    /// If the module may be active already, its save area is kept on the stack.
    fn gate(&mut self, enter: Label, recursive: bool) {
        let (caller, kept) = (self.code.address_register(), self.code.address_register());
        let save_area = self.code.save_area();
        self.code.rs(STM, R14, R12, Address::at(R13, SAVED_R14));
        self.code.rr(LR, caller, R13);
        self.take_save_area();
        if recursive {
            self.code.rr(LR, kept, R1);
            self.push_frame(SAVE_AREA_LENGTH, |code| code.rx(L, R14, Address::at(caller, SAVED_R14)));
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
}
