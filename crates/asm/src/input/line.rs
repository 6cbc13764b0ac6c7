//! A line: one statement with its continuations joined, its fields, and the way back to its source.

use std::ops::Range;

use s360_source::Span;

use crate::cursor::Cursor;
use crate::operands::{self, Unquoted};
use crate::report::{Fault, Result};

/// Where the listing puts the operation and the operands of a generated line.
const OPERATION_COLUMN: usize = 9;
const OPERANDS_COLUMN: usize = 15;
/// The most characters of a line that a message quotes.
const QUOTED_LENGTH: usize = 100;

pub(crate) struct Line {
    pub(crate) text: String,
    /// The fields, as offsets in the text. All are empty in a comment.
    pub(crate) name: Range<usize>,
    pub(crate) operation: Range<usize>,
    pub(crate) operands: Range<usize>,
    /// The cards that it was read from, or its model was.
    pub(crate) cards: Span,
    /// Whether it was made from a model by replacing variable symbols.
    pub(crate) substituted: bool,
    /// The source of the text from each offset on.
    pieces: Vec<(usize, Span)>,
}

impl Line {
    pub(super) fn new(cards: Span) -> Self {
        let (name, operation, operands) = Default::default();
        Self { text: String::new(), name, operation, operands, cards, substituted: false, pieces: Vec::new() }
    }

    pub(super) fn push(&mut self, text: &str, source: Span) {
        self.pieces.push((self.text.len(), source));
        self.text += text;
    }

    pub(super) fn drop_remarks(&mut self) {
        self.text.truncate(self.operands.end);
        self.pieces.retain(|(start, _)| *start < self.operands.end);
    }

    /// Finds the fields, and puts the name and the operation in upper case.
    pub(super) fn find_fields(&mut self) {
        if self.is_comment() {
            return;
        }
        let mut cursor = Cursor::new(&self.text, 0..self.text.len());
        let [name, operation] = [(); 2].map(|()| {
            let start = cursor.at;
            let length = cursor.take_while(|byte| byte != b' ').len();
            cursor.take_while(|byte| byte == b' ');
            start..start + length
        });
        let start = cursor.at;
        self.text[..operation.end].make_ascii_uppercase();
        (self.name, self.operation) = (name, operation);
        let spaced = matches!(self.operation(), "AIF" | "AIFB" | "SETA" | "SETB" | "SETC");
        let end = Unquoted::new(&self.text, start..self.text.len())
            .find(|&(_, byte, depth)| byte == b' ' && !(spaced && depth > 0))
            .map_or(self.text.len(), |(at, ..)| at);
        self.operands = start..end;
    }

    /// The line that this model gives with new fields. It keeps the remarks.
    pub(crate) fn with_fields(&self, [name, operation, operands]: [&str; 3]) -> Self {
        let mut line = Self { substituted: true, ..Self::new(self.cards) };
        let mut field = |text: &str, column: usize, model: &Range<usize>| {
            let blanks = column.saturating_sub(line.text.len()).max(usize::from(column > 0));
            line.text += &" ".repeat(blanks);
            line.push(text, self.span_of(model.clone()));
            line.text.len() - text.len()..line.text.len()
        };
        (line.name, line.operation, line.operands) = (
            field(name.trim_end(), 0, &self.name),
            field(operation.trim(), OPERATION_COLUMN, &self.operation),
            field(operands, OPERANDS_COLUMN, &self.operands),
        );
        line.text[..line.operation.end].make_ascii_uppercase();
        line.text += &self.text[self.operands.end..];
        line
    }

    pub(crate) fn is_comment(&self) -> bool {
        self.text.starts_with('*') || self.text.starts_with(".*") || self.text.trim_ascii_end().is_empty()
    }

    pub(crate) fn name(&self) -> &str {
        &self.text[self.name.clone()]
    }

