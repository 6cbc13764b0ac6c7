//! Binds programs to each other by their whole names, where eight characters do not tell them apart.

use std::collections::{BTreeSet, HashMap, HashSet};

use s360_codegen::{Header, Name, Symbols, foreign_symbol, is_system_name, rename_symbols};
use s360_object::Module;

use crate::Translation;

/// Gives each name one symbol in all the modules, and different names different ones.
///
/// Only a program of today's compiler holds the names behind all its symbols. Any other module keeps
/// those that it defines, and refers to a name as the first release spelt it.
pub(super) fn bind_to_programs(translations: &mut [&mut Translation]) -> Vec<String> {
    let modules = translations.iter_mut().map(|it| (Header::of(&it.module), &mut it.module));
    let (mut compiled, mut others) = (Vec::new(), Vec::new());
    for (header, module) in modules {
        match header {
            Some(header) if !header.is_released => compiled.push((header, module)),
            header => others.push((header, module)),
        }
    }

    let mut symbols = Symbols::default();
    let mut fixed: HashMap<String, Option<Name>> = HashMap::new();
    for (header, module) in &others {
        for symbol in module.defined_names().filter(|symbol| !is_system_name(symbol)) {
            symbols.reserve(symbol);
            fixed.insert(symbol.into(), header.as_ref().and_then(|it| it.name(symbol).cloned()));
        }
    }
    for (header, module) in &compiled {
        let own = module.defined_names().chain(module.external_names());
        for symbol in own.filter(|it| header.name(it).is_none() && !it.starts_with(s360_roms::PREFIX)) {
            symbols.assign(symbol, symbol);
        }
    }

    // The names that compiled programs define, by the symbol that any other module knows them by.
    let mut offered: HashMap<String, BTreeSet<String>> = HashMap::new();
    for (header, module) in &mut compiled {
        let (defined, mut renamed) = (module.defined_names().collect::<HashSet<_>>(), HashMap::new());
        for (symbol, name) in header.names() {
            let Name::Whole(name) = name else { continue };
            let usual = foreign_symbol(name);
            if fixed.get(&usual).is_some_and(|known| may_be(known.as_ref(), name)) {
                symbols.assign(name, &usual);
            } else if defined.contains(symbol) {
                offered.entry(usual).or_default().insert(name.clone());
            }
            renamed.insert(symbol.to_owned(), symbols.symbol(name));
        }
        renamed.retain(|old, new| old != new);
        rename_symbols(module, &renamed);
    }
    offered.retain(|symbol, _| !fixed.contains_key(symbol));
    others.into_iter().flat_map(|(_, module)| bind_references(module, &offered, &mut symbols)).collect()
}

/// Whether a definition with the right symbol, of which so much is `known`, can be that of `name`.
fn may_be(known: Option<&Name>, name: &str) -> bool {
    match known {
        Some(Name::Whole(known)) => known == name,
        Some(Name::Cut(known)) => name.starts_with(known),
        None => true,
    }
}

fn bind_references(
    module: &mut Module,
    offered: &HashMap<String, BTreeSet<String>>,
    symbols: &mut Symbols,
) -> Vec<String> {
    let (mut renamed, mut warnings) = (HashMap::new(), Vec::new());
    for symbol in module.external_names() {
        let mut names = offered.get(symbol).into_iter().flatten();
        let Some(name) = names.next() else { continue };
        if let Some(other) = names.next() {
            warnings.push(format!(
                "{} calls `{symbol}`, which is short for both `{name}` and `{other}`; the first is taken. \
                 To choose, compile it again or rename one of them",
                module.title()
            ));
        }
        renamed.insert(symbol.to_owned(), symbols.symbol(name));
    }
    rename_symbols(module, &renamed);
    warnings
}
