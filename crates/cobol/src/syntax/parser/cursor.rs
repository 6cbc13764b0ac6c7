//! Moving through the tokens.
//!
//! A phrase is written as in the manual: `[AT] END`, `THRU|THROUGH`. A word in brackets may be
//! left out, and a bar separates alternatives.

use s360_source::{Diagnostic, Span, suggest};

use super::Parser;
use crate::dialect::Form;
use crate::report::{Fallible, Reported};
use crate::text::{Margin, Token, TokenKind};

/// The bit for a character in a set of them. Others may share it.
const fn letter_bit(letter: u8) -> u64 {
    1 << (letter % u64::BITS as u8)
}

/// The set of the characters that `phrase` can begin with; all of them, if it can be left out whole.
#[inline(always)]
const fn first_letters(phrase: &str) -> u64 {
    let (bytes, mut at, mut letters, mut starts_word) = (phrase.as_bytes(), 0, 0, true);
    while at < bytes.len() {
        match bytes[at] {
            b' ' if bytes[at - 1] != b']' => return letters,
            b' ' | b'[' | b'|' => starts_word = true,
            letter if starts_word => (letters, starts_word) = (letters | letter_bit(letter), false),
            _ => {}
        }
        at += 1;
    }
    if matches!(bytes, [.., b']']) { u64::MAX } else { letters }
}

