//! Finding the library modules that a program needs.

use std::collections::HashSet;

use crate::Module;

/// The external names that none of `modules` defines, each once, in order of first use.
pub fn unresolved_names(modules: &[Module]) -> Vec<&str> {
    let mut seen: HashSet<&str> = modules.iter().flat_map(Module::defined_names).collect();
    modules.iter().flat_map(Module::external_names).filter(|name| seen.insert(name)).collect()
}

/// The modules that `modules` refer to, directly or through one another, in order of first use.
///
/// `find` gives the library module that defines a name. A name that it does not know is left for
/// the linker to report.
pub fn library_modules(modules: &[Module], mut find: impl FnMut(&str) -> Option<Module>) -> Vec<Module> {
    let mut settled: HashSet<String> =
        modules.iter().flat_map(Module::defined_names).map(Into::into).collect();
    let mut wanted: Vec<String> = modules.iter().flat_map(Module::external_names).map(Into::into).collect();
    let mut found = Vec::new();
    while !wanted.is_empty() {
        for name in std::mem::take(&mut wanted) {
            if settled.insert(name.clone())
                && let Some(module) = find(&name)
            {
                settled.extend(module.defined_names().map(Into::into));
                wanted.extend(module.external_names().map(Into::into));
                found.push(module);
            }
        }
    }
    found
}
