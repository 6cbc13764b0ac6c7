//! The run loop behind every front end. It joins a [`Room`], the job in it and what its user types.
//!
//! It never blocks. Its caller hands in the wall clock and the lines of input, and is told when to wait.

mod report;
mod save;

use std::collections::VecDeque;
use std::path::PathBuf;
use std::time::Duration;

use s360_build::{Assignment, Job};
use s360_cpu::Nanoseconds;

pub use self::report::{End, LineKind, Report};
pub use self::save::Resumption;
use crate::job::{self, ConsoleLine, ConsoleWatch, RunningJob};
use crate::pace::Pace;
use crate::runaway::Stopwatch;
use crate::{Event, Limit, Room, Stop, orders};

/// How long the machine runs before the caller gets a turn.
const SLICE: Nanoseconds = Nanoseconds::from_millis(500);

/// What the user's input is to the machine, and when it is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputMode {
    /// Lines for the console, asked for when it reads.
    Replies,
    /// Those and [`orders`], asked for also when the machine is idle.
    Script,
    /// The same from a person, who may type at any time. The machine runs on while its console reads.
    Interactive,
}

/// Why input has been asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Wait {
    /// The console has begun to read. The machine is held, so that the run does not depend on how long the
    /// reply takes to come.
    Reply,
    /// The machine has nothing to do, and ends thus if there is no input.
    Work(End),
}

/// Runs a room, which it is lent for each call.
#[derive(Debug)]
pub struct RunLoop {
    mode: InputMode,
    job: Option<RunningJob>,
    /// The snapshot that was resumed, if it is of a run whose job it does not hold.
    lost_job: Option<PathBuf>,
    console: ConsoleWatch,
    /// What has happened and has not been told yet.
    reports: VecDeque<Report>,
    wait: Option<Wait>,
    /// The replies from [`Self::enter`] that have not been typed yet. They are the last in the room's queue.
    entered: usize,
    slice_end: Nanoseconds,
    /// A multiple of the real machine's speed.
    speed: Option<f64>,
    /// Keeps that speed, from the first turn after it was set.
    pace: Option<Pace>,
    stopwatch: Stopwatch,
}

impl RunLoop {
    /// A loop for a bare machine, which runs flat out.
    pub fn new(mode: InputMode) -> Self {
        Self {
            mode,
            job: None,
            lost_job: None,
            console: ConsoleWatch::default(),
            reports: VecDeque::new(),
            wait: None,
            entered: 0,
            slice_end: Nanoseconds::MAX,
            speed: None,
            pace: None,
            stopwatch: Stopwatch::default(),
        }
    }

    /// Puts our own system and a job in the reader and its volumes on their drives, and presses LOAD.
    pub fn start_job(
        &mut self,
        job: Job,
        assignments: &[Assignment],
        room: &mut Room,
    ) -> Result<(), job::Error> {
        let job = self.job.insert(RunningJob::start(job, assignments, room)?);
        self.reports.extend(job.take_notices().map(Report::Notice));
        Ok(())
    }

    /// What the user's input is to the machine.
    pub fn input_mode(&self) -> InputMode {
        self.mode
    }

    /// The job, unless the machine is a bare one.
    pub fn job(&self) -> Option<&RunningJob> {
        self.job.as_ref()
    }

    /// The same, to be finished.
    pub fn into_job(self) -> Option<RunningJob> {
        self.job
    }

    /// The multiple of the real machine's speed that is kept, unless the machine runs flat out.
    pub fn speed(&self) -> Option<f64> {
        self.speed
    }

    /// Keeps a speed from now on. An infinite one is flat out too.
    pub fn set_speed(&mut self, multiple: Option<f64>) {
        (self.speed, self.pace) = (multiple.filter(|multiple| multiple.is_finite()), None);
    }

    /// Runs until there is something to tell, and for no more than a slice of simulated time.
    /// `wall` is the time since any fixed moment.
    pub fn next(&mut self, room: &mut Room, wall: Duration) -> Result<Report, job::Error> {
        let worked = self.stopwatch.turn(wall);
        if self.reports.is_empty() && room.settings().limits.runaway.is_met(room.machine().cpu(), worked) {
            return Ok(Report::Ended(End::Limit(Limit::Runaway)));
        }
        let report = self.turn(room, wall)?;
        if matches!(report, Report::AwaitsInput(_) | Report::AheadOfPace | Report::Stopped(_)) {
            self.stopwatch.pause();
        }
        Ok(report)
    }

