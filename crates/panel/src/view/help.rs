//! The page that `?` shows.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget};
use s360_debug::Command;

use super::{boxed, theme};
use crate::command::ROOM_COMMANDS;
use crate::keys::{DEBUGGER_KEYS, GENERAL_KEYS, Key, ROOM_KEYS};

pub(super) fn draw(area: Rect, buffer: &mut Buffer) {
    let [left, right] = Layout::horizontal([Length(30), Fill(1)]).areas(area);
    let [room, debugger] = Layout::vertical([Length(ROOM_KEYS.len() as u16 + 2), Fill(1)]).areas(left);
    let forms = [&ROOM_COMMANDS[..], &Command::HELP].concat();
    let [commands, general] = Layout::vertical([Length(forms.len() as u16 + 2), Fill(1)]).areas(right);
    keys(" The room ", &ROOM_KEYS, room, buffer);
    keys(" The debugger: ↑ ↓ move ", &DEBUGGER_KEYS, debugger, buffer);
    keys(" Everywhere ", &GENERAL_KEYS, general, buffer);
    let lines = forms.into_iter().map(|(form, meaning)| entry(format!("{form:22}"), meaning));
    Paragraph::new(lines.collect::<Vec<_>>()).render(boxed(" Commands, after : ", commands, buffer), buffer);
}

fn keys(title: &str, keys: &[Key], area: Rect, buffer: &mut Buffer) {
    let lines = keys.iter().map(|key| entry(format!("{:6}", key.code.to_string()), key.meaning));
    Paragraph::new(lines.collect::<Vec<_>>()).render(boxed(title, area, buffer), buffer);
}

fn entry(name: String, meaning: &str) -> Line<'_> {
    Line::from_iter([Span::styled(format!(" {name}"), theme::ACCENT), meaning.into()])
}
