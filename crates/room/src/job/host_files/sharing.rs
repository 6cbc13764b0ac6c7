//! Who may have a file open beside whom, whose turn it is, and who has each record. The connectors of one run
//! are compared here, and the run as a whole holds [`Locks`] against the others.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, Weak};

use s360_media::{Access, Files, Locks, SoleLocks};
use serde::{Deserialize, Serialize};

use super::guard;
use super::mailbox::Locking;
use super::packs::START;
use super::refusal::Refusal;
use super::request::{OpenMode, Sharing};

/// Its holder has the file to itself, for an OPEN or for one statement. The locks of the [`Claim`]s follow it,
/// and a record's lock is its position, which is greater.
const TURN: u32 = 0;
/// How often an OPEN waits for its turn: ten seconds in all.
const PATIENCE: usize = 200;
/// The note counts the changes to the file. One that does more than add to its end counts this much.
const REWRITE: u64 = 1 << 32;

/// What a connector does with a file, and what it lets others do.
#[derive(Clone, Copy, Debug)]
pub(super) struct Usage {
    pub(super) mode: OpenMode,
    pub(super) sharing: Sharing,
}

/// What others must know of a connector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Claim {
    Uses = 1,
    Writes,
    BarsWriters,
    BarsAll,
}

impl Claim {
    const ALL: [Self; 4] = [Self::Uses, Self::Writes, Self::BarsWriters, Self::BarsAll];

    /// The claim that no other connector may have beside this one.
    fn opposite(self) -> Self {
        match self {
            Self::Uses => Self::BarsAll,
            Self::Writes => Self::BarsWriters,
            Self::BarsWriters => Self::Writes,
            Self::BarsAll => Self::Uses,
        }
    }

    fn in_the_way(self, place: &str) -> Refusal {
        Refusal::in_use(match self {
            Self::Uses => format!("it is open in {place}, and this statement needs it alone"),
            Self::Writes => format!("it is open for writing in {place}, which this OPEN does not allow"),
            Self::BarsWriters => format!("it is open in {place}, which shares it only with readers"),
            Self::BarsAll => format!("it is open in {place}, which does not share it"),
        })
    }
}

impl Usage {
    fn has(self, claim: Claim) -> bool {
        let sharing = match (self.mode, self.sharing) {
            (OpenMode::Output | OpenMode::Delete, _) => Sharing::NoOther,
            (OpenMode::Input, Sharing::Usual) => Sharing::ReadOnly,
            (_, Sharing::Usual) => Sharing::NoOther,
            (_, said) => said,
        };
        match claim {
            Claim::Uses => true,
            Claim::Writes => self.mode != OpenMode::Input,
            Claim::BarsWriters => sharing == Sharing::ReadOnly,
            Claim::BarsAll => sharing == Sharing::NoOther,
        }
    }

    fn opposites(self) -> impl Iterator<Item = Claim> {
        Claim::ALL.into_iter().filter(move |&claim| self.has(claim)).map(Claim::opposite)
    }

    /// Whether another connector can write while it is open, or read while it writes.
    pub(super) fn takes_turns(self) -> bool {
        !self.has(Claim::BarsAll) && (self.has(Claim::Writes) || !self.has(Claim::BarsWriters))
    }

    /// In one run, a reader and a writer that say nothing of sharing do not clash: the reader has the file as
    /// it was at its OPEN. But a file that is being made cannot be read.
    fn overlooks(self, earlier: Self) -> bool {
        let are_usual = self.sharing == Sharing::Usual && earlier.sharing == Sharing::Usual;
        are_usual
            && matches!(
                (earlier.mode, self.mode),
                (OpenMode::Input, OpenMode::Output | OpenMode::Update | OpenMode::Extend)
                    | (OpenMode::Update | OpenMode::Extend, OpenMode::Input)
            )
    }
}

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
    /// The claims whose locks the run holds.
    claims: Vec<Claim>,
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
        let mut share = Share { site, number, has_turn: false, seen: 0, passing: Vec::new(), fresh: None };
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
        let (connectors, claims, records) = Default::default();
        let site = Arc::new(Mutex::new(Site { locks, unlockable, connectors, claims, records }));
        self.0.retain(|_, site| site.strong_count() > 0);
        self.0.insert(path, Arc::downgrade(&site));
        site
    }
}

