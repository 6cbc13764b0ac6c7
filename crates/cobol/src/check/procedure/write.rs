//! WRITE, REWRITE and RELEASE.

use super::CheckedStatement;
use super::open::FileUse;
use crate::check::names::Meaning;
use crate::check::tree::{ControlCharacter, Expression, Identifier, Motion, Paper, RecordOut, StatementKind};
use crate::check::{Category, Checker};
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{self, Advancing, ExpressionKind, Integer, Phrase};
use crate::text::Mnemonic;
use crate::{Device, OpenMode};

/// The control characters for 0, 1, 2 and 3 LINES on a logical unit.
const SPACINGS: [char; 4] = ['1', ' ', '0', '-'];
/// The channel of the carriage tape for the top of a page.
const TOP_OF_PAGE: u8 = 1;

/// The operand of POSITIONING, and that of ADVANCING on a logical unit.
enum Spacing {
    /// Up to 3. None at all means a new page.
    Lines(u32),
    /// It holds a control character.
    Item(Identifier),
}

impl<'a> Checker<'a> {
    fn record_out(&mut self, written: &syntax::RecordOut<'a>, used: FileUse) -> Fallible<Box<RecordOut>> {
        let name = &written.record;
        let item = self.resolve(name, "a record of a file", |meaning| match meaning {
            Meaning::Item(item) => Some(*item),
            _ => None,
        })?;
        let Some(file) = self.items[item.0].file.filter(|_| self.program[item].level == 1) else {
            let help = "name a level 01 entry of the File Section; FROM can name any other item";
            return Err(self.report.error(name.span, format!("{name} is not a record of a file"), help));
        };
        self.check_use(file, name.span, used)?;
        let record = Identifier::plain(item, name.span);
        let from = written.from.as_ref().map(|sender| self.term(sender));
        if let Some(sender) = &from {
            match &sender.value {
                Expression::Item(sender) => self.check_outside(file, sender),
                _ => self.report.require(Form::FromLiteral, sender.span),
            }
            self.check_move(sender, &record);
        } else if self.files[file.0].write_only {
            self.file_error(
                file,
                name.span,
                "is WRITE-ONLY, so this WRITE needs FROM",
                "build the record in working storage",
            );
        }
        Ok(RecordOut {
            file,
            record,
            from: from.map(|sender| sender.value),
            length: self.files[file.0].record_length,
            lock: written.lock,
        }
        .into())
    }

    pub(super) fn write(
        &mut self,
        out: &syntax::RecordOut<'a>,
        advancing: Option<&Advancing<'a>>,
        phrases: &'a syntax::Phrases<'a>,
    ) -> CheckedStatement {
        let opening = self.record_out(out, FileUse::Other).and_then(|out| {
            self.body.transfers.push((out.file, out.record.span, OpenMode::Output));
            let paper = self.paper(&out, advancing)?;
            self.check_phrase(&out, phrases);
            self.files[out.file.0].uses.end_of_page |=
                matches!(phrases.written, Some((Phrase::EndOfPage, _)));
            Ok((out, paper))
        });
        let phrases = self.phrases(phrases);
        let (out, paper) = opening?;
        Ok(StatementKind::Write(out, paper, phrases).into())
    }

    pub(super) fn rewrite(
        &mut self,
        out: &syntax::RecordOut<'a>,
        phrases: &'a syntax::Phrases<'a>,
    ) -> CheckedStatement {
        let out = self.record_out(out, FileUse::Other);
        if let Ok(out) = &out {
            self.body.transfers.push((out.file, out.record.span, OpenMode::InputOutput));
            self.check_phrase(out, phrases);
        }
        let phrases = self.phrases(phrases);
        Ok(StatementKind::Rewrite(out?, phrases).into())
    }

    pub(super) fn release(&mut self, out: &syntax::RecordOut<'a>) -> CheckedStatement {
        Ok(StatementKind::Release(self.record_out(out, FileUse::Sort)?).into())
    }

    fn check_phrase(&self, out: &RecordOut, phrases: &syntax::Phrases<'a>) {
        let file = &self.files[out.file.0];
        match phrases.written {
            Some((Phrase::EndOfPage, _))
                if file.linage.is_none() && (file.is_on_unit() || file.organization.is_keyed()) =>
            {
                let fault = "has no LINAGE, so END-OF-PAGE cannot be used";
                self.file_error(out.file, out.record.span, fault, "add LINAGE to its FD");
            }
            Some((Phrase::EndOfPage, span))
                if file.linage.is_none() && file.device() != Some(Device::Printer) =>
            {
                let message = format!("{} has no LINAGE and is not on a printer, so no page ends", file.name);
                self.report.warn(span, message, "add LINAGE to its FD");
            }
            Some((Phrase::InvalidKey, span))
                if !file.organization.is_keyed() && file.device() != Some(Device::Disk) =>
            {
                self.file_error(
                    out.file,
                    span,
                    "has no keys, so INVALID KEY cannot be used",
                    "remove the phrase",
                );
            }
            _ => {}
        }
    }

