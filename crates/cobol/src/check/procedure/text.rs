//! EXAMINE, TRANSFORM, INSPECT, STRING and UNSTRING.

use super::CheckedStatement;
use super::term::Term;
use crate::check::tree::{
    Concatenate, Examine, Expression, Identifier, Inspect, InspectPhrase, StatementKind, Unstring,
};
use crate::check::{Category, Checker};
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{self, UnstringField};
use crate::{Encoding, Fixed, Kind};

/// A rule of TRANSFORM has one character for each that there is.
const LONGEST_RULE: u32 = 256;

impl<'a> Checker<'a> {
    pub(super) fn examine(&mut self, written: &syntax::Examine<'a>) -> CheckedStatement {
        let subject = self.display_identifier(&written.subject);
        let character = self.examined_character(&written.character, &subject)?;
        let replacement =
            written.replacement.as_ref().map(|each| self.examined_character(each, &subject)).transpose()?;
        let tally = written.tallies.then(|| self.tally());
        Ok(StatementKind::Examine(Box::new(Examine {
            subject,
            scan: written.scan,
            character,
            tally,
            replacement,
        }))
        .into())
    }

    fn examined_character(&mut self, written: &syntax::Literal<'a>, subject: &Identifier) -> Fallible<u8> {
        let token = written.first();
        let [character] = self.constant(written)?.bytes(&self.configuration.pictures)[..] else {
            return Err(self.report.error(
                token.span,
                format!("{token} is not one character"),
                "EXAMINE takes one at a time",
            ));
        };
        if self.category(subject) == Category::Alphabetic && !self.is_alphabetic(&[character]) {
            let message = format!("{} is alphabetic, so it cannot hold {token}", self.quoted(subject.item));
            self.report.error_if_strict(token.span, message, "give it a PICTURE of Xs");
        }
        Ok(character)
    }

    pub(super) fn transform(
        &mut self,
        subject: &syntax::Identifier<'a>,
        from: &syntax::Expression<'a>,
        to: &syntax::Expression<'a>,
    ) -> CheckedStatement {
        let subject = self.identifier(subject);
        self.require_characters(&self.item_term(subject.clone()));
        let (from, to) = (self.transformation_rule(from), self.transformation_rule(to));
        let ((from, old), (to, new)) = (from?, to?);
        if let Expression::Constant(constant) = &from.value {
            let old = constant.clone().bytes(&self.configuration.pictures);
            if (1..old.len()).any(|at| old[..at].contains(&old[at])) {
                let message = format!("{} repeats a character", self.quoted_term(&from));
                self.report.error_if_strict(from.span, message, "TRANSFORM can have only one rule for each");
            }
        }
        let has_literal = [&from, &to].iter().any(|rule| matches!(rule.value, Expression::Constant(_)));
        if old != new && !(new == 1 && (has_literal || self.has(Form::TransformToOneItem))) {
            let message = format!("TRANSFORM has {old} characters after FROM, but {new} after TO");
            self.report.error(to.span, message, "make them equal in length");
        }
        Ok(StatementKind::Transform(subject.into(), from.value, to.value).into())
    }

    fn require_characters(&self, term: &Term<'a>) {
        if term.category.is_numeric() && term.category != Category::Zero {
            let is_item = matches!(term.value, Expression::Item(_));
            let help = if is_item {
                "use a group that holds it, or redefine it"
            } else {
                "put it in quotation marks"
            };
            self.report.error(
                term.span,
                format!("{} is numeric, so TRANSFORM cannot use it", self.quoted_term(term)),
                help,
            );
        }
    }

    /// With its length.
    fn transformation_rule(&mut self, written: &syntax::Expression<'a>) -> Fallible<(Term<'a>, u32)> {
        let rule = self.term(written);
        self.require_characters(&rule);
        let Some(length) = self.fixed_length(&rule.value).filter(|&length| length <= LONGEST_RULE) else {
            let message =
                format!("{} is too long for TRANSFORM, or of variable length", self.quoted_term(&rule));
            return Err(self.report.error(rule.span, message, "use at most 256 characters"));
        };
        Ok((rule, length))
    }

