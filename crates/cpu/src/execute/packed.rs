//! Packed decimal numbers, worked on whole in host words.

use crate::{Exception, Mode};

/// A one in each of 32 digits.
const ONES: u128 = u128::MAX / 15;
const TEN_TO_THE_16: u64 = 10_u64.pow(16);

/// The codes that results are given, which the PSW chooses.
#[derive(Clone, Copy)]
pub(super) struct Codes {
    /// The minus sign is one more.
    plus: u8,
    /// The left half of a digit's byte.
    pub(super) zone: u8,
}

impl Codes {
    #[inline(always)]
    pub(super) fn of(mode: Mode) -> Self {
        if mode.contains(Mode::ASCII) {
            Self { plus: 0xA, zone: 0x50 }
        } else {
            Self { plus: 0xC, zone: 0xF0 }
        }
    }
}

#[inline(always)]
pub(super) fn is_minus(sign: u8) -> bool {
    sign == 0xB || sign == 0xD
}

/// A valid number of up to 31 digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Packed {
    /// Four bits to a digit, so that magnitudes compare as integers do.
    pub(super) digits: u128,
    pub(super) negative: bool,
}

impl Packed {
    /// The number in a field's bits.
    #[inline(always)]
    pub(super) fn from_field(bits: u128) -> Result<Self, Exception> {
        // A half-byte is above nine if it has the 8 bit with the 4 or the 2. Only the sign may be.
        let above_nine = bits & (bits << 1 | bits << 2) & (ONES * 8);
        if above_nine != 8 {
            return Err(Exception::Data);
        }
        Ok(Self { digits: bits >> 4, negative: is_minus(bits as u8 & 0xF) })
    }

    /// The bits of a field that holds the number.
    #[inline(always)]
    pub(super) fn to_field(self, codes: Codes) -> u128 {
        self.digits << 4 | u128::from(codes.plus + u8::from(self.negative))
    }

    /// Whether a field of `length` bytes holds every digit.
    #[inline(always)]
    pub(super) fn fits(self, length: u32) -> bool {
        self.digits >> (8 * length - 4) == 0
    }

    /// The number as an integer that orders as it does.
    #[inline(always)]
    pub(super) fn rank(self) -> i128 {
        if self.negative { -(self.digits as i128) } else { self.digits as i128 }
    }

    /// The sum, which may have a 32nd digit.
    #[inline(always)]
    pub(super) fn plus(self, other: Self) -> Self {
        if self.negative == other.negative {
            return Self { digits: add_digits(self.digits, other.digits), ..self };
        }
        let (larger, smaller) = if self.digits >= other.digits { (self, other) } else { (other, self) };
        Self { digits: subtract_digits(larger.digits, smaller.digits), ..larger }
    }

    #[inline(always)]
    pub(super) fn magnitude(self) -> u128 {
        let (high, low) = ((self.digits >> 64) as u64, self.digits as u64);
        let low = u128::from(to_binary(low));
        if high == 0 { low } else { u128::from(to_binary(high)) * u128::from(TEN_TO_THE_16) + low }
    }

    /// `magnitude` has at most 32 digits.
    #[inline(always)]
    pub(super) fn from_magnitude(magnitude: u128, negative: bool) -> Self {
        let limit = u128::from(TEN_TO_THE_16);
        let digits = if magnitude < limit {
            to_digits(magnitude as u64).into()
        } else {
            u128::from(to_digits((magnitude / limit) as u64)) << 64
                | u128::from(to_digits((magnitude % limit) as u64))
        };
        Self { digits, negative }
    }
}

/// Six is added to each digit so that it carries at ten, and is taken back from those that did not carry.
#[inline(always)]
fn add_digits(a: u128, b: u128) -> u128 {
    let biased = a + (ONES >> 4) * 6;
    let sum = biased + b;
    sum - sixes_below(!(sum ^ biased ^ b))
}

/// A digit that borrowed was lent sixteen, which is six too many.
#[inline(always)]
fn subtract_digits(a: u128, b: u128) -> u128 {
    let difference = a - b;
    difference - sixes_below(difference ^ a ^ b)
}

/// A six in each digit whose left neighbour in `flags` is odd.
#[inline(always)]
fn sixes_below(flags: u128) -> u128 {
    let flags = flags & (ONES << 4);
    flags >> 2 | flags >> 3
}

/// The value of 16 digits, found by joining neighbours into groups of 2, 4, 8 and 16.
#[inline(always)]
fn to_binary(digits: u64) -> u64 {
    let twos = digits - (digits >> 4 & 0x0F0F_0F0F_0F0F_0F0F) * (0x10 - 10);
    let fours = twos - (twos >> 8 & 0x00FF_00FF_00FF_00FF) * (0x100 - 100);
    let eights = fours - (fours >> 16 & 0x0000_FFFF_0000_FFFF) * (0x1_0000 - 10_000);
    eights - (eights >> 32) * (0x1_0000_0000 - 100_000_000)
}

/// The digits of a value below 10^16.
#[inline(always)]
fn to_digits(value: u64) -> u64 {
    let four = |n: u32| n + 6 * (n / 10) + 0x60 * (n / 100) + 0x600 * (n / 1000);
    let eight = |n: u32| u64::from(four(n / 10_000) << 16 | four(n % 10_000));
    let (high, low) = ((value / 100_000_000) as u32, (value % 100_000_000) as u32);
    if high == 0 { eight(low) } else { eight(high) << 32 | eight(low) }
}
