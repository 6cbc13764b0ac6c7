//! The bytes of a record that its values do not give, as words like `slack@5=00AB` and `AMOUNT=123F`.
//!
//! A field's bytes are used only while they still mean the field's value, so a row can be edited freely.

use std::collections::HashMap;
use std::fmt::Write;

use s360_codes::Hex;

/// The column or key that holds the words.
pub(crate) const KEPT_COLUMN: &str = "_bytes";
/// The bytes after those described.
pub(crate) const REST: &str = "rest";
/// All the bytes of a record that could not be followed to its end.
pub(crate) const WHOLE: &str = "record";
/// A word alone: the record begins a block, in a file that has block words.
pub(crate) const BLOCK: &str = "block";
/// A word alone: this row, although it has no values, is a record.
pub(crate) const BLANK_RECORD: &str = "blank";

pub(crate) fn mark(kept: &mut String, word: &str) {
    if !kept.is_empty() {
        kept.push(' ');
    }
    kept.push_str(word);
}

pub(crate) fn keep(kept: &mut String, name: &str, bytes: &[u8]) {
    mark(kept, name);
    // A string takes whatever is written.
    let _ = write!(kept, "={}", Hex(bytes));
}

pub(crate) fn parse(kept: &str) -> Result<HashMap<&str, Vec<u8>>, String> {
    let words = kept.split_whitespace().map(|word| match word.split_once('=') {
        Some((name, digits)) => Hex::parse(digits).map(|bytes| (name, bytes)).ok_or(word),
        None => Some((word, Vec::new())).filter(|_| [BLOCK, BLANK_RECORD].contains(&word)).ok_or(word),
    });
    words
        .collect::<Result<_, _>>()
        .map_err(|word| format!("{word:?} is not a name, `=` and hexadecimal bytes"))
}
