//! The Data Division: its sections, and the records in them.
//!
//! `entry` and `clause` read a record's entries into a tree, `describe` makes items of them,
//! `layout` gives those their places, and `value` their first contents.

mod clause;
mod constant;
mod describe;
mod entry;
mod file;
mod file_records;
mod file_rules;
mod keys;
mod kind;
mod layout;
mod renames;
mod table;
mod value;

use std::rc::Rc;

pub(super) use self::entry::Entry;
pub(super) use self::file::FileNotes;
pub(super) use self::keys::KeyClause;
use self::table::Dependency;
use super::names::Meaning;
use super::{Parser, Purpose};
use crate::report::Parsed;
use crate::{FileId, ItemId};

/// Where a record is described.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Section {
    /// Under the FD of this file.
    File(FileId),
    Working,
    Local,
    Linkage,
    Copybook,
}

/// Each section in its order; `None` is the File Section.
const SECTIONS: [(&str, Option<Section>); 4] = [
    ("FILE SECTION", None),
    ("WORKING-STORAGE SECTION", Some(Section::Working)),
    ("LOCAL-STORAGE SECTION", Some(Section::Local)),
    ("LINKAGE SECTION", Some(Section::Linkage)),
];
const LATER_SECTIONS: [(&str, &str); 5] = [
    ("REPORT SECTION", "the report writer"),
    ("SCREEN SECTION", "screen handling"),
    ("COMMUNICATION SECTION", "the communication module"),
    ("OBJECT-STORAGE SECTION", "object orientation"),
    ("THREAD-LOCAL-STORAGE SECTION", "thread-local storage"),
];

/// The records of one section or file, as far as they have been read.
struct Records<'r, 'a> {
    section: Section,
    /// The last record that is no redefinition, and then those that redefine it.
    latest: Vec<ItemId>,
    /// DEPENDING ON phrases, whose items may be declared later.
    dependencies: &'r mut Vec<Dependency<'a>>,
}

impl<'a> Parser<'a> {
    pub(super) fn at_section(&self) -> bool {
        self.ahead(1).is("SECTION") && !self.at_environment_paragraph()
    }

    /// `DATA DIVISION. [FILE SECTION. ...] [WORKING-STORAGE SECTION. ...] [LINKAGE SECTION. ...]`
    pub(super) fn data_division(&mut self) {
        if !self.heading("DATA DIVISION") && !self.at_division() {
            self.later_form(self.peek().span, "data without the heading `DATA DIVISION`");
        }
        self.sections(Section::Working);
    }

    /// Entries that stand alone, perhaps with an FD or headings.
    pub(super) fn copybook(&mut self) -> Parsed<()> {
        if self.at_environment_paragraph() || self.at("ENVIRONMENT") {
            self.environment_division();
        }
        self.heading("DATA DIVISION");
        self.sections(Section::Copybook);
        if self.program.records().next().is_none() && !self.report.has_errors() {
            return Err(self.expected("a record description"));
        }
        self.at = self.tokens.len() - 1;
        Ok(())
    }

    /// `headless` is the section of any entries that stand before a heading.
    fn sections(&mut self, headless: Section) {
        let mut dependencies = Vec::new();
        let (mut section, mut reached) = (Some(headless), 0);
        while !self.at_division() && !self.at_bare_statement() {
            let first = self.peek();
            if let Some(place) = SECTIONS.iter().position(|(heading, _)| self.heading(heading)) {
                if place < reached {
                    let help = "the order is FILE, WORKING-STORAGE, LINKAGE, each once";
                    self.frown(first.span, format!("the section {first} is out of order"), help);
                }
                (section, reached) = (SECTIONS[place].1, place + 1);
                let unit = self.unit;
                self.program[unit].recursive |= section == Some(Section::Local);
            } else if let Some(what) = self.choose(&LATER_SECTIONS) {
                self.unsupported_throughout(first.span, what);
            } else if self.at("FD|SD") {
                if section.is_some() && (reached > 0 || self.is_1966() && headless != Section::Copybook) {
                    self.error(
                        first.span,
                        format!("{first} is outside the File Section"),
                        "put it after `FILE SECTION.`",
                    );
                }
                let section = self.file_description().map_or(Section::Copybook, Section::File);
                self.records(section, &mut dependencies);
            } else if self.at_level() {
                if section.is_none() {
                    self.error(
                        first.span,
                        "this record belongs to no file",
                        "put an FD, or `WORKING-STORAGE SECTION.`, before it",
                    );
                } else if reached == 0 && headless != Section::Copybook {
                    self.later_form(first.span, "entries without the heading of a section");
                }
                self.records(section.unwrap_or(Section::Working), &mut dependencies);
            } else {
                self.stray_entry();
            }
        }
        dependencies.iter().for_each(|dependency| self.resolve_dependency(dependency));
    }

    fn stray_entry(&mut self) {
        let first = self.peek();
        if !["EXEC SQL [.]", "EXEC CICS [.]", "EXEC DLI [.]"].into_iter().any(|form| self.take(form)) {
            let words = ["FILE", "WORKING-STORAGE", "LINKAGE", "PROCEDURE", "DATA"];
            self.expected_among("a level number, a section or the Procedure Division", words);
            self.skip_entry();
            while !self.at_level() && !self.at_next_entry() {
                self.skip_entry();
            }
        } else if self.purpose == Purpose::Compile {
            self.unsupported_throughout(first.span, "EXEC, which embeds another language,");
        }
    }

    fn records(&mut self, section: Section, dependencies: &mut Vec<Dependency<'a>>) {
        let mut records = Records { section, latest: Vec::new(), dependencies };
        let mut has_groups = false;
        while let Some(entry) = self.next_record(section) {
            if entry.level == 77 && matches!(section, Section::File(_)) {
                self.error(entry.span, format!("{entry} has level 77 in the File Section"), "use level 01");
            } else if entry.level == 77 && has_groups && section == Section::Working {
                self.later_form(entry.span, &format!("level 77 after level 01, as at {entry}"));
            }
            has_groups |= entry.level == 1;
            match entry.name.filter(|_| entry.clauses.typedef) {
                Some(name) => self.declare_unique(name, Meaning::Type(Rc::new(entry)), true),
                None => self.record(&entry, &mut records),
            }
        }
    }
}
