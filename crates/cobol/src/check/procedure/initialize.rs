//! INITIALIZE: which items get which value.

use s360_source::Span;

use super::CheckedStatement;
use super::term::{Term, TermName};
use crate::ItemId;
use crate::check::tree::{Fill, Identifier, StatementKind};
use crate::check::{Category, Checker, Constant};
use crate::syntax::{self, DataCategory};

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

type Replacements<'a> = [(DataCategory, Term<'a>)];

impl<'a> Checker<'a> {
    pub(super) fn initialize(
        &mut self,
        targets: &[syntax::Identifier<'a>],
        replacing: &[(DataCategory, syntax::Expression<'a>)],
    ) -> CheckedStatement {
        let targets = self.identifiers(targets);
        let mut values: Vec<_> =
            replacing.iter().map(|(category, value)| (*category, self.term(value))).collect();
        if values.is_empty() {
            use DataCategory::*;
            let spaces = Term::constant(Constant::spaces(), self.body.verb, TermName::Fixed("`SPACES`"));
            let zero = Term::constant(Constant::Zero, self.body.verb, TermName::Fixed("`ZERO`"));
            values.extend(
                [Alphabetic, Alphanumeric, AlphanumericEdited].map(|category| (category, spaces.clone())),
            );
            values.extend([Numeric, NumericEdited].map(|category| (category, zero.clone())));
        }
        let mut filled = Vec::new();
        for target in targets {
            let mut fills = Vec::new();
            self.fill(&target, &values, &mut fills);
            filled.push((target, fills));
        }
        Ok(StatementKind::Initialize(values.into_iter().map(|(_, term)| term.value).collect(), filled).into())
    }

    fn fill(&mut self, target: &Identifier, values: &Replacements<'a>, fills: &mut Vec<Fill>) {
        let category = self.category(target);
        if category == Category::Group {
            for child in self.program[target.item].children.clone() {
                self.fill_child(child, target.span, values, fills);
            }
        } else if let Some(index) = values.iter().position(|&(word, _)| Some(word) == word_for(category)) {
            self.check_move(&values[index].1, target);
            self.spend(1);
            fills.push(Fill::Item(target.item, index));
        }
    }

    fn fill_child(&mut self, child: ItemId, span: Span, values: &Replacements<'a>, fills: &mut Vec<Fill>) {
        let (item, notes) = (&self.program[child], &self.items[child.0]);
        let is_filler = item.name.is_none() && item.children.is_empty();
        if is_filler
            || item.redefines.is_some()
            || notes.is_index
            || notes.faulty
            || self.report.is_abandoned()
        {
            return;
        }
        let target = Identifier::plain(child, span);
        let Some(count) = item.occurs.as_ref().map(|occurs| occurs.maximum) else {
            return self.fill(&target, values, fills);
        };
        let mut each = Vec::new();
        self.fill(&target, values, &mut each);
        self.spend(1);
        fills.push(Fill::Table(count, each));
    }
}
