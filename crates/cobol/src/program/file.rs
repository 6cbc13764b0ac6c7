//! Files, as SELECT, FD, SD and I-O-CONTROL describe them.

pub use s360_codes::RecordingMode;
use s360_source::Span;

use super::{AreaId, Encoding, Expression, FileId, ItemId, Kind, OpenMode, Program, UnitId};

/// A file.
#[derive(Debug, Clone)]
pub struct File {
    /// Its name, in capitals.
    pub name: String,
    /// Where the SELECT names it.
    pub span: Span,
    /// The program that declares it.
    pub unit: UnitId,
    /// RECORDING MODE. A named file has `Fixed` when all records are of one length, else `Variable`.
    pub mode: RecordingMode,
    /// Its level 01 items.
    pub records: Vec<ItemId>,
    /// The area that they share.
    pub area: AreaId,
    /// The length of its shortest record, without a count field.
    pub shortest: u32,
    /// The length of its longest record, without a count field.
    pub longest: u32,
    /// How it is found, and what goes with that.
    pub kind: FileKind,
}

impl Program {
    /// Whether a file's records have packed, binary or floating-point items.
    pub fn is_computational(&self, file: &File) -> bool {
        self.items.iter().filter(|item| item.area == file.area).any(|item| match &item.kind {
            Kind::Fixed(form) => !matches!(form.encoding, Encoding::Zoned(_)),
            kind => matches!(kind, Kind::Float(_)),
        })
    }
}

impl File {
    /// What it has as a file on a logical unit, if it is one.
    pub fn on_unit(&self) -> Option<&UnitFile> {
        match &self.kind {
            FileKind::Unit(file) => Some(file),
            FileKind::Named(_) => None,
        }
    }

    /// What it has as a named file, if it is one.
    pub fn named(&self) -> Option<&NamedFile> {
        match &self.kind {
            FileKind::Named(file) => Some(file),
            FileKind::Unit(_) => None,
        }
    }
}

/// The two kinds of file.
#[derive(Debug, Clone)]
pub enum FileKind {
    /// It is on a logical unit, as in 1966, and IOCS serves it.
    Unit(UnitFile),
    /// It is found by name, as in COBOL-85, and the runtime for host files serves it.
    Named(Box<NamedFile>),
}

/// A file on a logical unit.
#[derive(Debug, Clone)]
pub struct UnitFile {
    /// The nnn of SYSnnn.
    pub number: u8,
    /// The device-number.
    pub device: Device,
    /// ORGANIZATION.
    pub organization: Organization,
    /// ACCESS IS RANDOM.
    pub random: bool,
    /// BLOCK CONTAINS.
    pub blocking: Option<Blocking>,
    /// False under RESERVE NO ALTERNATE AREA.
    pub alternate_area: bool,
    /// LABEL RECORDS.
    pub labels: Labels,
    /// SYMBOLIC KEY.
    pub symbolic_key: Option<ItemId>,
    /// ACTUAL KEY.
    pub actual_key: Option<ItemId>,
    /// RECORD KEY.
    pub record_key: Option<ItemId>,
    /// The first file of the SAME AREA clause that names it.
    pub same_area: Option<FileId>,
    /// RERUN: the nnn of the SYSnnn that takes a checkpoint at each change of volume.
    pub rerun: Option<u8>,
    /// APPLY WRITE-ONLY.
    pub write_only: bool,
    /// APPLY RESTRICTED SEARCH.
    pub restricted_search: bool,
    /// Each mode that the program opens it in.
    pub modes: Vec<OpenMode>,
    /// It is written with ADVANCING, so the first byte of each record is a control character.
    pub advancing: bool,
}

/// The kind of device that a device-number names.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Device {
    /// 2540R, 1442R, 2501 or 2520R.
    Reader,
    /// 2540P, 1442P or 2520P.
    Punch,
    /// 1403, 1404, 1443 or 1445.
    Printer,
    /// 2400.
    Tape,
    /// 2311 or 2321.
    Disk,
}

/// How the records of a file on a logical unit are arranged.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Organization {
    /// In the order written.
    Sequential,
    /// By key.
    Indexed,
    /// By track address and key.
    Direct,
}

/// The BLOCK CONTAINS clause.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Blocking {
    /// So many of the longest record.
    Records(u32),
    /// So many bytes, count fields included.
    Characters(u32),
}

/// The LABEL RECORDS clause.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Labels {
    /// OMITTED.
    Omitted,
    /// STANDARD.
    Standard,
    /// Standard labels, and user labels that this Linkage Section item describes.
    User(ItemId),
}

/// A file that is found by name.
#[derive(Debug, Clone)]
pub struct NamedFile {
    /// ASSIGN.
    pub assignment: Assignment,
    /// ORGANIZATION.
    pub organization: NamedOrganization,
    /// ACCESS.
    pub access: Access,
    /// RECORD VARYING ... DEPENDING ON: a READ stores the record's length here.
    pub record_length: Option<ItemId>,
    /// RELATIVE KEY.
    pub relative_key: Option<ItemId>,
    /// RECORD KEY, then each ALTERNATE RECORD KEY.
    pub keys: Vec<Key>,
    /// FILE STATUS, two characters.
    pub status: Option<ItemId>,
    /// LINAGE.
    pub linage: Option<Linage>,
    /// It can hold locks on several records at once.
    pub multiple_locks: bool,
    /// SELECT OPTIONAL.
    pub optional: bool,
    /// EXTERNAL: all programs that use this name share it.
    pub external: bool,
    /// It is written with ADVANCING or POSITIONING.
    pub advancing: bool,
    /// The first byte of each record is kept for a control character, and is not written.
    pub has_control_character: bool,
    /// It has END-OF-PAGE without LINAGE, which is met at channel 12 of the carriage tape.
    pub senses_overflow: bool,
}

/// Where a named file is.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Assignment {
    /// The printer on this SYSnnn, or else the one of DISPLAY.
    Printer(Option<u8>),
    /// The card reader on this SYSnnn, or else the lines of ACCEPT.
    Reader(Option<u8>),
    /// Any other name: a host file.
    Host(String),
    /// The host file whose name this item holds when it is opened.
    Item(ItemId),
    /// The work file of an SD.
    Sort,
}

/// How the records of a named file are arranged.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NamedOrganization {
    /// In the order written.
    Sequential,
    /// As lines of text.
    LineSequential,
    /// By key.
    Indexed,
    /// By record number.
    Relative,
}

/// The ACCESS clause.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Access {
    /// SEQUENTIAL.
    Sequential,
    /// RANDOM.
    Random,
    /// DYNAMIC.
    Dynamic,
}

/// A key of an indexed file.
#[derive(Debug, Clone)]
pub struct Key {
    /// Items of the record, joined in this order; more than one for a split key.
    pub parts: Vec<ItemId>,
    /// WITH DUPLICATES.
    pub duplicates: bool,
}

/// The LINAGE clause. Each expression is an integer item or literal.
#[derive(Debug, Clone)]
pub struct Linage {
    /// The lines of the page body.
    pub lines: Expression,
    /// The line of the body where the footing starts.
    pub footing: Option<Expression>,
    /// LINES AT TOP.
    pub top: Expression,
    /// LINES AT BOTTOM.
    pub bottom: Expression,
    /// A binary fullword, which ends with LINAGE-COUNTER.
    pub counter: ItemId,
}
