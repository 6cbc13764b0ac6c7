//! The room, and what its user can do in it between events.

mod run;

use std::collections::{BTreeMap, VecDeque};
use std::path::Path;

use s360_cpu::Cpu;
use s360_machine::{Action, Device, DeviceAddress, DeviceType, DiskPack, Machine, Reel, Refusal};

use crate::medium::cylinders_of;
use crate::operator::Operator;
use crate::outlet::Outlet;
use crate::rack::Rack;
use crate::trace::Tracer;
use crate::{Error, Event, Medium, MountOptions, Opened, Settings, Stats, Stops};

/// The address of the 1052 that every room has.
pub const CONSOLE: DeviceAddress = DeviceAddress::new(0x01F);

/// A machine, what is on its devices, and its operator.
pub struct Room {
    machine: Machine,
    settings: Settings,
    rack: Rack,
    outlets: BTreeMap<DeviceAddress, Outlet>,
    operator: Operator,
    /// The lines and cards put out so far, which a limit counts.
    lines: u64,
    /// What has happened and has not been told yet.
    events: VecDeque<Event>,
    stops: Stops,
    tracer: Option<Tracer>,
}

impl Room {
    /// A room with a stopped processor and its console.
    pub fn new(settings: Settings) -> Result<Self, Error> {
        let mut machine = Machine::new(Cpu::new(settings.model, settings.storage)?);
        machine.install(CONSOLE, Device::empty(DeviceType::Console, &settings.carriage))?;
        Ok(Self::around(machine, settings))
    }

    fn around(machine: Machine, settings: Settings) -> Self {
        Self {
            machine,
            settings,
            rack: Rack::default(),
            outlets: BTreeMap::new(),
            operator: Operator::at(CONSOLE),
            lines: 0,
            events: VecDeque::new(),
            stops: Stops::default(),
            tracer: None,
        }
    }

    /// The machine, to look at.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// How the room is fitted out.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Where the simulated time has gone so far.
    pub fn stats(&self) -> Stats {
        Stats::of(&self.machine)
    }

    /// The name of the tape, the pack or the output file that is on a device.
    pub fn mounted(&self, address: DeviceAddress) -> Option<String> {
        match self.rack.volumes.get(&address) {
            Some(Medium::Tape { tape, .. }) => Some(tape.name().to_owned()),
            Some(Medium::Pack(pack)) => Some(pack.name().to_owned()),
            _ => self.outlets.get(&address).map(|outlet| outlet.path().display().to_string()),
        }
    }

    /// Installs a device with nothing on it. What such a printer or punch puts out comes only as events.
    /// The operator sits at the console that was installed last.
    pub fn install(&mut self, address: DeviceAddress, kind: DeviceType) -> Result<(), Error> {
        if (address, kind) != (CONSOLE, DeviceType::Console) {
            self.machine.install(address, Device::empty(kind, &self.settings.carriage))?;
        }
        if kind == DeviceType::Console {
            self.operator.console = address;
        }
        Ok(())
    }

    /// Installs the device that takes a medium, and mounts it.
    pub fn attach(&mut self, address: DeviceAddress, medium: Medium) -> Result<(), Error> {
        self.install(address, medium.kind())?;
        self.mount(address, medium)
    }

    /// Mounts a host file on a device. Says whether it was a tape or a pack that had to be created.
    pub fn mount_file(
        &mut self,
        address: DeviceAddress,
        path: &Path,
        options: MountOptions,
    ) -> Result<bool, Error> {
        let kind = self.kind_at(address)?;
        let Opened { medium, created } = Medium::open(kind, path, options, self.settings.code_page)?;
        self.mount(address, medium).map(|()| created)
    }