    pub(super) fn inspect(&mut self, written: &syntax::Inspect<'a>) -> CheckedStatement {
        let (subject, mut tallying) = (self.display_operand(&written.subject).value, Vec::new());
        if !matches!(subject, Expression::Item(_)) && !written.replacing.is_empty() {
            let help = "move it to an item, and inspect that";
            self.report.error(
                written.subject.span,
                "INSPECT cannot change the result of a function, or a literal",
                help,
            );
        }
        for (total, phrases) in &written.tallying {
            let total = self.identifier(total);
            self.numeric(self.item_term(total.clone()));
            tallying.push((total, phrases.iter().map(|phrase| self.inspect_phrase(phrase).0).collect()));
        }
        let replacing = written.replacing.iter().filter_map(|phrase| {
            let (phrase, replacement) = self.inspect_phrase(phrase);
            Some((phrase, replacement?))
        });
        Ok(StatementKind::Inspect(Box::new(Inspect { subject, tallying, replacing: replacing.collect() }))
            .into())
    }

    /// With its replacement, if it has one.
    fn inspect_phrase(&mut self, written: &syntax::InspectPhrase<'a>) -> (InspectPhrase, Option<Expression>) {
        let pattern = written
            .pattern
            .as_ref()
            .map(|(occurrences, operand)| (*occurrences, self.display_operand(operand).value));
        let length = pattern.as_ref().map_or(Some(1), |(_, operand)| self.inspected_length(operand));
        let replacement =
            written.replacement.as_ref().map(|replacement| self.replacement(replacement, length));
        let bounds = written
            .bounds
            .iter()
            .map(|(is_before, bound)| (*is_before, self.display_operand(bound).value))
            .collect();
        (InspectPhrase { pattern, bounds }, replacement)
    }

    /// A signed item is taken without its sign.
    fn inspected_length(&self, operand: &Expression) -> Option<u32> {
        if let Expression::Item(Identifier { item, part: None, .. }) = operand
            && let Kind::Fixed(Fixed { digits, encoding: Encoding::Zoned(_), .. }) = self.program[*item].kind
        {
            return Some(digits.into());
        }
        self.fixed_length(operand)
    }

    /// What replaces so many characters. A figurative constant stretches to fit.
    fn replacement(&mut self, written: &syntax::Expression<'a>, length: Option<u32>) -> Expression {
        let term = self.display_operand(written);
        let stretches = matches!(term.category, Category::Zero | Category::Space | Category::Figurative);
        if let Some((old, new)) =
            length.zip(self.inspected_length(&term.value)).filter(|(old, new)| old != new && !stretches)
        {
            let message = format!("{} has {new} characters, but replaces {old}", written.first);
            self.report.error(written.first.span, message, "make them equal in length");
        }
        term.value
    }

    pub(super) fn string(&mut self, written: &'a syntax::Concatenate<'a>) -> CheckedStatement {
        let mut operand = |operand| self.display_operand(operand).value;
        let senders = written.senders.iter();
        let senders = senders
            .map(|(senders, delimiter)| {
                (senders.iter().map(&mut operand).collect(), delimiter.as_ref().map(&mut operand))
            })
            .collect();
        let receiver = self.display_identifier(&written.receiver);
        let pointer = written.pointer.as_ref().map(|pointer| self.integer_identifier(pointer));
        Ok(StatementKind::String(Box::new(Concatenate {
            senders,
            receiver,
            pointer,
            overflow: self.phrases(&written.overflow),
        }))
        .into())
    }

    pub(super) fn unstring(&mut self, written: &'a syntax::Unstring<'a>) -> CheckedStatement {
        let sender = self.display_operand(&written.sender).value;
        let delimiters =
            written.delimiters.iter().map(|(each, all)| (self.display_operand(each).value, *all)).collect();
        let field = |field: &UnstringField<syntax::Identifier<'a>>| UnstringField {
            receiver: self.identifier(&field.receiver),
            delimiter: field.delimiter.as_ref().map(|delimiter| self.identifier(delimiter)),
            count: field.count.as_ref().map(|count| self.integer_identifier(count)),
        };
        let fields: Vec<_> = written.fields.iter().map(field).collect();
        if !written.delimiters.is_empty() {
            self.body.free_texts.extend(fields.iter().map(|field| field.receiver.item));
            if let Expression::Item(sender) = &sender {
                self.body.free_texts.insert(sender.item);
            }
        }
        let [pointer, tally] = [&written.pointer, &written.tally]
            .map(|each| each.as_ref().map(|each| self.integer_identifier(each)));
        let overflow = self.phrases(&written.overflow);
        Ok(StatementKind::Unstring(Box::new(Unstring {
            sender,
            delimiters,
            fields,
            pointer,
            tally,
            overflow,
        }))
        .into())
    }
}
