//! What an operator can do to the machine.

use std::sync::Arc;

use s360_codes::Card;
use s360_cpu::{Address, Nanoseconds, Psw};

use crate::address::DeviceAddress;
use crate::channel::program::Program;
use crate::channel::unit::{Activity, Unit};
use crate::device::disk::{DiskDrive, DiskPack};
use crate::device::reader::Reader;
use crate::device::tape::{Reel, TapeDrive};
use crate::device::{Device, DeviceType};
use crate::host::{Host, Output, Volumes};
use crate::machine::{Machine, State};
use crate::status::UnitStatus;

/// From the mounting of a volume until its drive is ready.
const LOADING_TIME: Nanoseconds = Nanoseconds::from_millis(1000);

/// Something done by hand. A run is repeated exactly by repeating its actions at their simulated times.
#[derive(Clone, Debug)]
pub enum Action {
    /// The LOAD key: a system reset, then an initial program load from a device.
    Load(DeviceAddress),
    /// The SYSTEM RESET key.
    Reset,
    /// The START key, after a system reset: the processor goes on from its PSW.
    Start,
    /// The INTERRUPT key.
    Interrupt,
    /// A console's REQUEST key.
    Request(DeviceAddress),
    /// Types a line at a console that is reading, and ends the block.
    Type(DeviceAddress, Vec<u8>),
    /// Puts cards behind any in a reader's hopper, and presses START.
    AddCards {
        /// The reader.
        reader: DeviceAddress,
        /// The cards.
        cards: Arc<[Card]>,
        /// Whether to press END OF FILE too.
        end_of_file: bool,
    },
    /// Readies a tape drive with a reel, at its load point.
    MountReel(DeviceAddress, Reel),
    /// Readies a disk drive with a pack.
    MountPack(DeviceAddress, DiskPack),
    /// Takes the reel, the pack or the unread cards off a device.
    Unload(DeviceAddress),
    /// Returns the carrier of each console that has stopped in the middle of a line.
    ReturnCarriers,
    /// Alters storage from the panel, whatever its keys.
    Store(Address, Vec<u8>),
    /// Alters a general register.
    SetRegister(u8, u32),
    /// Alters a floating-point register.
    SetFloatRegister(u8, u64),
    /// Alters the PSW.
    SetPsw(Psw),
}

/// Why an action could not be done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    /// Nothing is installed at the address.
    #[error("there is no device at {0}")]
    NoDevice(DeviceAddress),
    /// The action is for another kind of device.
    #[error("the device at {0} is a {kind}", kind = .1.noun())]
    WrongDevice(DeviceAddress, DeviceType),
    /// The device is in the middle of a command.
    #[error("the device at {0} is working")]
    Working(DeviceAddress),
    /// The console's keyboard is locked.
    #[error("the console at {0} is not reading")]
    NotReading(DeviceAddress),
    /// Bytes would be stored where there is no storage.
    #[error("the bytes at {0} would pass the end of storage")]
    BeyondStorage(Address),
}

impl Machine {
    /// Does what the operator would, at the present simulated time.
    pub fn act(&mut self, action: &Action, volumes: &mut dyn Volumes) -> Result<(), Refusal> {
        let now = self.cpu.now();
        match *action {
            Action::Load(device) => self.load(device, volumes)?,
            Action::Reset => self.reset(),
            Action::Start if self.state == State::Reset => self.state = State::Operating,
            Action::Start => {}
            Action::Interrupt => self.cpu.press_interrupt_key(),
            Action::Request(console) => {
                self.unit_of(console, DeviceType::Console)?.stack(UnitStatus::ATTENTION, now)
            }
            Action::Type(console, ref text) => self.type_line(console, text)?,
            Action::AddCards { reader, ref cards, end_of_file } => {
                self.add_cards(reader, cards, end_of_file)?
            }
            Action::MountReel(drive, reel) => self.mount(drive, Device::Tape(TapeDrive::holding(reel)))?,
            Action::MountPack(drive, pack) => self.mount(drive, Device::Disk(DiskDrive::holding(pack)))?,
            Action::Unload(device) => self.unload(device)?,
            Action::ReturnCarriers => self.return_carriers(),
            Action::Store(address, ref bytes) => {
                self.cpu.store(0, address, bytes).map_err(|_| Refusal::BeyondStorage(address))?;
            }
            Action::SetRegister(r, value) => self.cpu.set_register(r, value),
            Action::SetFloatRegister(r, value) => self.cpu.set_float_register(r, value),
            Action::SetPsw(psw) => self.cpu.set_psw(psw),
        }
        Ok(())
    }

