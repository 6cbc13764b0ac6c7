//! Small changes to a sequential file, made whole or not at all. Such a file has no header to hold a log,
//! and other programs read it, so it is changed in place only where copying it would cost too much.

use std::io::Write;
use std::path::PathBuf;

use s360_media::{Existing, companion};

use super::host_file::{Hold, HostFile};
use super::packs::word_at;
use super::refusal::Refusal;

/// The most bytes that are changed in place. More are not held in memory.
pub(super) const LARGEST_PATCH: usize = 4 << 20;
/// A file up to this size is copied sooner than journalled.
const SMALL_FILE: u64 = 2 << 20;
/// A write that stays within one such stretch of a file is done whole or not at all, even by a
/// process that is killed.
const HOST_PAGE: u64 = 4096;
/// The journal's first line, with the version of its format.
const SIGNATURE: &[u8] = b"S360 JOURNAL 1\n";

/// New bytes at an offset. Only at the end of the file are there fewer old ones.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Patch {
    pub(super) at: u64,
    pub(super) old: Vec<u8>,
    pub(super) new: Vec<u8>,
}

impl Patch {
    /// The part in which two stretches of one length differ.
    pub(super) fn between(at: u64, old: &[u8], new: &[u8]) -> Option<Self> {
        let pairs = || old.iter().zip(new);
        let part = pairs().position(|(old, new)| old != new)?..=pairs().rposition(|(old, new)| old != new)?;
        Some(Self { at: at + *part.start() as u64, old: old[part.clone()].into(), new: new[part].into() })
    }

    fn end(&self) -> u64 {
        self.at + self.new.len() as u64
    }

    fn to_bytes(&self) -> Vec<u8> {
        let lengths = [self.old.len(), self.new.len()].map(|length| (length as u32).to_be_bytes());
        [&self.at.to_be_bytes()[..], &lengths.concat(), &self.old, &self.new].concat()
    }

    /// The first patch of a journal, and the rest of that.
    fn split_first(bytes: &[u8]) -> Option<(Self, &[u8])> {
        let (&at, rest) = bytes.split_first_chunk()?;
        let (lengths, rest) = rest.split_first_chunk::<8>()?;
        let (old, rest) = rest.split_at_checked(word_at(lengths, 0) as usize)?;
        let (new, rest) = rest.split_at_checked(word_at(lengths, 4) as usize)?;
        let at = u64::from_be_bytes(at);
        at.checked_add(new.len() as u64).filter(|_| old.len() <= new.len())?;
        Some((Self { at, old: old.into(), new: new.into() }, rest))
    }

    /// Whether each byte that the file has here is the old one or the new, as a kill would leave it.
    fn explains(&self, file: &mut HostFile) -> Result<bool, Refusal> {
        let length = file.length()?;
        if length < self.at + self.old.len() as u64 || self.old.len() < self.new.len() && length > self.end()
        {
            return Ok(false);
        }
        let found = file.read(self.at..self.end().min(length))?;
        Ok(found.iter().enumerate().all(|(at, byte)| *byte == self.new[at] || self.old.get(at) == Some(byte)))
    }
}

/// Applies patches, which are in order, if that can be done in place. Says whether it was.
pub(super) fn apply(file: &mut HostFile, patches: &[Patch]) -> Result<bool, Refusal> {
    let needs_journal = match patches {
        [] => false,
        [only] => only.at % HOST_PAGE + only.new.len() as u64 > HOST_PAGE,
        _ => true,
    };
    if needs_journal {
        if file.length()? <= SMALL_FILE {
            return Ok(false);
        }
        write_journal(file, patches)?;
    }
    let written = patches.iter().try_for_each(|patch| file.bytes.write_at(patch.at, &patch.new));
    // If this fails too, the journal stays for the next OPEN.
    let is_whole = written.is_ok() || undo(file, patches).is_ok();
    if needs_journal && is_whole {
        file.files.remove(&journal_path(file))?;
    }
    Ok(written.map(|()| true)?)
}

/// Undoes the change that a killed run was making. If something else has changed the file since, it stays
/// as that has left it.
pub(super) fn recover(file: &HostFile) -> Result<(), Refusal> {
    let journal = journal_path(file);
    if !file.files.is_file(&journal) {
        return Ok(());
    }
    let patches = file.files.read_whole(&journal, 4 * LARGEST_PATCH)?.and_then(|bytes| parse(&bytes));
    let unreadable =
        || Refusal::unusable(format!("{} is no journal that this s360 reads", journal.display()));
    let patches = patches.ok_or_else(unreadable)?;
    if file.files.is_file(&file.path) {
        let mut writable = HostFile::new(file.files.clone(), &file.path, Hold::Shared);
        writable.open().map_err(|Refusal { cause, .. }| {
            Refusal::unusable(format!("a killed run has left a change to it that must be undone: {cause}"))
        })?;
        let explained: Result<Vec<_>, _> =
            patches.iter().map(|patch| patch.explains(&mut writable)).collect();
        if !explained?.contains(&false) {
            undo(&mut writable, &patches)?;
        }
    }
    Ok(file.files.remove(&journal)?)
}

fn undo(file: &mut HostFile, patches: &[Patch]) -> Result<(), Refusal> {
    for patch in patches {
        if file.read(patch.at..patch.at + patch.old.len() as u64)? != patch.old {
            file.bytes.write_at(patch.at, &patch.old)?;
        }
        if patch.old.len() < patch.new.len() {
            file.bytes.truncate(patch.at + patch.old.len() as u64)?;
        }
    }
    Ok(())
}

fn journal_path(file: &HostFile) -> PathBuf {
    companion(&file.files.resolve(&file.path), "journal")
}

fn write_journal(file: &HostFile, patches: &[Patch]) -> Result<(), Refusal> {
    let mut draft = file.files.create(&journal_path(file), Existing::Replace)?;
    draft.write_all(SIGNATURE)?;
    for patch in patches {
        draft.write_all(&patch.to_bytes())?;
    }
    Ok(draft.commit()?)
}

fn parse(journal: &[u8]) -> Option<Vec<Patch>> {
    let (mut rest, mut patches) = (journal.strip_prefix(SIGNATURE)?, Vec::new());
    while !rest.is_empty() {
        let (patch, after) = Patch::split_first(rest)?;
        patches.push(patch);
        rest = after;
    }
    Some(patches)
}
