//! The syntax of conditional assembly: variable symbols, templates and expressions.

use std::ops::Range;

use crate::cursor::Cursor;
use crate::operands::{continues_symbol, starts_symbol};
use crate::report::Result;

/// A use of a variable symbol. The name is without its ampersand.
pub(super) struct Variable {
    pub(super) name: String,
    pub(super) subscripts: Vec<Expression>,
    pub(super) range: Range<usize>,
}

/// Text with variable symbols in it.
pub(super) struct Template(pub(super) Vec<Part>);

pub(super) enum Part {
    Text(String),
    Variable(Variable),
}

pub(super) enum Expression {
    Number(i32),
    Variable(Variable),
    /// `L'`, `S'`, `I'`, `K'`, `N'` or `T'`, by its letter.
    Attribute(u8, Subject),
    /// Strings to be joined.
    Text(Vec<Substring>),
    Negative(Box<Expression>),
    Not(Box<Expression>),
    /// Operations of one rank, from left to right.
    Chain(Box<Expression>, Vec<Link>),
}

/// What an attribute is asked of.
pub(super) enum Subject {
    Variable(Variable),
    Symbol(String, Range<usize>),
}

pub(super) struct Substring {
    pub(super) string: Template,
    /// The first character and the number of characters, unless the whole is meant.
    pub(super) bounds: Option<[Expression; 2]>,
    pub(super) range: Range<usize>,
}

pub(super) struct Link {
    pub(super) operator: Operator,
    pub(super) operand: Expression,
    pub(super) range: Range<usize>,
}

