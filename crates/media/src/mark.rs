//! The mark beside a file that `s360` has written, and that its content would show to be something else.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use s360_source::{Hint, SAMPLE, TextEncoding, TextForm, Verdict, Wrapper, judge};

use crate::companion::{companion, crc32};
use crate::{Existing, Fault, Files, Form, Framing};

const KIND: &str = "bytes";
/// The first words of a mark. The number is the version of its format.
const MARK: &str = "s360 mark 1";
const LONGEST_MARK: usize = 200;
const ENCODINGS: [(&str, TextEncoding); 7] = [
    ("UTF-8", TextEncoding::Utf8),
    ("marked UTF-8", TextEncoding::MarkedUtf8),
    ("Latin-1", TextEncoding::Latin1),
    ("UTF-16LE", TextEncoding::Utf16Le),
    ("UTF-16BE", TextEncoding::Utf16Be),
    ("EBCDIC", TextEncoding::EbcdicLines),
    ("EBCDIC cards", TextEncoding::EbcdicCards),
];
/// With each, whether a carriage return before it belongs to the line.
const LINE_ENDS: [(&str, &str, bool); 4] =
    [("LF", "\n", false), ("LF alone", "\n", true), ("CR LF", "\r\n", false), ("CR", "\r", false)];

/// How a plain file is to be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// As the bytes of records, each behind its own word if they vary.
    Bytes,
    /// As text.
    Text(TextForm),
}

impl Reading {
    /// The reading that a file which begins with `start` is marked with.
    pub fn marked(files: &dyn Files, path: &Path, start: &[u8]) -> Option<Self> {
        let text = String::from_utf8(files.read_whole(&mark_path(files, path), LONGEST_MARK).ok()??).ok()?;
        let length: usize = text.split_once(';')?.1.split_whitespace().next()?.parse().ok()?;
        let end = fingerprint(start.get(..length)?);
        let name = text.strip_prefix(MARK)?.strip_prefix(": ")?.strip_suffix(&end)?;
        Self::all().find(|(each, _)| each == name).map(|(_, reading)| reading)
    }

    /// Notes this reading of a file, for as long as that begins with `start`.
    pub fn mark(self, files: &dyn Files, path: &Path, start: &[u8]) -> Result<(), Fault> {
        let name: String = Self::all().filter(|&(_, each)| each == self).map(|(name, _)| name).collect();
        let mut draft = files.create(&mark_path(files, path), Existing::Replace)?;
        draft.write_all(format!("{MARK}: {name}{}", fingerprint(start)).as_bytes())?;
        Ok(draft.commit()?)
    }

    /// Whether any reader of records could take another reading for a file that begins so.
    pub fn is_misjudged(self, start: &[u8], mut judge: impl FnMut(&[u8], Hint) -> Verdict) -> bool {
        // The length of a file of records that vary tells its reader nothing.
        let may_be_unhinted = self != Self::Bytes || matches!(start, [_, _, 0, 0, ..]);
        let hints = [Hint::ProgramRecords, Hint::WholeRecords].into_iter();
        let mut verdicts = hints.chain(may_be_unhinted.then_some(Hint::None)).map(|hint| judge(start, hint));
        Wrapper::of(start).is_some()
            || match self {
                Self::Bytes => {
                    Framing::of_words(start) == Framing::BlockWords || verdicts.any(|it| it.is_text)
                }
                Self::Text(text) => verdicts.any(|it| !it.is_text || it.encoding != text.encoding),
            }
    }

    /// The form of a file that is read so.
    pub(crate) fn form(self) -> Form {
        match self {
            Self::Bytes => Form::Bytes,
            Self::Text(_) => Form::Text,
        }
    }

    /// Each reading, with its name in a mark.
    fn all() -> impl Iterator<Item = (String, Self)> {
        let texts = ENCODINGS.into_iter().flat_map(|(name, encoding)| {
            LINE_ENDS.map(|(ends, line_end, keeps_returns)| {
                (format!("text, {name}, {ends}"), Self::Text(TextForm { encoding, line_end, keeps_returns }))
            })
        });
        [("records, not text".to_owned(), Self::Bytes)].into_iter().chain(texts)
    }
}

/// Marks a plain file of records that has just been written, if it would not be read back in its form.
pub(crate) fn note_form(files: &dyn Files, path: &Path, form: Form) -> Result<(), Fault> {
    if !files.is_file(path) {
        return Ok(());
    }
    let mut start = Vec::new();
    files.read(path)?.take(SAMPLE as u64).read_to_end(&mut start)?;
    let reading = match form {
        Form::Bytes => Reading::Bytes,
        Form::Text => Reading::Text(TextForm::PLAIN),
    };
    if !start.is_empty() && reading.is_misjudged(&start, judge) {
        reading.mark(files, path, &start)
    } else {
        Ok(unmark(files, path)?)
    }
}

/// Takes away any mark.
pub fn unmark(files: &dyn Files, path: &Path) -> io::Result<()> {
    let mark = mark_path(files, path);
    if files.is_file(&mark) { files.remove(&mark) } else { Ok(()) }
}

fn mark_path(files: &dyn Files, path: &Path) -> PathBuf {
    companion(&files.resolve(path), KIND)
}

fn fingerprint(start: &[u8]) -> String {
    format!("; {} bytes have the CRC-32 {:08X}\n", start.len(), crc32(start))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::MemoryFiles;

    #[test]
    fn a_mark_of_version_1_holds_while_the_file_begins_as_it_did() {
        let (files, path) = (MemoryFiles::default(), Path::new("a/b.dat"));
        let returns = Reading::Text(TextForm { keeps_returns: true, ..TextForm::PLAIN });
        for (name, reading) in [("records, not text", Reading::Bytes), ("text, UTF-8, LF alone", returns)] {
            // The check value of CRC-32.
            let stored = format!("s360 mark 1: {name}; 9 bytes have the CRC-32 CBF43926\n");
            files.insert(Path::new("a/.b.dat.s360-bytes"), stored.into_bytes());
            assert_eq!(Reading::marked(&files, path, b"123456789 and more"), Some(reading));
            assert_eq!(Reading::marked(&files, path, b"123456780"), None);
            assert_eq!(Reading::marked(&files, path, b"1234"), None);
            unmark(&files, path).unwrap();
            assert_eq!(Reading::marked(&files, path, b"123456789"), None);
        }
    }
}
