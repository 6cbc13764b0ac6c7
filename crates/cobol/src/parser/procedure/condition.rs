//! Conditions, simple and compound, in full or abbreviated.

use super::build::{all, any, not, number, truth};
use super::expression::is_operator;
use super::term::{Category, Term, Value};
use crate::parser::Parser;
use crate::parser::literal::Constant;
use crate::parser::names::Meaning;
use crate::report::Parsed;
use crate::text::TokenKind;
use crate::{Condition, Encoding, Fixed, Kind, Reference, Relation, ValueRange};

/// The longer phrases come first.
const RELATIONS: [(&str, Relation); 8] = [
    ("GREATER [THAN] OR EQUAL [TO]", Relation::NotLess),
    ("LESS [THAN] OR EQUAL [TO]", Relation::NotGreater),
    (">=", Relation::NotLess),
    ("<=", Relation::NotGreater),
    ("<>", Relation::NotEqual),
    ("=|EQUAL|EQUALS [TO]", Relation::Equal),
    (">|GREATER [THAN]", Relation::Greater),
    ("<|LESS [THAN]", Relation::Less),
];
const RELATION_WORDS: &str = "=|>|<|EQUAL|GREATER|LESS|>=|<=|<>|EQUALS";
const TEST_WORDS: &str = "NUMERIC|ALPHABETIC|ALPHABETIC-UPPER|ALPHABETIC-LOWER|POSITIVE|NEGATIVE";
const SIGNS: [(&str, Relation); 3] =
    [("POSITIVE", Relation::Greater), ("NEGATIVE", Relation::Less), ("ZERO|ZEROS|ZEROES", Relation::Equal)];

/// The subject and the operator of the last relation, which later ones may leave out.
type Implied = Option<(Term, Relation)>;

