//! The operator of a job: loads it, follows the console, changes reels, and notes why it was cancelled.

use std::collections::BTreeMap;
use std::path::Path;

use s360_cpu::{Interruption, Psw};
use s360_machine::{Action, Device, DeviceAddress};
use s360_media::{ImageFormat, TapeFormat};
use s360_room::{Event, Medium, Room};

use crate::explain::{Complaint, Scene};
use crate::host_files::HostFiles;
use crate::librarian::{Librarian, medium};
use crate::sysgen::{self, Cause, Message, Status};
use crate::{Assignment, Error, Explanation, Job, Loaded, READER};

/// Sees one [`Job`] through a [`Room`], whose events it must be shown.
#[derive(Debug)]
pub struct Operator {
    job: Job,
    /// How many cards of the system lie in front of the job's.
    system_cards: usize,
    librarians: Vec<Librarian>,
    host_files: HostFiles,
    /// The last thing that the system has had to say.
    complaint: Option<Complaint>,
    notices: Vec<String>,
    cancels: Vec<Explanation>,
    done: bool,
}

impl Operator {
    /// Puts the system and the job in the reader and the volumes on their drives, and presses LOAD.
    pub fn start(job: Job, assignments: &[Assignment], room: &mut Room) -> Result<Self, Error> {
        if room.settings().storage < sysgen::LEAST_STORAGE {
            return Err(sysgen::Error::TooLittleStorage.into());
        }
        let (mut host_files, mut drives) = (HostFiles::default(), Vec::new());
        for drive in &job.drives {
            if !host_files.adopt(drive, &job.phases, room)? {
                drives.push(drive);
            }
        }
        let used: Vec<_> = drives.iter().flat_map(|drive| drive.units.clone()).collect();
        if let Some(assignment) = assignments.iter().find(|assignment| !used.contains(&assignment.unit)) {
            return Err(Error::NoSuchUnit { unit: assignment.unit, used });
        }
        let (mut librarians, mut notices) = (Vec::new(), Vec::new());
        for drive in drives {
            let mut librarian = Librarian::new(drive.clone(), assignments, room.settings().code_page);
            librarian.attach(room, &mut notices)?;
            librarians.push(librarian);
        }
        let system_cards = load(&job, room)?;
        Ok(Self {
            job,
            system_cards,
            librarians,
            host_files,
            complaint: None,
            notices,
            cancels: Vec::new(),
            done: false,
        })
    }

    /// Does whatever an event calls for. The machine must not have run since.
    ///
    /// Says whether it is worth showing: the requests for host files are not.
    pub fn attend(&mut self, event: &Event, room: &mut Room) -> Result<bool, Error> {
        match event {
            Event::Typed(line) if self.host_files.attend(line, room, &mut self.notices)? => return Ok(false),
            Event::Unloaded(address) => {
                let own = self.librarians.iter_mut().filter(|librarian| librarian.drive.address == *address);
                own.for_each(|librarian| librarian.unloaded = true);
            }
            Event::Typed(line) => match Message::parse(line) {
                Some(Message::JobStarted(_)) => self.complaint = None,
                Some(Message::JobEnded(_)) => self.host_files.abandon(room, &mut self.notices)?,
                Some(Message::Cancelled) => self.note_cancel(room),
                Some(Message::ReaderEmpty) => {
                    self.done = self.cards_read(room) >= self.job.deck.cards().len()
                }
                Some(Message::Other { code, text }) if code.ends_with('A') => {
                    self.change_reels(text, room)?
                }
                Some(Message::Other { code, text }) => {
                    self.complaint = Some(Complaint::new(code, text, self.complaint.take()))
                }
                _ => {}
            },
            _ => {}
        }
        Ok(true)
    }

    /// Whether the system has finished with the whole deck.
    pub fn is_done(&self) -> bool {
        self.done
    }

