//! An open file as packs: a page to a track, as `roms/cobol/named-files/fcb.cpy` describes them, and on
//! cylinder 0 the two tracks of the [mailbox](super::mailbox).

use std::sync::{Arc, Mutex};

use s360_codes::CodePage;
use s360_media::{Error, Geometry, Pack, Record, Track, TrackAddress, TrackServer};

use super::connector::Connector;
use super::guard;
use super::mailbox::Ask;

pub(super) const PAGE: usize = 3584;
/// The position of a sequential file's first byte, behind its label.
pub(super) const START: u32 = PAGE as u32;
/// The position at which the largest file ends.
pub(super) const LARGEST: u32 = 2000 << 20;
/// Cylinders 1 to 199.
const PAGES_ON_A_PACK: u32 = 1990;
const ASK: TrackAddress = TrackAddress::new(0, 8);
const ANSWER: TrackAddress = TrackAddress::new(0, 9);
const MARK: &str = "S360FILE";
/// Where the label has the position after the last in use.
const END: usize = 12;

/// The first page of a sequential file, or of one that is refused.
pub(super) fn label(status: u8, end: u32) -> Vec<u8> {
    let mut label = ebcdic(&format!("{MARK}{status:02}"));
    label.resize(END, 0);
    label.extend(end.to_be_bytes());
    label.resize(PAGE, 0);
    label
}

/// The end that a label gives.
pub(super) fn end_in(label: &[u8]) -> u32 {
    word_at(label, END)
}

/// The big-endian word at an offset, or zero if the bytes end before it.
pub(super) fn word_at(bytes: &[u8], at: usize) -> u32 {
    bytes.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |&word| u32::from_be_bytes(word))
}

/// Letters and figures, which every code page has in the same places.
pub(super) fn ebcdic(text: &str) -> Vec<u8> {
    text.chars().filter_map(|it| CodePage::CP037.encode(it)).collect()
}

/// One of a file's packs.
pub(super) fn pack(connector: &Arc<Mutex<Connector>>, number: u32) -> Pack {
    let name = format!("{}, pack {number}", guard(connector).path().display());
    Pack::served(&name, Box::new(FilePack { connector: Arc::clone(connector), number }))
}

#[derive(Debug)]
struct FilePack {
    connector: Arc<Mutex<Connector>>,
    number: u32,
}

impl FilePack {
    fn page_at(&self, address: TrackAddress) -> Option<u32> {
        let geometry = Geometry::IBM_2311;
        let within = geometry.number(address)?.checked_sub(geometry.heads.into())?;
        let page = self.number.checked_mul(PAGES_ON_A_PACK)?.checked_add(within)?;
        (within < PAGES_ON_A_PACK && page <= LARGEST / START).then_some(page)
    }
}

impl TrackServer for FilePack {
    fn read_track(&mut self, address: TrackAddress) -> Result<Track, Error> {
        let mut connector = guard(&self.connector);
        let data = match self.page_at(address) {
            Some(page) => connector.read_page(page),
            None => (address == ANSWER).then(|| connector.answer().to_bytes()),
        };
        let mut track = Track::empty(address);
        track.records.extend(data.map(|data| Record { data, ..Record::new(address.record(1), &[], &[]) }));
        Ok(track)
    }

    /// What is neither a page nor a question is not kept.
    fn write_track(&mut self, address: TrackAddress, track: &Track) -> Result<(), Error> {
        let (mut connector, Some(record)) = (guard(&self.connector), track.records.get(1)) else {
            return Ok(());
        };
        let done = match self.page_at(address) {
            Some(page) if record.data.len() == PAGE => connector.write_page(page, &record.data),
            None if address == ASK => Ask::parse(&record.data).map_or(Ok(()), |ask| connector.attend(ask)),
            _ => Ok(()),
        };
        done.map_err(|refusal| refusal.fatal(connector.path()))
    }
}
