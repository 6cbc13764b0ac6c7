//! The sections of the Data Division.

use super::glossary::Role;
use super::{COMMUNICATION, EXEC, OBJECTS, Parser, SCREENS};
use crate::Purpose;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{DataSection, Declaration, Entry, Program, SectionKind};

/// The sections, in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Heading {
    File,
    Working,
    Local,
    Linkage,
}

const SECTIONS: [(&str, Heading); 4] = [
    ("FILE SECTION", Heading::File),
    ("WORKING-STORAGE SECTION", Heading::Working),
    ("LOCAL-STORAGE SECTION", Heading::Local),
    ("LINKAGE SECTION", Heading::Linkage),
];
const LATER_SECTIONS: [(&str, &str); 4] = [
    ("SCREEN SECTION", SCREENS),
    ("COMMUNICATION SECTION", COMMUNICATION),
    ("OBJECT-STORAGE SECTION", OBJECTS),
    ("THREAD-LOCAL-STORAGE SECTION", "thread-local storage"),
];

impl<'a> Parser<'a> {
    pub(super) fn at_section(&self) -> bool {
        self.ahead(1).is("SECTION") && !self.at_environment_paragraph()
    }

    /// `DATA DIVISION. [FILE SECTION. ...] [WORKING-STORAGE SECTION. ...] [LINKAGE SECTION. ...]`
    pub(super) fn data_division(&mut self) -> Vec<DataSection<'a>> {
        if !self.heading("DATA DIVISION") && !self.at_division() {
            self.report.require(Form::NoDataHeading, self.peek().span);
        }
        self.sections(false)
    }

    /// Entries that stand alone, perhaps with an FD or headings.
    pub(super) fn copybook(&mut self, program: &mut Program<'a>) -> Fallible<()> {
        program.is_copybook = true;
        if self.at_environment_paragraph() || self.at("ENVIRONMENT") {
            program.environment = self.environment_division();
        }
        self.heading("DATA DIVISION");
        program.data = self.sections(true);
        let mut declarations = program.data.iter().flat_map(|section| &section.declarations);
        let has_record =
            declarations.any(|each| matches!(each, Declaration::Record(entry) if !entry.clauses.typedef));
        if !has_record && !self.report.has_errors() {
            return Err(self.expected("a record description"));
        }
        self.at = self.tokens.len() - 1;
        Ok(())
    }

    fn sections(&mut self, is_copybook: bool) -> Vec<DataSection<'a>> {
        let (mut sections, mut current) = (Vec::new(), None);
        while !self.at_division() && !self.at_bare_statement() {
            let first = self.peek();
            if let Some(&(_, heading)) = SECTIONS.iter().find(|(words, _)| self.heading(words)) {
                if current.replace(heading) >= Some(heading) {
                    let help = "the order is FILE, WORKING-STORAGE, LINKAGE, each once";
                    self.report.error_if_strict(
                        first.span,
                        format!("the section {first} is out of order"),
                        help,
                    );
                }
                if heading == Heading::Local {
                    sections.push(DataSection { kind: SectionKind::Local, declarations: Vec::new() });
                }
            } else if self.heading("REPORT SECTION") {
                let kind = SectionKind::Reports(self.report_section(first.span));
                sections.push(DataSection { kind, declarations: Vec::new() });
            } else if let Some(family) = self.choose(&LATER_SECTIONS) {
                self.refuse_declarations(first.span, family);
                while !self.at_division() && !self.at_section() {
                    self.advance();
                }
            } else if self.at("FD|SD") {
                let may_lack_heading = is_copybook || self.has(Form::OmittedHeadings);
                if current.map_or(!may_lack_heading, |heading| heading != Heading::File) {
                    let message = format!("{first} is outside the File Section");
                    self.report.error(first.span, message, "put it after `FILE SECTION.`");
                }
                let kind =
                    self.file_entry().map_or(SectionKind::Copybook, |file| SectionKind::File(file.into()));
                sections.push(self.records(kind));
            } else if self.at_level() {
                let kind = self.section_kind(current, is_copybook);
                sections.push(self.records(kind));
            } else {
                self.stray_entry();
            }
        }
        sections
    }

    /// Where the entries that start here belong, when no FD comes before them.
    fn section_kind(&self, heading: Option<Heading>, is_copybook: bool) -> SectionKind<'a> {
        match heading {
            Some(Heading::Working) => {}
            Some(Heading::Local) => return SectionKind::Local,
            Some(Heading::Linkage) => return SectionKind::Linkage,
            Some(Heading::File) => {
                let help = "put an FD, or `WORKING-STORAGE SECTION.`, before it";
                self.report.error(self.peek().span, "this record belongs to no file", help);
            }
            None if is_copybook => return SectionKind::Copybook,
            None => self.report.require(Form::NoSectionHeading, self.peek().span),
        }
        SectionKind::Working
    }

    fn stray_entry(&mut self) {
        let first = self.peek();
        if !self.take("EXEC SQL|CICS|DLI [.]") {
            let words = ["FILE", "WORKING-STORAGE", "LINKAGE", "PROCEDURE", "DATA"];
            self.expected_among("a level number, a section or the Procedure Division", words);
            self.skip_entry();
            while !self.at_level() && !self.at_next_entry() {
                self.skip_entry();
            }
        } else if self.purpose == Purpose::Compile {
            self.refuse_declarations(first.span, EXEC);
        }
    }

    fn records(&mut self, kind: SectionKind<'a>) -> DataSection<'a> {
        let (mut declarations, mut has_groups) = (Vec::new(), false);
        while let Some(entry) = self.next_record(matches!(kind, SectionKind::Copybook), &mut declarations) {
            if entry.level == 77 && matches!(kind, SectionKind::File(_)) {
                self.report.error(
                    entry.span,
                    format!("{entry} has level 77 in the File Section"),
                    "use level 01",
                );
            } else if entry.level == 77 && has_groups && matches!(kind, SectionKind::Working) {
                self.report.require_for(Form::LateLevel77, entry.span, &entry);
            }
            has_groups |= entry.level == 1;
            self.add_spellings(&entry, &kind);
            declarations.push(Declaration::Record(entry.into()));
            declarations.extend(self.constants.end_record());
        }
        DataSection { kind, declarations }
    }

    fn add_spellings(&mut self, record: &Entry<'a>, section: &SectionKind<'a>) {
        let file = if let SectionKind::File(file) = section { Some(file) } else { None };
        let global =
            record.clauses.global || record.clauses.typedef || file.is_some_and(|file| file.clauses.global);
        self.glossary.add_entry(record, global);
        if let Some(name) = record.name {
            let role = if record.clauses.typedef {
                Some(Role::Type)
            } else {
                file.and_then(|file| self.glossary.role(file.name))
            };
            self.glossary.add_as(name, global, role);
        }
    }
}
