//! A 2400-series Model 2 tape drive, on a 2803 control unit (A22-6866).

pub(crate) mod mode;

use s360_cpu::Nanoseconds;

use self::mode::Mode;
use super::{Ending, Mechanism, Motion, Outcome, Selection};
use crate::channel::transfer::Transfer;
use crate::host::{Direction, Host, Output, Recorded};
use crate::status::{Sense, UnitStatus};

const WRITE: u8 = 0x01;
const READ: u8 = 0x02;
const READ_BACKWARD: u8 = 0x0C;
const REWIND: u8 = 0x07;
const REWIND_AND_UNLOAD: u8 = 0x0F;
const ERASE_GAP: u8 = 0x17;
const WRITE_TAPE_MARK: u8 = 0x1F;
const BACKSPACE_BLOCK: u8 = 0x27;
const BACKSPACE_FILE: u8 = 0x2F;
const FORWARD_SPACE_BLOCK: u8 = 0x37;
const FORWARD_SPACE_FILE: u8 = 0x3F;
/// The only mode set with a byte of data: the track in error, for a drive to correct.
const REQUEST_TRACK_IN_ERROR: u8 = 0x1B;
/// The low three bits of every mode set, of which No Operation is one.
const MODE_SET: u8 = 0b011;

/// Where a write that chains data for ever is cut off.
const LONGEST_BLOCK: usize = 1 << 20;

/// Lengths of tape are in millionths of an inch.
const INCH: u64 = 1_000_000;
const FOOT: u64 = 12 * INCH;
const GAP: u64 = INCH * 6 / 10;
const SEVEN_TRACK_GAP: u64 = INCH * 3 / 4;
const ERASED_GAP: u64 = INCH * 7 / 2;
const BYTES_PER_INCH: u64 = 800;
const INCHES_A_SECOND: u64 = 75;
/// A full reel of 2,400 feet rewinds in 1.4 minutes.
const REWIND_INCHES_A_SECOND: u64 = 343;

/// What a drive can tell about a reel without reading it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reel {
    /// Whether the reel lacks its write ring.
    pub file_protected: bool,
    /// Whether it has seven tracks rather than nine.
    pub seven_track: bool,
    /// The feet of tape before the end-of-reel marker. Without one the reel is endless.
    pub feet: Option<u32>,
}

/// A tape drive.
#[derive(Clone, Debug, Default)]
pub struct TapeDrive {
    pub(crate) reel: Option<Reel>,
    /// The blocks and tape marks between the load point and the head.
    pub(crate) blocks: u64,
    /// The length of that tape.
    pub(crate) wound: u64,
    pub(crate) mode: Mode,
    /// Whether the last motion was a write.
    pub(crate) writing: bool,
}

impl TapeDrive {
    /// A drive that is ready, with a reel at its load point.
    pub(crate) fn holding(reel: Reel) -> Self {
        Self { reel: Some(reel), ..Self::default() }
    }

    /// The reel, if one is loaded.
    pub fn reel(&self) -> Option<Reel> {
        self.reel
    }

    /// The blocks and tape marks between the load point and the head.
    pub fn blocks(&self) -> u64 {
        self.blocks
    }

    /// The feet of tape on the take-up reel.
    pub fn feet(&self) -> f64 {
        self.wound as f64 / FOOT as f64
    }

    fn control(&mut self, command: u8, host: &mut Host<'_>) -> Result<Motion, Sense> {
        let start = self.wound;
        let outcome = match command {
            REWIND | REWIND_AND_UNLOAD => return self.rewind(command == REWIND_AND_UNLOAD, host),
            ERASE_GAP => self.wind_on_writing(ERASED_GAP),
            WRITE_TAPE_MARK => self.write(None, host)?,
            BACKSPACE_BLOCK => {
                self.pass(Direction::Backward, host).map_or_else(Outcome::check, mark_exception)
            }
            FORWARD_SPACE_BLOCK => {
                self.pass(Direction::Forward, host).map_or_else(Outcome::check, mark_exception)
            }
            BACKSPACE_FILE => self.space_file(Direction::Backward, host),
            _ => self.space_file(Direction::Forward, host),
        };
        Ok(Motion { time: travel_time(self.wound.abs_diff(start)), outcome, holds_control_unit: true })
    }

