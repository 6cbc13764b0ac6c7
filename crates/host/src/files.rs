//! The host's file system.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{self, Path, PathBuf};

use s360_media::{Access, Backing, Draft, Existing, Fault, FileKind, Files, Locks, Metadata};
use tempfile::SpooledTempFile;

use crate::backing::FileBacking;
use crate::draft::FileDraft;
use crate::lock::{has_name, lock};
use crate::lock_file::LockFile;
use crate::standard::standard_output;

/// Scratch space moves from memory to a nameless file at this size.
const SCRATCH_IN_MEMORY: usize = 9 << 20;
/// The same for the space beside a file, since a program may have many files open.
const BESIDE_IN_MEMORY: usize = 1 << 20;

/// The host's file system, as this process sees it.
#[derive(Clone, Copy, Debug)]
pub struct Host;

impl Files for Host {
    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        let found = fs::metadata(path)?;
        let kind = if found.is_file() && standard_output(path).is_none() {
            FileKind::Ordinary
        } else if found.is_dir() {
            FileKind::Folder
        } else {
            FileKind::Stream
        };
        Ok(Metadata { kind, length: found.len(), read_only: found.permissions().readonly() })
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<String>> {
        let entries = fs::read_dir(folder_or_current(folder))?;
        Ok(entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok()).collect())
    }

    fn read(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        Ok(Box::new(File::open(path)?))
    }

    fn open(&self, path: &Path, access: Access) -> Result<Box<dyn Backing>, Fault> {
        loop {
            let file = open_ordinary(path, access)?;
            lock(&file, access)?;
            if has_name(&file, path) {
                return Ok(Box::new(FileBacking::new(file)));
            }
        }
    }

    fn open_unlocked(&self, path: &Path, access: Access) -> Result<Box<dyn Backing>, Fault> {
        Ok(Box::new(FileBacking::new(open_ordinary(path, access)?)))
    }

    fn locks(&self, path: &Path) -> io::Result<Box<dyn Locks>> {
        Ok(Box::new(LockFile::beside(path)?))
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn create(&self, path: &Path, existing: Existing) -> Result<Box<dyn Draft>, Fault> {
        Ok(Box::new(FileDraft::start(path, existing)?))
    }

    fn scratch(&self) -> Box<dyn Backing> {
        Box::new(FileBacking::new(SpooledTempFile::new(SCRATCH_IN_MEMORY)))
    }

    fn scratch_beside(&self, path: &Path) -> Box<dyn Backing> {
        if self.metadata(path).is_ok_and(|found| found.kind == FileKind::Stream) {
            return self.scratch();
        }
        let file = self.resolve(path);
        Box::new(FileBacking::new(SpooledTempFile::new_in(BESIDE_IN_MEMORY, file.parent().unwrap_or(&file))))
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        let by_folder =
            || Some(fs::canonicalize(folder_or_current(path.parent()?)).ok()?.join(path.file_name()?));
        fs::canonicalize(path).ok().or_else(by_folder).unwrap_or_else(|| self.absolute(path))
    }

    fn absolute(&self, path: &Path) -> PathBuf {
        path::absolute(path).unwrap_or_else(|_| path.to_owned())
    }

    fn same_file(&self, one: &Path, other: &Path) -> bool {
        match (fs::canonicalize(one), fs::canonicalize(other)) {
            (Ok(one), Ok(other)) => one == other && one.is_file(),
            _ => false,
        }
    }
}

fn open_ordinary(path: &Path, access: Access) -> Result<File, Fault> {
    // This comes first, since opening a pipe would wait for its other end.
    if !fs::metadata(path)?.is_file() {
        return Err(Fault::Refused("it is not an ordinary file".into()));
    }
    Ok(File::options().read(true).write(access == Access::ReadWrite).open(path)?)
}

/// The parent of a bare name is the empty path, which the host does not take for the current folder.
pub(crate) fn folder_or_current(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}
