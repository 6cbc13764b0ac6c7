//! The characters that compiled code itself knows. They are the same in every code page.

use s360_codes::CodePage;

pub(crate) use s360_codes::ebcdic::{ASTERISK, BLANK, COMMA, LETTER_E, MINUS, PLUS, POINT, ZERO};

/// The last byte in the machine's order.
pub(crate) const HIGH_VALUE: u8 = 0xFF;
/// `NI` with these turns a zone of F into one of C, and into one of D.
pub(crate) const TO_PLUS: u8 = 0xCF;
pub(crate) const TO_MINUS: u8 = 0xDF;
/// The bit that a zone of D has, and one of C lacks.
pub(crate) const NEGATIVE_ZONE: u8 = 0x10;

/// A COBOL word, cut or padded with blanks to `length`.
pub(crate) fn word(text: &str, length: usize) -> Vec<u8> {
    let mut bytes: Vec<u8> = text.chars().map(|it| CodePage::CP037.encode(it).unwrap_or(BLANK)).collect();
    bytes.resize(length, BLANK);
    bytes
}