    /// The drive rewinds by itself, and its control unit is free meanwhile.
    fn rewind(&mut self, unload: bool, host: &mut Host<'_>) -> Result<Motion, Sense> {
        host.volume(|volumes, drive| volumes.rewind(drive))?;
        let time = Nanoseconds(self.wound * 1000 / REWIND_INCHES_A_SECOND);
        *self = Self { reel: self.reel.filter(|_| !unload), mode: self.mode, ..Self::default() };
        if !unload {
            return Ok(Motion::lasting(time));
        }
        let mut outcome = Outcome::check(Sense::INTERVENTION_REQUIRED);
        outcome.status |= UnitStatus::CONTROL_UNIT_END;
        Ok(Motion { outcome, ..Motion::lasting(Nanoseconds::ZERO) })
    }

    fn space_file(&mut self, direction: Direction, host: &mut Host<'_>) -> Outcome {
        loop {
            match self.pass(direction, host) {
                Ok(Recorded::Mark) => return Outcome::NORMAL,
                Ok(_) => {}
                Err(sense) => return Outcome::check(sense),
            }
        }
    }

    /// Moves over a block or a tape mark. To back into the load point is a unit check that only the load
    /// point bit explains; to run off the end of what was written is an equipment check.
    fn pass(&mut self, direction: Direction, host: &mut Host<'_>) -> Result<Recorded, Sense> {
        self.writing = false;
        if direction == Direction::Backward && self.blocks == 0 {
            self.wound = 0;
            return Err(Sense::empty());
        }
        let recorded = host.volume(|volumes, drive| volumes.read_tape(drive, direction))?;
        let length = match &recorded {
            Recorded::Block { data, .. } => self.length_of(data.len()),
            Recorded::Mark => self.length_of(1),
            Recorded::Nothing => {
                host.put(Output::BlankTape);
                return Err(Sense::EQUIPMENT_CHECK);
            }
        };
        (self.blocks, self.wound) = match direction {
            Direction::Forward => (self.blocks + 1, self.wound + length),
            Direction::Backward if self.blocks == 1 => (0, 0),
            Direction::Backward => (self.blocks - 1, self.wound.saturating_sub(length)),
        };
        Ok(recorded)
    }

    fn read(
        &mut self,
        direction: Direction,
        channel: &mut Transfer<'_>,
        host: &mut Host<'_>,
    ) -> Result<Outcome, Sense> {
        let Recorded::Block { data, bad } = self.pass(direction, host)? else {
            return Ok(Outcome::EXCEPTION);
        };
        let (data, mut sense) =
            if self.is_seven_track() { self.mode.decode(&data, direction) } else { (data, Sense::empty()) };
        if bad {
            sense |= Sense::DATA_CHECK;
        }
        match direction {
            Direction::Forward => channel.store(&data),
            Direction::Backward => channel.store_backward(&data),
        }
        Ok(Outcome::of(sense))
    }

    fn write_block(&mut self, channel: &mut Transfer<'_>, host: &mut Host<'_>) -> Result<Outcome, Sense> {
        let data = channel.fetch(LONGEST_BLOCK);
        if data.is_empty() {
            return Err(Sense::TAPE_WORD_COUNT_ZERO);
        }
        let frames = if self.is_seven_track() { self.mode.encode(&data) } else { data };
        self.write(Some(&frames), host)
    }

    fn write(&mut self, block: Option<&[u8]>, host: &mut Host<'_>) -> Result<Outcome, Sense> {
        host.volume(|volumes, drive| volumes.write_tape(drive, block))?;
        self.blocks += 1;
        Ok(self.wind_on_writing(self.length_of(block.map_or(1, <[u8]>::len))))
    }

