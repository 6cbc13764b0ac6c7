//! Making a new CCKD image.

use byteorder::{ByteOrder, LE};

use super::{
    ACCOUNTS, BARE, CYLINDERS, EMPTY_FORM, ENTRY, Entry, FIRST_TABLE, OPTIONS, Order, TABLE, TABLE_COUNT,
    TABLE_LENGTH, TRACKS_IN_TABLE, VERSION, accounts, stored_form, table_count, within_reach,
};
use crate::pack::ckd;
use crate::{Compression, Fault, Geometry, Track, TrackAddress};

/// An image in memory, to which the tracks are added in their order.
pub(in crate::pack) struct Builder {
    geometry: Geometry,
    image: Vec<u8>,
    added: usize,
}

impl Builder {
    pub(in crate::pack) fn new(geometry: Geometry) -> Self {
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

    pub(in crate::pack) fn add(&mut self, address: TrackAddress, track: &Track) -> Result<(), Fault> {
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

    pub(in crate::pack) fn finish(mut self) -> Vec<u8> {
        let accounts = accounts(Order::LITTLE, self.image.len() as u64, &[], 0);
        self.image[ACCOUNTS..CYLINDERS].copy_from_slice(&accounts);
        self.image
    }
}
