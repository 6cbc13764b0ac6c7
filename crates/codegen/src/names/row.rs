//! A row of a table of programs, as `roms/cobol/programs/progrow.cpy` maps it.

use crate::ebcdic;
use crate::symbols::symbols;

symbols! { u32, OFFSETS:
    SIZE ROWSIZE 0,
    LENGTH ROWLEN 2,
    ENTRY ROWENTRY 4,
    FRESH ROWFRESH 8,
    CUT ROWCUT 12,
    IS_ALONE ROWALONE 16,
    SPARE ROWSPARE 17,
    NAME ROWNAME 18,
    PART_LENGTH PARTLEN 30,
    HASH ROWHASH 48,
    SUM ROWSUM 56,
    CUT_SIZE ROWEND 60,
}

/// Ends a table.
pub(crate) const END: [u8; 2] = [0; 2];

/// A row of at least `size` bytes that has its name, and zeros for the rest.
pub(crate) fn with_name(name: &str, size: u32) -> Vec<u8> {
    let length = name.chars().count();
    let padded = length.max(1).next_multiple_of(PART_LENGTH as usize);
    let mut row = vec![0; (NAME + padded as u32).max(size).next_multiple_of(4) as usize];
    let size = row.len() as u16;
    set(&mut row, SIZE, &size.to_be_bytes());
    set(&mut row, LENGTH, &(length as u16).to_be_bytes());
    set(&mut row, NAME, &ebcdic::word(name, padded));
    row
}

pub(super) fn set(row: &mut [u8], field: u32, bytes: &[u8]) {
    row[field as usize..][..bytes.len()].copy_from_slice(bytes);
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_constants_are_those_of_the_runtime() {
        crate::symbols::assert_defined_by("PROGROW", super::OFFSETS, &[]);
    }
}
