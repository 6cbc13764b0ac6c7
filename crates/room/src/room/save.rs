//! Saving a room, and resuming one.

use std::path::Path;

use s360_cpu::Nanoseconds;
use s360_machine::{DeviceAddress, Machine};
use s360_media::{Existing, OutputFile};

use super::Room;
use crate::journal::Undoing;
use crate::medium::read_whole;
use crate::operator::{Lull, Operator};
use crate::outlet::Outlet;
use crate::snapshot::place::Place;
use crate::snapshot::spool::Spool;
use crate::snapshot::volume::SavedVolume;
use crate::snapshot::{SavedOperator, SavedOutlet, Snapshot, SnapshotFault, envelope};
use crate::{Error, Settings};

impl Room {
    /// Writes a snapshot of this instant, whole or not at all. The room must be [`Settings::resumable`].
    pub fn save(&mut self, path: &Path) -> Result<(), Error> {
        if envelope::is_foreign(path) {
            return Err(Error::unsuitable(
                path,
                "it is not a snapshot, and would be overwritten: choose another name",
            ));
        }
        let bytes = envelope::seal(&self.snapshot(path)?).map_err(|fault| fault.of(path))?;
        let mut file = OutputFile::create(path, Existing::Replace)?;
        file.append(&bytes)?;
        Ok(file.finish()?)
    }

    /// The room that a snapshot holds. Its model, storage, carriage tape and code page replace those of
    /// `settings`. Printouts and punched decks are written again from their start.
    pub fn resume(path: &Path, settings: Settings) -> Result<Self, Error> {
        let snapshot =
            envelope::open(&read_whole(path, envelope::LARGEST)?).map_err(|fault| fault.of(path))?;
        let mut room = Self::bare(&snapshot, settings).map_err(|fault| fault.of(path))?;
        for (address, volume) in snapshot.volumes {
            room.rack.volumes.insert(DeviceAddress::new(address), volume.restore(path)?);
        }
        for (address, outlet) in &snapshot.outlets {
            room.restore_outlet(DeviceAddress::new(*address), outlet, path)?;
        }
        Ok(room)
    }

    fn snapshot(&mut self, path: &Path) -> Result<Snapshot, Error> {
        let Undoing { positions, mut replies } = self.undoing()?;
        let Operator { console, requests, mut lull, .. } = self.operator;
        let mut until = Nanoseconds::MAX;
        if self.is_replaying() {
            (lull, until) = (Lull::default(), self.machine.cpu().now());
        }
        replies.extend(self.operator.replies.iter().cloned());
        let (mut volumes, mut outlets) = (Vec::new(), Vec::new());
        for (address, medium) in &mut self.rack.volumes {
            let volume = SavedVolume::of(medium, positions.get(address).copied(), path)?;
            volumes.extend(volume.map(|volume| (address.bits(), volume)));
        }
        for (address, outlet) in &mut self.outlets {
            let spool = outlet.spooled()?.ok_or_else(|| SnapshotFault::NotResumable.of(path))?;
            outlets.push((
                address.bits(),
                SavedOutlet { place: Place::of(outlet.path(), path), spool, until: until.0 },
            ));
        }
        Ok(Snapshot {
            machine: self.machine.save(),
            code_page: self.settings.code_page.to_string(),
            carriage: self.settings.carriage.to_string(),
            split_jobs: self.settings.split_jobs,
            lines: self.lines,
            operator: SavedOperator {
                console: console.bits(),
                replies,
                requests,
                lull: (lull.commands, lull.since.0, lull.requested),
            },
            volumes,
            outlets,
        })
    }

    /// The room without its files.
    fn bare(snapshot: &Snapshot, settings: Settings) -> Result<Self, SnapshotFault> {
        let machine = Machine::from_saved(&snapshot.machine).map_err(SnapshotFault::damaged)?;
        let settings = Settings {
            model: machine.cpu().model(),
            storage: machine.cpu().storage().size(),
            carriage: snapshot.carriage.parse().map_err(SnapshotFault::damaged)?,
            code_page: snapshot.code_page.parse().map_err(SnapshotFault::damaged)?,
            split_jobs: snapshot.split_jobs,
            ..settings
        };
        let SavedOperator { console, ref replies, requests, lull: (commands, since, requested) } =
            snapshot.operator;
        let operator = Operator {
            console: DeviceAddress::new(console),
            replies: replies.iter().cloned().collect(),
            requests,
            lull: Lull { commands, since: Nanoseconds(since), requested },
        };
        Ok(Self { operator, lines: snapshot.lines, ..Self::around(machine, settings) })
    }

    fn restore_outlet(
        &mut self,
        address: DeviceAddress,
        saved: &SavedOutlet,
        path: &Path,
    ) -> Result<(), Error> {
        let mut outlet = Outlet::create(self.kind_at(address)?, &saved.place.path(path), &self.settings)?;
        let mut spool = &saved.spool[..];
        while !spool.is_empty() {
            let (time, output) = Spool::take_first(&mut spool).map_err(|fault| fault.of(path))?;
            if time.0 <= saved.until {
                outlet.put(time, &output)?;
            }
        }
        self.outlets.insert(address, outlet);
        Ok(())
    }
}
