//! `SVC`, with its interruption.

use crate::execute::{Flow, Link};
use crate::op::Op;
use crate::processor::Processor;
use crate::{Interruption, Psw};

impl Processor {
    #[inline(always)]
    pub(super) fn call_supervisor(&mut self, op: &Op, Link { next, length_code }: Link) -> Option<Flow> {
        let class = Interruption::SupervisorCall;
        self.storage.span(class.old_psw(), 8).filter(|&span| self.storage.is_quiet(0, span))?;
        let old = Psw { address: next, interruption_code: op.immediate().into(), length_code, ..self.psw };
        self.swap_psws(class, old);
        Some(Flow::StatusSwitched(self.psw.address))
    }
}
