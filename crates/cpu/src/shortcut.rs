//! Faster ways through the instructions that have most to do.
//!
//! A shortcut takes only the ordinary case: no exception, no operand that wraps, no store into code or a
//! watched byte. Otherwise it changes nothing and returns `None`, and [`Processor::execute`], which is the
//! reference, takes over.

mod character;
mod decimal;
mod multiple;
mod status;

use std::ops::{BitAnd, BitOr, BitXor};

use s360_isa::Format;
use s360_isa::Opcode::{self, *};

use crate::Address;
use crate::execute::{Flow, Link};
use crate::op::Op;
use crate::processor::Processor;
use crate::storage::Span;

/// Whether [`Processor::shortcut`] ever takes the operation that has this code.
pub(crate) const fn has_shortcut(code: u8) -> bool {
    match Opcode::from_code(code) {
        None | Some(ED | EDMK) => false,
        Some(opcode) => matches!(opcode, SVC | STM | LM) || matches!(opcode.format(), Format::SS),
    }
}

impl Processor {
    #[inline(always)]
    pub(crate) fn shortcut(&mut self, opcode: Opcode, op: &Op, link: Link) -> Option<Flow> {
        match opcode {
            SVC => self.call_supervisor(op, link),
            STM => self.store_multiple_in_span(op),
            LM => self.load_multiple_in_span(op),
            MVN => self.move_bits_in_chunks(op, 0x0F),
            MVC => self.move_characters_in_chunks(op),
            MVZ => self.move_bits_in_chunks(op, 0xF0),
            NC => self.connect_in_chunks(op, u128::bitand),
            CLC => self.compare_in_chunks(op),
            OC => self.connect_in_chunks(op, u128::bitor),
            XC => self.connect_in_chunks(op, u128::bitxor),
            TR => self.translate_by_whole_table(op),
            TRT => self.test_by_whole_table(op),
            MVO => self.move_word_with_offset(op),
            PACK => self.pack_word(op),
            UNPK => self.unpack_word(op),
            ZAP => self.zero_and_add_word(op),
            CP => self.compare_decimal_words(op),
            AP => self.add_decimal_word(op, false),
            SP => self.add_decimal_word(op, true),
            MP => self.multiply_decimal_word(op),
            DP => self.divide_decimal_word(op),
            _ => None,
        }
    }

    /// The subject of `ex`, which is known to start with the code of `opcode`.
    #[inline(always)]
    pub(crate) fn decode_subject(&self, opcode: Opcode, ex: &Op) -> Option<Op> {
        let address = Some(self.indexed(ex)).filter(|address| address.is_aligned(2))?;
        self.storage.span(address, opcode.length() as u32)?;
        Op::decode_as(opcode, self.modified(self.storage.get(address), ex.r1), &self.timings).ok()
    }

    /// A span that the program may change, and that nobody is waiting to see changed.
    #[inline(always)]
    fn freely_writable_span(&self, start: Address, length: u32) -> Option<Span> {
        let span = self.storage.span(start, length)?;
        self.storage.is_freely_writable(self.psw.key, span).then_some(span)
    }

    /// Both operands of an SS instruction that changes the first.
    #[inline(always)]
    fn target_and_source_spans(&self, op: &Op, (n1, n2): (u32, u32)) -> Option<(Span, Span)> {
        Some((
            self.freely_writable_span(self.address(op), n1)?,
            self.storage.span(self.second_address(op), n2)?,
        ))
    }

    /// Both operands of an SS instruction that changes neither.
    #[inline(always)]
    fn source_spans(&self, op: &Op, (n1, n2): (u32, u32)) -> Option<(Span, Span)> {
        Some((self.storage.span(self.address(op), n1)?, self.storage.span(self.second_address(op), n2)?))
    }
}
