//! Checked reports, and the statements that make them.

use s360_source::Span;

use super::{Condition, Expression};
pub(crate) use crate::syntax::GroupType;
use crate::{FileId, ItemId, Literal, ProcedureId, UnitId};

/// The level of FINAL. Each data-name of the CONTROL clause has the next, from major to minor.
pub(crate) const FINAL: usize = 0;

/// Each names reports by their places in [`Checked::reports`](super::Checked::reports).
pub(crate) enum ReportStatement {
    Initiate(Vec<usize>),
    /// With the index of a DETAIL group, unless it is for a summary.
    Generate(usize, Option<usize>),
    Terminate(Vec<usize>),
    Suppress(usize),
}

/// An RD with its groups.
pub(crate) struct ReportPlan {
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) unit: UnitId,
    /// Its file, and the record that is written.
    pub(crate) output: Option<(FileId, ItemId)>,
    /// Where each line is put together. It is the outermost qualifier of the report's names.
    pub(crate) line: ItemId,
    /// What comes before column 1: the CODE, and before that any byte that is kept for the carriage.
    pub(crate) prefix: Vec<u8>,
    pub(crate) page: Option<Page>,
    pub(crate) registers: ReportRegisters,
    pub(crate) controls: Vec<ItemId>,
    pub(crate) has_final: bool,
    pub(crate) groups: Vec<ReportGroup>,
    pub(crate) sums: Vec<Sum>,
    /// The operands of its SOURCE clauses.
    pub(crate) sources: Vec<Expression>,
    /// Those of PRESENT WHEN.
    pub(crate) conditions: Vec<Condition>,
    /// The first of the procedures that are kept for its [routines](ReportRoutine).
    pub(crate) first_routine: ProcedureId,
}

/// What the statements of a program share with a report's routines.
pub(crate) struct ReportRegisters {
    pub(crate) line_counter: ItemId,
    pub(crate) page_counter: ItemId,
    /// Whether the report is initiated, and whether one of its statements is under way.
    pub(crate) state: ItemId,
    /// SUPPRESS sets it.
    pub(crate) is_suppressed: ItemId,
    /// The statement under way is in a contained program, which only a GLOBAL USE serves.
    pub(crate) is_called_from_within: ItemId,
}

/// A procedure that the compiler writes for a report.
#[derive(Clone, Copy)]
pub(crate) enum ReportRoutine {
    Initiate,
    /// What GENERATE does before its detail: the first headings, or any control break.
    Controls,
    Footings,
    Summary,
    Terminate,
    TurnPage,
    WriteLine,
    Group(usize),
}

impl ReportRoutine {
    /// Its place among the routines of its report.
    pub(crate) fn index(self) -> usize {
        match self {
            Self::Initiate => 0,
            Self::Controls => 1,
            Self::Footings => 2,
            Self::Summary => 3,
            Self::Terminate => 4,
            Self::TurnPage => 5,
            Self::WriteLine => 6,
            Self::Group(group) => 7 + group,
        }
    }
}

impl ReportPlan {
    pub(crate) fn procedure(&self, routine: ReportRoutine) -> ProcedureId {
        ProcedureId(self.first_routine.0 + routine.index())
    }

    /// The indexes of the groups of one type.
    pub(crate) fn groups_of(&self, kind: GroupType) -> impl Iterator<Item = usize> {
        (0..self.groups.len()).filter(move |&group| self.groups[group].kind == kind)
    }
}

/// The PAGE clause, with what it leaves out filled in.
#[derive(Clone, Copy)]
pub(crate) struct Page {
    pub(crate) heading: u32,
    pub(crate) first_detail: u32,
    pub(crate) last_detail: u32,
    pub(crate) footing: u32,
    pub(crate) limit: u32,
}

impl Page {
    /// The last line that a body group may take.
    pub(crate) fn last_for(self, kind: GroupType) -> u32 {
        if kind == GroupType::ControlFooting { self.footing } else { self.last_detail }
    }
}

pub(crate) struct ReportGroup {
    /// It qualifies the names within the group.
    pub(crate) item: ItemId,
    pub(crate) span: Span,
    pub(crate) kind: GroupType,
    /// That of the control of a CONTROL HEADING or FOOTING, and otherwise [`FINAL`].
    pub(crate) level: usize,
    /// Its first LINE has NEXT PAGE.
    pub(crate) starts_page: bool,
    /// For a heading or footing of the page or the report, the line from which a first LINE PLUS counts.
    pub(crate) origin: u32,
    pub(crate) lines: Vec<ReportLine>,
    pub(crate) next_group: Option<NextGroup>,
    /// The section of USE BEFORE REPORTING, and whether that is GLOBAL.
    pub(crate) declarative: Option<(ProcedureId, bool)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LineNumber {
    Absolute(u32),
    Plus(u32),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NextGroup {
    Line(LineNumber),
    NextPage,
}

pub(crate) struct ReportLine {
    pub(crate) span: Span,
    pub(crate) number: LineNumber,
    /// Indexes of the report's conditions, all of which must hold for it to be present.
    pub(crate) conditions: Vec<usize>,
    pub(crate) fields: Vec<ReportField>,
}

/// A printable item.
pub(crate) struct ReportField {
    /// It has the PICTURE, and storage of its own.
    pub(crate) item: ItemId,
    /// Its first column, when all the fields before it are present.
    pub(crate) column: u32,
    /// The number of COLUMN PLUS.
    pub(crate) plus: Option<u32>,
    pub(crate) content: FieldContent,
    pub(crate) is_group_indicate: bool,
    /// Those that its line does not have.
    pub(crate) conditions: Vec<usize>,
}

pub(crate) enum FieldContent {
    Value(Literal),
    /// An index of the report's sources.
    Source(usize),
    /// A sum counter.
    Sum(ItemId),
    /// Whatever the program has moved to the item.
    Moved,
}

pub(crate) struct Sum {
    pub(crate) counter: ItemId,
    /// The index of the group that holds it.
    pub(crate) group: usize,
    /// The level after whose footing it is zero again. That of a REPORT FOOTING has none.
    pub(crate) reset: Option<usize>,
    pub(crate) addends: Vec<Addend>,
}

pub(crate) struct Addend {
    pub(crate) value: Expression,
    pub(crate) span: Span,
    pub(crate) occasion: AddedAt,
}

pub(crate) enum AddedAt {
    /// Subtotalling: each GENERATE of one of these DETAIL groups, or with none, any GENERATE.
    Generate(Vec<usize>),
    /// The footing with this index: crossfooting if it is the counter's own, and otherwise rolling forward.
    Footing(usize),
}
