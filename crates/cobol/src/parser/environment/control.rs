//! The I-O-CONTROL paragraph.

use crate::FileId;
use crate::parser::Parser;
use crate::parser::names::Meaning;
use crate::report::Parsed;

impl Parser<'_> {
    pub(super) fn control_clause(&mut self) -> Parsed<()> {
        if self.take("SAME") {
            self.same()
        } else if self.take("RERUN [ON]") {
            self.rerun()
        } else if self.take("APPLY") {
            self.apply()
        } else if self.take("MULTIPLE FILE [TAPE] [CONTAINS]") {
            let positioned = |parser: &mut Self| {
                parser.file_name()?;
                parser.after("POSITION", |parser| parser.integer(1))
            };
            self.several(Self::at_name, positioned).map(drop)
        } else {
            Err(self.expected_among("SAME, RERUN or APPLY", ["SAME", "RERUN", "APPLY"]))
        }
    }

    /// `SAME [RECORD | SORT | SORT-MERGE] AREA FOR file-name...`
    fn same(&mut self) -> Parsed<()> {
        let start = self.previous().span;
        let shares_record = self.take("RECORD");
        if shares_record || self.take("SORT|SORT-MERGE") {
            self.later_form(self.since(start), "SAME RECORD AREA or SAME SORT AREA");
        }
        self.take("[AREA] [FOR]");
        let files = self.file_names()?;
        let first = files.iter().min().copied();
        if files.len() < 2 {
            self.frown(start, "SAME names only one file", "name all the files that share the area");
        }
        for file in files {
            if shares_record {
                self.files[file.0].shares_record_with = first;
            } else if self.is_1966() && std::mem::replace(&mut self.drafts[file.0].same_area, first).is_some()
            {
                let message = format!("`{}` is in two SAME clauses", self.drafts[file.0].name);
                self.error(start, message, "join them into one");
            }
        }
        Ok(())
    }

    /// `RERUN ON 'SYSnnn' EVERY END OF {REEL | UNIT} OF file-name`. COBOL-85 takes no checkpoints.
    fn rerun(&mut self) -> Parsed<()> {
        let start = self.previous().span;
        if !self.is_1966() {
            while !self.at(".|SAME|RERUN|MULTIPLE") && !self.ends_paragraph() {
                self.advance();
            }
            return Ok(());
        }
        let unit = self.unit_number()?;
        self.expect("[EVERY] [END] [OF] REEL|UNIT [OF]")?;
        let file = self.file_name()?;
        if self.drafts.iter().any(|other| other.rerun.is_some_and(|other| other != unit)) {
            self.error(start, "RERUN names a second unit", "a program takes all its checkpoints on one");
        }
        self.drafts[file.0].rerun = Some(unit);
        Ok(())
    }

    /// `APPLY {WRITE-ONLY | RESTRICTED SEARCH OF 1 TRACKS | overflow-name TO FORM-OVERFLOW} ON file-name...`
    fn apply(&mut self) -> Parsed<()> {
        let start = self.previous().span;
        let mut files: Vec<FileId> = Vec::new();
        if self.take("WRITE-ONLY [ON]") {
            files.extend(self.file_names()?);
            files.iter().for_each(|&file| self.drafts[file.0].write_only = true);
        } else if self.take("RESTRICTED SEARCH [OF]") {
            self.integer_in(1, 1)?;
            self.take("[TRACK|TRACKS] [ON]");
            files.extend(self.file_names()?);
            files.iter().for_each(|&file| self.drafts[file.0].restricted_search = true);
        } else {
            let name = self.new_name()?;
            self.expect("[TO] FORM-OVERFLOW [ON]")?;
            let file = self.file_name()?;
            self.declare_unique(name, Meaning::Overflow(file), false);
            self.drafts[file.0].form_overflow = true;
            files.push(file);
        }
        files.iter().for_each(|file| self.files[file.0].apply = Some(start));
        Ok(())
    }
}
