//! Breakpoints, and the places that a user can name for one.

use anyhow::{Context, Result};
use s360_cpu::Interruption;
use s360_source::suggest;

use super::{Line, address};
use crate::panel::Panel;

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
    pub(super) line: Option<Line>,
}

pub(super) fn name_of(class: Interruption) -> &'static str {
    CLASSES.iter().find(|(_, named)| *named == class).map_or("", |(name, _)| name)
}

impl Panel<'_, '_> {
    pub(crate) fn add_breakpoint(&mut self, text: &str) -> Result<()> {
        if let Some(&(name, class)) = CLASSES.iter().find(|(name, _)| name.eq_ignore_ascii_case(text)) {
            self.debugger.interruptions.push(class);
            self.say(format!("The machine will stop at each {name} interruption."));
            self.arm();
            return Ok(());
        }
        let (file, number) =
            text.rsplit_once(':').map_or((None, text), |(file, number)| (Some(file), number));
        let breakpoint = match (address(text), number.parse()) {
            (Some(address), _) => Breakpoint { name: format!("{address:06X}"), address, line: None },
            (None, Ok(number)) => self.at_line(self.line_of(file, number)?)?,
            (None, Err(_)) => self.at_procedure(&text.to_uppercase())?,
        };
        self.place(breakpoint);
        Ok(())
    }

    pub(crate) fn toggle_breakpoint(&mut self) -> Result<()> {
        let cursor = self.debugger.cursor.context("there is no source; give :break @ADDRESS")?;
        let breakpoint = self.at_line(cursor)?;
        if self.debugger.breaks_at(breakpoint.address) {
            self.debugger.breakpoints.retain(|other| other.address != breakpoint.address);
            self.say(format!("The breakpoint at {} is cleared.", breakpoint.name));
            self.arm();
        } else {
            self.place(breakpoint);
        }
        Ok(())
    }

    fn place(&mut self, breakpoint: Breakpoint) {
        self.say(format!("The machine will stop at {}.", breakpoint.name));
        self.debugger.breakpoints.push(breakpoint);
        self.arm();
    }

    /// The line and the address at which each statement of the programs begins.
    pub(super) fn statements(&self) -> Vec<(Line, u32)> {
        let programs = self.programs();
        let starts =
            programs.sections().flat_map(|it| it.statement_starts().into_iter().map(move |at| (it, at)));
        starts.filter_map(|(section, address)| Some((self.line_at(section, address)?, address))).collect()
    }

    /// A line of the file whose name ends in `file`, or else of the one in view.
    fn line_of(&self, file: Option<&str>, number: usize) -> Result<Line> {
        let sources = self.work.as_ref().context("there is no source; write an address as @2000")?.sources;
        let found = match file {
            Some(name) => {
                self.statements().iter().map(|it| it.0.file).find(|&it| sources.name(it).ends_with(name))
            }
            None => self.debugger.cursor.map(|cursor| cursor.file),
        };
        Ok(Line { file: found.context("no such file has statements")?, number })
    }

    /// A breakpoint at the first statement on or after a line.
    fn at_line(&self, wanted: Line) -> Result<Breakpoint> {
        let statements = self.statements().into_iter();
        let later = statements.filter(|(line, _)| line.file == wanted.file && line.number >= wanted.number);
        let first = later.min_by_key(|(line, _)| line.number);
        let (line, address) =
            first.with_context(|| format!("no statement is on or after line {}", wanted.number))?;
        Ok(Breakpoint { name: format!("line {}", line.number), address, line: Some(line) })
    }

    fn at_procedure(&self, name: &str) -> Result<Breakpoint> {
        let programs = self.programs();
        let procedures =
            || programs.sections().filter_map(|it| it.cobol()).flat_map(|it| &it.program.procedures);
        let (procedure, work) =
            procedures().find(|it| it.name == name).zip(self.work.as_ref()).with_context(|| {
                let like = suggest(name, procedures().map(|it| it.name.as_str()));
                let advice =
                    like.map_or("write an address as @2000".into(), |like| format!("did you mean {like}?"));
                format!("there is no paragraph {name}; {advice}")
            })?;
        let heading = Line { file: procedure.span.file, number: work.sources.locate(procedure.span).line };
        Ok(Breakpoint { name: name.into(), ..self.at_line(heading)? })
    }
}
