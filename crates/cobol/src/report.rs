//! Gathers the diagnostics of one run.

use rustc_hash::FxHashSet;
use s360_source::{Diagnostic, Sources, Span};

use crate::{Dialect, limits};

/// Proof that an error has been reported, so that whoever receives it need only recover.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Reported;

/// A result whose failure has been reported.
pub(crate) type Parsed<T> = Result<T, Reported>;

/// The diagnostics so far. A place gets one error at most: a second is an echo of the first.
#[derive(Default)]
pub(crate) struct Report {
    diagnostics: Vec<Diagnostic>,
    places: FxHashSet<(Span, bool)>,
    errors: usize,
    warnings: usize,
    abandoned: bool,
}

impl Report {
    pub(crate) fn add(&mut self, diagnostic: Diagnostic) -> Reported {
        let start = Span { end: diagnostic.span.start, ..diagnostic.span };
        let count = if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings };
        if !self.abandoned
            && *count < limits::DIAGNOSTICS
            && self.places.insert((start, diagnostic.is_error()))
        {
            *count += 1;
            self.diagnostics.push(match *count {
                limits::DIAGNOSTICS => diagnostic.with_help("there are too many of these to report any more"),
                _ => diagnostic,
            });
        }
        Reported
    }

    pub(crate) fn error(&mut self, span: Span, message: impl Into<String>, help: &str) -> Reported {
        self.add(Diagnostic::error(span, message).with_help(help))
    }

    pub(crate) fn warn(&mut self, span: Span, message: impl Into<String>, help: &str) {
        self.add(Diagnostic::warning(span, message).with_help(help));
    }

    /// Refuses `what`, which only the dialect other than `dialect` has.
    pub(crate) fn foreign(&mut self, dialect: Dialect, span: Span, what: &str) -> Reported {
        let message = format!("{} does not have {what}", dialect.rules().title);
        self.add(Diagnostic::error(span, message))
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Notes that text is missing, so that any further error might be false.
    pub(crate) fn abandon(&mut self) {
        self.abandoned = true;
    }

    pub(crate) fn is_abandoned(&self) -> bool {
        self.abandoned
    }

    /// Whether further errors would be dropped.
    pub(crate) fn is_full(&self) -> bool {
        self.errors >= limits::DIAGNOSTICS
    }

    /// The diagnostics in the order of the text, with those of a member at its COPY statement.
    pub(crate) fn finish(mut self, sources: &Sources) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_cached_key(|diagnostic| {
            let outwards = std::iter::successors(Some(diagnostic.span), |at| sources.included_at(at.file));
            let mut path: Vec<u32> = outwards.map(|span| span.start).collect();
            path.reverse();
            path
        });
        self.diagnostics
    }
}
