//! A tape or a pack in a snapshot. One that has a file is named, with a fingerprint; any other is held whole.

use std::path::Path;

use s360_media::{Access, Pack, Position, Tape};
use serde::{Deserialize, Serialize};

use super::SnapshotFault;
use super::place::Place;
use crate::{Error, Medium};

#[derive(Serialize, Deserialize)]
pub(crate) enum SavedVolume {
    Tape { image: Image, position: u64, seven_track: bool, feet: Option<u32> },
    Pack { image: Image },
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Image {
    File { place: Place, writable: bool, fingerprint: u64 },
    Whole { name: String, bytes: Vec<u8> },
}

/// What a snapshot needs of tapes and packs alike.
trait Imaged: Sized {
    const OPEN: fn(&Path, Access) -> Result<Self, s360_media::Error>;
    const FROM_IMAGE: fn(&str, &[u8]) -> Result<Self, s360_media::Error>;
    const IMAGE: fn(&mut Self) -> Result<Vec<u8>, s360_media::Error>;
    const FINGERPRINT: fn(&mut Self) -> Result<u64, s360_media::Error>;

    /// Its name, its file and whether it is writable.
    fn identity(&self) -> (&str, Option<&Path>, bool);
}

macro_rules! imaged {
    ($($volume:ty),*) => {$(
        impl Imaged for $volume {
            const OPEN: fn(&Path, Access) -> Result<Self, s360_media::Error> = Self::open;
            const FROM_IMAGE: fn(&str, &[u8]) -> Result<Self, s360_media::Error> = Self::from_image;
            const IMAGE: fn(&mut Self) -> Result<Vec<u8>, s360_media::Error> = Self::image;
            const FINGERPRINT: fn(&mut Self) -> Result<u64, s360_media::Error> = Self::fingerprint;

            fn identity(&self) -> (&str, Option<&Path>, bool) {
                (self.name(), self.path(), self.is_writable())
            }
        }
    )*};
}
imaged!(Tape, Pack);

impl SavedVolume {
    /// `earlier` is where a tape stood at the moment that is being saved, if it has moved since.
    pub(crate) fn of(
        medium: &mut Medium,
        earlier: Option<Position>,
        snapshot: &Path,
    ) -> Result<Option<Self>, Error> {
        Ok(match *medium {
            Medium::Tape { ref mut tape, seven_track, feet } => {
                let position = earlier.unwrap_or(tape.position()).to_bits();
                Some(Self::Tape { image: Image::of(tape, snapshot)?, position, seven_track, feet })
            }
            Medium::Pack(ref mut pack) => Some(Self::Pack { image: Image::of(pack, snapshot)? }),
            _ => None,
        })
    }

    pub(crate) fn restore(self, snapshot: &Path) -> Result<Medium, Error> {
        Ok(match self {
            Self::Tape { image, position, seven_track, feet } => {
                let (mut tape, position) = (image.restore::<Tape>(snapshot)?, Position::from_bits(position));
                if position.offset() > tape.image_length() {
                    return Err(SnapshotFault::damaged("a tape stands beyond its end").of(snapshot));
                }
                tape.seek(position);
                Medium::Tape { tape, seven_track, feet }
            }
            Self::Pack { image } => Medium::Pack(image.restore(snapshot)?),
        })
    }
}

impl Image {
    fn of<V: Imaged>(volume: &mut V, snapshot: &Path) -> Result<Self, Error> {
        Ok(match volume.identity() {
            (_, Some(path), writable) => Self::File {
                place: Place::of(path, snapshot),
                writable,
                fingerprint: V::FINGERPRINT(volume)?,
            },
            (name, None, _) => Self::Whole { name: name.to_owned(), bytes: V::IMAGE(volume)? },
        })
    }

    fn restore<V: Imaged>(self, snapshot: &Path) -> Result<V, Error> {
        match self {
            Self::Whole { name, bytes } => Ok(V::FROM_IMAGE(&name, &bytes)?),
            Self::File { place, writable, fingerprint } => {
                let path = place.path(snapshot);
                let mut volume = V::OPEN(&path, if writable { Access::ReadWrite } else { Access::ReadOnly })?;
                if V::FINGERPRINT(&mut volume)? != fingerprint {
                    return Err(SnapshotFault::Changed(path.display().to_string()).of(snapshot));
                }
                Ok(volume)
            }
        }
    }
}