    /// Writing beyond the end-of-reel marker is a unit exception.
    fn wind_on_writing(&mut self, length: u64) -> Outcome {
        self.wound += length;
        self.writing = true;
        if self.is_past_marker() { Outcome::EXCEPTION } else { Outcome::NORMAL }
    }

    fn is_past_marker(&self) -> bool {
        self.reel.and_then(|reel| reel.feet).is_some_and(|feet| self.wound >= u64::from(feet) * FOOT)
    }

    fn is_seven_track(&self) -> bool {
        self.reel.is_some_and(|reel| reel.seven_track)
    }

    fn gap(&self) -> u64 {
        if self.is_seven_track() { SEVEN_TRACK_GAP } else { GAP }
    }

    /// The tape that a block takes, with its gap.
    fn length_of(&self, frames: usize) -> u64 {
        let density = if self.is_seven_track() { self.mode.characters_per_inch() } else { BYTES_PER_INCH };
        self.gap() + frames as u64 * INCH / density
    }
}

fn mark_exception(recorded: Recorded) -> Outcome {
    if recorded == Recorded::Mark { Outcome::EXCEPTION } else { Outcome::NORMAL }
}

fn travel_time(length: u64) -> Nanoseconds {
    Nanoseconds(length * 1000 / INCHES_A_SECOND)
}

impl Mechanism for TapeDrive {
    fn select(&mut self, command: u8, host: &mut Host<'_>) -> Result<Selection, Sense> {
        let reel = self.reel.ok_or(Sense::INTERVENTION_REQUIRED)?;
        match command {
            WRITE | ERASE_GAP | WRITE_TAPE_MARK if reel.file_protected => Err(Sense::COMMAND_REJECT),
            WRITE | READ | READ_BACKWARD => Ok(Selection::Transfer { after: travel_time(self.gap()) }),
            REWIND | REWIND_AND_UNLOAD | ERASE_GAP | WRITE_TAPE_MARK | BACKSPACE_BLOCK | BACKSPACE_FILE
            | FORWARD_SPACE_BLOCK | FORWARD_SPACE_FILE => self.control(command, host).map(Selection::moving),
            REQUEST_TRACK_IN_ERROR => Ok(Selection::AT_ONCE),
            _ if command & 0b111 == MODE_SET => {
                self.mode = Mode::set_by(command).unwrap_or(self.mode);
                Ok(Selection::NOTHING_TO_DO)
            }
            _ => Err(Sense::COMMAND_REJECT),
        }
    }

    fn transfer(&mut self, command: u8, channel: &mut Transfer<'_>, host: &mut Host<'_>) -> Ending {
        let start = self.wound;
        let outcome = match command {
            WRITE => self.write_block(channel, host),
            READ => self.read(Direction::Forward, channel, host),
            READ_BACKWARD => self.read(Direction::Backward, channel, host),
            _ => {
                channel.fetch(1);
                Ok(Outcome::NORMAL)
            }
        };
        let block = self.wound.abs_diff(start).saturating_sub(self.gap());
        Ending::after(travel_time(block), outcome.unwrap_or_else(Outcome::check))
    }

    fn is_ready(&self) -> bool {
        self.reel.is_some()
    }

    fn sense_bytes(&self, sense: Sense) -> Vec<u8> {
        let bit = |bit, on| if on { bit } else { 0 };
        let ready = self.is_ready();
        let checks = sense.bits().to_be_bytes()[0] | bit(0x40, !ready);
        let drive = bit(0x40, ready)
            | bit(0x20, !ready)
            | bit(0x10, self.is_seven_track())
            | bit(0x08, ready && self.blocks == 0 && self.wound == 0)
            | bit(0x04, self.writing)
            | bit(0x02, self.reel.is_some_and(|reel| reel.file_protected));
        let no_track_in_error = 0x03;
        let redundancy_check = bit(0x80, sense.contains(Sense::DATA_CHECK));
        vec![checks, drive, no_track_in_error, redundancy_check, 0, 0]
    }
}
