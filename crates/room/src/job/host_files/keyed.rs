//! The host's format for relative and indexed files, which `docs/files-85.md` describes.
//!
//! A change is first written behind the pages in use, where it counts for nothing: the new pages, and then a
//! log of the changed ones. One small write to the header makes it count. Then the log is copied to its
//! places and cut off. Whoever finds a log in the header reads those pages from it.

use std::collections::BTreeMap;

use s360_media::crc32;

use super::host_file::{HostFile, STRETCH};
use super::packs::{LARGEST, PAGE, START, word_at};
use super::pending::Pending;
use super::refusal::Refusal;

const SIGNATURE: &[u8] = b"S360 KEYED FILE\n";
const WORD: usize = 4;
// The words of the header.
const VERSION: usize = SIGNATURE.len();
const PAGES: usize = VERSION + WORD;
const LOGGED: usize = PAGES + WORD;
const CHECKSUM: usize = LOGGED + WORD;
const HEADER: usize = CHECKSUM + WORD;
/// In version 1 the version is followed by a checksum of all the pages, and by those.
const OLD_HEADER: usize = VERSION + 2 * WORD;
/// A page between its number and a checksum of the two.
const BLOCK: usize = WORD + PAGE + WORD;

pub(super) fn is_keyed(start: &[u8]) -> bool {
    start.starts_with(SIGNATURE)
}

#[derive(Debug, Default)]
pub(super) struct KeyedFile {
    version: Version,
    pages: u32,
    /// The pages that are in the log, and the numbers of their blocks.
    logged: BTreeMap<u32, u32>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Version {
    /// The file is still to be made.
    #[default]
    None,
    One,
    Two,
}

impl KeyedFile {
    pub(super) fn open(file: &mut HostFile) -> Result<Self, Refusal> {
        let length = file.length()?;
        let header = file.read(0..length.min(HEADER as u64))?;
        if !is_keyed(&header) {
            return Err(Refusal::conflict("it is not a relative or indexed file that s360 wrote"));
        }
        let keyed = match word_at(&header, VERSION) {
            _ if header.len() < HEADER => return Err(cut_short()),
            1 => Self::of_version_1(file, &header, length)?,
            2 => Self::of_version_2(file, &header, length)?,
            other => {
                return Err(Refusal::conflict(format!(
                    "it is of version {other}, and this s360 reads 1 and 2"
                )));
            }
        };
        keyed.page(file, 0)?;
        Ok(keyed)
    }

    fn of_version_1(file: &mut HostFile, header: &[u8], length: u64) -> Result<Self, Refusal> {
        let bytes = length - OLD_HEADER as u64;
        if !bytes.is_multiple_of(PAGE as u64) || bytes > LARGEST.into() {
            return Err(cut_short());
        }
        if file.fingerprint(OLD_HEADER as u64)?.1 != word_at(header, VERSION + WORD) {
            return Err(Refusal::damaged("its checksum is wrong"));
        }
        Ok(Self { version: Version::One, pages: bytes as u32 / START, logged: BTreeMap::new() })
    }

    fn of_version_2(file: &mut HostFile, start: &[u8], length: u64) -> Result<Self, Refusal> {
        let (pages, count) = (word_at(start, PAGES), word_at(start, LOGGED));
        if start != header(pages, count) || !(1..=LARGEST / START).contains(&pages) || count > pages {
            return Err(Refusal::damaged("its header is wrong"));
        }
        if length < offset(pages + count) {
            return Err(cut_short());
        }
        let mut logged = BTreeMap::new();
        for place in pages..pages + count {
            let (number, _) =
                read_block(file, place)?.filter(|&(number, _)| number < pages).ok_or_else(|| {
                    Refusal::damaged(format!(
                        "the log of its last change is wrong at offset {}",
                        offset(place)
                    ))
                })?;
            logged.insert(number, place);
        }
        Ok(Self { version: Version::Two, pages, logged })
    }

    /// Whether the file is still to be made.
    pub(super) fn is_new(&self) -> bool {
        self.version == Version::None
    }

    /// Reads every page, to see that none is damaged.
    pub(super) fn check(&self, file: &mut HostFile) -> Result<(), Refusal> {
        (0..self.pages).try_for_each(|number| self.page(file, number).map(drop))
    }

