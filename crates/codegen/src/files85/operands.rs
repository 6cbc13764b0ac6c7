//! What each statement on a COBOL-85 file hands to the runtime, in the FCB and in registers 0 and 2.

use s360_cobol::{
    Access, Advancing, Assignment, Closing, FileId, Motion, OpenMode, Operation, Organization, Record,
    RecordingMode, Relation,
};
use s360_isa::Opcode::{L, LA, ST};

use super::declare::{Keeping, field};
use super::{MODES, fcb};
use crate::emit::{Mask, R0, R1, R2};
use crate::files::chosen;
use crate::generator::Generator;

impl Generator<'_> {
    /// Gives the runtime all that it needs but the FCB, and names the routine.
    pub(super) fn pass_operands(&mut self, id: FileId, operation: &Operation) -> &'static str {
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
                ("CHOPEN", Some(self.pass_opening(id, mode, rewind, reversed).into()))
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

    /// Gives the mode and the phrases.
    fn pass_opening(&mut self, id: FileId, mode: OpenMode, rewind: bool, reversed: bool) -> u8 {
        let file = &self.program[id];
        if reversed && (Keeping::of(file) != Keeping::Records || file.mode != RecordingMode::Fixed) {
            self.unsupported("REVERSED on other than fixed sequential records");
        }
        self.pass_name(id);
        self.pass_linage(id);
        self.pass_description(id);
        let mode = chosen(&MODES.map(|(each, bit)| (each == mode, bit)));
        mode | chosen(&[(!rewind, fcb::NO_REWIND), (reversed, fcb::REVERSED)])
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

    fn pass_name(&mut self, id: FileId) {
        let Assignment::Named(item) = self.program[id].assignment else { return };
        self.scoped(|g| {
            let name = g.locate_item(item);
            g.load_length(R0, name.length);
            g.code.rx(LA, R1, name.address);
            g.code.rx(L, R2, field(g.control(id).description, fcb::NAME));
            g.code.call("CHASSIGN");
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
