//! Comparisons, which go by value or by character, and class tests.

use std::cmp::Ordering;

use s360_codes::ebcdic::BLANK;

use super::Lowerer;
use super::expression::{text, truth};
use super::operand::Term;
use crate::check::{Alphabet, Category};
use crate::{
    Action, Condition, Encoding, Expression, Kind, Literal, Operand, Reference, Relation, SignPlace,
};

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
        _ => literal.characters().iter().copied().chain(std::iter::repeat(BLANK)).take(length).collect(),
    }
}

/// The operators in `expression`.
fn size(expression: &Expression) -> usize {
    match expression {
        Expression::Binary(left, _, right) => 1 + size(left) + size(right),
        Expression::Negate(operand) => 1 + size(operand),
        Expression::Item(_) | Expression::Number(_) | Expression::Float(_) | Expression::Wide(_) => 0,
    }
}

impl Lowerer<'_> {
    /// Puts out any steps that must come before the condition is tested.
    pub(super) fn comparison(&mut self, left: Term, relation: Relation, right: Term) -> Condition {
        self.spend(1);
        if self.report.is_abandoned() {
            return truth(true);
        } else if let Some(condition) = self.address_comparison(&left, relation, &right) {
            return condition;
        } else if self.category(&left).is_numeric() && self.category(&right).is_numeric() {
            let (left, right) = (self.numeric(left), self.numeric(right));
            self.spend(size(&left) + size(&right));
            return Condition::Numeric(left, relation, right);
        }
        for term in [&left, &right] {
            if let Term::Constant(constant) = term
                && self.report.spend_literal(constant.size(), self.verb).is_err()
            {
                return truth(true);
            }
        }
        let (left_category, right_category) = (self.category(&left), self.category(&right));
        match (self.comparand(left, right_category), self.comparand(right, left_category)) {
            (Operand::Item(left), right) => self.text_comparison(left, relation, right),
            (left, Operand::Item(right)) => self.text_comparison(right, relation.mirrored(), left),
            (Operand::Literal(left), Operand::Literal(right)) => {
                let length = left.characters().len().max(right.characters().len());
                truth(holds(
                    relation,
                    self.ranked(extended(&left, length)).cmp(&self.ranked(extended(&right, length))),
                ))
            }
        }
    }

    /// The characters that stand for `term`, when it is compared with an operand of category `other`.
    fn comparand(&mut self, term: Term, other: Category) -> Operand {
        let item = match term {
            Term::Item(item) => item,
            Term::Constant(constant) => return Operand::Literal(constant.into_text(&self.body.conventions)),
            Term::Calculated(value) => return Operand::Item(self.digits_of_value(value)),
        };
        if let Kind::Fixed(fixed) = self.program[item.item].kind
            && self.program.dialect.rules().compares_integers_unsigned
            && item.part.is_none()
            && fixed.scale <= 0
            && (fixed.signed || fixed.scale < 0 || fixed.encoding != Encoding::Zoned(SignPlace::Trailing))
            && !matches!(other, Category::Space | Category::Figurative)
            && (other != Category::Group || matches!(fixed.encoding, Encoding::Zoned(_)))
        {
            let digits =
                self.temporary(Kind::Alphanumeric, u32::from(fixed.capacity() + fixed.scale.unsigned_abs()));
            self.copy(&item, &digits);
            return Operand::Item(digits);
        }
        Operand::Item(item)
    }

    pub(super) fn is_numeric(&mut self, item: Reference) -> Condition {
        let kind = &self.program[item.item].kind;
        let is_binary = kind.is_binary() || matches!(kind, Kind::Float(_));
        match self.category_at(&item) {
            _ if is_binary && item.part.is_none() => truth(true),
            Category::Zoned | Category::Internal => Condition::IsNumeric(item),
            _ => Condition::IsNumeric(self.as_text(&item)),
        }
    }

    fn ranked(&self, bytes: Vec<u8>) -> Vec<u8> {
        match &self.body.collating {
            Some(alphabet) => bytes.iter().map(|&byte| alphabet.ranks[usize::from(byte)]).collect(),
            None => bytes,
        }
    }

    /// Under a collating sequence, the operands are padded alike and each character becomes its rank.
    fn text_comparison(&mut self, left: Reference, relation: Relation, right: Operand) -> Condition {
        let matters = |alphabet: &Alphabet| alphabet.has_ties() || !relation.is_equality();
        let Some(alphabet) = self.body.collating.clone().filter(matters) else {
            return Condition::Text(left, relation, right);
        };
        let length = self.most_bytes(&left).max(match &right {
            Operand::Item(right) => self.most_bytes(right),
            Operand::Literal(Literal::Text(bytes)) => bytes.len() as u32,
            Operand::Literal(_) => 0,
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

    pub(super) fn ranks_of(&mut self, item: &Reference, length: u32, alphabet: &Alphabet) -> Reference {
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
