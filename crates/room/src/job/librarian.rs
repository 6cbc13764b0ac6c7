//! The tape librarian: fetches what goes on a drive, keeps the reels that come off it, and puts the
//! records of a scratch volume back in the plain file that it stands for.

mod saved;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use s360_build::{Assignment, Drive, ProgramFile, Unit};
use s360_codes::CodePage;
use s360_machine::DeviceType;
use s360_media::{Access, Existing, Files, Form, ImageFormat, Mode, NewFile, RecordReader, Volume};

pub(crate) use self::saved::SavedLibrarian;
use super::Error;
use crate::{Medium, MountOptions, Room};

/// What is said of a text that has had to become bytes.
pub(super) const NOW_RECORDS: &str =
    "it is now EBCDIC records, since text cannot hold a record that has been written";

/// Looks after one drive.
#[derive(Debug)]
pub(crate) struct Librarian {
    files: Arc<dyn Files>,
    pub(crate) drive: Drive,
    /// The user's file for each reel in turn. With none, every reel is a scratch.
    paths: Vec<PathBuf>,
    /// The reels fetched so far. The one on the drive has no volume here.
    reels: Vec<Reel>,
    mounted: usize,
    /// The program has unloaded the reel.
    pub(crate) unloaded: bool,
    code_page: CodePage,
}

#[derive(Debug, Default)]
struct Reel {
    medium: Option<Medium>,
    /// The plain file that is to get its records, and the form in which it was read.
    destination: Option<(PathBuf, Option<Form>)>,
}

impl Librarian {
    pub(crate) fn new(
        files: Arc<dyn Files>,
        drive: Drive,
        assignments: &[Assignment],
        code_page: CodePage,
    ) -> Self {
        let own = assignments.iter().filter(|assignment| drive.units.contains(&assignment.unit));
        let paths = own.map(|assignment| assignment.path.clone()).collect();
        Self { files, drive, paths, reels: Vec::new(), mounted: 0, unloaded: false, code_page }
    }

    /// Installs the drive with its first volume. What the user should know is added to `notices`.
    pub(crate) fn attach(&mut self, room: &mut Room, notices: &mut Vec<String>) -> Result<(), Error> {
        if let [_, second, ..] = &self.paths[..]
            && self.drive.kind != DeviceType::Tape
        {
            let (unit, noun) = (self.unit(), self.drive.kind.noun());
            return Err(unsuitable(second, format!("{unit} is a {noun}, which takes only one file")));
        }
        let medium = self.fetch(notices)?;
        Ok(room.attach(self.drive.address, medium)?)
    }

    /// Mounts the reel with this number, from 1, or else the next.
    pub(crate) fn change_reel(
        &mut self,
        room: &mut Room,
        number: Option<usize>,
        notices: &mut Vec<String>,
    ) -> Result<(), Error> {
        self.reels[self.mounted].medium = room.unmount(self.drive.address)?;
        self.mounted =
            number.map_or(self.mounted + 1, |number| number.saturating_sub(1)).min(self.reels.len());
        self.unloaded = false;
        let medium = match self.reels.get_mut(self.mounted).and_then(|reel| reel.medium.take()) {
            Some(medium) => medium,
            None => self.fetch(notices)?,
        };
        Ok(room.mount(self.drive.address, medium)?)
    }

    /// Makes the plain files that the program has written. `medium` is what was left on the drive.
    pub(crate) fn export_files(
        mut self,
        medium: Option<Medium>,
        notices: &mut Vec<String>,
    ) -> Result<(), Error> {
        if let Some(reel) = self.reels.get_mut(self.mounted) {
            reel.medium = medium;
        }
        let Some(described) = self.drive.files.iter().find(|file| file.writes) else { return Ok(()) };
        for reel in self.reels {
            let (Some((path, mut form)), Some(mut volume)) = (reel.destination, reel.medium.and_then(volume))
            else {
                continue;
            };
            let files = volume.contents().files;
            if files.len() > 1 {
                let cause = format!("the program wrote {} files, which only an image can hold", files.len());
                return Err(unsuitable(&path, cause + ": give a name that ends in .aws"));
            }
            if let (Some(Form::Text), Some(file)) = (form, files.first())
                && volume.plainest_form(file, described.format, self.code_page)? == Form::Bytes
            {
                form = Some(Form::Bytes);
                notices.push(format!("{}: {NOW_RECORDS}", path.display()));
            }
            // A file that the program never opened is left as it was.
            if !files.is_empty() || !self.files.exists(&path) {
                volume.export(
                    &*self.files,
                    files.first(),
                    described.format,
                    &path,
                    (form, self.code_page),
                    Existing::Replace,
                )?;
            }
        }
        Ok(())
    }

    /// The plain files that [`Self::export_files`] would make.
    pub(crate) fn destinations(&self) -> impl Iterator<Item = &Path> {
        self.reels.iter().filter_map(|reel| Some(reel.destination.as_ref()?.0.as_path()))
    }

