//! Punching a module as cards.

use s360_codes::{BLANK, Card, CardImage};

use crate::card::{self, esd, put_number, put_text, rld};
use crate::{Entry, Module, Relocation, Symbol, SymbolKind};

type EsdItem = [u8; esd::SIZE];

impl Module {
    /// The module's deck: ESD, TXT, RLD and END cards, then one blank card.
    ///
    /// Entries follow all other ESD items, so a loader has met an entry's section before the entry.
    pub fn to_cards(&self) -> Vec<CardImage> {
        let mut deck = [self.esd_cards(), self.txt_cards(), self.rld_cards(), vec![self.end_card()]].concat();
        for (number, card) in (1..).zip(&mut deck) {
            put_text(&mut card[card::DECK_NAME], &self.name);
            put_text(&mut card[card::SEQUENCE], &format!("{:04}", number % 10_000));
        }
        [&self.cards_before[..], &deck, &[[BLANK; Card::COLUMNS]], &self.cards_after].concat()
    }

    fn esd_cards(&self) -> Vec<CardImage> {
        let symbols = self.symbols.iter().map(symbol_item);
        let items: Vec<EsdItem> = symbols.chain(self.entries.iter().map(entry_item)).collect();
        let cards = items.chunks(esd::PER_CARD).enumerate().map(|(index, items)| {
            let mut card = data_card("ESD", items.as_flattened());
            let first = index * esd::PER_CARD;
            if first < self.symbols.len() {
                put_number(&mut card[card::IDENTIFIER], first as u32 + 1);
            }
            card
        });
        cards.collect()
    }

    fn txt_cards(&self) -> Vec<CardImage> {
        let mut cards = Vec::new();
        for text in &self.text {
            let addresses = (text.location.address..).step_by(card::DATA.len());
            for (bytes, address) in text.bytes.chunks(card::DATA.len()).zip(addresses) {
                let mut card = data_card("TXT", bytes);
                put_number(&mut card[card::ADDRESS], address);
                put_number(&mut card[card::IDENTIFIER], text.location.symbol.0.into());
                cards.push(card);
            }
        }
        cards
    }

    fn rld_cards(&self) -> Vec<CardImage> {
        let mut cards = Vec::new();
        let mut data = Vec::new();
        let mut previous = None;
        for relocation in &self.relocations {
            let identifiers = [relocation.target, relocation.location.symbol];
            let same = previous.replace(identifiers) == Some(identifiers);
            if data.len() + if same { 4 } else { 8 } > card::DATA.len() {
                cards.push(data_card("RLD", &data));
                data.clear();
            }
            match data.len().checked_sub(4) {
                Some(last_flag) if same => data[last_flag] |= rld::CONTINUED,
                _ => data.extend(identifiers.iter().flat_map(|id| id.0.to_be_bytes())),
            }
            data.push(flag(relocation));
            data.extend(&relocation.location.address.to_be_bytes()[1..]);
        }
        cards.extend((!data.is_empty()).then(|| data_card("RLD", &data)));
        cards
    }

    fn end_card(&self) -> CardImage {
        let mut card = marked_card("END");
        if let Some(start) = self.entry_point {
            put_number(&mut card[card::ADDRESS], start.address);
            put_number(&mut card[card::IDENTIFIER], start.symbol.0.into());
        }
        card
    }
}

fn marked_card(kind: &str) -> CardImage {
    let mut card = [BLANK; Card::COLUMNS];
    card[0] = card::MARK;
    put_text(&mut card[card::KIND], kind);
    card
}

fn data_card(kind: &str, data: &[u8]) -> CardImage {
    let mut card = marked_card(kind);
    put_number(&mut card[card::COUNT], data.len() as u32);
    card[card::DATA][..data.len()].copy_from_slice(data);
    card
}

fn symbol_item(symbol: &Symbol) -> EsdItem {
    let (code, length) = match symbol.kind {
        SymbolKind::Section if symbol.name.is_empty() => (esd::UNNAMED_SECTION, Some(symbol.length)),
        SymbolKind::Section => (esd::SECTION, Some(symbol.length)),
        SymbolKind::Common => (esd::COMMON, Some(symbol.length)),
        SymbolKind::External => (esd::EXTERNAL, None),
    };
    esd_item(&symbol.name, code, symbol.address, length)
}

fn entry_item(entry: &Entry) -> EsdItem {
    esd_item(&entry.name, esd::ENTRY, entry.location.address, Some(entry.location.symbol.0.into()))
}

fn esd_item(name: &str, code: u8, address: u32, length: Option<u32>) -> EsdItem {
    let mut item = [BLANK; esd::SIZE];
    put_text(&mut item[esd::NAME], name);
    item[esd::TYPE] = code;
    put_number(&mut item[esd::ADDRESS], address);
    if let Some(length) = length {
        put_number(&mut item[esd::LENGTH], length);
    }
    item
}

fn flag(relocation: &Relocation) -> u8 {
    (relocation.length.wrapping_sub(1) & 3) << rld::LENGTH_SHIFT
        | if relocation.branch { rld::BRANCH } else { 0 }
        | if relocation.subtract { rld::SUBTRACT } else { 0 }
}
