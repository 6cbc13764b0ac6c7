//! The six-bit code of seven-track tape, and the tape control's translation between it and EBCDIC.

use crate::BLANK;

/// The bit of a frame that makes its parity. The six below it are the character.
const CHECK_BIT: u8 = 0x40;
const CHARACTER: u8 = 0x3F;

/// A blank in even parity would leave no mark on the tape, so this character stands in for it.
const SUBSTITUTE_BLANK: u8 = 0o20;

const TO_EBCDIC: [u8; 64] = [
    0x40, 0xF1, 0xF2, 0xF3, 0xF4, 0xF5, 0xF6, 0xF7, 0xF8, 0xF9, 0xF0, 0x7B, 0x7C, 0x7D, 0x7E,
    0x7F, // no zone
    0x7A, 0x61, 0xE2, 0xE3, 0xE4, 0xE5, 0xE6, 0xE7, 0xE8, 0xE9, 0xE0, 0x6B, 0x6C, 0x6D, 0x6E, 0x6F, // A
    0x60, 0xD1, 0xD2, 0xD3, 0xD4, 0xD5, 0xD6, 0xD7, 0xD8, 0xD9, 0xD0, 0x5B, 0x5C, 0x5D, 0x5E, 0x5F, // B
    0x50, 0xC1, 0xC2, 0xC3, 0xC4, 0xC5, 0xC6, 0xC7, 0xC8, 0xC9, 0xC0, 0x4B, 0x4C, 0x4D, 0x4E,
    0x4F, // B and A
];

/// Whether each frame has an odd or an even number of one bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parity {
    /// Binary tapes.
    Odd,
    /// BCD tapes.
    Even,
}

impl Parity {
    /// The parity of a seven-bit frame.
    pub const fn of(frame: u8) -> Self {
        if (frame & (CHECK_BIT | CHARACTER)).count_ones() % 2 == 1 { Self::Odd } else { Self::Even }
    }

    /// The frame for a six-bit character: the character with its check bit.
    pub fn frame(self, character: u8) -> u8 {
        let character = character & CHARACTER;
        if Self::of(character) == self { character } else { character | CHECK_BIT }
    }
}

/// The EBCDIC byte that the translator reads for a frame.
pub fn to_ebcdic(frame: u8, parity: Parity) -> u8 {
    match frame & CHARACTER {
        SUBSTITUTE_BLANK if parity == Parity::Even => BLANK,
        character => TO_EBCDIC[usize::from(character)],
    }
}

/// The six-bit character that the translator writes for a byte. A byte outside the 64 becomes the
/// one that shares its low six bits, so small letters become capitals.
pub fn from_ebcdic(byte: u8, parity: Parity) -> u8 {
    let exact = TO_EBCDIC.iter().position(|&known| known == byte);
    let alike = || TO_EBCDIC.iter().rposition(|&known| known & CHARACTER == byte & CHARACTER);
    match exact.or_else(alike).unwrap_or(0) {
        0 if parity == Parity::Even => SUBSTITUTE_BLANK,
        character => character as u8,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_characters_survive_in_odd_parity() {
        assert!((0..64).all(|code| from_ebcdic(to_ebcdic(code, Parity::Odd), Parity::Odd) == code));
    }

    #[test]
    fn a_blank_in_even_parity_is_substituted() {
        assert_eq!(from_ebcdic(BLANK, Parity::Even), 0o20);
        assert_eq!(to_ebcdic(0o120, Parity::Even), BLANK);
    }

    #[test]
    fn frames_get_their_check_bit() {
        assert_eq!(Parity::Even.frame(0o61), 0o161);
        assert_eq!(Parity::Odd.frame(0o61), 0o61);
        assert_eq!(from_ebcdic(0x81, Parity::Odd), 0o61);
    }
}
