//! An instruction as its fields, and its encoding as bytes.

use std::ops::Deref;

use crate::{Opcode, Shape};

/// A storage address as an instruction holds it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BaseDisplacement {
    /// The base register, or 0 for none.
    pub base: u8,
    /// From 0 to 4095.
    pub displacement: u16,
}

impl BaseDisplacement {
    /// The largest displacement.
    pub const MAX_DISPLACEMENT: u16 = 0xFFF;

    /// `displacement(base)`
    pub const fn new(base: u8, displacement: u16) -> Self {
        Self { base, displacement }
    }

    /// The two bytes of the address, which are also those of an S-type constant.
    pub const fn encode(self) -> [u8; 2] {
        ((self.base as u16) << 12 | self.displacement & Self::MAX_DISPLACEMENT).to_be_bytes()
    }

    /// The address that two bytes hold.
    pub const fn decode(bytes: [u8; 2]) -> Self {
        Self::new(bytes[0] >> 4, u16::from_be_bytes(bytes) & Self::MAX_DISPLACEMENT)
    }
}

/// The fields that follow the operation code. Lengths are in bytes: one more than the length code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operands {
    /// `R1` or `M1`, and `R2`.
    RR(u8, u8),
    /// The byte of an `SVC`.
    I(u8),
    /// `R1` or `M1`, `X2`, and `D2(B2)`.
    RX(u8, u8, BaseDisplacement),
    /// `R1`, `R3` and `D2(B2)`.
    RS(u8, u8, BaseDisplacement),
    /// `D1(B1)` and `I2`.
    SI(BaseDisplacement, u8),
    /// `D1(B1)`, `L` and `D2(B2)`.
    OneLength(BaseDisplacement, u16, BaseDisplacement),
    /// `D1(B1)`, `L1`, `D2(B2)` and `L2`.
    TwoLengths(BaseDisplacement, u8, BaseDisplacement, u8),
}

/// One machine instruction. `Display` writes it in assembler language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Instruction {
    /// The operation.
    pub opcode: Opcode,
    /// The operands, in the form that the operation's shape calls for.
    pub operands: Operands,
}

impl Instruction {
    /// `OP R1,R2`
    pub const fn rr(opcode: Opcode, r1: u8, r2: u8) -> Self {
        Self { opcode, operands: Operands::RR(r1, r2) }
    }

    /// `SVC I`
    pub const fn svc(number: u8) -> Self {
        Self { opcode: Opcode::SVC, operands: Operands::I(number) }
    }

    /// `OP R1,D2(X2,B2)`
    pub const fn rx(opcode: Opcode, r1: u8, x2: u8, second: BaseDisplacement) -> Self {
        Self { opcode, operands: Operands::RX(r1, x2, second) }
    }

    /// `OP R1,R3,D2(B2)`; a shift has an `r3` of 0.
    pub const fn rs(opcode: Opcode, r1: u8, r3: u8, second: BaseDisplacement) -> Self {
        Self { opcode, operands: Operands::RS(r1, r3, second) }
    }

    /// `OP D1(B1),I2`
    pub const fn si(opcode: Opcode, first: BaseDisplacement, i2: u8) -> Self {
        Self { opcode, operands: Operands::SI(first, i2) }
    }

    /// `OP D1(L,B1),D2(B2)`
    pub const fn ss(opcode: Opcode, first: BaseDisplacement, length: u16, second: BaseDisplacement) -> Self {
        Self { opcode, operands: Operands::OneLength(first, length, second) }
    }

    /// `OP D1(L1,B1),D2(L2,B2)`
    pub const fn decimal(
        opcode: Opcode,
        first: BaseDisplacement,
        l1: u8,
        second: BaseDisplacement,
        l2: u8,
    ) -> Self {
        Self { opcode, operands: Operands::TwoLengths(first, l1, second, l2) }
    }

    /// The instruction at the start of `bytes`, unless they are too few or System/360 has no such operation.
    pub fn decode(bytes: &[u8]) -> Option<Self> {
        let opcode = Opcode::from_code(*bytes.first()?)?;
        let bytes = bytes.get(..opcode.length())?;
        let (byte, high, low) = (bytes[1], bytes[1] >> 4, bytes[1] & 0xF);
        let address = |at: usize| BaseDisplacement::decode([bytes[at], bytes[at + 1]]);
        let operands = match opcode.shape() {
            Shape::RR | Shape::R | Shape::MaskR => Operands::RR(high, low),
            Shape::I => Operands::I(byte),
            Shape::RX | Shape::MaskX => Operands::RX(high, low, address(2)),
            Shape::RS | Shape::Shift => Operands::RS(high, low, address(2)),
            Shape::SI | Shape::S => Operands::SI(address(2), byte),
            Shape::OneLength => Operands::OneLength(address(2), u16::from(byte) + 1, address(4)),
            Shape::TwoLengths => Operands::TwoLengths(address(2), high + 1, address(4), low + 1),
        };
        Some(Self { opcode, operands })
    }

    /// The instruction's bytes. As in assembler language, a length of 0 is encoded like a length of 1.
    /// Each field is cut to its width, so check ranges first.
    pub fn encode(&self) -> Encoded {
        let nibbles = |high: u8, low: u8| high << 4 | low & 0xF;
        let none = BaseDisplacement::default();
        let (byte, first, second) = match self.operands {
            Operands::RR(r1, r2) => (nibbles(r1, r2), none, none),
            Operands::I(byte) => (byte, none, none),
            Operands::RX(r1, r2, address) | Operands::RS(r1, r2, address) => (nibbles(r1, r2), address, none),
            Operands::SI(address, byte) => (byte, address, none),
            Operands::OneLength(first, length, second) => (length.saturating_sub(1) as u8, first, second),
            Operands::TwoLengths(first, l1, second, l2) => {
                (nibbles(l1.saturating_sub(1), l2.saturating_sub(1)), first, second)
            }
        };
        let ([a, b], [c, d]) = (first.encode(), second.encode());
        Encoded { bytes: [self.opcode.code(), byte, a, b, c, d], length: self.opcode.length() }
    }
}

/// The two, four or six bytes of an instruction.
#[derive(Clone, Copy, Debug)]
pub struct Encoded {
    bytes: [u8; 6],
    length: usize,
}

impl Deref for Encoded {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[..self.length]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_operation_survives_decoding_and_encoding() {
        for &opcode in Opcode::ALL {
            let bytes = [opcode.code(), 0xF7, 0x9A, 0xBC, 0x3F, 0xED];
            let instruction = Instruction::decode(&bytes).unwrap();
            assert_eq!(*instruction.encode(), bytes[..opcode.length()], "{opcode}");
            assert_eq!(Opcode::from_mnemonic(opcode.mnemonic()), Some(opcode));
        }
    }

    #[test]
    fn later_and_cut_instructions_do_not_decode() {
        assert_eq!(Instruction::decode(&[0x0E, 0x24]), None);
        assert_eq!(Instruction::decode(&[0xD2, 0x00, 0x10, 0x00]), None);
        assert_eq!(Instruction::decode(&[]), None);
    }
}
