//! The cards of a job, as they lie in the reader.

use std::ops::Range;

use s360_codes::{BLANK, Card, CodePage};
use s360_machine::DeviceAddress;
use s360_object::Module;

use crate::Unit;

pub(crate) const END_OF_DATA: &str = "/*";
pub(crate) const END_OF_JOB: &str = "/&";

/// Job control, object decks and data, without the system's own cards.
#[derive(Clone, Debug, Default)]
pub struct Deck {
    pub(crate) cards: Vec<Card>,
    pub(crate) data: Vec<Data>,
}

/// Cards that came from a user's file.
#[derive(Clone, Debug)]
pub(crate) struct Data {
    pub(crate) cards: Range<usize>,
    pub(crate) file: String,
    pub(crate) first_line: usize,
}

impl Deck {
    /// Adds a control statement.
    pub(crate) fn statement(&mut self, text: &str) -> &mut Self {
        let bytes: Vec<u8> = text.chars().filter_map(|c| CodePage::CP037.encode(c)).collect();
        self.cards.push(Card::from_ebcdic(&bytes));
        self
    }

    /// Adds the statement that assigns a unit to a device.
    pub(crate) fn assign(&mut self, unit: Unit, address: DeviceAddress) -> &mut Self {
        self.statement(&format!("// ASSGN {unit},X'{address}'"))
    }

    /// Whether it has that statement.
    pub(crate) fn assigns(&self, unit: Unit, address: DeviceAddress) -> bool {
        Self::default().assign(unit, address).cards.iter().all(|card| self.cards.contains(card))
    }

    /// Adds a module's object cards, without any blank one, which whatever reads next would meet.
    pub(crate) fn object(&mut self, module: &Module) -> &mut Self {
        self.cards.extend(
            module.to_cards().into_iter().filter(|card| *card != [BLANK; Card::COLUMNS]).map(Card::from),
        );
        self
    }

    /// Adds cards from `file`, where the first is line `first_line`.
    pub fn data(&mut self, cards: &[Card], file: &str, first_line: usize) -> &mut Self {
        let start = self.cards.len();
        self.cards.extend_from_slice(cards);
        self.data.push(Data { cards: start..self.cards.len(), file: file.into(), first_line });
        self
    }

    /// All the cards.
    pub fn cards(&self) -> &[Card] {
        &self.cards
    }

    /// The file and line of the card at `index`, if it is a user's.
    pub fn origin(&self, index: usize) -> Option<(&str, usize)> {
        let data = self.data.iter().find(|data| data.cards.contains(&index))?;
        Some((&data.file, data.first_line + index - data.cards.start))
    }
}
