//! Files that appear under their names only when they are whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use tempfile::TempPath;

use crate::store::{Access, lock};
use crate::{Error, Fault};

/// The temporary names that this process has given to files. Those that are finished are gone.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Removes every file that is still being written, for a process that is about to exit without unwinding.
pub fn discard_drafts() {
    for draft in DRAFTS.lock().unwrap_or_else(PoisonError::into_inner).drain(..) {
        fs::remove_file(draft).ok();
    }
}

/// What to do about a file that has the name already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Existing {
    /// Leave it, and fail.
    Keep,
    /// Put the new file in its place.
    Replace,
}

/// A file being written. If it is dropped before [`Self::finish`], nothing is left of it.
#[derive(Debug)]
pub struct OutputFile {
    writer: BufWriter<File>,
    /// The name that it has meanwhile. A device or a pipe is written directly, and has none.
    draft: Option<TempPath>,
    path: PathBuf,
    existing: Existing,
}

impl OutputFile {
    /// Starts a file that will be `path`.
    pub fn create(path: &Path, existing: Existing) -> Result<Self, Error> {
        Self::start(path, existing).map_err(|fault| fault.on(path.display()))
    }

    fn start(path: &Path, existing: Existing) -> Result<Self, Fault> {
        let (file, draft, path) = match fs::metadata(path) {
            Ok(old) if !old.is_file() => (File::create(path)?, None, path.to_owned()),
            Ok(_) if existing == Existing::Keep => return Err(Fault::Exists),
            Ok(old) => {
                // A file that may not be written, or that a run has mounted, may not be replaced either.
                lock(&File::options().write(true).open(path)?, Access::ReadWrite)?;
                let path = fs::canonicalize(path)?;
                let (file, draft) = draft_beside(&path)?;
                file.set_permissions(old.permissions())?;
                (file, Some(draft), path)
            }
            Err(_) => draft_beside(path).map(|(file, draft)| (file, Some(draft), path.to_owned()))?,
        };
        Ok(Self { writer: BufWriter::with_capacity(1 << 16, file), draft, path, existing })
    }

    /// Gives the file its name.
    pub fn finish(mut self) -> Result<(), Error> {
        let named = self.writer.flush().and_then(|()| match (self.draft, self.existing) {
            (Some(draft), Existing::Replace) => Ok(draft.persist(&self.path)?),
            (Some(draft), Existing::Keep) => Ok(draft.persist_noclobber(&self.path)?),
            (None, _) => Ok(()),
        });
        named.map_err(|error| Fault::Host(error).on(self.path.display()))
    }

    /// Writes bytes, with the file's name in any error.
    pub fn append(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.write_all(bytes).map_err(|error| Fault::Host(error).on(self.path.display()))
    }
}

/// Makes a hidden file with the usual permissions, in the folder where it can be renamed to `path`.
fn draft_beside(path: &Path) -> io::Result<(File, TempPath)> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let draft = tempfile::Builder::new().prefix(".s360-").make_in(folder, |name| File::create_new(name))?;
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner).push(draft.path().to_owned());
    Ok(draft.into_parts())
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// A path's extension, in small letters.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// A name from a volume or a guest as a plain file name, which no host takes for a path or a device.
pub fn safe_name(name: &str) -> String {
    let inner =
        |index| !name[..index].trim_matches('.').is_empty() && !name[index..].trim_matches('.').is_empty();
    let keep = |(index, character): (usize, char)| match character {
        '.' if inner(index) => '.',
        '-' | '#' | '@' | '$' if index > 0 => character,
        _ if character.is_ascii_alphanumeric() => character,
        _ => '_',
    };
    let safe: String = name.char_indices().map(keep).collect();
    let stem = safe.split('.').next().unwrap_or_default().to_ascii_uppercase();
    let device =
        ["CON", "PRN", "AUX", "NUL", "COM", "LPT"].contains(&stem.trim_end_matches(char::is_numeric));
    if device { format!("_{safe}") } else { safe }
}
