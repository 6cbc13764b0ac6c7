//! Conditions, simple and compound, in full or abbreviated.

use super::Parser;
use super::expression::is_operator;
use super::glossary::Role;
use super::literal::ZERO;
use crate::Relation;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{Comparison, Condition, Expression, Test, TestKind};

/// The longer phrases come first.
const RELATIONS: [(&str, Relation); 8] = [
    (">|GREATER [THAN] OR =|EQUAL|EQUALS [TO]", Relation::NotLess),
    ("<|LESS [THAN] OR =|EQUAL|EQUALS [TO]", Relation::NotGreater),
    (">=", Relation::NotLess),
    ("<=", Relation::NotGreater),
    ("<>|UNEQUAL [TO]", Relation::NotEqual),
    ("=|EQUAL|EQUALS [TO]", Relation::Equal),
    (">|GREATER|EXCEEDS [THAN]", Relation::Greater),
    ("<|LESS [THAN]", Relation::Less),
];
const RELATION_WORDS: &str = "=|>|<|EQUAL|GREATER|LESS|>=|<=|<>|EQUALS|UNEQUAL|EXCEEDS";
const TEST_WORDS: &str = "NUMERIC|ALPHABETIC|ALPHABETIC-UPPER|ALPHABETIC-LOWER|POSITIVE|NEGATIVE|OMITTED";
const TESTS: [(&str, TestKind); 8] = [
    ("OMITTED", TestKind::Omitted),
    ("POSITIVE", TestKind::Sign(Relation::Greater)),
    ("NEGATIVE", TestKind::Sign(Relation::Less)),
    (ZERO, TestKind::Sign(Relation::Equal)),
    ("NUMERIC", TestKind::Numeric),
    ("ALPHABETIC", TestKind::Alphabetic),
    ("ALPHABETIC-UPPER", TestKind::AlphabeticUpper),
    ("ALPHABETIC-LOWER", TestKind::AlphabeticLower),
];

/// What follows the subject of a condition, as a message speaks of it.
pub(crate) const AFTER_SUBJECT: &str = "a relational operator, a class or a sign";

/// The words that can begin that.
pub(crate) fn words_after_subject<'w>() -> impl Iterator<Item = &'w str> {
    RELATION_WORDS.split('|').chain(TEST_WORDS.split('|'))
}

