//! Finds what a qualified name means, or says why it means nothing.

use super::{Declaration, Meaning, Name, Place};
use crate::parser::Parser;
use crate::report::{Parsed, Reported};
use crate::text::{self, Margin};
use crate::{FileId, ItemId};
use rustc_hash::FxHashMap;
use s360_source::{Diagnostic, suggest};

/// How many of an ambiguous name's declarations are shown.
const CANDIDATES_SHOWN: usize = 8;

impl<'a> Parser<'a> {
    /// The names that can qualify something declared at `place`, innermost first.
    fn qualifiers(&self, place: Place) -> impl Iterator<Item = &str> {
        let groups = std::iter::successors(place.within, |&group| self.program[group].parent);
        let file = place.file.map(|file| self.drafts[file.0].name.as_str());
        groups.filter_map(|group| self.program[group].name.as_deref()).chain(file)
    }

    /// Indexes the names that are declared many times, so that finding one does not take longer
    /// as a program grows.
    pub(in crate::parser) fn index_names(&mut self) {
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
    pub(in crate::parser) fn find(&self, name: &Name<'a>) -> Option<&Meaning<'a>> {
        match self.candidates(name)[..] {
            [only] => Some(&only.meaning),
            _ => None,
        }
    }

    /// What `name` means, which must be something that `wanted` takes.
    pub(in crate::parser) fn resolve<T>(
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

    pub(in crate::parser) fn resolve_item(&mut self, name: &Name<'a>) -> Parsed<ItemId> {
        let item = self.resolve(name, "a data item", |meaning| match meaning {
            Meaning::Item(item) => Some(*item),
            _ => None,
        })?;
        if self.items[item.0].faulty { Err(Reported) } else { Ok(item) }
    }

    pub(in crate::parser) fn file_name(&mut self) -> Parsed<FileId> {
        let name = self.name("a file-name")?;
        self.resolve(&name, "a file", |meaning| match meaning {
            Meaning::File(file) => Some(*file),
            _ => None,
        })
    }

    pub(in crate::parser) fn file_names(&mut self) -> Parsed<Vec<FileId>> {
        self.several(Self::at_name, Self::file_name)
    }
}
