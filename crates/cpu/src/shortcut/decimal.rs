//! Decimal operations on packed fields of up to eight bytes, each of which fits a host register.

use crate::execute::Flow;
use crate::op::Op;
use crate::packed::{Packed, gather, spread};
use crate::processor::Processor;
use crate::storage::{Span, Word};

/// L1 and L2, if neither is over eight.
#[inline(always)]
fn short_lengths(op: &Op) -> Option<(u32, u32)> {
    (op.r1 & 0x88 == 0).then_some((u32::from(op.r1 >> 4 & 7) + 1, u32::from(op.r1 & 7) + 1))
}

/// Whether a store that goes leftward stays behind a fetch that does.
#[inline(always)]
fn stores_behind_fetch(target: Span, source: Span) -> bool {
    target.end() >= source.end() || target.end() <= source.start()
}

impl Processor {
    #[inline(always)]
    fn packed_word(&self, span: Span) -> Option<Packed<u64>> {
        Packed::from_field(self.storage.word(span.word())).ok()
    }

    #[inline(always)]
    fn target_and_words(&self, op: &Op) -> Option<(Span, Packed<u64>, Packed<u64>)> {
        let (target, source) = self.target_and_source_spans(op, short_lengths(op)?)?;
        Some((target, self.packed_word(target)?, self.packed_word(source)?))
    }

    #[inline(always)]
    pub(super) fn zero_and_add_word(&mut self, op: &Op) -> Option<Flow> {
        let (target, source) = self.target_and_source_spans(op, short_lengths(op)?)?;
        self.store_word_sum(target, self.packed_word(source)?)
    }

    #[inline(always)]
    pub(super) fn add_decimal_word(&mut self, op: &Op, subtract: bool) -> Option<Flow> {
        let (target, first, second) = self.target_and_words(op)?;
        self.store_word_sum(target, first.plus(second.negated_if(subtract)))
    }

    #[inline(always)]
    fn store_word_sum(&mut self, target: Span, sum: Packed<u64>) -> Option<Flow> {
        let sum = sum.fits(target.length() as u32).then_some(sum.without_minus_zero())?;
        self.psw.condition_code = sum.condition_code();
        self.put_word(target.word(), sum.to_field(self.codes()))
    }

    #[inline(always)]
    pub(super) fn compare_decimal_words(&mut self, op: &Op) -> Option<Flow> {
        let (first, second) = self.source_spans(op, short_lengths(op)?)?;
        self.set_order(self.packed_word(first)?.rank(), self.packed_word(second)?.rank());
        Some(Flow::Next)
    }

    #[inline(always)]
    pub(super) fn multiply_decimal_word(&mut self, op: &Op) -> Option<Flow> {
        let lengths = short_lengths(op).filter(|(n1, n2)| n2 < n1)?;
        let (target, first, second) = self.target_and_words(op)?;
        self.put_word(target.word(), first.product_field(second, lengths, self.codes()).ok()?)
    }

    #[inline(always)]
    pub(super) fn divide_decimal_word(&mut self, op: &Op) -> Option<Flow> {
        let lengths = short_lengths(op).filter(|(n1, n2)| n2 < n1)?;
        let (target, first, second) = self.target_and_words(op)?;
        self.put_word(target.word(), first.quotient_field(second, lengths, self.codes()).ok()?)
    }

    #[inline(always)]
    pub(super) fn move_word_with_offset(&mut self, op: &Op) -> Option<Flow> {
        let (target, source) = self.target_and_source_spans(op, short_lengths(op)?)?;
        let moved = self.storage.word(source.word()) << 4 | self.storage.word(target.word()) & 0xF;
        if stores_behind_fetch(target, source) { self.put_word(target.word(), moved) } else { None }
    }

    #[inline(always)]
    pub(super) fn pack_word(&mut self, op: &Op) -> Option<Flow> {
        let (target, source) = self.target_and_source_spans(op, op.lengths())?;
        if target.length() > 8 || !stores_behind_fetch(target, source) {
            return None;
        }
        let (left, right) = source.split_last_word();
        let zoned = self.storage.word(right);
        let digits = left.map_or(0, |left| gather(self.storage.word(left))) << 32 | gather(zoned);
        self.put_word(target.word(), digits << 4 | zoned >> 4 & 0xF)
    }

    #[inline(always)]
    pub(super) fn unpack_word(&mut self, op: &Op) -> Option<Flow> {
        let (target, source) = self.target_and_source_spans(op, op.lengths())?;
        if source.length() > 8 || (target.start() < source.end() && source.start() < target.end()) {
            return None;
        }
        let (packed, zones) = (self.storage.word(source.word()), u64::from_ne_bytes([self.codes().zone; 8]));
        let (left, right) = target.split_last_word();
        if let Some(left) = left {
            self.storage.set_word(left, spread((packed >> 36) as u32) | zones);
        }
        self.put_word(right, spread((packed >> 4) as u32) | zones << 8 | (packed & 0xF) << 4)
    }

    #[inline(always)]
    fn put_word(&mut self, target: Word, value: u64) -> Option<Flow> {
        self.storage.set_word(target, value);
        Some(Flow::Next)
    }
}
