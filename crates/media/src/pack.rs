//! A disk pack of count-key-data tracks, read and written a track at a time.

mod cckd;
mod ckd;
mod track;

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;

pub use track::{Record, RecordId, Track, TrackAddress};

use crate::name::extension;
use crate::store::Store;
use crate::{Access, Error, Existing, Fault, Files, OutputFile};

/// A format of pack image.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PackFormat {
    /// Hercules' plain format.
    #[default]
    Ckd,
    /// Hercules' compressed format.
    Cckd,
    /// SIMH's format, which is CKD with exactly 204 cylinders.
    Simh,
}

impl PackFormat {
    /// Each format's names, which are also extensions.
    pub const NAMES: [(&str, Self); 4] =
        [("ckd", Self::Ckd), ("cckd", Self::Cckd), ("simh", Self::Simh), ("dsk", Self::Simh)];

    /// The format with one of the [`Self::NAMES`].
    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES.into_iter().find(|&(known, _)| known == name).map(|(_, format)| format)
    }

    /// The format that a path's extension asks for.
    pub fn for_path(path: &Path) -> Option<Self> {
        Self::named(&extension(path))
    }
}

impl fmt::Display for PackFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Ckd => "CKD",
            Self::Cckd => "CCKD",
            Self::Simh => "SIMH CKD",
        })
    }
}

/// The shape of a pack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Geometry {
    /// The device's number, such as 2311.
    pub device: u16,
    /// The cylinders in the image. Hercules leaves out the three spares unless asked, and SIMH adds a fourth.
    pub cylinders: u16,
    /// The tracks in a cylinder.
    pub heads: u16,
    /// The bytes that the image sets aside for a track.
    track_size: u32,
}

impl Geometry {
    /// The 1316 pack of a 2311 drive.
    pub const IBM_2311: Self = Self { device: 2311, cylinders: 203, heads: 10, track_size: 4096 };
    const SIMH_2311: Self = Self { cylinders: 204, ..Self::IBM_2311 };

    /// How many tracks there are.
    pub fn tracks(self) -> u32 {
        u32::from(self.cylinders) * u32::from(self.heads)
    }

    /// A track's number, counting from the first on the pack, if there is such a track.
    pub fn number(self, address: TrackAddress) -> Option<u32> {
        let exists = address.cylinder < self.cylinders && address.head < self.heads;
        exists.then(|| u32::from(address.cylinder) * u32::from(self.heads) + u32::from(address.head))
    }

    /// The track with a number.
    pub fn address(self, number: u32) -> TrackAddress {
        let heads = u32::from(self.heads);
        TrackAddress { cylinder: (number / heads) as u16, head: (number % heads) as u16 }
    }

    /// Every track, in order.
    pub fn addresses(self) -> impl Iterator<Item = TrackAddress> {
        (0..self.tracks()).map(move |number| self.address(number))
    }
}

/// A pack image. Packs of later devices than the 2311 can be opened too, to take files from them.
pub struct Pack {
    store: Store,
    geometry: Geometry,
    tracks: Tracks,
}

/// Where the tracks are kept.
enum Tracks {
    Plain,
    Compressed(cckd::Index),
    /// Those of a scratch pack that have been written, by number.
    InMemory(BTreeMap<u32, Track>),
    Served(Box<dyn TrackServer>),
}

/// What makes the tracks of a pack that has no image as they are needed, and takes those that are written.
pub trait TrackServer: fmt::Debug + Send + Sync {
    /// The track as it is now.
    fn read_track(&mut self, address: TrackAddress) -> Result<Track, Error>;

    /// Takes a track that has been written.
    fn write_track(&mut self, address: TrackAddress, track: &Track) -> Result<(), Error>;
}

impl Pack {
    /// Whether an image bears the signature of some format of pack.
    pub(crate) fn is_in(store: &mut Store) -> bool {
        store.sample().is_ok_and(|start| start.starts_with(b"CKD_"))
    }

