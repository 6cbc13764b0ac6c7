//! What the cores need of a file system. A front end hands in the host's, or one in memory.

mod folders;
mod locks;
mod memory;

use std::fmt::Debug;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

pub use folders::Folders;
pub use locks::{Locks, SoleLocks};
pub use memory::MemoryFiles;

use crate::Fault;

/// The most that is read whole of a deck or a text: over three million cards.
pub const LARGEST_WHOLE_FILE: usize = s360_source::LONGEST_TEXT;

/// A file system.
pub trait Files: Debug + Send + Sync {
    /// What is at a path, after any links.
    fn metadata(&self, path: &Path) -> io::Result<Metadata>;

    /// The names in a folder, in no order. The empty path is the current folder.
    fn list(&self, folder: &Path) -> io::Result<Vec<String>>;

    /// Reads a file or a stream from its start, and takes no lock.
    fn read(&self, path: &Path) -> io::Result<Box<dyn Read>>;

    /// Opens an ordinary file in place, and locks it until it is dropped. A rival gets [`Fault::InUse`].
    fn open(&self, path: &Path, access: Access) -> Result<Box<dyn Backing>, Fault>;

    /// Opens an ordinary file in place, for a caller that keeps rivals away by [`Self::locks`].
    fn open_unlocked(&self, path: &Path, access: Access) -> Result<Box<dyn Backing>, Fault>;

    /// The locks that go with a path which has been [resolved](Self::resolve). Nothing need be there.
    fn locks(&self, path: &Path) -> io::Result<Box<dyn Locks>>;

    /// Takes a file's name away.
    fn remove(&self, path: &Path) -> io::Result<()>;

    /// Starts a file that will be `path`. One that is locked, or may not be written, is not replaced.
    fn create(&self, path: &Path, existing: Existing) -> Result<Box<dyn Draft>, Fault>;

    /// Empty space that has no name, and is gone when it is dropped. It may outgrow memory.
    fn scratch(&self) -> Box<dyn Backing>;

    /// The same, on the disk that has a file or will have it.
    fn scratch_beside(&self, _path: &Path) -> Box<dyn Backing> {
        self.scratch()
    }

    /// The one path that all the ways to a file lead to, after any links. Nothing need be there.
    fn resolve(&self, path: &Path) -> PathBuf {
        self.absolute(path)
    }

    /// A path that means the same from any folder. Nothing need be there.
    fn absolute(&self, path: &Path) -> PathBuf;

    /// Whether two paths lead to one ordinary file.
    fn same_file(&self, one: &Path, other: &Path) -> bool;

    /// Whether anything is at a path.
    fn exists(&self, path: &Path) -> bool {
        self.metadata(path).is_ok()
    }

    /// Whether an ordinary file is at a path.
    fn is_file(&self, path: &Path) -> bool {
        self.metadata(path).is_ok_and(|found| found.kind == FileKind::Ordinary)
    }

    /// Whether a folder is at a path.
    fn is_folder(&self, path: &Path) -> bool {
        self.metadata(path).is_ok_and(|found| found.kind == FileKind::Folder)
    }

    /// All of a file, unless it has more than `largest` bytes.
    fn read_whole(&self, path: &Path, largest: usize) -> io::Result<Option<Vec<u8>>> {
        read_capped(self.read(path)?, largest)
    }
}

/// Bytes that are read and written in place: an open file, or scratch space.
///
/// Nothing is cached or held back. A read sees every write that has returned, and a kill loses none.
pub trait Backing: Debug + Send + Sync {
    /// How many bytes there are now.
    fn length(&mut self) -> io::Result<u64>;

    /// Fills `bytes` from an offset, or fails.
    fn read_at(&mut self, offset: u64, bytes: &mut [u8]) -> io::Result<()>;

    /// Writes all of `bytes` at an offset. Any gap before them is filled with zeros.
    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()>;

    /// Drops all but the first `length` bytes.
    fn truncate(&mut self, length: u64) -> io::Result<()>;
}

/// A file that appears under its name only when it is whole. If it is dropped before, nothing is left of it.
pub trait Draft: Write + Debug + Send + Sync {
    /// The file that it will be, after any links.
    fn destination(&self) -> &Path;

    /// Gives it its name, in one step.
    fn commit(self: Box<Self>) -> io::Result<()>;
}

/// Whether an open file may be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// It is never changed. Others may read it meanwhile.
    ReadOnly,
    /// Nobody else may use it meanwhile.
    ReadWrite,
}

/// What to do about a file that has the name already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Existing {
    /// Leave it, and fail.
    Keep,
    /// Put the new file in its place.
    Replace,
    /// The same, where it is the caller who has that file open and locked.
    Held,
}

/// What is at a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Metadata {
    /// Its kind.
    pub kind: FileKind,
    /// The bytes in an ordinary file.
    pub length: u64,
    /// Whether its permissions forbid everyone to write it.
    pub read_only: bool,
}

/// A kind of thing that a path can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// A file that keeps its bytes.
    Ordinary,
    /// A folder.
    Folder,
    /// A device or a pipe, which is only read or written in order.
    Stream,
}

/// All of a stream, unless it has more than `largest` bytes. An endless one is never read to its end.
pub fn read_capped(input: impl Read, largest: usize) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    input.take(largest as u64 + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() <= largest).then_some(bytes))
}
