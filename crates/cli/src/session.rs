//! A room at work for a command: standard input at its console, the wall clock, and Ctrl-C.

mod keyboard;
mod orders;
mod panel;

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use anyhow::Result;
use s360_cpu::{Nanoseconds, Psw};
use s360_host::wall_clock;
use s360_machine::DeviceAddress;
use s360_room::{Event, Limit, Medium, Pace, Room, Stop};

use self::keyboard::{Input, Keyboard};
pub(crate) use self::orders::mount;
use crate::machine_options::MachineOptions;
use crate::terminal;

/// How long the machine runs between looks at the keyboard.
const SLICE: Nanoseconds = Nanoseconds::from_millis(1000);
/// How long a paced machine rests when it is ahead of the wall clock.
const REST: Duration = Duration::from_millis(20);

/// What a session has to tell.
pub(crate) enum Step {
    /// Never [`Event::Stopped`] or [`Event::Proceed`], which the session deals with.
    Event(Event),
    End(End),
}

/// Why the machine will run no further.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    DisabledWait(Psw),
    /// The console reads, and input is at its end.
    WantsReply,
    /// The machine waits, and the operator has nothing more for it.
    Idle,
    Limit(Limit),
    /// The operator has said so.
    Quit,
    /// Ctrl-C, or a signal to end.
    Interrupted,
}

/// What standard input is to the machine.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Attendance {
    /// Lines for the console, taken when it reads.
    Replies,
    /// Those and the operator's orders, taken also when the machine is idle.
    Script,
    /// The same from someone at a terminal, taken as they are typed.
    Person,
}

pub(crate) struct Session {
    pub(crate) room: Room,
    keyboard: Keyboard,
    attendance: Attendance,
    /// The replies from standard input that have not been typed yet. They are the last in the queue.
    from_input: usize,
    slice_end: Nanoseconds,
    pace: Option<Pace>,
    wants_stats: bool,
    snapshot: Option<PathBuf>,
}

impl Session {
    pub(crate) fn new(mut room: Room, options: &MachineOptions) -> Result<Self> {
        if options.panel {
            s360_panel::check_terminal()?;
        }
        let keyboard = Keyboard::new()?;
        options.replies.iter().try_for_each(|reply| room.reply(reply))?;
        if let Some(path) = &options.trace {
            room.trace_to(path)?;
        }
        let now = room.machine().cpu().now();
        let pace = options.pace.map(|multiple| Pace::new(multiple, now, wall_clock()));
        Ok(Self {
            room,
            keyboard,
            attendance: Attendance::Replies,
            from_input: 0,
            slice_end: now + SLICE,
            pace,
            wants_stats: options.stats,
            snapshot: options.save.clone(),
        })
    }

    /// Lets standard input work the whole room, and not just answer the console.
    pub(crate) fn admit_operator(&mut self) {
        self.attendance = if io::stdin().is_terminal() { Attendance::Person } else { Attendance::Script };
        if self.attendance == Attendance::Person {
            terminal::note("Type at the console. !help lists the operator's other orders, and Ctrl-D ends.");
        }
    }

    /// Runs until there is something to tell.
    pub(crate) fn next(&mut self) -> Result<Step> {
        loop {
            let until = self.horizon();
            let end = match self.room.next(until)? {
                Event::Stopped(stop) => self.handle(stop)?,
                Event::Proceed if self.attendance == Attendance::Person => None,
                Event::Proceed => self.await_reply()?,
                Event::Keyed(_) if self.was_echoed() => None,
                event => return Ok(Step::Event(event)),
            };
            if let Some(end) = end {
                return Ok(Step::End(end));
            }
        }
    }

    /// Saves the snapshot, gives the output files their names and shows the statistics. Hands back the tapes and packs.
    pub(crate) fn finish(mut self) -> Result<impl Iterator<Item = (DeviceAddress, Medium)>> {
        let stats = self.room.stats();
        let saved = self
            .snapshot
            .map_or(Ok(()), |path| orders::save(&mut self.room, &path).map(|said| terminal::note(&said)));
        let volumes = self.room.finish()?;
        saved?;
        if self.wants_stats {
            terminal::note(&stats.to_string());
        }
        Ok(volumes.into_iter())
    }

    /// The end of the present slice, or as far as the pace allows.
    fn horizon(&mut self) -> Nanoseconds {
        let now = self.room.machine().cpu().now();
        let paced = self.pace.as_mut().map_or(Nanoseconds::MAX, |pace| pace.allowed(now, wall_clock()));
        self.slice_end.min(paced)
    }

    fn handle(&mut self, stop: Stop) -> Result<Option<End>> {
        let is_unheeded = self.attendance == Attendance::Script && self.room.unused_replies() > 0;
        match stop {
            Stop::DisabledWait(psw) => Ok(Some(End::DisabledWait(psw))),
            Stop::Limit(limit) => Ok(Some(End::Limit(limit))),
            Stop::Idle if self.attendance == Attendance::Replies || is_unheeded => Ok(Some(End::Idle)),
            Stop::Idle => self.await_input(End::Idle),
            Stop::WantsReply => self.await_input(End::WantsReply),
            _ => self.between_slices(),
        }
    }

    fn between_slices(&mut self) -> Result<Option<End>> {
        let now = self.room.machine().cpu().now();
        if now < self.slice_end {
            thread::sleep(REST);
        }
        self.slice_end = now + SLICE;
        match self.keyboard.look(self.attendance == Attendance::Person) {
            Some(input) => self.take(input, None),
            None => Ok(None),
        }
    }

    /// The reply is there as soon as the console reads, however long it takes to come. So the run does
    /// not depend on that. At the end of input the machine goes on until it has nothing else to do.
    fn await_reply(&mut self) -> Result<Option<End>> {
        while self.room.unused_replies() == 0 && self.room.machine().reading_console().is_some() {
            match self.keyboard.wait() {
                Input::End => break,
                input => {
                    if let Some(end) = self.take(input, None)? {
                        return Ok(Some(end));
                    }
                }
            }
        }
        Ok(None)
    }

    fn await_input(&mut self, otherwise: End) -> Result<Option<End>> {
        let input = self.keyboard.wait();
        self.take(input, Some(otherwise))
    }

    fn take(&mut self, input: Input, at_end: Option<End>) -> Result<Option<End>> {
        let line = match input {
            Input::Line(line) => line,
            Input::End => return Ok(at_end),
            Input::Interrupt => return Ok(Some(End::Interrupted)),
        };
        match self.enter(&line) {
            Err(error) if self.attendance == Attendance::Person => {
                terminal::error(&format!("{error:#}"));
                Ok(None)
            }
            outcome => outcome,
        }
    }

    /// A line that starts with `!` is an order, and one that starts with `!!` types a single `!`.
    fn enter(&mut self, line: &str) -> Result<Option<End>> {
        let reply = match line.strip_prefix('!').filter(|_| self.attendance != Attendance::Replies) {
            Some(order) if order.trim().eq_ignore_ascii_case("quit") => return Ok(Some(End::Quit)),
            Some(order) if !order.starts_with('!') => {
                orders::obey(order, &mut self.room)?.lines().for_each(terminal::note);
                return Ok(None);
            }
            rest => rest.unwrap_or(line),
        };
        self.room.reply(reply)?;
        self.from_input += 1;
        Ok(None)
    }

    /// Whether the reply just typed is on the terminal already, since that is where it came from.
    fn was_echoed(&mut self) -> bool {
        let was_input = self.from_input > self.room.unused_replies();
        self.from_input -= usize::from(was_input);
        was_input && io::stdin().is_terminal() && io::stdout().is_terminal()
    }
}
