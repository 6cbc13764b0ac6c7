//! The lines of a stream, each given as soon as it is whole.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read};

use s360_source::{CTRL_Z, Hint, LONGEST_TEXT, TextEncoding, TextError, TextReader, decode_line, judge};

/// Lines of UTF-8 or Latin-1 with any line ends. A stream in another encoding comes from a file, and not from
/// someone who waits for each answer, so it is read ahead.
pub(super) struct Lines<'a> {
    input: Box<dyn BufRead + 'a>,
    /// The lines that carriage returns alone have ended.
    ready: VecDeque<String>,
    count: usize,
}

impl<'a> Lines<'a> {
    /// Waits for the start of `input`.
    pub(super) fn new(mut input: impl BufRead + 'a) -> Self {
        let input: Box<dyn BufRead> = match input.fill_buf() {
            // A terminal tells of its end only once.
            Ok([]) => Box::new(io::empty()),
            Ok(start) if is_foreign(start) => Box::new(TextReader::new(input)),
            // An error comes again when the first line is read.
            Ok(_) | Err(_) => Box::new(input),
        };
        Self { input, ready: VecDeque::new(), count: 0 }
    }

    fn read(&mut self) -> io::Result<()> {
        let mut bytes = Vec::new();
        if (&mut self.input).take(LONGEST_TEXT as u64).read_until(b'\n', &mut bytes)? == LONGEST_TEXT {
            return Err(io::Error::other(TextError::LongLine { line: self.count + 1 }));
        }
        let text = decode_line(&bytes);
        let rest = text.trim_end_matches(char::from(CTRL_Z));
        if !rest.is_empty() || text.is_empty() && !bytes.is_empty() {
            self.ready.extend(rest.strip_suffix('\r').unwrap_or(rest).split('\r').map(String::from));
        }
        Ok(())
    }
}

/// Whether a stream that begins thus is in neither UTF-8 nor Latin-1.
fn is_foreign(start: &[u8]) -> bool {
    match judge(start, Hint::None).encoding {
        TextEncoding::Utf16Le | TextEncoding::Utf16Be => true,
        TextEncoding::EbcdicLines | TextEncoding::EbcdicCards => {
            !start.contains(&b'\n') && str::from_utf8(start).is_err()
        }
        TextEncoding::Utf8 | TextEncoding::MarkedUtf8 | TextEncoding::Latin1 => false,
    }
}

impl Iterator for Lines<'_> {
    type Item = io::Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.is_empty()
            && let Err(error) = self.read()
        {
            return Some(Err(error));
        }
        self.count += 1;
        self.ready.pop_front().map(Ok)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_the_same_however_they_were_saved() {
        let utf16: Vec<u8> = "\u{FEFF}é\r\n\r\n12\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
        let forms: [&[u8]; 6] = [
            "é\n\n12".as_bytes(),
            "\u{FEFF}é\r\n\r\n12\r\n".as_bytes(),
            "é\r\r12\r".as_bytes(),
            b"\xE9\r\n\r\n12\r\n\x1A",
            b"\xE9\n\n12\x1A",
            &utf16,
        ];
        for form in forms {
            assert_eq!(
                Lines::new(form).collect::<io::Result<Vec<_>>>().unwrap(),
                ["é", "", "12"],
                "{form:?}"
            );
        }
    }
}
