//! Job decks written for TOS, made ready for our system.
//!
//! Job control runs on the machine, so nearly every card goes to the reader as it is. The exceptions are
//! the steps of the translators, which the cross tools serve, and the linkage editor's input, which is held
//! back until `// EXEC LNKEDT` so that each phase can be given the library modules that it needs.

mod drives;
mod layout;
mod link;
mod listing;
mod statement;

use std::iter::Peekable;
use std::vec;

use s360_media::DeckError;
use s360_object::Module;
use s360_source::{Diagnostic, FileId, suggest};

use crate::linked::Linked;
use crate::{Inputs, Job, Translation, Translator, host_files};
use drives::Drives;
use link::{Finished, Link};
use listing::Line;
use statement::{Kind, Statement};

/// The programs of TOS that our system has not got.
const ABSENT: [&str; 12] = [
    "FORTRAN", "PL/I", "RPG", "AUTOTEST", "MAINT", "CSERV", "DSERV", "RSERV", "SSERV", "TSRTP001", "INTTP",
    "CDTP",
];

impl Job {
    /// The jobs of the deck in the file `name`. They can be run only if the translator then has no errors.
    pub fn of_deck(
        name: &str,
        bytes: &[u8],
        inputs: &Inputs,
        translator: &mut Translator,
    ) -> Result<Self, DeckError> {
        let lines = listing::read(name, bytes, translator)?;
        let mut reader = Reader {
            name,
            lines: lines.into_iter().peekable(),
            translator,
            job: Self::default(),
            link: Link::default(),
            held: None,
            drives: Drives::default(),
            place: Place::BetweenJobs,
            packets: None,
        };
        if let Some(date) = inputs.date {
            reader.job.deck.statement(&date.command());
        }
        reader.read();
        Ok(Self { drives: reader.drives.needed(&inputs.assignments), ..reader.job })
    }
}

/// Where the next card lies, which decides whether it may be data.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    BetweenJobs,
    BetweenSteps,
    /// After the `// EXEC` of a program.
    InData,
    /// After a `/*` in its data, which the program may read past.
    AfterData,
}

struct Reader<'a> {
    name: &'a str,
    lines: Peekable<vec::IntoIter<Line>>,
    translator: &'a mut Translator,
    job: Job,
    link: Link,
    /// The last link of this job and the name of its phase, if each `// EXEC` has to bring its cards.
    held: Option<(String, Linked)>,
    drives: Drives,
    place: Place,
    /// What `// EXEC DEBUG` has edited, for the compilation that follows.
    packets: Option<Vec<Line>>,
}

