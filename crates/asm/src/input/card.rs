//! A card: one line of a source file, seen as columns. Columns count from zero here.

use std::iter;
use std::ops::Range;

use s360_source::Span;

use super::Line;

const TAB_STOP: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct SourceCard<'a> {
    text: &'a str,
    pub(super) span: Span,
    /// Whether each byte is one column.
    plain: bool,
}

impl<'a> SourceCard<'a> {
    pub(super) fn new(text: &'a str, span: Span) -> Self {
        Self { text, span, plain: text.is_ascii() && !text.contains('\t') }
    }

    /// The character in each column, and its source. A tab fills the columns up to its stop with blanks.
    fn cells(self) -> impl Iterator<Item = (char, Span)> {
        let mut column = 0;
        self.text.char_indices().flat_map(move |(offset, character)| {
            let source = self.part(offset..offset + character.len_utf8());
            let (shown, width) =
                if character == '\t' { (' ', TAB_STOP - column % TAB_STOP) } else { (character, 1) };
            column += width;
            iter::repeat_n((shown, source), width)
        })
    }

    fn part(self, bytes: Range<usize>) -> Span {
        let start = self.span.start as usize;
        Span::new(self.span.file, start + bytes.start..start + bytes.end)
    }

    /// The place of a column's character, unless the column is blank.
    pub(super) fn mark(self, column: usize) -> Option<Span> {
        if self.plain {
            let marked = self.text.as_bytes().get(column).is_some_and(|&byte| byte != b' ');
            return marked.then(|| self.part(column..column + 1));
        }
        self.cells().nth(column).filter(|(character, _)| *character != ' ').map(|(_, source)| source)
    }

    pub(super) fn columns(self, columns: Range<usize>) -> String {
        self.cells().take(columns.end).skip(columns.start).map(|(character, _)| character).collect()
    }

    pub(super) fn append_to(self, line: &mut Line, columns: Range<usize>) {
        if self.plain {
            let bytes = columns.start.min(self.text.len())..columns.end.min(self.text.len());
            return line.push(&self.text[bytes.clone()], self.part(bytes));
        }
        for (character, source) in self.cells().take(columns.end).skip(columns.start) {
            line.push(character.encode_utf8(&mut [0; 4]), source);
        }
    }

    /// Whether it is a statement of OS/360's job control, or ASSIST's `$JOB` card. That is also a valid name.
    pub(super) fn is_job_control(self) -> bool {
        let is_of_assist = self.text.starts_with("$JOB ") && self.text.contains("ASSIST");
        is_of_assist || self.text.starts_with("//") || self.text.starts_with("/*JOBPARM")
    }

    /// Whether the card holds nothing to assemble.
    pub(super) fn is_idle(self, columns: Range<usize>) -> bool {
        let text = self.columns(columns);
        text.trim().is_empty() || text.starts_with('*') || text.starts_with("/*")
    }
}
