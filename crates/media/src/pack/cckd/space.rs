//! The free space within a compressed image.

use std::ops::Range;

/// A gap must be able to hold the link and length by which Hercules chains the gaps together.
pub(super) const SMALLEST_GAP: u64 = 8;

pub(super) struct Space {
    /// In order, and never touching each other or the end.
    pub(super) gaps: Vec<Range<u64>>,
    /// The end of the last stretch in use.
    pub(super) end: u64,
}

impl Space {
    /// The space around the stretches in use, or the offset at which two of them overlap.
    pub(super) fn around(mut used: Vec<Range<u64>>) -> Result<Self, u64> {
        used.sort_by_key(|stretch| stretch.start);
        let mut space = Self { gaps: Vec::new(), end: 0 };
        for stretch in used {
            if stretch.start < space.end {
                return Err(stretch.start);
            }
            if stretch.start > space.end {
                space.gaps.push(space.end..stretch.start);
            }
            space.end = stretch.end;
        }
        Ok(space)
    }

    /// Takes the first gap that will do, and gives its offset.
    pub(super) fn take(&mut self, length: u64) -> u64 {
        let suits =
            |gap: &Range<u64>| gap.start + length == gap.end || gap.start + length + SMALLEST_GAP <= gap.end;
        let start = self.gaps.iter_mut().find(|gap| suits(gap)).map_or(&mut self.end, |gap| &mut gap.start);
        let offset = std::mem::replace(start, *start + length);
        self.gaps.retain(|gap| !gap.is_empty());
        offset
    }

    pub(super) fn release(&mut self, mut stretch: Range<u64>) {
        let mut index = self.gaps.partition_point(|gap| gap.start < stretch.start);
        if self.gaps.get(index).is_some_and(|next| next.start == stretch.end) {
            stretch.end = self.gaps.remove(index).end;
        }
        if index > 0 && self.gaps[index - 1].end == stretch.start {
            index -= 1;
            stretch.start = self.gaps.remove(index).start;
        }
        if stretch.end == self.end {
            self.end = stretch.start;
        } else {
            self.gaps.insert(index, stretch);
        }
    }
}
