//! The host files of COBOL-85 programs. The runtime asks for each at the console, and gets packs whose
//! tracks are fetched from the host's file as it reaches them.

mod additions;
mod connector;
mod contents;
#[cfg(test)]
mod crash_tests;
mod ddname;
mod form;
mod host_file;
mod keyed;
mod mailbox;
mod mark;
mod packs;
mod patch;
mod pending;
mod refusal;
mod request;
mod saved;
mod sharing;
mod translation;
mod usage;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use s360_build::{Drive, Job, Unit};
use s360_machine::{DeviceAddress, DeviceType};

use self::connector::{Common, Connector};
use self::request::{RecordKind, Request};
pub(crate) use self::saved::SavedHostFiles;
use super::Error;
use crate::{Medium, Room};

/// Serves the requests for host files.
#[derive(Debug, Default)]
pub(crate) struct HostFiles {
    drives: BTreeMap<Unit, PackDrive>,
    /// By the numbers that the runtime has given them. Each of a file's packs holds it too.
    files: BTreeMap<u32, Arc<Mutex<Connector>>>,
    common: Arc<Mutex<Common>>,
}

#[derive(Debug)]
struct PackDrive {
    address: DeviceAddress,
    /// The numbers of the file and of its pack.
    holds: Option<(u32, u32)>,
}

fn guard<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl HostFiles {
    /// Installs a drive, empty, if it is one that these programs have for their host files.
    pub(crate) fn install_drive(&mut self, drive: &Drive, job: &Job, room: &mut Room) -> Result<bool, Error> {
        let unit = job.host_file_units().into_iter().find(|unit| drive.units == [*unit]);
        let Some(unit) = unit.filter(|_| drive.kind == DeviceType::Disk) else { return Ok(false) };
        room.install(drive.address, DeviceType::Disk)?;
        self.drives.insert(unit, PackDrive { address: drive.address, holds: None });
        Ok(true)
    }

    /// Does what a message from the system asks, and says whether it was a request for a host file.
    pub(crate) fn serve(
        &mut self,
        message: &str,
        room: &mut Room,
        notices: &mut Vec<String>,
    ) -> Result<bool, Error> {
        let request = Request::parse(message).filter(|_| !self.drives.is_empty());
        let is_request = request.is_some();
        match request {
            None => {}
            Some(Request::Open { file, mut request }) => {
                if request.kind != RecordKind::Work {
                    let folder = guard(&self.common).folder.clone();
                    notices.extend(ddname::redirect(&mut request, &*room.files(), &folder));
                    room.spare(&folder.join(&request.path))?;
                }
                // Each step of a job counts its files from 1.
                self.take_back(file, room)?;
                let opened =
                    Connector::open(room.files(), room.settings().code_page, &self.common, file, request);
                self.files.insert(file, Arc::new(Mutex::new(opened)));
            }
            Some(Request::Mount { file, pack, unit }) => self.mount(file, pack, unit, room)?,
            Some(Request::Close { file, keep }) => {
                if let Some(connector) = self.take_back(file, room)?.filter(|_| keep) {
                    let mut connector = guard(&connector);
                    connector.close().map_err(|refusal| refusal.fatal(connector.path()))?;
                }
            }
        }
        notices.append(&mut guard(&self.common).notices);
        Ok(is_request)
    }

    /// The files that would change if they were closed now.
    pub(crate) fn being_written(&self) -> impl Iterator<Item = PathBuf> {
        let connectors = self.files.values().map(|connector| guard(connector));
        connectors
            .filter(|connector| connector.has_unsaved_work())
            .map(|connector| connector.path().to_owned())
    }

    /// Forgets the files that a job has left open, which stay as they were last committed.
    pub(crate) fn abandon(&mut self, room: &mut Room, notices: &mut Vec<String>) -> Result<(), Error> {
        let left = |path: PathBuf| format!("{} is left as it was, since it was not closed", path.display());
        notices.extend(self.being_written().map(left));
        self.files.clear();
        self.clear_drives(room, |_, _| true)
    }

    fn take_back(&mut self, file: u32, room: &mut Room) -> Result<Option<Arc<Mutex<Connector>>>, Error> {
        self.clear_drives(room, |_, holder| holder == file)?;
        Ok(self.files.remove(&file))
    }

    fn mount(&mut self, file: u32, pack: u32, unit: Unit, room: &mut Room) -> Result<(), Error> {
        self.clear_drives(room, |each, _| each == unit)?;
        if let (Some(drive), Some(connector)) = (self.drives.get_mut(&unit), self.files.get(&file)) {
            room.mount(drive.address, Medium::Pack(packs::pack(connector, pack)))?;
            drive.holds = Some((file, pack));
        }
        Ok(())
    }

    /// Takes off the packs that are chosen by their units and their files.
    fn clear_drives(&mut self, room: &mut Room, is_chosen: impl Fn(Unit, u32) -> bool) -> Result<(), Error> {
        for (&unit, drive) in &mut self.drives {
            if drive.holds.take_if(|(file, _)| is_chosen(unit, *file)).is_some() {
                room.unmount(drive.address)?;
            }
        }
        Ok(())
    }
}