    pub(super) fn page(&self, file: &mut HostFile, number: u32) -> Result<Option<Vec<u8>>, Refusal> {
        if number >= self.pages {
            return Ok(None);
        }
        if self.version == Version::One {
            let start = (OLD_HEADER + PAGE * number as usize) as u64;
            return file.read(start..start + PAGE as u64).map(Some);
        }
        let place = self.logged.get(&number).copied().unwrap_or(number);
        match read_block(file, place)? {
            Some((found, page)) if found == number => Ok(Some(page)),
            _ => Err(Refusal::damaged(format!(
                "the checksum of page {number}, at offset {}, is wrong",
                offset(place)
            ))),
        }
    }

    /// Takes the pending pages, all or none, and then ends at a position.
    pub(super) fn commit(
        &mut self,
        file: &mut HostFile,
        pending: &mut Pending,
        end: u32,
        in_place: bool,
    ) -> Result<(), Refusal> {
        let pages = end.div_ceil(START).max(self.pages).max(1);
        if self.version != Version::Two || !in_place {
            return self.rewrite(file, pending, pages);
        }
        self.settle(file)?;
        let mut changed = pending.numbers();
        changed.retain(|&number| number < self.pages);
        if let Err(refusal) = self.write_behind(file, pending, (self.pages..pages).chain(changed.clone())) {
            file.bytes.truncate(offset(self.pages)).ok();
            return Err(refusal);
        }
        file.bytes.write_at(0, &header(pages, changed.len() as u32))?;
        (self.pages, self.logged) = (pages, changed.into_iter().zip(pages..).collect());
        self.settle(file)
    }

    fn rewrite(&mut self, file: &mut HostFile, pending: &mut Pending, pages: u32) -> Result<(), Refusal> {
        file.replace(|old, output| {
            output.write_all(&header(pages, 0))?;
            for number in 0..pages {
                let page = match pending.read(number)? {
                    Some(page) => page,
                    None => self.page(old, number)?.map_or_else(|| pending.require(number), Ok)?,
                };
                output.write_all(&block(number, &page))?;
            }
            Ok(())
        })?;
        *self = Self { version: Version::Two, pages, logged: BTreeMap::new() };
        Ok(())
    }

    fn write_behind(
        &self,
        file: &mut HostFile,
        pending: &mut Pending,
        numbers: impl Iterator<Item = u32>,
    ) -> Result<(), Refusal> {
        let (mut at, mut blocks) = (offset(self.pages), Vec::new());
        for number in numbers {
            blocks.extend(block(number, &pending.require(number)?));
            if blocks.len() >= STRETCH {
                file.bytes.write_at(at, &blocks)?;
                at += blocks.len() as u64;
                blocks.clear();
            }
        }
        Ok(file.bytes.write_at(at, &blocks)?)
    }

    /// Copies the log to its places. That can be done any number of times.
    fn settle(&mut self, file: &mut HostFile) -> Result<(), Refusal> {
        if self.logged.is_empty() {
            return Ok(());
        }
        for (&number, &place) in &self.logged {
            let block = file.read(offset(place)..offset(place + 1))?;
            file.bytes.write_at(offset(number), &block)?;
        }
        file.bytes.write_at(0, &header(self.pages, 0))?;
        self.logged.clear();
        Ok(file.bytes.truncate(offset(self.pages))?)
    }
}

fn cut_short() -> Refusal {
    Refusal::damaged("it has been cut short")
}

fn offset(place: u32) -> u64 {
    HEADER as u64 + u64::from(place) * BLOCK as u64
}

fn with_checksum(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.extend(crc32(&bytes).to_be_bytes());
    bytes
}

fn header(pages: u32, logged: u32) -> Vec<u8> {
    with_checksum([SIGNATURE, &[2, pages, logged].map(u32::to_be_bytes).concat()].concat())
}

fn block(number: u32, page: &[u8]) -> Vec<u8> {
    with_checksum([&number.to_be_bytes(), page].concat())
}

/// A page and its number, unless their checksum is wrong.
fn read_block(file: &mut HostFile, place: u32) -> Result<Option<(u32, Vec<u8>)>, Refusal> {
    let block = file.read(offset(place)..offset(place + 1))?;
    let (body, checksum) = block.split_at(WORD + PAGE);
    Ok((crc32(body) == word_at(checksum, 0)).then(|| (word_at(body, 0), body[WORD..].to_vec())))
}
