//! WRITE and REWRITE.

use super::build::{number, value};
use super::term::{Category, Value};
use crate::parser::Parser;
use crate::parser::environment::Mnemonic;
use crate::parser::names::Meaning;
use crate::report::Parsed;
use crate::{Advancing, FileId, Motion, Operation, Record, RecordingMode, Reference};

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
        } else if self.program[file].write_only {
            self.file_error(
                file,
                name.span,
                "is WRITE-ONLY, so this WRITE needs FROM",
                "build the record in working storage",
            );
        }
        let length = match self.files[file.0].depending {
            Some(length) => value(&self.plain(length)),
            None if self.program[file].mode == RecordingMode::Fixed => number(self.program[file].longest),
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
        let advancing = before.map(|before| self.advancing(before)).transpose()?;
        if advancing.is_none() {
            self.files[file.0].plain_write.get_or_insert(span);
        } else if self.is_keyed(file) {
            self.file_error(file, span, "has keys, so ADVANCING cannot be used", "remove the phrase");
        }
        self.program[file].uses.advancing |= advancing.is_some();
        self.refuse_lock()?;
        let outcome = if self.at("[NOT] [AT] END-OF-PAGE|EOP") {
            if self.program[file].linage.is_none() {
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
        self.operate_on(file, Operation::Write(record, advancing), outcome);
        self.take("[END-WRITE]");
        Ok(())
    }

    /// `{{identifier | integer} LINES | mnemonic-name | PAGE}`
    fn advancing(&mut self, before: bool) -> Parsed<Advancing> {
        let start = self.previous().span;
        if before || self.at("PAGE") {
            self.later_form(start, "BEFORE ADVANCING or PAGE; AFTER ADVANCING 0 begins a page");
        }
        let motion = if self.take("PAGE") {
            Motion::Channel(1)
        } else if self.is_1966() {
            self.control_character()?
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

    fn control_character(&mut self) -> Parsed<Motion> {
        if self.at_constant() {
            let lines = self.integer_in(0, 3)?;
            return Ok(Motion::Control(self.byte(SPACINGS[lines as usize])));
        }
        let item = self.identifier()?;
        if self.category_at(&item) != Category::Alphanumeric || self.program[item.item].length != 1 {
            let message =
                format!("ADVANCING needs an item of PICTURE X, which {} is not", self.quoted(item.item));
            self.error(item.span, message, "keep a control character in one: space, 0, -, + or a channel");
        }
        Ok(Motion::ControlItem(item))
    }

    /// `REWRITE record-name [FROM identifier] [INVALID KEY ...] [END-REWRITE]`
    pub(super) fn rewrite(&mut self) -> Parsed<()> {
        let (file, record) = self.record_out(false)?;
        self.body.rewrites.push((file, record.item.span));
        self.refuse_lock()?;
        let outcome = self.invalid_key(file);
        self.operate_on(file, Operation::Rewrite(record), outcome);
        self.take("[END-REWRITE]");
        Ok(())
    }
}
