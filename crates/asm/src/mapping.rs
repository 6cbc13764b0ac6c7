//! Where a program has a dummy section laid over storage, for a debugger to find its fields.

use std::ops::Range;

/// A dummy section of an assembly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DummyId(pub(crate) usize);

/// A `USING` of a dummy section.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mapping {
    /// The section.
    pub section: DummyId,
    /// The base register.
    pub register: u8,
    /// The offset in the section that the register addresses.
    pub offset: u32,
    /// The [`lines`](crate::Assembly::lines) for which it is in effect.
    pub lines: Range<usize>,
}
