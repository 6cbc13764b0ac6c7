//! The parts of the statements on files, as written.

use s360_source::Span;

use super::{Expression, Identifier, Name, Phrases};
use crate::text::Token;
use crate::{OpenMode, RecordLock, Relation, Sharing};

pub(crate) struct Opening<'a> {
    pub(crate) file: Name<'a>,
    pub(crate) mode: OpenMode,
    pub(crate) rewind: bool,
    pub(crate) reversed: bool,
    pub(crate) sharing: Option<Sharing>,
    pub(crate) with_lock: bool,
}

pub(crate) struct Read<'a> {
    pub(crate) file: Name<'a>,
    pub(crate) direction: Option<Direction>,
    pub(crate) lock: Option<RecordLock>,
    pub(crate) into: Option<Identifier<'a>>,
    pub(crate) key: Option<Name<'a>>,
    pub(crate) phrases: Phrases<'a>,
}

/// `record-name [FROM operand]`
pub(crate) struct RecordOut<'a> {
    pub(crate) record: Name<'a>,
    pub(crate) from: Option<Expression<'a>>,
    pub(crate) lock: RecordLock,
}

pub(crate) struct Advancing<'a> {
    pub(crate) before: bool,
    /// POSITIONING stands in the place of ADVANCING.
    pub(crate) is_positioning: bool,
    /// The word before the amount.
    pub(crate) word: &'a Token,
    /// `None` for PAGE.
    pub(crate) amount: Option<Expression<'a>>,
}

/// Where a START goes.
pub(crate) enum StartAt<'a> {
    /// To the record whose prime key is equal.
    PrimeKey,
    /// The relation has its place in the text.
    Key(Relation, Span, Name<'a>),
    First,
    Last,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Next,
    Previous,
}