impl Reader<'_> {
    fn read(&mut self) {
        while let Some(line) = self.lines.next() {
            let statement = Statement::parse(&line.text);
            match (statement.kind, self.place) {
                (Kind::EndOfJob, _) => {
                    (self.link, self.held, self.place) = (Link::default(), None, Place::BetweenJobs);
                    self.pass(&line);
                }
                (Kind::EndOfData, place) => {
                    self.place = if place == Place::InData { Place::AfterData } else { place };
                    self.pass(&line);
                }
                (Kind::Control, _) => self.control(&line, &statement),
                (_, Place::InData) | (Kind::Remark | Kind::Command, _) => self.command(&line, &statement),
                (Kind::Linkage, _) => {
                    self.link.statement(&line, &statement, &mut self.translator.diagnostics)
                }
                (Kind::Object, _) => self.object_deck(line),
                (Kind::Unknown | Kind::Stray, Place::AfterData) => self.pass(&line),
                (Kind::Unknown | Kind::Stray, _) => self.refuse(&line, &statement),
            }
        }
        if self.place != Place::BetweenJobs {
            self.job.deck.statement("/&");
        }
    }

    /// Sends a card to the reader as it is.
    fn pass(&mut self, line: &Line) {
        match line.card(self.translator.options.code_page) {
            Ok(card) => _ = self.job.deck.data(&[card], self.name, line.number),
            Err(fault) => self.translator.diagnostics.push(*fault),
        }
    }

    /// A statement that begins with `//`. The printout is for the programs alone, so none may log or list.
    fn control(&mut self, line: &Line, statement: &Statement) {
        self.place = Place::BetweenSteps;
        match statement.verb.as_str() {
            "EXEC" => return self.step(line, statement.operand(0)),
            "JOB" => (self.link, self.held) = (Link::default(), None),
            "RUN" => return self.linked_deck(line),
            "OPTION" => return self.option(line, statement),
            "TLBL" | "TPLAB" => self.drives.want_labels(),
            _ => {}
        }
        self.command(line, statement);
        if statement.verb == "RSTRT" {
            self.place = Place::InData;
        }
        if statement.is_continued
            && let Some(rest) = self.lines.next()
        {
            self.pass(&rest);
        }
    }

    fn command(&mut self, line: &Line, statement: &Statement) {
        match statement.verb.as_str() {
            _ if self.place == Place::InData => {}
            "LOG" | "LISTIO" => return,
            "ASSGN" => self.drives.assign(statement.operand(0), statement.operand(1)),
            "MTC" => statement.operands.iter().for_each(|device| self.drives.assign("", device)),
            _ => {}
        }
        self.pass(line);
    }

    fn option(&mut self, line: &Line, statement: &Statement) {
        let has = |option: &str| statement.operands.iter().any(|operand| operand == option);
        if has("LINK") || has("CATAL") {
            self.link.open();
            self.link.is_catalogued |= has("CATAL");
        }
        if has("DECK") {
            let warning = Diagnostic::warning(line.span, "OPTION DECK punches nothing here");
            self.translator.diagnostics.push(warning.with_help("`s360 compile` makes an object deck"));
        }
        let options: Vec<_> =
            statement.operands.iter().map(String::as_str).filter(|&it| it != "LOG").collect();
        self.pass(&line.reworded(format!("// OPTION {}", options.join(","))));
    }

    fn step(&mut self, line: &Line, program: &str) {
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
                let Finished { files, held } =
                    std::mem::take(&mut self.link).finish(self.name, line, &mut self.job, self.translator);
                self.drives.add_files(files);
                self.held = held;
                if self.held.is_none() {
                    self.pass(line);
                }
            }
            _ if ABSENT.contains(&program) && !self.has_phase(program) => {
                let error = Diagnostic::error(line.span, format!("this system has no {program}"));
                let help = "it has COBOL, ASSEMBLY and LNKEDT; `s360 boot` runs IBM's own system, if you have its tape";
                self.translator.diagnostics.push(error.with_help(help));
                self.place = Place::InData;
            }
            _ => {
                for unit in host_files::units_for(&self.job.phases) {
                    let address = self.drives.disk_for(unit);
                    self.job.deck.statement(&format!("// ASSGN {unit},X'{address}'"));
                }
                self.place = Place::InData;
                match self.held.as_ref().filter(|(name, _)| program.is_empty() || name == program) {
                    Some((_, linked)) => linked.run(&mut self.job.deck),
                    None => self.pass(line),
                }
            }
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

    fn object_cards(&mut self) -> Vec<Line> {
        let is_object = |line: &Line| Statement::parse(&line.text).kind == Kind::Object;
        std::iter::from_fn(|| self.lines.next_if(is_object)).collect()
    }

    /// `// RUN` and its program, whose size and files are noted. The system finds any fault in the cards.
    fn linked_deck(&mut self, run: &Line) {
        let lines = self.object_cards();
        let bytes: Vec<u8> = lines.iter().filter_map(Line::bytes).flatten().copied().collect();
        let modules = s360_object::read_deck(&bytes).unwrap_or_default();
        self.drives.add_files(modules.iter().flat_map(s360_codegen::file_tables).collect());
        let sizes = modules.iter().flat_map(Module::sections).map(|section| section.length);
        self.job.program_size = sizes.fold(self.job.program_size, u32::max);
        [run].into_iter().chain(&lines).for_each(|line| self.pass(line));
        self.place = Place::InData;
    }

    fn object_deck(&mut self, first: Line) {
        let mut lines = vec![first];
        lines.extend(self.object_cards());
        let bytes: Vec<u8> = lines.iter().filter_map(Line::bytes).flatten().copied().collect();
        match s360_object::read_deck(&bytes) {
            Ok(modules) => {
                for module in modules {
                    self.link.module(&lines[0], module.into(), &mut self.translator.diagnostics);
                }
            }
            Err(error) => {
                let span = lines.get(error.card - 1).unwrap_or(&lines[0]).span;
                let message = format!("this object card cannot be used: {}", error.damage);
                self.translator.diagnostics.push(Diagnostic::error(span, message));
            }
        }
    }

    /// Reports a card that is neither a statement nor data, and passes over whatever goes with it.
    fn refuse(&mut self, line: &Line, statement: &Statement) {
        let (message, help) = statement.complaint(&line.text);
        let guess = suggest(&statement.verb, statement::verbs()).filter(|&verb| verb != statement.verb);
        let help = guess.map_or(help.into(), |verb| format!("did you mean {verb}?"));
        self.translator.diagnostics.push(Diagnostic::error(line.span, message).with_help(help));
        self.place = Place::InData;
    }
}
