//! What is known of the files on a volume.

use std::fmt;
use std::str::FromStr;

use super::Extent;
use crate::{Error, Position, RecordFormat};

/// A volume's label and files.
#[derive(Debug, Default)]
pub struct Contents {
    /// The volume serial number, if it has a label.
    pub serial: Option<String>,
    /// The files, in their order on the tape or in the VTOC.
    pub files: Vec<FileEntry>,
    /// Damage to the image, and labels that are wrong.
    pub faults: Vec<Error>,
}

impl Contents {
    /// The file with a name, in any case, or else with a number.
    pub fn find(&self, name: &str) -> Option<&FileEntry> {
        let named = self.files.iter().find(|file| file.name.eq_ignore_ascii_case(name));
        named.or_else(|| self.files.iter().find(|file| name.parse() == Ok(file.number)))
    }
}

/// A file on a volume.
#[derive(Clone, Debug, Default)]
pub struct FileEntry {
    /// Its place among the files, from 1. Labels and bare tape marks do not count.
    pub number: usize,
    /// The name in its label, made printable; empty if it has none.
    pub name: String,
    /// What its label says of its records, or what its blocks plainly show.
    pub format: Option<RecordFormat>,
    /// How it is arranged.
    pub organization: Organization,
    /// When it was made.
    pub created: Date,
    /// Its blocks, if it is on tape.
    pub blocks: u64,
    /// The bytes in those blocks.
    pub bytes: u64,
    /// The length of the longest of them.
    pub longest: usize,
    /// Its tape labels, made printable.
    pub labels: Vec<String>,
    pub(super) location: Location,
}

#[derive(Clone, Debug)]
pub(super) enum Location {
    Reel(Position),
    Extents(Vec<Extent>),
}

impl Default for Location {
    fn default() -> Self {
        Self::Reel(Position::default())
    }
}

impl FileEntry {
    /// The tracks that it has, if it is on a pack.
    pub fn extents(&self) -> &[Extent] {
        match &self.location {
            Location::Reel(_) => &[],
            Location::Extents(extents) => extents,
        }
    }
}

impl fmt::Display for FileEntry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.name.is_empty() { write!(f, "file {}", self.number) } else { write!(f, "file {}", self.name) }
    }
}

/// How the records of a file are arranged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Organization {
    /// In the order written.
    #[default]
    Sequential,
    /// By track address and key.
    Direct,
    /// By key, with indexes and overflow areas.
    Indexed,
    /// As members behind a directory.
    Partitioned,
}

impl fmt::Display for Organization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Sequential => "sequential",
            Self::Direct => "direct",
            Self::Indexed => "indexed",
            Self::Partitioned => "partitioned",
        })
    }
}

/// A file to be written.
#[derive(Clone, Debug, Default)]
pub struct NewFile {
    /// The name for its label: up to 17 characters on tape, and 44 on a pack.
    pub name: String,
    /// The shape of its records and blocks.
    pub format: RecordFormat,
    /// The date for its label.
    pub created: Date,
    /// On a pack, where it must start.
    pub cylinder: Option<u16>,
    /// On a pack, the least room to set aside for it.
    pub tracks: u32,
}

/// A date as labels hold it. The default, day 0, is no date.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Date {
    /// The years since 1900.
    pub(super) year: u8,
    pub(super) day: u16,
}

impl FromStr for Date {
    type Err = &'static str;

    /// Reads a year and a day of that year, as in `1966-032`.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parts = text.split_once('-').map(|(year, day)| (year.parse::<u16>(), day.parse()));
        match parts {
            Some((Ok(year @ 1900..2100), Ok(day @ 1..=366))) => Ok(Self { year: (year - 1900) as u8, day }),
            _ => Err("a label's date is a year from 1900 to 2099 and a day of that year, as in 1966-032"),
        }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.day {
            0 => Ok(()),
            day => write!(f, "{}-{day:03}", 1900 + u16::from(self.year)),
        }
    }
}
