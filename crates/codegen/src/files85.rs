//! COBOL-85 files. Each has a control block and a description, and each statement is a call of the
//! runtime in `roms/cobol/files85`.

mod declare;
mod fcb;
mod operands;
mod shape;
mod sort;
mod statement;

use s360_cobol::{AreaId, FileId, OpenMode};
use s360_isa::Opcode::{L, LA};

use crate::emit::{Address, R1};
use crate::generator::Generator;
use crate::storage::Home;

const MODES: [(OpenMode, u8); 4] = [
    (OpenMode::Input, fcb::INPUT),
    (OpenMode::Output, fcb::OUTPUT),
    (OpenMode::InputOutput, fcb::UPDATE),
    (OpenMode::Extend, fcb::EXTEND),
];

/// What the program keeps for one file.
#[derive(Clone, Copy)]
pub(crate) struct Control {
    /// The FCB. That of an EXTERNAL file lies in a common area.
    block: Home,
    /// What OPEN copies into it.
    description: Address,
    /// For a sort file, the cell that addresses the routine which builds the present sort's key.
    key_routine: Address,
}

impl Generator<'_> {
    /// Closes and unlocks the files of the current unit, other than EXTERNAL ones.
    pub(crate) fn reset_files(&mut self) {
        for (id, file) in (0..).map(FileId).zip(&self.program.files) {
            if file.unit == self.unit && !file.external && !self.is_sort_file(id) {
                self.call_for_file(id, "CHRESET");
            }
        }
    }

    /// The name under which programs share an area that is an EXTERNAL file's record or LINAGE-COUNTER.
    pub(crate) fn external_file_part(&self, area: AreaId) -> Option<String> {
        self.program.files.iter().filter(|file| file.external).find_map(|file| {
            let counts = file.linage.as_ref().is_some_and(|linage| self.program[linage.counter].area == area);
            let part = if counts { "LINAGE-COUNTER" } else { "RECORD" };
            (counts || file.area == area).then(|| format!("{part} OF {}", file.name))
        })
    }

    fn control(&self, file: FileId) -> Control {
        self.files.controls[file.0]
    }

    /// A field of a file's FCB.
    fn fcb(&mut self, file: FileId, field: u32) -> Address {
        match self.control(file).block {
            Home::Fixed(block) => block + field,
            Home::Based(cell) => Address::at(self.code.pointer(cell), field),
        }
    }

    /// Calls a routine with the FCB in register 1.
    fn call_for_file(&mut self, file: FileId, routine: &str) {
        match self.control(file).block {
            Home::Fixed(block) => self.code.rx(LA, R1, block),
            Home::Based(cell) => self.code.rx(L, R1, cell),
        }
        self.code.call(routine);
    }
}
