//! Random operands, drawn toward the edges of their kinds.

use fastrand::Rng;

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

pub(crate) fn word(random: &mut Rng) -> u32 {
    match random.u8(..4) {
        0 => pick(random, &[0_u32, 0, 0x8000, 0x4000_0000, 0x8000_0000])
            .wrapping_add_signed(random.i32(-1..=1)),
        1 => (random.i32(..) >> random.u32(..32)) as u32,
        _ => random.u32(..),
    }
}

/// Numbers made with one `scale` have characteristics close enough for their digits to meet.
pub(crate) fn float(random: &mut Rng, scale: u8) -> u64 {
    let nearby = scale.wrapping_add_signed(random.i8(-8..=8) >> random.u8(..3));
    let characteristic = if random.u8(..8) == 0 { random.u8(..) } else { nearby } & 0x7F;
    let fraction = match random.u8(..6) {
        0 => pick(random, &[0, 0, 1, 1 << 32, 1 << 52, (1 << 52) + 1, 0xFF_FFFF << 32, (1 << 56) - 1]),
        1 => random.u64(..1 << 56) >> random.u32(..56),
        _ => random.u64(..1 << 56),
    };
    u64::from(random.bool()) << 63 | u64::from(characteristic) << 56 | fraction
}

/// A packed number, now and then with a bad digit or sign.
pub(crate) fn packed(random: &mut Rng, length: usize) -> Vec<u8> {
    let (zeros, repeated) = (random.usize(..2 * length), pick(random, &[None, None, None, Some(9), Some(0)]));
    let mut halves = vec![0; zeros];
    halves.resize_with(2 * length - 1, || repeated.unwrap_or_else(|| random.u8(..10)));
    halves.push(random.u8(10..16));
    if random.u8(..24) == 0 {
        halves[random.usize(..2 * length)] = random.u8(..16);
    }
    halves.chunks(2).map(|pair| pair[0] << 4 | pair[1]).collect()
}

/// Packed numbers, end to end, with at least `length` bytes.
pub(crate) fn packed_fields(random: &mut Rng, length: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    while bytes.len() < length {
        let length = random.usize(1..=8);
        bytes.extend(packed(random, length));
    }
    bytes.truncate(length);
    bytes
}

pub(crate) fn pattern(random: &mut Rng, length: usize) -> Vec<u8> {
    (0..length).map(|_| pick(random, &[0x20, 0x20, 0x20, 0x20, 0x21, 0x22, 0x40, 0x4B, 0x5C, 0x6B])).collect()
}

/// Bytes that are mostly zero, so that a comparison or a `TRT` goes some way.
pub(crate) fn sparse(random: &mut Rng, length: usize) -> Vec<u8> {
    let rarity = 1 << random.u8(..9);
    (0..length).map(|_| if random.u16(..rarity) == 0 { random.u8(..) } else { 0 }).collect()
}
