//! Assembler programs and decks of the first release that have a name of today's system for their own.

use std::collections::HashMap;

use s360_codegen::{Header, foreign_symbol, is_system_name, rename_symbols};
use s360_object::Module;
use s360_roms::Routine;

use super::is_runtime;
use crate::Translation;

/// Gives each such name the symbol that the compiler gives it, so that the runtime keeps its own.
pub(super) fn rename(translations: &mut [&mut Translation]) {
    let modules = translations.iter_mut().map(|it| &mut it.module);
    let modules = modules.filter(|module| !is_runtime(module) && !is_command_line(module));
    let is_foreign = |module: &&mut Module| Header::of(module).is_none_or(|header| header.is_released);
    let modules: Vec<&mut Module> = modules.filter(is_foreign).collect();
    let names = modules.iter().flat_map(|it| it.defined_names()).filter(|name| is_system_name(name));
    let renamed: HashMap<String, String> = names.map(|name| (name.into(), foreign_symbol(name))).collect();
    for module in modules {
        rename_symbols(module, &renamed);
    }
}

/// Whether a module is the table of arguments that `punch` has put in the place of the runtime's empty one.
fn is_command_line(module: &Module) -> bool {
    module.title() == Routine::Arguments.symbol() && module.external_names().next().is_none()
}
