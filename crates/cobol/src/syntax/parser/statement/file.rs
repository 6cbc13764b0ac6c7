//! OPEN, CLOSE, READ, WRITE, REWRITE, DELETE and START.

use super::Parsed;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::parser::{Parser, SHARING};
use crate::syntax::{Advancing, Name, Opening, Phrase, Phrases, Read, RecordOut, StatementKind};
use crate::{Access, Closing, OpenMode};

pub(in crate::syntax::parser) const OPEN_MODES: [(&str, OpenMode); 4] = [
    ("INPUT", OpenMode::Input),
    ("OUTPUT", OpenMode::Output),
    ("I-O", OpenMode::InputOutput),
    ("EXTEND", OpenMode::Extend),
];
const CLOSINGS: [(&str, Closing); 4] = [
    ("REEL|UNIT [WITH] NO REWIND", Closing::Volume),
    ("REEL|UNIT [FOR] [REMOVAL]", Closing::Volume),
    ("[WITH] NO REWIND", Closing::NoRewind),
    ("[WITH] LOCK", Closing::Lock),
];

impl<'a> Parser<'a> {
    /// `OPEN {mode {file-name [WITH NO REWIND] [REVERSED]}...}...`
    pub(super) fn open(&mut self) -> Parsed<'a> {
        let (mut openings, mut next) = (Vec::new(), Some(self.expect_choice(&OPEN_MODES)?));
        while let Some(mode) = next {
            if self.at("SHARING") {
                return Err(self.report.unsupported(self.peek().span, SHARING));
            }
            openings.extend(self.several(Self::at_name, |parser| parser.file_opening(mode))?);
            next = self.choose(&OPEN_MODES);
        }
        Ok(StatementKind::Open(openings).into())
    }

    fn file_opening(&mut self, mode: OpenMode) -> Fallible<Opening<'a>> {
        let file = self.file_name()?;
        let mut reversed = self.take("REVERSED");
        let rewind = !self.take("[WITH] NO REWIND");
        reversed |= self.take("REVERSED");
        Ok(Opening { file, mode, rewind, reversed })
    }

    /// `CLOSE {file-name [REEL | UNIT | WITH NO REWIND | WITH LOCK]}...`
    pub(super) fn close(&mut self) -> Parsed<'a> {
        let closing = |parser: &mut Self| {
            Ok((parser.file_name()?, parser.choose(&CLOSINGS).unwrap_or(Closing::Rewind)))
        };
        Ok(StatementKind::Close(self.several(Self::at_name, closing)?).into())
    }

    /// `READ file-name [NEXT] RECORD [INTO identifier] [KEY IS data-name]
    /// [AT END ... | INVALID KEY ...] [END-READ]`
    pub(super) fn read(&mut self) -> Parsed<'a> {
        let file = self.file_name()?;
        let is_next = !self.at("NEXT SENTENCE") && self.take("NEXT");
        if self.at("PREVIOUS") {
            return Err(self.report.unsupported(self.peek().span, "READ PREVIOUS"));
        }
        self.take("[RECORD]");
        let into = self.after("INTO", Self::identifier)?;
        self.refuse_lock()?;
        let key = self.after("KEY [IS]", |parser| parser.name("a key"))?;
        let phrase = if self.at_phrase(Phrase::AtEnd) { Phrase::AtEnd } else { Phrase::InvalidKey };
        let is_own = match self.glossary.phrases_of(&file).map(|phrases| phrases.access) {
            _ if self.body.branches == 0 || !self.has(Form::ReadWithoutPhrase) => true,
            Some(Access::Sequential) => phrase == Phrase::AtEnd,
            Some(Access::Random) => phrase == Phrase::InvalidKey,
            Some(Access::Dynamic) if is_next => phrase == Phrase::AtEnd,
            Some(Access::Dynamic) if key.is_some() => phrase == Phrase::InvalidKey,
            Some(Access::Dynamic) | None => true,
        };
        let phrases = if is_own { self.phrases(phrase) } else { Phrases::default() };
        self.take("[END-READ]");
        Ok(StatementKind::Read(Box::new(Read { file, is_next, into, key, phrases })).into())
    }

    fn refuse_lock(&self) -> Fallible<()> {
        if self.at("[WITH] [NO|KEPT|IGNORE] LOCK") {
            return Err(self.report.unsupported(self.peek().span, SHARING));
        }
        Ok(())
    }

    /// `record-name [FROM operand]`
    pub(super) fn record_out(&mut self) -> Fallible<Box<RecordOut<'a>>> {
        Ok(RecordOut { record: self.name("a record-name")?, from: self.after("FROM", Self::operand)? }.into())
    }

    /// `WRITE record-name [FROM operand] [advancing] [AT END-OF-PAGE ... | INVALID KEY ...] [END-WRITE]`
    pub(super) fn write(&mut self) -> Parsed<'a> {
        let out = self.record_out()?;
        let before = self.choose(&[("BEFORE [ADVANCING]", true), ("AFTER [ADVANCING]", false)]);
        let advancing = before.map(|before| self.advancing(before)).transpose()?;
        self.refuse_lock()?;
        let phrases = if self.at_phrase(Phrase::EndOfPage) {
            self.phrases(Phrase::EndOfPage)
        } else {
            self.invalid_key(&out.record)
        };
        self.take("[END-WRITE]");
        Ok(StatementKind::Write(out, advancing, phrases).into())
    }

    /// `{operand LINES | mnemonic-name | PAGE}`
    fn advancing(&mut self, before: bool) -> Fallible<Box<Advancing<'a>>> {
        let word = self.previous();
        if before || self.at("PAGE") {
            self.report.require(Form::BeforeAdvancing, word.span);
        }
        let amount = if self.take("PAGE") { None } else { Some(self.operand()?) };
        self.take("[LINE|LINES]");
        Ok(Advancing { before, word, amount }.into())
    }

    /// `[INVALID KEY ...]`. After the record of a file without keys, it belongs to an outer statement.
    fn invalid_key(&mut self, record: &Name<'a>) -> Phrases<'a> {
        let is_own = self.body.branches == 0
            || self.glossary.phrases_of(record).is_none_or(|file| file.has_invalid_key);
        if is_own { self.phrases(Phrase::InvalidKey) } else { Phrases::default() }
    }

    /// `REWRITE record-name [FROM operand] [INVALID KEY ...] [END-REWRITE]`
    pub(super) fn rewrite(&mut self) -> Parsed<'a> {
        let out = self.record_out()?;
        self.refuse_lock()?;
        let phrases = self.invalid_key(&out.record);
        self.take("[END-REWRITE]");
        Ok(StatementKind::Rewrite(out, phrases).into())
    }

    /// `DELETE file-name RECORD [INVALID KEY ...] [END-DELETE]`
    pub(super) fn delete(&mut self) -> Parsed<'a> {
        if self.at("FILE") {
            return Err(self.report.unsupported(self.peek().span, "DELETE FILE"));
        }
        let file = self.file_name()?;
        self.take("[RECORD]");
        let phrases = self.phrases(Phrase::InvalidKey);
        self.take("[END-DELETE]");
        Ok(StatementKind::Delete(file, phrases).into())
    }

    /// `START file-name [KEY IS relational-operator data-name] [INVALID KEY ...] [END-START]`
    pub(super) fn start(&mut self) -> Parsed<'a> {
        let file = self.file_name()?;
        let key = self.after("KEY", |parser| {
            let span = parser.peek().span;
            Ok((parser.relation()?, span, parser.name("a key")?))
        })?;
        let phrases = self.phrases(Phrase::InvalidKey);
        self.take("[END-START]");
        Ok(StatementKind::Start(file, key, phrases).into())
    }
}
