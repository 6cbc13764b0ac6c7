//! Branching, and `EX`.

use s360_isa::Opcode::{self, *};

use super::{Link, Outcome};
use crate::op::Op;
use crate::processor::Processor;
use crate::timing::Cost;
use crate::{Address, Exception, Psw};

#[inline(always)]
pub(crate) const fn is_branch(code: u8) -> bool {
    matches!(Opcode::from_code(code), Some(BALR | BCTR | BCR | BAL | BCT | BC | BXH | BXLE))
}

impl Processor {
    /// Executes a branch, and gives its target if it is taken. The target is found before R1 changes.
    #[inline(always)]
    pub(crate) fn branch(&mut self, opcode: Opcode, op: &Op, link: Link) -> Option<Address> {
        let target = match opcode {
            BALR | BCTR | BCR => (op.r2 != 0).then_some(Address::new(self.general[op.r2])),
            BXH | BXLE => Some(self.address(op)),
            _ => Some(self.indexed(op)),
        };
        let taken = match opcode {
            BALR | BAL => self.link(op.r1, link),
            BCTR | BCT => self.count_down(op.r1),
            BXH => self.step_index(op),
            BXLE => !self.step_index(op),
            _ => op.selects(self.psw.condition_code),
        };
        if taken { target } else { None }
    }

    #[inline(always)]
    fn link(&mut self, r1: u8, link: Link) -> bool {
        self.general[r1] = Psw { address: link.next, length_code: link.length_code, ..self.psw }.right_half();
        true
    }

    /// Tells whether any count is left.
    #[inline(always)]
    fn count_down(&mut self, r1: u8) -> bool {
        self.general[r1] = self.general[r1].wrapping_sub(1);
        self.general[r1] != 0
    }

    /// Tells whether the new index is high. R3 holds the increment, and the odd register of its pair the
    /// limit, which is read before R1 changes.
    #[inline(always)]
    fn step_index(&mut self, op: &Op) -> bool {
        let limit = self.general[op.r2 | 1] as i32;
        self.general[op.r1] = self.general[op.r1].wrapping_add(self.general[op.r2]);
        self.general[op.r1] as i32 > limit
    }

    /// `EX`, which with its subject counts as one instruction.
    #[inline(always)]
    pub(super) fn execute_subject(&mut self, r1: u8, address: Address, link: Link) -> Outcome {
        self.subject_cost = Cost::FREE;
        let subject = self.modified(self.fetch_instruction(address)?, r1);
        if subject[0] == EX.code() {
            return Err(Exception::Execute);
        }
        let (outcome, cost) = self.interpret(subject, link);
        self.subject_cost = cost.uncounted();
        outcome
    }

    /// The subject of `EX`, with the last byte of R1 ORed into its second.
    #[inline(always)]
    pub(crate) fn modified(&self, mut subject: [u8; 6], r1: u8) -> [u8; 6] {
        if r1 != 0 {
            subject[1] |= self.general[r1] as u8;
        }
        subject
    }
}
