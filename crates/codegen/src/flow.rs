//! Control flow within a program: procedures, IF, GO TO and ALTER.

mod callback;
mod perform;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use s360_cobol::{Action, Condition, ProcedureId, Program, Reference, Statement, UnitId};
use s360_isa::Opcode::{BCTR, CL, L, SLL};

use crate::emit::{Address, Emitter, Fragment, Label, Mask, R0, R1, R14};
use crate::generator::Generator;

/// Segments from this number on lose their ALTERs whenever they are entered from outside.
const FIRST_INDEPENDENT_SEGMENT: u8 = 50;

pub(crate) struct Flow {
    /// Indexed by procedure.
    procedures: Vec<Code>,
    /// The front end's own labels.
    labels: FxHashMap<s360_cobol::Label, Label>,
    /// The entry points of procedures of independent segments from other segments.
    entry_points: BTreeMap<ProcedureId, Label>,
    /// The entries by which the input-output system performs sections.
    callbacks: BTreeMap<ProcedureId, Label>,
    /// What a section that the input-output system performs answers: 0, or 4 for more labels.
    answer: Option<Address>,
    /// The return address that an enclosing loop has set up for the PERFORM in it.
    prepared_return: Option<Label>,
}

/// The code of one procedure.
struct Code {
    start: Label,
    end: Label,
    fragment: Option<Fragment>,
    /// The cell that it leaves through, if it ends a PERFORM range, and where it goes on when none is active.
    exit: Option<(Address, Label)>,
    /// The cell with the target of its GO TO, if that can be altered.
    switch: Option<Address>,
    /// What `switch` starts with.
    first_target: Option<Label>,
}

impl Flow {
    pub(crate) fn new(program: &Program, code: &mut Emitter) -> Self {
        let mut procedure = |_| Code {
            start: code.label(),
            end: code.label(),
            fragment: None,
            exit: None,
            switch: None,
            first_target: None,
        };
        Self {
            procedures: program.procedures.iter().map(&mut procedure).collect(),
            labels: FxHashMap::default(),
            entry_points: BTreeMap::new(),
            callbacks: BTreeMap::new(),
            answer: None,
            prepared_return: None,
        }
    }

    /// Where each procedure begins.
    pub(crate) fn starts(&self) -> impl Iterator<Item = Label> {
        self.procedures.iter().map(|code| code.start)
    }

    pub(crate) fn start(&self, procedure: ProcedureId) -> Label {
        self.procedures[procedure.0].start
    }
}

impl<'a> Generator<'a> {
    /// Compiles the procedures of the current unit.
    pub(crate) fn procedures(&mut self) {
        let range = self.program[self.unit].procedures.clone();
        self.procedure = ProcedureId(range.start);
        for id in range.map(ProcedureId) {
            self.flow.procedures[id.0].fragment = Some(self.code.begin_fragment());
            self.go_to(id);
            self.procedure = id;
            self.code.bind(self.flow.start(id));
            self.statements(&self.program[id].statements);
            self.code.bind(self.flow.procedures[id.0].end);
        }
        self.code.begin_fragment();
        self.go_back();
    }

    /// Adds what depends on all the statements: callbacks, entry points, and the exits of PERFORM ranges.
    pub(crate) fn complete_flow(&mut self) {
        for (section, label) in std::mem::take(&mut self.flow.callbacks) {
            self.write_callback(section, label);
        }
        for (target, label) in std::mem::take(&mut self.flow.entry_points) {
            self.code.bind(label);
            let entered = self.program[target].segment;
            self.undo_alters(self.owner(target), |segment| segment == entered);
            self.code.jump(self.flow.start(target));
        }
        for code in &self.flow.procedures {
            if let (Some(fragment), Some((cell, onward))) = (code.fragment, code.exit) {
                let last = self.code.resume(fragment);
                self.code.jump_through(cell);
                self.code.bind(onward);
                self.code.resume(last);
            }
        }
    }

    fn set_cell(&mut self, cell: Address, target: Label) {
        let target = self.code.address_constant(target.into());
        self.copy(cell + 1, target + 1, 3);
    }

