//! The spellings that the text has declared so far.
//!
//! COBOL's grammar needs them in three ways. A declared word hides a key word that is not reserved.
//! A class, a type or a constant stands where no other word could. And an INVALID KEY or AT END belongs
//! to the innermost statement whose file can have it. The glossary only chooses between readings: what
//! a name means is for `check` to say.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::{Entry, Name};
use crate::text::Token;
use crate::{Access, intrinsic};

/// What a SELECT says that decides which phrases its file can have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct FilePhrases {
    pub(super) access: Access,
    /// WRITE and REWRITE can have INVALID KEY.
    pub(super) has_invalid_key: bool,
}

/// What a word's declaration gives it in the grammar, beyond being a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Class,
    Type,
    Constant,
    /// A file, or one of its records.
    File(FilePhrases),
}

#[derive(Clone, Copy, Default)]
struct Spelling {
    global: bool,
    role: Option<Role>,
}

#[derive(Default)]
pub(super) struct Glossary<'a> {
    /// The words of each open program, outermost first.
    programs: Vec<FxHashMap<&'a str, Spelling>>,
    procedures: FxHashSet<&'a str>,
    /// The types, constants and conventions of the prototypes so far.
    lent: FxHashMap<&'a str, Spelling>,
    /// The functions of the REPOSITORY paragraph, which only the outermost program has.
    functions: FxHashSet<&'a str>,
    has_all_intrinsics: bool,
}

impl<'a> Glossary<'a> {
    pub(super) fn open_program(&mut self) {
        self.programs.push(FxHashMap::default());
    }

    /// Keeps the words of a prototype for the programs after it.
    pub(super) fn lend_words(&mut self) {
        self.lent.extend(self.programs.iter().flatten().filter(|(_, spelling)| spelling.global));
    }

    pub(super) fn close_program(&mut self) {
        self.programs.pop();
        if self.programs.is_empty() {
            self.functions.clear();
            self.has_all_intrinsics = false;
        }
    }

    /// `None` stands for all the intrinsic functions.
    pub(super) fn add_function(&mut self, name: Option<&'a Token>) {
        self.has_all_intrinsics |= name.is_none();
        self.functions.extend(name.map(|name| &*name.text));
    }

    pub(super) fn has_function(&self, word: &str) -> bool {
        self.functions.contains(word) || self.has_all_intrinsics && intrinsic::is_name(word)
    }

    pub(super) fn add(&mut self, word: &'a Token, global: bool) {
        self.add_as(word, global, None);
    }

    pub(super) fn add_as(&mut self, word: &'a Token, global: bool, role: Option<Role>) {
        if let Some(words) = self.programs.last_mut() {
            let spelling = words.entry(&word.text).or_default();
            *spelling = Spelling { global: spelling.global || global, role: spelling.role.or(role) };
        }
    }

    /// Adds the names of an entry, and of all that is subordinate to it.
    pub(super) fn add_entry(&mut self, entry: &Entry<'a>, global: bool) {
        let conditions = entry.conditions.iter().map(|condition| condition.name);
        let renames = entry.renames.iter().map(|renames| renames.name);
        let indexes = entry.clauses.occurs.iter().flat_map(|occurs| occurs.indexes.iter().copied());
        for word in entry.name.into_iter().chain(conditions).chain(renames).chain(indexes) {
            self.add(word, global);
        }
        for child in &entry.children {
            self.add_entry(child, global);
        }
    }

    pub(super) fn add_procedure(&mut self, word: &'a Token) {
        self.procedures.insert(&word.text);
    }

    pub(super) fn forget_procedures(&mut self) {
        self.procedures.clear();
    }

    fn find(&self, word: &str) -> Option<&Spelling> {
        let mut programs = self.programs.iter().rev().enumerate();
        let found = programs
            .find_map(|(outwards, words)| words.get(word).filter(|found| outwards == 0 || found.global));
        found.or_else(|| self.lent.get(word))
    }

    /// Whether the Environment or Data Division declares `word`.
    pub(super) fn has_data(&self, word: &str) -> bool {
        self.find(word).is_some()
    }

    pub(super) fn has_procedure(&self, word: &str) -> bool {
        self.procedures.contains(word)
    }

    pub(super) fn has(&self, word: &str) -> bool {
        self.has_data(word) || self.has_procedure(word)
    }

    /// The phrases of the file that `name` seems to be, or to be a record of.
    pub(super) fn phrases_of(&self, name: &Name<'a>) -> Option<FilePhrases> {
        match self.role(name.qualifiers.last().unwrap_or(&name.word))? {
            Role::File(phrases) => Some(phrases),
            Role::Class | Role::Type | Role::Constant => None,
        }
    }

    pub(super) fn role(&self, word: &Token) -> Option<Role> {
        self.find(&word.text).filter(|_| word.is_word())?.role
    }
}
