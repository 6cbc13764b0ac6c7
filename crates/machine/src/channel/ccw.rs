//! The channel command word.

use std::fmt;

use bitflags::bitflags;

bitflags! {
    /// The fifth byte of a CCW.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Flags: u8 {
        const CHAIN_DATA = 0x80;
        const CHAIN_COMMAND = 0x40;
        const SUPPRESS_LENGTH = 0x20;
        const SKIP = 0x10;
        const PROGRAM_CONTROLLED_INTERRUPTION = 0x08;
    }
}

/// A channel command word. It displays as its four fields, in hexadecimal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ccw {
    pub(crate) command: u8,
    pub(crate) address: u32,
    pub(crate) flags: Flags,
    pub(crate) count: u16,
}

impl Ccw {
    pub(crate) const LENGTH: u32 = 8;

    /// The read with which initial program loading begins, as if it stood at location 0.
    pub(crate) const INITIAL_LOAD: Self = Self {
        command: 0x02,
        address: 0,
        flags: Flags::CHAIN_COMMAND.union(Flags::SUPPRESS_LENGTH),
        count: 24,
    };

    pub(crate) fn from_bytes(bytes: [u8; 8]) -> Self {
        let [command, high, middle, low, flags, _, count_high, count_low] = bytes;
        Self {
            command,
            address: u32::from_be_bytes([0, high, middle, low]),
            flags: Flags::from_bits_retain(flags),
            count: u16::from_be_bytes([count_high, count_low]),
        }
    }

    pub(crate) fn to_bytes(self) -> [u8; 8] {
        let [_, high, middle, low] = self.address.to_be_bytes();
        let [count_high, count_low] = self.count.to_be_bytes();
        [self.command, high, middle, low, self.flags.bits(), 0, count_high, count_low]
    }

    pub(crate) fn is_transfer_in_channel(self) -> bool {
        self.command & 0x0F == 0x08
    }

    pub(crate) fn has_valid_command(self) -> bool {
        self.command & 0x0F != 0
    }

    /// Whether there is a count, and the three spare flag bits are zero.
    pub(crate) fn has_valid_format(self) -> bool {
        self.count != 0 && Flags::all().contains(self.flags)
    }
}

impl fmt::Display for Ccw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02X} {:06X} {:02X} {:04X}", self.command, self.address, self.flags.bits(), self.count)
    }
}
