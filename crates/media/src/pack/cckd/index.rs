//! Reading and updating a CCKD image in place.
//!
//! A track is never overwritten. The new one goes into free space, and then its entry changes.

use byteorder::{ByteOrder, LE};

use super::space::{SMALLEST_GAP, Space};
use super::{
    ACCOUNTS, BARE, BIG_ENDIAN, CYLINDERS, EMPTY_FORM, ENTRY, Entry, FIRST_TABLE, METHOD, OPENED, OPTIONS,
    Order, TABLE, TABLE_COUNT, TRACKS_IN_TABLE, WITH_END_OF_FILE, accounts, is_present, stored_form,
    table_count, within_reach,
};
use crate::pack::track::HOME_ADDRESS;
use crate::store::Store;
use crate::{Compression, Fault, Geometry, Record, Track, TrackAddress};

/// The tables of an open image.
pub(in crate::pack) struct Index {
    pub(in crate::pack) geometry: Geometry,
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
    pub(in crate::pack) fn read_tables(store: &mut Store, shape: Geometry) -> Result<Self, Fault> {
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
            tables: first.chunks(4).map(|offset| order.get(offset)).collect(),
            space: None,
        })
    }

    /// Where a track's entry lies, if its table is there.
    fn entry_offset(&self, number: u32) -> Option<u64> {
        let table = self.tables[number as usize / TRACKS_IN_TABLE];
        is_present(table).then(|| table + (number as usize % TRACKS_IN_TABLE * ENTRY) as u64)
    }

    fn entry(&self, store: &mut Store, number: u32) -> Result<Entry, Fault> {
        let Some(offset) = self.entry_offset(number) else { return Ok(self.absent) };
        Ok(Entry::from_bytes(store.read(offset, ENTRY, "a table entry")?, self.order))
    }

    pub(in crate::pack) fn read(&self, store: &mut Store, number: u32) -> Result<Track, Fault> {
        let (entry, address) = (self.entry(store, number)?, self.geometry.address(number));
        if !is_present(entry.offset) {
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

    pub(in crate::pack) fn write(
        &mut self,
        store: &mut Store,
        number: u32,
        track: &Track,
    ) -> Result<(), Fault> {
        let stored = stored_form(self.geometry, self.geometry.address(number), track, self.method)?;
        let old = self.entry(store, number)?;
        let entry_offset = match self.entry_offset(number) {
            Some(offset) => offset,
            None => self.add_table(store, number)?,
        };
        let new = match stored {
            Some(bytes) => Entry::new(self.write_in_free_space(store, &bytes)?, bytes.len() as u16),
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
        let offset =
            self.write_in_free_space(store, &self.absent.to_bytes(self.order).repeat(TRACKS_IN_TABLE))?;
        store.write((FIRST_TABLE + 4 * table) as u64, &self.order.put(&[(offset, 4)]))?;
        self.tables[table] = offset;
        Ok(offset + (slot * ENTRY) as u64)
    }

    /// Gives the offset that the bytes went to.
    fn write_in_free_space(&mut self, store: &mut Store, bytes: &[u8]) -> Result<u64, Fault> {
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

    /// Fails if the tables contradict each other.
    pub(in crate::pack) fn check(&self, store: &mut Store) -> Result<(), Fault> {
        self.survey(store).map(drop)
    }

    fn survey(&self, store: &mut Store) -> Result<Space, Fault> {
        let mut used: Vec<_> = self.entries(store)?.into_iter().filter_map(Entry::stretch).collect();
        used.push(0..(FIRST_TABLE + 4 * self.tables.len()) as u64);
        used.extend(
            self.tables.iter().filter(|&&table| is_present(table)).map(|&table| table..table + TABLE as u64),
        );
        let space =
            Space::around(used).map_err(|offset| Fault::damaged(offset, "two tracks or tables overlap"))?;
        if space.end > store.length() {
            return Err(Fault::damaged(store.length(), "the image ends before its last track does"));
        }
        Ok(space)
    }

    /// Records the free space as Hercules expects it, and marks the image as closed.
    pub(in crate::pack) fn close(&mut self, store: &mut Store) -> Result<(), Fault> {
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

fn left_out(address: TrackAddress, form: u16) -> Track {
    let mut track = Track::empty(address);
    if form == WITH_END_OF_FILE {
        track.records.push(Record::new(address.record(1), &[], &[]));
    }
    track
}
