//! Saving a room, and resuming one.

use std::path::Path;
use std::sync::Arc;

use s360_cpu::{Nanoseconds, StateError, StorageSizeError};
use s360_machine::{DeviceAddress, Machine, RestoreError};
use s360_media::{Existing, Files, OutputFile};

use super::Room;
use crate::console_input::{ConsoleInput, IdlePeriod};
use crate::journal::Undoing;
use crate::outlet::Outlet;
use crate::snapshot::path::SavedPath;
use crate::snapshot::spool::{Spool, Spooled};
use crate::snapshot::volume::SavedVolume;
use crate::snapshot::{Contents, SavedLoop, SavedOperator, SavedOutlet, Snapshot, SnapshotFault, envelope};
use crate::{Error, Settings};

/// Storage is held this many times over on its way to the file: as a state, encoded, deflated and sealed.
const COPIES_WHILE_SAVING: usize = 5;

impl Room {
    /// Writes a snapshot of this instant, whole or not at all. The room must be [`Settings::resumable`].
    pub fn save(&mut self, path: &Path) -> Result<(), Error> {
        self.save_with(None, path)
    }

    pub(crate) fn save_with(&mut self, run_loop: Option<SavedLoop>, path: &Path) -> Result<(), Error> {
        if envelope::is_foreign(&*self.files, path) {
            return Err(Error::unsuitable(
                path,
                "it is not a snapshot, and would be overwritten: choose another name",
            ));
        }
        if !self.machine.cpu().has_room_for_states(COPIES_WHILE_SAVING) {
            return Err(SnapshotFault::NoWorkingMemory.of(path));
        }
        let contents = Contents { room: self.snapshot(path)?, run_loop, prompt: self.saved_prompt() };
        let bytes = envelope::seal(&contents).map_err(|fault| fault.of(path))?;
        let mut file = OutputFile::create(&*self.files, path, Existing::Replace)?;
        file.append(&bytes)?;
        Ok(file.finish()?)
    }

    /// The room that a snapshot holds. Its model, storage, carriage tape and code page replace those of
    /// `settings`. Printouts and punched decks are written again from their start.
    pub fn resume(files: Arc<dyn Files>, path: &Path, settings: Settings) -> Result<Self, Error> {
        let snapshot = envelope::read(&*files, path)?.room;
        Self::restore(files, snapshot, path, settings)
    }

    pub(crate) fn restore(
        files: Arc<dyn Files>,
        snapshot: Snapshot,
        path: &Path,
        settings: Settings,
    ) -> Result<Self, Error> {
        let mut room = Self::bare(files, &snapshot, settings).map_err(|fault| fault.of(path))?;
        for (address, volume) in snapshot.volumes {
            room.drives.volumes.insert(DeviceAddress::new(address), volume.restore(&*room.files, path)?);
        }
        for (address, outlet) in &snapshot.outlets {
            room.restore_outlet(DeviceAddress::new(*address), outlet, path)?;
        }
        Ok(room)
    }

    fn snapshot(&mut self, path: &Path) -> Result<Snapshot, Error> {
        let Undoing { positions, replies } = self.undoing()?;
        let replies = replies.into_iter().filter(|&(console, _)| !self.is_terminal(console));
        let mut replies: Vec<_> = replies.map(|(_, reply)| reply).collect();
        let ConsoleInput { console, requests, mut idle, .. } = self.input;
        let mut until = Nanoseconds::MAX;
        if self.is_replaying() {
            (idle, until) = (IdlePeriod::default(), self.machine.cpu().now());
        }
        replies.extend(self.input.replies.iter().cloned());
        let (mut volumes, mut outlets) = (Vec::new(), Vec::new());
        for (address, medium) in &mut self.drives.volumes {
            let volume = SavedVolume::of(&*self.files, medium, positions.get(address).copied(), path)?;
            volumes.extend(volume.map(|volume| (address.bits(), volume)));
        }
        for (address, outlet) in &mut self.outlets {
            let spool = outlet.spooled()?.ok_or_else(|| SnapshotFault::NotResumable.of(path))?;
            outlets.push((
                address.bits(),
                SavedOutlet {
                    place: SavedPath::of(&*self.files, outlet.path(), path),
                    spool,
                    until: until.0,
                },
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
                idle: (idle.commands, idle.since.0, idle.requested),
            },
            volumes,
            outlets,
        })
    }

    /// The room without its files.
    fn bare(files: Arc<dyn Files>, snapshot: &Snapshot, settings: Settings) -> Result<Self, SnapshotFault> {
        let machine = Machine::from_saved(&snapshot.machine).map_err(|error| match error {
            RestoreError::Processor(StateError::Size(error @ StorageSizeError::NoMemory(_))) => {
                SnapshotFault::NoMemory(error)
            }
            error => SnapshotFault::damaged(error),
        })?;
        let settings = Settings {
            model: machine.cpu().model(),
            storage: machine.cpu().storage().size(),
            carriage: snapshot.carriage.parse().map_err(SnapshotFault::damaged)?,
            code_page: snapshot.code_page.parse().map_err(SnapshotFault::damaged)?,
            split_jobs: snapshot.split_jobs,
            ..settings
        };
        let SavedOperator { console, ref replies, requests, idle: (commands, since, requested) } =
            snapshot.operator;
        let input = ConsoleInput {
            console: DeviceAddress::new(console),
            replies: replies.iter().cloned().collect(),
            requests,
            idle: IdlePeriod { commands, since: Nanoseconds(since), requested },
        };
        Ok(Self { input, lines: snapshot.lines, ..Self::around(files, machine, settings) })
    }

    fn restore_outlet(
        &mut self,
        address: DeviceAddress,
        saved: &SavedOutlet,
        path: &Path,
    ) -> Result<(), Error> {
        let file = saved.place.resolve(&*self.files, path);
        let mut outlet = Outlet::create(&self.files, self.kind_at(address)?, &file, &self.settings)?;
        let mut spool = &saved.spool[..];
        while !spool.is_empty() {
            match Spool::take_first(&mut spool, self.settings.code_page).map_err(|fault| fault.of(path))? {
                (time, _) if time.0 > saved.until => {}
                (time, Spooled::Output(output)) => outlet.put(time, &output)?,
                (time, Spooled::Job(name)) => outlet.begin_job(time, &name)?,
            }
        }
        self.outlets.insert(address, outlet);
        Ok(())
    }
}
