//! What surrounds every page: the nameplate, the message, and the keys or the line being typed.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::{theme, without_controls};
use crate::panel::{Page, Panel};

const MESSAGE_LINES: usize = 5;

pub(super) fn title(panel: &Panel, area: Rect, buffer: &mut Buffer) {
    buffer.set_style(area, theme::NAMEPLATE);
    let (cpu, is_wide) = (panel.cpu(), area.width >= 110);
    let machine = if is_wide {
        format!(" S Y S T E M / 3 6 0   Model {}, {}K   ", cpu.model(), cpu.storage().size() >> 10)
    } else {
        format!(" 360/{} ", cpu.model())
    };
    let tab = |page: Page| {
        let style = if page == panel.page { theme::CHOSEN } else { theme::DIM };
        Span::styled(format!(" {} {page:?} ", page as usize + 1), style)
    };
    let name = [Span::styled(" s360 ", theme::BLUE_KEY), machine.into()];
    Line::from_iter(name.into_iter().chain(Page::ALL.map(tab))).render(area, buffer);

    let milliseconds = cpu.now().0 / 1_000_000;
    let (seconds, fraction) = (milliseconds / 1000, milliseconds % 1000);
    let clock = format!("{}:{:02}:{:02}.{fraction:03}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    let multiple = panel.speed;
    let pace = if multiple.is_finite() { format!("×{multiple}") } else { "max".into() };
    let past = if panel.room.is_replaying() { "◀ " } else { "" };
    let pace = format!(" {}{pace} ", if is_wide { " pace " } else { "" });
    Line::from_iter([Span::styled(format!("{past}{clock}"), theme::ACCENT), pace.into()])
        .right_aligned()
        .render(area, buffer);
}

/// The message, folded to the width. There is always a line for it, so that pages keep their height.
pub(super) fn message(panel: &Panel, width: u16) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    for paragraph in panel.message.text.split('\n') {
        let mut line = String::new();
        for word in without_controls(paragraph).split(' ') {
            if line.chars().count() + word.chars().count() >= width.into() {
                lines.push(std::mem::take(&mut line));
            }
            line.extend([" ", word]);
        }
        lines.push(line);
    }
    let style = if panel.message.is_fault { theme::FAULT } else { theme::ACCENT };
    lines.into_iter().take(MESSAGE_LINES).map(|line| Line::styled(line, style)).collect()
}

/// Draws the last line, and gives the place for the cursor if something is being typed.
pub(super) fn foot(panel: &Panel, area: Rect, buffer: &mut Buffer) -> Option<Position> {
    buffer.set_style(area, theme::CABINET);
    let Some(input) = &panel.input else {
        hints(keys_of(panel)).render(area, buffer);
        return None;
    };
    let closing_keys = hints(&[("Enter", if input.is_reply { "send" } else { "do it" }), ("Esc", "leave")]);
    let prompt = Span::styled(if input.is_reply { " 1052 ▸ " } else { " :" }, theme::ACCENT);
    let room = usize::from(area.width) - closing_keys.width() - prompt.width() - 2;
    let hidden = input.text.chars().count().saturating_sub(room);
    let typed = Line::from_iter([
        prompt,
        without_controls(&input.text).chars().skip(hidden).collect::<String>().into(),
    ]);
    let cursor = Position::new((typed.width() as u16).min(area.right() - 1), area.y);
    closing_keys.right_aligned().render(area, buffer);
    typed.render(area, buffer);
    Some(cursor)
}

fn keys_of(panel: &Panel) -> &'static [(&'static str, &'static str)] {
    const HELP: (&str, &str) = ("?", "help");
    const QUIT: (&str, &str) = ("q", "quit");
    const GO: (&str, &str) = ("Space", "stop/go");
    const TAB: (&str, &str) = ("Tab", "page");
    match panel.page {
        _ if panel.shows_help => &[("Any key", "closes the help")],
        Page::Room => &[GO, ("+ -", "pace"), ("Enter", "type"), ("m", "mount"), TAB, HELP, QUIT],
        Page::Debugger => {
            &[GO, ("s n", "step"), ("S N B", "back"), ("b", "break"), (":", "command"), HELP, QUIT]
        }
        Page::Printer | Page::Console => &[GO, ("↑ ↓ ← →", "scroll"), ("Enter", "type"), TAB, HELP, QUIT],
    }
}

fn hints(keys: &[(&'static str, &'static str)]) -> Line<'static> {
    let hint = |&(key, meaning): &(&str, &str)| {
        [Span::styled(format!(" {key}"), theme::TITLE), Span::raw(format!(" {meaning} "))]
    };
    keys.iter().flat_map(hint).collect()
}
