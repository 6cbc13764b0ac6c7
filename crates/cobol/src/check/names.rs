//! The names that a program declares.

use rustc_hash::FxHashMap;
use s360_source::{Diagnostic, Span};

use super::{Alphabet, Checker, Constant};
use crate::syntax::{Entry, Literal};
use crate::text::{Mnemonic, Token};
use crate::{FileId, ItemId};

/// What a name stands for.
#[derive(Clone)]
pub(super) enum Meaning<'a> {
    Item(ItemId),
    /// An item, and an index of its condition-names.
    Condition(ItemId, usize),
    File(FileId),
    Overflow(FileId),
    /// A file, and an index of its keys.
    SplitKey(FileId, usize),
    Constant(Constant),
    /// The entry of a TYPEDEF, then that of the type which it names, and so on.
    Type(Vec<&'a Entry<'a>>),
    Mnemonic(Mnemonic),
    /// An UPSI switch, and whether it is on.
    SwitchStatus(u8, bool),
    Alphabet(Alphabet),
    Class(Vec<u8>),
    /// The number of a CALL-CONVENTION.
    Convention(u32),
    /// An index of the checker's reports.
    Report(usize),
    /// A report group, or an entry within one that is no data item.
    ReportEntry(ItemId),
    /// Its declaration has an error, so that nothing is said of its uses.
    Faulty,
}

impl Meaning<'_> {
    pub(super) fn noun(&self) -> &'static str {
        match self {
            Meaning::Item(_) => "a data item",
            Meaning::Condition(..) | Meaning::SwitchStatus(..) => "a condition-name",
            Meaning::File(_) => "a file",
            Meaning::Overflow(_) => "an overflow-name",
            Meaning::SplitKey(..) => "a split key",
            Meaning::Constant(_) | Meaning::Faulty => "a constant",
            Meaning::Type(_) => "a type",
            Meaning::Mnemonic(_) => "a mnemonic-name",
            Meaning::Alphabet(_) => "an alphabet",
            Meaning::Report(_) => "a report",
            Meaning::ReportEntry(_) => "an entry of a report",
            Meaning::Class(_) => "a class",
            Meaning::Convention(_) => "a calling convention",
        }
    }
}

/// What can qualify a name, and who can see it.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    /// Its first qualifier.
    pub(super) within: Option<ItemId>,
    /// Its last qualifier.
    pub(super) file: Option<FileId>,
    pub(super) global: bool,
}

#[derive(Clone)]
pub(super) struct Declaration<'a> {
    pub(super) meaning: Meaning<'a>,
    pub(super) context: Context,
    pub(super) span: Span,
}

/// The names that one program declares.
#[derive(Clone, Default)]
pub(super) struct Scope<'a> {
    pub(super) names: FxHashMap<&'a str, Vec<Declaration<'a>>>,
    /// The VALUE of each item that has one, in the order of the items.
    pub(super) values: Vec<(ItemId, &'a Literal<'a>)>,
    /// For a name and any qualifier of it, the indexes of the declarations that it qualifies.
    pub(super) qualified: FxHashMap<&'a str, FxHashMap<String, Vec<usize>>>,
}

impl<'a> Checker<'a> {
    pub(super) fn scope(&self) -> &Scope<'a> {
        &self.units[self.unit.0].scope
    }

    pub(super) fn scope_mut(&mut self) -> &mut Scope<'a> {
        &mut self.units[self.unit.0].scope
    }

    /// Each scope from the nearest outwards, and whether it is this program's own.
    pub(super) fn scopes(&self) -> impl Iterator<Item = (&Scope<'a>, bool)> {
        let own =
            self.program.enclosing(self.unit).map(|unit| (&self.units[unit.0].scope, unit == self.unit));
        own.chain([(&self.lent, false)])
    }

    pub(super) fn declare(&mut self, name: &'a str, span: Span, meaning: Meaning<'a>, context: Context) {
        // Most names are declared once.
        self.scope_mut().names.entry(name).or_insert_with(|| Vec::with_capacity(1)).push(Declaration {
            meaning,
            context,
            span,
        });
    }

    /// Declares a name that cannot be qualified, and so must be the only one of its spelling.
    pub(super) fn declare_unique(&mut self, word: &'a Token, meaning: Meaning<'a>, global: bool) {
        if let Some(earlier) = self.declared_at(&word.text) {
            self.declared_twice(word, earlier);
        } else {
            self.declare(&word.text, word.span, meaning, Context { global, ..Context::default() });
        }
    }

    pub(super) fn declared_twice(&self, word: &Token, earlier: Span) {
        let error = Diagnostic::error(word.span, format!("{word} is declared twice"));
        self.report
            .add(error.with_note(earlier, "it is first declared here").with_help("rename one of them"));
    }

    /// Where this program first declares `word`.
    pub(super) fn declared_at(&self, word: &str) -> Option<Span> {
        Some(self.scope().names.get(word)?.first()?.span)
    }

    /// The items named `word`, from `first` on.
    pub(super) fn latest_items(&self, word: &str, first: ItemId) -> Vec<ItemId> {
        let items = self.scope().names.get(word).into_iter().flatten().rev().filter_map(|found| match found
            .meaning
        {
            Meaning::Item(item) => Some(item),
            _ => None,
        });
        items.take_while(|&item| item >= first).collect()
    }

    /// Lets contained programs see `word`.
    pub(super) fn make_global(&mut self, word: &str) {
        for found in self.scope_mut().names.get_mut(word).into_iter().flatten() {
            found.context.global = true;
        }
    }

    /// What the nearest declaration of `word` makes it, whatever qualifies it.
    pub(super) fn meaning_of(&self, word: &str) -> Option<&Meaning<'a>> {
        let found = self.scopes().find_map(|(scope, is_own)| {
            scope.names.get(word)?.iter().find(|found| is_own || found.context.global)
        });
        found.map(|found| &found.meaning)
    }
}
