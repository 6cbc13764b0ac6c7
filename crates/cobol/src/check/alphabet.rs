//! Alphabets, classes and symbolic characters: the clauses of SPECIAL-NAMES that name characters.

use std::rc::Rc;

use super::names::Meaning;
use super::{Checker, Constant};
use crate::Literal;
use crate::report::Fallible;
use crate::syntax::{self, Characters, Integer, Name};
use crate::text::Token;

const CHARACTERS: usize = 256;

/// An order of the 256 characters.
#[derive(Clone)]
pub(crate) struct Alphabet {
    /// The rank of each character. Those joined by ALSO share one.
    pub(crate) ranks: Rc<[u8]>,
    lowest: u8,
    highest: u8,
}

impl Alphabet {
    /// The characters of `places` in that order, and then all others in the machine's.
    fn new(mut places: Vec<Vec<u8>>) -> Self {
        let listed = places.concat();
        places.extend((0..=u8::MAX).filter(|byte| !listed.contains(byte)).map(|byte| vec![byte]));
        let mut ranks = [0; CHARACTERS];
        for (rank, place) in places.iter().enumerate() {
            for &byte in place {
                ranks[usize::from(byte)] = rank as u8;
            }
        }
        let order = places.concat();
        Self { ranks: ranks.into(), lowest: order[0], highest: order[order.len() - 1] }
    }

    pub(super) fn lowest(&self) -> u8 {
        self.lowest
    }

    pub(super) fn highest(&self) -> u8 {
        self.highest
    }

    fn is_native(&self) -> bool {
        self.ranks.iter().copied().eq(0..=u8::MAX)
    }

    /// Whether some characters compare as equal.
    pub(crate) fn has_ties(&self) -> bool {
        self.ranks[usize::from(self.highest)] != u8::MAX
    }

    pub(crate) fn character(&self, rank: u8) -> Option<u8> {
        (0..=u8::MAX).find(|&byte| self.ranks[usize::from(byte)] == rank)
    }
}

impl<'a> Checker<'a> {
    /// The alphabet that `name` means, unless that is the machine's own.
    pub(super) fn resolve_alphabet(&mut self, name: &Name<'a>) -> Fallible<Option<Alphabet>> {
        self.resolve(name, "an alphabet", |meaning| match meaning {
            Meaning::Alphabet(alphabet) => Some((!alphabet.is_native()).then(|| alphabet.clone())),
            _ => None,
        })
    }

    pub(super) fn alphabet(&mut self, name: &Token, written: &syntax::Alphabet<'a>) -> Alphabet {
        let mut places: Vec<Vec<u8>> = Vec::new();
        match written {
            syntax::Alphabet::Native => {}
            syntax::Alphabet::Ascii => {
                places.extend((0..=u8::MAX).map(|byte| vec![byte]));
                places.sort_by_key(|place| self.configuration.pictures.code_page.decode(place[0]));
            }
            // So many are enough to show that one is listed twice.
            syntax::Alphabet::Listed(list) => {
                for (characters, also) in list.iter().take(CHARACTERS + 1) {
                    places.extend(self.characters(characters).into_iter().map(|byte| vec![byte]));
                    if let Some(place) = places.last_mut() {
                        place.extend(
                            also.iter().flat_map(|each| self.character_list(each).unwrap_or_default()),
                        );
                    }
                }
            }
        }
        let mut listed = places.concat();
        listed.sort_unstable();
        if listed.windows(2).any(|pair| pair[0] == pair[1]) {
            self.report.error(
                name.span,
                format!("{name} lists a character twice"),
                "give each character one place",
            );
            places.clear();
        }
        Alphabet::new(places)
    }

    pub(super) fn class(&mut self, list: &[Characters<'a>]) -> Vec<u8> {
        let mut members: Vec<u8> = list.iter().flat_map(|characters| self.characters(characters)).collect();
        members.sort_unstable();
        members.dedup();
        members
    }

    pub(super) fn symbolic_characters(
        &mut self,
        named: &[(&'a Token, Integer<'a>)],
        alphabet: Option<&Name<'a>>,
    ) {
        let alphabet = alphabet.and_then(|name| self.resolve_alphabet(name).ok().flatten());
        for (name, ordinal) in named {
            let rank = self.rank(ordinal).unwrap_or(0);
            let byte = alphabet.as_ref().and_then(|alphabet| alphabet.character(rank)).unwrap_or(rank);
            self.declare_unique(
                name,
                Meaning::Constant(Constant::Literal(Literal::Repeated(vec![byte]))),
                true,
            );
        }
    }

    /// A THRU may go upwards or downwards.
    fn characters(&mut self, characters: &Characters<'a>) -> Vec<u8> {
        let last = characters.last.as_ref().map(|last| self.character_list(last)).transpose();
        let (Ok(first), Ok(last)) = (self.character_list(&characters.first), last) else { return Vec::new() };
        match (&first[..], last.as_deref()) {
            (_, None) => first,
            (&[first], Some(&[last])) if first <= last => (first..=last).collect(),
            (&[first], Some(&[last])) => (last..=first).rev().collect(),
            _ => {
                self.report.error(characters.span, "THRU joins single characters", "write one on each side");
                Vec::new()
            }
        }
    }

    /// Characters in quotation marks, or the ordinal number of one.
    fn character_list(&mut self, written: &Integer<'a>) -> Fallible<Vec<u8>> {
        match self.constant(&written.literal)? {
            Constant::Literal(Literal::Number(_) | Literal::Float(_)) => Ok(vec![self.rank(written)?]),
            constant => Ok(constant.bytes(&self.configuration.pictures)),
        }
    }

    fn rank(&mut self, ordinal: &Integer<'a>) -> Fallible<u8> {
        Ok((self.integer_in(ordinal, 1, CHARACTERS as u32)? - 1) as u8)
    }
}
