//! Who has a file open, whose turn it is, and who has each record. The connectors of one run are compared
//! here, and the run as a whole holds [`Locks`] against the others.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, Weak};

use s360_media::{Access, Files, Locks, SoleLocks};
use serde::{Deserialize, Serialize};

use super::guard;
use super::mailbox::Locking;
use super::packs::START;
use super::refusal::Refusal;
use super::usage::Usage;

/// Its holder has the file to itself: for an OPEN, for one statement, or for a commit.
const TURN: u32 = 0;
/// Its holder has the turn for a commit, which takes as long as it needs but never stops for a user.
const COMMITTING: u32 = 1;
/// A run holds the lock of each [`Usage`] that it has. A record's lock is its position, which is greater.
const FIRST_USAGE: u32 = 2;
/// This added to a position is the lock that says that the record's holder waits for another.
const HOLDER_WAITS: u32 = 1 << 31;
/// How often an OPEN waits for its turn: ten seconds in all.
const PATIENCE: usize = 200;
/// How often the holder of a record waits for one whose holder waits too: five seconds in all.
const STANDOFF: usize = 100;
/// The note counts the changes to the file. One that does more than add to its end counts this much.
const REWRITE: u64 = 1 << 32;

/// The files that a run has open, by the names that all runs know them by.
#[derive(Debug, Default)]
pub(super) struct Sites(BTreeMap<PathBuf, Weak<Mutex<Site>>>);

/// One file, as a run has it.
#[derive(Debug)]
struct Site {
    locks: Box<dyn Locks>,
    /// Why those are no real locks, as in a folder that may not be written.
    unlockable: Option<Refusal>,
    /// By their numbers.
    connectors: BTreeMap<u32, Usage>,
    /// The connector that has each locked record.
    records: BTreeMap<u32, u32>,
}

impl Sites {
    /// Lets a connector in, and gives it the turn. A reader is let in also where no locks can be had.
    pub(super) fn join(
        &mut self,
        files: &dyn Files,
        path: &Path,
        number: u32,
        usage: Usage,
        needs_locks: bool,
    ) -> Result<Share, Refusal> {
        let site = self.site(files, files.resolve(path));
        if let Some(refusal) = guard(&site).unlockable.clone().filter(|_| needs_locks) {
            return Err(refusal);
        }
        let mut share =
            Share { site, number, has_turn: false, seen: 0, passing: Vec::new(), fresh: None, standoff: 0 };
        share.await_turn()?;
        let mut site = guard(&share.site);
        site.admit(number, usage)?;
        share.seen = site.locks.note()?;
        drop(site);
        Ok(share)
    }

    fn site(&mut self, files: &dyn Files, path: PathBuf) -> Arc<Mutex<Site>> {
        if let Some(site) = self.0.get(&path).and_then(Weak::upgrade) {
            return site;
        }
        let (locks, unlockable) = match files.locks(&path) {
            Ok(locks) => (locks, None),
            Err(error) => (Box::new(SoleLocks::default()) as Box<dyn Locks>, Some(error.into())),
        };
        let (connectors, records) = Default::default();
        let site = Arc::new(Mutex::new(Site { locks, unlockable, connectors, records }));
        self.0.retain(|_, site| site.strong_count() > 0);
        self.0.insert(path, Arc::downgrade(&site));
        site
    }

    /// Shows other runs, or no longer, that this one waits. Says whether it has any record that they may want.
    fn show_waiting(&self, waits: bool) -> bool {
        let mut has_records = false;
        for site in self.0.values().filter_map(Weak::upgrade) {
            let Site { locks, records, .. } = &mut *guard(&site);
            for position in records.keys() {
                match waits {
                    true => _ = locks.try_lock(HOLDER_WAITS | position, Access::ReadWrite),
                    false => locks.unlock(HOLDER_WAITS | position),
                }
                has_records = true;
            }
        }
        has_records
    }
}

