//! Operations on fields of up to 256 bytes, which go from left to right, a byte at a time.

use super::{Flow, Outcome};
use crate::op::Op;
use crate::processor::Processor;
use crate::{Address, Exception};

impl Processor {
    /// Moves the bits of each byte that `mask` selects.
    pub(super) fn move_bits(&mut self, op: &Op, mask: u8) -> Outcome {
        self.combine(op, |first, second| first & !mask | second & mask).and(Ok(Flow::Stored))
    }

    pub(super) fn connect_characters(&mut self, op: &Op, connective: impl Fn(u8, u8) -> u8) -> Outcome {
        self.psw.condition_code = self.combine(op, connective)?.into();
        Ok(Flow::Stored)
    }

    /// Replaces the first operand by a function of both, and tells whether the result has a one in it.
    fn combine(&mut self, op: &Op, function: impl Fn(u8, u8) -> u8) -> Result<bool, Exception> {
        let (target, source) = self.target_and_source(op, (op.length(), op.length()))?;
        let mut ones = 0;
        self.storage.notice(target);
        for (first, second) in target.addresses().zip(source.addresses()) {
            let result = function(self.storage.byte(first), self.storage.byte(second));
            self.storage.set_byte(first, result);
            ones |= result;
        }
        Ok(ones != 0)
    }

    /// Bytes after the first difference are not fetched, so they need not exist.
    pub(super) fn compare_characters(&mut self, op: &Op) -> Outcome {
        let (first, second) = (self.address(op), self.second_address(op));
        let mut examined = 0;
        loop {
            let (left, right) = (self.byte(first + examined)?, self.byte(second + examined)?);
            examined += 1;
            if left != right || examined == op.length() {
                self.set_order(left, right);
                return Ok(Flow::Examined(examined));
            }
        }
    }

    /// Only the entries of a table that are used need exist.
    fn look_up(&self, table: Address, argument: u8) -> Result<u8, Exception> {
        self.byte(table + u32::from(argument))
    }

    pub(super) fn translate(&mut self, op: &Op) -> Outcome {
        let (target, table) = (self.writable(self.address(op), op.length())?, self.second_address(op));
        self.storage.notice(target);
        for address in target.addresses() {
            let function = self.look_up(table, self.storage.byte(address))?;
            self.storage.set_byte(address, function);
        }
        Ok(Flow::Stored)
    }

    pub(super) fn translate_and_test(&mut self, op: &Op) -> Outcome {
        let (start, table) = (self.address(op), self.second_address(op));
        for offset in 0..op.length() {
            let function = self.look_up(table, self.byte(start + offset)?)?;
            if function != 0 {
                return Ok(self.end_test(op, Some((offset, function))));
            }
        }
        Ok(self.end_test(op, None))
    }

    /// Ends `TRT`. If the argument at some offset has a nonzero entry, register 1 gets the argument's
    /// address and register 2 the entry.
    #[inline(always)]
    pub(crate) fn end_test(&mut self, op: &Op, found: Option<(u32, u8)>) -> Flow {
        let Some((offset, function)) = found else {
            self.psw.condition_code = 0;
            return Flow::Examined(op.length());
        };
        self.point_register_1_at(self.address(op) + offset);
        self.general[2] = self.general[2] & !0xFF | u32::from(function);
        self.psw.condition_code = 1 + u8::from(offset + 1 == op.length());
        Flow::Examined(offset + 1)
    }

    /// The register keeps its first byte.
    #[inline(always)]
    pub(super) fn point_register_1_at(&mut self, address: Address) {
        self.general[1] = self.general[1] & 0xFF00_0000 | address.get();
    }
}
