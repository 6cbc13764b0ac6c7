//! Random channel programs on a device of each kind, started, tested and halted at random times.
//!
//! An input is a list of orders, then CCWs, then their data. It is stored at [`ORIGIN`].

use std::collections::BTreeMap;
use std::sync::Arc;

use fastrand::Rng;
use s360_codes::Card;
use s360_cpu::{Address, Cpu, Model, Nanoseconds, Psw};
use s360_machine::{
    Action, CarriageTape, Device, DeviceAddress, DeviceType, Direction, DiskPack, Machine, Pause, Recorded,
    Reel, VolumeFault, Volumes,
};
use s360_media::{Track, TrackAddress};

const ORIGIN: u32 = 0x1000;
const STORAGE: u32 = 0x2000;
/// An order is an I/O instruction with a key, a device, the number of a CCW, and how long to run then.
const ORDERS: usize = 64;
const CCWS: u32 = ORIGIN + 4 * ORDERS as u32;
const DATA: u32 = CCWS + 8 * 256;

const DEVICES: [(u16, DeviceType); 8] = [
    (0x00C, DeviceType::Reader),
    (0x00D, DeviceType::Punch),
    (0x00E, DeviceType::Printer),
    (0x01F, DeviceType::Console),
    (0x180, DeviceType::Tape),
    (0x181, DeviceType::Tape),
    (0x190, DeviceType::Disk),
    (0x191, DeviceType::Disk),
];
const COMMANDS: &[u8] =
    b"\x01\x01\x02\x02\x03\x04\x05\x06\x07\x07\x08\x09\x0A\x0B\x0C\x0D\x0E\x11\x12\x13\x15\x16\
    \x17\x19\x1A\x1B\x1D\x1D\x1E\x1F\x27\x29\x2F\x31\x31\x37\x39\x3F\x51\x69\x6B\x86\x8B\x92\x9E\xB1\xE9";

pub(super) fn seeds() -> Vec<Vec<u8>> {
    (0..500).map(|seed| sound_input(&mut Rng::with_seed(seed))).collect()
}

fn sound_input(rng: &mut Rng) -> Vec<u8> {
    let mut input = Vec::new();
    for _ in 0..ORDERS {
        input.extend([if rng.u8(..4) == 0 { rng.u8(..32) } else { 0 }, rng.u8(..), rng.u8(..), rng.u8(..)]);
    }
    for location in (CCWS..DATA).step_by(8) {
        let command = COMMANDS[rng.usize(..COMMANDS.len())];
        let address = if command == 0x08 { location - 8 } else { DATA + 8 * rng.u32(..64) };
        let flags = if rng.u8(..4) == 0 { rng.u8(..) & 0xF8 } else { 0x60 };
        input.extend((u32::from(command) << 24 | address).to_be_bytes());
        input.extend([flags, 0, 0, rng.u8(1..=132)]);
    }
    // Small numbers make seek addresses, record identifiers and counts that a disk accepts.
    input.extend((0..512).map(|_| if rng.u8(..4) == 0 { rng.u8(..4) } else { 0 }));
    input
}

pub(super) fn run(input: &[u8]) {
    worked(input);
}

/// The machine after the last order.
pub(super) fn worked(input: &[u8]) -> Option<Machine> {
    let mut volumes = Scratch::default();
    let mut machine = loaded(input, &mut volumes)?;
    for &[operation, device, ccw, delay] in input.as_chunks().0.iter().take(ORDERS) {
        let [channel, unit] = DEVICES[usize::from(device) % DEVICES.len()].0.to_be_bytes();
        let caw = u32::from(operation >> 4) << 28 | (CCWS + 8 * u32::from(ccw));
        let instruction_then_wait = vec![0x9C + operation % 4, 0, channel, unit, 0x82, 0, 0, 120];
        let actions = [
            Action::Store(Address::new(72), caw.to_be_bytes().into()),
            Action::Store(Address::new(0x400), instruction_then_wait),
            Action::SetPsw(Psw::from(0x400)),
        ];
        let reply = machine.reading_console().map(|console| Action::Type(console, vec![0xC1; delay.into()]));
        for action in actions.iter().chain(&reply) {
            assert_eq!(machine.act(action, &mut volumes), Ok(()));
        }
        let until = machine.cpu().now() + Nanoseconds::from_micros(100 << (delay % 14));
        while machine.run(until, &mut volumes) == Pause::Output {
            machine.take_outputs();
        }
    }
    Some(machine)
}

