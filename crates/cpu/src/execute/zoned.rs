//! `PACK`, `UNPK` and `MVO`, which move half-bytes without checking them.
//!
//! They go from right to left, storing each byte as soon as its sources have been fetched. That shows
//! only when the operands overlap; otherwise the whole field is rearranged at once.

use super::{Flow, Outcome};
use crate::Storage;
use crate::op::Op;
use crate::processor::Processor;
use crate::storage::Field;

/// The bytes of a field from right to left, each fetched when it is wanted, and then zeros.
struct Backward(Field);

impl Backward {
    fn next(&mut self, storage: &Storage) -> u8 {
        let Some(length) = self.0.length.checked_sub(1) else { return 0 };
        self.0.length = length;
        storage.byte(self.0.start + length)
    }
}

impl Processor {
    #[inline(never)]
    pub(super) fn pack(&mut self, op: &Op) -> Outcome {
        let (target, source) = self.target_and_source(op, op.lengths())?;
        if target.overlaps(source) {
            return self.store_backward(target, source, |position, source, storage| match position {
                0 => source.next(storage).rotate_left(4),
                _ => source.next(storage) & 0xF | source.next(storage) << 4,
            });
        }
        let zoned = self.storage.number(source);
        let digits = gather((zoned >> 64) as u64) << 32 | gather(zoned as u64);
        self.storage.set_number(target, u128::from(digits) << 4 | zoned >> 4 & 0xF);
        Ok(Flow::Stored)
    }

    #[inline(never)]
    pub(super) fn unpack(&mut self, op: &Op) -> Outcome {
        let (target, source) = self.target_and_source(op, op.lengths())?;
        let zone = self.codes().zone;
        if target.overlaps(source) {
            let mut pair = 0;
            return self.store_backward(target, source, |position, source, storage| match position {
                0 => source.next(storage).rotate_left(4),
                _ if position % 2 == 0 => zone | pair >> 4,
                _ => {
                    pair = source.next(storage);
                    zone | pair & 0xF
                }
            });
        }
        let packed = self.storage.number(source);
        let digits =
            u128::from(spread((packed >> 36) as u32)) << 64 | u128::from(spread((packed >> 4) as u32));
        self.storage.set_number(target, digits | u128::from_ne_bytes([zone; 16]) << 8 | (packed & 0xF) << 4);
        Ok(Flow::Stored)
    }

    #[inline(never)]
    pub(super) fn move_with_offset(&mut self, op: &Op) -> Outcome {
        let (target, source) = self.target_and_source(op, op.lengths())?;
        let mut right = self.storage.byte(target.last()) & 0xF;
        // A byte can be stored before it is fetched only if the target ends inside the source.
        if source.contains(target.last()) && source.last() != target.last() {
            return self.store_backward(target, source, |_, source, storage| {
                let byte = source.next(storage);
                byte << 4 | std::mem::replace(&mut right, byte >> 4)
            });
        }
        self.storage.set_number(target, self.storage.number(source) << 4 | u128::from(right));
        Ok(Flow::Stored)
    }

    /// Fills `target` with the bytes that `next` makes, given their positions from the right.
    fn store_backward(
        &mut self,
        target: Field,
        source: Field,
        mut next: impl FnMut(usize, &mut Backward, &Storage) -> u8,
    ) -> Outcome {
        let mut source = Backward(source);
        self.storage.notice(target);
        for (position, address) in target.addresses().rev().enumerate() {
            let byte = next(position, &mut source, &self.storage);
            self.storage.set_byte(address, byte);
        }
        Ok(Flow::Stored)
    }
}

/// The right halves of eight bytes, side by side.
#[inline(always)]
fn gather(bytes: u64) -> u64 {
    let ones = bytes & 0x0F0F_0F0F_0F0F_0F0F;
    let twos = (ones | ones >> 4) & 0x00FF_00FF_00FF_00FF;
    let fours = (twos | twos >> 8) & 0x0000_FFFF_0000_FFFF;
    (fours | fours >> 16) & 0xFFFF_FFFF
}

/// Eight digits, each as the right half of a byte.
#[inline(always)]
fn spread(digits: u32) -> u64 {
    let eights = u64::from(digits);
    let fours = (eights | eights << 16) & 0x0000_FFFF_0000_FFFF;
    let twos = (fours | fours << 8) & 0x00FF_00FF_00FF_00FF;
    (twos | twos << 4) & 0x0F0F_0F0F_0F0F_0F0F
}
