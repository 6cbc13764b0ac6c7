//! What channels and devices report: status bytes, the channel status word and sense bits
//! (Principles of Operation, A22-6821).

use std::fmt;

use bitflags::bitflags;

bitflags! {
    /// The status byte that a device or its control unit presents.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct UnitStatus: u8 {
        /// The operator pressed REQUEST.
        const ATTENTION = 0x80;
        /// A search was satisfied; or, with busy, it is the control unit that is busy.
        const STATUS_MODIFIER = 0x40;
        /// A control unit that was found busy is free.
        const CONTROL_UNIT_END = 0x20;
        /// The device cannot take a command.
        const BUSY = 0x10;
        /// The device has no more need of the channel.
        const CHANNEL_END = 0x08;
        /// The device has finished, or has become ready.
        const DEVICE_END = 0x04;
        /// Something went wrong, and the sense bytes say what.
        const UNIT_CHECK = 0x02;
        /// The end of a file, a reel or a page.
        const UNIT_EXCEPTION = 0x01;
    }

    /// What the channel found.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct ChannelStatus: u8 {
        /// A CCW asked for an interruption.
        const PROGRAM_CONTROLLED_INTERRUPTION = 0x80;
        /// The block and the count differ.
        const INCORRECT_LENGTH = 0x40;
        /// The CAW or a CCW is invalid.
        const PROGRAM_CHECK = 0x20;
        /// The CAW's key does not allow the store.
        const PROTECTION_CHECK = 0x10;
    }

    /// The causes of a unit check: sense bytes 0 and 1. Some bits mean one thing to each device.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Sense: u16 {
        const COMMAND_REJECT = 0x8000;
        const INTERVENTION_REQUIRED = 0x4000;
        const EQUIPMENT_CHECK = 0x1000;
        const DATA_CHECK = 0x0800;

        const PRINTER_CHANNEL_9 = 0x0100;
        const TAPE_WORD_COUNT_ZERO = 0x0200;
        const TAPE_CONVERTER_CHECK = 0x0100;

        const SEEK_CHECK = 0x0100;
        const TRACK_OVERRUN = 0x0040;
        const END_OF_CYLINDER = 0x0020;
        const INVALID_SEQUENCE = 0x0010;
        const NO_RECORD_FOUND = 0x0008;
        const FILE_PROTECTED = 0x0004;
        const OVERFLOW_INCOMPLETE = 0x0001;
    }
}

impl UnitStatus {
    /// Channel end and device end together.
    pub(crate) const DONE: Self = Self::CHANNEL_END.union(Self::DEVICE_END);

    /// Whether this status stops command chaining.
    pub(crate) const fn is_unusual(self) -> bool {
        self.intersects(Self::UNIT_CHECK.union(Self::UNIT_EXCEPTION))
    }
}

impl ChannelStatus {
    /// Whether the channel has found something that ends a program.
    pub(crate) const fn has_fault(self) -> bool {
        !self.difference(Self::PROGRAM_CONTROLLED_INTERRUPTION).is_empty()
    }
}

/// The channel status word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Csw {
    /// The protection key from the CAW.
    pub key: u8,
    /// Eight past the last CCW that was fetched.
    pub command_address: u32,
    /// The device's status.
    pub unit: UnitStatus,
    /// The channel's status.
    pub channel: ChannelStatus,
    /// What is left of the last CCW's count.
    pub count: u16,
}

impl Csw {
    /// The word for status that belongs to no channel program.
    pub(crate) fn of_unit(unit: UnitStatus) -> Self {
        Self { unit, ..Self::default() }
    }

    pub(crate) fn reports_trouble(self) -> bool {
        self.unit.is_unusual() || self.channel.has_fault()
    }

    pub(crate) fn from_bytes([key, high, middle, low, unit, channel, count @ ..]: [u8; 8]) -> Self {
        Self {
            key: key >> 4,
            command_address: u32::from_be_bytes([0, high, middle, low]),
            unit: UnitStatus::from_bits_retain(unit),
            channel: ChannelStatus::from_bits_retain(channel),
            count: u16::from_be_bytes(count),
        }
    }

    pub(crate) fn to_bytes(self) -> [u8; 8] {
        let [_, high, middle, low] = self.command_address.to_be_bytes();
        let [count_high, count_low] = self.count.to_be_bytes();
        [self.key << 4, high, middle, low, self.unit.bits(), self.channel.bits(), count_high, count_low]
    }
}

/// The word in hexadecimal, then its status bits by name.
impl fmt::Display for Csw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = u64::from_be_bytes(self.to_bytes());
        write!(f, "{:08X} {:08X}", word >> 32, word as u32)?;
        let unit = self.unit.iter_names().map(|(name, _)| name);
        let channel = self.channel.iter_names().map(|(name, _)| name);
        for (index, name) in unit.chain(channel).enumerate() {
            let separator = if index == 0 { " " } else { ", " };
            write!(f, "{separator}{}", name.to_lowercase().replace('_', " "))?;
        }
        Ok(())
    }
}