    fn unit(&self) -> Unit {
        self.drive.units.first().copied().unwrap_or(Unit(0))
    }

    /// The first reel that has not been mounted yet.
    fn fetch(&mut self, notices: &mut Vec<String>) -> Result<Medium, Error> {
        let mut reel = Reel::default();
        let medium = match (self.paths.get(self.reels.len()), self.drive.kind) {
            (None, _) if self.paths.is_empty() => medium(self.drive.scratch(&*self.files)?),
            (None, _) => return Err(Error::NoReel { unit: self.unit(), reel: self.reels.len() + 1 }),
            (Some(path), DeviceType::Tape | DeviceType::Disk) if Volume::is_image(&*self.files, path) => {
                self.image(path, notices)?
            }
            (Some(path), DeviceType::Tape | DeviceType::Disk) => {
                medium(self.scratch_for_plain_file(path, &mut reel, notices)?)
            }
            (Some(path), kind) => {
                Medium::open(&*self.files, kind, path, MountOptions::default(), self.code_page)?.medium
            }
        };
        self.reels.push(reel);
        Ok(medium)
    }

    fn image(&self, path: &Path, notices: &mut Vec<String>) -> Result<Medium, Error> {
        let files = &self.drive.files;
        let only_read = !files.is_empty() && files.iter().all(|file| !file.writes);
        let is_new = !only_read && !self.files.exists(path);
        if let Some(format) = ImageFormat::for_path(path).filter(|_| is_new) {
            self.drive.scratch(&*self.files)?.save(&*self.files, path, format, Existing::Keep)?;
            notices.push(format!("{} did not exist: it is now an empty {format}", path.display()));
        }
        let protected = self.files.metadata(path).is_ok_and(|found| found.read_only);
        let access = if only_read || protected { Access::ReadOnly } else { Access::ReadWrite };
        let medium = medium(Volume::open(&*self.files, path, access)?);
        if medium.kind() != self.drive.kind {
            let (unit, wanted, needed) = (self.unit(), self.drive.kind.noun(), medium.kind().noun());
            return Err(unsuitable(path, format!("it is for a {needed}, and {unit} is a {wanted}")));
        }
        Ok(medium)
    }

    /// A scratch volume in the place of a plain file, with its records if the program is to read them.
    fn scratch_for_plain_file(
        &self,
        path: &Path,
        reel: &mut Reel,
        notices: &mut Vec<String>,
    ) -> Result<Volume, Error> {
        let (unit, files) = (self.unit(), &self.drive.files);
        if files.is_empty() || files.iter().any(|file| !file.is_sequential) {
            let extension = if self.drive.kind == DeviceType::Disk { "ckd" } else { "aws" };
            let cause = "a plain file can stand only for a sequential file that a program describes";
            return Err(unsuitable(path, format!("{cause}: give {unit} an image, such as NAME.{extension}")));
        }
        let (mut volume, mut form) = (self.drive.scratch(&*self.files)?, None);
        let is_written = files.iter().any(|file| file.writes);
        if let Some(described) =
            files.iter().find(|file| file.reads).filter(|_| self.files.exists(path) || !is_written)
        {
            let known = self.holds_numbers(path, described).then_some(Form::Bytes);
            let mut records =
                RecordReader::host_file(&*self.files, path, described.format, known, self.code_page)?;
            notices.extend(records.doubt("put it on a volume with `s360 media put --bytes`"));
            let file = NewFile { name: unit.to_string(), format: described.format, ..NewFile::default() };
            volume.add_file(&*self.files, &file, &mut records)?;
            form = Some(records.form());
        }
        if is_written {
            // Better to hear of a folder that cannot be written now than when the work is done.
            s360_media::OutputFile::create(&*self.files, path, Existing::Replace)?;
            reel.destination = Some((path.into(), form));
        }
        Ok(volume)
    }

    /// Whether a file is whole records of a kind that text cannot well stand for, and does not end as a line does.
    fn holds_numbers(&self, path: &Path, described: &ProgramFile) -> bool {
        let is_records = || {
            let (mut file, mut last) = (self.files.open(path, Access::ReadOnly).ok()?, [0]);
            let length = file.length().ok()?;
            file.read_at(length.checked_sub(1)?, &mut last).ok()?;
            Some(length.is_multiple_of(described.format.record as u64) && last != *b"\n")
        };
        described.is_computational && described.format.mode == Mode::Fixed && is_records() == Some(true)
    }
}

pub(crate) fn medium(volume: Volume) -> Medium {
    match volume {
        Volume::Tape(tape) => Medium::tape(tape),
        Volume::Pack(pack) => Medium::Pack(pack),
    }
}

fn volume(medium: Medium) -> Option<Volume> {
    match medium {
        Medium::Tape { tape, .. } => Some(Volume::Tape(tape)),
        Medium::Pack(pack) => Some(Volume::Pack(pack)),
        _ => None,
    }
}

fn unsuitable(path: &Path, cause: String) -> Error {
    Error::Unsuitable { path: path.into(), cause }
}
