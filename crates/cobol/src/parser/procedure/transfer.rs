//! DELETE and START, and what they share with the statements that read and write records.

use s360_source::Diagnostic;

use crate::parser::Parser;
use crate::parser::draft::Organization;
use crate::parser::names::Meaning;
use crate::report::Parsed;
use crate::{Device, FileId, Key, NamedOperation, OpenMode, Outcome, Reference, Relation};

pub(super) const INVALID_KEY: &str = "INVALID [KEY]";

impl Parser<'_> {
    pub(super) fn refuse_lock(&mut self) -> Parsed<()> {
        if self.at("[WITH] [NO|KEPT|IGNORE] LOCK") {
            Err(self.unsupported(self.peek().span, "file sharing and locking"))
        } else {
            Ok(())
        }
    }

    pub(super) fn check_outside(&mut self, file: FileId, item: &Reference) {
        if self.items[item.item.0].file == Some(file) {
            let message = format!(
                "{} is in the record area of `{}` itself",
                self.quoted(item.item),
                self.drafts[file.0].name
            );
            self.frown(item.span, message, "INTO and FROM name an item outside the file");
        }
    }

    /// The key that a data-name means, or starts, and how many bytes of it that name covers.
    pub(super) fn key_of_reference(&mut self, file: FileId) -> Parsed<(usize, u32)> {
        let name = self.name("a key")?;
        let described = &self.drafts[file.0];
        if let Some(&Meaning::SplitKey(owner, key)) = self.find(&name)
            && let Some(split) = described.keys.get(key).filter(|_| owner == file)
        {
            return Ok((key, split.parts.iter().map(|&part| self.program[part].length).sum()));
        }
        let id = self.resolve_item(&name)?;
        let (described, item) = (&self.drafts[file.0], &self.program[id]);
        let starts = |key: &Key| {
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

    pub(super) fn is_keyed(&self, file: FileId) -> bool {
        !matches!(self.drafts[file.0].organization, Organization::Sequential | Organization::LineSequential)
    }

    /// `[INVALID KEY ...]`. On a file without keys, the phrase belongs to an outer statement.
    pub(super) fn invalid_key(&mut self, file: FileId) -> Outcome {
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
        self.operate_on(file, NamedOperation::Delete, outcome);
        self.take("[END-DELETE]");
        Ok(())
    }

    /// `START file-name [KEY IS relational-operator data-name] [INVALID KEY ...] [END-START]`
    pub(super) fn start(&mut self) -> Parsed<()> {
        let file = self.keyed_file()?;
        let prime = self.drafts[file.0].keys.first().map_or(&[][..], |key| &key.parts);
        let (mut relation, mut key) =
            (Relation::Equal, (0, prime.iter().map(|&part| self.program[part].length).sum()));
        if self.take("KEY") {
            let span = self.peek().span;
            (relation, key) = (self.relation()?, self.key_of_reference(file)?);
            if !matches!(relation, Relation::Equal | Relation::Greater | Relation::NotLess) {
                self.unsupported(span, "START at a lesser key");
            }
        }
        if self.drafts[file.0].organization == Organization::Relative
            && self.drafts[file.0].relative_key.is_none()
        {
            self.file_error(
                file,
                self.body.verb,
                "has no RELATIVE KEY, which START needs",
                "add one to its SELECT",
            );
        }
        let outcome = self.outcome(INVALID_KEY);
        self.operate_on(file, NamedOperation::Start { relation, key: key.0, length: key.1 }, outcome);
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
                let modes = &self.drafts[file.0].uses.modes;
                if !modes.contains(&mode) && !modes.contains(&OpenMode::InputOutput) {
                    let is_opened = !modes.is_empty();
                    let make = if is_opened { Diagnostic::error } else { Diagnostic::warning };
                    self.complain(
                        make(span, format!("`{}` {fault}", self.drafts[file.0].name))
                            .with_help("add the OPEN, or correct its mode"),
                    );
                }
            }
        }
        for file in (0..self.files.len()).map(FileId) {
            if let Some(span) = self.files[file.0].plain_write.filter(|_| self.drafts[file.0].uses.advancing)
            {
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
