//! SET.

use super::build::whole_number;
use crate::parser::Parser;
use crate::parser::environment::Mnemonic;
use crate::parser::literal::Constant;
use crate::parser::names::Meaning;
use crate::report::Parsed;
use crate::{Action, Expression, Literal, Operator};

const DIRECTIONS: [(&str, Option<Operator>); 3] =
    [("TO", None), ("UP BY", Some(Operator::Add)), ("DOWN BY", Some(Operator::Subtract))];

impl Parser<'_> {
    pub(super) fn set_statement(&mut self) -> Parsed<()> {
        match self.meaning_ahead() {
            Some(Meaning::Condition(..)) => self.set_conditions(),
            Some(Meaning::Mnemonic(_)) => self.several(Self::at_name, Self::set_switches).map(drop),
            _ if self.at("ENVIRONMENT") => Err(self.unsupported(self.peek().span, "SET ENVIRONMENT")),
            _ => self.set_indexes(),
        }
    }

    /// `SET identifier... {TO | UP BY | DOWN BY} {identifier | integer}`
    fn set_indexes(&mut self) -> Parsed<()> {
        let receivers = self.several(Self::at_name, Self::integer_identifier)?;
        let update = self.expect_choice(&DIRECTIONS)?;
        if self.at("TRUE|FALSE") {
            let message = format!("{} is not a condition-name", self.quoted(receivers[0].item));
            return Err(self.error(receivers[0].span, message, "name a level 88 entry"));
        }
        let mut amount = self.expression()?;
        if receivers.len() > 1 && whole_number(&amount).is_none() {
            amount = Expression::Item(self.counter(amount));
        }
        for receiver in &receivers {
            match update {
                None => self.set(receiver, amount.clone()),
                Some(_) => self.calculate(receiver, update, amount.clone()),
            }
        }
        Ok(())
    }

    /// `SET condition-name... TO {TRUE | FALSE}`
    fn set_conditions(&mut self) -> Parsed<()> {
        let variables = self.several(Self::at_name, Self::condition_variable)?;
        let holds = self.expect_choice(&[("TO TRUE", true), ("TO FALSE", false)])?;
        for (variable, place) in variables {
            let condition = &self.program[variable.item].conditions[place];
            let literal = if holds {
                condition.values.first().map(|range| range.first.clone())
            } else {
                condition.when_false.clone()
            };
            if let Some(literal) = literal {
                let receiver = match literal {
                    Literal::Text(_) | Literal::Repeated(_) => self.as_text(&variable),
                    _ => variable,
                };
                let receiver = self.receiving(&receiver);
                self.move_constant(Constant::Literal(literal), &receiver);
            } else if !holds {
                let message = format!("`{}` has no value for FALSE", condition.name);
                self.error(variable.span, message, "add WHEN SET TO FALSE to its entry");
            }
        }
        Ok(())
    }

    /// `mnemonic-name... TO {ON | OFF}`
    fn set_switches(&mut self) -> Parsed<()> {
        let switches = self.several(Self::at_name, |parser| {
            let name = parser.name("a switch")?;
            parser.resolve(&name, "a switch", |meaning| match meaning {
                Meaning::Mnemonic(Mnemonic::Switch(switch)) => Some(*switch),
                _ => None,
            })
        })?;
        let is_on = self.expect_choice(&[("TO ON", true), ("TO OFF", false)])?;
        switches.into_iter().for_each(|switch| self.emit(Action::SetSwitch(switch, is_on)));
        Ok(())
    }
}
