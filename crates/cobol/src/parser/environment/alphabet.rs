//! Alphabets, classes and symbolic characters: the clauses of SPECIAL-NAMES that name characters.

use std::rc::Rc;

use crate::Literal;
use crate::parser::Parser;
use crate::parser::literal::Constant;
use crate::parser::names::{Meaning, Name};
use crate::report::Parsed;

/// An order of the 256 characters.
#[derive(Clone)]
pub(in crate::parser) struct Alphabet {
    /// The place of each character. Those joined by ALSO share one.
    pub(in crate::parser) ranks: Rc<[u8]>,
    pub(super) lowest: u8,
    pub(super) highest: u8,
}

impl Alphabet {
    /// The characters of `places` in that order, and then all others in the machine's.
    fn new(mut places: Vec<Vec<u8>>) -> Self {
        let listed = places.concat();
        places.extend((0..=u8::MAX).filter(|byte| !listed.contains(byte)).map(|byte| vec![byte]));
        let mut ranks = [0; 256];
        for (rank, place) in places.iter().enumerate() {
            place.iter().for_each(|&byte| ranks[usize::from(byte)] = rank as u8);
        }
        let order = places.concat();
        Self { ranks: ranks.into(), lowest: order[0], highest: order[order.len() - 1] }
    }

    fn is_native(&self) -> bool {
        self.ranks.iter().copied().eq(0..=u8::MAX)
    }

    /// Whether some characters compare as equal.
    pub(in crate::parser) fn has_ties(&self) -> bool {
        self.ranks[usize::from(self.highest)] != u8::MAX
    }

    fn character(&self, ordinal: u32) -> Option<u8> {
        (0..=u8::MAX).find(|&byte| u32::from(self.ranks[usize::from(byte)]) + 1 == ordinal)
    }
}

impl<'a> Parser<'a> {
    /// The alphabet that `name` means, unless that is the machine's own.
    pub(in crate::parser) fn resolve_alphabet(&mut self, name: &Name<'a>) -> Parsed<Option<Alphabet>> {
        self.resolve(name, "an alphabet", |meaning| match meaning {
            Meaning::Alphabet(alphabet) => Some((!alphabet.is_native()).then(|| alphabet.clone())),
            _ => None,
        })
    }

    /// `ALPHABET name IS {NATIVE | STANDARD-1 | STANDARD-2 | {characters [ALSO character]...}...}`
    pub(super) fn alphabet(&mut self) -> Parsed<()> {
        let name = self.new_name()?;
        self.take("[IS]");
        let mut places: Vec<Vec<u8>> = Vec::new();
        if self.take("STANDARD-1|STANDARD-2|ASCII") {
            places.extend((0..=u8::MAX).map(|byte| vec![byte]));
            places.sort_by_key(|place| self.configuration.pictures.code_page.decode(place[0]));
        } else if !self.take("NATIVE|EBCDIC") {
            while places.is_empty() || self.at_constant() && places.len() <= 256 {
                places.extend(self.characters()?.into_iter().map(|byte| vec![byte]));
                while let (true, Some(place)) = (self.take("ALSO"), places.len().checked_sub(1)) {
                    places[place].extend(self.character_list()?);
                }
            }
        }
        let mut listed = places.concat();
        listed.sort_unstable();
        if listed.windows(2).any(|pair| pair[0] == pair[1]) {
            self.error(name.span, format!("{name} lists a character twice"), "give each character one place");
            places.clear();
        }
        self.declare_unique(name, Meaning::Alphabet(Alphabet::new(places)), true);
        Ok(())
    }

    /// `CLASS name IS characters...`
    pub(super) fn class(&mut self) -> Parsed<()> {
        let name = self.new_name()?;
        self.take("[IS]");
        let mut members = self.several(Self::at_constant, Self::characters)?.concat();
        members.sort_unstable();
        members.dedup();
        self.declare_unique(name, Meaning::Class(members), true);
        Ok(())
    }

    /// `SYMBOLIC CHARACTERS {name... ARE integer...}... [IN alphabet]`
    pub(super) fn symbolic_characters(&mut self) -> Parsed<()> {
        let mut named = Vec::new();
        while named.is_empty() || self.at_name() && !self.at_implementor_name() {
            let names = self.several(Self::at_name, Self::new_name)?;
            self.take("[IS|ARE]");
            for name in names {
                named.push((name, self.integer_in(1, 256)?));
            }
        }
        let alphabet = self.after("IN", |parser| parser.name("an alphabet-name"))?;
        let alphabet = alphabet.map(|name| self.resolve_alphabet(&name)).transpose()?.flatten();
        for (name, ordinal) in named {
            let byte = alphabet.as_ref().and_then(|alphabet| alphabet.character(ordinal));
            let literal = Literal::Repeated(vec![byte.unwrap_or((ordinal - 1) as u8)]);
            self.declare_unique(name, Meaning::Constant(Constant::Literal(literal)), true);
        }
        Ok(())
    }

    /// `literal [THRU literal]`, upwards or downwards.
    fn characters(&mut self) -> Parsed<Vec<u8>> {
        let start = self.peek().span;
        let first = self.character_list()?;
        match (&first[..], self.after("THRU|THROUGH", Self::character_list)?.as_deref()) {
            (_, None) => Ok(first),
            (&[first], Some(&[last])) if first <= last => Ok((first..=last).collect()),
            (&[first], Some(&[last])) => Ok((last..=first).rev().collect()),
            _ => Err(self.error(self.since(start), "THRU joins single characters", "write one on each side")),
        }
    }

    /// Characters in quotation marks, or the ordinal number of one.
    fn character_list(&mut self) -> Parsed<Vec<u8>> {
        if self.at_integer() {
            return Ok(vec![(self.integer_in(1, 256)? - 1) as u8]);
        }
        let constant = self.constant()?;
        Ok(self.bytes_of(constant))
    }
}
