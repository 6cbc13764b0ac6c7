//! CCKD. After CKD's header come a second header and a table of the places of further tables, each of
//! which places 256 tracks. A track is compressed after its home address; an empty one is left out.
//!
//! A track is never overwritten. The new one goes into free space, and then its entry changes.

use std::ops::Range;

use byteorder::{BE, ByteOrder, LE};

use super::space::{SMALLEST_GAP, Space};
use super::track::HOME_ADDRESS;
use super::{Geometry, Record, Track, TrackAddress, ckd};
use crate::store::Store;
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
        is_place(self.offset).then(|| self.offset..self.offset + u64::from(self.size.max(self.length)))
    }
}

fn is_place(offset: u64) -> bool {
    offset != 0 && offset != u64::from(u32::MAX)
}

pub(super) struct Index {
    pub(super) geometry: Geometry,
    order: Order,
    options: u8,
    method: Option<Compression>,
    /// Stands for each track whose table is left out.
    absent: Entry,
    tables: Vec<u64>,
    /// Worked out at the first write, since a run that was killed leaves the image's own record of it stale.
    space: Option<Space>,
}

impl Index {
    pub(super) fn read_tables(store: &mut Store, shape: Geometry) -> Result<Self, Fault> {
        let header: [u8; FIRST_TABLE] = store.read_array(0, "the headers")?;
        let order = Order { big_endian: header[OPTIONS] & BIG_ENDIAN != 0 };
        let (cylinders, count) = (LE::read_u32(&header[CYLINDERS..]), order.get(&header[TABLE_COUNT..][..4]));
        let geometry = Geometry { cylinders: cylinders.try_into().unwrap_or(0), ..shape };
        if geometry.cylinders == 0 || count != table_count(geometry) as u64 {
            let cause = format!("the header gives {cylinders} cylinders and {count} tables");
            return Err(Fault::damaged(TABLE_COUNT as u64, cause));
        }
        let first = store.read(FIRST_TABLE as u64, 4 * count as usize, "the first table")?;
        Ok(Self {
            geometry,
            order,
            options: header[OPTIONS] & !OPENED,
            method: Compression::from_flags(header[METHOD]),
            absent: Entry::new(0, header[EMPTY_FORM].into()),
            tables: first.chunks(4).map(|place| order.get(place)).collect(),
            space: None,
        })
    }

    /// Where a track's entry lies, if its table is there.
    fn entry_offset(&self, number: u32) -> Option<u64> {
        let table = self.tables[number as usize / TRACKS_IN_TABLE];
        is_place(table).then(|| table + (number as usize % TRACKS_IN_TABLE * ENTRY) as u64)
    }

    fn entry(&self, store: &mut Store, number: u32) -> Result<Entry, Fault> {
        let Some(offset) = self.entry_offset(number) else { return Ok(self.absent) };
        Ok(Entry::from_bytes(store.read(offset, ENTRY, "a table entry")?, self.order))
    }

    pub(super) fn read(&self, store: &mut Store, number: u32) -> Result<Track, Fault> {
        let (entry, address) = (self.entry(store, number)?, self.geometry.address(number));
        if !is_place(entry.offset) {
            return Ok(left_out(address, entry.length));
        }
        let damaged = |cause: &str| Fault::damaged(entry.offset, format!("{address} {cause}"));
        let stored = store.read(entry.offset, entry.length.into(), "a track")?;
        let Some((&[flags, at @ ..], body)) = stored.split_first_chunk::<HOME_ADDRESS>() else {
            return Err(damaged("has no home address"));
        };
        if at != address.to_bytes() {
            return Err(damaged("is not where its table says"));
        }
        let body = match Compression::from_flags(flags) {
            Some(method) => method.expand(body, self.geometry.track_size as usize),
            None => Ok(body.to_vec()),
        };
        let body = body.map_err(|cause| damaged(&format!("is unreadable: {cause}")))?;
        Track::from_bytes(&[&[0], &at[..], &body].concat()).map_err(|(_, cause)| damaged(cause))
    }

    pub(super) fn write(&mut self, store: &mut Store, number: u32, track: &Track) -> Result<(), Fault> {
        let stored = stored_form(self.geometry, self.geometry.address(number), track, self.method)?;
        let old = self.entry(store, number)?;
        let entry_offset = match self.entry_offset(number) {
            Some(offset) => offset,
            None => self.add_table(store, number)?,
        };
        let new = match stored {
            Some(bytes) => Entry::new(self.place(store, &bytes)?, bytes.len() as u16),
            None => Entry::new(0, BARE),
        };
        self.space(store)?;
        store.write(entry_offset, &new.to_bytes(self.order))?;
        if let Some(stretch) = old.stretch() {
            self.space(store)?.release(stretch);
        }
        Ok(())
    }

    /// Adds the table for a track, and gives the offset of the track's entry.
    fn add_table(&mut self, store: &mut Store, number: u32) -> Result<u64, Fault> {
        let (table, slot) = (number as usize / TRACKS_IN_TABLE, number as usize % TRACKS_IN_TABLE);
        let offset = self.place(store, &self.absent.to_bytes(self.order).repeat(TRACKS_IN_TABLE))?;
        store.write((FIRST_TABLE + 4 * table) as u64, &self.order.put(&[(offset, 4)]))?;
        self.tables[table] = offset;
        Ok(offset + (slot * ENTRY) as u64)
    }

