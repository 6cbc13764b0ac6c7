//! Branching, and `EX`. A target of `None` is an R2 of 0, which never branches.

use std::cmp::Ordering;

use s360_isa::Opcode;

use super::{Flow, Link, Outcome};
use crate::op::Op;
use crate::processor::Processor;
use crate::timing::Cost;
use crate::{Address, Exception, Psw};

#[inline(always)]
fn branch_if(condition: bool, target: Option<Address>) -> Outcome {
    Ok(target.filter(|_| condition).map_or(Flow::Next, Flow::Branch))
}

impl Processor {
    #[inline(always)]
    pub(super) fn branch_on_condition(&self, mask: u8, target: Option<Address>) -> Outcome {
        branch_if(u32::from(mask).wrapping_shl(self.psw.condition_code.into()) & 8 != 0, target)
    }

    #[inline(always)]
    pub(super) fn branch_and_link(&mut self, r1: u8, target: Option<Address>, link: Link) -> Outcome {
        self.general[r1] = Psw { address: link.next, length_code: link.length_code, ..self.psw }.right_half();
        branch_if(true, target)
    }

    #[inline(always)]
    pub(super) fn branch_on_count(&mut self, r1: u8, target: Option<Address>) -> Outcome {
        self.general[r1] = self.general[r1].wrapping_sub(1);
        branch_if(self.general[r1] != 0, target)
    }

    /// R3 holds the increment, and the odd register of its pair the limit, which is read before R1 changes.
    #[inline(always)]
    pub(super) fn branch_on_index(
        &mut self,
        op: &Op,
        target: Address,
        test: fn(Ordering) -> bool,
    ) -> Outcome {
        let limit = self.general[op.r2 | 1] as i32;
        let index = self.general[op.r1].wrapping_add(self.general[op.r2]);
        self.general[op.r1] = index;
        branch_if(test((index as i32).cmp(&limit)), Some(target))
    }

    /// `EX`, which with its subject counts as one instruction.
    #[inline(always)]
    pub(super) fn execute_subject(&mut self, r1: u8, address: Address, link: Link) -> Outcome {
        self.subject_cost = Cost::FREE;
        let mut subject = self.fetch_instruction(address)?;
        if subject[0] == Opcode::EX.code() {
            return Err(Exception::Execute);
        }
        if r1 != 0 {
            subject[1] |= self.general[r1] as u8;
        }
        let (outcome, cost) = self.interpret(subject, link);
        self.subject_cost = cost.uncounted();
        outcome
    }
}
