//! The run loop under a command: standard input, the wall clock, and Ctrl-C.

mod keyboard;
mod lines;
mod panel;

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use anyhow::Result;
use s360_host::wall_clock;
use s360_room::{End, InputMode, Report, Room, RunLoop, orders};

use self::keyboard::{Input, Keyboard};
use crate::machine_options::MachineOptions;
use crate::terminal;

/// How long a paced machine sleeps when it is ahead of the wall clock.
const SLEEP: Duration = Duration::from_millis(20);

pub(crate) struct Session {
    pub(crate) room: Room,
    pub(crate) run: RunLoop,
    keyboard: Keyboard,
    /// The command has been told that input is awaited, and has shown all that it had.
    is_waiting: bool,
    wants_stats: bool,
    snapshot: Option<PathBuf>,
}

impl Session {
    /// `mode` is what standard input is to the machine, unless the panel takes its place.
    pub(crate) fn new(mut room: Room, mode: InputMode, options: &MachineOptions) -> Result<Self> {
        if options.panel {
            s360_panel::check_terminal()?;
        }
        let keyboard = Keyboard::new()?;
        let variables =
            std::env::vars_os().map(|pair| <[_; 2]>::from(pair).map(|it| it.to_string_lossy().into_owned()));
        room.set_environment(variables.map(Into::into).collect());
        for reply in &options.replies {
            room.reply(reply)?;
        }
        if let Some(path) = &options.trace {
            room.trace_to(path)?;
        }
        let mut run = RunLoop::new(if options.panel { InputMode::Interactive } else { mode });
        run.set_speed(options.pace);
        let (wants_stats, snapshot) = (options.stats, options.save.clone());
        Ok(Self { room, run, keyboard, is_waiting: false, wants_stats, snapshot })
    }

    /// Runs until there is something for the command to show, or an end.
    pub(crate) fn next(&mut self) -> Result<Report> {
        let is_interactive = self.run.input_mode() == InputMode::Interactive;
        loop {
            if std::mem::take(&mut self.is_waiting) {
                match self.keyboard.wait()? {
                    Input::Interrupt => return Ok(Report::Ended(End::Interrupted)),
                    input => self.take(input)?,
                }
            }
            let input = match self.run.next(&mut self.room, wall_clock())? {
                Report::AheadOfPace => {
                    thread::sleep(SLEEP);
                    self.keyboard.poll(is_interactive)?
                }
                Report::SliceEnded => self.keyboard.poll(is_interactive)?,
                report @ Report::AwaitsInput(_) => {
                    self.is_waiting = true;
                    return Ok(report);
                }
                Report::Notice(notice) => {
                    terminal::note(&notice);
                    None
                }
                Report::Keyed { was_entered: true, .. } if is_input_echoed() => None,
                report => return Ok(report),
            };
            match input {
                Some(Input::Interrupt) => return Ok(Report::Ended(End::Interrupted)),
                Some(input) => self.take(input)?,
                None => {}
            }
        }
    }

    /// Someone at a terminal is told of a line that cannot be used, and can type another.
    fn take(&mut self, input: Input) -> Result<()> {
        let Input::Line(line) = input else {
            self.run.end_input(&mut self.room);
            return Ok(());
        };
        let can_retry = self.run.input_mode() == InputMode::Interactive || io::stdin().is_terminal();
        match self.run.enter(&line, &mut self.room).map_err(anyhow::Error::from) {
            Err(error) if can_retry => terminal::error(&format!("{error:#}")),
            outcome => outcome?,
        }
        Ok(())
    }

    /// Saves the snapshot, gives the output files their names and shows the statistics. Then makes the plain
    /// files of a job that has ended well.
    pub(crate) fn finish(mut self) -> Result<()> {
        let saved = self.snapshot.map(|path| orders::save(&mut self.run, &mut self.room, &path)).transpose();
        let job = self.run.into_job();
        let can_go_on = matches!(saved, Ok(Some(_))) && job.as_ref().is_some_and(|job| !job.is_done());
        let cause = if can_go_on { "until the job is resumed" } else { "since the job did not end well" };
        for path in job.iter().flat_map(|job| job.unwritten_files()) {
            terminal::note(&format!("{} is left as it was, {cause}", path.display()));
        }
        let saved = saved.map(|said| said.inspect(|said| terminal::note(said)));
        let stats = self.room.stats();
        let volumes = self.room.finish()?;
        saved?;
        if self.wants_stats {
            terminal::note(&stats.to_string());
        }
        let mut notices = Vec::new();
        let finished = job.map_or(Ok(()), |job| job.finish(volumes, &mut notices));
        for notice in notices {
            terminal::note(&notice);
        }
        Ok(finished?)
    }
}

/// Whether a line of input is on the terminal already, where the console's copy of it would go.
fn is_input_echoed() -> bool {
    io::stdin().is_terminal() && io::stdout().is_terminal()
}
