//! The panel's state, and the operator's keys.

use anyhow::Result;
use s360_cpu::Cpu;
use s360_debug::{Explanation, JobView};
use s360_machine::{Action, DeviceAddress, State};
use s360_room::{Event, Room, Stop};

use crate::debugger::Debugger;
use crate::motion::{Motion, Throttle};
use crate::stationery::{Paper, RowKind};
use crate::{Owner, Setup, Work};

pub(crate) struct Panel<'a, 'w> {
    pub(crate) room: &'a mut Room,
    pub(crate) owner: &'a mut dyn Owner,
    pub(crate) work: Option<Work<'w>>,
    pub(crate) load_unit: DeviceAddress,
    pub(crate) motion: Motion,
    pub(crate) throttle: Throttle,
    /// Why a machine that is not stopped has nothing to do.
    pub(crate) rest: Option<Stop>,
    pub(crate) debugger: Debugger,
    pub(crate) printout: Paper,
    pub(crate) log: Paper,
    pub(crate) page: Page,
    pub(crate) shows_help: bool,
    /// How many rows the paper has been scrolled back, and how many columns to the right.
    pub(crate) scroll: (usize, usize),
    /// The first register that the lamps show.
    pub(crate) roller: usize,
    pub(crate) entry: Option<Entry>,
    pub(crate) message: Message,
    pub(crate) is_closing: bool,
}

/// What fills the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Page {
    Room,
    Debugger,
    Printer,
    Console,
}

impl Page {
    pub(crate) const ALL: [Self; 4] = [Self::Room, Self::Debugger, Self::Printer, Self::Console];
}

/// A line that the user is typing.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub(crate) text: String,
    /// It is for the 1052, and is not a command.
    pub(crate) is_reply: bool,
}

/// The last thing that the panel has had to say.
#[derive(Clone, Debug, Default)]
pub(crate) struct Message {
    pub(crate) text: String,
    pub(crate) is_fault: bool,
}

impl<'a, 'w> Panel<'a, 'w> {
    pub(crate) fn new(room: &'a mut Room, setup: Setup<'w>, owner: &'a mut dyn Owner) -> Self {
        Self {
            throttle: Throttle::new(setup.pace, room.machine().cpu().now()),
            load_unit: match room.machine().state() {
                State::Loading(unit) => unit,
                _ => s360_build::READER,
            },
            room,
            owner,
            work: setup.work,
            motion: Motion::Stopped,
            rest: None,
            debugger: Debugger::default(),
            printout: Paper::default(),
            log: Paper::default(),
            page: Page::Room,
            shows_help: false,
            scroll: (0, 0),
            roller: 0,
            entry: None,
            message: Message::default(),
            is_closing: false,
        }
    }

    pub(crate) fn cpu(&self) -> &Cpu {
        self.room.machine().cpu()
    }

    pub(crate) fn say(&mut self, text: impl Into<String>) {
        self.message = Message { text: text.into(), is_fault: false };
    }

    pub(crate) fn complain(&mut self, text: impl Into<String>) {
        self.message = Message { text: text.into(), is_fault: true };
    }

    /// Does something for the user, who is told if it fails. It may give the machine work.
    pub(crate) fn attempt(&mut self, deed: impl FnOnce(&mut Self) -> Result<()>) {
        self.rest = None;
        if let Err(error) = deed(self) {
            self.complain(format!("{error:#}"));
        }
    }

    /// Puts what has happened on paper, and passes it on.
    pub(crate) fn record(&mut self, event: Event) -> Result<()> {
        if !self.attend(&event)? {
            return Ok(());
        }
        match &event {
            Event::Typed(line) => self.log.type_line(line, RowKind::Printed),
            Event::Keyed(line) => self.log.type_line(line, RowKind::Keyed),
            Event::Printed(_, line) => {
                self.printout.print(&self.room.settings().code_page.printable(line, ' '), RowKind::Printed);
            }
            Event::Fed(_, feed) => self.printout.feed(*feed),
            Event::Proceed => self.invite_reply(),
            Event::Unloaded(drive) => self.say(format!("The reel on {drive} is unloaded. m mounts another.")),
            _ => {}
        }
        self.owner.note(event);
        Ok(())
    }

    /// Shows an event to the job's operator, and tells whether it concerns the user too.
    fn attend(&mut self, event: &Event) -> Result<bool> {
        let Some(Work { operator, cancels, .. }) = &mut self.work else { return Ok(true) };
        let (earlier, was_done) = (cancels.len(), operator.is_done());
        let is_news = operator.attend(event, self.room)?;
        cancels.extend(operator.take_cancel().map(|it| JobView::new(operator, self.room).explain_cancel(it)));
        let cancel = cancels.get(earlier).map(Explanation::summary);
        let has_ended_well = operator.is_done() && !was_done && earlier == 0;
        match (cancel, operator.take_notices().pop()) {
            (Some(summary), _) => self.complain(summary),
            _ if has_ended_well => self.say("The job has ended. Tab shows the other pages, and q quits."),
            (None, Some(notice)) => self.say(notice),
            (None, None) => {}
        }
        Ok(is_news)
    }

    /// Gives the keyboard to the 1052, unless the user is typing something else.
    pub(crate) fn invite_reply(&mut self) {
        self.entry.get_or_insert(Entry { text: String::new(), is_reply: true });
    }

    /// The LOAD key.
    pub(crate) fn load(&mut self) -> Result<()> {
        self.room.act(Action::Load(self.load_unit))?;
        self.set_going(Motion::Running);
        Ok(())
    }

    /// The START key of a machine that is stopped, or else the STOP key.
    pub(crate) fn start_or_stop(&mut self) -> Result<()> {
        if self.motion != Motion::Stopped {
            self.halt("Stopped. Space starts the machine again.");
            return Ok(());
        }
        if self.room.machine().state() == State::Reset {
            self.room.act(Action::Start)?;
        }
        self.set_going(Motion::Running);
        Ok(())
    }

    /// The SYSTEM RESET key.
    pub(crate) fn reset(&mut self) -> Result<()> {
        self.room.act(Action::Reset)?;
        self.halt("The system is reset. l loads a program, and Space goes on from the PSW.");
        Ok(())
    }
}
