//! Going backward. The machine is deterministic, so it returns to a checkpoint and runs forward again on
//! what the journal holds, with its output thrown away.

use s360_build::KEYBOARD;
use s360_cpu::Nanoseconds;
use s360_machine::Pause;

use super::Room;
use crate::console_input::IdlePeriod;
use crate::journal::{Journal, Undoing};
use crate::{Error, Stop, Stops};

impl Room {
    /// Whether the machine is at a moment that it has been past before.
    pub fn is_replaying(&self) -> bool {
        self.machine.cpu().now() < self.history.present || self.next_action_time().is_some()
    }

    /// Goes back to just after the instruction that was executed so many before the last. If the history
    /// does not reach that far, goes to its start and gives `false`.
    pub fn step_back(&mut self, instructions: u64) -> bool {
        let target = self.machine.cpu().instructions().checked_sub(instructions);
        let start = self.history.marks.iter().rposition(|mark| Some(mark.instructions) < target);
        let (stops, origin) = (self.stops.clone(), self.machine.cpu().now());
        self.set_stops(Stops { instruction: target, ..Stops::default() });
        self.return_to(start.unwrap_or(0));
        if start.is_some() {
            self.replay_until(origin);
        }
        self.set_stops(stops);
        Some(self.machine.cpu().instructions()) == target
    }

    /// The watch that the last instruction stored into. Its stop is at this very moment, and so not an earlier one.
    pub fn watch_just_met(&mut self) -> Option<Stop> {
        let (origin, mut watch) = (self.machine.cpu().now(), None);
        if self.stops.watches.is_empty() || !self.step_back(1) {
            return None;
        }
        loop {
            match self.replay_until(origin) {
                Stop::TimeReached => return watch,
                stop @ Stop::Watch(_) => watch = Some(stop),
                _ => {}
            }
        }
    }

    /// Goes back to the latest earlier moment at which a breakpoint, a watch or an interruption stops the
    /// machine. If there is none, goes to the start of the history.
    pub fn run_backward(&mut self) -> Option<Stop> {
        let (count, origin) = (self.stops.instruction.take(), self.machine.cpu().now());
        let earlier = self.history.marks.iter().take_while(|mark| mark.now < origin).count();
        let stop = (0..earlier).rev().find_map(|index| self.last_stop_after(index, origin));
        if stop.is_none() {
            self.return_to(0);
        }
        self.stops.instruction = count;
        stop
    }

    /// Counts the stops between one checkpoint and the next, and then replays as far as the last of them.
    fn last_stop_after(&mut self, index: usize, origin: Nanoseconds) -> Option<Stop> {
        // A channel's store at the very time of a checkpoint is reported only when the processor next runs.
        let end =
            self.history.marks.get(index + 1).map_or(origin, |next| origin.min(next.now + Nanoseconds(1)));
        self.return_to(index);
        let mut stops = 0;
        while self.replay_until(end) != Stop::TimeReached && self.machine.cpu().now() < origin {
            stops += 1;
        }
        if stops > 0 {
            self.return_to(index);
        }
        (0..stops).map(|_| self.replay_until(end)).last()
    }

    fn return_to(&mut self, index: usize) {
        if let (Some(mark), Some(journal)) = (self.history.marks.get(index), &mut self.drives.journal) {
            self.machine.return_to(&mark.checkpoint);
            journal.cursor = mark.cursor;
            self.is_idle = false;
        }
    }

    fn replay_until(&mut self, until: Nanoseconds) -> Stop {
        while self.is_replaying() {
            if let Some(stop) = self.replay(until) {
                return stop;
            }
        }
        Stop::TimeReached
    }

    /// Repeats the next action, or runs as far as that.
    pub(super) fn replay(&mut self, until: Nanoseconds) -> Option<Stop> {
        let now = self.machine.cpu().now();
        let stop = if let Some(action) =
            self.drives.journal.as_mut().and_then(|journal| journal.replay_action(now))
        {
            let repeated = self.machine.act(&action, &mut self.drives);
            debug_assert!(repeated.is_ok(), "only actions that succeed are recorded");
            None
        } else {
            let horizon = self.next_action_time().unwrap_or(self.history.present).min(until);
            self.machine.cpu_mut().stop_at_instruction(self.stops.instruction);
            let pause = self.machine.run(horizon, &mut self.drives);
            if pause == Pause::Idle {
                self.machine.idle_until(horizon, &mut self.drives);
            }
            self.stop_for(pause, until)
        };
        self.machine.take_outputs();
        stop
    }

    pub(super) fn keep_history(&mut self) {
        if let Some(journal) = &mut self.drives.journal {
            self.history.keep_up(&self.machine, journal);
        }
    }

    /// What lies between this moment and the present, if it can be undone.
    pub(super) fn undoing(&self) -> Result<Undoing, Error> {
        self.drives.journal.as_ref().map_or(Ok(Undoing::default()), Journal::undoing)
    }

    /// Makes this moment the present, since the machine is about to be led another way. What has been
    /// printed stays printed.
    pub(super) fn abandon_future(&mut self) -> Result<(), Error> {
        if !self.is_replaying() {
            return Ok(());
        }
        let Undoing { positions, replies } = self.undoing()?;
        for (drive, position) in positions {
            if let Some(tape) = self.drives.tape(drive) {
                tape.seek(position);
            }
        }
        for (console, reply) in replies.into_iter().rev() {
            if !self.is_terminal(console) {
                self.input.replies.push_front(reply);
            } else if console == KEYBOARD {
                self.terminals.lines.push_front(reply);
            }
        }
        self.input.idle = IdlePeriod::default();
        if let Some(journal) = &mut self.drives.journal {
            journal.forget_future();
        }
        let now = self.machine.cpu().now();
        let kept = self.history.marks.iter().skip(1).take_while(|mark| mark.now < now).count();
        self.history.marks.truncate(1 + kept);
        self.history.present = now;
        Ok(())
    }

    fn next_action_time(&self) -> Option<Nanoseconds> {
        self.drives.journal.as_ref()?.next_action_time()
    }
}
