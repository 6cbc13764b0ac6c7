//! Data items, registers and storage, for the debugger.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget};
use s360_codes::Hex;
use s360_debug::{ItemRow, View};

use super::{boxed, theme};
use crate::panel::Panel;

pub(super) const REGISTERS_WIDTH: u16 = 41;

pub(super) fn items(view: View, area: Rect, buffer: &mut Buffer) {
    let (inner, rows) = (boxed(" data ", area, buffer), view.items());
    let width = |column: fn(&ItemRow) -> &str| {
        let widest = rows.iter().map(|row| column(row).chars().count()).max().unwrap_or(0);
        widest.min(usize::from(inner.width) * 2 / 5)
    };
    let (names, values) = (width(|row| &row.name), width(|row| &row.value));
    let line = |ItemRow { name, value, bytes }: &ItemRow| {
        Line::from_iter([
            format!("{name:names$.names$} ").into(),
            Span::styled(format!("{value:values$.values$} "), theme::ACCENT),
            Span::styled(bytes.clone(), theme::DIM),
        ])
    };
    Paragraph::new(rows.iter().map(line).collect::<Vec<_>>()).render(inner, buffer);
}

pub(super) fn registers(panel: &Panel, area: Rect, buffer: &mut Buffer) {
    let cpu = panel.cpu();
    let inner = boxed(format!(" PSW {} ", cpu.psw()), area, buffer);
    let row =
        |label: String, values: String| Line::from_iter([Span::styled(label, theme::DIM), values.into()]);
    let (general, floating) = (cpu.registers(), cpu.float_registers());
    let general = general.chunks(4).zip((0..).step_by(4)).map(|(values, first)| {
        row(format!("R{first:<2}"), values.iter().map(|value| format!(" {value:08X}")).collect())
    });
    let counts = format!(" {}, cc {}", cpu.instructions(), cpu.psw().condition_code);
    let floating = floating.chunks(2).zip([0, 4]).map(|(values, first)| {
        row(format!("F{first} "), values.iter().map(|value| format!(" {value:016X} ")).collect())
    });
    let lines = general.chain([row("instructions".into(), counts)]).chain(floating);
    Paragraph::new(lines.collect::<Vec<_>>()).render(inner, buffer);
}

pub(super) fn dump(panel: &Panel, area: Rect, buffer: &mut Buffer) {
    let inner = boxed(" storage ", area, buffer);
    let (start, across) =
        (panel.debugger_view().dump_start().unwrap_or(0) as usize, if inner.width >= 61 { 16 } else { 8 });
    let storage = panel.cpu().storage().bytes().get(start..).unwrap_or_default();
    let line = |(bytes, address): (&[u8], usize)| {
        let words: String = bytes.chunks(4).map(|word| format!(" {}", Hex(word))).collect();
        let text = format!("  {}", panel.room.settings().code_page.printable(bytes, '·'));
        Line::from_iter([
            Span::styled(format!("{address:06X}"), theme::DIM),
            words.into(),
            Span::styled(text, theme::DIM),
        ])
    };
    let lines = storage.chunks(across).zip((start..).step_by(across)).take(inner.height.into()).map(line);
    Paragraph::new(lines.collect::<Vec<_>>()).render(inner, buffer);
}
