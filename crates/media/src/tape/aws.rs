//! AWS and HET. A block is one or more chunks. Each chunk has a six-byte header: its length, the
//! length of the chunk before it, and two bytes of flags. HET compresses a block before it is cut up.

use byteorder::{ByteOrder, LE};

use super::{Found, Position, Tape, TapeFormat};
use crate::store::Store;
use crate::{Compression, Fault};

const HEADER: u64 = 6;
const FIRST: u8 = 0x80;
const MARK: u8 = 0x40;
const LAST: u8 = 0x20;
/// In the second flag byte: the way that Bus-Tech's tape controls say zlib.
const BUS_TECH_ZLIB: u8 = 0x80;
/// How many chunks are looked at for a sign of compression.
const CHUNKS_SAMPLED: usize = 256;

struct Header {
    length: u16,
    previous: u16,
    flags: u8,
    compression: Option<Compression>,
}

impl Header {
    fn read(store: &mut Store, offset: u64) -> Result<Self, Fault> {
        let bytes: [u8; 6] = store.read_array(offset, "a block header")?;
        let [.., flags, more] = bytes;
        if flags & !(FIRST | MARK | LAST | Compression::MASK) != 0
            || flags & Compression::MASK == Compression::MASK
        {
            return Err(Fault::damaged(offset, format!("a block header has the unknown flags {flags:02X}")));
        }
        let compression =
            Compression::from_flags(flags).or((more & BUS_TECH_ZLIB != 0).then_some(Compression::Zlib));
        Ok(Self { length: LE::read_u16(&bytes), previous: LE::read_u16(&bytes[2..]), flags, compression })
    }

    fn begins_item(&self) -> bool {
        self.flags & (FIRST | MARK) != 0
    }

    /// What is wrong with a header that stands at `at`, as the first of its block or a later one.
    fn contradiction(&self, at: Position, first: bool) -> Option<String> {
        // Some writers leave the backward length zero, which harms only backward reading.
        if self.previous != at.previous && self.previous != 0 {
            Some(format!("a header says that {} bytes come before it, but {} do", self.previous, at.previous))
        } else if self.begins_item() != first {
            Some(if first { "a block has no beginning" } else { "a block has no end" }.into())
        } else if (self.flags & MARK != 0) != (self.length == 0) && self.flags & (FIRST | LAST) != LAST {
            Some(format!("a header with the flags {:02X} gives a length of {}", self.flags, self.length))
        } else {
            None
        }
    }

    fn after(&self, offset: u64) -> Position {
        Position { offset: offset + HEADER + u64::from(self.length), previous: self.length }
    }
}

pub(super) fn read(
    store: &mut Store,
    start: Position,
    block: &mut Vec<u8>,
) -> Result<(Found, Position), Fault> {
    let mut at = start;
    let compression = loop {
        let header = Header::read(store, at.offset)?;
        if let Some(cause) = header.contradiction(at, at == start) {
            return Err(Fault::damaged(at.offset, cause));
        }
        if block.len() + usize::from(header.length) > Tape::LONGEST_BLOCK {
            return Err(Fault::damaged(
                start.offset,
                format!("a block is longer than {} bytes", Tape::LONGEST_BLOCK),
            ));
        }
        let whole =
            store.read(at.offset, HEADER as usize + usize::from(header.length), "a block and its header")?;
        block.extend_from_slice(&whole[HEADER as usize..]);
        at = header.after(at.offset);
        match header.flags {
            flags if flags & MARK != 0 => return Ok((Found::Mark, at)),
            flags if flags & LAST != 0 => break header.compression,
            _ => {}
        }
    };
    if let Some(method) = compression {
        *block =
            method.expand(block, Tape::LONGEST_BLOCK).map_err(|cause| Fault::damaged(start.offset, cause))?;
    }
    Ok((Found::Block, at))
}

