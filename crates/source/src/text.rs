//! From the bytes of a file to clean text, whatever machine or editor wrote it.

mod decoder;
mod encoding;
mod judge;
mod pieces;
mod wrapper;

pub use decoder::{TextReader, decode_text};
pub use encoding::{TextEncoding, decode_line};
pub use judge::{Hint, SAMPLE, Verdict, judge, starts_as_utf8};
pub use pieces::TextForm;
pub use wrapper::Wrapper;

/// The byte that DOS and its tools put at the end of a file.
pub const CTRL_Z: u8 = 0x1A;
/// The largest text that is read whole, and the longest line of a stream, in bytes: some three million cards.
pub const LONGEST_TEXT: usize = 256 << 20;
/// EBCDIC's own line end.
const NEXT_LINE: char = '\u{85}';

/// Why some bytes are not a text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TextError {
    /// Too many bytes.
    #[error("it is larger than {} MB, the limit for a text file", LONGEST_TEXT >> 20)]
    TooLarge,
    /// A line of a stream would fill the memory.
    #[error("line {line} is longer than {} MB", LONGEST_TEXT >> 20)]
    LongLine {
        /// The line, from 1.
        line: usize,
    },
    /// It only stands for the text.
    #[error(transparent)]
    Wrapper(#[from] Wrapper),
    /// Bytes that the file's own encoding does not allow.
    #[error("line {line} is not valid {encoding}, as the rest of the file is; save it again in one encoding")]
    Malformed {
        /// The line, from 1.
        line: usize,
        /// The encoding's name.
        encoding: &'static str,
    },
    /// A zero byte, which no text holds.
    #[error("it is not text: line {line} holds a zero byte")]
    Binary {
        /// The line, from 1.
        line: usize,
    },
}
