//! File tables, and the statements that work on files.

use s360_cobol::{FileId, FileStatement};

use crate::emit::{Address, Mask};
use crate::generator::Generator;

/// The tables of the program's files.
#[derive(Default)]
pub(crate) struct Files {}

impl<'a> Generator<'a> {
    /// Makes the tables. Every area, record areas included, has its home by now.
    pub(crate) fn declare_files(&mut self) {}

    pub(crate) fn file_statement(&mut self, _statement: &'a FileStatement) {
        self.unsupported("input and output on files");
    }

    /// Tests for form overflow, and gives the condition codes that mean it.
    pub(crate) fn test_form_overflow(&mut self, _file: FileId) -> Mask {
        self.unsupported("form overflow");
        Mask::ALWAYS
    }

    /// What a CALL passes for a file.
    pub(crate) fn file_table(&mut self, _file: FileId) -> Address {
        self.unsupported("a file as an argument");
        self.code.save_area()
    }

    /// Closes the files that are still open at the end of the run.
    pub(crate) fn close_files(&mut self) {}

    /// Closes the files of the current unit, which is starting afresh after a CANCEL or as INITIAL.
    pub(crate) fn reset_files(&mut self) {}
}
