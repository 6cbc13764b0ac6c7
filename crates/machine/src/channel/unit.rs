//! One device with its subchannel, and the life of a command: selection, data transfer, channel end,
//! device end, and chaining to the next.

use s360_cpu::{Cpu, Nanoseconds, Storage};

use super::ccw::Ccw;
use super::program::Program;
use super::transfer::Transfer;
use crate::address::DeviceAddress;
use crate::device::{Device, Ending, Motion, NO_OPERATION, Outcome, SENSE, Selection};
use crate::host::{Host, Output, Trace};
use crate::status::{Csw, Sense, UnitStatus};

/// The least that a command takes, so that even a chain that loops lets time pass.
const SELECTION_TIME: Nanoseconds = Nanoseconds::from_micros(20);

/// The states that the Principles of Operation gives a subchannel.
#[derive(Clone, Debug, Default)]
pub(crate) enum Subchannel {
    #[default]
    Available,
    Working(Program),
    InterruptionPending(Csw),
}

/// What a device is doing, and when that ends.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Activity {
    #[default]
    Idle,
    /// The medium is on its way to the first byte.
    Approaching { until: Nanoseconds },
    /// The console's keyboard is unlocked.
    AwaitingOperator,
    /// The data has moved, and channel end is to come.
    Transferring { until: Nanoseconds, outcome: Outcome, motion: Option<Motion> },
    /// Channel end is past, and device end is to come.
    Moving { until: Nanoseconds, outcome: Outcome, holds_control_unit: bool },
}

/// How much a device has been used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Usage {
    /// The commands that it was given.
    pub commands: u64,
    /// The time that it worked.
    pub busy: Nanoseconds,
}

#[derive(Clone, Debug)]
pub(crate) struct Unit {
    pub(crate) address: DeviceAddress,
    pub(crate) device: Device,
    pub(crate) subchannel: Subchannel,
    pub(crate) activity: Activity,
    pub(crate) sense: Sense,
    /// Status that the device keeps until the channel takes it.
    pub(crate) stacked: UnitStatus,
    /// When the latest status arose, which orders the interruptions of one channel.
    pub(crate) status_time: Nanoseconds,
    /// Whether a program found the control unit busy with this device.
    pub(crate) owes_control_unit_end: bool,
    pub(crate) usage: Usage,
}

impl Unit {
    pub(crate) fn new(address: DeviceAddress, device: Device) -> Self {
        Self {
            address,
            device,
            subchannel: Subchannel::Available,
            activity: Activity::Idle,
            sense: Sense::empty(),
            stacked: UnitStatus::empty(),
            status_time: Nanoseconds::ZERO,
            owes_control_unit_end: false,
            usage: Usage::default(),
        }
    }

    /// A system reset abandons the operation and all status, but leaves the medium where it is.
    pub(crate) fn reset(&mut self) {
        *self = Self { usage: self.usage, ..Self::new(self.address, self.device.clone()) };
    }

    /// When the device next needs attention from the clock.
    pub(crate) fn due(&self) -> Option<Nanoseconds> {
        match self.activity {
            Activity::Idle | Activity::AwaitingOperator => None,
            Activity::Approaching { until }
            | Activity::Transferring { until, .. }
            | Activity::Moving { until, .. } => Some(until),
        }
    }

    pub(crate) fn is_idle(&self) -> bool {
        matches!(self.activity, Activity::Idle)
    }

    pub(crate) fn holds_control_unit(&self) -> bool {
        matches!(self.subchannel, Subchannel::Working(_))
            || matches!(self.activity, Activity::Moving { holds_control_unit: true, .. })
    }

    /// Starts a program. If its first command ends it at once, gives the status, which no interruption
    /// will repeat.
    pub(crate) fn start(&mut self, program: Program, host: &mut Host<'_>) -> Option<Csw> {
        self.device.mechanism_mut().begin_chain();
        let Some(selection) = self.select(&program, host) else {
            return Some(program.csw(UnitStatus::UNIT_CHECK));
        };
        match selection {
            Selection::Immediate(ending) if !program.chains_after(ending.outcome.status) => {
                let status = self.channel_end(ending.outcome, ending.motion, host.now);
                Some(program.csw(status))
            }
            _ => {
                self.begin(selection, host.now);
                self.status_time = host.now;
                self.subchannel = Subchannel::Working(program);
                None
            }
        }
    }

    /// Does what has fallen due.
    pub(crate) fn proceed(&mut self, cpu: &mut Cpu, host: &mut Host<'_>) {
        match self.activity {
            Activity::Idle => {}
            Activity::Approaching { .. } | Activity::AwaitingOperator => self.move_data(cpu, host),
            Activity::Transferring { outcome, motion, .. } => {
                let status = self.channel_end(outcome, motion, host.now);
                self.conclude(status, cpu.storage(), host);
            }
            Activity::Moving { outcome, .. } => {
                self.activity = Activity::Idle;
                self.sense |= outcome.sense;
                if outcome.sense.contains(Sense::INTERVENTION_REQUIRED) {
                    host.put(Output::Unloaded);
                }
                self.device_end(outcome.status | UnitStatus::DEVICE_END, cpu.storage(), host);
            }
        }
        if self.owes_control_unit_end && !self.holds_control_unit() {
            self.owes_control_unit_end = false;
            self.stack(UnitStatus::CONTROL_UNIT_END, host.now);
        }
    }

