//! MOVE, INITIALIZE and SET.

use super::Parsed;
use crate::Operator;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::parser::Parser;
use crate::syntax::{DataCategory, Expression, Filling, Identifier, StatementKind, Valued};

const CATEGORIES: [(&str, DataCategory); 5] = [
    ("ALPHABETIC", DataCategory::Alphabetic),
    ("ALPHANUMERIC", DataCategory::Alphanumeric),
    ("ALPHANUMERIC-EDITED", DataCategory::AlphanumericEdited),
    ("NUMERIC", DataCategory::Numeric),
    ("NUMERIC-EDITED", DataCategory::NumericEdited),
];
pub(super) const DIRECTIONS: [(&str, Option<Operator>); 3] =
    [("TO", None), ("UP BY", Some(Operator::Add)), ("DOWN BY", Some(Operator::Subtract))];

impl<'a> Parser<'a> {
    /// `MOVE {operand | CORRESPONDING group} TO identifier...`
    pub(super) fn move_statement(&mut self) -> Parsed<'a> {
        if self.take("CORRESPONDING|CORR") {
            self.report.require(Form::Corresponding, self.body.verb);
            let group = self.identifier()?;
            self.expect("TO")?;
            return Ok(StatementKind::MoveCorresponding(group, self.identifiers()?).into());
        }
        let sender = self.operand()?;
        self.expect("TO")?;
        Ok(StatementKind::Move(sender, self.identifiers()?).into())
    }

    /// `INITIALIZE identifier... [WITH FILLER] [{ALL | category} TO VALUE]
    /// [THEN REPLACING {category DATA BY operand}...] [THEN TO DEFAULT]`
    pub(super) fn initialize(&mut self) -> Parsed<'a> {
        let targets = self.several(|parser| parser.at_name() && !parser.at("DEFAULT"), Self::identifier)?;
        let mut filling = Filling { with_filler: self.take("[WITH] FILLER"), ..Filling::default() };
        let category = self.choose(&CATEGORIES);
        if category.is_some() || self.take("ALL") || self.at("[TO] VALUE") {
            self.expect("[TO] VALUE")?;
            filling.to_value = Some(category.map_or(Valued::All, Valued::Only));
        }
        if self.take("[THEN] REPLACING") {
            let at_category = |parser: &Self| CATEGORIES.iter().any(|(word, _)| parser.at(word));
            filling.replacing = self.several(at_category, Self::replacement)?;
        }
        let is_plain = filling.to_value.is_none() && filling.replacing.is_empty();
        filling.to_default = self.take("[THEN] [TO] DEFAULT") || is_plain;
        Ok(StatementKind::Initialize(targets, filling.into()).into())
    }

    fn replacement(&mut self) -> Fallible<(DataCategory, Expression<'a>)> {
        let category = self.expect_choice(&CATEGORIES)?;
        self.expect("[DATA] BY")?;
        Ok((category, self.operand()?))
    }

    /// `SET identifier... {TO {TRUE | FALSE | ON | OFF} | {TO | UP BY | DOWN BY} expression}`
    pub(super) fn set(&mut self) -> Parsed<'a> {
        if self.at("ENVIRONMENT") {
            return self.set_environment();
        } else if self.at_pointer_set() {
            return self.set_pointers();
        }
        let targets = self.identifiers()?;
        if let Some(holds) = self.choose(&[("TO TRUE", true), ("TO FALSE", false)]) {
            return self.set_conditions(targets, holds);
        } else if self.at("TO ON|OFF") {
            return self.set_switches(targets);
        }
        let update = self.expect_choice(&DIRECTIONS)?;
        Ok(StatementKind::SetIndexes(targets, update, self.expression()?).into())
    }

    /// `[condition-name... TO {TRUE | FALSE}]...`, where each sets as the first `targets` are set.
    fn set_conditions(&mut self, mut targets: Vec<Identifier<'a>>, holds: bool) -> Parsed<'a> {
        while self.at_declared() {
            targets.extend(self.identifiers()?);
            self.expect(if holds { "TO TRUE" } else { "TO FALSE" })?;
        }
        Ok(StatementKind::SetConditions(targets, holds).into())
    }

    /// `{mnemonic-name... TO {ON | OFF}}...`, of which the first names have been read.
    fn set_switches(&mut self, mut targets: Vec<Identifier<'a>>) -> Parsed<'a> {
        let mut switches = Vec::new();
        loop {
            let is_on = self.expect_choice(&[("TO ON", true), ("TO OFF", false)])?;
            for target in targets {
                if !target.is_plain() {
                    return Err(self.report.error(
                        target.span,
                        "a switch has no subscripts or parts",
                        "name it alone",
                    ));
                }
                switches.push((target.name, is_on));
            }
            if !self.at_name() {
                return Ok(StatementKind::SetSwitches(switches).into());
            }
            targets = self.identifiers()?;
        }
    }
}
