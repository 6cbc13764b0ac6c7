//! Decks of the first release, which know the runtime by names without the prefix.

use std::collections::{HashMap, HashSet};

use s360_codegen::Header;
use s360_object::{Module, SymbolKind};
use s360_roms::{PREFIX, released};

use crate::{Origin, Translation};

/// Its table of programs: rows of 12 bytes, and a byte to end them.
const DIRECTORY: &str = "CBNAMES";
const DIRECTORY_ROW: u32 = 12;

/// A program's data began here, and had a base register for each page from here on.
const FIRST_PAGE: u32 = 48;
const PAGE: u32 = 4096;

/// Whether a module is the first release's table of programs.
pub(super) fn is_directory(module: &Module) -> bool {
    let is_table = |rows: u32| module.entries.is_empty() && module.relocations.len() == rows as usize;
    sole_section(module).is_some_and(|(name, length)| {
        name == DIRECTORY && length % DIRECTORY_ROW == 1 && is_table(length / DIRECTORY_ROW)
    })
}

/// Replaces any modules of the old runtime with today's.
pub(super) fn replace_runtime(translations: &mut [Translation]) {
    for translation in translations.iter_mut().filter(|it| released::is_module(&it.module)) {
        let successor = released::successor(translation.module.title());
        if let Some(module) = successor.and_then(|symbol| s360_roms::module(&symbol)) {
            *translation = module.into();
        }
    }
}

/// Has each old name lead to today's runtime.
///
/// Where a program has such a name, a deck that may mean that program still gets it, with a warning.
pub(super) fn bind_to_runtime(translations: &mut [&mut Translation]) -> Vec<String> {
    let defined = translations.iter().flat_map(|it| it.module.defined_names());
    let programs: HashSet<String> = defined.map(String::from).collect();
    translations.iter_mut().flat_map(|it| bind_references(it, &programs)).collect()
}

fn sole_section(module: &Module) -> Option<(&str, u32)> {
    let mut sections = module.sections();
    let section = sections.next().filter(|_| sections.next().is_none())?;
    Some((&section.name, section.length))
}

fn bind_references(
    Translation { module, origin }: &mut Translation,
    programs: &HashSet<String>,
) -> Vec<String> {
    let is_compiled = match Header::of(module) {
        Some(header) if !header.is_released => return Vec::new(),
        header => header.is_some(),
    };
    if is_compiled && released::is_compiler_name(module.title()) {
        make_own_name_external(module);
    }
    // Today's macros make no reference without the prefix.
    let may_have_old_macros =
        matches!(origin, Origin::Deck) && !module.external_names().any(|it| it.starts_with(PREFIX));
    let (mut renamed, mut warnings) = (HashMap::new(), Vec::new());
    for name in module.external_names().filter(|name| !is_compiled || released::is_compiler_name(name)) {
        if !programs.contains(name) || is_compiled && !may_call(module, name) {
            renamed.extend(released::successor(name).map(|symbol| (name.to_owned(), symbol)));
        } else if is_compiled || may_have_old_macros && released::is_entry(name) {
            let deck = module.title();
            warnings.push(format!(
                "the deck of {deck} is from a release in which `{name}` was also a routine of the runtime; \
                 all its uses of that name go to your `{name}`. To keep them apart, translate {deck} again"
            ));
        }
    }
    for external in module.symbols.iter_mut().filter(|it| it.kind == SymbolKind::External) {
        if let Some(symbol) = renamed.remove(&external.name) {
            external.name = symbol;
        }
    }
    warnings
}

/// The compiler had a program that is named like a routine call itself in that routine's place.
fn make_own_name_external(module: &mut Module) {
    let name = module.title().to_owned();
    for index in 0..module.relocations.len() {
        let relocation = module.relocations[index];
        if relocation.branch && relocation.target == relocation.location.symbol {
            module.relocations[index].target = module.add_external(&name);
        }
    }
}

/// Whether a compiled program may have a CALL statement for `name`.
///
/// A CALL and a call of the runtime share one address constant, and both end with `L 15` and `BALR 14,15`.
/// They differ in what comes before.
fn may_call(module: &Module, name: &str) -> bool {
    let constants = module
        .relocations
        .iter()
        .filter(|it| it.branch && module.symbol(it.target).is_some_and(|it| it.name == name));
    let displacements: Vec<u32> =
        constants.map(|it| it.location.address.wrapping_sub(FIRST_PAGE) % PAGE).collect();
    module.text.iter().any(|text| {
        text.bytes.windows(6).enumerate().any(|(at, code)| match *code {
            [0x58, 0xF0, high, low, 0x05, 0xEF] => {
                let displacement = u32::from(u16::from_be_bytes([high, low])) % PAGE;
                displacements.contains(&displacement) && passes_arguments(&text.bytes[..at])
            }
            _ => false,
        })
    })
}

/// Whether code ends with `SR 1,1`, or with the `MVI` that marks the last argument and `LA 1`.
fn passes_arguments(code: &[u8]) -> bool {
    before_base_loads(code).any(|code| match code {
        [.., 0x1B, 0x11] => true,
        [rest @ .., 0x41, 0x10, _, _] => {
            before_base_loads(rest).any(|code| matches!(code, [.., 0x92, 0x80, _, _]))
        }
        _ => false,
    })
}

/// The code, and then the code without each `L 7` or `L 8` that ends it.
fn before_base_loads(code: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::successors(Some(code), |code| match code {
        [rest @ .., 0x58, 0x70 | 0x80, _, _] => Some(rest),
        _ => None,
    })
}
