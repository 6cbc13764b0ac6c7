//! The one decoder. A whole file is one piece to it, and a stream is many.

use std::borrow::Cow;
use std::io::{self, BufRead, Cursor, Read};

use super::encoding::{Malformed, TextEncoding};
use super::judge::{Hint, SAMPLE, judge};
use super::{CTRL_Z, LONGEST_TEXT, TextError, Wrapper};

/// The text of a whole file, in whichever encoding the [`judge`] finds.
///
/// Every line end becomes a line feed. A byte-order mark and a closing Ctrl-Z are dropped.
pub fn decode_text(bytes: &[u8]) -> Result<String, TextError> {
    if bytes.len() > LONGEST_TEXT {
        return Err(TextError::TooLarge);
    }
    Decoder::new(bytes)?.clean(bytes, true)
}

pub(super) struct Decoder {
    pub(super) encoding: TextEncoding,
    /// The lines of the pieces so far.
    pub(super) lines: usize,
}

impl Decoder {
    fn new(start: &[u8]) -> Result<Self, TextError> {
        match Wrapper::of(start) {
            Some(wrapper) => Err(wrapper.into()),
            None => Ok(Self { encoding: judge(start, Hint::None).encoding, lines: 0 }),
        }
    }

    pub(super) fn characters<'a>(&self, piece: &'a [u8]) -> Result<Cow<'a, str>, TextError> {
        self.encoding.decode(piece).map_err(|Malformed { before, encoding }| TextError::Malformed {
            line: self.line_after(&with_line_feeds(before.into())),
            encoding,
        })
    }

    /// The clean text of a piece, which is whole lines unless it is the last.
    pub(super) fn clean(&mut self, piece: &[u8], is_last: bool) -> Result<String, TextError> {
        let mut text = with_line_feeds(self.characters(piece)?);
        if let Some((before, _)) = text.split_once('\0') {
            return Err(TextError::Binary { line: self.line_after(before) });
        }
        let (body, end_mark) = (text.trim_end_matches('\n'), char::from(CTRL_Z));
        if !is_last {
            self.lines += count_lines(&text);
        } else if body.ends_with(end_mark) {
            text.truncate(body.trim_end_matches(end_mark).len());
        }
        Ok(text)
    }

    fn line_after(&self, text: &str) -> usize {
        self.lines + count_lines(text) + 1
    }
}

fn count_lines(text: &str) -> usize {
    text.matches('\n').count()
}

fn with_line_feeds(text: Cow<'_, str>) -> String {
    if text.contains('\r') {
        text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.into_owned()
    }
}

/// A stream of any length as the UTF-8 that [`decode_text`] would give. A [`TextError`] comes within an
/// [`io::Error`].
pub struct TextReader<R> {
    input: R,
    /// There is none until the start has been read.
    decoder: Option<Decoder>,
    undecoded: Vec<u8>,
    text: Cursor<String>,
    has_ended: bool,
}

impl<R: Read> TextReader<R> {
    /// A reader of `input`, which is not touched yet.
    pub fn new(input: R) -> Self {
        Self { input, decoder: None, undecoded: Vec::new(), text: Cursor::default(), has_ended: false }
    }

    fn next_piece(&mut self) -> io::Result<String> {
        // Doubling keeps the search for the end of a long line linear.
        let wanted = SAMPLE.max(self.undecoded.len());
        self.has_ended = (&mut self.input).take(wanted as u64).read_to_end(&mut self.undecoded)? < wanted;
        let decoder = match &mut self.decoder {
            Some(decoder) => decoder,
            None => self.decoder.insert(Decoder::new(&self.undecoded).map_err(io::Error::other)?),
        };
        let length =
            if self.has_ended { self.undecoded.len() } else { decoder.encoding.whole_lines(&self.undecoded) };
        if self.undecoded.len() - length >= LONGEST_TEXT {
            return Err(io::Error::other(TextError::LongLine { line: decoder.lines + 1 }));
        }
        let text = decoder.clean(&self.undecoded[..length], self.has_ended).map_err(io::Error::other)?;
        self.undecoded.drain(..length);
        Ok(text)
    }
}

impl<R: Read> BufRead for TextReader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.text.fill_buf()?.is_empty() && !self.has_ended {
            self.text = Cursor::new(self.next_piece()?);
        }
        self.text.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.text.consume(amount);
    }
}

impl<R: Read> Read for TextReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.text.read(buffer)
    }
}
