//! The replies that wait to be typed, and what to do about an idle machine. Both are part of the room, since
//! a snapshot and a replay must type the same lines at the same times.

use std::collections::VecDeque;

use s360_cpu::Nanoseconds;
use s360_machine::{DeviceAddress, Machine, State};

use crate::Stop;
use crate::terminals::Terminals;

/// How long after the last I/O the timer is still expected to bring the machine back to work.
/// A supervisor that keeps the time of day takes timer interruptions for ever.
const PATIENCE: Nanoseconds = Nanoseconds::from_millis(60 * 60 * 1000);
/// How often REQUEST is pressed for one reply before it is taken that no program will read it.
const MOST_REQUESTS: u8 = 8;

#[derive(Clone, Debug)]
pub(crate) struct ConsoleInput {
    /// The console whose REQUEST key is pressed.
    pub(crate) console: DeviceAddress,
    pub(crate) replies: VecDeque<Vec<u8>>,
    /// How often REQUEST has been pressed for the first of them.
    pub(crate) requests: u8,
    pub(crate) idle: IdlePeriod,
}

/// A stretch of time in which no device was given a command.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct IdlePeriod {
    /// The commands given before it.
    pub(crate) commands: u64,
    pub(crate) since: Nanoseconds,
    /// Whether REQUEST has been pressed during it.
    pub(crate) requested: bool,
}

/// What to do about an idle machine.
pub(crate) enum Decision {
    PressRequest,
    AwaitTimer,
    Stop(Stop),
}

impl ConsoleInput {
    pub(crate) fn at(console: DeviceAddress) -> Self {
        Self { console, replies: VecDeque::new(), requests: 0, idle: IdlePeriod::default() }
    }

    pub(crate) fn add_reply(&mut self, reply: Vec<u8>) {
        self.replies.push_back(reply);
        (self.requests, self.idle.requested) = (0, false);
    }

    /// The console that is reading and the reply for it, if there are both.
    pub(crate) fn take_reply(&mut self, machine: &Machine) -> Option<(DeviceAddress, Vec<u8>)> {
        self.replies.front()?;
        let console = machine.reading_console().filter(|&it| !Terminals::include(it, self.console))?;
        self.requests = 0;
        Some((console, self.replies.pop_front()?))
    }

    pub(crate) fn consider(&mut self, machine: &Machine) -> Decision {
        let (cpu, psw) = (machine.cpu(), machine.cpu().psw());
        let commands = machine.devices().map(|(address, _)| machine.usage(address).commands).sum();
        if commands != self.idle.commands {
            self.idle = IdlePeriod { commands, since: cpu.now(), requested: false };
        }
        if machine.state() == State::Operating && psw.is_waiting() && psw.system_mask == 0 {
            Decision::Stop(Stop::DisabledWait(psw))
        } else if machine.reading_console().is_some() {
            Decision::Stop(Stop::WantsReply)
        } else if machine.state() != State::Operating {
            Decision::Stop(Stop::Idle)
        } else if !self.replies.is_empty() && !self.idle.requested && self.requests < MOST_REQUESTS {
            (self.requests, self.idle.requested) = (self.requests + 1, true);
            Decision::PressRequest
        } else if cpu.next_timer_interruption().is_some_and(|due| due <= self.idle.since + PATIENCE) {
            Decision::AwaitTimer
        } else {
            Decision::Stop(Stop::Idle)
        }
    }
}
