//! Breakpoints, and the places that a user can name for one.

use s360_build::Section;
use s360_cpu::Interruption;
use s360_source::suggest;

use super::named_storage::parse_address;
use super::{Control, Error, NamedStorage, SourceLine, Target};

const CLASSES: [(&str, Interruption); 4] = [
    ("SVC", Interruption::SupervisorCall),
    ("IO", Interruption::Io),
    ("PROGRAM", Interruption::Program),
    ("EXTERNAL", Interruption::External),
];

#[derive(Clone, Debug)]
pub(super) struct Breakpoint {
    pub(super) name: String,
    pub(super) address: u32,
    /// Its source, unless it was given as an address.
    pub(super) line: Option<SourceLine>,
}

pub(super) fn class_name(class: Interruption) -> &'static str {
    CLASSES.iter().find(|(_, named)| *named == class).map_or("", |(name, _)| name)
}

impl Control<'_> {
    /// Sets a breakpoint at the statement under the cursor, or clears the one that is there, and says which.
    pub fn toggle_breakpoint(&mut self) -> Result<String, Error> {
        let breakpoint = Breakpoint::at_line(self.debugger.cursor.ok_or(Error::NoCursor)?, self.target())?;
        if !self.debugger.breaks_at(breakpoint.address) {
            return Ok(self.set_breakpoint(breakpoint));
        }
        self.debugger.conditions.breakpoints.retain(|other| other.address != breakpoint.address);
        self.arm();
        Ok(format!("The breakpoint at {} is cleared.", breakpoint.name))
    }

    /// Reads a class of interruption, `@ADDRESS`, `[FILE:]LINE`, a label, or the name of a paragraph or section.
    pub(super) fn break_at(&mut self, text: &str) -> Result<String, Error> {
        if let Some(&(name, class)) = CLASSES.iter().find(|(name, _)| name.eq_ignore_ascii_case(text)) {
            self.debugger.conditions.interruptions.push(class);
            self.arm();
            return Ok(format!("The machine will stop at each {name} interruption."));
        }
        let (file, number) =
            text.rsplit_once(':').map_or((None, text), |(file, number)| (Some(file), number));
        let breakpoint = match (parse_address(text), number.parse()) {
            (Some(address), _) => Breakpoint { name: format!("{address:06X}"), address, line: None },
            (None, Ok(number)) => Breakpoint::at_line(self.line(file, number)?, self.target())?,
            (None, Err(_)) => Breakpoint::at_procedure(text.to_uppercase(), self.target())?,
        };
        Ok(self.set_breakpoint(breakpoint))
    }

    fn set_breakpoint(&mut self, breakpoint: Breakpoint) -> String {
        let answer = format!("The machine will stop at {}.", breakpoint.name);
        self.debugger.conditions.breakpoints.push(breakpoint);
        self.arm();
        answer
    }

    /// A line of the file whose name ends in `file`, or else of the one in view.
    fn line(&self, file: Option<&str>, number: usize) -> Result<SourceLine, Error> {
        let sources = self.job.ok_or(Error::NoSource)?.sources;
        let found = match file {
            Some(name) => {
                let mut files = self.target().statements().into_iter().map(|(line, _)| line.file);
                files.find(|&file| sources.name(file).ends_with(name))
            }
            None => self.debugger.cursor.map(|cursor| cursor.file),
        };
        Ok(SourceLine { file: found.ok_or(Error::NoSuchFile)?, number })
    }
}

impl Breakpoint {
    /// At the first statement on or after a line.
    fn at_line(wanted: SourceLine, target: Target) -> Result<Self, Error> {
        let statements = target.statements().into_iter();
        let later = statements.filter(|(line, _)| line.file == wanted.file && line.number >= wanted.number);
        let first = later.min_by_key(|(line, _)| line.number);
        let (line, address) = first.ok_or(Error::NoStatement(wanted.number))?;
        Ok(Self { name: format!("line {}", line.number), address, line: Some(line) })
    }

    fn at_label(name: String, storage: &NamedStorage, target: Target) -> Result<Self, Error> {
        let address = storage.addresses(target)?.start;
        let line = target.programs().span_at(address).and_then(|span| target.line_of(span));
        Ok(Self { name, address, line })
    }

    fn at_procedure(name: String, target: Target) -> Result<Self, Error> {
        let programs = target.programs();
        let procedures =
            || programs.sections().filter_map(Section::cobol).flat_map(|it| &it.program.procedures);
        if let Some(heading) = procedures().find(|it| it.name == name).and_then(|it| target.line_of(it.span))
        {
            return Ok(Self { name, ..Self::at_line(heading, target)? });
        }
        let storage = NamedStorage::parse(&name, target);
        let lacks_cobol = target.job.is_some() && programs.sections().all(|it| it.cobol().is_none());
        if lacks_cobol || storage.as_ref().is_ok_and(|it| it.label().is_some()) {
            return Self::at_label(name, &storage?, target);
        }
        let like = suggest(&name, procedures().map(|it| it.name.as_str())).map(String::from);
        Err(Error::NoSuchParagraph { name, like })
    }
}
