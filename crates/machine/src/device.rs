//! The devices, and the terms on which they work with a channel.
//!
//! A device is plain data. It answers a command with what will happen and how long that takes, and its
//! [`Unit`](crate::channel::unit::Unit) keeps the time.

pub(crate) mod carriage;
pub(crate) mod console;
pub(crate) mod disk;
pub(crate) mod printer;
pub(crate) mod punch;
pub(crate) mod reader;
pub(crate) mod tape;

use std::fmt;
use std::str::FromStr;

use s360_cpu::Nanoseconds;

use crate::channel::transfer::Transfer;
use crate::host::Host;
use crate::status::{Sense, UnitStatus};

pub(crate) const NO_OPERATION: u8 = 0x03;
pub(crate) const SENSE: u8 = 0x04;

/// The time in which the 2821 control unit fills or empties a buffer for a card or a line.
const BUFFER_TIME: Nanoseconds = Nanoseconds::from_millis(1);

/// A device of any kind.
#[derive(Clone, Debug)]
pub enum Device {
    /// The reader of a 2540.
    Reader(reader::Reader),
    /// The punch of a 2540.
    Punch(punch::Punch),
    /// A 1403.
    Printer(printer::Printer),
    /// A 1052.
    Console(console::Console),
    /// A 2400-series tape drive.
    Tape(tape::TapeDrive),
    /// A 2311.
    Disk(disk::DiskDrive),
}

impl Device {
    /// A device with nothing on it. A printer gets this carriage tape.
    pub fn empty(kind: DeviceType, carriage: &carriage::CarriageTape) -> Self {
        match kind {
            DeviceType::Reader => Self::Reader(reader::Reader::default()),
            DeviceType::Punch => Self::Punch(punch::Punch::default()),
            DeviceType::Printer => Self::Printer(printer::Printer::new(carriage.clone())),
            DeviceType::Console => Self::Console(console::Console::default()),
            DeviceType::Tape => Self::Tape(tape::TapeDrive::default()),
            DeviceType::Disk => Self::Disk(disk::DiskDrive::default()),
        }
    }

    /// Which kind of device this is.
    pub fn kind(&self) -> DeviceType {
        match self {
            Self::Reader(_) => DeviceType::Reader,
            Self::Punch(_) => DeviceType::Punch,
            Self::Printer(_) => DeviceType::Printer,
            Self::Console(_) => DeviceType::Console,
            Self::Tape(_) => DeviceType::Tape,
            Self::Disk(_) => DeviceType::Disk,
        }
    }

    /// Whether the device can work without the operator's help.
    pub fn is_ready(&self) -> bool {
        self.mechanism().is_ready()
    }

    pub(crate) fn mechanism(&self) -> &dyn Mechanism {
        match self {
            Self::Reader(reader) => reader,
            Self::Punch(punch) => punch,
            Self::Printer(printer) => printer,
            Self::Console(console) => console,
            Self::Tape(tape) => tape,
            Self::Disk(disk) => disk,
        }
    }

    pub(crate) fn mechanism_mut(&mut self) -> &mut dyn Mechanism {
        match self {
            Self::Reader(reader) => reader,
            Self::Punch(punch) => punch,
            Self::Printer(printer) => printer,
            Self::Console(console) => console,
            Self::Tape(tape) => tape,
            Self::Disk(disk) => disk,
        }
    }
}

/// The kinds of device. Each is written as its IBM type number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeviceType {
    /// `2540R`
    Reader,
    /// `2540P`
    Punch,
    /// `1403`
    Printer,
    /// `1052`
    Console,
    /// `2400`
    Tape,
    /// `2311`
    Disk,
}

/// A text that names no kind of device.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no device type {0:?}: choose 2540R (reader), 2540P (punch), 1403, 2400, 2311 or 1052")]
pub struct UnknownDeviceType(String);

impl DeviceType {
    const ALL: [Self; 6] = [Self::Reader, Self::Punch, Self::Printer, Self::Console, Self::Tape, Self::Disk];

