//! The marks that a binary file bears when it came packed up, or was handled as text on its way.

/// Something that happened to a file between its maker and us.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Mishap {
    /// It is still in an archive of this kind.
    #[error("it is a {0} archive, so unpack it first")]
    Archive(&'static str),
    /// A carriage return was put before each line feed.
    #[error("every byte 0A follows a 0D, as after a text-mode transfer, so copy it again in binary mode")]
    LineEnds,
    /// Its bytes were taken for characters, and written out as UTF-8.
    #[error("it was recoded to UTF-8, as by a text-mode transfer, so copy it again in binary mode")]
    Recoded,
    /// It is the small text file that Git LFS leaves in place of a large file.
    #[error("it is a Git LFS pointer, so fetch the real file with `git lfs pull`")]
    LfsPointer,
}

impl Mishap {
    /// What the start of a file shows, when the file should be binary and cannot be read.
    pub fn of(start: &[u8]) -> Option<Self> {
        Self::wrapper(start).or_else(|| Self::text_mode(start))
    }

    /// Whether the file is only a wrapper for the real one.
    pub fn wrapper(start: &[u8]) -> Option<Self> {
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

    fn text_mode(start: &[u8]) -> Option<Self> {
        if is_utf8(start) && !start.is_ascii() && start.contains(&0) {
            return Some(Self::Recoded);
        }
        let feeds = start.iter().filter(|&&byte| byte == b'\n').count();
        let pairs = start.windows(2).filter(|pair| pair == b"\r\n").count();
        (feeds > 0 && feeds == pairs && !is_utf8(start)).then_some(Self::LineEnds)
    }
}

/// Whether a sample, which may end in the middle of a character, is UTF-8.
pub(crate) fn is_utf8(sample: &[u8]) -> bool {
    str::from_utf8(sample).map_or_else(|error| error.error_len().is_none(), |_| true)
}
