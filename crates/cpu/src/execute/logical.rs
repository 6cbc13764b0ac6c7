//! Logical operations on a register or a single byte. AND, OR and exclusive OR are the connectives.

use super::{Flow, Outcome};
use crate::Address;
use crate::processor::Processor;

impl Processor {
    #[inline(always)]
    pub(super) fn connect(&mut self, r1: u8, second: u32, connective: impl Fn(u32, u32) -> u32) -> Outcome {
        let result = connective(self.general[r1], second);
        self.psw.condition_code = u8::from(result != 0);
        self.load(r1, result)
    }

    #[inline(always)]
    pub(super) fn connect_immediate(
        &mut self,
        address: Address,
        second: u8,
        connective: impl Fn(u8, u8) -> u8,
    ) -> Outcome {
        let result = connective(self.byte(address)?, second);
        let flow = self.store(address, [result])?;
        self.psw.condition_code = u8::from(result != 0);
        Ok(flow)
    }

    /// Sets condition code 0 if the selected bits are zeros, 3 if they are ones, and 1 if they are mixed.
    #[inline(always)]
    pub(super) fn test_under_mask(&mut self, byte: u8, mask: u8) -> Outcome {
        let selected = byte & mask;
        self.psw.condition_code = u8::from(selected != 0) * (1 + 2 * u8::from(selected == mask));
        Ok(Flow::Next)
    }

    #[inline(always)]
    pub(super) fn test_and_set(&mut self, address: Address) -> Outcome {
        let byte = self.byte(address)?;
        let flow = self.store(address, [0xFF])?;
        self.psw.condition_code = byte >> 7;
        Ok(flow)
    }
}
