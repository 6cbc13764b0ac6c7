//! Identifiers: a data-name with its qualifiers, subscripts and reference modification.

use super::build::{number, plus, whole_number};
use crate::parser::Parser;
use crate::parser::names::{Meaning, Name, Place};
use crate::parser::storage::FULLWORD;
use crate::report::Parsed;
use crate::text::TokenKind;
use crate::{Dimension, Expression, Fixed, ItemId, Kind, Part, Reference, Storage};

const TALLY: Fixed = Fixed { digits: 5, ..FULLWORD };

impl<'a> Parser<'a> {
    /// `data-name [{OF | IN} qualifier]... [(subscript...)] [(start : [length])]`
    pub(super) fn identifier(&mut self) -> Parsed<Reference> {
        if self.at("FUNCTION") {
            return Err(
                self.unsupported(self.peek().span, &format!("the intrinsic function {}", self.ahead(1)))
            );
        } else if self.at("ADDRESS [OF]") {
            return Err(self.unsupported(self.peek().span, "ADDRESS OF, like all use of pointers,"));
        }
        let name = self.name("a data-name")?;
        self.declare_register(&name);
        let item = self.resolve_item(&name).unwrap_or_else(|_| self.unknown_item());
        let mut reference = self.subscripted(item, &name)?;
        if self.at("(") && self.holds_colon() {
            reference.part = Some(Box::new(self.deeper(|parser| parser.part(item))?));
            reference.span = self.since(name.span);
        }
        Ok(reference)
    }

    pub(super) fn identifiers(&mut self) -> Parsed<Vec<Reference>> {
        self.several(Self::at_name, Self::identifier)
    }

    /// Declares a special register when it is first named.
    fn declare_register(&mut self, name: &Name<'a>) {
        if name.word.spells("TALLY") {
            self.tally();
        } else if name.word.spells("RETURN-CODE") && !self.is_1966() {
            self.return_code();
        } else if name.word.spells("SORT-RETURN") && !self.is_1966() {
            // It stays zero, since a sort that fails cancels the job.
            self.special_register("SORT-RETURN", FULLWORD);
        }
    }

    pub(super) fn return_code(&mut self) -> Reference {
        let (item, unit) = (self.special_register("RETURN-CODE", FULLWORD), self.unit);
        if self.program[item].level == 0 {
            self.program[unit].return_code = Some(item);
        }
        self.plain(item)
    }

    fn special_register(&mut self, name: &'a str, fixed: Fixed) -> ItemId {
        if let Some(&Meaning::Item(item)) = self.meaning_of(name) {
            return item;
        }
        let item = self.register(Some(name), fixed, 0, Storage::Working, self.body.verb);
        self.declare(name, self.body.verb, Meaning::Item(item), Place::default());
        item
    }

    pub(super) fn tally(&mut self) -> Reference {
        let item = self.special_register("TALLY", TALLY);
        self.plain(item)
    }

    /// Stands in for an item that has been complained of, so that the statement can be read on.
    pub(super) fn unknown_item(&mut self) -> ItemId {
        self.confused = true;
        let item = self.body.unknown.unwrap_or_else(|| self.number_temporary(FULLWORD).item);
        *self.body.unknown.insert(item)
    }

    /// Whether the parentheses that open here hold a colon of their own.
    fn holds_colon(&self) -> bool {
        self.enclosed().any(|(token, depth)| depth == 1 && token.is(":"))
    }

