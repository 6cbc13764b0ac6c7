//! Control flow within a program: procedures, IF, loops, PERFORM, GO TO and ALTER.
//!
//! A paragraph that ends a PERFORM range leaves through a cell, which at rest holds the address of the
//! next paragraph. A PERFORM saves that cell, puts its own return address there, and restores it after.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use s360_cobol::{Action, Condition, Expression, ProcedureId, Program, Reference, Statement, UnitId};
use s360_isa::Opcode::{BCT, BCTR, C, CH, CL, L, LA, LM, LTR, SLL, ST, STM};

use crate::emit::{Address, Emitter, Fragment, Label, Mask, R0, R1, R13, R14, R15, SAVE_AREA_LENGTH};
use crate::generator::Generator;

/// Segments from this number on lose their ALTERs whenever they are entered from outside.
const FIRST_INDEPENDENT_SEGMENT: u8 = 50;
/// In 1966 a PERFORM with a higher count does nothing.
const MOST_TIMES: i32 = 32_767;

pub(crate) struct Flow {
    /// Indexed by procedure.
    procedures: Vec<Code>,
    /// The front end's own labels.
    places: FxHashMap<s360_cobol::Label, Label>,
    /// The ways into procedures of independent segments from other segments.
    entrances: BTreeMap<ProcedureId, Label>,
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
    /// The cell that it leaves through, if it ends a PERFORM range, and the way on when none is active.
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
            places: FxHashMap::default(),
            entrances: BTreeMap::new(),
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

