//! The address by which I/O instructions name a device.

use std::fmt;
use std::str::FromStr;

/// A channel and a unit on it, written as three hexadecimal digits: `00C`, `180`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DeviceAddress(u16);

/// A text that is no device address.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is not a device address: give three hexadecimal digits from 000 to 6FF, such as 00C or 180")]
pub struct BadAddress(String);

impl DeviceAddress {
    /// The multiplexer is channel 0, and the selector channels are 1 to this.
    pub(crate) const LAST_CHANNEL: u8 = 6;

    /// The address in the low eleven bits, which are all that an I/O instruction looks at.
    pub const fn new(bits: u16) -> Self {
        Self(bits & 0x7FF)
    }

    /// The address as it stands in an I/O old PSW.
    pub const fn bits(self) -> u16 {
        self.0
    }

    pub(crate) const fn channel(self) -> u8 {
        (self.0 >> 8) as u8
    }

    pub(crate) const fn is_on_selector(self) -> bool {
        self.channel() != 0
    }

    /// Tapes, or disks, whose addresses differ only in the last digit share a control unit.
    pub(crate) const fn control_unit(self) -> u16 {
        self.0 >> 4
    }
}

impl fmt::Display for DeviceAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:03X}", self.0)
    }
}

impl FromStr for DeviceAddress {
    type Err = BadAddress;

    fn from_str(text: &str) -> Result<Self, BadAddress> {
        u16::from_str_radix(text, 16)
            .ok()
            .filter(|bits| !text.starts_with('+') && bits >> 8 <= u16::from(Self::LAST_CHANNEL))
            .map(Self)
            .ok_or_else(|| BadAddress(text.to_owned()))
    }
}
