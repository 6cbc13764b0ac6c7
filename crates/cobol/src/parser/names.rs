//! Declaring names, and finding what a qualified name means.

use std::fmt;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use s360_source::{Diagnostic, Span, suggest};

use super::data::Entry;
use super::environment::{Alphabet, Mnemonic};
use super::literal::Constant;
use super::{Parser, Purpose};
use crate::report::{Parsed, Reported};
use crate::text::{self, Margin, Token, TokenKind};
use crate::{FileId, ItemId};

/// Reserved words that are used as data-names.
const REGISTERS: [&str; 2] = ["TALLY", "LINAGE-COUNTER"];
/// How many of an ambiguous name's declarations are shown.
const CANDIDATES_SHOWN: usize = 8;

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

    /// The names that can qualify something declared at `place`, innermost first.
    fn qualifiers(&self, place: Place) -> impl Iterator<Item = &str> {
        let groups = std::iter::successors(place.within, |&group| self.program[group].parent);
        let file = place.file.map(|file| self.program[file].name.as_str());
        groups.filter_map(|group| self.program[group].name.as_deref()).chain(file)
    }

    /// Indexes the names that are declared many times, so that finding one does not take longer
    /// as a program grows.
    pub(super) fn index_names(&mut self) {
        let mut qualified: FxHashMap<_, FxHashMap<String, Vec<usize>>> = FxHashMap::default();
        for (&word, all) in self.scope.names.iter().filter(|(_, all)| all.len() > 2 * CANDIDATES_SHOWN) {
            let index = qualified.entry(word).or_default();
            for (at, found) in all.iter().enumerate() {
                for qualifier in self.qualifiers(found.place) {
                    let places = index.entry(qualifier.to_owned()).or_default();
                    places.extend((places.last() != Some(&at)).then_some(at));
                }
            }
        }
        self.scope.qualified = qualified;
    }

    /// The declarations that `name` fits, in the nearest program that has any.
    fn candidates(&self, name: &Name<'a>) -> Vec<&Declaration<'a>> {
        let word = &*name.word.text;
        let found = self.scopes().find_map(|(scope, is_own)| {
            let fits = |found: &&Declaration<'a>| {
                let mut around = self.qualifiers(found.place);
                (is_own || found.place.global)
                    && name.qualifiers.iter().all(|q| around.any(|name| *name == *q.text))
            };
            let all = scope.names.get(word)?;
            let narrowest = scope.qualified.get(word).and_then(|index| {
                let places =
                    name.qualifiers.iter().map(|q| index.get(&*q.text).map_or(&[][..], Vec::as_slice));
                places.min_by_key(|places| places.len())
            });
            let fitting: Vec<_> = match narrowest {
                Some(places) => places.iter().map(|&at| &all[at]).filter(fits).collect(),
                None => all.iter().filter(fits).take(CANDIDATES_SHOWN).collect(),
            };
            (!fitting.is_empty()).then_some(fitting)
        });
        found.unwrap_or_default()
    }

    /// What `name` means, if that is one thing.
    pub(super) fn find(&self, name: &Name<'a>) -> Option<&Meaning<'a>> {
        match self.candidates(name)[..] {
            [only] => Some(&only.meaning),
            _ => None,
        }
    }

    /// What `name` means, which must be something that `wanted` takes.
    pub(super) fn resolve<T>(
        &mut self,
        name: &Name<'a>,
        what: &str,
        wanted: impl Fn(&Meaning<'a>) -> Option<T>,
    ) -> Parsed<T> {
        let error = match self.candidates(name)[..] {
            [only] => match wanted(&only.meaning) {
                Some(found) => return Ok(found),
                None => {
                    Diagnostic::error(name.span, format!("{name} is {}, not {what}", only.meaning.noun()))
                        .with_note(only.span, "it is declared here")
                        .with_help(format!("name {what} here"))
                }
            },
            _ if self.report.is_full() => return Err(Reported),
            [] => self.undefined(name, what),
            ref several => self.ambiguous(name, several),
        };
        Err(self.report.add(error))
    }

    fn ambiguous(&self, name: &Name<'a>, candidates: &[&Declaration<'a>]) -> Diagnostic {
        let error = Diagnostic::error(name.span, format!("{name} is ambiguous"));
        let error = candidates.iter().take(CANDIDATES_SHOWN).fold(error, |error, found| {
            let full =
                self.qualifiers(found.place).fold(name.word.text.to_string(), |text, q| text + " OF " + q);
            error.with_note(found.span, format!("it could be `{full}`"))
        });
        error.with_help("add `OF` and a group that holds only the one that is meant")
    }

    fn undefined(&self, name: &Name<'a>, what: &str) -> Diagnostic {
        let mut words = std::iter::once(&name.word).chain(&name.qualifiers);
        let Some(word) = words.find(|word| self.meaning_of(&word.text).is_none()) else {
            let help = "each qualifier must name a group or file that holds the name before it";
            return Diagnostic::error(name.span, format!("there is no {name}")).with_help(help);
        };
        if self.body.has_procedure(&word.text) {
            let message = format!("{word} is a paragraph or section, not {what}");
            return Diagnostic::error(word.span, message).with_help(format!("name {what} here"));
        }
        let known = self.scopes().flat_map(|(scope, is_own)| {
            let visible =
                scope.names.iter().filter(move |(_, all)| is_own || all.iter().any(|d| d.place.global));
            visible.map(|(&word, _)| word)
        });
        let verbs = text::verbs(self.dialect).filter(|_| word.margin != Margin::Within);
        let figuratives = ["ZERO", "ZEROS", "SPACE", "SPACES"];
        let help =
            match suggest(&word.text, known.chain(verbs.map(|verb| -> &str { verb })).chain(figuratives)) {
                _ if self.outer_scopes.iter().any(|scope| scope.names.contains_key(&*word.text)) => {
                    "a containing program declares it, but without GLOBAL".into()
                }
                Some(meant) => format!("did you mean `{meant}`?"),
                None => "declare it, or correct its spelling".into(),
            };
        Diagnostic::error(word.span, format!("{word} is not defined")).with_help(help)
    }

    pub(super) fn resolve_item(&mut self, name: &Name<'a>) -> Parsed<ItemId> {
        let item = self.resolve(name, "a data item", |meaning| match meaning {
            Meaning::Item(item) => Some(*item),
            _ => None,
        })?;
        if self.items[item.0].faulty { Err(Reported) } else { Ok(item) }
    }

    pub(super) fn file_name(&mut self) -> Parsed<FileId> {
        let name = self.name("a file-name")?;
        self.resolve(&name, "a file", |meaning| match meaning {
            Meaning::File(file) => Some(*file),
            _ => None,
        })
    }

    pub(super) fn file_names(&mut self) -> Parsed<Vec<FileId>> {
        self.several(Self::at_name, Self::file_name)
    }
}
