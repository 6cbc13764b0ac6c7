//! Reading object decks, ours and those of IBM's translators.

use std::collections::HashMap;
use std::mem;
use std::ops::Range;

use s360_codes::{BLANK, Card, CardImage};
use thiserror::Error;

use crate::card::{self, esd, is_blank, number, rld, text};
use crate::{Entry, Location, Module, Relocation, Symbol, SymbolId, SymbolKind};

/// A REP card gives its address and section in hexadecimal characters.
const REP_ADDRESS: Range<usize> = 6..12;
const REP_IDENTIFIER: Range<usize> = 13..16;
/// An END card may name its entry point, and may give a length that the ESD card left at zero.
const END_NAME: Range<usize> = 16..24;
const END_LENGTH: Range<usize> = 28..32;

/// How an ESD card starts after a transfer as text.
const TRANSLATED_ESD: &[u8] = b"\x02ESD";

/// Why a deck cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[error("card {card}: {damage}")]
pub struct DeckError {
    /// The card's place in the deck, from 1.
    pub card: usize,
    /// What is wrong with it.
    pub damage: Damage,
}

/// What is wrong with a card.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum Damage {
    /// The file's length is not a multiple of 80.
    #[error("it has {0} bytes, not 80; the deck was cut short, or changed by a transfer as text")]
    ShortCard(usize),
    /// The cards are in ASCII.
    #[error("it was translated to ASCII, which spoils its numbers; transfer the deck again as binary")]
    Translated,
    /// Column 1 is neither X'02' nor blank.
    #[error("it is not an object card: column 1 holds X'{0:02X}', not X'02'")]
    NotObject(u8),
    /// Columns 2-4 are not understood.
    #[error("its type is `{0}`, not ESD, TXT, RLD, REP or END")]
    UnknownCard(String),
    /// The count in columns 11-12 does not suit the card.
    #[error("its byte count of {0} does not suit its type")]
    Count(usize),
    /// An ESD item's type is not understood.
    #[error("the symbol `{0}` has the unknown type X'{1:02X}'")]
    UnknownItem(String, u8),
    /// Two ESD items have one identifier.
    #[error("identifier {0} is defined twice; an END card may be missing")]
    Redefined(u32),
    /// No ESD item has this identifier.
    #[error("no ESD card defines identifier {0}")]
    Undefined(u32),
    /// Text or a constant lies outside the section that it names.
    #[error("address {0:06X} lies outside its control section")]
    Outside(u32),
    /// A REP card is mispunched.
    #[error(
        "a REP card needs hexadecimal digits in columns 7-12 and 14-16, then groups of four from column 17"
    )]
    Replacement,
    /// The cards run out.
    #[error("the deck ends without an END card")]
    NoEnd,
}

/// Whether some card of these bytes is an ESD card, as no text file's is.
pub fn is_object_deck(bytes: &[u8]) -> bool {
    let is_esd = |card: &CardImage| card[0] == card::MARK && text(&card[card::KIND]) == "ESD";
    bytes
        .as_chunks::<{ Card::COLUMNS }>()
        .0
        .iter()
        .any(|card| is_esd(card) || card.starts_with(TRANSLATED_ESD))
}

/// Reads the modules of a deck of 80-byte EBCDIC cards. A REP card becomes text that overlays the earlier.
pub fn read_deck(bytes: &[u8]) -> Result<Vec<Module>, DeckError> {
    let (cards, rest) = bytes.as_chunks::<{ Card::COLUMNS }>();
    if let Some(index) = cards.iter().position(|card| card.starts_with(TRANSLATED_ESD)) {
        return Err(DeckError { card: index + 1, damage: Damage::Translated });
    } else if !rest.is_empty() {
        return Err(DeckError { card: cards.len() + 1, damage: Damage::ShortCard(rest.len()) });
    }
    let mut modules = Vec::new();
    let mut statements = Vec::new();
    let mut pending = Vec::new();
    for (place, card) in (1..).zip(cards).filter(|(_, card)| !is_blank(&card[..card::DATA.end])) {
        match card[0] {
            BLANK => statements.push(*card),
            card::MARK => pending.push((place, card)),
            other => return Err(DeckError { card: place, damage: Damage::NotObject(other) }),
        }
        if card[0] == card::MARK && text(&card[card::KIND]) == "END" {
            let module = read_module(&mem::take(&mut pending))?;
            modules.push(Module { cards_before: mem::take(&mut statements), ..module });
        }
    }
    match modules.last_mut() {
        Some(last) if pending.is_empty() => {
            last.cards_after = statements;
            Ok(modules)
        }
        _ => Err(DeckError { card: cards.len().max(1), damage: Damage::NoEnd }),
    }
}

/// Takes two passes, because a card may use an identifier or a length that a later one gives.
fn read_module(cards: &[(usize, &CardImage)]) -> Result<Module, DeckError> {
    let mut reader = ModuleReader::default();
    for pass in [ModuleReader::declare, ModuleReader::fill] {
        for &(place, card) in cards {
            pass(&mut reader, card).map_err(|damage| DeckError { card: place, damage })?;
        }
    }
    Ok(reader.module)
}

#[derive(Default)]
struct ModuleReader {
    module: Module,
    /// A deck's identifiers may have gaps; a module's have none.
    identifiers: HashMap<u32, SymbolId>,
}

