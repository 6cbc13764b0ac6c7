//! The I-O-CONTROL paragraph.

use super::Parser;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{Control, ControlKind, Name};

type Clause<'a> = (ControlKind<'a>, Vec<Name<'a>>);

impl<'a> Parser<'a> {
    pub(super) fn control_clause(&mut self, controls: &mut Vec<Control<'a>>) -> Fallible<()> {
        let span = self.peek().span;
        let (kind, files) = if self.take("SAME") {
            self.same()?
        } else if self.take("RERUN [ON]") {
            if !self.has(Form::Checkpoints) {
                while !self.at(".|SAME|RERUN|MULTIPLE") && !self.ends_paragraph() {
                    self.advance();
                }
                return Ok(());
            }
            self.rerun()?
        } else if self.take("APPLY") {
            self.apply()?
        } else if self.take("MULTIPLE FILE [TAPE] [CONTAINS]") {
            (ControlKind::MultipleFile, self.several(Self::at_name, Self::positioned_file)?)
        } else {
            return Err(self.expected_among("SAME, RERUN or APPLY", ["SAME", "RERUN", "APPLY"]));
        };
        controls.push(Control { span, kind, files });
        Ok(())
    }

    /// `SAME [RECORD | SORT | SORT-MERGE] AREA FOR file-name...`
    fn same(&mut self) -> Fallible<Clause<'a>> {
        let start = self.previous().span;
        let shares_record = self.take("RECORD");
        if shares_record || self.take("SORT|SORT-MERGE") {
            self.report.require(Form::SameRecordArea, self.since(start));
        }
        self.take("[AREA] [FOR]");
        let files = self.file_names()?;
        if files.len() < 2 {
            self.report.error_if_strict(
                start,
                "SAME names only one file",
                "name all the files that share the area",
            );
        }
        Ok((if shares_record { ControlKind::SameRecordArea } else { ControlKind::SameArea }, files))
    }

    /// `RERUN ON 'SYSnnn' EVERY END OF {REEL | UNIT} OF file-name`
    fn rerun(&mut self) -> Fallible<Clause<'a>> {
        let unit = self.unit_number()?;
        self.expect("[EVERY] [END] [OF] REEL|UNIT [OF]")?;
        Ok((ControlKind::Rerun(unit), vec![self.file_name()?]))
    }

    /// `APPLY {WRITE-ONLY | RESTRICTED SEARCH OF 1 TRACKS | overflow-name TO FORM-OVERFLOW} ON file-name...`
    fn apply(&mut self) -> Fallible<Clause<'a>> {
        if self.take("WRITE-ONLY [ON]") {
            Ok((ControlKind::WriteOnly, self.file_names()?))
        } else if self.take("RESTRICTED SEARCH [OF]") {
            let tracks = self.integer()?;
            self.take("[TRACK|TRACKS] [ON]");
            Ok((ControlKind::RestrictedSearch(tracks), self.file_names()?))
        } else {
            let name = self.new_name()?;
            self.expect("[TO] FORM-OVERFLOW [ON]")?;
            self.glossary.add(name, false);
            Ok((ControlKind::FormOverflow(name), vec![self.file_name()?]))
        }
    }

    /// `file-name [POSITION integer]`
    fn positioned_file(&mut self) -> Fallible<Name<'a>> {
        let file = self.file_name()?;
        self.after("POSITION", Self::integer)?;
        Ok(file)
    }
}
