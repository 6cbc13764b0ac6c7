//! The outer loop. Between bursts of instructions it attends to everything that the inner loop does not
//! look at: interruptions, the wait state, the timer, stores into code, and the debugger's stops.

use super::{Cpu, External};
use crate::processor::Event;
use crate::thread::{self, LONGEST_BURST};
use crate::timing::{Cost, Fuel};
use crate::{Address, Interruption, IoInstruction, Nanoseconds, Psw};

/// Why the processor has stopped. It goes on from there when it is run again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// The clock has reached or just passed the time asked for.
    TimeReached,
    /// The PSW is in the wait state, and no interruption that it allows is pending. See [`Cpu::idle_until`].
    Wait,
    /// The channel is to carry out this instruction and call [`Cpu::set_condition_code`].
    Io(IoInstruction),
    /// A requesting channel may now call [`Cpu::take_io_interruption`].
    IoInterruption,
    /// The count given to [`Cpu::stop_at_instruction`] has been reached.
    InstructionCount,
    /// The next instruction is at a breakpoint.
    Breakpoint,
    /// This watched byte has been stored into, whether or not it changed.
    Watch(Address),
    /// An interruption named in [`Cpu::stop_at_interruptions`] has just been taken.
    Interruption(Interruption),
}

impl Cpu {
    /// Runs until there is something to report. An instruction starts only while the clock is before `until`.
    ///
    /// How a run is cut into calls, or into [steps](Self::step), makes no difference to its state or time.
    pub fn run(&mut self, until: Nanoseconds) -> Exit {
        loop {
            let exit = if let Some(exit) = self.stops.take_report() {
                Some(exit)
            } else if self.instructions >= self.stops.instruction_count {
                Some(Exit::InstructionCount)
            } else if self.now >= until {
                Some(Exit::TimeReached)
            } else if self.processor.can_execute() {
                self.execute_some(until)
            } else {
                self.take_pending_interruption()
            };
            if let Some(exit) = exit {
                return exit;
            }
        }
    }

    /// Executes one instruction, after any external interruption that is due. Breakpoints and the stop at
    /// an instruction count do not hold it back.
    pub fn step(&mut self) -> Option<Exit> {
        loop {
            if let Some(exit) = self.stops.take_report() {
                return Some(exit);
            }
            if self.processor.can_execute() {
                return self.execute_singly().or_else(|| self.stops.take_report());
            }
            if let Some(exit) = self.take_pending_interruption() {
                return Some(exit);
            }
        }
    }

    /// An external interruption is taken before one from a channel.
    fn take_pending_interruption(&mut self) -> Option<Exit> {
        match self.processor.allowed_requests() {
            0 => Some(Exit::Wait),
            requests if requests & Psw::EXTERNAL == 0 => Some(Exit::IoInterruption),
            _ => {
                let sources = self.external_requests;
                self.set_external_requests(External::empty());
                self.interrupt(Interruption::External, sources.bits().into(), 0);
                None
            }
        }
    }

    /// Executes at least one instruction, unless it is at a breakpoint.
    #[inline(always)]
    fn execute_some(&mut self, until: Nanoseconds) -> Option<Exit> {
        let address = self.processor.psw.address;
        if self.profile.is_none() && self.find_decoded(address) {
            self.skip_spinning(until);
            let fuel = self.allowance(until);
            let left = thread::run(&mut self.processor, &self.code, fuel);
            self.finish(left.used_since(fuel))
        } else if self.stops.breaks_at(address, self.instructions) {
            Some(Exit::Breakpoint)
        } else {
            self.execute_singly()
        }
    }

    #[inline(always)]
    fn find_decoded(&mut self, address: Address) -> bool {
        self.code.is_decoded(address) || {
            self.code.decode(&mut self.processor, address, &self.stops.breakpoints);
            self.code.is_decoded(address)
        }
    }

    /// Fuel that runs out by `until` and the timer's next tick, and that the shortest instructions could
    /// not stretch past the instruction count at which to stop.
    #[inline(always)]
    fn allowance(&self, until: Nanoseconds) -> Fuel {
        let instructions = (self.stops.instruction_count - self.instructions).min(LONGEST_BURST);
        Fuel::new((until.min(self.next_tick) - self.now).min(self.processor.timings.shortest * instructions))
    }

    fn execute_singly(&mut self) -> Option<Exit> {
        let (address, key, before) = (self.processor.psw.address, self.processor.psw.key, self.now);
        let cost = self.processor.step();
        let exit = self.finish(cost);
        if let Some(profile) = &mut self.profile {
            profile.record(address, key, self.now - before);
        }
        exit
    }

    /// Accounts for instructions just executed, and does what the last of them left to be done.
    #[inline(always)]
    fn finish(&mut self, cost: Cost) -> Option<Exit> {
        self.follow_up_store();
        self.instructions += cost.instructions();
        self.elapse(cost.time());
        match self.processor.event.take()? {
            Event::Program { exception, length_code } => {
                self.interrupt(Interruption::Program, exception.code(), length_code);
            }
            Event::SupervisorCall { number, length_code } => {
                self.interrupt(Interruption::SupervisorCall, number.into(), length_code);
            }
            Event::Io(instruction) => return Some(Exit::Io(instruction)),
        }
        None
    }
}
