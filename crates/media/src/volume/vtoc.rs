//! The files on a pack. The volume label points to the table of contents, whose labels give their extents.

use std::ops::Range;

use super::dscb::{self, Dscb, FORMAT_1, FORMAT_4, PRIME_CYLINDERS};
use super::label::{self, Label};
use super::{Contents, Extent, FileEntry, NewFile, extent};
use crate::record::Blocker;
use crate::{Error, Fault, Geometry, Pack, Record, RecordId, RecordReader, Track, TrackAddress};

const LABEL_TRACK: TrackAddress = TrackAddress::new(0, 0);
const STANDARD_VTOC: Extent = Extent::new(TrackAddress::new(0, 1), TrackAddress::new(0, 9));
/// Where the volume label holds the identifier of the VTOC's first record.
const VTOC_POINTER: Range<usize> = 11..16;
/// The most labels that describe one file, and the most tracks of a VTOC.
const LONGEST_CHAIN: usize = 32;
const MOST_TRACKS: usize = 2000;

/// The IPL records of a pack that holds no system: a disabled wait, and a command that does nothing.
pub(super) const NO_IPL: [&[u8]; 2] =
    [&[0, 6, 0, 0, 0, 0, 0, 0x0F, 3, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0], &[0; 144]];

pub(super) fn initialise(pack: &mut Pack, serial: &str, [first, second]: [&[u8]; 2]) -> Result<(), Error> {
    let mut volume = label::volume_label(serial).map_err(|fault| fault.on(pack.name()))?;
    volume[VTOC_POINTER].copy_from_slice(&STANDARD_VTOC.first.record(1).to_bytes());
    let mut track = Track::empty(LABEL_TRACK);
    for (number, (key, data)) in (1..).zip([("IPL1", first), ("IPL2", second), ("VOL1", &volume)]) {
        track.records.push(Record::new(LABEL_TRACK.record(number), &label::padded(key, 4), data));
    }
    if !track.fits() {
        return Err(
            Fault::Refused("the IPL records and the label do not fit on a track".into()).on(pack.name())
        );
    }
    pack.write_track(LABEL_TRACK, &track)?;
    for address in STANDARD_VTOC.tracks(Geometry::IBM_2311).map(|track| Geometry::IBM_2311.address(track)) {
        let mut labels: Vec<_> =
            (1..=dscb::ON_A_TRACK).map(|number| Dscb::unused(address.record(number))).collect();
        if address == STANDARD_VTOC.first {
            labels[0].describe_vtoc(STANDARD_VTOC);
            labels[1].describe_free_space();
        }
        let mut track = Track::empty(address);
        track.records.extend(labels.into_iter().map(|label| label.0));
        pack.write_track(address, &track)?;
    }
    Ok(())
}

pub(super) fn contents(pack: &mut Pack) -> Contents {
    Vtoc::read(pack).contents
}

#[derive(Default)]
struct Vtoc {
    contents: Contents,
    /// The first is of format 4.
    labels: Vec<Dscb>,
    /// For each track, the number of the file that has it; 0 for the label's and the VTOC's.
    owners: Vec<Option<usize>>,
}

impl Vtoc {
    fn read(pack: &mut Pack) -> Self {
        let mut vtoc = Self { owners: vec![None; pack.geometry().tracks() as usize], ..Self::default() };
        if let Err(error) = vtoc.read_labels(pack) {
            vtoc.contents.faults.push(error);
        }
        let described = vtoc.labels.iter().filter(|label| label.format() == FORMAT_1);
        let files: Vec<_> =
            (1..).zip(described).map(|(number, label)| label.entry(number, vtoc.extents(label))).collect();
        for file in files {
            let fault = vtoc.claim(&file, pack.geometry()).err();
            vtoc.contents.faults.extend(fault.map(|cause| Fault::Refused(cause).on(pack.name())));
            vtoc.contents.files.push(file);
        }
        vtoc
    }

    fn read_labels(&mut self, pack: &mut Pack) -> Result<(), Error> {
        let records = pack.read_track(LABEL_TRACK)?.records;
        let is_volume_label =
            |record: &&Record| Label::of(&record.data).is_some_and(|label| label.is("VOL1"));
        let Some(volume) = records.iter().find(is_volume_label) else { return Ok(()) };
        self.contents.serial = Label::of(&volume.data).map(|label| label.serial());
        let start = RecordId::from_bytes(std::array::from_fn(|index| volume.data[VTOC_POINTER][index]));
        let geometry = pack.geometry();
        let first =
            extent::records(pack, geometry.number(start.track).into_iter()).collect::<Result<Vec<_>, _>>()?;
        let first = first.into_iter().filter_map(Dscb::of).find(|label| label.format() == FORMAT_4);
        let Some(&own_extent) = first.map(|label| label.extents()).unwrap_or_default().first() else {
            let cause = format!("its label points to {}, where there is no VTOC", start.track);
            return Err(Fault::Refused(cause).on(pack.name()));
        };
        for track in own_extent.tracks(geometry).chain([0]) {
            self.owners[track as usize] = Some(0);
        }
        for record in extent::records(pack, own_extent.tracks(geometry).take(MOST_TRACKS)) {
            match record {
                Ok(record) => self.labels.extend(Dscb::of(record)),
                Err(error) => self.contents.faults.push(error),
            }
        }
        self.labels.sort_by_key(|label| label.0.id.to_bytes());
        Ok(())
    }

    fn extents(&self, first: &Dscb) -> Vec<Extent> {
        let next = |label: &&Dscb| {
            let id = label.next()?.to_bytes();
            self.labels
                .binary_search_by_key(&id, |label| label.0.id.to_bytes())
                .ok()
                .map(|index| &self.labels[index])
        };
        std::iter::successors(Some(first), next).take(LONGEST_CHAIN).flat_map(Dscb::extents).collect()
    }

