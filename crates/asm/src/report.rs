//! Faults within a statement, and the diagnostics that they become.

use std::mem;
use std::ops::Range;

use rustc_hash::FxHashSet;
use s360_source::{Diagnostic, Severity, Span};

use crate::limits;
use crate::statement::Statement;

pub(crate) type Result<T> = std::result::Result<T, Fault>;

/// How many macro calls a diagnostic shows, beside the outermost.
const INNER_CALLS_SHOWN: usize = 3;

/// Something wrong with a part of the statement in hand.
#[derive(Debug)]
pub(crate) struct Fault {
    /// The part, as offsets in the line's text.
    pub(crate) range: Range<usize>,
    /// The symbol whose absence is the fault.
    pub(crate) undefined: Option<String>,
    severity: Severity,
    message: String,
    help: Option<String>,
    /// What many statements may fail for, of which only the first is reported.
    cause: Option<String>,
    /// Whether it lies in the outermost macro call as a whole, and not in what that generates.
    is_of_call: bool,
}

impl Fault {
    pub(crate) fn new(range: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            range,
            undefined: None,
            severity: Severity::Error,
            message: message.into(),
            help: None,
            cause: None,
            is_of_call: false,
        }
    }

    pub(crate) fn warning(range: Range<usize>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::new(range, message) }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Drops the fault if another with this cause has been reported.
    pub(crate) fn once(self, cause: impl Into<String>) -> Self {
        Self { cause: Some(cause.into()), ..self }
    }

    pub(crate) fn of_call(self) -> Self {
        Self { is_of_call: true, ..self }
    }

    /// Offers the candidate that `name` may be a slip for.
    pub(crate) fn suggesting<'a>(self, name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        match s360_source::suggest(name, candidates.into_iter().take(limits::CANDIDATES)) {
            Some(meant) => self.help(format!("did you mean `{meant}`?")),
            None => self,
        }
    }

    /// The diagnostic for the fault, with the macro calls that led to the statement.
    pub(crate) fn in_statement(self, statement: &Statement) -> Diagnostic {
        let line = &statement.line;
        let mut diagnostic = Diagnostic::error(line.span_of(self.range.clone()), self.message);
        diagnostic.severity = self.severity;
        diagnostic.help.extend(self.help);
        if self.is_of_call {
            diagnostic.span = statement.outermost_span();
            return diagnostic;
        }
        if line.substituted {
            diagnostic.help.push(format!("the statement became `{}`", line.abridged()));
        }
        match statement.calls().last() {
            // What goes wrong in a macro of the library is nearly always an operand of the call.
            Some(call) if call.line.cards.file != line.cards.file => {
                let place = call.line.span_of_text(line.text.get(self.range).unwrap_or_default());
                let note = format!("in this statement, which `{}` generates", call.line.operation());
                diagnostic.notes.push((mem::replace(&mut diagnostic.span, place), note));
            }
            _ => diagnostic.notes = call_notes(statement),
        }
        diagnostic
    }
}

fn call_notes(statement: &Statement) -> Vec<(Span, String)> {
    let calls = statement.calls().enumerate();
    let shown = calls.filter(|(depth, call)| *depth < INNER_CALLS_SHOWN || call.caller.is_none());
    shown
        .map(|(_, call)| (call.line.span(), format!("in this call of `{}`", call.line.operation())))
        .collect()
}

/// The diagnostics of an assembly, each with the index of the statement at or after which it arose.
#[derive(Default)]
pub(crate) struct Report {
    entries: Vec<(usize, Diagnostic)>,
    /// A loop repeats its faults, but they are told once.
    told: FxHashSet<(Span, Option<Span>, String)>,
    causes: FxHashSet<String>,
    errors: usize,
    warnings: usize,
}

impl Report {
    pub(crate) fn fault(&mut self, statement: &Statement, fault: Fault) {
        if fault.cause.as_ref().is_some_and(|cause| !self.causes.insert(cause.clone())) {
            return;
        }
        let count = if fault.severity == Severity::Error { self.errors } else { self.warnings };
        if count < limits::DIAGNOSTICS {
            self.add(statement.index, fault.in_statement(statement));
        }
    }

    /// Drops later faults with this cause, which has been reported in other words.
    pub(crate) fn explain(&mut self, cause: &str) {
        self.causes.insert(cause.into());
    }

    /// The value, or else `None` with the fault reported.
    pub(crate) fn check<T>(&mut self, statement: &Statement, result: Result<T>) -> Option<T> {
        result.map_err(|fault| self.fault(statement, fault)).ok()
    }

    pub(crate) fn add(&mut self, index: usize, mut diagnostic: Diagnostic) {
        let count = if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings };
        if *count == limits::DIAGNOSTICS {
            return;
        }
        *count += 1;
        let call = diagnostic.notes.last().map(|(span, _)| *span);
        let call = call.filter(|call| call.file == diagnostic.span.file);
        if *count == limits::DIAGNOSTICS {
            diagnostic.help.push(format!("after {count} such faults, no more are reported"));
        } else if !self.told.insert((diagnostic.span, call, diagnostic.message.clone())) {
            return;
        }
        self.entries.push((index, diagnostic));
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether further errors are dropped, so that no effort need go into their advice.
    pub(crate) fn is_full(&self) -> bool {
        self.errors == limits::DIAGNOSTICS
    }

    /// The diagnostics in the order of their statements.
    pub(crate) fn sorted(&self) -> Vec<&(usize, Diagnostic)> {
        let mut entries: Vec<_> = self.entries.iter().collect();
        entries.sort_by_key(|(index, _)| *index);
        entries
    }

    pub(crate) fn finish(self) -> Vec<Diagnostic> {
        self.sorted().into_iter().map(|(_, diagnostic)| diagnostic.clone()).collect()
    }
}
