//! The columns and codes of object cards. Ranges count from zero, so column 1 is offset 0.

use std::ops::Range;

use byteorder::{BigEndian, ByteOrder};
use s360_codes::{BLANK, CodePage};

/// Column 1 of every object card: the 12-2-9 punch.
pub(crate) const MARK: u8 = 0x02;

pub(crate) const KIND: Range<usize> = 1..4;
pub(crate) const ADDRESS: Range<usize> = 5..8;
pub(crate) const COUNT: Range<usize> = 10..12;
pub(crate) const IDENTIFIER: Range<usize> = 14..16;
pub(crate) const DATA: Range<usize> = 16..72;
pub(crate) const DECK_NAME: Range<usize> = 72..76;
pub(crate) const SEQUENCE: Range<usize> = 76..80;

/// An item of an ESD card.
pub(crate) mod esd {
    use std::ops::Range;

    pub(crate) const SIZE: usize = 16;
    pub(crate) const PER_CARD: usize = 3;

    pub(crate) const NAME: Range<usize> = 0..8;
    pub(crate) const TYPE: usize = 8;
    pub(crate) const ADDRESS: Range<usize> = 9..12;
    /// For an entry, the identifier of its section.
    pub(crate) const LENGTH: Range<usize> = 13..16;

    pub(crate) const SECTION: u8 = 0;
    pub(crate) const ENTRY: u8 = 1;
    pub(crate) const EXTERNAL: u8 = 2;
    pub(crate) const UNNAMED_SECTION: u8 = 4;
    pub(crate) const COMMON: u8 = 5;
}

/// The flag byte of an RLD item.
pub(crate) mod rld {
    pub(crate) const BRANCH: u8 = 0x10;
    pub(crate) const LENGTH_SHIFT: u8 = 2;
    pub(crate) const SUBTRACT: u8 = 0x02;
    /// The next item has the same identifiers, and leaves them out.
    pub(crate) const CONTINUED: u8 = 0x01;
}

pub(crate) fn is_blank(field: &[u8]) -> bool {
    field.iter().all(|&byte| byte == BLANK)
}

pub(crate) fn number(field: &[u8]) -> u32 {
    BigEndian::read_uint(field, field.len()) as u32
}

/// Stores as many low-order bytes of `value` as the field holds.
pub(crate) fn put_number(field: &mut [u8], value: u32) {
    field.copy_from_slice(&value.to_be_bytes()[4 - field.len()..]);
}

/// A field's characters without trailing blanks. Control codes become `?`, since names get printed.
pub(crate) fn text(field: &[u8]) -> String {
    CodePage::CP037.printable(field, '?').trim_end_matches(' ').into()
}

pub(crate) fn put_text(field: &mut [u8], text: &str) {
    for (column, character) in field.iter_mut().zip(text.chars()) {
        *column = CodePage::CP037.encode(character).unwrap_or(BLANK);
    }
}
