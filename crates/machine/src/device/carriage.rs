//! The 1403's carriage tape: a loop of paper as long as a page, with holes in twelve channels.

use std::fmt;
use std::str::FromStr;

const CHANNELS: u8 = 12;
const STANDARD_LINES: usize = 66;
const STANDARD_HOLES: [(u8, usize); 12] = [
    (1, 1),
    (2, 7),
    (3, 13),
    (4, 19),
    (5, 25),
    (6, 31),
    (7, 37),
    (8, 43),
    (10, 49),
    (11, 55),
    (12, 61),
    (9, 63),
];

/// A carriage tape, written as the lines of a page and then each hole as `channel=line`:
/// `66:1=1,12=61`. A channel may have several holes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CarriageTape {
    /// For each line, a bit for each channel that is punched there.
    lines: Vec<u16>,
}

/// A text that describes no carriage tape.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}; write a carriage tape as LINES:CHANNEL=LINE,... such as 66:1=1,12=61")]
pub struct BadCarriageTape(String);

impl CarriageTape {
    /// The lines of a page.
    pub fn page_length(&self) -> usize {
        self.lines.len()
    }

    /// Whether a channel is punched at a line, which counts from 0 and goes round the loop.
    pub(super) fn has_hole(&self, channel: u8, line: usize) -> bool {
        self.lines[line % self.lines.len()] & (1 << channel) != 0
    }

    /// The lines from `line` to the next hole in a channel, which may be a whole page away.
    pub(super) fn distance(&self, channel: u8, line: usize) -> Option<usize> {
        (1..=self.lines.len()).find(|distance| self.has_hole(channel, line + distance))
    }

    /// The line, from 0, at which a form is loaded.
    pub fn first_line(&self) -> usize {
        (0..self.lines.len()).find(|&line| self.has_hole(1, line)).unwrap_or(0)
    }

    fn punched(length: usize, holes: &[(u8, usize)]) -> Self {
        let mut lines = vec![0; length];
        for &(channel, line) in holes {
            lines[line - 1] |= 1 << channel;
        }
        Self { lines }
    }
}

impl Default for CarriageTape {
    fn default() -> Self {
        Self::punched(STANDARD_LINES, &STANDARD_HOLES)
    }
}

impl FromStr for CarriageTape {
    type Err = BadCarriageTape;

    fn from_str(text: &str) -> Result<Self, BadCarriageTape> {
        let (length, holes) =
            text.split_once(':').ok_or_else(|| BadCarriageTape("the colon is missing".into()))?;
        let length = number("the page length", length, u8::MAX)?;
        let hole = |hole: &str| {
            let (channel, line) = hole.split_once('=').unwrap_or((hole, ""));
            Ok((number("a channel", channel, CHANNELS)?, number("a line", line, length)?.into()))
        };
        let holes = holes.split(',').map(hole).collect::<Result<Vec<_>, _>>()?;
        Ok(Self::punched(length.into(), &holes))
    }
}

fn number(what: &str, text: &str, most: u8) -> Result<u8, BadCarriageTape> {
    let number = text.trim().parse().ok().filter(|number| (1..=most).contains(number));
    number.ok_or_else(|| BadCarriageTape(format!("{what} must be from 1 to {most}, not {text:?}")))
}

impl fmt::Display for CarriageTape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.lines.len())?;
        let mut separator = ':';
        for line in 0..self.lines.len() {
            for channel in (1..=CHANNELS).filter(|&channel| self.has_hole(channel, line)) {
                write!(f, "{separator}{channel}={}", line + 1)?;
                separator = ',';
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_standard_tape_is_written_and_read_back() {
        let text = "66:1=1,2=7,3=13,4=19,5=25,6=31,7=37,8=43,10=49,11=55,12=61,9=63";
        assert_eq!(CarriageTape::default().to_string(), text);
        assert_eq!(text.parse(), Ok(CarriageTape::default()));
    }

    #[test]
    fn a_fault_names_its_part() {
        for (text, part) in
            [("66", "colon"), ("0:1=1", "length"), ("66:13=1", "channel"), ("20:1=21", "1 to 20")]
        {
            let message = text.parse::<CarriageTape>().unwrap_err().to_string();
            assert!(message.contains(part), "{message}");
        }
    }
}
