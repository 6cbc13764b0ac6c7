//! Operands whose use is not yet known, and the categories that decide what may be done with them.

use std::fmt;

use s360_codes::BLANK;
use s360_source::Span;

use super::build::{number, whole_number};
use crate::parser::Parser;
use crate::parser::literal::Constant;
use crate::parser::storage::FULLWORD;
use crate::report::Parsed;
use crate::{Encoding, Expression, Fixed, ItemId, Kind, Literal, Number, Operand, Reference};

#[derive(Clone)]
pub(super) enum Value {
    Item(Reference),
    Constant(Constant),
    Calculated(Expression),
}

/// An operand as written.
#[derive(Clone)]
pub(super) struct Term {
    pub(super) value: Value,
    pub(super) span: Span,
    /// The place of its first token.
    first: usize,
}

/// The rows of the manual's tables of moves and comparisons.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::parser) enum Category {
    Group,
    Alphabetic,
    /// An item or a non-numeric literal.
    Alphanumeric,
    EditedText,
    Report,
    /// An external decimal item or a numeric literal.
    Zoned,
    /// Internal decimal or binary.
    Internal,
    Floating,
    Sterling,
    SterlingReport,
    Zero,
    Space,
    Figurative,
    Calculated,
}

impl Category {
    pub(super) fn is_numeric(self) -> bool {
        matches!(self, Self::Zoned | Self::Internal | Self::Floating | Self::Zero | Self::Calculated)
    }
}

impl fmt::Display for Category {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Group => "a group",
            Self::Alphabetic => "alphabetic",
            Self::Alphanumeric => "alphanumeric",
            Self::EditedText => "alphanumeric edited",
            Self::Report => "a report item",
            Self::Zoned => "numeric",
            Self::Internal => "binary or packed",
            Self::Floating => "floating-point",
            Self::Sterling => "a sterling amount",
            Self::SterlingReport => "a sterling report item",
            Self::Zero | Self::Space | Self::Figurative => "a figurative constant",
            Self::Calculated => "an arithmetic expression",
        })
    }
}

