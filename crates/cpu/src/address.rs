//! Storage addresses.

use std::fmt;
use std::ops::{Add, Sub};

use serde::{Deserialize, Serialize};

/// A 24-bit storage address. Arithmetic on it wraps, as the machine's does.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "u32", into = "u32")]
pub struct Address(u32);

impl Address {
    /// The number of addresses: 16M.
    pub const SPACE: u32 = 1 << 24;

    /// The address in the low 24 bits of `word`.
    #[inline(always)]
    pub const fn new(word: u32) -> Self {
        Self(word % Self::SPACE)
    }

    /// The address as a number.
    #[inline(always)]
    pub const fn get(self) -> u32 {
        self.0
    }

    /// The address as an index into storage.
    #[inline(always)]
    pub const fn index(self) -> usize {
        // Reducing it again shows the optimiser that an array of `SPACE` needs no bounds check.
        (self.0 % Self::SPACE) as usize
    }

    /// Whether the address lies on a boundary of this many bytes.
    #[inline(always)]
    pub const fn is_aligned(self, boundary: u32) -> bool {
        self.0.is_multiple_of(boundary)
    }
}

impl From<u32> for Address {
    fn from(word: u32) -> Self {
        Self::new(word)
    }
}

impl From<Address> for u32 {
    fn from(address: Address) -> Self {
        address.0
    }
}

impl Add<u32> for Address {
    type Output = Self;

    #[inline(always)]
    fn add(self, offset: u32) -> Self {
        Self::new(self.0.wrapping_add(offset))
    }
}

impl Sub<u32> for Address {
    type Output = Self;

    #[inline(always)]
    fn sub(self, offset: u32) -> Self {
        Self::new(self.0.wrapping_sub(offset))
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:06X}", self.0)
    }
}

impl fmt::Debug for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
