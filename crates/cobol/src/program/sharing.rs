//! How connectors share a named file, and lock its records.

/// What an OPEN allows to the other connectors of its file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sharing {
    /// Nothing.
    NoOther,
    /// To open it as INPUT.
    ReadOnly,
    /// To open it in any mode but OUTPUT.
    AllOther,
}

/// What a READ, WRITE or REWRITE does about the lock on its record.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum RecordLock {
    /// It heeds another's lock, and takes none.
    #[default]
    None,
    /// It takes the lock, or fails.
    Take,
    /// It waits for the lock.
    Wait,
    /// It reads a record that another has locked.
    Ignore,
}

/// The statements that free every record lock of the run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// COMMIT, which also makes what has been written safe.
    Commit,
    /// ROLLBACK.
    Rollback,
}
