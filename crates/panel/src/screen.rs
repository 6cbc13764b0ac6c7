//! The terminal, taken over and given back on every way out.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::mem::ManuallyDrop;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use crossterm::cursor::Show;
use crossterm::event::{self, Event, KeyEvent, KeyEventKind};
use crossterm::execute;
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode};
use ratatui::backend::CrosstermBackend;
use ratatui::style::Color;
use ratatui::{Frame, Terminal};

const FAILURE: &str = "cannot use the terminal";
const TYPE_AHEAD: usize = 256;

type Backend = CrosstermBackend<BufWriter<Box<dyn Write>>>;

pub(crate) struct Screen {
    /// Dropping it would show the cursor, and panic if the terminal has gone.
    terminal: ManuallyDrop<Terminal<Backend>>,
    input: Receiver<io::Result<Event>>,
    has_colour: bool,
}

/// Fails unless there is a terminal for the panel.
pub fn check_terminal() -> Result<()> {
    let can_draw = io::stdout().is_terminal() || io::stderr().is_terminal();
    ensure!(can_draw && io::stdin().is_terminal(), "the panel needs a terminal for its screen and its keys");
    Ok(())
}

/// Standard output may be a file that takes the printout.
fn output() -> Box<dyn Write> {
    if io::stdout().is_terminal() { Box::new(io::stdout()) } else { Box::new(io::stderr()) }
}

/// Nothing more can be done for a terminal that refuses this.
fn restore() {
    let _ = execute!(output(), LeaveAlternateScreen, Show);
    let _ = disable_raw_mode();
}

impl Screen {
    pub(crate) fn open() -> Result<Self> {
        check_terminal()?;
        let report_panic = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report_panic(panic);
        }));
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 16, output()));
        let has_colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let screen = Self {
            terminal: ManuallyDrop::new(Terminal::new(backend).context(FAILURE)?),
            input: input().context("cannot start a thread to read the keys")?,
            has_colour,
        };
        enable_raw_mode().and_then(|()| execute!(output(), EnterAlternateScreen)).context(FAILURE)?;
        Ok(screen)
    }

    pub(crate) fn draw(&mut self, paint: impl FnOnce(&mut Frame)) -> Result<()> {
        let drawn = self.terminal.draw(|frame| {
            paint(frame);
            if !self.has_colour {
                for cell in &mut frame.buffer_mut().content {
                    cell.set_fg(Color::Reset).set_bg(Color::Reset);
                }
            }
        });
        drawn.map(drop).context(FAILURE)
    }

    /// Waits so long for a key or a change of size, and takes all that have come. Tells whether any had.
    pub(crate) fn listen(&mut self, wait: Duration, mut press: impl FnMut(KeyEvent)) -> Result<bool> {
        ensure!(io::stdin().is_terminal(), "the terminal has gone");
        let Ok(first) = self.input.recv_timeout(wait) else { return Ok(false) };
        for input in [first].into_iter().chain(self.input.try_iter()) {
            match input.context(FAILURE)? {
                Event::Key(key) if key.kind != KeyEventKind::Release => press(key),
                _ => {}
            }
        }
        Ok(true)
    }
}

/// Reads the terminal on a thread of its own, since a read never returns once the terminal has hung up.
fn input() -> io::Result<Receiver<io::Result<Event>>> {
    let (sender, receiver) = mpsc::sync_channel(TYPE_AHEAD);
    thread::Builder::new().spawn(move || while sender.send(event::read()).is_ok() {})?;
    Ok(receiver)
}

impl Drop for Screen {
    fn drop(&mut self) {
        restore();
    }
}