    /// Puts a medium on a device and makes it ready. Cards go behind those in the hopper; anything else
    /// takes the place of what was there.
    pub fn mount(&mut self, address: DeviceAddress, mut medium: Medium) -> Result<(), Error> {
        let kind = self.kind_at(address)?;
        if kind != medium.kind() {
            return Err(Refusal::WrongDevice(address, kind).into());
        }
        let action = match medium {
            Medium::Cards { cards, end_of_file } => {
                return self.act(Action::AddCards { reader: address, cards: cards.into(), end_of_file });
            }
            Medium::Stacker(path) => {
                return self.change_outlet(address, Outlet::stacker(&path, &self.settings)?);
            }
            Medium::Paper(path) => return self.change_outlet(address, Outlet::paper(&path, &self.settings)?),
            Medium::Tape { ref mut tape, seven_track, feet } => {
                tape.rewind();
                Action::MountReel(address, Reel { file_protected: !tape.is_writable(), seven_track, feet })
            }
            Medium::Pack(ref pack) => Action::MountPack(
                address,
                DiskPack { cylinders: cylinders_of(pack)?, read_only: !pack.is_writable() },
            ),
        };
        self.act(action)?;
        self.rack.volumes.insert(address, medium);
        Ok(())
    }

    /// Takes what is on a device off it, and hands back a tape or a pack. A printer's or a punch's file is finished.
    pub fn unmount(&mut self, address: DeviceAddress) -> Result<Option<Medium>, Error> {
        if matches!(self.kind_at(address)?, DeviceType::Printer | DeviceType::Punch) {
            return self.outlets.remove(&address).map_or(Ok(()), Outlet::finish).map(|()| None);
        }
        self.act(Action::Unload(address))?;
        Ok(self.rack.volumes.remove(&address))
    }

    /// Gives the operator a line to type when the console next reads.
    pub fn reply(&mut self, text: &str) -> Result<(), Error> {
        let line =
            self.settings.code_page.encode_str(text).map_err(|cause| Error::Untypable(text.into(), cause))?;
        self.operator.add_reply(line);
        Ok(())
    }

    /// How many replies have not been typed yet.
    pub fn unused_replies(&self) -> usize {
        self.operator.replies.len()
    }

    /// Presses the REQUEST key of the operator's console.
    pub fn request(&mut self) -> Result<(), Error> {
        self.act(Action::Request(self.operator.console))
    }

    /// Does something by hand, at the present simulated time.
    pub fn act(&mut self, action: Action) -> Result<(), Error> {
        self.machine.act(&action, &mut self.rack)?;
        self.collect_outputs()
    }

    /// Replaces the places at which the machine stops for a debugger.
    pub fn set_stops(&mut self, stops: Stops) {
        let cpu = self.machine.cpu_mut();
        cpu.set_breakpoints(stops.breakpoints.iter().copied());
        cpu.set_watches(stops.watches.iter().cloned());
        self.stops = stops;
        self.watch_interruptions();
    }

    /// The processor, for taking a profile. Its state is changed with [`Self::act`], and its stops with
    /// [`Self::set_stops`].
    pub fn cpu_mut(&mut self) -> &mut Cpu {
        self.machine.cpu_mut()
    }

    /// Starts to write every instruction, interruption and channel command to a file.
    pub fn trace_to(&mut self, path: &Path) -> Result<(), Error> {
        self.tracer = Some(Tracer::create(path)?);
        self.machine.set_tracing(true);
        self.watch_interruptions();
        Ok(())
    }

    /// Gives each output file its name, and hands back the tapes and packs. A fault in one file does not
    /// lose the others.
    pub fn finish(self) -> Result<BTreeMap<DeviceAddress, Medium>, Error> {
        let finished = self.outlets.into_values().map(Outlet::finish).chain(self.tracer.map(Tracer::finish));
        finished.collect::<Vec<_>>().into_iter().collect::<Result<(), _>>()?;
        Ok(self.rack.volumes)
    }

    fn kind_at(&self, address: DeviceAddress) -> Result<DeviceType, Refusal> {
        self.machine.device(address).map(Device::kind).ok_or(Refusal::NoDevice(address))
    }

    fn change_outlet(&mut self, address: DeviceAddress, outlet: Outlet) -> Result<(), Error> {
        self.outlets.insert(address, outlet).map_or(Ok(()), Outlet::finish)
    }
}
