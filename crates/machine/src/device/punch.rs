//! The punching side of a 2540, on a 2821 control unit (A24-3312).

use s360_codes::{Card, Holes};
use s360_cpu::Nanoseconds;

use super::reader::{COLUMN_BINARY, STACKER};
use super::{BUFFER_TIME, Ending, Mechanism, Motion, NO_OPERATION, Outcome, Selection};
use crate::channel::transfer::Transfer;
use crate::host::{Host, Output};
use crate::status::Sense;

/// Filling the buffer and punching make 200 ms: 300 cards a minute.
const PUNCH_TIME: Nanoseconds = Nanoseconds::from_millis(199);

/// A command is `SSD00001`: `SS` selects one of three stackers, and `D` asks for column binary.
const WRITE: u8 = 0x01;

/// A card punch. It never runs out of blank cards.
#[derive(Clone, Debug, Default)]
pub struct Punch {
    pub(crate) stackers: [u64; 3],
}

impl Punch {
    /// How many cards lie in the stackers P1, P2 and RP3.
    pub fn stackers(&self) -> [u64; 3] {
        self.stackers
    }
}

impl Mechanism for Punch {
    fn select(&mut self, command: u8, _: &mut Host<'_>) -> Result<Selection, Sense> {
        if command == NO_OPERATION {
            Ok(Selection::NOTHING_TO_DO)
        } else if command & !(STACKER | COLUMN_BINARY) == WRITE && command & STACKER != STACKER {
            Ok(Selection::AT_ONCE)
        } else {
            Err(Sense::COMMAND_REJECT)
        }
    }

    fn transfer(&mut self, command: u8, channel: &mut Transfer<'_>, host: &mut Host<'_>) -> Ending {
        let card = if command & COLUMN_BINARY == 0 {
            Card::from_ebcdic(&channel.fetch(Card::COLUMNS))
        } else {
            let bytes = channel.fetch_padded(2 * Card::COLUMNS);
            let (columns, _) = bytes.as_chunks();
            Card::from_holes(std::array::from_fn(|column| Holes::from_column_binary(columns[column])))
        };
        if let Some(stacker) = self.stackers.get_mut(usize::from(command >> 6)) {
            *stacker += 1;
        }
        host.put(Output::Punched(card));
        Ending::after(BUFFER_TIME, Outcome::NORMAL).then(Motion::lasting(PUNCH_TIME))
    }
}
