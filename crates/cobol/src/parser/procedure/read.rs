//! READ.

use super::build::number;
use super::term::Category;
use super::transfer::INVALID_KEY;
use crate::parser::Parser;
use crate::parser::storage::FULLWORD;
use crate::report::Parsed;
use crate::{Access, FileId, Kind, NamedOperation, RecordingMode, Reference, Statement, Storage};

pub(super) const AT_END: &str = "[AT] END";

impl Parser<'_> {
    /// `READ file-name [NEXT] RECORD [INTO identifier] [KEY IS data-name]
    /// [AT END ... | INVALID KEY ...] [END-READ]`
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
        let access = self.drafts[file.0].access;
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
            NamedOperation::ReadNext
        } else {
            NamedOperation::ReadKeyed(key.map_or(0, |(key, _)| key))
        };
        self.operate_on(file, operation, outcome);
        self.take("[END-READ]");
        Ok(())
    }

    /// `[INTO identifier]`, as the steps that move the record there.
    pub(super) fn record_into(&mut self, file: FileId) -> Parsed<Vec<Statement>> {
        let Some(receiver) = self.after("INTO", Self::identifier)? else { return Ok(Vec::new()) };
        self.check_outside(file, &receiver);
        Ok(self.block(|parser| parser.move_record(file, &receiver)))
    }

    /// Moves the record just read. In 1966 the file's first record description stands for it.
    pub(super) fn move_record(&mut self, file: FileId, receiver: &Reference) {
        let described = &self.drafts[file.0];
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
        if self.drafts[file.0].mode == RecordingMode::Fixed {
            return None;
        }
        let length = self.drafts[file.0].record_length;
        let length =
            length.unwrap_or_else(|| self.register(None, FULLWORD, 0, Storage::Working, self.body.verb));
        self.drafts[file.0].record_length = Some(length);
        Some(self.plain(length))
    }
}
