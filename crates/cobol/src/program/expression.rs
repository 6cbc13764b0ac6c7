//! Operands, arithmetic expressions and conditions.

use s360_source::Span;

use super::{FileId, ItemId, Statement, Wide};

/// A use of a data item.
#[derive(Debug, Clone)]
pub struct Reference {
    /// The item.
    pub item: ItemId,
    /// One for each of its dimensions: an occurrence number, counted from 1.
    pub subscripts: Vec<Expression>,
    /// Reference modification, which makes it alphanumeric whatever the item is.
    pub part: Option<Box<Part>>,
    /// The name with its qualifiers and subscripts.
    pub span: Span,
}

/// Some of the bytes of an item.
#[derive(Debug, Clone)]
pub struct Part {
    /// The first, counted from 1.
    pub start: Expression,
    /// How many; without it, all the rest.
    pub length: Option<Expression>,
}

/// An item or a literal.
#[derive(Debug, Clone)]
pub enum Operand {
    /// A data item.
    Item(Reference),
    /// A literal or figurative constant.
    Literal(Literal),
}

/// A constant. ZERO has become a number or repeated text, as its use requires.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Literal {
    /// A numeric literal.
    Number(Number),
    /// A floating-point literal.
    Float(FloatNumber),
    /// A non-numeric literal.
    Text(Vec<u8>),
    /// A figurative constant: these bytes, repeated to the length of the other operand.
    Repeated(Vec<u8>),
}

impl Literal {
    /// Its bytes, with a figurative constant taken once. A number has none.
    pub(crate) fn characters(&self) -> &[u8] {
        match self {
            Self::Text(bytes) | Self::Repeated(bytes) => bytes,
            Self::Number(_) | Self::Float(_) => &[],
        }
    }
}

/// A numeric literal, whose value is `value` times ten to the power of `-scale`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Number {
    /// Its digits, with its sign.
    pub value: i128,
    /// The digits written, leading zeros included.
    pub digits: u8,
    /// Those of them after the point.
    pub scale: u8,
    /// A sign is written.
    pub signed: bool,
}

impl Number {
    /// The shortest literal for a whole number.
    pub fn integer(value: impl Into<i128>) -> Self {
        let value = value.into();
        let digits = value.unsigned_abs().checked_ilog10().map_or(1, |log| log as u8 + 1);
        Self { value, digits, scale: 0, signed: value < 0 }
    }
}

/// A floating-point literal, whose value is `mantissa` times ten to the power of `exponent`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct FloatNumber {
    /// Its digits, with its sign.
    pub mantissa: i64,
    /// The exponent written, less the digits after the point.
    pub exponent: i32,
}

/// An arithmetic expression. It has no effects: steps before it have made any calls.
#[derive(Debug, Clone)]
pub enum Expression {
    /// A numeric item, never reference-modified.
    Item(Reference),
    /// A numeric literal.
    Number(Number),
    /// A floating-point literal.
    Float(FloatNumber),
    /// The result of a function, where no item could hold it.
    Wide(Box<Wide>),
    /// Unary minus.
    Negate(Box<Expression>),
    /// Left operand, operator, right operand.
    Binary(Box<Expression>, Operator, Box<Expression>),
}

/// An arithmetic operator.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    /// `+`.
    Add,
    /// `-`.
    Subtract,
    /// `*`.
    Multiply,
    /// `/`.
    Divide,
    /// `**`.
    Power,
}

impl Operator {
    /// The result for whole numbers, if there is one. Division drops the remainder.
    pub fn on_integers(self, left: i128, right: i128) -> Option<i128> {
        match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide => left.checked_div(right),
            Self::Power => left.checked_pow(right.try_into().ok()?),
        }
    }
}

/// A condition. Its parts are tested from left to right, and only until the result is known.
#[derive(Debug, Clone)]
pub enum Condition {
    /// Compares values. A sign test is a comparison with zero.
    Numeric(Expression, Relation, Expression),
    /// Compares bytes as they are stored, the shorter operand padded with spaces. The left operand
    /// is an item; a literal on the right is `Text` or `Repeated`.
    Text(Reference, Relation, Operand),
    /// The NUMERIC test of a group, or of an alphanumeric, zoned or packed item.
    IsNumeric(Reference),
    /// Every byte of the item is one of these: ALPHABETIC, and the classes of SPECIAL-NAMES.
    Class(Reference, Vec<u8>),
    /// The printer has sensed channel 12.
    FormOverflow(FileId),
    /// This UPSI switch, 0 to 7, is on.
    Switch(u8),
    /// Carries out the statements, which only fill temporaries, and then tests the condition.
    Prepared(Vec<Statement>, Box<Condition>),
    /// NOT.
    Not(Box<Condition>),
    /// AND; true when empty.
    All(Vec<Condition>),
    /// OR; false when empty.
    Any(Vec<Condition>),
}

/// A relational operator.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    /// `=`.
    Equal,
    /// `NOT =`.
    NotEqual,
    /// `<`.
    Less,
    /// `NOT <`.
    NotLess,
    /// `>`.
    Greater,
    /// `NOT >`.
    NotGreater,
}

impl Relation {
    pub(crate) fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }

    /// The relation that holds when this one does not.
    pub fn negated(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::NotLess,
            Self::NotLess => Self::Less,
            Self::Greater => Self::NotGreater,
            Self::NotGreater => Self::Greater,
        }
    }

    /// The same relation, with its operands exchanged.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Equal | Self::NotEqual => self,
            Self::Less => Self::Greater,
            Self::NotLess => Self::NotGreater,
            Self::Greater => Self::Less,
            Self::NotGreater => Self::NotLess,
        }
    }
}
