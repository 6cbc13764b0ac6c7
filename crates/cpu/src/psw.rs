//! The program status word.

use std::fmt;

use bitflags::bitflags;
use serde::{Deserialize, Serialize};

use crate::Address;

bitflags! {
    /// Bits 12 to 15 of the PSW.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Mode: u8 {
        /// Decimal results get the signs and zones of ASCII-8.
        const ASCII = 8;
        /// Machine checks may interrupt.
        const MACHINE_CHECK = 4;
        /// The wait state.
        const WAIT = 2;
        /// The problem state.
        const PROBLEM = 1;
    }

    /// The exceptions that interrupt only if the program asks.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct ProgramMask: u8 {
        /// Fixed-point overflow.
        const FIXED_POINT_OVERFLOW = 8;
        /// Decimal overflow.
        const DECIMAL_OVERFLOW = 4;
        /// Exponent underflow.
        const EXPONENT_UNDERFLOW = 2;
        /// A floating-point sum with a zero fraction.
        const SIGNIFICANCE = 1;
    }
}

/// The program status word, by fields. It converts to and from its 64 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "u64", into = "u64")]
pub struct Psw {
    /// Which of channels 0 to 6 may interrupt, from the left, and then [`Psw::EXTERNAL`].
    pub system_mask: u8,
    /// The protection key, from 0 to 15.
    pub key: u8,
    /// The A, M, W and P bits.
    pub mode: Mode,
    /// In an old PSW, the cause of the interruption.
    pub interruption_code: u16,
    /// In an old PSW, the length of the last instruction in halfwords.
    pub length_code: u8,
    /// From 0 to 3.
    pub condition_code: u8,
    /// Which of the optional program exceptions interrupt.
    pub program_mask: ProgramMask,
    /// Where the next instruction is.
    pub address: Address,
}

impl Psw {
    /// The bit of the system mask that allows timer and external interruptions.
    pub const EXTERNAL: u8 = 0x01;

    /// Whether this is the wait state.
    pub const fn is_waiting(&self) -> bool {
        self.mode.contains(Mode::WAIT)
    }

    /// The right half of the PSW, which is also what `BAL` links.
    #[inline(always)]
    pub(crate) fn right_half(&self) -> u32 {
        let flags = self.length_code << 6 | (self.condition_code & 3) << 4 | self.program_mask.bits();
        u32::from(flags) << 24 | self.address.get()
    }

    /// Sets the condition code and the program mask from where they lie in the right half.
    #[inline(always)]
    pub(crate) fn set_program_state(&mut self, right_half: u32) {
        let flags = (right_half >> 24) as u8;
        self.condition_code = flags >> 4 & 3;
        self.program_mask = ProgramMask::from_bits_truncate(flags);
    }
}

impl From<u64> for Psw {
    #[inline]
    fn from(bits: u64) -> Self {
        let [system_mask, key_and_mode, _, _, flags, ..] = bits.to_be_bytes();
        let mut psw = Self {
            system_mask,
            key: key_and_mode >> 4,
            mode: Mode::from_bits_truncate(key_and_mode),
            interruption_code: (bits >> 32) as u16,
            length_code: flags >> 6,
            address: Address::new(bits as u32),
            ..Self::default()
        };
        psw.set_program_state(bits as u32);
        psw
    }
}

impl From<Psw> for u64 {
    #[inline]
    fn from(psw: Psw) -> Self {
        let state = u16::from_be_bytes([psw.system_mask, psw.key << 4 | psw.mode.bits()]);
        Self::from(state) << 48 | Self::from(psw.interruption_code) << 32 | Self::from(psw.right_half())
    }
}

impl fmt::Display for Psw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:08X} {:08X}", u64::from(*self) >> 32, self.right_half())
    }
}
