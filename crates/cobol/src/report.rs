//! Gathers the diagnostics of one run, from every stage.

use std::cell::{Cell, RefCell};
use std::fmt::Display;

use rustc_hash::FxHashSet;
use s360_source::{Diagnostic, Sources, Span};

use crate::dialect::Form;
use crate::{Dialect, limits};

/// Proof that an error has been reported, so that whoever receives it need only recover.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Reported;

/// A result whose failure has been reported.
pub(crate) type Fallible<T> = Result<T, Reported>;

/// Whether what is reported now may be only an echo of another error.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Echo {
    #[default]
    No,
    /// It is one if there proves to be an error at this place.
    IfFaulty(Span),
    Yes,
}

/// The diagnostics so far. A place gets one error at most: a second is an echo of the first.
pub(crate) struct Report {
    dialect: Dialect,
    echo: Cell<Echo>,
    abandoned: Cell<bool>,
    /// What has been counted against [`limits::LITERAL_BYTES`].
    literal_bytes: Cell<usize>,
    log: RefCell<Log>,
}

#[derive(Default)]
struct Log {
    diagnostics: Vec<Diagnostic>,
    /// Where each diagnostic starts, and whether it is an error.
    places: FxHashSet<(Span, bool)>,
    /// Possible echoes, each with the place of its possible cause.
    held: Vec<(Span, Diagnostic)>,
    /// A warning for each line that is cut at column 72 in the middle of a sentence.
    cuts: Vec<Diagnostic>,
    /// The families of features that have been refused.
    refused: FxHashSet<&'static str>,
    errors: usize,
    warnings: usize,
}

fn start_of(span: Span) -> Span {
    Span { end: span.start, ..span }
}

impl Log {
    /// Warns of each cut with an error on its line or the next, and gives all the cuts.
    fn explain_by_cuts(&mut self, sources: &Sources) -> FxHashSet<Span> {
        let line = |diagnostic: &Diagnostic| (diagnostic.span.file, sources.locate(diagnostic.span).line);
        let faulty: FxHashSet<_> =
            self.diagnostics.iter().filter(|found| found.is_error()).map(line).collect();
        let cuts = std::mem::take(&mut self.cuts);
        let places = cuts.iter().map(|cut| cut.span).collect();
        for cut in cuts {
            let (file, line) = line(&cut);
            let is_told = self.places.contains(&(start_of(cut.span), true));
            if !is_told && (faulty.contains(&(file, line)) || faulty.contains(&(file, line + 1))) {
                self.add(cut);
            }
        }
        places
    }

    fn add(&mut self, diagnostic: Diagnostic) {
        let count = if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings };
        if *count < limits::DIAGNOSTICS
            && self.places.insert((start_of(diagnostic.span), diagnostic.is_error()))
        {
            *count += 1;
            self.diagnostics.push(match *count {
                limits::DIAGNOSTICS => diagnostic.with_help("there are too many of these to report any more"),
                _ => diagnostic,
            });
        }
    }
}

impl Report {
    pub(crate) fn new(dialect: Dialect) -> Self {
        let (echo, abandoned, literal_bytes, log) = Default::default();
        Self { dialect, echo, abandoned, literal_bytes, log }
    }

    pub(crate) fn add(&self, diagnostic: Diagnostic) -> Reported {
        match self.echo.get() {
            Echo::No => return self.add_cause(diagnostic),
            Echo::IfFaulty(cause) if !self.is_abandoned() => {
                self.log.borrow_mut().held.push((cause, diagnostic))
            }
            Echo::IfFaulty(_) | Echo::Yes => {}
        }
        Reported
    }

    /// Adds what is never an echo, such as an undefined name.
    pub(crate) fn add_cause(&self, diagnostic: Diagnostic) -> Reported {
        if !self.is_abandoned() {
            self.log.borrow_mut().add(diagnostic);
        }
        Reported
    }

    pub(crate) fn error(&self, span: Span, message: impl Into<String>, help: &str) -> Reported {
        self.add(Diagnostic::error(span, message).with_help(help))
    }

    pub(crate) fn warn(&self, span: Span, message: impl Into<String>, help: &str) {
        self.add(Diagnostic::warning(span, message).with_help(help));
    }

    /// Notes where text has been cut off, which may be the cause of errors.
    pub(crate) fn note_cuts(&self, warnings: impl Iterator<Item = Diagnostic>) {
        self.log.borrow_mut().cuts.extend(warnings);
    }

    pub(crate) fn is_strict(&self) -> bool {
        self.dialect.rules().strict
    }

    /// An error in a strict dialect, and otherwise a warning.
    pub(crate) fn error_if_strict(&self, span: Span, message: impl Into<String>, help: &str) {
        if self.is_strict() {
            self.error(span, message, help);
        } else {
            self.warn(span, message, help);
        }
    }

