//! Why a program stopped, in its programmer's terms.

mod assembler;
mod check;
mod culprit;

use std::fmt::Write;

use s360_build::sysgen::{Cause, Status};
use s360_room::job::ErrorMessage;
use s360_source::{Diagnostic, Sources, Span, printable};

use crate::program_state::ProgramState;

/// The linkage editor's message when storage is too small.
const NO_ROOM_TO_LINK: &str = "2192I";
/// The runtime's message when a program goes on reading at the end of its input.
const NO_MORE_INPUT: &str = "4298I";

/// What went wrong, where, and what to do about it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Explanation {
    /// What went wrong.
    pub message: String,
    /// The statement that was being executed, then each that had called it. Object decks have none.
    pub places: Vec<Span>,
    /// Facts that bear on it.
    pub remarks: Vec<String>,
    /// What to do.
    pub help: Vec<String>,
    /// The data item that is at fault, by a name that no other has.
    pub culprit: Option<String>,
}

impl Explanation {
    /// Explains a cancel. `error_message` is the last thing that the system typed about it.
    pub(crate) fn of_cancel(
        state: &ProgramState,
        status: &Status,
        error_message: Option<ErrorMessage>,
    ) -> Self {
        let lacks_storage = status.cause == Cause::NoRoom
            || error_message.as_ref().is_some_and(|it| it.code == NO_ROOM_TO_LINK);
        let mut explanation = match status.cause {
            Cause::ProgramCheck(code) => check::explain(state, code),
            _ if error_message.as_ref().is_some_and(|it| it.code == NO_MORE_INPUT) => Self {
                help: vec!["give it more lines or cards, or let it stop with ACCEPT ... ON EXCEPTION".into()],
                ..Self::new("the program keeps asking for input, and there is no more")
            },
            cause => Self::new(error_message.map_or_else(|| cause.to_string(), |it| it.text)),
        };
        if let Cause::IllegalSvc(number) = status.cause {
            explanation.help.extend(assembler::call_of_os(number));
        }
        if lacks_storage {
            explanation.help.push("give the machine more with --storage".into());
        } else if !matches!(status.cause, Cause::JobControl | Cause::BadDeck) {
            explanation.places.extend(state.places());
            if explanation.places.is_empty() {
                explanation.remarks.push(state.place_in_words());
            }
        }
        explanation.remarks.extend(state.last_card());
        explanation
    }

    /// Says where a program was when it had to be stopped for `reason`.
    pub(crate) fn of_stop(state: &ProgramState, reason: String) -> Self {
        let remarks = [state.place_in_words()].into_iter().chain(state.last_card()).collect();
        Self { places: state.places(), remarks, ..Self::new(reason) }
    }

    fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), ..Self::default() }
    }

    /// The message and the first remark, for where there is little room.
    pub fn summary(&self) -> String {
        self.remarks.first().map_or(self.message.clone(), |remark| format!("{}\n{remark}", self.message))
    }

    /// The text, in the form of a diagnostic and without a last line feed.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let Some((&span, callers)) = self.places.split_first() else { return self.render_without_source() };
        let diagnostic = Diagnostic {
            notes: callers.iter().map(|&caller| (caller, "called from here".into())).collect(),
            remarks: self.remarks.clone(),
            help: self.help.clone(),
            ..Diagnostic::error(span, &self.message)
        };
        sources.render(&diagnostic, colour)
    }

    fn render_without_source(&self) -> String {
        let mut text = format!("error: {}", self.message);
        for (label, lines) in [("note", &self.remarks), ("help", &self.help)] {
            for line in lines {
                let _ = write!(text, "\n  = {label}: {line}");
            }
        }
        printable(&text).into_owned()
    }
}
