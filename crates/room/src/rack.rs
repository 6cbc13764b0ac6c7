//! The reels and packs that are on the drives, as the machine reads and writes them.

use std::collections::BTreeMap;
use std::sync::Arc;

use s360_machine::{DeviceAddress, Direction, Recorded, VolumeFault, Volumes};
use s360_media::{Error, Found, Pack, Tape, Track, TrackAddress};

use crate::Medium;

#[derive(Debug, Default)]
pub(crate) struct Rack {
    pub(crate) volumes: BTreeMap<DeviceAddress, Medium>,
    /// The cause of the last [`VolumeFault`].
    pub(crate) fault: Option<Error>,
}

impl Rack {
    fn tape<T>(
        &mut self,
        drive: DeviceAddress,
        access: impl FnOnce(&mut Tape) -> Result<T, Error>,
    ) -> Result<T, VolumeFault> {
        let Some(Medium::Tape { tape, .. }) = self.volumes.get_mut(&drive) else { return Err(VolumeFault) };
        access(tape).map_err(|error| self.note(error))
    }

    fn pack<T>(
        &mut self,
        drive: DeviceAddress,
        access: impl FnOnce(&mut Pack) -> Result<T, Error>,
    ) -> Result<T, VolumeFault> {
        let Some(Medium::Pack(pack)) = self.volumes.get_mut(&drive) else { return Err(VolumeFault) };
        access(pack).map_err(|error| self.note(error))
    }

    fn note(&mut self, error: Error) -> VolumeFault {
        self.fault = Some(error);
        VolumeFault
    }
}

impl Volumes for Rack {
    fn read_tape(&mut self, drive: DeviceAddress, direction: Direction) -> Result<Recorded, VolumeFault> {
        let mut data = Vec::new();
        let found = self.tape(drive, |tape| match direction {
            Direction::Forward => tape.read(&mut data),
            Direction::Backward => tape.read_backward(&mut data),
        })?;
        Ok(match found {
            Found::Block | Found::BadBlock => Recorded::Block { data, bad: found == Found::BadBlock },
            Found::Mark => Recorded::Mark,
            Found::End => Recorded::Nothing,
        })
    }

    fn write_tape(&mut self, drive: DeviceAddress, block: Option<&[u8]>) -> Result<(), VolumeFault> {
        self.tape(drive, |tape| match block {
            Some(block) => tape.write(block),
            None => tape.write_mark(),
        })
    }

    fn rewind(&mut self, drive: DeviceAddress) -> Result<(), VolumeFault> {
        self.tape(drive, |tape| {
            tape.rewind();
            Ok(())
        })
    }

    fn read_track(&mut self, drive: DeviceAddress, at: TrackAddress) -> Result<Arc<Track>, VolumeFault> {
        self.pack(drive, |pack| pack.read_track(at)).map(Arc::new)
    }

    fn write_track(
        &mut self,
        drive: DeviceAddress,
        at: TrackAddress,
        track: &Track,
    ) -> Result<(), VolumeFault> {
        self.pack(drive, |pack| pack.write_track(at, track))
    }
}
