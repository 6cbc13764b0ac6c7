//! The locks by which runs share one file.

use std::fmt::Debug;
use std::io;

use super::Access;

/// The numbered locks that go with a file's name, as one run holds them against other runs. They are freed
/// when this is dropped, and when the run dies. A run asks for those of a file only once at a time.
pub trait Locks: Debug + Send + Sync {
    /// Takes a lock that this run does not hold, unless another run's is in the way. Many can hold one
    /// [`Access::ReadOnly`].
    fn try_lock(&mut self, number: u32, access: Access) -> bool;

    /// Takes a lock for this run alone, if it comes free within a twentieth of a second.
    fn await_lock(&mut self, number: u32) -> bool;

    /// Frees a lock, if this run holds it.
    fn unlock(&mut self, number: u32);

    /// What the runs have last noted for each other. It is zero at first.
    fn note(&mut self) -> io::Result<u64>;

    /// Replaces that.
    fn set_note(&mut self, note: u64) -> io::Result<()>;
}

/// The locks of a run that has no rivals.
#[derive(Debug, Default)]
pub struct SoleLocks {
    note: u64,
}

impl Locks for SoleLocks {
    fn try_lock(&mut self, _: u32, _: Access) -> bool {
        true
    }

    fn await_lock(&mut self, _: u32) -> bool {
        true
    }

    fn unlock(&mut self, _: u32) {}

    fn note(&mut self) -> io::Result<u64> {
        Ok(self.note)
    }

    fn set_note(&mut self, note: u64) -> io::Result<()> {
        self.note = note;
        Ok(())
    }
}
