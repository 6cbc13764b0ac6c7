//! The 2841's commands, and the rules for when each may be given: the file mask, and what a write must
//! be chained from.

use std::cmp::Ordering;

use crate::status::Sense;

/// The high bit of a search or a read lets it go on to the next head at the index point.
pub(super) const MULTIPLE_TRACK: u8 = 0x80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    NoOperation,
    Recalibrate,
    Seek(SeekScope),
    SetFileMask,
    SpaceCount,
    SearchHomeAddress,
    SearchId(Condition),
    SearchKey(Condition),
    SearchKeyAndData(Condition),
    ReadInitialProgram,
    ReadHomeAddress,
    ReadRecordZero,
    ReadCount,
    Read(RecordField),
    WriteHomeAddress,
    WriteRecordZero,
    WriteRecord { overflows: bool },
    Erase,
    Update(RecordField),
}

/// The field of a record at which a read or a write begins. It goes on to the end of the data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum RecordField {
    Count,
    Key,
    Data,
}

/// How much of the address a seek changes, from the most to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SeekScope {
    Anywhere = 0,
    Cylinder = 1,
    Head = 2,
}

/// What satisfies a search: the field on the track against the argument from storage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Condition {
    Equal,
    High,
    EqualOrHigh,
}

impl Condition {
    pub(super) fn is_met_by(self, ordering: Ordering) -> bool {
        match self {
            Self::Equal => ordering.is_eq(),
            Self::High => ordering.is_gt(),
            Self::EqualOrHigh => ordering.is_ge(),
        }
    }
}

/// What the last command leaves a write free to do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum PriorCommand {
    #[default]
    Other,
    /// A home address was found equal, or written.
    HomeAddress,
    IdEqual,
    KeyEqual,
    /// A record was written, or was found equal and then read or updated.
    WholeRecord,
}

/// The byte that Set File Mask gives, `WW0SS000`: which writes and which seeks a chain may do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct FileMask(pub(crate) u8);

impl FileMask {
    pub(super) fn is_valid(self) -> bool {
        self.0 & 0b0010_0111 == 0
    }

    pub(super) fn allows_seek(self, reach: SeekScope) -> bool {
        self.0 >> 3 & 0b11 <= reach as u8
    }

    fn allows(self, command: Command) -> bool {
        let writes = self.0 >> 6;
        match command {
            Command::Recalibrate => self.allows_seek(SeekScope::Anywhere),
            Command::Seek(reach) => self.allows_seek(reach),
            Command::WriteHomeAddress | Command::WriteRecordZero => writes == 0b11,
            Command::WriteRecord { .. } | Command::Erase => matches!(writes, 0b00 | 0b11),
            Command::Update(_) => writes != 0b01,
            _ => true,
        }
    }
}

impl Command {
    pub(super) fn decode(code: u8) -> Option<Self> {
        Some(match code {
            0x03 | 0x17 => Self::NoOperation,
            0x13 => Self::Recalibrate,
            0x07 => Self::Seek(SeekScope::Anywhere),
            0x0B => Self::Seek(SeekScope::Cylinder),
            0x1B => Self::Seek(SeekScope::Head),
            0x1F => Self::SetFileMask,
            0x0F => Self::SpaceCount,
            0x02 => Self::ReadInitialProgram,
            0x19 => Self::WriteHomeAddress,
            0x15 => Self::WriteRecordZero,
            0x1D => Self::WriteRecord { overflows: false },
            0x01 => Self::WriteRecord { overflows: true },
            0x11 => Self::Erase,
            0x0D => Self::Update(RecordField::Key),
            0x05 => Self::Update(RecordField::Data),
            _ => return Self::decode_search_or_read(code & !MULTIPLE_TRACK),
        })
    }

    fn decode_search_or_read(code: u8) -> Option<Self> {
        let conditions = [None, Some(Condition::Equal), Some(Condition::High), Some(Condition::EqualOrHigh)];
        Some(match (code & 0x1F, conditions[usize::from(code >> 5)]) {
            (0x19, Some(Condition::Equal)) => Self::SearchHomeAddress,
            (0x11, Some(condition)) => Self::SearchId(condition),
            (0x09, Some(condition)) => Self::SearchKey(condition),
            (0x0D, Some(condition)) => Self::SearchKeyAndData(condition),
            (0x1A, None) => Self::ReadHomeAddress,
            (0x16, None) => Self::ReadRecordZero,
            (0x12, None) => Self::ReadCount,
            (0x1E, None) => Self::Read(RecordField::Count),
            (0x0E, None) => Self::Read(RecordField::Key),
            (0x06, None) => Self::Read(RecordField::Data),
            _ => return None,
        })
    }

    /// Rejects a command that the mask, the pack or the chain so far forbids.
    pub(super) fn check(
        self,
        mask: Option<FileMask>,
        prior: PriorCommand,
        read_only: bool,
    ) -> Result<(), Sense> {
        if !mask.unwrap_or_default().allows(self) || (read_only && self.writes()) {
            return Err(Sense::COMMAND_REJECT | Sense::FILE_PROTECTED);
        }
        let in_sequence = match self {
            Self::SetFileMask | Self::ReadInitialProgram => mask.is_none(),
            Self::WriteRecordZero => prior == PriorCommand::HomeAddress,
            Self::WriteRecord { .. } | Self::Erase => {
                matches!(prior, PriorCommand::IdEqual | PriorCommand::KeyEqual | PriorCommand::WholeRecord)
            }
            Self::Update(RecordField::Data) => {
                matches!(prior, PriorCommand::IdEqual | PriorCommand::KeyEqual)
            }
            Self::Update(_) => prior == PriorCommand::IdEqual,
            _ => true,
        };
        in_sequence.then_some(()).ok_or(Sense::COMMAND_REJECT | Sense::INVALID_SEQUENCE)
    }

    /// Whether the command leaves the count of index points running, toward "no record found".
    pub(super) fn is_still_looking(self) -> bool {
        matches!(
            self,
            Self::SearchHomeAddress
                | Self::SearchId(_)
                | Self::SearchKey(_)
                | Self::SearchKeyAndData(_)
                | Self::ReadCount
                | Self::SpaceCount
        )
    }

    fn writes(self) -> bool {
        matches!(
            self,
            Self::WriteHomeAddress
                | Self::WriteRecordZero
                | Self::WriteRecord { .. }
                | Self::Erase
                | Self::Update(_)
        )
    }
}
