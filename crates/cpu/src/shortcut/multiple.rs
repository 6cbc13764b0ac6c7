//! `LM` and `STM`.

use crate::execute::Flow;
use crate::op::Op;
use crate::processor::Processor;

impl Processor {
    #[inline(always)]
    pub(super) fn load_multiple_in_span(&mut self, op: &Op) -> Option<Flow> {
        let address = Some(self.address(op)).filter(|address| address.is_aligned(4))?;
        let (words, _) = self.storage.slice(self.storage.span(address, 4 * op.register_count())?).as_chunks();
        for (r, &word) in op.registers().zip(words) {
            self.general[r] = u32::from_be_bytes(word);
        }
        Some(Flow::Next)
    }

    #[inline(always)]
    pub(super) fn store_multiple_in_span(&mut self, op: &Op) -> Option<Flow> {
        let address = Some(self.address(op)).filter(|address| address.is_aligned(4))?;
        let span = self.freely_writable_span(address, 4 * op.register_count())?;
        for (r, word) in op.registers().zip(self.storage.slice_mut(span).as_chunks_mut().0) {
            *word = self.general[r].to_be_bytes();
        }
        Some(Flow::Next)
    }
}
