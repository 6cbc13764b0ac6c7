//! The Environment Division, as written.

use s360_source::Span;

use super::{Integer, Name};
use crate::text::{Mnemonic, Token};
use crate::{Access, Device, Sharing, SignPlace};

#[derive(Default)]
pub(crate) struct Environment<'a> {
    /// PROGRAM COLLATING SEQUENCE.
    pub(crate) collating: Option<Name<'a>>,
    pub(crate) special_names: Vec<SpecialName<'a>>,
    /// What the REPOSITORY paragraph names, other than intrinsic functions.
    pub(crate) repository: Vec<RepositoryEntry<'a>>,
    pub(crate) selects: Vec<Select<'a>>,
    pub(crate) controls: Vec<Control<'a>>,
}

/// `{FUNCTION | PROGRAM} name [AS literal]`
pub(crate) struct RepositoryEntry<'a> {
    pub(crate) kind: RepositoryKind,
    pub(crate) name: &'a Token,
    pub(crate) external: Option<&'a Token>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RepositoryKind {
    Function,
    Program,
}

/// A clause of SPECIAL-NAMES.
pub(crate) enum SpecialName<'a> {
    Convention(&'a Token, Integer<'a>),
    Alphabet(&'a Token, Alphabet<'a>),
    Class(&'a Token, Vec<Characters<'a>>),
    /// Each name with its ordinal number, and the alphabet that they are counted in.
    SymbolicCharacters(Vec<(&'a Token, Integer<'a>)>, Option<Name<'a>>),
    Currency(&'a Token),
    DecimalComma,
    Sign(SignPlace),
    Mnemonic(&'a Token, Mnemonic),
    /// A condition-name, an UPSI switch, and whether that is on.
    SwitchStatus(&'a Token, u8, bool),
}

pub(crate) enum Alphabet<'a> {
    Native,
    Ascii,
    /// Characters, each with those that ALSO gives the place of their last.
    Listed(Vec<(Characters<'a>, Vec<Integer<'a>>)>),
}

/// `literal [THRU literal]`, where a number stands for the character at that place.
pub(crate) struct Characters<'a> {
    pub(crate) first: Integer<'a>,
    pub(crate) last: Option<Integer<'a>>,
    pub(crate) span: Span,
}

pub(crate) struct Select<'a> {
    pub(crate) name: &'a Token,
    pub(crate) optional: bool,
    /// The first word of each clause.
    pub(crate) clauses: Vec<&'a Token>,
    pub(crate) assignment: Option<Assignment<'a>>,
    /// The data-name after ASSIGN, if it has qualifiers.
    pub(crate) qualified_assignment: Option<Name<'a>>,
    pub(crate) reserve: Option<Reserve<'a>>,
    pub(crate) access: Access,
    pub(crate) organization: Organization,
    pub(crate) symbolic_key: Option<Name<'a>>,
    pub(crate) actual_key: Option<Name<'a>>,
    pub(crate) relative_key: Option<Name<'a>>,
    pub(crate) record_key: Option<KeyClause<'a>>,
    pub(crate) alternate_keys: Vec<KeyClause<'a>>,
    pub(crate) status: Option<Name<'a>>,
    pub(crate) sharing: Option<Sharing>,
    pub(crate) lock_mode: Option<LockMode>,
    pub(crate) multiple_locks: bool,
    /// It has an error.
    pub(crate) faulty: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Assignment<'a> {
    Unit {
        number: u8,
        class: DeviceClass,
        device: Device,
    },
    /// With the nnn of its SYSnnn, if it has one.
    Printer(Option<u8>),
    Reader(Option<u8>),
    /// A medium, such as DISK, and no name; unless the word proves to be a data-name.
    Medium(&'a Token),
    /// A literal, or a word, which may prove to be a data-name.
    Name(&'a Token),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DeviceClass {
    UnitRecord,
    Utility,
    DirectAccess,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Organization {
    Sequential,
    LineSequential,
    Indexed,
    Direct,
    Relative,
}

impl Organization {
    pub(crate) fn is_keyed(self) -> bool {
        !matches!(self, Self::Sequential | Self::LineSequential)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LockMode {
    Manual,
    Automatic,
    Exclusive,
}

/// `RESERVE {NO | integer} [ALTERNATE] AREAS`
pub(crate) struct Reserve<'a> {
    pub(crate) areas: Option<Integer<'a>>,
    pub(crate) are_alternate: bool,
}

/// RECORD KEY or ALTERNATE RECORD KEY.
pub(crate) struct KeyClause<'a> {
    pub(crate) name: Name<'a>,
    /// The items of a split key.
    pub(crate) parts: Vec<Name<'a>>,
    pub(crate) duplicates: bool,
}

/// A clause of I-O-CONTROL.
pub(crate) struct Control<'a> {
    /// Of its first word.
    pub(crate) span: Span,
    pub(crate) kind: ControlKind<'a>,
    pub(crate) files: Vec<Name<'a>>,
}

pub(crate) enum ControlKind<'a> {
    SameArea,
    SameRecordArea,
    /// With the nnn of its SYSnnn.
    Rerun(u8),
    WriteOnly,
    RestrictedSearch(Integer<'a>),
    /// With its overflow-name.
    FormOverflow(&'a Token),
    MultipleFile,
}

impl<'a> SpecialName<'a> {
    /// The names that it declares.
    pub(crate) fn names(&self) -> Vec<&'a Token> {
        match self {
            Self::Alphabet(name, _)
            | Self::Class(name, _)
            | Self::Convention(name, _)
            | Self::Mnemonic(name, _)
            | Self::SwitchStatus(name, ..) => {
                vec![name]
            }
            Self::SymbolicCharacters(named, _) => named.iter().map(|&(name, _)| name).collect(),
            Self::Currency(_) | Self::DecimalComma | Self::Sign(_) => Vec::new(),
        }
    }
}

impl<'a> Select<'a> {
    /// One that has no clauses yet.
    pub(crate) fn new(name: &'a Token) -> Self {
        Self {
            name,
            optional: false,
            clauses: Vec::new(),
            assignment: None,
            qualified_assignment: None,
            reserve: None,
            access: Access::Sequential,
            organization: Organization::Sequential,
            symbolic_key: None,
            actual_key: None,
            relative_key: None,
            record_key: None,
            alternate_keys: Vec::new(),
            status: None,
            sharing: None,
            lock_mode: None,
            multiple_locks: false,
            faulty: true,
        }
    }
}
