//! Which comparisons and class tests are allowed (Figure 16).

use std::rc::Rc;

use s360_codes::ebcdic::ZERO;

use super::term::{Term, TermName};
use crate::check::names::Meaning;
use crate::check::tree::{Condition, Expression};
use crate::check::{Category, Checker, Constant};
use crate::dialect::Form;
use crate::syntax::{Test, TestKind};
use crate::{Encoding, Fixed, Kind, Literal, Relation};

const UPPER_CASE: &str = " ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const LOWER_CASE: &str = " abcdefghijklmnopqrstuvwxyz";

/// The left operand of comparisons, of which there may be many.
#[derive(Clone)]
pub(super) struct Subject<'a> {
    term: Rc<Term<'a>>,
    /// What stands for it in each condition.
    value: Rc<Expression>,
}

impl<'a> Subject<'a> {
    pub(super) fn new(term: Term<'a>) -> Self {
        Self { value: term.value.clone().into(), term: term.into() }
    }

    /// The subject with this index of an EVALUATE.
    pub(super) fn selected(term: Term<'a>, index: usize) -> Self {
        Self { value: Expression::Subject(index).into(), term: term.into() }
    }
}

/// Whether one is a number made of characters, and the other is text.
fn are_characters(one: &Term<'_>, other: &Term<'_>) -> bool {
    let is_text = |term: &Term<'_>| {
        matches!(term.category, Category::Alphanumeric | Category::Report | Category::Space)
    };
    [(one, other), (other, one)]
        .iter()
        .any(|(number, text)| number.category == Category::Zoned && is_text(text))
}

impl<'a> Checker<'a> {
    pub(super) fn compare(&self, subject: &Subject<'a>, relation: Relation, object: Term<'a>) -> Condition {
        self.check_comparison(&subject.term, &object);
        Condition::Compare(subject.value.clone(), relation, object.value)
    }

    pub(super) fn check_comparison(&self, left: &Term<'a>, right: &Term<'a>) {
        let span = left.span.to(right.span);
        let is_allowed = self.may_compare(left, right) || self.may_compare(right, left);
        if !is_allowed && self.has(Form::LooseComparisons) && are_characters(left, right) {
            let message =
                format!("{} and {} are compared as characters", self.described(left), self.described(right));
            self.report.warn(span, message, "to compare their values, move the one to a numeric item first");
        } else if !is_allowed {
            let message =
                format!("{} cannot be compared with {}", self.described(left), self.described(right));
            self.report.error(span, message, "move one of them to an item like the other, and compare that");
        } else if matches!((&left.value, &right.value), (Expression::Constant(_), Expression::Constant(_))) {
            self.require_of(Form::ComparedLiterals, span, left);
        }
    }

    /// Each pair that is allowed is listed one way round.
    fn may_compare(&self, one: &Term<'a>, other: &Term<'a>) -> bool {
        use Category::*;
        let is_loose = self.has(Form::LooseComparisons);
        let repeated = match &other.value {
            Expression::Constant(Constant::Literal(Literal::Repeated(bytes))) => &bytes[..],
            _ => &[],
        };
        match (one.category, other.category) {
            (one, other) if one.is_numeric() && other.is_numeric() => true,
            (Address, _) => other.is_address(),
            (Calculated, _) | (_, Calculated | Address) => false,
            (Group, _) => true,
            (Sterling, _) | (_, Sterling) => false,
            (
                Alphanumeric,
                Alphabetic | Alphanumeric | Report | SterlingReport | Zero | Space | Figurative,
            ) => true,
            (Alphabetic, Alphabetic | Space)
            | (Report | SterlingReport, Report | SterlingReport | Zero | Space) => true,
            (Zoned, Alphanumeric) => one.is_whole,
            (Zoned | Internal, _) if is_loose => {
                one.is_whole || one.category == Zoned && !repeated.is_empty()
            }
            (Zoned, Figurative) => repeated.iter().all(|byte| (ZERO..ZERO + 10).contains(byte)),
            (Alphabetic, Figurative) => is_loose || self.is_alphabetic(repeated),
            (Report, Figurative) => {
                is_loose || repeated != [self.configuration.pictures.byte(self.rules.quote)]
            }
            (Zoned | Internal | Floating, _) | (_, Zoned | Internal | Floating) => false,
            _ => is_loose,
        }
    }

    /// A test of a class or a sign.
    pub(super) fn test(&mut self, subject: &Subject<'a>, test: &Test<'a>) -> Condition {
        let pictures = self.configuration.pictures;
        let members = match test.kind {
            TestKind::Sign(relation) => {
                return self.sign_test(
                    subject,
                    if test.is_negated { relation.negated() } else { relation },
                    test,
                );
            }
            TestKind::Omitted => {
                self.report.require(Form::PassingByValue, test.word.span);
                return self.is_omitted(&subject.term).negated_if(test.is_negated);
            }
            TestKind::Numeric => None,
            TestKind::Alphabetic => Some(pictures.bytes(self.rules.alphabetic)),
            TestKind::AlphabeticUpper => Some(pictures.bytes(UPPER_CASE)),
            TestKind::AlphabeticLower => Some(pictures.bytes(LOWER_CASE)),
            TestKind::Named => {
                let members = self.resolve(&test.word.into(), "a class", |meaning| match meaning {
                    Meaning::Class(members) => Some(members.clone()),
                    _ => None,
                });
                let Ok(members) = members else { return Condition::truth(true) };
                Some(members)
            }
        };
        if !self.may_test_class(&subject.term, members.is_none()) {
            let message = format!("{} cannot be tested for {}", self.described(&subject.term), test.word);
            self.report.error(subject.term.span, message, "test an elementary alphanumeric item");
        }
        let condition = match members {
            Some(members) => Condition::Class(subject.value.clone(), members),
            None => Condition::IsNumeric(subject.value.clone()),
        };
        condition.negated_if(test.is_negated)
    }

    fn sign_test(&self, subject: &Subject<'a>, relation: Relation, test: &Test<'a>) -> Condition {
        if relation.is_equality() && self.has(Form::LooseComparisons) {
            return self.compare(
                subject,
                relation,
                Term::constant(Constant::Zero, self.body.verb, TermName::Word(test.word)),
            );
        }
        self.numeric((*subject.term).clone());
        Condition::Compare(subject.value.clone(), relation, Expression::integer(0))
    }

    fn may_test_class(&self, subject: &Term<'a>, for_numeric: bool) -> bool {
        let is_loose = self.has(Form::LooseComparisons);
        let kind = match &subject.value {
            Expression::Item(identifier) => &self.program[identifier.item].kind,
            Expression::UserCall(call) => &call.result.kind,
            Expression::Call(..) => return subject.category == Category::Alphanumeric,
            _ => return false,
        };
        let is_binary = matches!(kind, Kind::Fixed(Fixed { encoding: Encoding::Binary, .. }));
        match subject.category {
            Category::Alphanumeric => true,
            Category::Address => false,
            Category::Alphabetic => !for_numeric || is_loose,
            Category::Zoned => for_numeric || is_loose,
            Category::Internal => for_numeric && (is_loose || !is_binary),
            _ => is_loose,
        }
    }
}
