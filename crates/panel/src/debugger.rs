//! The panel's side of the debugger: which page it brings into view, and what it says.

use anyhow::Result;
use s360_debug::{Command, Control, Halt, Motion, SourceJob, View};
use s360_room::{RunLoop, Stop};

use crate::PanelJob;
use crate::panel::{Page, Panel};

impl Panel<'_, '_> {
    pub(crate) fn control(&mut self) -> Control<'_> {
        self.debugger.control(self.room, source_job(self.run, self.job.as_ref()))
    }

    pub(crate) fn debugger_view(&self) -> View<'_> {
        self.debugger.view(self.room, source_job(self.run, self.job.as_ref()))
    }

    pub(crate) fn step(&mut self, motion: Motion) {
        self.page = Page::Debugger;
        self.set_going(motion);
    }

    pub(crate) fn step_back(&mut self, motion: Motion) {
        self.page = Page::Debugger;
        let answer = self.control().go_back(motion);
        self.say(answer);
    }

    pub(crate) fn toggle_breakpoint(&mut self) -> Result<()> {
        let answer = self.control().toggle_breakpoint()?;
        self.say(answer);
        Ok(())
    }

    pub(crate) fn debugger_command(&mut self, command: Command) -> Result<()> {
        let answer = self.control().obey(command)?;
        self.say(answer);
        if command.needs_view() {
            self.page = Page::Debugger;
        }
        Ok(())
    }

    pub(crate) fn meet_debugger(&mut self, stop: Stop) {
        match self.control().meet(stop) {
            Some(Halt::Wanted(reason)) => self.say(reason),
            Some(Halt::ProgramCheck(summary)) => self.show_error(summary),
            None => return,
        }
        self.page = Page::Debugger;
    }
}

fn source_job<'a>(run: &'a RunLoop, job: Option<&'a PanelJob>) -> Option<SourceJob<'a>> {
    Some(SourceJob { running: run.job()?, sources: job?.sources })
}
