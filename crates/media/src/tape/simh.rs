//! TAP and E11. A block stands between two copies of a little-endian word, which holds its length
//! and its class. A word by itself is a tape mark, an erased gap or the end of the tape.

use super::{Found, Position, Tape, TapeFormat};
use crate::Fault;
use crate::store::Store;

const WORD: u64 = 4;
const MARK: u32 = 0;
const END: u32 = 0xFFFF_FFFF;
/// Some recovery tools end a tape with a run of these, which could also be the length of a block.
const SHORT_END: u32 = 0xFFFF;
const GAP: u32 = 0xFFFF_FFFE;
/// A gap of which a block overwrote half, as it reads going forward, and the least that it reads going back.
const HALF_GAP: u32 = 0xFFFE_FFFF;
const HALF_GAP_BACKWARD: u32 = 0xFFFF_0000;

const CLASS_SHIFT: u32 = 28;
const GOOD: u32 = 0;
const PRIVATE_MARKER: u32 = 7;
const BAD: u32 = 8;

/// Whether a block of odd length is followed by a spare byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Padding {
    Even,
    None,
}

impl Padding {
    fn padded(self, length: usize) -> usize {
        if self == Self::Even { length.next_multiple_of(2) } else { length }
    }
}

fn word(store: &mut Store, offset: u64) -> Result<u32, Fault> {
    store.read_array(offset, "a length word").map(u32::from_le_bytes)
}

/// What a block is to a drive. The other classes hold the notes of the program that made the image.
fn kind(word: u32) -> Option<Found> {
    match word >> CLASS_SHIFT {
        GOOD => Some(Found::Block),
        BAD => Some(Found::BadBlock),
        _ => None,
    }
}

/// The length in a block's word, and the bytes that the block takes with both its words.
fn extent(word: u32, offset: u64, padding: Padding) -> Result<(usize, u64), Fault> {
    match (word & ((1 << CLASS_SHIFT) - 1)) as usize {
        length if length <= Tape::LONGEST_BLOCK => Ok((length, padding.padded(length) as u64 + 2 * WORD)),
        _ => Err(Fault::damaged(offset, format!("{word:08X} is not a block length"))),
    }
}

/// Checks the block that `leading` begins, and gives its data and its whole size.
fn block_at(store: &mut Store, offset: u64, leading: u32, padding: Padding) -> Result<(&[u8], u64), Fault> {
    let (length, size) = extent(leading, offset, padding)?;
    let whole = store.read(offset, size as usize, "a block and its length words")?;
    let trailing = whole.last_chunk().map_or(0, |&bytes| u32::from_le_bytes(bytes));
    if trailing != leading {
        let cause = format!("a block's length words differ: {leading} before it and {trailing} after");
        return Err(Fault::damaged(offset, cause));
    }
    Ok((&whole[WORD as usize..][..length], size))
}

pub(super) fn read(
    store: &mut Store,
    start: Position,
    padding: Padding,
    block: &mut Vec<u8>,
) -> Result<(Found, Position), Fault> {
    let mut offset = start.offset;
    while offset < store.length() {
        offset += match word(store, offset)? {
            END => break,
            SHORT_END
                if word(store, offset + WORD).ok().is_none_or(|next| next == SHORT_END)
                    && block_at(store, offset, SHORT_END, padding).is_err() =>
            {
                break;
            }
            MARK => return Ok((Found::Mark, Position::at(offset + WORD))),
            HALF_GAP => WORD / 2,
            marker if marker == GAP || marker >> CLASS_SHIFT == PRIVATE_MARKER => WORD,
            leading => {
                let (data, size) = block_at(store, offset, leading, padding)?;
                if let Some(found) = kind(leading) {
                    block.extend_from_slice(data);
                    return Ok((found, Position::at(offset + size)));
                }
                size
            }
        };
    }
    Ok((Found::End, start))
}

pub(super) fn is_torn(store: &mut Store, at: Position, padding: Padding) -> bool {
    let Ok(leading) = word(store, at.offset) else { return at.offset + WORD > store.length() };
    let is_cut = extent(leading, at.offset, padding).is_ok_and(|(_, size)| at.offset + size > store.length());
    kind(leading).is_some() && is_cut && !ends_whole(store, at.offset, padding)
}

/// Whether the image ends with the closing word of a block that starts at `least` or later, and any marks.
/// The opening word at `least` is the one in doubt.
fn ends_whole(store: &mut Store, least: u64, padding: Padding) -> bool {
    let words = (least + WORD..=store.length() - WORD).rev().step_by(WORD as usize);
    let mut words = words.filter_map(|offset| Some((offset, word(store, offset).ok()?)));
    let Some((offset, trailing)) = words.find(|&(_, word)| word != MARK && word != END) else { return false };
    let start =
        extent(trailing, offset, padding).ok().and_then(|(_, size)| (offset + WORD).checked_sub(size));
    start.is_some_and(|start| start == least || start > least && word(store, start).ok() == Some(trailing))
}

pub(super) fn previous(store: &mut Store, at: Position, padding: Padding) -> Result<Option<Position>, Fault> {
    let mut offset = at.offset;
    while offset >= WORD {
        let trailing = word(store, offset - WORD)?;
        let (size, seen) = match trailing {
            MARK => (WORD, true),
            marker if marker == GAP || marker >> CLASS_SHIFT == PRIVATE_MARKER => (WORD, false),
            HALF_GAP_BACKWARD.. => (WORD / 2, false),
            _ => (extent(trailing, offset - WORD, padding)?.1, kind(trailing).is_some()),
        };
        let too_long = || Fault::damaged(offset - WORD, "a block would begin before the image does");
        offset = offset.checked_sub(size).ok_or_else(too_long)?;
        if seen {
            return Ok(Some(Position::at(offset)));
        }
    }
    Ok(None)
}

pub(super) fn frame(item: Found, block: &[u8], padding: Padding, framed: &mut Vec<u8>) {
    let class = if item == Found::BadBlock { BAD } else { GOOD };
    let word = (class << CLASS_SHIFT | block.len() as u32).to_le_bytes();
    framed.extend_from_slice(&word);
    if item != Found::Mark {
        framed.extend_from_slice(block);
        framed.resize(word.len() + padding.padded(block.len()), 0);
        framed.extend_from_slice(&word);
    }
}

/// Whether an image of this family is TAP or E11, which only a block of odd length can show.
pub(super) fn variant(store: &mut Store, named: Option<TapeFormat>) -> TapeFormat {
    let (mut at, mut block) = (Position::default(), Vec::new());
    loop {
        match TapeFormat::Tap.read(store, at, &mut block) {
            Ok(_) if block.len() % 2 == 1 => return TapeFormat::Tap,
            Ok((found, next)) if found != Found::End => at = next,
            Err(_) if TapeFormat::E11.read(store, at, &mut block).is_ok() => return TapeFormat::E11,
            _ => return named.filter(|&format| format == TapeFormat::E11).unwrap_or(TapeFormat::Tap),
        }
    }
}

pub(super) fn could_start(start: &[u8]) -> bool {
    matches!(start, [_, _, _, 0 | 0x80, ..])
}
