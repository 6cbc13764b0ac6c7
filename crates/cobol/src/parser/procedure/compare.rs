//! Comparisons: which are allowed (Figure 16), and whether they go by value or by character.

use std::cmp::Ordering;

use s360_codes::BLANK;

use super::build::{text, truth};
use super::condition::relation_is_equality;
use super::expression::size;
use super::term::{Category, Term, Value};
use crate::parser::Parser;
use crate::parser::environment::Alphabet;
use crate::parser::literal::{Constant, DIGIT_ZERO};
use crate::{Action, Condition, Encoding, Kind, Literal, Operand, Reference, Relation, SignPlace, Statement};

fn holds(relation: Relation, order: Ordering) -> bool {
    match relation {
        Relation::Equal => order.is_eq(),
        Relation::NotEqual => order.is_ne(),
        Relation::Less => order.is_lt(),
        Relation::NotLess => order.is_ge(),
        Relation::Greater => order.is_gt(),
        Relation::NotGreater => order.is_le(),
    }
}

/// The characters of a literal, padded with spaces or repeated to `length`.
fn extended(literal: &Literal, length: usize) -> Vec<u8> {
    match literal {
        Literal::Repeated(bytes) => bytes.iter().copied().cycle().take(length).collect(),
        _ => written(literal).iter().copied().chain(std::iter::repeat(BLANK)).take(length).collect(),
    }
}

fn written(literal: &Literal) -> &[u8] {
    match literal {
        Literal::Text(bytes) | Literal::Repeated(bytes) => bytes,
        Literal::Number(_) | Literal::Float(_) => &[],
    }
}

fn prepared(steps: Vec<Statement>, condition: Condition) -> Condition {
    if steps.is_empty() { condition } else { Condition::Prepared(steps, Box::new(condition)) }
}

