//! A 2311 disk drive, on a 2841 control unit with the file scan and record overflow features (A26-5988).

pub(crate) mod command;
mod operation;
mod read;
mod rotation;
mod write;

use std::sync::Arc;

use s360_media::{Track, TrackAddress};

use self::command::{Command, FileMask, PriorCommand, RecordField, SeekScope};
use self::operation::Operation;
use super::{Ending, Mechanism, Motion, Outcome, Selection};
use crate::channel::transfer::Transfer;
use crate::host::Host;
use crate::status::Sense;

pub(crate) const HEADS: u16 = 10;

/// What a drive can tell about a pack without reading it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DiskPack {
    /// 203 on a whole pack.
    pub cylinders: u16,
    /// Whether every write is refused.
    pub read_only: bool,
}

/// What last passed the head, as far as the control unit knows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Orientation {
    #[default]
    Lost,
    HomeAddress,
    /// A field of the record with this index on the track.
    After(RecordField, usize),
}

/// What the control unit remembers from one command of a chain to the next.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Chain {
    pub(crate) mask: Option<FileMask>,
    pub(crate) orientation: Orientation,
    pub(crate) prior: PriorCommand,
    /// Whether the index point has passed since anything was read or written.
    pub(crate) index_passed: bool,
}

/// A disk drive.
#[derive(Clone, Debug, Default)]
pub struct DiskDrive {
    pub(crate) pack: Option<DiskPack>,
    pub(crate) position: TrackAddress,
    pub(crate) chain: Chain,
    /// A copy of the track at `position`, once it has been needed.
    pub(crate) track: Option<Arc<Track>>,
}

impl DiskDrive {
    /// A drive that is ready, with its arm at cylinder 0.
    pub(crate) fn holding(pack: DiskPack) -> Self {
        Self { pack: Some(pack), ..Self::default() }
    }

    /// The pack, if one is loaded.
    pub fn pack(&self) -> Option<DiskPack> {
        self.pack
    }

    /// Where the arm is, or is going, and the head that is selected.
    pub fn position(&self) -> TrackAddress {
        self.position
    }

    /// Selects a track, and gives the motion of the arm if it has to move.
    fn go_to(&mut self, position: TrackAddress) -> Option<Motion> {
        let distance = self.position.cylinder.abs_diff(position.cylinder);
        if position != self.position {
            self.track = None;
        }
        self.position = position;
        self.chain.orientation = Orientation::Lost;
        (distance > 0).then(|| Motion::lasting(rotation::seek_time(distance)))
    }

    /// A seek address is six bytes: bin, cylinder and head.
    fn seek(&mut self, reach: SeekScope, channel: &mut Transfer<'_>) -> Ending {
        let cylinders = self.pack.map_or(0, |pack| pack.cylinders);
        let position = match channel.fetch(6)[..] {
            [_, _, _, _, 0, head] if reach == SeekScope::Head => {
                Some(TrackAddress { head: head.into(), ..self.position })
            }
            [0, 0, 0, cylinder, 0, head] => {
                Some(TrackAddress { cylinder: cylinder.into(), head: head.into() })
            }
            _ => None,
        };
        match position.filter(|position| position.cylinder < cylinders && position.head < HEADS) {
            Some(position) => Ending { motion: self.go_to(position), ..Ending::NOW },
            None => {
                Ending { outcome: Outcome::check(Sense::COMMAND_REJECT | Sense::SEEK_CHECK), ..Ending::NOW }
            }
        }
    }

    fn set_file_mask(&mut self, channel: &mut Transfer<'_>) -> Ending {
        let mask = FileMask(u8::from_be_bytes(channel.fetch_array()));
        self.chain.mask = Some(mask);
        self.chain.orientation = Orientation::Lost;
        let outcome = if mask.is_valid() { Outcome::NORMAL } else { Outcome::check(Sense::COMMAND_REJECT) };
        Ending { outcome, ..Ending::NOW }
    }
}

impl Mechanism for DiskDrive {
    fn select(&mut self, code: u8, _: &mut Host<'_>) -> Result<Selection, Sense> {
        let pack = self.pack.ok_or(Sense::INTERVENTION_REQUIRED)?;
        let command = Command::decode(code).ok_or(Sense::COMMAND_REJECT)?;
        command.check(self.chain.mask, self.chain.prior, pack.read_only)?;
        self.chain.index_passed &= command.is_still_looking();
        let position = match command {
            Command::NoOperation => self.position,
            Command::Recalibrate | Command::ReadInitialProgram => TrackAddress::default(),
            _ => return Ok(Selection::AT_ONCE),
        };
        self.chain.prior = PriorCommand::Other;
        let motion = self.go_to(position);
        Ok(match (command, motion) {
            (Command::ReadInitialProgram, Some(motion)) => Selection::Transfer { after: motion.time },
            (Command::ReadInitialProgram, None) => Selection::AT_ONCE,
            _ => Selection::Immediate(Ending { motion, ..Ending::NOW }),
        })
    }

    fn transfer(&mut self, code: u8, channel: &mut Transfer<'_>, host: &mut Host<'_>) -> Ending {
        let prior = std::mem::take(&mut self.chain.prior);
        match Command::decode(code) {
            Some(Command::Seek(reach)) => self.seek(reach, channel),
            Some(Command::SetFileMask) => self.set_file_mask(channel),
            Some(command) => Operation::new(self, code, channel, host).perform(command, prior),
            None => Ending::NOW,
        }
    }

    fn is_ready(&self) -> bool {
        self.pack.is_some()
    }

    fn begin_chain(&mut self) {
        self.chain = Chain::default();
    }

    fn sense_bytes(&self, sense: Sense) -> Vec<u8> {
        const READY_ON_LINE_AND_ON_CYLINDER: u8 = 0xC8;
        let (sense, drive) = if self.is_ready() {
            (sense, READY_ON_LINE_AND_ON_CYLINDER)
        } else {
            (Sense::INTERVENTION_REQUIRED, 0)
        };
        let [first, second] = sense.bits().to_be_bytes();
        vec![first, second, 0, drive, 0, 0]
    }
}
