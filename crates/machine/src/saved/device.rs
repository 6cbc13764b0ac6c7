//! Each kind of device as it is saved.

use s360_codes::{Card, Holes};
use s360_media::TrackAddress;
use serde::{Deserialize, Serialize};

use super::{RestoreError, count, ensure};
use crate::device::Device;
use crate::device::console::Console;
use crate::device::disk::command::{FileMask, PriorCommand, RecordField};
use crate::device::disk::{Chain, DiskDrive, DiskPack, HEADS, Orientation};
use crate::device::printer::Printer;
use crate::device::punch::Punch;
use crate::device::reader::Reader;
use crate::device::tape::mode::Mode;
use crate::device::tape::{Reel, TapeDrive};

/// A field and a prior command are saved as their places in these lists.
const FIELDS: [RecordField; 3] = [RecordField::Count, RecordField::Key, RecordField::Data];
const PRIORS: [PriorCommand; 5] = [
    PriorCommand::Other,
    PriorCommand::HomeAddress,
    PriorCommand::IdEqual,
    PriorCommand::KeyEqual,
    PriorCommand::WholeRecord,
];

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum SavedDevice {
    Reader { cards: SavedCards, fed: usize, read: usize, end_of_file: bool, stackers: [u64; 3] },
    Punch { stackers: [u64; 3] },
    Printer { carriage: String, line: u8, printed: bool },
    Console { line: Vec<u8>, keyed: Vec<u8> },
    Tape(SavedTape),
    Disk(SavedDisk),
}

/// Cards as they are saved: the holes of each column.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SavedCards(Vec<u16>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct SavedTape {
    /// Whether it is file protected, whether it has seven tracks, and its feet.
    reel: Option<(bool, bool, Option<u32>)>,
    blocks: u64,
    wound: u64,
    mode: u8,
    writing: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct SavedDisk {
    /// Its cylinders, and whether it is read-only.
    pack: Option<(u16, bool)>,
    cylinder: u16,
    head: u16,
    mask: Option<u8>,
    orientation: SavedOrientation,
    prior: u8,
    index_passed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum SavedOrientation {
    Lost,
    HomeAddress,
    After { field: u8, record: u16 },
}

impl SavedDevice {
    pub(super) fn of(device: &Device) -> Self {
        match *device {
            Device::Reader(Reader { ref cards, fed, read, end_of_file, stackers }) => {
                Self::Reader { cards: SavedCards::of(cards), fed, read, end_of_file, stackers }
            }
            Device::Punch(Punch { stackers }) => Self::Punch { stackers },
            Device::Printer(Printer { ref carriage, line, printed }) => {
                Self::Printer { carriage: carriage.to_string(), line: line as u8, printed }
            }
            Device::Console(Console { ref line, ref keyed }) => {
                Self::Console { line: line.clone(), keyed: keyed.clone() }
            }
            Device::Tape(ref drive) => Self::Tape(SavedTape::of(drive)),
            Device::Disk(ref drive) => Self::Disk(SavedDisk::of(drive)),
        }
    }

    pub(super) fn restore(&self) -> Result<Device, RestoreError> {
        let counts = |[first, second, third]: [u64; 3]| {
            Ok::<_, RestoreError>([count(first)?, count(second)?, count(third)?])
        };
        Ok(match *self {
            Self::Reader { ref cards, fed, read, end_of_file, stackers } => {
                let reader = Reader {
                    cards: cards.cards().collect(),
                    fed,
                    read,
                    end_of_file,
                    stackers: counts(stackers)?,
                };
                ensure(fed.max(read) <= reader.cards.len(), "the reader's place in its deck")?;
                Device::Reader(reader)
            }
            Self::Punch { stackers } => Device::Punch(Punch { stackers: counts(stackers)? }),
            Self::Printer { ref carriage, line, printed } => {
                let carriage = carriage.parse().map_err(|_| RestoreError::Part("a carriage tape"))?;
                Device::Printer(Printer { carriage, line: line.into(), printed })
            }
            Self::Console { ref line, ref keyed } => {
                Device::Console(Console { line: line.clone(), keyed: keyed.clone() })
            }
            Self::Tape(tape) => Device::Tape(tape.restore()?),
            Self::Disk(disk) => Device::Disk(disk.restore()?),
        })
    }
}

impl SavedCards {
    /// The holes of these cards.
    pub fn of(cards: &[Card]) -> Self {
        Self(cards.iter().flat_map(Card::holes).map(Holes::bits).collect())
    }

    /// The cards again.
    pub fn cards(&self) -> impl Iterator<Item = Card> {
        self.0.as_chunks().0.iter().map(|columns| Card::from_holes(columns.map(Holes::from_bits)))
    }
}

impl SavedTape {
    fn of(&TapeDrive { reel, blocks, wound, mode: Mode(mode), writing }: &TapeDrive) -> Self {
        let reel = reel.map(|reel| (reel.file_protected, reel.seven_track, reel.feet));
        Self { reel, blocks, wound, mode, writing }
    }

    fn restore(self) -> Result<TapeDrive, RestoreError> {
        Ok(TapeDrive {
            reel: self.reel.map(|(file_protected, seven_track, feet)| Reel {
                file_protected,
                seven_track,
                feet,
            }),
            blocks: count(self.blocks)?,
            wound: count(self.wound)?,
            mode: Mode(self.mode),
            writing: self.writing,
        })
    }
}

impl SavedDisk {
    fn of(&DiskDrive { pack, position, chain, .. }: &DiskDrive) -> Self {
        Self {
            pack: pack.map(|pack| (pack.cylinders, pack.read_only)),
            cylinder: position.cylinder,
            head: position.head,
            mask: chain.mask.map(|FileMask(mask)| mask),
            orientation: match chain.orientation {
                Orientation::Lost => SavedOrientation::Lost,
                Orientation::HomeAddress => SavedOrientation::HomeAddress,
                Orientation::After(field, record) => {
                    SavedOrientation::After { field: index_in(&FIELDS, field), record: record as u16 }
                }
            },
            prior: index_in(&PRIORS, chain.prior),
            index_passed: chain.index_passed,
        }
    }

    fn restore(self) -> Result<DiskDrive, RestoreError> {
        ensure(self.head < HEADS, "a disk's head")?;
        let orientation = match self.orientation {
            SavedOrientation::Lost => Orientation::Lost,
            SavedOrientation::HomeAddress => Orientation::HomeAddress,
            SavedOrientation::After { field, record } => {
                Orientation::After(at_index(&FIELDS, field)?, record.into())
            }
        };
        let (mask, prior) = (self.mask.map(FileMask), at_index(&PRIORS, self.prior)?);
        Ok(DiskDrive {
            pack: self.pack.map(|(cylinders, read_only)| DiskPack { cylinders, read_only }),
            position: TrackAddress::new(self.cylinder, self.head),
            chain: Chain { mask, orientation, prior, index_passed: self.index_passed },
            track: None,
        })
    }
}

fn index_in<T: PartialEq>(list: &[T], item: T) -> u8 {
    list.iter().take_while(|&other| *other != item).count() as u8
}

fn at_index<T: Copy>(list: &[T], index: u8) -> Result<T, RestoreError> {
    list.get(usize::from(index)).copied().ok_or(RestoreError::Part("a disk's orientation"))
}
