//! Reads tokens and builds the checked program, in one pass over each division.
//!
//! A function is named for its clause and headed by its format. One that cannot make sense of the
//! text reports it and fails, and the nearest entry or statement passes over the rest. One that
//! finds a broken rule reports it and goes on, so that a run shows every error.

mod cursor;
mod data;
mod draft;
mod environment;
mod identification;
mod literal;
mod names;
mod procedure;
mod storage;

use s360_source::{Diagnostic, Span};

use self::data::FileNotes;
use self::draft::FileDraft;
use self::environment::Configuration;
use self::names::Scope;
use self::procedure::Body;
use self::storage::ItemNotes;
use crate::dialect::Rules;
use crate::report::{Parsed, Report, Reported};
use crate::text::{Token, TokenKind};
use crate::{Dialect, Options, Program, UnitId, limits};

/// What a source is read for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Compile,
    /// Only its data matters, and it may be a bare copybook.
    LayOut,
}

/// The separately compiled programs in `tokens`, which end with [`TokenKind::End`].
pub(crate) fn parse(
    tokens: &[Token],
    dialect: Dialect,
    options: &Options,
    purpose: Purpose,
    report: &mut Report,
) -> Vec<Program> {
    let (mut programs, mut at) = (Vec::new(), 0);
    loop {
        let mut parser = Parser::new(tokens, at, Configuration::new(dialect, options), purpose, report);
        let outcome = parser.source_program();
        at = parser.at;
        parser.program.files = parser.drafts.into_iter().map(FileDraft::into_file).collect();
        programs.push(parser.program);
        if outcome.is_err() || tokens[at].kind == TokenKind::End || report.is_full() {
            return programs;
        }
    }
}

/// The state of reading one separately compiled program.
struct Parser<'a> {
    tokens: &'a [Token],
    at: usize,
    /// Where the text in hand ends: a paragraph cannot run on into the next.
    barrier: usize,
    dialect: Dialect,
    rules: &'static Rules,
    purpose: Purpose,
    report: &'a mut Report,
    /// A name in this statement is unknown, so that further complaints would be its echoes.
    confused: bool,
    /// How many statements, parentheses or groups are open.
    depth: usize,

    program: Program,
    /// What is known of each item and file beyond what the program keeps.
    items: Vec<ItemNotes>,
    files: Vec<FileNotes<'a>>,
    /// The files, until the program is complete.
    drafts: Vec<FileDraft>,
    /// The bytes of all areas that the program provides.
    storage: u64,
    /// The labels and steps made so far.
    labels: usize,
    steps: usize,

    unit: UnitId,
    configuration: Configuration,
    /// The names of this program, and of those that contain it, outermost first.
    scope: Scope<'a>,
    outer_scopes: Vec<Scope<'a>>,
    body: Body<'a>,
}

impl<'a> Parser<'a> {
    fn new(
        tokens: &'a [Token],
        at: usize,
        configuration: Configuration,
        purpose: Purpose,
        report: &'a mut Report,
    ) -> Self {
        let dialect = configuration.pictures.dialect;
        Self {
            tokens,
            at,
            barrier: tokens.len(),
            dialect,
            rules: dialect.rules(),
            purpose,
            report,
            confused: false,
            depth: 0,
            program: Program::new(dialect),
            items: Vec::new(),
            files: Vec::new(),
            drafts: Vec::new(),
            storage: 0,
            labels: 0,
            steps: 0,
            unit: UnitId(0),
            configuration,
            scope: Scope::default(),
            outer_scopes: Vec::new(),
            body: Body::default(),
        }
    }

    fn is_1966(&self) -> bool {
        self.dialect == Dialect::Dos
    }

    fn complain(&mut self, diagnostic: Diagnostic) -> Reported {
        if self.confused { Reported } else { self.report.add(diagnostic) }
    }

    fn error(&mut self, span: Span, message: impl Into<String>, help: &str) -> Reported {
        self.complain(Diagnostic::error(span, message).with_help(help))
    }

    fn warn(&mut self, span: Span, message: impl Into<String>, help: &str) {
        self.complain(Diagnostic::warning(span, message).with_help(help));
    }

    /// A rule that 1966 enforces, and that later compilers only warn of.
    fn frown(&mut self, span: Span, message: impl Into<String>, help: &str) {
        let make = if self.is_1966() { Diagnostic::error } else { Diagnostic::warning };
        self.complain(make(span, message.into()).with_help(help));
    }

    /// Refuses `what` in 1966.
    fn later_form(&mut self, span: Span, what: &str) {
        if self.is_1966() && !self.confused {
            self.report.foreign(self.dialect, span, what);
        }
    }

    /// Refuses `what` in COBOL-85.
    fn early_form(&mut self, span: Span, what: &str) {
        if !self.is_1966() && !self.confused {
            self.report.foreign(self.dialect, span, what);
        }
    }

    /// Refuses valid COBOL that this compiler lacks.
    fn unsupported(&mut self, span: Span, what: &str) -> Reported {
        self.error(span, format!("{what} is not supported yet"), "the program must do without it")
    }

    /// The same, when the rest of the program would make no sense without it.
    fn unsupported_throughout(&mut self, span: Span, what: &str) -> Reported {
        self.confused = false;
        self.unsupported(span, what);
        self.abandon()
    }

    /// Refuses what passes a limit, and all the text after it.
    fn exceeded(&mut self, span: Span, what: &str, limit: usize) -> Reported {
        self.report.error(span, format!("too many {what}"), &format!("the limit is {limit}"));
        self.abandon()
    }

    fn abandon(&mut self) -> Reported {
        self.report.abandon();
        self.at = self.tokens.len() - 1;
        Reported
    }

    /// Parses something that may hold another of its kind.
    fn deeper<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth >= limits::NESTING {
            return Err(self.exceeded(self.peek().span, "levels of nesting", limits::NESTING));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }
}
