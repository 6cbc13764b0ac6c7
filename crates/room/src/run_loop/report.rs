//! What the run loop tells a front end.

use s360_cpu::Psw;

use crate::job::Cancel;
use crate::{Event, Limit, Stop};

/// Something that has just happened. The machine has not run since.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Report {
    /// The machine typed a line at the console.
    Typed {
        /// The line, which holds no control characters.
        text: String,
        /// Whose it is.
        kind: LineKind,
    },
    /// A reply was typed at the console.
    Keyed {
        /// The reply.
        text: String,
        /// Whether it came from [`RunLoop::enter`](super::RunLoop::enter).
        was_entered: bool,
    },
    /// A printer, a punch or a tape drive has done something; or the console begins to read, for a person.
    Event(Event),
    /// A line for the user, about a file or in answer to an order.
    Notice(String),
    /// A job of the deck has been cancelled. Its storage is intact until the next turn.
    Cancelled(Box<Cancel>),
    /// The system has finished with the whole deck.
    DeckDone,
    /// The machine has come to one of a debugger's [`Stops`](crate::Stops).
    Stopped(Stop),
    /// The machine has run for a while, and the caller may see to other things.
    SliceEnded,
    /// The same, and the machine can go no further until some wall time has passed.
    AheadOfPace,
    /// The machine goes no further without input, for this reason.
    AwaitsInput(End),
    /// The run is over, unless something is done to the machine.
    Ended(End),
}

/// What a line on the console is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineKind {
    /// A program's own, a comment of job control, or any line of a bare machine.
    Plain,
    /// A message from the system.
    Message,
    /// The system's message that it waits for more cards.
    ReaderEmpty,
}

/// Why the machine runs no further.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// The processor waits with every interruption masked.
    DisabledWait(Psw),
    /// The console reads, and has no reply.
    WantsReply,
    /// The machine waits, and the user has nothing more for it.
    Idle,
    /// One of the [`Limits`](crate::Limits) has been reached.
    Limit(Limit),
    /// The user has said so.
    Quit,
    /// The front end has been told to stop, as by Ctrl-C.
    Interrupted,
}
