//! Drawing the panel. Nothing here changes it.
//!
//! Every state has a shape as well as a colour, so that nothing is lost without colours.

mod code;
mod controls;
mod data;
mod dots;
mod drives;
mod frame;
mod help;
mod paper;
mod reader;
mod theme;

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Block, BorderType, Paragraph, Widget};

use crate::panel::{Page, Panel};

const LEAST_WIDTH: u16 = 80;
const LEAST_HEIGHT: u16 = 24;

pub(crate) fn draw(panel: &Panel, frame: &mut Frame) {
    let (area, buffer) = (frame.area(), frame.buffer_mut());
    buffer.set_style(area, theme::ROOM);
    if area.width < LEAST_WIDTH || area.height < LEAST_HEIGHT {
        let size = format!("The panel needs {LEAST_WIDTH} by {LEAST_HEIGHT}.");
        return Paragraph::new(vec![Line::from(size), Line::from("q quits.")]).render(area, buffer);
    }
    let message = frame::message(panel, area.width);
    let rows = [Length(1), Fill(1), Length(message.len() as u16), Length(1)];
    let [title, body, said, foot] = Layout::vertical(rows).areas(area);
    frame::title(panel, title, buffer);
    match panel.page {
        _ if panel.shows_help => help::draw(body, buffer),
        Page::Room => room(panel, body, buffer),
        Page::Debugger => debugger(panel, body, buffer),
        Page::Printer => paper::printer(panel, body, buffer),
        Page::Console => paper::console(panel, body, buffer),
    }
    Paragraph::new(message).render(said, buffer);
    if let Some(cursor) = frame::foot(panel, foot, buffer) {
        frame.set_cursor_position(cursor);
    }
}

fn room(panel: &Panel, area: Rect, buffer: &mut Buffer) {
    let is_tall = area.height >= 32;
    let lamp_rows = 1 + area.height.saturating_sub(29) / 4;
    let heights =
        [Length(controls::height(area.width, lamp_rows)), Length(if is_tall { 10 } else { 7 }), Fill(1)];
    let [top, middle, bottom] = Layout::vertical(heights).areas(area);
    controls::draw(panel, top, buffer);

    let is_card_large = is_tall && area.width >= reader::LARGE + drives::least_width(panel);
    let card_width = if is_card_large { reader::LARGE } else { reader::SMALL };
    let [left, right] = Layout::horizontal([Length(card_width), Fill(1)]).areas(middle);
    reader::draw(panel, left, buffer);
    drives::draw(panel, right, buffer);

    let split = match area.width {
        120.. => Layout::horizontal([Fill(1), Length(area.width.saturating_sub(paper::FULL_WIDTH).max(44))]),
        _ => Layout::vertical([Fill(1), Length((bottom.height / 3).max(4))]),
    };
    let [printer, console] = split.areas(bottom);
    paper::printer(panel, printer, buffer);
    paper::console(panel, console, buffer);
}

fn debugger(panel: &Panel, area: Rect, buffer: &mut Buffer) {
    let lower_height = if area.height >= 32 { 12 } else { 7 };
    let [lights, upper, lower] = Layout::vertical([Length(1), Fill(1), Length(lower_height)]).areas(area);
    controls::draw(panel, lights, buffer);
    let side = if area.width >= 120 { 52 } else { 33 };
    let [source, instructions] = Layout::horizontal([Fill(1), Length(side)]).areas(upper);
    let [items, registers] =
        Layout::horizontal([Fill(1), Length(data::REGISTERS_WIDTH.max(side))]).areas(lower);
    let view = panel.debugger_view();
    code::instructions(view, instructions, buffer);
    data::registers(panel, registers, buffer);
    match (view.has_source(), view.dump_start()) {
        (false, _) => {
            data::dump(panel, source, buffer);
            paper::console(panel, items, buffer);
        }
        (true, None) => {
            code::source(view, source, buffer);
            data::items(view, items, buffer);
        }
        (true, Some(_)) => {
            let [source, dump] = Layout::vertical([Fill(2), Fill(1)]).areas(source);
            code::source(view, source, buffer);
            data::dump(panel, dump, buffer);
            data::items(view, items, buffer);
        }
    }
}

/// Draws a border with a title, and gives the area within it.
fn boxed<'a>(title: impl Into<Line<'a>>, area: Rect, buffer: &mut Buffer) -> Rect {
    let block = Block::bordered().border_type(BorderType::Rounded).border_style(theme::BORDER);
    let inner = block.inner(area);
    block.title(title).title_style(theme::TITLE).render(area, buffer);
    inner
}

/// `text` without whatever could steer a terminal, on one line.
fn without_controls(text: &str) -> String {
    text.replace(char::is_control, " ")
}
