//! The processor and the channels on one clock.

use s360_cpu::{Address, Cpu, Exit, Interruption, IoInstruction, IoOperation, Nanoseconds, Psw};

use crate::address::DeviceAddress;
use crate::channel::Channels;
use crate::channel::instructions::Answer;
use crate::channel::unit::{Subchannel, Unit, Usage};
use crate::device::Device;
use crate::host::{Host, Outbox, Output, Trace, Volumes};
use crate::status::Csw;

const CSW: Address = Address::new(64);
const CSW_STATUS: std::ops::Range<usize> = 4..6;
/// Initial program loading leaves the device's address in the PSW that it is about to load.
const LOAD_DEVICE: Address = Address::new(2);
/// How long a program may poll with no I/O under way before the machine is called idle.
const POLLING_TIME: Nanoseconds = Nanoseconds::from_millis(1000);

/// What the processor is doing, as the lights on its panel show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// Stopped since a system reset, or since a load that failed.
    Reset,
    /// Reading an initial program from this device.
    Loading(DeviceAddress),
    /// Running or waiting.
    Operating,
}

/// Why [`Machine::run`] came back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pause {
    /// The clock has reached the time that was asked for.
    TimeReached,
    /// There is something to take with [`Machine::take_outputs`].
    Output,
    /// No I/O is under way, and the processor is stopped, waits, or only asks the same device the same
    /// question. Nothing but the timer or the operator will change that.
    Idle,
    /// The processor has executed the number of instructions at which it was told to stop.
    InstructionCount,
    /// The next instruction is at a breakpoint.
    Breakpoint,
    /// Watched storage has been stored into.
    Watch(Address),
    /// An interruption of a watched class has just been taken.
    Interruption(Interruption),
}

/// A System/360: a processor, its channels and their devices.
///
/// What it does depends only on its state, on what its [`Volumes`] answer, and on the simulated time
/// of each [`Action`](crate::Action). How a run is cut into calls makes no difference.
pub struct Machine {
    pub(crate) cpu: Cpu,
    pub(crate) channels: Channels,
    pub(crate) state: State,
    /// When the processor last did more with a device than ask it the same question, or was called idle for that.
    pub(crate) polling_since: Nanoseconds,
    pub(crate) outbox: Outbox,
}

/// Two devices cannot share an address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is already a device at {0}")]
pub struct AddressTaken(pub DeviceAddress);

impl Machine {
    /// A stopped machine with no devices.
    pub fn new(cpu: Cpu) -> Self {
        Self {
            polling_since: cpu.now(),
            cpu,
            channels: Channels::default(),
            state: State::Reset,
            outbox: Outbox::default(),
        }
    }

    /// Cables a device to its channel.
    pub fn install(&mut self, address: DeviceAddress, device: Device) -> Result<(), AddressTaken> {
        self.channels.install(Unit::new(address, device)).then_some(()).ok_or(AddressTaken(address))
    }

    /// The processor, with its storage and the clock.
    pub fn cpu(&self) -> &Cpu {
        &self.cpu
    }

    /// The processor, for setting breakpoints and altering storage.
    pub fn cpu_mut(&mut self) -> &mut Cpu {
        &mut self.cpu
    }

    /// Whether the processor is stopped, loading or operating.
    pub fn state(&self) -> State {
        self.state
    }

    /// The device at an address.
    pub fn device(&self, address: DeviceAddress) -> Option<&Device> {
        self.channels.unit(address).map(|unit| &unit.device)
    }

    /// Every device, in order of address.
    pub fn devices(&self) -> impl Iterator<Item = (DeviceAddress, &Device)> {
        self.channels.units.iter().map(|unit| (unit.address, &unit.device))
    }

    /// How much a device has been used, counting the whole of any work under way.
    pub fn usage(&self, address: DeviceAddress) -> Usage {
        self.channels.unit(address).map(|unit| unit.usage).unwrap_or_default()
    }

    /// Whether a device is in the middle of a command.
    pub fn is_busy(&self, address: DeviceAddress) -> bool {
        self.channels.unit(address).is_some_and(|unit| !unit.is_idle())
    }

    /// When a device will next do something, if any I/O is under way.
    pub fn next_event(&self) -> Option<Nanoseconds> {
        self.channels.next_event().map(|(due, _)| due)
    }

    /// Chooses whether the channels report what they do, as [`Output::Trace`].
    pub fn set_tracing(&mut self, tracing: bool) {
        self.outbox.tracing = tracing;
    }

    /// What the devices have put out since the last call, in order.
    pub fn take_outputs(&mut self) -> Vec<(DeviceAddress, Output)> {
        std::mem::take(&mut self.outbox.outputs)
    }

    /// Runs until the clock reaches `until`, or until there is something to report.
    pub fn run(&mut self, until: Nanoseconds, volumes: &mut dyn Volumes) -> Pause {
        loop {
            if !self.outbox.outputs.is_empty() {
                return Pause::Output;
            }
            if self.cpu.now() >= until {
                return Pause::TimeReached;
            }
            let pause = self.run_processor(until, volumes);
            self.catch_up(volumes);
            if let Some(pause) = pause {
                return pause;
            }
        }
    }

    /// Lets the clock of an idle machine run on to `until`, or to the timer's interruption if sooner.
    pub fn idle_until(&mut self, until: Nanoseconds, volumes: &mut dyn Volumes) {
        if self.state != State::Operating || self.cpu.psw().is_waiting() {
            self.pass_time(self.next_event().map_or(until, |due| due.min(until)));
            self.catch_up(volumes);
        }
    }

