//! An instruction decoded for execution.

use bytemuck::Zeroable;
use s360_isa::{BaseDisplacement, Opcode, Shape};

use crate::Exception;
use crate::processor::NO_REGISTER;
use crate::timing::{Cost, Timings};

/// An instance of a function for each value of its `const CODE: u8`, in 16 rows of 16.
macro_rules! for_each_code {
    ($function:ident) => { for_each_code!($function, rows 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15) };
    ($function:ident, rows $($row:literal)*) => {
        [$(for_each_code!($function, $row: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)),*]
    };
    ($function:ident, $row:literal: $($column:literal)*) => { [$($function::<{ 16 * $row + $column }>),*] };
}
pub(crate) use for_each_code;

/// An instruction with its fields unpacked, its registers checked and its time worked out.
/// All zeros is no instruction.
#[derive(Clone, Copy, Debug, Default, Zeroable)]
pub(crate) struct Op {
    /// The operation code.
    pub(crate) code: u8,
    /// R1 or M1, or else the whole second byte: I2, L, or L1 and L2.
    pub(crate) r1: u8,
    /// R2, X2 or R3, or the second base of an SS instruction.
    pub(crate) r2: u8,
    pub(crate) base: u8,
    pub(crate) displacement: u16,
    /// D2 of an SS instruction. For `BC` and `BCR`, the mask from right to left: a bit for each condition code.
    pub(crate) second_displacement: u16,
    pub(crate) cost: Cost,
}

impl Op {
    /// Decodes the instruction at the left of `bytes`.
    #[inline(always)]
    pub(crate) fn decode(bytes: [u8; 6], timings: &Timings) -> Result<Self, Exception> {
        type Decoder = fn([u8; 6], &Timings) -> Result<Op, Exception>;
        static DECODERS: [[Decoder; 16]; 16] = for_each_code!(decode);
        DECODERS.as_flattened()[usize::from(bytes[0])](bytes, timings)
    }

    /// `decode`, for an instruction whose first byte is known.
    #[inline(always)]
    pub(crate) fn decode_as(opcode: Opcode, bytes: [u8; 6], timings: &Timings) -> Result<Self, Exception> {
        let [code, byte, a, b, c, d] = bytes;
        let (first, second) = (BaseDisplacement::decode([a, b]), BaseDisplacement::decode([c, d]));
        let (high, low) = (byte >> 4, byte & 0xF);
        let based = |address: BaseDisplacement| if address.base == 0 { timings.no_base } else { Cost::FREE };
        let (r1, r2, addressing) = match opcode.shape() {
            Shape::RR | Shape::R | Shape::MaskR if !opcode.registers().allows_second(low) => {
                return Err(Exception::Specification);
            }
            Shape::RR | Shape::R | Shape::MaskR => (high, low, Cost::FREE),
            Shape::I => (byte, 0, Cost::FREE),
            Shape::RX | Shape::MaskX if low == 0 => (high, NO_REGISTER, based(first)),
            Shape::RX | Shape::MaskX => (high, low, based(first) + timings.index),
            Shape::RS | Shape::Shift => (high, low, based(first)),
            Shape::SI | Shape::S => (byte, 0, based(first)),
            Shape::OneLength | Shape::TwoLengths => {
                (byte, address_register(second), based(first) + based(second))
            }
        };
        if !opcode.registers().allows_first(high) {
            return Err(Exception::Specification);
        }
        let mut op = Self {
            code,
            r1,
            r2,
            base: address_register(first),
            displacement: first.displacement,
            second_displacement: match opcode.shape() {
                Shape::MaskR | Shape::MaskX => (byte.reverse_bits() & 0xF).into(),
                _ => second.displacement,
            },
            cost: addressing,
        };
        let (n1, n2) = match opcode.shape() {
            Shape::RS => (op.register_count(), 0),
            Shape::OneLength => (op.length(), 0),
            _ => op.lengths(),
        };
        op.cost = addressing + timings.cost(opcode, n1, n2);
        Ok(op)
    }

    #[inline(always)]
    pub(crate) fn is_present(&self) -> bool {
        self.code != 0
    }

    #[inline(always)]
    pub(crate) fn immediate(&self) -> u8 {
        self.r1
    }

    /// Whether `BC` or `BCR` branches on a condition code.
    #[inline(always)]
    pub(crate) fn selects(&self, condition_code: u8) -> bool {
        u32::from(self.second_displacement).wrapping_shr(condition_code.into()) & 1 != 0
    }

    /// L, in bytes.
    #[inline(always)]
    pub(crate) fn length(&self) -> u32 {
        u32::from(self.r1) + 1
    }

    /// L1 and L2, in bytes.
    #[inline(always)]
    pub(crate) fn lengths(&self) -> (u32, u32) {
        (u32::from(self.r1 >> 4) + 1, u32::from(self.r1 & 0xF) + 1)
    }

    /// How many registers there are from R1 round to R3.
    #[inline(always)]
    pub(crate) fn register_count(&self) -> u32 {
        u32::from(self.r2.wrapping_sub(self.r1) % 16) + 1
    }

    /// The registers from R1 round to R3.
    #[inline(always)]
    pub(crate) fn registers(&self) -> impl Iterator<Item = u8> + use<> {
        let first = u32::from(self.r1);
        (first..first + self.register_count()).map(|r| (r % 16) as u8)
    }
}

fn decode<const CODE: u8>(bytes: [u8; 6], timings: &Timings) -> Result<Op, Exception> {
    Op::decode_as(const { Opcode::from_code(CODE) }.ok_or(Exception::Operation)?, bytes, timings)
}

#[inline(always)]
fn address_register(address: BaseDisplacement) -> u8 {
    if address.base == 0 { NO_REGISTER } else { address.base }
}