    /// The console whose keyboard is unlocked, if any.
    pub fn reading_console(&self) -> Option<DeviceAddress> {
        let is_reading = |unit: &&Unit| matches!(unit.activity, Activity::AwaitingOperator);
        self.channels.units.iter().find(is_reading).map(|unit| unit.address)
    }

    fn reset(&mut self) {
        self.cpu.reset();
        for unit in &mut self.channels.units {
            unit.reset();
        }
        self.state = State::Reset;
    }

    fn load(&mut self, device: DeviceAddress, volumes: &mut dyn Volumes) -> Result<(), Refusal> {
        self.unit(device)?;
        self.reset();
        self.state = State::Loading(device);
        let mut host = Host { device, now: self.cpu.now(), volumes, outbox: &mut self.outbox };
        let unit = self.channels.unit_mut(device);
        if let Some(csw) = unit.and_then(|unit| unit.start(Program::initial_load(), &mut host)) {
            self.end_load(device, csw);
        }
        Ok(())
    }

    fn type_line(&mut self, address: DeviceAddress, text: &[u8]) -> Result<(), Refusal> {
        let now = self.cpu.now();
        let unit = self.unit(address)?;
        let (Device::Console(console), Activity::AwaitingOperator) = (&mut unit.device, unit.activity) else {
            return Err(Refusal::NotReading(address));
        };
        console.keyed = text.to_vec();
        unit.wake(now);
        Ok(())
    }

    fn return_carriers(&mut self) {
        for unit in &mut self.channels.units {
            if let Device::Console(console) = &mut unit.device
                && !console.line.is_empty()
            {
                self.outbox.outputs.push((unit.address, Output::Typed(std::mem::take(&mut console.line))));
            }
        }
    }

    fn add_cards(
        &mut self,
        address: DeviceAddress,
        cards: &Arc<[Card]>,
        end_of_file: bool,
    ) -> Result<(), Refusal> {
        let now = self.cpu.now();
        let unit = self.unit_of(address, DeviceType::Reader)?;
        let was_ready = unit.device.is_ready();
        if let Device::Reader(reader) = &mut unit.device {
            reader.add_cards(cards, end_of_file);
        }
        if !was_ready && unit.device.is_ready() && unit.is_idle() {
            unit.stack(UnitStatus::DEVICE_END, now);
        }
        Ok(())
    }

    fn mount(&mut self, address: DeviceAddress, loaded: Device) -> Result<(), Refusal> {
        let now = self.cpu.now();
        self.unit_of(address, loaded.kind())?;
        let unit = self.idle_unit(address)?;
        unit.device = loaded;
        unit.become_ready(now + LOADING_TIME);
        Ok(())
    }

    fn unload(&mut self, address: DeviceAddress) -> Result<(), Refusal> {
        match &mut self.idle_unit(address)?.device {
            Device::Reader(reader) => *reader = Reader::default(),
            Device::Tape(drive) => *drive = TapeDrive::default(),
            Device::Disk(drive) => *drive = DiskDrive::default(),
            other => return Err(Refusal::WrongDevice(address, other.kind())),
        }
        Ok(())
    }

    fn unit(&mut self, address: DeviceAddress) -> Result<&mut Unit, Refusal> {
        self.channels.unit_mut(address).ok_or(Refusal::NoDevice(address))
    }

    fn unit_of(&mut self, address: DeviceAddress, kind: DeviceType) -> Result<&mut Unit, Refusal> {
        let unit = self.unit(address)?;
        let found = unit.device.kind();
        (found == kind).then_some(unit).ok_or(Refusal::WrongDevice(address, found))
    }

    fn idle_unit(&mut self, address: DeviceAddress) -> Result<&mut Unit, Refusal> {
        Some(self.unit(address)?).filter(|unit| unit.is_idle()).ok_or(Refusal::Working(address))
    }
}
