//! The instruction table: one row for each operation of the universal instruction set.

use std::fmt;

use crate::{Format, Registers, Shape};

macro_rules! instruction_table {
    ($($code:literal $mnemonic:ident $shape:ident $registers:ident $alignment:literal $name:literal)*) => {
        /// An operation code, named by its mnemonic.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[repr(u8)]
        pub enum Opcode {
            $(#[doc = $name] $mnemonic = $code,)*
        }

        impl Opcode {
            /// Every operation, in the order of their codes.
            pub const ALL: &[Self] = &[$(Self::$mnemonic),*];

            /// The operation that has this code, if System/360 has one.
            #[inline]
            pub const fn from_code(code: u8) -> Option<Self> {
                match code {
                    $($code => Some(Self::$mnemonic),)*
                    _ => None,
                }
            }

            /// The assembler's name for the operation, in upper case.
            pub const fn mnemonic(self) -> &'static str {
                match self { $(Self::$mnemonic => stringify!($mnemonic),)* }
            }

            /// The operation's name in the Principles of Operation.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$mnemonic => $name,)* }
            }

            /// How the operands are written.
            #[inline]
            pub const fn shape(self) -> Shape {
                match self { $(Self::$mnemonic => Shape::$shape,)* }
            }

            /// Which registers the operation may name.
            #[inline]
            pub const fn registers(self) -> Registers {
                match self { $(Self::$mnemonic => Registers::$registers,)* }
            }

            /// The boundary, in bytes, on which the storage operand or branch address must lie.
            pub const fn alignment(self) -> u32 {
                match self { $(Self::$mnemonic => $alignment,)* }
            }
        }
    };
}

