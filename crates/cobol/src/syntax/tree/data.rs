//! The Data Division, as written, with its entries gathered by their level numbers.

use std::fmt;

use s360_source::Span;

use super::{Expression, Integer, Literal, Name, ReportDescription};
use crate::text::Token;
use crate::{Pointee, Precision, RecordingMode, SignPlace};

/// The entries that follow a section's heading, or an FD.
pub(crate) struct DataSection<'a> {
    pub(crate) kind: SectionKind<'a>,
    pub(crate) declarations: Vec<Declaration<'a>>,
}

pub(crate) enum SectionKind<'a> {
    File(Box<FileEntry<'a>>),
    Working,
    Local,
    Linkage,
    Reports(Vec<ReportDescription<'a>>),
    /// No heading says where they belong.
    Copybook,
}

/// A constant that stands within a record comes before that record here.
pub(crate) enum Declaration<'a> {
    Constant(&'a Token, Expression<'a>),
    Record(Box<Entry<'a>>),
}

/// An FD or SD.
pub(crate) struct FileEntry<'a> {
    pub(crate) name: &'a Token,
    pub(crate) is_sort: bool,
    pub(crate) clauses: FileClauses<'a>,
    /// It could not be read to its end.
    pub(crate) faulty: bool,
}

#[derive(Default)]
pub(crate) struct FileClauses<'a> {
    /// The first word of each.
    pub(crate) words: Vec<&'a Token>,
    pub(crate) block: Option<BlockSize<'a>>,
    pub(crate) mode: Option<RecordingMode>,
    pub(crate) size: Option<RecordSize<'a>>,
    pub(crate) labels: Option<Labels<'a>>,
    pub(crate) data_records: Vec<&'a Token>,
    /// The literal or the data-name of VALUE OF FILE-ID.
    pub(crate) file_id: Option<Name<'a>>,
    pub(crate) linage: Option<Linage<'a>>,
    pub(crate) code_set: Option<Name<'a>>,
    pub(crate) reports: Vec<Name<'a>>,
    pub(crate) external: bool,
    pub(crate) global: bool,
}

pub(crate) struct BlockSize<'a> {
    pub(crate) first: Integer<'a>,
    pub(crate) last: Option<Integer<'a>>,
    pub(crate) in_records: bool,
}

/// The RECORD clause.
pub(crate) struct RecordSize<'a> {
    pub(crate) span: Span,
    pub(crate) is_varying: bool,
    pub(crate) first: Option<Integer<'a>>,
    pub(crate) last: Option<Integer<'a>>,
    pub(crate) depending: Option<Name<'a>>,
}

impl RecordSize<'_> {
    pub(crate) fn varies(&self) -> bool {
        self.is_varying || self.last.is_some()
    }
}

pub(crate) enum Labels<'a> {
    Standard,
    Omitted,
    User(Name<'a>),
}

pub(crate) struct Linage<'a> {
    pub(crate) span: Span,
    pub(crate) lines: Lines<'a>,
    pub(crate) footing: Option<Lines<'a>>,
    pub(crate) top: Option<Lines<'a>>,
    pub(crate) bottom: Option<Lines<'a>>,
}

pub(crate) enum Lines<'a> {
    Count(Integer<'a>),
    /// An item or a constant, with the word before it.
    Name(Name<'a>, &'a Token),
}

/// A data description entry with all that is subordinate to it.
#[derive(Default)]
pub(crate) struct Entry<'a> {
    pub(crate) level: u8,
    pub(crate) name: Option<&'a Token>,
    /// Of its name, or else of its level number.
    pub(crate) span: Span,
    pub(crate) clauses: Clauses<'a>,
    pub(crate) children: Vec<Entry<'a>>,
    pub(crate) conditions: Vec<ConditionEntry<'a>>,
    /// The level 66 entries of a record.
    pub(crate) renames: Vec<Renames<'a>>,
    /// It could not be read to its end.
    pub(crate) faulty: bool,
}

/// Its name, as a message quotes it.
impl fmt::Display for Entry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", self.name.map_or("FILLER", |name| &name.text))
    }
}

#[derive(Default)]
pub(crate) struct Clauses<'a> {
    pub(crate) redefines: Option<&'a Token>,
    pub(crate) picture: Option<&'a Token>,
    pub(crate) usage: Option<(Usage, Span)>,
    /// The type named by USAGE.
    pub(crate) type_name: Option<&'a Token>,
    /// The item named by SAME AS.
    pub(crate) same_as: Option<Box<Name<'a>>>,
    pub(crate) occurs: Option<Box<Occurs<'a>>>,
    pub(crate) value: Option<Literal<'a>>,
    pub(crate) sign: Option<(SignPlace, Span)>,
    pub(crate) justified: Option<Span>,
    pub(crate) blank_when_zero: Option<Span>,
    pub(crate) synchronized: bool,
    pub(crate) global: bool,
    pub(crate) external: Option<Span>,
    pub(crate) typedef: bool,
    pub(crate) based: Option<Span>,
    pub(crate) any_length: Option<Span>,
}

impl Clauses<'_> {
    /// Whether a type or another item gives the description.
    pub(crate) fn has_model(&self) -> bool {
        self.type_name.is_some() || self.same_as.is_some()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Usage {
    Display,
    Binary,
    /// COMPUTATIONAL under NOTRUNC.
    Untruncated,
    /// COMPUTATIONAL-5.
    Native,
    /// COMPUTATIONAL-X.
    Compact,
    /// Binary without a picture.
    SizedBinary {
        length: u8,
        signed: bool,
    },
    Packed,
    /// COMPUTATIONAL-6.
    Signless,
    Float(Precision),
    Sterling,
    Index,
    Pointer(Pointee),
}

pub(crate) struct Occurs<'a> {
    pub(crate) span: Span,
    pub(crate) first: Integer<'a>,
    pub(crate) last: Option<Integer<'a>>,
    pub(crate) depending: Option<Name<'a>>,
    /// Each key, and whether it descends.
    pub(crate) keys: Vec<(Name<'a>, bool)>,
    pub(crate) indexes: Vec<&'a Token>,
}

/// A level 88 entry.
pub(crate) struct ConditionEntry<'a> {
    pub(crate) name: &'a Token,
    pub(crate) values: Vec<(Literal<'a>, Option<Literal<'a>>)>,
    pub(crate) when_false: Option<Literal<'a>>,
}

/// A level 66 entry.
pub(crate) struct Renames<'a> {
    pub(crate) name: &'a Token,
    pub(crate) first: Name<'a>,
    pub(crate) last: Option<Name<'a>>,
}
