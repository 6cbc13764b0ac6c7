//! Completes each file once its records are known.

use crate::check::Checker;
use crate::report::{Fallible, Reported};
use crate::syntax::{FileClauses, FileEntry};
use crate::{FileId, Purpose, RecordingMode};

impl<'a> Checker<'a> {
    /// Completes the files from `first` on.
    pub(in crate::check) fn complete_files(&mut self, first: usize) {
        for file in (first..self.files.len()).map(FileId) {
            let completed = self.complete_file(file);
            self.files[file.0].faulty |= completed.is_err();
        }
    }

    fn complete_file(&mut self, id: FileId) -> Fallible<()> {
        if let Some(entry) = self.files[id.0].entry {
            self.attach_reports(id, entry)?;
        }
        let file = &self.files[id.0];
        let name = file.name;
        if file.records.is_empty() && self.lacks_declarations {
            return Err(Reported);
        }
        let Some(entry) = file.entry else {
            return Err(self.report.error(
                name.span,
                format!("{name} has no FD"),
                "describe it in the File Section",
            ));
        };
        if file.records.is_empty() {
            let help = "follow its FD with a level 01 entry";
            return Err(self.report.error(entry.name.span, format!("{name} has no record"), help));
        } else if file.records.iter().any(|record| self.items[record.0].faulty) {
            return Err(Reported);
        }
        self.measure_records(id, &entry.clauses)?;
        let file = &self.files[id.0];
        let Some(select) = file.select.filter(|_| !file.faulty && self.purpose == Purpose::Compile) else {
            return Ok(());
        };
        self.check_data_records(id, entry);
        self.resolve_keys(id, select)?;
        self.resolve_file_items(id, select, &entry.clauses)?;
        self.check_file_rules(id, select, entry)
    }

    fn measure_records(&mut self, id: FileId, clauses: &FileClauses<'a>) -> Fallible<()> {
        let (records, records_decide) = (&self.files[id.0].records, self.rules.ignores_record_clause);
        let mut shortest = records.iter().map(|&record| self.program.shortest(record)).min().unwrap_or(0);
        let mut longest = records.iter().map(|&record| self.program[record].length).max().unwrap_or(0);
        let mut varies = shortest != longest;
        if let Some(size) = &clauses.size {
            let (least, most) = self.files[id.0].size;
            let most = most.unwrap_or(longest);
            if most < longest || most > longest && records_decide {
                let message =
                    format!("RECORD CONTAINS says {most} characters, but the longest record has {longest}");
                self.report.warn(size.span, message, "correct the clause, or remove it: the records decide");
            }
            if !records_decide {
                // RELEASE has no status by which a program could learn that a record is too short.
                if size.depending.is_some() && !varies && self.files[id.0].is_sort() {
                    shortest = 1;
                }
                varies |= size.varies();
                longest = longest.max(most);
                shortest = least.unwrap_or(if varies { shortest } else { longest }).min(longest);
            }
            if let Some(name) = size.depending.as_ref().filter(|_| self.purpose == Purpose::Compile) {
                self.files[id.0].record_length = Some(self.integer_item(name, "the length of a record")?);
            }
        }
        let mode = match clauses.mode {
            written if self.rules.obeys_recording_mode => written.unwrap_or(RecordingMode::Variable),
            _ if varies => RecordingMode::Variable,
            _ => RecordingMode::Fixed,
        };
        let file = &mut self.files[id.0];
        (file.shortest, file.longest, file.mode) = (shortest, longest, mode);
        let (area, span) = (file.area, file.name.span);
        self.widen(area, longest, span);
        Ok(())
    }

    fn check_data_records(&self, file: FileId, entry: &FileEntry<'a>) {
        let records = &self.files[file.0].records;
        for name in &entry.clauses.data_records {
            if !records.iter().any(|&record| self.program[record].name.as_deref() == Some(&name.text)) {
                let message = format!("DATA RECORDS names {name}, which is not a record of {}", entry.name);
                self.report.error_if_strict(
                    name.span,
                    message,
                    "name the level 01 entries that follow the FD",
                );
            }
        }
    }
}
