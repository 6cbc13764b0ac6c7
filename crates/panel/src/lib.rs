//! The machine room in a terminal, and a debugger that steps backward.
//!
//! [`show`] takes over a [`Room`] until the user quits. A `Panel` is the state: keys and commands change
//! it, `motion` runs the machine, and `view` draws both.
#![allow(clippy::disallowed_methods, clippy::disallowed_types, reason = "a front end meets the terminal")]

mod command;
mod debugger;
mod keys;
mod motion;
mod panel;
mod paper;
mod screen;
mod view;

use std::time::Duration;

use anyhow::Result;
use s360_debug::{Explanation, Motion};
use s360_room::{End, Report, Room, RunLoop};
use s360_source::Sources;

use crate::panel::Panel;
use crate::screen::Screen;
pub use crate::screen::check_terminal;

/// How often a panel with nothing to do looks for a signal.
const SIGNAL_POLL: Duration = Duration::from_millis(250);

/// The command that has set the room up.
pub trait Owner {
    /// Takes something that has happened. The terminal is not free to show it until the panel closes.
    fn note(&mut self, report: Report);

    /// Whether the process has been asked to end.
    fn is_interrupted(&self) -> bool;
}

/// A job whose source is at hand.
pub struct PanelJob<'a> {
    /// The texts of its programs.
    pub sources: &'a Sources,
    /// Why each job of the deck that has been cancelled was.
    pub cancels: &'a mut Vec<Explanation>,
}

/// Shows the room until the user quits. Gives the reason why the machine had nothing more to do, if it had not.
///
/// The room must be reversible for the debugger to step backward, and resumable to be saved.
pub fn show(
    room: &mut Room,
    run: &mut RunLoop,
    job: Option<PanelJob>,
    owner: &mut dyn Owner,
) -> Result<Option<End>> {
    let mut screen = Screen::open()?;
    let mut panel = Panel::new(room, run, job, owner);
    panel.set_going(Motion::Running);
    let mut is_stale = true;
    while !panel.is_closing && !panel.owner.is_interrupted() {
        let next_frame = panel.advance();
        if is_stale || next_frame.is_some() {
            screen.draw(|frame| view::draw(&panel, frame))?;
        }
        is_stale = screen.listen(next_frame.unwrap_or(SIGNAL_POLL), |key| panel.press(key))?;
    }
    Ok(panel.end)
}
