//! The 2841's writes: those that format a track, erasing the rest of it, and those that update a record.

use std::sync::Arc;

use s360_media::{Record, RecordId, Track};

use super::command::{PriorCommand, RecordField};
use super::operation::{Operation, Performed};
use crate::device::Outcome;
use crate::status::Sense;

impl Operation<'_, '_, '_> {
    pub(super) fn write_home_address(&mut self) -> Performed {
        self.pass_home_address()?;
        let home_address = self.channel.fetch_array();
        self.put(Track { home_address, records: Vec::new() })?;
        self.drive.chain.prior = PriorCommand::HomeAddress;
        Ok(Outcome::NORMAL)
    }

    /// A record that would pass the index point is a track overrun, and is not kept.
    pub(super) fn write_record(&mut self, overflow: bool) -> Performed {
        let mut track = self.track_so_far()?;
        track.records.push(Record { overflow, ..self.fetch_record() });
        if !track.fits() {
            track.records.pop();
            self.put(track)?;
            self.pass_home_address()?;
            return Err(Sense::TRACK_OVERRUN);
        }
        self.pass(&track, track.records.len() - 1, RecordField::Data);
        self.put(track)?;
        self.drive.chain.prior = PriorCommand::WholeRecord;
        Ok(Outcome::NORMAL)
    }

    /// Takes a record from the channel as a write would, but leaves the rest of the track blank.
    pub(super) fn erase(&mut self) -> Performed {
        let track = self.track_so_far()?;
        self.fetch_record();
        self.put(track)?;
        self.pass_home_address()?;
        Ok(Outcome::NORMAL)
    }

    /// What the channel leaves out is written as zeros. An end-of-file record cannot be updated.
    pub(super) fn update(&mut self, mut from: RecordField) -> Performed {
        let (mut old, mut index) = self.record_for(from)?;
        loop {
            self.pass(&old, index, RecordField::Data);
            let mut track = Track::clone(&old);
            let segment = &mut track.records[index];
            if segment.data.is_empty() {
                return Ok(Outcome::EXCEPTION);
            }
            if from == RecordField::Key {
                segment.key = self.channel.fetch_padded(segment.key.len());
            }
            segment.data = self.channel.fetch_padded(segment.data.len());
            self.put(track)?;
            if !old.records[index].overflow {
                self.drive.chain.prior = PriorCommand::WholeRecord;
                return Ok(Outcome::NORMAL);
            }
            (old, index) = self.next_segment()?;
            from = RecordField::Data;
        }
    }

    /// The track as far as the record that the control unit is oriented on.
    fn track_so_far(&mut self) -> Result<Track, Sense> {
        let track = self.track()?;
        let records = track.records.iter().take(self.upcoming(&track)).cloned().collect();
        Ok(Track { home_address: track.home_address, records })
    }

    fn fetch_record(&mut self) -> Record {
        let [id @ .., key_length, high, low] = self.channel.fetch_array::<8>();
        let key = self.channel.fetch_padded(key_length.into());
        let data = self.channel.fetch_padded(u16::from_be_bytes([high, low]).into());
        Record { id: RecordId::from_bytes(id), key, data, overflow: false }
    }

    fn put(&mut self, track: Track) -> Result<(), Sense> {
        let position = self.drive.position;
        self.host.volume(|volumes, drive| volumes.write_track(drive, position, &track))?;
        self.drive.track = Some(Arc::new(track));
        Ok(())
    }
}
