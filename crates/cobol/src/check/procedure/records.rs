//! READ, RETURN, DELETE and START.

use s360_source::Span;

use super::CheckedStatement;
use super::open::FileUse;
use crate::check::Checker;
use crate::check::names::Meaning;
use crate::check::tree::{Identifier, StatementKind};
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{self, Name, Organization, Phrase};
use crate::{Access, FileId, Key, OpenMode, Relation};

impl<'a> Checker<'a> {
    pub(super) fn read(&mut self, written: &'a syntax::Read<'a>) -> CheckedStatement {
        let opening = self.used_file(&written.file, FileUse::Other).and_then(|file| {
            self.body.transfers.push((file, written.file.span, OpenMode::Input));
            let into = written.into.as_ref().map(|receiver| self.record_into(file, receiver));
            Ok((file, into, self.read_key(file, written)?))
        });
        let phrases = self.phrases(&written.phrases);
        let (file, into, key) = opening?;
        Ok(StatementKind::Read { file, key, into, phrases }.into())
    }

    /// For a random READ, the index of its key.
    fn read_key(&mut self, file: FileId, written: &syntax::Read<'a>) -> Fallible<Option<usize>> {
        let key = written.key.as_ref().map(|name| self.key_of_reference(file, name)).transpose()?;
        let phrase = written.phrases.written.map(|(phrase, _)| phrase);
        let is_sequential = match self.files[file.0].access {
            Access::Sequential => true,
            Access::Dynamic => written.is_next || key.is_none() && phrase == Some(Phrase::AtEnd),
            Access::Random => false,
        };
        let (wanted, words, how) = if is_sequential {
            (Phrase::AtEnd, "AT END", "in sequence")
        } else {
            (Phrase::InvalidKey, "INVALID KEY", "by key")
        };
        if written.is_next && !is_sequential || key.is_some() && is_sequential {
            let help = "NEXT is for sequential or dynamic access, and KEY for random or dynamic";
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
        Ok((!is_sequential).then(|| key.map_or(0, |(index, _)| index)))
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
        if !self.files[file.0].organization.is_keyed() {
            self.file_error(
                file,
                name.span,
                &format!("has no keys, so `{verb}` cannot be used"),
                "make it INDEXED or RELATIVE",
            );
        }
        Ok(file)
    }

    pub(super) fn delete(&mut self, name: &Name<'a>, phrases: &'a syntax::Phrases<'a>) -> CheckedStatement {
        let (file, phrases) = (self.keyed_file(name, "DELETE"), self.phrases(phrases));
        Ok(StatementKind::Delete(file?, phrases).into())
    }

    pub(super) fn start(
        &mut self,
        name: &Name<'a>,
        key: Option<&(Relation, Span, Name<'a>)>,
        phrases: &'a syntax::Phrases<'a>,
    ) -> CheckedStatement {
        let opening = self.keyed_file(name, "START").and_then(|file| Ok((file, self.start_key(file, key)?)));
        let phrases = self.phrases(phrases);
        let (file, (relation, (key, length))) = opening?;
        Ok(StatementKind::Start { file, relation, key, length, phrases }.into())
    }

    fn start_key(
        &mut self,
        id: FileId,
        written: Option<&(Relation, Span, Name<'a>)>,
    ) -> Fallible<(Relation, (usize, u32))> {
        let file = &self.files[id.0];
        if file.organization == Organization::Relative && file.relative_key.is_none() {
            self.file_error(
                id,
                self.body.verb,
                "has no RELATIVE KEY, which START needs",
                "add one to its SELECT",
            );
        }
        let Some((relation, span, name)) = written else {
            return Ok((Relation::Equal, (0, file.keys.first().map_or(0, |prime| self.key_length(prime)))));
        };
        if !matches!(relation, Relation::Equal | Relation::Greater | Relation::NotLess) {
            self.report.unsupported(*span, "START at a lesser key");
        }
        Ok((*relation, self.key_of_reference(id, name)?))
    }
}
