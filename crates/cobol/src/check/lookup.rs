//! Finds what a qualified name means, or says why it means nothing.

use rustc_hash::FxHashMap;
use s360_source::{Diagnostic, suggest};

use super::Checker;
use super::names::{Context, Declaration, Meaning};
use crate::report::{Fallible, Reported};
use crate::syntax::Name;
use crate::text::{self, Margin};
use crate::{FileId, ItemId, NameUse, qualifiers_fit};

/// How many of an ambiguous name's declarations are shown.
pub(super) const CANDIDATES_SHOWN: usize = 8;
/// A name with more declarations than this is found through an index of its qualifiers.
const MOST_UNINDEXED: usize = 16;

impl<'a> Checker<'a> {
    /// The names that can qualify something, innermost first.
    fn qualifiers(&self, context: Context) -> impl Iterator<Item = &str> {
        let file = context.file.map(|file| &*self.files[file.0].name.text);
        self.program.enclosing_names(context.within, None).chain(file)
    }

    /// Indexes the names that are declared many times, so that finding one does not take longer
    /// as a program grows.
    pub(super) fn index_names(&mut self) {
        let mut qualified: FxHashMap<_, FxHashMap<String, Vec<usize>>> = FxHashMap::default();
        for (&word, all) in self.scope().names.iter().filter(|(_, all)| all.len() > MOST_UNINDEXED) {
            let index = qualified.entry(word).or_default();
            for (at, found) in all.iter().enumerate() {
                for qualifier in self.qualifiers(found.context) {
                    let indexes = index.entry(qualifier.to_owned()).or_default();
                    if indexes.last() != Some(&at) {
                        indexes.push(at);
                    }
                }
            }
        }
        self.scope_mut().qualified = qualified;
    }

    /// The declarations that `name` fits, in the nearest program that has any.
    fn candidates(&self, name: &Name<'a>) -> Vec<&Declaration<'a>> {
        let word = &*name.word.text;
        let written = || name.qualifiers.iter().map(|qualifier| &*qualifier.text);
        let found = self.scopes().find_map(|(scope, is_own)| {
            let fits = |found: &&Declaration<'a>| {
                (is_own || found.context.global) && qualifiers_fit(written(), self.qualifiers(found.context))
            };
            let all = scope.names.get(word)?;
            let narrowest = scope.qualified.get(word).and_then(|index| {
                let lists = written().map(|qualifier| index.get(qualifier).map_or(&[][..], Vec::as_slice));
                lists.min_by_key(|indexes| indexes.len())
            });
            let fitting: Vec<_> = match narrowest {
                Some(indexes) => indexes.iter().map(|&at| &all[at]).filter(fits).collect(),
                None => all.iter().filter(fits).take(CANDIDATES_SHOWN).collect(),
            };
            (!fitting.is_empty()).then_some(fitting)
        });
        found.unwrap_or_default()
    }

    /// The one declaration that `name` fits, or else all that it does. Most names have only one.
    fn declaration_of(&self, name: &Name<'a>) -> Result<&Declaration<'a>, Vec<&Declaration<'a>>> {
        match self.scope().names.get(&*name.word.text).map(Vec::as_slice) {
            Some([only]) if name.qualifiers.is_empty() => Ok(only),
            _ => <[_; 1]>::try_from(self.candidates(name)).map(|[only]| only),
        }
    }

    /// What `name` means, if that is one thing.
    pub(super) fn find(&self, name: &Name<'a>) -> Option<&Meaning<'a>> {
        Some(&self.declaration_of(name).ok()?.meaning)
    }

    /// What `name` means, which must be something that `wanted` takes. The use is recorded.
    pub(super) fn resolve<T>(
        &mut self,
        name: &Name<'a>,
        what: &str,
        wanted: impl Fn(&Meaning<'a>) -> Option<T>,
    ) -> Fallible<T> {
        let error = match self.declaration_of(name) {
            Ok(Declaration { meaning: Meaning::Faulty, .. }) => return Err(Reported),
            Ok(only) => match wanted(&only.meaning) {
                Some(found) => {
                    let declaration = only.span;
                    self.program.uses.push(NameUse { span: name.span, declaration });
                    return Ok(found);
                }
                None => {
                    Diagnostic::error(name.span, format!("{name} is {}, not {what}", only.meaning.noun()))
                        .with_note(only.span, "it is declared here")
                        .with_help(format!("name {what} here"))
                }
            },
            Err(none) if none.is_empty() && self.lacks_declarations => {
                return Err(self.report.excuse(name.span));
            }
            _ if self.report.is_full() => return Err(Reported),
            Err(none) if none.is_empty() => self.undefined(name, what),
            Err(several) => self.ambiguous(name, &several),
        };
        Err(self.report.add_cause(error))
    }

    fn ambiguous(&self, name: &Name<'a>, candidates: &[&Declaration<'a>]) -> Diagnostic {
        let error = Diagnostic::error(name.span, format!("{name} is ambiguous"));
        let error = candidates.iter().take(CANDIDATES_SHOWN).fold(error, |error, found| {
            let full =
                self.qualifiers(found.context).fold(name.word.text.to_string(), |text, q| text + " OF " + q);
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
                scope.names.iter().filter(move |(_, all)| is_own || all.iter().any(|d| d.context.global));
            visible.map(|(&word, _)| word)
        });
        let verbs = text::verbs(self.program.dialect).filter(|_| word.margin != Margin::Within);
        let figuratives = ["ZERO", "ZEROS", "SPACE", "SPACES"];
        let help =
            match suggest(&word.text, known.chain(verbs.map(|verb| -> &str { verb })).chain(figuratives)) {
                _ if self.scopes().any(|(scope, _)| scope.names.contains_key(&*word.text)) => {
                    "a containing program declares it, but without GLOBAL".into()
                }
                Some(meant) => format!("did you mean `{meant}`?"),
                None => "declare it, or correct its spelling".into(),
            };
        Diagnostic::error(word.span, format!("{word} is not defined")).with_help(help)
    }

    pub(super) fn resolve_item(&mut self, name: &Name<'a>) -> Fallible<ItemId> {
        let item = self.resolve(name, "a data item", |meaning| match meaning {
            Meaning::Item(item) => Some(*item),
            _ => None,
        })?;
        if self.items[item.0].faulty { Err(Reported) } else { Ok(item) }
    }

    pub(super) fn resolve_file(&mut self, name: &Name<'a>) -> Fallible<FileId> {
        self.resolve(name, "a file", |meaning| match meaning {
            Meaning::File(file) => Some(*file),
            _ => None,
        })
    }
}
