//! OPEN, CLOSE, READ, WRITE and REWRITE on a logical unit, as calls to IOCS.
//!
//! IOCS answers in the condition code: 0 done, 1 end of file or invalid key, and for a file that has an
//! error declarative, 3 for a failure.

use s360_cobol::{
    Closing, ControlCharacter, FileId, LabelPlace, OpenMode, Opening, Organization, Outcome, ProcedureId,
    Record, RecordingMode, Trigger, UnitOperation,
};
use s360_isa::Opcode::{BALR, CL, L, LA, MVI, OI, ST};
use s360_roms::Routine;

use super::{Dtf, declare::keys, dtf};
use crate::emit::{Address, LONGEST_OPERAND, Label, Mask, R0, R1, R2, R14, R15};
use crate::files::chosen;
use crate::generator::Generator;
use crate::storage::AreaBase;

impl<'a> Generator<'a> {
    pub(in crate::files) fn unit_statement(
        &mut self,
        file: Dtf,
        operation: &UnitOperation,
        outcome: &'a Outcome,
    ) {
        let reads_on = matches!(operation, UnitOperation::ReadNext);
        let again = (reads_on && self.error_section(file.id).is_some()).then(|| self.code.here());
        let done = self.code.label();
        self.locate_based_keys(file);
        match operation {
            UnitOperation::Open(opening) => return self.open_file(file, *opening),
            UnitOperation::Close(closing) => return self.close_file(file, *closing),
            UnitOperation::ReadNext => {
                self.move_in_block(file, dtf::GET_LIMIT, done);
                self.transfer(file, dtf::GET);
            }
            UnitOperation::ReadKeyed => self.request_by_key(file, dtf::READ_BY_KEY),
            UnitOperation::Write(record, control) => {
                if let Some(control) = control {
                    self.store_control_character(file, control);
                }
                self.move_in_block(file, dtf::PUT_LIMIT, done);
                self.put_record(file, record, dtf::ADD);
            }
            UnitOperation::Rewrite(record) => self.put_record(file, record, dtf::REWRITE_BY_KEY),
        }
        let may_refuse = reads_on || file.unit.organization != Organization::Sequential;
        self.take_answer(file, outcome, may_refuse, again, done);
    }

    /// The USE section that takes a file's errors.
    pub(super) fn error_section(&self, file: FileId) -> Option<ProcedureId> {
        self.declarative(Trigger::FileError(file))
    }

    fn declarative(&self, trigger: Trigger) -> Option<ProcedureId> {
        self.program[self.unit].declaratives.iter().find(|it| it.trigger == trigger).map(|it| it.section)
    }

    /// Gives IOCS the present addresses of keys in the Linkage Section.
    fn locate_based_keys(&mut self, file: Dtf) {
        for (field, key) in keys(file.unit) {
            if matches!(self.area_bases[self.program[key].area.0], AreaBase::Based(_)) {
                let address = self.locate_item(key).address;
                self.store_address(file.table + field, address);
            }
        }
    }

    fn open_file(&mut self, file: Dtf, Opening { mode, rewind, reversed, .. }: Opening) {
        let table = file.table;
        let bits = [
            (mode == OpenMode::Output, dtf::OUTPUT),
            (mode == OpenMode::InputOutput, dtf::UPDATE),
            (reversed, dtf::BACKWARD),
            (!rewind, dtf::NO_REWIND),
        ];
        self.code.si(MVI, table + dtf::MODE, chosen(&bits));
        for (field, place) in
            [(dtf::HEADER_EXIT, LabelPlace::Header), (dtf::TRAILER_EXIT, LabelPlace::Trailer)]
        {
            let creating = self.declarative(Trigger::CreateLabels(file.id, place));
            let checking = self.declarative(Trigger::CheckLabels(file.id, place));
            match if mode == OpenMode::Output { creating } else { checking } {
                Some(section) => {
                    let exit = self.callback(section);
                    let exit = self.code.address_constant(exit.into());
                    self.copy(table + field, exit, 4);
                }
                None if creating.or(checking).is_some() => self.fill(table + field, 4, 0),
                None => {}
            }
        }
        self.call_iocs(Routine::UnitOpen, file);
    }