/// A machine with something on every device, which has loaded an enabled wait from its first card.
fn loaded(input: &[u8], volumes: &mut Scratch) -> Option<Machine> {
    const ENABLED_WAIT: [u8; 8] = [0xFE, 0x02, 0, 0, 0, 0, 0, 0];
    let mut machine = Machine::new(Cpu::new(Model::M50, STORAGE).ok()?);
    for (address, kind) in DEVICES {
        machine.install(DeviceAddress::new(address), Device::empty(kind, &CarriageTape::default())).ok()?;
    }
    let card = Card::from_ebcdic(&[ENABLED_WAIT, [0x03, 0, 0, 0, 0x20, 0, 0, 1]].concat());
    let [reader, _, _, _, nine, seven, whole, small] =
        DEVICES.map(|(address, _)| DeviceAddress::new(address));
    for action in [
        Action::AddCards { reader, cards: vec![card; 6].into(), end_of_file: true },
        Action::Store(Address::new(120), ENABLED_WAIT.into()),
        Action::Store(
            Address::new(ORIGIN),
            input.iter().copied().take((STORAGE - ORIGIN) as usize).collect(),
        ),
        Action::Load(reader),
        Action::MountReel(nine, Reel { file_protected: false, seven_track: false, feet: None }),
        Action::MountReel(seven, Reel { file_protected: false, seven_track: true, feet: Some(1) }),
        Action::MountPack(whole, DiskPack { cylinders: 203, read_only: false }),
        Action::MountPack(small, DiskPack { cylinders: 2, read_only: true }),
    ] {
        assert_eq!(machine.act(&action, volumes), Ok(()));
    }
    assert_eq!(machine.run(Nanoseconds::MAX, volumes), Pause::Idle);
    Some(machine)
}

/// Tapes and packs that start empty.
#[derive(Default)]
pub(super) struct Scratch {
    /// What is behind the head, and what is ahead of it, each with the nearest last.
    tapes: BTreeMap<DeviceAddress, (Vec<Recorded>, Vec<Recorded>)>,
    tracks: BTreeMap<(DeviceAddress, TrackAddress), Arc<Track>>,
}

impl Volumes for Scratch {
    fn read_tape(&mut self, drive: DeviceAddress, direction: Direction) -> Result<Recorded, VolumeFault> {
        let (behind, ahead) = self.tapes.entry(drive).or_default();
        let (from, to) = if direction == Direction::Forward { (ahead, behind) } else { (behind, ahead) };
        let passed = from.pop();
        to.extend(passed.clone());
        Ok(passed.unwrap_or(Recorded::Nothing))
    }

    fn write_tape(&mut self, drive: DeviceAddress, block: Option<&[u8]>) -> Result<(), VolumeFault> {
        let (behind, ahead) = self.tapes.entry(drive).or_default();
        behind.push(block.map_or(Recorded::Mark, |data| Recorded::Block { data: data.into(), bad: false }));
        ahead.clear();
        Ok(())
    }

    fn rewind(&mut self, drive: DeviceAddress) -> Result<(), VolumeFault> {
        let (behind, ahead) = self.tapes.entry(drive).or_default();
        ahead.extend(behind.drain(..).rev());
        Ok(())
    }

    fn read_track(&mut self, drive: DeviceAddress, at: TrackAddress) -> Result<Arc<Track>, VolumeFault> {
        Ok(self.tracks.entry((drive, at)).or_insert_with(|| Track::empty(at).into()).clone())
    }

    fn write_track(
        &mut self,
        drive: DeviceAddress,
        at: TrackAddress,
        track: &Track,
    ) -> Result<(), VolumeFault> {
        assert!(track.fits(), "an overfull track at {at:?}");
        self.tracks.insert((drive, at), track.clone().into());
        Ok(())
    }
}
