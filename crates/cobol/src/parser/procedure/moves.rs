//! MOVE: which moves are allowed (Figure 22), and what a literal becomes for its receiver.

use s360_codes::BLANK;

use super::build::text;
use super::term::{Category, Term, Value};
use crate::parser::Parser;
use crate::parser::literal::{Constant, DIGIT_ZERO};
use crate::report::Parsed;
use crate::{Action, Expression, Kind, Literal, Number, Operand, Reference, limits};

/// Which dialects allow a move.
#[derive(PartialEq)]
enum Allowed {
    Both,
    Later,
    Neither,
}

fn allowed(from: Category, to: Category, is_whole: bool) -> Allowed {
    use Category::*;
    match (from, to) {
        (_, Group) | (Group | Alphabetic | Alphanumeric | Space, Alphabetic | Alphanumeric) => Allowed::Both,
        (
            Zoned | Internal | Floating | Zero | Sterling,
            Zoned | Internal | Floating | Report | Sterling | SterlingReport,
        ) => Allowed::Both,
        (Zoned | Internal, Alphanumeric | EditedText) if is_whole => Allowed::Both,
        (Report | SterlingReport | Sterling | Zero | Figurative, Alphanumeric) => Allowed::Both,
        (Zoned | Internal | Floating | Zero | Calculated, Alphabetic) | (Zoned | Internal | Floating, _) => {
            Allowed::Neither
        }
        (Alphabetic | EditedText, Zoned | Internal | Floating | Report) => Allowed::Neither,
        (Space, Internal | Floating) | (Report, Alphabetic) => Allowed::Neither,
        _ => Allowed::Later,
    }
}

/// The value of a text of digits.
fn whole_value(digits: &[u8]) -> Option<Number> {
    let digits = &digits[digits.len().saturating_sub(limits::DIGITS)..];
    let digit = |byte: u8| byte.checked_sub(DIGIT_ZERO).filter(|&digit| digit < 10).map(i128::from);
    digits.iter().try_fold(0, |value, &byte| Some(value * 10 + digit(byte)?)).map(Number::integer)
}

/// `literal` in the data positions of an alphanumeric edited item.
fn with_insertions(literal: &Literal, positions: &[Option<u8>]) -> Vec<u8> {
    let mut data: Box<dyn Iterator<Item = &u8>> = match literal {
        Literal::Repeated(bytes) => Box::new(bytes.iter().cycle()),
        Literal::Text(bytes) => Box::new(bytes.iter()),
        Literal::Number(_) | Literal::Float(_) => Box::new([].iter()),
    };
    positions.iter().map(|inserted| inserted.or_else(|| data.next().copied()).unwrap_or(BLANK)).collect()
}

impl Parser<'_> {
    /// `MOVE {identifier | literal} TO identifier...`
    pub(super) fn move_statement(&mut self) -> Parsed<()> {
        if self.take("CORRESPONDING|CORR") {
            return self.move_corresponding();
        }
        let mut sender = self.term()?;
        self.expect("TO")?;
        let receivers = self.identifiers()?;
        if let Value::Item(item) = &mut sender.value
            && receivers[..receivers.len() - 1].iter().any(|receiver| self.steers(receiver, item))
        {
            *item = self.frozen(item.clone());
        }
        receivers.iter().for_each(|receiver| self.move_term(&sender, receiver));
        Ok(())
    }

    /// Whether a change to `changed` could alter which bytes `reference` means.
    pub(super) fn steers(&self, changed: &Reference, reference: &Reference) -> bool {
        let bounds = reference.part.iter().flat_map(|part| std::iter::once(&part.start).chain(&part.length));
        reference.subscripts.iter().chain(bounds).any(|expression| match expression {
            Expression::Number(_) => false,
            Expression::Item(item) if item.subscripts.is_empty() => {
                self.program[item.item].area == self.program[changed.item].area
            }
            _ => true,
        })
    }

    pub(super) fn move_item(&mut self, sender: &Reference, receiver: &Reference) {
        self.move_term(&self.item_term(sender), receiver);
    }

    pub(super) fn move_term(&mut self, sender: &Term, receiver: &Reference) {
        let (from, to) = (self.category(sender), self.category_at(receiver));
        let allowed = allowed(from, to, self.is_whole(sender));
        if allowed == Allowed::Neither || allowed == Allowed::Later && self.is_1966() {
            let message = format!(
                "{} cannot be moved to {}",
                self.described(sender),
                self.described(&self.item_term(receiver))
            );
            let help = match from {
                Category::Space | Category::Figurative if to.is_numeric() => {
                    "move ZERO, or move to a group that holds the item"
                }
                _ => "move it by way of an item of a suitable kind, or redefine one of the two",
            };
            self.error(sender.span.to(receiver.span), message, help);
            return;
        }
        let receiver = self.receiving(receiver);
        match &sender.value {
            _ if self.is_sterling_move(from, to) => self.move_sterling(sender, &receiver),
            Value::Item(item) if from == Category::Group => {
                let receiver = self.as_text(&receiver);
                self.copy(item, &receiver);
            }
            Value::Item(item) if matches!(from, Category::Sterling | Category::SterlingReport) => {
                let item = self.as_text(item);
                self.copy(&item, &receiver);
            }
            Value::Item(item) => self.copy(item, &receiver),
            Value::Constant(constant) => self.move_constant(constant.clone(), &receiver),
            Value::Calculated(expression) => self.set(&receiver, expression.clone()),
        }
    }

    /// In COBOL-85 a group that holds the count of its own table receives at its largest.
    pub(super) fn receiving(&mut self, receiver: &Reference) -> Reference {
        if self.program.receives_at_longest(receiver.item) {
            return self.field(receiver, 0, Kind::Group, self.program[receiver.item].length);
        }
        receiver.clone()
    }

    pub(super) fn move_constant(&mut self, constant: Constant, receiver: &Reference) {
        let (item, to) = (&self.program[receiver.item], self.category_at(receiver));
        let wants_number = to.is_numeric() || to == Category::Report;
        let operand = match (constant, &item.kind) {
            (Constant::Zero, _) if wants_number => Operand::Literal(Literal::Number(Number::integer(0))),
            (Constant::Literal(number @ (Literal::Number(_) | Literal::Float(_))), _) if wants_number => {
                Operand::Literal(number)
            }
            (Constant::Literal(Literal::Text(bytes)), _) if wants_number => {
                Operand::Literal(whole_value(&bytes).map_or(Literal::Text(bytes), Literal::Number))
            }
            (Constant::Literal(Literal::Repeated(bytes)), Kind::Fixed(fixed)) if wants_number => {
                let digits: Vec<u8> = bytes.iter().copied().cycle().take(fixed.digits.into()).collect();
                let number = whole_value(&digits).map(|number| Number {
                    digits: fixed.digits,
                    scale: fixed.scale.max(0) as u8,
                    ..number
                });
                Operand::Literal(
                    number
                        .filter(|number| number.scale <= number.digits)
                        .map_or(Literal::Repeated(bytes), Literal::Number),
                )
            }
            (constant, Kind::AlphanumericEdited(positions)) if to == Category::EditedText => {
                text(with_insertions(&self.as_characters(constant), positions))
            }
            (constant, _) => Operand::Literal(self.as_characters(constant)),
        };
        self.emit(Action::Move(operand, receiver.clone()));
    }
}