impl Site {
    /// The run must have the turn, since the test of a lock takes it for a moment.
    fn admit(&mut self, number: u32, usage: Usage) -> Result<(), Refusal> {
        let own = self.connectors.values().find_map(|&earlier| usage.clash(earlier, "this run"));
        let of_others = |earlier| usage.clash(earlier, "another run").filter(|_| self.is_used(earlier));
        if let Some(refusal) = own.or_else(|| Usage::all().find_map(of_others)) {
            return Err(refusal);
        }
        if !self.has(usage) {
            self.locks.try_lock(FIRST_USAGE + usage.number(), Access::ReadOnly);
        }
        self.connectors.insert(number, usage);
        Ok(())
    }

    fn dismiss(&mut self, number: u32) {
        if let Some(usage) = self.connectors.remove(&number).filter(|&usage| !self.has(usage)) {
            self.locks.unlock(FIRST_USAGE + usage.number());
        }
    }

    fn has(&self, usage: Usage) -> bool {
        self.connectors.values().any(|&own| own == usage)
    }

    /// Whether any run has the file open in this way.
    fn is_used(&mut self, usage: Usage) -> bool {
        self.has(usage) || !self.is_free(FIRST_USAGE + usage.number())
    }

    fn is_free(&mut self, lock: u32) -> bool {
        let is_free = self.locks.try_lock(lock, Access::ReadWrite);
        self.locks.unlock(lock);
        is_free
    }

    fn free_record(&mut self, position: u32, number: u32) {
        if self.records.get(&position) == Some(&number) {
            self.records.remove(&position);
            self.locks.unlock(position);
        }
    }
}

/// A connector's part in a file. All that it holds is freed when it is dropped.
#[derive(Debug)]
pub(super) struct Share {
    site: Arc<Mutex<Site>>,
    number: u32,
    has_turn: bool,
    /// The note, when the connector last looked at the file.
    seen: u64,
    /// The locked records that the next statement frees.
    passing: Vec<u32>,
    /// The one of those that this statement has locked.
    fresh: Option<u32>,
    /// How often this statement has waited for a record whose holder was waiting too.
    standoff: usize,
}

/// What has happened to a file since a connector last looked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Change {
    Grown,
    Rewritten,
}

/// What comes of asking for a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Grant {
    Granted,
    Locked,
    /// Another run has it, and the statement [waits](Share::await_record).
    Awaited,
}

/// A [`Share`] in a snapshot.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct SavedShare {
    pub(super) has_turn: bool,
    records: Vec<u32>,
    passing: Vec<u32>,
    fresh: Option<u32>,
}

impl Share {
    /// Takes the turn, if it comes within a moment.
    pub(super) fn try_turn(&mut self) -> bool {
        self.has_turn = self.has_turn || guard(&self.site).locks.await_lock(TURN);
        self.has_turn
    }

    pub(super) fn await_turn(&mut self) -> Result<(), Refusal> {
        let stuck = || Refusal::in_use("another run has stopped in the middle of a statement on it");
        let mut patience = PATIENCE;
        while !self.try_turn() {
            if guard(&self.site).is_free(COMMITTING) {
                patience = patience.checked_sub(1).ok_or_else(stuck)?;
            }
        }
        Ok(())
    }

    /// Takes the turn for a connector that otherwise takes none, so that no reader opens half of its change.
    pub(super) fn begin_commit(&mut self) {
        while !self.try_turn() {}
        while !guard(&self.site).locks.await_lock(COMMITTING) {}
    }

    pub(super) fn end_turn(&mut self) {
        if std::mem::take(&mut self.has_turn) {
            let mut site = guard(&self.site);
            site.locks.unlock(TURN);
            site.locks.unlock(COMMITTING);
        }
    }

    /// What others have done since the last call.
    pub(super) fn take_change(&mut self) -> Result<Option<Change>, Refusal> {
        let note = guard(&self.site).locks.note()?;
        let seen = std::mem::replace(&mut self.seen, note);
        Ok((note != seen).then_some(if note / REWRITE == seen / REWRITE {
            Change::Grown
        } else {
            Change::Rewritten
        }))
    }

