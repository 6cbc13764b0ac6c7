//! The statements on COBOL-85 files, and what the program does about the status that each leaves.

use s360_cobol::{
    Access, Advancing, Closing, FileId, FileStatement, Motion, OpenMode, Operation, Organization, Record,
    RecordingMode, Relation,
};
use s360_isa::Opcode::{CLI, L, LA, ST, TM};

use super::declare::Keeping;
use super::fcb;
use crate::ebcdic::ZERO;
use crate::emit::{Label, Mask, R0, R2};
use crate::files::chosen;
use crate::generator::Generator;

const MODES: [(OpenMode, u8); 4] = [
    (OpenMode::Input, fcb::INPUT),
    (OpenMode::Output, fcb::OUTPUT),
    (OpenMode::InputOutput, fcb::UPDATE),
    (OpenMode::Extend, fcb::EXTEND),
];

/// The first digit of the lowest status that is neither AT END nor INVALID KEY.
const PERMANENT_ERROR: u8 = ZERO + 3;

impl<'a> Generator<'a> {
    pub(crate) fn file_85_statement(&mut self, statement: &'a FileStatement) {
        let id = statement.file;
        let routine = self.pass_operands(id, &statement.operation);
        self.call_for_file(id, routine);
        self.code.release_all();
        if let Some(item) = self.program[id].status {
            let (to, status) = (self.locate_item(item).address, self.fcb(id, fcb::STATUS));
            self.copy(to, status, 2);
        }
        let [succeeded, exception, after] = [(); 3].map(|()| self.code.label());
        let ends_page =
            Keeping::of(&self.program[id]).has_lines() && matches!(statement.operation, Operation::Write(..));
        let has_phrase = statement.outcome.exception.is_some();
        self.test_status(id, ZERO);
        self.code.branch(Mask::EQUAL, succeeded);
        if has_phrase && !ends_page {
            self.test_status(id, PERMANENT_ERROR);
            self.code.branch(Mask::LOW, exception);
        }
        self.take_failure(id, after);

        self.code.bind(succeeded);
        self.take_results(id, &statement.operation);
        if has_phrase && ends_page {
            let state = self.fcb(id, fcb::STATE);
            self.code.si(TM, state, fcb::END_OF_PAGE);
            self.code.branch(Mask::ONES, exception);
        }
        self.outcome(&statement.outcome, exception);
        self.code.bind(after);
    }

