//! The slots and keys of a relative or an indexed file, as the runtime's `SHAPE` maps them.

use s360_cobol::{File, Key, NamedFile, NamedOrganization, Program};

use super::fcb;

const WORD: u32 = 4;
const HEADER_LENGTH: usize = 12;
const KEY_LENGTH: usize = 8;
const LONGEST_KEY: u32 = fcb::KEY_ROOM - WORD;

pub(super) struct Shape {
    pub(super) bytes: Vec<u8>,
    /// The length of a slot.
    pub(super) slot: u32,
}

/// A key as its tree has it.
struct TreeKey {
    /// The length and the offset in a slot of each piece.
    parts: Vec<(u32, u32)>,
    /// The bytes that the program knows of.
    length: u32,
}

impl Shape {
    pub(super) fn of(program: &Program, file: &File, named: &NamedFile) -> Result<Self, String> {
        let head = WORD * (1 + named.keys.len().max(1) as u32);
        let keys: Vec<TreeKey> = if named.organization == NamedOrganization::Relative {
            vec![TreeKey { parts: vec![(WORD, WORD)], length: WORD }]
        } else {
            named.keys.iter().zip(words()).map(|(key, word)| tree_key(program, key, word, head)).collect()
        };
        if keys.iter().any(|key| key.length > LONGEST_KEY) {
            return Err(format!("a key of {} has more than {LONGEST_KEY} bytes", file.name));
        }
        let (mut rows, mut parts) = (Vec::new(), Vec::new());
        for (key, word) in keys.iter().zip(words()) {
            let size = key.parts.iter().map(|&(length, _)| length).sum();
            let start = (HEADER_LENGTH + KEY_LENGTH * keys.len() + parts.len()) as u32;
            rows.extend([key.length, size, word, start].into_iter().flat_map(halfword));
            let values = key.parts.iter().flat_map(|&(length, offset)| [length, offset]);
            parts.extend(values.chain([0]).flat_map(u32::to_be_bytes));
        }
        let size = (HEADER_LENGTH + rows.len() + parts.len()) as u32;
        if keys.len() > fcb::MOST_KEYS as usize || size > fcb::LONGEST_SHAPE {
            return Err(format!(
                "{} has too many keys: {} of up to four parts fit",
                file.name,
                fcb::MOST_KEYS
            ));
        }
        let slot = (head + file.longest).next_multiple_of(WORD);
        let counts = [size, keys.len() as u32].map(halfword).concat();
        Ok(Self { bytes: [counts, [head, slot].map(u32::to_be_bytes).concat(), rows, parts].concat(), slot })
    }
}

/// The offset in a slot of each key's word.
fn words() -> impl Iterator<Item = u32> {
    (WORD..).step_by(WORD as usize)
}

fn tree_key(program: &Program, key: &Key, word: u32, head: u32) -> TreeKey {
    let items = key.parts.iter().map(|&part| &program[part]);
    let mut parts: Vec<_> = items.map(|item| (item.length, head + item.offset)).collect();
    let length = parts.iter().map(|&(length, _)| length).sum();
    if key.duplicates {
        parts.push((WORD, word));
    }
    TreeKey { parts, length }
}

fn halfword(value: u32) -> [u8; 2] {
    (value as u16).to_be_bytes()
}
