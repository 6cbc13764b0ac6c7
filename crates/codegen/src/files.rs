//! Files. One on a logical unit is a table for IOCS, and a named one is a control block for the
//! runtime. Each statement on either is a call.

mod named;
mod unit;

use s360_cobol::{Ending, FileId, FileKind, FileStatement, Operation};
use s360_roms::Routine;

use self::named::Fcb;
use self::unit::Dtf;
pub(crate) use self::unit::described_files;
pub use self::unit::{FileTable, file_tables};
use crate::emit::{Address, Label, Mask};
use crate::generator::Generator;

/// The tables of the program's files.
#[derive(Default)]
pub(crate) struct Files<'a> {
    /// Indexed by file.
    declared: Vec<Declared<'a>>,
    /// Within a SORT or MERGE statement, its end.
    sort_end: Option<Label>,
}

#[derive(Clone, Copy)]
enum Declared<'a> {
    Unit(Dtf<'a>),
    Named(Fcb<'a>),
}

impl<'a> Generator<'a> {
    /// Makes the tables. Every area, record areas included, has its base by now.
    pub(crate) fn declare_files(&mut self) {
        let buffers = self.reserve_buffers();
        for (id, file) in (0..).map(FileId).zip(&self.program.files) {
            let declared = match &file.kind {
                FileKind::Unit(unit) => Declared::Unit(self.declare_dtf(id, unit, &buffers)),
                FileKind::Named(named) => Declared::Named(self.declare_fcb(id, named)),
            };
            self.files.declared.push(declared);
        }
    }

    pub(crate) fn file_statement(&mut self, statement: &'a FileStatement) {
        match (self.files.declared[statement.file.0], &statement.operation) {
            (Declared::Unit(file), Operation::Unit(operation)) => {
                self.unit_statement(file, operation, &statement.outcome);
            }
            (Declared::Named(file), Operation::Named(operation)) => {
                self.named_statement(file, operation, &statement.outcome);
            }
            (Declared::Unit(_), Operation::Named(_)) | (Declared::Named(_), Operation::Unit(_)) => {
                self.internal_error("an operation for the other kind of file");
            }
        }
    }

    pub(crate) fn end_transaction(&mut self, ending: Ending) {
        self.code.call(match ending {
            Ending::Commit => Routine::Commit,
            Ending::Rollback => Routine::Rollback,
        });
    }

    /// Tests for form overflow, and gives the condition codes that mean it.
    pub(crate) fn test_form_overflow(&mut self, file: FileId) -> Mask {
        match self.files.declared[file.0] {
            Declared::Unit(file) => self.call_iocs(Routine::UnitTestOverflow, file),
            Declared::Named(_) => self.internal_error("FORM-OVERFLOW of a named file"),
        }
        !Mask::ZERO
    }

    /// What a CALL passes for a file.
    pub(crate) fn file_table(&mut self, file: FileId) -> Address {
        match self.files.declared[file.0] {
            Declared::Unit(file) => file.table,
            Declared::Named(_) => {
                self.unsupported("a COBOL-85 file as an argument");
                self.code.save_area()
            }
        }
    }

    /// Closes and unlocks the named files of the current unit, other than EXTERNAL ones.
    pub(crate) fn reset_files(&mut self) {
        for index in 0..self.files.declared.len() {
            if let Declared::Named(file) = self.files.declared[index]
                && file.common.unit == self.unit
                && !file.named.external
                && !file.is_sort_file()
            {
                self.call_for_file(file, Routine::NamedReset);
            }
        }
    }

    /// Closes the files that are still open at the end of the run, in any program.
    pub(crate) fn close_files(&mut self) {
        self.code.call(Routine::NamedFinish);
        self.code.call(Routine::UnitFinish);
    }
}

/// The bits whose conditions hold.
fn chosen(bits: &[(bool, u8)]) -> u8 {
    bits.iter().filter(|(holds, _)| *holds).fold(0, |all, (_, bit)| all | bit)
}
