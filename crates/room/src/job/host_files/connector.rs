//! One host file, from an OPEN to its CLOSE. What the program writes is pending until it is committed: at
//! CLOSE or COMMIT, or at the end of each statement if the file is shared.

mod saved;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use s360_codes::CodePage;
use s360_media::{FileKind, Files, unmark};

pub(super) use self::saved::SavedConnector;
use super::contents::Contents;
use super::form::{Form, Judge, WORDLESS};
use super::host_file::{Hold, HostFile};
use super::mailbox::{Answer, Ask};
use super::packs::{self, LARGEST, START};
use super::pending::Pending;
use super::refusal::{DEADLOCK, RECORD_LOCKED, Refusal, SUCCESS};
use super::request::{OpenMode, OpenRequest, RecordKind};
use super::sharing::{Change, Grant, Share, Sites};
use super::usage::Usage;
use super::{guard, patch};

/// What the connectors of a run have in common.
#[derive(Debug, Default)]
pub(super) struct Common {
    /// The folder from which names lead. It is empty, unless the run has been resumed.
    pub(super) folder: PathBuf,
    sites: Sites,
    judge: Judge,
    /// What the user should be told.
    pub(super) notices: Vec<String>,
    /// The last of those, which a program that tries again and again would only repeat.
    last_notice: String,
}

#[derive(Debug)]
pub(super) struct Connector {
    request: OpenRequest,
    /// That of an empty file.
    form: Form,
    common: Arc<Mutex<Common>>,
    /// This is closed before the share is given up, since it may hold a lock of its own.
    file: HostFile,
    share: Option<Share>,
    contents: Contents,
    pending: Pending,
    /// The status in the label that the host makes, if it makes one.
    label: Option<u8>,
    /// The end that the runtime has been told, or that it last committed.
    end: u32,
    /// Whether the file was empty when its form was judged.
    was_empty: bool,
    /// Whether a page could not be read. Nothing is committed after that.
    is_broken: bool,
    answer: Answer,
}

impl Connector {
    /// Opens a file, or deletes it. If that is refused, the label says so, and a notice says why.
    pub(super) fn open(
        files: Arc<dyn Files>,
        page: CodePage,
        common: &Arc<Mutex<Common>>,
        number: u32,
        request: OpenRequest,
    ) -> Self {
        let mut connector = Self::new(files, page, common, request);
        if let Err(refusal) = connector.connect(number) {
            connector.disconnect();
            connector.label = Some(connector.tell(refusal));
        }
        connector
    }

    fn new(files: Arc<dyn Files>, page: CodePage, common: &Arc<Mutex<Common>>, request: OpenRequest) -> Self {
        let hold = match request.mode {
            OpenMode::Input => Hold::Read,
            _ if request.usage().takes_turns() => Hold::Shared,
            _ => Hold::Sole,
        };
        let path = guard(common).folder.join(&request.path);
        let scratch = match request.kind {
            RecordKind::Work => files.scratch(),
            _ => files.scratch_beside(&path),
        };
        Self {
            form: Form::new(request.kind, request.record, page),
            common: Arc::clone(common),
            file: HostFile::new(files, &path, hold),
            share: None,
            contents: Contents::Nothing,
            pending: Pending::new(scratch),
            label: None,
            end: START,
            was_empty: true,
            is_broken: false,
            answer: Answer::default(),
            request,
        }
    }

    fn connect(&mut self, number: u32) -> Result<(), Refusal> {
        let OpenRequest { mode, kind, .. } = self.request;
        if kind == RecordKind::Work {
            return Ok(());
        }
        let found = self.file.look()?;
        if found == Some(FileKind::Stream) {
            let is_in_order =
                matches!(mode, OpenMode::Output | OpenMode::Extend) && kind != RecordKind::Keyed;
            if mode != OpenMode::Input && !is_in_order {
                return Err(Refusal::forbidden("it is not an ordinary file"));
            }
        } else {
            let needs_locks = mode == OpenMode::Output || mode != OpenMode::Input && found.is_some();
            let (sites, usage) = (&mut guard(&self.common).sites, self.request.usage());
            self.share = Some(sites.join(&*self.file.files, &self.file.path, number, usage, needs_locks)?);
            patch::recover(&self.file)?;
        }
        self.file.open()?;
        match mode {
            OpenMode::Delete => return self.delete(),
            OpenMode::Input if !self.file.exists() => self.disconnect(),
            _ if mode == OpenMode::Output || !self.file.exists() => {
                self.contents = Contents::new(mode, self.form)
            }
            _ => self.load()?,
        }
        if let Some(share) = self.share.as_mut().filter(|_| !self.request.usage().takes_turns()) {
            share.end_turn();
        }
        Ok(())
    }

