//! Completes each file once its records are known.

use crate::parser::draft::FileDraft;
use crate::parser::{Parser, Purpose};
use crate::report::{Parsed, Reported};
use crate::{FileId, ItemId, RecordingMode};

impl Parser<'_> {
    /// Completes the files from `first` on.
    pub(in crate::parser) fn complete_files(&mut self, first: usize) {
        for file in (first..self.files.len()).map(FileId) {
            let completed = self.complete_file(file);
            self.files[file.0].faulty |= completed.is_err();
        }
    }

    fn complete_file(&mut self, file: FileId) -> Parsed<()> {
        let FileDraft { name, span, records, .. } = &self.drafts[file.0];
        let Some(description) = self.files[file.0].description else {
            return Err(self.error(*span, format!("`{name}` has no FD"), "describe it in the File Section"));
        };
        if records.is_empty() {
            return Err(self.error(
                description,
                format!("`{name}` has no record"),
                "follow its FD with a level 01 entry",
            ));
        } else if records.iter().any(|record| self.items[record.0].faulty) {
            return Err(Reported);
        }
        self.measure_records(file)?;
        if self.files[file.0].faulty || self.purpose == Purpose::LayOut {
            return Ok(());
        }
        self.check_data_records(file);
        self.resolve_keys(file)?;
        self.resolve_file_items(file)?;
        self.check_file_rules(file, description)
    }

    fn least_length(&self, record: ItemId) -> u32 {
        let record = &self.program[record];
        let table = record.variable.map(|table| &self.program[table]);
        table.map_or(record.length, |table| {
            table.offset + table.length * table.occurs.as_ref().map_or(0, |o| o.minimum)
        })
    }

    fn measure_records(&mut self, file: FileId) -> Parsed<()> {
        let records = &self.drafts[file.0].records;
        let mut shortest = records.iter().map(|&record| self.least_length(record)).min().unwrap_or(0);
        let mut longest = records.iter().map(|&record| self.program[record].length).max().unwrap_or(0);
        let mut varies = shortest != longest;
        if let Some(size) = self.files[file.0].size.clone() {
            let most = size.most.unwrap_or(longest);
            if most != longest && (most < longest || self.is_1966()) {
                let message =
                    format!("RECORD CONTAINS says {most} characters, but the longest record has {longest}");
                self.warn(size.span, message, "correct the clause, or remove it: the records decide");
            }
            if !self.is_1966() {
                varies |= size.varies;
                longest = longest.max(most);
                shortest = size.least.unwrap_or(if varies { shortest } else { longest }).min(longest);
            }
            let depending = size.depending.filter(|_| self.purpose == Purpose::Compile);
            let depending =
                depending.map(|name| self.integer_item(&name, "the length of a record")).transpose()?;
            (self.files[file.0].depending, self.drafts[file.0].record_length) = (depending, depending);
        }
        let mode = match self.files[file.0].mode {
            written if self.is_1966() => written.unwrap_or(RecordingMode::Variable),
            _ if varies => RecordingMode::Variable,
            _ => RecordingMode::Fixed,
        };
        let described = &mut self.drafts[file.0];
        (described.shortest, described.longest, described.mode) = (shortest, longest, mode);
        let (area, span) = (described.area, described.span);
        self.widen(area, longest, span);
        Ok(())
    }

    fn check_data_records(&mut self, file: FileId) {
        for name in self.files[file.0].data_records.clone() {
            let described = &self.drafts[file.0];
            if !described
                .records
                .iter()
                .any(|&record| self.program[record].name.as_deref() == Some(&name.text))
            {
                let message =
                    format!("DATA RECORDS names {name}, which is not a record of `{}`", described.name);
                self.frown(name.span, message, "name the level 01 entries that follow the FD");
            }
        }
    }
}
