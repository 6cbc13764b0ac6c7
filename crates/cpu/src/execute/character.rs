//! Operations on fields of up to 256 bytes.
//!
//! The architecture goes from left to right, a byte at a time. Wherever no program could tell the
//! difference, these go in bulk.

use super::{Flow, Outcome};
use crate::op::Op;
use crate::processor::Processor;
use crate::storage::Field;
use crate::{Address, Exception};

/// Whether every byte of `source` is fetched before it is stored into, and both fields are in one piece.
#[inline(always)]
fn can_go_in_bulk(target: Field, source: Field) -> bool {
    let runs_into_target = source.contains(target.start) && source.start != target.start;
    !(runs_into_target || target.wraps() || source.wraps())
}

impl Processor {
    #[inline(never)]
    pub(super) fn move_characters(&mut self, op: &Op) -> Outcome {
        let (target, source) = self.target_and_source(op, (op.length(), op.length()))?;
        self.storage.notice(target);
        if can_go_in_bulk(target, source) {
            self.storage.copy(source, target.start);
        } else if target.start == source.start + 1 && !target.wraps() {
            self.storage.fill(target, self.storage.byte(source.start));
        } else {
            self.combine(target, source, |_, second| second);
        }
        Ok(Flow::Stored)
    }

    /// Moves the bits of each byte that `mask` selects.
    #[inline(never)]
    pub(super) fn move_bits(&mut self, op: &Op, mask: u8) -> Outcome {
        let (target, source) = self.target_and_source(op, (op.length(), op.length()))?;
        let mask = u64::from_ne_bytes([mask; 8]);
        self.storage.notice(target);
        self.combine(target, source, |first, second| first & !mask | second & mask);
        Ok(Flow::Stored)
    }

    #[inline(never)]
    pub(super) fn connect_characters(&mut self, op: &Op, connective: impl Fn(u64, u64) -> u64) -> Outcome {
        let (target, source) = self.target_and_source(op, (op.length(), op.length()))?;
        self.storage.notice(target);
        self.psw.condition_code = self.combine(target, source, connective).into();
        Ok(Flow::Stored)
    }

    /// Replaces `target` by a bitwise function of both fields, and tells whether the result has a one in it.
    #[inline(always)]
    fn combine(&mut self, target: Field, source: Field, function: impl Fn(u64, u64) -> u64) -> bool {
        let in_bulk = if can_go_in_bulk(target, source) { target.length & !7 } else { 0 };
        let (mut ones, mut offset) = (0, 0);
        while offset < in_bulk {
            let eight = |field: Field| u64::from_ne_bytes(self.storage.get(field.start + offset));
            let result = function(eight(target), eight(source));
            self.storage.set(target.start + offset, result.to_ne_bytes());
            ones |= result;
            offset += 8;
        }
        for offset in in_bulk..target.length {
            let one = |field: Field| u64::from(self.storage.byte(field.start + offset));
            let result = function(one(target), one(source));
            self.storage.set_byte(target.start + offset, result as u8);
            ones |= result;
        }
        ones != 0
    }

    #[inline(never)]
    pub(super) fn compare_characters(&mut self, op: &Op) -> Outcome {
        let (first, second, length) = (self.address(op), self.second_address(op), op.length());
        if first.max(second).get() + length > self.storage.size() {
            return self.compare_at_end_of_storage(first, second, length);
        }
        let mut offset = 0;
        loop {
            let eight = |start: Address| u64::from_be_bytes(self.storage.get(start + offset));
            let (left, right) = (eight(first), eight(second));
            let equal = offset + (left ^ right).leading_zeros() / 8;
            if equal >= length {
                self.psw.condition_code = 0;
                return Ok(Flow::Examined(length));
            }
            if left != right {
                return self.compare(left, right).and(Ok(Flow::Examined(equal + 1)));
            }
            offset += 8;
        }
    }

    /// Bytes after the first difference are not fetched, so they need not exist.
    #[cold]
    fn compare_at_end_of_storage(&mut self, first: Address, second: Address, length: u32) -> Outcome {
        let mut offset = 0;
        loop {
            let (left, right) = (self.byte(first + offset)?, self.byte(second + offset)?);
            offset += 1;
            if left != right || offset == length {
                return self.compare(left, right).and(Ok(Flow::Examined(offset)));
            }
        }
    }

    /// Only the entries of a table that are used need exist.
    #[inline(always)]
    fn look_up(&self, table: Address, argument: u8) -> Result<u8, Exception> {
        self.byte(table + u32::from(argument))
    }

    #[inline(never)]
    pub(super) fn translate(&mut self, op: &Op) -> Outcome {
        let (target, table) = (self.writable(self.address(op), op.length())?, self.second_address(op));
        self.storage.notice(target);
        for address in target.addresses() {
            let function = self.look_up(table, self.storage.byte(address))?;
            self.storage.set_byte(address, function);
        }
        Ok(Flow::Stored)
    }

    /// At the first nonzero entry, register 1 gets the argument's address and register 2 the entry.
    #[inline(never)]
    pub(super) fn translate_and_test(&mut self, op: &Op) -> Outcome {
        let (start, table, length) = (self.address(op), self.second_address(op), op.length());
        for offset in 0..length {
            let function = self.look_up(table, self.byte(start + offset)?)?;
            if function != 0 {
                self.point_register_1_at(start + offset);
                self.general[2] = self.general[2] & !0xFF | u32::from(function);
                self.psw.condition_code = 1 + u8::from(offset + 1 == length);
                return Ok(Flow::Examined(offset + 1));
            }
        }
        self.psw.condition_code = 0;
        Ok(Flow::Examined(length))
    }

    /// The register keeps its first byte.
    #[inline(always)]
    pub(super) fn point_register_1_at(&mut self, address: Address) {
        self.general[1] = self.general[1] & 0xFF00_0000 | address.get();
    }
}
