//! Host words that hold decimal digits, four bits to each.

use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Not, Shl, Shr, Sub};

const TEN_TO_THE_16: u128 = 10_u128.pow(16);

/// `u64`, for a field of up to eight bytes, or `u128`, for any.
pub(crate) trait Word:
    Copy
    + Ord
    + From<u8>
    + Not<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    const ZERO: Self;
    /// A one in each digit.
    const ONES: Self;

    fn low_byte(self) -> u8;
    /// The value of these digits.
    fn to_binary(self) -> Self;
    /// The digits of this value, all of which must fit.
    fn to_digits(self) -> Self;
}

impl Word for u64 {
    const ZERO: Self = 0;
    const ONES: Self = Self::MAX / 15;

    #[inline(always)]
    fn low_byte(self) -> u8 {
        self as u8
    }

    /// Neighbours are joined into groups of 2, 4, 8 and 16.
    #[inline(always)]
    fn to_binary(self) -> Self {
        let twos = self - (self >> 4 & 0x0F0F_0F0F_0F0F_0F0F) * (0x10 - 10);
        let fours = twos - (twos >> 8 & 0x00FF_00FF_00FF_00FF) * (0x100 - 100);
        let eights = fours - (fours >> 16 & 0x0000_FFFF_0000_FFFF) * (0x1_0000 - 10_000);
        eights - (eights >> 32) * (0x1_0000_0000 - 100_000_000)
    }

    #[inline(always)]
    fn to_digits(self) -> Self {
        let eight = |n: u32| {
            Self::from(FOUR_DIGITS[(n / 10_000 % 10_000) as usize]) << 16
                | Self::from(FOUR_DIGITS[(n % 10_000) as usize])
        };
        let (high, low) = ((self / 100_000_000) as u32, (self % 100_000_000) as u32);
        if high == 0 { eight(low) } else { eight(high) << 32 | eight(low) }
    }
}

static FOUR_DIGITS: [u16; 10_000] = {
    let (mut table, mut n) = ([0; _], 0);
    while n < 10_000 {
        table[n as usize] = n + 6 * (n / 10) + 0x60 * (n / 100) + 0x600 * (n / 1000);
        n += 1;
    }
    table
};

impl Word for u128 {
    const ZERO: Self = 0;
    const ONES: Self = Self::MAX / 15;

    #[inline(always)]
    fn low_byte(self) -> u8 {
        self as u8
    }

    #[inline(always)]
    fn to_binary(self) -> Self {
        let half = |digits: Self| Self::from((digits as u64).to_binary());
        if self >> 64 == 0 { half(self) } else { half(self >> 64) * TEN_TO_THE_16 + half(self) }
    }

    #[inline(always)]
    fn to_digits(self) -> Self {
        let half = |value: Self| Self::from((value as u64).to_digits());
        if self < TEN_TO_THE_16 {
            half(self)
        } else {
            half(self / TEN_TO_THE_16) << 64 | half(self % TEN_TO_THE_16)
        }
    }
}

/// The right halves of eight bytes, side by side.
#[inline(always)]
pub(crate) fn gather(bytes: u64) -> u64 {
    let ones = bytes & 0x0F0F_0F0F_0F0F_0F0F;
    let twos = (ones | ones >> 4) & 0x00FF_00FF_00FF_00FF;
    let fours = (twos | twos >> 8) & 0x0000_FFFF_0000_FFFF;
    (fours | fours >> 16) & 0xFFFF_FFFF
}

/// Eight digits, each as the right half of a byte.
#[inline(always)]
pub(crate) fn spread(digits: u32) -> u64 {
    let eights = u64::from(digits);
    let fours = (eights | eights << 16) & 0x0000_FFFF_0000_FFFF;
    let twos = (fours | fours << 8) & 0x00FF_00FF_00FF_00FF;
    (twos | twos << 4) & 0x0F0F_0F0F_0F0F_0F0F
}
