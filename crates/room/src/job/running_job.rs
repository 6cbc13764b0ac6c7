//! A job on the machine: loading it, and doing what the system's messages call for.

mod saved;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use s360_build::sysgen::{self, Status};
use s360_build::{Assignment, Job, PRINTER, READER};
use s360_codes::BLANK;
use s360_cpu::Nanoseconds;
use s360_machine::{Action, Device, DeviceAddress, Feed};
use s360_media::{ImageFormat, TapeFormat};

pub(crate) use self::saved::SavedRunningJob;
use super::host_files::HostFiles;
use super::librarian::{Librarian, medium};
use super::message::Message;
use super::{Cancel, Error, ErrorMessage};
use crate::{Event, LineKind, Medium, Room};

/// A [`Job`] that a [`RunLoop`](crate::RunLoop) has started, with its reels and its files.
#[derive(Debug)]
pub struct RunningJob {
    job: Job,
    /// How many cards of the system lie in front of the job's.
    system_cards: usize,
    librarians: Vec<Librarian>,
    host_files: HostFiles,
    /// The last thing that the system has had to say.
    error_message: Option<ErrorMessage>,
    notices: Vec<String>,
    /// How the lines of the last message are shown. The requests for host files are not.
    message_kind: Option<LineKind>,
    first_cancel: Option<Nanoseconds>,
    /// The printer has printed a line, and the paper has not moved since.
    has_open_line: bool,
    done: bool,
}

impl RunningJob {
    /// Puts the system and the job in the reader and the volumes on their drives, and presses LOAD.
    pub(crate) fn start(job: Job, assignments: &[Assignment], room: &mut Room) -> Result<Self, Error> {
        if room.settings().storage < sysgen::LEAST_STORAGE {
            return Err(Error::Build(sysgen::Error::TooLittleStorage.into()));
        }
        let (mut host_files, mut drives) = (HostFiles::default(), Vec::new());
        for drive in &job.drives {
            if !host_files.install_drive(drive, &job, room)? {
                drives.push(drive);
            }
        }
        let used: Vec<_> = drives.iter().flat_map(|drive| drive.units.clone()).collect();
        if let Some(assignment) = assignments.iter().find(|assignment| !used.contains(&assignment.unit)) {
            return Err(s360_build::Error::NoSuchUnit { unit: assignment.unit, used }.into());
        }
        let (mut librarians, mut notices) = (Vec::new(), Vec::new());
        for drive in drives {
            let mut librarian =
                Librarian::new(room.files(), drive.clone(), assignments, room.settings().code_page);
            librarian.attach(room, &mut notices)?;
            librarians.push(librarian);
        }
        for address in job.terminals() {
            room.install_terminal(address)?;
        }
        let system_cards = load(&job, room)?;
        Ok(Self {
            job,
            system_cards,
            librarians,
            host_files,
            error_message: None,
            notices,
            message_kind: None,
            first_cancel: None,
            has_open_line: false,
            done: false,
        })
    }

    /// Does what a message from the system calls for, and hands out the cancel that it tells of.
    /// The machine must not have run since.
    pub(crate) fn attend(&mut self, text: &str, room: &mut Room) -> Result<Option<Cancel>, Error> {
        if self.host_files.serve(text, room, &mut self.notices)? {
            self.message_kind = None;
            return Ok(None);
        }
        self.message_kind = Some(LineKind::Message);
        match Message::parse(text) {
            Some(Message::JobStarted(_)) => self.error_message = None,
            Some(Message::JobEnded) => self.host_files.abandon(room, &mut self.notices)?,
            Some(Message::Cancelled) => return Ok(self.note_cancel(room)),
            Some(Message::ReaderEmpty) => {
                self.message_kind = Some(LineKind::ReaderEmpty);
                self.done = self.cards_read(room) >= self.job.deck.cards().len();
            }
            Some(Message::Other { code, text }) if code.ends_with('A') => self.change_reels(text, room)?,
            Some(Message::Other { code, text }) => {
                self.error_message = Some(ErrorMessage::new(code, text, self.error_message.take()));
            }
            None => self.message_kind = Some(LineKind::Plain),
        }
        Ok(None)
    }

    pub(crate) fn message_kind(&self) -> Option<LineKind> {
        self.message_kind
    }

