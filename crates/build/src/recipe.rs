//! What a job's programs were translated from, kept so that a snapshot can hold it.

use std::cell::RefCell;
use std::collections::BTreeMap;

use s360_source::{FileId, Library, Member, Sources};

use crate::{Options, Translation};

/// The members of a library, by their names and those of their libraries.
pub(crate) type Members = BTreeMap<(String, Option<String>), Member>;

/// All that a [`Translator`](crate::Translator) needs to do its work again, and what came of it.
#[derive(Clone, Debug, Default)]
pub struct Recipe {
    pub(crate) options: Options,
    /// Its COBOL texts know each other's signatures.
    pub(crate) are_introduced: bool,
    pub(crate) members: Members,
    pub(crate) texts: Vec<Text>,
}

/// A text that has been translated.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub(crate) is_cobol: bool,
    pub(crate) name: String,
    pub(crate) first_line: usize,
    pub(crate) text: String,
    pub(crate) translations: Vec<Translation>,
}

impl Text {
    pub(crate) fn new(sources: &Sources, file: FileId, is_cobol: bool, translations: &[Translation]) -> Self {
        Self {
            is_cobol,
            name: sources.name(file).into(),
            first_line: *sources.line_numbers(file).start(),
            text: sources.text(file).into(),
            translations: translations.to_vec(),
        }
    }
}

/// A library that keeps a copy of each member that it gives.
pub(crate) struct Recorder {
    library: Box<dyn Library>,
    pub(crate) given: RefCell<Members>,
}

impl Recorder {
    pub(crate) fn new(library: impl Library + 'static) -> Self {
        Self { library: Box::new(library), given: RefCell::default() }
    }
}

impl Library for Recorder {
    fn member(&self, name: &str, library: Option<&str>) -> Result<Option<Member>, String> {
        let member = self.library.member(name, library)?;
        if let Some(member) = &member {
            let key = (name.into(), library.map(Into::into));
            self.given.borrow_mut().entry(key).or_insert_with(|| member.clone());
        }
        Ok(member)
    }
}

/// A library of the members that a [`Recorder`] has kept.
pub(crate) struct Recording(pub(crate) Members);

impl Library for Recording {
    fn member(&self, name: &str, library: Option<&str>) -> Result<Option<Member>, String> {
        Ok(self.0.get(&(name.into(), library.map(Into::into))).cloned())
    }
}
