//! The checkpoints from which the past is replayed: close together near the present, and sparser with age.

use s360_cpu::Nanoseconds;
use s360_machine::{Checkpoint, Machine};

use crate::journal::{Cursor, Journal};

/// A checkpoint is taken after this many instructions, or after this much has been added to the journal.
const INSTRUCTIONS_APART: u64 = 250_000;
const WEIGHT_APART: usize = 1 << 20;
/// The memory for all checkpoints, each counted as the whole of storage.
const BUDGET: usize = 32 << 20;
const FEWEST: usize = 4;
const MOST: usize = 96;

pub(crate) struct Mark {
    pub(crate) checkpoint: Checkpoint,
    pub(crate) cursor: Cursor,
    pub(crate) now: Nanoseconds,
    pub(crate) instructions: u64,
}

#[derive(Default)]
pub(crate) struct History {
    /// Oldest first.
    pub(crate) marks: Vec<Mark>,
    /// The latest time that the machine has reached. Before it, the machine is replaying.
    pub(crate) present: Nanoseconds,
}

impl History {
    /// How long the machine may run before [`Self::keep_up`] is called.
    pub(crate) const STRIDE: Nanoseconds = Nanoseconds::from_millis(500);

    /// Notes that the machine has reached a new present, and keeps within the budgets.
    pub(crate) fn keep_up(&mut self, machine: &Machine, journal: &mut Journal) {
        let (now, instructions) = (machine.cpu().now(), machine.cpu().instructions());
        self.present = now;
        self.marks.retain(|mark| journal.reaches(mark.cursor));
        let is_recent = |last: &Mark| {
            instructions - last.instructions < INSTRUCTIONS_APART
                && journal.cursor.weight - last.cursor.weight < WEIGHT_APART
        };
        if self.marks.last().is_some_and(is_recent) {
            return;
        }
        // A host that is short of memory has a shorter past, or none.
        while !machine.cpu().has_room_for_states(1) {
            if self.marks.is_empty() {
                return journal.forget_before(journal.cursor);
            }
            self.marks.remove(0);
        }
        self.marks.push(Mark { checkpoint: machine.checkpoint(), cursor: journal.cursor, now, instructions });
        if self.marks.len() > (BUDGET / machine.cpu().storage().bytes().len()).clamp(FEWEST, MOST) {
            self.thin_out(now);
        }
        self.marks.retain(|mark| journal.cursor.weight - mark.cursor.weight <= Journal::BUDGET);
        journal.forget_before(self.marks[0].cursor);
    }

    /// Drops the checkpoint that leaves the smallest gap for its age.
    fn thin_out(&mut self, now: Nanoseconds) {
        let gap = |&index: &usize| {
            let (before, after) = (self.marks[index - 1].now, self.marks[index + 1].now);
            (after - before).0 as f64 / ((now - before).0 + 1) as f64
        };
        if let Some(index) = (1..self.marks.len() - 1).min_by(|one, other| gap(one).total_cmp(&gap(other))) {
            self.marks.remove(index);
        }
    }
}
