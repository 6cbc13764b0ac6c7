//! What comes off the printer.

mod file;
mod pdf;
mod stationery;

use std::io::{self, Write};

pub use file::PrintFile;
use s360_codes::CodePage;
pub use stationery::Stationery;

/// Paper, as a printer strikes and moves it.
pub trait Printout: Send {
    /// Strikes a line of EBCDIC where the paper stands, over whatever is there.
    fn print(&mut self, line: &[u8]) -> io::Result<()>;

    /// Moves the paper by some lines.
    fn space(&mut self, lines: u32) -> io::Result<()>;

    /// Skips to channel 1: the top of the next page.
    fn new_page(&mut self) -> io::Result<()>;

    /// Passes on what has been printed so far, for someone who is watching.
    fn flush(&mut self) -> io::Result<()>;

    /// Ends the printout.
    fn finish(&mut self) -> io::Result<()>;
}

/// A printout as UTF-8 text: a line feed for each line spaced, a form feed for a skip to channel 1,
/// and a carriage return before an overprint. A byte that has no type prints as a blank.
#[derive(Debug)]
pub struct TextPrintout<W> {
    writer: W,
    page: CodePage,
    struck: bool,
}

impl<W> TextPrintout<W> {
    /// A printout that goes to `writer`.
    pub fn new(writer: W, page: CodePage) -> Self {
        Self { writer, page, struck: false }
    }

    /// The writer.
    pub fn into_inner(self) -> W {
        self.writer
    }
}

impl<W: Write + Send> Printout for TextPrintout<W> {
    fn print(&mut self, line: &[u8]) -> io::Result<()> {
        let text = self.page.printable(line, ' ');
        match text.trim_end_matches(' ') {
            "" => Ok(()),
            text if std::mem::replace(&mut self.struck, true) => write!(self.writer, "\r{text}"),
            text => self.writer.write_all(text.as_bytes()),
        }
    }

    fn space(&mut self, lines: u32) -> io::Result<()> {
        self.struck &= lines == 0;
        (0..lines).try_for_each(|_| self.writer.write_all(b"\n"))
    }

    fn new_page(&mut self) -> io::Result<()> {
        self.struck = false;
        self.writer.write_all(b"\x0C")
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }

    fn finish(&mut self) -> io::Result<()> {
        self.space(self.struck.into())?;
        self.writer.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paper_motion_becomes_control_characters() -> io::Result<()> {
        let mut printout = TextPrintout::new(Vec::new(), CodePage::CP037);
        printout.print(&[0xC1, 0x40, 0x40])?;
        printout.print(&[0x40])?;
        printout.print(&[0x6D])?;
        printout.space(2)?;
        printout.new_page()?;
        printout.print(&[0x27, 0xC2])?;
        printout.finish()?;
        assert_eq!(printout.into_inner(), b"A\r_\n\n\x0C B\n");
        Ok(())
    }
}
