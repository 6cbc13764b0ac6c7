//! The statements on named files, and what the program does about the status that each leaves.

use s360_cobol::{Access, NamedOperation, Outcome};
use s360_isa::Opcode::{CLI, L, LA, MVI, TM};
use s360_roms::Routine;

use super::declare::Driver;
use super::operands::lock_bits;
use super::{Fcb, MODES, fcb};
use crate::ebcdic::ZERO;
use crate::emit::{Label, Mask, R2};
use crate::files::chosen;
use crate::generator::Generator;

/// The first digit of the lowest status that is neither AT END nor INVALID KEY.
const PERMANENT_ERROR: u8 = ZERO + 3;

impl<'a> Generator<'a> {
    pub(in crate::files) fn named_statement(
        &mut self,
        file: Fcb,
        operation: &NamedOperation,
        outcome: &'a Outcome,
    ) {
        if let Some(end) = self.files.sort_end.take_if(|_| matches!(operation, NamedOperation::EndSort)) {
            self.code.bind(end);
        }
        let routine = self.pass_operands(file, operation, outcome.exception.is_some());
        self.call_with_lock(file, routine, lock_bits(operation));
        if let Some(item) = file.named.status {
            let (to, status) = (self.locate_item(item).address, self.fcb(file, fcb::STATUS));
            self.copy(to, status, 2);
        }
        self.take_status(file, operation, outcome);
        if matches!(operation, NamedOperation::BeginSort(_)) {
            self.files.sort_end = Some(self.code.label());
        }
    }

    /// Released decks leave `FCBLOCK` zero, so it is zero between statements.
    fn call_with_lock(&mut self, file: Fcb, routine: Routine, lock: u8) {
        if lock != 0 {
            self.store_lock(file, lock);
        }
        self.call_for_file(file, routine);
        self.code.release_all();
        if lock != 0 {
            self.store_lock(file, 0);
        }
    }

    fn store_lock(&mut self, file: Fcb, lock: u8) {
        self.scoped(|g| {
            let byte = g.fcb(file, fcb::RECORD_LOCK);
            g.code.si(MVI, byte, lock);
        });
    }

    fn take_status(&mut self, file: Fcb, operation: &NamedOperation, outcome: &'a Outcome) {
        let [succeeded, exception, after] = [(); 3].map(|()| self.code.label());
        let has_phrase = outcome.exception.is_some();
        let ends_page =
            Driver::of(file.named) != Driver::Keyed && matches!(operation, NamedOperation::Write(..));
        self.test_status(file, ZERO);
        self.code.branch(Mask::EQUAL, succeeded);
        if has_phrase && !ends_page {
            self.test_status(file, PERMANENT_ERROR);
            self.code.branch(Mask::LOW, exception);
        }
        // A sort that cannot open a file is given up. Any later status it would overwrite unseen.
        let has_status = file.named.status.is_some();
        match self.files.sort_end {
            Some(end) if matches!(operation, NamedOperation::Open(_)) => {
                self.take_failure(file, has_status, end)
            }
            Some(_) => self.take_failure(file, false, after),
            None => self.take_failure(file, has_status, after),
        }

        self.code.bind(succeeded);
        self.take_results(file, operation);
        if has_phrase && ends_page {
            let state = self.fcb(file, fcb::STATE);
            self.code.si(TM, state, fcb::END_OF_PAGE);
            self.code.branch(Mask::ONES, exception);
        }
        self.outcome(outcome, exception);
        self.code.bind(after);
    }

    fn test_status(&mut self, file: Fcb, digit: u8) {
        let status = self.fcb(file, fcb::STATUS);
        self.code.si(CLI, status, digit);
    }

    /// Performs the USE section for the file's mode, and goes to `after`. Without one the job is
    /// cancelled, unless the program `sees_status`.
    fn take_failure(&mut self, file: Fcb, sees_status: bool, after: Label) {
        let sections = MODES.map(|(mode, bit)| (self.program.error_procedure(self.unit, file.id, mode), bit));
        let mut distinct: Vec<_> = sections.iter().filter_map(|&(section, _)| section).collect();
        distinct.retain(|_| !file.is_sort_file());
        distinct.sort();
        distinct.dedup();
        for section in distinct {
            let served = sections.map(|(each, bit)| (each == Some(section), bit));
            let (other, serves_all) = (self.code.label(), served.iter().all(|&(serves, _)| serves));
            if !serves_all {
                let mode = self.fcb(file, fcb::MODE);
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
            self.code.rx(LA, R2, file.description);
            self.call_for_file(file, Routine::NamedFail);
        }
    }

    /// Stores what a statement that has succeeded tells the program.
    fn take_results(&mut self, file: Fcb, operation: &NamedOperation) {
        let counter = file.named.linage.as_ref().map(|linage| linage.counter);
        let in_order = file.named.relative_key.filter(|_| file.named.access == Access::Sequential);
        let results = match operation {
            NamedOperation::Open(_) => vec![(counter, fcb::LINE)],
            NamedOperation::Write(..) => vec![(counter, fcb::LINE), (in_order, fcb::NUMBER)],
            NamedOperation::ReadNext(_) | NamedOperation::ReadPrevious(_) => {
                vec![(file.named.record_length, fcb::LENGTH), (file.named.relative_key, fcb::NUMBER)]
            }
            NamedOperation::ReadKeyed(..) | NamedOperation::Return => {
                vec![(file.named.record_length, fcb::LENGTH)]
            }
            NamedOperation::Close(_)
            | NamedOperation::Rewrite(_)
            | NamedOperation::Delete
            | NamedOperation::DeleteFile
            | NamedOperation::Unlock
            | NamedOperation::Start { .. }
            | NamedOperation::BeginSort(_)
            | NamedOperation::Release(_)
            | NamedOperation::Sort
            | NamedOperation::EndSort => Vec::new(),
        };
        for (item, field) in results.into_iter().filter_map(|(item, field)| Some((item?, field))) {
            self.scoped(|g| {
                let word = g.fcb(file, field);
                g.code.rx(L, R2, word);
                g.store_integer(R2, &g.plain_reference(item));
            });
        }
    }
}
