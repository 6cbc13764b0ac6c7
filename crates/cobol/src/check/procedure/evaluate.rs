//! EVALUATE: each object becomes a condition on its subject.

use super::CheckedStatement;
use super::comparison::Subject;
use crate::Relation;
use crate::check::Checker;
use crate::check::names::Meaning;
use crate::check::tree::{self, Condition, Evaluate, StatementKind};
use crate::syntax::{self, Selector, SelectorKind, Test, TestKind};

/// What the objects in one position are matched against.
enum Matched<'a> {
    Truth(bool),
    /// The subject with this index, which is a condition.
    Condition(usize),
    Value(Subject<'a>),
}

impl<'a> Checker<'a> {
    pub(super) fn evaluate(&mut self, written: &'a syntax::Evaluate<'a>) -> CheckedStatement {
        let mut subjects = Vec::new();
        let matched: Option<Vec<_>> = written
            .subjects
            .as_ref()
            .map(|all| all.iter().map(|each| self.selection_subject(each, &mut subjects)).collect());
        let matched = matched.filter(|_| !self.report.is_muted());
        let mut choices = Vec::new();
        for (whens, branch) in &written.choices {
            choices.push((self.choice(matched.as_deref(), whens), self.branch(branch)));
        }
        self.choice(matched.as_deref(), &written.before_other);
        Ok(StatementKind::Evaluate(Evaluate { subjects, choices, other: self.branch(&written.other) }).into())
    }

    fn selection_subject(
        &mut self,
        written: &Selector<'a>,
        subjects: &mut Vec<tree::Subject>,
    ) -> Matched<'a> {
        let index = subjects.len();
        match &written.kind {
            SelectorKind::Condition(syntax::Condition::Operand(value, _))
                if !self.is_condition_name(value) =>
            {
                let term = self.term_or_address(value);
                subjects.push(tree::Subject::Value(term.value.clone()));
                Matched::Value(Subject::selected(term, index))
            }
            SelectorKind::Condition(condition) => {
                subjects.push(tree::Subject::Condition(self.condition(condition)));
                Matched::Condition(index)
            }
            kind => Matched::Truth(matches!(kind, SelectorKind::Truth(true))),
        }
    }

    /// Whether any of `whens` matches. Without its subjects, nothing can be said of them.
    fn choice(&mut self, subjects: Option<&[Matched<'a>]>, whens: &[Vec<Selector<'a>>]) -> Condition {
        let Some(subjects) = subjects else { return Condition::truth(false) };
        Condition::Any(whens.iter().map(|objects| self.objects(subjects, objects)).collect())
    }

    fn objects(&mut self, subjects: &[Matched<'a>], objects: &[Selector<'a>]) -> Condition {
        self.report.unmute();
        if let Some(last) = objects.last().filter(|_| objects.len() != subjects.len()) {
            let message = format!(
                "this WHEN has {} objects, but its EVALUATE has {} subjects",
                objects.len(),
                subjects.len()
            );
            self.report.error(last.span, message, "write one for each subject, joined by `ALSO`");
        }
        let pairs =
            subjects.iter().zip(objects).filter(|(_, object)| !matches!(object.kind, SelectorKind::Any));
        Condition::All(pairs.map(|(subject, object)| self.object(subject, object)).collect())
    }

    fn object(&mut self, subject: &Matched<'a>, object: &Selector<'a>) -> Condition {
        let matches = match (subject, &object.kind) {
            (Matched::Value(subject), kind) => self.value_object(subject, kind),
            (Matched::Truth(holds), SelectorKind::Truth(other)) => {
                Some(Condition::truth(*other).negated_if(!holds))
            }
            (Matched::Truth(holds), SelectorKind::Condition(other)) => {
                Some(self.condition(other).negated_if(!holds))
            }
            (Matched::Condition(index), SelectorKind::Truth(holds)) => {
                Some(Condition::Subject(*index).negated_if(!holds))
            }
            (Matched::Condition(index), SelectorKind::Condition(other)) => {
                Some(Condition::AgreesWithSubject(*index, self.condition(other).into()))
            }
            (Matched::Truth(_) | Matched::Condition(_), _) => None,
        };
        matches.unwrap_or_else(|| {
            let (is, needs) = match subject {
                Matched::Value(_) => ("a value", "a value, a range, or a condition without its subject"),
                Matched::Truth(_) | Matched::Condition(_) => {
                    ("true or false", "TRUE, FALSE or a whole condition")
                }
            };
            self.report.error(
                object.span,
                format!("this cannot match its subject, which is {is}"),
                &format!("write {needs}"),
            );
            Condition::truth(false)
        })
    }

    fn value_object(&mut self, subject: &Subject<'a>, object: &SelectorKind<'a>) -> Option<Condition> {
        let (is_negated, condition) = match object {
            SelectorKind::Condition(syntax::Condition::Not(negated)) => (true, &**negated),
            SelectorKind::Condition(condition) => (false, condition),
            SelectorKind::Partial(condition) => {
                return Some(self.abbreviated(condition, &mut Some((subject.clone(), Relation::Equal))));
            }
            SelectorKind::Test(test) => return Some(self.test(subject, test)),
            SelectorKind::Range { is_negated, first, last } => {
                let bounds =
                    [(Relation::NotLess, first), (Relation::NotGreater, last)].map(|(relation, bound)| {
                        let bound = self.term(bound);
                        self.compare(subject, relation, bound)
                    });
                return Some(Condition::All(bounds.into()).negated_if(*is_negated));
            }
            SelectorKind::Any | SelectorKind::Truth(_) => return None,
        };
        let syntax::Condition::Operand(value, _) = condition else { return None };
        if let Some(name) =
            value.name().filter(|name| matches!(self.meaning_of(&name.word.text), Some(Meaning::Class(_))))
        {
            return Some(self.test(subject, &Test { is_negated, kind: TestKind::Named, word: name.word }));
        }
        let value = self.term_or_address(value);
        Some(self.compare(subject, Relation::Equal, value).negated_if(is_negated))
    }
}
