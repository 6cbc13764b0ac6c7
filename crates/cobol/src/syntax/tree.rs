//! The syntax tree. It borrows the tokens, and has a part for all that could be read of a faulty source.

mod call;
mod data;
mod environment;
mod expression;
mod file_statement;
mod report_writer;
mod statement;

use s360_source::Span;

pub(crate) use self::{
    call::*, data::*, environment::*, expression::*, file_statement::*, report_writer::*, statement::*,
};
use crate::text::Token;
use crate::{LabelPlace, OpenMode, UnitKind};

/// A compilation group: all the programs of one source.
pub(crate) struct Source<'a> {
    pub(crate) programs: Vec<Program<'a>>,
    /// Declarations that are not supported have been passed over, so a name may be missing.
    pub(crate) lacks_declarations: bool,
}

/// A program, or a bare copybook.
#[derive(Default)]
pub(crate) struct Program<'a> {
    /// In capitals. Empty for a copybook.
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) is_copybook: bool,
    /// The name as it is written, which AS may have replaced.
    pub(crate) word: Option<&'a Token>,
    pub(crate) kind: UnitKind,
    pub(crate) is_prototype: bool,
    pub(crate) common: bool,
    pub(crate) initial: bool,
    pub(crate) recursive: bool,
    pub(crate) environment: Environment<'a>,
    pub(crate) data: Vec<DataSection<'a>>,
    pub(crate) body: ProcedureDivision<'a>,
    pub(crate) contained: Vec<Program<'a>>,
}

#[derive(Default)]
pub(crate) struct ProcedureDivision<'a> {
    pub(crate) interface: Interface<'a>,
    pub(crate) procedures: Vec<Procedure<'a>>,
    /// What its ENTRY statements say.
    pub(crate) entry_points: Vec<EntryPoint<'a>>,
    /// Words that stand as data-names in faulty statements, and that nothing seems to declare.
    pub(crate) unknown_words: Vec<&'a Token>,
}

pub(crate) struct EntryPoint<'a> {
    pub(crate) verb: Span,
    pub(crate) name: &'a Token,
    pub(crate) interface: Interface<'a>,
}

/// A paragraph, or the heading of a section with any sentences that follow it at once.
pub(crate) struct Procedure<'a> {
    /// `None` for sentences before any name, and for an empty paragraph that the text implies.
    pub(crate) name: Option<&'a Token>,
    pub(crate) span: Span,
    /// The index of the section that holds it; a section holds itself.
    pub(crate) section: Option<usize>,
    pub(crate) segment: Option<Integer<'a>>,
    pub(crate) is_declarative: bool,
    pub(crate) use_sentence: Option<Use<'a>>,
    pub(crate) sentences: Vec<Block<'a>>,
}

pub(crate) struct Use<'a> {
    pub(crate) span: Span,
    pub(crate) global: bool,
    pub(crate) occasion: Occasion<'a>,
}

pub(crate) enum Occasion<'a> {
    Labels { creates: bool, place: Option<LabelPlace>, files: Vec<Name<'a>> },
    FileError(Vec<Name<'a>>),
    ModeError(OpenMode),
    BeforeReporting(Name<'a>),
}
