//! What bytes and characters look like: words, EBCDIC or packed numbers.

use s360_codes::{BLANK, CodePage, Sign};

const ESCAPE: char = '\x1b';
/// The signs above ASCII that are common in text.
const COMMON_SIGNS: &str = "£¥€°§¿¡«»‘’“”–¬\u{A0}";
/// Words have no more accented letters than this in a row. EBCDIC, read as Latin-1, has little else.
const LONGEST_ACCENTED_RUN: usize = 2;

/// Whether text is expected to hold it: a graphic, or a control character that lays out a page.
pub(super) fn is_usual(character: char) -> bool {
    !character.is_control() || character.is_ascii_whitespace() || character == ESCAPE
}

pub(super) fn is_plain(character: char) -> bool {
    character == ' ' || character.is_ascii_alphanumeric()
}

/// A byte that is common in ASCII text, and is no common character in EBCDIC.
pub(super) fn is_only_ascii(byte: u8) -> bool {
    matches!(byte, b'\t' | b'\n' | b'\r' | b' '..=b'?')
        || byte.is_ascii_alphabetic() && !CodePage::CP037.decode(byte).is_ascii()
}

/// Whether someone might have typed it. EBCDIC's blank reads as `@`, which people put only within an address.
pub(super) fn is_prose(text: &str) -> bool {
    let is_typed = |character: char| match character {
        // `ÿ` is HIGH-VALUE, and the top of any small negative number.
        'À'..='þ' => character.is_alphabetic(),
        _ => {
            character.is_ascii_graphic()
                || character.is_ascii_whitespace()
                || COMMON_SIGNS.contains(character)
        }
    };
    text.chars().all(is_typed)
        && text.contains(|character: char| character.is_ascii_alphanumeric())
        && text
            .split(|character: char| character.is_ascii())
            .all(|run| run.chars().count() <= LONGEST_ACCENTED_RUN)
        && !text.starts_with('@')
        && text.split('@').skip(1).all(|host| host.starts_with(|first: char| first.is_ascii_alphanumeric()))
}

/// Whether bytes are packed numbers end to end.
pub(super) fn is_packed(bytes: &[u8]) -> bool {
    let is_sign = |code: u8| [Sign::Plus, Sign::Minus, Sign::Unsigned].map(Sign::code).contains(&code);
    bytes.iter().all(|byte| byte >> 4 <= 9 && (byte & 0xF <= 9 || is_sign(byte & 0xF)))
        && bytes.last().is_some_and(|byte| is_sign(byte & 0xF))
}

/// Tells packed numbers from the words and figures that happen to be such, as `PAUL` and `100-` are.
pub(super) fn is_unlike_words(bytes: &[u8]) -> bool {
    let in_words =
        bytes.iter().filter(|&&byte| is_plain(byte.into()) || b"\r(),-/=?".contains(&byte)).count();
    5 * in_words < 4 * bytes.len()
}

/// The accented letters of EBCDIC are plain ones in ASCII.
pub(super) fn is_ebcdic_words(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte == BLANK || CodePage::CP037.decode(byte).is_alphanumeric())
}