    pub(crate) fn mount(mut store: Store) -> Result<Self, Error> {
        let (geometry, index) = ckd::open(&mut store).map_err(|fault| store.blame(fault))?;
        Ok(Self { store, geometry, tracks: index.map_or(Tracks::Plain, Tracks::Compressed) })
    }

    /// A 2311 pack in memory, with a home address and record zero on each track.
    pub fn scratch() -> Self {
        Self {
            store: Store::scratch("scratch pack", Box::new(Vec::new())),
            geometry: Geometry::IBM_2311,
            tracks: Tracks::InMemory(BTreeMap::new()),
        }
    }

    /// A 2311 pack whose tracks are a server's.
    pub fn served(name: &str, server: Box<dyn TrackServer>) -> Self {
        let store = Store::scratch(name, Box::new(Vec::new()));
        Self { store, geometry: Geometry::IBM_2311, tracks: Tracks::Served(server) }
    }

    /// Whether its tracks are a server's.
    pub fn is_served(&self) -> bool {
        matches!(self.tracks, Tracks::Served(_))
    }

    /// A pack in memory, which starts with the bytes of an image.
    pub fn from_image(name: &str, image: &[u8]) -> Result<Self, Error> {
        Self::mount(Store::holding(name, Box::new(Vec::new()), image)?)
    }

    /// Opens an image of any format.
    pub fn open(files: &dyn Files, path: &Path, access: Access) -> Result<Self, Error> {
        Self::mount(Store::open(files, path, access)?)
    }

    /// Makes an empty 2311 pack where no file is. The extension picks the format, and CKD is the default.
    pub fn create(files: &dyn Files, path: &Path) -> Result<Self, Error> {
        Self::scratch().save(files, path, PackFormat::for_path(path).unwrap_or_default(), Existing::Keep)?;
        Self::open(files, path, Access::ReadWrite)
    }

    /// The path, or the name that stands for it in messages.
    pub fn name(&self) -> &str {
        &self.store.name
    }

    /// The image's file, unless it has none.
    pub fn path(&self) -> Option<&Path> {
        self.store.path.as_deref()
    }

    /// The format of the image.
    pub fn format(&self) -> PackFormat {
        match self.tracks {
            Tracks::Compressed(_) => PackFormat::Cckd,
            _ if self.geometry == Geometry::SIMH_2311 => PackFormat::Simh,
            _ => PackFormat::Ckd,
        }
    }

    /// The shape of the pack.
    pub fn geometry(&self) -> Geometry {
        self.geometry
    }

    /// Whether the pack may be written.
    pub fn is_writable(&self) -> bool {
        self.store.access == Access::ReadWrite
    }

    fn number(&self, address: TrackAddress) -> Result<u32, Fault> {
        self.geometry.number(address).ok_or_else(|| Fault::Refused(format!("the pack has no {address}")))
    }

    /// Reads a track. Damage to one track does not affect another.
    pub fn read_track(&mut self, address: TrackAddress) -> Result<Track, Error> {
        let number = self.number(address).map_err(|fault| self.store.blame(fault))?;
        let track = match &mut self.tracks {
            Tracks::Served(server) => return server.read_track(address),
            Tracks::InMemory(tracks) => {
                Ok(tracks.get(&number).cloned().unwrap_or_else(|| Track::empty(address)))
            }
            Tracks::Compressed(index) => index.read(&mut self.store, number),
            Tracks::Plain => ckd::read(&mut self.store, self.geometry, number),
        };
        track.map_err(|fault| self.store.blame(fault))
    }

    /// Fails if the tables of a compressed image contradict each other.
    pub(crate) fn check_tables(&mut self) -> Result<(), Error> {
        let Tracks::Compressed(index) = &self.tracks else { return Ok(()) };
        index.check(&mut self.store).map_err(|fault| self.store.blame(fault))
    }