    /// Gives the runtime all that it needs but the FCB, and names the routine.
    fn pass_operands(&mut self, id: FileId, operation: &Operation) -> &'static str {
        let file = &self.program[id];
        let is_random = file.access != Access::Sequential;
        match operation {
            Operation::Start { .. } | Operation::ReadKeyed(_) => self.pass_number(id),
            Operation::Write(..) | Operation::Rewrite(_) | Operation::Delete if is_random => {
                self.pass_number(id)
            }
            _ => {}
        }
        let (routine, request) = match operation {
            &Operation::Open { mode, rewind, reversed } => {
                if reversed && (Keeping::of(file) != Keeping::Records || file.mode != RecordingMode::Fixed) {
                    self.unsupported("REVERSED on other than fixed sequential records");
                }
                self.pass_linage(id);
                self.pass_description(id);
                let mode = chosen(&MODES.map(|(each, bit)| (each == mode, bit)));
                (
                    "CHOPEN",
                    Some(
                        chosen(&[(true, mode), (!rewind, fcb::NO_REWIND), (reversed, fcb::REVERSED)]).into(),
                    ),
                )
            }
            Operation::Close(closing) => ("CHCLOSE", Some(closing_bits(*closing).into())),
            Operation::ReadNext => ("CHNEXT", None),
            Operation::ReadKeyed(key) => ("CHREAD", Some(*key as i32)),
            Operation::Write(record, advancing) => {
                let how = Keeping::of(file).has_lines().then(|| self.pass_advancing(id, advancing.as_ref()));
                self.pass_length(id, record);
                ("CHWRITE", how.map(i32::from))
            }
            Operation::Rewrite(record) => {
                self.pass_length(id, record);
                ("CHREWRIT", None)
            }
            Operation::Delete => ("CHDELETE", None),
            &Operation::Start { relation, key, length } => {
                let length = if file.organization == Organization::Relative { 4 } else { length };
                self.code.load_value(R2, length as i32);
                ("CHSTART", Some((key as i32) << 8 | i32::from(relation_mask(relation).0)))
            }
            Operation::BeginSort(order) => ("CHBEGIN", Some(self.pass_order(id, order) as i32)),
            Operation::Release(record) => {
                self.build_sort_key(id);
                self.pass_length(id, record);
                ("CHRELEAS", None)
            }
            Operation::Sort => ("CHSORT", None),
            Operation::Return => ("CHYIELD", None),
            Operation::EndSort => ("CHEND", None),
        };
        if let Some(request) = request {
            self.code.load_value(R0, request);
        }
        routine
    }

    /// Stores the address of the record area, and loads register 2 with that of the description.
    pub(super) fn pass_description(&mut self, id: FileId) {
        let record = self.address_in(self.program[id].area, 0);
        self.code.rx(LA, R2, record);
        self.pass_word(id, fcb::RECORD);
        self.code.rx(LA, R2, self.control(id).description);
    }

    /// Stores register 2 in the FCB.
    pub(super) fn pass_word(&mut self, id: FileId, field: u32) {
        self.scoped(|g| {
            let word = g.fcb(id, field);
            g.code.rx(ST, R2, word);
        });
    }

    fn pass_number(&mut self, id: FileId) {
        if let Some(key) = self.program[id].relative_key {
            self.scoped(|g| g.load_item(R2, &g.plain_reference(key)));
            self.pass_word(id, fcb::NUMBER);
        }
    }

    /// Loads register 2 with the length of a record.
    fn pass_length(&mut self, id: FileId, record: &Record) {
        let file = &self.program[id];
        if file.mode == RecordingMode::Fixed && !Keeping::of(file).has_lines() {
            self.code.load_value(R2, file.longest as i32);
        } else {
            self.load_integer(R2, &record.length);
        }
    }

    /// Stores the values that the next page will have.
    fn pass_linage(&mut self, id: FileId) {
        let Some(linage) = &self.program[id].linage else { return };
        let values = [Some(&linage.lines), linage.footing.as_ref(), Some(&linage.top), Some(&linage.bottom)];
        for (value, field) in values.into_iter().zip((fcb::NEXT_PAGE..).step_by(4)) {
            match value {
                Some(value) => self.scoped(|g| g.load_integer(R2, value)),
                None => self.code.load_value(R2, i32::MAX),
            }
            self.pass_word(id, field);
        }
    }

    /// Stores how far the paper moves, and gives the rest of the phrase.
    fn pass_advancing(&mut self, id: FileId, advancing: Option<&Advancing>) -> u8 {
        self.pass_linage(id);
        let file = &self.program[id];
        let motion = advancing.map(|advancing| &advancing.motion);
        match motion {
            Some(Motion::Lines(lines)) => self.scoped(|g| g.load_integer(R2, lines)),
            Some(&Motion::Channel(channel)) => self.code.load_value(R2, channel.into()),
            _ => self.code.load_value(R2, 1),
        }
        self.pass_word(id, fcb::FEED);
        let is_plain_line = advancing.is_none()
            && file.organization == Organization::LineSequential
            && Keeping::of(file) == Keeping::Text
            && file.linage.is_none();
        chosen(&[
            (is_plain_line, fcb::ALONE | fcb::BEFORE),
            (advancing.is_some_and(|advancing| advancing.before), fcb::BEFORE),
            (matches!(motion, Some(Motion::Channel(_))), fcb::CHANNEL),
        ])
    }

    fn test_status(&mut self, id: FileId, digit: u8) {
        let status = self.fcb(id, fcb::STATUS);
        self.code.si(CLI, status, digit);
    }

    /// Performs the USE section for the file's mode and goes to `after`. A program that has neither that
    /// nor a FILE STATUS is cancelled.
    fn take_failure(&mut self, id: FileId, after: Label) {
        let is_sort = self.is_sort_file(id);
        let sections = MODES.map(|(mode, bit)| (self.program.error_procedure(self.unit, id, mode), bit));
        let mut untested = if is_sort { 0 } else { chosen(&MODES.map(|(_, bit)| (true, bit))) };
        for (section, bit) in sections {
            let Some(section) = section.filter(|_| untested & bit != 0) else { continue };
            let served = sections.map(|(each, bit)| (each == Some(section), bit));
            let (other, serves_all) = (self.code.label(), served.iter().all(|&(serves, _)| serves));
            untested &= !chosen(&served);
            if !serves_all {
                let mode = self.fcb(id, fcb::MODE);
                self.code.si(TM, mode, chosen(&served));
                self.code.branch(Mask::ZERO, other);
            }
            self.perform(section, self.program[section].last);
            self.code.jump(after);
            if serves_all {
                return;
            }
            self.code.bind(other);
        }
        if self.program[id].status.is_some() {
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

fn closing_bits(closing: Closing) -> u8 {
    match closing {
        Closing::Rewind => 0,
        Closing::NoRewind => fcb::NO_REWIND,
        Closing::Lock => fcb::LOCK,
        Closing::Volume => fcb::REEL,
    }
}

fn relation_mask(relation: Relation) -> Mask {
    match relation {
        Relation::Equal => Mask::EQUAL,
        Relation::Greater => Mask::HIGH,
        _ => !Mask::LOW,
    }
}
