//! Cards, and the files that hold decks of them.

mod text;

use std::fmt;
use std::path::Path;

use s360_codes::bcd::Parity;
use s360_codes::{BLANK, Card, CodePage, Holes};
use s360_source::{CTRL_Z, Hint, TextError, Wrapper, decode_text, judge};
pub use text::text_cards;
pub(crate) use text::text_record;

use crate::TransferDamage;
use crate::name::extension;

/// The bytes of a card in a column-binary file.
const BINARY_CARD: usize = 2 * Card::COLUMNS;
/// In SIMH's CBN form of column binary, this bit marks the first byte of a card.
const CARD_START: u8 = 0x80;

/// Why a file is not a deck. The message goes after the file's name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DeckError {
    /// It is not text of any kind.
    #[error(transparent)]
    Text(#[from] TextError),
    /// A line cannot be punched as it stands.
    #[error("line {line}, column {column}: {cause}")]
    Line {
        /// The line, from 1.
        line: usize,
        /// The column, from 1.
        column: usize,
        /// What is wrong there.
        cause: String,
    },
    /// It is binary, but not whole cards.
    #[error("it is not text, and its {0} bytes are not a whole number of 80-byte cards: card {card} has {rest}", card = .0 / 80 + 1, rest = .0 % 80)]
    Ragged(usize),
    /// Something happened to it on its way.
    #[error("it is not a deck: {0}")]
    Transfer(TransferDamage),
}

/// A form of deck file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeckFormat {
    /// A line to a card.
    Text,
    /// Eighty bytes to a card.
    Ebcdic,
    /// SIMH's binary form: a little-endian halfword to a column, with the holes in its top twelve bits.
    Binary,
    /// SIMH's CBN form: two frames of odd parity to a column.
    Cbn,
}

impl DeckFormat {
    /// Each format's name.
    pub const NAMES: [(&str, Self); 4] =
        [("text", Self::Text), ("ebcdic", Self::Ebcdic), ("binary", Self::Binary), ("cbn", Self::Cbn)];

    /// The format with one of the [`Self::NAMES`].
    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES.into_iter().find(|&(known, _)| known == name).map(|(_, format)| format)
    }

    /// The format that a path's extension asks for.
    pub fn for_path(path: &Path) -> Option<Self> {
        match extension(path).as_str() {
            "txt" | "cards" | "jcl" => Some(Self::Text),
            "deck" | "obj" | "ebc" => Some(Self::Ebcdic),
            "crd" => Some(Self::Binary),
            "cbn" => Some(Self::Cbn),
            _ => None,
        }
    }

    /// The format that a file's bytes are in.
    pub fn of(file: &[u8]) -> Self {
        let whole = !file.is_empty() && file.len().is_multiple_of(BINARY_CARD);
        let (columns, _) = file.as_chunks::<2>();
        let framed = |(index, &byte): (usize, &u8)| {
            (byte & CARD_START != 0) == index.is_multiple_of(BINARY_CARD) && Parity::of(byte) == Parity::Odd
        };
        // EBCDIC blanks would pass for CBN, but only after a letter in column 1 of every other card.
        if whole
            && file.iter().enumerate().all(framed)
            && file[1..BINARY_CARD].iter().any(|&byte| byte != BLANK)
        {
            Self::Cbn
        } else if whole
            && columns.iter().all(|[low, _]| low & 0xF == 0)
            && columns.contains(&[0, 0])
            && columns.iter().any(|&column| column != [0, 0])
        {
            Self::Binary
        } else if judge(file, Hint::of_length(file.len().is_multiple_of(Card::COLUMNS))).is_text {
            Self::Text
        } else {
            Self::Ebcdic
        }
    }

    /// The bytes that a file holds for a card, unless the format would lose some of its holes.
    pub fn encode(self, card: &Card, page: CodePage) -> Option<Vec<u8>> {
        match self {
            Self::Text => Some((card.text(page)? + "\n").into_bytes()),
            Self::Ebcdic => Some(card.ebcdic()?.to_vec()),
            Self::Binary => {
                Some(card.holes().iter().flat_map(|holes| (holes.bits() << 4).to_le_bytes()).collect())
            }
            Self::Cbn => {
                let halves = card.holes().into_iter().flat_map(Holes::to_column_binary);
                let mut frames: Vec<u8> = halves.map(|half| Parity::Odd.frame(half)).collect();
                frames[0] |= CARD_START;
                Some(frames)
            }
        }
    }
}

impl fmt::Display for DeckFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Text => "text",
            Self::Ebcdic => "EBCDIC",
            Self::Binary => "column-binary",
            Self::Cbn => "CBN",
        })
    }
}

/// Reads a deck in any of its formats. Text is punched in the code page, and never cut or altered to fit.
pub fn read_deck(file: &[u8], page: CodePage) -> Result<Vec<Card>, DeckError> {
    if let Some(wrapper) = Wrapper::of(file) {
        return Err(DeckError::Transfer(wrapper.into()));
    }
    let binary = |holes: fn([u8; 2]) -> Holes| {
        let card = |bytes: &[u8]| {
            Card::from_holes(std::array::from_fn(|column| holes([bytes[2 * column], bytes[2 * column + 1]])))
        };
        Ok(file.chunks_exact(BINARY_CARD).map(card).collect())
    };
    match DeckFormat::of(file) {
        DeckFormat::Text => text_cards(&decode_text(file)?, page),
        DeckFormat::Ebcdic => ebcdic_cards(file),
        DeckFormat::Binary => binary(|column| Holes::from_bits(u16::from_le_bytes(column) >> 4)),
        DeckFormat::Cbn => binary(Holes::from_column_binary),
    }
}

fn ebcdic_cards(file: &[u8]) -> Result<Vec<Card>, DeckError> {
    match (file.as_chunks(), TransferDamage::of(file)) {
        (_, Some(damage @ TransferDamage::Recoded)) if file.len() > BINARY_CARD => {
            Err(DeckError::Transfer(damage))
        }
        ((cards, [] | [CTRL_Z]), _) => Ok(cards.iter().copied().map(Card::from).collect()),
        (_, Some(damage)) => Err(DeckError::Transfer(damage)),
        (_, None) => Err(DeckError::Ragged(file.len())),
    }
}