    /// Adds what depends on all the statements: callbacks, entrances, and the exits of PERFORM ranges.
    pub(crate) fn complete_flow(&mut self) {
        for (section, label) in std::mem::take(&mut self.flow.callbacks) {
            self.write_callback(section, label);
        }
        for (target, label) in std::mem::take(&mut self.flow.entrances) {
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

    /// Leaves no PERFORM of the current unit active.
    pub(crate) fn reset_exits(&mut self) {
        for index in self.program[self.unit].procedures.clone() {
            if let Some((cell, onward)) = self.flow.procedures[index].exit {
                self.set_cell(cell, onward);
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
            [Statement { action: Action::GoTo(target), .. }] => Some(self.way_in(*target, self.procedure)),
            [Statement { action: Action::Jump(place), .. }] => Some(self.place(*place)),
            _ => None,
        }
    }

    pub(crate) fn repeat_until(&mut self, condition: &'a Condition, body: &'a [Statement]) {
        self.with_return_prepared(body, |g| {
            let test = g.code.label();
            g.code.jump(test);
            let again = g.code.here();
            g.statements(body);
            g.code.bind(test);
            g.branch_on(condition, false, again);
        });
    }

    pub(crate) fn repeat_times(&mut self, count: &Expression, body: &'a [Statement]) {
        self.with_return_prepared(body, |g| {
            let (remaining, after) = (g.activation_cell(g.unit), g.code.label());
            g.load_integer(R1, count);
            g.code.rr(LTR, R1, R1);
            g.code.branch(!Mask::PLUS, after);
            if g.is_1966()
                && !matches!(count, Expression::Number(number) if number.value <= MOST_TIMES.into())
            {
                g.code.with_value(CH, C, R1, MOST_TIMES);
                g.code.branch(Mask::HIGH, after);
            }
            let again = g.code.here();
            g.code.rx(ST, R1, remaining);
            g.statements(body);
            g.code.rx(L, R1, remaining);
            g.code.rx(BCT, R1, again.into());
            g.code.bind(after);
        });
    }

    /// Compiles a loop. If it only performs a range and steps counters, the return is set up just once.
    fn with_return_prepared(&mut self, body: &[Statement], compile: impl FnOnce(&mut Self)) {
        match sole_range_end(body).filter(|_| self.flow.prepared_return.is_none()) {
            Some(last) => self.returning_from(last, |g, back| {
                g.flow.prepared_return = Some(back);
                compile(g);
            }),
            None => compile(self),
        }
    }

    pub(crate) fn perform(&mut self, first: ProcedureId, last: ProcedureId) {
        let go = |g: &mut Self, back| {
            g.go_to(first);
            g.code.bind(back);
        };
        match self.flow.prepared_return.take() {
            Some(back) => go(self, back),
            None => self.returning_from(last, go),
        }
    }

    /// For the time of `body`, makes the end of `last` lead to a label that `body` binds.
    fn returning_from(&mut self, last: ProcedureId, body: impl FnOnce(&mut Self, Label)) {
        let (exit, _) = self.flow.procedures[last.0].exit.unwrap_or_else(|| {
            let (cell, onward) = (self.activation_cell(self.owner(last)), self.code.label());
            self.code.point(cell, 4, onward.into());
            *self.flow.procedures[last.0].exit.insert((cell, onward))
        });
        let (saved, back) = (self.activation_cell(self.unit), self.code.label());
        self.copy(saved + 1, exit + 1, 3);
        self.set_cell(exit, back);
        body(self, back);
        self.copy(exit + 1, saved + 1, 3);
    }

    fn owner(&self, procedure: ProcedureId) -> UnitId {
        UnitId(self.program.units.iter().position(|it| it.procedures.contains(&procedure.0)).unwrap_or(0))
    }

    fn place(&mut self, place: s360_cobol::Label) -> Label {
        *self.flow.places.entry(place).or_insert_with(|| self.code.label())
    }

    pub(crate) fn bind_place(&mut self, place: s360_cobol::Label) {
        let label = self.place(place);
        self.code.bind(label);
    }

    pub(crate) fn jump_to_place(&mut self, place: s360_cobol::Label) {
        let label = self.place(place);
        self.code.jump(label);
    }

    /// The label by which `from` goes to `target`.
    fn way_in(&mut self, target: ProcedureId, from: ProcedureId) -> Label {
        let segment = self.program[target].segment;
        if segment < FIRST_INDEPENDENT_SEGMENT || segment == self.program[from].segment {
            return self.flow.start(target);
        }
        *self.flow.entrances.entry(target).or_insert_with(|| self.code.label())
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
        let label = self.way_in(target, self.procedure);
        self.code.jump(label);
    }

    pub(crate) fn go_to_depending(&mut self, targets: &[ProcedureId], selector: &Reference) {
        let table = self.code.reserve(4 * targets.len() as u32, 4);
        for (&target, at) in targets.iter().zip((0..).step_by(4)) {
            let label = self.way_in(target, self.procedure);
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
            Some(target) => self.way_in(target, self.procedure),
            None => self.trap("this GO TO was reached before any ALTER had given it a target".into()),
        };
        self.code.point(cell, 4, first_target.into());
        self.flow.procedures[self.procedure.0].first_target = Some(first_target);
    }

    pub(crate) fn alter(&mut self, paragraph: ProcedureId, target: ProcedureId) {
        let (cell, target) = (self.switch(paragraph), self.way_in(target, paragraph));
        self.set_cell(cell, target);
    }

    /// An entry that performs `section`, to be called with `BALR 14,15` from any module.
    ///
    /// It keeps registers 0 to 14 and the program's save area. It answers in register 15 with 0, or
    /// with 4 for GO TO MORE-LABELS.
    pub(crate) fn callback(&mut self, section: ProcedureId) -> Label {
        *self.flow.callbacks.entry(section).or_insert_with(|| self.code.label())
    }

    fn write_callback(&mut self, section: ProcedureId, label: Label) {
        const OWN_SAVE_AREA: u32 = 60;
        const COPY: u32 = 64;
        (self.unit, self.procedure) = (self.owner(section), section);
        let (kept, answer) = (self.code.reserve(COPY + SAVE_AREA_LENGTH, 4), self.answer());
        let save_area = self.code.save_area();
        self.code.point(kept + OWN_SAVE_AREA, 4, save_area);
        self.code.bind(label);
        self.code.bootstrap(kept);
        self.code.rs(STM, R0, R14, Address::at(R15, 0));
        self.code.rx(L, R13, Address::at(R15, OWN_SAVE_AREA));
        self.code.establish_bases();
        self.copy(kept + COPY, save_area, SAVE_AREA_LENGTH);
        self.perform(section, self.program[section].last);
        self.copy(save_area, kept + COPY, SAVE_AREA_LENGTH);
        self.code.rx(L, R15, answer);
        self.fill(answer + 3, 1, 0);
        self.code.rx(LA, R1, kept);
        self.code.rs(LM, R0, R14, Address::at(R1, 0));
        self.code.jump_to(R14);
    }

    fn answer(&mut self) -> Address {
        *self.flow.answer.get_or_insert_with(|| self.code.word_cell())
    }

    /// GO TO MORE-LABELS.
    pub(crate) fn more_labels(&mut self) {
        let answer = self.answer();
        self.fill(answer + 3, 1, 4);
        let section = self.program[self.procedure].section.unwrap_or(self.procedure);
        self.code.jump(self.flow.procedures[self.program[section].last.0].end);
    }
}

/// The end of the range that a loop performs, if it has just one PERFORM and no other way out.
fn sole_range_end(body: &[Statement]) -> Option<ProcedureId> {
    let mut others = body.iter().filter(|it| match &it.action {
        Action::Move(..) => false,
        Action::Arithmetic(arithmetic) => arithmetic.outcome.exception.is_some(),
        _ => true,
    });
    match (&others.next()?.action, others.next()) {
        (Action::Perform(_, last), None) => Some(*last),
        (Action::Until(_, inner), None) => sole_range_end(inner),
        _ => None,
    }
}
