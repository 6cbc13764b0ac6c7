//! Saving a room together with the job in it, and taking both up again.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use s360_cpu::host_has_room;
use s360_media::Files;
use s360_source::Sources;

use super::{Report, RunLoop};
use crate::job::{self, ConsoleWatch, RunningJob};
use crate::snapshot::{Contents, SavedLoop, Snapshot, SnapshotFault, envelope};
use crate::{Room, Settings};

const OLD_SCRATCH_VOLUMES: &str = "warning: s360 0.1 saved this run without its job, so its scratch volumes \
                                   will not be turned into any plain file that --assign named";

/// A job's programs are translated again, which holds their data this many times over.
const COPIES_WHILE_TRANSLATING: usize = 4;

/// What a snapshot holds besides its room, for [`RunLoop::take_up`].
#[derive(Debug)]
pub struct Resumption {
    console: ConsoleWatch,
    job: Option<RunningJob>,
    /// The snapshot, if it is of a run whose job it does not hold.
    lost_job: Option<PathBuf>,
    notice: Option<&'static str>,
}

impl Resumption {
    /// Reads a snapshot, as [`Room::resume`] does. That of a job also gives the job's sources.
    pub fn read(
        files: Arc<dyn Files>,
        path: &Path,
        settings: Settings,
    ) -> Result<(Room, Self, Option<Sources>), job::Error> {
        let Contents { room: snapshot, run_loop, prompt } = envelope::read(&*files, path)?;
        let mut resumption = Self::without_loop(&snapshot, path);
        let mut room = Room::restore(files, snapshot, path, settings)?;
        room.restore_prompt(prompt);
        let mut sources = None;
        if let Some(SavedLoop { console, job }) = run_loop {
            if job.is_some() && !host_has_room(COPIES_WHILE_TRANSLATING * room.settings().storage as usize) {
                return Err(SnapshotFault::NoWorkingMemory.of(path).into());
            }
            let restored = job.map(|job| job.restore(&mut room, path)).transpose()?;
            let (job, texts) = restored.unzip();
            (resumption, sources) =
                (Self { console: console.into(), job, lost_job: None, notice: None }, texts);
        }
        Ok((room, resumption, sources))
    }

    /// Version 1 does not say whether it is of a run, but only a run has volumes without files.
    fn without_loop(snapshot: &Snapshot, path: &Path) -> Self {
        let has_scratch = snapshot.volumes.iter().any(|(_, volume)| volume.is_whole());
        Self {
            console: ConsoleWatch::default(),
            job: None,
            lost_job: (has_scratch || snapshot.volumes.is_empty()).then(|| path.into()),
            notice: has_scratch.then_some(OLD_SCRATCH_VOLUMES),
        }
    }
}

impl RunLoop {
    /// Writes a snapshot of the room and of any job in it, as [`Room::save`] does of the room alone.
    pub fn save(&mut self, room: &mut Room, path: &Path) -> Result<(), job::Error> {
        let job = self.job.as_mut().map(|job| job.save(room, path)).transpose()?;
        let saved = SavedLoop { console: (&self.console).into(), job };
        Ok(room.save_with(Some(saved).filter(|_| self.lost_job.is_none()), path)?)
    }

    /// Goes on from where the loop that wrote a snapshot was.
    pub fn take_up(&mut self, Resumption { console, job, lost_job, notice }: Resumption) {
        (self.console, self.job, self.lost_job) = (console, job, lost_job);
        self.reports.extend(notice.map(|notice| Report::Notice(notice.into())));
        if let Some(job) = &mut self.job {
            self.reports.extend(job.take_notices().map(Report::Notice));
            self.reports.extend(job.is_done().then_some(Report::DeckDone));
        }
    }

    /// Fails if a message of the runtime of 0.1 asks for a host file, and the job that would serve it is lost.
    pub(super) fn check_served(&self, message: &str) -> Result<(), job::Error> {
        let asks = message.starts_with("4200A ")
            || message.starts_with("4201A ")
            || message.starts_with("4202A ") && message.trim_end().ends_with("KEEP");
        match &self.lost_job {
            Some(snapshot) if asks => Err(SnapshotFault::NoHostFiles.of(snapshot).into()),
            _ => Ok(()),
        }
    }
}
