//! INSPECT.

use super::build::{minus, number, test, value, zoned};
use super::term::{Category, Value};
use crate::parser::Parser;
use crate::report::Parsed;
use crate::{
    Action, Effect, Encoding, Fixed, Inspect, InspectPhrase, Kind, Operand, Pattern, Reference, Relation,
    SignPlace,
};

/// A word, and the pattern that it makes of its operand.
type PatternWord = (&'static str, fn(Operand) -> Pattern);

const PATTERNS: [PatternWord; 3] =
    [("ALL", Pattern::All), ("LEADING", Pattern::Leading), ("FIRST", Pattern::First)];

/// A signed item's digits, apart from its sign.
struct Unsigned {
    /// The item, as an integer.
    signed: Reference,
    digits: Reference,
}

impl Parser<'_> {
    /// `INSPECT identifier {[TALLYING ...] [REPLACING ...] | CONVERTING ...}`
    pub(super) fn inspect(&mut self) -> Parsed<()> {
        let item = self.identifier()?;
        self.require_display(&item);
        let item = self.frozen(item);
        let unsigned = self.without_sign(&item);
        let subject = unsigned.as_ref().map_or(item, |unsigned| unsigned.digits.clone());
        let tallies = self.take("TALLYING");
        let counts = if tallies { self.tallying(&subject)? } else { Vec::new() };
        let phrases = if self.take("REPLACING") {
            self.replacing()?
        } else if !tallies {
            self.expect_choice(&[("TALLYING", ()), ("REPLACING", ()), ("CONVERTING", ())])?;
            vec![self.converting()?]
        } else {
            Vec::new()
        };
        counts.iter().for_each(|(count, total)| self.add(value(count), total));
        if !phrases.is_empty() {
            self.emit(Action::Inspect(Box::new(Inspect { subject, phrases })));
            unsigned.into_iter().for_each(|unsigned| self.restore_sign(&unsigned));
        }
        Ok(())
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
            self.field(item, 0, Kind::Fixed(Fixed { scale: 0, ..fixed }), fixed.length()),
            Kind::Fixed(zoned(fixed.digits, 0)),
        );
        if place.is_separate() {
            let digits =
                self.field(item, u32::from(place == SignPlace::LeadingSeparate), kind, fixed.digits.into());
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
                |parser| parser.set(signed, minus(number(0), value(digits))),
                |parser| parser.copy(digits, signed),
            );
        }
    }

    /// `{identifier FOR {CHARACTERS bounds | {ALL | LEADING} {operand bounds}...}...}...`
    ///
    /// Gives each count with the item that it is added to.
    fn tallying(&mut self, subject: &Reference) -> Parsed<Vec<(Reference, Reference)>> {
        let (mut phrases, mut counts) = (Vec::new(), Vec::new());
        while counts.is_empty() || self.at_name() {
            let total = self.identifier()?;
            self.numeric(self.item_term(&total));
            self.expect("FOR")?;
            let count = self.counter(number(0));
            phrases.extend(self.phrases(&PATTERNS[..2], |_, _| Ok(Effect::Count(count.clone())))?);
            counts.push((count, total));
        }
        self.emit(Action::Inspect(Box::new(Inspect { subject: subject.clone(), phrases })));
        Ok(counts)
    }

    /// `{CHARACTERS BY operand bounds | {ALL | LEADING | FIRST} {operand BY operand bounds}...}...`
    fn replacing(&mut self) -> Parsed<Vec<InspectPhrase>> {
        self.phrases(&PATTERNS, |parser, length| {
            parser.expect("BY")?;
            parser.substitute(length).map(Effect::Replace)
        })
    }

    /// `operand TO operand bounds`
    fn converting(&mut self) -> Parsed<InspectPhrase> {
        let from = self.inspected_operand()?;
        self.expect("TO")?;
        let effect = Effect::Replace(self.substitute(self.operand_length(&from))?);
        self.bounded(Pattern::OneOf(from), effect)
    }

    fn phrases(
        &mut self,
        patterns: &[PatternWord],
        effect: impl Fn(&mut Self, Option<u32>) -> Parsed<Effect>,
    ) -> Parsed<Vec<InspectPhrase>> {
        let (mut phrases, mut current) = (Vec::new(), None);
        loop {
            let (pattern, length) = if self.take("CHARACTERS") {
                current = None;
                (Pattern::Characters, Some(1))
            } else if self.at("TRAILING") {
                return Err(self.unsupported(self.peek().span, "INSPECT with TRAILING"));
            } else if let Some(make) =
                self.choose(patterns).or(current.filter(|_| self.at_term() && !self.at_tally()))
            {
                current = Some(make);
                let operand = self.inspected_operand()?;
                let length = self.operand_length(&operand);
                (make(operand), length)
            } else if phrases.is_empty() {
                return Err(
                    self.expected_among("CHARACTERS, ALL or LEADING", ["CHARACTERS", "ALL", "LEADING"])
                );
            } else {
                return Ok(phrases);
            };
            let effect = effect(self, length)?;
            phrases.push(self.bounded(pattern, effect)?);
        }
    }

    /// Whether the identifier that starts here is followed by FOR.
    fn at_tally(&mut self) -> bool {
        let start = self.at;
        self.advance();
        while self.take("OF|IN") {
            self.advance();
        }
        if self.at("(") {
            self.at += self.enclosed().count();
        }
        let found = self.at("FOR");
        self.at = start;
        found
    }

    /// `[{BEFORE | AFTER} INITIAL operand]...`
    fn bounded(&mut self, pattern: Pattern, effect: Effect) -> Parsed<InspectPhrase> {
        let mut phrase = InspectPhrase { pattern, effect, before: None, after: None };
        while let Some(is_before) = self.choose(&[("BEFORE [INITIAL]", true), ("AFTER [INITIAL]", false)]) {
            *if is_before { &mut phrase.before } else { &mut phrase.after } = Some(self.inspected_operand()?);
        }
        Ok(phrase)
    }

    fn inspected_operand(&mut self) -> Parsed<Operand> {
        let term = self.term()?;
        let Value::Item(item) = &term.value else { return Ok(self.characters_of(term)) };
        self.require_display(item);
        Ok(Operand::Item(self.without_sign(item).map_or_else(|| item.clone(), |unsigned| unsigned.digits)))
    }

    /// What replaces so many characters. A figurative constant stretches to fit.
    fn substitute(&mut self, length: Option<u32>) -> Parsed<Operand> {
        let (start, first) = (self.at, self.peek());
        if self.at_constant() {
            let term = self.term()?;
            if matches!(self.category(&term), Category::Zero | Category::Space | Category::Figurative) {
                return Ok(self.characters_of(term));
            }
            self.at = start;
        }
        let operand = self.inspected_operand()?;
        if let Some((old, new)) = length.zip(self.operand_length(&operand)).filter(|(old, new)| old != new) {
            self.error(
                first.span,
                format!("{first} has {new} characters, but replaces {old}"),
                "make them equal in length",
            );
        }
        Ok(operand)
    }
}
