//! Hexadecimal floating-point arithmetic. A short number is held as the left half of a long one.
//!
//! Both precisions have a guard digit, as all models did from 1968.

use std::hint::{cold_path, select_unpredictable};

use s360_isa::Opcode;

pub(crate) const SIGN: u64 = 1 << 63;
pub(crate) const FRACTION: u64 = (1 << 56) - 1;
const BIAS: i32 = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Precision {
    /// Six digits.
    Short,
    /// Fourteen digits.
    Long,
}

impl Precision {
    #[inline(always)]
    pub(crate) fn of(opcode: Opcode) -> Self {
        if opcode.code() & 0x10 == 0 { Self::Long } else { Self::Short }
    }

    /// The bits of a register that a number takes.
    #[inline(always)]
    pub(crate) fn bits(self) -> u64 {
        match self {
            Self::Short => u64::MAX << 32,
            Self::Long => u64::MAX,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Normalization {
    Normalized,
    Unnormalized,
}

/// A number taken apart, whose characteristic may be out of range.
#[derive(Clone, Copy)]
pub(crate) struct Float {
    /// [`SIGN`] or zero.
    pub(crate) sign: u64,
    pub(crate) characteristic: i32,
    /// Sixteen digits, with the point at the left.
    pub(crate) fraction: u64,
}

impl Float {
    #[inline(always)]
    pub(crate) fn from_bits(bits: u64) -> Self {
        Self { sign: bits & SIGN, characteristic: (bits >> 56) as i32 & 0x7F, fraction: bits << 8 }
    }

    /// The fraction is cut to fourteen digits, and the characteristic wraps.
    #[inline(always)]
    pub(crate) fn to_bits(self) -> u64 {
        self.sign | (self.characteristic as u64 & 0x7F) << 56 | self.fraction >> 8
    }

    #[inline(always)]
    pub(crate) fn is_in_range(self) -> bool {
        (0..128).contains(&self.characteristic)
    }

    #[inline(always)]
    fn shifted_left(self, digits: u32) -> Self {
        let fraction = self.fraction.wrapping_shl(4 * digits);
        Self { characteristic: self.characteristic - digits as i32, fraction, ..self }
    }

    #[inline(always)]
    pub(crate) fn normalized(self) -> Self {
        self.shifted_left(self.fraction.leading_zeros() / 4)
    }

    /// `normalized`, for a number that mostly is so already.
    #[inline(always)]
    fn prenormalized(self) -> Self {
        if self.fraction >> 60 == 0 {
            cold_path();
            return self.normalized();
        }
        self
    }

    /// Without its first digit, if that is zero.
    #[inline(always)]
    pub(crate) fn without_leading_zero(self) -> Self {
        self.shifted_left(u32::from(self.fraction >> 60 == 0))
    }

    /// The intermediate sum, with a digit for the carry at its left and the guard digit at its right.
    #[inline(always)]
    pub(crate) fn sum(first: u64, second: u64, precision: Precision) -> Self {
        // Which is larger is too random to branch on.
        let swap = select_unpredictable(first << 1 < second << 1, first ^ second, 0);
        let (larger, smaller) = (Self::from_bits(first ^ swap), Self::from_bits(second ^ swap));
        let digits = (larger.characteristic - smaller.characteristic).min(15);
        let aligned = (smaller.fraction >> 4 >> (4 * digits) & precision.bits()) as i64;
        let unlike = (first ^ second) as i64 >> 63;
        let sum = (larger.fraction >> 4) as i64 + ((aligned ^ unlike) - unlike);
        let characteristic = larger.characteristic + 1;
        if sum < 0 {
            // The larger characteristic went with an unnormalized fraction.
            cold_path();
            return Self { sign: smaller.sign, characteristic, fraction: sum.unsigned_abs() };
        }
        Self { sign: larger.sign, characteristic, fraction: sum as u64 }
    }

    /// The normalized product.
    #[inline(always)]
    pub(crate) fn times(self, other: Self) -> Self {
        let (a, b) = (self.prenormalized(), other.prenormalized());
        let fraction = ((u128::from(a.fraction) * u128::from(b.fraction)) >> 64) as u64;
        let characteristic = a.characteristic + b.characteristic - BIAS;
        Self { sign: a.sign ^ b.sign, characteristic, fraction }.without_leading_zero()
    }

    /// The normalized quotient, unless the divisor's fraction is zero.
    #[inline(always)]
    pub(crate) fn over(self, other: Self, precision: Precision) -> Option<Self> {
        let (a, b) = (self.prenormalized(), other.prenormalized());
        let fraction = match precision {
            Precision::Short => (a.fraction >> 4).checked_div(b.fraction >> 32)? << 32,
            Precision::Long => (u128::from(a.fraction) << 60).checked_div(b.fraction.into())? as u64,
        };
        let characteristic = a.characteristic - b.characteristic + BIAS + 1;
        Some(Self { sign: a.sign ^ b.sign, characteristic, fraction }.without_leading_zero())
    }

    /// The normalized half.
    #[inline(always)]
    pub(crate) fn halved(self) -> Self {
        Self { fraction: self.fraction >> 1, ..self }.normalized()
    }
}