impl<'a> Parser<'a> {
    /// The token so many places on; past the barrier, the end.
    pub(super) fn ahead(&self, distance: usize) -> &'a Token {
        let at = self.at + distance;
        &self.tokens[if at < self.barrier { at } else { self.tokens.len() - 1 }]
    }

    pub(super) fn peek(&self) -> &'a Token {
        self.ahead(0)
    }

    pub(super) fn previous(&self) -> &'a Token {
        &self.tokens[self.at.saturating_sub(1)]
    }

    pub(super) fn advance(&mut self) -> &'a Token {
        let token = self.peek();
        self.at += usize::from(token.kind != TokenKind::End);
        token
    }

    pub(super) fn at_end(&self) -> bool {
        self.peek().kind == TokenKind::End
    }

    /// From `start` to the last token read.
    pub(super) fn since(&self, start: Span) -> Span {
        start.to(self.previous().span)
    }

    /// Whether `token` is one of `words` with its fixed meaning, which a name of the program would hide.
    fn means(&self, token: &Token, words: &[u8]) -> bool {
        let text = token.text.as_bytes();
        (token.is_fixed() || token.kind == TokenKind::Word)
            && words.split(|&byte| byte == b'|').any(|word| word.first() == text.first() && word == text)
            && (token.is_fixed() || !self.glossary.has(&token.text))
    }

    /// How many tokens `phrase` takes, if it stands so many places on.
    ///
    /// Most phrases are not there. Inlined, the test of the first letter is a test of one constant's bit.
    #[inline(always)]
    pub(super) fn phrase_at(&self, distance: usize, phrase: &str) -> Option<usize> {
        let letter = self.ahead(distance).text.as_bytes().first().copied().unwrap_or_default();
        if first_letters(phrase) & letter_bit(letter) == 0 {
            None
        } else {
            self.match_phrase(distance, phrase)
        }
    }

    fn match_phrase(&self, distance: usize, phrase: &str) -> Option<usize> {
        let mut length = 0;
        for element in phrase.as_bytes().split(|&byte| byte == b' ') {
            let (words, is_optional) = match element {
                [b'[', words @ .., b']'] => (words, true),
                words => (words, false),
            };
            if self.means(self.ahead(distance + length), words) {
                length += 1;
            } else if !is_optional {
                return None;
            }
        }
        Some(length)
    }

    #[inline(always)]
    pub(super) fn at(&self, phrase: &str) -> bool {
        self.phrase_at(0, phrase).is_some()
    }

    #[inline(always)]
    pub(super) fn take(&mut self, phrase: &str) -> bool {
        let length = self.phrase_at(0, phrase);
        self.at += length.unwrap_or(0);
        length.is_some()
    }

    /// Takes the first of the phrases that stands here, and gives what goes with it.
    pub(super) fn choose<T: Copy>(&mut self, choices: &[(&str, T)]) -> Option<T> {
        choices.iter().find(|(phrase, _)| self.take(phrase)).map(|&(_, choice)| choice)
    }

    pub(super) fn expect(&mut self, phrase: &str) -> Fallible<()> {
        match phrase.split(' ').find(|element| !self.take(element)) {
            Some(missing) => Err(self.expected_words(missing.split('|').collect())),
            None => Ok(()),
        }
    }

    /// Words that not every dialect requires.
    pub(super) fn key_word(&mut self, phrase: &str) -> Fallible<()> {
        if self.take(phrase) || self.has(Form::OmittedKeyWords) { Ok(()) } else { self.expect(phrase) }
    }

    pub(super) fn expect_choice<T: Copy>(&mut self, choices: &[(&str, T)]) -> Fallible<T> {
        self.choose(choices).ok_or_else(|| {
            let openings =
                choices.iter().filter_map(|(phrase, _)| phrase.split(' ').find(|e| !e.starts_with('[')));
            self.expected_words(openings.filter_map(|opening| opening.split('|').next()).collect())
        })
    }

    fn expected_words(&self, mut words: Vec<&str>) -> Reported {
        words.dedup();
        let quote = |word: &&str| if *word == "." { "a period".into() } else { format!("`{word}`") };
        let what = words.iter().map(quote).collect::<Vec<_>>().join(" or ");
        self.expected_among(&what, words)
    }

    /// Reports that `what` should stand here.
    pub(super) fn expected(&self, what: &str) -> Reported {
        self.expected_among(what, [])
    }

    /// The same, when it would begin with one of `words`. What is missing at the end of a line is
    /// reported there, rather than on the line that follows.
    pub(super) fn expected_among<'w>(
        &self,
        what: &str,
        words: impl IntoIterator<Item = &'w str>,
    ) -> Reported {
        let (last, found) = (self.previous(), &self.tokens[self.at]);
        let words: Vec<_> = words.into_iter().flat_map(|phrase| phrase.split([' ', '|', '[', ']'])).collect();
        if let Some(reported) = self.unfinished_heading(&words) {
            return reported;
        }
        let meant = suggest(&found.text, words.into_iter().filter(|word| !word.is_empty()))
            .filter(|meant| found.is_word() && **meant != *found.text);
        let message = format!("expected {what}, but found {found}");
        let diagnostic = match meant {
            Some(meant) => {
                Diagnostic::error(found.span, message).with_help(format!("did you mean `{meant}`?"))
            }
            None if found.margin != Margin::Within && !last.is(".") && self.at > 0 => {
                let diagnostic =
                    Diagnostic::error(last.span, message).with_note(found.span, "this comes next");
                diagnostic.with_help(format!("write {what} after {last}"))
            }
            None => Diagnostic::error(found.span, message).with_help(format!("write {what} here")),
        };
        self.report.add(diagnostic)
    }

    /// Reports a heading that begins rightly, with one of `words`, and lacks its second word.
    fn unfinished_heading(&self, words: &[&str]) -> Option<Reported> {
        let first = self.peek();
        let headings =
            [("ENVIRONMENT|DATA|PROCEDURE", "DIVISION"), ("FILE|WORKING-STORAGE|LINKAGE", "SECTION")];
        let (_, second) = headings.into_iter().find(|(opening, _)| self.at(opening))?;
        let is_unfinished = first.spells_any(words) && !self.ahead(1).is(second);
        is_unfinished.then(|| {
            let message = format!("expected `{second}` after {first}, but found {}", self.ahead(1));
            self.report.error(first.span, message, &format!("write `{} {second}.`", first.text))
        })
    }

    /// The period that ends a heading or an entry. If it is missing, reads on as if it were not.
    pub(super) fn period(&mut self) {
        if self.take(".") {
            self.spare_periods();
        } else {
            self.lack_period();
        }
    }

    /// Later compilers supply a period at the end of a line.
    pub(super) fn lack_period(&self) {
        let (last, next) = (self.previous(), &self.tokens[self.at]);
        if self.rules.strict || next.margin == Margin::Within && next.kind != TokenKind::End {
            self.expected("a period");
        } else {
            self.report.warn(
                last.span,
                format!("a period is missing after {last}, and is assumed"),
                "add one",
            );
        }
    }

    pub(super) fn spare_periods(&mut self) {
        while !self.rules.strict && self.take(".") {
            self.report.warn(self.previous().span, "this period ends nothing", "remove it");
        }
    }

    /// Takes the heading of a division, section or paragraph, with its period.
    pub(super) fn heading(&mut self, phrase: &str) -> bool {
        let first = self.peek();
        let found = self.take(phrase);
        if found {
            self.check_margin(first);
            self.period();
        }
        found
    }

    pub(super) fn check_margin(&self, first: &Token) {
        if self.rules.fixed_spacing && first.margin != Margin::A {
            self.report.error(first.span, format!("{first} must begin in margin A"), "start it in column 8");
        }
    }

    /// Passes over the rest of a faulty entry.
    pub(super) fn skip_entry(&mut self) {
        while !self.at_end() && !self.advance().is(".") && !self.at_division() {}
    }

    /// Whether a division starts here, or the program ends.
    pub(super) fn at_division(&self) -> bool {
        self.at_program_boundary() || self.at("ENVIRONMENT|DATA|PROCEDURE DIVISION")
    }

    pub(super) fn at_program_boundary(&self) -> bool {
        self.at_end() || self.at_program() || self.at("END PROGRAM|FUNCTION")
    }

    pub(super) fn at_program(&self) -> bool {
        self.at("IDENTIFICATION|ID DIVISION") || self.at("PROGRAM-ID|FUNCTION-ID")
    }

    /// The tokens from the `(` so many places on to its `)`, each with its depth.
    pub(super) fn enclosed(&self, distance: usize) -> impl Iterator<Item = (&'a Token, usize)> + use<'a> {
        let tokens = self.tokens.get(self.at + distance..self.barrier).unwrap_or_default().iter();
        let tokens = tokens.take_while(|token| !token.is(".") && token.kind != TokenKind::Verb);
        tokens.scan(None, |depth, token| {
            let outer = depth.unwrap_or(0);
            let here = outer + usize::from(token.is("("));
            let is_past = depth.replace(here.saturating_sub(usize::from(token.is(")")))) == Some(0);
            (!is_past).then_some((token, here))
        })
    }

    /// Parses one thing, and more for as long as `more` holds.
    pub(super) fn several<T>(
        &mut self,
        more: impl Fn(&Self) -> bool,
        mut parse: impl FnMut(&mut Self) -> Fallible<T>,
    ) -> Fallible<Vec<T>> {
        let mut all = vec![parse(self)?];
        while more(self) {
            all.push(parse(self)?);
        }
        Ok(all)
    }

    /// Parses one thing, and another after each `separator`.
    pub(super) fn separated<T>(
        &mut self,
        separator: &str,
        mut parse: impl FnMut(&mut Self) -> Fallible<T>,
    ) -> Fallible<Vec<T>> {
        let mut all = vec![parse(self)?];
        while self.take(separator) {
            all.push(parse(self)?);
        }
        Ok(all)
    }

    /// Parses what follows `phrase`, if that stands here.
    pub(super) fn after<T>(
        &mut self,
        phrase: &str,
        parse: impl FnOnce(&mut Self) -> Fallible<T>,
    ) -> Fallible<Option<T>> {
        if self.take(phrase) { parse(self).map(Some) } else { Ok(None) }
    }
}
