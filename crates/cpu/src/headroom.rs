//! Large allocations that may be refused, and that leave the host room for the small ones that may not.

use std::hint::black_box;

/// Enough for the stacks of a front end's threads, and for its buffers.
const HEADROOM: usize = 8 << 20;

/// What `allocate` gives while [`HEADROOM`] more bytes are taken, if the host has both.
pub(crate) fn leaving_headroom<T>(allocate: impl FnOnce() -> Option<T>) -> Option<T> {
    let reserve = reserved(HEADROOM)?;
    let allocated = allocate();
    release(reserve);
    allocated
}

/// Whether the host could give this many bytes just now, and still have its headroom.
pub fn host_has_room(bytes: usize) -> bool {
    reserved(HEADROOM.saturating_add(bytes)).map(release).is_some()
}

fn reserved(bytes: usize) -> Option<Vec<u8>> {
    let mut reserve = Vec::new();
    reserve.try_reserve_exact(bytes).ok().map(|()| reserve)
}

/// Freeing a large block whole would make glibc clear later ones by hand, and not as they are touched.
fn release(reserve: Vec<u8>) {
    black_box(reserve).shrink_to(1);
}
