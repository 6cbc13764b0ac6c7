//! A session with the front panel in the place of standard input.

use anyhow::Result;
use s360_panel::{Owner, PanelJob};
use s360_room::{End, Report};

use super::Session;
use super::keyboard::is_interrupted;

/// Keeps what the command would have shown, until the terminal is free again.
struct Transcript {
    reports: Vec<Report>,
    /// A job's printout belongs on standard output, while a bare machine's is in a file already.
    keeps_all: bool,
}

impl Owner for Transcript {
    fn note(&mut self, report: Report) {
        if self.keeps_all || matches!(report, Report::Typed { .. } | Report::Keyed { .. }) {
            self.reports.push(report);
        }
    }

    fn is_interrupted(&self) -> bool {
        is_interrupted()
    }
}

impl Session {
    /// Shows the panel until the user quits. Gives what has happened meanwhile, and how it ended.
    pub(crate) fn show_panel(&mut self, job: Option<PanelJob>) -> (Vec<Report>, Result<End>) {
        let mut transcript = Transcript { reports: Vec::new(), keeps_all: job.is_some() };
        let end =
            s360_panel::show(&mut self.room, &mut self.run, job, &mut transcript).map(|end| match end {
                _ if is_interrupted() => End::Interrupted,
                Some(end @ (End::DisabledWait(_) | End::Limit(_))) => end,
                _ => End::Quit,
            });
        (transcript.reports, end)
    }
}
