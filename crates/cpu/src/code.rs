//! Decoded instructions, kept beside the storage that they came from.
//!
//! There is a slot for each halfword, so a branch needs no search and a patch costs one instruction's
//! decoding. Every byte of an instruction in a slot has [`Mark::Code`] in storage. Data beside code has
//! no mark, so storing it costs nothing.
//!
//! The slots come in pages, each made when code first runs in its part of storage. A page has a fixed size,
//! so a place in it needs no bounds check.

use s360_isa::Opcode::{self, BC, BCR, LPSW};
use s360_isa::instruction_length;

use crate::execute::Link;
use crate::headroom::leaving_headroom;
use crate::op::Op;
use crate::processor::Processor;
use crate::storage::{AddressRange, Mark};
use crate::{Address, Storage};

/// How many instructions are decoded at once, in the expectation that they will be reached.
const LOOK_AHEAD: usize = 32;

/// The bytes of storage that a page of slots covers.
pub(crate) const PAGE: usize = 256 * 1024;
const PAGES: usize = Address::SPACE as usize / PAGE;

/// Slots after the end of a page. They stay empty, so that a cursor may step past it unchecked.
const MARGIN: usize = 8;

pub(crate) type Slots = [Op; PAGE / 2 + MARGIN];

/// Where a slot lies in its page, in bytes of the host's memory. That saves a shift in every instruction.
#[derive(Clone, Copy)]
pub(crate) struct Position(usize);

impl Position {
    const PER_STORAGE_BYTE: usize = size_of::<Op>() / 2;

    /// The slot for an offset in the page's storage.
    #[inline(always)]
    pub(crate) fn of(offset: usize) -> Self {
        Self(offset * Self::PER_STORAGE_BYTE)
    }

    /// The slot's address, if the processor is in its page.
    #[inline(always)]
    pub(crate) fn address(self, processor: &Processor) -> Address {
        processor.page_start + (self.0 / Self::PER_STORAGE_BYTE) as u32
    }
}

/// A place in a page.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub(crate) slots: &'a Slots,
    /// It may have stepped into the margin.
    pub(crate) position: Position,
    /// This slot and those after it.
    ops: &'a [Op],
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub(crate) fn new(slots: &'a Slots, position: Position) -> Self {
        let position = Position(position.0 & Position::of(PAGE - 2).0);
        Self { slots, position, ops: &slots[position.0 / size_of::<Op>()..][..MARGIN] }
    }

    #[inline(always)]
    pub(crate) fn op(self) -> &'a Op {
        &self.ops[0]
    }

    /// The place after this one, which holds `opcode`.
    #[inline(always)]
    pub(crate) fn after(self, opcode: Opcode) -> Self {
        let position = Position(self.position.0 + Position::of(opcode.length()).0);
        Self { position, ops: &self.ops[opcode.length() / 2..], ..self }
    }

    #[inline(always)]
    pub(crate) fn link(self, processor: &Processor, opcode: Opcode) -> Link {
        Link::after(self.position.address(processor), opcode.code())
    }
}

/// The pages of slots.
pub(crate) struct Code {
    pages: [Option<Box<Slots>>; PAGES],
    /// The pages for which the host had no memory. Their instructions are executed singly.
    refused: [bool; PAGES],
}

impl Code {
    pub(crate) fn new() -> Self {
        Self { pages: [const { None }; _], refused: [false; _] }
    }

    /// The page that covers `address`.
    #[inline(always)]
    pub(crate) fn slots(&self, address: Address) -> Option<&Slots> {
        self.pages[address.index() / PAGE].as_deref()
    }

    #[inline(always)]
    fn slot_mut(&mut self, address: Address) -> Option<&mut Op> {
        Some(&mut self.pages[address.index() / PAGE].as_mut()?[address.index() % PAGE / 2])
    }

    #[inline(always)]
    pub(crate) fn is_decoded(&self, address: Address) -> bool {
        address.is_aligned(2)
            && self.slots(address).is_some_and(|slots| slots[address.index() % PAGE / 2].is_present())
    }

    /// Decodes from `address` on, as far as the program must go in a straight line.
    /// Breakpoints and faulty instructions are left undecoded, and so is the first instruction of a new page.
    pub(crate) fn decode(
        &mut self,
        processor: &mut Processor,
        mut address: Address,
        breakpoints: &[Address],
    ) {
        for _ in 0..LOOK_AHEAD {
            let Some(slot) = self.slot_mut(address) else {
                return self.add_page(&processor.storage, address);
            };
            if slot.is_present() || breakpoints.contains(&address) {
                return;
            }
            let decoded =
                processor.fetch_instruction(address).and_then(|bytes| Op::decode(bytes, &processor.timings));
            let Ok(op) = decoded else { return };
            *slot = op;
            let field = AddressRange { start: address, length: instruction_length(op.code) as u32 };
            processor.storage.mark_code(field);
            if matches!((Opcode::from_code(op.code), op.r1), (Some(BC | BCR), 15) | (Some(LPSW), _)) {
                return;
            }
            address = address + field.length;
        }
    }

    #[cold]
    fn add_page(&mut self, storage: &Storage, address: Address) {
        let page = address.index() / PAGE;
        if storage.holds(address) && !self.refused[page] {
            self.pages[page] = leaving_headroom(|| bytemuck::try_zeroed_box().ok());
            self.refused[page] = self.pages[page].is_none();
        }
    }

    /// Drops every instruction that has a byte in `field`.
    pub(crate) fn forget(&mut self, storage: &mut Storage, field: AddressRange) {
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
            if let Some(slot) = self.slot_mut(address - before)
                && instruction_length(slot.code) > before as usize
            {
                slot.code = 0;
            }
        }
    }
}
