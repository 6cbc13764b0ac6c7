//! The operator's open files in a snapshot.

use std::path::Path;
use std::sync::{Arc, Mutex};

use s360_build::Unit;
use s360_machine::DeviceAddress;
use serde::{Deserialize, Serialize};

use super::connector::{Connector, SavedConnector};
use super::{HostFiles, PackDrive, guard, packs};
use crate::job::Error;
use crate::snapshot::path::SavedPath;
use crate::{Medium, Room};

#[derive(Serialize, Deserialize)]
pub(crate) struct SavedHostFiles {
    /// A file that would lie in the folder from which the programs' names lead.
    in_folder: SavedPath,
    drives: Vec<SavedDrive>,
    files: Vec<(u32, SavedConnector)>,
}

#[derive(Debug, Serialize, Deserialize)]
struct SavedDrive {
    unit: u8,
    address: u16,
    holds: Option<(u32, u32)>,
}

impl HostFiles {
    pub(crate) fn save(&self, room: &Room, snapshot: &Path) -> Result<SavedHostFiles, Error> {
        let drive = |(unit, drive): (&Unit, &PackDrive)| SavedDrive {
            unit: unit.0,
            address: drive.address.bits(),
            holds: drive.holds,
        };
        let mut files = Vec::new();
        for (&number, connector) in &self.files {
            let mut connector = guard(connector);
            files.push((number, connector.save().map_err(|refusal| refusal.fatal(connector.path()))?));
        }
        let in_folder = SavedPath::of(&*room.files(), &guard(&self.common).folder.join("file"), snapshot);
        Ok(SavedHostFiles { in_folder, drives: self.drives.iter().map(drive).collect(), files })
    }

    /// Opens the files again, and puts their packs back in a room that has been resumed.
    pub(crate) fn restore(saved: SavedHostFiles, room: &mut Room, snapshot: &Path) -> Result<Self, Error> {
        let (mut host_files, mut in_turn) = (Self::default(), None);
        let mut folder = saved.in_folder.resolve(&*room.files(), snapshot);
        folder.pop();
        guard(&host_files.common).folder.clone_from(&folder);
        for (number, saved) in saved.files {
            let (path, has_turn) = (folder.join(&saved.request.path), saved.has_turn());
            let connector = Connector::restore(
                room.files(),
                room.settings().code_page,
                &host_files.common,
                number,
                saved,
            );
            let connector = Arc::new(Mutex::new(connector.map_err(|refusal| refusal.fatal(&path))?));
            if has_turn {
                in_turn = Some((Arc::clone(&connector), path));
            }
            host_files.files.insert(number, connector);
        }
        if let Some((connector, path)) = in_turn {
            guard(&connector).resume_turn().map_err(|refusal| refusal.fatal(&path))?;
        }
        for SavedDrive { unit, address, holds } in saved.drives {
            let address = DeviceAddress::new(address);
            if let Some((file, pack)) = holds
                && let Some(connector) = host_files.files.get(&file)
            {
                room.put_back(address, Medium::Pack(packs::pack(connector, pack)));
            }
            host_files.drives.insert(Unit(unit), PackDrive { address, holds });
        }
        Ok(host_files)
    }
}