    /// IF.
    pub(crate) fn choose(
        &mut self,
        condition: &'a Condition,
        then: &'a [Statement],
        otherwise: &'a [Statement],
    ) {
        if let Some(target) = self.sole_jump(then) {
            self.branch_on(condition, true, target);
            return self.statements(otherwise);
        }
        let (untrue, after) = (self.code.label(), self.code.label());
        self.branch_on(condition, false, untrue);
        self.statements(then);
        self.code.jump(after);
        self.code.bind(untrue);
        self.statements(otherwise);
        self.code.bind(after);
    }

    /// Where the statements go, if they do nothing else.
    fn sole_jump(&mut self, statements: &[Statement]) -> Option<Label> {
        match statements {
            [Statement { action: Action::GoTo(target), .. }] => {
                Some(self.entry_point(*target, self.procedure))
            }
            [Statement { action: Action::Jump(label), .. }] => Some(self.code_label(*label)),
            _ => None,
        }
    }

    fn owner(&self, procedure: ProcedureId) -> UnitId {
        UnitId(self.program.units.iter().position(|it| it.procedures.contains(&procedure.0)).unwrap_or(0))
    }

    pub(crate) fn code_label(&mut self, label: s360_cobol::Label) -> Label {
        *self.flow.labels.entry(label).or_insert_with(|| self.code.label())
    }

    pub(crate) fn bind_label(&mut self, label: s360_cobol::Label) {
        let label = self.code_label(label);
        self.code.bind(label);
    }

    pub(crate) fn jump_to_label(&mut self, label: s360_cobol::Label) {
        let label = self.code_label(label);
        self.code.jump(label);
    }

    /// The label by which `from` goes to `target`.
    fn entry_point(&mut self, target: ProcedureId, from: ProcedureId) -> Label {
        let segment = self.program[target].segment;
        if segment < FIRST_INDEPENDENT_SEGMENT || segment == self.program[from].segment {
            return self.flow.start(target);
        }
        *self.flow.entry_points.entry(target).or_insert_with(|| self.code.label())
    }

    /// Undoes the ALTERs in some segments of `unit`.
    pub(crate) fn undo_alters(&mut self, unit: UnitId, is_chosen: impl Fn(u8) -> bool) {
        for index in self.program[unit].procedures.clone() {
            let Code { switch, first_target, .. } = self.flow.procedures[index];
            let segment = self.program.procedures[index].segment;
            if let Some((cell, first_target)) = switch.zip(first_target).filter(|_| is_chosen(segment)) {
                self.set_cell(cell, first_target);
            }
        }
    }

    pub(crate) fn go_to(&mut self, target: ProcedureId) {
        let label = self.entry_point(target, self.procedure);
        self.code.jump(label);
    }

    pub(crate) fn go_to_depending(&mut self, targets: &[ProcedureId], selector: &Reference) {
        let table = self.code.reserve(4 * targets.len() as u32, 4);
        for (&target, at) in targets.iter().zip((0..).step_by(4)) {
            let label = self.entry_point(target, self.procedure);
            self.code.point(table + at, 4, label.into());
        }
        self.load_item(R1, selector);
        self.code.rr(BCTR, R1, R0);
        let count = self.code.word(targets.len() as i32);
        self.code.rx(CL, R1, count);
        self.code.skip_if(!Mask::LOW, |code| {
            code.shift(SLL, R1, 2);
            code.indexed(L, R14, table, R1);
            code.jump_to(R14);
        });
    }

    fn switch(&mut self, paragraph: ProcedureId) -> Address {
        *self.flow.procedures[paragraph.0].switch.get_or_insert_with(|| self.code.reserve(4, 4))
    }

    pub(crate) fn alterable_go_to(&mut self, target: Option<ProcedureId>) {
        let cell = self.switch(self.procedure);
        self.code.jump_through(cell);
        let first_target = match target {
            Some(target) => self.entry_point(target, self.procedure),
            None => self.trap("this GO TO was reached before any ALTER had given it a target".into()),
        };
        self.code.point(cell, 4, first_target.into());
        self.flow.procedures[self.procedure.0].first_target = Some(first_target);
    }

    pub(crate) fn alter(&mut self, paragraph: ProcedureId, target: ProcedureId) {
        let (cell, target) = (self.switch(paragraph), self.entry_point(target, paragraph));
        self.set_cell(cell, target);
    }
}