    /// Cuts the device off from the channel. It goes on to the end of its block or line.
    pub(crate) fn halt(&mut self, now: Nanoseconds) {
        if let Subchannel::Working(program) = &mut self.subchannel {
            program.halted = true;
            self.wake(now);
        }
    }

    /// Keeps an idle device busy until it says with device end that it has become ready.
    pub(crate) fn become_ready(&mut self, until: Nanoseconds) {
        self.activity = Activity::Moving { until, outcome: Outcome::NORMAL, holds_control_unit: false };
    }

    /// Ends a wait for the operator.
    pub(crate) fn wake(&mut self, now: Nanoseconds) {
        if matches!(self.activity, Activity::AwaitingOperator) {
            self.activity = Activity::Approaching { until: now + SELECTION_TIME };
        }
    }

    pub(crate) fn stack(&mut self, status: UnitStatus, now: Nanoseconds) {
        self.stacked |= status;
        self.status_time = now;
    }

    /// Offers the current command to the device, which may refuse it with a unit check.
    fn select(&mut self, program: &Program, host: &mut Host<'_>) -> Option<Selection> {
        let ccw = program.ccw;
        host.trace(Trace::Command { location: program.next - Ccw::LENGTH, ccw });
        self.usage.commands += 1;
        if ccw.command == SENSE {
            return Some(Selection::AT_ONCE);
        }
        if ccw.command != NO_OPERATION {
            self.sense = Sense::empty();
        }
        self.device.mechanism_mut().select(ccw.command, host).inspect_err(|&sense| self.sense = sense).ok()
    }

    fn begin(&mut self, selection: Selection, now: Nanoseconds) {
        match selection {
            Selection::Immediate(ending) => self.await_channel_end(ending, now),
            Selection::Transfer { after } => {
                self.activity = Activity::Approaching { until: self.work(now, after.max(SELECTION_TIME)) };
            }
            Selection::AwaitOperator => self.activity = Activity::AwaitingOperator,
        }
    }

    fn move_data(&mut self, cpu: &mut Cpu, host: &mut Host<'_>) {
        let Subchannel::Working(program) = &mut self.subchannel else {
            self.activity = Activity::Idle;
            return;
        };
        let command = program.ccw.command;
        let mut transfer = Transfer::new(program, cpu);
        let mechanism = self.device.mechanism_mut();
        let ending = if command == SENSE {
            transfer.store(&mechanism.sense_bytes(self.sense));
            Ending::NOW
        } else {
            mechanism.transfer(command, &mut transfer, host)
        };
        transfer.finish();
        self.await_channel_end(ending, host.now);
    }

    fn await_channel_end(&mut self, Ending { after, outcome, motion }: Ending, now: Nanoseconds) {
        let until = self.work(now, after.max(SELECTION_TIME));
        self.activity = Activity::Transferring { until, outcome, motion };
    }

    /// Lets the device go on by itself if it has more to do, and gives its status.
    fn channel_end(&mut self, outcome: Outcome, motion: Option<Motion>, now: Nanoseconds) -> UnitStatus {
        self.sense |= outcome.sense;
        let Some(Motion { time, outcome: later, holds_control_unit }) = motion else {
            self.activity = Activity::Idle;
            return outcome.status | UnitStatus::DONE;
        };
        let until = self.work(now, time.max(SELECTION_TIME));
        self.activity = Activity::Moving { until, outcome: later, holds_control_unit };
        outcome.status | UnitStatus::CHANNEL_END
    }

    fn device_end(&mut self, status: UnitStatus, storage: &Storage, host: &mut Host<'_>) {
        if matches!(self.subchannel, Subchannel::Working(_)) {
            // The channel kept channel end to itself in the hope of chaining.
            self.conclude(status | UnitStatus::CHANNEL_END, storage, host);
        } else {
            self.stack(status, host.now);
        }
    }

    /// Ends the program with this status, or chains if device end has come.
    fn conclude(&mut self, status: UnitStatus, storage: &Storage, host: &mut Host<'_>) {
        let Subchannel::Working(mut program) = std::mem::take(&mut self.subchannel) else { return };
        self.status_time = host.now;
        let last_status = if !program.chains_after(status) {
            Some(status)
        } else if status.contains(UnitStatus::DEVICE_END) {
            program.chain_command(status, storage);
            self.continue_chain(&program, host)
        } else {
            None
        };
        self.subchannel = match last_status {
            Some(status) => Subchannel::InterruptionPending(program.csw(status)),
            None => Subchannel::Working(program),
        };
    }

    /// Begins a chained command, or gives the status that ends the program in its place.
    fn continue_chain(&mut self, program: &Program, host: &mut Host<'_>) -> Option<UnitStatus> {
        if program.has_failed() {
            return Some(UnitStatus::empty());
        }
        let Some(selection) = self.select(program, host) else { return Some(UnitStatus::UNIT_CHECK) };
        self.begin(selection, host.now);
        None
    }

    /// Counts a spell of work, and gives its end.
    fn work(&mut self, now: Nanoseconds, time: Nanoseconds) -> Nanoseconds {
        self.usage.busy += time;
        now + time
    }
}
