//! The statements on COBOL-85 files, and what the program does about the status that each leaves.

use s360_cobol::{Access, FileId, FileStatement, Operation};
use s360_isa::Opcode::{CLI, L, LA, TM};

use super::declare::Keeping;
use super::{MODES, fcb};
use crate::ebcdic::ZERO;
use crate::emit::{Label, Mask, R2};
use crate::files::chosen;
use crate::generator::Generator;

/// The first digit of the lowest status that is neither AT END nor INVALID KEY.
const PERMANENT_ERROR: u8 = ZERO + 3;

impl<'a> Generator<'a> {
    pub(crate) fn file_85_statement(&mut self, statement: &'a FileStatement) {
        let (id, operation) = (statement.file, &statement.operation);
        if let Some(end) = self.files.sort_end.take_if(|_| matches!(operation, Operation::EndSort)) {
            self.code.bind(end);
        }
        let routine = self.pass_operands(id, operation);
        self.call_for_file(id, routine);
        self.code.release_all();
        if let Some(item) = self.program[id].status {
            let (to, status) = (self.locate_item(item).address, self.fcb(id, fcb::STATUS));
            self.copy(to, status, 2);
        }
        self.take_status(statement);
        if matches!(operation, Operation::BeginSort(_)) {
            self.files.sort_end = Some(self.code.label());
        }
    }

    fn take_status(&mut self, statement: &'a FileStatement) {
        let (id, operation) = (statement.file, &statement.operation);
        let [succeeded, exception, after] = [(); 3].map(|()| self.code.label());
        let has_phrase = statement.outcome.exception.is_some();
        let ends_page =
            Keeping::of(&self.program[id]).has_lines() && matches!(operation, Operation::Write(..));
        self.test_status(id, ZERO);
        self.code.branch(Mask::EQUAL, succeeded);
        if has_phrase && !ends_page {
            self.test_status(id, PERMANENT_ERROR);
            self.code.branch(Mask::LOW, exception);
        }
        // A sort that cannot open a file is given up. Any later status it would overwrite unseen.
        let has_status = self.program[id].status.is_some();
        match self.files.sort_end {
            Some(end) if matches!(operation, Operation::Open { .. }) => {
                self.take_failure(id, has_status, end)
            }
            Some(_) => self.take_failure(id, false, after),
            None => self.take_failure(id, has_status, after),
        }

        self.code.bind(succeeded);
        self.take_results(id, operation);
        if has_phrase && ends_page {
            let state = self.fcb(id, fcb::STATE);
            self.code.si(TM, state, fcb::END_OF_PAGE);
            self.code.branch(Mask::ONES, exception);
        }
        self.outcome(&statement.outcome, exception);
        self.code.bind(after);
    }

    fn test_status(&mut self, id: FileId, digit: u8) {
        let status = self.fcb(id, fcb::STATUS);
        self.code.si(CLI, status, digit);
    }

    /// Performs the USE section for the file's mode, and goes to `after`. Without one the job is
    /// cancelled, unless the program `sees_status`.
    fn take_failure(&mut self, id: FileId, sees_status: bool, after: Label) {
        let sections = MODES.map(|(mode, bit)| (self.program.error_procedure(self.unit, id, mode), bit));
        let mut distinct: Vec<_> = sections.iter().filter_map(|&(section, _)| section).collect();
        distinct.retain(|_| !self.is_sort_file(id));
        distinct.sort();
        distinct.dedup();
        for section in distinct {
            let served = sections.map(|(each, bit)| (each == Some(section), bit));
            let (other, serves_all) = (self.code.label(), served.iter().all(|&(serves, _)| serves));
            if !serves_all {
                let mode = self.fcb(id, fcb::MODE);
                self.code.si(TM, mode, chosen(&served));
                self.code.branch(Mask::ZERO, other);
            }
            self.perform(section, self.program[section].last);
            self.code.jump(after);
            self.code.bind(other);
            if serves_all {
                return;
            }
        }
        if sees_status {
            self.code.jump(after);
        } else {
            self.code.rx(LA, R2, self.control(id).description);
            self.call_for_file(id, "CHFAIL");
        }
    }

    /// Stores what a statement that has succeeded tells the program.
    fn take_results(&mut self, id: FileId, operation: &Operation) {
        let file = &self.program[id];
        let counter = file.linage.as_ref().map(|linage| linage.counter);
        let in_order = file.relative_key.filter(|_| file.access == Access::Sequential);
        let results = match operation {
            Operation::Open { .. } => vec![(counter, fcb::LINE)],
            Operation::Write(..) => vec![(counter, fcb::LINE), (in_order, fcb::NUMBER)],
            Operation::ReadNext => vec![(file.record_length, fcb::LENGTH), (file.relative_key, fcb::NUMBER)],
            Operation::ReadKeyed(_) | Operation::Return => vec![(file.record_length, fcb::LENGTH)],
            _ => Vec::new(),
        };
        for (item, field) in results.into_iter().filter_map(|(item, field)| Some((item?, field))) {
            self.scoped(|g| {
                let word = g.fcb(id, field);
                g.code.rx(L, R2, word);
                g.store_integer(R2, &g.plain_reference(item));
            });
        }
    }
}
