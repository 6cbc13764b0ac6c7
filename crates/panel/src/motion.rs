//! Running the machine between frames, at the pace that the user has chosen.

use std::time::{Duration, Instant};

use anyhow::Result;
use s360_cpu::Nanoseconds;
use s360_host::wall_clock;
use s360_room::{Event, Pace, Stop};

use crate::panel::Panel;

const FRAME: Duration = Duration::from_millis(40);
/// How far a machine that runs flat out goes between looks at the wall clock.
const SLICE: Nanoseconds = Nanoseconds::from_millis(500);
/// The speeds that the keys step through. At the slowest, single instructions can be seen.
const PACES: [f64; 9] = [0.0001, 0.01, 0.1, 1.0, 2.0, 5.0, 10.0, 100.0, f64::INFINITY];
const USUAL_PACE: f64 = 5.0;

/// What the processor has been told to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Motion {
    Stopped,
    Running,
    /// Run one instruction.
    Instruction,
    /// Run to the start of the next statement.
    Statement,
}

/// The speed, as a multiple of the real machine's. An infinite one is flat out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Throttle {
    pub(crate) multiple: f64,
    pace: Pace,
}

impl Throttle {
    pub(crate) fn new(multiple: Option<f64>, now: Nanoseconds) -> Self {
        let multiple = multiple.unwrap_or(USUAL_PACE);
        Self { multiple, pace: Pace::new(multiple, now, wall_clock()) }
    }
}

impl Panel<'_, '_> {
    pub(crate) fn set_pace(&mut self, multiple: f64) {
        self.throttle = Throttle::new(Some(multiple), self.cpu().now());
    }

    pub(crate) fn go_faster(&mut self) {
        self.set_pace(PACES.into_iter().find(|&pace| pace > self.throttle.multiple).unwrap_or(f64::INFINITY));
    }

    pub(crate) fn go_slower(&mut self) {
        self.set_pace(PACES.into_iter().rfind(|&pace| pace < self.throttle.multiple).unwrap_or(PACES[0]));
    }

    pub(crate) fn set_going(&mut self, motion: Motion) {
        (self.motion, self.rest) = (motion, None);
        self.say("");
        self.set_pace(self.throttle.multiple);
        self.arm();
    }

    pub(crate) fn halt(&mut self, message: impl Into<String>) {
        self.motion = Motion::Stopped;
        self.say(message);
        self.follow_program();
    }

    /// Runs the machine for one frame at most. Unless it had nothing to do, gives the time to the next.
    pub(crate) fn advance(&mut self) -> Option<Duration> {
        if self.motion == Motion::Stopped || self.rest.is_some() {
            return None;
        }
        let began = Instant::now();
        if let Err(error) = self.run_frame(began) {
            self.halt("");
            self.complain(format!("{error:#}"));
        }
        self.follow_program();
        Some(FRAME.saturating_sub(began.elapsed()))
    }

    fn run_frame(&mut self, began: Instant) -> Result<()> {
        let is_paced = self.motion == Motion::Running && self.throttle.multiple.is_finite();
        let now = self.cpu().now();
        let allowed = is_paced.then(|| self.throttle.pace.allowed(now, wall_clock()));
        while self.motion != Motion::Stopped && self.rest.is_none() && began.elapsed() < FRAME {
            let until = allowed.unwrap_or(Nanoseconds::MAX).min(self.cpu().now() + SLICE);
            match self.room.next(until)? {
                Event::Stopped(Stop::TimeReached) if allowed == Some(until) => break,
                Event::Stopped(stop) => self.meet(stop),
                event => self.record(event)?,
            }
        }
        Ok(())
    }

    fn meet(&mut self, stop: Stop) {
        match stop {
            Stop::TimeReached => return,
            // A machine that was at rest already has answered a key since, and that answer stays.
            Stop::WantsReply | Stop::DisabledWait(_) if !self.message.text.is_empty() => {}
            Stop::Idle => {}
            Stop::WantsReply => self.say("The console waits for a reply. Enter gives it the keyboard."),
            Stop::DisabledWait(psw) => self.say(format!("Disabled wait, PSW {psw}.")),
            Stop::Limit(limit) => self.complain(format!("The machine has reached {limit}.")),
            _ => return self.meet_debugger(stop),
        }
        self.rest = Some(stop);
    }
}
