//! Data items, registers and storage, for the debugger.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget};
use s360_cobol::{Kind, Reference};
use s360_codes::{CodePage, Hex, HexFloat, Scientific};
use s360_debug::Inspector;

use super::{boxed, theme};
use crate::panel::Panel;

pub(super) const REGISTERS_WIDTH: u16 = 41;
/// No more of an item can be seen, however long it is.
const LONGEST_SHOWN: usize = 80;

/// The items that the user has asked for, and then those of the present statement.
pub(super) fn items(panel: &Panel, area: Rect, buffer: &mut Buffer) {
    let inner = boxed(" data ", area, buffer);
    let (storage, page) = (panel.cpu().storage().bytes(), panel.room.settings().code_page);
    let chosen =
        panel.debugger.shown.iter().chain(&panel.debugger.watches).filter_map(|field| field.item(storage));
    let statement = panel.position().and_then(|(section, address)| {
        Some((Inspector::new(section, storage)?, section.statement_at(address)?))
    });
    let used =
        statement.iter().flat_map(|&(inspector, it)| it.references.iter().map(move |item| (inspector, item)));
    let mut rows: Vec<[String; 3]> = Vec::new();
    for (inspector, item) in chosen.chain(used).filter(|(it, item)| it.program[item.item].name.is_some()) {
        let row = describe(&inspector, item, page);
        if !rows.contains(&row) {
            rows.push(row);
        }
    }
    let width = |column: usize| {
        let widest = rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        widest.min(usize::from(inner.width) * 2 / 5)
    };
    let (names, values) = (width(0), width(1));
    let line = |[name, value, bytes]: &[String; 3]| {
        let (name, value) = (format!("{name:names$.names$} "), format!("{value:values$.values$} "));
        Line::from_iter([
            name.into(),
            Span::styled(value, theme::ACCENT),
            Span::styled(bytes.clone(), theme::DIM),
        ])
    };
    Paragraph::new(rows.iter().map(line).collect::<Vec<_>>()).render(inner, buffer);
}

/// An item's name, its value and its bytes.
fn describe(inspector: &Inspector, item: &Reference, page: CodePage) -> [String; 3] {
    let name = inspector.name(item);
    let Some(bytes) = inspector.bytes(item) else { return [name, "no storage".into(), String::new()] };
    let bytes = &bytes[..bytes.len().min(LONGEST_SHOWN)];
    let value = match inspector.program[item.item].kind {
        Kind::Fixed(fixed) => inspector.digits(item).map_or("no number".into(), |digits| {
            Scientific::new(digits, -i32::from(fixed.scale)).to_string()
        }),
        Kind::Float(_) => format!("{:.18}", HexFloat::from_field(bytes).to_decimal().to_string()),
        _ => format!("'{}'", page.printable(bytes, '·')),
    };
    [name, value, Hex(bytes).to_string()]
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
    let (start, across) = (panel.debugger.dump.unwrap_or(0) as usize, if inner.width >= 61 { 16 } else { 8 });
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