    fn close_file(&mut self, file: Dtf, closing: Closing) {
        let command = match closing {
            Closing::Volume => return self.call_iocs(Routine::UnitNextVolume, file),
            Closing::Rewind => dtf::REWIND,
            Closing::NoRewind => dtf::STAY,
            Closing::Lock => dtf::UNLOAD,
        };
        self.code.si(MVI, file.table + dtf::ENDING, command);
        self.call_iocs(Routine::UnitClose, file);
        if closing == Closing::Lock {
            self.code.si(OI, file.table + dtf::STATE, dtf::LOCKED);
        }
    }

    fn store_control_character(&mut self, file: Dtf, control: &ControlCharacter) {
        let first = self.address_in(file.common.area, 0);
        match control {
            ControlCharacter::Constant(character) => self.code.si(MVI, first, *character),
            ControlCharacter::Item(item) => {
                let character = self.address_of(item);
                self.copy(first, character, 1);
            }
        }
    }

    /// Puts a record out: by PUT, or under random access by `operation`.
    fn put_record(&mut self, file: Dtf, record: &Record, operation: u8) {
        if file.common.mode != RecordingMode::Fixed {
            self.load_integer(R2, &record.length);
        }
        if file.unit.random {
            self.request_by_key(file, operation);
        } else {
            self.transfer(file, dtf::PUT);
        }
    }

    /// Moves a blocked F record without a call, and goes to `done`, unless its block has reached `limit`.
    fn move_in_block(&mut self, file: Dtf, limit: u32, done: Label) {
        let Dtf { common, unit, table, .. } = file;
        let is_plain = unit.organization == Organization::Sequential && common.mode == RecordingMode::Fixed;
        if !is_plain || unit.blocking.is_none() || common.longest > LONGEST_OPERAND {
            return;
        }
        let (record, place, call) = (self.address_in(common.area, 0), Address::at(R1, 0), self.code.label());
        let (to, from) = if limit == dtf::GET_LIMIT { (record, place) } else { (place, record) };
        self.code.rx(L, R1, table + dtf::NEXT_RECORD);
        self.code.rx(CL, R1, table + limit);
        self.code.branch(!Mask::LOW, call);
        self.copy(to, from, common.longest);
        self.code.rx(LA, R1, place + common.longest);
        self.code.rx(ST, R1, table + dtf::NEXT_RECORD);
        self.code.jump(done);
        self.code.bind(call);
    }

    /// GET or PUT, with the record area as the work area.
    fn transfer(&mut self, file: Dtf, routine: u32) {
        let record = self.address_in(file.common.area, 0);
        self.code.rx(LA, R0, record);
        self.code.rx(LA, R1, file.table);
        self.code.rx(L, R15, Address::at(R1, routine));
        self.code.rr(BALR, R14, R15);
    }

    pub(in crate::files) fn call_iocs(&mut self, routine: Routine, file: Dtf) {
        self.code.rx(LA, R1, file.table);
        self.code.call(routine);
    }

    fn request_by_key(&mut self, file: Dtf, request: u8) {
        self.code.load_value(R0, request.into());
        self.call_iocs(Routine::UnitControl, file);
    }

    /// Acts on the condition code. After the declarative, a sequential READ goes `again` for the next block.
    fn take_answer(
        &mut self,
        file: Dtf,
        outcome: &'a Outcome,
        may_refuse: bool,
        again: Option<Label>,
        done: Label,
    ) {
        let (exception, after) = (self.code.label(), self.code.label());
        let has_phrase = outcome.exception.is_some();
        let section = self.error_section(file.id);
        if has_phrase {
            self.code.branch(Mask::MINUS, exception);
        }
        if section.is_some() || may_refuse && !has_phrase {
            self.code.branch(Mask::ZERO, done);
            match section {
                Some(section) => {
                    self.perform(section, self.program[section].last);
                    self.code.jump(again.unwrap_or(after));
                }
                None => self.call_iocs(Routine::UnitAbort, file),
            }
        }
        self.code.bind(done);
        self.outcome(outcome, exception);
        self.code.bind(after);
    }
}
