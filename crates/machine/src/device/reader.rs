//! The reading side of a 2540, on a 2821 control unit (A24-3312).

use std::sync::Arc;

use s360_codes::Card;
use s360_cpu::Nanoseconds;

use super::{BUFFER_TIME, Ending, Mechanism, Motion, NO_OPERATION, Outcome, Selection};
use crate::channel::transfer::Transfer;
use crate::host::Host;
use crate::status::Sense;

/// Emptying the buffer and feeding make 60 ms: 1,000 cards a minute.
const FEED_TIME: Nanoseconds = Nanoseconds::from_millis(59);

/// A command is `SSD00010` to read, or `SS100011` to feed only. `SS` selects the stacker; in a read, 11
/// leaves the card where it is. `D` asks for column binary.
const READ: u8 = 0x02;
const FEED: u8 = 0x23;
pub(super) const STACKER: u8 = 0xC0;
pub(super) const COLUMN_BINARY: u8 = 0x20;

/// A card reader.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    /// Every card that has been put in the hopper.
    pub(crate) cards: Arc<[Card]>,
    /// How many of them have gone to a stacker.
    pub(crate) fed: usize,
    /// How many of them have been read, which is one more while a card waits to be fed.
    pub(crate) read: usize,
    pub(crate) end_of_file: bool,
    pub(crate) stackers: [u64; 3],
}

impl Reader {
    /// The cards still to be fed.
    pub fn hopper(&self) -> &[Card] {
        self.cards.get(self.fed..).unwrap_or_default()
    }

    /// The card that was read last, and its number in the deck, from 1.
    pub fn last_read(&self) -> Option<(usize, &Card)> {
        Some((self.read, self.cards.get(self.read.checked_sub(1)?)?))
    }

    /// How many cards lie in the stackers R1, R2 and RP3.
    pub fn stackers(&self) -> [u64; 3] {
        self.stackers
    }

    pub(crate) fn add_cards(&mut self, cards: &[Card], end_of_file: bool) {
        self.cards = self.cards.iter().chain(cards).cloned().collect();
        self.end_of_file = end_of_file;
    }

    /// Moves the card on, if the command selects a stacker for it.
    fn feed(&mut self, command: u8) -> Option<Motion> {
        let stacker = self.stackers.get_mut(usize::from(command >> 6))?;
        *stacker += 1;
        self.fed += 1;
        Some(Motion::lasting(FEED_TIME))
    }

    /// The END OF FILE key answers one command after the last card, and comes up.
    fn signal_end_of_file(&mut self) -> Ending {
        self.end_of_file = false;
        Ending { outcome: Outcome::EXCEPTION, ..Ending::NOW }
    }
}

impl Mechanism for Reader {
    fn select(&mut self, command: u8, _: &mut Host<'_>) -> Result<Selection, Sense> {
        let reads = command & !(STACKER | COLUMN_BINARY) == READ;
        let feeds = command & !STACKER == FEED && command & STACKER != STACKER;
        if !reads && !feeds && command != NO_OPERATION {
            Err(Sense::COMMAND_REJECT)
        } else if !self.is_ready() {
            Err(Sense::INTERVENTION_REQUIRED)
        } else if reads {
            Ok(Selection::AT_ONCE)
        } else if !feeds {
            Ok(Selection::NOTHING_TO_DO)
        } else if self.hopper().is_empty() {
            Ok(Selection::Immediate(self.signal_end_of_file()))
        } else {
            Ok(Selection::Immediate(Ending { motion: self.feed(command), ..Ending::NOW }))
        }
    }

    /// A column that is not in the card code is a validity check, and reads as zero.
    fn transfer(&mut self, command: u8, channel: &mut Transfer<'_>, _: &mut Host<'_>) -> Ending {
        let Some(card) = self.hopper().first() else { return self.signal_end_of_file() };
        let mut outcome = Outcome::NORMAL;
        if command & COLUMN_BINARY != 0 {
            channel.store(card.holes().map(|column| column.to_column_binary()).as_flattened());
        } else if let Some(bytes) = card.ebcdic() {
            channel.store(bytes);
        } else {
            channel.store(&card.holes().map(|column| column.to_ebcdic().unwrap_or(0)));
            outcome = Outcome::check(Sense::DATA_CHECK);
        }
        self.read = self.fed + 1;
        Ending { after: BUFFER_TIME, outcome, motion: self.feed(command) }
    }

    fn is_ready(&self) -> bool {
        self.end_of_file || !self.hopper().is_empty()
    }
}