    fn disconnect(&mut self) {
        self.file.close();
        (self.share, self.contents) = (None, Contents::Nothing);
    }

    fn delete(&mut self) -> Result<(), Refusal> {
        if self.file.exists() {
            self.file.close();
            unmark(&*self.file.files, &self.file.path)?;
            self.file.files.remove(&self.file.path)?;
            self.label = Some(SUCCESS);
        }
        self.disconnect();
        Ok(())
    }

    /// Finds what the file holds. The runtime of release 1 cannot ask for more, nor go on after a damaged
    /// page, so for it the whole file is looked through.
    fn load(&mut self) -> Result<(), Refusal> {
        let (contents, doubt) =
            Contents::of(&mut self.file, self.request.mode, self.form, &mut guard(&self.common).judge)?;
        (self.contents, self.was_empty) = (contents, self.file.length()? == 0);
        if let Some(doubt) = doubt {
            self.notice(&doubt);
        }
        let is_released = self.request.sharing.is_none();
        match &mut self.contents {
            Contents::Keyed(keyed) if is_released => keyed.check(&mut self.file)?,
            Contents::Keyed(_) => {}
            Contents::Text(text) if is_released => self.end = text.end_beyond(&mut self.file, LARGEST)?,
            contents => self.end = contents.end_beyond(&mut self.file, self.end)?,
        }
        self.label = (self.request.kind != RecordKind::Keyed).then_some(SUCCESS);
        Ok(())
    }

    pub(super) fn path(&self) -> &Path {
        &self.file.path
    }

    /// Whether the host's file lacks something that the program has done.
    pub(super) fn has_unsaved_work(&self) -> bool {
        let is_writer = self.request.mode != OpenMode::Input && !matches!(self.contents, Contents::Nothing);
        is_writer && !(self.request.usage().takes_turns() && self.share.is_some())
    }

    pub(super) fn answer(&self) -> Answer {
        self.answer
    }

    /// There is none also if it cannot be read, which the runtime takes for status 30.
    pub(super) fn read_page(&mut self, number: u32) -> Option<Vec<u8>> {
        let page = match (self.pending.read(number), self.label) {
            (Ok(None), Some(status)) if number == 0 => Ok(Some(packs::label(status, self.end))),
            (Ok(None), _) => self.contents.page(&mut self.file, number),
            (page, _) => page,
        };
        page.unwrap_or_else(|refusal| {
            self.is_broken = true;
            self.tell(refusal);
            None
        })
    }

    pub(super) fn write_page(&mut self, number: u32, page: &[u8]) -> Result<(), Refusal> {
        self.pending.write(number, page)
    }

    /// Answers a question from the mailbox. It fails only if the program's work cannot be kept.
    pub(super) fn attend(&mut self, ask: Ask) -> Result<(), Refusal> {
        self.answer = Answer::default();
        match (ask, &mut self.share) {
            (Ask::BeginTurn, Some(share)) => match share.try_turn() {
                true => self.answer_by(Self::catch_up),
                false => self.answer.is_again = true,
            },
            (Ask::EndTurn { end, holds_locks }, _) => self.end_turn(end, holds_locks)?,
            (Ask::Record { position, mut locking }, Some(share)) if position >= START => {
                locking.takes &= self.request.mode == OpenMode::Update;
                match share.ask_record(position, locking) {
                    Grant::Granted => {}
                    Grant::Locked => self.answer.status = RECORD_LOCKED,
                    Grant::Awaited => match share.await_record(position, &guard(&self.common).sites) {
                        true => self.answer.is_again = true,
                        false => self.answer.status = DEADLOCK,
                    },
                }
            }
            (Ask::Deleted { position }, Some(share)) => share.free_record(position),
            (Ask::Unlock, Some(share)) => share.free_records(),
            (Ask::Commit { end }, _) => self.commit(end)?,
            (Ask::More { end }, _) => self.answer_by(|connector| connector.find_end_beyond(end)),
            (Ask::Wordless { position }, _) => {
                self.notice(&format!("at offset {}: {WORDLESS}", position.saturating_sub(START)));
            }
            (Ask::LineFeed { column }, _) => self.notice(&format!(
                "a record is not written, since its byte {column} is X'25', which would end the line; \
                 a file that is not LINE SEQUENTIAL can hold it"
            )),
            (Ask::BeginTurn | Ask::Record { .. } | Ask::Deleted { .. } | Ask::Unlock, _) => {}
        }
        self.answer.end = self.end;
        Ok(())
    }

