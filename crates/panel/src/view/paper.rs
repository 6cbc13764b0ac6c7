//! The 1403's green-bar paper, and the 1052's roll.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget};
use s360_machine::Device;

use super::{boxed, theme};
use crate::panel::{Page, Panel};
use crate::paper::{Row, RowKind};

/// The width that shows all 132 columns, with the margins and the border.
pub(super) const FULL_WIDTH: u16 = 132 + 2 * MARGIN + 2;
const MARGIN: u16 = 3;
/// The lines in a green or a white bar.
const BAR: usize = 3;

pub(super) fn printer(panel: &Panel, area: Rect, buffer: &mut Buffer) {
    let title =
        if panel.scroll.0 == 0 { " 1403 printer " } else { " 1403 printer: End goes to the last line " };
    let inner = boxed(title, area, buffer);
    let width = usize::from(inner.width.saturating_sub(2 * MARGIN));
    let line = |row: &Row| {
        if row.kind == RowKind::Perforation {
            return Line::styled("╌".repeat(inner.width.into()), theme::MARGIN);
        }
        let holes = Span::styled(" • ", theme::MARGIN);
        let bar = if (row.line / BAR).is_multiple_of(2) { theme::GREEN_BAR } else { theme::WHITE_BAR };
        let text = shifted(&row.text, panel.scroll.1);
        Line::from_iter([holes.clone(), Span::styled(format!("{text:width$.width$}"), bar), holes])
    };
    let mut lines: Vec<_> = panel.printout.window(inner.height.into(), panel.scroll.0).map(line).collect();
    let next = panel.printout.window(1, 0).next().map_or(0, |row| row.line + 1);
    let blank = (next..).map(|number| line(&Row { line: number, ..Row::default() }));
    lines.extend(blank.take(usize::from(inner.height) - lines.len()));
    Paragraph::new(lines).render(inner, buffer);
}

pub(super) fn console(panel: &Panel, area: Rect, buffer: &mut Buffer) {
    let machine = panel.room.machine();
    let proceed = machine.reading_console().map(|_| Span::styled("● PROCEED ", theme::ACCENT));
    let inner = boxed(Line::from_iter([" 1052 console ".into()].into_iter().chain(proceed)), area, buffer);
    buffer.set_style(inner, theme::RED_RIBBON);
    let (back, columns) = if panel.page == Page::Console { panel.scroll } else { (0, 0) };
    let line = |row: &Row| {
        let ribbon = if row.kind == RowKind::Keyed { theme::BLACK_RIBBON } else { theme::RED_RIBBON };
        Line::styled(format!(" {}", shifted(&row.text, columns)), ribbon)
    };
    let unfinished = machine.devices().find_map(|(_, device)| match device {
        Device::Console(console) => Some(console.unfinished_line()).filter(|line| !line.is_empty()),
        _ => None,
    });
    // The last row is where the carrier stands, and is shown only when something is on it.
    let rows = panel.log.window(usize::from(inner.height) + 1, back);
    let mut lines: Vec<_> = rows.map(line).collect();
    lines.pop();
    if let Some(bytes) = unfinished.filter(|_| back == 0) {
        lines.push(line(&Row {
            text: panel.room.settings().code_page.printable(bytes, ' '),
            ..Row::default()
        }));
    }
    Paragraph::new(lines.split_off(lines.len().saturating_sub(inner.height.into()))).render(inner, buffer);
}

fn shifted(text: &str, columns: usize) -> String {
    text.chars().skip(columns).collect()
}
