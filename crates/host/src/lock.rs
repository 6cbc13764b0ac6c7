//! Locks on whole files.

use std::fs::{File, TryLockError};

use s360_media::{Access, Fault};

/// Locks a file until it is closed. A file system that has no locks is used without.
pub(crate) fn lock(file: &File, access: Access) -> Result<(), Fault> {
    let attempt = match access {
        Access::ReadOnly => file.try_lock_shared(),
        Access::ReadWrite => file.try_lock(),
    };
    if matches!(attempt, Err(TryLockError::WouldBlock)) { Err(Fault::InUse) } else { Ok(()) }
}
