//! What passes between programs, and the statements on pointers, as written.

use s360_source::Span;

use super::{Expression, Identifier, Name, Phrases};
use crate::Operator;
use crate::text::Token;

/// What follows PROCEDURE DIVISION, or the name of an ENTRY.
#[derive(Default)]
pub(crate) struct Interface<'a> {
    pub(crate) convention: Option<&'a Token>,
    pub(crate) parameters: Vec<Parameter<'a>>,
    pub(crate) chaining: Vec<Name<'a>>,
    pub(crate) result: Option<Name<'a>>,
}

pub(crate) struct Parameter<'a> {
    pub(crate) name: Name<'a>,
    pub(crate) by_value: bool,
    pub(crate) is_optional: bool,
}

/// CALL or CHAIN.
pub(crate) struct Call<'a> {
    pub(crate) convention: Option<&'a Token>,
    pub(crate) callee: Callee<'a>,
    pub(crate) arguments: Vec<Argument<'a>>,
    pub(crate) returning: Returning<'a>,
    pub(crate) exception: Phrases<'a>,
}

pub(crate) enum Callee<'a> {
    Literal(&'a Token),
    Identifier(Box<Identifier<'a>>),
    Function(Box<Expression<'a>>),
}

impl Callee<'_> {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Literal(literal) => literal.span,
            Self::Identifier(identifier) => identifier.span,
            Self::Function(call) => call.span,
        }
    }
}

pub(crate) struct Argument<'a> {
    /// `None` for OMITTED.
    pub(crate) value: Option<Expression<'a>>,
    /// `None` if no BY phrase comes before it.
    pub(crate) by: Option<By>,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum By {
    Reference,
    Content,
    Value,
}

pub(crate) enum Returning<'a> {
    /// No phrase is written.
    ReturnCode,
    Omitted,
    /// An identifier, or ADDRESS OF one.
    Into(Expression<'a>),
}

/// A SET that has neither ADDRESS OF before its TO nor ENTRY after it reads as the SET of an index.
pub(crate) enum PointerStatement<'a> {
    /// `SET target... {TO | UP BY | DOWN BY} expression`
    Set(Vec<Expression<'a>>, Option<Operator>, Expression<'a>),
    SetToEntry(Vec<Expression<'a>>, Callee<'a>),
    Allocate(Box<Allocate<'a>>),
    Free(Vec<Expression<'a>>),
}

pub(crate) struct Allocate<'a> {
    /// A record, or a number of characters.
    pub(crate) wanted: Expression<'a>,
    pub(crate) is_characters: bool,
    pub(crate) is_initialized: bool,
    /// What follows INITIALIZED TO.
    pub(crate) first_value: Option<Expression<'a>>,
    pub(crate) pointer: Option<Expression<'a>>,
}
