//! EVALUATE.

use super::build::{all, any, not, truth};
use super::term::Term;
use crate::parser::Parser;
use crate::report::Parsed;
use crate::text::TokenKind;
use crate::{Action, Condition, Relation};

const TRUTHS: [(&str, bool); 2] = [("TRUE", true), ("FALSE", false)];

/// What the WHEN phrases are matched against.
enum Subject {
    Truth(bool),
    Condition(Condition),
    Value(Term),
}

impl Parser<'_> {
    /// `EVALUATE subject [ALSO subject]... {{WHEN objects}... statement...}... [WHEN OTHER statement...]
    /// [END-EVALUATE]`
    pub(super) fn evaluate(&mut self) -> Parsed<()> {
        let subjects = self.opening(Self::subjects).filter(|_| !self.confused);
        if !self.at("WHEN") {
            return Err(self.expected_among("`WHEN`", ["WHEN", "ALSO"]));
        }
        let (end, mut choices) = (self.label(), Vec::new());
        while !self.at("WHEN OTHER") && self.take("WHEN") {
            self.confused = false;
            match &subjects {
                Some(subjects) => choices.extend(self.opening(|parser| parser.objects(subjects))),
                None => self.resume(),
            }
            if !self.at("WHEN") {
                let steps = self.branch();
                self.alternative(any(std::mem::take(&mut choices)), steps, end);
            }
        }
        if self.take("WHEN OTHER") {
            let steps = self.branch();
            self.append(steps);
        }
        self.emit(Action::Label(end));
        self.take("[END-EVALUATE]");
        Ok(())
    }

    fn subjects(&mut self) -> Parsed<Vec<Subject>> {
        let mut subjects = vec![self.subject()?];
        while self.take("ALSO") {
            subjects.push(self.subject()?);
        }
        Ok(subjects)
    }

    fn subject(&mut self) -> Parsed<Subject> {
        if let Some(holds) = self.choose(&TRUTHS) {
            return Ok(Subject::Truth(holds));
        }
        if self.at_whole_condition() {
            self.condition().map(Subject::Condition)
        } else {
            self.formula().map(Subject::Value)
        }
    }

    /// Whether the subject that starts here is a condition, rather than a value.
    fn at_whole_condition(&mut self) -> bool {
        let start = self.at;
        let mut found = false;
        while !found
            && !self.at("ALSO|WHEN|.")
            && !matches!(self.peek().kind, TokenKind::Verb | TokenKind::End)
        {
            let is_sign_test = self.at > start && self.at("ZERO|ZEROS|ZEROES") && !self.previous().is_fixed();
            found = self.at_test(0) || self.at("NOT|AND|OR") || self.at_condition_name() || is_sign_test;
            self.advance();
        }
        self.at = start;
        found
    }

    /// `object [ALSO object]...`
    fn objects(&mut self, subjects: &[Subject]) -> Parsed<Condition> {
        let mut matches = Vec::new();
        for (place, subject) in subjects.iter().enumerate() {
            if place > 0 {
                self.expect("ALSO")?;
            }
            if !self.take("ANY") {
                matches.push(self.object(subject)?);
            }
        }
        Ok(all(matches))
    }

    fn object(&mut self, subject: &Subject) -> Parsed<Condition> {
        let subject = match subject {
            Subject::Value(subject) => return self.value_object(subject),
            Subject::Truth(holds) => {
                let object = self.choose(&TRUTHS).map(truth).map_or_else(|| self.condition(), Ok)?;
                return Ok(if *holds { object } else { not(object) });
            }
            Subject::Condition(subject) => subject.clone(),
        };
        self.spend(8);
        Ok(match self.choose(&TRUTHS) {
            Some(true) => subject,
            Some(false) => not(subject),
            None => {
                let object = self.condition()?;
                let both = all(vec![subject.clone(), object.clone()]);
                any(vec![both, all(vec![not(subject), not(object)])])
            }
        })
    }

    /// `[NOT] value [THRU value]`, or a condition without its subject.
    fn value_object(&mut self, subject: &Term) -> Parsed<Condition> {
        if self.at_test(0) {
            return self.partial_condition(subject);
        }
        let is_negated = self.take("NOT");
        let first = self.formula()?;
        let matches = match self.after("THRU|THROUGH", Self::formula)? {
            Some(last) => all(vec![
                self.compare(subject, Relation::NotLess, &first),
                self.compare(subject, Relation::NotGreater, &last),
            ]),
            None => self.compare(subject, Relation::Equal, &first),
        };
        Ok(if is_negated { not(matches) } else { matches })
    }
}
