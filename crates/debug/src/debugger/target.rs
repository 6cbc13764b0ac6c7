//! What is being debugged: a machine, and the job on it if the source of that is at hand.

use std::ops::Range;

use s360_build::{Section, sysgen};
use s360_cpu::Cpu;
use s360_room::Room;
use s360_room::job::RunningJob;
use s360_source::{FileId, Sources, Span};

use crate::label::{Label, Moment};
use crate::statements::Statements;
use crate::{JobView, Loaded};

/// A job whose source is at hand.
#[derive(Clone, Copy)]
pub struct SourceJob<'a> {
    /// The job.
    pub running: &'a RunningJob,
    /// The texts of its programs.
    pub sources: &'a Sources,
}

/// A line of a source text, by the number that its file gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SourceLine {
    pub(super) file: FileId,
    pub(super) number: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Target<'a> {
    pub(super) room: &'a Room,
    pub(super) job: Option<SourceJob<'a>>,
}

impl<'a> Target<'a> {
    pub(super) fn cpu(self) -> &'a Cpu {
        self.room.machine().cpu()
    }

    pub(super) fn storage(self) -> &'a [u8] {
        self.cpu().storage().bytes()
    }

    pub(super) fn job_view(self) -> Option<JobView<'a>> {
        Some(JobView::new(self.job?.running, self.room))
    }

    /// The programs that may be in storage, or that will be.
    pub(super) fn programs(self) -> Loaded<'a> {
        self.job_view().map(JobView::loaded).unwrap_or_default()
    }

    /// Whether job control is running. It lies in the programs' place, and meets stops that are meant for them.
    pub(super) fn is_between_programs(self) -> bool {
        self.job.is_some() && sysgen::is_job_control(self.cpu().psw())
    }

    /// An address in the statement that is being executed, perhaps by a routine that it has called.
    pub(super) fn position(self) -> Option<(&'a Section, u32)> {
        let address = self.job_view()?.position()?;
        Some((self.programs().section_at(address)?, address))
    }

    /// Where a label lies now, if that is within storage.
    pub(super) fn locate(self, label: &Label) -> Option<Range<u32>> {
        let position = self.position().map(|(_, address)| address);
        let moment = Moment { loaded: &self.programs(), registers: self.cpu().registers(), position };
        label.locate(moment).filter(|addresses| addresses.end <= self.cpu().storage().size())
    }

    /// The line of that statement.
    pub(super) fn present_line(self) -> Option<SourceLine> {
        let (section, address) = self.position()?;
        self.line_of(section.span_at(address)?)
    }

    pub(super) fn line_of(self, span: Span) -> Option<SourceLine> {
        Some(SourceLine { file: span.file, number: self.job?.sources.locate(span).line })
    }

    /// The line and the address at which each statement of the programs begins.
    pub(super) fn statements(self) -> Vec<(SourceLine, u32)> {
        let mut statements = Vec::new();
        for section in self.programs().sections() {
            let placed = |address| Some((self.line_of(section.span_at(address)?)?, address));
            statements.extend(section.statement_starts().into_iter().filter_map(placed));
        }
        statements
    }
}
