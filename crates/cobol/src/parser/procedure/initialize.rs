//! INITIALIZE.

use s360_codes::BLANK;

use super::build::{number, test, value};
use super::term::{Category, Term};
use crate::parser::Parser;
use crate::parser::literal::Constant;
use crate::report::Parsed;
use crate::{Action, ItemId, Literal, Reference, Relation};

/// The categories that each word of the REPLACING phrase covers.
const CATEGORIES: [(&str, &[Category]); 5] = [
    ("ALPHABETIC", &[Category::Alphabetic]),
    ("ALPHANUMERIC", &[Category::Alphanumeric]),
    ("ALPHANUMERIC-EDITED", &[Category::EditedText]),
    ("NUMERIC", &[Category::Zoned, Category::Internal, Category::Floating]),
    ("NUMERIC-EDITED", &[Category::Report]),
];

type Replacement = (&'static [Category], Term);

impl Parser<'_> {
    /// `INITIALIZE identifier... [REPLACING {category DATA BY {identifier | literal}}...]`
    pub(super) fn initialize(&mut self) -> Parsed<()> {
        let targets = self.identifiers()?;
        if self.at("[WITH] FILLER") || self.at("[ALL] [TO] VALUE") {
            return Err(self.unsupported(self.peek().span, "INITIALIZE with FILLER or VALUE"));
        }
        let replacements = if self.take("[THEN] REPLACING") {
            self.several(|parser| CATEGORIES.iter().any(|(word, _)| parser.at(word)), Self::replacement)?
        } else {
            let spaces = Constant::Literal(Literal::Repeated(vec![BLANK]));
            let usual = |(word, categories): (&str, _)| {
                (
                    categories,
                    self.constant_term(if word.starts_with("NUMERIC") {
                        Constant::Zero
                    } else {
                        spaces.clone()
                    }),
                )
            };
            CATEGORIES.into_iter().map(usual).collect()
        };
        for target in targets {
            let target = if self.steers(&target, &target) { self.frozen(target) } else { target };
            self.initialize_item(&target, &replacements);
        }
        Ok(())
    }

    fn replacement(&mut self) -> Parsed<Replacement> {
        let categories = self.expect_choice(&CATEGORIES)?;
        self.expect("[DATA] BY")?;
        Ok((categories, self.term()?))
    }

    fn initialize_item(&mut self, target: &Reference, replacements: &[Replacement]) {
        let category = self.category_at(target);
        if category != Category::Group {
            if let Some((_, term)) =
                replacements.iter().find(|(categories, _)| categories.contains(&category))
            {
                self.move_term(term, target);
            }
            return;
        }
        for child in self.program[target.item].children.clone() {
            let (item, notes) = (&self.program[child], &self.items[child.0]);
            let is_filler = item.name.is_none() && item.children.is_empty();
            if !is_filler
                && item.redefines.is_none()
                && !notes.is_index
                && !notes.faulty
                && !self.report.is_abandoned()
            {
                self.initialize_child(child, target, replacements);
            }
        }
    }

    fn initialize_child(&mut self, item: ItemId, group: &Reference, replacements: &[Replacement]) {
        let mut child = Reference { item, ..group.clone() };
        let Some(count) = self.program[item].occurs.as_ref().map(|occurs| occurs.maximum) else {
            return self.initialize_item(&child, replacements);
        };
        let subscript = self.counter(number(1));
        child.subscripts.push(value(&subscript));
        let steps = self.block(|parser| {
            parser.initialize_item(&child, replacements);
            parser.add(number(1), &subscript);
        });
        self.emit(Action::Until(test(&subscript, Relation::Greater, number(count)), steps));
    }
}
