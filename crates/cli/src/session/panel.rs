//! A session with the front panel in the place of standard input.

use anyhow::Result;
use s360_panel::{Owner, Setup, Work};
use s360_room::{Event, Room, Stop};

use super::keyboard::is_interrupted;
use super::{End, Session, orders};

/// Keeps what the command would have shown, until the terminal is free again.
struct Transcript {
    events: Vec<Event>,
    /// A job's printout belongs on standard output, while a bare machine's is in a file already.
    keeps_all: bool,
}

impl Owner for Transcript {
    fn note(&mut self, event: Event) {
        if self.keeps_all || matches!(event, Event::Typed(_) | Event::Keyed(_)) {
            self.events.push(event);
        }
    }

    fn obey(&mut self, order: &str, room: &mut Room) -> Result<String> {
        orders::obey(order, room)
    }

    fn is_interrupted(&self) -> bool {
        is_interrupted()
    }
}

impl Session {
    /// Shows the panel until the user quits. Gives what has happened meanwhile, and how it ended.
    pub(crate) fn show_panel(&mut self, work: Option<Work>) -> (Vec<Event>, Result<End>) {
        let mut transcript = Transcript { events: Vec::new(), keeps_all: work.is_some() };
        let setup = Setup { work, pace: self.pace.map(|pace| pace.multiple()) };
        let end = s360_panel::show(&mut self.room, setup, &mut transcript).map(|rest| match rest {
            _ if is_interrupted() => End::Interrupted,
            Some(Stop::DisabledWait(psw)) => End::DisabledWait(psw),
            Some(Stop::Limit(limit)) => End::Limit(limit),
            _ => End::Quit,
        });
        (transcript.events, end)
    }
}
