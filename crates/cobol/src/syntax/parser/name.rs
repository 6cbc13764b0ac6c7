//! Names, where they are declared and where they are used.

use super::Parser;
use crate::Purpose;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::Name;
use crate::text::{Token, TokenKind};

/// Reserved words that are used as data-names.
const REGISTERS: [&str; 4] = ["TALLY", "LINAGE-COUNTER", "LINE-COUNTER", "PAGE-COUNTER"];
const LONGEST_EXTERNAL_NAME: usize = 8;

impl<'a> Parser<'a> {
    pub(super) fn at_name(&self) -> bool {
        self.peek().kind == TokenKind::Word || self.peek().spells_any(&REGISTERS)
    }

    /// Whether the word here is declared before the Procedure Division.
    pub(super) fn at_declared(&self) -> bool {
        let word = self.peek();
        word.is_word() && self.glossary.has_data(&word.text)
    }

    /// A name that is being declared.
    pub(super) fn new_name(&mut self) -> Fallible<&'a Token> {
        if !self.peek().is_word() {
            return Err(self.expected("a name"));
        }
        let word = self.advance();
        self.check_spelling(word);
        Ok(word)
    }

    pub(super) fn check_spelling(&self, word: &Token) {
        if word.is_fixed() && self.purpose == Purpose::LayOut {
            self.report.warn(
                word.span,
                format!("{word} is a reserved word"),
                "a compiler would refuse it as a name",
            );
        } else if word.is_fixed() {
            let help = format!("choose another name, such as `{}-1`", word.text);
            self.report.error(word.span, format!("{word} is a reserved word"), &help);
        } else if word.text.chars().count() > self.rules.longest_word {
            let message = format!("{word} is longer than {} characters", self.rules.longest_word);
            self.report.error(word.span, message, "shorten it");
        } else if word.text.starts_with('-') || word.text.ends_with('-') {
            self.report.error(word.span, format!("{word} begins or ends with a hyphen"), "remove the hyphen");
        } else if !word.text.is_ascii() {
            self.report.require_for(Form::AccentedNames, word.span, word);
        } else if word.text.contains('_') {
            self.report.require_for(Form::Underscores, word.span, word);
        }
    }

    /// `name [{OF | IN} qualifier]...`
    pub(super) fn name(&mut self, what: &str) -> Fallible<Name<'a>> {
        let word = self.used_word(what)?;
        let mut qualifiers = Vec::new();
        while self.take("OF|IN") {
            qualifiers.push(self.used_word("a qualifier")?);
        }
        Ok(Name { word, qualifiers, span: self.since(word.span) })
    }

    pub(super) fn data_name(&mut self) -> Fallible<Name<'a>> {
        self.name("a data-name")
    }

    pub(super) fn file_name(&mut self) -> Fallible<Name<'a>> {
        self.name("a file-name")
    }

    pub(super) fn file_names(&mut self) -> Fallible<Vec<Name<'a>>> {
        self.several(Self::at_name, Self::file_name)
    }

    pub(super) fn alphabet_name(&mut self) -> Fallible<Name<'a>> {
        self.name("an alphabet-name")
    }

    /// A reserved word passes if it has been declared, since that was reported.
    fn used_word(&mut self, what: &str) -> Fallible<&'a Token> {
        let word = self.peek();
        if !(self.at_name() || word.is_word() && self.glossary.has(&word.text)) {
            return Err(self.expected(what));
        }
        if self.body.is_in_statement && !self.glossary.has_data(&word.text) {
            self.body.unknown_words.push(word);
            self.report.suspect(word.span);
        }
        Ok(self.advance())
    }

    pub(super) fn at_procedure_name(&self) -> bool {
        self.peek().kind == TokenKind::Word || self.peek().is_digits()
    }

    /// `procedure-name [{OF | IN} section-name]`
    pub(super) fn procedure_name(&mut self) -> Fallible<Name<'a>> {
        let word = self.procedure_word()?;
        let qualifiers = Vec::from_iter(self.after("OF|IN", Self::procedure_word)?);
        Ok(Name { word, qualifiers, span: self.since(word.span) })
    }

    fn procedure_word(&mut self) -> Fallible<&'a Token> {
        let word = self.peek();
        let is_declared = self.glossary.has_procedure(&word.text);
        if !(self.at_procedure_name() || word.is_word() && is_declared) {
            return Err(self.expected("the name of a paragraph or section"));
        }
        if !is_declared {
            self.report.suspect(word.span);
        }
        Ok(self.advance())
    }

    /// `'name'`. In 1966 it is a letter and up to seven letters or digits.
    pub(super) fn external_name(&mut self) -> Fallible<&'a Token> {
        if self.peek().kind != TokenKind::Text {
            return Err(self.expected("a name in quotation marks"));
        }
        let name = self.advance();
        let is_external = name.text.len() <= LONGEST_EXTERNAL_NAME
            && name.text.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.text.bytes().all(|byte| byte.is_ascii_alphanumeric());
        if !is_external && !self.has(Form::AnyProgramName) {
            let help = "write a letter, and then up to seven letters or digits";
            self.report.error(name.span, format!("{name} is not an external name"), help);
        }
        Ok(name)
    }

    /// How many tokens the identifier that starts here takes.
    pub(super) fn identifier_length(&self) -> usize {
        let mut length = 1;
        while self.phrase_at(length, "OF|IN").is_some() {
            length += 2;
        }
        while self.ahead(length).is("(") {
            length += self.enclosed(length).count();
        }
        length
    }
}
