//! The names by which separately compiled programs find each other.

use s360_object::{Location, Module, Relocation};

use crate::ebcdic;

/// The most characters in an external symbol.
const SYMBOL_LENGTH: usize = 8;

/// The name of the module that [`directory`] makes. The runtime refers to it when a program finds
/// another by name as it runs.
pub const DIRECTORY: &str = "CBNAMES";

/// The external symbol for a program or an entry point.
///
/// A name of up to eight characters stands for itself. A longer one keeps its first three, and the
/// rest becomes a digest of the whole, so that names which differ only at their ends stay apart.
pub fn external_name(name: &str) -> String {
    if name.chars().count() <= SYMBOL_LENGTH {
        name.into()
    } else {
        digest(name.chars().take(3).collect(), name)
    }
}

/// The name of the common area for an EXTERNAL item, which no program can have.
pub(crate) fn common_name(name: &str) -> String {
    digest("#".into(), name)
}

/// Fills `symbol` up with the FNV-1a hash of `name`.
fn digest(mut symbol: String, name: &str) -> String {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
    let mut hash = name.bytes().fold(0xCBF2_9CE4_8422_2325, step);
    for _ in symbol.chars().count()..SYMBOL_LENGTH {
        symbol.extend(char::from_digit((hash % 36) as u32, 36).map(|it| it.to_ascii_uppercase()));
        hash /= 36;
    }
    symbol
}

/// A table of the names that the user's `modules` define, for CALL by identifier and for CANCEL.
///
/// Each row is a name of eight characters and its address. A byte of zero ends the table.
pub fn directory(modules: &[Module]) -> Module {
    const ROW: u32 = SYMBOL_LENGTH as u32 + 4;
    let names: Vec<&str> = modules.iter().flat_map(Module::defined_names).collect();
    let end = names.len() as u32 * ROW;
    let mut table = Module::default();
    let symbol = table.add_section(DIRECTORY, 0, end + 1);
    let at = |address| Location { symbol, address };
    for (name, row) in names.into_iter().zip((0..).step_by(ROW as usize)) {
        table.add_text(at(row), &ebcdic::word(name, SYMBOL_LENGTH));
        table.add_text(at(row + SYMBOL_LENGTH as u32), &[0; 4]);
        let target = table.add_external(name);
        table.relocations.push(Relocation::branch(at(row + SYMBOL_LENGTH as u32), target));
    }
    table.add_text(at(end), &[0]);
    table
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_names_stand_and_long_ones_stay_apart() {
        assert_eq!(external_name("PAY-ROLL"), "PAY-ROLL");
        let (first, second) = (external_name("SUBPROGRAM-1"), external_name("SUBPROGRAM-2"));
        assert!(first.starts_with("SUB") && first.len() == 8);
        assert_ne!(first, second);
    }
}
