//! Which files make a case, and of what kind it is.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::folder::{Folder, extension, file_name, relative, stem};
use crate::support::repository;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    /// `s360 run` prints the answer.
    Run,
    /// The deck loads itself on the bare machine, and prints the answer.
    Boot,
    /// `s360 compile` reports the error that the answer describes.
    Reject,
    /// `s360 layout` gives the answer's offsets and lengths.
    Layout,
    /// One file holds both commands and what they write.
    Transcript,
}

/// The extensions of a source and of its answer, and the kind of case that the two make.
pub(crate) const KINDS: [(&str, &str, Kind); 9] = [
    ("cob", "out", Kind::Run),
    ("asm", "out", Kind::Run),
    ("jcl", "out", Kind::Run),
    ("obj", "out", Kind::Run),
    ("deck", "out", Kind::Boot),
    ("cob", "err", Kind::Reject),
    ("asm", "err", Kind::Reject),
    ("cob", "tsv", Kind::Layout),
    ("console", "console", Kind::Transcript),
];

/// The extensions of library members, which a source names without the extension.
pub(crate) const MEMBERS: [&str; 2] = ["cpy", "mac"];

pub(crate) struct Case {
    /// The way from `tests/cases` to the source, such as `cobol/edit-basic.cob`.
    pub(crate) name: String,
    pub(crate) kind: Kind,
    pub(crate) source: PathBuf,
    pub(crate) answer: PathBuf,
    pub(crate) subprograms: Vec<PathBuf>,
    pub(crate) cards: Option<PathBuf>,
    pub(crate) replies: Option<PathBuf>,
    /// The files that the sources name, and those that these name in turn.
    pub(crate) named: Vec<PathBuf>,
}

impl Case {
    pub(crate) fn all_in(folder: &Folder) -> Vec<Self> {
        let mut cases = Vec::new();
        for source in &folder.files {
            for (source_extension, answer_extension, kind) in KINDS {
                let answer = source.with_extension(answer_extension);
                if extension(source) == source_extension && folder.files.contains(&answer) {
                    cases.push(Self::new(folder, kind, source, answer));
                }
            }
        }
        cases
    }

    fn new(folder: &Folder, kind: Kind, source: &Path, answer: PathBuf) -> Self {
        let companions = if kind == Kind::Run { &folder.files[..] } else { &[] };
        let beside = |extension| companions.iter().find(|&file| *file == source.with_extension(extension));
        let prefix = format!("{}.sub", stem(source));
        let is_subprogram =
            |file: &&PathBuf| stem(file).starts_with(&prefix) && ["cob", "asm"].contains(&extension(file));
        let subprograms: Vec<_> = companions.iter().filter(is_subprogram).cloned().collect();
        Self {
            name: relative(source, &repository("tests/cases")),
            kind,
            source: source.into(),
            answer,
            cards: beside("cards").cloned(),
            replies: beside("reply").cloned(),
            named: named_files(folder, kind, [&[source.into()], &subprograms[..]].concat()),
            subprograms,
        }
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = &PathBuf> {
        let companions = self.subprograms.iter().chain(&self.cards).chain(&self.replies);
        [&self.source, &self.answer].into_iter().chain(companions).chain(&self.named)
    }
}

/// A program can name members. A transcript can also name any file of its folder, by its whole name.
fn named_files(folder: &Folder, kind: Kind, mut unread: Vec<PathBuf>) -> Vec<PathBuf> {
    let is_member = |file: &Path| MEMBERS.contains(&extension(file));
    let mut unnamed: Vec<_> =
        folder.files.iter().filter(|file| kind == Kind::Transcript || is_member(file)).cloned().collect();
    let mut named = Vec::new();
    while !unnamed.is_empty()
        && let Some(reader) = unread.pop()
    {
        let words = words_of(&reader);
        let has = |word: &str| words.contains(&word.to_lowercase());
        for file in unnamed.extract_if(.., |file| has(file_name(file)) || is_member(file) && has(stem(file)))
        {
            unread.push(file.clone());
            named.push(file);
        }
    }
    named
}

/// The words and file names in a file, in small letters. A binary file has none.
fn words_of(file: &Path) -> HashSet<String> {
    let text = fs::read_to_string(file).unwrap_or_default().to_lowercase();
    let words = text.split(|it: char| !it.is_alphanumeric() && !"-_.".contains(it));
    words.map(|word| word.trim_end_matches('.').into()).collect()
}
