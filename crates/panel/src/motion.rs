//! Running the machine between frames, at the pace that the user has chosen.

use std::time::Duration;

use anyhow::Result;
use s360_debug::Motion;
use s360_host::wall_clock;
use s360_room::{End, Report};

use crate::panel::Panel;

const FRAME: Duration = Duration::from_millis(40);
/// The speeds that the keys step through. At the slowest, single instructions can be seen.
const PACES: [f64; 9] = [0.0001, 0.01, 0.1, 1.0, 2.0, 5.0, 10.0, 100.0, f64::INFINITY];
pub(crate) const USUAL_PACE: f64 = 5.0;

impl Panel<'_, '_> {
    /// A step is never held back.
    pub(crate) fn set_pace(&mut self, multiple: f64) {
        self.speed = multiple;
        self.run.set_speed((self.debugger.motion() == Motion::Running).then_some(multiple));
    }

    pub(crate) fn go_faster(&mut self) {
        self.set_pace(PACES.into_iter().find(|&pace| pace > self.speed).unwrap_or(f64::INFINITY));
    }

    pub(crate) fn go_slower(&mut self) {
        self.set_pace(PACES.into_iter().rfind(|&pace| pace < self.speed).unwrap_or(PACES[0]));
    }

    pub(crate) fn set_going(&mut self, motion: Motion) {
        self.end = None;
        self.control().start(motion);
        self.say("");
        self.set_pace(self.speed);
    }

    pub(crate) fn halt(&mut self, message: impl Into<String>) {
        self.control().halt();
        self.say(message);
    }

    /// Runs the machine for one frame at most. Unless it had nothing to do, gives the time to the next.
    pub(crate) fn advance(&mut self) -> Option<Duration> {
        if self.debugger.motion() == Motion::Stopped || self.end.is_some() {
            return None;
        }
        let frame_end = wall_clock() + FRAME;
        if let Err(error) = self.run_frame(frame_end) {
            self.halt("");
            self.show_error(format!("{error:#}"));
        }
        self.control().follow_program();
        Some(frame_end.saturating_sub(wall_clock()))
    }

    fn run_frame(&mut self, frame_end: Duration) -> Result<()> {
        while self.debugger.motion() != Motion::Stopped && self.end.is_none() && wall_clock() < frame_end {
            match self.run.next(self.room, wall_clock())? {
                Report::AheadOfPace => break,
                Report::SliceEnded => {}
                Report::Stopped(stop) => self.meet_debugger(stop),
                Report::AwaitsInput(end) | Report::Ended(end) => self.note_end(end),
                Report::Notice(notice) => self.say(notice),
                Report::Cancelled(cancel) => self.note_cancel(*cancel),
                Report::DeckDone => self.note_deck_done(),
                report @ (Report::Typed { .. } | Report::Keyed { .. } | Report::Event(_)) => {
                    self.record(report)
                }
            }
        }
        Ok(())
    }

    fn note_end(&mut self, end: End) {
        match end {
            End::WantsReply if self.room.wants_input() => self.invite_input(),
            // A machine that was idle already has answered a key since, and that answer stays.
            End::WantsReply | End::DisabledWait(_) if !self.message.text.is_empty() => {}
            End::WantsReply => self.say("The console waits for a reply. Enter gives it the keyboard."),
            End::DisabledWait(psw) => self.say(format!("Disabled wait, PSW {psw}.")),
            End::Limit(limit) => self.show_error(format!("The machine has reached {limit}.")),
            End::Idle | End::Quit | End::Interrupted => {}
        }
        self.end = Some(end);
    }
}
