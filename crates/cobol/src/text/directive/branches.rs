//! Conditional compilation: IF and EVALUATE, and which of their branches is compiled.

use super::Directives;
use crate::report::{Fallible, Report};
use crate::text::Token;

/// The directives that are open, outermost first.
#[derive(Default)]
pub(super) struct Branches(Vec<Choice>);

struct Choice {
    /// IF or EVALUATE.
    verb: Token,
    /// The subject of an EVALUATE, unless that is TRUE.
    subject: Option<Token>,
    state: State,
    /// Its ELSE or WHEN OTHER has been met.
    is_at_last: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    /// No branch has been chosen yet.
    Seeking,
    Compiling,
    /// A branch has been compiled, or none may be.
    Done,
}

impl Branches {
    pub(super) fn is_compiling(&self) -> bool {
        self.0.last().is_none_or(|choice| choice.state == State::Compiling)
    }

    pub(super) fn finish(&self, report: &Report) {
        for Choice { verb, .. } in &self.0 {
            let help = format!("end it with `>>END-{}`, or with `$END`", verb.text);
            report.error(verb.span, format!("the directive {verb} is never ended"), &help);
        }
        if !self.0.is_empty() {
            report.abandon();
        }
    }
}

impl Directives<'_> {
    /// Obeys the directive `name` if it begins or ends a branch, and tells whether it does.
    pub(super) fn branch(&mut self, name: &Token, operands: &[Token]) -> bool {
        match &*name.text {
            "IF" => {
                self.open(name, None);
                self.next_branch(name, "IF", Some(operands));
            }
            "EVALUATE" => self.evaluate(name, operands),
            "ELIF" | "ELSE-IF" => self.next_branch(name, "IF", Some(operands)),
            "ELSE" if operands.first().is_some_and(|word| word.spells("IF")) => {
                self.next_branch(name, "IF", Some(&operands[1..]));
            }
            "ELSE" => self.next_branch(name, "IF", None),
            "WHEN" if operands.first().is_some_and(|word| word.spells("OTHER")) => {
                self.next_branch(name, "EVALUATE", None);
            }
            "WHEN" => self.next_branch(name, "EVALUATE", Some(operands)),
            "END" | "END-IF" => drop(self.take_open(name, "IF")),
            "END-EVALUATE" => drop(self.take_open(name, "EVALUATE")),
            _ => return false,
        }
        true
    }

    fn open(&mut self, verb: &Token, subject: Option<Token>) {
        let state = if self.is_compiling() { State::Seeking } else { State::Done };
        self.branches.0.push(Choice { verb: verb.clone(), subject, state, is_at_last: false });
    }

    /// `EVALUATE {TRUE | value}`
    fn evaluate(&mut self, verb: &Token, operands: &[Token]) {
        if !self.is_compiling() || matches!(operands, [word] if word.spells("TRUE")) {
            return self.open(verb, None);
        }
        let subject = self.value(verb, operands).unwrap_or_else(|_| {
            self.report.abandon();
            verb.clone()
        });
        self.open(verb, Some(subject));
    }

    /// The innermost open directive, which `name` belongs to if it is a `verb`.
    fn take_open(&mut self, name: &Token, verb: &str) -> Fallible<Choice> {
        self.branches.0.pop_if(|choice| choice.verb.spells(verb)).ok_or_else(|| {
            let help = format!("remove it, or put its {verb} before it");
            self.report.error(name.span, format!("the directive {name} belongs to no {verb}"), &help)
        })
    }

    /// Begins a branch, which is the last if it has no `test`.
    fn next_branch(&mut self, name: &Token, verb: &str, test: Option<&[Token]>) {
        let Ok(mut choice) = self.take_open(name, verb) else { return };
        if choice.is_at_last {
            let message = format!("the directive {name} comes after the last branch of its {verb}");
            self.report.error(name.span, message, "put ELSE or WHEN OTHER last, and only once");
        }
        choice.is_at_last = test.is_none();
        choice.state = match choice.state {
            State::Seeking if self.is_chosen(name, choice.subject.as_ref(), test) => State::Compiling,
            State::Seeking => State::Seeking,
            State::Compiling | State::Done => State::Done,
        };
        self.branches.0.push(choice);
    }

    /// After a faulty test nothing more is said, since the wrong text may be compiled.
    fn is_chosen(&self, name: &Token, subject: Option<&Token>, test: Option<&[Token]>) -> bool {
        let outcome = match (subject, test) {
            (_, None) => Ok(true),
            (None, Some(condition)) => self.holds(name, condition),
            (Some(subject), Some(range)) => self.is_within(name, subject, range),
        };
        outcome.map_err(|_| self.report.abandon()).unwrap_or(false)
    }
}
