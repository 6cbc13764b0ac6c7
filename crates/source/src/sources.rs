//! The texts under translation, and places in them.

use std::fmt;
use std::ops::{Range, RangeInclusive};

/// One text in a [`Sources`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(u32);

/// A run of bytes in one text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The text.
    pub file: FileId,
    /// The offset of the first byte.
    pub start: u32,
    /// The offset after the last byte.
    pub end: u32,
}

impl Span {
    /// The span of `bytes` in `file`.
    pub fn new(file: FileId, bytes: Range<usize>) -> Self {
        Self { file, start: bytes.start as u32, end: bytes.end as u32 }
    }

    /// The span that covers both, or this one alone if they lie in different texts.
    #[must_use]
    pub fn to(self, other: Self) -> Self {
        if self.file != other.file {
            return self;
        }
        Self { file: self.file, start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

/// Where a span starts, as people count. It displays as `FILE:LINE:COLUMN`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location<'a> {
    /// The file's name.
    pub file: &'a str,
    /// The line, from 1.
    pub line: usize,
    /// The character in the line, from 1.
    pub column: usize,
}

impl fmt::Display for Location<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

#[derive(Clone, Debug)]
struct File {
    name: String,
    text: String,
    first_line: usize,
    line_starts: Vec<u32>,
    included_at: Option<Span>,
}

impl File {
    fn line_index(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start as usize <= offset) - 1
    }

    /// The bytes of a line, without its line feed.
    fn line(&self, index: usize) -> Range<usize> {
        let end = self.line_starts.get(index + 1).map_or(self.text.len(), |&next| next as usize - 1);
        self.line_starts[index] as usize..end
    }
}

/// Every text that a translation has read. Lines end with a line feed.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<File>,
}

impl Sources {
    /// No texts yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a whole file.
    pub fn add(&mut self, name: impl Into<String>, text: impl Into<String>) -> FileId {
        self.push(name.into(), text.into(), 1, None)
    }

    /// Adds the part of a file that starts at `first_line`, such as one step of a job deck.
    pub fn add_part(
        &mut self,
        name: impl Into<String>,
        text: impl Into<String>,
        first_line: usize,
    ) -> FileId {
        self.push(name.into(), text.into(), first_line, None)
    }

    /// Adds a member that the statement `at` copies. A diagnostic in it will show both places.
    pub fn add_included(&mut self, name: impl Into<String>, text: impl Into<String>, at: Span) -> FileId {
        self.push(name.into(), text.into(), 1, Some(at))
    }

    fn push(&mut self, name: String, text: String, first_line: usize, included_at: Option<Span>) -> FileId {
        let after_line_feeds = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(after_line_feeds).collect();
        self.files.push(File { name, text, first_line, line_starts, included_at });
        FileId(self.files.len() as u32 - 1)
    }

    fn file(&self, id: FileId) -> &File {
        &self.files[id.0 as usize]
    }

    /// The name that diagnostics give a text.
    pub fn name(&self, file: FileId) -> &str {
        &self.file(file).name
    }

    /// The names of all the texts, members and macros among them.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.files.iter().map(|file| file.name.as_str())
    }

    /// A whole text.
    pub fn text(&self, file: FileId) -> &str {
        &self.file(file).text
    }

    /// The statement that copied a member.
    pub fn included_at(&self, file: FileId) -> Option<Span> {
        self.file(file).included_at
    }

    /// The text of a span.
    pub fn slice(&self, span: Span) -> &str {
        &self.text(span.file)[self.bytes(span)]
    }

    /// The whole line on which a span starts.
    pub fn line(&self, span: Span) -> &str {
        let file = self.file(span.file);
        &file.text[file.line(file.line_index(span.start as usize))]
    }

    /// The numbers of a text's first and last lines.
    pub fn line_numbers(&self, file: FileId) -> RangeInclusive<usize> {
        let file = self.file(file);
        file.first_line..=file.first_line + file.line_index(file.text.len().saturating_sub(1))
    }

    /// The line with one of the [`Self::line_numbers`], or else nothing.
    pub fn line_numbered(&self, file: FileId, number: usize) -> &str {
        let file = self.file(file);
        let index = number.checked_sub(file.first_line).filter(|&index| index < file.line_starts.len());
        index.map_or("", |index| &file.text[file.line(index)])
    }

    /// Where a span starts.
    pub fn locate(&self, span: Span) -> Location<'_> {
        let file = self.file(span.file);
        let start = self.bytes(span).start;
        let index = file.line_index(start);
        let column = file.text[file.line(index).start..start].chars().count() + 1;
        Location { file: &file.name, line: file.first_line + index, column }
    }

    /// A span's bytes, widened to whole characters and cut to the text.
    pub(crate) fn bytes(&self, span: Span) -> Range<usize> {
        let text = self.text(span.file);
        let start = text.floor_char_boundary(span.start as usize);
        start..text.ceil_char_boundary(span.end as usize).max(start)
    }

    /// The bytes of the whole lines that a span touches.
    pub(crate) fn lines(&self, span: Span) -> Range<usize> {
        let file = self.file(span.file);
        let bytes = self.bytes(span);
        let last = bytes.end.saturating_sub(1).max(bytes.start);
        file.line(file.line_index(bytes.start)).start..file.line(file.line_index(last)).end
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_column_counts_characters() {
        let mut sources = Sources::new();
        let file = sources.add("a.cob", "ONE\n¬¬ TWO\n");
        let span = Span::new(file, 9..12);
        assert_eq!(sources.locate(span).to_string(), "a.cob:2:4");
        assert_eq!(sources.slice(span), "TWO");
        assert_eq!(sources.line(span), "¬¬ TWO");
    }

    #[test]
    fn a_part_keeps_the_line_numbers_of_its_file() {
        let mut sources = Sources::new();
        let file = sources.add_part("job.jcl", "A\nB", 40);
        assert_eq!(sources.locate(Span::new(file, 2..3)).line, 41);
    }

    #[test]
    fn a_span_past_the_end_is_cut() {
        let mut sources = Sources::new();
        let file = sources.add("a.cob", "AB");
        assert_eq!(sources.slice(Span::new(file, 1..9)), "B");
        assert_eq!(sources.locate(Span::new(file, 7..9)).column, 3);
    }
}