    /// Tells the others of a change. That comes first, so that they also look after a kill in the middle of it.
    pub(super) fn announce(&mut self, change: Change) -> Result<(), Refusal> {
        self.seen = self.seen.wrapping_add(if change == Change::Grown { 1 } else { REWRITE });
        Ok(guard(&self.site).locks.set_note(self.seen)?)
    }

    /// Whether some connector counts on the file's staying as it was at its OPEN. This needs the turn.
    pub(super) fn has_usual_reader(&self) -> bool {
        guard(&self.site).is_used(Usage::USUAL_READER)
    }

    pub(super) fn ask_record(&mut self, position: u32, locking: Locking) -> Grant {
        let mut site = guard(&self.site);
        match site.records.get(&position).copied() {
            // To wait for a connector of this run would be to wait for ever.
            Some(holder) if holder != self.number => return Grant::Locked,
            Some(_) => {}
            None if site.locks.try_lock(position, Access::ReadWrite) => {
                if locking.takes {
                    site.records.insert(position, self.number);
                    self.passing.push(position);
                } else {
                    site.locks.unlock(position);
                }
            }
            None if locking.waits => return Grant::Awaited,
            None => return Grant::Locked,
        }
        self.standoff = 0;
        if locking.takes && locking.keeps {
            self.passing.retain(|&passing| passing != position);
        } else if locking.takes {
            self.fresh = Some(position);
        }
        Grant::Granted
    }

    /// Waits a while, without the turn or the locks that this statement was to free. Says whether there is hope.
    pub(super) fn await_record(&mut self, position: u32, sites: &Sites) -> bool {
        self.free_passing();
        self.end_turn();
        let may_be_awaited = sites.show_waiting(true);
        let is_taken = guard(&self.site).locks.await_lock(position);
        sites.show_waiting(false);
        let mut site = guard(&self.site);
        if is_taken {
            site.records.insert(position, self.number);
            self.passing.push(position);
        } else if may_be_awaited && !site.is_free(HOLDER_WAITS | position) {
            self.standoff = (self.standoff + 1) % STANDOFF;
            return self.standoff > 0;
        }
        true
    }

    /// Frees the locks that were to last only until this statement.
    pub(super) fn free_passing(&mut self) {
        let (mut site, fresh) = (guard(&self.site), self.fresh.take());
        for position in self.passing.extract_if(.., |position| Some(*position) != fresh) {
            site.free_record(position, self.number);
        }
    }

    pub(super) fn free_record(&mut self, position: u32) {
        self.passing.retain(|&passing| passing != position);
        guard(&self.site).free_record(position, self.number);
    }

    pub(super) fn free_records(&mut self) {
        for position in self.records() {
            self.free_record(position);
        }
    }

    fn records(&self) -> Vec<u32> {
        let site = guard(&self.site);
        site.records
            .iter()
            .filter(|(_, holder)| **holder == self.number)
            .map(|(&position, _)| position)
            .collect()
    }

    pub(super) fn save(&self) -> SavedShare {
        SavedShare {
            has_turn: self.has_turn,
            records: self.records(),
            passing: self.passing.clone(),
            fresh: self.fresh,
        }
    }

    /// Takes the locks again. The connector is left to think that the file has changed, as it may have.
    pub(super) fn restore(&mut self, saved: SavedShare) -> Result<(), Refusal> {
        let locking = Locking { takes: true, keeps: true, waits: false };
        for position in saved.records {
            if position < START || self.ask_record(position, locking) != Grant::Granted {
                return Err(Refusal::in_use(
                    "a record that the saved run had locked is now locked by another",
                ));
            }
        }
        (self.passing, self.fresh) = (saved.passing, saved.fresh);
        if !saved.has_turn {
            self.seen = self.seen.wrapping_sub(REWRITE);
        }
        self.end_turn();
        Ok(())
    }
}

impl Drop for Share {
    fn drop(&mut self) {
        self.free_records();
        guard(&self.site).dismiss(self.number);
        self.end_turn();
    }
}