impl Parser<'_> {
    pub(super) fn compare(&mut self, left: &Term, relation: Relation, right: &Term) -> Condition {
        let span = left.span.to(right.span);
        if !self.may_compare(left, right) && !self.may_compare(right, left) {
            let message =
                format!("{} cannot be compared with {}", self.described(left), self.described(right));
            self.error(span, message, "move one of them to an item like the other, and compare that");
            return truth(true);
        } else if matches!((&left.value, &right.value), (Value::Constant(_), Value::Constant(_))) {
            self.later_form(span, &format!("a comparison of two literals, as at {}", self.quoted_term(left)));
        }
        self.comparison(left, relation, right)
    }

    /// Each pair that is allowed is listed one way round.
    fn may_compare(&self, one: &Term, other: &Term) -> bool {
        use Category::*;
        let is_later = !self.is_1966();
        let repeated = match &other.value {
            Value::Constant(Constant::Literal(Literal::Repeated(bytes))) => &bytes[..],
            _ => &[],
        };
        match (self.category(one), self.category(other)) {
            (one, other) if one.is_numeric() && other.is_numeric() => true,
            (Calculated, _) | (_, Calculated) => false,
            (Group, _) => true,
            (Sterling, _) | (_, Sterling) => false,
            (
                Alphanumeric,
                Alphabetic | Alphanumeric | Report | SterlingReport | Zero | Space | Figurative,
            ) => true,
            (Alphabetic, Alphabetic | Space)
            | (Report | SterlingReport, Report | SterlingReport | Zero | Space) => true,
            (Zoned, Alphanumeric) => self.is_whole(one),
            (Zoned | Internal, _) if is_later => {
                self.is_whole(one) || self.category(one) == Zoned && !repeated.is_empty()
            }
            (Zoned, Figurative) => repeated.iter().all(|byte| (DIGIT_ZERO..DIGIT_ZERO + 10).contains(byte)),
            (Alphabetic, Figurative) => is_later || self.is_alphabetic(repeated),
            (Report, Figurative) => is_later || repeated != [self.byte(self.rules.quote)],
            (Zoned | Internal | Floating, _) | (_, Zoned | Internal | Floating) => false,
            _ => is_later,
        }
    }

    /// A comparison that is known to be allowed.
    pub(super) fn comparison(&mut self, left: &Term, relation: Relation, right: &Term) -> Condition {
        self.spend(1);
        if self.report.is_abandoned() {
            return truth(true);
        } else if self.category(left).is_numeric() && self.category(right).is_numeric() {
            let (left, right) = (self.numeric(left.clone()), self.numeric(right.clone()));
            self.spend(size(&left) + size(&right));
            return Condition::Numeric(left, relation, right);
        }
        let mut condition = truth(true);
        let preparation = self.block(|parser| {
            condition = match (parser.comparand(left, right), parser.comparand(right, left)) {
                (Operand::Item(left), right) => parser.text_comparison(left, relation, right),
                (left, Operand::Item(right)) => parser.text_comparison(right, relation.mirrored(), left),
                (Operand::Literal(left), Operand::Literal(right)) => {
                    let length = written(&left).len().max(written(&right).len());
                    let order =
                        parser.ranked(extended(&left, length)).cmp(&parser.ranked(extended(&right, length)));
                    truth(holds(relation, order))
                }
            };
        });
        prepared(preparation, condition)
    }

    /// The characters that stand for `term`. In COBOL-85 an integer loses its sign.
    fn comparand(&mut self, term: &Term, other: &Term) -> Operand {
        let item = match &term.value {
            Value::Item(item) => item,
            Value::Constant(constant) => return Operand::Literal(self.as_characters(constant.clone())),
            Value::Calculated(_) => return text(vec![BLANK]),
        };
        if let Kind::Fixed(fixed) = self.program[item.item].kind
            && !self.is_1966()
            && self.is_whole(term)
            && (fixed.signed || fixed.scale < 0 || fixed.encoding != Encoding::Zoned(SignPlace::Trailing))
            && !matches!(self.category(other), Category::Space | Category::Figurative)
            && (self.category(other) != Category::Group || matches!(fixed.encoding, Encoding::Zoned(_)))
        {
            let digits =
                self.temporary(Kind::Alphanumeric, u32::from(fixed.digits + fixed.scale.unsigned_abs()));
            self.copy(item, &digits);
            return Operand::Item(digits);
        }
        Operand::Item(item.clone())
    }

    fn ranked(&self, bytes: Vec<u8>) -> Vec<u8> {
        match &self.configuration.collating {
            Some(alphabet) => bytes.iter().map(|&byte| alphabet.ranks[usize::from(byte)]).collect(),
            None => bytes,
        }
    }

    /// Under a collating sequence, the operands are padded alike and each character becomes its rank.
    fn text_comparison(&mut self, left: Reference, relation: Relation, right: Operand) -> Condition {
        let matters = |alphabet: &Alphabet| alphabet.has_ties() || !relation_is_equality(relation);
        let Some(alphabet) = self.configuration.collating.clone().filter(matters) else {
            return Condition::Text(left, relation, right);
        };
        let length = self.most_bytes(&left).max(match &right {
            Operand::Item(right) => self.most_bytes(right),
            Operand::Literal(_) => self.operand_length(&right).unwrap_or(0),
        });
        let right = match right {
            Operand::Item(right) => Operand::Item(self.ranks_of(&right, length, &alphabet)),
            Operand::Literal(Literal::Repeated(bytes)) => {
                Operand::Literal(Literal::Repeated(self.ranked(bytes)))
            }
            Operand::Literal(literal) => text(self.ranked(extended(&literal, length as usize))),
        };
        Condition::Text(self.ranks_of(&left, length, &alphabet), relation, right)
    }

    fn ranks_of(&mut self, item: &Reference, length: u32, alphabet: &Alphabet) -> Reference {
        let (bytes, ranks) = (self.as_text(item), self.temporary(Kind::Alphanumeric, length));
        self.copy(&bytes, &ranks);
        self.emit(Action::Transform(
            ranks.clone(),
            text((0..=u8::MAX).collect()),
            text(alphabet.ranks.to_vec()),
        ));
        ranks
    }
}
