//! A machine worked from its panel: one I/O instruction at a time, and then its interruptions.

use std::sync::Arc;

use s360_cpu::{Address, Interruption, Nanoseconds, Psw};
use s360_machine::{Action, ConsoleWrite, DeviceAddress};
use s360_media::MemoryFiles;
use s360_room::{Event, Medium, Room, Settings, Stop, Stops};

pub(crate) const SIO: u8 = 0x9C;
pub(crate) const TIO: u8 = 0x9D;
pub(crate) const HIO: u8 = 0x9E;
pub(crate) const TCH: u8 = 0x9F;

pub(crate) const CHAIN: u8 = 0x40;
pub(crate) const SLI: u8 = 0x20;

const CSW: u32 = 64;
const CAW: u32 = 72;
const INSTRUCTION: u32 = 0x400;
pub(crate) const PROGRAM: u32 = 0x800;
pub(crate) const DATA: u32 = 0x1000;
const SENSE_BYTES: u32 = 0x700;
const DISABLED_WAIT: u64 = 0x0002_0000_0000_0000;
const ENABLED_WAIT: u64 = 0xFE02_0000_0000_0000;

/// A command, an address, flags and a count.
pub(crate) type Ccw = (u8, u32, u8, u16);

pub(crate) struct Bench {
    pub(crate) room: Room,
    pub(crate) events: Vec<Event>,
    pub(crate) writes: Vec<ConsoleWrite>,
}

impl Bench {
    pub(crate) fn with(devices: impl IntoIterator<Item = (u16, Medium)>) -> Self {
        let mut room =
            Room::new(Arc::new(MemoryFiles::default()), Settings { reversible: true, ..Settings::default() })
                .unwrap();
        for (address, medium) in devices {
            room.attach(DeviceAddress::new(address), medium).unwrap();
        }
        room.act(Action::Reset).unwrap();
        room.act(Action::Start).unwrap();
        Self { room, events: Vec::new(), writes: Vec::new() }
    }

    pub(crate) fn store(&mut self, address: u32, bytes: &[u8]) {
        self.room.act(Action::Store(Address::new(address), bytes.to_vec())).unwrap();
    }

    pub(crate) fn bytes(&self, address: u32, length: usize) -> &[u8] {
        self.room.machine().cpu().storage().read(Address::new(address), length).unwrap()
    }

    pub(crate) fn millis(&self) -> u64 {
        self.room.machine().cpu().now().0 / 1_000_000
    }

    /// The unit status in the CSW.
    pub(crate) fn status(&self) -> u8 {
        self.bytes(CSW + 4, 1)[0]
    }

    /// Executes an I/O instruction, and gives its condition code.
    pub(crate) fn execute(&mut self, opcode: u8, device: u16) -> u8 {
        let [channel, unit] = device.to_be_bytes();
        self.store(INSTRUCTION, &[opcode, 0, channel, unit]);
        let next = self.room.machine().cpu().instructions() + 1;
        self.run(INSTRUCTION.into(), Stops { instruction: Some(next), ..Stops::default() }, Nanoseconds::MAX);
        self.room.machine().cpu().psw().condition_code
    }

    pub(crate) fn start(&mut self, device: u16, program: &[Ccw]) -> u8 {
        for (location, &(command, address, flags, count)) in (PROGRAM..).step_by(8).zip(program) {
            let word = u64::from(command) << 56
                | u64::from(address) << 32
                | u64::from(flags) << 24
                | u64::from(count);
            self.store(location, &word.to_be_bytes());
        }
        self.store(CAW, &PROGRAM.to_be_bytes());
        self.execute(SIO, device)
    }

    /// Lets time pass with interruptions masked, or less if all I/O ends.
    pub(crate) fn pause(&mut self, millis: u64) {
        let until = self.room.machine().cpu().now() + Nanoseconds::from_millis(millis);
        self.run(DISABLED_WAIT, Stops::default(), until);
    }

    /// Takes interruptions until there are no more, and gives the device and unit status of each.
    pub(crate) fn interruptions(&mut self) -> Vec<(u16, u8)> {
        let (stops, mut taken) =
            (Stops { interruptions: vec![Interruption::Io], ..Stops::default() }, Vec::new());
        while self.run(ENABLED_WAIT, stops.clone(), Nanoseconds::MAX) == Stop::Interruption(Interruption::Io)
        {
            let old = self.room.machine().cpu().storage().array(Interruption::Io.old_psw()).unwrap();
            taken.push((Psw::from(u64::from_be_bytes(old)).interruption_code, self.status()));
        }
        taken
    }

    /// Runs a channel program to its end, and gives all the unit status that it presented.
    pub(crate) fn perform(&mut self, device: u16, program: &[Ccw]) -> u8 {
        let initial = if self.start(device, program) == 1 { self.status() } else { 0 };
        self.interruptions().into_iter().fold(initial, |all, (_, status)| all | status)
    }

    /// Sense bytes 0 and 1.
    pub(crate) fn sense(&mut self, device: u16) -> [u8; 2] {
        self.store(SENSE_BYTES, &[0; 2]);
        self.perform(device, &[(0x04, SENSE_BYTES, SLI, 2)]);
        self.bytes(SENSE_BYTES, 2).try_into().unwrap()
    }

    fn run(&mut self, psw: u64, stops: Stops, until: Nanoseconds) -> Stop {
        self.room.act(Action::SetPsw(psw.into())).unwrap();
        self.room.set_stops(stops);
        loop {
            match self.room.next(until).unwrap() {
                Event::Stopped(stop) => return stop,
                Event::Written(write) => self.writes.push(write),
                event => self.events.push(event),
            }
        }
    }
}
