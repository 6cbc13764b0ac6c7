//! The checked tree: statements that still have the shape of the source, with every name resolved and
//! every rule kept. `lower` reads it only if the source has no error.

mod call;
mod expression;
mod function;
mod report_writer;
mod statement;

use rustc_hash::FxHashSet;

pub(crate) use self::{call::*, expression::*, function::*, report_writer::*, statement::*};
use super::Alphabet;
use crate::picture::Conventions;
use crate::{ItemId, Program};

/// A separately compiled program.
pub(crate) struct Checked {
    /// Complete, but that its procedures have no steps.
    pub(crate) program: Program,
    /// One for each of its units.
    pub(crate) bodies: Vec<Body>,
    /// Those of all its units.
    pub(crate) reports: Vec<ReportPlan>,
    /// How many areas its entries declare. The rest are special registers.
    pub(crate) declared_areas: usize,
    /// The bytes of all the areas that it provides.
    pub(crate) storage: u64,
}

/// The statements of one Procedure Division.
pub(crate) struct Body {
    pub(crate) conventions: Conventions,
    /// PROGRAM COLLATING SEQUENCE, unless it is the machine's own.
    pub(crate) collating: Option<Alphabet>,
    /// The registers of the clock that it names.
    pub(crate) clocks: Vec<(ItemId, ClockRegister)>,
    /// The items whose text has no fixed columns: ACCEPT, UNSTRING or a function fills them, or UNSTRING divides them.
    pub(crate) free_texts: FxHashSet<ItemId>,
    /// The sentences of each procedure that the text declares. Those of its reports come before them.
    pub(crate) procedures: Vec<Vec<Block>>,
}

#[derive(Clone, Copy)]
pub(crate) enum ClockRegister {
    /// CURRENT-DATE.
    Date,
    /// TIME-OF-DAY.
    Time,
    /// WHEN-COMPILED, which like the function of that name is the start of the day of the run.
    Compiled,
}

impl ClockRegister {
    /// Its text before the clock is read.
    pub(crate) fn form(self) -> &'static str {
        match self {
            Self::Date => "MM/DD/YY",
            Self::Time => "HHMMSS",
            Self::Compiled => "MM/DD/YY00.00.00",
        }
    }
}
