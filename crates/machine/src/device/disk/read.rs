//! The 2841's searches and reads.

use std::cmp::Ordering;
use std::sync::Arc;

use s360_media::Track;

use super::Orientation;
use super::command::{Condition, PriorCommand, RecordField};
use super::operation::{LowestRecord, Operation, Performed};
use crate::device::Outcome;
use crate::status::{Sense, UnitStatus};

const SATISFIED: Outcome = Outcome { status: UnitStatus::STATUS_MODIFIER, ..Outcome::NORMAL };
/// In the argument of a file scan, a byte that is not compared.
const MASKED: u8 = 0xFF;

impl Operation<'_, '_, '_> {
    pub(super) fn search_home_address(&mut self) -> Performed {
        self.pass_home_address()?;
        let track = self.track()?;
        let outcome = self.search(&track.home_address[1..], Condition::Equal, PriorCommand::HomeAddress);
        if outcome == SATISFIED {
            self.drive.chain.index_passed = false;
        } else {
            self.count_index_point()?;
        }
        Ok(outcome)
    }

    pub(super) fn search_id(&mut self, condition: Condition) -> Performed {
        let (track, index) = self.next_record(LowestRecord::RecordZero)?;
        Ok(self.search(&track.records[index].count()[..5], condition, PriorCommand::IdEqual))
    }

    pub(super) fn search_key(&mut self, condition: Condition) -> Performed {
        let (track, index) = self.record_for(RecordField::Key)?;
        self.pass(&track, index, RecordField::Key);
        Ok(self.search(&track.records[index].key, condition, PriorCommand::KeyEqual))
    }

    pub(super) fn search_key_and_data(&mut self, condition: Condition) -> Performed {
        let (track, index) = self.record_for(RecordField::Key)?;
        self.pass(&track, index, RecordField::Data);
        let record = &track.records[index];
        if record.data.is_empty() {
            return Ok(Outcome::EXCEPTION);
        }
        let argument = self.channel.fetch(record.key.len() + record.data.len());
        let ordering = (record.key.iter().chain(&record.data).zip(&argument))
            .filter(|&(_, &wanted)| wanted != MASKED)
            .fold(Ordering::Equal, |ordering, (found, wanted)| ordering.then(found.cmp(wanted)));
        Ok(if condition.is_met_by(ordering) { SATISFIED } else { Outcome::NORMAL })
    }

    /// Compares a field with as much of an argument as the channel gives. Only an equal search lets a
    /// write follow.
    fn search(&mut self, field: &[u8], condition: Condition, found: PriorCommand) -> Outcome {
        let argument = self.channel.fetch(field.len());
        if argument.is_empty() || !condition.is_met_by(field[..argument.len()].cmp(&argument)) {
            return Outcome::NORMAL;
        }
        if condition == Condition::Equal {
            self.drive.chain.prior = found;
        }
        SATISFIED
    }

    /// Passes a count field without reading it. The program gives the key and data lengths instead.
    pub(super) fn space_count(&mut self) -> Performed {
        self.next_record(LowestRecord::RecordZero)?;
        self.channel.fetch(3);
        Ok(Outcome::NORMAL)
    }

    pub(super) fn read_initial_program(&mut self) -> Performed {
        self.pass_home_address()?;
        self.read(RecordField::Data, PriorCommand::Other)
    }

    pub(super) fn read_home_address(&mut self) -> Performed {
        self.pass_home_address()?;
        let track = self.track()?;
        self.channel.store(&track.home_address);
        Ok(Outcome::NORMAL)
    }

    pub(super) fn read_record_zero(&mut self) -> Performed {
        if self.drive.chain.orientation != Orientation::HomeAddress {
            self.pass_home_address()?;
        }
        let (track, index) = self.next_record(LowestRecord::RecordZero)?;
        self.read_record(track, index, RecordField::Count)
    }

    pub(super) fn read_count(&mut self) -> Performed {
        let (track, index) = self.next_record(LowestRecord::RecordOne)?;
        self.channel.store(&track.records[index].count());
        Ok(Outcome::NORMAL)
    }

    pub(super) fn read(&mut self, from: RecordField, prior: PriorCommand) -> Performed {
        let (track, index) = self.record_for(from)?;
        if from != RecordField::Count && matches!(prior, PriorCommand::IdEqual | PriorCommand::KeyEqual) {
            self.drive.chain.prior = PriorCommand::WholeRecord;
        }
        self.read_record(track, index, from)
    }

    /// A record with no data marks the end of a file.
    fn read_record(
        &mut self,
        mut track: Arc<Track>,
        mut index: usize,
        from: RecordField,
    ) -> Result<Outcome, Sense> {
        let record = &track.records[index];
        if from <= RecordField::Count {
            self.channel.store(&record.count());
        }
        if from <= RecordField::Key {
            self.channel.store(&record.key);
        }
        loop {
            self.pass(&track, index, RecordField::Data);
            let segment = &track.records[index];
            self.channel.store(&segment.data);
            if segment.data.is_empty() {
                return Ok(Outcome::EXCEPTION);
            }
            if !segment.overflow {
                return Ok(Outcome::NORMAL);
            }
            (track, index) = self.next_segment()?;
        }
    }
}
