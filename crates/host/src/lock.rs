//! Locks on whole files.

use std::fs::{File, TryLockError};
use std::path::Path;

use s360_media::{Access, Fault};

/// Locks a file until it is closed. A file system that has no locks is used without.
pub(crate) fn lock(file: &File, access: Access) -> Result<(), Fault> {
    let attempt = match access {
        Access::ReadOnly => file.try_lock_shared(),
        Access::ReadWrite => file.try_lock(),
    };
    if matches!(attempt, Err(TryLockError::WouldBlock)) { Err(Fault::InUse) } else { Ok(()) }
}

/// Whether a path still leads to an open file. A rival may have put a new file in its place before it was locked.
#[cfg(unix)]
pub(crate) fn has_name(file: &File, path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |found: std::fs::Metadata| (found.dev(), found.ino());
    file.metadata().map(identity).ok() == path.metadata().map(identity).ok()
}

/// Here a file's number is not to be had, but a new file differs in when it was last written.
#[cfg(not(unix))]
pub(crate) fn has_name(file: &File, path: &Path) -> bool {
    let identity = |found: std::fs::Metadata| (found.len(), found.modified().ok());
    file.metadata().map(identity).ok() == path.metadata().map(identity).ok()
}
