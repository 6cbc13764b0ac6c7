//! Conditions: abbreviations are filled in, and condition-names told from operands.

use s360_source::suggest;

use super::comparison::Subject;
use crate::Relation;
use crate::check::Checker;
use crate::check::names::Meaning;
use crate::check::tree::{Condition, Identifier};
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{self, AFTER_SUBJECT, Comparison, words_after_subject};
use crate::text::Token;

/// The subject and the operator of the last relation, which later ones may leave out.
pub(super) type Implied<'a> = Option<(Subject<'a>, Relation)>;

impl<'a> Checker<'a> {
    pub(super) fn condition(&mut self, written: &syntax::Condition<'a>) -> Condition {
        self.abbreviated(written, &mut None)
    }

    pub(super) fn abbreviated(
        &mut self,
        written: &syntax::Condition<'a>,
        implied: &mut Implied<'a>,
    ) -> Condition {
        match written {
            syntax::Condition::All(parts) => {
                Condition::All(parts.iter().map(|part| self.abbreviated(part, implied)).collect())
            }
            syntax::Condition::Any(parts) => {
                Condition::Any(parts.iter().map(|part| self.abbreviated(part, implied)).collect())
            }
            syntax::Condition::Not(inner) => Condition::Not(self.abbreviated(inner, implied).into()),
            syntax::Condition::Relation(comparison) => self.relation(comparison, implied),
            syntax::Condition::Distributed(subject, relation, objects) => {
                *implied = Some((self.subject(subject), *relation));
                self.abbreviated(objects, implied)
            }
            syntax::Condition::Test(subject, test) => {
                let subject = self.subject(subject);
                self.test(&subject, test)
            }
            syntax::Condition::Operand(operand, next) => self.lone_operand(operand, next, implied),
        }
    }

    fn subject(&mut self, written: &syntax::Expression<'a>) -> Subject<'a> {
        Subject::new(self.term_or_address(written))
    }

    fn relation(&mut self, written: &Comparison<'a>, implied: &mut Implied<'a>) -> Condition {
        let subject = match (&written.subject, implied.take()) {
            (Some(subject), _) => self.subject(subject),
            (None, Some((subject, _))) => {
                self.report.require(Form::OmittedSubject, written.span);
                subject
            }
            (None, None) => {
                self.report.error(written.span, "this relation has no subject", "write an operand before it");
                Subject::new(self.unknown_term(written.span))
            }
        };
        let object = self.term_or_address(&written.object);
        let condition = self.compare(&subject, written.relation, object);
        *implied = Some((subject, written.relation));
        condition
    }

    /// A condition-name, or the object of the implied relation. `next` is the token after it.
    fn lone_operand(
        &mut self,
        written: &syntax::Expression<'a>,
        next: &Token,
        implied: &Implied<'a>,
    ) -> Condition {
        if let Some(condition) = written.identifier().and_then(|identifier| self.named_condition(identifier))
        {
            return condition;
        }
        let object = self.term_or_address(written);
        let Some((subject, relation)) = implied else {
            let help = match suggest(&next.text, words_after_subject()).filter(|_| next.is_word()) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("write {AFTER_SUBJECT} after this operand"),
            };
            self.report.error(written.span, format!("expected {AFTER_SUBJECT}, but found {next}"), &help);
            return Condition::truth(true);
        };
        self.require_of(Form::OmittedRelation, written.first.span, &object);
        self.compare(subject, *relation, object)
    }

    /// What `word` means, if it is a name that can be a whole condition.
    fn condition_meaning(&self, word: &Token) -> Option<&Meaning<'a>> {
        let meaning = self.meaning_of(&word.text);
        meaning.filter(|meaning| {
            matches!(meaning, Meaning::Condition(..) | Meaning::SwitchStatus(..) | Meaning::Overflow(_))
        })
    }

    pub(super) fn is_condition_name(&self, written: &syntax::Expression<'a>) -> bool {
        written.identifier().is_some_and(|identifier| match self.find(&identifier.name) {
            Some(Meaning::Item(_)) => false,
            Some(Meaning::Condition(..)) => true,
            _ => self.condition_meaning(identifier.name.word).is_some(),
        })
    }

    /// A condition-name, an overflow-name or the status of a switch, if that is what is written.
    fn named_condition(&mut self, written: &syntax::Identifier<'a>) -> Option<Condition> {
        if let Some(Meaning::Condition(..)) = self.find(&written.name) {
            return self
                .condition_variable(written)
                .ok()
                .map(|(variable, index)| Condition::HasValue(variable, index));
        }
        // The status of a switch may be qualified by its mnemonic-name, which adds nothing.
        let word = written.name.word;
        if !written.is_plain()
            || !matches!(self.condition_meaning(word)?, Meaning::SwitchStatus(..) | Meaning::Overflow(_))
        {
            return None;
        }
        let condition = self.resolve(&word.into(), "a condition-name", |meaning| match *meaning {
            Meaning::Overflow(file) => Some(Condition::FormOverflow(file)),
            Meaning::SwitchStatus(switch, is_on) => Some(Condition::Switch(switch).negated_if(!is_on)),
            _ => None,
        });
        condition.ok()
    }

    /// The variable of a condition-name, and the index of that among the item's conditions.
    pub(super) fn condition_variable(
        &mut self,
        written: &syntax::Identifier<'a>,
    ) -> Fallible<(Identifier, usize)> {
        let (item, index) = self.resolve(&written.name, "a condition-name", |meaning| match meaning {
            Meaning::Condition(item, index) => Some((*item, *index)),
            _ => None,
        })?;
        if self.items[item.0].faulty {
            self.report.mute();
        }
        if let Some(part) = &written.part {
            self.report.error(
                part.span,
                format!("{} is a condition-name, so it has no parts", written.name),
                "remove this",
            );
        }
        Ok((self.subscripted(item, written), index))
    }
}
