//! The statements that work on one file at a time.

use super::Lowerer;
use super::expression::{number, value};
use crate::check::tree::{self, Identifier, Paper, Phrases, Reading, RecordOut};
use crate::{
    Action, Advancing, Closing, ControlCharacter, FileId, FileKind, FileStatement, Kind, Motion,
    NamedOperation, Opening, Operation, Outcome, Record, RecordLock, RecordingMode, Reference, Relation,
    UnitOperation,
};

impl Lowerer<'_> {
    fn operate(&mut self, file: FileId, operation: Operation, outcome: Outcome) {
        self.emit(Action::File(Box::new(FileStatement { file, operation, outcome })));
    }

    /// What only a named file can do.
    pub(super) fn operate_named(&mut self, file: FileId, operation: NamedOperation, outcome: Outcome) {
        self.operate(file, Operation::Named(operation), outcome);
    }

    /// What both kinds of file can do.
    fn operate_either(
        &mut self,
        file: FileId,
        on_unit: UnitOperation,
        named: NamedOperation,
        outcome: Outcome,
    ) {
        let operation = match self.program[file].kind {
            FileKind::Unit(_) => Operation::Unit(on_unit),
            FileKind::Named(_) => Operation::Named(named),
        };
        self.operate(file, operation, outcome);
    }

    pub(super) fn open(&mut self, openings: &[(FileId, Opening)]) {
        for &(file, opening) in openings {
            self.operate_either(
                file,
                UnitOperation::Open(opening),
                NamedOperation::Open(opening),
                Outcome::default(),
            );
        }
    }

    pub(super) fn close(&mut self, closings: &[(FileId, Closing)]) {
        for &(file, closing) in closings {
            self.operate_either(
                file,
                UnitOperation::Close(closing),
                NamedOperation::Close(closing),
                Outcome::default(),
            );
        }
    }

    pub(super) fn read(
        &mut self,
        file: FileId,
        reading: Reading,
        lock: RecordLock,
        into: Option<&Identifier>,
        phrases: &Phrases,
    ) {
        let outcome = self.outcome_into(file, into, phrases);
        match reading {
            Reading::Next => {
                self.operate_either(file, UnitOperation::ReadNext, NamedOperation::ReadNext(lock), outcome);
            }
            Reading::Previous => self.operate_named(file, NamedOperation::ReadPrevious(lock), outcome),
            Reading::Keyed(key) => {
                self.operate_either(
                    file,
                    UnitOperation::ReadKeyed,
                    NamedOperation::ReadKeyed(key, lock),
                    outcome,
                );
            }
        }
    }

    pub(super) fn return_record(&mut self, file: FileId, into: Option<&Identifier>, phrases: &Phrases) {
        let outcome = self.outcome_into(file, into, phrases);
        self.operate_named(file, NamedOperation::Return, outcome);
    }

    /// The receiver of INTO is found after the record is read.
    fn outcome_into(&mut self, file: FileId, into: Option<&Identifier>, phrases: &Phrases) -> Outcome {
        let delivery = self.block(|lowerer| {
            if let Some(receiver) = into {
                let receiver = lowerer.reference(receiver);
                lowerer.move_record(file, &receiver);
            }
        });
        let mut outcome = self.outcome(phrases);
        outcome.normal.splice(..0, delivery);
        outcome
    }

    /// Moves the record just read.
    pub(super) fn move_record(&mut self, id: FileId, receiver: &Reference) {
        let file = &self.program[id];
        let first = self.plain(file.records[0]);
        if self.program.moves_first_record(&file.records, file.mode) {
            return self.move_item(&first, receiver);
        }
        let whole = self.view(&first, 0, Kind::Group, file.longest);
        match self.length_read(id) {
            Some(length) => {
                let receiver = self.as_text(receiver);
                self.move_characters(&whole, number(1), &length, &receiver);
            }
            None => self.move_item(&whole, receiver),
        }
    }

    /// For a named file of variable records, the item that is given the length of each one read.
    pub(super) fn length_read(&mut self, id: FileId) -> Option<Reference> {
        let file = self.program[id].named().filter(|_| self.program[id].mode != RecordingMode::Fixed)?;
        let length = file.record_length.unwrap_or_else(|| self.lasting_counter().item);
        if let FileKind::Named(file) = &mut self.program[id].kind {
            file.record_length = Some(length);
        }
        Some(self.plain(length))
    }

    fn record_out(&mut self, out: &RecordOut) -> Record {
        let item = self.reference(&out.record);
        if let Some(sender) = &out.from {
            let sender = self.term(sender);
            self.move_term(&sender, &item);
        }
        let file = &self.program[out.file];
        let length = match out.length {
            Some(length) => value(&self.plain(length)),
            None if file.mode == RecordingMode::Fixed => number(file.longest),
            None => self.length_of(&item),
        };
        Record { item, length, lock: out.lock }
    }

    pub(super) fn write(&mut self, out: &RecordOut, paper: &Paper, phrases: &Phrases) {
        let record = self.record_out(out);
        let operation = match paper {
            Paper::OnUnit(control) => {
                let control = control.as_ref().map(|control| match control {
                    tree::ControlCharacter::Constant(character) => ControlCharacter::Constant(*character),
                    tree::ControlCharacter::Item(item) => ControlCharacter::Item(self.reference(item)),
                });
                Operation::Unit(UnitOperation::Write(record, control))
            }
            Paper::Named(advancing) => {
                let advancing = advancing.as_ref().map(|(before, motion)| Advancing {
                    before: *before,
                    motion: match motion {
                        tree::Motion::Lines(lines) => Motion::Lines(self.number(lines)),
                        tree::Motion::Channel(channel) => Motion::Channel(*channel),
                        tree::Motion::Control(item) => Motion::Control(self.reference(item)),
                    },
                });
                Operation::Named(NamedOperation::Write(record, advancing))
            }
        };
        let outcome = self.outcome(phrases);
        self.operate(out.file, operation, outcome);
    }

    pub(super) fn rewrite(&mut self, out: &RecordOut, phrases: &Phrases) {
        let (record, outcome) = (self.record_out(out), self.outcome(phrases));
        self.operate_either(
            out.file,
            UnitOperation::Rewrite(record.clone()),
            NamedOperation::Rewrite(record),
            outcome,
        );
    }

    pub(super) fn release(&mut self, out: &RecordOut) {
        let record = self.record_out(out);
        self.operate_named(out.file, NamedOperation::Release(record), Outcome::default());
    }

    pub(super) fn delete(&mut self, file: FileId, phrases: &Phrases) {
        let outcome = self.outcome(phrases);
        self.operate_named(file, NamedOperation::Delete, outcome);
    }

    pub(super) fn start(
        &mut self,
        file: FileId,
        relation: Relation,
        key: usize,
        length: Option<u32>,
        phrases: &Phrases,
    ) {
        let outcome = self.outcome(phrases);
        self.operate_named(file, NamedOperation::Start { relation, key, length }, outcome);
    }
}
