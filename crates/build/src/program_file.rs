//! A program's file, as whoever mounts its volume needs to know it.

use s360_cobol::{Device, Organization};
use s360_codegen::FileTable;
use s360_machine::DeviceType;
use s360_media::RecordFormat;
use s360_object::Module;

use crate::Unit;

/// A file that a program keeps on a logical unit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProgramFile {
    /// The name of its FD or DTF.
    pub(crate) name: String,
    /// Its unit, unless that is one of the system's.
    pub(crate) unit: Option<Unit>,
    pub(crate) device: DeviceType,
    pub(crate) has_standard_labels: bool,
    /// The unit whose tape takes its checkpoints.
    pub(crate) checkpoint_unit: Option<Unit>,
    /// Its records and blocks.
    pub format: RecordFormat,
    /// It is neither direct nor indexed.
    pub is_sequential: bool,
    /// It is opened for input or for update.
    pub reads: bool,
    /// It is opened for output or for update.
    pub writes: bool,
    /// Its records are known to have packed, binary or floating-point items.
    pub is_computational: bool,
}

impl ProgramFile {
    /// The files whose DTFs are found in a module's text, for when the compiler has not told of them.
    pub(crate) fn found_in(module: &Module) -> Vec<Self> {
        s360_codegen::file_tables(module).into_iter().map(Self::from).collect()
    }
}

impl From<FileTable> for ProgramFile {
    fn from(table: FileTable) -> Self {
        let device = match table.device {
            Device::Reader => DeviceType::Reader,
            Device::Punch => DeviceType::Punch,
            Device::Printer => DeviceType::Printer,
            Device::Tape => DeviceType::Tape,
            Device::Disk => DeviceType::Disk,
        };
        Self {
            name: table.name,
            unit: table.unit.map(Unit),
            device,
            has_standard_labels: table.labelled,
            checkpoint_unit: table.rerun.map(Unit),
            format: RecordFormat {
                mode: table.mode,
                record: table.record as usize,
                block: table.block as usize,
            },
            is_sequential: table.organization == Organization::Sequential,
            reads: table.reads,
            writes: table.writes,
            is_computational: table.is_computational,
        }
    }
}

#[cfg(test)]
mod tests {
    use s360_source::NoLibrary;

    use super::*;
    use crate::{Options, Translation, Translator};

    const MASTER: &str = "       IDENTIFICATION DIVISION.
       PROGRAM-ID. 'MASTER'.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT NEW-MASTER ASSIGN TO 'SYS005' UTILITY 2400 UNITS.
       DATA DIVISION.
       FILE SECTION.
       FD  NEW-MASTER BLOCK CONTAINS 5 RECORDS RECORDING MODE IS F
           LABEL RECORDS ARE STANDARD DATA RECORD IS ACCOUNT.
       01  ACCOUNT PICTURE X(40).
       PROCEDURE DIVISION.
           OPEN OUTPUT NEW-MASTER. CLOSE NEW-MASTER. STOP RUN.
";

    #[test]
    fn a_bare_deck_tells_of_the_same_files_as_the_compiler() {
        let mut translator = Translator::new(NoLibrary, Options::default());
        let source = translator.sources.add("master.cob", MASTER);
        let compiled = translator.cobol(source).remove(0);
        let expected = [ProgramFile {
            name: "NEW-MASTER".into(),
            unit: Some(Unit(5)),
            device: DeviceType::Tape,
            has_standard_labels: true,
            checkpoint_unit: None,
            format: RecordFormat { mode: s360_media::Mode::Fixed, record: 40, block: 200 },
            is_sequential: true,
            reads: false,
            writes: true,
            is_computational: false,
        }];
        assert_eq!(compiled.files(), expected);
        assert_eq!(Translation::from(compiled.module).files(), expected);
    }
}
