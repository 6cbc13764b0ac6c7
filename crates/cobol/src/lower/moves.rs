//! MOVE, INITIALIZE and SET, and what a literal becomes for its receiver.

use s360_codes::ebcdic::{BLANK, ZERO};

use super::Lowerer;
use super::expression::{number, test, text, value, whole_number};
use super::operand::Term;
use crate::check::tree::{self, Fill, Identifier, Pairs};
use crate::check::{Category, Constant};
use crate::{Action, Expression, ItemId, Kind, Literal, Number, Operand, Operator, Reference, Relation};

/// The digits of a text that can matter to a number.
const MOST_DIGITS: usize = i128::MAX.ilog10() as usize;

/// The value of a text of digits.
fn whole_value(digits: &[u8]) -> Option<Number> {
    let digits = &digits[digits.len().saturating_sub(MOST_DIGITS)..];
    let digit = |byte: u8| byte.checked_sub(ZERO).filter(|&digit| digit < 10).map(i128::from);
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

/// An item of `group`, with the subscripts of that.
pub(super) fn within(group: &Reference, item: ItemId) -> Reference {
    Reference { item, ..group.clone() }
}

impl Lowerer<'_> {
    /// The sender is found once, and each receiver just before it is moved to.
    pub(super) fn move_statement(&mut self, sender: &tree::Expression, receivers: &[Identifier]) {
        let mut sender = self.term(sender);
        if let (Term::Item(item), [earlier @ .., _]) = (&mut sender, receivers)
            && earlier.iter().any(|receiver| self.depends_on(item, receiver.item))
        {
            *item = self.frozen(item.clone());
        }
        for receiver in receivers {
            let receiver = self.reference(receiver);
            self.move_term(&sender, &receiver);
        }
    }

    pub(super) fn move_corresponding(&mut self, from: &Identifier, receivers: &[(Identifier, Pairs)]) {
        let from = self.frozen_reference(from);
        let groups: Vec<_> = receivers.iter().map(|(group, _)| self.frozen_reference(group)).collect();
        for (to, (_, pairs)) in groups.iter().zip(receivers) {
            for &(sender, receiver) in pairs {
                self.move_item(&within(&from, sender), &within(to, receiver));
            }
        }
    }

    pub(super) fn initialize(&mut self, values: &[tree::Expression], targets: &[(Identifier, Vec<Fill>)]) {
        let values: Vec<_> = values.iter().map(|value| self.term(value)).collect();
        for (target, fills) in targets {
            let target = self.reference(target);
            let target = if self.depends_on(&target, target.item) { self.frozen(target) } else { target };
            self.fill(&target, fills, &values, fills);
        }
    }

    /// Does `fills`, which are `all` that a receiver of INITIALIZE gets, or those within one of its tables.
    fn fill(&mut self, target: &Reference, fills: &[Fill], values: &[Term], all: &[Fill]) {
        for fill in fills {
            match fill {
                Fill::Item(item, index) => self.move_term(&values[*index], &within(target, *item)),
                Fill::Bytes(item, bytes) => {
                    let receiver = self.as_text(&within(target, *item));
                    let receiver = self.receiving(&receiver);
                    self.emit(Action::Move(Operand::Literal(bytes.clone()), receiver));
                }
                Fill::Table(table, each) => {
                    let count = self.occurrences_to_fill(*table, target, all);
                    let (subscript, mut occurrence) = (self.counter(number(1)), target.clone());
                    occurrence.subscripts.push(value(&subscript));
                    self.repeat_until(test(&subscript, Relation::Greater, count), |lowerer| {
                        lowerer.fill(&occurrence, each, values, all);
                        lowerer.add(number(1), &subscript);
                    });
                }
            }
        }
    }

    /// The most that a table can have, unless the absent ones would lie over other items that stay where they are.
    fn occurrences_to_fill(&self, table: ItemId, target: &Reference, all: &[Fill]) -> Expression {
        let is_filled = |count| {
            all.iter().any(|it| matches!(it, Fill::Item(item, _) | Fill::Bytes(item, _) if *item == count))
        };
        match self.program.count_in_complex(table).filter(|&count| !is_filled(count)) {
            Some(item) => {
                Expression::Item(Reference { item, subscripts: Vec::new(), part: None, span: target.span })
            }
            None => number(self.program[table].occurs.as_ref().map_or(1, |occurs| occurs.maximum)),
        }
    }

    pub(super) fn set_indexes(
        &mut self,
        receivers: &[Identifier],
        update: Option<Operator>,
        amount: &tree::Expression,
    ) {
        let mut amount = self.number(amount);
        if receivers.len() > 1 && whole_number(&amount).is_none() {
            amount = Expression::Item(self.counter(amount));
        }
        for receiver in receivers {
            let receiver = self.reference(receiver);
            match update {
                None => self.set(&receiver, amount.clone()),
                Some(_) => self.calculate(&receiver, update, amount.clone()),
            }
        }
    }

    pub(super) fn set_conditions(&mut self, settings: &[(Identifier, Literal)]) {
        for (variable, literal) in settings {
            let mut receiver = self.reference(variable);
            if matches!(literal, Literal::Text(_) | Literal::Repeated(_)) {
                receiver = self.as_text(&receiver);
            }
            let receiver = self.receiving(&receiver);
            self.move_constant(Constant::Literal(literal.clone()), &receiver);
        }
    }

    pub(super) fn move_item(&mut self, sender: &Reference, receiver: &Reference) {
        self.move_term(&Term::Item(sender.clone()), receiver);
    }

    pub(super) fn move_term(&mut self, sender: &Term, receiver: &Reference) {
        let (from, to) = (self.category(sender), self.category_at(receiver));
        let receiver = self.receiving(receiver);
        match sender {
            _ if self.is_sterling_move(from, to) => self.move_sterling(sender, &receiver),
            Term::Item(item) if from == Category::Group => {
                let receiver = self.as_text(&receiver);
                self.copy(item, &receiver);
            }
            Term::Item(item) if from.is_sterling() => {
                let item = self.as_text(item);
                self.copy(&item, &receiver);
            }
            Term::Item(item) if from == Category::Alphanumeric && to.takes_number() => {
                self.move_text_to_number(item, &receiver);
            }
            Term::Item(item) => self.copy(item, &receiver),
            Term::Constant(constant) => {
                if self.report.spend_literal(constant.size(), self.verb).is_ok() {
                    self.move_constant(constant.clone(), &receiver);
                }
            }
            Term::Calculated(expression) if to.takes_number() => self.set(&receiver, expression.clone()),
            Term::Calculated(expression) => {
                let digits = self.digits_of_value(expression.clone());
                self.copy(&digits, &receiver);
            }
        }
    }

    /// In some dialects a group that holds the count of its own table receives at its largest.
    pub(super) fn receiving(&mut self, receiver: &Reference) -> Reference {
        if self.program.receives_at_longest(receiver.item) {
            return self.view(receiver, 0, Kind::Group, self.program[receiver.item].length);
        }
        receiver.clone()
    }

    /// Whether `bytes` are digits with a sign or a point, in a dialect that aligns those.
    fn may_be_typed_number(&self, bytes: &[u8]) -> bool {
        let marks = self.body.conventions.bytes(" +-.,");
        let digits = bytes.iter().filter(|byte| (ZERO..ZERO + 10).contains(byte)).count();
        self.program.conventions.accept_aligns_numbers
            && (1..bytes.iter().filter(|&&byte| byte != BLANK).count()).contains(&digits)
            && digits + bytes.iter().filter(|byte| marks.contains(byte)).count() == bytes.len()
    }

    fn move_constant(&mut self, constant: Constant, receiver: &Reference) {
        let (item, to) = (&self.program[receiver.item], self.category_at(receiver));
        let wants_number = to.takes_number();
        let operand = match (constant, &item.kind) {
            _ if to == Category::Address => Operand::Literal(Literal::Repeated(vec![0])),
            (Constant::Zero, _) if wants_number => Operand::Literal(Literal::Number(Number::integer(0))),
            (Constant::Literal(number @ (Literal::Number(_) | Literal::Float(_))), _) if wants_number => {
                Operand::Literal(number)
            }
            (Constant::Literal(Literal::Text(bytes)), _)
                if wants_number && self.may_be_typed_number(&bytes) =>
            {
                let sender = self.text_copy(text(bytes));
                return self.move_text_to_number(&sender, receiver);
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
                text(with_insertions(&constant.into_text(&self.body.conventions), positions))
            }
            (constant, _) => Operand::Literal(constant.into_text(&self.body.conventions)),
        };
        self.emit(Action::Move(operand, receiver.clone()));
    }
}
