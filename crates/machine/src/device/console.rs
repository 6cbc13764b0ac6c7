//! The 1052 printer-keyboard.

use s360_cpu::Nanoseconds;

use super::{Ending, Mechanism, Motion, NO_OPERATION, Outcome, Selection};
use crate::channel::ccw::Ccw;
use crate::channel::program::Program;
use crate::channel::transfer::Transfer;
use crate::host::{ConsoleWrite, Host, Output};
use crate::status::Sense;

const WRITE: u8 = 0x01;
const WRITE_AND_RETURN: u8 = 0x09;
const READ: u8 = 0x0A;
const ALARM: u8 = 0x0B;

const NEW_LINE: u8 = 0x15;
/// The carrier returns by itself at the right margin.
const LINE_LENGTH: usize = 126;
/// Where a write that chains data for ever is cut off.
const LONGEST_WRITE: usize = 1 << 16;

const CHARACTER_TIME: Nanoseconds = Nanoseconds::from_millis(68);
const RETURN_TIME: Nanoseconds = Nanoseconds::from_millis(500);

/// A 1052.
#[derive(Clone, Debug, Default)]
pub struct Console {
    /// What has been typed since the carrier last returned.
    pub(crate) line: Vec<u8>,
    /// What the operator has keyed for the read under way.
    pub(crate) keyed: Vec<u8>,
}

impl Console {
    /// The line that the carrier has not left yet.
    pub fn unfinished_line(&self) -> &[u8] {
        &self.line
    }

    /// Gives the channel what was keyed, and says how many characters that is.
    fn read(&mut self, channel: &mut Transfer<'_>) -> usize {
        let text = std::mem::take(&mut self.keyed);
        channel.store(&text);
        text.len()
    }

    /// Types what the channel has, and says how many characters that is.
    fn write(&mut self, channel: &mut Transfer<'_>, host: &mut Host<'_>) -> usize {
        let &Program { key, next, ccw, .. } = channel.program();
        let text = channel.fetch(LONGEST_WRITE);
        host.put(Output::Written(ConsoleWrite {
            key,
            ccw_address: next.saturating_sub(Ccw::LENGTH),
            data_address: ccw.address,
            column: self.line.len(),
            text: text.clone(),
        }));
        for &character in &text {
            if character == NEW_LINE || self.line.len() == LINE_LENGTH {
                self.return_carrier(host);
            }
            if character != NEW_LINE {
                self.line.push(character);
            }
        }
        text.len()
    }

    fn return_carrier(&mut self, host: &mut Host<'_>) {
        host.put(Output::Typed(std::mem::take(&mut self.line)));
    }
}

impl Mechanism for Console {
    fn select(&mut self, command: u8, host: &mut Host<'_>) -> Result<Selection, Sense> {
        match command {
            WRITE | WRITE_AND_RETURN => Ok(Selection::AT_ONCE),
            READ => {
                if !self.line.is_empty() {
                    self.return_carrier(host);
                }
                self.keyed.clear();
                host.put(Output::Proceed);
                Ok(Selection::AwaitOperator)
            }
            NO_OPERATION | ALARM => Ok(Selection::NOTHING_TO_DO),
            _ => Err(Sense::COMMAND_REJECT),
        }
    }

    /// The 1052 has no buffer, so it holds its subchannel until the last character.
    fn transfer(&mut self, command: u8, channel: &mut Transfer<'_>, host: &mut Host<'_>) -> Ending {
        let length = if command == READ { self.read(channel) } else { self.write(channel, host) };
        if command == WRITE_AND_RETURN {
            self.return_carrier(host);
        }
        let ending = Ending::after(CHARACTER_TIME * length as u64, Outcome::NORMAL);
        if command == WRITE { ending } else { ending.then(Motion::lasting(RETURN_TIME)) }
    }
}
