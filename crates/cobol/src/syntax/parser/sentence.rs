//! Sentences, the branches and phrases that hold further statements, and recovery from a faulty one.

use s360_source::suggest;

use super::Parser;
use crate::dialect::Form;
use crate::report::{Fallible, Reported};
use crate::syntax::{Block, Phrase, Phrases, Statement};
use crate::text::{self, TokenKind};

/// The words that end a statement's own text, apart from verbs and scope terminators.
const BRANCHES: &str = "ELSE|OTHERWISE|WHEN|.";

fn words_of(phrase: Phrase) -> &'static str {
    match phrase {
        Phrase::SizeError => "[ON] SIZE ERROR",
        Phrase::Overflow => "[ON] OVERFLOW",
        Phrase::Exception => "[ON] EXCEPTION|OVERFLOW",
        Phrase::AtEnd => "[AT] END",
        Phrase::InvalidKey => "INVALID [KEY]",
        Phrase::EndOfPage => "[AT] END-OF-PAGE|EOP",
    }
}

impl<'a> Parser<'a> {
    /// `statement... .`
    pub(super) fn sentence(&mut self) -> Block<'a> {
        self.body.is_recovering = false;
        let mut sentence = Vec::new();
        self.statements(&mut sentence);
        while !self.at(".") && !self.at_end() {
            self.stray_word();
            self.statements(&mut sentence);
        }
        if !self.take(".") && !self.body.is_recovering {
            self.missing_period();
        }
        self.body.is_in_statement = false;
        self.forget_unknown_words();
        sentence
    }

    /// The last sentence of a program is whole without its period, for later compilers.
    fn missing_period(&self) {
        let next = &self.tokens[self.at];
        if next.kind == TokenKind::End || next.is("END") {
            self.report.error_if_strict(self.previous().span, "the last sentence has no period", "add one");
        } else {
            self.lack_period();
        }
    }

    fn stray_word(&mut self) {
        let word = self.peek();
        let owner = word.text.strip_prefix("END-").or(self.at("ELSE|OTHERWISE").then_some("IF"));
        if self.body.is_recovering {
            // It may belong to the statement that was passed over.
        } else if let Some(owner) = owner.filter(|_| word.is_fixed()) {
            let help = "a period ends every open statement: look for one too many before this";
            self.report.error(word.span, format!("{word} belongs to no {owner}"), help);
        } else if word.is(")") {
            self.report.error(word.span, "this `)` closes no `(`", "remove it, or add the `(`");
        } else {
            self.expected_statement();
        }
        self.advance();
        self.skip_statement();
    }

    fn expected_statement(&self) -> Reported {
        if self.peek().kind == TokenKind::Word && self.previous().is(".") || self.peek().is_fixed() {
            let verbs = text::verbs(self.dialect).map(|verb| -> &str { verb });
            return self.expected_among("a statement", verbs.chain(["ELSE"]));
        }
        let found = self.peek();
        let meant = suggest(&found.text, text::verbs(self.dialect));
        let help = meant
            .map_or("remove it, or put a verb before it".into(), |meant| format!("did you mean `{meant}`?"));
        self.report.error(found.span, format!("expected a statement, but found {found}"), &help)
    }

    /// Passes over the rest of a faulty statement, and keeps the words that may be its fault.
    pub(super) fn skip_statement(&mut self) {
        self.body.is_recovering = true;
        self.body.lost_words.append(&mut self.body.unknown_words);
        while !self.at_end() && !self.at_statement() && !self.at_branch() {
            self.advance();
        }
    }

    pub(super) fn at_branch(&self) -> bool {
        let word = self.peek();
        self.at(BRANCHES) || word.is_fixed() && word.text.starts_with("END-")
    }

    /// Parses the part of a statement that comes before its branches, which can be read even if
    /// that part is faulty.
    pub(super) fn opening<T>(&mut self, parse: impl FnOnce(&mut Self) -> Fallible<T>) -> Option<T> {
        let parsed = parse(self);
        if parsed.is_err() {
            self.skip_statement();
        }
        parsed.ok()
    }

    pub(super) fn at_statement(&self) -> bool {
        let word = self.peek();
        word.kind == TokenKind::Verb
            || word.kind == TokenKind::Reserved
                && (word.is("THEN")
                    || word.is("NEXT") && self.ahead(1).is("SENTENCE")
                    || word.is("ON") && self.at_count_of_passes(1)
                    || word.is("AND")
                        && self.ahead(1).kind == TokenKind::Verb
                        && self.has(Form::AndBetweenStatements))
    }

    fn statements(&mut self, block: &mut Block<'a>) {
        let outer = self.body.verb;
        loop {
            while self.at_statement() {
                self.forget_unknown_words();
                let verb = self.advance();
                (self.body.verb, self.body.is_in_statement) = (verb.span, true);
                self.body.is_branch_empty = block.is_empty();
                let kind = self.opening(|parser| parser.deeper(|parser| parser.statement(verb))).flatten();
                if let Some(kind) = kind {
                    let heading = self.body.heading;
                    self.body.has_statement |=
                        verb.span.file != heading.file || verb.span.start >= heading.start;
                    block.push(Statement { verb, kind });
                }
            }
            if self.at_end() || self.peek().is_fixed() {
                break;
            }
            self.stray_word();
        }
        self.body.verb = outer;
        if self.at_branch() {
            self.forget_unknown_words();
        }
    }

    /// What follows can be no echo of a name before it.
    pub(super) fn forget_unknown_words(&mut self) {
        self.body.unknown_words.clear();
        self.report.unmute();
    }

    /// The statements of one branch of the statement in hand.
    pub(super) fn branch(&mut self) -> Block<'a> {
        if !self.at_statement() && !self.body.is_recovering {
            self.missing_statement();
        }
        let mut block = Vec::new();
        self.body.branches += 1;
        self.statements(&mut block);
        self.body.branches -= 1;
        block
    }

    fn missing_statement(&mut self) {
        if self.at_branch() && self.has(Form::EmptyBranches) {
            let help = "write CONTINUE if nothing is to be done";
            self.report.warn(self.previous().span, "no statement follows this", help);
        } else if self.at_branch() || self.at_end() {
            self.expected("a statement");
        } else {
            self.stray_word();
        }
    }

    /// `statement... [{ELSE | OTHERWISE} statement...]`
    pub(super) fn branches(&mut self) -> (Block<'a>, Block<'a>) {
        (self.branch(), if self.take("ELSE|OTHERWISE") { self.branch() } else { Vec::new() })
    }

    /// Whether either half of `phrase` begins here.
    pub(super) fn at_phrase(&self, phrase: Phrase) -> bool {
        self.phrase_at(usize::from(self.at("NOT")), words_of(phrase)).is_some()
    }

    /// `[phrase statement...] [NOT phrase statement...]`
    pub(super) fn phrases(&mut self, phrase: Phrase) -> Phrases<'a> {
        if !self.at_phrase(phrase) {
            return Phrases::default();
        }
        let (start, words) = (self.at, words_of(phrase));
        let mut phrases = Phrases { written: Some((phrase, self.peek().span)), ..Phrases::default() };
        phrases.exception = self.take(words).then(|| self.first_half(phrase, true));
        if !self.has(Form::ConditionalInPhrase) {
            self.warn_of_conditional(start);
        }
        if let Some(length) = self.phrase_at(1, words).filter(|_| self.at("NOT")) {
            self.report.require(Form::NotPhrases, self.peek().span);
            self.at += 1 + length;
            phrases.normal =
                if phrases.exception.is_none() { self.first_half(phrase, false) } else { self.branch() };
            if phrases.exception.is_none() && self.take(words) {
                (phrases.exception, phrases.is_inverted) = (Some(self.branch()), true);
            }
        }
        phrases
    }

    fn first_half(&mut self, phrase: Phrase, awaits_not: bool) -> Block<'a> {
        let outer = self.body.awaits_not;
        if phrase == Phrase::Exception {
            self.body.awaits_not = Some(awaits_not);
        }
        let block = self.branch();
        self.body.awaits_not = outer;
        block
    }

    fn warn_of_conditional(&self, start: usize) {
        if let Some(word) = self.tokens[start..self.at].iter().find(|word| word.spells_any(&["IF", "READ"])) {
            let message = format!("{word} is conditional, and only imperative statements should stand here");
            self.report.warn(word.span, message, "move it to a paragraph, and PERFORM that");
        }
    }
}
