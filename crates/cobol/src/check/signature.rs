//! What a program, an entry point or a function takes and gives.

use super::Category;
use crate::{ItemId, Kind, Program};

/// It refers to no table of its program, so it can be compared between programs.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Signature {
    pub(crate) parameters: Vec<Type>,
    /// A program has none.
    pub(crate) result: Option<Type>,
}

/// What a parameter or a result can be.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Type {
    /// Any item or non-numeric literal.
    Data,
    /// Characters, of any length.
    Text,
    /// A whole number.
    Integer,
    /// An item of this kind and length.
    Item(Kind, u32),
}

impl Signature {
    /// That of a program whose parameters are these records of its Linkage Section.
    pub(crate) fn of_records(program: &Program, records: &[ItemId]) -> Self {
        let parameters =
            records.iter().map(|&record| Type::Item(program[record].kind.clone(), program[record].length));
        Self { parameters: parameters.collect(), result: None }
    }
}

impl Type {
    /// The category of a value of this type.
    pub(crate) fn category(&self) -> Category {
        match self {
            Self::Data | Self::Text => Category::Alphanumeric,
            Self::Integer => Category::Internal,
            Self::Item(kind, _) => Category::of_kind(kind),
        }
    }
}