pub(super) fn is_torn(store: &mut Store, start: Position) -> bool {
    let mut at = start;
    while at.offset + HEADER <= store.length() {
        let header = Header::read(store, at.offset).ok();
        let Some(header) = header.filter(|header| header.contradiction(at, at == start).is_none()) else {
            return false;
        };
        let next = header.after(at.offset);
        if next.offset > store.length() {
            return !ends_whole(store, at.offset + HEADER);
        }
        if header.flags & (MARK | LAST) != 0 {
            return false;
        }
        at = next;
    }
    true
}

/// Whether some header from `least` on ends a block or mark where the image ends.
fn ends_whole(store: &mut Store, least: u64) -> bool {
    let end = store.length();
    (least..end).any(|offset| {
        Header::read(store, offset).is_ok_and(|header| {
            let is_possible = header.flags & (MARK | LAST) == if header.length == 0 { MARK } else { LAST };
            is_possible && header.after(offset).offset == end
        })
    })
}

pub(super) fn previous(store: &mut Store, mut at: Position) -> Result<Position, Fault> {
    loop {
        let header;
        (header, at) = chunk_before(store, at)?;
        // Where a writer left the backward length zero, the end of a block's data can pass for a tape mark.
        if header.flags & MARK != 0 && at.offset != 0 {
            chunk_before(store, at)?;
        }
        if header.begins_item() {
            return Ok(at);
        }
    }
}

fn chunk_before(store: &mut Store, at: Position) -> Result<(Header, Position), Fault> {
    let broken = || Fault::damaged(at.offset, "the backward length does not lead to a block header");
    let offset = at.offset.checked_sub(HEADER + u64::from(at.previous)).ok_or_else(broken)?;
    let header = Header::read(store, offset)?;
    let start = Position { offset, previous: header.previous };
    let is_possible = header.length != 0 || header.flags & (MARK | LAST) != 0;
    if header.length == at.previous && is_possible { Ok((header, start)) } else { Err(broken()) }
}

/// Frames a block or mark, and gives the length of its last chunk.
pub(super) fn frame(
    item: Found,
    block: &[u8],
    method: Option<Compression>,
    mut previous: u16,
    framed: &mut Vec<u8>,
) -> u16 {
    let mut push = |chunk: &[u8], flags: u8| {
        let length = chunk.len() as u16;
        framed.extend_from_slice(&length.to_le_bytes());
        framed.extend_from_slice(&previous.to_le_bytes());
        framed.extend_from_slice(&[flags, 0]);
        framed.extend_from_slice(chunk);
        previous = length;
    };
    if item == Found::Mark {
        push(&[], MARK);
        return 0;
    }
    let shrunk = method.and_then(|method| Some((method.shrink(block)?, method as u8)));
    let (stored, method) = shrunk.as_ref().map_or((block, 0), |(bytes, method)| (bytes, *method));
    let chunks = stored.chunks(u16::MAX.into());
    let last = chunks.len() - 1;
    for (index, chunk) in chunks.enumerate() {
        push(chunk, method | if index == 0 { FIRST } else { 0 } | if index == last { LAST } else { 0 });
    }
    previous
}

/// Whether an image of this family is AWS or HET.
pub(super) fn variant(store: &mut Store, named: Option<TapeFormat>) -> TapeFormat {
    let mut offset = 0;
    let headers = std::iter::from_fn(|| {
        let header = Header::read(store, offset).ok()?;
        offset = header.after(offset).offset;
        Some(header)
    });
    let seen = headers.take(CHUNKS_SAMPLED).find_map(|header| header.compression).map(TapeFormat::Het);
    seen.or(named.filter(|format| matches!(format, TapeFormat::Het(_)))).unwrap_or(TapeFormat::Aws)
}

pub(super) fn could_start(start: &[u8]) -> bool {
    matches!(start, [_, _, 0, 0, flags, _] if flags & (FIRST | MARK) != 0)
}
