//! SORT, MERGE, RELEASE and RETURN.

use super::Parsed;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::parser::Parser;
use crate::syntax::{Phrase, Sort, SortEnd, StatementKind};

const DIRECTIONS: [(&str, bool); 2] =
    [("[ON] ASCENDING [KEY] [IS]", false), ("[ON] DESCENDING [KEY] [IS]", true)];

impl<'a> Parser<'a> {
    /// `{SORT | MERGE} file-name {ON {ASCENDING | DESCENDING} KEY data-name...}... [WITH DUPLICATES IN ORDER]
    /// [COLLATING SEQUENCE IS alphabet] {INPUT PROCEDURE IS procedures | USING file-name...}
    /// {OUTPUT PROCEDURE IS procedures | GIVING file-name...}`
    ///
    /// `SORT table [ON {ASCENDING | DESCENDING} KEY [data-name]...]... [WITH DUPLICATES IN ORDER]
    /// [COLLATING SEQUENCE IS alphabet]`
    pub(super) fn sort(&mut self) -> Parsed<'a> {
        if !self.has(Form::SortFiles) {
            return Err(self.report.foreign(self.body.verb, "SORT"));
        }
        let (subject, mut keys) = (self.identifier()?, Vec::new());
        while let Some(descends) = self.choose(&DIRECTIONS) {
            if !self.at_name() {
                keys.push((None, descends));
            }
            while self.at_name() {
                keys.push((Some(self.name("a key")?), descends));
            }
        }
        self.take("[WITH] DUPLICATES [IN] [ORDER]");
        let collating = self.after("[COLLATING] SEQUENCE [IS]", Self::alphabet_name)?;
        let mut ends = None;
        if self.at("INPUT|USING|OUTPUT|GIVING") {
            ends = Some((
                self.sort_end("INPUT PROCEDURE [IS]", "USING")?,
                self.sort_end("OUTPUT PROCEDURE [IS]", "GIVING")?,
            ));
        }
        Ok(StatementKind::Sort(Box::new(Sort { subject, keys, collating, ends })).into())
    }

    fn sort_end(&mut self, procedures: &str, files: &str) -> Fallible<SortEnd<'a>> {
        if self.take(procedures) {
            return self.procedure_range().map(SortEnd::Procedures);
        }
        self.expect(files)?;
        self.file_names().map(SortEnd::Files)
    }

    /// `RELEASE record-name [FROM operand]`
    pub(super) fn release(&mut self) -> Parsed<'a> {
        Ok(StatementKind::Release(self.record_out()?).into())
    }

    /// `RETURN file-name RECORD [INTO identifier] AT END ... [END-RETURN]`
    pub(super) fn return_record(&mut self) -> Parsed<'a> {
        let file = self.file_name()?;
        self.take("[RECORD]");
        let into = self.after("INTO", Self::identifier)?;
        let phrases = self.phrases(Phrase::AtEnd);
        self.take("[END-RETURN]");
        Ok(StatementKind::Return(file, into.map(Box::new), phrases).into())
    }
}
