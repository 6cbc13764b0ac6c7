//! What programs need before they are linked: symbols that agree, and the modules of the runtime.

mod names;
mod namesakes;
mod released;

use std::collections::HashSet;

use s360_codegen::{DIRECTORY, Header, Name, is_directory};
use s360_object::{LinkError, Module};
use s360_roms::Routine;

use crate::Translation;

/// Makes the symbols of the programs in one link agree with each other and with today's runtime, and gives
/// the warnings. Each of `phases` is the modules of one phase.
pub fn bind_names<'a>(phases: impl IntoIterator<Item = &'a mut Vec<Translation>>) -> Vec<String> {
    let mut translations: Vec<&mut Translation> = Vec::new();
    for phase in phases {
        // A deck that has its runtime with it lists only the programs that it was made with.
        phase.retain(|it| !is_directory(&it.module) && !released::is_directory(&it.module));
        released::replace_runtime(phase);
        // Several decks may each have brought the same module.
        let mut seen = HashSet::new();
        phase.retain(|it| !is_runtime(&it.module) || seen.insert(it.module.title().to_owned()));
        translations.extend(phase);
    }
    namesakes::rename(&mut translations);
    let mut warnings = released::bind_to_runtime(&mut translations);
    warnings.extend(names::bind_to_programs(&mut translations));
    warnings
}

/// Whether a module is one of the system's own.
fn is_runtime(module: &Module) -> bool {
    s360_roms::module(module.title()).is_some_and(|own| own == *module)
}

/// Whether a module takes storage as it runs. The runtime's own use of the stack is small, or fits what there is.
pub(crate) fn grows(module: &Module) -> bool {
    let calls = |routine: Routine| module.external_names().any(|name| name == routine.symbol());
    calls(Routine::Allocate) || calls(Routine::PushFrame) && !is_runtime(module)
}

/// The modules of IOCS and the COBOL runtime that `modules` need, once their names are bound.
pub fn runtime_for(modules: &[Module]) -> Vec<Module> {
    s360_object::library_modules(modules, |name| match name {
        DIRECTORY => Some(s360_codegen::directory(modules)),
        _ => s360_roms::module(name),
    })
}

/// Puts the names that the programmer wrote in the place of their symbols.
pub(crate) fn with_whole_names(mut errors: Vec<LinkError>, modules: &[Module]) -> Vec<LinkError> {
    let headers: Vec<Header> = modules.iter().filter_map(Header::of).collect();
    for error in &mut errors {
        let symbols = match error {
            LinkError::Unresolved { name, module } => vec![name, module],
            LinkError::Duplicate { name, first, second } => vec![name, first, second],
            LinkError::ShortConstant { .. } | LinkError::Malformed(_) | LinkError::TooLarge => Vec::new(),
        };
        for symbol in symbols {
            if let Some(Name::Whole(name)) = headers.iter().find_map(|header| header.name(symbol)) {
                symbol.clone_from(name);
            }
        }
    }
    errors
}
