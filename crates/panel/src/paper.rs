//! What has been printed and typed, as far back as the panel remembers.

use std::collections::VecDeque;

use s360_machine::Feed;

const LINES_KEPT: usize = 20_000;

/// The paper of a printer or a console. The last row is the one at the hammers.
#[derive(Debug)]
pub(crate) struct Paper {
    rows: VecDeque<Row>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Row {
    pub(crate) text: String,
    pub(crate) kind: RowKind,
    /// Its line on the page, from 0.
    pub(crate) line: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum RowKind {
    #[default]
    Printed,
    /// Typed by the operator, in the black half of the ribbon.
    Keyed,
    /// The fold between two pages.
    Perforation,
}

impl Default for Paper {
    fn default() -> Self {
        Self { rows: [Row::default()].into() }
    }
}

impl Paper {
    /// Strikes a line. Where it meets an earlier one, the earlier characters stay in view.
    pub(crate) fn print(&mut self, text: &str, kind: RowKind) {
        let Some(row) = self.rows.back_mut() else { return };
        let (mut old, mut new) = (row.text.chars(), text.trim_end().chars());
        let strike = || match (old.next(), new.next()) {
            (Some(' ') | None, Some(new)) => Some(new),
            (old, _) => old,
        };
        *row = Row { text: std::iter::from_fn(strike).collect(), kind, line: row.line };
    }

    pub(crate) fn feed(&mut self, feed: Feed) {
        match feed {
            Feed::Lines(lines) => {
                let line = self.rows.back().map_or(0, |row| row.line);
                self.rows.extend((1..=lines).map(|more| Row { line: line + more, ..Row::default() }));
            }
            Feed::NewPage => {
                self.rows.extend([Row { kind: RowKind::Perforation, ..Row::default() }, Row::default()]);
            }
        }
        self.rows.drain(..self.rows.len().saturating_sub(LINES_KEPT));
    }

    pub(crate) fn type_line(&mut self, text: &str, kind: RowKind) {
        self.print(text, kind);
        self.feed(Feed::Lines(1));
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    /// As many rows as fill a window, oldest first, when it has been scrolled `back` so many.
    pub(crate) fn window(&self, height: usize, back: usize) -> impl ExactSizeIterator<Item = &Row> {
        let end = self.len().saturating_sub(back).max(height).min(self.len());
        self.rows.range(end.saturating_sub(height)..end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(paper: &Paper, height: usize, back: usize) -> Vec<&str> {
        paper.window(height, back).map(|row| row.text.as_str()).collect()
    }

    #[test]
    fn an_overprint_fills_the_blanks() {
        let mut paper = Paper::default();
        paper.print("A C", RowKind::Printed);
        paper.print("_B_D", RowKind::Printed);
        assert_eq!(texts(&paper, 5, 0), ["ABCD"]);
    }

    #[test]
    fn the_window_stays_on_the_paper_and_the_paper_is_bounded() {
        let mut paper = Paper::default();
        for line in 0..LINES_KEPT + 2 {
            paper.type_line(&line.to_string(), RowKind::Printed);
        }
        assert_eq!(texts(&paper, 2, 0), ["20001", ""]);
        assert_eq!(texts(&paper, 2, usize::MAX), ["3", "4"]);
    }
}
