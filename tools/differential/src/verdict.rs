//! What the Principles of Operation says of each way in which the two machines differ.

use std::fmt;

use s360_cpu::Exception::*;
use s360_cpu::Psw;
use s360_isa::Opcode::*;

use crate::case::{Case, Record};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Same,
    Boundary,
    DirectControl,
    ExecuteLength,
    FetchLength,
    Order,
    Terminated,
    Unsettled,
}

impl Verdict {
    pub(crate) fn of(case: &Case, ours: &Record, theirs: &Record) -> Self {
        let opcode = case.instruction.opcode;
        let (our_psw, their_psw) = (ours.old_psw(), theirs.old_psw());
        let same_values = ours.has_values_of(theirs);
        let suppressed = ours.has_values_of(&case.record);
        let same_psws = |view: fn(Psw) -> Psw| view(our_psw) == view(their_psw);
        let is_unaligned = case.operands.iter().any(|address| address % opcode.alignment() != 0);
        let has_right_length = our_psw.length_code == case.length_code();
        match (ours.exception(), theirs.exception()) {
            _ if ours == theirs => Self::Same,
            (Some(Specification | Addressing), _)
                if same_values && same_psws(before_fetch) && case.branched(ours) =>
            {
                Self::FetchLength
            }
            _ if !has_right_length => Self::Unsettled,
            (Some(Specification), _) if is_unaligned && suppressed => Self::Boundary,
            (Some(PrivilegedOperation), Some(Operation)) if matches!(opcode, WRD | RDD) && same_values => {
                Self::DirectControl
            }
            (Some(_), _) if case.by_execute && same_values && same_psws(without_length) => {
                Self::ExecuteLength
            }
            (Some(Protection | Addressing | Data), _) if same_psws(without_codes) => Self::Terminated,
            (Some(Protection | Addressing), Some(Protection | Addressing | Data | DecimalDivide))
                if suppressed =>
            {
                Self::Order
            }
            _ => Self::Unsettled,
        }
    }
}

fn without_length(psw: Psw) -> Psw {
    Psw { length_code: 0, ..psw }
}

fn without_codes(psw: Psw) -> Psw {
    Psw { condition_code: 0, ..without_length(psw) }
}

fn before_fetch(psw: Psw) -> Psw {
    Psw { address: psw.address - 2 * u32::from(psw.length_code), ..without_length(psw) }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Same => "the same",
            Self::Boundary => "an operand off its boundary, which only System/370 allows",
            Self::DirectControl => "direct control, which Hercules lacks",
            Self::ExecuteLength => {
                "an exception under EX, whose length code is 2; Hercules gives the subject's"
            }
            Self::FetchLength => "an instruction that cannot be fetched, whose length code is unpredictable",
            Self::Order => "two exceptions at once, either of which may be reported",
            Self::Terminated => "terminated by the same exception, after which results are unpredictable",
            Self::Unsettled => "UNSETTLED",
        })
    }
}
