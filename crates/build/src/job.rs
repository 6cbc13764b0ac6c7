//! A job: its deck, the drives that it needs, and where its programs will lie.

use s360_codes::Card;
use s360_machine::DeviceAddress;

use crate::{Deck, Drive, Error, Phase, Recipe, Unit, device, host_files, sysgen};

/// Work for the system, ready for the reader.
#[derive(Clone, Debug, Default)]
pub struct Job {
    /// Its cards.
    pub deck: Deck,
    /// The tapes, disks and further devices that its `ASSGN` statements name.
    pub drives: Vec<Drive>,
    /// What it links, in order.
    pub phases: Vec<Phase>,
    /// The bytes of its largest program.
    pub program_size: u32,
    /// A program recurses or allocates, so nothing but the run can tell how much storage it needs.
    pub grows: bool,
    /// What its owner should be told about names that could be read in two ways.
    pub warnings: Vec<String>,
    /// Its owner wants its RETURN-CODE as the exit status of the run.
    pub returns_code: bool,
    /// Its sources, if a snapshot is to hold them.
    pub recipe: Recipe,
}

impl Job {
    /// The bytes of storage that it should have.
    pub fn storage(&self) -> u32 {
        if self.grows {
            return s360_object::ADDRESS_LIMIT;
        }
        let needed = sysgen::storage_for(self.program_size) + host_files::storage_for(&self.phases);
        needed.min(s360_object::ADDRESS_LIMIT)
    }

    /// Whether its programs open host files by name.
    pub fn has_host_files(&self) -> bool {
        !self.host_file_units().is_empty()
    }

    /// The disk units that its programs share for their host files.
    pub fn host_file_units(&self) -> Vec<Unit> {
        host_files::units_for(&self.phases)
    }

    /// Whether a program is known to write on a unit.
    pub fn writes(&self, unit: Unit) -> bool {
        let own = self.drives.iter().filter(|drive| drive.units.contains(&unit));
        own.flat_map(|drive| &drive.files).any(|file| file.writes)
    }

    /// A drive that the job leaves free for a system tape.
    pub fn drive_for_system_tape(&self) -> Option<DeviceAddress> {
        let is_free = |address: &DeviceAddress| self.drives.iter().all(|drive| drive.address != *address);
        device::system_tape_drives().into_iter().find(is_free)
    }

    /// The cards with the system in front of them, so that they can be IPLed.
    pub fn standalone_deck(&self) -> Result<Vec<Card>, Error> {
        let mut cards = sysgen::standalone_deck()?;
        cards.extend_from_slice(self.deck.cards());
        Ok(cards)
    }
}
