//! Continuous green-bar paper, drawn in points: 14 7/8 inches wide, ten characters and six lines to the inch.

use pdf_writer::{Content, Name, Rect, Str};

pub(super) const COLUMNS: usize = 132;
pub(super) const FONT: Name = Name(b"F");
pub(super) const TYPE_SIZE: f32 = 12.0;

const INCH: f32 = 72.0;
const WIDTH: f32 = 14.875 * INCH;
const LINE: f32 = INCH / 6.0;
/// Courier's characters are this share of its size wide.
const PITCH: f32 = 0.6;
const LEFT: f32 = (WIDTH - COLUMNS as f32 * PITCH * TYPE_SIZE) / 2.0;
/// The tractor strips at the sides, the spacing of their holes, and the room above and below the lines.
const MARGIN: f32 = INCH / 2.0;
const BARS_LEFT: f32 = LEFT - 7.0;
const HOLE_RADIUS: f32 = 5.6;
const LINES_IN_BAR: u32 = 3;
const SCALE_SIZE: f32 = 6.0;

const PAPER: [f32; 3] = [0.996, 0.996, 0.98];
const BAR: [f32; 3] = [0.86, 0.945, 0.86];
const RULE: [f32; 3] = [0.42, 0.68, 0.47];
const HOLE: [f32; 3] = [0.78, 0.78, 0.78];

/// The length of a form, and the line that a skip to channel 1 comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stationery {
    lines: u32,
    top: u32,
}

impl Stationery {
    /// A form of so many lines, with channel 1 at line `top`, counted from 1.
    pub fn new(lines: u32, top: u32) -> Self {
        let lines = lines.clamp(1, 1000);
        Self { lines, top: top.clamp(1, lines) }
    }

    pub(super) fn lines(self) -> u32 {
        self.lines
    }

    pub(super) fn first_line(self) -> u32 {
        self.top - 1
    }

    fn height(self) -> f32 {
        self.lines as f32 * LINE + 2.0 * MARGIN
    }

    pub(super) fn size(self) -> Rect {
        Rect::new(0.0, 0.0, WIDTH, self.height())
    }

    /// The height of the top of a line, counted from 0.
    fn above(self, line: u32) -> f32 {
        self.height() - MARGIN - line as f32 * LINE
    }

    /// Where the first character of a line stands.
    pub(super) fn origin(self, line: u32) -> (f32, f32) {
        (LEFT, self.above(line + 1) + 2.25)
    }

    pub(super) fn draw(self) -> Content {
        let mut sheet = Content::new();
        fill_colour(&mut sheet, PAPER).rect(0.0, 0.0, WIDTH, self.height()).fill_nonzero();
        self.draw_bars(&mut sheet);
        self.draw_scales(&mut sheet);
        self.draw_tractor_strips(&mut sheet);
        sheet
    }

    fn draw_bars(self, sheet: &mut Content) {
        let band = |sheet: &mut Content, first: u32, end: u32| {
            sheet.rect(BARS_LEFT, self.above(end), WIDTH - 2.0 * BARS_LEFT, (end - first) as f32 * LINE);
        };
        stroke_colour(fill_colour(sheet, BAR), RULE).set_line_width(0.25);
        for first in (0..self.lines).step_by(2 * LINES_IN_BAR as usize) {
            band(sheet, first, self.lines.min(first + LINES_IN_BAR));
        }
        sheet.fill_nonzero_and_stroke().set_line_width(0.7);
        band(sheet, 0, self.lines);
        sheet.stroke();
    }

    /// Line numbers down both sides, and every tenth column along the top.
    fn draw_scales(self, sheet: &mut Content) {
        // An empty replacement keeps the paper's own numbers out of text that is searched or copied.
        let mut span = sheet.begin_marked_content_with_properties(Name(b"Span"));
        span.properties().actual_text(pdf_writer::TextStr(""));
        drop(span);
        fill_colour(sheet, RULE).begin_text().set_font(FONT, SCALE_SIZE);
        let mut number = |value: u32, centre: f32, baseline: f32| {
            let text = value.to_string();
            let left = centre - text.len() as f32 * PITCH * SCALE_SIZE / 2.0;
            sheet.set_text_matrix([1.0, 0.0, 0.0, 1.0, left, baseline]).show(Str(text.as_bytes()));
        };
        let side = (MARGIN + BARS_LEFT) / 2.0;
        for line in 1..=self.lines {
            number(line, side, self.above(line) + 4.0);
            number(line, WIDTH - side, self.above(line) + 4.0);
        }
        for column in std::iter::once(1).chain((10..=COLUMNS as u32).step_by(10)) {
            number(column, LEFT + (column as f32 - 0.5) * PITCH * TYPE_SIZE, self.above(0) + 4.0);
        }
        sheet.end_text().end_marked_content();
    }

    fn draw_tractor_strips(self, sheet: &mut Content) {
        // A line of no length with round ends is a disc.
        stroke_colour(sheet, HOLE).set_line_cap(pdf_writer::types::LineCapStyle::RoundCap);
        sheet.set_line_width(2.0 * HOLE_RADIUS);
        for hole in 0..(self.height() / MARGIN) as u32 {
            let level = self.height() - (hole as f32 + 0.5) * MARGIN;
            for centre in [MARGIN / 2.0, WIDTH - MARGIN / 2.0] {
                sheet.move_to(centre, level).line_to(centre + 0.01, level);
            }
        }
        sheet.stroke().set_line_width(0.6).set_dash_pattern([1.5, 3.0], 0.0);
        for edge in [MARGIN, WIDTH - MARGIN] {
            sheet.move_to(edge, 0.0).line_to(edge, self.height());
        }
        sheet.stroke();
    }
}

impl Default for Stationery {
    fn default() -> Self {
        Self::new(66, 1)
    }
}

fn fill_colour(sheet: &mut Content, [red, green, blue]: [f32; 3]) -> &mut Content {
    sheet.set_fill_rgb(red, green, blue)
}

fn stroke_colour(sheet: &mut Content, [red, green, blue]: [f32; 3]) -> &mut Content {
    sheet.set_stroke_rgb(red, green, blue)
}
