//! The marks that a binary file bears when it came packed up, or was handled as text on its way.

use s360_source::{Wrapper, starts_as_utf8};

/// Something that happened to a file between its maker and us.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TransferDamage {
    /// It is still in an archive, or only stands for the file.
    #[error(transparent)]
    Wrapper(#[from] Wrapper),
    /// A carriage return was put before each line feed.
    #[error("every byte 0A follows a 0D, as after a text-mode transfer, so copy it again in binary mode")]
    LineEnds,
    /// Its bytes were taken for characters, and written out as UTF-8.
    #[error("it was recoded to UTF-8, as by a text-mode transfer, so copy it again in binary mode")]
    Recoded,
}

impl TransferDamage {
    /// What the start of a file shows, when the file should be binary and cannot be read.
    pub fn of(start: &[u8]) -> Option<Self> {
        Wrapper::of(start).map(Self::Wrapper).or_else(|| Self::text_mode(start))
    }

    fn text_mode(start: &[u8]) -> Option<Self> {
        if starts_as_utf8(start) && !start.is_ascii() && start.contains(&0) {
            return Some(Self::Recoded);
        }
        let feeds = start.iter().filter(|&&byte| byte == b'\n').count();
        let pairs = start.windows(2).filter(|pair| pair == b"\r\n").count();
        (feeds > 0 && feeds == pairs && !starts_as_utf8(start)).then_some(Self::LineEnds)
    }
}
