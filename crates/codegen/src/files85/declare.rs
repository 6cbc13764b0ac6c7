//! The control blocks and descriptions of a COBOL-85 program's files.

use s360_cobol::{Access, Assignment, Encoding, File, FileId, Kind, Organization, Program, RecordingMode};
use s360_source::Diagnostic;

use super::shape::Shape;
use super::{Control, fcb};
use crate::ebcdic;
use crate::emit::Address;
use crate::files::chosen;
use crate::generator::Generator;
use crate::names::common_name;
use crate::storage::Home;

/// What a record's length word can count, besides itself.
const LONGEST_VARYING: u32 = 0xFFFF - 4;

/// How the runtime keeps a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keeping {
    Printer,
    /// Lines. So is a sequential file kept that is laid out as for a printer.
    Text,
    Records,
    Keyed,
    Sort,
}

impl Keeping {
    pub(super) fn of(file: &File) -> Self {
        match (&file.assignment, file.organization) {
            (Assignment::Sort, _) => Self::Sort,
            (_, Organization::Indexed | Organization::Relative) => Self::Keyed,
            (Assignment::Printer, _) => Self::Printer,
            (_, Organization::LineSequential) => Self::Text,
            _ if file.uses.advancing || file.linage.is_some() => Self::Text,
            _ => Self::Records,
        }
    }

    pub(super) fn has_lines(self) -> bool {
        matches!(self, Self::Printer | Self::Text)
    }

    fn driver(self) -> &'static str {
        match self {
            Self::Printer => "CHPRINTR",
            Self::Text => "CHTEXT",
            Self::Records => "CHSERIAL",
            Self::Keyed => "CHKEYED",
            Self::Sort => "CHSORTER",
        }
    }
}

impl Generator<'_> {
    pub(crate) fn declare_85_files(&mut self) -> Vec<Control> {
        (0..self.program.files.len()).map(|index| self.declare_85_file(FileId(index))).collect()
    }

    pub(super) fn is_sort_file(&self, file: FileId) -> bool {
        Keeping::of(&self.program[file]) == Keeping::Sort
    }

    fn declare_85_file(&mut self, id: FileId) -> Control {
        let file = &self.program[id];
        let keeping = Keeping::of(file);
        let description = self.describe_file(file);
        let mut length = if keeping == Keeping::Printer { fcb::SMALL } else { fcb::BUFFER + fcb::PAGE };
        match keeping {
            Keeping::Keyed => match Shape::of(self.program, file) {
                Ok(shape) => {
                    length += 2 * shape.slot;
                    let shape = self.code.aligned_constant(&shape.bytes, 4);
                    self.code.point(field(description, fcb::SHAPE), 4, shape);
                }
                Err(fault) => self.report(Diagnostic::error(file.span, fault)),
            },
            Keeping::Records if file.mode != RecordingMode::Fixed && file.longest > LONGEST_VARYING => {
                let message = format!("variable records may have {LONGEST_VARYING} bytes at most");
                self.report(Diagnostic::error(file.span, message).with_help("give them all one length"));
            }
            _ => {}
        }
        let block = if file.external {
            Home::Based(self.code.common(&common_name(&format!("FD {}", file.name)), length))
        } else {
            let block = self.code.reserve(length, 8);
            self.code.preset(block, &[0; fcb::ZEROED as usize]);
            Home::Fixed(block)
        };
        Control { block, description, key_routine: self.code.reserve(4, 4) }
    }

    fn describe_file(&mut self, file: &File) -> Address {
        let keeping = Keeping::of(file);
        let options = chosen(&[
            (file.optional, fcb::OPTIONAL),
            (file.access == Access::Sequential, fcb::IN_ORDER),
            (file.linage.is_some(), fcb::LINAGE),
            (file.mode != RecordingMode::Fixed, fcb::VARYING),
            (file.organization == Organization::Relative, fcb::RELATIVE),
        ]);
        let shortest = if keeping.has_lines() { 0 } else { file.shortest };
        let mut bytes = vec![0; (fcb::SHORTEST - fcb::DESCRIPTION) as usize];
        bytes.extend([shortest, file.longest, self.highest_number(file)].map(u32::to_be_bytes).concat());
        bytes.extend(ebcdic::word(kind_letter(self.program, file), 1));
        bytes.push(options);
        bytes.extend(ebcdic::word(&file.name, (fcb::SMALL - fcb::TITLE) as usize));

        let description = self.code.cell(&bytes, 4);
        self.code.point_outside(field(description, fcb::DRIVER), 4, keeping.driver());
        if keeping != Keeping::Printer {
            let name = self.volume_name(file);
            self.code.point(field(description, fcb::NAME), 4, name);
        }
        // An INITIAL program counts as cancelled even while it runs, and closes its files as it leaves.
        if !file.external && !self.program[file.unit].initial {
            self.code.point(field(description, fcb::FRESH), 4, self.fresh_flag(file.unit));
        }
        description
    }

    /// The highest record number that the relative key can hold.
    fn highest_number(&self, file: &File) -> u32 {
        let digits = match file.relative_key.map(|key| &self.program[key].kind) {
            Some(Kind::Fixed(form)) => u32::from(form.digits).min(9),
            _ => 9,
        };
        10u32.pow(digits) - 1
    }

    /// The name by which the operator is asked for the file, behind a halfword with its length.
    fn volume_name(&mut self, file: &File) -> Address {
        let name = escaped(match &file.assignment {
            Assignment::Named(_) => return self.code.reserve(2 + fcb::NAME_ROOM, 2),
            Assignment::Host(name) => name,
            _ => &file.name,
        });
        if name.len() > fcb::NAME_ROOM as usize {
            self.report(Diagnostic::error(file.span, "the name after ASSIGN is too long"));
        }
        let bytes = [&(name.len() as u16).to_be_bytes()[..], &ebcdic::word(&name, name.len())].concat();
        self.code.aligned_constant(&bytes, 2)
    }
}

pub(super) fn field(description: Address, field: u32) -> Address {
    description + (field - fcb::DESCRIPTION)
}

/// What the operator is told of a file's contents.
fn kind_letter(program: &Program, file: &File) -> &'static str {
    let mut items = program.items.iter().filter(|item| item.area == file.area);
    match Keeping::of(file) {
        Keeping::Printer | Keeping::Text => "L",
        Keeping::Keyed => "K",
        Keeping::Sort => "W",
        Keeping::Records if file.mode != RecordingMode::Fixed => "V",
        Keeping::Records if items.any(|item| is_computational(&item.kind)) => "B",
        Keeping::Records => "F",
    }
}

fn is_computational(kind: &Kind) -> bool {
    match kind {
        Kind::Fixed(form) => !matches!(form.encoding, Encoding::Zoned(_)),
        kind => matches!(kind, Kind::Float(_)),
    }
}

/// A name in characters that every code page has in the same places; any other byte is `%` and two digits.
fn escaped(name: &str) -> String {
    let escape = |byte: u8| match byte.is_ascii_alphanumeric() || b"./-_".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    name.bytes().map(escape).collect()
}
