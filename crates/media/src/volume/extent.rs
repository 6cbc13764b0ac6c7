//! The tracks that a disk file has, and the blocks on them.

use std::fmt;

use super::{FileEntry, Organization, indexed};
use crate::{Error, Fault, Geometry, Pack, Record, TrackAddress};

// The kinds of extent that hold data. Others hold user labels, indexes and overflow records.
const DATA: u8 = 0x01;
/// It shares its cylinders with other files, and has the same heads on each.
const SPLIT_CYLINDER: u8 = 0x80;

/// A run of tracks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    kind: u8,
    /// The first track.
    pub first: TrackAddress,
    /// The last.
    pub last: TrackAddress,
}

impl Extent {
    /// The bytes that it takes in a label.
    pub(super) const LENGTH: usize = 10;

    pub(super) const fn new(first: TrackAddress, last: TrackAddress) -> Self {
        Self { kind: DATA, first, last }
    }

    /// The extents in some fields of a label, which need not all be in use.
    pub(super) fn all_in(fields: &[u8]) -> impl Iterator<Item = Self> {
        fields.as_chunks::<{ Self::LENGTH }>().0.iter().filter(|field| field[0] != 0).map(|field| {
            let address =
                |at: usize| TrackAddress::from_bytes(std::array::from_fn(|index| field[at + index]));
            Self { kind: field[0], first: address(2), last: address(6) }
        })
    }

    pub(super) fn to_bytes(self) -> Vec<u8> {
        [&[self.kind, 0][..], &self.first.to_bytes(), &self.last.to_bytes()].concat()
    }

    /// The numbers of its tracks; none if it does not lie on the pack.
    pub fn tracks(self, geometry: Geometry) -> impl Iterator<Item = u32> {
        let span = geometry
            .number(self.first)
            .zip(geometry.number(self.last))
            .map_or(0..0, |(first, last)| first..last + 1);
        let heads = self.first.head..=self.last.head;
        span.filter(move |&track| {
            self.kind & SPLIT_CYLINDER == 0 || heads.contains(&geometry.address(track).head)
        })
    }
}

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { first, last, .. } = self;
        write!(f, "{}/{}-{}/{}", first.cylinder, first.head, last.cylinder, last.head)
    }
}

/// The records on some tracks, without each record zero.
pub(super) fn records(
    pack: &mut Pack,
    tracks: impl Iterator<Item = u32>,
) -> impl Iterator<Item = Result<Record, Error>> {
    tracks.flat_map(|number| match pack.read_track(pack.geometry().address(number)) {
        Ok(track) => track.records.into_iter().skip(1).map(Ok).collect(),
        Err(error) => vec![Err(error)],
    })
}

/// The blocks of a file, in their order.
pub(super) fn blocks<'a>(
    pack: &'a mut Pack,
    file: &FileEntry,
) -> Box<dyn Iterator<Item = Result<Vec<u8>, Error>> + 'a> {
    let (geometry, organization) = (pack.geometry(), file.organization);
    let extents: Vec<_> =
        file.extents().iter().copied().filter(|extent| extent.kind & (DATA | SPLIT_CYLINDER) != 0).collect();
    let tracks = extents.into_iter().flat_map(move |extent| extent.tracks(geometry));
    match organization {
        Organization::Partitioned => {
            let refusal = format!("{file} is partitioned; Hercules' dasdpdsu takes out its members");
            Box::new(std::iter::once(Err(Fault::Refused(refusal).on(pack.name()))))
        }
        Organization::Indexed => {
            let cylinders = tracks.map(|track| geometry.address(track)).filter(|track| track.head == 0);
            let mut reader = indexed::Reader::new(pack, cylinders.map(|track| track.cylinder).collect());
            Box::new(std::iter::from_fn(move || reader.next_block().transpose()))
        }
        Organization::Direct | Organization::Sequential => {
            let is_end =
                move |record: &Record| record.is_end_of_file() && organization == Organization::Sequential;
            let mut records =
                records(pack, tracks).take_while(move |record| !record.as_ref().is_ok_and(is_end));
            Box::new(std::iter::from_fn(move || joined(&mut records).transpose()))
        }
    }
}

/// The data of the next record that has any, with that of the records that it overflows into.
fn joined(records: &mut impl Iterator<Item = Result<Record, Error>>) -> Result<Option<Vec<u8>>, Error> {
    let mut block = Vec::new();
    while let Some(record) = records.next().transpose()? {
        block.extend(record.data);
        if !record.overflow && !block.is_empty() {
            break;
        }
    }
    Ok(Some(block).filter(|block| !block.is_empty()))
}
