//! CCKD. After CKD's header come a second header and a table of the offsets of further tables, each of
//! which locates 256 tracks. A track is compressed after its home address; an empty one is left out.

mod builder;
mod index;
mod space;

use std::ops::Range;

pub(super) use builder::Builder;
use byteorder::{BE, ByteOrder, LE};
pub(super) use index::Index;

use super::track::HOME_ADDRESS;
use super::{Geometry, Track, TrackAddress, ckd};
use crate::{Compression, Fault};

// The second header's fields, by their offsets in the image.
const VERSION: usize = 512;
const OPTIONS: usize = 515;
const TABLE_COUNT: usize = 516;
const TABLE_LENGTH: usize = 520;
/// Seven words: the size, the bytes in use, the first gap, the free bytes, the largest gap, the number
/// of gaps, and the free bytes at the ends of tracks.
const ACCOUNTS: usize = 524;
const CYLINDERS: usize = 552;
const EMPTY_FORM: usize = 556;
const METHOD: usize = 557;
const FIRST_TABLE: usize = 1024;

const BIG_ENDIAN: u8 = 0x02;
/// Tells Hercules to work out the free space again.
const OPENED: u8 = 0x80;

const TRACKS_IN_TABLE: usize = 256;
const ENTRY: usize = 8;
const TABLE: usize = TRACKS_IN_TABLE * ENTRY;
/// In place of the length of a track that is left out: it has only record zero, or an end-of-file record too.
const BARE: u16 = 1;
const WITH_END_OF_FILE: u16 = 0;

/// The byte order of the tables, which is that of the host that made the image.
#[derive(Clone, Copy)]
struct Order {
    big_endian: bool,
}

impl Order {
    const LITTLE: Self = Self { big_endian: false };

    fn get(self, field: &[u8]) -> u64 {
        if self.big_endian { BE::read_uint(field, field.len()) } else { LE::read_uint(field, field.len()) }
    }

    /// Numbers, each with its width in bytes.
    fn put(self, fields: &[(u64, usize)]) -> Vec<u8> {
        let bytes = |&(value, width): &(u64, usize)| match self.big_endian {
            true => value.to_be_bytes()[8 - width..].to_vec(),
            false => value.to_le_bytes()[..width].to_vec(),
        };
        fields.iter().flat_map(bytes).collect()
    }
}

/// Where a track lies.
#[derive(Clone, Copy)]
struct Entry {
    offset: u64,
    length: u16,
    /// The length, and any free bytes after it.
    size: u16,
}

impl Entry {
    fn new(offset: u64, length: u16) -> Self {
        Self { offset, length, size: length }
    }

    fn from_bytes(bytes: &[u8], order: Order) -> Self {
        Self {
            offset: order.get(&bytes[..4]),
            length: order.get(&bytes[4..6]) as u16,
            size: order.get(&bytes[6..]) as u16,
        }
    }

    fn to_bytes(self, order: Order) -> Vec<u8> {
        order.put(&[(self.offset, 4), (self.length.into(), 2), (self.size.into(), 2)])
    }

    fn stretch(self) -> Option<Range<u64>> {
        is_present(self.offset).then(|| self.offset..self.offset + u64::from(self.size.max(self.length)))
    }
}

/// Whether an offset in a table leads anywhere.
fn is_present(offset: u64) -> bool {
    offset != 0 && offset != u64::from(u32::MAX)
}

fn table_count(geometry: Geometry) -> usize {
    (geometry.tracks() as usize).div_ceil(TRACKS_IN_TABLE)
}

fn within_reach(end: u64) -> Result<(), Fault> {
    if end < u32::MAX.into() { Ok(()) } else { Err(Fault::Refused("a CCKD image ends at 4 GB".into())) }
}

fn accounts(order: Order, size: u64, gaps: &[Range<u64>], spare: u64) -> Vec<u8> {
    let lengths = || gaps.iter().map(|gap| gap.end - gap.start);
    let (first, largest) = (gaps.first().map_or(0, |gap| gap.start), lengths().max().unwrap_or(0));
    let free = lengths().sum::<u64>() + spare;
    let words = [size, size.saturating_sub(free), first, free, largest, gaps.len() as u64, spare];
    order.put(&words.map(|word| (word, 4)))
}

/// The bytes that the image keeps for a track, which are none for an empty one.
fn stored_form(
    geometry: Geometry,
    address: TrackAddress,
    track: &Track,
    method: Option<Compression>,
) -> Result<Option<Vec<u8>>, Fault> {
    let empty = Track::empty(address);
    if track.home_address != empty.home_address {
        return Err(Fault::Refused(
            "CCKD can hold only the standard home address, where CKD holds any".into(),
        ));
    }
    if *track == empty {
        return Ok(None);
    }
    let bytes = ckd::bytes_within(geometry, track)?;
    let shrunk = method.and_then(|method| Some((method as u8, method.shrink(&bytes[HOME_ADDRESS..])?)));
    Ok(Some(shrunk.map_or(bytes, |(flags, body)| [&[flags], &address.to_bytes()[..], &body].concat())))
}
