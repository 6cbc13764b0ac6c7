//! The two methods by which Hercules compresses blocks and tracks.

use std::io::Read;

/// A method of compression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Compression {
    /// Deflate, in a zlib stream.
    Zlib = 1,
    /// A bzip2 stream.
    Bzip2 = 2,
}

impl Compression {
    /// The bits of a flag byte that hold the method, in tapes and packs alike.
    pub(crate) const MASK: u8 = 3;

    pub(crate) fn from_flags(flags: u8) -> Option<Self> {
        [Self::Zlib, Self::Bzip2].into_iter().find(|&method| method as u8 == flags & Self::MASK)
    }

    /// The compressed bytes, unless they would be no fewer.
    pub(crate) fn shrink(self, data: &[u8]) -> Option<Vec<u8>> {
        let mut packed = Vec::new();
        let done = match self {
            Self::Zlib => {
                flate2::bufread::ZlibEncoder::new(data, flate2::Compression::fast()).read_to_end(&mut packed)
            }
            Self::Bzip2 => {
                bzip2::bufread::BzEncoder::new(data, bzip2::Compression::fast()).read_to_end(&mut packed)
            }
        };
        done.ok().filter(|&length| length < data.len()).map(|_| packed)
    }

    /// The original bytes, or why they cannot be had within `limit`.
    pub(crate) fn expand(self, packed: &[u8], limit: usize) -> Result<Vec<u8>, String> {
        let mut data = Vec::new();
        let most = limit as u64 + 1;
        let done = match self {
            Self::Zlib => flate2::bufread::ZlibDecoder::new(packed).take(most).read_to_end(&mut data),
            Self::Bzip2 => bzip2::bufread::BzDecoder::new(packed).take(most).read_to_end(&mut data),
        };
        match done {
            Ok(length) if length <= limit => Ok(data),
            Ok(_) => Err(format!("compressed data expands to more than {limit} bytes")),
            Err(error) => Err(format!("compressed data does not expand ({error})")),
        }
    }
}
