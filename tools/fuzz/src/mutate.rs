//! Making new inputs from sound ones. Text changes by words and lines, and binary data mostly in place.

use std::ops::Range;

use fastrand::Rng;

/// The numbers at which fields overflow, and some text that needs care.
const WORDS: &str = "0 1 -1 15 16 31 32 255 256 4095 4096 32767 32768 65535 65536 16777215 16777216 2147483647 \
    2147483648 4294967295 4294967296 18446744073709551615 99999999999999999999999999999999999999999 \
    ' '' \" ( ) , . * - + = & / \t \n \r é ¬ € ’";
const BYTES: [u8; 8] = [0x00, 0x01, 0x0F, 0x40, 0x7F, 0x80, 0xF0, 0xFF];

pub(crate) struct Mutator {
    seeds: Vec<Vec<u8>>,
    rng: Rng,
}

impl Mutator {
    /// There must be a seed.
    pub(crate) fn new(seeds: Vec<Vec<u8>>, seed: u64) -> Self {
        Self { seeds, rng: Rng::with_seed(seed) }
    }

    pub(crate) fn next_input(&mut self) -> Vec<u8> {
        let Self { seeds, rng } = self;
        let mut input = seeds[rng.usize(..seeds.len())].clone();
        let is_text = !input.contains(&0) && str::from_utf8(&input).is_ok();
        for _ in 0..1 << rng.u32(..5) {
            let donor = &seeds[rng.usize(..seeds.len())];
            let change = if is_text { change_text } else { change_bytes };
            let (range, bytes) = change(rng, &input, donor);
            input.splice(range, bytes);
        }
        input
    }
}

/// A part of the input, and what replaces it.
type Change = (Range<usize>, Vec<u8>);

fn change_text(rng: &mut Rng, input: &[u8], donor: &[u8]) -> Change {
    let in_word = |byte: &u8| byte.is_ascii_alphanumeric();
    let in_field = |byte: &u8| !byte.is_ascii_whitespace();
    let in_line = |byte: &u8| *byte != b'\n';
    let unit: fn(&u8) -> bool = [in_word, in_word, in_field, in_line][rng.usize(..4)];
    let range = stretch(rng, input, unit);
    let word = rng.choice(WORDS.split(' ').collect::<Vec<_>>()).unwrap_or_default().as_bytes().to_vec();
    match rng.u32(..16) {
        0..4 => (range, donor[stretch(rng, donor, unit)].into()),
        4..8 => (range, input[stretch(rng, input, unit)].into()),
        8..11 => (range, word),
        11 => (range.end..range.end, word),
        12 => (range, Vec::new()),
        13 => (range.clone(), input[range].repeat(1 << rng.u32(..7))),
        _ => change_bytes(rng, input, donor),
    }
}

fn change_bytes(rng: &mut Rng, input: &[u8], donor: &[u8]) -> Change {
    let range = piece(rng, input, 4);
    let length = range.len();
    match rng.u32(..16) {
        0..5 => (range, vec![BYTES[rng.usize(..BYTES.len())]; length]),
        5..9 => (range, (0..length).map(|_| rng.u8(..)).collect()),
        9..13 => (range.clone(), input[range].iter().map(|byte| byte ^ 1 << rng.u32(..8)).collect()),
        13 => (piece(rng, input, 160), Vec::new()),
        14 => (range, donor[piece(rng, donor, 160)].into()),
        _ => (range.start..input.len(), Vec::new()),
    }
}

/// Up to `most` bytes. Half of all pieces lie near the start, where formats keep their headers.
fn piece(rng: &mut Rng, bytes: &[u8], most: usize) -> Range<usize> {
    let reach = if rng.bool() { bytes.len() } else { bytes.len().min(1024) };
    let start = rng.usize(..=reach);
    start..bytes.len().min(start + rng.usize(1..=most))
}

/// The run of bytes of one kind around some place.
fn stretch(rng: &mut Rng, bytes: &[u8], belongs: fn(&u8) -> bool) -> Range<usize> {
    let from = rng.usize(..=bytes.len());
    let at = from + bytes[from..].iter().take_while(|byte| !belongs(byte)).count();
    let before = bytes[..at].iter().rev().take_while(|byte| belongs(byte)).count();
    at - before..at + bytes[at..].iter().take_while(|byte| belongs(byte)).count()
}