    /// Writes bytes into free space, and gives their offset.
    fn place(&mut self, store: &mut Store, bytes: &[u8]) -> Result<u64, Fault> {
        let (space, length) = (self.space(store)?, bytes.len() as u64);
        let offset = space.take(length);
        let written = within_reach(offset + length).and_then(|()| store.write(offset, bytes));
        written.map(|()| offset).inspect_err(|_| space.release(offset..offset + length))
    }

    /// The free space. The first call marks the image as open.
    fn space(&mut self, store: &mut Store) -> Result<&mut Space, Fault> {
        let space = match self.space.take() {
            Some(space) => space,
            None => {
                let space = self.survey(store)?;
                store.write(OPTIONS as u64, &[self.options | OPENED])?;
                space
            }
        };
        Ok(self.space.insert(space))
    }

    fn entries(&self, store: &mut Store) -> Result<Vec<Entry>, Fault> {
        (0..self.geometry.tracks()).map(|number| self.entry(store, number)).collect()
    }

    pub(super) fn survey(&self, store: &mut Store) -> Result<Space, Fault> {
        let mut used: Vec<_> = self.entries(store)?.into_iter().filter_map(Entry::stretch).collect();
        used.push(0..(FIRST_TABLE + 4 * self.tables.len()) as u64);
        used.extend(
            self.tables.iter().filter(|&&table| is_place(table)).map(|&table| table..table + TABLE as u64),
        );
        let space =
            Space::around(used).map_err(|offset| Fault::damaged(offset, "two tracks or tables overlap"))?;
        if space.end > store.length() {
            return Err(Fault::damaged(store.length(), "the image ends before its last track does"));
        }
        Ok(space)
    }

    /// Records the free space as Hercules expects it, and marks the image as closed.
    pub(super) fn close(&mut self, store: &mut Store) -> Result<(), Fault> {
        let Some(Space { mut gaps, end }) = self.space.take() else { return Ok(()) };
        gaps.retain(|gap| gap.end - gap.start >= SMALLEST_GAP);
        for (index, gap) in gaps.iter().enumerate() {
            let next = gaps.get(index + 1).map_or(0, |next| next.start);
            store.write(gap.start, &self.order.put(&[(next, 4), (gap.end - gap.start, 4)]))?;
        }
        store.truncate(end)?;
        let spare =
            self.entries(store)?.iter().map(|entry| u64::from(entry.size.saturating_sub(entry.length))).sum();
        store.write(ACCOUNTS as u64, &accounts(self.order, end, &gaps, spare))?;
        store.write(OPTIONS as u64, &[self.options])
    }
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

fn left_out(address: TrackAddress, form: u16) -> Track {
    let mut track = Track::empty(address);
    if form == WITH_END_OF_FILE {
        track.records.push(Record::new(address.record(1), &[], &[]));
    }
    track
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

/// Makes a new image from its tracks, in their order.
pub(super) struct Builder {
    geometry: Geometry,
    image: Vec<u8>,
    added: usize,
}

impl Builder {
    pub(super) fn new(geometry: Geometry) -> Self {
        let count = table_count(geometry);
        let mut image = ckd::header(geometry, ckd::COMPRESSED).to_vec();
        image.resize(FIRST_TABLE, 0);
        image[VERSION..OPTIONS].copy_from_slice(&[0, 3, 1]);
        LE::write_u32(&mut image[TABLE_COUNT..], count as u32);
        LE::write_u32(&mut image[TABLE_LENGTH..], TRACKS_IN_TABLE as u32);
        LE::write_u32(&mut image[CYLINDERS..], geometry.cylinders.into());
        // The last two bytes ask for the method's usual level.
        image[EMPTY_FORM..][..4].copy_from_slice(&[BARE as u8, Compression::Zlib as u8, 0xFF, 0xFF]);
        image.resize(FIRST_TABLE + 4 * count, 0);
        Self { geometry, image, added: 0 }
    }

    pub(super) fn add(&mut self, address: TrackAddress, track: &Track) -> Result<(), Fault> {
        let (table, slot) = (FIRST_TABLE + self.added / TRACKS_IN_TABLE * 4, self.added % TRACKS_IN_TABLE);
        self.added += 1;
        let Some(bytes) = stored_form(self.geometry, address, track, Some(Compression::Zlib))? else {
            return Ok(());
        };
        within_reach((self.image.len() + TABLE + bytes.len()) as u64)?;
        if LE::read_u32(&self.image[table..]) == 0 {
            let end = self.image.len() as u32;
            LE::write_u32(&mut self.image[table..], end);
            self.image.extend(Entry::new(0, BARE).to_bytes(Order::LITTLE).repeat(TRACKS_IN_TABLE));
        }
        let entry = Entry::new(self.image.len() as u64, bytes.len() as u16).to_bytes(Order::LITTLE);
        let entry_offset = LE::read_u32(&self.image[table..]) as usize + slot * ENTRY;
        self.image[entry_offset..][..ENTRY].copy_from_slice(&entry);
        self.image.extend(bytes);
        Ok(())
    }

    pub(super) fn finish(mut self) -> Vec<u8> {
        let accounts = accounts(Order::LITTLE, self.image.len() as u64, &[], 0);
        self.image[ACCOUNTS..CYLINDERS].copy_from_slice(&accounts);
        self.image
    }
}
