//! P7B. Each byte is a seven-track frame, and its top bit is set in the first frame of a block.

use s360_codes::bcd::Parity;

use super::{Found, Position, Tape};
use crate::Fault;
use crate::store::Store;

const START: u8 = 0x80;
const MARK_CHARACTER: u8 = 0o17;
/// How many frames are searched at a time for the start of a block.
const STRETCH: usize = 1 << 12;

fn starts_block(byte: &u8) -> bool {
    byte & START != 0
}

/// A tape mark is its character, and perhaps the same again as the check character.
fn is_mark(frames: &[u8]) -> bool {
    frames.len() <= 2 && frames.iter().all(|frame| frame & !START == MARK_CHARACTER)
}

pub(super) fn read(
    store: &mut Store,
    start: Position,
    block: &mut Vec<u8>,
) -> Result<(Found, Position), Fault> {
    let [first] = store.read_array(start.offset, "a block")?;
    block.push(first & !START);
    loop {
        let stretch = store.read_some(start.offset + block.len() as u64, STRETCH)?;
        let length = stretch.iter().position(starts_block).unwrap_or(stretch.len());
        block.extend_from_slice(&stretch[..length]);
        if block.len() > Tape::LONGEST_BLOCK {
            return Err(Fault::damaged(
                start.offset,
                format!("a block is longer than {} bytes", Tape::LONGEST_BLOCK),
            ));
        }
        if length < STRETCH {
            break;
        }
    }
    let next = Position::at(start.offset + block.len() as u64);
    if is_mark(block) {
        block.clear();
        return Ok((Found::Mark, next));
    }
    Ok((Found::Block, next))
}

pub(super) fn previous(store: &mut Store, at: Position) -> Result<Position, Fault> {
    let mut end = at.offset;
    while end > 0 {
        let start = end.saturating_sub(STRETCH as u64);
        if let Some(index) =
            store.read(start, (end - start) as usize, "a block")?.iter().rposition(starts_block)
        {
            return Ok(Position::at(start + index as u64));
        }
        end = start;
    }
    Ok(Position::default())
}

pub(super) fn frame(item: Found, block: &[u8], framed: &mut Vec<u8>) -> Result<(), Fault> {
    if item == Found::Mark {
        framed.push(START | MARK_CHARACTER);
    } else if block.iter().any(starts_block) {
        return Err(Fault::Refused("P7B holds seven-track frames, not eight-bit bytes".into()));
    } else if is_mark(block) {
        return Err(Fault::Refused("P7B cannot tell this block from a tape mark".into()));
    } else {
        framed.extend_from_slice(block);
        framed[0] |= START;
    }
    Ok(())
}

/// The format has no signature, so unless the file's name says P7B, its blocks must look like a
/// drive's: few of a single frame, and nearly all frames in their block's parity.
pub(super) fn is_likely(sample: &[u8], named: bool) -> bool {
    let blocks: Vec<_> = sample.chunk_by(|_, next| !starts_block(next)).collect();
    let noise = blocks.iter().filter(|block| block.len() == 1 && !is_mark(block)).count();
    let strays =
        |block: &&[u8]| block.iter().filter(|&&frame| Parity::of(frame) != Parity::of(block[0])).count();
    let regular =
        noise <= 1 + blocks.len() / 20 && blocks.iter().map(strays).sum::<usize>() <= sample.len() / 50;
    sample.first().is_some_and(starts_block)
        && (named || regular && blocks.iter().any(|block| block.len() > 1) && !is_blank_cards(sample))
}

/// EBCDIC blanks are frames of one parity too, so a deck with a letter to a card would pass for a tape.
fn is_blank_cards(sample: &[u8]) -> bool {
    sample.iter().all(|byte| starts_block(byte) || *byte == s360_codes::BLANK)
}
