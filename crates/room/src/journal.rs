//! A record of everything that reached the machine from outside: its volumes' answers and the operator's
//! actions. From a checkpoint, the machine does the same again with nothing but this.

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use s360_cpu::Nanoseconds;
use s360_machine::{Action, DeviceAddress, Recorded, VolumeFault};
use s360_media::{Position, Track};

use crate::Error;

/// What a volume answered.
#[derive(Clone, Debug)]
pub(crate) enum Answer {
    Block(Recorded),
    Track(Arc<Track>),
    Rewound,
    Written,
}

#[derive(Debug)]
pub(crate) struct Access {
    pub(crate) drive: DeviceAddress,
    /// Where a tape stood before.
    pub(crate) from: Option<Position>,
    pub(crate) answer: Result<Answer, VolumeFault>,
}

impl Access {
    /// About how much memory it holds.
    fn weight(&self) -> usize {
        size_of::<Self>()
            + match &self.answer {
                Ok(Answer::Block(Recorded::Block { data, .. })) => data.len(),
                Ok(Answer::Track(_)) => 2 * Track::CAPACITY,
                _ => 0,
            }
    }
}

/// A place in a journal: how many accesses and actions came before it, and the weight of those.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cursor {
    accesses: usize,
    actions: usize,
    pub(crate) weight: usize,
}

/// What is to be done about the recorded future if the machine is not to follow it.
#[derive(Debug, Default)]
pub(crate) struct Undoing {
    /// Where the tapes that have moved since stood.
    pub(crate) positions: BTreeMap<DeviceAddress, Position>,
    /// The lines that have been typed since, each with its 1052.
    pub(crate) replies: Vec<(DeviceAddress, Vec<u8>)>,
}

#[derive(Debug, Default)]
pub(crate) struct Journal {
    accesses: VecDeque<Access>,
    actions: VecDeque<(Nanoseconds, Action)>,
    /// The place of the oldest entries that are kept.
    start: Cursor,
    /// Where the machine is.
    pub(crate) cursor: Cursor,
}

impl Journal {
    /// The memory that a journal may hold. Past twice this within one command, it forgets everything.
    pub(crate) const BUDGET: usize = 48 << 20;

    pub(crate) fn record_access(&mut self, access: Access) {
        self.cursor.accesses += 1;
        self.cursor.weight += access.weight();
        self.accesses.push_back(access);
        if self.weight() > 2 * Self::BUDGET {
            self.forget_before(self.cursor);
        }
    }

    pub(crate) fn record_action(&mut self, now: Nanoseconds, action: Action) {
        self.cursor.actions += 1;
        self.actions.push_back((now, action));
    }

    /// The answer that was given at this place before, if the machine has been here before.
    pub(crate) fn replay_access(&mut self) -> Option<Result<Answer, VolumeFault>> {
        let access = self.accesses.get(self.cursor.accesses - self.start.accesses)?;
        self.cursor.accesses += 1;
        self.cursor.weight += access.weight();
        Some(access.answer.clone())
    }

    pub(crate) fn next_action_time(&self) -> Option<Nanoseconds> {
        self.future_actions().next().map(|&(time, _)| time)
    }

    /// The next action, if its time has come.
    pub(crate) fn replay_action(&mut self, now: Nanoseconds) -> Option<Action> {
        let (_, action) = self.future_actions().next().filter(|&&(time, _)| time <= now)?.clone();
        self.cursor.actions += 1;
        Some(action)
    }

    pub(crate) fn weight(&self) -> usize {
        self.cursor.weight - self.start.weight
    }

    /// Whether everything since a place is still kept.
    pub(crate) fn reaches(&self, cursor: Cursor) -> bool {
        cursor.accesses >= self.start.accesses && cursor.actions >= self.start.actions
    }

    pub(crate) fn forget_before(&mut self, cursor: Cursor) {
        self.accesses.drain(..cursor.accesses - self.start.accesses);
        self.actions.drain(..cursor.actions - self.start.actions);
        self.start = cursor;
    }

    pub(crate) fn forget_future(&mut self) {
        self.accesses.truncate(self.cursor.accesses - self.start.accesses);
        self.actions.truncate(self.cursor.actions - self.start.actions);
    }

    /// How to put the room back as it was at this place, unless a volume has been written or changed since.
    pub(crate) fn undoing(&self) -> Result<Undoing, Error> {
        let mut undoing = Undoing::default();
        for access in self.accesses.range(self.cursor.accesses - self.start.accesses..).rev() {
            if matches!(access.answer, Ok(Answer::Written)) {
                return Err(Error::Irrevocable(access.drive));
            }
            undoing.positions.extend(access.from.map(|position| (access.drive, position)));
        }
        for (_, action) in self.future_actions() {
            match *action {
                Action::Type(console, ref reply) => undoing.replies.push((console, reply.clone())),
                Action::AddCards { reader: device, .. }
                | Action::MountReel(device, _)
                | Action::MountPack(device, _)
                | Action::Unload(device) => return Err(Error::Irrevocable(device)),
                _ => {}
            }
        }
        Ok(undoing)
    }

    fn future_actions(&self) -> impl Iterator<Item = &(Nanoseconds, Action)> {
        self.actions.range(self.cursor.actions - self.start.actions..)
    }
}
