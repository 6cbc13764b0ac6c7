//! The checksum of the files that we write.

/// The CRC-32 of zip and gzip.
pub(crate) fn crc32(bytes: &[u8]) -> u32 {
    let mut sum = flate2::Crc::new();
    sum.update(bytes);
    sum.sum()
}
