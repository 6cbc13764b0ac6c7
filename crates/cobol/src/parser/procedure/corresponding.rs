//! The CORRESPONDING phrase of MOVE, ADD and SUBTRACT.

use rustc_hash::FxHashMap;

use super::build::{number, test, value};
use crate::parser::Parser;
use crate::report::Parsed;
use crate::{Action, Arithmetic, ItemId, Kind, Operator, Outcome, Receiver, Reference, Relation};

impl Parser<'_> {
    /// `MOVE CORRESPONDING group TO group...`
    pub(super) fn move_corresponding(&mut self) -> Parsed<()> {
        let from = self.corresponding_group()?;
        self.expect("TO")?;
        for to in self.several(Self::at_name, Self::corresponding_group)? {
            for (sender, receiver) in self.corresponding_items(&from, &to) {
                self.move_item(&sender, &receiver);
            }
        }
        Ok(())
    }

    /// `group connective group [ROUNDED] [ON SIZE ERROR ...]`
    pub(super) fn update_corresponding(&mut self, connective: &str, operator: Operator) -> Parsed<()> {
        let from = self.corresponding_group()?;
        self.expect(connective)?;
        let to = self.corresponding_group()?;
        let rounded = self.take("ROUNDED");
        let mut pairs = self.corresponding_items(&from, &to);
        pairs.retain(|(sender, receiver)| {
            self.category_at(sender).is_numeric() && self.category_at(receiver).is_numeric()
        });
        let outcome = self.size_error();
        let failed = outcome.exception.is_some().then(|| self.counter(number(0)));
        for (sender, item) in pairs {
            let exception = failed.as_ref().map(|failed| self.block(|parser| parser.set(failed, number(1))));
            self.emit(Action::Arithmetic(Box::new(Arithmetic {
                value: value(&sender),
                update: Some(operator),
                receivers: vec![Receiver { item, rounded }],
                outcome: Outcome { exception, normal: Vec::new() },
            })));
        }
        failed
            .into_iter()
            .zip([outcome])
            .for_each(|(failed, outcome)| self.conclude(test(&failed, Relation::Equal, number(1)), outcome));
        Ok(())
    }

    fn corresponding_group(&mut self) -> Parsed<Reference> {
        self.later_form(self.body.verb, "CORRESPONDING");
        let group = self.identifier()?;
        if self.program[group.item].kind != Kind::Group || group.part.is_some() {
            let message =
                format!("{} is not a group, so nothing in it can correspond", self.quoted(group.item));
            return Err(self.error(group.span, message, "remove CORRESPONDING"));
        }
        Ok(self.frozen(group))
    }

    fn corresponding_items(&mut self, from: &Reference, to: &Reference) -> Vec<(Reference, Reference)> {
        let mut pairs = Vec::new();
        self.pair_items(from.item, to.item, &mut pairs);
        if pairs.is_empty() {
            self.warn(
                to.span,
                "no items correspond, so this does nothing",
                "the two groups must have names in common",
            );
        }
        let within = |group: &Reference, item| Reference { item, ..group.clone() };
        pairs.into_iter().map(|(sender, receiver)| (within(from, sender), within(to, receiver))).collect()
    }

    fn pair_items(&self, from: ItemId, to: ItemId, pairs: &mut Vec<(ItemId, ItemId)>) {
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
