//! The clauses of SELECT, I-O-CONTROL and FD, as far as they name no data.

use s360_source::suggest;

use super::{FileDescription, Location};
use crate::check::Checker;
use crate::check::names::{Context, Meaning};
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{
    self, BlockSize, Control, ControlKind, FileClauses, FileEntry, RecordSize, Reserve, Select,
};
use crate::text::Token;
use crate::{Assignment, Blocking, FULLWORD, FileId, Labels, Purpose, RECORD_BOUNDARY, Storage};

impl<'a> Checker<'a> {
    fn add_file(&mut self, name: &'a Token) -> FileId {
        let file = FileId(self.files.len());
        self.declare_unique(name, Meaning::File(file), false);
        self.files.push(FileDescription::new(name, self.unit));
        file
    }

    pub(in crate::check) fn select(&mut self, select: &'a Select<'a>) {
        let id = self.add_file(select.name);
        let alternate_area =
            select.reserve.as_ref().map_or(Ok(true), |reserve| self.has_second_area(reserve));
        let file = &mut self.files[id.0];
        (file.select, file.faulty) = (Some(select), select.faulty || alternate_area.is_err());
        (file.organization, file.access) = (select.organization, select.access);
        file.alternate_area = alternate_area.unwrap_or(true);
        file.location = match select.assignment {
            Some(syntax::Assignment::Unit { number, class, device }) => {
                Location::Unit { number, class, device }
            }
            Some(syntax::Assignment::Printer(unit)) => Location::Named(Assignment::Printer(unit)),
            Some(syntax::Assignment::Reader(unit)) => Location::Named(Assignment::Reader(unit)),
            Some(syntax::Assignment::Name(name)) => {
                Location::Named(Assignment::Host(name.text.trim_end().to_owned()))
            }
            // Release 1 took this spelling for a name.
            Some(syntax::Assignment::Medium(word)) if word.spells("DISC") => {
                Location::Named(Assignment::Host(word.text.to_string()))
            }
            Some(syntax::Assignment::Medium(_)) | None => return,
        };
    }

    fn has_second_area(&mut self, reserve: &Reserve<'a>) -> Fallible<bool> {
        let areas = reserve
            .areas
            .as_ref()
            .map_or(Ok(0), |areas| self.integer_in(areas, 1, self.rules.most_reserved))?;
        Ok(areas + u32::from(reserve.are_alternate || self.rules.reserves_alternate_areas) > 1)
    }

    pub(in crate::check) fn control(&mut self, control: &'a Control<'a>) {
        let files: Vec<FileId> =
            control.files.iter().filter_map(|name| self.resolve_file(name).ok()).collect();
        let first = files.iter().min().copied();
        if let ControlKind::RestrictedSearch(tracks) = &control.kind
            && self.integer_in(tracks, 1, 1).is_err()
        {
            return;
        }
        if let ControlKind::FormOverflow(name) = control.kind {
            self.declare_unique(name, first.map_or(Meaning::Faulty, Meaning::Overflow), false);
        }
        if let ControlKind::Rerun(unit) = control.kind
            && self.files.iter().any(|other| other.rerun.is_some_and(|other| other != unit))
        {
            self.report.error(
                control.span,
                "RERUN names a second unit",
                "a program takes all its checkpoints on one",
            );
        }
        for id in files {
            let file = &mut self.files[id.0];
            match control.kind {
                ControlKind::SameArea => {
                    if file.is_on_unit() && std::mem::replace(&mut file.same_area, first).is_some() {
                        self.report.error(
                            control.span,
                            format!("{} is in two SAME clauses", file.name),
                            "join them into one",
                        );
                    }
                }
                ControlKind::SameRecordArea => file.shares_record_with = first,
                ControlKind::Rerun(unit) => file.rerun = Some(unit),
                ControlKind::WriteOnly => (file.write_only, file.apply) = (true, Some(control.span)),
                ControlKind::RestrictedSearch(_) => {
                    (file.restricted_search, file.apply) = (true, Some(control.span))
                }
                ControlKind::FormOverflow(_) => (file.form_overflow, file.apply) = (true, Some(control.span)),
                ControlKind::MultipleFile => {}
            }
        }
    }

