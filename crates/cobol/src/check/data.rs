//! The Data Division: its sections, and the records in them.
//!
//! `describe` makes items of a record's entries, `layout` gives those their places, and `value`
//! their first contents.

mod any_length;
mod constant;
mod describe;
mod kind;
mod layout;
mod quoted;
mod renames;
mod report_writer;
mod same_as;
mod table;
mod value;
mod varying;

pub(super) use self::report_writer::ReportNotes;
pub(super) use self::same_as::Models;
use self::table::Dependency;
use super::Checker;
use super::names::Meaning;
use crate::syntax::{DataSection, Declaration, Entry, SectionKind};
use crate::{FileId, ItemId};

/// Where a record is described.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Section {
    /// Under the FD of this file.
    File(FileId),
    Working,
    Local,
    Linkage,
}

/// The records of one section or file, as far as they have been checked.
struct Records<'r, 'a> {
    section: Section,
    /// The last record that is no redefinition, and then those that redefine it.
    latest: Vec<ItemId>,
    /// DEPENDING ON phrases, whose items may be declared later.
    dependencies: &'r mut Vec<Dependency<'a>>,
}

impl<'a> Checker<'a> {
    pub(super) fn data_division(&mut self, sections: &'a [DataSection<'a>]) {
        let (first, mut dependencies) = (ItemId(self.program.items.len()), Vec::new());
        for DataSection { kind, declarations } in sections {
            let section = match kind {
                SectionKind::File(entry) => Section::File(self.file_entry(entry)),
                SectionKind::Working | SectionKind::Copybook => Section::Working,
                SectionKind::Local => Section::Local,
                SectionKind::Linkage => Section::Linkage,
                SectionKind::Reports(reports) => {
                    self.report_section(reports);
                    continue;
                }
            };
            let mut records = Records { section, latest: Vec::new(), dependencies: &mut dependencies };
            for declaration in declarations {
                if !self.report.is_abandoned() {
                    self.declaration(declaration, &mut records);
                }
            }
        }
        for dependency in &dependencies {
            self.resolve_dependency(dependency);
        }
        if !dependencies.is_empty() && !self.report.is_abandoned() {
            self.check_moving_items(first);
        }
    }

    /// A record of the Linkage Section that is described as a type is, and that no name leads to.
    pub(super) fn record_of_type(&mut self, entry: &'a Entry<'a>) -> Option<ItemId> {
        let (scope, mut dependencies) = (self.scope().clone(), Vec::new());
        let mut records =
            Records { section: Section::Linkage, latest: Vec::new(), dependencies: &mut dependencies };
        self.record(entry, &mut records);
        let record = records.latest.pop();
        for dependency in &dependencies {
            self.resolve_dependency(dependency);
        }
        *self.scope_mut() = scope;
        record
    }

    fn declaration(&mut self, declaration: &'a Declaration<'a>, records: &mut Records<'_, 'a>) {
        match declaration {
            Declaration::Constant(name, value) => self.constant_entry(name, value),
            Declaration::Record(entry) => match entry.name.filter(|_| entry.clauses.typedef) {
                Some(name) => {
                    let meaning = self.layers(entry).map_or(Meaning::Faulty, Meaning::Type);
                    self.declare_unique(name, meaning, true);
                }
                None => self.record(entry, records),
            },
        }
    }
}
