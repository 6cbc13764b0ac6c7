//! READ, RETURN, DELETE and START.

use super::CheckedStatement;
use super::open::FileUse;
use crate::check::Checker;
use crate::check::names::Meaning;
use crate::check::tree::{Identifier, Reading, StatementKind};
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{self, Direction, Name, Organization, Phrase, StartAt};
use crate::{Access, FileId, Key, OpenMode, Relation};

impl<'a> Checker<'a> {
    pub(super) fn read(&mut self, written: &'a syntax::Read<'a>) -> CheckedStatement {
        let opening = self.used_file(&written.file, FileUse::Other).and_then(|file| {
            self.body.transfers.push((file, written.file.span, OpenMode::Input));
            let into = written.into.as_ref().map(|receiver| self.record_into(file, receiver));
            Ok((file, into, self.reading(file, written)?))
        });
        let phrases = self.phrases(&written.phrases);
        let (file, into, reading) = opening?;
        let lock = self.read_lock(file, written.lock);
        Ok(StatementKind::Read { file, reading, lock, into, phrases }.into())
    }

    fn reading(&mut self, file: FileId, written: &syntax::Read<'a>) -> Fallible<Reading> {
        let key = written.key.as_ref().map(|name| self.key_of_reference(file, name)).transpose()?;
        let phrase = written.phrases.written.map(|(phrase, _)| phrase);
        let is_sequential = match self.files[file.0].access {
            Access::Sequential => true,
            Access::Dynamic => written.direction.is_some() || key.is_none() && phrase == Some(Phrase::AtEnd),
            Access::Random => false,
        };
        let (wanted, words, how) = if is_sequential {
            (Phrase::AtEnd, "AT END", "in sequence")
        } else {
            (Phrase::InvalidKey, "INVALID KEY", "by key")
        };
        if written.direction.is_some() && !is_sequential || key.is_some() && is_sequential {
            let help =
                "NEXT and PREVIOUS are for sequential or dynamic access, and KEY for random or dynamic";
            self.file_error(file, written.file.span, "cannot be read in this way", help);
        } else if phrase.map_or(!self.has(Form::ReadWithoutPhrase), |phrase| phrase != wanted) {
            let help = format!("follow it with `{words}` and a statement");
            self.file_error(
                file,
                written.file.span,
                &format!("is read {how}, so this READ needs {words}"),
                &help,
            );
        }
        Ok(match written.direction {
            _ if !is_sequential => Reading::Keyed(key.map_or(0, |(index, _)| index)),
            Some(Direction::Previous) => {
                self.check_keyed(file, &written.file, "READ PREVIOUS");
                Reading::Previous
            }
            Some(Direction::Next) | None => Reading::Next,
        })
    }

    /// The receiver of INTO.
    fn record_into(&mut self, id: FileId, written: &syntax::Identifier<'a>) -> Identifier {
        let receiver = self.identifier(written);
        self.check_outside(id, &receiver);
        let file = &self.files[id.0];
        if self.program.moves_first_record(&file.records, file.mode) {
            self.check_move(&self.item_term(Identifier::plain(file.records[0], self.body.verb)), &receiver);
        }
        receiver
    }

    pub(super) fn check_outside(&self, file: FileId, item: &Identifier) {
        if self.items[item.item.0].file == Some(file) {
            let message = format!(
                "{} is in the record area of {} itself",
                self.quoted(item.item),
                self.files[file.0].name
            );
            self.report.error_if_strict(item.span, message, "INTO and FROM name an item outside the file");
        }
    }

    pub(super) fn return_record(
        &mut self,
        name: &Name<'a>,
        into: Option<&syntax::Identifier<'a>>,
        phrases: &'a syntax::Phrases<'a>,
    ) -> CheckedStatement {
        let file = self.used_file(name, FileUse::Sort);
        let into = into.zip(file.ok()).map(|(receiver, file)| self.record_into(file, receiver));
        let phrases = self.phrases(phrases);
        Ok(StatementKind::Return(file?, into, phrases).into())
    }

    /// The index of the key that a data-name means, or starts, and how many bytes of it that name covers.
    fn key_of_reference(&mut self, id: FileId, name: &Name<'a>) -> Fallible<(usize, u32)> {
        if let Some(&Meaning::SplitKey(owner, index)) = self.find(name)
            && let Some(split) = self.files[id.0].keys.get(index).filter(|_| owner == id)
        {
            return Ok((index, self.key_length(split)));
        }
        let named = self.resolve_item(name)?;
        let (file, item) = (&self.files[id.0], &self.program[named]);
        let starts = |key: &Key| {
            let first = &self.program[key.parts[0]];
            (first.area, first.offset) == (item.area, item.offset) && item.length <= first.length
        };
        let exact = file.keys.iter().position(|key| key.parts == [named]);
        let index = exact
            .or_else(|| file.keys.iter().position(starts))
            .or((file.relative_key == Some(named)).then_some(0));
        index.map(|index| (index, item.length)).ok_or_else(|| {
            self.file_error(
                id,
                name.span,
                &format!("has no key {name}"),
                "name one of its keys, or the start of one",
            )
        })
    }

    fn keyed_file(&mut self, name: &Name<'a>, verb: &str) -> Fallible<FileId> {
        let file = self.used_file(name, FileUse::Other)?;
        self.check_keyed(file, name, verb);
        Ok(file)
    }

    fn check_keyed(&self, file: FileId, name: &Name<'a>, verb: &str) {
        if !self.files[file.0].organization.is_keyed() {
            self.file_error(
                file,
                name.span,
                &format!("has no keys, so `{verb}` cannot be used"),
                "make it INDEXED or RELATIVE",
            );
        }
    }

    pub(super) fn delete(&mut self, name: &Name<'a>, phrases: &'a syntax::Phrases<'a>) -> CheckedStatement {
        let (file, phrases) = (self.keyed_file(name, "DELETE"), self.phrases(phrases));
        Ok(StatementKind::Delete(file?, phrases).into())
    }

    pub(super) fn start(
        &mut self,
        name: &Name<'a>,
        key: &StartAt<'a>,
        phrases: &'a syntax::Phrases<'a>,
    ) -> CheckedStatement {
        let opening = self.keyed_file(name, "START").and_then(|file| Ok((file, self.start_key(file, key)?)));
        let phrases = self.phrases(phrases);
        let (file, (relation, key, length)) = opening?;
        Ok(StatementKind::Start { file, relation, key, length, phrases }.into())
    }

    /// The relation, the index of the key, and how many bytes of that are compared.
    fn start_key(&mut self, id: FileId, written: &StartAt<'a>) -> Fallible<(Relation, usize, Option<u32>)> {
        let file = &self.files[id.0];
        let compares = !matches!(written, StartAt::First | StartAt::Last);
        if compares && file.organization == Organization::Relative && file.relative_key.is_none() {
            let fault = "has no RELATIVE KEY, which START needs";
            self.file_error(id, self.body.verb, fault, "add one to its SELECT");
        }
        Ok(match written {
            StartAt::First => (Relation::NotLess, 0, None),
            StartAt::Last => (Relation::NotGreater, 0, None),
            StartAt::PrimeKey => {
                (Relation::Equal, 0, Some(file.keys.first().map_or(0, |prime| self.key_length(prime))))
            }
            StartAt::Key(Relation::NotEqual, span, _) => {
                let help = "write =, >, >=, < or <=";
                return Err(self.report.error(*span, "START cannot look for a key that is not equal", help));
            }
            StartAt::Key(relation, _, name) => {
                let (key, length) = self.key_of_reference(id, name)?;
                (*relation, key, Some(length))
            }
        })
    }
}
