//! The clock and the instruction count as the inner loop keeps them: packed in one host register, so that
//! one subtraction advances both and its sign tells when to stop.

use std::ops::{Add, Mul, Sub};

use bytemuck::Zeroable;

use crate::Nanoseconds;

const COUNT_BITS: u32 = 16;
const COUNT_MASK: i64 = (1 << COUNT_BITS) - 1;

/// Some time and a number of instructions, fewer than 65,536.
#[derive(Clone, Copy, Debug, Default, Zeroable)]
pub(crate) struct Cost(i64);

impl Cost {
    pub(crate) const FREE: Self = Self(0);
    pub(crate) const INSTRUCTION: Self = Self(1);

    /// Time alone. It may be negative, as part of a sum.
    #[inline(always)]
    pub(crate) fn of(nanoseconds: i32) -> Self {
        Self(i64::from(nanoseconds) << COUNT_BITS)
    }

    #[inline(always)]
    pub(crate) fn time(self) -> Nanoseconds {
        Nanoseconds((self.0 >> COUNT_BITS) as u64)
    }

    #[inline(always)]
    pub(crate) fn instructions(self) -> u64 {
        (self.0 & COUNT_MASK) as u64
    }

    #[inline(always)]
    pub(crate) fn uncounted(self) -> Self {
        Self(self.0 & !COUNT_MASK)
    }
}

impl Add for Cost {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Mul<u32> for Cost {
    type Output = Self;

    #[inline(always)]
    fn mul(self, times: u32) -> Self {
        Self(self.0 * i64::from(times))
    }
}

/// What is left of an allowance of time.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Fuel(i64);

impl Fuel {
    /// Fuel that is spent as soon as `time` has gone.
    #[inline(always)]
    pub(crate) fn new(time: Nanoseconds) -> Self {
        Self(((time.0 as i64) << COUNT_BITS) - 1)
    }

    #[inline(always)]
    pub(crate) fn is_spent(self) -> bool {
        self.0 < 0
    }

    #[inline(always)]
    pub(crate) fn used_since(self, start: Self) -> Cost {
        Cost(start.0 - self.0)
    }
}

impl Sub<Cost> for Fuel {
    type Output = Self;

    #[inline(always)]
    fn sub(self, cost: Cost) -> Self {
        Self(self.0 - cost.0)
    }
}
