//! The host files of COBOL-85 programs. The runtime asks for them at the console; each is copied to
//! scratch packs when it is opened, and back when it is closed.

mod contents;
mod keyed;
mod open_file;
mod packs;
mod request;

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, ErrorKind};
use std::path::Path;

use s360_build::{Drive, Job, Unit};
use s360_machine::{DeviceAddress, DeviceType};

use self::open_file::OpenFile;
use self::request::Request;
use super::Error;
use crate::{Medium, Room};

/// Why a file is not opened: the I-O status for the program, and the cause for its user.
#[derive(Debug, PartialEq, Eq)]
struct Refusal {
    status: u8,
    cause: String,
}

impl Refusal {
    fn unusable(cause: impl Display) -> Self {
        Self { status: 30, cause: cause.to_string() }
    }

    fn forbidden(cause: impl Display) -> Self {
        Self { status: 37, cause: cause.to_string() }
    }

    fn conflict(cause: impl Display) -> Self {
        Self { status: 39, cause: cause.to_string() }
    }

    fn in_use() -> Self {
        Self { status: 61, cause: "it is open for writing already, in this run or another".into() }
    }
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem | ErrorKind::IsADirectory => {
                Self::forbidden(error)
            }
            _ => Self::unusable(error),
        }
    }
}

/// Serves the requests for host files.
#[derive(Debug, Default)]
pub(crate) struct HostFiles {
    drives: BTreeMap<Unit, PackDrive>,
    /// By the numbers that the runtime has given them.
    files: BTreeMap<u32, OpenFile>,
}

#[derive(Debug)]
struct PackDrive {
    address: DeviceAddress,
    /// The numbers of the file and of its pack.
    holds: Option<(u32, usize)>,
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
        if self.drives.is_empty() {
            return Ok(false);
        }
        match Request::parse(message) {
            None => return Ok(false),
            Some(Request::Open { file, request }) => {
                let is_taken = self.being_written().any(|path| path == request.path);
                let opened =
                    OpenFile::new(room.files(), request, is_taken, room.settings().code_page, notices)?;
                self.files.insert(file, opened);
            }
            Some(Request::Mount { file, pack, unit }) => self.mount(file, pack, unit, room)?,
            Some(Request::Close { file, keep }) => {
                self.clear_drives(room, |_, holder| holder == file)?;
                self.files.remove(&file).filter(|_| keep).map_or(Ok(()), OpenFile::write_back)?;
            }
        }
        Ok(true)
    }

    /// The files that would change if they were closed now.
    pub(crate) fn being_written(&self) -> impl Iterator<Item = &Path> {
        self.files.values().filter_map(OpenFile::destination)
    }

    /// Forgets the files that a job has left open, which stay as they were.
    pub(crate) fn abandon(&mut self, room: &mut Room, notices: &mut Vec<String>) -> Result<(), Error> {
        let left = |path: &Path| format!("{} is left as it was, since it was not closed", path.display());
        notices.extend(self.being_written().map(left));
        self.files.clear();
        self.clear_drives(room, |_, _| true)
    }

    fn mount(&mut self, file: u32, pack: usize, unit: Unit, room: &mut Room) -> Result<(), Error> {
        self.clear_drives(room, |each, _| each == unit)?;
        if let (Some(drive), Some(open)) = (self.drives.get_mut(&unit), self.files.get_mut(&file)) {
            room.mount(drive.address, Medium::Pack(open.packs.take(pack)))?;
            drive.holds = Some((file, pack));
        }
        Ok(())
    }

    /// Takes off the packs that are chosen by their units and their files.
    fn clear_drives(&mut self, room: &mut Room, is_chosen: impl Fn(Unit, u32) -> bool) -> Result<(), Error> {
        for (&unit, drive) in &mut self.drives {
            if let Some((file, number)) = drive.holds.take_if(|(file, _)| is_chosen(unit, *file))
                && let Some(Medium::Pack(pack)) = room.unmount(drive.address)?
                && let Some(open) = self.files.get_mut(&file)
            {
                open.packs.put(number, pack);
            }
        }
        Ok(())
    }
}
