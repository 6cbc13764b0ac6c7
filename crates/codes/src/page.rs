//! EBCDIC code pages. Each gives all 256 bytes a character of their own, so decoding loses nothing.

mod tables;

use std::fmt;
use std::str::FromStr;

/// Code page 1140 is 037 with the euro sign at this byte, in place of `¤`.
const EURO_BYTE: u8 = 0x9F;

/// An EBCDIC code page. The default is 037.
#[derive(Clone, Copy)]
pub struct CodePage {
    number: u16,
    mapping: &'static Mapping,
    euro: bool,
}

/// A permutation of Latin-1, and its inverse.
struct Mapping {
    to_latin1: [u8; 256],
    from_latin1: [u8; 256],
}

impl Mapping {
    const fn new(to_latin1: [u8; 256]) -> Self {
        let mut from_latin1 = [0; 256];
        let mut byte = 0;
        while byte < 256 {
            from_latin1[to_latin1[byte] as usize] = byte as u8;
            byte += 1;
        }
        Self { to_latin1, from_latin1 }
    }
}

/// A character that a code page does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("code page {page} has no {character:?} (U+{:04X})", u32::from(*character))]
pub struct Unmapped {
    /// The character.
    pub character: char,
    /// How many characters come before it in the text.
    pub index: usize,
    /// The page that lacks it.
    pub page: CodePage,
}

/// A name that is none of the code pages.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no code page {0:?}; choose 037, 273, 500, 1047 or 1140")]
pub struct UnknownCodePage(String);

impl CodePage {
    /// The United States and Canada.
    pub const CP037: Self = Self { number: 37, mapping: &Mapping::new(tables::CP037), euro: false };
    /// Germany and Austria.
    pub const CP273: Self = Self { number: 273, mapping: &Mapping::new(tables::CP273), euro: false };
    /// International.
    pub const CP500: Self = Self { number: 500, mapping: &Mapping::new(tables::CP500), euro: false };
    /// Latin-1 for Unix on the mainframe.
    pub const CP1047: Self = Self { number: 1047, mapping: &Mapping::new(tables::CP1047), euro: false };
    /// Code page 037 with the euro sign.
    pub const CP1140: Self = Self { number: 1140, euro: true, ..Self::CP037 };
    /// Every code page.
    pub const ALL: [Self; 5] = [Self::CP037, Self::CP273, Self::CP500, Self::CP1047, Self::CP1140];

    /// The byte for a character, if the page has one.
    pub const fn encode(self, character: char) -> Option<u8> {
        match character {
            '€' if self.euro => Some(EURO_BYTE),
            '¤' if self.euro => None,
            '\0'..='\u{FF}' => Some(self.mapping.from_latin1[character as usize]),
            _ => None,
        }
    }

    /// The character for a byte, which may be a control character.
    #[inline]
    pub const fn decode(self, byte: u8) -> char {
        if self.euro && byte == EURO_BYTE { '€' } else { self.mapping.to_latin1[byte as usize] as char }
    }

    /// The character for a byte, unless it is a control character, which must not reach a terminal.
    pub fn graphic(self, byte: u8) -> Option<char> {
        Some(self.decode(byte)).filter(|character| !character.is_control())
    }

    /// Encodes a whole text, or gives its first character that has no byte.
    pub fn encode_str(self, text: &str) -> Result<Vec<u8>, Unmapped> {
        let encode =
            |(index, character)| self.encode(character).ok_or(Unmapped { character, index, page: self });
        text.chars().enumerate().map(encode).collect()
    }

    /// Decodes bytes, control characters included.
    pub fn decode_bytes(self, bytes: &[u8]) -> String {
        bytes.iter().map(|&byte| self.decode(byte)).collect()
    }

    /// Decodes bytes for display, with `substitute` for each control character.
    pub fn printable(self, bytes: &[u8], substitute: char) -> String {
        bytes.iter().map(|&byte| self.graphic(byte).unwrap_or(substitute)).collect()
    }
}

impl Default for CodePage {
    fn default() -> Self {
        Self::CP037
    }
}

impl PartialEq for CodePage {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl Eq for CodePage {}

impl fmt::Display for CodePage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:03}", self.number)
    }
}

impl fmt::Debug for CodePage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "CP{self}")
    }
}

impl FromStr for CodePage {
    type Err = UnknownCodePage;

    /// Takes `37`, `037`, `cp037` or `IBM-037`.
    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let lower = name.to_ascii_lowercase();
        let digits = lower.strip_prefix("cp").or(lower.strip_prefix("ibm")).unwrap_or(&lower);
        let number = digits.trim_start_matches('-').parse().ok();
        let page = Self::ALL.into_iter().find(|page| Some(page.number) == number);
        page.ok_or_else(|| UnknownCodePage(name.to_owned()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_survives_the_round_trip() {
        for page in CodePage::ALL {
            assert!((0..=255).all(|byte| page.encode(page.decode(byte)) == Some(byte)), "{page}");
        }
    }

    #[test]
    fn pages_differ_where_they_should() {
        let brackets = CodePage::ALL.map(|page| page.encode('['));
        assert_eq!(brackets, [0xBA, 0x63, 0x4A, 0xAD, 0xBA].map(Some));
        assert_eq!(CodePage::CP037.encode_str("A1 |¬").unwrap(), [0xC1, 0xF1, 0x40, 0x4F, 0x5F]);
        assert_eq!(CodePage::CP1140.encode('€'), Some(0x9F));
        assert_eq!(CodePage::CP037.encode_str("5 €").unwrap_err().index, 2);
    }

    #[test]
    fn an_escape_is_not_printable() {
        assert_eq!(CodePage::CP037.printable(&[0x27, 0xC1, 0xFF], '.'), ".A.");
    }

    #[test]
    fn names_are_read_in_their_usual_spellings() {
        for name in ["37", "037", "cp037", "IBM-037"] {
            assert_eq!(name.parse(), Ok(CodePage::CP037));
        }
        assert!("850".parse::<CodePage>().is_err());
    }
}
