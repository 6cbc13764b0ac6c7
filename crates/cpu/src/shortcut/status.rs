//! `SVC`, with its interruption.

use crate::execute::{Flow, Link};
use crate::op::Op;
use crate::processor::Processor;
use crate::{Interruption, Psw};

impl Processor {
    #[inline(always)]
    pub(super) fn call_supervisor(&mut self, op: &Op, Link { next, length_code }: Link) -> Option<Flow> {
        let class = Interruption::SupervisorCall;
        if !self.storage.is_freely_writable(0, self.storage.span(class.old_psw(), 8)?) {
            return None;
        }

        let old = Psw { address: next, interruption_code: op.immediate().into(), length_code, ..self.psw };
        self.swap_psws(class, old);
        Some(Flow::StatusSwitched(self.psw.address))
    }
}
