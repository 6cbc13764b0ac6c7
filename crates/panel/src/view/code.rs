//! The source, beside the instructions that were made from it.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget};
use s360_codes::Hex;
use s360_debug::{InstructionRow, SourceRow, View};

use super::{boxed, theme, without_controls};

/// From this width on, an instruction is shown with its bytes.
const WIDE: u16 = 48;

pub(super) fn source(view: View, area: Rect, buffer: &mut Buffer) {
    let Some(window) = view.source(rows_within(area)) else { return };
    let inner = boxed(format!(" {} ", without_controls(window.file)), area, buffer);
    let line = |row: &SourceRow| {
        let (pointer, style) = match (row.is_present, row.is_selected) {
            (true, _) => ("▶", theme::ACCENT),
            (false, true) => ("›", theme::PLAIN),
            (false, false) => (" ", theme::PLAIN),
        };
        let line = Line::from_iter([
            mark(row.has_breakpoint),
            Span::styled(format!("{:3}", row.number), theme::DIM),
            Span::styled(pointer, theme::ACCENT),
            Span::styled(format!("{:1$}", without_controls(&row.text), inner.width.into()), style),
        ]);
        if row.is_selected { line.style(theme::SELECTED) } else { line }
    };
    Paragraph::new(window.rows.iter().map(line).collect::<Vec<_>>()).render(inner, buffer);
}

pub(super) fn instructions(view: View, area: Rect, buffer: &mut Buffer) {
    let window = view.code(rows_within(area));
    let inner = boxed(format!(" {} ", window.section.unwrap_or("instructions")), area, buffer);
    let line = |row: &InstructionRow| {
        let InstructionRow { address, bytes, text, .. } = row;
        let (pointer, style) = match (row.is_next, row.is_of_other_statement) {
            (true, _) => ("▶", theme::ACCENT),
            (false, true) => (" ", theme::DIM),
            (false, false) => (" ", theme::PLAIN),
        };
        let (place, text) = match inner.width {
            WIDE.. => (format!("{address:06X} {:12}", Hex(bytes).to_string()), format!(" {text}")),
            _ => (format!("{address:04X}"), text.split_whitespace().collect::<Vec<_>>().join(" ")),
        };
        Line::from_iter([
            mark(row.has_breakpoint),
            Span::styled(place, theme::DIM),
            Span::styled(pointer, theme::ACCENT),
            Span::styled(text, style),
        ])
    };
    Paragraph::new(window.rows.iter().map(line).collect::<Vec<_>>()).render(inner, buffer);
}

/// The rows that a border leaves.
fn rows_within(area: Rect) -> usize {
    area.inner(Margin::new(1, 1)).height.into()
}

fn mark(is_breakpoint: bool) -> Span<'static> {
    Span::styled(if is_breakpoint { "●" } else { " " }, theme::FAULT)
}