    /// Follows what the devices do.
    pub(crate) fn note_event(&mut self, event: &Event) {
        match event {
            Event::Unloaded(drive) => {
                for librarian in &mut self.librarians {
                    librarian.unloaded |= librarian.drive.address == *drive;
                }
            }
            Event::Printed(PRINTER, line) => self.has_open_line |= line.iter().any(|&byte| byte != BLANK),
            Event::Fed(PRINTER, feed) => self.has_open_line &= *feed == Feed::Lines(0),
            _ => {}
        }
    }

    /// Whether the printer has printed a line, and the paper has not moved since.
    pub fn has_open_line(&self) -> bool {
        self.has_open_line
    }

    /// Whether any job of the deck has been cancelled.
    pub fn has_cancels(&self) -> bool {
        self.first_cancel.is_some()
    }

    /// Whether the system has finished with the whole deck.
    pub fn is_done(&self) -> bool {
        self.done
    }

    /// What the user should be told, since the last call.
    pub(crate) fn take_notices(&mut self) -> impl Iterator<Item = String> {
        self.notices.drain(..)
    }

    /// The job.
    pub fn job(&self) -> &Job {
        &self.job
    }

    /// The plain files that the job would have made, had it ended well.
    pub fn unwritten_files(&self) -> impl Iterator<Item = PathBuf> {
        let plain = self.librarians.iter().flat_map(Librarian::destinations).map(Path::to_owned);
        plain.chain(self.host_files.being_written()).filter(|_| !self.ended_well())
    }

    /// Takes the volumes that a finished room hands back, and makes the plain files that they stand for.
    /// What the user should know is added to `notices`.
    pub fn finish(
        self,
        media: impl IntoIterator<Item = (DeviceAddress, Medium)>,
        notices: &mut Vec<String>,
    ) -> Result<(), Error> {
        if !self.ended_well() {
            return Ok(());
        }
        let mut media = BTreeMap::from_iter(media);
        let export_files = |librarian: Librarian| {
            let medium = media.remove(&librarian.drive.address);
            librarian.export_files(medium, notices)
        };
        // A fault in one file must not lose the others.
        let results: Vec<_> = self.librarians.into_iter().map(export_files).collect();
        results.into_iter().collect()
    }

    fn ended_well(&self) -> bool {
        self.done && !self.has_cancels()
    }

    /// Serves each unloaded drive that a request names, by its unit or by its address.
    fn change_reels(&mut self, request: &str, room: &mut Room) -> Result<(), Error> {
        let number = request.rsplit_once("REEL ").and_then(|(_, number)| number.parse().ok());
        for librarian in self.librarians.iter_mut().filter(|librarian| librarian.unloaded) {
            let drive = &librarian.drive;
            let mut names = drive.units.iter().map(ToString::to_string).chain([drive.address.to_string()]);
            if names.any(|name| request.contains(&name)) {
                librarian.change_reel(room, number, &mut self.notices)?;
            }
        }
        Ok(())
    }

    fn note_cancel(&mut self, room: &Room) -> Option<Cancel> {
        let error_message = self.error_message.take();
        let status = Status::read(room.machine().cpu().storage().bytes())?;
        self.first_cancel.get_or_insert(room.machine().cpu().now());
        Some(Cancel { status, error_message })
    }

    /// How many of the job's cards the reader has read.
    pub fn cards_read(&self, room: &Room) -> usize {
        let Some(Device::Reader(reader)) = room.machine().device(READER) else { return 0 };
        reader.last_read().map_or(0, |(number, _)| number.saturating_sub(self.system_cards))
    }
}

/// Presses LOAD with the job in the reader, and says how many cards of the system lie in front of it.
///
/// The card system keeps a copy of job control in storage, so a machine that is short of room gets a system tape.
fn load(job: &Job, room: &mut Room) -> Result<usize, Error> {
    let is_small = room.settings().storage < sysgen::LEAST_STORAGE + job.program_size;
    let tape = job.drive_for_system_tape().filter(|_| is_small);
    let cards = match tape {
        Some(address) => {
            room.attach(address, medium(sysgen::residence(ImageFormat::Tape(TapeFormat::Aws))?))?;
            job.deck.cards().to_vec()
        }
        None => job.standalone_deck()?,
    };
    let system_cards = cards.len() - job.deck.cards().len();
    room.attach(READER, Medium::Cards { cards, end_of_file: true })?;
    room.act(Action::Load(tape.unwrap_or(READER)))?;
    Ok(system_cards)
}
