//! The names that a program declares.

mod lookup;

use std::fmt;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use s360_source::{Diagnostic, Span};

use super::data::Entry;
use super::environment::{Alphabet, Mnemonic};
use super::literal::Constant;
use super::{Parser, Purpose};
use crate::report::Parsed;
use crate::text::{Token, TokenKind};
use crate::{FileId, ItemId};

/// Reserved words that are used as data-names.
const REGISTERS: [&str; 2] = ["TALLY", "LINAGE-COUNTER"];

/// What a name stands for.
#[derive(Clone)]
pub(super) enum Meaning<'a> {
    Item(ItemId),
    /// An item, and a place among its condition-names.
    Condition(ItemId, usize),
    File(FileId),
    Overflow(FileId),
    /// A file, and a place among its keys.
    SplitKey(FileId, usize),
    Constant(Constant),
    Type(Rc<Entry<'a>>),
    Mnemonic(Mnemonic),
    /// An UPSI switch, and whether it is on.
    SwitchStatus(u8, bool),
    Alphabet(Alphabet),
    Class(Vec<u8>),
}

impl Meaning<'_> {
    fn noun(&self) -> &'static str {
        match self {
            Meaning::Item(_) => "a data item",
            Meaning::Condition(..) | Meaning::SwitchStatus(..) => "a condition-name",
            Meaning::File(_) => "a file",
            Meaning::Overflow(_) => "an overflow-name",
            Meaning::SplitKey(..) => "a split key",
            Meaning::Constant(_) => "a constant",
            Meaning::Type(_) => "a type",
            Meaning::Mnemonic(_) => "a mnemonic-name",
            Meaning::Alphabet(_) => "an alphabet",
            Meaning::Class(_) => "a class",
        }
    }
}

/// Where a name is declared, as far as that bears on finding it.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    /// Its first qualifier.
    pub(super) within: Option<ItemId>,
    /// Its last qualifier.
    pub(super) file: Option<FileId>,
    pub(super) global: bool,
}

pub(super) struct Declaration<'a> {
    meaning: Meaning<'a>,
    place: Place,
    span: Span,
}

/// The names that one program declares.
#[derive(Default)]
pub(super) struct Scope<'a> {
    names: FxHashMap<&'a str, Vec<Declaration<'a>>>,
    /// For a name and any qualifier of it, its places in `names`.
    qualified: FxHashMap<&'a str, FxHashMap<String, Vec<usize>>>,
}

/// A name with its qualifiers.
#[derive(Clone)]
pub(super) struct Name<'a> {
    pub(super) word: &'a Token,
    pub(super) qualifiers: Vec<&'a Token>,
    pub(super) span: Span,
}

impl Name<'_> {
    pub(super) fn written(&self) -> String {
        self.qualifiers.iter().fold(self.word.text.to_string(), |text, next| text + " OF " + &next.text)
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", self.written())
    }
}

impl<'a> Parser<'a> {
    pub(super) fn at_name(&self) -> bool {
        self.peek().kind == TokenKind::Word || self.peek().spells_any(&REGISTERS)
    }

    /// A name that is being declared.
    pub(super) fn new_name(&mut self) -> Parsed<&'a Token> {
        if !self.peek().is_word() {
            return Err(self.expected("a name"));
        }
        let word = self.advance();
        self.check_spelling(word);
        Ok(word)
    }

    pub(super) fn check_spelling(&mut self, word: &Token) {
        if word.is_fixed() && self.purpose == Purpose::LayOut {
            self.warn(
                word.span,
                format!("{word} is a reserved word"),
                "a compiler would refuse it as a name",
            );
        } else if word.is_fixed() {
            let help = format!("choose another name, such as `{}-1`", word.text);
            self.error(word.span, format!("{word} is a reserved word"), &help);
        } else if word.text.len() > self.rules.longest_word {
            let message = format!("{word} is longer than {} characters", self.rules.longest_word);
            self.error(word.span, message, "shorten it");
        } else if word.text.starts_with('-') || word.text.ends_with('-') {
            self.error(word.span, format!("{word} begins or ends with a hyphen"), "remove the hyphen");
        } else if word.text.contains('_') {
            self.later_form(word.span, &format!("underscores in names, as in {word}"));
        }
    }

    /// `name [{OF | IN} qualifier]...`
    pub(super) fn name(&mut self, what: &str) -> Parsed<Name<'a>> {
        let word = self.used_word(what)?;
        let mut qualifiers = Vec::new();
        while self.take("OF|IN") {
            qualifiers.push(self.used_word("a qualifier")?);
        }
        Ok(Name { word, qualifiers, span: self.since(word.span) })
    }

    /// A reserved word passes if it has been declared, since that was reported.
    fn used_word(&mut self, what: &str) -> Parsed<&'a Token> {
        let is_name = self.at_name() || self.peek().is_word() && self.is_declared(&self.peek().text);
        if is_name { Ok(self.advance()) } else { Err(self.expected(what)) }
    }

    pub(super) fn declare(&mut self, name: &'a str, span: Span, meaning: Meaning<'a>, place: Place) {
        self.scope.names.entry(name).or_default().push(Declaration { meaning, place, span });
    }

    /// Declares a name that cannot be qualified, and so must be the only one of its spelling.
    pub(super) fn declare_unique(&mut self, word: &'a Token, meaning: Meaning<'a>, global: bool) {
        if let Some(earlier) = self.declared_at(&word.text) {
            self.declared_twice(word, earlier);
        } else {
            self.declare(&word.text, word.span, meaning, Place { global, ..Place::default() });
        }
    }

    pub(super) fn declared_twice(&mut self, word: &Token, earlier: Span) {
        let error = Diagnostic::error(word.span, format!("{word} is declared twice"));
        self.complain(error.with_note(earlier, "it is first declared here").with_help("rename one of them"));
    }

    /// Where this program first declares `word`.
    pub(super) fn declared_at(&self, word: &str) -> Option<Span> {
        Some(self.scope.names.get(word)?.first()?.span)
    }

    /// The items named `word`, from `first` on.
    pub(super) fn latest_items(&self, word: &str, first: ItemId) -> Vec<ItemId> {
        let items =
            self.scope.names.get(word).into_iter().flatten().rev().filter_map(|found| match found.meaning {
                Meaning::Item(item) => Some(item),
                _ => None,
            });
        items.take_while(|&item| item >= first).collect()
    }

    /// Lets contained programs see `word`.
    pub(super) fn make_global(&mut self, word: &str) {
        self.scope.names.get_mut(word).into_iter().flatten().for_each(|found| found.place.global = true);
    }

    /// Each scope from the nearest outwards, and whether it is this program's own.
    fn scopes(&self) -> impl Iterator<Item = (&Scope<'a>, bool)> {
        std::iter::once((&self.scope, true)).chain(self.outer_scopes.iter().rev().map(|scope| (scope, false)))
    }

    /// What the nearest declaration of `word` makes it, whatever qualifies it.
    pub(super) fn meaning_of(&self, word: &str) -> Option<&Meaning<'a>> {
        let found = self.scopes().find_map(|(scope, is_own)| {
            scope.names.get(word)?.iter().find(|found| is_own || found.place.global)
        });
        found.map(|found| &found.meaning)
    }

    pub(super) fn meaning_ahead(&self) -> Option<&Meaning<'a>> {
        self.peek().is_word().then(|| self.meaning_of(&self.peek().text)).flatten()
    }

    pub(super) fn is_declared(&self, word: &str) -> bool {
        self.meaning_of(word).is_some() || self.body.has_procedure(word)
    }
}
