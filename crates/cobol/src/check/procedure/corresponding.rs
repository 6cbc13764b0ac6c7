//! The CORRESPONDING phrase of MOVE, ADD and SUBTRACT.

use rustc_hash::FxHashMap;

use super::CheckedStatement;
use crate::check::tree::{Identifier, Pairs, StatementKind, UpdateCorresponding};
use crate::check::{Category, Checker};
use crate::report::Fallible;
use crate::{ItemId, Kind, syntax};

impl<'a> Checker<'a> {
    pub(super) fn move_corresponding(
        &mut self,
        from: &syntax::Identifier<'a>,
        to: &[syntax::Identifier<'a>],
    ) -> CheckedStatement {
        let (from, mut receivers) = (self.corresponding_group(from)?, Vec::new());
        for group in to {
            let to = self.corresponding_group(group)?;
            let pairs = self.corresponding_items(&from, &to);
            for &(sender, receiver) in &pairs {
                self.check_move(
                    &self.item_term(Identifier::plain(sender, from.span)),
                    &Identifier::plain(receiver, to.span),
                );
            }
            receivers.push((to, pairs));
        }
        Ok(StatementKind::MoveCorresponding(from, receivers).into())
    }

    pub(super) fn update_corresponding(
        &mut self,
        written: &'a syntax::UpdateCorresponding<'a>,
    ) -> CheckedStatement {
        let groups = self.corresponding_group(&written.from).and_then(|from| {
            let to = self.corresponding_group(&written.to)?;
            Ok((self.corresponding_items(&from, &to), from, to))
        });
        let size_error = self.size_error(&written.size_error);
        let (mut pairs, from, to) = groups?;
        let is_number = |item: ItemId| self.program[item].kind.is_numeric();
        pairs.retain(|&(sender, receiver)| is_number(sender) && is_number(receiver));
        let (operator, rounding) = (written.operator, written.rounding);
        Ok(StatementKind::UpdateCorresponding(Box::new(UpdateCorresponding {
            from,
            to,
            pairs,
            operator,
            rounding,
            size_error,
        }))
        .into())
    }

    fn corresponding_group(&mut self, written: &syntax::Identifier<'a>) -> Fallible<Identifier> {
        let group = self.identifier(written);
        if self.category(&group) != Category::Group {
            let message =
                format!("{} is not a group, so nothing in it can correspond", self.quoted(group.item));
            return Err(self.report.error(group.span, message, "remove CORRESPONDING"));
        }
        Ok(group)
    }

    fn corresponding_items(&mut self, from: &Identifier, to: &Identifier) -> Pairs {
        let mut pairs = Vec::new();
        if !self.report.is_abandoned() {
            self.pair_items(from.item, to.item, &mut pairs);
        }
        if pairs.is_empty() {
            self.report.warn(
                to.span,
                "no items correspond, so this does nothing",
                "the two groups must have names in common",
            );
        }
        self.spend(pairs.len());
        pairs
    }

    fn pair_items(&self, from: ItemId, to: ItemId, pairs: &mut Pairs) {
        let receivers: FxHashMap<&str, ItemId> = self.eligible(to).collect();
        for (name, sender) in self.eligible(from) {
            let Some(&receiver) = receivers.get(name) else { continue };
            if self.program[sender].kind == Kind::Group && self.program[receiver].kind == Kind::Group {
                self.pair_items(sender, receiver, pairs);
            } else {
                pairs.push((sender, receiver));
            }
        }
    }

    fn eligible(&self, group: ItemId) -> impl Iterator<Item = (&str, ItemId)> {
        self.program[group].children.iter().filter_map(|&child| {
            let (item, notes) = (&self.program[child], &self.items[child.0]);
            let is_eligible =
                item.redefines.is_none() && item.occurs.is_none() && !notes.is_index && !notes.faulty;
            Some((item.name.as_deref().filter(|_| is_eligible)?, child))
        })
    }
}