impl ModuleReader {
    fn declare(&mut self, card: &CardImage) -> Result<(), Damage> {
        match text(&card[card::KIND]).as_str() {
            "ESD" => self.symbols(card)?,
            "END" if card[END_LENGTH.start] == 0 => {
                let mut symbols = self.module.symbols.iter_mut();
                if let Some(section) = symbols.find(|it| it.kind == SymbolKind::Section && it.length == 0) {
                    section.length = number(&card[END_LENGTH]);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn fill(&mut self, card: &CardImage) -> Result<(), Damage> {
        match text(&card[card::KIND]).as_str() {
            "ESD" => self.entries(card),
            "TXT" => self.text(number(&card[card::IDENTIFIER]), number(&card[card::ADDRESS]), data(card)?),
            "REP" => {
                let (identifier, address, bytes) = replacement(card).ok_or(Damage::Replacement)?;
                self.text(identifier, address, &bytes)
            }
            "RLD" => self.relocations(data(card)?),
            "END" => self.end(card),
            "SYM" => Ok(()),
            other => Err(Damage::UnknownCard(other.into())),
        }
    }

    fn symbols(&mut self, card: &CardImage) -> Result<(), Damage> {
        let items = esd_items(card)?.filter(|item| item[esd::TYPE] != esd::ENTRY);
        for (identifier, item) in (number(&card[card::IDENTIFIER])..).zip(items) {
            let name = text(&item[esd::NAME]);
            let (address, length) = (number(&item[esd::ADDRESS]), number(&item[esd::LENGTH]));
            let (kind, address, length) = match item[esd::TYPE] {
                esd::SECTION | esd::UNNAMED_SECTION => (SymbolKind::Section, address, length),
                esd::COMMON => (SymbolKind::Common, address, length),
                esd::EXTERNAL => (SymbolKind::External, 0, 0),
                other => return Err(Damage::UnknownItem(name, other)),
            };
            self.module.symbols.push(Symbol { name, kind, address, length });
            if self.identifiers.insert(identifier, SymbolId(self.module.symbols.len() as u16)).is_some() {
                return Err(Damage::Redefined(identifier));
            }
        }
        Ok(())
    }

    fn entries(&mut self, card: &CardImage) -> Result<(), Damage> {
        for item in esd_items(card)?.filter(|item| item[esd::TYPE] == esd::ENTRY) {
            let symbol = self.symbol(number(&item[esd::LENGTH][1..]))?;
            let location = Location { symbol, address: number(&item[esd::ADDRESS]) };
            self.module.entries.push(Entry { name: text(&item[esd::NAME]), location });
        }
        Ok(())
    }

    fn text(&mut self, identifier: u32, address: u32, bytes: &[u8]) -> Result<(), Damage> {
        let location = self.location(identifier, address, bytes.len())?;
        self.module.add_text(location, bytes);
        Ok(())
    }

    fn relocations(&mut self, data: &[u8]) -> Result<(), Damage> {
        let mut words = data.chunks(4).map(|word| <&[u8; 4]>::try_from(word).ok());
        let mut continued = None;
        while words.len() > 0 {
            let mut next = || words.next().flatten().ok_or(Damage::Count(data.len()));
            let identifiers = continued.map_or_else(&mut next, Ok)?;
            let [flag, address @ ..] = next()?;
            let length = (flag >> rld::LENGTH_SHIFT & 3) + 1;
            self.module.relocations.push(Relocation {
                location: self.location(number(&identifiers[2..]), number(address), length.into())?,
                target: self.symbol(number(&identifiers[..2]))?,
                length,
                subtract: flag & rld::SUBTRACT != 0,
                branch: flag & rld::BRANCH != 0,
            });
            continued = (flag & rld::CONTINUED != 0).then_some(identifiers);
        }
        Ok(())
    }

    fn end(&mut self, card: &CardImage) -> Result<(), Damage> {
        self.module.name = text(&card[card::DECK_NAME]);
        let identifier = &card[card::IDENTIFIER];
        if !is_blank(identifier) && number(identifier) != 0 {
            let address = if is_blank(&card[card::ADDRESS]) { 0 } else { number(&card[card::ADDRESS]) };
            self.module.entry_point = Some(Location { symbol: self.symbol(number(identifier))?, address });
        } else if !is_blank(&card[END_NAME]) {
            let symbol = self.module.add_external(&text(&card[END_NAME]));
            self.module.entry_point = Some(Location { symbol, address: 0 });
        }
        Ok(())
    }

    fn symbol(&self, identifier: u32) -> Result<SymbolId, Damage> {
        self.identifiers.get(&identifier).copied().ok_or(Damage::Undefined(identifier))
    }

    fn location(&self, identifier: u32, address: u32, length: usize) -> Result<Location, Damage> {
        let location = Location { symbol: self.symbol(identifier)?, address };
        self.module.holds(location, length).then_some(location).ok_or(Damage::Outside(address))
    }
}

fn data(card: &CardImage) -> Result<&[u8], Damage> {
    let count = number(&card[card::COUNT]) as usize;
    card[card::DATA].get(..count).ok_or(Damage::Count(count))
}

/// Some translators leave the unused end of the last item out of the count.
fn esd_items(card: &CardImage) -> Result<impl Iterator<Item = &[u8]>, Damage> {
    let count = data(card)?.len();
    if count > esd::SIZE * esd::PER_CARD {
        return Err(Damage::Count(count));
    }
    Ok(card[card::DATA].chunks(esd::SIZE).take(count.div_ceil(esd::SIZE)))
}

/// A REP card's identifier, address and halfwords, which commas part and a blank ends.
fn replacement(card: &CardImage) -> Option<(u32, u32, Vec<u8>)> {
    let hexadecimal = |columns: Range<usize>| u32::from_str_radix(text(&card[columns]).trim(), 16).ok();
    let mut bytes = Vec::new();
    for group in text(&card[card::DATA]).split(' ').next()?.split(',') {
        bytes.extend(u16::from_str_radix(group, 16).ok().filter(|_| group.len() == 4)?.to_be_bytes());
    }
    Some((hexadecimal(REP_IDENTIFIER)?, hexadecimal(REP_ADDRESS)?, bytes))
}
