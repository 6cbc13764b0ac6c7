//! Checked expressions and conditions. Unlike those of the program, they can hold a call or an address.

use std::rc::Rc;

use s360_source::Span;

use super::FunctionCall;
use crate::check::Constant;
use crate::{FileId, ItemId, Literal, Number, Operator, Relation};

/// A use of a data item.
#[derive(Clone)]
pub(crate) struct Identifier {
    pub(crate) item: ItemId,
    /// One for each of its dimensions.
    pub(crate) subscripts: Vec<Expression>,
    /// The start and the length of reference modification.
    pub(crate) part: Option<Box<(Expression, Option<Expression>)>>,
    pub(crate) span: Span,
}

impl Identifier {
    pub(crate) fn plain(item: ItemId, span: Span) -> Self {
        Self { item, subscripts: Vec::new(), part: None, span }
    }
}

/// A value of any category. The operands of an operator are numbers, or sterling amounts.
#[derive(Clone)]
pub(crate) enum Expression {
    Item(Identifier),
    Constant(Constant),
    Negate(Box<Expression>),
    Binary(Box<Expression>, Operator, Box<Expression>),
    Call(Box<FunctionCall>),
    AddressOf(Identifier),
    UserCall(Box<super::UserCall>),
    /// The subject with this index of the EVALUATE in hand.
    Subject(usize),
}

impl Expression {
    pub(crate) fn integer(value: impl Into<i128>) -> Self {
        Self::Constant(Constant::integer(value))
    }

    pub(crate) fn binary(left: Self, operator: Operator, right: Self) -> Self {
        Self::Binary(left.into(), operator, right.into())
    }

    /// Its value, if it is a literal with no decimal places.
    pub(crate) fn whole_number(&self) -> Option<i128> {
        match self {
            Self::Constant(Constant::Literal(Literal::Number(Number { value, scale: 0, .. }))) => {
                Some(*value)
            }
            _ => None,
        }
    }
}

/// A condition in full. Its parts are tested from left to right, and only until the result is known.
pub(crate) enum Condition {
    /// Abbreviated relations share their subject, though each evaluates it.
    Compare(Rc<Expression>, Relation, Expression),
    IsNumeric(Rc<Expression>),
    /// Every byte is one of these.
    Class(Rc<Expression>, Vec<u8>),
    /// The item has a value of its condition-name with this index.
    HasValue(Identifier, usize),
    FormOverflow(FileId),
    /// This UPSI switch is on.
    Switch(u8),
    /// The subject with this index of the EVALUATE in hand is true.
    Subject(usize),
    /// That subject is as true or as false as this.
    AgreesWithSubject(usize, Box<Condition>),
    Not(Box<Condition>),
    /// AND; true when empty.
    All(Vec<Condition>),
    /// OR; false when empty.
    Any(Vec<Condition>),
}

impl Condition {
    pub(crate) fn truth(holds: bool) -> Self {
        if holds { Self::All(Vec::new()) } else { Self::Any(Vec::new()) }
    }

    pub(crate) fn negated_if(self, is_negated: bool) -> Self {
        if is_negated { Self::Not(self.into()) } else { self }
    }
}
