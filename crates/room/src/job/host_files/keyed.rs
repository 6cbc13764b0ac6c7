//! The host's format for relative and indexed files: a signature, a version, a checksum, and the pages.

use super::Refusal;
use super::packs::PAGE;
use crate::checksum::crc32;

const SIGNATURE: &[u8] = b"S360 KEYED FILE\n";
const VERSION: u32 = 1;

pub(super) fn is_keyed(start: &[u8]) -> bool {
    start.starts_with(SIGNATURE)
}

/// What stands before the pages.
pub(super) fn header(pages: &[u8]) -> Vec<u8> {
    [SIGNATURE, &VERSION.to_be_bytes(), &crc32(pages).to_be_bytes()].concat()
}

/// The pages of a file.
pub(super) fn pages(file: &[u8]) -> Result<&[u8], Refusal> {
    let rest = file.strip_prefix(SIGNATURE);
    let rest =
        rest.ok_or_else(|| Refusal::conflict("it is not a relative or indexed file that s360 wrote"))?;
    let cut = || Refusal::unusable("it is damaged: it has been cut short");
    let (&version, rest) = rest.split_first_chunk().ok_or_else(cut)?;
    let (&checksum, pages) = rest.split_first_chunk().ok_or_else(cut)?;
    match u32::from_be_bytes(version) {
        VERSION if pages.is_empty() || !pages.len().is_multiple_of(PAGE) => Err(cut()),
        VERSION if crc32(pages) == u32::from_be_bytes(checksum) => Ok(pages),
        VERSION => Err(Refusal::unusable("it is damaged: its checksum is wrong")),
        other => Err(Refusal::conflict(format!("it is of version {other}, and this s360 reads {VERSION}"))),
    }
}
