//! Files on logical units. Each has a DTF, and each statement is a call of IOCS.

mod declare;
mod dtf;
mod named_unit;
mod statement;
mod table;

use s360_cobol::{File, FileId, UnitFile};

pub(crate) use self::declare::described_files;
pub use self::table::{FileTable, file_tables};
use crate::emit::Address;

/// A file on a logical unit, with its DTF.
#[derive(Clone, Copy)]
pub(super) struct Dtf<'a> {
    id: FileId,
    common: &'a File,
    unit: &'a UnitFile,
    pub(super) table: Address,
}