    /// What an operator calls the device.
    pub fn noun(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Reader => ("2540R", "card reader"),
            Self::Punch => ("2540P", "card punch"),
            Self::Printer => ("1403", "printer"),
            Self::Console => ("1052", "console"),
            Self::Tape => ("2400", "tape drive"),
            Self::Disk => ("2311", "disk drive"),
        }
    }

    pub(crate) fn shares_control_unit(self) -> bool {
        matches!(self, Self::Tape | Self::Disk)
    }
}

impl fmt::Display for DeviceType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.names().0)
    }
}

impl FromStr for DeviceType {
    type Err = UnknownDeviceType;

    fn from_str(text: &str) -> Result<Self, UnknownDeviceType> {
        let named = Self::ALL.into_iter().find(|kind| kind.names().0.eq_ignore_ascii_case(text));
        named.ok_or_else(|| UnknownDeviceType(text.to_owned()))
    }
}

/// What a device does for a channel. The unit answers Sense, with the help of `sense_bytes`.
pub(crate) trait Mechanism {
    /// Accepts a command, or gives the cause of a unit check.
    fn select(&mut self, command: u8, host: &mut Host<'_>) -> Result<Selection, Sense>;

    /// Moves the data of the command that was accepted.
    fn transfer(&mut self, command: u8, channel: &mut Transfer<'_>, host: &mut Host<'_>) -> Ending;

    fn is_ready(&self) -> bool {
        true
    }

    /// Forgets whatever lasts only for a chain of commands.
    fn begin_chain(&mut self) {}

    /// The sense bytes, given the causes of the last unit check.
    fn sense_bytes(&self, sense: Sense) -> Vec<u8> {
        vec![sense.bits().to_be_bytes()[0]]
    }
}

/// How a device takes a command.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Selection {
    /// No data moves, and channel end comes with the acceptance.
    Immediate(Ending),
    /// The first byte will move after this time.
    Transfer { after: Nanoseconds },
    /// Data will move when the operator has typed it.
    AwaitOperator,
}

impl Selection {
    pub(crate) const AT_ONCE: Self = Self::Transfer { after: Nanoseconds::ZERO };
    const NOTHING_TO_DO: Self = Self::Immediate(Ending::NOW);

    /// An immediate command that sets the device moving.
    fn moving(motion: Motion) -> Self {
        Self::Immediate(Ending::NOW.then(motion))
    }
}

/// How a command ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ending {
    /// The time until channel end.
    pub(crate) after: Nanoseconds,
    pub(crate) outcome: Outcome,
    /// What the device does between channel end and device end, if the two come apart.
    pub(crate) motion: Option<Motion>,
}

impl Ending {
    pub(crate) const NOW: Self = Self::after(Nanoseconds::ZERO, Outcome::NORMAL);

    const fn after(after: Nanoseconds, outcome: Outcome) -> Self {
        Self { after, outcome, motion: None }
    }

    const fn then(self, motion: Motion) -> Self {
        Self { motion: Some(motion), ..self }
    }
}

/// Mechanical work that needs no channel.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Motion {
    pub(crate) time: Nanoseconds,
    pub(crate) outcome: Outcome,
    pub(crate) holds_control_unit: bool,
}

impl Motion {
    const fn lasting(time: Nanoseconds) -> Self {
        Self { time, outcome: Outcome::NORMAL, holds_control_unit: false }
    }
}

/// The status that accompanies channel end or device end, and the sense bits behind it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Outcome {
    pub(crate) status: UnitStatus,
    pub(crate) sense: Sense,
}

impl Outcome {
    pub(crate) const NORMAL: Self = Self { status: UnitStatus::empty(), sense: Sense::empty() };
    const EXCEPTION: Self = Self { status: UnitStatus::UNIT_EXCEPTION, ..Self::NORMAL };

    const fn check(sense: Sense) -> Self {
        Self { status: UnitStatus::UNIT_CHECK, sense }
    }

    /// A unit check if there is any cause for one.
    const fn of(sense: Sense) -> Self {
        if sense.is_empty() { Self::NORMAL } else { Self::check(sense) }
    }
}
