//! A track and its records, what a 2311 track holds, and the bytes that images keep for one.

use std::fmt;

use byteorder::{BE, ByteOrder};

pub(super) const HOME_ADDRESS: usize = 5;
pub(super) const COUNT: usize = 8;
/// Stands after the last record, where the next count would.
pub(super) const END_MARKER: [u8; COUNT] = [0xFF; COUNT];
/// Images keep the overflow flag in the top bit of a count's cylinder.
const OVERFLOW: u8 = 0x80;

/// Where a track is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct TrackAddress {
    /// The cylinder, from 0.
    pub cylinder: u16,
    /// The head, from 0.
    pub head: u16,
}

impl TrackAddress {
    /// The address of a cylinder and head.
    pub const fn new(cylinder: u16, head: u16) -> Self {
        Self { cylinder, head }
    }

    /// Reads CCHH.
    pub fn from_bytes(bytes: [u8; 4]) -> Self {
        Self::new(BE::read_u16(&bytes), BE::read_u16(&bytes[2..]))
    }

    /// CCHH.
    pub fn to_bytes(self) -> [u8; 4] {
        (u32::from(self.cylinder) << 16 | u32::from(self.head)).to_be_bytes()
    }

    /// The identifier of a record on this track.
    pub const fn record(self, number: u8) -> RecordId {
        RecordId { track: self, number }
    }
}

impl fmt::Display for TrackAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cylinder {} head {}", self.cylinder, self.head)
    }
}

/// The identifier in a record's count. By custom it says where the record is, but a program may write any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RecordId {
    /// CCHH.
    pub track: TrackAddress,
    /// R.
    pub number: u8,
}

impl RecordId {
    /// Reads CCHHR.
    pub fn from_bytes([track @ .., number]: [u8; 5]) -> Self {
        TrackAddress::from_bytes(track).record(number)
    }

    /// CCHHR.
    pub fn to_bytes(self) -> [u8; 5] {
        let mut bytes = [self.number; 5];
        bytes[..4].copy_from_slice(&self.track.to_bytes());
        bytes
    }
}

/// A record on a track.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Record {
    /// The identifier.
    pub id: RecordId,
    /// The key, of up to 255 bytes.
    pub key: Vec<u8>,
    /// The data. A record without any marks the end of a file.
    pub data: Vec<u8>,
    /// Whether the record goes on in the first record of the next track.
    pub overflow: bool,
}

impl Record {
    /// A record that does not overflow.
    pub fn new(id: RecordId, key: &[u8], data: &[u8]) -> Self {
        Self { id, key: key.to_vec(), data: data.to_vec(), overflow: false }
    }

    /// The count field: the identifier, the key's length and the data's length.
    pub fn count(&self) -> [u8; COUNT] {
        let mut count = [self.key.len() as u8; COUNT];
        count[..5].copy_from_slice(&self.id.to_bytes());
        BE::write_u16(&mut count[6..], self.data.len() as u16);
        count
    }

    /// Whether the record marks the end of a file.
    pub fn is_end_of_file(&self) -> bool {
        self.data.is_empty()
    }

    /// The bytes that it takes in an image.
    pub(super) fn stored_length(&self) -> usize {
        COUNT + self.key.len() + self.data.len()
    }
}

/// A track.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Track {
    /// A flag byte, then CCHH.
    pub home_address: [u8; HOME_ADDRESS],
    /// The records from the index point on, record zero first.
    pub records: Vec<Record>,
}

impl Track {
    /// The longest record that follows a standard record zero on a 2311.
    pub const LONGEST_RECORD: usize = 3625;
    /// The byte positions on a 2311 track after its home address.
    pub const CAPACITY: usize = Self::LONGEST_RECORD + Self::span(0, 8);

    /// A track as initialised: its home address, and a record zero of eight zeros.
    pub fn empty(address: TrackAddress) -> Self {
        let mut home_address = [0; HOME_ADDRESS];
        home_address[1..].copy_from_slice(&address.to_bytes());
        Self { home_address, records: vec![Record::new(address.record(0), &[], &[0; 8])] }
    }

    /// The byte positions that a record takes on a 2311 when another follows it.
    pub const fn span(key: usize, data: usize) -> usize {
        61 + Self::last_span(key, data) + (key + data) * (537 - 512) / 512
    }

    /// The byte positions that a record takes on a 2311 as the last of its track.
    pub const fn last_span(key: usize, data: usize) -> usize {
        key + data + if key > 0 { 20 } else { 0 }
    }

    /// The byte positions that these records take, when another follows them.
    pub fn spans(records: &[Record]) -> usize {
        records.iter().map(|record| Self::span(record.key.len(), record.data.len())).sum()
    }

    /// Whether a 2311 has room for one more record on this track, with a key and data of these lengths.
    pub fn has_room_for(&self, key: usize, data: usize) -> bool {
        Self::spans(&self.records) + Self::last_span(key, data) <= Self::CAPACITY
    }

    /// Whether a 2311 has room for the track as it is.
    pub fn fits(&self) -> bool {
        self.records.split_last().is_none_or(|(last, others)| {
            Self::spans(others) + Self::last_span(last.key.len(), last.data.len()) <= Self::CAPACITY
        })
    }

    /// The home address, each record's count, key and data, and the end marker.
    pub(super) fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = self.home_address.to_vec();
        for record in &self.records {
            let mut count = record.count();
            count[0] |= if record.overflow { OVERFLOW } else { 0 };
            for part in [&count[..], &record.key, &record.data] {
                bytes.extend_from_slice(part);
            }
        }
        bytes.extend_from_slice(&END_MARKER);
        bytes
    }

    /// Reads what [`Self::to_bytes`] wrote, or gives the offset and cause of the damage.
    pub(super) fn from_bytes(bytes: &[u8]) -> Result<Self, (usize, &'static str)> {
        let (&home_address, mut rest) = bytes.split_first_chunk().ok_or((0, "has no home address"))?;
        let mut records = Vec::new();
        // SIMH writes only half of the end marker.
        while !rest.starts_with(&END_MARKER[..4]) {
            let offset = bytes.len() - rest.len();
            let (&count, after) = rest.split_first_chunk::<COUNT>().ok_or((0, "has no end marker"))?;
            let [mut id @ .., key_length, high, low] = count;
            let length = usize::from(key_length) + usize::from(u16::from_be_bytes([high, low]));
            let (body, after) =
                after.split_at_checked(length).ok_or((offset, "has a record that runs past its end"))?;
            let (key, data) = body.split_at(key_length.into());
            let overflow = id[0] & OVERFLOW != 0;
            id[0] &= !OVERFLOW;
            records.push(Record { overflow, ..Record::new(RecordId::from_bytes(id), key, data) });
            rest = after;
        }
        Ok(Self { home_address, records })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn records_on_a_track(key: usize, data: usize) -> usize {
        let mut track = Track::empty(TrackAddress::default());
        while track.has_room_for(key, data) {
            track.records.push(Record::new(RecordId::default(), &vec![0; key], &vec![0; data]));
        }
        assert!(track.fits());
        track.records.len() - 1
    }

    #[test]
    fn a_track_holds_what_a_2311_held() {
        let table = [(3626, 0), (3625, 1), (1741, 1), (1740, 2), (1132, 2), (1131, 3), (830, 4), (80, 25)];
        for (length, count) in table {
            assert_eq!(records_on_a_track(0, length), count, "{length}");
        }
        assert_eq!(records_on_a_track(44, 96), 16);
    }
}
