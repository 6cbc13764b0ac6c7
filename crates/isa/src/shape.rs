//! The forms that an instruction's operands take, in its bits and in assembler language.

/// The five layouts of an instruction's bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Register and register.
    RR,
    /// Register and indexed storage.
    RX,
    /// Registers and storage.
    RS,
    /// Storage and an immediate byte.
    SI,
    /// Storage and storage.
    SS,
}

/// How an instruction's operands are written. A field that is not written is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// `R1,R2`
    RR,
    /// `R1`
    R,
    /// `M1,R2`
    MaskR,
    /// `I`, which fills both register fields.
    I,
    /// `R1,D2(X2,B2)`
    RX,
    /// `M1,D2(X2,B2)`
    MaskX,
    /// `R1,R3,D2(B2)`
    RS,
    /// `R1,D2(B2)`
    Shift,
    /// `D1(B1),I2`
    SI,
    /// `D1(B1)`
    S,
    /// `D1(L,B1),D2(B2)`, with a length of up to 256.
    OneLength,
    /// `D1(L1,B1),D2(L2,B2)`, with lengths of up to 16.
    TwoLengths,
}

impl Shape {
    /// The layout of bits that holds these operands.
    pub const fn format(self) -> Format {
        match self {
            Self::RR | Self::R | Self::MaskR | Self::I => Format::RR,
            Self::RX | Self::MaskX => Format::RX,
            Self::RS | Self::Shift => Format::RS,
            Self::SI | Self::S => Format::SI,
            Self::OneLength | Self::TwoLengths => Format::SS,
        }
    }
}

/// The registers that an operation works on. Naming another is a specification exception.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Registers {
    /// Any general registers.
    General,
    /// R1 is the even register of a pair.
    Pair,
    /// R1, and R2 if there is one, are floating-point registers: 0, 2, 4 or 6.
    Float,
}

impl Registers {
    /// Whether `register` may stand as R1.
    pub const fn allows_first(self, register: u8) -> bool {
        match self {
            Self::General => register < 16,
            Self::Pair => register & !0b1110 == 0,
            Self::Float => register & !0b0110 == 0,
        }
    }

    /// Whether `register` may stand as the R2 of an RR instruction.
    pub const fn allows_second(self, register: u8) -> bool {
        match self {
            Self::General | Self::Pair => register < 16,
            Self::Float => self.allows_first(register),
        }
    }
}
