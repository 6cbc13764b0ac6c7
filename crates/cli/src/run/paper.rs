//! Standard output as the printer's paper.

use std::io::{self, BufWriter, IsTerminal, Stdout};

use anyhow::{Context, Result};
use s360_codes::CodePage;
use s360_machine::Feed;
use s360_media::{Printout, TextPrintout};

const FAILURE: &str = "cannot write to standard output";

pub(super) struct Paper {
    printout: TextPrintout<BufWriter<Stdout>>,
    /// Someone is watching, so each line is passed on at once.
    live: bool,
}

impl Paper {
    pub(super) fn new(code_page: CodePage, paced: bool) -> Self {
        let printout = TextPrintout::new(BufWriter::new(io::stdout()), code_page);
        Self { printout, live: paced || io::stdout().is_terminal() }
    }

    pub(super) fn print(&mut self, line: &[u8]) -> Result<()> {
        self.printout.print(line).context(FAILURE)
    }

    pub(super) fn feed(&mut self, feed: Feed) -> Result<()> {
        feed.apply(&mut self.printout).context(FAILURE)?;
        if self.live { self.flush() } else { Ok(()) }
    }

    pub(super) fn flush(&mut self) -> Result<()> {
        self.printout.flush().context(FAILURE)
    }

    pub(super) fn finish(&mut self) -> Result<()> {
        self.printout.finish().context(FAILURE)
    }
}
