//! `PACK`, `UNPK` and `MVO`, which move half-bytes without checking them.
//!
//! They go from right to left, storing each byte as soon as its sources have been fetched.

use super::{Flow, Outcome};
use crate::Storage;
use crate::op::Op;
use crate::processor::Processor;
use crate::storage::AddressRange;

/// The bytes of a field from right to left, each fetched when it is wanted, and then zeros.
struct RightToLeft(AddressRange);

impl RightToLeft {
    fn next(&mut self, storage: &Storage) -> u8 {
        let Some(length) = self.0.length.checked_sub(1) else { return 0 };
        self.0.length = length;
        storage.byte(self.0.start + length)
    }
}

impl Processor {
    pub(super) fn pack(&mut self, op: &Op) -> Outcome {
        self.store_backward(op, |position, source, storage| match position {
            0 => source.next(storage).rotate_left(4),
            _ => source.next(storage) & 0xF | source.next(storage) << 4,
        })
    }

    pub(super) fn unpack(&mut self, op: &Op) -> Outcome {
        let (zone, mut pair) = (self.codes().zone, 0);
        self.store_backward(op, |position, source, storage| match position {
            0 => source.next(storage).rotate_left(4),
            _ if position % 2 == 0 => zone | pair >> 4,
            _ => {
                pair = source.next(storage);
                zone | pair & 0xF
            }
        })
    }

    pub(super) fn move_with_offset(&mut self, op: &Op) -> Outcome {
        let mut right = self.byte(self.address(op) + (op.lengths().0 - 1))? & 0xF;
        self.store_backward(op, |_, source, storage| {
            let byte = source.next(storage);
            byte << 4 | std::mem::replace(&mut right, byte >> 4)
        })
    }

    /// Fills the first operand with the bytes that `next` makes, given their positions from the right.
    fn store_backward(
        &mut self,
        op: &Op,
        mut next: impl FnMut(usize, &mut RightToLeft, &Storage) -> u8,
    ) -> Outcome {
        let (target, source) = self.target_and_source(op, op.lengths())?;
        let mut source = RightToLeft(source);
        self.storage.notice(target);
        for (position, address) in target.addresses().rev().enumerate() {
            let byte = next(position, &mut source, &self.storage);
            self.storage.set_byte(address, byte);
        }
        Ok(Flow::Stored)
    }
}
