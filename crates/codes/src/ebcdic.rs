//! The characters that code knows by their bytes. Each is the same in every code page.

/// The blank.
pub const BLANK: u8 = 0x40;
/// `.`
pub const POINT: u8 = 0x4B;
/// `+`
pub const PLUS: u8 = 0x4E;
/// `*`
pub const ASTERISK: u8 = 0x5C;
/// `-`
pub const MINUS: u8 = 0x60;
/// `,`
pub const COMMA: u8 = 0x6B;
/// `E`
pub const LETTER_E: u8 = 0xC5;
/// `0`, which the other digits follow. It is also the zone of them all.
pub const ZERO: u8 = 0xF0;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::CodePage;

    #[test]
    fn every_code_page_agrees() {
        for page in CodePage::ALL {
            assert_eq!(
                page.decode_bytes(&[BLANK, POINT, PLUS, ASTERISK, MINUS, COMMA, LETTER_E, ZERO]),
                " .+*-,E0"
            );
        }
    }
}