#[derive(Clone, Copy)]
pub(super) enum Operator {
    Or,
    And,
    /// Whether the relation holds for less, for equal and for greater.
    Relation([bool; 3]),
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// The binary operators, loosest first.
const RANKS: [&[(&str, Operator)]; 5] = [
    &[("OR", Operator::Or)],
    &[("AND", Operator::And)],
    &[
        ("EQ", Operator::Relation([false, true, false])),
        ("NE", Operator::Relation([true, false, true])),
        ("LT", Operator::Relation([true, false, false])),
        ("LE", Operator::Relation([true, true, false])),
        ("GT", Operator::Relation([false, false, true])),
        ("GE", Operator::Relation([false, true, true])),
    ],
    &[("+", Operator::Add), ("-", Operator::Subtract)],
    &[("*", Operator::Multiply), ("/", Operator::Divide)],
];
/// `NOT` binds more loosely than this rank, and more tightly than the one before.
const RELATIONS: usize = 2;

impl Expression {
    /// Whether the value is characters, which a relation compares as such.
    pub(super) fn is_text(&self) -> bool {
        matches!(self, Self::Text(_) | Self::Attribute(b'T', _))
    }
}

pub(super) fn expression(cursor: &mut Cursor) -> Result<Expression> {
    cursor.nested(|cursor| chain(cursor, 0))
}

/// `operand [operator operand]...`
fn chain(cursor: &mut Cursor, rank: usize) -> Result<Expression> {
    let Some(operators) = RANKS.get(rank) else { return term(cursor) };
    if rank == RELATIONS && eat_operator(cursor, "NOT") {
        return Ok(Expression::Not(cursor.nested(|cursor| chain(cursor, rank))?.into()));
    }
    let start = cursor.at;
    let first = chain(cursor, rank + 1)?;
    let mut links = Vec::new();
    while let Some(&(_, operator)) = operators.iter().find(|(name, _)| eat_operator(cursor, name)) {
        links.push(Link { operator, operand: chain(cursor, rank + 1)?, range: start..cursor.at });
    }
    Ok(if links.is_empty() { first } else { Expression::Chain(first.into(), links) })
}

fn eat_operator(cursor: &mut Cursor, name: &str) -> bool {
    while cursor.eat(b' ') {}
    let name = name.as_bytes();
    let found = cursor.peek() == name[0]
        && (1..name.len()).all(|index| cursor.ahead(index) == name[index])
        && !(starts_symbol(name[0]) && continues_symbol(cursor.ahead(name.len())));
    cursor.at += if found { name.len() } else { 0 };
    found
}

/// `(expression)`, `-term`, `&VARIABLE`, `'string'`, `L'subject` or a self-defining term.
fn term(cursor: &mut Cursor) -> Result<Expression> {
    while cursor.eat(b' ') {}
    if cursor.eat(b'(') {
        let inner = expression(cursor)?;
        return cursor.expect(b')').map(|()| inner);
    } else if cursor.eat(b'-') {
        return Ok(Expression::Negative(cursor.nested(term)?.into()));
    } else if cursor.eat(b'+') {
        return cursor.nested(term);
    }
    match (cursor.peek(), cursor.ahead(1)) {
        (b'&', _) => variable(cursor).map(Expression::Variable),
        (b'\'', _) => strings(cursor),
        (letter @ (b'L' | b'S' | b'I' | b'K' | b'N' | b'T'), b'\'') => {
            cursor.at += 2;
            let start = cursor.at;
            let subject = match cursor.peek() {
                b'&' => Subject::Variable(variable(cursor)?),
                _ => Subject::Symbol(cursor.symbol()?, start..cursor.at),
            };
            Ok(Expression::Attribute(letter, subject))
        }
        _ => match cursor.self_defining_term()? {
            Some(value) => Ok(Expression::Number(value as i32)),
            None => Err(cursor.expected("a number, a string or a variable symbol")),
        },
    }
}

/// `'string'[(first,count)]`, joined to any more by periods. None is needed after a substring.
fn strings(cursor: &mut Cursor) -> Result<Expression> {
    let mut pieces = Vec::new();
    while cursor.peek() == b'\'' {
        let start = cursor.at;
        let string = quoted_template(cursor)?;
        let mut bounds = None;
        if cursor.eat(b'(') {
            let first = expression(cursor)?;
            cursor.expect(b',')?;
            bounds = Some([first, expression(cursor)?]);
            cursor.expect(b')')?;
        }
        pieces.push(Substring { string, bounds, range: start..cursor.at });
        cursor.at += usize::from(cursor.rest().starts_with(".'"));
    }
    Ok(Expression::Text(pieces))
}

/// `&NAME[(subscript,...)]`
pub(super) fn variable(cursor: &mut Cursor) -> Result<Variable> {
    let start = cursor.at;
    cursor.expect(b'&')?;
    let name = cursor.symbol()?;
    let mut subscripts = Vec::new();
    if !matches!(name.as_str(), "SYSNDX" | "SYSECT") && cursor.eat(b'(') {
        while subscripts.is_empty() || cursor.eat(b',') {
            subscripts.push(expression(cursor).map_err(|fault| {
                fault.help(format!("if the parenthesis is not for a subscript, write `&{name}.(`"))
            })?);
        }
        cursor.expect(b')')?;
    }
    Ok(Variable { name, subscripts, range: start..cursor.at })
}

/// A field of a model statement.
pub(super) fn template(cursor: &mut Cursor) -> Result<Template> {
    let mut parts = Vec::new();
    while !cursor.is_at_end() {
        parts.push(part(cursor, |byte| byte != b'&')?);
    }
    Ok(Template(parts))
}

/// A string, in which two apostrophes stand for one. Two ampersands stay two.
fn quoted_template(cursor: &mut Cursor) -> Result<Template> {
    let start = cursor.at;
    cursor.expect(b'\'')?;
    let mut parts = Vec::new();
    while !cursor.is_at_end() {
        if !cursor.eat(b'\'') {
            parts.push(part(cursor, |byte| byte != b'&' && byte != b'\'')?);
        } else if cursor.eat(b'\'') {
            parts.push(Part::Text("'".into()));
        } else {
            return Ok(Template(parts));
        }
    }
    Err(cursor.unclosed(start))
}

/// A variable symbol with the period that may end it, or a run of plain text.
fn part(cursor: &mut Cursor, is_plain: fn(u8) -> bool) -> Result<Part> {
    if cursor.peek() == b'&' && starts_symbol(cursor.ahead(1)) {
        let variable = variable(cursor)?;
        cursor.eat(b'.');
        return Ok(Part::Variable(variable));
    }
    let start = cursor.at;
    if cursor.eat(b'&') {
        cursor.eat(b'&');
    }
    cursor.take_while(is_plain);
    Ok(Part::Text(cursor.text[start..cursor.at].into()))
}
