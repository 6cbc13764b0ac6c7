//! Lines from standard input, and Ctrl-C, without blocking the machine.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};

use super::lines::Lines;

/// How often a wait for a line looks for Ctrl-C.
const POLL_INTERVAL: Duration = Duration::from_millis(100);
/// The exit status after a second Ctrl-C, which does not wait for the files to be finished.
const FORCED_EXIT: i32 = crate::status::Status::Interrupted.code() as i32;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Whether Ctrl-C has been pressed, or a signal to end has come.
pub(super) fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

pub(super) enum Input {
    Line(String),
    End,
    Interrupt,
}

pub(super) struct Keyboard {
    /// Standard input is left alone until a line is wanted.
    lines: Option<Receiver<io::Result<String>>>,
}

impl Keyboard {
    pub(super) fn new() -> Result<Self> {
        let note_interrupt = || {
            if INTERRUPTED.swap(true, Ordering::Relaxed) {
                std::process::exit(FORCED_EXIT);
            }
        };
        crate::interrupt::catch(note_interrupt)?;
        Ok(Self { lines: None })
    }

    /// Ctrl-C, or else a line that has been typed already, if lines are wanted.
    pub(super) fn poll(&mut self, wants_line: bool) -> Result<Option<Input>> {
        if is_interrupted() {
            return Ok(Some(Input::Interrupt));
        }
        if wants_line { self.lines()?.try_recv().ok().map(input).transpose() } else { Ok(None) }
    }

    pub(super) fn wait(&mut self) -> Result<Input> {
        while !is_interrupted() {
            match self.lines()?.recv_timeout(POLL_INTERVAL) {
                Ok(line) => return input(line),
                Err(RecvTimeoutError::Disconnected) => return Ok(Input::End),
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
        Ok(Input::Interrupt)
    }

    fn lines(&mut self) -> Result<&Receiver<io::Result<String>>> {
        let lines = self.lines.take().map_or_else(start_reading, Ok)?;
        Ok(self.lines.insert(lines))
    }
}

fn start_reading() -> Result<Receiver<io::Result<String>>> {
    let (sender, receiver) = mpsc::sync_channel(0);
    thread::Builder::new()
        .spawn(move || Lines::new(io::stdin().lock()).try_for_each(|line| sender.send(line)))
        .context("cannot start a thread to read standard input")?;
    Ok(receiver)
}

fn input(line: io::Result<String>) -> Result<Input> {
    line.map(Input::Line).context("cannot use standard input")
}
