//! INITIALIZE: which items get which value.

use s360_source::Span;

use super::CheckedStatement;
use super::term::{Term, TermName};
use crate::check::tree::{Fill, Identifier, StatementKind};
use crate::check::{Category, Checker, Constant};
use crate::syntax::{self, DataCategory, Filling, Valued};
use crate::{ItemId, Literal};

/// The word of the REPLACING phrase that covers a category, if any does.
fn word_for(category: Category) -> Option<DataCategory> {
    match category {
        Category::Alphabetic => Some(DataCategory::Alphabetic),
        Category::Alphanumeric => Some(DataCategory::Alphanumeric),
        Category::EditedText => Some(DataCategory::AlphanumericEdited),
        Category::Zoned | Category::Internal | Category::Floating => Some(DataCategory::Numeric),
        Category::Report => Some(DataCategory::NumericEdited),
        _ => None,
    }
}

/// What one INITIALIZE gives.
struct Plan<'a> {
    with_filler: bool,
    to_default: bool,
    to_value: Option<Valued>,
    /// An item takes the first of its category.
    values: Vec<(DataCategory, Term<'a>)>,
}

impl<'a> Checker<'a> {
    pub(super) fn initialize(
        &mut self,
        targets: &[syntax::Identifier<'a>],
        filling: &Filling<'a>,
    ) -> CheckedStatement {
        let targets = self.identifiers(targets);
        let mut values: Vec<_> =
            filling.replacing.iter().map(|(category, value)| (*category, self.term(value))).collect();
        if filling.to_default {
            use DataCategory::*;
            let spaces = Term::constant(Constant::spaces(), self.body.verb, TermName::Fixed("`SPACES`"));
            let zero = Term::constant(Constant::Zero, self.body.verb, TermName::Fixed("`ZERO`"));
            values.extend(
                [Alphabetic, Alphanumeric, AlphanumericEdited].map(|category| (category, spaces.clone())),
            );
            values.extend([Numeric, NumericEdited].map(|category| (category, zero.clone())));
        }
        let plan = Plan {
            with_filler: filling.with_filler,
            to_default: filling.to_default,
            to_value: filling.to_value,
            values,
        };
        let mut filled = Vec::new();
        for target in targets {
            let mut fills = Vec::new();
            self.fill(&target, &plan, &mut fills);
            filled.push((target, fills));
        }
        Ok(StatementKind::Initialize(plan.values.into_iter().map(|(_, term)| term.value).collect(), filled)
            .into())
    }

    fn fill(&mut self, target: &Identifier, plan: &Plan<'a>, fills: &mut Vec<Fill>) {
        let category = self.category(target);
        let takes_value = plan.to_value.is_some_and(|valued| match valued {
            Valued::All => true,
            Valued::Only(word) => Some(word) == word_for(category),
        });
        if takes_value
            && target.part.is_none()
            && let Some(bytes) = self.value_of(target.item)
        {
            self.spend(1);
            if self.report.spend_literal(bytes.characters().len(), target.span).is_ok() {
                fills.push(Fill::Bytes(target.item, bytes));
            }
        } else if category == Category::Address && plan.to_default {
            self.spend(1);
            fills.push(Fill::Bytes(target.item, Literal::Repeated(vec![0])));
        } else if category == Category::Group {
            for child in self.program[target.item].children.clone() {
                self.fill_child(child, target.span, plan, fills);
            }
        } else if let Some(index) = plan.values.iter().position(|&(word, _)| Some(word) == word_for(category))
        {
            self.check_move(&plan.values[index].1, target);
            self.spend(1);
            fills.push(Fill::Item(target.item, index));
        }
    }

    fn fill_child(&mut self, child: ItemId, span: Span, plan: &Plan<'a>, fills: &mut Vec<Fill>) {
        let (item, notes) = (&self.program[child], &self.items[child.0]);
        let is_filler = item.name.is_none() && item.children.is_empty();
        if is_filler && !plan.with_filler
            || item.redefines.is_some()
            || notes.is_index
            || notes.faulty
            || self.report.is_abandoned()
        {
            return;
        }
        let target = Identifier::plain(child, span);
        if item.occurs.is_none() {
            return self.fill(&target, plan, fills);
        }
        let mut each = Vec::new();
        self.fill(&target, plan, &mut each);
        self.spend(1);
        fills.push(Fill::Table(child, each));
    }
}
