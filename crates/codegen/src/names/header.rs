//! The start of a compiled program's section, which tells the link the names behind its symbols.
//!
//! | offset | holds |
//! | --- | --- |
//! | 0 | a branch to the address at 8, and a mark |
//! | 8 | the address at which other modules enter the program |
//! | 12 | the address of the byte that CANCEL sets |
//! | 16 | a halfword with the number of aliases; each is a symbol, a halfword length and a name in UTF-8 |
//!
//! A deck of the first release has another mark, and at 16 the first 30 characters of its name.

use std::collections::HashMap;

use s360_codes::CodePage;
use s360_isa::{BaseDisplacement, Instruction, Opcode};
use s360_object::{Location, Module, SymbolKind};

use super::{SYMBOL_LENGTH, Symbols, foreign_name, released_symbol, row};
use crate::ebcdic;
use crate::emit::Mask;

const MARK: &str = "C2";
const RELEASED_MARK: &str = "CB";
const NAMES: u32 = 16;
/// The most bytes of UTF-8 that are a name. A literal has at most 8,191 characters.
const LONGEST_NAME: u16 = 32_000;

/// What is known of the name that a symbol stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Name {
    /// All of it.
    Whole(String),
    /// Its first 30 characters, as a deck of the first release has them. The symbol is its digest.
    Cut(String),
}

/// What a compiled program says of itself.
#[derive(Clone, Debug)]
pub struct Header {
    /// The first release compiled it, so it knows the runtime by the old names.
    pub is_released: bool,
    /// The symbol of its section.
    pub(super) section: String,
    /// The offset of the byte that CANCEL sets.
    pub(super) fresh: u32,
    /// The symbols whose names it holds.
    aliases: Vec<Alias>,
}

#[derive(Clone, Debug)]
struct Alias {
    symbol: String,
    name: Name,
    /// Of the symbol, in the section.
    offset: u32,
}

impl Header {
    pub(crate) const GATE: u32 = 8;
    pub(crate) const FRESH: u32 = 12;

    /// The bytes of a header, with zeros for its two addresses.
    pub(crate) fn encode(symbols: &Symbols) -> Vec<u8> {
        let mut bytes = start(MARK);
        bytes.resize(NAMES as usize, 0);
        bytes.extend((symbols.aliases().count() as u16).to_be_bytes());
        for (name, symbol) in symbols.aliases() {
            bytes.extend(ebcdic::word(symbol, SYMBOL_LENGTH));
            bytes.extend((name.len() as u16).to_be_bytes());
            bytes.extend(name.as_bytes());
        }
        bytes
    }

    /// The header of a module, if that is a compiled program.
    pub fn of(module: &Module) -> Option<Self> {
        let section = module.sections().next()?.name.clone();
        let first = read(module, 0, NAMES)?;
        let fresh = u32::from_be_bytes(*first.get(Self::FRESH as usize..)?.first_chunk()?);
        let is_released = first.starts_with(&start(RELEASED_MARK));
        let aliases = if is_released {
            let cut = CodePage::CP037.decode_bytes(&read(module, NAMES, row::PART_LENGTH)?);
            let is_whole = released_symbol(cut.trim_end()) == foreign_name(&section);
            let name = if is_whole { Name::Whole(cut.trim_end().into()) } else { Name::Cut(cut) };
            vec![Alias { symbol: section.clone(), name, offset: NAMES }]
        } else if first.starts_with(&start(MARK)) {
            read_aliases(module)?
        } else {
            return None;
        };
        Some(Self { is_released, section, fresh, aliases })
    }

    /// The symbols whose names it holds, and those names. Any other symbol of a program that today's
    /// compiler made is the runtime's, or stands for itself.
    pub fn names(&self) -> impl Iterator<Item = (&str, &Name)> {
        self.aliases.iter().map(|alias| (alias.symbol.as_str(), &alias.name))
    }

    /// The name behind a symbol, if it holds that.
    pub fn name(&self, symbol: &str) -> Option<&Name> {
        self.names().find(|&(known, _)| known == symbol).map(|(_, name)| name)
    }
}

/// Gives symbols of a module other spellings, in its header too.
pub fn rename_symbols(module: &mut Module, renamed: &HashMap<String, String>) {
    let header = Header::of(module).filter(|header| !header.is_released);
    for alias in header.into_iter().flat_map(|header| header.aliases) {
        if let Some((symbol, at)) = renamed.get(&alias.symbol).zip(location(module, alias.offset)) {
            module.add_text(at, &ebcdic::word(symbol, SYMBOL_LENGTH));
        }
    }
    let symbols = module.symbols.iter_mut().filter(|symbol| symbol.kind != SymbolKind::Common);
    let entries = module.entries.iter_mut().map(|entry| &mut entry.name);
    for name in symbols.map(|symbol| &mut symbol.name).chain(entries) {
        if let Some(symbol) = renamed.get(name) {
            name.clone_from(symbol);
        }
    }
}

/// `L 15,8(,15)`, `BR 15`, and the mark.
fn start(mark: &str) -> Vec<u8> {
    let load = Instruction::rx(Opcode::L, 15, 0, BaseDisplacement::new(15, Header::GATE as u16));
    let branch = Instruction::rr(Opcode::BCR, Mask::ALWAYS.0, 15);
    [&load.encode()[..], &branch.encode(), &ebcdic::word(mark, mark.len())].concat()
}

fn read_aliases(module: &Module) -> Option<Vec<Alias>> {
    let halfword = |offset| Some(u16::from_be_bytes(*read(module, offset, 2)?.first_chunk()?));
    let (mut aliases, mut offset) = (Vec::new(), NAMES + 2);
    for _ in 0..halfword(NAMES)? {
        let symbol = CodePage::CP037.decode_bytes(&read(module, offset, SYMBOL_LENGTH as u32)?);
        let length = halfword(offset + SYMBOL_LENGTH as u32).filter(|&length| length <= LONGEST_NAME)?;
        let text = offset + SYMBOL_LENGTH as u32 + 2;
        let name = String::from_utf8(read(module, text, length.into())?).ok()?;
        aliases.push(Alias { symbol: symbol.trim_end().into(), name: Name::Whole(name), offset });
        offset = text + u32::from(length);
    }
    Some(aliases)
}

/// An offset in a module's first section.
fn location(module: &Module, offset: u32) -> Option<Location> {
    let (symbol, section) = module.numbered().find(|(_, symbol)| symbol.kind == SymbolKind::Section)?;
    Some(Location { symbol, address: section.address.checked_add(offset)? })
}

/// Bytes of a module's first section, if its text has them all.
fn read(module: &Module, offset: u32, length: u32) -> Option<Vec<u8>> {
    let start = location(module, offset)?;
    let mut bytes = vec![None; length as usize];
    for text in module.text.iter().filter(|text| text.location.symbol == start.symbol) {
        let before = start.address.saturating_sub(text.location.address) as usize;
        let after = text.location.address.saturating_sub(start.address) as usize;
        for (byte, &value) in bytes.iter_mut().skip(after).zip(text.bytes.iter().skip(before)) {
            *byte = Some(value);
        }
    }
    bytes.into_iter().collect()
}
