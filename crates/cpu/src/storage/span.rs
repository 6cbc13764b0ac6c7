//! Operands that lie in one piece, and so can be worked on a host word at a time.
//!
//! A word may reach past the end of its span. Those bytes are ignored, or stored back as they were.

use std::ops::Range;

use super::{BLOCK, MARGIN, Storage, window};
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

    /// The span itself, if it has at most eight bytes.
    #[inline(always)]
    pub(crate) fn word(self) -> Word {
        Word { span: self, offset: 0, last: self.last }
    }

    /// Whatever comes before the last eight bytes of at most sixteen, and those.
    #[inline(always)]
    pub(crate) fn split_last_word(self) -> (Option<Word>, Word) {
        let Some(last) = self.last.checked_sub(8) else { return (None, self.word()) };
        (Some(Word { last, ..self.word() }), Word { span: self, offset: last + 1, last: 7 })
    }

    /// The indexes that [`Storage::span`] has checked.
    #[inline(always)]
    fn with_margin(self) -> Range<usize> {
        self.start()..self.end() + MARGIN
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
        let spare = !self.last % CHUNK as u8;
        (self.last & !(CHUNK as u8 - 1), chunk(ONES_THEN_ZEROS.as_flattened(), spare))
    }
}

/// At most eight bytes of a span.
#[derive(Clone, Copy)]
pub(crate) struct Word {
    span: Span,
    offset: u8,
    /// The offset of its last byte from its first.
    last: u8,
}

impl Word {
    /// The bits of a host word that it leaves over.
    #[inline(always)]
    fn spare_bits(self) -> u32 {
        8 * u32::from(!self.last % 8)
    }
}

#[inline(always)]
fn chunk(cells: &[u8], offset: u8) -> u128 {
    u128::from_ne_bytes(window(cells, offset.into()))
}

impl Storage {
    #[inline(always)]
    pub(crate) fn span(&self, start: Address, length: u32) -> Option<Span> {
        let span = Span { start, last: (length - 1) as u8 };
        self.bytes.get(span.with_margin()).and(Some(span))
    }

    /// The bytes from the start of a span on. Their bounds check is the test that made the span, and so is
    /// dropped, and they are enough for a chunk at any offset.
    #[inline(always)]
    fn view(&self, span: Span) -> &[u8] {
        &self.bytes[span.with_margin()][..MARGIN]
    }

    #[inline(always)]
    fn view_mut(&mut self, span: Span) -> &mut [u8] {
        &mut self.bytes[span.with_margin()][..MARGIN]
    }

    /// Whether `key` may store into the span, and none of its bytes is marked.
    #[inline(always)]
    pub(crate) fn is_freely_writable(&self, key: u8, span: Span) -> bool {
        let has_key = |address: Address| self.keys[address.index() / BLOCK] == key;
        if key != 0 && !(has_key(span.start) && has_key(span.start + span.last.into())) {
            return false;
        }
        let Some(marks) = self.marks.get(span.with_margin()) else { return false };
        let marks = &marks[..MARGIN];
        if span.length() <= 8 {
            return u64::from_le_bytes(window(marks, 0)) << span.word().spare_bits() == 0;
        }
        let (offset, inside) = span.last_chunk();
        chunk(marks, offset) & inside == 0 && span.whole_chunks().all(|offset| chunk(marks, offset) == 0)
    }

    #[inline(always)]
    pub(crate) fn slice(&self, span: Span) -> &[u8] {
        &self.view(span)[..span.length()]
    }

    #[inline(always)]
    pub(crate) fn slice_mut(&mut self, span: Span) -> &mut [u8] {
        &mut self.view_mut(span)[..span.length()]
    }

    #[inline(always)]
    pub(crate) fn byte_of(&self, span: Span, offset: u8) -> u8 {
        self.view(span)[usize::from(offset)]
    }

    #[inline(always)]
    pub(crate) fn set_byte_of(&mut self, span: Span, offset: u8, byte: u8) {
        self.view_mut(span)[usize::from(offset)] = byte;
    }

    /// The bytes of a word as one number.
    #[inline(always)]
    pub(crate) fn word(&self, word: Word) -> u64 {
        u64::from_be_bytes(window(self.view(word.span), word.offset.into())) >> word.spare_bits()
    }

    /// Stores as much of the right of `value` as the word holds.
    #[inline(always)]
    pub(crate) fn set_word(&mut self, word: Word, value: u64) {
        let bytes = &mut self.view_mut(word.span)[word.offset.into()..][..8];
        let old = u64::from_be_bytes(window(bytes, 0));
        let change = (old >> word.spare_bits() ^ value) << word.spare_bits();
        bytes.copy_from_slice(&(old ^ change).to_be_bytes());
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
        let mut ones = 0;
        for offset in target.whole_chunks() {
            ones |= self.combine_chunk(target, source, (offset, u128::MAX), &function);
        }
        ones | self.combine_chunk(target, source, target.last_chunk(), &function) != 0
    }

    /// Gives the bytes that it has stored, which are those that `inside` selects.
    #[inline(always)]
    fn combine_chunk(
        &mut self,
        target: Span,
        source: Span,
        (offset, inside): (u8, u128),
        function: impl Fn(u128, u128) -> u128,
    ) -> u128 {
        let first = chunk(self.view(target), offset);
        let result = function(first, chunk(self.view(source), offset)) & inside;
        self.view_mut(target)[offset.into()..][..CHUNK]
            .copy_from_slice(&(result | first & !inside).to_ne_bytes());
        result
    }

    /// The offset of the first byte at which spans of one length differ, or else of the last.
    #[inline(always)]
    pub(crate) fn first_difference(&self, first: Span, second: Span) -> u8 {
        let mut offset = 0u8;
        loop {
            let eight = |span: Span| u64::from_le_bytes(window(self.view(span), offset.into()));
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
