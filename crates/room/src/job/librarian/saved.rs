//! A librarian's reels and plain files in a snapshot.

use std::path::Path;

use s360_build::Job;
use s360_media::{Existing, Files, Form, OutputFile};
use serde::{Deserialize, Serialize};

use super::{Librarian, Reel};
use crate::snapshot::path::SavedPath;
use crate::snapshot::volume::SavedVolume;
use crate::{Error, Room, SnapshotFault};

#[derive(Serialize, Deserialize)]
pub(crate) struct SavedLibrarian {
    drive: u16,
    paths: Vec<SavedPath>,
    reels: Vec<SavedReel>,
    mounted: usize,
    unloaded: bool,
}

#[derive(Serialize, Deserialize)]
struct SavedReel {
    volume: Option<SavedVolume>,
    /// The plain file that is to get its records, and whether that was read as text.
    destination: Option<(SavedPath, Option<bool>)>,
}

impl Librarian {
    pub(crate) fn save(&mut self, snapshot: &Path) -> Result<SavedLibrarian, Error> {
        let files = &*self.files;
        let reels = self.reels.iter_mut().map(|reel| reel.save(files, snapshot));
        Ok(SavedLibrarian {
            drive: self.drive.address.bits(),
            paths: self.paths.iter().map(|path| SavedPath::of(files, path, snapshot)).collect(),
            reels: reels.collect::<Result<_, _>>()?,
            mounted: self.mounted,
            unloaded: self.unloaded,
        })
    }
}

impl SavedLibrarian {
    pub(crate) fn restore(self, job: &Job, room: &Room, snapshot: &Path) -> Result<Librarian, Error> {
        let drive = job.drives.iter().find(|drive| drive.address.bits() == self.drive);
        let drive = drive.filter(|_| self.mounted < self.reels.len());
        let drive = drive.ok_or_else(|| SnapshotFault::damaged("a reel has no drive").of(snapshot))?;
        let files = room.files();
        let reels = self.reels.into_iter().map(|reel| reel.restore(&*files, snapshot));
        Ok(Librarian {
            drive: drive.clone(),
            paths: self.paths.iter().map(|path| path.resolve(&*files, snapshot)).collect(),
            reels: reels.collect::<Result<_, _>>()?,
            mounted: self.mounted,
            unloaded: self.unloaded,
            code_page: room.settings().code_page,
            files,
        })
    }
}

impl Reel {
    fn save(&mut self, files: &dyn Files, snapshot: &Path) -> Result<SavedReel, Error> {
        let volume = self.medium.as_mut().map(|medium| SavedVolume::of(files, medium, None, snapshot));
        let destination = self
            .destination
            .as_ref()
            .map(|(path, form)| (SavedPath::of(files, path, snapshot), form.map(|form| form == Form::Text)));
        Ok(SavedReel { volume: volume.transpose()?.flatten(), destination })
    }
}

impl SavedReel {
    fn restore(self, files: &dyn Files, snapshot: &Path) -> Result<Reel, Error> {
        let form = |is_text| if is_text { Form::Text } else { Form::Bytes };
        let destination =
            self.destination.map(|(path, is_text)| (path.resolve(files, snapshot), is_text.map(form)));
        if let Some((path, _)) = &destination {
            // Better to hear of a folder that cannot be written now than when the work is done.
            OutputFile::create(files, path, Existing::Replace)?;
        }
        let medium = self.volume.map(|volume| volume.restore(files, snapshot)).transpose()?;
        Ok(Reel { medium, destination })
    }
}
