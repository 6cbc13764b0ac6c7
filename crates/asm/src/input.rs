//! From source files to lines, with the members that `COPY` names read in place.

mod card;
mod deck;
mod line;

use std::rc::Rc;

use s360_codes::Card;
use s360_source::{Diagnostic, FileId, Library, Member, Sources, Span};

use self::deck::Deck;
pub(crate) use self::line::Line;
use crate::limits;
use crate::operands::is_symbol;
use crate::report::Report;

pub(crate) struct Input<'a> {
    sources: &'a mut Sources,
    library: &'a dyn Library,
    /// The members being copied, outermost first.
    copying: Vec<String>,
    library_text: usize,
}

impl<'a> Input<'a> {
    pub(crate) fn new(sources: &'a mut Sources, library: &'a dyn Library) -> Self {
        Self { sources, library, copying: Vec::new(), library_text: 0 }
    }

    /// The lines of a file, up to an `END` that is in no macro definition.
    pub(crate) fn lines(&mut self, file: FileId, report: &mut Report) -> Vec<Rc<Line>> {
        let text = self.sources.text(file).to_owned();
        if let Some((end, _)) = text.trim_end().match_indices('\n').nth(limits::CARDS - 1) {
            let message = format!("a file may have only {} cards", limits::CARDS);
            report.add(0, Diagnostic::error(Span::new(file, end + 1..end + 1), message));
            return Vec::new();
        }
        let mut deck = Deck::new(&text, file);
        let mut lines = Vec::new();
        let (mut defining, mut ended) = (false, false);
        while !ended && let Some(line) = deck.next_line() {
            let line = Rc::new(line);
            lines.push(Rc::clone(&line));
            match line.operation() {
                "MACRO" => defining = true,
                "MEND" => defining = false,
                "END" => ended = !defining,
                "COPY" => match self.copy(&line, report) {
                    Ok(copied) => lines.extend(copied),
                    Err(message) => report.add(0, Diagnostic::error(line.span(), message)),
                },
                _ => {}
            }
        }
        deck.close(report);
        lines
    }

    /// The lines of the library's member of this name, if it has one.
    pub(crate) fn macro_lines(
        &mut self,
        name: &str,
        report: &mut Report,
    ) -> Result<Option<Vec<Rc<Line>>>, String> {
        let Some(member) = self.member(name)? else { return Ok(None) };
        let file = self.sources.add(member.name, member.text);
        Ok(Some(self.lines(file, report)))
    }

    /// The end of a file's last line.
    pub(crate) fn end_of(&self, file: FileId) -> Span {
        let end = self.sources.text(file).trim_end().len();
        Span::new(file, end..end)
    }

    fn copy(&mut self, line: &Line, report: &mut Report) -> Result<Vec<Rc<Line>>, String> {
        let name = line.operand_field().to_ascii_uppercase();
        if self.copying.contains(&name) {
            return Err(format!("`{name}` copies itself"));
        } else if self.copying.len() == limits::COPY_DEPTH {
            return Err(format!("COPY may nest only {} deep", limits::COPY_DEPTH));
        }
        let member = self.member(&name)?.ok_or_else(|| format!("the library has no member `{name}`"))?;
        let file = self.sources.add_included(member.name, member.text, line.span());
        self.copying.push(name);
        let lines = self.lines(file, report);
        self.copying.pop();
        Ok(lines)
    }

    fn member(&mut self, name: &str) -> Result<Option<Member>, String> {
        if self.library_text > limits::LIBRARY_TEXT {
            return Err(format!(
                "an assembly may read only {} megabytes from the library",
                limits::LIBRARY_TEXT >> 20
            ));
        }
        let member = if is_symbol(name) { self.library.member(name, None)? } else { None };
        // A short line costs as much as a full card.
        self.library_text +=
            member.as_ref().map_or(0, |it| it.text.len().max(Card::COLUMNS * it.text.lines().count()));
        Ok(member)
    }
}
