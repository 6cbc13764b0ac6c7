//! What a program is given to work on: its data cards, the files for its units, and the date.

use s360_codes::{Card, CodePage};

use crate::deck::{END_OF_DATA, END_OF_JOB};
use crate::{Assignment, CommandLine, Date, Deck, Error};

/// What a program is given to work on.
#[derive(Clone, Debug, Default)]
pub struct Inputs {
    /// The data cards.
    pub cards: Vec<Card>,
    /// The file that they come from. Without one, an attended program reads the keyboard.
    pub cards_file: String,
    /// The files for its units.
    pub assignments: Vec<Assignment>,
    /// The date, if the system's own will not do.
    pub date: Option<Date>,
    /// Its name and arguments.
    pub command_line: CommandLine,
    /// Whether an operator will type its input, and tell it the variables of the environment.
    pub is_attended: bool,
}

impl Inputs {
    /// The number of the first card that the program will take for the end of its data, if others follow.
    pub fn early_end(&self) -> Option<usize> {
        self.data_cards().ok()?.iter().position(|card| begins_with(card, END_OF_DATA)).map(|index| index + 1)
    }

    /// The cards that come before the first job.
    pub(crate) fn opening_deck(&self) -> Deck {
        let mut deck = Deck::default();
        if let Some(date) = self.date {
            deck.statement(&date.command());
        }
        self.set_clock(&mut deck);
        deck
    }

    /// Adds the card that sets the time of day, if one is given.
    pub(crate) fn set_clock(&self, deck: &mut Deck) {
        if let Some(command) = self.date.and_then(Date::clock_command) {
            deck.statement(&command);
        }
    }

    /// The data cards, without any delimiters that their owner has put behind them.
    pub(crate) fn data_cards(&self) -> Result<&[Card], Error> {
        let is =
            |card: &Card, delimiter: &str| card.text(CodePage::CP037).is_some_and(|text| text == delimiter);
        let last = self.cards.iter().rposition(|card| !is(card, END_OF_DATA) && !is(card, END_OF_JOB));
        let cards = &self.cards[..last.map_or(0, |last| last + 1)];
        match cards.iter().position(|card| begins_with(card, END_OF_JOB)) {
            Some(index) => Err(Error::EndOfJobCard { file: self.cards_file.clone(), line: index + 1 }),
            None => Ok(cards),
        }
    }
}

fn begins_with(card: &Card, delimiter: &str) -> bool {
    card.ebcdic().is_some_and(|bytes| CodePage::CP037.decode_bytes(&bytes[..delimiter.len()]) == delimiter)
}
