//! EXAMINE, TRANSFORM, INSPECT, STRING and UNSTRING.

use super::Parsed;
use crate::Scan;
use crate::report::Fallible;
use crate::syntax::parser::Parser;
use crate::syntax::{
    Concatenate, Examine, Expression, Identifier, Inspect, InspectPhrase, Occurrences, Phrase, StatementKind,
    Unstring, UnstringField,
};

/// TALLYING can have all but the last.
const SCANS: [(&str, Scan); 4] = [
    ("ALL", Scan::All),
    ("LEADING", Scan::Leading),
    ("UNTIL FIRST", Scan::UntilFirst),
    ("FIRST", Scan::First),
];
/// TALLYING can have all but the last.
const OCCURRENCES: [(&str, Occurrences); 4] = [
    ("ALL", Occurrences::All),
    ("LEADING", Occurrences::Leading),
    ("TRAILING", Occurrences::Trailing),
    ("FIRST", Occurrences::First),
];

impl<'a> Parser<'a> {
    /// `EXAMINE identifier {TALLYING scan character [REPLACING BY character]
    /// | REPLACING scan character BY character}`
    pub(super) fn examine(&mut self) -> Parsed<'a> {
        let subject = self.identifier()?;
        let tallies = self.expect_choice(&[("TALLYING", true), ("REPLACING", false)])?;
        let scan = self.expect_choice(&SCANS[..SCANS.len() - usize::from(tallies)])?;
        let (character, mut replacement) = (self.literal()?, None);
        if !tallies || self.take("REPLACING") {
            self.expect("BY")?;
            replacement = Some(self.literal()?);
        }
        Ok(StatementKind::Examine(Box::new(Examine { subject, tallies, scan, character, replacement }))
            .into())
    }

    /// `TRANSFORM identifier CHARACTERS FROM operand TO operand`
    pub(super) fn transform(&mut self) -> Parsed<'a> {
        let subject = self.identifier()?;
        self.expect("[CHARACTERS] FROM")?;
        let from = self.operand()?;
        self.expect("TO")?;
        Ok(StatementKind::Transform { subject, from: from.into(), to: self.operand()?.into() }.into())
    }

    /// `INSPECT operand {[TALLYING {identifier FOR phrase...}...] [REPLACING phrase...]
    /// | CONVERTING operand TO operand bounds}`
    pub(super) fn inspect(&mut self) -> Parsed<'a> {
        let subject = self.operand()?;
        let count = |parser: &mut Self| {
            let total = parser.identifier()?;
            parser.expect("FOR")?;
            Ok((total, parser.inspect_phrases(false)?))
        };
        let tallying =
            self.after("TALLYING", |parser| parser.several(Self::at_name, count))?.unwrap_or_default();
        let replacing = if self.take("REPLACING") {
            self.inspect_phrases(true)?
        } else if tallying.is_empty() {
            self.expect_choice(&[("TALLYING", ()), ("REPLACING", ()), ("CONVERTING", ())])?;
            let pattern = Some((Occurrences::OneOf, self.operand()?));
            self.expect("TO")?;
            vec![InspectPhrase { pattern, replacement: Some(self.operand()?), bounds: self.bounds()? }]
        } else {
            Vec::new()
        };
        Ok(StatementKind::Inspect(Box::new(Inspect { subject, tallying, replacing })).into())
    }

    /// `{CHARACTERS [BY operand] bounds | {ALL | LEADING | TRAILING | FIRST} {operand [BY operand] bounds}...}...`
    fn inspect_phrases(&mut self, replaces: bool) -> Fallible<Vec<InspectPhrase<'a>>> {
        let words = &OCCURRENCES[..OCCURRENCES.len() - usize::from(!replaces)];
        let (mut phrases, mut current) = (Vec::new(), None);
        loop {
            if self.at("ALL CHARACTERS") {
                let all = self.advance();
                self.report.error_if_strict(all.span, "CHARACTERS takes no ALL", "remove ALL");
            }
            if self.take("CHARACTERS") {
                current = None;
            } else if let Some(occurrences) = self.choose(words) {
                current = Some(occurrences);
            } else if phrases.is_empty() {
                return Err(
                    self.expected_among("CHARACTERS, ALL or LEADING", ["CHARACTERS", "ALL", "LEADING"])
                );
            } else if current.is_none()
                || !self.at_operand()
                || self.ahead(self.identifier_length()).is("FOR")
            {
                return Ok(phrases);
            }
            let pattern = current.map(|occurrences| Ok((occurrences, self.operand()?))).transpose()?;
            let mut replacement = None;
            if replaces {
                self.expect("BY")?;
                replacement = Some(self.operand()?);
            }
            phrases.push(InspectPhrase { pattern, replacement, bounds: self.bounds()? });
        }
    }

    /// `[{BEFORE | AFTER} INITIAL operand]...`
    fn bounds(&mut self) -> Fallible<Vec<(bool, Expression<'a>)>> {
        let mut bounds = Vec::new();
        while let Some(is_before) = self.choose(&[("BEFORE [INITIAL]", true), ("AFTER [INITIAL]", false)]) {
            bounds.push((is_before, self.operand()?));
        }
        Ok(bounds)
    }

    /// `STRING {operand... DELIMITED BY {operand | SIZE}}... INTO identifier [WITH POINTER identifier]
    /// [ON OVERFLOW ...] [END-STRING]`
    pub(super) fn string(&mut self) -> Parsed<'a> {
        let senders = self.several(Self::at_operand, |parser| {
            let senders = parser.several(Self::at_operand, Self::operand)?;
            let is_delimited = parser.take("DELIMITED [BY]") && !parser.take("SIZE");
            Ok((senders, is_delimited.then(|| parser.operand()).transpose()?))
        })?;
        self.expect("INTO")?;
        let (receiver, pointer) = (self.identifier()?, self.after("[WITH] POINTER", Self::identifier)?);
        let overflow = self.phrases(Phrase::Overflow);
        self.take("[END-STRING]");
        Ok(StatementKind::String(Box::new(Concatenate { senders, receiver, pointer, overflow })).into())
    }

    /// `UNSTRING operand [DELIMITED BY [ALL] operand [OR [ALL] operand]...] INTO field...
    /// [WITH POINTER identifier] [TALLYING IN identifier] [ON OVERFLOW ...] [END-UNSTRING]`
    pub(super) fn unstring(&mut self) -> Parsed<'a> {
        let sender = self.operand()?;
        let delimiter = |parser: &mut Self| {
            let all = parser.take("ALL");
            Ok((parser.operand()?, all))
        };
        let delimiters =
            self.after("DELIMITED [BY]", |parser| parser.separated("OR", delimiter))?.unwrap_or_default();
        self.expect("INTO")?;
        let fields = self.several(Self::at_name, Self::unstring_field)?;
        let pointer = self.after("[WITH] POINTER", Self::identifier)?;
        let tally = self.after("TALLYING [IN]", Self::identifier)?;
        let overflow = self.phrases(Phrase::Overflow);
        self.take("[END-UNSTRING]");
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

    fn unstring_field(&mut self) -> Fallible<UnstringField<Identifier<'a>>> {
        Ok(UnstringField {
            receiver: self.identifier()?,
            delimiter: self.after("DELIMITER [IN]", Self::identifier)?,
            count: self.after("COUNT [IN]", Self::identifier)?,
        })
    }
}
