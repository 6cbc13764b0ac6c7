//! The library of an assembly: the user's members, and then the system's.

use s360_roms::Macros;
use s360_source::{Library, Member};

/// The extensions of files that can only be meant as members.
const MEMBER_FILES: [&str; 4] = [".mac", ".cpy", ".copy", ".inc"];

/// A program beside the source, such as `select.asm`, does not hide the system's macro of its name.
pub(crate) struct MacroLibrary<'a>(pub(crate) &'a dyn Library);

impl Library for MacroLibrary<'_> {
    fn member(&self, name: &str, library: Option<&str>) -> Result<Option<Member>, String> {
        Ok(match (self.0.member(name, library)?, Macros.member(name, library)?) {
            (Some(own), Some(system)) if system.name.ends_with(".mac") && !may_define(&own, name) => {
                Some(system)
            }
            (own, system) => own.or(system),
        })
    }
}

fn may_define(member: &Member, name: &str) -> bool {
    let has =
        |line: &str, word: &str| line.split_whitespace().take(3).any(|it| it.eq_ignore_ascii_case(word));
    let is_statement =
        |line: &&str| !(line.starts_with('*') || line.starts_with(".*") || line.trim().is_empty());
    let lines: Vec<_> = member.text.lines().filter(is_statement).collect();
    MEMBER_FILES.iter().any(|extension| member.name.to_ascii_lowercase().ends_with(extension))
        || lines.windows(2).any(|pair| has(pair[0], "MACRO") && has(pair[1], name))
}
