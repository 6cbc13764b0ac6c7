//! What an instruction works on: the registers, the PSW and storage, and the ways to its operands.

use std::ops::{Index, IndexMut};

use s360_isa::instruction_length;

use crate::execute::{Flow, Outcome};
use crate::op::Op;
use crate::storage::AddressRange;
use crate::timing::{Cost, Fuel, Timings};
use crate::{Address, Exception, Interruption, IoInstruction, Psw, Storage};

/// A register that is always zero. It stands for a base or index field of 0.
pub(crate) const NO_REGISTER: u8 = 16;

/// A set of registers. Any byte indexes them without a check; those that the machine lacks stay zero.
pub(crate) struct Registers<T>([T; 256]);

impl Registers<u32> {
    /// The even register `r` and the next, as one number.
    #[inline(always)]
    pub(crate) fn pair(&self, r: u8) -> u64 {
        u64::from(self[r]) << 32 | u64::from(self[r | 1])
    }

    #[inline(always)]
    pub(crate) fn set_pair(&mut self, r: u8, value: u64) {
        self[r] = (value >> 32) as u32;
        self[r | 1] = value as u32;
    }
}

impl<T> Index<u8> for Registers<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, r: u8) -> &T {
        &self.0[usize::from(r)]
    }
}

impl<T> IndexMut<u8> for Registers<T> {
    #[inline(always)]
    fn index_mut(&mut self, r: u8) -> &mut T {
        &mut self.0[usize::from(r)]
    }
}

/// The end of an instruction that needs more than the processor.
#[derive(Clone, Copy)]
pub(crate) enum Event {
    Program { exception: Exception, length_code: u8 },
    SupervisorCall { number: u8, length_code: u8 },
    Io(IoInstruction),
}

/// The state that instructions read and change.
pub(crate) struct Processor {
    pub(crate) general: Registers<u32>,
    pub(crate) float: Registers<u64>,
    /// Its address is brought up to date only when a burst of instructions ends.
    pub(crate) psw: Psw,
    /// The pending interruptions, as bits of the system mask.
    pub(crate) requests: u8,
    pub(crate) storage: Storage,
    pub(crate) timings: Timings,
    /// The time of the subject of the last `EX`.
    pub(crate) subject_cost: Cost,
    /// What the last burst did not use. A handler that returned it could not end in a jump.
    pub(crate) fuel_left: Fuel,
    /// The first address of the page of slots that the burst is in.
    pub(crate) page_start: Address,
    /// The last handler branched to another page.
    pub(crate) has_left_page: bool,
    /// Left by the last instruction.
    pub(crate) event: Option<Event>,
}

impl Processor {
    pub(crate) fn new(storage: Storage, timings: Timings) -> Self {
        Self {
            general: Registers([0; 256]),
            float: Registers([0; 256]),
            psw: Psw::default(),
            requests: 0,
            storage,
            timings,
            subject_cost: Cost::FREE,
            fuel_left: Fuel::default(),
            page_start: Address::default(),
            has_left_page: false,
            event: None,
        }
    }

    /// The pending interruptions that the PSW allows, as bits of the system mask.
    #[inline(always)]
    pub(crate) fn allowed_requests(&self) -> u8 {
        self.requests & self.psw.system_mask
    }

    #[inline(always)]
    pub(crate) fn can_execute(&self) -> bool {
        self.allowed_requests() == 0 && !self.psw.is_waiting()
    }

    /// Stores `old` for a class of interruption, and loads its new PSW.
    #[inline(always)]
    pub(crate) fn swap_psws(&mut self, class: Interruption, old: Psw) {
        self.storage.set_and_notice(class.old_psw(), u64::from(old).to_be_bytes());
        self.psw = u64::from_be_bytes(self.storage.get(class.new_psw())).into();
    }

    /// The instruction at `address`, followed by whatever makes up six bytes.
    #[inline(always)]
    pub(crate) fn fetch_instruction(&self, address: Address) -> Result<[u8; 6], Exception> {
        let [code, _] = self.fetch(address)?;
        let field = self.storage.field(address, instruction_length(code) as u32)?;
        if field.wraps() {
            return Ok(std::array::from_fn(|offset| self.storage.byte(address + offset as u32)));
        }
        Ok(self.storage.get(address))
    }

    /// `D(B)`: the only storage operand, or the first of two.
    #[inline(always)]
    pub(crate) fn address(&self, op: &Op) -> Address {
        Address::new(self.general[op.base].wrapping_add(op.displacement.into()))
    }

    /// `D2(X2,B2)`
    #[inline(always)]
    pub(crate) fn indexed(&self, op: &Op) -> Address {
        self.address(op) + self.general[op.r2]
    }

    /// `D2(B2)` of an SS instruction.
    #[inline(always)]
    pub(crate) fn second_address(&self, op: &Op) -> Address {
        Address::new(self.general[op.r2].wrapping_add(op.second_displacement.into()))
    }

    /// Checks an operand that must lie on a boundary of its own length.
    #[inline(always)]
    fn check_aligned(&self, address: Address, length: usize) -> Result<(), Exception> {
        if !address.is_aligned(length as u32) {
            return Err(Exception::Specification);
        }
        if self.storage.holds(address) { Ok(()) } else { Err(Exception::Addressing) }
    }

    /// A byte, halfword, word or doubleword.
    #[inline(always)]
    pub(crate) fn fetch<const N: usize>(&self, address: Address) -> Result<[u8; N], Exception> {
        self.check_aligned(address, N)?;
        Ok(self.storage.get(address))
    }

    /// Stores a byte, halfword, word or doubleword.
    #[inline(always)]
    pub(crate) fn store<const N: usize>(&mut self, address: Address, bytes: [u8; N]) -> Outcome {
        self.check_aligned(address, N)?;
        self.storage.check_key(self.psw.key, address)?;
        Ok(if self.storage.set_and_notice(address, bytes) { Flow::Stored } else { Flow::Next })
    }

    #[inline(always)]
    pub(crate) fn byte(&self, address: Address) -> Result<u8, Exception> {
        self.fetch(address).map(u8::from_be_bytes)
    }

    /// The halfword operand of an RX instruction, with its sign extended.
    #[inline(always)]
    pub(crate) fn halfword(&self, op: &Op) -> Result<u32, Exception> {
        Ok(i16::from_be_bytes(self.fetch(self.indexed(op))?) as u32)
    }

    /// The word operand of an RX instruction.
    #[inline(always)]
    pub(crate) fn word(&self, op: &Op) -> Result<u32, Exception> {
        self.fetch(self.indexed(op)).map(u32::from_be_bytes)
    }

    /// The doubleword operand of an RX instruction.
    #[inline(always)]
    pub(crate) fn doubleword(&self, op: &Op) -> Result<u64, Exception> {
        self.fetch(self.indexed(op)).map(u64::from_be_bytes)
    }

    /// A field of up to 256 bytes that the program may change.
    #[inline(always)]
    pub(crate) fn writable(&self, start: Address, length: u32) -> Result<AddressRange, Exception> {
        let field = self.storage.field(start, length)?;
        self.storage.check_key(self.psw.key, start)?;
        self.storage.check_key(self.psw.key, field.last())?;
        Ok(field)
    }

    /// Both operands of an SS instruction that changes the first.
    #[inline(always)]
    pub(crate) fn target_and_source(
        &self,
        op: &Op,
        (n1, n2): (u32, u32),
    ) -> Result<(AddressRange, AddressRange), Exception> {
        Ok((self.writable(self.address(op), n1)?, self.storage.field(self.second_address(op), n2)?))
    }
}
