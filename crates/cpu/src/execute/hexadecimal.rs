//! Hexadecimal floating-point arithmetic. A short number is held as the left half of a long one.
//!
//! Both precisions have a guard digit, as all models did from 1968.

use s360_isa::Opcode;

pub(super) const SIGN: u64 = 1 << 63;
pub(super) const FRACTION: u64 = (1 << 56) - 1;
const BIAS: i32 = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Precision {
    /// Six digits.
    Short,
    /// Fourteen digits.
    Long,
}

impl Precision {
    #[inline(always)]
    pub(super) fn of(opcode: Opcode) -> Self {
        if opcode.code() & 0x10 == 0 { Self::Long } else { Self::Short }
    }

    /// The bits of a register that a number takes.
    #[inline(always)]
    pub(super) fn bits(self) -> u64 {
        match self {
            Self::Short => u64::MAX << 32,
            Self::Long => u64::MAX,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Normalization {
    Normalized,
    Unnormalized,
}

/// A number taken apart, whose characteristic may be out of range.
#[derive(Clone, Copy)]
pub(super) struct Float {
    /// [`SIGN`] or zero.
    pub(super) sign: u64,
    pub(super) characteristic: i32,
    /// Sixteen digits, with the point at the left.
    pub(super) fraction: u64,
}

impl Float {
    #[inline(always)]
    pub(super) fn from_bits(bits: u64) -> Self {
        Self { sign: bits & SIGN, characteristic: (bits >> 56) as i32 & 0x7F, fraction: bits << 8 }
    }

    /// The fraction is cut to fourteen digits, and the characteristic wraps.
    #[inline(always)]
    pub(super) fn to_bits(self) -> u64 {
        self.sign | (self.characteristic as u64 & 0x7F) << 56 | self.fraction >> 8
    }

    #[inline(always)]
    fn shifted_left(self, digits: u32) -> Self {
        let fraction = self.fraction.wrapping_shl(4 * digits);
        Self { characteristic: self.characteristic - digits as i32, fraction, ..self }
    }

    #[inline(always)]
    pub(super) fn normalized(self) -> Self {
        self.shifted_left(self.fraction.leading_zeros() / 4)
    }

    /// `normalized`, for a number that mostly is so already.
    #[inline(always)]
    fn prenormalized(self) -> Self {
        if self.fraction >> 60 == 0 {
            std::hint::cold_path();
            return self.normalized();
        }
        self
    }

    /// Without its first digit, if that is zero.
    #[inline(always)]
    pub(super) fn without_leading_zero(self) -> Self {
        self.shifted_left(u32::from(self.fraction >> 60 == 0))
    }

    /// The intermediate sum, with a digit for the carry at its left and the guard digit at its right.
    #[inline(always)]
    pub(super) fn plus(self, other: Self, precision: Precision) -> Self {
        let characteristic = self.characteristic.max(other.characteristic);
        let aligned = |term: Self| {
            let digits = (characteristic - term.characteristic).min(15);
            let fraction = (term.fraction >> 4 >> (4 * digits) & precision.bits()) as i64;
            let minus = term.sign as i64 >> 63;
            (fraction ^ minus) - minus
        };
        let sum = aligned(self) + aligned(other);
        Self { sign: sum as u64 & SIGN, characteristic: characteristic + 1, fraction: sum.unsigned_abs() }
    }

    /// The normalized product.
    #[inline(always)]
    pub(super) fn times(self, other: Self) -> Self {
        let (a, b) = (self.prenormalized(), other.prenormalized());
        let fraction = ((u128::from(a.fraction) * u128::from(b.fraction)) >> 64) as u64;
        let characteristic = a.characteristic + b.characteristic - BIAS;
        Self { sign: a.sign ^ b.sign, characteristic, fraction }.without_leading_zero()
    }

    /// The normalized quotient, unless the divisor's fraction is zero.
    #[inline(always)]
    pub(super) fn over(self, other: Self, precision: Precision) -> Option<Self> {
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
    pub(super) fn halved(self) -> Self {
        Self { fraction: self.fraction >> 1, ..self }.normalized()
    }
}