impl<'a> Parser<'a> {
    /// `conjunction [OR conjunction]...`
    pub(super) fn condition(&mut self) -> Fallible<Condition<'a>> {
        self.joined("OR", Self::conjunction, Condition::Any)
    }

    /// `negation [AND negation]...`
    fn conjunction(&mut self) -> Fallible<Condition<'a>> {
        self.joined("AND", Self::negation, Condition::All)
    }

    fn joined(
        &mut self,
        connective: &str,
        part: fn(&mut Self) -> Fallible<Condition<'a>>,
        join: fn(Vec<Condition<'a>>) -> Condition<'a>,
    ) -> Fallible<Condition<'a>> {
        let first = part(self)?;
        if !self.take(connective) {
            return Ok(first);
        }
        let mut parts = self.separated(connective, part)?;
        parts.insert(0, first);
        Ok(join(parts))
    }

    /// `[NOT] {(condition) | simple-condition}`
    fn negation(&mut self) -> Fallible<Condition<'a>> {
        let opening = self.peek();
        if !self.at_relation(0) && self.take("NOT") {
            if self.at("NOT") {
                self.report.require(Form::DoubleNegation, self.peek().span);
            }
            return Ok(Condition::Not(self.deeper(Self::negation)?.into()));
        } else if !opening.is("(") || self.encloses_operand() {
            return self.simple_condition();
        }
        self.advance();
        let inner = self.deeper(Self::condition)?;
        self.close_parenthesis(opening)?;
        Ok(inner)
    }

    /// Whether the parentheses that open here are followed by more of an operand or of its test.
    fn encloses_operand(&self) -> bool {
        let length = self.enclosed(0).count();
        is_operator(self.ahead(length)) || self.follows_subject(length)
    }

    pub(super) fn at_relation(&self, distance: usize) -> bool {
        let prefix = self.phrase_at(distance, "[IS|ARE] [NOT]").unwrap_or(0);
        self.phrase_at(distance + prefix, RELATION_WORDS).is_some()
    }

    /// Whether a relation or a test begins so many places on, with words that no operand could be.
    pub(super) fn at_test(&self, distance: usize) -> bool {
        let next = distance + self.phrase_at(distance, "[NOT]").unwrap_or(0);
        self.phrase_at(distance, "IS|ARE").is_some()
            || self.at_relation(distance)
            || self.phrase_at(next, TEST_WORDS).is_some()
    }

    /// Whether a relation or any test begins so many places on, after a subject.
    fn follows_subject(&self, distance: usize) -> bool {
        let next = distance + self.phrase_at(distance, "[NOT]").unwrap_or(0);
        self.at_test(distance) || self.phrase_at(next, ZERO).is_some() || self.at_class_name(next)
    }

    fn at_class_name(&self, distance: usize) -> bool {
        self.glossary.role(self.ahead(distance)) == Some(Role::Class)
    }

    /// `IS [NOT]`; tells whether there is a NOT.
    fn copula(&mut self) -> bool {
        self.take("[IS|ARE]");
        self.take("NOT")
    }

    /// `IS [NOT] relational-operator`
    pub(super) fn relation(&mut self) -> Fallible<Relation> {
        let is_negated = self.copula();
        let first = self.peek();
        let relation = self.expect_choice(&RELATIONS)?;
        if self.previous().is("EQUAL") {
            self.key_word("TO")?;
        }
        if !matches!(relation, Relation::Equal | Relation::Greater | Relation::Less)
            || first.spells_any(&["EQUALS", "EXCEEDS"])
        {
            self.report.require_for(Form::LaterRelations, self.since(first.span), first);
        }
        Ok(if is_negated { relation.negated() } else { relation })
    }

    /// `[subject] relation object | subject test | operand`
    fn simple_condition(&mut self) -> Fallible<Condition<'a>> {
        if self.at_relation(0) {
            return self.comparison(None);
        }
        let subject = self.expression()?;
        if self.at_relation(0) {
            self.comparison(Some(subject))
        } else if self.follows_subject(0) || self.at("NOT") && !self.ahead(1).is_fixed() {
            Ok(Condition::Test(subject.into(), self.test()?))
        } else {
            // If it proves to be no condition, what follows it is at fault only for that.
            self.report.suspect(subject.span);
            Ok(Condition::Operand(subject.into(), &self.tokens[self.at]))
        }
    }

    fn comparison(&mut self, mut subject: Option<Expression<'a>>) -> Fallible<Condition<'a>> {
        let start = subject.as_ref().map_or(self.peek().span, |subject| subject.span);
        let relation = self.relation()?;
        let has_several =
            self.at("(") && self.enclosed(0).any(|(token, _)| token.is("OR") || token.is("AND"));
        if let Some(subject) = subject.take_if(|_| has_several) {
            self.report.require(Form::SeveralObjects, self.peek().span);
            return Ok(Condition::Distributed(subject.into(), relation, self.negation()?.into()));
        }
        let object = self.expression()?;
        Ok(Condition::Relation(Comparison { subject, relation, object, span: self.since(start) }.into()))
    }

    /// `IS [NOT] {class | POSITIVE | NEGATIVE | ZERO}`
    pub(super) fn test(&mut self) -> Fallible<Test<'a>> {
        let is_negated = self.copula();
        let word = self.peek();
        let kind = match self.choose(&TESTS) {
            Some(kind) => kind,
            None if self.at_class_name(0) => {
                self.advance();
                TestKind::Named
            }
            None => return Err(self.expected_among(AFTER_SUBJECT, words_after_subject())),
        };
        Ok(Test { is_negated, kind, word })
    }
}
