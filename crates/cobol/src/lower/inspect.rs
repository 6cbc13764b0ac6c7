//! INSPECT.

use super::Lowerer;
use super::expression::{minus, number, test, value, zoned};
use crate::check::tree;
use crate::syntax::Occurrences;
use crate::{
    Action, Effect, Encoding, Fixed, Inspect, InspectPhrase, Kind, Operand, Pattern, Reference, Relation,
    SignPlace,
};

/// A signed item's digits, apart from its sign.
struct Unsigned {
    /// The item, as an integer.
    signed: Reference,
    digits: Reference,
}

impl Lowerer<'_> {
    pub(super) fn inspect(&mut self, statement: &tree::Inspect) {
        let item = self.frozen_text(&statement.subject);
        let unsigned = self.without_sign(&item);
        let subject = unsigned.as_ref().map_or(item, |unsigned| unsigned.digits.clone());
        let counts = self.tallying(&subject, statement);
        let replace = |(phrase, replacement): &(tree::InspectPhrase, tree::Expression)| {
            self.inspect_phrase(phrase, |lowerer| Effect::Replace(lowerer.inspected_operand(replacement)))
        };
        let phrases: Vec<_> = statement.replacing.iter().map(replace).collect();
        for (count, total) in &counts {
            self.add(value(count), total);
        }
        if !phrases.is_empty() {
            self.emit(Action::Inspect(Box::new(Inspect { subject, phrases })));
            if let Some(unsigned) = &unsigned {
                self.restore_sign(unsigned);
            }
        }
    }

    /// Gives each count with the item that it is added to.
    fn tallying(&mut self, subject: &Reference, statement: &tree::Inspect) -> Vec<(Reference, Reference)> {
        let (mut phrases, mut counts) = (Vec::new(), Vec::new());
        for (total, written) in &statement.tallying {
            let (total, count) = (self.reference(total), self.counter(number(0)));
            phrases.extend(
                written.iter().map(|phrase| self.inspect_phrase(phrase, |_| Effect::Count(count.clone()))),
            );
            counts.push((count, total));
        }
        if !phrases.is_empty() {
            self.emit(Action::Inspect(Box::new(Inspect { subject: subject.clone(), phrases })));
        }
        counts
    }

    fn inspect_phrase(
        &mut self,
        written: &tree::InspectPhrase,
        effect: impl FnOnce(&mut Self) -> Effect,
    ) -> InspectPhrase {
        let pattern = written.pattern.as_ref().map_or(Pattern::Characters, |(occurrences, operand)| {
            let operand = self.inspected_operand(operand);
            match occurrences {
                Occurrences::All => Pattern::All(operand),
                Occurrences::Leading => Pattern::Leading(operand),
                Occurrences::Trailing => Pattern::Trailing(operand),
                Occurrences::First => Pattern::First(operand),
                Occurrences::OneOf => Pattern::OneOf(operand),
            }
        });
        let mut phrase = InspectPhrase { pattern, effect: effect(self), before: None, after: None };
        for (is_before, bound) in &written.bounds {
            *if *is_before { &mut phrase.before } else { &mut phrase.after } =
                Some(self.inspected_operand(bound));
        }
        phrase
    }

    fn inspected_operand(&mut self, operand: &tree::Expression) -> Operand {
        match self.characters(operand) {
            Operand::Item(item) => {
                Operand::Item(self.without_sign(&item).map_or(item, |unsigned| unsigned.digits))
            }
            literal @ Operand::Literal(_) => literal,
        }
    }

    fn without_sign(&mut self, item: &Reference) -> Option<Unsigned> {
        let Kind::Fixed(fixed @ Fixed { signed: true, encoding: Encoding::Zoned(place), .. }) =
            self.program[item.item].kind
        else {
            return None;
        };
        if item.part.is_some() {
            return None;
        }
        let (signed, kind) = (
            self.view(item, 0, Kind::Fixed(Fixed { scale: 0, ..fixed }), fixed.length()),
            Kind::Fixed(zoned(fixed.digits, 0)),
        );
        if place.is_separate() {
            let digits =
                self.view(item, u32::from(place == SignPlace::LeadingSeparate), kind, fixed.digits.into());
            return Some(Unsigned { signed: digits.clone(), digits });
        }
        let digits = self.temporary(kind, fixed.digits.into());
        self.copy(&signed, &digits);
        Some(Unsigned { signed, digits })
    }

    fn restore_sign(&mut self, Unsigned { signed, digits }: &Unsigned) {
        if signed.item != digits.item {
            let is_negative = test(signed, Relation::Less, number(0));
            self.either(
                is_negative,
                |lowerer| lowerer.set(signed, minus(number(0), value(digits))),
                |lowerer| lowerer.copy(digits, signed),
            );
        }
    }
}
