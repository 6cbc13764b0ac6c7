//! Status switching: the PSW and the storage keys.

use super::{Flow, Link, Outcome};
use crate::op::Op;
use crate::processor::Processor;
use crate::{Address, Exception, Mode, Psw};

impl Processor {
    #[inline(always)]
    pub(super) fn require_supervisor_state(&self) -> Result<(), Exception> {
        if self.psw.mode.contains(Mode::PROBLEM) { Err(Exception::PrivilegedOperation) } else { Ok(()) }
    }

    #[inline(always)]
    pub(super) fn set_program_mask(&mut self, r1: u8) -> Outcome {
        self.psw.set_program_state(self.general[r1]);
        Ok(Flow::Next)
    }

    #[inline(always)]
    pub(super) fn set_system_mask(&mut self, address: Address, link: Link) -> Outcome {
        self.psw.system_mask = self.byte(address)?;
        Ok(Flow::StatusSwitched(link.next))
    }

    #[inline(always)]
    pub(super) fn load_psw(&mut self, address: Address) -> Outcome {
        self.psw = Psw::from(u64::from_be_bytes(self.fetch(address)?));
        Ok(Flow::StatusSwitched(self.psw.address))
    }

    #[inline(always)]
    pub(super) fn set_storage_key(&mut self, op: &Op) -> Outcome {
        let (block, _) = self.block_and_key(op)?;
        self.storage.set_key(block, self.general[op.r1] as u8 >> 4);
        Ok(Flow::Next)
    }

    #[inline(always)]
    pub(super) fn insert_storage_key(&mut self, op: &Op) -> Outcome {
        let (_, key) = self.block_and_key(op)?;
        self.load(op.r1, self.general[op.r1] & !0xFF | u32::from(key) << 4)
    }

    /// R2 points into the block, and its last four bits must be zero.
    #[inline(always)]
    fn block_and_key(&self, op: &Op) -> Result<(Address, u8), Exception> {
        let address = Address::new(self.general[op.r2]);
        if !address.is_aligned(16) {
            return Err(Exception::Specification);
        }
        Ok((address, self.storage.key(address).ok_or(Exception::Addressing)?))
    }
}
