//! A run that dies, or whose disk fills, at each point of a change made in place. The answers are derived:
//! the next to open the file must find all of the change or none of it.

use std::io::{self, ErrorKind};
use std::path::Path;
use std::sync::Arc;

use s360_media::{Backing, Files, MemoryFiles};

use super::host_file::{Hold, HostFile};
use super::keyed::KeyedFile;
use super::packs::{PAGE, START};
use super::patch::{self, Patch};
use super::pending::Pending;

const NAME: &str = "data";
const JOURNAL: &str = ".data.s360-journal";
/// What a host writes whole or not at all.
const HOST_PAGE: u64 = 4096;

/// A file that takes so many writes of a host's page, and truncations, and fails the next.
#[derive(Debug)]
struct Failing {
    file: Box<dyn Backing>,
    steps: usize,
    /// Whether all that follows fails too.
    is_killed: bool,
}

impl Failing {
    fn step(&mut self) -> io::Result<()> {
        if self.steps == 0 {
            self.steps = if self.is_killed { 0 } else { usize::MAX };
            return Err(ErrorKind::StorageFull.into());
        }
        self.steps -= 1;
        Ok(())
    }
}

impl Backing for Failing {
    fn length(&mut self) -> io::Result<u64> {
        self.file.length()
    }

    fn read_at(&mut self, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
        self.file.read_at(offset, bytes)
    }

    fn write_at(&mut self, mut offset: u64, mut bytes: &[u8]) -> io::Result<()> {
        while !bytes.is_empty() {
            let (part, rest) = bytes.split_at(bytes.len().min((HOST_PAGE - offset % HOST_PAGE) as usize));
            self.step()?;
            self.file.write_at(offset, part)?;
            (offset, bytes) = (offset + part.len() as u64, rest);
        }
        Ok(())
    }

    fn truncate(&mut self, length: u64) -> io::Result<()> {
        self.step()?;
        self.file.truncate(length)
    }
}

fn open(files: &MemoryFiles) -> HostFile {
    let mut file = HostFile::new(Arc::new(files.clone()), Path::new(NAME), Hold::Shared);
    file.open().unwrap();
    file
}

fn open_failing(files: &MemoryFiles, steps: usize, is_killed: bool) -> HostFile {
    let mut file = open(files);
    file.bytes = Box::new(Failing { file: open(files).bytes, steps, is_killed });
    file
}

fn holding(bytes: &[u8]) -> MemoryFiles {
    let files = MemoryFiles::default();
    files.insert(Path::new(NAME), bytes.to_vec());
    files
}

fn bytes(files: &MemoryFiles) -> Vec<u8> {
    files.read_whole(Path::new(NAME), usize::MAX - 1).unwrap().unwrap()
}

/// Fills each of some pages with a byte, and says whether the file took them.
fn change(file: &mut HostFile, fills: &[(u32, u8)], pages: u32) -> bool {
    let mut keyed = if file.exists() { KeyedFile::open(file).unwrap() } else { KeyedFile::default() };
    let mut pending = Pending::new(Box::new(Vec::new()));
    for &(number, fill) in fills {
        pending.write(number, &[fill; PAGE]).unwrap();
    }
    keyed.commit(file, &mut pending, pages * START, true).is_ok()
}

/// The byte with which each page is filled.
fn fills(files: &MemoryFiles) -> Vec<u8> {
    let mut file = open(files);
    let keyed = KeyedFile::open(&mut file).unwrap();
    let pages = (0..).map_while(|number| keyed.page(&mut file, number).unwrap());
    pages.inspect(|page| assert!(*page == [page[0]; PAGE])).map(|page| page[0]).collect()
}

#[test]
fn a_keyed_file_has_all_of_a_change_or_none_and_so_of_the_next() {
    let first = MemoryFiles::default();
    assert!(change(&mut open(&first), &[(0, 1), (1, 1), (2, 1)], 3));
    let mut outcomes = Vec::new();
    for steps in 0.. {
        let files = holding(&bytes(&first));
        let is_done = change(&mut open_failing(&files, steps, true), &[(0, 2), (2, 2), (3, 2)], 4);
        let found = fills(&files);
        for later_steps in 0.. {
            let (later, mut changed) = (holding(&bytes(&files)), found.clone());
            let is_done = change(&mut open_failing(&later, later_steps, true), &[(1, 3), (2, 3)], 3);
            changed[1..3].fill(3);
            assert!(fills(&later) == changed || !is_done && fills(&later) == found, "{steps}, {later_steps}");
            if is_done {
                break;
            }
        }
        outcomes.push(found);
        if is_done {
            break;
        }
    }
    outcomes.dedup();
    assert_eq!(outcomes, [vec![1, 1, 1], vec![2, 1, 2, 2]]);
}

#[test]
fn a_keyed_file_that_cannot_grow_keeps_its_very_bytes() {
    let files = MemoryFiles::default();
    assert!(change(&mut open(&files), &[(0, 1), (1, 1)], 2));
    let before = bytes(&files);
    assert!(!change(&mut open_failing(&files, 1, false), &[(0, 2), (2, 2)], 3));
    assert!(bytes(&files) == before);
}

/// A file too large to be copied, three changes to it, and what they make of it.
fn patched() -> (Vec<u8>, [Patch; 3], Vec<u8>) {
    let old = vec![b'o'; 3 << 20];
    let rewritten = Patch { at: 4000, old: vec![b'o'; 200], new: vec![b'n'; 200] };
    let added = Patch { at: old.len() as u64, old: Vec::new(), new: vec![b'n'; 5000] };
    let more = Patch { at: added.at + 5000, old: Vec::new(), new: vec![b'm'; 100] };
    let new = [&old[..4000], &rewritten.new, &old[4200..], &added.new, &more.new].concat();
    (old, [rewritten, added, more], new)
}

#[test]
fn a_sequential_file_has_all_of_a_change_or_none() {
    let (old, patches, new) = patched();
    for is_killed in [false, true] {
        for steps in 0..6 {
            let files = holding(&old);
            let mut file = open_failing(&files, steps, is_killed);
            let is_done =
                patch::apply(&mut file, 5300, |_, take| patches.iter().cloned().try_for_each(take)).is_ok();
            assert_eq!(is_done, steps == 5);
            assert_eq!(files.exists(Path::new(JOURNAL)), is_killed && (1..5).contains(&steps));
            patch::recover(&open(&files)).unwrap();
            assert!(bytes(&files) == *if is_done { &new } else { &old }, "{steps}");
            assert!(!files.exists(Path::new(JOURNAL)));
        }
    }
}

#[test]
fn a_journal_of_version_1_is_undone_only_on_the_file_that_it_was_for() {
    let journal = b"S360 JOURNAL 1\n\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\x04TWO\n";
    for (found, left) in
        [("ONE\nTW", "ONE\n"), ("ONE\nSIX\n", "ONE\nSIX\n"), ("ONE\nTWO\nX", "ONE\nTWO\nX"), ("", "")]
    {
        let files = holding(found.as_bytes());
        files.insert(Path::new(JOURNAL), journal.into());
        patch::recover(&open(&files)).unwrap();
        assert_eq!(bytes(&files), left.as_bytes());
    }
}
