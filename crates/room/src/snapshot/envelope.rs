//! The bytes of a snapshot file: a mark, a version, the length and CRC-32 of the rest, and then the
//! snapshot in bincode, deflated. Numbers are big-endian.

use std::io::{ErrorKind, Read};
use std::path::Path;

use flate2::Compression;
use flate2::read::{DeflateDecoder, DeflateEncoder};
use s360_cpu::host_has_room;
use s360_media::{Files, crc32, read_capped};
use serde::de::DeserializeOwned;

use super::{Contents, SavedPrompt, SnapshotFault};
use crate::Error;
use crate::medium::read_whole;

const MARK: &[u8; 8] = b"S360SNAP";
pub(super) const VERSION: u32 = 3;
/// That of the first release.
const FIRST_VERSION: u32 = 1;
/// The most that a snapshot may hold, inflated.
pub(super) const LARGEST: usize = 1 << 30;

pub(super) fn encoding() -> impl bincode::config::Config {
    bincode::config::standard().with_limit::<LARGEST>()
}

/// Whether a file holds something other than a snapshot.
pub(crate) fn is_foreign(files: &dyn Files, path: &Path) -> bool {
    let mut start = Vec::new();
    let is_read = files.is_file(path)
        && files.read(path).and_then(|file| file.take(MARK.len() as u64).read_to_end(&mut start)).is_ok();
    is_read && !MARK.starts_with(&start)
}

pub(crate) fn seal(contents: &Contents) -> Result<Vec<u8>, SnapshotFault> {
    let plain = bincode::serde::encode_to_vec(contents, encoding()).map_err(SnapshotFault::damaged)?;
    if plain.len() > LARGEST {
        return Err(SnapshotFault::TooLarge);
    }
    let body = read_all(DeflateEncoder::new(&plain[..], Compression::fast()))?;
    let length = body.len() as u32;
    Ok([MARK, &VERSION.to_be_bytes()[..], &length.to_be_bytes(), &crc32(&body).to_be_bytes(), &body].concat())
}

pub(crate) fn read(files: &dyn Files, path: &Path) -> Result<Contents, Error> {
    open(&read_whole(files, path, LARGEST)?).map_err(|fault| fault.of(path))
}

fn open(file: &[u8]) -> Result<Contents, SnapshotFault> {
    let mut rest = file.strip_prefix(MARK).ok_or(SnapshotFault::Foreign)?;
    let version = take_number(&mut rest)?;
    if !(FIRST_VERSION..=VERSION).contains(&version) {
        return Err(SnapshotFault::Version(version));
    }
    let (length, sum) = (take_number(&mut rest)?, take_number(&mut rest)?);
    if rest.len() != length as usize {
        return Err(SnapshotFault::Damaged(format!(
            "{} bytes follow its heading, and not {length}",
            rest.len()
        )));
    }
    if crc32(rest) != sum {
        return Err(SnapshotFault::damaged("its checksum is wrong"));
    }
    let plain = read_all(DeflateDecoder::new(rest))?;
    if !host_has_room(plain.len()) {
        return Err(SnapshotFault::NoWorkingMemory);
    }
    let (room, run_loop) = match version {
        FIRST_VERSION => (decode(&plain)?, None),
        VERSION => return decode(&plain),
        _ => decode(&plain)?,
    };
    Ok(Contents { room, run_loop, prompt: SavedPrompt::default() })
}

fn decode<T: DeserializeOwned>(plain: &[u8]) -> Result<T, SnapshotFault> {
    Ok(bincode::serde::decode_from_slice(plain, encoding()).map_err(SnapshotFault::damaged)?.0)
}

fn take_number(bytes: &mut &[u8]) -> Result<u32, SnapshotFault> {
    let (number, rest) =
        bytes.split_first_chunk().ok_or_else(|| SnapshotFault::damaged("it ends within its heading"))?;
    *bytes = rest;
    Ok(u32::from_be_bytes(*number))
}

fn read_all(reader: impl Read) -> Result<Vec<u8>, SnapshotFault> {
    match read_capped(reader, LARGEST) {
        Ok(bytes) => bytes.ok_or(SnapshotFault::TooLarge),
        Err(error) if error.kind() == ErrorKind::OutOfMemory => Err(SnapshotFault::NoWorkingMemory),
        Err(error) => Err(SnapshotFault::damaged(error)),
    }
}