    pub(in crate::check) fn file_entry(&mut self, entry: &'a FileEntry<'a>) -> FileId {
        let file = self.described_file(entry.name);
        if let Some(earlier) = self.files[file.0].entry.replace(entry) {
            self.declared_twice(entry.name, earlier.name.span);
        }
        if entry.is_sort {
            self.files[file.0].location = Location::Named(Assignment::Sort);
        }
        self.give_area(file);
        let global = entry.clauses.global;
        if global {
            self.make_global(&entry.name.text);
        }
        if let Some(linage) = &entry.clauses.linage {
            let counter = self.register("LINAGE-COUNTER", FULLWORD, 0, Storage::Working, linage.span);
            let context = Context { within: None, file: Some(file), global };
            self.declare("LINAGE-COUNTER", linage.span, Meaning::Item(counter), context);
            self.files[file.0].linage_counter = Some(counter);
        }
        let checked = self.file_clauses(file, &entry.clauses);
        self.files[file.0].faulty |= entry.faulty || checked.is_err();
        file
    }

    fn described_file(&mut self, name: &'a Token) -> FileId {
        if let Some(&Meaning::File(file)) = self.meaning_of(&name.text)
            && self.files[file.0].unit == self.unit
        {
            return file;
        }
        if self.purpose == Purpose::Compile {
            let help = match suggest(&name.text, self.files.iter().map(|file| &*file.name.text)) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => "add one to the FILE-CONTROL paragraph".into(),
            };
            self.report.error(name.span, format!("{name} has no SELECT sentence"), &help);
        }
        self.add_file(name)
    }

    fn give_area(&mut self, file: FileId) {
        let group = self.files[file.0].shares_record_with;
        let sharer = group.and_then(|_| {
            let mut others = self.files.iter().enumerate().filter(|&(other, _)| other != file.0);
            others.find(|(_, other)| other.shares_record_with == group && other.entry.is_some())
        });
        self.files[file.0].area = match sharer {
            Some((_, sharer)) => sharer.area,
            None => self.program.add_area(self.unit, Storage::File(group.unwrap_or(file)), RECORD_BOUNDARY),
        };
    }

    fn file_clauses(&mut self, file: FileId, clauses: &FileClauses<'a>) -> Fallible<()> {
        if let Some(syntax::Labels::Omitted) = clauses.labels {
            self.files[file.0].labels = Labels::Omitted;
        }
        if let Some(block) = &clauses.block {
            self.files[file.0].blocking = self.blocking(block)?;
        }
        if let Some(size) = &clauses.size {
            self.files[file.0].size = self.record_size(size)?;
        }
        if let Some(name) = &clauses.code_set {
            self.resolve_alphabet(name)?;
        }
        Ok(())
    }

    fn blocking(&mut self, block: &BlockSize<'a>) -> Fallible<Option<Blocking>> {
        let first = self.integer(&block.first, u32::from(!self.has(Form::BlockOfZero)))?;
        let size = block.last.as_ref().map_or(Ok(first), |last| self.integer(last, first))?;
        Ok((size > 0).then_some(if block.in_records {
            Blocking::Records(size)
        } else {
            Blocking::Characters(size)
        }))
    }

    fn record_size(&mut self, size: &RecordSize<'a>) -> Fallible<(Option<u32>, Option<u32>)> {
        let first = size.first.as_ref().map(|first| self.integer(first, 0)).transpose()?;
        let last = size.last.as_ref().map(|last| self.integer(last, first.unwrap_or(1))).transpose()?;
        Ok(if size.varies() { (first, last) } else { (None, first.filter(|&size| size > 0)) })
    }
}
