//! The holes in one column of a card, and the card code that pairs 256 of their patterns with EBCDIC.

use std::fmt;

/// The twelve rows of a column. From the top of the card, row 12 is bit 11 and row 9 is bit 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Holes(u16);

const TWELVE: u16 = 0x800;
const ELEVEN: u16 = 0x400;
const ZERO: u16 = row(0);

const fn row(digit: u8) -> u16 {
    0x200 >> digit
}

/// The card code. A byte's first hexadecimal digit picks the zone holes, and its second the digit holes.
const fn punch(byte: u8) -> u16 {
    let (quarter, zone, digit) = (byte >> 6, (byte >> 4 & 3) as usize, byte & 15);
    let single = [TWELVE, ELEVEN, ZERO, 0][zone];
    let double = [TWELVE | ZERO, TWELVE | ELEVEN, ELEVEN | ZERO, TWELVE | ELEVEN | ZERO][zone];
    match (quarter, digit) {
        _ if byte == 0x61 => ZERO | row(1),
        _ if byte == 0x6A => TWELVE | ELEVEN,
        _ if byte == 0xE1 => ELEVEN | ZERO | row(9) | row(1),
        (0, 0) => double | row(9) | row(8) | row(1),
        (0, 1..=8) => single | row(9) | row(digit),
        (0, _) => single | row(9) | row(8) | row(digit - 8),
        (1, 0) => [0, TWELVE, ELEVEN, TWELVE | ELEVEN | ZERO][zone],
        (1, 1..=8) => double | row(9) | row(digit),
        (1, _) => single | row(8) | row(digit - 8),
        (2, 0) => double | row(8) | row(1),
        (2, 1..=9) => double | row(digit),
        (2, _) => double | row(8) | row(digit - 8),
        (_, 0) => [TWELVE | ZERO, ELEVEN | ZERO, ZERO | row(8) | row(2), ZERO][zone],
        (_, 1..=9) => single | row(digit),
        (_, _) => double | row(9) | row(8) | row(digit - 8),
    }
}

static BYTE_OF_HOLES: [Option<u8>; 4096] = {
    let mut table = [None; 4096];
    let mut byte = 0;
    while byte < 256 {
        table[punch(byte as u8) as usize] = Some(byte as u8);
        byte += 1;
    }
    table
};

impl Holes {
    /// The rows' names, from the top of the card.
    pub const ROWS: [u8; 12] = [12, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

    /// The holes that the low twelve bits stand for.
    pub const fn from_bits(bits: u16) -> Self {
        Self(bits & 0xFFF)
    }

    /// The holes as twelve bits.
    pub const fn bits(self) -> u16 {
        self.0
    }

    /// The holes that a punch makes for a byte.
    pub const fn from_ebcdic(byte: u8) -> Self {
        Self(punch(byte))
    }

    /// The byte that a reader sees. Two holes in rows 1 to 7 are no byte, but a validity check.
    pub fn to_ebcdic(self) -> Option<u8> {
        BYTE_OF_HOLES[usize::from(self.0)]
    }

    /// The holes for two bytes of column binary: rows 12 to 3, then rows 4 to 9, six bits in each.
    pub const fn from_column_binary([upper, lower]: [u8; 2]) -> Self {
        Self((upper as u16 & 0x3F) << 6 | lower as u16 & 0x3F)
    }

    /// The two bytes that a column-binary read stores.
    pub const fn to_column_binary(self) -> [u8; 2] {
        [(self.0 >> 6) as u8, self.0 as u8 & 0x3F]
    }

    /// Whether each row is punched, in the order of [`Self::ROWS`].
    pub fn punched(self) -> [bool; 12] {
        std::array::from_fn(|index| self.0 & TWELVE >> index != 0)
    }
}

impl fmt::Display for Holes {
    /// Names the rows, as in `12-3-8`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = Self::ROWS.iter().zip(self.punched()).filter(|(_, punched)| *punched);
        f.pad(&rows.map(|(name, _)| name.to_string()).collect::<Vec<_>>().join("-"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_byte_has_holes_of_its_own() {
        assert!((0..=255).all(|byte| Holes::from_ebcdic(byte).to_ebcdic() == Some(byte)));
    }

    #[test]
    fn familiar_punches() {
        let cases = [(0xC1, "12-1"), (0xE2, "0-2"), (0x4B, "12-3-8"), (0x02, "12-2-9"), (0x00, "12-0-1-8-9")];
        for (byte, rows) in cases {
            assert_eq!(Holes::from_ebcdic(byte).to_string(), rows);
        }
        assert_eq!(Holes::from_ebcdic(0xC1).to_column_binary(), [0x24, 0x00]);
    }

    #[test]
    fn two_digit_holes_are_invalid() {
        assert_eq!(Holes::from_bits(row(1) | row(2)).to_ebcdic(), None);
    }
}
