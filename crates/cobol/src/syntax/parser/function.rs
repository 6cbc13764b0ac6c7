//! Calls of functions, and the REPOSITORY paragraph, which lets them go without the word FUNCTION.

use std::mem::replace;

use super::{OBJECTS, Parser};
use crate::intrinsic;
use crate::report::Fallible;
use crate::syntax::{ExpressionKind, FunctionCall, RepositoryEntry, RepositoryKind};
use crate::text::{Token, TokenKind};

/// The words that can close the arguments of some function.
const KEY_WORDS: &str = "LEADING|TRAILING|ANYCASE|SYSTEM-OFFSET|PHYSICAL";

impl<'a> Parser<'a> {
    /// `FUNCTION {ALL | name...} INTRINSIC | {FUNCTION | PROGRAM} {name [AS literal]}...`
    pub(super) fn repository_entry(&mut self, entries: &mut Vec<RepositoryEntry<'a>>) -> Fallible<()> {
        if self.take("FUNCTION ALL") {
            self.glossary.add_function(None);
            return self.expect("INTRINSIC");
        } else if self.at("CLASS|INTERFACE|PROPERTY") {
            self.report.unsupported(self.peek().span, OBJECTS);
            return Err(self.abandon());
        }
        let kind = self
            .expect_choice(&[("FUNCTION", RepositoryKind::Function), ("PROGRAM", RepositoryKind::Program)])?;
        let named = self.several(Self::at_repository_name, |parser| parser.repository_name(kind))?;
        if kind == RepositoryKind::Function {
            for entry in &named {
                self.glossary.add_function(Some(entry.name));
            }
        }
        if kind == RepositoryKind::Function && self.take("INTRINSIC") {
            for entry in &named {
                self.check_intrinsic_entry(entry);
            }
        } else {
            entries.extend(named);
        }
        Ok(())
    }

    fn at_repository_name(&self) -> bool {
        let word = self.peek();
        let is_name = word.kind == TokenKind::Word || word.is_word() && intrinsic::is_name(&word.text);
        is_name && !self.at("INTRINSIC|INTERFACE|PROPERTY") && !self.ends_paragraph()
    }

    fn repository_name(&mut self, kind: RepositoryKind) -> Fallible<RepositoryEntry<'a>> {
        if !self.at_repository_name() {
            return Err(self.expected("the name of a function or a program"));
        }
        Ok(RepositoryEntry { kind, name: self.advance(), external: self.after("AS", Self::external_name)? })
    }

    fn check_intrinsic_entry(&self, entry: &RepositoryEntry<'a>) {
        if !intrinsic::is_name(&entry.name.text) {
            intrinsic::report_unknown(self.report, entry.name);
        } else if let Some(external) = entry.external {
            self.report.unsupported(external.span, "another name for an intrinsic function");
        }
    }

    /// A data-name hides a function that goes without the word FUNCTION.
    pub(super) fn at_function(&self) -> bool {
        let word = self.peek();
        self.at("FUNCTION")
            || word.is_word() && self.glossary.has_function(&word.text) && !self.glossary.has_data(&word.text)
    }

    /// `[FUNCTION] name [([argument]... [key-word])] [(start : [length])]`
    pub(super) fn function_call(&mut self) -> Fallible<FunctionCall<'a>> {
        self.take("FUNCTION");
        if !self.peek().is_word() {
            return Err(self.expected("the name of a function"));
        }
        let name = self.advance();
        let mut call = FunctionCall { name, arguments: Vec::new(), key_word: None, part: None };
        if self.at_own_parenthesis() && !self.holds_colon() {
            let outer = replace(&mut self.is_in_arguments, true);
            let outcome = self.deeper(|parser| parser.function_arguments(&mut call));
            self.is_in_arguments = outer;
            outcome?;
        }
        if self.at_own_parenthesis() && self.holds_colon() {
            call.part = Some(self.deeper(Self::part)?);
        }
        Ok(call)
    }

    fn function_arguments(&mut self, call: &mut FunctionCall<'a>) -> Fallible<()> {
        self.advance();
        while !self.at(KEY_WORDS) && (self.at_operand() || self.at("(|+|-|OMITTED")) {
            let omitted =
                self.take("OMITTED").then(|| self.expression_from(self.previous(), ExpressionKind::Omitted));
            call.arguments.push(omitted.map_or_else(|| self.expression(), Ok)?);
        }
        call.key_word = self.take(KEY_WORDS).then(|| self.previous());
        self.expect(")")
    }

    /// Among arguments a comma counts: `MAX (A, - B)` has two, and so has `MAX (T, (I))`.
    pub(super) fn begins_argument(&self, token: &Token) -> bool {
        self.is_in_arguments && token.follows_comma
    }

    /// Whether a `(` stands here that belongs to the name before it.
    pub(super) fn at_own_parenthesis(&self) -> bool {
        self.peek().is("(") && !self.begins_argument(self.peek())
    }
}
