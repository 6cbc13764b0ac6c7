//! Files that are written under a hidden name, and renamed when they are whole.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use s360_media::{Access, Draft, Existing, Fault};
use tempfile::TempPath;

use crate::files::folder_or_current;
use crate::lock::lock;
use crate::standard::standard_output;

/// The temporary names that this process has given to files that are not finished.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Removes every file that is still being written, for a process that is about to exit without unwinding.
pub fn discard_drafts() {
    for draft in DRAFTS.lock().unwrap_or_else(PoisonError::into_inner).drain(..) {
        fs::remove_file(draft).ok();
    }
}

#[derive(Debug)]
pub(crate) struct FileDraft {
    file: File,
    /// The name that it has meanwhile. A device or a pipe is written directly, and has none.
    temporary: Option<(TempPath, Listed)>,
    destination: PathBuf,
    existing: Existing,
}

impl FileDraft {
    pub(crate) fn start(path: &Path, existing: Existing) -> Result<Self, Fault> {
        if let Some(file) = standard_output(path) {
            return Ok(Self { file, temporary: None, destination: path.into(), existing });
        }
        match fs::metadata(path) {
            Ok(old) if !old.is_file() => {
                Ok(Self { file: File::create(path)?, temporary: None, destination: path.into(), existing })
            }
            Ok(_) if existing == Existing::Keep => Err(Fault::Exists),
            Ok(old) => {
                // A file that may not be written, or that a run has mounted, may not be replaced either.
                if existing != Existing::Held {
                    lock(&File::options().write(true).open(path)?, Access::ReadWrite)?;
                }
                let draft = Self::beside(fs::canonicalize(path)?, existing)?;
                draft.file.set_permissions(old.permissions())?;
                Ok(draft)
            }
            Err(_) => Ok(Self::beside(path.into(), existing)?),
        }
    }

    /// Makes a hidden file with the usual permissions, in the folder where it can be renamed.
    fn beside(destination: PathBuf, existing: Existing) -> io::Result<Self> {
        let folder = folder_or_current(destination.parent().unwrap_or(Path::new("")));
        let hidden =
            tempfile::Builder::new().prefix(".s360-").make_in(folder, |name| File::create_new(name))?;
        let listed = Listed::new(hidden.path());
        let (file, temporary) = hidden.into_parts();
        Ok(Self { file, temporary: Some((temporary, listed)), destination, existing })
    }
}

/// The temporary name of a draft, which is in [`DRAFTS`] until this is dropped.
#[derive(Debug)]
struct Listed(PathBuf);

impl Listed {
    fn new(path: &Path) -> Self {
        DRAFTS.lock().unwrap_or_else(PoisonError::into_inner).push(path.to_owned());
        Self(path.to_owned())
    }
}

impl Drop for Listed {
    fn drop(&mut self) {
        DRAFTS.lock().unwrap_or_else(PoisonError::into_inner).retain(|draft| *draft != self.0);
    }
}

impl Write for FileDraft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Draft for FileDraft {
    fn destination(&self) -> &Path {
        &self.destination
    }

    fn commit(self: Box<Self>) -> io::Result<()> {
        match (self.temporary, self.existing) {
            (Some((temporary, _listed)), Existing::Replace | Existing::Held) => {
                Ok(temporary.persist(&self.destination)?)
            }
            (Some((temporary, _listed)), Existing::Keep) => {
                Ok(temporary.persist_noclobber(&self.destination)?)
            }
            (None, _) => Ok(()),
        }
    }
}
