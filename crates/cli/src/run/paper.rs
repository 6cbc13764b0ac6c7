//! Standard output as the printer's paper.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};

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
    /// Something has been printed since the paper last moved, if only blanks.
    is_struck: bool,
    /// The start of the next line, which has been shown already as a prompt.
    prompt: Vec<u8>,
    code_page: CodePage,
}

impl Paper {
    pub(super) fn new(code_page: CodePage, paced: bool) -> Self {
        let printout = TextPrintout::new(BufWriter::new(io::stdout()), code_page);
        Self {
            printout,
            live: paced || io::stdout().is_terminal(),
            has_open_line: false,
            is_ended_early: false,
            is_struck: false,
            prompt: Vec::new(),
            code_page,
        }
    }

    /// Goes on from an earlier run's printout, whose last line that run has ended.
    pub(super) fn after_ended_line(self) -> Self {
        Self { is_ended_early: true, ..self }
    }

    pub(super) fn print(&mut self, line: &[u8]) -> Result<()> {
        let rest = line.strip_prefix(&self.prompt[..]);
        if rest.is_none() {
            self.end_prompt()?;
        }
        self.prompt.clear();
        self.is_struck = true;
        self.has_open_line |= line.iter().any(|&byte| byte != BLANK);
        self.printout.print(rest.unwrap_or(line)).context(FAILURE)
    }

    /// Shows more of a line that the program has not printed yet.
    pub(super) fn prompt(&mut self, text: &[u8]) -> Result<()> {
        self.flush_for_keyboard()?;
        self.prompt.extend(text);
        let mut stdout = io::stdout();
        stdout
            .write_all(self.code_page.printable(text, ' ').as_bytes())
            .and_then(|()| stdout.flush())
            .context(FAILURE)
    }

    /// Gives a prompt a line of its own, since no printed line has taken it up.
    fn end_prompt(&mut self) -> Result<()> {
        self.printout.space((!std::mem::take(&mut self.prompt).is_empty()).into()).context(FAILURE)
    }

    pub(super) fn feed(&mut self, feed: Feed) -> Result<()> {
        let is_ahead = self.is_ended_early && !self.has_open_line || !self.prompt.is_empty();
        let feed = match feed {
            Feed::Lines(0) => return Ok(()),
            Feed::Lines(lines) => Feed::Lines(lines - usize::from(is_ahead)),
            Feed::NewPage => feed,
        };
        (self.has_open_line, self.is_ended_early, self.is_struck) = (false, false, false);
        feed.apply(&mut self.printout).context(FAILURE)?;
        if self.live { self.flush() } else { Ok(()) }
    }

    /// Passes on all that is printed, before a console line. Most programs space before they print, so the
    /// last line is ended now if the two would share a terminal, or if it is the system that speaks.
    pub(super) fn flush_for_console(&mut self, for_system: bool) -> Result<()> {
        if for_system {
            self.end_prompt()?;
        }
        if self.has_open_line && (for_system || io::stdout().is_terminal()) {
            self.end_line_early()?;
        }
        self.flush()
    }

    /// Passes on all that is printed, before the program waits for a line.
    pub(super) fn flush_for_keyboard(&mut self) -> Result<()> {
        if self.is_struck {
            self.end_line_early()?;
        }
        self.flush()
    }

    fn end_line_early(&mut self) -> Result<()> {
        (self.has_open_line, self.is_ended_early, self.is_struck) = (false, true, false);
        self.printout.space(1).context(FAILURE)
    }

    fn flush(&mut self) -> Result<()> {
        self.printout.flush().context(FAILURE)
    }

    pub(super) fn finish(&mut self) -> Result<()> {
        self.end_prompt()?;
        self.printout.finish().context(FAILURE)
    }
}
