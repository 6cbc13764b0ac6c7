//! The names of the small hidden files that stand beside a user's file, and say something of it.

use std::path::{Path, PathBuf};

/// With the rest of a companion's name, this stays within the 255 bytes that hosts allow.
const LONGEST_NAME: usize = 200;

/// The name of a file's companion of one kind: `.NAME.s360-KIND`.
pub fn companion(path: &Path, kind: &str) -> PathBuf {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    path.with_file_name(match name.len() {
        ..=LONGEST_NAME => format!(".{name}.s360-{kind}"),
        _ => {
            let start = &name[..name.floor_char_boundary(LONGEST_NAME)];
            format!(".{start}{:08X}.s360-{kind}", crc32(name.as_bytes()))
        }
    })
}

/// The CRC-32 of zip and gzip.
pub fn crc32(bytes: &[u8]) -> u32 {
    let mut sum = flate2::Crc::new();
    sum.update(bytes);
    sum.sum()
}