    /// Refuses `what`, which only another dialect has.
    pub(crate) fn foreign(&self, span: Span, what: &str) -> Reported {
        self.add(Diagnostic::error(span, format!("{} does not have {what}", self.dialect.rules().title)))
    }

    /// Refuses `form`, unless the dialect has it.
    pub(crate) fn require(&self, form: Form, span: Span) {
        self.require_for(form, span, "");
    }

    /// The same, for a form whose description quotes the text.
    pub(crate) fn require_for(&self, form: Form, span: Span, text: impl Display) {
        if !self.dialect.has(form) {
            self.foreign(span, &form.description().replace("{}", &text.to_string()));
        }
    }

    /// Refuses valid COBOL that this compiler lacks.
    pub(crate) fn unsupported(&self, span: Span, what: &str) -> Reported {
        self.error(span, format!("{what} is not supported yet"), "the program must do without it")
    }

    /// The same, for `what` of a whole family of features, which is refused only once.
    pub(crate) fn unsupported_family(&self, span: Span, family: &'static str, what: &str) -> Reported {
        self.unmute();
        let is_first = self.log.borrow_mut().refused.insert(family);
        if is_first { self.unsupported(span, what) } else { Reported }
    }

    /// Refuses what passes a limit, and gives up.
    pub(crate) fn exceeded(&self, span: Span, what: &str, limit: usize) -> Reported {
        let help = format!("the limit is {limit}");
        self.add_cause(Diagnostic::error(span, format!("too many {what}")).with_help(help));
        self.abandon()
    }

    /// Counts a copy of a literal, since a short text can ask for very many of a long one.
    pub(crate) fn spend_literal(&self, bytes: usize, span: Span) -> Fallible<()> {
        self.literal_bytes.set(self.literal_bytes.get() + bytes);
        if self.literal_bytes.get() > limits::LITERAL_BYTES {
            return Err(self.exceeded(span, "bytes of literals and constants", limits::LITERAL_BYTES));
        }
        Ok(())
    }

    /// Holds back what follows, to be dropped if there proves to be an error at `cause`.
    pub(crate) fn suspect(&self, cause: Span) {
        if self.echo.get() == Echo::No {
            self.echo.set(Echo::IfFaulty(start_of(cause)));
        }
    }

    /// Notes that the text at `span` is faulty, for a cause that has been reported elsewhere.
    pub(crate) fn excuse(&self, span: Span) -> Reported {
        self.log.borrow_mut().places.insert((start_of(span), true));
        Reported
    }

    /// Drops what follows, since it concerns something that has been reported.
    pub(crate) fn mute(&self) {
        self.echo.set(Echo::Yes);
    }

    pub(crate) fn unmute(&self) {
        self.echo.set(Echo::No);
    }

    pub(crate) fn is_muted(&self) -> bool {
        self.echo.get() == Echo::Yes
    }

    pub(crate) fn has_errors(&self) -> bool {
        let log = self.log.borrow();
        log.errors > 0 || log.held.iter().any(|(_, diagnostic)| diagnostic.is_error())
    }

    /// Notes that text is missing, so that any further error might be false.
    pub(crate) fn abandon(&self) -> Reported {
        self.abandoned.set(true);
        Reported
    }

    pub(crate) fn is_abandoned(&self) -> bool {
        self.abandoned.get()
    }

    /// Whether each fault has been reported where it stands, with none passed over.
    pub(crate) fn is_whole(&self) -> bool {
        !self.is_abandoned() && self.log.borrow().refused.is_empty()
    }

    /// Whether further errors would be dropped.
    pub(crate) fn is_full(&self) -> bool {
        self.log.borrow().errors >= limits::DIAGNOSTICS
    }

    /// The diagnostics in the order of the text, with those of a member at its COPY statement. The cuts,
    /// which may have caused the others, come first.
    pub(crate) fn finish(self, sources: &Sources) -> Vec<Diagnostic> {
        let mut log = self.log.into_inner();
        let mut held = std::mem::take(&mut log.held);
        held.retain(|(cause, _)| !log.places.contains(&(*cause, true)));
        for (_, diagnostic) in held {
            log.add(diagnostic);
        }
        let cuts = log.explain_by_cuts(sources);
        let mut diagnostics = log.diagnostics;
        diagnostics.sort_by_cached_key(|diagnostic| {
            let outwards = std::iter::successors(Some(diagnostic.span), |at| sources.included_at(at.file));
            let mut path: Vec<u32> = outwards.map(|span| span.start).collect();
            path.reverse();
            (!cuts.contains(&diagnostic.span), path)
        });
        diagnostics
    }
}
