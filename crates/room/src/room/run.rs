//! Running the machine from one event to the next.

use s360_build::PRINTER;
use s360_cpu::Nanoseconds;
use s360_machine::{Action, Csw, Device, DeviceAddress, Output, Pause, State, UnitStatus};

use super::Room;
use crate::console_input::Decision;
use crate::history::History;
use crate::trace::{Before, Tracer};
use crate::{Error, Event, Stop};

impl Room {
    /// Runs until something happens, or at most until the clock reaches `until`. How a run is cut into
    /// calls makes no difference to it.
    pub fn next(&mut self, until: Nanoseconds) -> Result<Event, Error> {
        loop {
            if let Some(event) = self.events.pop_front() {
                return Ok(event);
            }
            let stop = if self.is_replaying() { self.replay(until) } else { self.advance(until)? };
            self.events.extend(stop.map(Event::Stopped));
        }
    }

    /// Lets the clock of a machine that has nothing to do run on, as it does while a real one waits for
    /// its operator. It does so only after [`Stop::Idle`], [`Stop::WantsReply`] or [`Stop::DisabledWait`].
    pub fn idle_until(&mut self, until: Nanoseconds) {
        if self.is_idle {
            self.machine.idle_until(until, &mut self.drives);
            self.keep_history();
        }
    }

    fn advance(&mut self, until: Nanoseconds) -> Result<Option<Stop>, Error> {
        if let Some(limit) = self.settings.limits.reached(self.machine.cpu(), self.lines) {
            return Ok(Some(Stop::Limit(limit)));
        }
        if let Some((console, line)) = self.input.take_reply(&self.machine) {
            self.events.push_back(Event::Keyed(self.legible(&line)));
            return self.act(Action::Type(console, line)).map(|()| None);
        }
        self.keep_history();
        let horizon = self.settings.limits.time.map_or(until, |limit| limit.min(until));
        let stride = if self.settings.reversible { History::STRIDE } else { Nanoseconds::MAX };
        let pause = self.run_machine(horizon.min(self.machine.cpu().now() + stride));
        self.is_idle = false;
        self.keep_history();
        self.collect_outputs()?;
        match pause? {
            Pause::Idle => self.attend(horizon),
            pause => Ok(self.stop_for(pause, until)),
        }
    }

    /// The stop that the room's user asked for, if this pause is one.
    pub(super) fn stop_for(&self, pause: Pause, until: Nanoseconds) -> Option<Stop> {
        let cpu = self.machine.cpu();
        match pause {
            Pause::Output | Pause::Idle => None,
            Pause::TimeReached => (cpu.now() >= until).then_some(Stop::TimeReached),
            Pause::InstructionCount => self
                .stops
                .instruction
                .filter(|&count| cpu.instructions() >= count)
                .map(|_| Stop::InstructionCount),
            Pause::Breakpoint => Some(Stop::Breakpoint),
            Pause::Watch(address) => Some(Stop::Watch(address)),
            Pause::Interruption(class) => {
                self.stops.interruptions.contains(&class).then_some(Stop::Interruption(class))
            }
        }
    }

    /// Under a trace the machine pauses after each instruction and interruption, and when a load ends.
    fn run_machine(&mut self, mut until: Nanoseconds) -> Result<Pause, Error> {
        let step = self.tracer.as_ref().map(|_| self.machine.cpu().instructions() + 1);
        let count =
            [step, self.stops.instruction, self.settings.limits.instructions].into_iter().flatten().min();
        self.machine.cpu_mut().stop_at_instruction(count);
        let Some(tracer) = &mut self.tracer else { return Ok(self.machine.run(until, &mut self.drives)) };
        if self.machine.state() != State::Operating {
            until = self.machine.next_event().map_or(until, |due| due.min(until));
        }
        let before = Before::of(self.machine.cpu());
        let pause = self.machine.run(until, &mut self.drives);
        tracer.instruction(&before, self.machine.cpu())?;
        if let Pause::Interruption(class) = pause {
            tracer.interruption(class, self.machine.cpu())?;
        }
        Ok(pause)
    }

