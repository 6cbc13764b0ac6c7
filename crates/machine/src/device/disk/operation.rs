//! A command that works on a track: waiting for fields to come round, the index point, and switching heads.

use std::sync::Arc;

use s360_cpu::Nanoseconds;
use s360_media::{Track, TrackAddress};

use super::command::{Command, MULTIPLE_TRACK, PriorCommand, RecordField, SeekScope};
use super::{DiskDrive, HEADS, Orientation, rotation};
use crate::channel::transfer::Transfer;
use crate::device::{Ending, Outcome};
use crate::host::Host;
use crate::status::Sense;

/// The outcome of a command, or the cause of its unit check.
pub(super) type Performed = Result<Outcome, Sense>;

/// Whether a command that looks for the next record can find record 0, which has no address marker.
#[derive(Clone, Copy)]
pub(super) enum LowestRecord {
    RecordZero = 0,
    RecordOne = 1,
}

/// One search, read or write.
pub(super) struct Operation<'a, 'channel, 'host> {
    pub(super) drive: &'a mut DiskDrive,
    pub(super) channel: &'a mut Transfer<'channel>,
    pub(super) host: &'a mut Host<'host>,
    pub(super) multiple_track: bool,
    /// The time that the operation has reached.
    clock: Nanoseconds,
}

impl<'a, 'channel, 'host> Operation<'a, 'channel, 'host> {
    pub(super) fn new(
        drive: &'a mut DiskDrive,
        code: u8,
        channel: &'a mut Transfer<'channel>,
        host: &'a mut Host<'host>,
    ) -> Self {
        Self { drive, channel, multiple_track: code & MULTIPLE_TRACK != 0, clock: host.now, host }
    }

    pub(super) fn perform(mut self, command: Command, prior: PriorCommand) -> Ending {
        let performed = match command {
            Command::SpaceCount => self.space_count(),
            Command::SearchHomeAddress => self.search_home_address(),
            Command::SearchId(condition) => self.search_id(condition),
            Command::SearchKey(condition) => self.search_key(condition),
            Command::SearchKeyAndData(condition) => self.search_key_and_data(condition),
            Command::ReadInitialProgram => self.read_initial_program(),
            Command::ReadHomeAddress => self.read_home_address(),
            Command::ReadRecordZero => self.read_record_zero(),
            Command::ReadCount => self.read_count(),
            Command::Read(field) => self.read(field, prior),
            Command::WriteHomeAddress => self.write_home_address(),
            Command::WriteRecordZero => self.write_record(false),
            Command::WriteRecord { overflows } => self.write_record(overflows),
            Command::Erase => self.erase(),
            Command::Update(field) => self.update(field),
            Command::NoOperation | Command::Recalibrate | Command::Seek(_) | Command::SetFileMask => {
                Ok(Outcome::NORMAL)
            }
        };
        self.drive.chain.index_passed &= command.is_still_looking();
        Ending::after(self.clock - self.host.now, performed.unwrap_or_else(Outcome::check))
    }

    /// The track under the selected head.
    pub(super) fn track(&mut self) -> Result<Arc<Track>, Sense> {
        let position = self.drive.position;
        let track = match self.drive.track.take() {
            Some(track) => track,
            None => self.host.volume(|volumes, drive| volumes.read_track(drive, position))?,
        };
        Ok(Arc::clone(self.drive.track.insert(track)))
    }

    /// The index of the record whose count field comes next, if one does before the index point.
    pub(super) fn upcoming(&self, track: &Track) -> usize {
        match self.drive.chain.orientation {
            Orientation::Lost => rotation::records_begun(track, self.clock),
            Orientation::HomeAddress => 0,
            Orientation::After(_, index) => index + 1,
        }
    }

    /// Waits until the next count field has passed, and gives its track and its record's index.
    pub(super) fn next_record(&mut self, lowest: LowestRecord) -> Result<(Arc<Track>, usize), Sense> {
        loop {
            let track = self.track()?;
            let index = self.upcoming(&track).max(lowest as usize);
            if index < track.records.len() {
                self.pass(&track, index, RecordField::Count);
                return Ok((track, index));
            }
            self.pass_home_address()?;
            self.count_index_point()?;
        }
    }

    /// The record whose field this is to be: the present one if that has not passed yet, or else the next.
    pub(super) fn record_for(&mut self, field: RecordField) -> Result<(Arc<Track>, usize), Sense> {
        let track = self.track()?;
        match self.drive.chain.orientation {
            Orientation::After(passed, index) if passed < field && index < track.records.len() => {
                Ok((track, index))
            }
            _ => self.next_record(LowestRecord::RecordOne),
        }
    }

    /// Waits until a field has passed.
    pub(super) fn pass(&mut self, track: &Track, index: usize, field: RecordField) {
        let is_absent = field == RecordField::Key && track.records[index].key.is_empty();
        if !is_absent {
            self.clock = rotation::when_passes(rotation::end_of(track, index, field), self.clock);
        }
        self.drive.chain.orientation = Orientation::After(field, index);
    }

    /// Waits for the index point, where a multiple-track command switches heads, and the home address after it.
    pub(super) fn pass_home_address(&mut self) -> Result<(), Sense> {
        self.clock = rotation::next_index_point(self.clock);
        if self.multiple_track {
            self.switch_head()?;
        }
        self.clock = rotation::when_passes(rotation::HOME_ADDRESS_END, self.clock);
        self.drive.chain.orientation = Orientation::HomeAddress;
        Ok(())
    }

    /// A record that has not been found when the index point passes a second time is not there.
    pub(super) fn count_index_point(&mut self) -> Result<(), Sense> {
        let again = std::mem::replace(&mut self.drive.chain.index_passed, !self.multiple_track);
        if again && !self.multiple_track { Err(Sense::NO_RECORD_FOUND) } else { Ok(()) }
    }

    /// Goes on to the rest of an overflow record, which is record 1 of the next track.
    pub(super) fn next_segment(&mut self) -> Result<(Arc<Track>, usize), Sense> {
        self.multiple_track = true;
        let switched = self.pass_home_address();
        self.multiple_track = false;
        switched
            .and_then(|()| self.next_record(LowestRecord::RecordOne))
            .map_err(|sense| sense | Sense::OVERFLOW_INCOMPLETE)
    }

    fn switch_head(&mut self) -> Result<(), Sense> {
        if !self.drive.chain.mask.unwrap_or_default().allows_seek(SeekScope::Head) {
            return Err(Sense::FILE_PROTECTED);
        }
        let head = self.drive.position.head + 1;
        if head >= HEADS {
            return Err(Sense::END_OF_CYLINDER);
        }
        self.drive.go_to(TrackAddress { head, ..self.drive.position });
        Ok(())
    }
}
