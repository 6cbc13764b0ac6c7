//! The 1403 Model 2 printer, on a 2821 control unit (A24-3312).

use std::io;

use s360_cpu::Nanoseconds;
use s360_media::Printout;

use super::carriage::CarriageTape;
use super::{BUFFER_TIME, Ending, Mechanism, Motion, NO_OPERATION, Outcome, Selection};
use crate::channel::transfer::Transfer;
use crate::host::{Host, Output};
use crate::status::{Sense, UnitStatus};

const PRINT_POSITIONS: usize = 132;

/// Printing a line and spacing once make 100 ms: 600 lines a minute.
const PRINT_TIME: Nanoseconds = Nanoseconds::from_millis(79);
const FIRST_LINE_TIME: Nanoseconds = Nanoseconds::from_millis(20);
const SLOW_LINE_TIME: Nanoseconds = Nanoseconds::from_millis(5);
const FAST_LINE_TIME: Nanoseconds = Nanoseconds::from_micros(2200);
/// The carriage changes to its high speed after this many lines.
const SLOW_LINES: usize = 8;

/// The low three bits of a command say whether it prints before the carriage moves.
const WRITE: u8 = 0b001;
const CONTROL: u8 = 0b011;

/// Orders for the universal character set. The chain prints every graphic, so they change nothing.
const LOAD_BUFFER_AND_FOLD: u8 = 0xF3;
const LOAD_BUFFER: u8 = 0xFB;
const CHAIN_LENGTH: usize = 240;

/// A movement of the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feed {
    /// So many lines, which may be none.
    Lines(usize),
    /// To the top of the next page, which channel 1 marks.
    NewPage,
}

impl Feed {
    /// Moves a printout's paper in the same way.
    pub fn apply(self, printout: &mut dyn Printout) -> io::Result<()> {
        match self {
            Self::Lines(lines) => printout.space(lines as u32),
            Self::NewPage => printout.new_page(),
        }
    }
}

/// The high five bits of a command.
#[derive(Clone, Copy)]
enum Order {
    Space(usize),
    Skip(u8),
}

impl Order {
    fn of(command: u8) -> Option<Self> {
        match command >> 3 {
            lines @ 0..=3 => Some(Self::Space(lines.into())),
            code @ 17..=28 => Some(Self::Skip(code - 16)),
            _ => None,
        }
    }
}

/// A 1403.
#[derive(Clone, Debug)]
pub struct Printer {
    pub(crate) carriage: CarriageTape,
    /// The line of the page at the hammers, from 0.
    pub(crate) line: usize,
    /// Whether that line has been printed on.
    pub(crate) printed: bool,
}

impl Printer {
    /// A printer with its paper at the top of a page.
    pub fn new(carriage: CarriageTape) -> Self {
        Self { line: carriage.first_line(), carriage, printed: false }
    }

    /// The carriage tape.
    pub fn carriage(&self) -> &CarriageTape {
        &self.carriage
    }

    /// The line of the page at the hammers, from 1.
    pub fn line(&self) -> usize {
        self.line + 1
    }

    fn move_paper(&mut self, order: Order, host: &mut Host<'_>) -> Motion {
        let (lines, outcome) = match order {
            Order::Space(lines) => (lines, self.sense_holes(lines)),
            Order::Skip(channel) => (self.skip_distance(channel), Outcome::NORMAL),
        };
        self.show_motion(order, lines, host);
        if lines > 0 {
            self.line = (self.line + lines) % self.carriage.page_length();
            self.printed = false;
        }
        Motion { outcome, ..Motion::lasting(carriage_time(lines)) }
    }

    /// A skip to channel 1 starts a page, and so does one that goes past the top of the next on its way.
    fn show_motion(&self, order: Order, lines: usize, host: &mut Host<'_>) {
        let mut feed = |feed| host.put(Output::Fed(feed));
        let past_top = self.carriage.distance(1, self.line).and_then(|to_top| lines.checked_sub(to_top));
        match (order, past_top) {
            (Order::Skip(1), _) => feed(Feed::NewPage),
            (Order::Skip(_), Some(rest)) => {
                feed(Feed::NewPage);
                feed(Feed::Lines(rest));
            }
            _ => feed(Feed::Lines(lines)),
        }
    }

    /// Channels 9 and 12 are signalled when the paper spaces to them, but not in a skip.
    fn sense_holes(&self, lines: usize) -> Outcome {
        let passes = |channel| (1..=lines).any(|step| self.carriage.has_hole(channel, self.line + step));
        let mut outcome = if passes(9) { Outcome::check(Sense::PRINTER_CHANNEL_9) } else { Outcome::NORMAL };
        outcome.status.set(UnitStatus::UNIT_EXCEPTION, passes(12));
        outcome
    }

    /// A carriage that stands at the channel stays there, unless the line has been printed on. With no
    /// hole to stop at a real one ran away; this one spaces a line.
    fn skip_distance(&self, channel: u8) -> usize {
        if self.carriage.has_hole(channel, self.line) && !self.printed {
            return 0;
        }
        self.carriage.distance(channel, self.line).unwrap_or(1)
    }
}

fn carriage_time(lines: usize) -> Nanoseconds {
    let Some(further) = lines.checked_sub(1) else { return Nanoseconds::ZERO };
    let slow = further.min(SLOW_LINES - 1);
    FIRST_LINE_TIME + SLOW_LINE_TIME * slow as u64 + FAST_LINE_TIME * (further - slow) as u64
}

impl Mechanism for Printer {
    fn select(&mut self, command: u8, host: &mut Host<'_>) -> Result<Selection, Sense> {
        match (command, command & 0b111, Order::of(command)) {
            (NO_OPERATION, ..) => Ok(Selection::NOTHING_TO_DO),
            (LOAD_BUFFER | LOAD_BUFFER_AND_FOLD, ..) | (_, WRITE, Some(_)) => Ok(Selection::AT_ONCE),
            (_, CONTROL, Some(order)) => Ok(Selection::moving(self.move_paper(order, host))),
            // Any other control order moves nothing. BOS sends a tape's to a file assigned to the printer.
            _ if command & 0b11 == CONTROL => Ok(Selection::NOTHING_TO_DO),
            _ => Err(Sense::COMMAND_REJECT),
        }
    }

    fn transfer(&mut self, command: u8, channel: &mut Transfer<'_>, host: &mut Host<'_>) -> Ending {
        let filled = Ending::after(BUFFER_TIME, Outcome::NORMAL);
        let Some(order) = Order::of(command) else {
            channel.fetch(CHAIN_LENGTH);
            return filled;
        };
        host.put(Output::Printed(channel.fetch(PRINT_POSITIONS)));
        self.printed = true;
        let motion = self.move_paper(order, host);
        filled.then(Motion { time: PRINT_TIME + motion.time, ..motion })
    }
}
