//! OPEN, CLOSE, READ, WRITE, REWRITE, DELETE and START.

use super::Parsed;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::parser::Parser;
use crate::syntax::{
    Advancing, Direction, Name, Opening, Phrase, Phrases, Read, RecordOut, StartAt, StatementKind,
};
use crate::{Access, Closing, OpenMode, RecordLock, Sharing};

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
    /// `OPEN {mode [SHARING ...] {file-name [WITH NO REWIND | WITH LOCK] [REVERSED]}...}...`
    pub(super) fn open(&mut self) -> Parsed<'a> {
        let (mut openings, mut next) = (Vec::new(), Some(self.expect_choice(&OPEN_MODES)?));
        while let Some(mode) = next {
            let sharing = self.sharing()?;
            self.refuse_retry()?;
            openings.extend(self.several(Self::at_name, |parser| parser.file_opening(mode, sharing))?);
            next = self.choose(&OPEN_MODES);
        }
        Ok(StatementKind::Open(openings).into())
    }

    fn file_opening(&mut self, mode: OpenMode, sharing: Option<Sharing>) -> Fallible<Opening<'a>> {
        let file = self.file_name()?;
        let mut reversed = self.take("REVERSED");
        let rewind = !self.take("[WITH] NO REWIND");
        reversed |= self.take("REVERSED");
        let with_lock = self.take("[WITH] LOCK");
        if with_lock {
            self.report.require(Form::Sharing, self.previous().span);
        }
        Ok(Opening { file, mode, rewind, reversed, sharing, with_lock })
    }

    /// `CLOSE {file-name [REEL | UNIT | WITH NO REWIND | WITH LOCK]}...`
    pub(super) fn close(&mut self) -> Parsed<'a> {
        let closing = |parser: &mut Self| {
            Ok((parser.file_name()?, parser.choose(&CLOSINGS).unwrap_or(Closing::Rewind)))
        };
        Ok(StatementKind::Close(self.several(Self::at_name, closing)?).into())
    }

    /// `READ file-name [NEXT | PREVIOUS] RECORD [INTO identifier] [lock] [KEY IS data-name]
    /// [AT END ... | INVALID KEY ...] [END-READ]`
    pub(super) fn read(&mut self) -> Parsed<'a> {
        let file = self.file_name()?;
        let direction = self.direction();
        self.take("[RECORD]");
        let into = self.after("INTO", Self::identifier)?;
        let lock = self.read_lock()?;
        let key = self.after("KEY [IS]", |parser| parser.name("a key"))?;
        let lock = if lock.is_some() { lock } else { self.read_lock()? };
        let phrase = if self.at_phrase(Phrase::AtEnd) { Phrase::AtEnd } else { Phrase::InvalidKey };
        let is_own = match self.glossary.phrases_of(&file).map(|phrases| phrases.access) {
            _ if self.body.branches == 0 || !self.has(Form::ReadWithoutPhrase) => true,
            Some(Access::Sequential) => phrase == Phrase::AtEnd,
            Some(Access::Random) => phrase == Phrase::InvalidKey,
            Some(Access::Dynamic) if direction.is_some() => phrase == Phrase::AtEnd,
            Some(Access::Dynamic) if key.is_some() => phrase == Phrase::InvalidKey,
            Some(Access::Dynamic) | None => true,
        };
        let phrases = if is_own { self.phrases(phrase) } else { Phrases::default() };
        self.take("[END-READ]");
        Ok(StatementKind::Read(Box::new(Read { file, direction, lock, into, key, phrases })).into())
    }

    fn direction(&mut self) -> Option<Direction> {
        if self.take("PREVIOUS") {
            self.report.require(Form::ReadPrevious, self.previous().span);
            return Some(Direction::Previous);
        }
        (!self.at("NEXT SENTENCE") && self.take("NEXT")).then_some(Direction::Next)
    }

    /// `record-name [FROM operand]`
    pub(super) fn record_out(&mut self) -> Fallible<Box<RecordOut<'a>>> {
        let (record, from) = (self.name("a record-name")?, self.after("FROM", Self::operand)?);
        Ok(RecordOut { record, from, lock: RecordLock::None }.into())
    }

    /// `WRITE record-name [FROM operand] [advancing] [lock] [AT END-OF-PAGE ... | INVALID KEY ...] [END-WRITE]`
    pub(super) fn write(&mut self) -> Parsed<'a> {
        let mut out = self.record_out()?;
        let before = self.choose(&[("BEFORE [ADVANCING]", true), ("AFTER [ADVANCING]", false)]);
        let advancing = before.map(|before| self.advancing(before)).transpose()?;
        out.lock = self.write_lock()?;
        let phrases = if self.at_phrase(Phrase::EndOfPage) {
            self.phrases(Phrase::EndOfPage)
        } else {
            self.invalid_key(&out.record)
        };
        self.take("[END-WRITE]");
        Ok(StatementKind::Write(out, advancing, phrases).into())
    }

    /// `{operand LINES | mnemonic-name | PAGE | POSITIONING operand LINES}`
    fn advancing(&mut self, before: bool) -> Fallible<Box<Advancing<'a>>> {
        let is_positioning = !before && !self.has(Form::LogicalUnits) && self.take("POSITIONING");
        let word = self.previous();
        if before || self.at("PAGE") {
            self.report.require(Form::BeforeAdvancing, word.span);
        }
        let amount = if self.take("PAGE") { None } else { Some(self.operand()?) };
        self.take("[LINE|LINES]");
        Ok(Advancing { before, is_positioning, word, amount }.into())
    }

    /// `[INVALID KEY ...]`. After the record of a file without keys, it belongs to an outer statement.
    fn invalid_key(&mut self, record: &Name<'a>) -> Phrases<'a> {
        let is_own = self.body.branches == 0
            || self.glossary.phrases_of(record).is_none_or(|file| file.has_invalid_key);
        if is_own { self.phrases(Phrase::InvalidKey) } else { Phrases::default() }
    }

    /// `REWRITE record-name [FROM operand] [lock] [INVALID KEY ...] [END-REWRITE]`
    pub(super) fn rewrite(&mut self) -> Parsed<'a> {
        let mut out = self.record_out()?;
        out.lock = self.write_lock()?;
        let phrases = self.invalid_key(&out.record);
        self.take("[END-REWRITE]");
        Ok(StatementKind::Rewrite(out, phrases).into())
    }

    /// `DELETE file-name RECORD [INVALID KEY ...] [END-DELETE]`, or `DELETE FILE file-name...`
    pub(super) fn delete(&mut self) -> Parsed<'a> {
        if self.take("FILE") {
            let files = self.file_names()?;
            self.take("[END-DELETE]");
            return Ok(StatementKind::DeleteFiles(files).into());
        }
        let file = self.file_name()?;
        self.take("[RECORD]");
        let phrases = self.phrases(Phrase::InvalidKey);
        self.take("[END-DELETE]");
        Ok(StatementKind::Delete(file, phrases).into())
    }

    /// `START file-name [KEY IS relational-operator data-name | FIRST | LAST] [INVALID KEY ...] [END-START]`
    pub(super) fn start(&mut self) -> Parsed<'a> {
        let file = self.file_name()?;
        let key = if self.take("[KEY] [IS] FIRST") {
            StartAt::First
        } else if self.take("[KEY] [IS] LAST") {
            StartAt::Last
        } else if self.take("KEY") {
            let span = self.peek().span;
            StartAt::Key(self.relation()?, span, self.name("a key")?)
        } else {
            StartAt::PrimeKey
        };
        let phrases = self.phrases(Phrase::InvalidKey);
        self.take("[END-START]");
        Ok(StatementKind::Start(file, key, phrases).into())
    }
}
