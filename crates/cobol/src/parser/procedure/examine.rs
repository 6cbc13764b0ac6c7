//! EXAMINE and TRANSFORM.

use super::term::{Category, Value};
use crate::parser::Parser;
use crate::report::Parsed;
use crate::{Action, Examine, Literal, Operand, Reference, Scan};

const SCANS: [(&str, Scan); 4] = [
    ("ALL", Scan::All),
    ("LEADING", Scan::Leading),
    ("UNTIL FIRST", Scan::UntilFirst),
    ("FIRST", Scan::First),
];
/// One for each character.
const LONGEST_RULE: u32 = 256;

impl Parser<'_> {
    /// `EXAMINE identifier {TALLYING scan character [REPLACING BY character]
    /// | REPLACING scan character BY character}`
    pub(super) fn examine(&mut self) -> Parsed<()> {
        let subject = self.identifier()?;
        self.require_display(&subject);
        let tallies = self.expect_choice(&[("TALLYING", true), ("REPLACING", false)])?;
        let scan = self.expect_choice(&SCANS[..SCANS.len() - usize::from(tallies)])?;
        let character = self.examined_character(&subject)?;
        let mut replacement = None;
        if !tallies || self.take("REPLACING") {
            self.expect("BY")?;
            replacement = Some(self.examined_character(&subject)?);
        }
        let tally = tallies.then(|| self.tally());
        self.emit(Action::Examine(Box::new(Examine { subject, scan, character, tally, replacement })));
        Ok(())
    }

    fn examined_character(&mut self, subject: &Reference) -> Parsed<u8> {
        let token = self.peek();
        let constant = self.constant()?;
        let [character] = self.bytes_of(constant)[..] else {
            return Err(self.error(
                token.span,
                format!("{token} is not one character"),
                "EXAMINE takes one at a time",
            ));
        };
        if self.category_at(subject) == Category::Alphabetic && !self.is_alphabetic(&[character]) {
            let message = format!("{} is alphabetic, so it cannot hold {token}", self.quoted(subject.item));
            self.frown(token.span, message, "give it a PICTURE of Xs");
        }
        Ok(character)
    }

    /// `TRANSFORM identifier CHARACTERS FROM characters TO characters`
    pub(super) fn transform(&mut self) -> Parsed<()> {
        let subject = self.identifier()?;
        self.require_characters(&subject);
        self.expect("[CHARACTERS] FROM")?;
        let from = self.transformation_rule()?;
        if let Operand::Literal(Literal::Text(old)) = &from
            && (1..old.len()).any(|at| old[..at].contains(&old[at]))
        {
            let literal = self.previous();
            self.frown(
                literal.span,
                format!("{literal} repeats a character"),
                "TRANSFORM can have only one rule for each",
            );
        }
        self.expect("TO")?;
        let (span, to) = (self.peek().span, self.transformation_rule()?);
        let is_single =
            matches!((&from, &to), (Operand::Literal(_), _) | (_, Operand::Literal(_))) || !self.is_1966();
        let (old, new) = (self.operand_length(&from), self.operand_length(&to));
        if old != new && !(is_single && new == Some(1)) {
            let message = format!(
                "TRANSFORM has {} characters after FROM, but {} after TO",
                old.unwrap_or(0),
                new.unwrap_or(0)
            );
            self.error(span, message, "make them equal in length");
        }
        self.emit(Action::Transform(subject, from, to));
        Ok(())
    }

    fn require_characters(&mut self, item: &Reference) {
        if self.category_at(item).is_numeric() {
            let message = format!("{} is numeric, so TRANSFORM cannot use it", self.quoted(item.item));
            self.error(item.span, message, "use a group that holds it, or redefine it");
        }
    }

    fn transformation_rule(&mut self) -> Parsed<Operand> {
        let term = self.term()?;
        let (span, name) = (term.span, self.quoted_term(&term));
        match &term.value {
            Value::Item(item) => self.require_characters(item),
            _ if matches!(self.category(&term), Category::Zoned | Category::Floating) => {
                self.error(
                    span,
                    format!("{name} is numeric, so TRANSFORM cannot use it"),
                    "put it in quotation marks",
                );
            }
            _ => {}
        }
        let rule = self.characters_of(term);
        if self.operand_length(&rule).is_none_or(|length| length > LONGEST_RULE) {
            self.error(
                span,
                format!("{name} is too long for TRANSFORM, or of variable length"),
                "use at most 256 characters",
            );
            return Ok(Operand::Literal(Literal::Text(vec![0])));
        }
        Ok(rule)
    }
}
