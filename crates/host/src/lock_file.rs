//! The locks by which runs share a file. They lie on the bytes of a hidden file beside it, since the file
//! itself may be replaced, or may not exist yet. The last run to leave removes that file.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use file_guard::{FileGuard, Lock};
use s360_media::{Access, Locks, companion};

use crate::lock::has_name;

/// Each run that uses the file has a shared lock on this byte. The note lies before it, where it can be read
/// also on hosts whose locks bar reading.
const PRESENCE: usize = 8;
const FIRST_LOCK: usize = PRESENCE + 1;
const PATIENCE: Duration = Duration::from_millis(50);
const FIRST_PAUSE: Duration = Duration::from_micros(50);
const LONGEST_PAUSE: Duration = Duration::from_millis(1);

type Guard = FileGuard<Arc<File>>;

#[derive(Debug)]
pub(crate) struct LockFile {
    file: Arc<File>,
    path: PathBuf,
    /// By their bytes.
    held: HashMap<usize, Guard>,
}

impl LockFile {
    pub(crate) fn beside(path: &Path) -> io::Result<Self> {
        let path = companion(path, "locks");
        loop {
            let Some(file) = open_or_make(&path)? else { continue };
            let file = Arc::new(file);
            let presence = file_guard::lock(Arc::clone(&file), Lock::Shared, PRESENCE, 1);
            // The last run may have left, and removed the file, since it was opened.
            if has_name(&file, &path) {
                let held = presence.into_iter().map(|guard| (PRESENCE, guard)).collect();
                return Ok(Self { file, path, held });
            }
        }
    }

    /// A file system that has no locks is used without.
    fn take(&mut self, byte: usize, lock: Lock) -> bool {
        match file_guard::try_lock(Arc::clone(&self.file), lock, byte, 1) {
            Ok(guard) => {
                self.held.insert(byte, guard);
                true
            }
            Err(error) => !matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::PermissionDenied),
        }
    }
}

/// There is none if another run has removed it meanwhile.
fn open_or_make(path: &Path) -> io::Result<Option<File>> {
    match File::create_new(path) {
        Ok(file) => {
            open_to_all(&file);
            Ok(Some(file))
        }
        Err(error) if error.kind() != ErrorKind::AlreadyExists => Err(error),
        Err(_) if path.is_symlink() => Err(io::Error::other(format!("{} is a link", path.display()))),
        Err(_) => match File::options().read(true).write(true).open(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            opened => opened.map(Some),
        },
    }
}

/// Other users' runs need the locks too. Not every file system has permissions.
#[cfg(unix)]
fn open_to_all(file: &File) {
    use std::os::unix::fs::PermissionsExt;
    file.set_permissions(fs::Permissions::from_mode(0o666)).ok();
}

#[cfg(not(unix))]
fn open_to_all(_: &File) {}

impl Locks for LockFile {
    fn try_lock(&mut self, number: u32, access: Access) -> bool {
        let lock = match access {
            Access::ReadOnly => Lock::Shared,
            Access::ReadWrite => Lock::Exclusive,
        };
        self.take(FIRST_LOCK + number as usize, lock)
    }

    fn await_lock(&mut self, number: u32) -> bool {
        let (start, mut pause) = (Instant::now(), FIRST_PAUSE);
        while !self.try_lock(number, Access::ReadWrite) {
            if start.elapsed() >= PATIENCE {
                return false;
            }
            thread::sleep(pause);
            pause = LONGEST_PAUSE.min(2 * pause);
        }
        true
    }

    fn unlock(&mut self, number: u32) {
        self.held.remove(&(FIRST_LOCK + number as usize));
    }

    fn note(&mut self) -> io::Result<u64> {
        let (mut file, mut bytes) = (&*self.file, [0; PRESENCE]);
        file.rewind()?;
        match file.read_exact(&mut bytes) {
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => Ok(0),
            read => read.map(|()| u64::from_be_bytes(bytes)),
        }
    }

    fn set_note(&mut self, note: u64) -> io::Result<()> {
        let mut file = &*self.file;
        file.rewind()?;
        file.write_all(&note.to_be_bytes())
    }
}

impl Drop for LockFile {
    fn drop(&mut self) {
        self.held.clear();
        if self.take(PRESENCE, Lock::Exclusive) && has_name(&self.file, &self.path) {
            fs::remove_file(&self.path).ok();
        }
    }
}
