//! A printout as PDF. Each page is written out when the paper leaves it, so any length takes little memory.

use std::io::{self, Write};

use flate2::write::ZlibEncoder;
use pdf_writer::types::BlendMode;
use pdf_writer::{Chunk, Content, Filter, Finish, Name, Ref, Str};
use s360_codes::CodePage;

use super::Printout;
use super::stationery::{COLUMNS, FONT, Stationery, TYPE_SIZE};

// The objects that every file has. Each page then takes two more: its contents, and itself.
const CATALOG: Ref = Ref::new(1);
const PAGES: Ref = Ref::new(2);
const COURIER: Ref = Ref::new(3);
const RIBBON: Ref = Ref::new(4);
const PAPER: Ref = Ref::new(5);
const SHARED: usize = 5;

const PAPER_NAME: Name = Name(b"P");
const RIBBON_NAME: Name = Name(b"R");
/// Ink lets a little paper through, and no two strikes land quite alike, so a line struck twice is bold.
const INK: f32 = 0.88;
const OVERSTRIKE_SHIFT: f32 = 0.25;
/// The shift starts again after so many strikes.
const SHIFTS: u8 = 3;
const WIN_ANSI_EURO: u8 = 0x80;

/// A printout on green-bar paper. A page on which nothing is struck is left out.
pub(super) struct PdfPrintout<W> {
    writer: W,
    written: usize,
    /// Where each object lies, by its number less one.
    offsets: Vec<usize>,
    code_page: CodePage,
    stationery: Stationery,
    /// What is struck on this page so far.
    page: Option<Content>,
    /// The line under the hammers, from 0, and how often it has been struck.
    line: u32,
    strikes: u8,
}

impl<W: Write> PdfPrintout<W> {
    pub(super) fn new(writer: W, code_page: CodePage, stationery: Stationery) -> Self {
        let (offsets, line) = (vec![0; SHARED], stationery.first_line());
        Self { writer, written: 0, offsets, code_page, stationery, page: None, line, strikes: 0 }
    }

    pub(super) fn into_inner(self) -> W {
        self.writer
    }

    fn put(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.written += bytes.len();
        self.writer.write_all(bytes)
    }

    fn object(&mut self, id: Ref, fill: impl FnOnce(&mut Chunk)) -> io::Result<()> {
        if self.written == 0 {
            self.put(b"%PDF-1.7\n%\x80\x80\x80\x80\n")?;
        }
        let (mut chunk, number) = (Chunk::new(), id.get() as usize);
        fill(&mut chunk);
        self.offsets.resize(self.offsets.len().max(number), 0);
        self.offsets[number - 1] = self.written;
        self.put(chunk.as_bytes())
    }

    fn fresh_page() -> Content {
        let mut page = Content::new();
        page.x_object(PAPER_NAME)
            .set_parameters(RIBBON_NAME)
            .set_fill_rgb(0.02, 0.02, 0.08)
            .set_stroke_rgb(0.02, 0.02, 0.08);
        page.set_line_width(0.18).begin_text().set_font(FONT, TYPE_SIZE);
        page.set_text_rendering_mode(pdf_writer::types::TextRenderingMode::FillStroke);
        page
    }

    fn eject(&mut self) -> io::Result<()> {
        let Some(mut page) = self.page.take() else { return Ok(()) };
        page.end_text();
        let (stream, first) = (deflated(page)?, self.offsets.len() as i32 + 1);
        let (contents, page) = (Ref::new(first), Ref::new(first + 1));
        self.object(contents, |chunk| chunk.stream(contents, &stream).filter(Filter::FlateDecode).finish())?;
        self.object(page, |chunk| chunk.page(page).parent(PAGES).contents(contents).finish())
    }

    fn shared_objects(&mut self) -> io::Result<()> {
        let (size, paper) = (self.stationery.size(), deflated(self.stationery.draw())?);
        let pages = (SHARED as i32 + 2..=self.offsets.len() as i32).step_by(2).map(Ref::new);
        self.object(PAGES, |chunk| {
            let mut tree = chunk.pages(PAGES);
            tree.count(pages.clone().count() as i32).kids(pages).media_box(size);
            let mut resources = tree.resources();
            resources.fonts().pair(FONT, COURIER);
            resources.x_objects().pair(PAPER_NAME, PAPER);
            resources.ext_g_states().pair(RIBBON_NAME, RIBBON);
        })?;
        self.object(PAPER, |chunk| {
            let mut form = chunk.form_xobject(PAPER, &paper);
            form.bbox(size).filter(Filter::FlateDecode);
            form.resources().fonts().pair(FONT, COURIER);
        })?;
        self.object(COURIER, |chunk| {
            chunk
                .type1_font(COURIER)
                .base_font(Name(b"Courier"))
                .encoding_predefined(Name(b"WinAnsiEncoding"));
        })?;
        self.object(RIBBON, |chunk| {
            chunk
                .ext_graphics(RIBBON)
                .non_stroking_alpha(INK)
                .stroking_alpha(INK)
                .blend_mode(BlendMode::Multiply);
        })?;
        self.object(CATALOG, |chunk| {
            chunk.indirect(CATALOG).start::<pdf_writer::writers::Catalog>().pages(PAGES);
        })
    }

    /// The table of the objects' offsets, which `pdf_writer` makes only for a file that it holds whole.
    fn cross_references(&mut self) -> io::Result<()> {
        let (start, size, root) = (self.written, self.offsets.len() + 1, CATALOG.get());
        write!(self.writer, "xref\n0 {size}\n0000000000 65535 f \n")?;
        for offset in &self.offsets {
            writeln!(self.writer, "{offset:010} 00000 n ")?;
        }
        writeln!(self.writer, "trailer\n<< /Size {size} /Root {root} 0 R >>\nstartxref\n{start}\n%%EOF")
    }
}

fn deflated(content: Content) -> io::Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(&content.finish())?;
    encoder.finish()
}

impl<W: Write + Send> Printout for PdfPrintout<W> {
    fn print(&mut self, line: &[u8]) -> io::Result<()> {
        let text = self.code_page.printable(&line[..line.len().min(COLUMNS)], ' ');
        let text: Vec<u8> =
            text.trim_end().chars().map(|character| character.try_into().unwrap_or(WIN_ANSI_EURO)).collect();
        if !text.is_empty() {
            let (left, baseline) = self.stationery.origin(self.line);
            let matrix = [1.0, 0.0, 0.0, 1.0, left + OVERSTRIKE_SHIFT * f32::from(self.strikes), baseline];
            self.page.get_or_insert_with(Self::fresh_page).set_text_matrix(matrix).show(Str(&text));
            self.strikes = (self.strikes + 1) % SHIFTS;
        }
        Ok(())
    }

    fn space(&mut self, lines: u32) -> io::Result<()> {
        let reached = self.line.saturating_add(lines);
        (self.line, self.strikes) =
            (reached % self.stationery.lines(), if lines == 0 { self.strikes } else { 0 });
        if reached == self.line { Ok(()) } else { self.eject() }
    }

    fn new_page(&mut self) -> io::Result<()> {
        (self.line, self.strikes) = (self.stationery.first_line(), 0);
        self.eject()
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }

    fn finish(&mut self) -> io::Result<()> {
        // A PDF must have a page.
        if self.offsets.len() == SHARED {
            self.page.get_or_insert_with(Self::fresh_page);
        }
        self.eject()?;
        self.shared_objects()?;
        self.cross_references()?;
        self.writer.flush()
    }
}
