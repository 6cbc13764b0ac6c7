//! An indexed sequential file, read in the order of its keys.
//!
//! The first track of each prime cylinder has two index entries for each track of data. One names the
//! track. The other begins its chain of overflow records, each of which starts with a link to the next.

use std::collections::VecDeque;

use crate::{Error, Fault, Pack, Record, RecordId, TrackAddress};

/// The bytes of an entry's data, and of a link: MBB, CCHHR, flags and a command.
const LINK: usize = 10;
const FLAGS: usize = 8;
const OVERFLOW_ENTRY: u8 = 0x10;
const LAST_ENTRY: u8 = 0x20;
/// More records than a pack holds.
const LONGEST_CHAIN: usize = 1 << 20;

pub(super) struct Reader<'a> {
    pack: &'a mut Pack,
    /// The prime cylinders still to come.
    cylinders: VecDeque<u16>,
    /// This cylinder's tracks still to come, each with the start of its chain.
    tracks: VecDeque<(TrackAddress, Option<RecordId>)>,
    blocks: VecDeque<Vec<u8>>,
    chain: Option<RecordId>,
    chained: usize,
}

/// Where an entry or a link points, unless its record number says nowhere.
fn target(link: &[u8]) -> Option<RecordId> {
    link.get(3..FLAGS)?.try_into().ok().map(RecordId::from_bytes).filter(|id| !matches!(id.number, 0 | 0xFF))
}

fn is_entry(record: &Record) -> bool {
    record.id.track.head == 0 && !record.key.is_empty() && record.data.len() == LINK
}

impl<'a> Reader<'a> {
    pub(super) fn new(pack: &'a mut Pack, cylinders: VecDeque<u16>) -> Self {
        Self { pack, cylinders, tracks: VecDeque::new(), blocks: VecDeque::new(), chain: None, chained: 0 }
    }

    /// The next prime block or overflow record.
    pub(super) fn next_block(&mut self) -> Result<Option<Vec<u8>>, Error> {
        loop {
            if let Some(block) = self.blocks.pop_front() {
                return Ok(Some(block));
            } else if let Some(id) = self.chain.take() {
                return self.overflow_record(id).map(Some);
            } else if let Some((track, chain)) = self.tracks.pop_front() {
                let records = self
                    .pack
                    .read_track(track)?
                    .records
                    .into_iter()
                    .skip(1)
                    .filter(|record| !is_entry(record));
                self.blocks =
                    records.take_while(|record| !record.is_end_of_file()).map(|record| record.data).collect();
                self.chain = chain;
            } else if let Some(cylinder) = self.cylinders.pop_front() {
                self.read_track_index(cylinder)?;
            } else {
                return Ok(None);
            }
        }
    }

    fn read_track_index(&mut self, cylinder: u16) -> Result<(), Error> {
        let mut entries = self.pack.read_track(TrackAddress::new(cylinder, 0))?.records;
        entries.retain(is_entry);
        for [normal, overflow] in entries.as_chunks().0 {
            let track = TrackAddress::from_bytes(std::array::from_fn(|index| normal.data[3 + index]));
            if track.cylinder == cylinder && overflow.data[FLAGS] & OVERFLOW_ENTRY != 0 {
                self.tracks.push_back((track, target(&overflow.data)));
            }
            if overflow.data[FLAGS] & LAST_ENTRY != 0 {
                self.cylinders.clear();
                break;
            }
        }
        Ok(())
    }

    fn overflow_record(&mut self, id: RecordId) -> Result<Vec<u8>, Error> {
        self.chained += 1;
        let mut records = self.pack.read_track(id.track)?.records.into_iter();
        let found = records
            .find(|record| record.id == id && record.data.len() > LINK)
            .filter(|_| self.chained < LONGEST_CHAIN);
        let broken =
            || Fault::Refused(format!("an overflow chain is broken at {}", id.track)).on(self.pack.name());
        let mut data = found.ok_or_else(broken)?.data;
        self.chain = target(&data);
        Ok(data.split_off(LINK))
    }
}
