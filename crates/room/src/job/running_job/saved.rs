//! A running job in a snapshot.

use std::path::Path;

use s360_build::SavedJob;
use s360_source::Sources;
use serde::{Deserialize, Serialize};

use super::RunningJob;
use crate::job::host_files::{HostFiles, SavedHostFiles};
use crate::job::librarian::SavedLibrarian;
use crate::job::{Error, ErrorMessage};
use crate::{LineKind, Room, SnapshotFault};

/// How the lines of a message can be shown. A snapshot has the index.
const LINE_KINDS: [LineKind; 3] = [LineKind::Plain, LineKind::Message, LineKind::ReaderEmpty];

#[derive(Serialize, Deserialize)]
pub(crate) struct SavedRunningJob {
    job: SavedJob,
    system_cards: usize,
    librarians: Vec<SavedLibrarian>,
    host_files: SavedHostFiles,
    /// Its code and its text.
    error_message: Option<(String, String)>,
    message_kind: Option<usize>,
    first_cancel: Option<u64>,
    has_open_line: bool,
    done: bool,
}

impl RunningJob {
    /// The job as it is at the room's moment, which may be in the past.
    pub(crate) fn save(&mut self, room: &Room, snapshot: &Path) -> Result<SavedRunningJob, Error> {
        let Self {
            job,
            system_cards,
            librarians,
            host_files,
            error_message,
            notices: _,
            message_kind,
            first_cancel,
            has_open_line,
            done,
        } = self;
        let (now, done) = (room.machine().cpu().now(), *done && !room.is_replaying());
        // A job that is done has its plain files made by the run that saves it.
        let librarians = librarians.iter_mut().filter(|_| !done).map(|librarian| librarian.save(snapshot));
        Ok(SavedRunningJob {
            job: SavedJob::of(job),
            system_cards: *system_cards,
            librarians: librarians.collect::<Result<_, _>>()?,
            host_files: host_files.save(room, snapshot)?,
            error_message: error_message.clone().map(|ErrorMessage { code, text }| (code, text)),
            message_kind: LINE_KINDS.iter().position(|kind| Some(*kind) == *message_kind),
            first_cancel: first_cancel.filter(|&time| time <= now).map(|time| time.0),
            has_open_line: *has_open_line,
            done,
        })
    }
}

impl SavedRunningJob {
    pub(crate) fn restore(self, room: &mut Room, snapshot: &Path) -> Result<(RunningJob, Sources), Error> {
        let (job, sources) =
            self.job.restore().map_err(|cause| SnapshotFault::Damaged(cause).of(snapshot))?;
        let host_files = HostFiles::restore(self.host_files, room, snapshot)?;
        let librarians = self.librarians.into_iter().map(|librarian| librarian.restore(&job, room, snapshot));
        let running = RunningJob {
            system_cards: self.system_cards,
            librarians: librarians.collect::<Result<_, _>>()?,
            host_files,
            error_message: self.error_message.map(|(code, text)| ErrorMessage { code, text }),
            notices: job.warnings.iter().map(|warning| format!("warning: {warning}")).collect(),
            message_kind: self.message_kind.and_then(|index| LINE_KINDS.get(index).copied()),
            first_cancel: self.first_cancel.map(s360_cpu::Nanoseconds),
            has_open_line: self.has_open_line,
            done: self.done,
            job,
        };
        Ok((running, sources))
    }
}
