//! The source, beside the instructions that were made from it.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget};
use s360_codes::Hex;
use s360_isa::Instruction;

use super::{boxed, harmless, theme};
use crate::debugger;
use crate::panel::Panel;

/// The columns before the indicator of a COBOL card, which hold no program.
const SEQUENCE_COLUMNS: usize = 6;

pub(super) fn source(panel: &Panel, cursor: debugger::Line, area: Rect, buffer: &mut Buffer) {
    let Some(work) = &panel.work else { return };
    let inner = boxed(format!(" {} ", harmless(work.sources.name(cursor.file))), area, buffer);
    let present = panel.position().and_then(|(section, address)| panel.line_at(section, address));
    let numbers = work.sources.line_numbers(cursor.file);
    let height = usize::from(inner.height);
    let first = cursor.number.saturating_sub(height / 2).min((numbers.end() + 1).saturating_sub(height));
    let shown = (first.max(*numbers.start())..=*numbers.end()).take(height);
    let text = |number| work.sources.line_numbered(cursor.file, number);
    let is_numbered =
        |number| text(number).chars().take(SEQUENCE_COLUMNS).all(|c| c == ' ' || c.is_ascii_digit());
    let hidden = if shown.clone().all(is_numbered) { SEQUENCE_COLUMNS } else { 0 };
    let line = |number| {
        let here = debugger::Line { number, ..cursor };
        let is_present = present == Some(here);
        let text: String = harmless(text(number)).chars().skip(hidden).collect();
        let pointer = if is_present {
            "▶"
        } else if here == cursor {
            "›"
        } else {
            " "
        };
        let line = Line::from_iter([
            mark(panel.debugger.breaks_on(here)),
            Span::styled(format!("{number:3}"), theme::DIM),
            Span::styled(pointer, theme::ACCENT),
            Span::styled(
                format!("{text:0$}", inner.width.into()),
                if is_present { theme::ACCENT } else { theme::PLAIN },
            ),
        ]);
        if here == cursor { line.style(theme::SELECTED) } else { line }
    };
    Paragraph::new(shown.map(line).collect::<Vec<_>>()).render(inner, buffer);
}

pub(super) fn instructions(panel: &Panel, area: Rect, buffer: &mut Buffer) {
    let next = panel.cpu().psw().address.get();
    let routine = panel.programs().section_at(next).filter(|_| !panel.is_between_programs());
    let inner = boxed(format!(" {} ", routine.map_or("instructions", |it| &it.name)), area, buffer);
    let storage = panel.cpu().storage().bytes();
    let bytes_at = |address: u32| {
        let rest = storage.get(address as usize..)?;
        rest.get(..Instruction::decode(rest).map_or(2, |instruction| instruction.opcode.length()))
    };
    // Instructions can be told apart only going forward, so the list begins where the statement does.
    let statement = routine.and_then(|section| section.statement_code(next));
    let from = |start| std::iter::successors(Some(start), |&at: &u32| Some(at + bytes_at(at)?.len() as u32));
    let earlier =
        statement.as_ref().map_or(Vec::new(), |code| from(code.start).take_while(|&at| at < next).collect());
    let earlier = &earlier[earlier.len().saturating_sub(usize::from(inner.height) / 2)..];
    let line = |address: u32| {
        let bytes = bytes_at(address)?;
        let code = Hex(bytes).to_string();
        let text = Instruction::decode(bytes).map_or(format!("DC    X'{code}'"), |it| it.to_string());
        let style = match &statement {
            _ if address == next => theme::ACCENT,
            Some(code) if !code.contains(&address) => theme::DIM,
            _ => theme::PLAIN,
        };
        let (place, text) = match inner.width {
            48.. => (format!("{address:06X} {code:12}"), format!(" {text}")),
            _ => (format!("{address:04X}"), text.split_whitespace().collect::<Vec<_>>().join(" ")),
        };
        let pointer = Span::styled(if address == next { "▶" } else { " " }, theme::ACCENT);
        let mark = mark(panel.debugger.breaks_at(address));
        Some(Line::from_iter([mark, Span::styled(place, theme::DIM), pointer, Span::styled(text, style)]))
    };
    let lines = earlier.iter().copied().chain(from(next)).take(inner.height.into()).map_while(line);
    Paragraph::new(lines.collect::<Vec<_>>()).render(inner, buffer);
}

fn mark(is_breakpoint: bool) -> Span<'static> {
    Span::styled(if is_breakpoint { "●" } else { " " }, theme::FAULT)
}
