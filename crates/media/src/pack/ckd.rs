//! CKD. A 512-byte header gives the geometry, and each track follows in a slot of fixed size.

use byteorder::{ByteOrder, LE};

use super::track::{COUNT, END_MARKER, HOME_ADDRESS};
use super::{Geometry, Track, cckd};
use crate::Fault;
use crate::store::Store;

pub(super) const HEADER: usize = 512;
pub(super) const PLAIN: &[u8; 8] = b"CKD_P370";
pub(super) const COMPRESSED: &[u8; 8] = b"CKD_C370";

// The header's fields, after the signature.
const HEADS: usize = 8;
const TRACK_SIZE: usize = 12;
const DEVICE: usize = 16;
const FILE_SEQUENCE: usize = 17;

/// The devices that an image may be of. A header names one by its last two digits, as if hexadecimal.
const DEVICES: [u16; 13] = [2311, 2314, 2301, 2302, 2303, 2305, 3330, 3340, 3350, 3375, 3380, 3390, 9345];
const MOST_HEADS: u32 = 255;
const LARGEST_TRACK: u32 = 0xFFFF;

fn device_code(device: u16) -> u8 {
    ((device / 10 % 10) << 4 | (device % 10)) as u8
}

/// Reads the header of a plain or a compressed image, and the tables of the latter.
pub(super) fn open(store: &mut Store) -> Result<(Geometry, Option<cckd::Index>), Fault> {
    let refuse = |what: &str| {
        Err(Fault::Refused(format!("it is {what}; make one CKD or CCKD image of it with Hercules' dasdcopy")))
    };
    let compressed = match store.read_some(0, PLAIN.len())? {
        signature if signature == PLAIN => false,
        signature if signature == COMPRESSED => true,
        b"CKD_S370" | b"CKD_S064" => return refuse("a shadow file, which holds only the changes to a pack"),
        b"CKD_C064" | b"CKD_P064" => return refuse("in Hercules' 64-bit format"),
        _ => return Err(Fault::Unrecognised { wanted: "a pack image (CKD, CCKD or SIMH's)", damage: None }),
    };
    let header: [u8; HEADER] = store.read_array(0, "the header")?;
    if header[FILE_SEQUENCE] != 0 {
        return refuse("one of several files that make up a pack");
    }
    let shape = shape(&header)?;
    if compressed {
        let index = cckd::Index::read_tables(store, shape)?;
        return Ok((index.geometry, Some(index)));
    }
    // A last cylinder that is cut short counts, so that its sound tracks can be read.
    let cylinder = u64::from(shape.heads) * u64::from(shape.track_size);
    match u16::try_from((store.length() - HEADER as u64).div_ceil(cylinder)) {
        Ok(cylinders @ 1..) => Ok((Geometry { cylinders, ..shape }, None)),
        _ => Err(Fault::damaged(HEADER as u64, "the image's size gives no possible number of cylinders")),
    }
}

/// The geometry that a header gives, which lacks the number of cylinders.
fn shape(header: &[u8; HEADER]) -> Result<Geometry, Fault> {
    let (heads, track_size) = (LE::read_u32(&header[HEADS..]), LE::read_u32(&header[TRACK_SIZE..]));
    let impossible =
        |field: usize, what: String| Fault::damaged(field as u64, format!("the header gives {what}"));
    if !(1..=MOST_HEADS).contains(&heads) {
        return Err(impossible(HEADS, format!("{heads} heads")));
    }
    if !(512..=LARGEST_TRACK).contains(&track_size) {
        return Err(impossible(TRACK_SIZE, format!("{track_size} bytes to a track")));
    }
    let device = DEVICES.into_iter().find(|&device| device_code(device) == header[DEVICE]);
    let device = device
        .ok_or_else(|| impossible(DEVICE, format!("the unknown device type {:02X}", header[DEVICE])))?;
    Ok(Geometry { device, cylinders: 0, heads: heads as u16, track_size })
}

pub(super) fn header(geometry: Geometry, signature: &[u8; 8]) -> [u8; HEADER] {
    let mut header = [0; HEADER];
    header[..signature.len()].copy_from_slice(signature);
    LE::write_u32(&mut header[HEADS..], geometry.heads.into());
    LE::write_u32(&mut header[TRACK_SIZE..], geometry.track_size);
    header[DEVICE] = device_code(geometry.device);
    header
}

fn slot_offset(geometry: Geometry, number: u32) -> u64 {
    HEADER as u64 + u64::from(number) * u64::from(geometry.track_size)
}

/// A track's bytes, unless they are too many for the pack.
pub(super) fn bytes_within(geometry: Geometry, track: &Track) -> Result<Vec<u8>, Fault> {
    let bytes = track.to_bytes();
    if bytes.len() > geometry.track_size as usize {
        return Err(Fault::Refused(format!(
            "a track of this image holds {} bytes at most",
            geometry.track_size
        )));
    }
    Ok(bytes)
}

pub(super) fn slot(geometry: Geometry, track: &Track) -> Result<Vec<u8>, Fault> {
    let bytes = bytes_within(geometry, track)?;
    let mut slot = vec![0; geometry.track_size as usize];
    slot[..bytes.len()].copy_from_slice(&bytes);
    Ok(slot)
}

pub(super) fn read(store: &mut Store, geometry: Geometry, number: u32) -> Result<Track, Fault> {
    let offset = slot_offset(geometry, number);
    let slot = store.read(offset, geometry.track_size as usize, "a track")?;
    Track::from_bytes(slot).map_err(|(within, cause)| {
        Fault::damaged(offset + within as u64, format!("{} {cause}", geometry.address(number)))
    })
}

/// Writes a track in place. Where its counts change, it first ends there, and the new count goes in
/// last, so that a write cut short never leaves a count that leads into rubbish.
pub(super) fn write(store: &mut Store, geometry: Geometry, number: u32, track: &Track) -> Result<(), Fault> {
    let offset = slot_offset(geometry, number);
    let mut new = slot(geometry, track)?;
    let Some(change) = first_changed_count(store.read_some(offset, new.len())?, &new, track) else {
        return store.write(offset, &new);
    };
    let mut count = END_MARKER;
    new[change..][..COUNT].swap_with_slice(&mut count);
    store.write(offset + change as u64, &END_MARKER)?;
    store.write(offset, &new)?;
    store.write(offset + change as u64, &count)
}

fn first_changed_count(old: &[u8], new: &[u8], track: &Track) -> Option<usize> {
    let later = track.records.iter().scan(HOME_ADDRESS, |offset, record| {
        *offset += record.stored_length();
        Some(*offset)
    });
    std::iter::once(HOME_ADDRESS)
        .chain(later)
        .find(|&offset| old.get(offset..offset + COUNT) != new.get(offset..offset + COUNT))
}
