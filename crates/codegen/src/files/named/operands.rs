//! What each statement on a named file hands to the runtime, in the FCB and in registers 0 and 2.

use s360_cobol::{
    Access, Advancing, Assignment, Closing, Motion, NamedOperation, NamedOrganization, OpenMode, Opening,
    Record, RecordLock, RecordingMode, Sharing,
};
use s360_isa::Opcode::{BCTR, IC, L, LA, SR, ST};
use s360_roms::Routine;

use super::declare::{Driver, field};
use super::{Fcb, MODES, fcb};
use crate::condition::relation_mask;
use crate::emit::{R0, R1, R2};
use crate::files::chosen;
use crate::generator::Generator;

impl Generator<'_> {
    /// Gives the runtime all that it needs but the FCB, and names the routine.
    pub(super) fn pass_operands(
        &mut self,
        file: Fcb,
        operation: &NamedOperation,
        has_phrase: bool,
    ) -> Routine {
        let is_random = file.named.access != Access::Sequential;
        let changes = matches!(
            operation,
            NamedOperation::Write(..) | NamedOperation::Rewrite(_) | NamedOperation::Delete
        );
        if changes && is_random
            || matches!(operation, NamedOperation::Start { .. } | NamedOperation::ReadKeyed(..))
        {
            self.pass_number(file);
        }
        let (routine, request) = match operation {
            NamedOperation::Open(opening) => (Routine::NamedOpen, Some(self.pass_opening(file, *opening))),
            NamedOperation::Close(closing) => (Routine::NamedClose, Some(closing_bits(*closing).into())),
            NamedOperation::ReadNext(_) => (Routine::NamedReadNext, None),
            NamedOperation::ReadPrevious(_) => (Routine::NamedReadPrevious, None),
            NamedOperation::ReadKeyed(key, _) => (Routine::NamedReadKeyed, Some(*key as i32)),
            NamedOperation::Write(record, advancing) => {
                let how =
                    Driver::of(file.named).has_lines().then(|| self.pass_advancing(file, advancing.as_ref()));
                self.pass_length(file, record);
                if file.named.has_control_character {
                    self.code.rr(BCTR, R2, R0);
                }
                let asked = chosen(&[(has_phrase && file.named.senses_overflow, fcb::ASKED)]);
                (Routine::NamedWrite, how.map(|how| i32::from(how | asked)))
            }
            NamedOperation::Rewrite(record) => {
                self.pass_length(file, record);
                (Routine::NamedRewrite, None)
            }
            NamedOperation::Delete => (Routine::NamedDelete, None),
            NamedOperation::DeleteFile => {
                self.pass_name(file);
                self.pass_description(file);
                (Routine::NamedDeleteFile, None)
            }
            NamedOperation::Unlock => (Routine::NamedUnlock, None),
            &NamedOperation::Start { relation, key, length } => {
                let is_relative = file.named.organization == NamedOrganization::Relative;
                let length = length.map_or(0, |length| if is_relative { 4 } else { length });
                self.code.load_value(R2, length as i32);
                (Routine::NamedStart, Some((key as i32) << 8 | i32::from(relation_mask(relation).0)))
            }
            NamedOperation::BeginSort(order) => {
                (Routine::BeginSort, Some(self.pass_order(file, order) as i32))
            }
            NamedOperation::Release(record) => {
                self.build_sort_key(file);
                self.pass_length(file, record);
                (Routine::Release, None)
            }
            NamedOperation::Sort => (Routine::Sort, None),
            NamedOperation::Return => (Routine::Return, None),
            NamedOperation::EndSort => (Routine::EndSort, None),
        };
        if let Some(request) = request {
            self.code.load_value(R0, request);
        }
        routine
    }

    /// Gives the mode and the phrases, with the sharing mode in the byte before them.
    fn pass_opening(&mut self, file: Fcb, Opening { mode, rewind, reversed, sharing }: Opening) -> i32 {
        if reversed && (Driver::of(file.named) != Driver::Records || file.common.mode != RecordingMode::Fixed)
        {
            self.unsupported("REVERSED on other than fixed sequential records");
        }
        self.pass_name(file);
        self.pass_linage(file);
        let skips_control = file.named.has_control_character && mode != OpenMode::Input;
        self.pass_area(file, skips_control.into());
        let mode = chosen(&MODES.map(|(each, bit)| (each == mode, bit)));
        let phrases = chosen(&[(!rewind, fcb::NO_REWIND), (reversed, fcb::REVERSED)]);
        i32::from_be_bytes([0, 0, sharing.map_or(0, sharing_bits), mode | phrases])
    }

    /// Stores the address of the record area, and loads register 2 with that of the description.
    pub(super) fn pass_description(&mut self, file: Fcb) {
        self.pass_area(file, 0);
    }

    /// The same, for records that begin at an offset in the area.
    fn pass_area(&mut self, file: Fcb, offset: i64) {
        let record = self.address_in(file.common.area, offset);
        self.code.rx(LA, R2, record);
        self.pass_word(file, fcb::RECORD);
        self.code.rx(LA, R2, file.description);
    }

    /// Stores register 2 in the FCB.
    pub(super) fn pass_word(&mut self, file: Fcb, field: u32) {
        self.scoped(|g| {
            let word = g.fcb(file, field);
            g.code.rx(ST, R2, word);
        });
    }

    fn pass_name(&mut self, file: Fcb) {
        let Assignment::Item(item) = file.named.assignment else { return };
        self.scoped(|g| {
            let name = g.locate_item(item);
            g.load_length(R0, name.length);
            g.code.rx(LA, R1, name.address);
            g.code.rx(L, R2, field(file.description, fcb::NAME));
            g.code.call(Routine::NamedAssign);
        });
    }

    fn pass_number(&mut self, file: Fcb) {
        if let Some(key) = file.named.relative_key {
            self.scoped(|g| g.load_item(R2, &g.plain_reference(key)));
            self.pass_word(file, fcb::NUMBER);
        }
    }

    /// Loads register 2 with the length of a record.
    fn pass_length(&mut self, file: Fcb, record: &Record) {
        if file.common.mode == RecordingMode::Fixed && !Driver::of(file.named).has_lines() {
            self.code.load_value(R2, file.common.longest as i32);
        } else {
            self.load_integer(R2, &record.length);
        }
    }

    /// Stores the values that the next page will have.
    fn pass_linage(&mut self, file: Fcb) {
        let Some(linage) = &file.named.linage else { return };
        let values = [Some(&linage.lines), linage.footing.as_ref(), Some(&linage.top), Some(&linage.bottom)];
        for (value, field) in values.into_iter().zip((fcb::NEXT_PAGE..).step_by(4)) {
            match value {
                Some(value) => self.scoped(|g| g.load_integer(R2, value)),
                None => self.code.load_value(R2, i32::MAX),
            }
            self.pass_word(file, field);
        }
    }

    /// Stores how far the paper moves, and gives the rest of the phrase.
    fn pass_advancing(&mut self, file: Fcb, advancing: Option<&Advancing>) -> u8 {
        self.pass_linage(file);
        let motion = advancing.map(|advancing| &advancing.motion);
        match motion {
            Some(Motion::Lines(lines)) => self.scoped(|g| g.load_integer(R2, lines)),
            Some(&Motion::Channel(channel)) => self.code.load_value(R2, channel.into()),
            Some(Motion::Control(item)) => self.scoped(|g| {
                let character = g.address_of(item);
                g.code.rr(SR, R2, R2);
                g.code.rx(IC, R2, character);
            }),
            None => self.code.load_value(R2, 1),
        }
        self.pass_word(file, fcb::FEED);
        let is_plain_line = advancing.is_none()
            && file.named.organization == NamedOrganization::LineSequential
            && Driver::of(file.named) == Driver::Text
            && file.named.linage.is_none();
        chosen(&[
            (is_plain_line, fcb::ALONE | fcb::BEFORE),
            (advancing.is_some_and(|advancing| advancing.before), fcb::BEFORE),
            (matches!(motion, Some(Motion::Channel(_))), fcb::CHANNEL),
            (matches!(motion, Some(Motion::Control(_))), fcb::CONTROL),
            (file.named.senses_overflow, fcb::SENSE),
        ])
    }
}

fn sharing_bits(sharing: Sharing) -> u8 {
    match sharing {
        Sharing::NoOther => fcb::NO_OTHER,
        Sharing::ReadOnly => fcb::READ_ONLY,
        Sharing::AllOther => fcb::ALL_OTHER,
    }
}

/// What `FCBLOCK` holds during a statement.
pub(super) fn lock_bits(operation: &NamedOperation) -> u8 {
    let (NamedOperation::ReadNext(lock)
    | NamedOperation::ReadPrevious(lock)
    | NamedOperation::ReadKeyed(_, lock)
    | NamedOperation::Write(Record { lock, .. }, _)
    | NamedOperation::Rewrite(Record { lock, .. })) = operation
    else {
        return 0;
    };
    match lock {
        RecordLock::None => 0,
        RecordLock::Take => fcb::TAKE_LOCK,
        RecordLock::Wait => fcb::TAKE_LOCK | fcb::WAIT_FOR_LOCK,
        RecordLock::Ignore => fcb::IGNORE_LOCK,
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
