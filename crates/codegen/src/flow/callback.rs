//! The entries by which the input-output system performs a USE section.

use s360_cobol::ProcedureId;
use s360_isa::Opcode::{L, LA, LM, STM};

use crate::emit::{Address, Label, R0, R1, R13, R14, R15, SAVE_AREA_LENGTH};
use crate::generator::Generator;

impl Generator<'_> {
    /// An entry that performs `section`, to be called with `BALR 14,15` from any module.
    ///
    /// It keeps registers 0 to 14 and the program's save area. It answers in register 15 with 0, or
    /// with 4 for GO TO MORE-LABELS.
    pub(crate) fn callback(&mut self, section: ProcedureId) -> Label {
        *self.flow.callbacks.entry(section).or_insert_with(|| self.code.label())
    }

    pub(super) fn write_callback(&mut self, section: ProcedureId, label: Label) {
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
