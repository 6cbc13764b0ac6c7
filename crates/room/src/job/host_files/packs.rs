//! The pages of an open file, one to a track, as `roms/cobol/named-files/fcb.cpy` describes them.

use std::collections::BTreeMap;

use s360_codes::CodePage;
use s360_media::{Error, Fault, Geometry, Pack, Record, Track, TrackAddress};

pub(super) const PAGE: usize = 3584;
/// The most bytes in a file, its label included.
pub(super) const LARGEST: usize = 1 << 30;
/// Cylinders 1 to 199.
const PAGES_ON_A_PACK: usize = 1990;
const MARK: &str = "S360FILE";
/// Where the label has the count of the file's bytes.
const END: usize = 12;

/// The packs of a file, but for those that are on drives. A pack that is not here yet is blank.
#[derive(Debug, Default)]
pub(super) struct Packs(BTreeMap<usize, Pack>);

impl Packs {
    /// A label with an I-O status, and then `data`.
    pub(super) fn labelled(status: u8, data: &[u8]) -> Result<Self, Error> {
        let text = format!("{MARK}{status:02}");
        let mut label: Vec<u8> = text.chars().filter_map(|it| CodePage::CP037.encode(it)).collect();
        label.resize(END, 0);
        label.extend(((PAGE + data.len()) as u32).to_be_bytes());
        Self::holding([&label[..]].into_iter().chain(data.chunks(PAGE)))
    }

    pub(super) fn holding<'a>(pages: impl Iterator<Item = &'a [u8]>) -> Result<Self, Error> {
        let mut packs = Self::default();
        for (number, page) in pages.enumerate() {
            let (pack, address) = packs.place(number);
            let (mut track, mut record) = (Track::empty(address), Record::new(address.record(1), &[], page));
            record.data.resize(PAGE, 0);
            track.records.push(record);
            pack.write_track(address, &track)?;
        }
        Ok(packs)
    }

    pub(super) fn take(&mut self, number: usize) -> Pack {
        self.0.remove(&number).unwrap_or_else(Pack::scratch)
    }

    pub(super) fn put(&mut self, number: usize, pack: Pack) {
        self.0.insert(number, pack);
    }

    /// The label, and as many bytes after it as it counts.
    pub(super) fn contents(mut self) -> Result<Vec<u8>, Error> {
        let mut bytes = self.page(0)?;
        let end = u32::from_be_bytes([0, 1, 2, 3].map(|at| bytes[END + at])) as usize;
        while bytes.len() < end {
            bytes.extend(self.page(bytes.len() / PAGE)?);
        }
        bytes.truncate(end.max(PAGE));
        Ok(bytes)
    }

    fn page(&mut self, number: usize) -> Result<Vec<u8>, Error> {
        let (pack, address) = self.place(number);
        let record = pack.read_track(address)?.records.pop().filter(|record| record.data.len() == PAGE);
        let fault = Fault::Refused(format!("the program has not written page {number}"));
        record.map(|record| record.data).ok_or(Error { volume: pack.name().into(), fault })
    }

    fn place(&mut self, page: usize) -> (&mut Pack, TrackAddress) {
        let geometry = Geometry::IBM_2311;
        let address = geometry.address((page % PAGES_ON_A_PACK) as u32 + u32::from(geometry.heads));
        (self.0.entry(page / PAGES_ON_A_PACK).or_insert_with(Pack::scratch), address)
    }
}
