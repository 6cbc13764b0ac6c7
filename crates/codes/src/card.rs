//! A punched card.

use crate::{BLANK, CodePage, Holes};

/// The columns of a card, in EBCDIC.
pub type CardImage = [u8; Card::COLUMNS];

/// A card with any holes at all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Card(Punching);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Punching {
    Ebcdic(CardImage),
    /// At least one column is not in the card code.
    Binary(Box<[Holes; Card::COLUMNS]>),
}

impl Card {
    /// The columns of a card.
    pub const COLUMNS: usize = 80;

    /// The card for up to 80 bytes. The columns after them are blank.
    pub fn from_ebcdic(bytes: &[u8]) -> Self {
        let (mut columns, length) = ([BLANK; Self::COLUMNS], bytes.len().min(Self::COLUMNS));
        columns[..length].copy_from_slice(&bytes[..length]);
        Self(Punching::Ebcdic(columns))
    }

    /// The card with any holes at all.
    pub fn from_holes(holes: [Holes; Self::COLUMNS]) -> Self {
        let bytes: Option<Vec<u8>> = holes.iter().map(|column| column.to_ebcdic()).collect();
        bytes.map_or_else(|| Self(Punching::Binary(Box::new(holes))), |bytes| Self::from_ebcdic(&bytes))
    }

    /// The bytes, unless a column is not in the card code.
    pub fn ebcdic(&self) -> Option<&CardImage> {
        match &self.0 {
            Punching::Ebcdic(bytes) => Some(bytes),
            Punching::Binary(_) => None,
        }
    }

    /// The holes of each column.
    pub fn holes(&self) -> [Holes; Self::COLUMNS] {
        match &self.0 {
            Punching::Ebcdic(bytes) => bytes.map(Holes::from_ebcdic),
            Punching::Binary(holes) => **holes,
        }
    }

    /// The characters, without trailing blanks, unless a column has none that can be printed.
    pub fn text(&self, page: CodePage) -> Option<String> {
        let line: String = self.ebcdic()?.iter().map(|&byte| page.graphic(byte)).collect::<Option<_>>()?;
        Some(line.trim_end_matches(' ').to_owned())
    }
}

impl From<CardImage> for Card {
    fn from(bytes: CardImage) -> Self {
        Self(Punching::Ebcdic(bytes))
    }
}
