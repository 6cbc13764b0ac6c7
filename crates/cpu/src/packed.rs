//! Packed decimal numbers, worked on whole in host words.

mod word;

use crate::{Exception, Mode};
use word::Word;
pub(crate) use word::{gather, spread};

/// The codes that results are given, which the PSW chooses.
#[derive(Clone, Copy)]
pub(crate) struct Codes {
    /// The minus sign is one more.
    plus: u8,
    /// The left half of a digit's byte.
    pub(crate) zone: u8,
}

impl Codes {
    #[inline(always)]
    pub(crate) fn of(mode: Mode) -> Self {
        if mode.contains(Mode::ASCII) {
            Self { plus: 0xA, zone: 0x50 }
        } else {
            Self { plus: 0xC, zone: 0xF0 }
        }
    }
}

/// Whether the right half of the byte is a minus sign.
#[inline(always)]
pub(crate) fn is_minus(sign: u8) -> bool {
    (1_u32 << 0xB | 1 << 0xD) >> (sign & 0xF) & 1 != 0
}

/// A valid number, with at least one digit fewer than its word holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Packed<W> {
    /// Four bits to a digit, so that magnitudes compare as integers do.
    digits: W,
    negative: bool,
}

impl<W: Word> Packed<W> {
    /// The number in a field's bits.
    #[inline(always)]
    pub(crate) fn from_field(bits: W) -> Result<Self, Exception> {
        // A half-byte is above nine if it has the 8 bit with the 4 or the 2. Only the sign may be.
        let above_nine = bits & (bits << 1 | bits << 2) & W::ONES << 3;
        if above_nine != W::from(8) {
            return Err(Exception::Data);
        }
        Ok(Self { digits: bits >> 4, negative: is_minus(bits.low_byte()) })
    }

    /// The bits of a field that holds the number.
    #[inline(always)]
    pub(crate) fn to_field(self, codes: Codes) -> W {
        self.digits << 4 | W::from(codes.plus + u8::from(self.negative))
    }

    #[inline(always)]
    pub(crate) fn from_magnitude(magnitude: W, negative: bool) -> Self {
        Self { digits: magnitude.to_digits(), negative }
    }

    #[inline(always)]
    pub(crate) fn magnitude(self) -> W {
        self.digits.to_binary()
    }

    #[inline(always)]
    pub(crate) fn is_negative(self) -> bool {
        self.negative
    }

    #[inline(always)]
    pub(crate) fn negated_if(self, negate: bool) -> Self {
        Self { negative: self.negative != negate, ..self }
    }

    #[inline(always)]
    pub(crate) fn without_minus_zero(self) -> Self {
        Self { negative: self.negative & (self.digits != W::ZERO), ..self }
    }

    /// 0 for plus zero, 1 for less and 2 for more.
    #[inline(always)]
    pub(crate) fn condition_code(self) -> u8 {
        2 * u8::from(self.digits != W::ZERO) - u8::from(self.negative)
    }

    /// Whether a field of `length` bytes holds every digit.
    #[inline(always)]
    pub(crate) fn fits(self, length: u32) -> bool {
        self.digits >> (8 * length - 4) == W::ZERO
    }

    /// An integer that orders as the number does.
    #[inline(always)]
    pub(crate) fn rank(self) -> W {
        let zero = !W::ZERO >> 1;
        if self.negative { zero - self.digits } else { zero + self.digits }
    }

    /// The sum, which may fill the word.
    #[inline(always)]
    pub(crate) fn plus(self, other: Self) -> Self {
        if self.negative == other.negative {
            return Self { digits: add_digits(self.digits, other.digits), ..self };
        }
        let (larger, smaller) = (self.digits.max(other.digits), self.digits.min(other.digits));
        Self { digits: subtract_digits(larger, smaller), ..self.negated_if(self.digits < other.digits) }
    }

    /// What `MP` stores. The multiplicand must start with as many zero bytes as the multiplier is long.
    /// Even a zero product is signed by the rules of algebra.
    #[inline(always)]
    pub(crate) fn product_field(
        self,
        other: Self,
        (n1, n2): (u32, u32),
        codes: Codes,
    ) -> Result<W, Exception> {
        if !self.fits(n1 - n2) {
            return Err(Exception::Data);
        }
        let product = self.magnitude() * other.magnitude();
        Ok(Self::from_magnitude(product, self.negative != other.negative).to_field(codes))
    }

    /// What `DP` stores: the quotient, and then the remainder, as long as the divisor and signed like the
    /// dividend.
    #[inline(always)]
    pub(crate) fn quotient_field(
        self,
        other: Self,
        (n1, n2): (u32, u32),
        codes: Codes,
    ) -> Result<W, Exception> {
        let (dividend, divisor) = (self.magnitude(), other.magnitude());
        if divisor == W::ZERO {
            return Err(Exception::DecimalDivide);
        }
        let quotient = dividend / divisor;
        let remainder = Self::from_magnitude(dividend - quotient * divisor, self.negative);
        let quotient = Self::from_magnitude(quotient, self.negative != other.negative);
        if !quotient.fits(n1 - n2) {
            return Err(Exception::DecimalDivide);
        }
        Ok(quotient.to_field(codes) << (8 * n2) | remainder.to_field(codes))
    }
}

/// Six is added to each digit so that it carries at ten, and is taken back from those that did not carry.
#[inline(always)]
fn add_digits<W: Word>(a: W, b: W) -> W {
    let biased = a + (W::ONES >> 4) * W::from(6);
    let sum = biased + b;
    sum - sixes_below(!(sum ^ biased ^ b))
}

/// A digit that borrowed was lent sixteen, which is six too many.
#[inline(always)]
fn subtract_digits<W: Word>(a: W, b: W) -> W {
    let difference = a - b;
    difference - sixes_below(difference ^ a ^ b)
}

/// A six in each digit whose left neighbour in `flags` is odd.
#[inline(always)]
fn sixes_below<W: Word>(flags: W) -> W {
    let flags = flags & W::ONES << 4;
    flags >> 2 | flags >> 3
}
