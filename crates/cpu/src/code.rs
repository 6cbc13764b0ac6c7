//! Decoded instructions, kept beside the storage that they came from.
//!
//! There is a slot for each halfword, so a branch needs no search and a patch costs one instruction's
//! decoding. Every byte of an instruction in a slot has [`Mark::Code`] in storage. Data beside code has
//! no mark, so storing it costs nothing.

use s360_isa::Opcode::{self, BC, BCR, LPSW};
use s360_isa::instruction_length;

use crate::execute::Link;
use crate::op::Op;
use crate::processor::Processor;
use crate::storage::{Field, Mark};
use crate::{Address, Storage};

/// How many instructions are decoded at once, in the expectation that they will be reached.
const LOOK_AHEAD: usize = 32;

/// Slots after the last address. They stay empty, so that a cursor may step past it unchecked.
const MARGIN: usize = 8;

pub(crate) type Slots = [Op; Address::SPACE as usize / 2 + MARGIN];

/// A place in the slots.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub(crate) slots: &'a Slots,
    /// The address, which may have stepped into the margin.
    pub(crate) index: usize,
    /// This slot and those after it.
    ops: &'a [Op],
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub(crate) fn new(slots: &'a Slots, index: usize) -> Self {
        let index = index & (Address::SPACE as usize - 2);
        Self { slots, index, ops: &slots[index / 2..][..MARGIN] }
    }

    #[inline(always)]
    pub(crate) fn op(self) -> &'a Op {
        &self.ops[0]
    }

    /// The place after this one, which holds `opcode`.
    #[inline(always)]
    pub(crate) fn after(self, opcode: Opcode) -> Self {
        Self { index: self.index + opcode.length(), ops: &self.ops[opcode.length() / 2..], ..self }
    }

    #[inline(always)]
    pub(crate) fn link(self, opcode: Opcode) -> Link {
        Link::after(Address::new(self.index as u32), opcode.code())
    }
}

/// The slots. The host gives memory only to those near code.
pub(crate) struct Code(Box<Slots>);

impl Code {
    pub(crate) fn new() -> Self {
        Self(bytemuck::zeroed_box())
    }

    #[inline(always)]
    pub(crate) fn slots(&self) -> &Slots {
        &self.0
    }

    #[inline(always)]
    pub(crate) fn is_decoded(&self, address: Address) -> bool {
        address.is_aligned(2) && self.0[address.index() / 2].is_present()
    }

    /// Decodes from `address` on, as far as the program must go in a straight line.
    /// Breakpoints and faulty instructions are left undecoded.
    pub(crate) fn decode(
        &mut self,
        processor: &mut Processor,
        mut address: Address,
        breakpoints: &[Address],
    ) {
        for _ in 0..LOOK_AHEAD {
            if self.is_decoded(address) || breakpoints.contains(&address) {
                return;
            }
            let decoded =
                processor.fetch_instruction(address).and_then(|bytes| Op::decode(bytes, &processor.timings));
            let Ok(op) = decoded else { return };
            self.0[address.index() / 2] = op;
            let field = Field { start: address, length: instruction_length(op.code) as u32 };
            processor.storage.mark_code(field);
            if matches!((Opcode::from_code(op.code), op.r1), (Some(BC | BCR), 15) | (Some(LPSW), _)) {
                return;
            }
            address = address + field.length;
        }
    }

    /// Drops every instruction that has a byte in `field`.
    pub(crate) fn forget(&mut self, storage: &mut Storage, field: Field) {
        for address in field.addresses() {
            if storage.has_mark(address, Mark::Code) {
                storage.clear_mark(address, Mark::Code);
                self.forget_around(address);
            }
        }
    }

    #[inline(always)]
    fn forget_around(&mut self, address: Address) {
        for before in [0, 2, 4] {
            let slot = &mut self.0[(address - before).index() / 2];
            if instruction_length(slot.code) > before as usize {
                slot.code = 0;
            }
        }
    }
}
