//! `// EXEC`: the steps that the cross tools serve, and those that go to the machine.

use s360_source::{Diagnostic, FileId};

use super::line::Line;
use super::statement::{Kind, Statement};
use super::{DeckReader, Position};
use crate::{Translation, Translator};

/// The programs of TOS that our system has not got.
const ABSENT: [&str; 13] = [
    "FORTRAN", "FFORTRAN", "PL/I", "RPG", "AUTOTEST", "MAINT", "CSERV", "DSERV", "RSERV", "SSERV",
    "TSRTP001", "INTTP", "CDTP",
];

impl DeckReader<'_> {
    pub(super) fn step(&mut self, line: &Line, program: &str) {
        match program {
            "COBOL" | "FCOBOL" => {
                let mut source = self.packets.take().unwrap_or_else(|| self.source(line));
                source.drain(
                    ..source.iter().take_while(|line| line.text.trim_start().starts_with("CBL ")).count(),
                );
                self.translate(line, &source, Translator::cobol);
            }
            "ASSEMBLY" => {
                let source = self.source(line);
                self.translate(line, &source, Translator::assembly);
            }
            "DEBUG" if !self.has_phase(program) => self.packets = Some(self.source(line)),
            "LNKEDT" => {
                let link = std::mem::take(&mut self.link);
                self.drives.add_files(link.files());
                self.held =
                    link.finish(self.name, line, &self.inputs.command_line, &mut self.job, self.translator);
                if self.held.is_none() {
                    self.pass(line);
                }
            }
            _ if ABSENT.contains(&program) && !self.has_phase(program) => {
                let error = Diagnostic::error(line.span, format!("this system has no {program}"));
                let help = "it has COBOL, ASSEMBLY and LNKEDT; `s360 boot` runs IBM's own system, if you have its tape";
                self.translator.diagnostics.push(error.with_help(help));
                self.position = Position::InData;
            }
            _ => self.run_program(line, program),
        }
    }

    fn run_program(&mut self, exec: &Line, program: &str) {
        for unit in self.job.host_file_units() {
            self.job.deck.assign(unit, self.drives.disk_for_host_files(unit));
        }
        self.job.assign_inquiry(self.inputs);
        self.position = Position::InData;
        match self.held.as_ref().filter(|held| program.is_empty() || held.name == program) {
            Some(held) => held.cards.add_to(&mut self.job.deck),
            None => self.pass(exec),
        }
    }

    fn has_phase(&self, name: &str) -> bool {
        self.job.phases.iter().any(|phase| phase.name == name)
    }

    /// The cards of a translator's step, whose `/*` is taken with them.
    fn source(&mut self, exec: &Line) -> Vec<Line> {
        let kind = |line: &Line| Statement::parse(&line.text).kind;
        let is_source = |line: &Line| !matches!(kind(line), Kind::EndOfData | Kind::EndOfJob | Kind::Control);
        let source = std::iter::from_fn(|| self.lines.next_if(is_source)).collect();
        let end = self.lines.next_if(|line| kind(line) == Kind::EndOfData);
        if let Some(next) = self.lines.peek().filter(|next| end.is_none() && kind(next) == Kind::Control) {
            let error = Diagnostic::error(next.span, "a `/*` card must end the source before this statement");
            self.translator.diagnostics.push(error.with_note(exec.span, "the step begins here"));
        }
        source
    }

    fn translate(
        &mut self,
        exec: &Line,
        source: &[Line],
        tool: fn(&mut Translator, FileId) -> Vec<Translation>,
    ) {
        let Some(first) = source.first() else {
            let error = Diagnostic::error(exec.span, "no source follows this statement");
            return self
                .translator
                .diagnostics
                .push(error.with_help("put the program's cards here, and then `/*`"));
        };
        let text: String = source.iter().flat_map(|line| [line.text.as_str(), "\n"]).collect();
        let file = self.translator.sources.add_part(self.name, text, first.number);
        for translation in tool(self.translator, file) {
            self.link.module(exec, translation, &mut self.translator.diagnostics);
        }
    }
}
