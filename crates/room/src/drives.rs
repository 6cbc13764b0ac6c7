//! The reels and packs that are on the drives, as the machine reads and writes them.

use std::collections::BTreeMap;
use std::sync::Arc;

use s360_machine::{DeviceAddress, Direction, Recorded, VolumeFault, Volumes};
use s360_media::{Error, Found, Pack, Tape, Track, TrackAddress};

use crate::Medium;
use crate::journal::{Access, Answer, Journal};

#[derive(Debug, Default)]
pub(crate) struct Drives {
    pub(crate) volumes: BTreeMap<DeviceAddress, Medium>,
    /// The cause of the last [`VolumeFault`].
    pub(crate) fault: Option<Error>,
    /// Kept while the room is reversible. What is in it is not read or written a second time.
    pub(crate) journal: Option<Journal>,
}

impl Drives {
    pub(crate) fn tape(&mut self, drive: DeviceAddress) -> Option<&mut Tape> {
        match self.volumes.get_mut(&drive)? {
            Medium::Tape { tape, .. } => Some(tape),
            _ => None,
        }
    }

    fn pack(&mut self, drive: DeviceAddress) -> Option<&mut Pack> {
        match self.volumes.get_mut(&drive)? {
            Medium::Pack(pack) => Some(pack),
            _ => None,
        }
    }

    /// Answers from the journal if the machine has asked this before, and else from the volume.
    fn access<V>(
        &mut self,
        drive: DeviceAddress,
        volume: fn(&mut Self, DeviceAddress) -> Option<&mut V>,
        operation: impl FnOnce(&mut V) -> Result<Answer, Error>,
    ) -> Result<Answer, VolumeFault> {
        if let Some(answer) = self.journal.as_mut().and_then(Journal::replay_access) {
            return answer;
        }
        let from = self.tape(drive).map(|tape| tape.position());
        let answer = volume(self, drive).map(operation).ok_or(VolumeFault).and_then(|outcome| {
            outcome.map_err(|error| {
                self.fault = Some(error);
                VolumeFault
            })
        });
        if let Some(journal) = &mut self.journal {
            journal.record_access(Access { drive, from, answer: answer.clone() });
        }
        answer
    }
}

impl Volumes for Drives {
    fn read_tape(&mut self, drive: DeviceAddress, direction: Direction) -> Result<Recorded, VolumeFault> {
        match self.access(drive, Self::tape, |tape| read(tape, direction).map(Answer::Block))? {
            Answer::Block(recorded) => Ok(recorded),
            _ => Err(VolumeFault),
        }
    }

    fn write_tape(&mut self, drive: DeviceAddress, block: Option<&[u8]>) -> Result<(), VolumeFault> {
        let write = |tape: &mut Tape| match block {
            Some(block) => tape.write(block),
            None => tape.write_mark(),
        };
        self.access(drive, Self::tape, |tape| write(tape).map(|()| Answer::Written)).map(drop)
    }

    fn rewind(&mut self, drive: DeviceAddress) -> Result<(), VolumeFault> {
        let rewind = |tape: &mut Tape| {
            tape.rewind();
            Ok(Answer::Rewound)
        };
        self.access(drive, Self::tape, rewind).map(drop)
    }

    fn read_track(&mut self, drive: DeviceAddress, at: TrackAddress) -> Result<Arc<Track>, VolumeFault> {
        match self
            .access(drive, Self::pack, |pack| pack.read_track(at).map(|track| Answer::Track(track.into())))?
        {
            Answer::Track(track) => Ok(track),
            _ => Err(VolumeFault),
        }
    }

    fn write_track(
        &mut self,
        drive: DeviceAddress,
        at: TrackAddress,
        track: &Track,
    ) -> Result<(), VolumeFault> {
        self.access(drive, Self::pack, |pack| pack.write_track(at, track).map(|()| Answer::Written)).map(drop)
    }
}

fn read(tape: &mut Tape, direction: Direction) -> Result<Recorded, Error> {
    let mut data = Vec::new();
    let found = match direction {
        Direction::Forward => tape.read(&mut data)?,
        Direction::Backward => tape.read_backward(&mut data)?,
    };
    Ok(match found {
        Found::Block | Found::BadBlock => Recorded::Block { data, bad: found == Found::BadBlock },
        Found::Mark => Recorded::Mark,
        Found::End => Recorded::Nothing,
    })
}
