//! The checked tree: statements that still have the shape of the source, with every name resolved and
//! every rule kept. `lower` reads it only if the source has no error.

mod call;
mod expression;
mod function;
mod statement;

pub(crate) use self::{call::*, expression::*, function::*, statement::*};
use super::Alphabet;
use crate::picture::Conventions;
use crate::{ItemId, Program};

/// A separately compiled program.
pub(crate) struct Checked {
    /// Complete, but that its procedures have no steps.
    pub(crate) program: Program,
    /// One for each of its units.
    pub(crate) bodies: Vec<Body>,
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
    /// The sentences of each procedure.
    pub(crate) procedures: Vec<Vec<Block>>,
}

#[derive(Clone, Copy)]
pub(crate) enum ClockRegister {
    /// CURRENT-DATE.
    Date,
    /// TIME-OF-DAY.
    Time,
}

impl ClockRegister {
    pub(crate) const DATE_FORM: &str = "MM/DD/YY";
}
