//! The machine's edge. It does no host I/O: tapes and packs are reached through [`Volumes`], and what is
//! printed, punched and typed comes out as values.

use std::fmt;
use std::sync::Arc;

use s360_codes::Card;
use s360_cpu::Nanoseconds;
use s360_media::{Track, TrackAddress};

use crate::address::DeviceAddress;
use crate::channel::ccw::Ccw;
use crate::channel::instructions::Answer;
use crate::device::printer::Feed;
use crate::status::{Csw, Sense};

/// The reels and packs that are on the drives.
pub trait Volumes {
    /// Moves a tape over its next block or tape mark.
    fn read_tape(&mut self, drive: DeviceAddress, direction: Direction) -> Result<Recorded, VolumeFault>;

    /// Writes a block, or a tape mark for `None`. Whatever lay beyond is lost.
    fn write_tape(&mut self, drive: DeviceAddress, block: Option<&[u8]>) -> Result<(), VolumeFault>;

    /// Takes a tape back to its load point.
    fn rewind(&mut self, drive: DeviceAddress) -> Result<(), VolumeFault>;

    /// Reads a whole track.
    fn read_track(&mut self, drive: DeviceAddress, at: TrackAddress) -> Result<Arc<Track>, VolumeFault>;

    /// Replaces a whole track.
    fn write_track(
        &mut self,
        drive: DeviceAddress,
        at: TrackAddress,
        track: &Track,
    ) -> Result<(), VolumeFault>;
}

/// A volume could not be read or written. The [`Volumes`] keep the cause; the guest gets an equipment check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VolumeFault;

/// Which way a tape moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Away from the load point.
    Forward,
    /// Toward the load point.
    Backward,
}

/// What passes under a tape drive's head.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Recorded {
    /// A block, always in its forward order.
    Block {
        /// Its bytes, or on seven tracks its frames with their check bits.
        data: Vec<u8>,
        /// Whether it was unreadable when the image was made.
        bad: bool,
    },
    /// A tape mark.
    Mark,
    /// The end of all that was written.
    Nothing,
}

/// Something that a device has put out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Output {
    /// A printer printed this line, without moving the paper.
    Printed(Vec<u8>),
    /// A printer moved its paper.
    Fed(Feed),
    /// A punch stacked a card.
    Punched(Card),
    /// A console was given a write command. The lines that it finishes follow.
    Written(ConsoleWrite),
    /// A console finished a line.
    Typed(Vec<u8>),
    /// A console's PROCEED light came on: it is reading.
    Proceed,
    /// A tape drive has unloaded its reel, as the program ordered.
    Unloaded,
    /// A tape drive was sent past the end of all that is written on its reel.
    BlankTape,
    /// A drive's volume gave a [`VolumeFault`].
    Fault,
    /// An initial program load from the device ended with this status.
    LoadFailed(Csw),
    /// What a channel did, when it has been asked to say.
    Trace(Trace),
}

/// One write command to a console, as the channel saw it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConsoleWrite {
    /// The protection key of the channel program.
    pub key: u8,
    /// Where the command's CCW stands.
    pub ccw_address: u32,
    /// Where its data begins.
    pub data_address: u32,
    /// How many characters stood on the line already.
    pub column: usize,
    /// All its data.
    pub text: Vec<u8>,
}

/// A step in the work of a channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trace {
    /// An I/O instruction found this.
    Instruction(Answer),
    /// A command was offered to the device.
    Command {
        /// Where the CCW stands.
        location: u32,
        /// The CCW.
        ccw: Ccw,
    },
    /// An I/O interruption was taken.
    Interruption(Csw),
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Instruction(answer @ (Answer::Csw(csw) | Answer::Status(csw))) => {
                write!(f, "cc {}, CSW {csw}", answer.condition_code())
            }
            Self::Instruction(answer) => write!(f, "cc {}", answer.condition_code()),
            Self::Command { location, ccw } => write!(f, "CCW at {location:06X}: {ccw}"),
            Self::Interruption(csw) => write!(f, "interruption, CSW {csw}"),
        }
    }
}

/// The outputs that nobody has taken yet.
#[derive(Debug, Default)]
pub(crate) struct Outbox {
    pub(crate) outputs: Vec<(DeviceAddress, Output)>,
    pub(crate) tracing: bool,
}

impl Outbox {
    pub(crate) fn trace(&mut self, device: DeviceAddress, trace: Trace) {
        if self.tracing {
            self.outputs.push((device, Output::Trace(trace)));
        }
    }
}

/// The world as one device sees it at one instant.
pub(crate) struct Host<'a> {
    pub(crate) device: DeviceAddress,
    pub(crate) now: Nanoseconds,
    pub(crate) volumes: &'a mut dyn Volumes,
    pub(crate) outbox: &'a mut Outbox,
}

impl Host<'_> {
    pub(crate) fn put(&mut self, output: Output) {
        self.outbox.outputs.push((self.device, output));
    }

    pub(crate) fn trace(&mut self, trace: Trace) {
        self.outbox.trace(self.device, trace);
    }

    /// Uses this device's volume. A fault is an equipment check to the guest, and an output to the host.
    pub(crate) fn volume<T>(
        &mut self,
        access: impl FnOnce(&mut dyn Volumes, DeviceAddress) -> Result<T, VolumeFault>,
    ) -> Result<T, Sense> {
        access(self.volumes, self.device).map_err(|VolumeFault| {
            self.put(Output::Fault);
            Sense::EQUIPMENT_CHECK
        })
    }
}