instruction_table! {
    0x04 SPM  R          General 1 "Set Program Mask"
    0x05 BALR RR         General 1 "Branch and Link"
    0x06 BCTR RR         General 1 "Branch on Count"
    0x07 BCR  MaskR      General 1 "Branch on Condition"
    0x08 SSK  RR         General 1 "Set Storage Key"
    0x09 ISK  RR         General 1 "Insert Storage Key"
    0x0A SVC  I          General 1 "Supervisor Call"
    0x10 LPR  RR         General 1 "Load Positive"
    0x11 LNR  RR         General 1 "Load Negative"
    0x12 LTR  RR         General 1 "Load and Test"
    0x13 LCR  RR         General 1 "Load Complement"
    0x14 NR   RR         General 1 "AND"
    0x15 CLR  RR         General 1 "Compare Logical"
    0x16 OR   RR         General 1 "OR"
    0x17 XR   RR         General 1 "Exclusive OR"
    0x18 LR   RR         General 1 "Load"
    0x19 CR   RR         General 1 "Compare"
    0x1A AR   RR         General 1 "Add"
    0x1B SR   RR         General 1 "Subtract"
    0x1C MR   RR         Pair    1 "Multiply"
    0x1D DR   RR         Pair    1 "Divide"
    0x1E ALR  RR         General 1 "Add Logical"
    0x1F SLR  RR         General 1 "Subtract Logical"
    0x20 LPDR RR         Float   1 "Load Positive (Long)"
    0x21 LNDR RR         Float   1 "Load Negative (Long)"
    0x22 LTDR RR         Float   1 "Load and Test (Long)"
    0x23 LCDR RR         Float   1 "Load Complement (Long)"
    0x24 HDR  RR         Float   1 "Halve (Long)"
    0x28 LDR  RR         Float   1 "Load (Long)"
    0x29 CDR  RR         Float   1 "Compare (Long)"
    0x2A ADR  RR         Float   1 "Add Normalized (Long)"
    0x2B SDR  RR         Float   1 "Subtract Normalized (Long)"
    0x2C MDR  RR         Float   1 "Multiply (Long)"
    0x2D DDR  RR         Float   1 "Divide (Long)"
    0x2E AWR  RR         Float   1 "Add Unnormalized (Long)"
    0x2F SWR  RR         Float   1 "Subtract Unnormalized (Long)"
    0x30 LPER RR         Float   1 "Load Positive (Short)"
    0x31 LNER RR         Float   1 "Load Negative (Short)"
    0x32 LTER RR         Float   1 "Load and Test (Short)"
    0x33 LCER RR         Float   1 "Load Complement (Short)"
    0x34 HER  RR         Float   1 "Halve (Short)"
    0x38 LER  RR         Float   1 "Load (Short)"
    0x39 CER  RR         Float   1 "Compare (Short)"
    0x3A AER  RR         Float   1 "Add Normalized (Short)"
    0x3B SER  RR         Float   1 "Subtract Normalized (Short)"
    0x3C MER  RR         Float   1 "Multiply (Short)"
    0x3D DER  RR         Float   1 "Divide (Short)"
    0x3E AUR  RR         Float   1 "Add Unnormalized (Short)"
    0x3F SUR  RR         Float   1 "Subtract Unnormalized (Short)"
    0x40 STH  RX         General 2 "Store Halfword"
    0x41 LA   RX         General 1 "Load Address"
    0x42 STC  RX         General 1 "Store Character"
    0x43 IC   RX         General 1 "Insert Character"
    0x44 EX   RX         General 2 "Execute"
    0x45 BAL  RX         General 2 "Branch and Link"
    0x46 BCT  RX         General 2 "Branch on Count"
    0x47 BC   MaskX      General 2 "Branch on Condition"
    0x48 LH   RX         General 2 "Load Halfword"
    0x49 CH   RX         General 2 "Compare Halfword"
    0x4A AH   RX         General 2 "Add Halfword"
    0x4B SH   RX         General 2 "Subtract Halfword"
    0x4C MH   RX         General 2 "Multiply Halfword"
    0x4E CVD  RX         General 8 "Convert to Decimal"
    0x4F CVB  RX         General 8 "Convert to Binary"
    0x50 ST   RX         General 4 "Store"
    0x54 N    RX         General 4 "AND"
    0x55 CL   RX         General 4 "Compare Logical"
    0x56 O    RX         General 4 "OR"
    0x57 X    RX         General 4 "Exclusive OR"
    0x58 L    RX         General 4 "Load"
    0x59 C    RX         General 4 "Compare"
    0x5A A    RX         General 4 "Add"
    0x5B S    RX         General 4 "Subtract"
    0x5C M    RX         Pair    4 "Multiply"
    0x5D D    RX         Pair    4 "Divide"
    0x5E AL   RX         General 4 "Add Logical"
    0x5F SL   RX         General 4 "Subtract Logical"
    0x60 STD  RX         Float   8 "Store (Long)"
    0x68 LD   RX         Float   8 "Load (Long)"
    0x69 CD   RX         Float   8 "Compare (Long)"
    0x6A AD   RX         Float   8 "Add Normalized (Long)"
    0x6B SD   RX         Float   8 "Subtract Normalized (Long)"
    0x6C MD   RX         Float   8 "Multiply (Long)"
    0x6D DD   RX         Float   8 "Divide (Long)"
    0x6E AW   RX         Float   8 "Add Unnormalized (Long)"
    0x6F SW   RX         Float   8 "Subtract Unnormalized (Long)"
    0x70 STE  RX         Float   4 "Store (Short)"
    0x78 LE   RX         Float   4 "Load (Short)"
    0x79 CE   RX         Float   4 "Compare (Short)"
    0x7A AE   RX         Float   4 "Add Normalized (Short)"
    0x7B SE   RX         Float   4 "Subtract Normalized (Short)"
    0x7C ME   RX         Float   4 "Multiply (Short)"
    0x7D DE   RX         Float   4 "Divide (Short)"
    0x7E AU   RX         Float   4 "Add Unnormalized (Short)"
    0x7F SU   RX         Float   4 "Subtract Unnormalized (Short)"
    0x80 SSM  S          General 1 "Set System Mask"
    0x82 LPSW S          General 8 "Load PSW"
    0x83 DIAG SI         General 1 "Diagnose"
    0x84 WRD  SI         General 1 "Write Direct"
    0x85 RDD  SI         General 1 "Read Direct"
    0x86 BXH  RS         General 2 "Branch on Index High"
    0x87 BXLE RS         General 2 "Branch on Index Low or Equal"
    0x88 SRL  Shift      General 1 "Shift Right Single Logical"
    0x89 SLL  Shift      General 1 "Shift Left Single Logical"
    0x8A SRA  Shift      General 1 "Shift Right Single"
    0x8B SLA  Shift      General 1 "Shift Left Single"
    0x8C SRDL Shift      Pair    1 "Shift Right Double Logical"
    0x8D SLDL Shift      Pair    1 "Shift Left Double Logical"
    0x8E SRDA Shift      Pair    1 "Shift Right Double"
    0x8F SLDA Shift      Pair    1 "Shift Left Double"
    0x90 STM  RS         General 4 "Store Multiple"
    0x91 TM   SI         General 1 "Test under Mask"
    0x92 MVI  SI         General 1 "Move"
    0x93 TS   S          General 1 "Test and Set"
    0x94 NI   SI         General 1 "AND"
    0x95 CLI  SI         General 1 "Compare Logical"
    0x96 OI   SI         General 1 "OR"
    0x97 XI   SI         General 1 "Exclusive OR"
    0x98 LM   RS         General 4 "Load Multiple"
    0x9C SIO  S          General 1 "Start I/O"
    0x9D TIO  S          General 1 "Test I/O"
    0x9E HIO  S          General 1 "Halt I/O"
    0x9F TCH  S          General 1 "Test Channel"
    0xD1 MVN  OneLength  General 1 "Move Numerics"
    0xD2 MVC  OneLength  General 1 "Move"
    0xD3 MVZ  OneLength  General 1 "Move Zones"
    0xD4 NC   OneLength  General 1 "AND"
    0xD5 CLC  OneLength  General 1 "Compare Logical"
    0xD6 OC   OneLength  General 1 "OR"
    0xD7 XC   OneLength  General 1 "Exclusive OR"
    0xDC TR   OneLength  General 1 "Translate"
    0xDD TRT  OneLength  General 1 "Translate and Test"
    0xDE ED   OneLength  General 1 "Edit"
    0xDF EDMK OneLength  General 1 "Edit and Mark"
    0xF1 MVO  TwoLengths General 1 "Move with Offset"
    0xF2 PACK TwoLengths General 1 "Pack"
    0xF3 UNPK TwoLengths General 1 "Unpack"
    0xF8 ZAP  TwoLengths General 1 "Zero and Add"
    0xF9 CP   TwoLengths General 1 "Compare Decimal"
    0xFA AP   TwoLengths General 1 "Add Decimal"
    0xFB SP   TwoLengths General 1 "Subtract Decimal"
    0xFC MP   TwoLengths General 1 "Multiply Decimal"
    0xFD DP   TwoLengths General 1 "Divide Decimal"
}

impl Opcode {
    /// The operation that has this upper-case mnemonic. See also [`crate::ExtendedBranch`].
    pub fn from_mnemonic(mnemonic: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|opcode| opcode.mnemonic() == mnemonic)
    }

    /// The instruction's first byte.
    #[inline]
    pub const fn code(self) -> u8 {
        self as u8
    }

    /// How the instruction's bits are laid out.
    pub const fn format(self) -> Format {
        self.shape().format()
    }

    /// The instruction's length in bytes.
    #[inline]
    pub const fn length(self) -> usize {
        instruction_length(self.code())
    }

    /// Whether only the supervisor state may use the operation.
    #[inline]
    pub const fn is_privileged(self) -> bool {
        use Opcode::*;
        matches!(self, SSK | ISK | SSM | LPSW | DIAG | WRD | RDD | SIO | TIO | HIO | TCH)
    }
}

impl fmt::Display for Opcode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.mnemonic())
    }
}

/// The length in bytes of any instruction that starts with `code`, valid or not.
#[inline]
pub const fn instruction_length(code: u8) -> usize {
    match code >> 6 {
        0 => 2,
        3 => 6,
        _ => 4,
    }
}
