//! The forms that decoded records take.

mod csv;
mod json;
mod table;

pub use self::csv::Csv;
pub use self::json::JsonLines;
pub use self::table::Table;
use crate::Sink;

/// A sink that makes text.
pub trait Printer: Sink {
    /// The text so far, for the caller to write out and clear.
    fn text_so_far(&mut self) -> &mut Vec<u8>;
}

/// A sink for when only the flaws are wanted.
#[derive(Default)]
pub struct Discard(Vec<u8>);

impl Sink for Discard {
    const HOLDS_CONTROLS: bool = true;

    fn begin(&mut self, _record_type: Option<&str>) {}
    fn text(&mut self, _cell: usize, _key: &str, _text: &[u8]) -> bool {
        false
    }
    fn number(&mut self, _cell: usize, _key: &str, _number: &[u8]) {}
    fn end(&mut self, _kept: &str) {}
}

impl Printer for Discard {
    fn text_so_far(&mut self) -> &mut Vec<u8> {
        &mut self.0
    }
}

/// For each byte, its ASCII character if a format takes that as it is, and otherwise [`AsciiTable::SPECIAL`].
struct AsciiTable([u8; 256]);

impl AsciiTable {
    const SPECIAL: u8 = 0x80;

    fn new(page: s360_codes::CodePage, special: &str) -> Self {
        let plain = |character: &char| character.is_ascii() && !special.contains(*character);
        Self(std::array::from_fn(|byte| {
            page.graphic(byte as u8).filter(plain).map_or(Self::SPECIAL, |it| it as u8)
        }))
    }

    /// Adds text to `out` if all of it is plain, and tells whether it is.
    #[inline]
    fn append(&self, text: &[u8], out: &mut Vec<u8>) -> bool {
        let (start, mut all) = (out.len(), 0);
        out.extend(text.iter().map(|&byte| {
            let character = self.0[usize::from(byte)];
            all |= character;
            character
        }));
        if all & Self::SPECIAL != 0 {
            out.truncate(start);
        }
        all & Self::SPECIAL == 0
    }
}
