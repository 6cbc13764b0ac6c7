//! READ, WRITE, REWRITE, DELETE and START.

use s360_source::Diagnostic;

use super::build::{number, value};
use super::term::{Category, Value};
use crate::parser::Parser;
use crate::parser::environment::Mnemonic;
use crate::parser::names::Meaning;
use crate::parser::storage::FULLWORD;
use crate::report::Parsed;
use crate::{
    Access, Advancing, Device, FileId, Kind, Motion, OpenMode, Operation, Organization, Outcome, Record,
    RecordingMode, Reference, Relation, Storage,
};

pub(super) const AT_END: &str = "[AT] END";
const INVALID_KEY: &str = "INVALID [KEY]";
/// The control characters for 0, 1, 2 and 3 LINES in 1966.
const SPACINGS: [char; 4] = ['1', ' ', '0', '-'];

impl Parser<'_> {
    /// `READ file-name [NEXT] RECORD [INTO identifier] [KEY IS data-name] [AT END ... | INVALID KEY ...] [END-READ]`
    pub(super) fn read(&mut self) -> Parsed<()> {
        let (span, file) = (self.peek().span, self.used_file(false)?);
        self.body.reads.push((file, span));
        let is_next = !self.at("NEXT SENTENCE") && self.take("NEXT");
        if self.at("PREVIOUS") {
            return Err(self.unsupported(self.peek().span, "READ PREVIOUS"));
        }
        self.take("[RECORD]");
        let into = self.record_into(file)?;
        self.refuse_lock()?;
        let key = self.after("KEY [IS]", |parser| parser.key_of_reference(file))?;
        let access = self.program[file].access;
        let is_sequential = access == Access::Sequential
            || access == Access::Dynamic && (is_next || key.is_none() && self.at("[NOT] [AT] END"));
        let (phrase, wanted) = if is_sequential { (AT_END, "AT END") } else { (INVALID_KEY, "INVALID KEY") };
        if is_next && !is_sequential || key.is_some() && is_sequential {
            self.file_error(
                file,
                span,
                "cannot be read in this way",
                "NEXT is for sequential or dynamic access, and KEY for random or dynamic",
            );
        } else if !self.at(phrase)
            && (self.is_1966() || is_sequential && self.at(INVALID_KEY) && self.depth == 1)
        {
            let fault = format!(
                "is read {}, so this READ needs {wanted}",
                if is_sequential { "in sequence" } else { "by key" }
            );
            return Err(self.file_error(
                file,
                span,
                &fault,
                &format!("follow it with `{wanted}` and a statement"),
            ));
        }
        let mut outcome = self.outcome(phrase);
        outcome.normal.splice(..0, into);
        let operation = if is_sequential {
            Operation::ReadNext
        } else {
            Operation::ReadKeyed(key.map_or(0, |(key, _)| key))
        };
        self.operate_on(file, operation, outcome);
        self.take("[END-READ]");
        Ok(())
    }

    fn refuse_lock(&mut self) -> Parsed<()> {
        if self.at("[WITH] [NO|KEPT|IGNORE] LOCK") {
            Err(self.unsupported(self.peek().span, "file sharing and locking"))
        } else {
            Ok(())
        }
    }

    /// `[INTO identifier]`, as the steps that move the record there.
    pub(super) fn record_into(&mut self, file: FileId) -> Parsed<Vec<crate::Statement>> {
        let Some(receiver) = self.after("INTO", Self::identifier)? else { return Ok(Vec::new()) };
        self.check_outside(file, &receiver);
        Ok(self.block(|parser| parser.move_record(file, &receiver)))
    }

    fn check_outside(&mut self, file: FileId, item: &Reference) {
        if self.items[item.item.0].file == Some(file) {
            let message = format!(
                "{} is in the record area of `{}` itself",
                self.quoted(item.item),
                self.program[file].name
            );
            self.frown(item.span, message, "INTO and FROM name an item outside the file");
        }
    }

    /// Moves the record just read. In 1966 the file's first record description stands for it.
    pub(super) fn move_record(&mut self, file: FileId, receiver: &Reference) {
        let described = &self.program[file];
        let first = self.plain(described.records[0]);
        let is_lone_item = described.records.len() == 1 && self.category_at(&first) != Category::Group;
        if self.is_1966() || is_lone_item && described.mode == RecordingMode::Fixed {
            return self.move_item(&first, receiver);
        }
        let whole = self.field(&first, 0, Kind::Group, described.longest);
        match self.length_read(file) {
            Some(length) => {
                let receiver = self.as_text(receiver);
                self.move_characters(&whole, number(1), &length, &receiver);
            }
            None => self.move_item(&whole, receiver),
        }
    }

    /// For a file of variable records, the item that is given the length of each one read.
    pub(super) fn length_read(&mut self, file: FileId) -> Option<Reference> {
        if self.program[file].mode == RecordingMode::Fixed {
            return None;
        }
        let length = self.program[file].record_length;
        let length =
            length.unwrap_or_else(|| self.register(None, FULLWORD, 0, Storage::Working, self.body.verb));
        self.program[file].record_length = Some(length);
        Some(self.plain(length))
    }

    /// The key that a data-name means, or starts, and how many bytes of it that name covers.
    fn key_of_reference(&mut self, file: FileId) -> Parsed<(usize, u32)> {
        let name = self.name("a key")?;
        let described = &self.program[file];
        if let Some(&Meaning::SplitKey(owner, key)) = self.find(&name)
            && let Some(split) = described.keys.get(key).filter(|_| owner == file)
        {
            return Ok((key, split.parts.iter().map(|&part| self.program[part].length).sum()));
        }
        let id = self.resolve_item(&name)?;
        let (described, item) = (&self.program[file], &self.program[id]);
        let starts = |key: &crate::Key| {
            let first = &self.program[key.parts[0]];
            (first.area, first.offset) == (item.area, item.offset) && item.length <= first.length
        };
        let exact = described.keys.iter().position(|key| key.parts == [id]);
        let key = exact
            .or_else(|| described.keys.iter().position(starts))
            .or((described.relative_key == Some(id)).then_some(0));
        let length = item.length;
        key.map(|key| (key, length)).ok_or_else(|| {
            self.file_error(
                file,
                name.span,
                &format!("has no key {name}"),
                "name one of its keys, or the start of one",
            )
        })
    }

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

    fn is_keyed(&self, file: FileId) -> bool {
        !matches!(self.program[file].organization, Organization::Sequential | Organization::LineSequential)
    }

    /// `[INVALID KEY ...]`. On a file without keys, the phrase belongs to an outer statement.
    fn invalid_key(&mut self, file: FileId) -> Outcome {
        let is_on_disk = self.device_of(file) == Some(Device::Disk);
        if !self.is_keyed(file) && !is_on_disk && self.at(INVALID_KEY) && self.depth == 1 {
            self.file_error(
                file,
                self.peek().span,
                "has no keys, so INVALID KEY cannot be used",
                "remove the phrase",
            );
        } else if !self.is_keyed(file) && !is_on_disk {
            return Outcome::default();
        }
        self.outcome(INVALID_KEY)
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

    fn keyed_file(&mut self) -> Parsed<FileId> {
        let (verb, span, file) = (self.previous(), self.peek().span, self.used_file(false)?);
        if !self.is_keyed(file) {
            self.file_error(
                file,
                span,
                &format!("has no keys, so {verb} cannot be used"),
                "make it INDEXED or RELATIVE",
            );
        }
        Ok(file)
    }

    /// `DELETE file-name RECORD [INVALID KEY ...] [END-DELETE]`
    pub(super) fn delete(&mut self) -> Parsed<()> {
        if self.at("FILE") {
            return Err(self.unsupported(self.peek().span, "DELETE FILE"));
        }
        let file = self.keyed_file()?;
        self.take("[RECORD]");
        let outcome = self.outcome(INVALID_KEY);
        self.operate_on(file, Operation::Delete, outcome);
        self.take("[END-DELETE]");
        Ok(())
    }

    /// `START file-name [KEY IS relational-operator data-name] [INVALID KEY ...] [END-START]`
    pub(super) fn start(&mut self) -> Parsed<()> {
        let file = self.keyed_file()?;
        let prime = self.program[file].keys.first().map_or(&[][..], |key| &key.parts);
        let (mut relation, mut key) =
            (Relation::Equal, (0, prime.iter().map(|&part| self.program[part].length).sum()));
        if self.take("KEY") {
            let span = self.peek().span;
            (relation, key) = (self.relation()?, self.key_of_reference(file)?);
            if !matches!(relation, Relation::Equal | Relation::Greater | Relation::NotLess) {
                self.unsupported(span, "START at a lesser key");
            }
        }
        if self.program[file].organization == Organization::Relative
            && self.program[file].relative_key.is_none()
        {
            self.file_error(
                file,
                self.body.verb,
                "has no RELATIVE KEY, which START needs",
                "add one to its SELECT",
            );
        }
        let outcome = self.outcome(INVALID_KEY);
        self.operate_on(file, Operation::Start { relation, key: key.0, length: key.1 }, outcome);
        self.take("[END-START]");
        Ok(())
    }

    /// Checks what can be known only when every statement of a 1966 program has been read.
    pub(super) fn check_transfers(&mut self) {
        if !self.is_1966() {
            return;
        }
        let uses = [
            (
                std::mem::take(&mut self.body.reads),
                OpenMode::Input,
                "is read, but never opened as INPUT or I-O",
            ),
            (
                std::mem::take(&mut self.body.writes),
                OpenMode::Output,
                "is written, but never opened as OUTPUT or I-O",
            ),
            (
                std::mem::take(&mut self.body.rewrites),
                OpenMode::InputOutput,
                "has a REWRITE, but is never opened as I-O",
            ),
        ];
        let is_sound = !self.report.has_errors();
        for (statements, mode, fault) in uses.into_iter().filter(|_| is_sound) {
            for (file, span) in statements {
                let modes = &self.program[file].uses.modes;
                if !modes.contains(&mode) && !modes.contains(&OpenMode::InputOutput) {
                    let is_opened = !modes.is_empty();
                    let make = if is_opened { Diagnostic::error } else { Diagnostic::warning };
                    self.complain(
                        make(span, format!("`{}` {fault}", self.program[file].name))
                            .with_help("add the OPEN, or correct its mode"),
                    );
                }
            }
        }
        for file in (0..self.files.len()).map(FileId) {
            if let Some(span) = self.files[file.0].plain_write.filter(|_| self.program[file].uses.advancing) {
                self.file_error(
                    file,
                    span,
                    "is written with ADVANCING elsewhere, so this WRITE needs it too",
                    "add AFTER ADVANCING 1 LINES",
                );
            }
        }
    }
}
