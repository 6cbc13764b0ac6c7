//! SET.

use super::CheckedStatement;
use crate::check::Checker;
use crate::check::names::Meaning;
use crate::check::tree::StatementKind;
use crate::syntax::{self, ExpressionKind, Name};
use crate::text::Mnemonic;
use crate::{Kind, Operator};

impl<'a> Checker<'a> {
    pub(super) fn set_indexes(
        &mut self,
        targets: &[syntax::Identifier<'a>],
        update: Option<Operator>,
        amount: &syntax::Expression<'a>,
    ) -> CheckedStatement {
        if targets.first().is_some_and(|target| self.names_pointer(target)) {
            return self.set_pointers(targets, update, amount);
        }
        if update.is_none() && self.sets_other_than_integers(targets, amount) {
            self.report.warn(
                self.body.verb,
                "SET is for indexes and integers, so this is taken as a MOVE",
                "write MOVE",
            );
            return self.move_statement(amount, targets);
        }
        let receivers = targets.iter().map(|target| self.integer_identifier(target)).collect();
        Ok(StatementKind::SetIndexes(receivers, update, self.number_of(amount)).into())
    }

    /// Whether a receiver is characters or has decimal places, or the sender is characters.
    fn sets_other_than_integers(
        &self,
        targets: &[syntax::Identifier<'a>],
        amount: &syntax::Expression<'a>,
    ) -> bool {
        let item = |written: &syntax::Identifier<'a>| self.item_named(written).map(|id| &self.program[id]);
        let is_text = |written: &syntax::Identifier<'a>| {
            item(written).is_some_and(|item| written.part.is_some() || item.kind == Kind::Alphanumeric)
        };
        let has_places =
            |written| item(written).is_some_and(|item| item.kind.is_numeric() && !item.is_integer());
        let is_operand = matches!(amount.kind, ExpressionKind::Identifier(_) | ExpressionKind::Literal(_));
        is_operand
            && (targets.iter().any(|target| is_text(target) || has_places(target))
                || amount.identifier().is_some_and(is_text))
    }

    pub(super) fn set_conditions(
        &mut self,
        targets: &[syntax::Identifier<'a>],
        holds: bool,
    ) -> CheckedStatement {
        let mut settings = Vec::new();
        for target in targets {
            if let Some(item) = self.item_named(target) {
                let message = format!("{} is not a condition-name", self.quoted(item));
                return Err(self.report.error(target.span, message, "name a level 88 entry"));
            }
            let (variable, index) = self.condition_variable(target)?;
            let condition = &self.program[variable.item].conditions[index];
            let value = if holds {
                condition.values.first().map(|range| &range.first)
            } else {
                condition.when_false.as_ref()
            };
            if let Some(value) = value {
                self.report.spend_literal(value.characters().len(), target.span)?;
                settings.push((variable, value.clone()));
            } else if !holds {
                let message = format!("`{}` has no value for FALSE", condition.name);
                self.report.error(variable.span, message, "add WHEN SET TO FALSE to its entry");
            }
        }
        Ok(StatementKind::SetConditions(settings).into())
    }

    pub(super) fn set_switches(&mut self, written: &[(Name<'a>, bool)]) -> CheckedStatement {
        let mut switches = Vec::new();
        for (name, is_on) in written {
            switches.push(self.resolve(name, "a switch", |meaning| match meaning {
                Meaning::Mnemonic(Mnemonic::Switch(switch)) => Some((*switch, *is_on)),
                _ => None,
            })?);
        }
        Ok(StatementKind::SetSwitches(switches).into())
    }
}
