//! The system software of s360, assembled: supervisor, job control, IOCS and the COBOL runtime.
//!
//! `build.rs` assembles the sources beside this folder. The decks and macros are static tables, so a
//! look-up is a binary search and only what is asked for is ever read.

pub mod released;
mod routine;

use s360_object::{Module, read_deck};
use s360_source::{Library, Member};

pub use routine::Routine;

include!(concat!(env!("OUT_DIR"), "/catalogue.rs"));

/// The recipe of the system tape.
pub const SYSTEM_TAPE: &str = include_str!("../system-tape.toml");

/// The recipe of the system pack.
pub const SYSTEM_PACK: &str = include_str!("../system-pack.toml");

/// How every name that the system software defines begins. No COBOL program gets such a symbol.
pub const PREFIX: char = '$';

/// The system's macros and `COPY` members.
#[derive(Clone, Copy, Debug)]
pub struct Macros;

impl Library for Macros {
    fn member(&self, name: &str, _: Option<&str>) -> Result<Option<Member>, String> {
        let found = find(MEMBERS, &name.to_ascii_uppercase());
        Ok(found.map(|(path, text)| Member { name: path.into(), text: text.into() }))
    }
}

/// The module that has a control section or an entry of this name.
pub fn module(name: &str) -> Option<Module> {
    read_deck(find(MODULES, name)?).ok()?.pop()
}

/// The names of all those sections and entries.
pub fn names() -> impl Iterator<Item = &'static str> {
    MODULES.iter().map(|&(name, _)| name)
}

/// Whether [`module`] has one for this name.
pub fn defines(name: &str) -> bool {
    find(MODULES, name).is_some()
}

fn find<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.binary_search_by_key(&name, |&(name, _)| name).ok().map(|index| table[index].1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_finds_the_module_that_defines_it() {
        for (name, _) in MODULES {
            assert!(module(name).unwrap().defined_names().any(|defined| defined == *name), "{name}");
        }
        assert_eq!(module("NO SUCH"), None);
    }

    #[test]
    fn the_system_defines_and_uses_only_names_with_the_prefix() {
        for (name, _) in MODULES {
            let module = module(name).unwrap();
            assert!(
                module.defined_names().chain(module.external_names()).all(|it| it.starts_with(PREFIX)),
                "{name}"
            );
        }
    }

    #[test]
    fn every_member_is_found_in_lower_case_too() {
        for (name, (path, _)) in MEMBERS {
            assert_eq!(Macros.member(&name.to_lowercase(), None).unwrap().unwrap().name, *path);
        }
        assert_eq!(Macros.member("NO SUCH", None), Ok(None));
    }
}