    /// Marks a file's tracks as taken, and tells what is wrong with its extents.
    fn claim(&mut self, file: &FileEntry, geometry: Geometry) -> Result<(), String> {
        let mut fault = None;
        for &extent in file.extents() {
            if extent.tracks(geometry).next().is_none() {
                fault = Some(format!("{file} has the extent {extent}, which is not on the pack"));
            }
            for track in extent.tracks(geometry) {
                let Some(owner) = self.owners[track as usize].replace(file.number) else { continue };
                let other = owner.checked_sub(1).map(|index| self.contents.files.get(index).unwrap_or(file));
                let other = other.map_or("the VTOC or the label".into(), FileEntry::to_string);
                return Err(format!("{file} overlaps {other} at {}", geometry.address(track)));
            }
        }
        fault.map_or(Ok(()), Err)
    }

    /// The first of so many free tracks in a row.
    fn find_free_tracks(&self, count: usize, cylinder: Option<u16>) -> Result<u32, String> {
        let heads = usize::from(Geometry::IBM_2311.heads);
        let prime = &self.owners[..self.owners.len().min(usize::from(PRIME_CYLINDERS) * heads)];
        let is_free = |&first: &usize| {
            prime.get(first..first + count).is_some_and(|run| run.iter().all(Option::is_none))
        };
        let found = match cylinder {
            Some(cylinder) => Some(usize::from(cylinder) * heads).filter(is_free),
            None => (heads..prime.len()).find(is_free),
        };
        let wanted = cylinder.map_or("in a row".into(), |cylinder| format!("from cylinder {cylinder} on"));
        found
            .map(|first| first as u32)
            .ok_or_else(|| format!("the file needs {count} tracks {wanted}, which are not free"))
    }

    /// The VTOC's own label and an unused one, unless the file may not be added.
    fn labels_for(&self, file: &NewFile) -> Result<[Dscb; 2], String> {
        let own =
            self.labels.iter().find(|label| label.format() == FORMAT_4).ok_or("it has no label and VTOC")?;
        let unused = self.labels.iter().find(|label| label.is_unused()).ok_or("its VTOC is full")?;
        if self.contents.files.iter().any(|old| old.name == file.name) {
            return Err(format!("it has a file {} already", file.name));
        }
        if file.format.block > Track::LONGEST_RECORD {
            return Err(format!(
                "a 2311 track holds a block of {} bytes at most, not {}",
                Track::LONGEST_RECORD,
                file.format.block
            ));
        }
        Ok([own.clone(), Dscb::unused(unused.0.id)])
    }
}

pub(super) fn add_file(pack: &mut Pack, file: &NewFile, records: &mut RecordReader) -> Result<(), Error> {
    let (volume, geometry) = (pack.name().to_owned(), pack.geometry());
    let refused = |cause: String| Fault::Refused(cause).on(&volume);
    if (geometry.device, geometry.heads) != (Geometry::IBM_2311.device, Geometry::IBM_2311.heads) {
        return Err(refused(format!(
            "it is a {} pack, and files can be put only on a 2311",
            geometry.device
        )));
    }
    let name =
        label::checked("a disk file's name", &file.name, dscb::KEY).map_err(|fault| fault.on(&volume))?;
    let (file, mut vtoc) = (NewFile { name, ..file.clone() }, Vtoc::read(pack));
    if let Some(fault) = vtoc.contents.faults.drain(..).next() {
        return Err(fault);
    }
    let [mut own, mut label] = vtoc.labels_for(&file).map_err(refused)?;
    let mut tracks = vec![Track::empty(LABEL_TRACK)];
    Blocker::run(file.format, records, |block| append_block(block, &mut tracks).map_err(refused))?;
    append_block(&[], &mut tracks).map_err(refused)?;
    let count = tracks.len().max(file.tracks as usize);
    let first = vtoc.find_free_tracks(count, file.cylinder).map_err(refused)?;
    let extent = Extent::new(geometry.address(first), geometry.address(first + count as u32 - 1));
    for (index, address) in extent.tracks(geometry).map(|track| geometry.address(track)).enumerate() {
        let mut track = Track::empty(address);
        let blocks = tracks.get(index).into_iter().flat_map(|laid| &laid.records[1..]);
        track.records.extend(blocks.map(|laid| Record::new(address.record(laid.id.number), &[], &laid.data)));
        pack.write_track(address, &track)?;
    }
    label.describe_file(&file, vtoc.contents.serial.as_deref().unwrap_or_default(), extent, &tracks);
    own.count_in(label.0.id);
    rewrite(pack, own.0)?;
    // The file's label goes last, since with it the file exists.
    rewrite(pack, label.0)
}

/// Puts a block after the others, on tracks that have no addresses yet.
fn append_block(block: &[u8], tracks: &mut Vec<Track>) -> Result<(), String> {
    if !tracks.last().is_some_and(|track| track.has_room_for(0, block.len())) {
        tracks.push(Track::empty(LABEL_TRACK));
    }
    if let Some(track) = tracks.last_mut() {
        track.records.push(Record::new(LABEL_TRACK.record(track.records.len() as u8), &[], block));
    }
    if tracks.len() > Geometry::IBM_2311.tracks() as usize {
        return Err("the file is larger than a whole 2311 pack; longer blocks would waste less room".into());
    }
    Ok(())
}

fn rewrite(pack: &mut Pack, record: Record) -> Result<(), Error> {
    let mut track = pack.read_track(record.id.track)?;
    for old in track.records.iter_mut().filter(|old| old.id == record.id) {
        old.clone_from(&record);
    }
    pack.write_track(record.id.track, &track)
}