impl Parser<'_> {
    pub(super) fn at_term(&self) -> bool {
        self.at_name() || self.at_constant() || self.at("FUNCTION|ADDRESS")
    }

    /// `identifier | literal | LENGTH OF identifier`
    pub(super) fn term(&mut self) -> Parsed<Term> {
        let first = self.at;
        let value = if self.at_constant() {
            Value::Constant(self.constant()?)
        } else if !self.is_1966() && self.take("LENGTH OF") {
            self.length_register()?
        } else if self.at_term() || self.peek().is_word() && self.is_declared(&self.peek().text) {
            Value::Item(self.identifier()?)
        } else if self.at("FILLER") {
            return Err(self.error(
                self.peek().span,
                "no statement can name a FILLER",
                "give the item a data-name",
            ));
        } else {
            return Err(self.expected("a data-name or a literal"));
        };
        Ok(self.term_since(first, value))
    }

    /// Within a table, the subscripts may be left out.
    fn length_register(&mut self) -> Parsed<Value> {
        let start = self.at;
        let name = self.name("a data-name")?;
        let length = if self.at("(") {
            self.at = start;
            let reference = self.identifier()?;
            self.length_of(&reference)
        } else {
            let item = self.resolve_item(&name)?;
            self.length_of(&self.plain(item))
        };
        Ok(match whole_number(&length) {
            Some(length) => Value::Constant(Constant::Literal(Literal::Number(Number::integer(length)))),
            None => {
                let item = self.number_temporary(Fixed { signed: false, ..FULLWORD });
                self.set(&item, length);
                Value::Item(item)
            }
        })
    }

    pub(super) fn term_since(&self, first: usize, value: Value) -> Term {
        Term { value, span: self.since(self.tokens[first].span), first }
    }

    pub(super) fn item_term(&self, item: &Reference) -> Term {
        Term { value: Value::Item(item.clone()), span: item.span, first: self.at }
    }

    /// A constant that the statement implies.
    pub(super) fn constant_term(&self, constant: Constant) -> Term {
        Term { value: Value::Constant(constant), span: self.body.verb, first: self.at.saturating_sub(1) }
    }

    /// As a message quotes it.
    pub(super) fn quoted_term(&self, term: &Term) -> String {
        match &term.value {
            Value::Item(reference) => self.quoted(reference.item),
            Value::Constant(_) if self.tokens[term.first].is("ALL") => {
                format!("`ALL` {}", self.tokens[term.first + 1])
            }
            Value::Constant(_) => self.tokens[term.first].to_string(),
            Value::Calculated(_) => "this".into(),
        }
    }

    /// With its category, as in "`X`, which is alphabetic".
    pub(super) fn described(&self, term: &Term) -> String {
        let category = self.category(term);
        let places = if matches!(category, Category::Zoned | Category::Internal) && !self.is_whole(term) {
            " with decimal places"
        } else {
            ""
        };
        format!("{} ({category}{places})", self.quoted_term(term))
    }

    pub(in crate::parser) fn category_of(&self, item: ItemId) -> Category {
        match &self.program[item].kind {
            Kind::Group => Category::Group,
            Kind::Alphabetic => Category::Alphabetic,
            Kind::Alphanumeric => Category::Alphanumeric,
            Kind::AlphanumericEdited(_) => Category::EditedText,
            Kind::Fixed(fixed) if matches!(fixed.encoding, Encoding::Zoned(_)) => Category::Zoned,
            Kind::Fixed(_) => Category::Internal,
            Kind::Edited(_) => Category::Report,
            Kind::Float(_) | Kind::ExternalFloat(_) => Category::Floating,
            Kind::Sterling(_) => Category::Sterling,
            Kind::SterlingReport(_) => Category::SterlingReport,
        }
    }

    pub(super) fn category_at(&self, reference: &Reference) -> Category {
        if reference.part.is_some() { Category::Alphanumeric } else { self.category_of(reference.item) }
    }

    pub(super) fn category(&self, term: &Term) -> Category {
        match &term.value {
            Value::Item(reference) => self.category_at(reference),
            Value::Constant(Constant::Zero) => Category::Zero,
            Value::Constant(Constant::Literal(literal)) => match literal {
                Literal::Number(_) => Category::Zoned,
                Literal::Float(_) => Category::Floating,
                Literal::Text(_) => Category::Alphanumeric,
                Literal::Repeated(bytes) if bytes[..] == [BLANK] => Category::Space,
                Literal::Repeated(_) => Category::Figurative,
            },
            Value::Calculated(_) => Category::Calculated,
        }
    }

    /// Whether it is a fixed-point number with no decimal places.
    pub(super) fn is_whole(&self, term: &Term) -> bool {
        match &term.value {
            Value::Item(reference) => reference.part.is_none() && self.is_integer(reference.item),
            Value::Constant(constant) => matches!(
                constant,
                Constant::Zero | Constant::Literal(Literal::Number(Number { scale: 0, .. }))
            ),
            Value::Calculated(_) => false,
        }
    }

    /// The value of a term that must be a number.
    pub(super) fn numeric(&mut self, term: Term) -> Expression {
        match term.value {
            Value::Item(reference) if self.category_at(&reference).is_numeric() => {
                Expression::Item(reference)
            }
            Value::Constant(Constant::Zero) => number(0),
            Value::Constant(Constant::Literal(Literal::Number(number))) => Expression::Number(number),
            Value::Constant(Constant::Literal(Literal::Float(number))) => Expression::Float(number),
            Value::Calculated(expression) => expression,
            _ => {
                let is_sterling = self.category(&term) == Category::Sterling;
                let help = if is_sterling {
                    "sterling is for MOVE, ADD and SUBTRACT only"
                } else {
                    "use a numeric item or literal"
                };
                self.error(term.span, format!("{} is not a number", self.described(&term)), help);
                number(1)
            }
        }
    }

    /// An integer item or literal.
    pub(super) fn integer_term(&mut self) -> Parsed<Expression> {
        let term = self.term()?;
        if !self.is_whole(&term) {
            self.error(
                term.span,
                format!("{} is not an integer", self.described(&term)),
                "use a whole number, or a numeric item with no decimal places",
            );
        }
        Ok(self.numeric(term))
    }

    /// A term as so many bytes, with a figurative constant taken once.
    pub(super) fn characters_of(&mut self, term: Term) -> Operand {
        match term.value {
            Value::Item(reference) => Operand::Item(reference),
            Value::Constant(constant) => Operand::Literal(Literal::Text(self.bytes_of(constant))),
            Value::Calculated(_) => Operand::Literal(Literal::Text(vec![BLANK])),
        }
    }

    /// Checks that an item is made of characters.
    pub(super) fn require_display(&mut self, reference: &Reference) {
        let is_float = matches!(self.program[reference.item].kind, Kind::Float(_));
        if is_float || self.category_at(reference) == Category::Internal {
            let message = format!("{} is not of USAGE DISPLAY", self.quoted(reference.item));
            self.error(reference.span, message, "move it to an item that is, and use that");
        }
    }

    pub(super) fn operand_length(&self, operand: &Operand) -> Option<u32> {
        match operand {
            Operand::Item(reference) => self.fixed_length(reference),
            Operand::Literal(Literal::Text(bytes)) => Some(bytes.len() as u32),
            Operand::Literal(_) => None,
        }
    }
}
