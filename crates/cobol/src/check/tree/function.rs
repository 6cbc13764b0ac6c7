//! Calls of the intrinsic functions.

use super::{Expression, Identifier};
use crate::intrinsic::{Format, Intrinsic};

/// Its arguments are as many, and of the kinds, that its row of the table says.
#[derive(Clone)]
pub(crate) struct FunctionCall {
    pub(crate) function: Intrinsic,
    /// All but a format. A function that is known as the program is compiled has its result here.
    pub(crate) arguments: Vec<FunctionArgument>,
    pub(crate) format: Option<WrittenFormat>,
    /// The start and the length of reference modification.
    pub(crate) part: Option<(Expression, Option<Expression>)>,
    /// How many characters its result has, if that is known and never varies.
    pub(crate) length: Option<u32>,
}

#[derive(Clone)]
pub(crate) struct FunctionArgument {
    pub(crate) value: Expression,
    /// The index of each subscript of that item which is ALL, with how many occurrences there are.
    pub(crate) every: Vec<(usize, Expression)>,
}

/// The format of a date or a time.
#[derive(Clone)]
pub(crate) struct WrittenFormat {
    pub(crate) format: Format,
    /// If it is not a literal, the item whose VALUE it is, and the characters of that.
    pub(crate) holder: Option<(Identifier, Vec<u8>)>,
}

impl FunctionCall {
    pub(crate) fn new(function: Intrinsic, arguments: Vec<FunctionArgument>) -> Self {
        Self { function, arguments, format: None, part: None, length: None }
    }
}

impl From<Expression> for FunctionArgument {
    fn from(value: Expression) -> Self {
        Self { value, every: Vec::new() }
    }
}
