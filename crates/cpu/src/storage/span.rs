//! Operands that lie in one piece, and so can be worked on a host word at a time.
//!
//! A word may reach past the end of its span. Those bytes are ignored, or stored back as they were.

use super::{BLOCK, Storage, window};
use crate::Address;

/// The bytes that a bitwise operation takes at once.
pub(crate) const CHUNK: usize = 16;

/// From 1 to 256 bytes that exist and do not wrap.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    start: Address,
    /// The offset of the last byte.
    last: u8,
}

impl Span {
    #[inline(always)]
    pub(crate) fn start(self) -> usize {
        self.start.index()
    }

    #[inline(always)]
    pub(crate) fn length(self) -> usize {
        usize::from(self.last) + 1
    }

    #[inline(always)]
    pub(crate) fn end(self) -> usize {
        self.start() + self.length()
    }

    #[inline(always)]
    pub(crate) fn offsets(self) -> impl Iterator<Item = u8> {
        (0..self.length()).map(|offset| offset as u8)
    }

    /// Whatever comes before the last eight bytes, and those.
    #[inline(always)]
    pub(crate) fn split_last_word(self) -> (Option<Self>, Self) {
        let Some(last) = self.last.checked_sub(8) else { return (None, self) };
        (Some(Self { last, ..self }), Self { start: self.start + (u32::from(last) + 1), last: 7 })
    }

    #[inline(always)]
    fn index(self, offset: u8) -> usize {
        self.start() + usize::from(offset)
    }

    /// The offsets of the chunks before the last.
    #[inline(always)]
    fn whole_chunks(self) -> impl Iterator<Item = u8> {
        (0..self.last / CHUNK as u8).map(|chunk| chunk * CHUNK as u8)
    }

    /// The offset of the last chunk, and a mask of its bytes that are in the span.
    #[inline(always)]
    fn last_chunk(self) -> (u8, u128) {
        static ONES_THEN_ZEROS: [[u8; CHUNK]; 2] = [[0xFF; CHUNK], [0; CHUNK]];
        let spare = usize::from(!self.last) % CHUNK;
        (self.last & !(CHUNK as u8 - 1), chunk(ONES_THEN_ZEROS.as_flattened(), spare))
    }

    /// The bits of a word that a span of at most eight bytes leaves over.
    #[inline(always)]
    fn spare_bits(self) -> u32 {
        8 * u32::from(!self.last % 8)
    }
}

#[inline(always)]
fn chunk(cells: &[u8], index: usize) -> u128 {
    u128::from_ne_bytes(window(cells, index))
}

impl Storage {
    #[inline(always)]
    pub(crate) fn span(&self, start: Address, length: u32) -> Option<Span> {
        (start.get() + length <= self.size).then_some(Span { start, last: (length - 1) as u8 })
    }

    /// Whether `key` may store into the span, and none of its bytes is marked.
    #[inline(always)]
    pub(crate) fn is_quiet(&self, key: u8, span: Span) -> bool {
        let has_key = |address: Address| self.cells.keys[address.index() / BLOCK] == key;
        if key != 0 && !(has_key(span.start) && has_key(span.start + span.last.into())) {
            return false;
        }
        if span.length() <= 8 {
            return u64::from_le_bytes(window(&self.cells.marks, span.start())) << span.spare_bits() == 0;
        }
        let marks = |offset| chunk(&self.cells.marks, span.index(offset));
        let (offset, inside) = span.last_chunk();
        marks(offset) & inside == 0 && span.whole_chunks().all(|offset| marks(offset) == 0)
    }

    #[inline(always)]
    pub(crate) fn slice(&self, span: Span) -> &[u8] {
        &self.cells.bytes[span.start()..span.end()]
    }

    #[inline(always)]
    pub(crate) fn slice_mut(&mut self, span: Span) -> &mut [u8] {
        &mut self.cells.bytes[span.start()..span.end()]
    }

    #[inline(always)]
    pub(crate) fn byte_of(&self, span: Span, offset: u8) -> u8 {
        self.cells.bytes[span.index(offset)]
    }

    #[inline(always)]
    pub(crate) fn set_byte_of(&mut self, span: Span, offset: u8, byte: u8) {
        self.cells.bytes[span.index(offset)] = byte;
    }

    /// A span of at most eight bytes as one number.
    #[inline(always)]
    pub(crate) fn word(&self, span: Span) -> u64 {
        u64::from_be_bytes(self.get(span.start)) >> span.spare_bits()
    }

    /// Stores as much of the right of `word` as a span of at most eight bytes holds.
    #[inline(always)]
    pub(crate) fn set_word(&mut self, span: Span, word: u64) {
        let old = u64::from_be_bytes(self.get(span.start));
        let change = (old >> span.spare_bits() ^ word) << span.spare_bits();
        self.set(span.start, (old ^ change).to_be_bytes());
    }

    /// Replaces `target`, from the left, by a bitwise function of both spans. Tells whether the result has
    /// a one in it.
    #[inline(always)]
    pub(crate) fn combine(
        &mut self,
        target: Span,
        source: Span,
        function: impl Fn(u128, u128) -> u128,
    ) -> bool {
        let (bytes, mut ones) = (&mut self.cells.bytes, 0);
        let mut replace = |offset, inside: u128| {
            let first = chunk(bytes, target.index(offset));
            let result = function(first, chunk(bytes, source.index(offset))) & inside;
            bytes[target.index(offset)..][..CHUNK].copy_from_slice(&(result | first & !inside).to_ne_bytes());
            ones |= result;
        };
        for offset in target.whole_chunks() {
            replace(offset, u128::MAX);
        }
        let (offset, inside) = target.last_chunk();
        replace(offset, inside);
        ones != 0
    }

    /// The offset of the first byte at which spans of one length differ, or else of the last.
    #[inline(always)]
    pub(crate) fn first_difference(&self, first: Span, second: Span) -> u8 {
        let mut offset = 0;
        loop {
            let eight = |span: Span| u64::from_le_bytes(window(&self.cells.bytes, span.index(offset)));
            let difference = eight(first) ^ eight(second);
            if difference != 0 {
                return first.last.min(offset + (difference.trailing_zeros() / 8) as u8);
            }
            if offset | 7 >= first.last {
                return first.last;
            }
            offset += 8;
        }
    }
}