    fn answer_by(&mut self, act: impl FnOnce(&mut Self) -> Result<(), Refusal>) {
        if let Err(refusal) = act(self) {
            self.answer.status = self.tell(Refusal::unusable(refusal.cause));
        }
    }

    fn find_end_beyond(&mut self, position: u32) -> Result<(), Refusal> {
        if matches!(self.contents, Contents::Bytes(_) | Contents::Text(_)) {
            self.end = self.contents.end_beyond(&mut self.file, position)?;
        }
        Ok(())
    }

    /// Looks at the file again if another connector has changed it.
    fn catch_up(&mut self) -> Result<(), Refusal> {
        let Some(change) = self.share.as_mut().map(Share::take_change).transpose()?.flatten() else {
            return Ok(());
        };
        let was_broken = std::mem::replace(&mut self.is_broken, true);
        patch::recover(&self.file)?;
        self.file.open()?;
        if !self.file.exists() {
            return Err(Refusal::unusable("something else has removed it while it was open"));
        }
        let may_be_widened = change == Change::Rewritten && self.contents.is_text();
        if may_be_widened || self.was_empty && self.request.kind != RecordKind::Keyed {
            self.load()?;
        } else {
            self.contents.refresh(&mut self.file, change == Change::Grown)?;
            self.find_end_beyond(self.end - 1)?;
        }
        self.is_broken = was_broken;
        self.answer.is_stale = !matches!(self.contents, Contents::Additions(_));
        Ok(())
    }

    fn end_turn(&mut self, end: Option<u32>, holds_locks: bool) -> Result<(), Refusal> {
        if let Some(end) = end {
            self.commit(end)?;
        }
        if let Some(share) = &mut self.share {
            if !holds_locks {
                share.free_passing();
            }
            share.end_turn();
        }
        Ok(())
    }

    fn commit(&mut self, end: u32) -> Result<(), Refusal> {
        if self.is_broken || self.request.mode == OpenMode::Input {
            return Ok(());
        }
        if self.request.usage().takes_turns() {
            return self.commit_in_turn(end);
        }
        if let Some(share) = &mut self.share {
            share.begin_commit();
        }
        let committed = self.commit_in_turn(end);
        if let Some(share) = &mut self.share {
            share.end_turn();
        }
        committed
    }

    fn commit_in_turn(&mut self, end: u32) -> Result<(), Refusal> {
        let (added, is_added) =
            (self.end..end.clamp(START, LARGEST), matches!(self.contents, Contents::Additions(_)));
        let fits = self.contents.fits(&mut self.file, &mut self.pending, added.clone())?;
        if let Some(share) = self.share.as_mut().filter(|_| self.request.usage().takes_turns()) {
            share.announce(if is_added && fits { Change::Grown } else { Change::Rewritten })?;
        }
        if !fits && let Some(notice) = self.contents.widen(&mut self.file)? {
            self.notice(notice);
        }
        let in_place = !self.share.as_ref().is_some_and(Share::has_usual_reader);
        let (file, pending) = (&mut self.file, &mut self.pending);
        self.contents.commit(file, pending, added.clone(), in_place, &mut guard(&self.common).judge)?;
        self.was_empty &= self.file.length()? == 0;
        match self.request.mode {
            // An OPTIONAL file has been made, and is now read as any other.
            OpenMode::Update if is_added => self.load()?,
            _ if is_added => self.end = self.end.max(added.end),
            _ => {}
        }
        Ok(())
    }

    /// Commits what is left, to the end that the runtime has put in the label.
    pub(super) fn close(&mut self) -> Result<(), Refusal> {
        if matches!(self.contents, Contents::Nothing) {
            return Ok(());
        }
        if let Some(share) = self.share.as_mut().filter(|_| self.request.usage().takes_turns()) {
            while !share.try_turn() {}
            self.catch_up()?;
        }
        let label = self.pending.require(0)?;
        self.commit(packs::end_in(&label))
    }

    /// Gives the user the cause, and the caller the status.
    fn tell(&self, refusal: Refusal) -> u8 {
        self.notice(&refusal.cause);
        refusal.status
    }

    fn notice(&self, text: &str) {
        let (mut common, notice) = (guard(&self.common), format!("{}: {text}", self.path().display()));
        if notice != common.last_notice {
            common.last_notice.clone_from(&notice);
            common.notices.push(notice);
        }
    }
}

impl OpenRequest {
    fn usage(&self) -> Usage {
        Usage::new(self.mode, self.sharing.unwrap_or_default())
    }
}
