//! IF, EVALUATE and SEARCH.

use super::Parsed;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::parser::Parser;
use crate::syntax::{Condition, Evaluate, Search, Selector, SelectorKind, StatementKind, When};

impl<'a> Parser<'a> {
    /// `IF condition [THEN] statement... [{ELSE | OTHERWISE} statement...] [END-IF]`
    pub(super) fn if_statement(&mut self) -> Parsed<'a> {
        let condition = self.opening(Self::condition);
        self.take("[THEN]");
        let (then, otherwise) = self.branches();
        self.take("[END-IF]");
        Ok(StatementKind::If(condition, then, otherwise).into())
    }

    /// `EVALUATE subject [ALSO subject]... {{WHEN object [ALSO object]...}... statement...}...
    /// [WHEN OTHER statement...] [END-EVALUATE]`
    pub(super) fn evaluate(&mut self) -> Parsed<'a> {
        let subjects = self.opening(|parser| parser.selectors(Self::subject));
        if !self.at("WHEN") {
            return Err(self.expected_among("`WHEN`", ["WHEN", "ALSO"]));
        }
        let (mut choices, mut objects) = (Vec::new(), Vec::new());
        while !self.at("WHEN OTHER") && self.take("WHEN") {
            self.forget_unknown_words();
            objects.extend(self.opening(|parser| parser.selectors(Self::object)));
            if !self.at("WHEN") {
                choices.push((std::mem::take(&mut objects), self.branch()));
            }
        }
        let other = if self.take("WHEN OTHER") { self.branch() } else { Vec::new() };
        self.take("[END-EVALUATE]");
        Ok(StatementKind::Evaluate(Evaluate { subjects, choices, before_other: objects, other }).into())
    }

    fn selectors(
        &mut self,
        parse: fn(&mut Self) -> Fallible<SelectorKind<'a>>,
    ) -> Fallible<Vec<Selector<'a>>> {
        self.separated("ALSO", |parser| {
            let start = parser.peek().span;
            Ok(Selector { kind: parse(parser)?, span: parser.since(start) })
        })
    }

    /// `TRUE | FALSE | condition | expression`
    fn subject(&mut self) -> Fallible<SelectorKind<'a>> {
        match self.choose(&[("TRUE", true), ("FALSE", false)]) {
            Some(holds) => Ok(SelectorKind::Truth(holds)),
            None => self.condition().map(SelectorKind::Condition),
        }
    }

    /// `ANY | subject | [NOT] expression THRU expression`, or a condition without its subject.
    fn object(&mut self) -> Fallible<SelectorKind<'a>> {
        if self.take("ANY") {
            return Ok(SelectorKind::Any);
        } else if self.at_relation(0) {
            return self.condition().map(SelectorKind::Partial);
        } else if self.at_test(0) {
            return self.test().map(SelectorKind::Test);
        }
        let object = self.subject()?;
        if !self.at("THRU|THROUGH") {
            return Ok(object);
        }
        let (is_negated, first) = match object {
            SelectorKind::Condition(Condition::Not(negated)) => (true, Some(*negated)),
            SelectorKind::Condition(condition) => (false, Some(condition)),
            _ => (false, None),
        };
        let word = self.advance();
        let Some(Condition::Operand(first, _)) = first else {
            return Err(self.report.error(
                word.span,
                format!("{word} must follow a value"),
                "write `value THRU value`",
            ));
        };
        Ok(SelectorKind::Range { is_negated, first, last: self.expression()?.into() })
    }

    /// `SEARCH [ALL] table [VARYING identifier] [AT END statement...] {WHEN condition statement...}...
    /// [END-SEARCH]`
    pub(super) fn search(&mut self) -> Parsed<'a> {
        self.report.require(Form::Search, self.body.verb);
        let is_binary = self.take("ALL");
        let (table, varying) = (self.name("a table")?, self.after("VARYING", Self::identifier)?);
        let at_end = if self.take("[AT] END") { self.branch() } else { Vec::new() };
        self.expect("WHEN")?;
        let mut whens = vec![self.search_branch()];
        while !is_binary && self.take("WHEN") {
            whens.push(self.search_branch());
        }
        self.take("[END-SEARCH]");
        Ok(StatementKind::Search(Box::new(Search { is_binary, table, varying, at_end, whens })).into())
    }

    fn search_branch(&mut self) -> When<'a> {
        let start = self.peek().span;
        When { condition: self.opening(Self::condition), span: self.since(start), branch: self.branch() }
    }
}
