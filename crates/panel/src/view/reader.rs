//! The 2540: the card that it has just read, with its holes, and the counts of its hopper and stackers.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget};
use s360_codes::Holes;
use s360_machine::{Device, Reader};

use super::{boxed, dots, theme};
use crate::panel::Panel;

const COLUMNS: u16 = 80;
const ROWS: u16 = 12;
/// The widths with a character for each column of the card, and with one for every two.
pub(super) const LARGE: u16 = COLUMNS + 4;
pub(super) const SMALL: u16 = COLUMNS / 2 + 2;

pub(super) fn draw(panel: &Panel, area: Rect, buffer: &mut Buffer) {
    let devices = || panel.room.machine().devices();
    let reader = devices().find_map(|(address, device)| match device {
        Device::Reader(reader) => Some((address, reader)),
        _ => None,
    });
    let punched = devices().filter_map(|(_, device)| match device {
        Device::Punch(punch) => Some(punch.stackers().iter().sum::<u64>()),
        _ => None,
    });
    let Some((address, reader)) = reader else {
        let inner = boxed(" 2540 ", area, buffer);
        return Line::styled(" There is no card reader.", theme::DIM).render(inner, buffer);
    };
    let inner = boxed(format!(" 2540 card reader {address} "), area, buffer);
    let mut lines = card(panel, reader, area.width >= LARGE);
    lines.resize(usize::from(inner.height.saturating_sub(1)), Line::default());
    let [first, second, third] = reader.stackers();
    let count = |name, count: String| [Span::styled(name, theme::DIM), count.into()];
    let counts = [
        count(" hopper ", reader.hopper().len().to_string()),
        count(" stackers ", format!("{first}·{second}·{third}")),
        count(" punched ", punched.sum::<u64>().to_string()),
    ];
    lines.push(counts.into_iter().flatten().collect());
    Paragraph::new(lines).render(inner, buffer);
}

fn card(panel: &Panel, reader: &Reader, is_large: bool) -> Vec<Line<'static>> {
    let Some((_, card)) = reader.last_read() else { return Vec::new() };
    let holes = card.holes().map(Holes::punched);
    let is_punched = |column: u16, row: u16| holes[usize::from(column)][usize::from(row)];
    let page = panel.room.settings().code_page;
    let text = card.ebcdic().map_or(String::new(), |bytes| page.printable(bytes, ' '));
    let rows = if is_large {
        let pair = |column, row| match (is_punched(column, row), is_punched(column, row + 1)) {
            (true, true) => '▌',
            (true, false) => '▘',
            (false, true) => '▖',
            (false, false) => ' ',
        };
        let row = |row| format!(" {} ", (0..COLUMNS).map(|column| pair(column, row)).collect::<String>());
        [format!(" {text:80} ")].into_iter().chain((0..ROWS).step_by(2).map(row)).collect::<Vec<_>>()
    } else {
        [format!("{text:40.40}")]
            .into_iter()
            .chain(dots::picture(COLUMNS / 2, ROWS / 4, is_punched))
            .collect()
    };
    rows.into_iter().map(|row| Line::styled(row, theme::CARD)).collect()
}
