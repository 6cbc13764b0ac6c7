//! The panel's state, and the operator's keys.

use anyhow::Result;
use s360_cpu::Cpu;
use s360_debug::{Debugger, JobView, Motion};
use s360_machine::{Action, DeviceAddress, State};
use s360_room::job::Cancel;
use s360_room::{End, Event, Report, Room, RunLoop};

use crate::motion::USUAL_PACE;
use crate::paper::{Paper, RowKind};
use crate::{Owner, PanelJob};

pub(crate) struct Panel<'a, 'w> {
    pub(crate) room: &'a mut Room,
    pub(crate) run: &'a mut RunLoop,
    pub(crate) owner: &'a mut dyn Owner,
    pub(crate) job: Option<PanelJob<'w>>,
    pub(crate) load_unit: DeviceAddress,
    /// A multiple of the real machine's speed. An infinite one is flat out.
    pub(crate) speed: f64,
    /// Why a machine that is not stopped has nothing to do.
    pub(crate) end: Option<End>,
    pub(crate) debugger: Debugger,
    pub(crate) printout: Paper,
    pub(crate) log: Paper,
    pub(crate) page: Page,
    pub(crate) shows_help: bool,
    /// How many rows the paper has been scrolled back, and how many columns to the right.
    pub(crate) scroll: (usize, usize),
    /// The first register that the lamps show.
    pub(crate) roller: usize,
    pub(crate) input: Option<InputLine>,
    pub(crate) is_input_invited: bool,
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
pub(crate) struct InputLine {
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
    pub(crate) fn new(
        room: &'a mut Room,
        run: &'a mut RunLoop,
        job: Option<PanelJob<'w>>,
        owner: &'a mut dyn Owner,
    ) -> Self {
        Self {
            speed: run.speed().unwrap_or(USUAL_PACE),
            load_unit: match room.machine().state() {
                State::Loading(unit) => unit,
                _ => s360_build::READER,
            },
            room,
            run,
            owner,
            job,
            end: None,
            debugger: Debugger::default(),
            printout: Paper::default(),
            log: Paper::default(),
            page: Page::Room,
            shows_help: false,
            scroll: (0, 0),
            roller: 0,
            input: None,
            is_input_invited: false,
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

    pub(crate) fn show_error(&mut self, text: impl Into<String>) {
        self.message = Message { text: text.into(), is_fault: true };
    }

    /// Does something for the user, who is told if it fails. It may give the machine work.
    pub(crate) fn attempt(&mut self, action: impl FnOnce(&mut Self) -> Result<()>) {
        self.end = None;
        if let Err(error) = action(self) {
            self.show_error(format!("{error:#}"));
        }
    }

    /// Puts what has happened on paper, and passes it on.
    pub(crate) fn record(&mut self, report: Report) {
        match &report {
            Report::Typed { text, .. } => self.log.type_line(text, RowKind::Printed),
            Report::Keyed { text, .. } => self.log.type_line(text, RowKind::Keyed),
            Report::Event(Event::Printed(_, line)) => {
                self.printout.print(&self.room.settings().code_page.printable(line, ' '), RowKind::Printed);
            }
            Report::Event(Event::Fed(_, feed)) => self.printout.feed(*feed),
            Report::Event(Event::Prompted(text)) => {
                self.log.type_line(&self.room.settings().code_page.printable(text, ' '), RowKind::Printed);
            }
            Report::Event(Event::Entered(text)) => {
                self.is_input_invited = false;
                self.log.type_line(text, RowKind::Keyed);
            }
            Report::Event(Event::Proceed) => self.invite_reply(),
            Report::Event(Event::Unloaded(drive)) => {
                self.say(format!("The reel on {drive} is unloaded. m mounts another."));
            }
            _ => {}
        }
        self.owner.note(report);
    }

    /// Explains a cancel while the job's storage is intact, and keeps that for the command.
    pub(crate) fn note_cancel(&mut self, cancel: Cancel) {
        let (Some(running), Some(job)) = (self.run.job(), &mut self.job) else { return };
        let explanation = JobView::new(running, self.room).explain_cancel(cancel);
        let summary = explanation.summary();
        job.cancels.push(explanation);
        self.show_error(summary);
    }

    /// The explanation of a cancel stays in view.
    pub(crate) fn note_deck_done(&mut self) {
        if self.job.as_ref().is_some_and(|job| job.cancels.is_empty()) {
            self.say("The job has ended. Tab shows the other pages, and q quits.");
        }
    }

    /// Gives the keyboard to the 1052, unless the user is typing something else.
    pub(crate) fn invite_reply(&mut self) {
        self.input.get_or_insert(InputLine { text: String::new(), is_reply: true });
    }

    /// The same for a line of the program's input, but only once, so that the user can leave it for the keys.
    pub(crate) fn invite_input(&mut self) {
        if !std::mem::replace(&mut self.is_input_invited, true) {
            self.invite_reply();
        }
        if self.message.text.is_empty() {
            self.say("The program waits for a line of input. Ctrl-D is the end of the input.");
        }
    }

    /// The LOAD key.
    pub(crate) fn load(&mut self) -> Result<()> {
        self.room.act(Action::Load(self.load_unit))?;
        self.set_going(Motion::Running);
        Ok(())
    }

    /// The START key of a machine that is stopped, or else the STOP key.
    pub(crate) fn start_or_stop(&mut self) -> Result<()> {
        if self.debugger.motion() != Motion::Stopped {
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