    pub(super) fn watch_interruptions(&mut self) {
        let classes =
            if self.tracer.is_some() { &Tracer::INTERRUPTIONS[..] } else { &self.stops.interruptions };
        self.machine.cpu_mut().stop_at_interruptions(classes);
    }

    fn attend(&mut self, until: Nanoseconds) -> Result<Option<Stop>, Error> {
        if self.attend_terminal()? {
            return Ok(None);
        }
        self.is_idle = true;
        match self.input.consider(&self.machine) {
            Decision::PressRequest => self.request()?,
            Decision::AwaitTimer => self.idle_until(until),
            Decision::Stop(stop) => {
                let unfinished = |(_, device): (_, &Device)| matches!(device, Device::Console(console) if !console.unfinished_line().is_empty());
                if self.machine.devices().any(unfinished) {
                    self.act(Action::ReturnCarriers)?;
                }
                return Ok(Some(stop));
            }
        }
        Ok(None)
    }

    /// Writes what the devices have put out to their files, and makes events of it.
    pub(super) fn collect_outputs(&mut self) -> Result<(), Error> {
        for (device, output) in self.machine.take_outputs() {
            if self.is_terminal(device) && !matches!(output, Output::Trace(_)) {
                self.terminals.note(device, output);
                continue;
            }
            if device == PRINTER && matches!(output, Output::Printed(_)) {
                self.terminals.told.clear();
            }
            self.lines +=
                u64::from(matches!(output, Output::Printed(_) | Output::Punched(_) | Output::Typed(_)));
            if let Some(outlet) = self.outlets.get_mut(&device) {
                outlet.put(self.machine.cpu().now(), &output)?;
            }
            let event = self.event_for(device, output)?;
            self.events.extend(event);
        }
        Ok(())
    }

    /// Takes a line that is shown to nobody off the count of output.
    pub(crate) fn discount_line(&mut self) {
        self.lines = self.lines.saturating_sub(1);
    }

    fn event_for(&mut self, device: DeviceAddress, output: Output) -> Result<Option<Event>, Error> {
        Ok(match output {
            Output::Printed(line) => Some(Event::Printed(device, line)),
            Output::Fed(feed) => Some(Event::Fed(device, feed)),
            Output::Punched(card) => Some(Event::Punched(device, card)),
            Output::Written(write) => Some(Event::Written(write)),
            Output::Typed(line) => Some(Event::Typed(self.legible(&line))),
            Output::Proceed => self.input.replies.is_empty().then_some(Event::Proceed),
            Output::Unloaded => Some(Event::Unloaded(device)),
            Output::BlankTape => {
                let torn = self.drives.tape(device).and_then(|tape| tape.torn_end());
                self.events.extend(torn.map(|warning| Event::Warning(warning.to_string())));
                Some(Event::BlankTape(device))
            }
            Output::Fault => return self.drives.fault.take().map_or(Ok(None), |fault| Err(fault.into())),
            Output::LoadFailed(csw) => return Err(self.load_failure(device, csw)),
            Output::Trace(step) => {
                let now = self.machine.cpu().now();
                self.tracer.as_mut().map_or(Ok(()), |tracer| tracer.channel(now, device, step))?;
                None
            }
        })
    }

    pub(crate) fn legible(&self, line: &[u8]) -> String {
        self.settings.code_page.printable(line, ' ').trim_end().to_owned()
    }

    fn load_failure(&self, device: DeviceAddress, csw: Csw) -> Error {
        let is_first_record = csw.command_address == 8;
        let cause = match self.machine.device(device) {
            Some(Device::Punch(_) | Device::Printer(_) | Device::Console(_)) => "it cannot read a program",
            Some(Device::Reader(reader)) if reader.hopper().is_empty() && !csw.unit.is_empty() => {
                "the reader ran out of cards"
            }
            Some(unit) if !unit.is_ready() && !csw.unit.is_empty() => "nothing is mounted on it",
            _ if is_first_record
                && csw.unit.intersects(UnitStatus::UNIT_CHECK | UnitStatus::UNIT_EXCEPTION) =>
            {
                "there is no first record to read"
            }
            _ => "what it holds does not begin with a program that loads itself",
        };
        Error::LoadFailed { device, cause, csw }
    }
}
