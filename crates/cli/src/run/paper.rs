//! Standard output as the printer's paper.

use std::io::{self, BufWriter, IsTerminal, Stdout};

use anyhow::{Context, Result};
use s360_codes::{BLANK, CodePage};
use s360_machine::Feed;
use s360_media::{Printout, TextPrintout};

const FAILURE: &str = "cannot write to standard output";

pub(super) struct Paper {
    printout: TextPrintout<BufWriter<Stdout>>,
    /// Someone is watching, so each line is passed on at once.
    live: bool,
    /// A line has been printed, and the paper has not moved since.
    has_open_line: bool,
    /// That line has been ended ahead of the paper.
    is_ended_early: bool,
}

impl Paper {
    pub(super) fn new(code_page: CodePage, paced: bool) -> Self {
        let printout = TextPrintout::new(BufWriter::new(io::stdout()), code_page);
        Self {
            printout,
            live: paced || io::stdout().is_terminal(),
            has_open_line: false,
            is_ended_early: false,
        }
    }

    /// Goes on from an earlier run's printout, whose last line that run has ended.
    pub(super) fn after_ended_line(self) -> Self {
        Self { is_ended_early: true, ..self }
    }

    pub(super) fn print(&mut self, line: &[u8]) -> Result<()> {
        self.has_open_line |= line.iter().any(|&byte| byte != BLANK);
        self.printout.print(line).context(FAILURE)
    }

    pub(super) fn feed(&mut self, feed: Feed) -> Result<()> {
        let feed = match feed {
            Feed::Lines(0) => return Ok(()),
            Feed::Lines(lines) => {
                Feed::Lines(lines - usize::from(self.is_ended_early && !self.has_open_line))
            }
            Feed::NewPage => feed,
        };
        (self.has_open_line, self.is_ended_early) = (false, false);
        feed.apply(&mut self.printout).context(FAILURE)?;
        if self.live { self.flush() } else { Ok(()) }
    }

    /// Passes on all that is printed, before a console line. Most programs space before they print, so the
    /// last line is ended now if the two would share a terminal, or if it is the system that speaks.
    pub(super) fn flush_for_console(&mut self, for_system: bool) -> Result<()> {
        if self.has_open_line && (for_system || io::stdout().is_terminal()) {
            self.printout.space(1).context(FAILURE)?;
            (self.has_open_line, self.is_ended_early) = (false, true);
        }
        self.flush()
    }

    fn flush(&mut self) -> Result<()> {
        self.printout.flush().context(FAILURE)
    }

    pub(super) fn finish(&mut self) -> Result<()> {
        self.printout.finish().context(FAILURE)
    }
}
