//! The host's file system.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{self, Path, PathBuf};

use s360_media::{Access, Backing, Draft, Existing, Fault, FileKind, Files, Metadata};
use tempfile::SpooledTempFile;

use crate::backing::FileBacking;
use crate::draft::FileDraft;
use crate::lock::{has_name, lock};

/// Scratch space moves from memory to a nameless file at this size.
const SCRATCH_IN_MEMORY: usize = 9 << 20;

/// The host's file system, as this process sees it.
#[derive(Clone, Copy, Debug)]
pub struct Host;

impl Files for Host {
    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        let found = fs::metadata(path)?;
        let kind = if found.is_file() {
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
        // This comes first, since opening a pipe would wait for its other end.
        if !fs::metadata(path)?.is_file() {
            return Err(Fault::Refused("it is not an ordinary file".into()));
        }
        loop {
            let file = File::options().read(true).write(access == Access::ReadWrite).open(path)?;
            lock(&file, access)?;
            if has_name(&file, path) {
                return Ok(Box::new(FileBacking::new(file)));
            }
        }
    }

    fn create(&self, path: &Path, existing: Existing) -> Result<Box<dyn Draft>, Fault> {
        Ok(Box::new(FileDraft::start(path, existing)?))
    }

    fn scratch(&self) -> Box<dyn Backing> {
        Box::new(FileBacking::new(SpooledTempFile::new(SCRATCH_IN_MEMORY)))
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

/// The parent of a bare name is the empty path, which the host does not take for the current folder.
pub(crate) fn folder_or_current(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}