    fn turn(&mut self, room: &mut Room, wall: Duration) -> Result<Report, job::Error> {
        loop {
            if let Some(report) = self.reports.pop_front() {
                return Ok(report);
            }
            if self.wait.take() == Some(Wait::Reply) && lacks_reply(room) {
                self.wait = Some(Wait::Reply);
                return Ok(Report::AwaitsInput(End::WantsReply));
            }
            let until = self.horizon(room.machine().cpu().now(), wall);
            let report = match room.next(until)? {
                Event::Stopped(stop) => self.stopped(stop, room),
                Event::Proceed if self.mode != InputMode::Interactive => {
                    self.wait = Some(Wait::Reply);
                    continue;
                }
                Event::Written(write) => {
                    self.console.note_write(&write, room);
                    continue;
                }
                Event::Typed(line) => {
                    self.typed(line, room)?;
                    continue;
                }
                Event::Warning(text) => Report::Notice(format!("warning: {text}")),
                Event::Keyed(text) => {
                    let was_entered = self.entered > room.unused_replies();
                    self.entered -= usize::from(was_entered);
                    Report::Keyed { text, was_entered }
                }
                event => {
                    if let Some(job) = &mut self.job {
                        job.note_event(&event);
                    }
                    Report::Event(event)
                }
            };
            return Ok(report);
        }
    }

    /// Takes a line of input. Where orders are allowed, one that starts with `!` is an order, and one that
    /// starts with `!!` types a single `!`.
    pub fn enter(&mut self, line: &str, room: &mut Room) -> Result<(), job::Error> {
        match line.strip_prefix('!').filter(|_| self.mode != InputMode::Replies) {
            Some(order) if order.trim().eq_ignore_ascii_case("quit") => {
                self.reports.push_back(Report::Ended(End::Quit));
            }
            Some(order) if !order.starts_with('!') => {
                let answer = orders::obey(order, self, room)?;
                self.reports.extend(answer.lines().map(|line| Report::Notice(line.into())));
            }
            escaped if room.wants_input() => room.type_input(escaped.unwrap_or(line))?,
            escaped => {
                room.reply(escaped.unwrap_or(line))?;
                self.entered += 1;
            }
        }
        Ok(())
    }

    /// Answers [`Report::AwaitsInput`] when there is no more. The machine goes on while it has other work.
    pub fn end_input(&mut self, room: &mut Room) {
        match self.wait.take() {
            Some(Wait::Work(_)) if room.wants_input() => room.end_input(),
            Some(Wait::Work(end)) => self.reports.push_back(Report::Ended(end)),
            Some(Wait::Reply) | None => {}
        }
    }

    /// The end of the present slice, or as far as the pace allows. A debugger may have put the clock back.
    fn horizon(&mut self, now: Nanoseconds, wall: Duration) -> Nanoseconds {
        self.slice_end = self.slice_end.min(now + SLICE);
        let Some(speed) = self.speed else { return self.slice_end };
        let pace = self.pace.get_or_insert_with(|| Pace::new(speed, now, wall));
        self.slice_end.min(pace.allowed(now, wall))
    }

    fn stopped(&mut self, stop: Stop, room: &Room) -> Report {
        let is_reply_ignored = self.mode == InputMode::Script && room.unused_replies() > 0;
        match stop {
            Stop::TimeReached => {
                let now = room.machine().cpu().now();
                let report = if now < self.slice_end { Report::AheadOfPace } else { Report::SliceEnded };
                self.slice_end = now + SLICE;
                report
            }
            Stop::DisabledWait(psw) => Report::Ended(End::DisabledWait(psw)),
            Stop::Limit(limit) => Report::Ended(End::Limit(limit)),
            Stop::Idle if self.mode == InputMode::Replies || is_reply_ignored => Report::Ended(End::Idle),
            Stop::Idle => self.await_work(End::Idle),
            Stop::WantsReply => self.await_work(End::WantsReply),
            Stop::InstructionCount | Stop::Breakpoint | Stop::Watch(_) | Stop::Interruption(_) => {
                Report::Stopped(stop)
            }
        }
    }

    fn await_work(&mut self, otherwise: End) -> Report {
        self.wait = Some(Wait::Work(otherwise));
        Report::AwaitsInput(otherwise)
    }

    /// Does what the system's part of a line calls for, and reports the line.
    fn typed(&mut self, text: String, room: &mut Room) -> Result<(), job::Error> {
        let sorted = self.console.sort(&text);
        if let Some(name) = sorted.job_started(room) {
            room.begin_job_printouts(name)?;
        }
        let ConsoleLine { program, system, message, .. } = sorted;
        let Some(job) = &mut self.job else {
            self.check_served(message.as_deref().unwrap_or_default())?;
            self.reports.push_back(Report::Typed { text, kind: LineKind::Plain });
            return Ok(());
        };
        let was_done = job.is_done();
        if let Some(message) = message {
            let cancel = job.attend(&message, room)?;
            self.reports.extend(cancel.map(|cancel| Report::Cancelled(Box::new(cancel))));
        }
        if program.is_none() && job.message_kind().is_none() {
            room.discount_line();
        }
        let line = |text: &str, kind| Report::Typed { text: text.into(), kind };
        self.reports.extend(program.map(|text| line(text, LineKind::Plain)));
        self.reports.extend(system.zip(job.message_kind()).map(|(text, kind)| line(text, kind)));
        self.reports.extend(job.take_notices().map(Report::Notice));
        if job.is_done() && !was_done {
            self.reports.push_back(Report::DeckDone);
        }
        Ok(())
    }
}

fn lacks_reply(room: &Room) -> bool {
    room.unused_replies() == 0 && room.machine().reading_console().is_some()
}
