//! The control blocks and descriptions of named files.

use s360_cobol::{
    Access, Assignment, File, FileId, Kind, NamedFile, NamedOrganization, Program, RecordingMode,
};
use s360_roms::Routine;
use s360_source::Diagnostic;

use super::shape::Shape;
use super::{Fcb, fcb};
use crate::ebcdic;
use crate::emit::Address;
use crate::files::chosen;
use crate::generator::Generator;
use crate::names::common_name;
use crate::storage::AreaBase;

/// What a record's length word can count, besides itself.
const LONGEST_VARYING: u32 = 0xFFFF - 4;

/// The part of the runtime that serves a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Driver {
    Printer,
    Reader,
    Keyboard,
    /// Lines. So is a sequential file kept that is laid out as for a printer.
    Text,
    Records,
    Keyed,
    Sort,
}

impl Driver {
    pub(super) fn of(named: &NamedFile) -> Self {
        match (&named.assignment, named.organization) {
            (Assignment::Sort, _) => Self::Sort,
            (_, NamedOrganization::Indexed | NamedOrganization::Relative) => Self::Keyed,
            (Assignment::Printer(_), _) => Self::Printer,
            (Assignment::Reader(Some(_)), _) => Self::Reader,
            (Assignment::Reader(None), _) => Self::Keyboard,
            (_, NamedOrganization::LineSequential) => Self::Text,
            (_, NamedOrganization::Sequential) if named.advancing || named.linage.is_some() => Self::Text,
            (_, NamedOrganization::Sequential) => Self::Records,
        }
    }

    pub(super) fn has_lines(self) -> bool {
        matches!(self, Self::Printer | Self::Text)
    }

    /// Whether its file is on a device, and so needs no name, buffer or operator.
    fn is_device(self) -> bool {
        matches!(self, Self::Printer | Self::Reader | Self::Keyboard)
    }

    fn routine(self) -> Routine {
        match self {
            Self::Printer => Routine::NamedPrinterDriver,
            Self::Reader => Routine::NamedReaderDriver,
            Self::Keyboard => Routine::KeyboardDriver,
            Self::Text => Routine::TextDriver,
            Self::Records => Routine::RecordDriver,
            Self::Keyed => Routine::KeyedDriver,
            Self::Sort => Routine::SortDriver,
        }
    }
}

impl<'a> Generator<'a> {
    pub(in crate::files) fn declare_fcb(&mut self, id: FileId, named: &'a NamedFile) -> Fcb<'a> {
        let file = &self.program[id];
        let driver = Driver::of(named);
        let description = self.describe_file(file, named);
        let mut length = if driver.is_device() { fcb::SMALL } else { fcb::BUFFER + fcb::PAGE };
        match driver {
            Driver::Keyed => match Shape::of(self.program, file, named) {
                Ok(shape) => {
                    length += 2 * shape.slot;
                    let shape = self.code.aligned_constant(&shape.bytes, 4);
                    self.code.point(field(description, fcb::SHAPE), 4, shape);
                }
                Err(fault) => self.report(Diagnostic::error(file.span, fault)),
            },
            Driver::Records if file.mode != RecordingMode::Fixed && file.longest > LONGEST_VARYING => {
                let message = format!("variable records may have {LONGEST_VARYING} bytes at most");
                self.report(Diagnostic::error(file.span, message).with_help("give them all one length"));
            }
            Driver::Printer | Driver::Reader => {
                if let Some(ccb) = self.name_unit(file) {
                    self.code.point(field(description, fcb::SHAPE), 4, ccb);
                }
            }
            Driver::Keyboard | Driver::Text | Driver::Records | Driver::Sort => {}
        }
        let block = if named.external {
            AreaBase::Based(self.code.common(&common_name(&format!("FD {}", file.name)), length))
        } else {
            let block = self.code.reserve(length, 8);
            self.code.preset(block, &[0; fcb::ZEROED as usize]);
            AreaBase::Fixed(block)
        };
        Fcb { id, common: file, named, block, description, key_routine: self.code.reserve(4, 4) }
    }

    fn describe_file(&mut self, file: &File, named: &NamedFile) -> Address {
        let driver = Driver::of(named);
        let options = chosen(&[
            (named.optional, fcb::OPTIONAL),
            (named.access == Access::Sequential, fcb::IN_ORDER),
            (named.linage.is_some(), fcb::LINAGE),
            (file.mode != RecordingMode::Fixed, fcb::VARYING),
            (named.organization == NamedOrganization::Relative, fcb::RELATIVE),
            (named.multiple_locks, fcb::MULTIPLE),
        ]);
        let shortest = if driver.has_lines() { 0 } else { file.shortest };
        let mut bytes = vec![0; (fcb::SHORTEST - fcb::DESCRIPTION) as usize];
        bytes.extend([shortest, file.longest, self.highest_number(named)].map(u32::to_be_bytes).concat());
        bytes.extend(ebcdic::word(kind_letter(self.program, file, named), 1));
        bytes.push(options);
        bytes.extend(ebcdic::word(&file.name, (fcb::SMALL - fcb::TITLE) as usize));

        let description = self.code.cell(&bytes, 4);
        self.code.point_outside(field(description, fcb::DRIVER), 4, driver.routine());
        if !driver.is_device() {
            let name = self.volume_name(file, named);
            self.code.point(field(description, fcb::NAME), 4, name);
        }
        // An INITIAL program counts as cancelled even while it runs, and closes its files as it leaves.
        if !named.external && !self.program[file.unit].initial {
            self.code.point(field(description, fcb::FRESH), 4, self.fresh_flag(file.unit));
        }
        description
    }

    /// The highest record number that the relative key can hold.
    fn highest_number(&self, named: &NamedFile) -> u32 {
        let digits = match named.relative_key.map(|key| &self.program[key].kind) {
            Some(Kind::Fixed(form)) => u32::from(form.digits).min(9),
            _ => 9,
        };
        10u32.pow(digits) - 1
    }

    /// The name by which the operator is asked for the file, behind a halfword with its length.
    fn volume_name(&mut self, file: &File, named: &NamedFile) -> Address {
        let name = escaped(match &named.assignment {
            Assignment::Item(_) => return self.code.reserve(2 + fcb::NAME_ROOM, 2),
            Assignment::Host(name) => name,
            Assignment::Printer(_) | Assignment::Reader(_) | Assignment::Sort => &file.name,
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
fn kind_letter(program: &Program, file: &File, named: &NamedFile) -> &'static str {
    match Driver::of(named) {
        Driver::Printer | Driver::Reader | Driver::Keyboard | Driver::Text => "L",
        Driver::Keyed => "K",
        Driver::Sort => "W",
        Driver::Records if file.mode != RecordingMode::Fixed => "V",
        Driver::Records if program.is_computational(file) => "B",
        Driver::Records => "F",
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