impl Site {
    /// The run must have the turn, since it lets go of its own claims to test those of the others.
    fn admit(&mut self, number: u32, usage: Usage) -> Result<(), Refusal> {
        let rivals = || self.connectors.values().filter(|&&earlier| !usage.overlooks(earlier));
        if let Some(claim) = usage.opposites().find(|&claim| rivals().any(|rival| rival.has(claim))) {
            return Err(claim.in_the_way("this run"));
        }
        for claim in self.claims.drain(..) {
            self.locks.unlock(claim as u32);
        }
        let clash = usage.opposites().find(|&claim| !self.is_free(claim as u32));
        if clash.is_none() {
            self.connectors.insert(number, usage);
        }
        self.hold_claims();
        clash.map_or(Ok(()), |claim| Err(claim.in_the_way("another run")))
    }

    fn is_free(&mut self, lock: u32) -> bool {
        let is_free = self.locks.try_lock(lock, Access::ReadWrite);
        self.locks.unlock(lock);
        is_free
    }

    fn hold_claims(&mut self) {
        let mut claims = Claim::ALL.to_vec();
        claims.retain(|&claim| self.connectors.values().any(|usage| usage.has(claim)));
        for claim in Claim::ALL {
            match (self.claims.contains(&claim), claims.contains(&claim)) {
                (true, false) => self.locks.unlock(claim as u32),
                (false, true) => _ = self.locks.try_lock(claim as u32, Access::ReadOnly),
                _ => {}
            }
        }
        self.claims = claims;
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
    /// The connector has waited a while, and has given up its turn for that.
    Waited,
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
        (0..PATIENCE).any(|_| self.try_turn()).then_some(()).ok_or_else(stuck)
    }

    pub(super) fn end_turn(&mut self) {
        if std::mem::take(&mut self.has_turn) {
            guard(&self.site).locks.unlock(TURN);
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

    /// Whether a connector of this run counts on the file's staying as it was at its OPEN.
    pub(super) fn has_unaware_reader(&self) -> bool {
        let is_unaware = |usage: &Usage| usage.mode == OpenMode::Input && !usage.takes_turns();
        guard(&self.site).connectors.values().any(is_unaware)
    }

    pub(super) fn ask_record(&mut self, position: u32, locking: Locking) -> Grant {
        let mut site = guard(&self.site);
        match site.records.get(&position).copied() {
            // To wait for a connector of this run would be to wait for ever.
            Some(holder) if holder != self.number => return Grant::Locked,
            Some(_) => {}
            None if site.locks.try_lock(position, Access::ReadWrite) => {
                site.records.insert(position, self.number);
                self.passing.push(position);
                if !locking.takes {
                    site.free_record(position, self.number);
                    self.passing.pop();
                }
            }
            None if locking.waits => {
                drop(site);
                self.await_record(position);
                return Grant::Waited;
            }
            None => return Grant::Locked,
        }
        if locking.takes && locking.keeps {
            self.passing.retain(|&passing| passing != position);
        } else if locking.takes {
            self.fresh = Some(position);
        }
        Grant::Granted
    }

    fn await_record(&mut self, position: u32) {
        self.end_turn();
        let mut site = guard(&self.site);
        if site.locks.await_lock(position) {
            site.records.insert(position, self.number);
            self.passing.push(position);
        }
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
        let mut site = guard(&self.site);
        site.connectors.remove(&self.number);
        site.hold_claims();
        drop(site);
        self.end_turn();
    }
}
