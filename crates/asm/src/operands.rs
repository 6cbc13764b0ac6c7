//! The punctuation of an operand field: which apostrophes quote, and which commas part operands.

use std::ops::Range;

pub(crate) fn starts_symbol(byte: u8) -> bool {
    matches!(byte, b'A'..=b'Z' | b'a'..=b'z' | b'$' | b'#' | b'@' | b'_')
}

pub(crate) fn continues_symbol(byte: u8) -> bool {
    starts_symbol(byte) || byte.is_ascii_digit()
}

pub(crate) fn is_symbol(text: &str) -> bool {
    text.bytes().next().is_some_and(starts_symbol) && text.bytes().all(continues_symbol)
}

/// Yields the offset and value of each byte outside apostrophes, with the number of parentheses around it.
pub(crate) struct Unquoted<'a> {
    bytes: &'a [u8],
    at: usize,
    depth: i32,
    quoted: bool,
}

impl<'a> Unquoted<'a> {
    pub(crate) fn new(text: &'a str, range: Range<usize>) -> Self {
        Self { bytes: &text.as_bytes()[..range.end], at: range.start, depth: 0, quoted: false }
    }

    /// Whether the apostrophe at `at` marks an attribute, as in `L'NAME`. Within a string, one can only
    /// be in a subscript, as in `'&SYSLIST(N'&SYSLIST)'`.
    fn marks_attribute(&self, at: usize) -> bool {
        let before = |distance| at.checked_sub(distance).map_or(b' ', |index: usize| self.bytes[index]);
        let after = self.bytes.get(at + 1).copied().unwrap_or(b' ');
        matches!(before(1).to_ascii_uppercase(), b'L' | b'T' | b'K' | b'N' | b'S' | b'I')
            && if self.quoted {
                after == b'&' && b"(,+-*/".contains(&before(2))
            } else {
                !continues_symbol(before(2))
                    && before(2) != b'&'
                    && (starts_symbol(after) || b"&*".contains(&after))
            }
    }
}

impl Iterator for Unquoted<'_> {
    type Item = (usize, u8, i32);

    fn next(&mut self) -> Option<Self::Item> {
        while self.at < self.bytes.len() {
            let (at, byte) = (self.at, self.bytes[self.at]);
            self.at += 1;
            match byte {
                b'\'' => self.quoted ^= !self.marks_attribute(at),
                _ if self.quoted => {}
                b'(' => {
                    self.depth += 1;
                    return Some((at, byte, self.depth - 1));
                }
                _ => {
                    self.depth -= i32::from(byte == b')');
                    return Some((at, byte, self.depth));
                }
            }
        }
        None
    }
}

/// The operands within `range`. An empty field has none; otherwise there is one more than there are commas.
pub(crate) fn split(text: &str, range: Range<usize>) -> Vec<Range<usize>> {
    let mut operands = Vec::new();
    let mut start = range.start;
    for (at, byte, depth) in Unquoted::new(text, range.clone()) {
        if byte == b',' && depth == 0 {
            operands.push(start..at);
            start = at + 1;
        }
    }
    if !range.is_empty() {
        operands.push(start..range.end);
    }
    operands
}

/// The offset of the parenthesis that closes the one at the start of `range`.
pub(crate) fn closing(text: &str, range: Range<usize>) -> Option<usize> {
    Unquoted::new(text, range).find(|&(_, byte, depth)| byte == b')' && depth == 0).map(|(at, ..)| at)
}

/// Whether every apostrophe and parenthesis in `range` has its partner.
pub(crate) fn is_balanced(text: &str, range: Range<usize>) -> bool {
    let mut scan = Unquoted::new(text, range);
    scan.all(|(.., depth)| depth >= 0) && scan.depth == 0 && !scan.quoted
}

/// `text` with the letters outside apostrophes in upper case.
pub(crate) fn fold(text: &str) -> String {
    let mut folded = text.to_owned();
    for (at, ..) in Unquoted::new(text, 0..text.len()).filter(|(_, byte, _)| byte.is_ascii_lowercase()) {
        folded[at..=at].make_ascii_uppercase();
    }
    folded
}
