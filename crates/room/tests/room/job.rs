//! A job for the tests of replay and snapshots: the tape exerciser and then the disk exerciser.

use std::fs;
use std::path::Path;
use std::sync::Arc;

use s360_cpu::Nanoseconds;
use s360_host::Host;
use s360_machine::{Action, DeviceAddress, DeviceType, SavedMachine};
use s360_media::{Pack, Tape};
use s360_room::{Event, Medium, MountOptions, Room, Settings, Stop};
use tempfile::TempDir;

pub(crate) const READER: DeviceAddress = DeviceAddress::new(0x00C);
pub(crate) const PRINTER: DeviceAddress = DeviceAddress::new(0x00E);
pub(crate) const TAPE: DeviceAddress = DeviceAddress::new(0x180);
pub(crate) const DISK: DeviceAddress = DeviceAddress::new(0x190);

/// Where the job's volumes are.
#[derive(Clone, Copy)]
pub(crate) enum Volumes {
    Scratch,
    Files,
}

/// All that a job leaves behind.
#[derive(Debug, PartialEq)]
pub(crate) struct Results {
    machine: SavedMachine,
    printout: String,
    fingerprints: Vec<u64>,
}

pub(crate) struct Job {
    pub(crate) room: Room,
    pub(crate) folder: TempDir,
}

pub(crate) fn settings() -> Settings {
    Settings { carriage: "66:1=1".parse().unwrap(), reversible: true, resumable: true, ..Settings::default() }
}

impl Job {
    pub(crate) fn start(volumes: Volumes) -> Self {
        let (mut room, folder) = (Room::new(Arc::new(Host), settings()).unwrap(), TempDir::new().unwrap());
        room.install(READER, DeviceType::Reader).unwrap();
        for name in ["io-tape.deck", "io-disk.deck"] {
            let deck = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/cases/machine").join(name);
            room.mount_file(READER, &deck, MountOptions::default()).unwrap();
        }
        let path = |name| folder.path().join(name);
        let (tape, pack) = match volumes {
            Volumes::Scratch => (Tape::scratch(&Host), Pack::scratch()),
            Volumes::Files => (
                Tape::create(&Host, &path("180.aws")).unwrap(),
                Pack::create(&Host, &path("190.cckd")).unwrap(),
            ),
        };
        room.attach(TAPE, Medium::tape(tape)).unwrap();
        room.attach(DISK, Medium::Pack(pack)).unwrap();
        room.attach(PRINTER, Medium::Paper(path("print.txt"))).unwrap();
        room.act(Action::Load(READER)).unwrap();
        Self { room, folder }
    }

    pub(crate) fn now(&self) -> Nanoseconds {
        self.room.machine().cpu().now()
    }

    pub(crate) fn instructions(&self) -> u64 {
        self.room.machine().cpu().instructions()
    }

    /// Runs to a stop, loading the second deck when the first has ended. Gives the events on the way too.
    pub(crate) fn run(&mut self, until: Nanoseconds) -> (Stop, Vec<Event>) {
        let mut events = Vec::new();
        loop {
            match self.room.next(until).unwrap() {
                Event::Stopped(Stop::DisabledWait(_)) if self.room.machine().usage(DISK).commands == 0 => {
                    self.room.act(Action::Load(READER)).unwrap();
                }
                Event::Stopped(stop) => return (stop, events),
                event => events.push(event),
            }
        }
    }

    pub(crate) fn finish(mut self) -> Results {
        assert!(matches!(self.run(Nanoseconds::MAX).0, Stop::DisabledWait(psw) if psw.address.get() == 0));
        let machine = self.room.machine().save();
        let fingerprint = |medium| match medium {
            Medium::Tape { mut tape, .. } => tape.fingerprint().unwrap(),
            Medium::Pack(mut pack) => pack.fingerprint().unwrap(),
            _ => 0,
        };
        let fingerprints = self.room.finish().unwrap().into_values().map(fingerprint).collect();
        Results {
            machine,
            printout: fs::read_to_string(self.folder.path().join("print.txt")).unwrap(),
            fingerprints,
        }
    }

    /// How long the job takes, and its results, when it is run flat out.
    pub(crate) fn unbroken(volumes: Volumes) -> (Nanoseconds, Results) {
        let mut job = Self::start(volumes);
        job.run(Nanoseconds::MAX);
        (job.now(), job.finish())
    }
}

/// Some instants within a time, in order.
pub(crate) fn instants(seed: u64, count: usize, length: Nanoseconds) -> Vec<Nanoseconds> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut instants: Vec<_> = (0..count).map(|_| Nanoseconds(random.u64(..length.0))).collect();
    instants.sort();
    instants
}
