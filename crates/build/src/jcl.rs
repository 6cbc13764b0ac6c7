//! Job decks written for TOS, made ready for our system.
//!
//! Job control runs on the machine, so nearly every card goes to the reader as it is. The exceptions are
//! the steps of the translators, which the cross tools serve, and the linkage editor's input, which is held
//! back until `// EXEC LNKEDT` so that each phase can be given the library modules that it needs.

mod drives;
mod line;
mod link_input;
mod statement;
mod step;

use std::iter::Peekable;
use std::vec;

use s360_media::DeckError;
use s360_object::Module;
use s360_source::{Diagnostic, suggest};

use self::line::Line;
use self::link_input::{HeldPhase, LinkInput};
use self::statement::{Kind, Statement};
use crate::allocator::Allocator;
use crate::deck::END_OF_JOB;
use crate::{Inputs, Job, ProgramFile, Translator};

impl Job {
    /// The jobs of the deck in the file `name`. They can be run only if the translator then has no errors.
    pub fn of_deck(
        name: &str,
        bytes: &[u8],
        inputs: &Inputs,
        translator: &mut Translator,
    ) -> Result<Self, DeckError> {
        let lines = line::read(name, bytes, translator)?;
        let mut reader = DeckReader {
            name,
            inputs,
            lines: lines.into_iter().peekable(),
            translator,
            job: Self { deck: inputs.opening_deck(), ..Self::default() },
            link: LinkInput::default(),
            held: None,
            drives: Allocator::default(),
            position: Position::BetweenJobs,
            packets: None,
        };
        reader.read();
        reader.drives.add_work_tapes();
        Ok(Self { drives: reader.drives.drives(&inputs.assignments), ..reader.job })
    }
}

/// Where the next card lies, which decides whether it may be data.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    BetweenJobs,
    BetweenSteps,
    /// After the `// EXEC` of a program.
    InData,
    /// After a `/*` in its data, which the program may read past.
    AfterData,
}

struct DeckReader<'a> {
    name: &'a str,
    inputs: &'a Inputs,
    lines: Peekable<vec::IntoIter<Line>>,
    translator: &'a mut Translator,
    job: Job,
    link: LinkInput,
    /// The last link of this job, if the host has made it.
    held: Option<HeldPhase>,
    drives: Allocator,
    position: Position,
    /// What `// EXEC DEBUG` has edited, for the compilation that follows.
    packets: Option<Vec<Line>>,
}

impl DeckReader<'_> {
    fn read(&mut self) {
        while let Some(line) = self.lines.next() {
            let statement = Statement::parse(&line.text);
            match (statement.kind, self.position) {
                (Kind::EndOfJob, _) => {
                    (self.link, self.held, self.position) =
                        (LinkInput::default(), None, Position::BetweenJobs);
                    self.pass(&line);
                }
                (Kind::EndOfData, position) => {
                    self.position = if position == Position::InData { Position::AfterData } else { position };
                    self.pass(&line);
                }
                (Kind::Control, _) => self.control(&line, &statement),
                (_, Position::InData) | (Kind::Remark | Kind::Command, _) => self.command(&line, &statement),
                (Kind::Linkage, _) => {
                    self.link.statement(&line, &statement, &mut self.translator.diagnostics)
                }
                (Kind::Object, _) => self.object_deck(line),
                (Kind::Unknown | Kind::Stray, Position::AfterData) => self.pass(&line),
                (Kind::Unknown | Kind::Stray, _) => self.refuse(&line, &statement),
            }
        }
        if self.position != Position::BetweenJobs {
            self.job.deck.statement(END_OF_JOB);
        }
    }

    /// Sends a card to the reader as it is.
    fn pass(&mut self, line: &Line) {
        line.add_to(&mut self.job.deck, self.name, self.translator);
    }

    /// A statement that begins with `//`. The printout is for the programs alone, so none may log or list.
    fn control(&mut self, line: &Line, statement: &Statement) {
        self.position = Position::BetweenSteps;
        match statement.verb.as_str() {
            "EXEC" => return self.step(line, statement.operand(0)),
            "JOB" => (self.link, self.held) = (LinkInput::default(), None),
            "RUN" => return self.linked_deck(line),
            "OPTION" => return self.option(line, statement),
            "TLBL" | "TPLAB" => self.drives.label_standard_tapes(),
            _ => {}
        }
        self.command(line, statement);
        if statement.verb == "RSTRT" {
            self.position = Position::InData;
        }
        if statement.is_continued
            && let Some(rest) = self.lines.next()
        {
            self.pass(&rest);
        }
    }

    fn command(&mut self, line: &Line, statement: &Statement) {
        match statement.verb.as_str() {
            _ if self.position == Position::InData => {}
            "LOG" | "LISTIO" => return,
            "ASSGN" => self.drives.assign_as_written(statement.operand(0), statement.operand(1)),
            "MTC" => {
                for device in &statement.operands {
                    self.drives.assign_as_written("", device);
                }
            }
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

    fn object_cards(&mut self) -> Vec<Line> {
        let is_object = |line: &Line| Statement::parse(&line.text).kind == Kind::Object;
        std::iter::from_fn(|| self.lines.next_if(is_object)).collect()
    }

    /// `// RUN` and its program, whose size and files are noted. The system finds any fault in the cards.
    fn linked_deck(&mut self, run: &Line) {
        let lines = self.object_cards();
        let bytes: Vec<u8> = lines.iter().filter_map(Line::bytes).flatten().copied().collect();
        let modules = s360_object::read_deck(&bytes).unwrap_or_default();
        self.drives.add_files(modules.iter().flat_map(ProgramFile::found_in));
        let sizes = modules.iter().flat_map(Module::sections).map(|section| section.length);
        self.job.program_size = sizes.fold(self.job.program_size, u32::max);
        for line in [run].into_iter().chain(&lines) {
            self.pass(line);
        }
        self.position = Position::InData;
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
        self.position = Position::InData;
    }
}
