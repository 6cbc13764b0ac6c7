//! Operations on fields of up to 256 bytes.

use crate::execute::Flow;
use crate::op::Op;
use crate::processor::Processor;
use crate::storage::{CHUNK, Span};

/// Whether going by chunks would fetch a byte that going singly would first have stored.
#[inline(always)]
fn propagates(target: Span, source: Span) -> bool {
    let distance = target.start().wrapping_sub(source.start());
    (1..CHUNK).contains(&distance) && distance < source.length()
}

impl Processor {
    /// A move to the very next byte is the idiom for filling a field.
    #[inline(always)]
    pub(super) fn move_characters_in_chunks(&mut self, op: &Op) -> Option<Flow> {
        let (target, source) = self.target_and_source_spans(op, (op.length(), op.length()))?;
        if !propagates(target, source) {
            self.storage.combine(target, source, |_, second| second);
        } else if target.start() == source.start() + 1 {
            let fill = u128::from_ne_bytes([self.storage.byte_of(source, 0); CHUNK]);
            self.storage.combine(target, source, |_, _| fill);
        } else {
            return None;
        }
        Some(Flow::Next)
    }

    #[inline(always)]
    pub(super) fn move_bits_in_chunks(&mut self, op: &Op, mask: u8) -> Option<Flow> {
        let mask = u128::from_ne_bytes([mask; CHUNK]);
        self.combine_in_chunks(op, |first, second| first & !mask | second & mask).and(Some(Flow::Next))
    }

    #[inline(always)]
    pub(super) fn connect_in_chunks(
        &mut self,
        op: &Op,
        connective: impl Fn(u128, u128) -> u128,
    ) -> Option<Flow> {
        self.psw.condition_code = self.combine_in_chunks(op, connective)?.into();
        Some(Flow::Next)
    }

    #[inline(always)]
    fn combine_in_chunks(&mut self, op: &Op, function: impl Fn(u128, u128) -> u128) -> Option<bool> {
        let (target, source) = self.target_and_source_spans(op, (op.length(), op.length()))?;
        if propagates(target, source) { None } else { Some(self.storage.combine(target, source, function)) }
    }

    #[inline(always)]
    pub(super) fn compare_in_chunks(&mut self, op: &Op) -> Option<Flow> {
        let (first, second) = self.source_spans(op, (op.length(), op.length()))?;
        let offset = self.storage.first_difference(first, second);
        self.set_order(self.storage.byte_of(first, offset), self.storage.byte_of(second, offset));
        Some(Flow::Examined(u32::from(offset) + 1))
    }

    #[inline(always)]
    pub(super) fn translate_by_whole_table(&mut self, op: &Op) -> Option<Flow> {
        let (target, table) = self.target_and_source_spans(op, (op.length(), 256))?;
        for offset in target.offsets() {
            let function = self.storage.byte_of(table, self.storage.byte_of(target, offset));
            self.storage.set_byte_of(target, offset, function);
        }
        Some(Flow::Next)
    }

    #[inline(always)]
    pub(super) fn test_by_whole_table(&mut self, op: &Op) -> Option<Flow> {
        let (arguments, table) = self.source_spans(op, (op.length(), 256))?;
        let function = |offset| self.storage.byte_of(table, self.storage.byte_of(arguments, offset));
        let found = arguments.offsets().find(|&offset| function(offset) != 0);
        Some(self.end_test(op, found.map(|offset| (offset.into(), function(offset)))))
    }
}
