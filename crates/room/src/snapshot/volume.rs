//! A tape or a pack in a snapshot. One that has a file is named, with a fingerprint; any other is held whole.

use std::path::Path;

use s360_media::{Access, Files, Pack, Position, Tape};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::SnapshotFault;
use super::path::SavedPath;
use crate::{Error, Medium};

#[derive(Serialize, Deserialize)]
pub(crate) enum SavedVolume {
    Tape { image: Image, position: u64, seven_track: bool, feet: Option<u32> },
    Pack { image: Image },
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Image {
    File {
        place: SavedPath,
        writable: bool,
        fingerprint: u64,
    },
    Whole {
        name: String,
        #[serde(serialize_with = "write_at_once", deserialize_with = "read_at_once")]
        bytes: Vec<u8>,
    },
}

/// Serde would take a pack's millions of bytes one by one. The snapshot is the same either way.
fn write_at_once<S: Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(bytes)
}

fn read_at_once<'a, D: Deserializer<'a>>(deserializer: D) -> Result<Vec<u8>, D::Error> {
    <&[u8]>::deserialize(deserializer).map(Vec::from)
}

impl SavedVolume {
    /// `earlier` is where a tape stood at the moment that is being saved, if it has moved since.
    pub(crate) fn of(
        files: &dyn Files,
        medium: &mut Medium,
        earlier: Option<Position>,
        snapshot: &Path,
    ) -> Result<Option<Self>, Error> {
        Ok(match *medium {
            Medium::Tape { ref mut tape, seven_track, feet } => {
                let position = earlier.unwrap_or(tape.position()).to_bits();
                Some(Self::Tape {
                    image: Image::of_tape(files, tape, snapshot)?,
                    position,
                    seven_track,
                    feet,
                })
            }
            // The job saves the host file that such a pack stands for.
            Medium::Pack(ref pack) if pack.is_served() => None,
            Medium::Pack(ref mut pack) => Some(Self::Pack { image: Image::of_pack(files, pack, snapshot)? }),
            _ => None,
        })
    }

    /// Whether it has no file.
    pub(crate) fn is_whole(&self) -> bool {
        let (Self::Tape { image, .. } | Self::Pack { image }) = self;
        matches!(image, Image::Whole { .. })
    }

    pub(crate) fn restore(self, files: &dyn Files, snapshot: &Path) -> Result<Medium, Error> {
        Ok(match self {
            Self::Tape { image, position, seven_track, feet } => {
                let (mut tape, position) =
                    (image.restore::<Tape>(files, snapshot)?, Position::from_bits(position));
                if position.offset() > tape.image_length() {
                    return Err(SnapshotFault::damaged("a tape stands beyond its end").of(snapshot));
                }
                tape.seek(position);
                Medium::Tape { tape, seven_track, feet }
            }
            Self::Pack { image } => Medium::Pack(image.restore(files, snapshot)?),
        })
    }
}

impl Image {
    fn of_tape(files: &dyn Files, tape: &mut Tape, snapshot: &Path) -> Result<Self, Error> {
        Ok(match tape.path().map(|path| SavedPath::of(files, path, snapshot)) {
            Some(place) => {
                Self::File { place, writable: tape.is_writable(), fingerprint: tape.fingerprint()? }
            }
            None => Self::Whole { name: tape.name().to_owned(), bytes: tape.image()? },
        })
    }

    fn of_pack(files: &dyn Files, pack: &mut Pack, snapshot: &Path) -> Result<Self, Error> {
        Ok(match pack.path().map(|path| SavedPath::of(files, path, snapshot)) {
            Some(place) => {
                Self::File { place, writable: pack.is_writable(), fingerprint: pack.fingerprint()? }
            }
            None => Self::Whole { name: pack.name().to_owned(), bytes: pack.image()? },
        })
    }

    fn restore<V: Restorable>(self, files: &dyn Files, snapshot: &Path) -> Result<V, Error> {
        match self {
            Self::Whole { name, bytes } => Ok(V::from_image(files, &name, &bytes)?),
            Self::File { place, writable, fingerprint } => {
                let path = place.resolve(files, snapshot);
                let mut volume =
                    V::open(files, &path, if writable { Access::ReadWrite } else { Access::ReadOnly })?;
                if volume.fingerprint()? != fingerprint {
                    return Err(SnapshotFault::Changed(path.display().to_string()).of(snapshot));
                }
                Ok(volume)
            }
        }
    }
}

/// What resuming needs of tapes and packs alike.
trait Restorable: Sized {
    fn open(files: &dyn Files, path: &Path, access: Access) -> Result<Self, s360_media::Error>;
    fn from_image(files: &dyn Files, name: &str, image: &[u8]) -> Result<Self, s360_media::Error>;
    fn fingerprint(&mut self) -> Result<u64, s360_media::Error>;
}

impl Restorable for Tape {
    fn open(files: &dyn Files, path: &Path, access: Access) -> Result<Self, s360_media::Error> {
        Tape::open(files, path, access)
    }

    fn from_image(files: &dyn Files, name: &str, image: &[u8]) -> Result<Self, s360_media::Error> {
        Tape::from_image(files, name, image)
    }

    fn fingerprint(&mut self) -> Result<u64, s360_media::Error> {
        Tape::fingerprint(self)
    }
}

impl Restorable for Pack {
    fn open(files: &dyn Files, path: &Path, access: Access) -> Result<Self, s360_media::Error> {
        Pack::open(files, path, access)
    }

    fn from_image(_: &dyn Files, name: &str, image: &[u8]) -> Result<Self, s360_media::Error> {
        Pack::from_image(name, image)
    }

    fn fingerprint(&mut self) -> Result<u64, s360_media::Error> {
        Pack::fingerprint(self)
    }
}