impl Parser<'_> {
    pub(super) fn condition(&mut self) -> Parsed<Condition> {
        let mut condition = None;
        let preparation = self.block(|parser| condition = Some(parser.disjunction(&mut None)));
        let condition = condition.unwrap_or(Ok(truth(true)))?;
        Ok(if preparation.is_empty() {
            condition
        } else {
            Condition::Prepared(preparation, Box::new(condition))
        })
    }

    /// A condition whose first subject is given.
    pub(super) fn partial_condition(&mut self, subject: &Term) -> Parsed<Condition> {
        if self.at_relation(0) {
            self.disjunction(&mut Some((subject.clone(), Relation::Equal)))
        } else {
            self.class_or_sign(subject.clone())
        }
    }

    fn disjunction(&mut self, implied: &mut Implied) -> Parsed<Condition> {
        let mut alternatives = vec![self.conjunction(implied)?];
        while self.take("OR") {
            alternatives.push(self.conjunction(implied)?);
        }
        Ok(any(alternatives))
    }

    fn conjunction(&mut self, implied: &mut Implied) -> Parsed<Condition> {
        let mut parts = vec![self.negation(implied)?];
        while self.take("AND") {
            parts.push(self.negation(implied)?);
        }
        Ok(all(parts))
    }

    /// `[NOT] {(condition) | simple-condition}`
    fn negation(&mut self, implied: &mut Implied) -> Parsed<Condition> {
        let opening = self.at;
        if !self.at_relation(0) && self.take("NOT") {
            if self.at("NOT") {
                self.later_form(self.peek().span, "NOT straight after NOT");
            }
            return Ok(not(self.deeper(|parser| parser.negation(implied))?));
        } else if !self.at("(") || self.encloses_operand() {
            return self.simple_condition(implied);
        }
        self.advance();
        let inner = self.deeper(|parser| parser.disjunction(implied))?;
        self.close_parenthesis(opening)?;
        Ok(inner)
    }

    /// Whether the parentheses that open here are followed by more of an operand or of its test.
    fn encloses_operand(&self) -> bool {
        let length = self.enclosed().count();
        is_operator(self.ahead(length))
            || self.at_test(length)
            || self.phrase_at(length, "[NOT] ZERO|ZEROS|ZEROES").is_some()
    }

    fn at_relation(&self, distance: usize) -> bool {
        let prefix = self.phrase_at(distance, "[IS|ARE] [NOT]").unwrap_or(0);
        self.phrase_at(distance + prefix, RELATION_WORDS).is_some()
    }

    /// Whether what follows a subject in a simple condition stands so many places on.
    pub(super) fn at_test(&self, distance: usize) -> bool {
        let next = distance + self.phrase_at(distance, "[NOT]").unwrap_or(0);
        let word = self.ahead(next);
        self.phrase_at(distance, "IS|ARE").is_some()
            || self.at_relation(distance)
            || self.phrase_at(next, TEST_WORDS).is_some()
            || word.kind == TokenKind::Word && matches!(self.meaning_of(&word.text), Some(Meaning::Class(_)))
    }

    /// `IS [NOT] relational-operator`
    pub(super) fn relation(&mut self) -> Parsed<Relation> {
        let is_negated = self.take("[IS|ARE] NOT") || !self.take("[IS|ARE]");
        let first = self.peek();
        let relation = self.expect_choice(&RELATIONS)?;
        if self.previous().is("EQUAL") {
            self.key_word("TO")?;
        }
        if !matches!(relation, Relation::Equal | Relation::Greater | Relation::Less) || first.spells("EQUALS")
        {
            self.later_form(self.since(first.span), &format!("the operator that begins {first}"));
        }
        Ok(if is_negated { relation.negated() } else { relation })
    }

    fn simple_condition(&mut self, implied: &mut Implied) -> Parsed<Condition> {
        let start = self.peek().span;
        if let Some(condition) = self.named_condition()? {
            return Ok(condition);
        }
        let (subject, relation, object) = match implied.take() {
            Some((subject, _)) if self.at_relation(0) => {
                self.later_form(start, "a relation that leaves out its subject");
                (subject, self.relation()?, self.formula()?)
            }
            earlier => {
                let first = self.formula()?;
                if self.at_relation(0) {
                    let relation = self.relation()?;
                    if self.at("(") && self.enclosed().any(|(token, _)| token.is("OR") || token.is("AND")) {
                        self.later_form(self.peek().span, "a relation with several objects");
                        *implied = Some((first, relation));
                        return self.negation(implied);
                    }
                    (first, relation, self.formula()?)
                } else if let Some((subject, relation)) =
                    earlier.clone().filter(|_| !self.at_test(0) && !self.at("[NOT] ZERO|ZEROS|ZEROES"))
                {
                    self.later_form(
                        start,
                        &format!(
                            "a relation that leaves out its subject, as at {}",
                            self.quoted_term(&first)
                        ),
                    );
                    (subject, relation, first)
                } else {
                    *implied = earlier;
                    return self.class_or_sign(first);
                }
            }
        };
        let condition = self.compare(&subject, relation, &object);
        *implied = Some((subject, relation));
        Ok(condition)
    }

    pub(super) fn at_condition_name(&self) -> bool {
        matches!(
            self.meaning_ahead(),
            Some(Meaning::Condition(..) | Meaning::SwitchStatus(..) | Meaning::Overflow(_))
        )
    }

    /// A condition-name, an overflow-name or the status of a switch, if one stands here.
    fn named_condition(&mut self) -> Parsed<Option<Condition>> {
        if !self.at_name() {
            return Ok(None);
        }
        let start = self.at;
        let mut name = self.name("a condition")?;
        if matches!(self.meaning_of(&name.word.text), Some(Meaning::SwitchStatus(..))) {
            name.qualifiers.clear();
        }
        Ok(match self.find(&name) {
            Some(&Meaning::Overflow(file)) => Some(Condition::FormOverflow(file)),
            Some(&Meaning::SwitchStatus(switch, true)) => Some(Condition::Switch(switch)),
            Some(&Meaning::SwitchStatus(switch, false)) => Some(not(Condition::Switch(switch))),
            Some(Meaning::Condition(..)) => {
                self.at = start;
                let (variable, place) = self.condition_variable()?;
                let values = self.program[variable.item].conditions[place].values.clone();
                Some(any(values.into_iter().map(|range| self.has_value(&variable, range)).collect()))
            }
            _ => {
                self.at = start;
                None
            }
        })
    }

    /// `condition-name [(subscript...)]`, as its variable and a place among that item's conditions.
    pub(super) fn condition_variable(&mut self) -> Parsed<(Reference, usize)> {
        let name = self.name("a condition-name")?;
        let (item, place) = self.resolve(&name, "a condition-name", |meaning| match meaning {
            Meaning::Condition(item, place) => Some((*item, *place)),
            _ => None,
        })?;
        self.confused |= self.items[item.0].faulty;
        Ok((self.subscripted(item, &name)?, place))
    }

    /// The values of a condition-name were checked where they are written.
    fn has_value(&mut self, variable: &Reference, ValueRange { first, last }: ValueRange) -> Condition {
        let (subject, first) = (self.item_term(variable), self.constant_term(Constant::Literal(first)));
        match last.map(|last| self.constant_term(Constant::Literal(last))) {
            None => self.comparison(&subject, Relation::Equal, &first),
            Some(last) => Condition::All(vec![
                self.comparison(&subject, Relation::NotLess, &first),
                self.comparison(&subject, Relation::NotGreater, &last),
            ]),
        }
    }

    /// `subject IS [NOT] {class | POSITIVE | NEGATIVE | ZERO}`
    fn class_or_sign(&mut self, subject: Term) -> Parsed<Condition> {
        let is_negated = self.take("[IS|ARE] NOT") || !self.take("[IS|ARE]");
        if let Some(relation) = self.choose(&SIGNS) {
            let relation = if is_negated { relation.negated() } else { relation };
            if relation_is_equality(relation) && !self.is_1966() {
                return Ok(self.compare(&subject, relation, &self.constant_term(Constant::Zero)));
            }
            return Ok(Condition::Numeric(self.numeric(subject), relation, number(0)));
        }
        let members = if self.take("NUMERIC") { None } else { Some(self.class_members()?) };
        let word = self.previous();
        let is_early = !self.is_1966() || self.category(&subject) != Category::Group;
        let item = match &subject.value {
            Value::Item(item) if self.may_test_class(item, members.is_none()) && is_early => item.clone(),
            _ => {
                return Err(self.error(
                    subject.span,
                    format!("{} cannot be tested for {word}", self.described(&subject)),
                    "test an elementary alphanumeric item",
                ));
            }
        };
        let condition = match members {
            Some(members) => Condition::Class(item, members),
            None => self.is_numeric(item),
        };
        Ok(if is_negated { not(condition) } else { condition })
    }

    fn class_members(&mut self) -> Parsed<Vec<u8>> {
        let letters = self.rules.alphabetic;
        let classes = [
            ("ALPHABETIC", letters),
            ("ALPHABETIC-UPPER", " ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
            ("ALPHABETIC-LOWER", " abcdefghijklmnopqrstuvwxyz"),
        ];
        if let Some(letters) = self.choose(&classes) {
            return Ok(self.bytes(letters));
        } else if let Some(Meaning::Class(members)) = self.meaning_ahead().cloned() {
            self.advance();
            return Ok(members);
        }
        Err(self.expected_among(
            "a relational operator, a class or a sign",
            RELATION_WORDS.split('|').chain(TEST_WORDS.split('|')),
        ))
    }

    fn may_test_class(&self, item: &Reference, for_numeric: bool) -> bool {
        match self.category_at(item) {
            Category::Group | Category::Alphanumeric => true,
            Category::Alphabetic => !for_numeric,
            Category::Zoned => for_numeric || !self.is_1966(),
            Category::Internal => for_numeric && !(self.is_binary(item) && self.is_1966()),
            _ => !self.is_1966(),
        }
    }

    fn is_binary(&self, item: &Reference) -> bool {
        item.part.is_none()
            && matches!(
                self.program[item.item].kind,
                Kind::Fixed(Fixed { encoding: Encoding::Binary, .. }) | Kind::Float(_)
            )
    }

    fn is_numeric(&mut self, item: Reference) -> Condition {
        match self.category_at(&item) {
            _ if self.is_binary(&item) => truth(true),
            Category::Zoned | Category::Internal => Condition::IsNumeric(item),
            _ => Condition::IsNumeric(self.as_text(&item)),
        }
    }
}

pub(super) fn relation_is_equality(relation: Relation) -> bool {
    matches!(relation, Relation::Equal | Relation::NotEqual)
}
