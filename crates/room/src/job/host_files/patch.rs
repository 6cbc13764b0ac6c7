//! Changes to a sequential file, made whole or not at all. Such a file has no header to hold a log,
//! and other programs read it, so it is changed in place only where copying it would cost too much.

use std::io::{BufRead, BufReader, BufWriter, Read, Write};
use std::path::PathBuf;

use s360_media::{Existing, companion};

use super::host_file::{Hold, HostFile, STRETCH};
use super::packs::word_at;
use super::refusal::Refusal;

/// A file up to this size is copied sooner than journalled.
const SMALL_FILE: u64 = 2 << 20;
/// So is one of which more than this part changes.
const LARGE_PART: u64 = 4;
/// A write that stays within one such stretch of a file is done whole or not at all, even by a
/// process that is killed.
const HOST_PAGE: u64 = 4096;
/// The journal's first line, with the version of its format.
const SIGNATURE: &[u8] = b"S360 JOURNAL 1\n";

/// New bytes at an offset. To be [applied](apply) they are as many as the old, or more at the end of the file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Patch {
    pub(super) at: u64,
    pub(super) old: Vec<u8>,
    pub(super) new: Vec<u8>,
}

/// Takes the patches of a change, in order.
pub(super) type Patches<'a> = &'a mut dyn FnMut(Patch) -> Result<(), Refusal>;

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

    /// The next patch of a journal, if that is one.
    fn read(journal: &mut impl Read) -> Option<Self> {
        let (mut at, mut lengths) = ([0; 8], [0; 8]);
        journal.read_exact(&mut at).and_then(|()| journal.read_exact(&mut lengths)).ok()?;
        let mut part = |length: u32| {
            let mut bytes = Vec::new();
            let count = journal.take(length.into()).read_to_end(&mut bytes).ok()?;
            (count == length as usize).then_some(bytes)
        };
        let (at, old, new) =
            (u64::from_be_bytes(at), part(word_at(&lengths, 0))?, part(word_at(&lengths, 4))?);
        at.checked_add(new.len() as u64).filter(|_| old.len() <= new.len())?;
        Some(Self { at, old, new })
    }

    fn old_end(&self) -> u64 {
        self.at + self.old.len() as u64
    }

    /// Whether each byte that the file has here is the old one or the new, as a kill would leave it.
    fn explains(&self, file: &mut HostFile) -> Result<bool, Refusal> {
        let length = file.length()?;
        let found = file.read(self.at.min(length)..self.end().min(length))?;
        Ok(found.iter().enumerate().all(|(at, byte)| *byte == self.new[at] || self.old.get(at) == Some(byte)))
    }

    fn write(&self, file: &mut HostFile) -> Result<(), Refusal> {
        Ok(file.bytes.write_at(self.at, &self.new)?)
    }

    fn undo(&self, file: &mut HostFile) -> Result<(), Refusal> {
        if !self.old.is_empty() && file.read(self.at..self.old_end())? != self.old {
            file.bytes.write_at(self.at, &self.old)?;
        }
        if self.old.len() < self.new.len() && file.length()? > self.old_end() {
            file.bytes.truncate(self.old_end())?;
        }
        Ok(())
    }
}

/// Makes a change of at most about `size` bytes in place, unless a copy of the file would do better. Says
/// whether it has. `change` gives the same patches each time that it is called.
pub(super) fn apply(
    file: &mut HostFile,
    size: usize,
    mut change: impl FnMut(&mut HostFile, Patches<'_>) -> Result<(), Refusal>,
) -> Result<bool, Refusal> {
    if size <= 2 * STRETCH {
        let mut patches = Vec::new();
        change(file, &mut |patch| {
            patches.push(patch);
            Ok(())
        })?;
        match &patches[..] {
            [] => return Ok(true),
            [only] if only.at % HOST_PAGE + only.new.len() as u64 <= HOST_PAGE => {
                return only.write(file).map(|()| true).inspect_err(|_| _ = only.undo(file));
            }
            _ => {}
        }
    }
    if file.length()? <= SMALL_FILE.max(LARGE_PART * size as u64) {
        return Ok(false);
    }
    write_journal(file, change)?;
    let written = each_patch(file, Patch::write);
    // If this fails too, the journal stays for the next OPEN.
    if written.is_ok() || each_patch(file, Patch::undo).is_ok() {
        file.files.remove(&journal_path(file))?;
    }
    written.map(|()| true)
}

/// Undoes the change that a killed run was making. If something else has changed the file since, it stays
/// as that has left it.
pub(super) fn recover(file: &HostFile) -> Result<(), Refusal> {
    let journal = journal_path(file);
    if !file.files.is_file(&journal) {
        return Ok(());
    }
    if file.files.is_file(&file.path) {
        let mut writable = HostFile::new(file.files.clone(), &file.path, Hold::Shared);
        writable.open().map_err(|Refusal { cause, .. }| {
            Refusal::unusable(format!("a killed run has left a change to it that must be undone: {cause}"))
        })?;
        if is_explained(&mut writable)? {
            each_patch(&mut writable, Patch::undo)?;
        }
    }
    Ok(file.files.remove(&journal)?)
}

/// Whether the file is as some part of the journal's change would leave it.
fn is_explained(file: &mut HostFile) -> Result<bool, Refusal> {
    let (mut is_explained, mut shortest, mut longest) = (true, 0, None);
    each_patch(file, |patch, file| {
        is_explained = is_explained && patch.explains(file)?;
        if longest.is_none() {
            shortest = patch.old_end();
        }
        if patch.old.len() < patch.new.len() {
            longest = Some(patch.end());
        }
        Ok(())
    })?;
    Ok(is_explained && (shortest..=longest.unwrap_or(u64::MAX)).contains(&file.length()?))
}

fn journal_path(file: &HostFile) -> PathBuf {
    companion(&file.files.resolve(&file.path), "journal")
}

fn write_journal(
    file: &mut HostFile,
    change: impl FnOnce(&mut HostFile, Patches<'_>) -> Result<(), Refusal>,
) -> Result<(), Refusal> {
    let mut draft = BufWriter::new(file.files.create(&journal_path(file), Existing::Replace)?);
    draft.write_all(SIGNATURE)?;
    change(file, &mut |patch| Ok(draft.write_all(&patch.to_bytes())?))?;
    Ok(draft.into_inner().map_err(std::io::IntoInnerError::into_error)?.commit()?)
}

/// Goes through the file's journal.
fn each_patch(
    file: &mut HostFile,
    mut act: impl FnMut(&Patch, &mut HostFile) -> Result<(), Refusal>,
) -> Result<(), Refusal> {
    let path = journal_path(file);
    let unreadable = || Refusal::unusable(format!("{} is no journal that this s360 reads", path.display()));
    let (mut journal, mut signature) = (BufReader::new(file.files.read(&path)?), [0; SIGNATURE.len()]);
    if journal.read_exact(&mut signature).is_err() || signature != SIGNATURE {
        return Err(unreadable());
    }
    while !journal.fill_buf()?.is_empty() {
        act(&Patch::read(&mut journal).ok_or_else(unreadable)?, file)?;
    }
    Ok(())
}
