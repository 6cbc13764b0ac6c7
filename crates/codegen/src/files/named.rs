//! Named files. Each has a control block and a description, and each statement is a call of the
//! runtime in `roms/cobol/named-files`.

mod declare;
mod fcb;
mod operands;
mod shape;
mod sort;
mod statement;

use s360_cobol::{AreaId, Assignment, File, FileId, NamedFile, OpenMode};
use s360_isa::Opcode::{L, LA};
use s360_roms::Routine;

use crate::emit::{Address, R1};
use crate::generator::Generator;
use crate::storage::AreaBase;

const MODES: [(OpenMode, u8); 4] = [
    (OpenMode::Input, fcb::INPUT),
    (OpenMode::Output, fcb::OUTPUT),
    (OpenMode::InputOutput, fcb::UPDATE),
    (OpenMode::Extend, fcb::EXTEND),
];

/// A named file, with what the program keeps for it.
#[derive(Clone, Copy)]
pub(super) struct Fcb<'a> {
    id: FileId,
    pub(super) common: &'a File,
    pub(super) named: &'a NamedFile,
    /// The FCB. That of an EXTERNAL file lies in a common area.
    block: AreaBase,
    /// What OPEN copies into it.
    description: Address,
    /// For a sort file, the cell that addresses the routine which builds the present sort's key.
    key_routine: Address,
}

impl Fcb<'_> {
    pub(super) fn is_sort_file(self) -> bool {
        self.named.assignment == Assignment::Sort
    }
}

impl Generator<'_> {
    /// The name under which programs share an area that is an EXTERNAL file's record or LINAGE-COUNTER.
    pub(crate) fn external_file_part(&self, area: AreaId) -> Option<String> {
        self.program.files.iter().find_map(|file| {
            let named = file.named().filter(|named| named.external)?;
            let counts =
                named.linage.as_ref().is_some_and(|linage| self.program[linage.counter].area == area);
            let part = if counts { "LINAGE-COUNTER" } else { "RECORD" };
            (counts || file.area == area).then(|| format!("{part} OF {}", file.name))
        })
    }

    /// A field of a file's FCB.
    fn fcb(&mut self, file: Fcb, field: u32) -> Address {
        match file.block {
            AreaBase::Fixed(block) => block + field,
            AreaBase::Based(cell) => Address::at(self.code.pointer(cell), field),
        }
    }

    /// Calls a routine with the FCB in register 1.
    pub(super) fn call_for_file(&mut self, file: Fcb, routine: Routine) {
        match file.block {
            AreaBase::Fixed(block) => self.code.rx(LA, R1, block),
            AreaBase::Based(cell) => self.code.rx(L, R1, cell),
        }
        self.code.call(routine);
    }
}