    /// Writes a track. Whether a real one would hold it is for [`Track::fits`] to say.
    pub fn write_track(&mut self, address: TrackAddress, track: &Track) -> Result<(), Error> {
        let number = self.number(address).map_err(|fault| self.store.blame(fault))?;
        let written = match &mut self.tracks {
            Tracks::Served(server) => return server.write_track(address, track),
            Tracks::InMemory(tracks) => {
                ckd::bytes_within(self.geometry, track).map(|_| _ = tracks.insert(number, track.clone()))
            }
            Tracks::Compressed(index) => index.write(&mut self.store, number, track),
            Tracks::Plain => ckd::write(&mut self.store, self.geometry, number, track),
        };
        written.map_err(|fault| self.store.blame(fault))
    }

    /// Copies the whole pack to a new image, unless its format would lose something.
    pub fn save(
        &mut self,
        files: &dyn Files,
        path: &Path,
        format: PackFormat,
        existing: Existing,
    ) -> Result<(), Error> {
        let mut output = OutputFile::create(files, path, existing)?;
        self.export(format, |bytes| output.append(bytes))?;
        output.finish()
    }

    /// The bytes of a CKD image of the pack, for [`Self::from_image`].
    pub fn image(&mut self) -> Result<Vec<u8>, Error> {
        let mut image = Vec::new();
        self.export(PackFormat::Ckd, |bytes| {
            image.extend_from_slice(bytes);
            Ok(())
        })?;
        Ok(image)
    }

    fn export(
        &mut self,
        format: PackFormat,
        mut put: impl FnMut(&[u8]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let geometry = self.geometry_as(format)?;
        let mut compressed = (format == PackFormat::Cckd).then(|| cckd::Builder::new(geometry));
        if compressed.is_none() {
            put(&ckd::header(geometry, ckd::PLAIN))?;
        }
        for address in geometry.addresses() {
            let on_pack = self.geometry.number(address).is_some();
            let track = if on_pack { self.read_track(address)? } else { Track::empty(address) };
            let lost = |fault| Fault::Refused(format!("{address} would be lost: {fault}")).on(self.name());
            match &mut compressed {
                Some(builder) => builder.add(address, &track).map_err(lost)?,
                None => put(&ckd::slot(geometry, &track).map_err(lost)?)?,
            }
        }
        compressed.map_or(Ok(()), |builder| put(&builder.finish()))
    }

    /// The shape that the pack has in a format. SIMH's extra cylinder is dropped if nothing is on it.
    fn geometry_as(&mut self, format: PackFormat) -> Result<Geometry, Error> {
        let (simh, own) = (Geometry::SIMH_2311, self.geometry);
        match format {
            PackFormat::Simh
                if own.device == simh.device
                    && own.heads == simh.heads
                    && own.cylinders <= simh.cylinders =>
            {
                Ok(simh)
            }
            PackFormat::Simh => {
                Err(Fault::Refused("only a 2311 pack can be written for SIMH".into()).on(self.name()))
            }
            _ if own == simh => {
                for address in simh.addresses().skip(Geometry::IBM_2311.tracks() as usize) {
                    if !self.read_track(address)?.records.iter().skip(1).all(Record::is_end_of_file) {
                        return Ok(own);
                    }
                }
                Ok(Geometry::IBM_2311)
            }
            _ => Ok(own),
        }
    }

    /// A number that changes when the tracks do, and is the same on every host.
    pub fn fingerprint(&mut self) -> Result<u64, Error> {
        let mut sum = flate2::Crc::new();
        for address in self.geometry.addresses() {
            match self.read_track(address) {
                Ok(track) => sum.update(&track.to_bytes()),
                Err(Error { fault: Fault::Damaged { offset, .. }, .. }) => sum.update(&offset.to_le_bytes()),
                Err(error) => return Err(error),
            }
        }
        Ok(u64::from(sum.amount()) << 32 | u64::from(sum.sum()))
    }
}

impl Drop for Pack {
    fn drop(&mut self) {
        // If this fails the image stays marked as open, and its next user works out the free space again.
        if let Tracks::Compressed(index) = &mut self.tracks {
            index.close(&mut self.store).ok();
        }
    }
}

impl fmt::Debug for Pack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({})", self.name(), self.format())
    }
}