    /// Runs as far as the next event at most.
    fn run_processor(&mut self, until: Nanoseconds, volumes: &mut dyn Volumes) -> Option<Pause> {
        let event = self.next_event();
        let horizon = event.map_or(until, |due| due.min(until));
        self.cpu.set_io_requests(self.channels.pending_mask());
        let exit = if self.state == State::Operating { self.cpu.run(horizon) } else { Exit::Wait };
        match exit {
            Exit::TimeReached => {}
            Exit::Wait if event.is_none() => return Some(Pause::Idle),
            Exit::Wait => self.pass_time(horizon),
            Exit::Io(instruction) => {
                let answer = self.execute(instruction, volumes);
                let is_test = matches!(instruction.operation, IoOperation::Test | IoOperation::TestChannel);
                if is_test && answer.would_repeat() {
                    return self.skip_polling(until);
                }
                self.polling_since = self.cpu.now();
            }
            Exit::IoInterruption => self.interrupt(),
            Exit::InstructionCount => return Some(Pause::InstructionCount),
            Exit::Breakpoint => return Some(Pause::Breakpoint),
            Exit::Watch(address) => return Some(Pause::Watch(address)),
            Exit::Interruption(class) => return Some(Pause::Interruption(class)),
        }
        None
    }

    /// A waiting processor is woken by its timer. A stopped one is not, whatever its PSW allows.
    fn pass_time(&mut self, until: Nanoseconds) {
        let psw = self.cpu.psw();
        if self.state != State::Operating {
            self.cpu.set_psw(Psw { system_mask: 0, ..psw });
        }
        self.cpu.idle_until(until);
        self.cpu.set_psw(psw);
    }

    /// Carries out every event that the clock has passed, each as of its own time.
    fn catch_up(&mut self, volumes: &mut dyn Volumes) {
        while let Some((due, index)) = self.channels.next_event().filter(|&(due, _)| due <= self.cpu.now()) {
            let unit = &mut self.channels.units[index];
            let mut host = Host { device: unit.address, now: due, volumes, outbox: &mut self.outbox };
            unit.proceed(&mut self.cpu, &mut host);
        }
        if let State::Loading(address) = self.state {
            self.watch_load(address);
        }
    }

    fn execute(&mut self, instruction: IoInstruction, volumes: &mut dyn Volumes) -> Answer {
        self.catch_up(volumes);
        let (device, now) = (DeviceAddress::new(instruction.address), self.cpu.now());
        let mut host = Host { device, now, volumes, outbox: &mut self.outbox };
        let answer = match instruction.operation {
            IoOperation::Start => self.channels.start_io(self.cpu.storage(), &mut host),
            IoOperation::Test => self.channels.test_io(device),
            IoOperation::Halt => self.channels.halt_io(device, now),
            IoOperation::TestChannel => self.channels.test_channel(device),
        };
        host.trace(Trace::Instruction(answer));
        match answer {
            Answer::Csw(csw) => self.store(CSW, &csw.to_bytes()),
            Answer::Status(csw) => self.store(CSW + CSW_STATUS.start as u32, &csw.to_bytes()[CSW_STATUS]),
            _ => {}
        }
        self.cpu.set_condition_code(answer.condition_code());
        answer
    }

    /// A program that asks the same question until the answer changes need not be run lap by lap.
    fn skip_polling(&mut self, until: Nanoseconds) -> Option<Pause> {
        let (now, event) = (self.cpu.now(), self.next_event());
        let deadline = event.unwrap_or(self.polling_since + POLLING_TIME);
        self.cpu.set_io_requests(self.channels.pending_mask());
        if now < deadline {
            self.cpu.skip_polling(deadline.min(until));
            return None;
        }
        self.polling_since = now;
        self.cpu.is_polling().then_some(Pause::Idle)
    }

    fn interrupt(&mut self) {
        if let Some((device, csw)) = self.channels.take_interruption(self.cpu.psw().system_mask) {
            self.outbox.trace(device, Trace::Interruption(csw));
            self.store(CSW, &csw.to_bytes());
            self.cpu.take_io_interruption(device.bits());
        }
    }

    /// Ends the reading of an initial program once the device has come to rest.
    fn watch_load(&mut self, device: DeviceAddress) {
        let Some(unit) = self.channels.unit_mut(device).filter(|unit| unit.is_idle()) else { return };
        let Subchannel::InterruptionPending(csw) = std::mem::take(&mut unit.subchannel) else { return };
        let unit_status = csw.unit | std::mem::take(&mut unit.stacked);
        self.end_load(device, Csw { unit: unit_status, ..csw });
    }

    pub(crate) fn end_load(&mut self, device: DeviceAddress, csw: Csw) {
        if csw.reports_trouble() {
            self.state = State::Reset;
            self.outbox.outputs.push((device, Output::LoadFailed(csw)));
        } else {
            self.store(LOAD_DEVICE, &device.bits().to_be_bytes());
            self.cpu.load_initial_psw();
            self.state = State::Operating;
        }
    }

    /// Stores at one of the fixed locations, which every size of storage has.
    fn store(&mut self, address: Address, bytes: &[u8]) {
        let stored = self.cpu.store(0, address, bytes);
        debug_assert!(stored.is_ok());
    }
}
