//! The Report Section and the report writer's statements, as written.

use s360_source::Span;

use super::{Condition, Entry, Expression, Integer, Literal, Name};
use crate::text::Token;

/// An RD with its report groups.
pub(crate) struct ReportDescription<'a> {
    pub(crate) name: &'a Token,
    pub(crate) clauses: ReportClauses<'a>,
    pub(crate) groups: Vec<ReportEntry<'a>>,
    /// The RD could not be read to its end.
    pub(crate) faulty: bool,
}

#[derive(Default)]
pub(crate) struct ReportClauses<'a> {
    pub(crate) global: bool,
    pub(crate) code: Option<Literal<'a>>,
    /// From major to minor.
    pub(crate) controls: Vec<ControlName<'a>>,
    pub(crate) page_limit: Option<Integer<'a>>,
    /// HEADING, FIRST DETAIL, LAST DETAIL and FOOTING.
    pub(crate) regions: [Option<Integer<'a>>; 4],
}

pub(crate) enum ControlName<'a> {
    Final(Span),
    Item(Name<'a>),
}

impl ControlName<'_> {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Final(span) => *span,
            Self::Item(name) => name.span,
        }
    }
}

/// An entry of a report group, with all that is subordinate to it.
#[derive(Default)]
pub(crate) struct ReportEntry<'a> {
    /// Its level, its name, and the clauses that any data item can have.
    pub(crate) data: Entry<'a>,
    pub(crate) group_type: Option<TypeClause<'a>>,
    pub(crate) line: Option<Position<'a>>,
    pub(crate) next_group: Option<Position<'a>>,
    pub(crate) column: Option<Position<'a>>,
    pub(crate) source: Option<Expression<'a>>,
    pub(crate) sums: Vec<SumClause<'a>>,
    pub(crate) reset: Option<ControlName<'a>>,
    pub(crate) group_indicate: Option<Span>,
    pub(crate) presence: Option<Presence<'a>>,
    pub(crate) children: Vec<ReportEntry<'a>>,
}

pub(crate) struct TypeClause<'a> {
    pub(crate) span: Span,
    pub(crate) kind: GroupType,
    pub(crate) control: Option<ControlName<'a>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum GroupType {
    ReportHeading,
    PageHeading,
    ControlHeading,
    Detail,
    ControlFooting,
    PageFooting,
    ReportFooting,
}

impl GroupType {
    /// Whether it goes between the heading and the footing of a page.
    pub(crate) fn is_body(self) -> bool {
        matches!(self, Self::ControlHeading | Self::Detail | Self::ControlFooting)
    }

    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::ReportHeading => "REPORT HEADING",
            Self::PageHeading => "PAGE HEADING",
            Self::ControlHeading => "CONTROL HEADING",
            Self::Detail => "DETAIL",
            Self::ControlFooting => "CONTROL FOOTING",
            Self::PageFooting => "PAGE FOOTING",
            Self::ReportFooting => "REPORT FOOTING",
        }
    }
}

/// A LINE, COLUMN or NEXT GROUP clause. Without a number it is PLUS 1.
pub(crate) struct Position<'a> {
    pub(crate) span: Span,
    pub(crate) number: Option<Integer<'a>>,
    pub(crate) is_relative: bool,
    pub(crate) is_on_next_page: bool,
}

pub(crate) struct SumClause<'a> {
    pub(crate) span: Span,
    pub(crate) addends: Vec<Expression<'a>>,
    pub(crate) upon: Vec<Name<'a>>,
}

/// PRESENT WHEN, or ABSENT WHEN.
pub(crate) struct Presence<'a> {
    pub(crate) condition: Condition<'a>,
    pub(crate) is_absent: bool,
}

pub(crate) enum ReportStatement<'a> {
    Initiate(Vec<Name<'a>>),
    Generate(Name<'a>),
    Terminate(Vec<Name<'a>>),
    Suppress,
}