    fn paper(&mut self, out: &RecordOut, advancing: Option<&Advancing<'a>>) -> Fallible<Paper> {
        self.note_advancing(out, advancing.is_some());
        self.files[out.file.0].uses.positioning |=
            advancing.is_some_and(|advancing| advancing.is_positioning);
        Ok(if self.has(Form::LogicalUnits) {
            Paper::OnUnit(advancing.map(|advancing| self.control_character(advancing)).transpose()?)
        } else {
            Paper::Named(
                advancing.map(|advancing| Ok((advancing.before, self.motion(advancing)?))).transpose()?,
            )
        })
    }

    fn note_advancing(&mut self, out: &RecordOut, advances: bool) {
        let file = &mut self.files[out.file.0];
        file.uses.advancing |= advances;
        if !advances {
            file.uses.plain_write.get_or_insert(out.record.span);
        } else if file.organization.is_keyed() {
            self.file_error(
                out.file,
                out.record.span,
                "has keys, so ADVANCING cannot be used",
                "remove the phrase",
            );
        }
    }

    fn motion(&mut self, advancing: &Advancing<'a>) -> Fallible<Motion> {
        let Some(amount) = &advancing.amount else { return Ok(Motion::Channel(TOP_OF_PAGE)) };
        if advancing.is_positioning {
            return Ok(match self.spacing(advancing, amount)? {
                Spacing::Lines(0) => Motion::Channel(TOP_OF_PAGE),
                Spacing::Lines(lines) => Motion::Lines(Expression::integer(lines)),
                Spacing::Item(item) => Motion::Control(item),
            });
        }
        let Some(name) = amount
            .name()
            .filter(|name| matches!(self.meaning_of(&name.word.text), Some(Meaning::Mnemonic(_))))
        else {
            return Ok(Motion::Lines(self.integer_operand(amount)));
        };
        match self.device(name.word)? {
            Mnemonic::Channel(0) => Ok(Motion::Lines(Expression::integer(0))),
            Mnemonic::Channel(channel) => Ok(Motion::Channel(channel)),
            Mnemonic::Input(_)
            | Mnemonic::Output(_)
            | Mnemonic::Console
            | Mnemonic::Surroundings(_)
            | Mnemonic::NextArgument
            | Mnemonic::Switch(_) => Err(self.wrong_device("ADVANCING", name.word)),
        }
    }

    fn control_character(&mut self, advancing: &Advancing<'a>) -> Fallible<ControlCharacter> {
        let amount = advancing.amount.as_ref();
        Ok(match amount.map_or(Ok(Spacing::Lines(0)), |amount| self.spacing(advancing, amount))? {
            Spacing::Lines(lines) => {
                ControlCharacter::Constant(self.configuration.pictures.byte(SPACINGS[lines as usize]))
            }
            Spacing::Item(item) => ControlCharacter::Item(item),
        })
    }

    fn spacing(&mut self, advancing: &Advancing<'a>, amount: &syntax::Expression<'a>) -> Fallible<Spacing> {
        let ExpressionKind::Literal(literal) = &amount.kind else {
            let phrase = if advancing.is_positioning { "POSITIONING" } else { "ADVANCING" };
            return self.control_item(phrase, amount).map(Spacing::Item);
        };
        let lines = Integer { literal: literal.clone(), follows: advancing.word };
        self.integer_in(&lines, 0, SPACINGS.len() as u32 - 1).map(Spacing::Lines)
    }

    fn control_item(&mut self, phrase: &str, written: &syntax::Expression<'a>) -> Fallible<Identifier> {
        let term = self.term(written);
        match term.value {
            Expression::Item(item)
                if term.category == Category::Alphanumeric && self.program[item.item].length == 1 =>
            {
                Ok(item)
            }
            _ => {
                let message =
                    format!("{phrase} needs an item of PICTURE X, which {} is not", self.quoted_term(&term));
                Err(self.report.error(
                    term.span,
                    message,
                    "keep a control character in one: space, 0, -, + or a channel",
                ))
            }
        }
    }
}
