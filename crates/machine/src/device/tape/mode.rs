//! How a seven-track drive records bytes as six-bit characters: density, parity, the translator and the
//! data converter.

use s360_codes::bcd::{self, Parity};

use crate::host::Direction;
use crate::status::Sense;

const CHARACTER: u8 = 0x3F;
/// With even parity a character of all zeros would leave no mark on the tape, so this stands for it.
const SUBSTITUTE_BLANK: u8 = 0x10;

/// A mode set command, `DDMMM011`: the density, then the rest of the mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mode(pub(crate) u8);

/// 800 characters an inch, odd parity, data converter on.
impl Default for Mode {
    fn default() -> Self {
        Self(0x93)
    }
}

impl Mode {
    /// The seven-track mode that a mode set command asks for. The others concern nine tracks or diagnosis.
    pub(super) fn set_by(command: u8) -> Option<Self> {
        matches!(command >> 3 & 0b111, 0b010 | 0b100..).then_some(Self(command))
    }

    pub(super) fn characters_per_inch(self) -> u64 {
        match self.0 >> 6 {
            0 => 200,
            1 => 556,
            _ => 800,
        }
    }

    /// The frames that record some bytes.
    pub(super) fn encode(self, bytes: &[u8]) -> Vec<u8> {
        let parity = self.parity();
        let frame = |character| match (character, parity) {
            (0, Parity::Even) => parity.frame(SUBSTITUTE_BLANK),
            _ => parity.frame(character),
        };
        if self.converts() {
            regroup(bytes, 8, 6).into_iter().map(frame).collect()
        } else if self.translates() {
            bytes.iter().map(|&byte| frame(bcd::from_ebcdic(byte, parity))).collect()
        } else {
            bytes.iter().map(|byte| frame(byte & CHARACTER)).collect()
        }
    }

    /// The bytes that some frames are read as, and any check. The converter does not work backward.
    pub(super) fn decode(self, frames: &[u8], direction: Direction) -> (Vec<u8>, Sense) {
        let parity = self.parity();
        let mut sense = Sense::empty();
        sense.set(Sense::DATA_CHECK, frames.iter().any(|&frame| Parity::of(frame) != parity));
        let characters: Vec<u8> = frames.iter().map(|frame| frame & CHARACTER).collect();
        let bytes = if self.converts() && direction == Direction::Forward {
            // Bits beyond the last whole byte should be the zeros that padded it when it was written.
            let mut bytes = regroup(&characters, 6, 8);
            let whole = characters.len() * 6 / 8;
            if characters.len() % 4 == 1 || bytes[whole..].iter().any(|&rest| rest != 0) {
                sense |= Sense::TAPE_CONVERTER_CHECK;
            } else {
                bytes.truncate(whole);
            }
            bytes
        } else if self.translates() {
            frames.iter().map(|&frame| bcd::to_ebcdic(frame, parity)).collect()
        } else {
            characters
        };
        (bytes, sense)
    }

    fn converts(self) -> bool {
        self.0 & 0x20 == 0
    }

    fn parity(self) -> Parity {
        if self.0 & 0x10 == 0 { Parity::Even } else { Parity::Odd }
    }

    fn translates(self) -> bool {
        self.0 & 0x08 != 0
    }
}

/// The same string of bits in groups of another size, the last padded with zeros.
fn regroup(groups: &[u8], from: u32, to: u32) -> Vec<u8> {
    let mask = (1 << to) - 1;
    let (mut regrouped, mut bits, mut held) = (Vec::new(), 0u32, 0);
    for &group in groups {
        bits = bits << from | u32::from(group);
        held += from;
        while held >= to {
            held -= to;
            regrouped.push((bits >> held & mask) as u8);
        }
    }
    if held > 0 {
        regrouped.push((bits << (to - held) & mask) as u8);
    }
    regrouped
}
