//! OPEN, CLOSE, READ, WRITE and REWRITE in 1966, as calls to IOCS.
//!
//! IOCS answers in the condition code: 0 done, 1 end of file or invalid key, and for a file that has an
//! error declarative, 3 for a failure.

use s360_cobol::{
    Access, Advancing, Closing, FileId, FileStatement, LabelPlace, Motion, OpenMode, Operation, Organization,
    ProcedureId, Record, RecordingMode, Trigger,
};
use s360_isa::Opcode::{BALR, CL, L, LA, MVI, OI, ST};

use super::{declare::keys, dtf, table::chosen};
use crate::emit::{Address, LONGEST_OPERAND, Label, Mask, R0, R1, R2, R14, R15};
use crate::generator::Generator;
use crate::storage::Home;

impl<'a> Generator<'a> {
    pub(super) fn dos_file_statement(&mut self, statement: &'a FileStatement) {
        let (id, table) = (statement.file, self.files.tables[statement.file.0]);
        let file = &self.program[id];
        let reads_on = matches!(statement.operation, Operation::ReadNext);
        let again = (reads_on && self.error_section(id).is_some()).then(|| self.code.here());
        let done = self.code.label();
        self.locate_based_keys(id, table);
        match &statement.operation {
            &Operation::Open { mode, rewind, reversed } => return self.open_file(id, mode, rewind, reversed),
            Operation::Close(closing) => return self.close_file(table, *closing),
            Operation::ReadNext => {
                self.move_in_block(id, dtf::GET_LIMIT, done);
                self.transfer(id, dtf::GET);
            }
            Operation::ReadKeyed(_) => self.call_iocs_for("IOCNTRL", table, dtf::READ_BY_KEY),
            Operation::Write(record, advancing) => {
                if let Some(advancing) = advancing {
                    self.store_control_character(id, advancing);
                }
                self.move_in_block(id, dtf::PUT_LIMIT, done);
                self.put_record(id, record, dtf::ADD);
            }
            Operation::Rewrite(record) => self.put_record(id, record, dtf::REWRITE_BY_KEY),
            _ => return self.unsupported("this statement on a 1966 file"),
        }
        self.take_answer(statement, reads_on || file.organization != Organization::Sequential, again, done);
    }

    /// The USE section that takes a file's errors.
    pub(super) fn error_section(&self, file: FileId) -> Option<ProcedureId> {
        self.declarative(Trigger::FileError(file))
    }

    fn declarative(&self, trigger: Trigger) -> Option<ProcedureId> {
        self.program[self.unit].declaratives.iter().find(|it| it.trigger == trigger).map(|it| it.section)
    }

    /// Gives IOCS the present addresses of keys in the Linkage Section.
    fn locate_based_keys(&mut self, file: FileId, table: Address) {
        for (field, key) in keys(&self.program[file]) {
            if matches!(self.homes[self.program[key].area.0], Home::Based(_)) {
                let address = self.locate_item(key).address;
                self.store_address(table + field, address);
            }
        }
    }

    fn open_file(&mut self, file: FileId, mode: OpenMode, rewind: bool, reversed: bool) {
        let table = self.files.tables[file.0];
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
            let creating = self.declarative(Trigger::CreateLabels(file, place));
            let checking = self.declarative(Trigger::CheckLabels(file, place));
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
        self.call_iocs("IOOPEN", table);
    }

    fn close_file(&mut self, table: Address, closing: Closing) {
        let command = match closing {
            Closing::Volume => return self.call_iocs("IOFEOV", table),
            Closing::Rewind => dtf::REWIND,
            Closing::NoRewind => dtf::STAY,
            Closing::Lock => dtf::UNLOAD,
        };
        self.code.si(MVI, table + dtf::ENDING, command);
        self.call_iocs("IOCLOSE", table);
        if closing == Closing::Lock {
            self.code.si(OI, table + dtf::STATE, dtf::LOCKED);
        }
    }

    fn store_control_character(&mut self, file: FileId, advancing: &Advancing) {
        let first = self.address_in(self.program[file].area, 0);
        match &advancing.motion {
            Motion::Control(character) => self.code.si(MVI, first, *character),
            Motion::ControlItem(item) => {
                let character = self.address_of(item);
                self.copy(first, character, 1);
            }
            Motion::Lines(_) | Motion::Channel(_) => self.unsupported("this ADVANCING on a 1966 file"),
        }
    }

    /// Puts a record out: by PUT, or under random access by `operation`.
    fn put_record(&mut self, id: FileId, record: &Record, operation: u8) {
        let file = &self.program[id];
        if file.mode != RecordingMode::Fixed {
            self.load_integer(R2, &record.length);
        }
        match file.access {
            Access::Sequential => self.transfer(id, dtf::PUT),
            _ => self.call_iocs_for("IOCNTRL", self.files.tables[id.0], operation),
        }
    }

    /// Moves a blocked F record without a call, and goes to `done`, unless its block has reached `limit`.
    fn move_in_block(&mut self, id: FileId, limit: u32, done: Label) {
        let (file, table) = (&self.program[id], self.files.tables[id.0]);
        let is_plain = file.organization == Organization::Sequential && file.mode == RecordingMode::Fixed;
        if !is_plain || file.blocking.is_none() || file.longest > LONGEST_OPERAND {
            return;
        }
        let (record, place, call) = (self.address_in(file.area, 0), Address::at(R1, 0), self.code.label());
        let (to, from) = if limit == dtf::GET_LIMIT { (record, place) } else { (place, record) };
        self.code.rx(L, R1, table + dtf::NEXT_RECORD);
        self.code.rx(CL, R1, table + limit);
        self.code.branch(!Mask::LOW, call);
        self.copy(to, from, file.longest);
        self.code.rx(LA, R1, place + file.longest);
        self.code.rx(ST, R1, table + dtf::NEXT_RECORD);
        self.code.jump(done);
        self.code.bind(call);
    }

    /// GET or PUT, with the record area as the work area.
    fn transfer(&mut self, file: FileId, routine: u32) {
        let record = self.address_in(self.program[file].area, 0);
        self.code.rx(LA, R0, record);
        self.code.rx(LA, R1, self.files.tables[file.0]);
        self.code.rx(L, R15, Address::at(R1, routine));
        self.code.rr(BALR, R14, R15);
    }

    pub(super) fn call_iocs(&mut self, routine: &str, table: Address) {
        self.code.rx(LA, R1, table);
        self.code.call(routine);
    }

    fn call_iocs_for(&mut self, routine: &str, table: Address, request: u8) {
        self.code.load_value(R0, request.into());
        self.call_iocs(routine, table);
    }

    /// Acts on the condition code. After the declarative, a sequential READ goes `again` for the next block.
    fn take_answer(
        &mut self,
        statement: &'a FileStatement,
        may_refuse: bool,
        again: Option<Label>,
        done: Label,
    ) {
        let (exception, after) = (self.code.label(), self.code.label());
        let has_phrase = statement.outcome.exception.is_some();
        let section = self.error_section(statement.file);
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
                None => self.call_iocs("IOABORT", self.files.tables[statement.file.0]),
            }
        }
        self.code.bind(done);
        self.outcome(&statement.outcome, exception);
        self.code.bind(after);
    }
}
