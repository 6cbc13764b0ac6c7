//! WRITE and REWRITE.

use super::build::{number, value};
use super::term::{Category, Value};
use crate::parser::Parser;
use crate::parser::environment::Mnemonic;
use crate::parser::names::Meaning;
use crate::report::Parsed;
use crate::{
    Advancing, ControlCharacter, FileId, Motion, NamedOperation, Operation, Record, RecordingMode, Reference,
    UnitOperation,
};

/// The control characters for 0, 1, 2 and 3 LINES in 1966.
const SPACINGS: [char; 4] = ['1', ' ', '0', '-'];

impl Parser<'_> {
    /// `record-name [FROM identifier]`
    pub(super) fn record_out(&mut self, is_sort: bool) -> Parsed<(FileId, Record)> {
        let name = self.name("a record-name")?;
        let item = self.resolve(&name, "a record of a file", |meaning| match meaning {
            Meaning::Item(item) => Some(*item),
            _ => None,
        })?;
        let Some(file) = self.items[item.0].file.filter(|_| self.program[item].level == 1) else {
            let help = "name a level 01 entry of the File Section; FROM can name any other item";
            return Err(self.error(name.span, format!("{name} is not a record of a file"), help));
        };
        self.check_use(file, name.span, is_sort)?;
        let item = Reference { span: name.span, ..self.plain(item) };
        if let Some(sender) = self.after("FROM", Self::term)? {
            if let Value::Item(sender) = &sender.value {
                self.check_outside(file, sender);
            } else {
                self.later_form(sender.span, "FROM a literal");
            }
            self.move_term(&sender, &item);
        } else if self.drafts[file.0].write_only {
            self.file_error(
                file,
                name.span,
                "is WRITE-ONLY, so this WRITE needs FROM",
                "build the record in working storage",
            );
        }
        let length = match self.files[file.0].depending {
            Some(length) => value(&self.plain(length)),
            None if self.drafts[file.0].mode == RecordingMode::Fixed => number(self.drafts[file.0].longest),
            None => self.length_of(&item),
        };
        Ok((file, Record { item, length }))
    }

    /// `WRITE record-name [FROM identifier] [advancing] [AT END-OF-PAGE ... | INVALID KEY ...] [END-WRITE]`
    pub(super) fn write(&mut self) -> Parsed<()> {
        let (file, record) = self.record_out(false)?;
        let span = record.item.span;
        self.body.writes.push((file, span));
        let before = self.choose(&[("BEFORE [ADVANCING]", true), ("AFTER [ADVANCING]", false)]);
        let operation = if self.is_1966() {
            let control = before.map(|before| self.control_character(before)).transpose()?;
            Operation::Unit(UnitOperation::Write(record, control))
        } else {
            let advancing = before.map(|before| self.advancing(before)).transpose()?;
            Operation::Named(NamedOperation::Write(record, advancing))
        };
        if before.is_none() {
            self.files[file.0].plain_write.get_or_insert(span);
        } else if self.is_keyed(file) {
            self.file_error(file, span, "has keys, so ADVANCING cannot be used", "remove the phrase");
        }
        self.drafts[file.0].uses.advancing |= before.is_some();
        self.refuse_lock()?;
        let outcome = if self.at("[NOT] [AT] END-OF-PAGE|EOP") {
            if self.drafts[file.0].linage.is_none() {
                self.file_error(
                    file,
                    span,
                    "has no LINAGE, so END-OF-PAGE cannot be used",
                    "add LINAGE to its FD",
                );
            }
            self.outcome("[AT] END-OF-PAGE|EOP")
        } else {
            self.invalid_key(file)
        };
        self.emit_operation(file, operation, outcome);
        self.take("[END-WRITE]");
        Ok(())
    }

    /// `{{identifier | integer} LINES | mnemonic-name | PAGE}`
    fn advancing(&mut self, before: bool) -> Parsed<Advancing> {
        let motion = if self.take("PAGE") {
            Motion::Channel(1)
        } else if matches!(self.meaning_ahead(), Some(Meaning::Mnemonic(_))) {
            match self.device()? {
                Mnemonic::Channel(0) => Motion::Lines(number(0)),
                Mnemonic::Channel(channel) => Motion::Channel(channel),
                _ => return Err(self.wrong_device("ADVANCING")),
            }
        } else {
            Motion::Lines(self.integer_term()?)
        };
        self.take("[LINE|LINES]");
        Ok(Advancing { before, motion })
    }

    /// `{identifier | integer} LINES`, in 1966.
    fn control_character(&mut self, before: bool) -> Parsed<ControlCharacter> {
        let start = self.previous().span;
        if before || self.at("PAGE") {
            self.later_form(start, "BEFORE ADVANCING or PAGE; AFTER ADVANCING 0 begins a page");
        }
        let control = if self.take("PAGE") {
            ControlCharacter::Constant(self.byte(SPACINGS[0]))
        } else if self.at_constant() {
            let lines = self.integer_in(0, 3)?;
            ControlCharacter::Constant(self.byte(SPACINGS[lines as usize]))
        } else {
            ControlCharacter::Item(self.control_item()?)
        };
        self.take("[LINE|LINES]");
        Ok(control)
    }

    fn control_item(&mut self) -> Parsed<Reference> {
        let item = self.identifier()?;
        if self.category_at(&item) != Category::Alphanumeric || self.program[item.item].length != 1 {
            let message =
                format!("ADVANCING needs an item of PICTURE X, which {} is not", self.quoted(item.item));
            self.error(item.span, message, "keep a control character in one: space, 0, -, + or a channel");
        }
        Ok(item)
    }

    /// `REWRITE record-name [FROM identifier] [INVALID KEY ...] [END-REWRITE]`
    pub(super) fn rewrite(&mut self) -> Parsed<()> {
        let (file, record) = self.record_out(false)?;
        self.body.rewrites.push((file, record.item.span));
        self.refuse_lock()?;
        let outcome = self.invalid_key(file);
        self.operate_on(file, NamedOperation::Rewrite(record), outcome);
        self.take("[END-REWRITE]");
        Ok(())
    }
}
