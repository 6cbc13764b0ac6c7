//! Names, literals, expressions and conditions, as written.

use std::fmt;

use s360_source::Span;

use crate::text::Token;
use crate::{Operator, Relation};

/// A name with its qualifiers.
#[derive(Clone)]
pub(crate) struct Name<'a> {
    pub(crate) word: &'a Token,
    pub(crate) qualifiers: Vec<&'a Token>,
    pub(crate) span: Span,
}

impl<'a> From<&'a Token> for Name<'a> {
    fn from(word: &'a Token) -> Self {
        Self { word, qualifiers: Vec::new(), span: word.span }
    }
}

/// As a message quotes it.
impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}", self.word.text)?;
        for qualifier in &self.qualifiers {
            write!(f, " OF {}", qualifier.text)?;
        }
        f.write_str("`")
    }
}

/// A name with any subscripts and reference modification. It need not prove to name an item.
#[derive(Clone)]
pub(crate) struct Identifier<'a> {
    pub(crate) name: Name<'a>,
    pub(crate) subscripts: Vec<Expression<'a>>,
    pub(crate) part: Option<Box<Part<'a>>>,
    /// The name with its subscripts.
    pub(crate) span: Span,
}

impl Identifier<'_> {
    /// Whether it is a name and no more.
    pub(crate) fn is_plain(&self) -> bool {
        self.subscripts.is_empty() && self.part.is_none()
    }
}

/// `(start : [length])`
#[derive(Clone)]
pub(crate) struct Part<'a> {
    pub(crate) start: Expression<'a>,
    pub(crate) length: Option<Expression<'a>>,
    pub(crate) span: Span,
}

/// A literal, a figurative constant, or where nothing else can stand, the name of a constant.
#[derive(Clone)]
pub(crate) struct Literal<'a> {
    pub(crate) all: Option<&'a Token>,
    pub(crate) kind: LiteralKind<'a>,
    pub(crate) token: &'a Token,
}

impl<'a> Literal<'a> {
    pub(crate) fn first(&self) -> &'a Token {
        self.all.unwrap_or(self.token)
    }
}

#[derive(Clone)]
pub(crate) enum LiteralKind<'a> {
    Number,
    Text,
    /// The literals that `&` joins.
    Joined(Vec<Literal<'a>>),
    Measure(Box<Measure<'a>>),
    Figurative(Figurative),
    Name,
}

/// A number of bytes that the layout gives.
#[derive(Clone)]
pub(crate) enum Measure<'a> {
    LengthOf(Name<'a>),
    /// The offset of an item in its record.
    StartOf(Name<'a>),
    /// The offset of what follows an entry, if any has come before.
    Next(Option<LastEntry>),
}

/// The entry that a constant follows.
#[derive(Clone, Copy)]
pub(crate) struct LastEntry {
    pub(crate) span: Span,
    /// It names a type, so that the items within it do not follow it.
    pub(crate) has_type: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Figurative {
    Zero,
    Space,
    HighValue,
    LowValue,
    Quote,
    Null,
}

/// What stands where a format has a whole number.
#[derive(Clone)]
pub(crate) struct Integer<'a> {
    pub(crate) literal: Literal<'a>,
    /// The word before it.
    pub(crate) follows: &'a Token,
}

/// An operand, or a calculation with operands.
#[derive(Clone)]
pub(crate) struct Expression<'a> {
    pub(crate) kind: ExpressionKind<'a>,
    pub(crate) first: &'a Token,
    pub(crate) span: Span,
}

#[derive(Clone)]
pub(crate) enum ExpressionKind<'a> {
    Identifier(Identifier<'a>),
    Literal(Literal<'a>),
    LengthOf(Identifier<'a>),
    AddressOf(Identifier<'a>),
    Call(Box<FunctionCall<'a>>),
    /// The subscript ALL.
    Every,
    /// The argument OMITTED.
    Omitted,
    Plus(Box<Expression<'a>>),
    Minus(Box<Expression<'a>>),
    Binary(Box<Expression<'a>>, Operator, Box<Expression<'a>>),
    Parenthesized(Box<Expression<'a>>),
}

/// `[FUNCTION] name [(argument... [key-word])] [(start : [length])]`
#[derive(Clone)]
pub(crate) struct FunctionCall<'a> {
    pub(crate) name: &'a Token,
    pub(crate) arguments: Vec<Expression<'a>>,
    /// LEADING, TRAILING or the like.
    pub(crate) key_word: Option<&'a Token>,
    pub(crate) part: Option<Part<'a>>,
}

impl<'a> Expression<'a> {
    pub(crate) fn identifier(&self) -> Option<&Identifier<'a>> {
        match &self.kind {
            ExpressionKind::Identifier(identifier) => Some(identifier),
            _ => None,
        }
    }

    /// The name that it is, if it is no more than that.
    pub(crate) fn name(&self) -> Option<&Name<'a>> {
        self.identifier().filter(|identifier| identifier.is_plain()).map(|identifier| &identifier.name)
    }
}

/// A condition, perhaps abbreviated.
pub(crate) enum Condition<'a> {
    /// An operand alone: a condition-name, or the object of a relation that is otherwise left out.
    /// With it is the token that follows.
    Operand(Box<Expression<'a>>, &'a Token),
    Relation(Box<Comparison<'a>>),
    /// `subject relation (object {AND | OR} object...)`
    Distributed(Box<Expression<'a>>, Relation, Box<Condition<'a>>),
    Test(Box<Expression<'a>>, Test<'a>),
    Not(Box<Condition<'a>>),
    All(Vec<Condition<'a>>),
    Any(Vec<Condition<'a>>),
}

pub(crate) struct Comparison<'a> {
    /// `None` if it is left out.
    pub(crate) subject: Option<Expression<'a>>,
    pub(crate) relation: Relation,
    pub(crate) object: Expression<'a>,
    pub(crate) span: Span,
}

/// `IS [NOT] {class | sign}`
pub(crate) struct Test<'a> {
    pub(crate) is_negated: bool,
    pub(crate) kind: TestKind,
    pub(crate) word: &'a Token,
}

#[derive(Clone, Copy)]
pub(crate) enum TestKind {
    /// The relation to zero.
    Sign(Relation),
    Numeric,
    Alphabetic,
    AlphabeticUpper,
    AlphabeticLower,
    Omitted,
    /// A class of SPECIAL-NAMES.
    Named,
}