    /// `item` with the subscripts that stand here.
    pub(super) fn subscripted(&mut self, item: ItemId, name: &Name<'a>) -> Parsed<Reference> {
        let dimensions = self.program[item].dimensions.clone();
        let mut subscripts = Vec::new();
        let is_next_subscript = self.body.in_subscripts && dimensions.is_empty();
        if self.at("(") && !is_next_subscript && !self.holds_colon() {
            let outer = std::mem::replace(&mut self.body.in_subscripts, true);
            let parsed = self.deeper(|parser| parser.subscripts(dimensions.len()));
            self.body.in_subscripts = outer;
            subscripts = parsed?;
        }
        let span = self.since(name.span);
        if subscripts.len() != dimensions.len() {
            let (message, help) = match dimensions.len() {
                0 => (
                    format!("{name} is not in a table, so it takes no subscript"),
                    "remove the subscript, or give it OCCURS",
                ),
                1 => (
                    format!("{name} takes one subscript, but has {}", subscripts.len()),
                    "write one for its OCCURS",
                ),
                wanted => (
                    format!("{name} takes {wanted} subscripts, but has {}", subscripts.len()),
                    "write one for each OCCURS, the outermost first",
                ),
            };
            self.error(span, message, help);
            subscripts.resize(dimensions.len(), number(1));
        }
        for (subscript, &Dimension { count, .. }) in subscripts.iter().zip(&dimensions) {
            if let Some(value) = whole_number(subscript).filter(|value| !(1..=count.into()).contains(value)) {
                self.error(
                    span,
                    format!("{name} has no occurrence {value}"),
                    &format!("write a subscript from 1 to {count}"),
                );
            }
        }
        Ok(Reference { item, subscripts, part: None, span })
    }

    fn subscripts(&mut self, wanted: usize) -> Parsed<Vec<Expression>> {
        self.advance();
        let mut subscripts = vec![self.subscript()?];
        while self.at_term() || self.at("(") {
            // In `(I -1)` the sign is an operator if there is no room for another subscript.
            let is_offset = self.peek().kind == TokenKind::Number && self.peek().text.starts_with(['+', '-']);
            let next = self.subscript()?;
            let is_full = subscripts.len() == wanted;
            let index = subscripts.pop_if(|_| is_offset && is_full && !self.is_1966());
            subscripts.push(match index {
                Some(index) => plus(index, next),
                None => next,
            });
        }
        self.expect(")")?;
        Ok(subscripts)
    }

    fn subscript(&mut self) -> Parsed<Expression> {
        let first = self.peek();
        let subscript = self.expression()?;
        let is_whole = match &subscript {
            Expression::Item(item) if item.subscripts.is_empty() => self.is_integer(item.item),
            Expression::Number(number) => number.scale == 0,
            Expression::Float(_) => false,
            _ => {
                self.later_form(
                    self.since(first.span),
                    &format!("subscripts that are calculated or subscripted, as at {first}"),
                );
                true
            }
        };
        if !is_whole {
            self.error(
                first.span,
                format!("the subscript {first} is not an integer"),
                "use a whole number, or an item with no decimal places",
            );
        }
        Ok(subscript)
    }

    /// `(start : [length])`
    fn part(&mut self, item: ItemId) -> Parsed<Part> {
        let opening = self.advance().span;
        self.later_form(opening, "reference modification");
        let start = self.expression()?;
        self.expect(":")?;
        let length = if self.at(")") { None } else { Some(self.expression()?) };
        self.expect(")")?;
        let (first, count) =
            (whole_number(&start).unwrap_or(1), length.as_ref().and_then(whole_number).unwrap_or(1));
        let (name, bytes) = (self.quoted(item), self.program[item].length);
        if first < 1 || count < 1 || first + count - 1 > bytes.into() {
            let help = format!("keep within its positions 1 to {bytes}");
            self.error(self.since(opening), format!("this reaches outside {name}"), &help);
        } else if matches!(self.program[item].kind, Kind::Float(_)) {
            self.error(
                opening,
                format!("{name} is not of USAGE DISPLAY, so it has no characters"),
                "redefine it",
            );
        }
        Ok(Part { start, length })
    }

    /// An identifier of an integer item.
    pub(super) fn integer_identifier(&mut self) -> Parsed<Reference> {
        let reference = self.identifier()?;
        if reference.part.is_some() || !self.is_integer(reference.item) {
            let message = format!("{} is not an integer item", self.quoted(reference.item));
            self.error(reference.span, message, "use a numeric item with no decimal places");
        }
        Ok(reference)
    }
}
