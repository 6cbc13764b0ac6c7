//! Files. A 1966 file is a table for IOCS, and each statement on it is a call.

mod declare;
mod dtf;
mod statement;
mod table;

use s360_cobol::{FileId, FileStatement};

pub(crate) use self::table::chosen;
pub use self::table::{FileTable, file_tables};
use crate::emit::{Address, Label, Mask};
use crate::files85::Control;
use crate::generator::Generator;

/// The tables of the program's files.
#[derive(Default)]
pub(crate) struct Files {
    /// The DTF of each 1966 file.
    tables: Vec<Address>,
    /// What is kept for each COBOL-85 file.
    pub(crate) controls: Vec<Control>,
    /// Within a SORT or MERGE statement, its end.
    pub(crate) sort_end: Option<Label>,
}

impl<'a> Generator<'a> {
    /// Makes the tables. Every area, record areas included, has its home by now.
    pub(crate) fn declare_files(&mut self) {
        if self.is_1966() {
            self.files.tables = self.declare_dos_files();
        } else {
            self.files.controls = self.declare_85_files();
        }
    }

    pub(crate) fn file_statement(&mut self, statement: &'a FileStatement) {
        if self.is_1966() {
            self.dos_file_statement(statement);
        } else {
            self.file_85_statement(statement);
        }
    }

    /// Tests for form overflow, and gives the condition codes that mean it.
    pub(crate) fn test_form_overflow(&mut self, file: FileId) -> Mask {
        self.call_iocs("IOPRTOV", self.files.tables[file.0]);
        !Mask::ZERO
    }

    /// What a CALL passes for a file.
    pub(crate) fn file_table(&mut self, file: FileId) -> Address {
        self.files.tables.get(file.0).copied().unwrap_or_else(|| {
            self.unsupported("a COBOL-85 file as an argument");
            self.code.save_area()
        })
    }

    /// Closes the files that are still open at the end of the run, in any program.
    pub(crate) fn close_files(&mut self) {
        self.code.call("CHFINISH");
        self.code.call("IOFINISH");
    }
}
