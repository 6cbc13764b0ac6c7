//! The pages that a program has written, and that the host's file does not have yet.

use std::collections::BTreeMap;
use std::ops::Range;

use s360_media::Backing;

use super::packs::{PAGE, START};
use super::refusal::Refusal;

#[derive(Debug)]
pub(super) struct Pending {
    scratch: Box<dyn Backing>,
    /// How many pages lie before each in the scratch space.
    places: BTreeMap<u32, u32>,
}

impl Pending {
    pub(super) fn new(scratch: Box<dyn Backing>) -> Self {
        Self { scratch, places: BTreeMap::new() }
    }

    /// The numbers of the pages, in order.
    pub(super) fn numbers(&self) -> Vec<u32> {
        self.places.keys().copied().collect()
    }

    pub(super) fn read(&mut self, number: u32) -> Result<Option<Vec<u8>>, Refusal> {
        let Some(&place) = self.places.get(&number) else { return Ok(None) };
        let mut page = vec![0; PAGE];
        self.scratch.read_at(offset(place), &mut page)?;
        Ok(Some(page))
    }

    /// A page that the program must have written.
    pub(super) fn require(&mut self, number: u32) -> Result<Vec<u8>, Refusal> {
        self.read(number)?
            .ok_or_else(|| Refusal::unusable(format!("the program has not written page {number}")))
    }

    pub(super) fn write(&mut self, number: u32, page: &[u8]) -> Result<(), Refusal> {
        let place = self.places.get(&number).copied().unwrap_or(self.places.len() as u32);
        self.scratch.write_at(offset(place), page)?;
        self.places.insert(number, place);
        Ok(())
    }

    /// Lays the pages over `bytes`, which begin at a position.
    pub(super) fn lay_over(&mut self, position: u32, bytes: &mut [u8]) -> Result<(), Refusal> {
        let end = position + bytes.len() as u32;
        for (&number, &place) in self.places.range(pages_of(&(position..end))) {
            let (from, to) = (position.max(number * START), end.min((number + 1) * START));
            let part = &mut bytes[(from - position) as usize..(to - position) as usize];
            self.scratch.read_at(offset(place) + u64::from(from % START), part)?;
        }
        Ok(())
    }

    /// Whether any page has some of these positions.
    pub(super) fn touches(&self, positions: &Range<u32>) -> bool {
        self.places.range(pages_of(positions)).next().is_some()
    }

    /// Forgets the pages, but for one that the program will go on with.
    pub(super) fn clear(&mut self, kept: Option<u32>) -> Result<(), Refusal> {
        let kept = match kept {
            Some(number) => self.read(number)?.map(|page| (number, page)),
            None => None,
        };
        self.places.clear();
        self.scratch.truncate(0)?;
        kept.map_or(Ok(()), |(number, page)| self.write(number, &page))
    }
}

fn offset(place: u32) -> u64 {
    u64::from(place) * PAGE as u64
}

fn pages_of(positions: &Range<u32>) -> Range<u32> {
    positions.start / START..positions.end.div_ceil(START)
}
