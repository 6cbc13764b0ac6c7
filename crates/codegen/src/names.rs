//! The names by which separately compiled programs find each other, and the symbols that stand for them.

mod directory;
mod header;
pub(crate) mod row;

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use s360_codes::CodePage;
use s360_roms::PREFIX;

pub use self::directory::{DIRECTORY, directory, is_directory};
pub use self::header::{Header, Name, rename_symbols};

/// The most characters in an external symbol.
const SYMBOL_LENGTH: usize = 8;
/// The characters of a long name that its symbol keeps.
const HEAD_LENGTH: usize = 3;
/// Begins the symbol of a name whose own first characters will not do.
const ESCAPE: &str = "@";
/// The rest of a symbol is digits and letters.
const RADIX: u32 = 36;

/// Gives each name of a program or an entry point an external symbol of its own.
///
/// A name of up to eight characters stands for itself. A longer one keeps its first three, and the rest
/// becomes a digest of the whole. No name gets a symbol with the runtime's prefix.
#[derive(Debug, Default)]
pub struct Symbols {
    of_names: BTreeMap<String, String>,
    taken: FxHashSet<String>,
}

impl Symbols {
    /// Gives a name this symbol, which no name that comes later can then have.
    pub fn assign(&mut self, name: &str, symbol: &str) {
        self.taken.insert(symbol.into());
        self.of_names.insert(name.into(), symbol.into());
    }

    /// Keeps a symbol from any name that comes later.
    pub fn reserve(&mut self, symbol: &str) {
        self.taken.insert(symbol.into());
    }

    /// The symbol of a name. If another has the usual one, it is a further digest.
    pub fn symbol(&mut self, name: &str) -> String {
        let name = name.trim_end();
        if let Some(known) = self.of_names.get(name) {
            return known.clone();
        }
        let is_plain =
            !name.starts_with(PREFIX) && name.chars().all(|it| CodePage::CP037.encode(it).is_some());
        let head = if is_plain { head(name) } else { ESCAPE.into() };
        let mut symbol = if is_plain { released_symbol(name) } else { digest(&head, name) };
        let mut attempt = 0;
        while self.taken.contains(&symbol) {
            attempt += 1;
            symbol = digest(&head, &format!("{name}\n{attempt}"));
        }
        self.assign(name, &symbol);
        symbol
    }

    /// Each name that does not stand for itself, and its symbol.
    fn aliases(&self) -> impl Iterator<Item = (&String, &String)> {
        self.of_names.iter().filter(|(name, symbol)| name != symbol)
    }
}

/// The symbol that the first release gave a name, whatever else had it.
fn released_symbol(name: &str) -> String {
    if name.chars().count() <= SYMBOL_LENGTH { name.into() } else { digest(&head(name), name) }
}

/// Whether the runtime or the rest of the system defines a name.
pub fn is_system_name(name: &str) -> bool {
    name == DIRECTORY || s360_roms::defines(name)
}

/// The symbol of a name in a linked assembler program or deck of the first release. If the system has the name,
/// it is the one that today's compiler gives.
pub fn foreign_symbol(name: &str) -> String {
    if is_system_name(name) { digest(ESCAPE, name) } else { released_symbol(name) }
}

/// The name that such a module has for a symbol, as far as the symbol tells.
fn foreign_name(symbol: &str) -> &str {
    let stands_for = |name: &&str| symbol.starts_with(ESCAPE) && foreign_symbol(name) == symbol;
    s360_roms::names().chain([DIRECTORY]).find(stands_for).unwrap_or(symbol)
}

/// The name of the common area for an EXTERNAL item.
pub(crate) fn common_name(name: &str) -> String {
    digest("#", name)
}

fn head(name: &str) -> String {
    name.chars().take(HEAD_LENGTH).collect()
}

/// FNV-1a.
fn hash(name: &str) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
    name.bytes().fold(0xCBF2_9CE4_8422_2325, step)
}

/// Fills `head` up with the hash of `name`, its lowest digit first.
fn digest(head: &str, name: &str) -> String {
    let (mut symbol, mut hash) = (String::from(head), hash(name));
    for _ in head.chars().count()..SYMBOL_LENGTH {
        symbol.extend(
            char::from_digit((hash % u64::from(RADIX)) as u32, RADIX).map(|it| it.to_ascii_uppercase()),
        );
        hash /= u64::from(RADIX);
    }
    symbol
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_names_stand_and_long_ones_stay_apart() {
        let mut symbols = Symbols::default();
        assert_eq!(symbols.symbol("PAY-ROLL"), "PAY-ROLL");
        let (first, second) = (symbols.symbol("SUBPROGRAM-1"), symbols.symbol("SUBPROGRAM-2"));
        assert!(first.starts_with("SUB") && first.len() == 8);
        assert_ne!(first, second);
        assert_eq!(symbols.symbol("SUBPROGRAM-1"), first);
        assert_ne!(symbols.symbol(&first), first);
    }

    #[test]
    fn no_name_gets_the_prefix_of_the_runtime() {
        for name in ["$", "$HFINISH", "$HFINISH-AND-MORE"] {
            assert!(!Symbols::default().symbol(name).starts_with(PREFIX), "{name}");
        }
    }
}
