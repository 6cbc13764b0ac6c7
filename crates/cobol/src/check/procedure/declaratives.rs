//! The USE sentence, and what a declarative section may not do.

use s360_source::Span;

use crate::check::Checker;
use crate::syntax::{Name, Occasion, Use};
use crate::{Declarative, Device, FileId, LabelPlace, Labels, ProcedureId, Trigger};

impl<'a> Checker<'a> {
    pub(super) fn use_sentence(&mut self, written: &Use<'a>, section: ProcedureId) {
        let triggers = match &written.occasion {
            Occasion::BeforeReporting(name) => {
                return self.use_before_reporting(name, section, written.global);
            }
            Occasion::ModeError(mode) => vec![Trigger::ModeError(*mode)],
            Occasion::FileError(files) => {
                files.iter().filter_map(|name| self.resolve_file(name).ok()).map(Trigger::FileError).collect()
            }
            Occasion::Labels { creates, place, files } => {
                let trigger = if *creates { Trigger::CreateLabels } else { Trigger::CheckLabels };
                let places = [LabelPlace::Header, LabelPlace::Trailer]
                    .into_iter()
                    .filter(|&each| place.is_none_or(|only| only == each));
                let files = files.iter().filter_map(|name| self.labelled_file(name, *place));
                files.flat_map(|file| places.clone().map(move |place| trigger(file, place))).collect()
            }
        };
        for &trigger in &triggers {
            let declaratives = &mut self.program[self.unit].declaratives;
            if declaratives.iter().any(|other| other.trigger == trigger) {
                self.report.error(
                    written.span,
                    "another USE sentence serves the same file and occasion",
                    "join the two sections",
                );
            }
            declaratives.push(Declarative { trigger, section, global: written.global });
        }
        self.body.triggers = triggers;
    }

    fn labelled_file(&mut self, name: &Name<'a>, place: Option<LabelPlace>) -> Option<FileId> {
        let id = self.resolve_file(name).ok()?;
        let file = &self.files[id.0];
        if !matches!(file.labels, Labels::User(_)) && !file.faulty {
            let help = "name an item of the Linkage Section in its LABEL RECORDS clause";
            self.file_error(id, name.span, "has no user labels", help);
        } else if file.device() == Some(Device::Disk) && place == Some(LabelPlace::Trailer) {
            self.file_error(id, name.span, "is on a disk, so it has no ENDING labels", "write BEGINNING");
        }
        Some(id)
    }

    pub(super) fn in_label_procedure(&self) -> bool {
        matches!(self.body.triggers.first(), Some(Trigger::CreateLabels(..) | Trigger::CheckLabels(..)))
    }

    /// Checks the target of a PERFORM or ALTER, or if `leaves`, of a GO TO (Figure 29).
    pub(super) fn check_target(&self, target: ProcedureId, span: Span, leaves: bool) {
        let (start, here) = (self.program[self.unit].start, self.current_procedure());
        let (name, is_near) =
            (&self.program[target].name, self.program[target].section == self.program[here].section);
        if is_near || !self.rules.isolates_declaratives {
            return;
        }
        if target < start {
            self.report.error(
                span,
                format!("`{name}` is in a declarative section"),
                "only the input-output system can enter one",
            );
        } else if here < start && (self.in_label_procedure() || !leaves) {
            self.report.error(
                span,
                format!("`{name}` is outside this declarative section"),
                "keep all its procedures within it",
            );
        }
    }

    /// A declarative section may not work on the file that it serves, except to close it after an
    /// error (Figure 20).
    pub(super) fn check_served_file(&self, file: FileId, closes: bool) {
        let forbids = |trigger: &Trigger| match *trigger {
            Trigger::CreateLabels(served, _) | Trigger::CheckLabels(served, _) => served == file,
            Trigger::FileError(served) => served == file && !closes,
            Trigger::ModeError(_) => false,
        };
        if self.rules.isolates_declaratives && self.body.triggers.iter().any(forbids) {
            let message = format!(
                "this declarative section serves {}, so it cannot use that file",
                self.files[file.0].name
            );
            self.report.error(self.body.verb, message, "move the statement out of the declaratives");
        }
    }
}