    /// The name, unless it is blank or a sequence symbol.
    pub(crate) fn label(&self) -> Option<&str> {
        Some(self.name()).filter(|name| !name.is_empty() && !name.starts_with('.'))
    }

    pub(crate) fn operation(&self) -> &str {
        &self.text[self.operation.clone()]
    }

    pub(crate) fn operand_field(&self) -> &str {
        &self.text[self.operands.clone()]
    }

    /// The operands. A lone comma stands for none, so that remarks can follow.
    pub(crate) fn operand_list(&self) -> Vec<Range<usize>> {
        if self.operand_field() == "," {
            Vec::new()
        } else {
            operands::split(&self.text, self.operands.clone())
        }
    }

    /// The operands of a statement that must have at least one.
    pub(crate) fn required_operands(&self) -> Result<Vec<Range<usize>>> {
        Some(self.operand_list()).filter(|operands| !operands.is_empty()).ok_or_else(|| {
            Fault::new(self.operation.clone(), format!("{} needs an operand", self.operation()))
        })
    }

    /// The operands of a statement that must have exactly those of `form`.
    pub(crate) fn exact_operands<const N: usize>(&self, form: &str) -> Result<[Range<usize>; N]> {
        self.operand_list().try_into().map_err(|given: Vec<_>| {
            let (name, plural) = (self.operation(), if N == 1 { "" } else { "s" });
            let range = if given.is_empty() { &self.operation } else { &self.operands };
            Fault::new(range.clone(), format!("{name} takes {N} operand{plural}, not {}", given.len()))
                .help(format!("the form is `{name} {form}`, without blanks among the operands"))
        })
    }

    pub(crate) fn only_operand(&self, form: &str) -> Result<Range<usize>> {
        self.exact_operands(form).map(|[operand]| operand)
    }

    /// Reads the whole of a part of the line.
    pub(crate) fn read<T>(
        &self,
        range: &Range<usize>,
        read: impl FnOnce(&mut Cursor) -> Result<T>,
    ) -> Result<T> {
        Cursor::whole(&self.text, range.clone(), read)
    }

    /// The source of the operation and operands.
    pub(crate) fn span(&self) -> Span {
        let end = if self.operands.is_empty() { self.operation.end } else { self.operands.end };
        self.span_of(self.operation.start..end)
    }

    /// The source of `text` where it stands whole among the operands, or else of the statement.
    pub(crate) fn span_of_text(&self, text: &str) -> Span {
        let field = self.operand_field().to_ascii_uppercase();
        let is_edge =
            |at: usize| !field.as_bytes().get(at).is_some_and(|&byte| operands::continues_symbol(byte));
        let mut starts = field.match_indices(text).map(|(at, _)| at).filter(|_| !text.is_empty());
        match starts.find(|&at| is_edge(at.wrapping_sub(1)) && is_edge(at + text.len())) {
            Some(at) => self.span_of(self.operands.start + at..self.operands.start + at + text.len()),
            None => self.span(),
        }
    }

    /// The source of a part of the text. In a substituted line, that is the model's whole field.
    pub(crate) fn span_of(&self, range: Range<usize>) -> Span {
        let byte = |at: usize| match self.pieces.iter().rfind(|(start, _)| *start <= at) {
            Some(&(_, span)) if self.substituted => span,
            Some(&(start, span)) => {
                let start = span.end.min(span.start + (at - start) as u32);
                Span { start, end: span.end.min(start + 1), ..span }
            }
            None => self.cards,
        };
        byte(range.start).to(byte(range.end.saturating_sub(1).max(range.start)))
    }

    /// The fields, cut short for a message.
    pub(crate) fn abridged(&self) -> String {
        let fields = [self.name(), self.operation(), self.operand_field()].join(" ");
        match fields.char_indices().nth(QUOTED_LENGTH) {
            Some((end, _)) => format!("{}...", fields[..end].trim()),
            None => fields.trim().into(),
        }
    }
}