    /// What the user should be told, since the last call.
    pub fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notices)
    }

    /// Why each job of the deck that has been cancelled was.
    pub fn cancels(&self) -> &[Explanation] {
        &self.cancels
    }

    /// The job.
    pub fn job(&self) -> &Job {
        &self.job
    }

    /// The programs that may be in storage now.
    pub fn loaded(&self, room: &Room) -> Loaded<'_> {
        Loaded::new(&self.job.phases, self.cards_read(room), "")
    }

    /// Says where the program is, now that it has to be stopped for `reason`.
    pub fn explain_stop(&self, room: &Room, reason: String) -> Explanation {
        let mut scene = self.present_scene(room);
        if scene.address < sysgen::LOAD_ADDRESS {
            scene.return_from_supervisor();
        }
        Explanation::of_stop(&scene, reason)
    }

    /// Explains the program interruption that has just been taken, unless it is the system's own.
    pub fn explain_program_check(&self, room: &Room) -> Option<Explanation> {
        let cpu = room.machine().cpu();
        let old = Psw::from(u64::from_be_bytes(cpu.storage().array(Interruption::Program.old_psw()).ok()?));
        let cause = Cause::ProgramCheck(old.interruption_code);
        let status = Status { cause, psw: old.into(), registers: cpu.registers(), phase: String::new() };
        (old.key == sysgen::PROGRAM_KEY).then(|| self.explain(room, &status, None))
    }

    /// An address in the statement that a program is executing, perhaps by a routine that it has called.
    pub fn position(&self, room: &Room) -> Option<u32> {
        if room.machine().cpu().psw().key != sysgen::PROGRAM_KEY {
            return None;
        }
        self.present_scene(room).frames().first().copied()
    }

    /// The plain files that the job would have made, had it ended well.
    pub fn withheld(&self) -> impl Iterator<Item = &Path> {
        let plain = self.librarians.iter().flat_map(Librarian::destinations);
        plain.chain(self.host_files.being_written()).filter(|_| !self.ended_well())
    }

    /// Takes the volumes that a finished room hands back, and makes the plain files that they stand for.
    pub fn finish(self, media: impl IntoIterator<Item = (DeviceAddress, Medium)>) -> Result<(), Error> {
        if !self.ended_well() {
            return Ok(());
        }
        let mut media = BTreeMap::from_iter(media);
        let put_away = |librarian: Librarian| {
            let medium = media.remove(&librarian.drive.address);
            librarian.put_away(medium)
        };
        // A fault in one file must not lose the others.
        let results: Vec<_> = self.librarians.into_iter().map(put_away).collect();
        results.into_iter().collect()
    }

    fn ended_well(&self) -> bool {
        self.done && self.cancels.is_empty()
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

    fn note_cancel(&mut self, room: &Room) {
        let complaint = self.complaint.take();
        let Some(status) = Status::read(room.machine().cpu().storage().bytes()) else { return };
        self.cancels.push(self.explain(room, &status, complaint));
    }

    fn explain(&self, room: &Room, status: &Status, complaint: Option<Complaint>) -> Explanation {
        let loaded = Loaded::new(&self.job.phases, self.cards_read(room), &status.phase);
        let scene = self.scene(room, loaded, status.instruction_address(), status.registers);
        Explanation::of_cancel(&scene, status, complaint)
    }

    fn present_scene<'a>(&'a self, room: &'a Room) -> Scene<'a> {
        let cpu = room.machine().cpu();
        self.scene(room, self.loaded(room), cpu.psw().address.get(), cpu.registers())
    }

    fn scene<'a>(
        &'a self,
        room: &'a Room,
        loaded: Loaded<'a>,
        address: u32,
        registers: [u32; 16],
    ) -> Scene<'a> {
        Scene {
            loaded,
            deck: &self.job.deck,
            cards_read: self.cards_read(room),
            code_page: room.settings().code_page,
            storage: room.machine().cpu().storage().bytes(),
            registers,
            address,
        }
    }

    /// How many of the job's cards the reader has read.
    fn cards_read(&self, room: &Room) -> usize {
        let Some(Device::Reader(reader)) = room.machine().device(READER) else { return 0 };
        reader.last_read().map_or(0, |(number, _)| number.saturating_sub(self.system_cards))
    }
}

/// Presses LOAD with the job in the reader, and says how many cards of the system lie in front of it.
///
/// The card system keeps a copy of job control in storage, so a machine that is short of room gets a system tape.
fn load(job: &Job, room: &mut Room) -> Result<usize, Error> {
    let is_small = room.settings().storage < sysgen::LEAST_STORAGE + job.program_size;
    let is_free = |address: &DeviceAddress| job.drives.iter().all(|drive| drive.address != *address);
    let tape = [0x180, 0x280].map(DeviceAddress::new).into_iter().find(is_free).filter(|_| is_small);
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
