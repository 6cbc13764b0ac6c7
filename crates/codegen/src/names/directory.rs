//! The table of all the programs in a link, for CALL by identifier and for CANCEL.

use rustc_hash::{FxHashMap, FxHashSet};
use s360_object::{Location, Module, Relocation};
use s360_roms::Routine;

use super::{HEAD_LENGTH, Header, Name, RADIX, foreign_name, hash, is_system_name, row};

/// The name of the module that [`directory`] makes. The runtime refers to it when a program finds
/// another by name as it runs.
pub const DIRECTORY: &str = "$CNAMES";

/// A section or an entry that a program can call.
struct Callable<'a> {
    symbol: &'a str,
    name: Name,
    /// For a compiled program, the offset of the byte that CANCEL sets.
    fresh: Option<u32>,
}

impl Callable<'_> {
    /// As much of the name as a caller from the first release compares.
    fn short_name(&self) -> String {
        let (Name::Whole(name) | Name::Cut(name)) = &self.name;
        name.chars().take(row::PART_LENGTH as usize).collect::<String>().trim_end().into()
    }

    fn row(&self) -> Vec<u8> {
        match &self.name {
            Name::Whole(name) => row::with_name(name, 0),
            Name::Cut(name) => {
                let digits = self.symbol.chars().skip(HEAD_LENGTH).filter_map(|digit| digit.to_digit(RADIX));
                let sum = digits.collect::<Vec<_>>().iter().rfold(0, |sum, digit| sum * RADIX + digit);
                let mut bytes = row::with_name(name, row::CUT_SIZE);
                row::set(&mut bytes, row::HASH, &hash(name).to_be_bytes());
                row::set(&mut bytes, row::SUM, &sum.to_be_bytes());
                bytes
            }
        }
    }
}

/// A table of the names that `modules` define, without those of the runtime.
pub fn directory(modules: &[Module]) -> Module {
    let programs: Vec<Callable> = modules.iter().flat_map(callables).collect();
    let mut by_short_name: FxHashMap<String, FxHashSet<&str>> = FxHashMap::default();
    for program in &programs {
        by_short_name.entry(program.short_name()).or_default().insert(program.symbol);
    }
    let rows: Vec<Vec<u8>> = programs.iter().map(Callable::row).collect();
    let length = rows.iter().map(Vec::len).sum::<usize>() + row::END.len();

    let mut table = Module::default();
    let section = table.add_section(DIRECTORY, 0, length as u32);
    let at = |address| Location { symbol: section, address };
    let mut start = 0;
    for (program, mut bytes) in programs.iter().zip(rows) {
        let is_alone = by_short_name[&program.short_name()].len() == 1;
        row::set(&mut bytes, row::IS_ALONE, &[is_alone.into()]);
        let target = table.add_external(program.symbol);
        table.relocations.push(Relocation::branch(at(start + row::ENTRY), target));
        let (holder, fresh) = program.fresh.map_or((section, start + row::SPARE), |fresh| (target, fresh));
        row::set(&mut bytes, row::FRESH, &fresh.to_be_bytes());
        table.relocations.push(Relocation::address(at(start + row::FRESH), holder));
        if matches!(program.name, Name::Cut(_)) {
            let check = table.add_external(Routine::CheckDigest.symbol());
            table.relocations.push(Relocation::branch(at(start + row::CUT), check));
        }
        table.add_text(at(start), &bytes);
        start += bytes.len() as u32;
    }
    table.add_text(at(start), &row::END);
    table
}

/// Whether [`directory`] made a module.
pub fn is_directory(module: &Module) -> bool {
    let first_entry = module.relocations.iter().any(|it| it.branch && it.location.address == row::ENTRY);
    module.title() == DIRECTORY && first_entry
}

fn callables(module: &Module) -> Vec<Callable<'_>> {
    let header = Header::of(module);
    let callable = |symbol| Callable {
        symbol,
        name: header
            .as_ref()
            .and_then(|it| it.name(symbol).cloned())
            .unwrap_or_else(|| Name::Whole(foreign_name(symbol).into())),
        fresh: header.as_ref().filter(|it| it.section == symbol).map(|it| it.fresh),
    };
    module.defined_names().filter(|symbol| !is_system_name(symbol)).map(callable).collect()
}
