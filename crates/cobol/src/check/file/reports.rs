//! The REPORT clause of an FD, which gives the file its record.

use s360_codes::ebcdic::BLANK;

use super::Location;
use crate::check::Checker;
use crate::check::names::Meaning;
use crate::check::storage::ItemNotes;
use crate::report::{Fallible, Reported};
use crate::syntax::{FileEntry, Name};
use crate::{Assignment, Device, FileId, Item, ItemId, Kind};

impl<'a> Checker<'a> {
    /// Adds a record that can take any line of the file's reports, if it has any.
    pub(super) fn attach_reports(&mut self, id: FileId, entry: &FileEntry<'a>) -> Fallible<()> {
        let names = &entry.clauses.reports;
        let Some(first) = names.first() else { return Ok(()) };
        let record = Item::plain(Kind::Alphanumeric, 1, self.files[id.0].area, first.span);
        let record = self.add_item(record, ItemNotes { file: Some(id), ..ItemNotes::default() });
        let attached: Vec<_> = names.iter().map(|name| self.attach_report(name, id, record)).collect();
        self.files[id.0].records.push(record);
        self.files[id.0].uses.advancing = true;
        let reports = attached.into_iter().collect::<Fallible<Vec<_>>>()?;
        let has_code = |&report: &usize| self.reports[report].text.clauses.code.is_some();
        if let Some(odd) = reports.iter().position(|report| has_code(report) != has_code(&reports[0])) {
            let message = format!("of {first} and {}, which share a file, only one has a CODE", names[odd]);
            return Err(self.report.error(names[odd].span, message, "give each of them one"));
        }
        self.check_report_file(id, entry, first)
    }

    fn attach_report(&mut self, name: &Name<'a>, file: FileId, record: ItemId) -> Fallible<usize> {
        if self.declared_at(&name.word.text).is_none() && !self.lacks_declarations {
            return Err(self.report.error(
                name.span,
                format!("{name} has no RD"),
                "describe it in the Report Section",
            ));
        }
        let report = self.resolve(name, "a report", |meaning| match meaning {
            Meaning::Report(report) => Some(*report),
            _ => None,
        })?;
        let notes = &mut self.reports[report];
        if notes.plan.unit != self.unit {
            return Err(Reported);
        } else if notes.plan.output.replace((file, record)).is_some() {
            let message = format!("{name} is named twice in REPORT clauses");
            return Err(self.report.error(name.span, message, "a report goes to one file"));
        }
        if matches!(self.files[file.0].location, Location::Named(Assignment::Printer(Some(_)))) {
            notes.plan.prefix.insert(0, BLANK);
        }
        let (line, length) = (notes.plan.line, notes.plan.prefix.len() as u32 + notes.width);
        self.program[line].length = length;
        self.widen(self.program[line].area, length, name.span);
        self.program[record].length = self.program[record].length.max(length);
        Ok(report)
    }

    fn check_report_file(&self, id: FileId, entry: &FileEntry<'a>, first: &Name<'a>) -> Fallible<()> {
        let file = &self.files[id.0];
        let (fault, help) = if entry.is_sort {
            ("is a sort file", "give the report an FD of its own")
        } else if file.organization.is_keyed() {
            ("has keys", "remove its ORGANIZATION")
        } else if file.device() == Some(Device::Reader) {
            ("is typed or on cards", "assign it to the printer, or to a file")
        } else if entry.clauses.linage.is_some() {
            ("has LINAGE", "remove LINAGE: the PAGE clause of the RD makes the pages")
        } else {
            return Ok(());
        };
        Err(self.report.error(first.span, format!("{} {fault}, so it cannot have a REPORT", file.name), help))
    }

    /// Whether the report writer alone can use a file.
    pub(in crate::check) fn is_only_for_reports(&self, id: FileId) -> bool {
        let file = &self.files[id.0];
        file.records.len() == 1 && file.clauses().is_some_and(|clauses| !clauses.reports.is_empty())
    }
}
