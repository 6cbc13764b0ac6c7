//! The formats of tape images, and how they are told apart.

use std::fmt;
use std::path::Path;

use s360_source::Wrapper;

use super::simh::Padding;
use super::{Found, Position, Tape, aws, p7b, simh};
use crate::name::extension;
use crate::store::Store;
use crate::{Compression, Fault, TransferDamage};

/// How many blocks and marks are read to try a format.
const TRIAL: usize = 16;

/// A format of tape image.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TapeFormat {
    /// Hercules' plain format.
    #[default]
    Aws,
    /// AWS with compressed blocks.
    Het(Compression),
    /// SIMH's format, which can mark a block as bad.
    Tap,
    /// Ersatz-11's format: TAP without the padding of odd blocks.
    E11,
    /// Paul Pierce's format for seven-track tapes.
    P7b,
}

impl TapeFormat {
    /// Each format's name. All but `het-bzip2` are also extensions.
    pub const NAMES: [(&str, Self); 6] = [
        ("aws", Self::Aws),
        ("het", Self::Het(Compression::Zlib)),
        ("het-bzip2", Self::Het(Compression::Bzip2)),
        ("tap", Self::Tap),
        ("e11", Self::E11),
        ("p7b", Self::P7b),
    ];

    /// The format with one of the [`Self::NAMES`].
    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES.into_iter().find(|&(known, _)| known == name).map(|(_, format)| format)
    }

    /// The format that a path's extension asks for.
    pub fn for_path(path: &Path) -> Option<Self> {
        Self::named(&extension(path))
    }

    /// Reads what follows a position, and gives the position after it.
    pub(super) fn read(
        self,
        store: &mut Store,
        at: Position,
        block: &mut Vec<u8>,
    ) -> Result<(Found, Position), Fault> {
        block.clear();
        match self {
            _ if at.offset >= store.length() => Ok((Found::End, at)),
            Self::Aws | Self::Het(_) => aws::read(store, at, block),
            Self::Tap => simh::read(store, at, Padding::Even, block),
            Self::E11 => simh::read(store, at, Padding::None, block),
            Self::P7b => p7b::read(store, at, block),
        }
    }

    /// Whether the image ends within the block at a position, with nothing whole beyond. A spoilt length
    /// in the middle of a tape also leads past its end, and must not pass for that.
    pub(super) fn is_torn(self, store: &mut Store, at: Position) -> bool {
        let is_torn = match self {
            Self::Aws | Self::Het(_) => aws::is_torn(store, at),
            Self::Tap => simh::is_torn(store, at, Padding::Even),
            Self::E11 => simh::is_torn(store, at, Padding::None),
            Self::P7b => false,
        };
        is_torn && store.sample().is_ok_and(|sample| TransferDamage::of(sample).is_none())
    }

    /// The start of the block or mark before a position, if there is one.
    pub(super) fn previous(self, store: &mut Store, at: Position) -> Result<Option<Position>, Fault> {
        match self {
            _ if at.offset == 0 => Ok(None),
            Self::Aws | Self::Het(_) => aws::previous(store, at).map(Some),
            Self::Tap => simh::previous(store, at, Padding::Even),
            Self::E11 => simh::previous(store, at, Padding::None),
            Self::P7b => p7b::previous(store, at).map(Some),
        }
    }

    /// Makes the bytes that record an item at a position, and gives the position after them.
    pub(super) fn frame(
        self,
        item: Found,
        block: &[u8],
        at: Position,
        framed: &mut Vec<u8>,
    ) -> Result<Position, Fault> {
        framed.clear();
        let mut previous = at.previous;
        match (self, item) {
            (_, Found::End) => {}
            (_, Found::Block) if !(1..=Tape::LONGEST_BLOCK).contains(&block.len()) => {
                return Err(Fault::Refused(format!("a block has 1 to {} bytes", Tape::LONGEST_BLOCK)));
            }
            (Self::Tap, _) => simh::frame(item, block, Padding::Even, framed),
            (Self::E11, _) => simh::frame(item, block, Padding::None, framed),
            (_, Found::BadBlock) => {
                return Err(Fault::Refused(format!("{self} cannot mark a block as bad, as TAP and E11 can")));
            }
            (Self::Aws, _) => previous = aws::frame(item, block, None, previous, framed),
            (Self::Het(method), _) => previous = aws::frame(item, block, Some(method), previous, framed),
            (Self::P7b, _) => p7b::frame(item, block, framed)?,
        }
        Ok(Position { offset: at.offset + framed.len() as u64, previous })
    }

    /// Tells an image's format. `named` settles what the content leaves open.
    pub(super) fn detect(store: &mut Store, named: Option<Self>) -> Result<Self, Fault> {
        let unrecognised =
            Fault::Unrecognised { wanted: "a tape image (AWS, HET, TAP, E11 or P7B)", damage: None };
        if store.length() == 0 {
            return Ok(named.unwrap_or_default());
        }
        if Wrapper::of(store.sample()?).is_some() {
            return Err(unrecognised);
        }
        let trials = [Self::E11, Self::Tap, Self::Aws].map(|format| (format.trial(store), format));
        let best = trials.into_iter().max_by_key(|&(trial, _)| trial).filter(|(trial, _)| trial.convinces());
        match best.map(|(_, format)| format) {
            Some(Self::Aws) => Ok(aws::variant(store, named)),
            Some(_) => Ok(simh::variant(store, named)),
            None if p7b::is_likely(store.sample()?, named == Some(Self::P7b)) => Ok(Self::P7b),
            None => named.filter(|format| format.opens_damaged(store)).ok_or(unrecognised),
        }
    }

    /// Whether a block of the image reads in a format that checks its blocks.
    pub(super) fn is_evident(store: &mut Store) -> bool {
        [Self::Aws, Self::Tap, Self::E11].into_iter().any(|format| {
            let trial = format.trial(store);
            trial.blocks > 2 || trial.blocks > 0 && trial.sound
        })
    }

    fn trial(self, store: &mut Store) -> Trial {
        let (mut trial, mut at, mut block) = (Trial::default(), Position::default(), Vec::new());
        for _ in 0..TRIAL {
            let Ok((found, next)) = self.read(store, at, &mut block) else { return trial };
            trial.blocks += usize::from(matches!(found, Found::Block | Found::BadBlock));
            at = next;
        }
        // Zeros read as tape marks, and ones as the end of the tape, but other files begin with them too.
        let rest = store.read_some(at.offset, 1 << 12).unwrap_or_default();
        Trial { sound: trial.blocks > 0 || rest.iter().all(|&byte| byte == 0 || byte == 0xFF), ..trial }
    }

    /// Whether the image starts like this format although its first block is unreadable, as after a kill.
    fn opens_damaged(self, store: &mut Store) -> bool {
        let start = store.read_some(0, 6).unwrap_or_default();
        match self {
            _ if start.len() < 6 => true,
            Self::Aws | Self::Het(_) => aws::could_start(start),
            Self::Tap | Self::E11 => simh::could_start(start),
            Self::P7b => false,
        }
    }
}

/// How well the start of an image reads in some format.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Trial {
    blocks: usize,
    sound: bool,
}

impl Trial {
    fn convinces(self) -> bool {
        self.blocks > 0 || self.sound
    }
}

impl fmt::Display for TapeFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Aws => "AWS",
            Self::Het(Compression::Zlib) => "HET (zlib)",
            Self::Het(Compression::Bzip2) => "HET (bzip2)",
            Self::Tap => "SIMH TAP",
            Self::E11 => "E11",
            Self::P7b => "P7B",
        })
    }
}
