//! The small expressions, conditions and operands that steps are made of.

use crate::{
    Condition, Encoding, Expression, Fixed, Literal, Number, Operand, Operator, Part, Reference, Relation,
    SignPlace,
};

pub(super) fn number(value: impl Into<i128>) -> Expression {
    Expression::Number(Number::integer(value))
}

pub(super) fn value(item: &Reference) -> Expression {
    Expression::Item(item.clone())
}

pub(super) fn binary(left: Expression, operator: Operator, right: Expression) -> Expression {
    Expression::Binary(Box::new(left), operator, Box::new(right))
}

pub(super) fn plus(left: Expression, right: Expression) -> Expression {
    match (whole_number(&left), whole_number(&right)) {
        (Some(left), Some(right)) => number(left.saturating_add(right)),
        (_, Some(0)) => left,
        (Some(0), _) => right,
        _ => binary(left, Operator::Add, right),
    }
}

pub(super) fn minus(left: Expression, right: Expression) -> Expression {
    match (whole_number(&left), whole_number(&right)) {
        (Some(left), Some(right)) => number(left.saturating_sub(right)),
        _ => binary(left, Operator::Subtract, right),
    }
}

pub(super) fn whole_number(expression: &Expression) -> Option<i128> {
    match expression {
        Expression::Number(Number { value, scale: 0, .. }) => Some(*value),
        _ => None,
    }
}

pub(super) fn test(item: &Reference, relation: Relation, other: Expression) -> Condition {
    Condition::Numeric(value(item), relation, other)
}

pub(super) fn truth(holds: bool) -> Condition {
    if holds { Condition::All(Vec::new()) } else { Condition::Any(Vec::new()) }
}

pub(super) fn not(condition: Condition) -> Condition {
    Condition::Not(Box::new(condition))
}

/// AND or OR, with a single condition left as it is.
pub(super) fn joined(conditions: Vec<Condition>, join: fn(Vec<Condition>) -> Condition) -> Condition {
    <[_; 1]>::try_from(conditions).map_or_else(join, |[only]| only)
}

pub(super) fn text(bytes: Vec<u8>) -> Operand {
    Operand::Literal(Literal::Text(bytes))
}

pub(super) fn repeated(byte: u8) -> Operand {
    Operand::Literal(Literal::Repeated(vec![byte]))
}

/// Some of the bytes of `whole`, which may itself be only part of an item.
pub(super) fn part_of(whole: &Reference, start: Expression, length: Expression) -> Reference {
    let start = match &whole.part {
        Some(outer) => plus(minus(outer.start.clone(), number(1)), start),
        None => start,
    };
    Reference { part: Some(Box::new(Part { start, length: Some(length) })), ..whole.clone() }
}

/// An unsigned external decimal.
pub(super) fn zoned(digits: u8, scale: i8) -> Fixed {
    Fixed { digits, scale, signed: false, encoding: Encoding::Zoned(SignPlace::Trailing) }
}
