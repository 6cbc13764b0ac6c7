//! Files that only stand for another: archives, and what Git LFS leaves in place of a large file.

/// A file that is not yet the one that the user means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Wrapper {
    /// An archive of this kind.
    #[error("it is a {0} archive, so unpack it first")]
    Archive(&'static str),
    /// The small text file that Git LFS leaves in place of a large file.
    #[error("it is a Git LFS pointer, so fetch the real file with `git lfs pull`")]
    LfsPointer,
}

impl Wrapper {
    /// The wrapper whose signature a file starts with.
    pub fn of(start: &[u8]) -> Option<Self> {
        match start {
            [b'P', b'K', 3, 4, ..] => Some(Self::Archive("zip")),
            [0x1F, 0x8B, 8, ..] => Some(Self::Archive("gzip")),
            [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => Some(Self::Archive("bzip2")),
            [0xFD, b'7', b'z', b'X', b'Z', ..] => Some(Self::Archive("xz")),
            [b'7', b'z', 0xBC, 0xAF, ..] => Some(Self::Archive("7-Zip")),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => Some(Self::Archive("zstd")),
            _ => start.starts_with(b"version https://git-lfs").then_some(Self::LfsPointer),
        }
    }
}
