//! Small hidden files that stand beside a user's file, and say something of it.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use s360_source::{Hint, SAMPLE, judge};

use crate::{Existing, Fault, Files, Form};

/// With the rest of a companion's name, this stays within the 255 bytes that hosts allow.
const LONGEST_NAME: usize = 200;
const BYTES: &str = "bytes";
/// The first words of a mark. The number is the version of its format.
const MARK: &str = "s360 mark 1: records, not text;";
const LONGEST_MARK: usize = 100;

/// The name of a file's companion of one kind: `.NAME.s360-KIND`.
pub fn companion(path: &Path, kind: &str) -> PathBuf {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    path.with_file_name(match name.len() {
        ..=LONGEST_NAME => format!(".{name}.s360-{kind}"),
        _ => {
            let start = &name[..name.floor_char_boundary(LONGEST_NAME)];
            format!(".{start}{:08X}.s360-{kind}", checksum(name.as_bytes()))
        }
    })
}

/// Notes that a file holds the bytes of records, though they would be judged to be text. The mark holds for
/// as long as the file begins with `start`.
pub fn mark_as_bytes(files: &dyn Files, path: &Path, start: &[u8]) -> Result<(), Fault> {
    let mut draft = files.create(&mark_path(files, path), Existing::Replace)?;
    draft.write_all(mark(&start[..start.len().min(SAMPLE)]).as_bytes())?;
    Ok(draft.commit()?)
}

/// Marks a plain file of records that has just been written, if it would not be read back in its form.
pub(crate) fn note_form(files: &dyn Files, path: &Path, form: Form) -> Result<(), Fault> {
    if !files.is_file(path) {
        return Ok(());
    }
    let mut start = Vec::new();
    if form == Form::Bytes {
        files.read(path)?.take(SAMPLE as u64).read_to_end(&mut start)?;
    }
    if !start.is_empty() && judge(&start, Hint::WholeRecords).is_text {
        mark_as_bytes(files, path, &start)
    } else {
        Ok(unmark(files, path)?)
    }
}

/// Takes away any such mark.
pub fn unmark(files: &dyn Files, path: &Path) -> io::Result<()> {
    let mark = mark_path(files, path);
    if files.is_file(&mark) { files.remove(&mark) } else { Ok(()) }
}

/// Whether a file that begins with `start` is marked as the bytes of records.
pub fn is_marked_as_bytes(files: &dyn Files, path: &Path, start: &[u8]) -> bool {
    let is_marked = || {
        let text = String::from_utf8(files.read_whole(&mark_path(files, path), LONGEST_MARK).ok()??).ok()?;
        let length: usize = text.strip_prefix(MARK)?.split_whitespace().next()?.parse().ok()?;
        Some(text == mark(start.get(..length)?))
    };
    is_marked() == Some(true)
}

fn mark_path(files: &dyn Files, path: &Path) -> PathBuf {
    companion(&files.resolve(path), BYTES)
}

fn mark(start: &[u8]) -> String {
    format!("{MARK} {} bytes have the CRC-32 {:08X}\n", start.len(), checksum(start))
}

fn checksum(bytes: &[u8]) -> u32 {
    let mut sum = flate2::Crc::new();
    sum.update(bytes);
    sum.sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::MemoryFiles;

    #[test]
    fn a_mark_of_version_1_holds_while_the_file_begins_as_it_did() {
        let (files, path) = (MemoryFiles::default(), Path::new("a/b.dat"));
        // The check value of CRC-32.
        let stored = "s360 mark 1: records, not text; 9 bytes have the CRC-32 CBF43926\n";
        files.insert(Path::new("a/.b.dat.s360-bytes"), stored.into());
        assert!(is_marked_as_bytes(&files, path, b"123456789 and more"));
        assert!(!is_marked_as_bytes(&files, path, b"123456780"));
        assert!(!is_marked_as_bytes(&files, path, b"1234"));
        unmark(&files, path).unwrap();
        assert!(!is_marked_as_bytes(&files, path, b"123456789"));
    }
}
