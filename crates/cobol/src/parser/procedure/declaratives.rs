//! The USE sentence, and what a declarative section may not do.

use s360_source::Span;

use super::open::MODES;
use crate::parser::Parser;
use crate::parser::draft::Assignment;
use crate::report::Parsed;
use crate::{Declarative, Device, FileId, LabelPlace, Labels, ProcedureId, Trigger};

impl Parser<'_> {
    pub(super) fn use_sentence(&mut self, section: ProcedureId) {
        let start = self.peek().span;
        if !self.take("USE") {
            let message =
                format!("the declarative section `{}` has no USE sentence", self.program[section].name);
            self.error(
                self.program[section].span,
                message,
                "say when it is used, straight after its heading",
            );
            return;
        }
        let global = self.take("GLOBAL");
        let Ok(triggers) = self.triggers() else { return self.skip_entry() };
        self.period();
        let unit = self.unit;
        for &trigger in &triggers {
            if self.program[unit].declaratives.iter().any(|other| other.trigger == trigger) {
                self.error(
                    start,
                    "another USE sentence serves the same file and occasion",
                    "join the two sections",
                );
            }
            self.program[unit].declaratives.push(Declarative { trigger, section, global });
        }
        self.body.triggers = triggers;
    }

    /// `AFTER STANDARD ERROR PROCEDURE ON {file-name... | mode}`, or a label procedure.
    fn triggers(&mut self) -> Parsed<Vec<Trigger>> {
        let start = self.peek().span;
        if self.take("[FOR] CREATING") {
            self.label_triggers("OUTPUT", Trigger::CreateLabels)
        } else if self.take("[FOR] CHECKING") {
            self.label_triggers("INPUT", Trigger::CheckLabels)
        } else if self.at("[FOR] DEBUGGING") {
            Err(self.unsupported(start, "USE FOR DEBUGGING"))
        } else if self.at("BEFORE REPORTING") {
            Err(self.unsupported(start, "the report writer"))
        } else {
            self.expect("[AFTER] [STANDARD] ERROR|EXCEPTION [PROCEDURE] [ON]")?;
            if let Some(mode) = self.choose(&MODES) {
                self.later_form(self.previous().span, "USE for all the files of a mode");
                return Ok(vec![Trigger::ModeError(mode)]);
            }
            Ok(self.file_names()?.into_iter().map(Trigger::FileError).collect())
        }
    }

    /// `[BEGINNING | ENDING] LABELS ON direction file-name...`
    fn label_triggers(
        &mut self,
        direction: &str,
        trigger: fn(FileId, LabelPlace) -> Trigger,
    ) -> Parsed<Vec<Trigger>> {
        let place = self.choose(&[("BEGINNING", LabelPlace::Header), ("ENDING", LabelPlace::Trailer)]);
        self.expect("LABELS [ON]")?;
        self.expect(direction)?;
        let (span, mut triggers) = (self.peek().span, Vec::new());
        for file in self.file_names()? {
            let described = &self.drafts[file.0];
            let is_disk = matches!(described.assignment, Assignment::Unit { device: Device::Disk, .. });
            if !matches!(described.labels, Labels::User(_)) && !self.files[file.0].faulty {
                let help = "name an item of the Linkage Section in its LABEL RECORDS clause";
                self.error(span, format!("`{}` has no user labels", described.name), help);
            } else if is_disk && place == Some(LabelPlace::Trailer) {
                self.error(
                    span,
                    format!("`{}` is on a disk, so it has no ENDING labels", described.name),
                    "write BEGINNING",
                );
            }
            let places = [LabelPlace::Header, LabelPlace::Trailer].into_iter();
            triggers.extend(
                places.filter(|&each| place.is_none_or(|only| only == each)).map(|each| trigger(file, each)),
            );
        }
        Ok(triggers)
    }

    pub(super) fn in_label_procedure(&self) -> bool {
        matches!(self.body.triggers.first(), Some(Trigger::CreateLabels(..) | Trigger::CheckLabels(..)))
    }

    /// Checks the target of a PERFORM or ALTER, or if `leaves`, of a GO TO (Figure 29).
    pub(super) fn check_target(&mut self, target: ProcedureId, span: Span, leaves: bool) {
        let (start, here) = (self.program[self.unit].start, self.current_procedure());
        let (name, is_near) =
            (&self.program[target].name, self.program[target].section == self.program[here].section);
        if is_near || !self.is_1966() {
            return;
        }
        if target < start {
            self.error(
                span,
                format!("`{name}` is in a declarative section"),
                "only the input-output system can enter one",
            );
        } else if here < start && (self.in_label_procedure() || !leaves) {
            self.error(
                span,
                format!("`{name}` is outside this declarative section"),
                "keep all its procedures within it",
            );
        }
    }

    /// A declarative section may not work on the file that it serves, except to close it after an
    /// error (Figure 20).
    pub(super) fn check_served_file(&mut self, file: FileId, closes: bool) {
        let forbids = |trigger: &Trigger| match *trigger {
            Trigger::CreateLabels(served, _) | Trigger::CheckLabels(served, _) => served == file,
            Trigger::FileError(served) => served == file && !closes,
            Trigger::ModeError(_) => false,
        };
        if self.is_1966() && self.body.triggers.iter().any(forbids) {
            let message = format!(
                "this declarative section serves `{}`, so it cannot use that file",
                self.drafts[file.0].name
            );
            self.error(self.body.verb, message, "move the statement out of the declaratives");
        }
    }
}
